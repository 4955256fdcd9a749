//! Holds a table to its condition: a valid table under the wrong one is wrong.

use super::{Sighting, rank};
use crate::MAX_DEGREE;
use crate::identify::{Entry, Fit, entries};
use crate::identity::Identity;
use crate::read::Kinds;

/// The most bytes between two cases of one definition.
const LONGEST_BREAK: usize = 400;

/// The cases of a definition so far, which decide what its "otherwise" means.
#[derive(Debug, Default)]
pub struct Cases {
    degree: usize,
    /// Where the last case ends, unless that was "otherwise".
    end: Option<usize>,
    covered: Kinds,
    /// Whether the latest case is an "otherwise" after cases for every span but the inner one.
    is_complete: bool,
    /// The degree of the last table under a case such as `if k = 3`, and where it ends.
    last_by_degree: Option<(usize, usize)>,
}

impl Cases {
    /// The best fits among the tables that the grid's condition allows, if it has one that counts.
    /// `ranked` are the best of the `near` fits without it.
    pub fn apply<'e>(
        &mut self,
        sighting: Sighting<'e>,
        ranked: &[Fit<'e>],
        near: Vec<Fit<'e>>,
    ) -> Option<Vec<Fit<'e>>> {
        let best = &ranked[0];
        let allowed = self.allowed(sighting, &best.entry.identity)?;
        let is_allowed = |identity: &Identity| {
            Identity {
                source: best.entry.identity.source,
                ..*identity
            } == best.entry.identity
                && identity.kind().is_some_and(|kind| allowed.contains(&kind))
        };
        // A visible scale stays, so that only cells are called wrong. Mending the scale of a
        // misplaced table would leave a valid table under the wrong condition.
        let attached = sighting.context.scale.value().map(f64::recip);
        let attached = attached.map(|scale| {
            if (scale - scale.round()).abs() < 1e-9 * scale {
                scale.round()
            } else {
                scale
            }
        });
        let shelf = sighting
            .declared
            .unwrap_or_else(|| entries(best.entry.rows, best.entry.columns));
        let mut fits: Vec<_> = ranked
            .iter()
            .filter(|fit| is_allowed(&fit.entry.identity))
            .cloned()
            .collect();
        if fits.is_empty() {
            if attached.is_none() {
                fits.extend(
                    near.into_iter()
                        .filter(|fit| is_allowed(&fit.entry.identity)),
                );
            }
            // Where "first span" allows several, the spline of one span is not the one that was meant.
            let is_meant =
                |identity: &Identity| allowed.len() == 1 || identity.kind() != Some((0, 0));
            for entry in shelf
                .iter()
                .filter(|entry| is_allowed(&entry.identity) && is_meant(&entry.identity))
            {
                fits.push(Fit::new(
                    entry,
                    best.layout,
                    attached.unwrap_or(best.scale),
                    sighting.cells,
                ));
            }
        }
        Some(rank::best(sighting, fits)).filter(|fits| !fits.is_empty())
    }

    /// Whether only one table can stand under the latest case, whatever its condition says.
    pub fn leave_no_choice(&self) -> bool {
        self.is_complete
    }

    /// The table that an `if k = 3` asks for, if `fit` has neither that degree nor that order. Only
    /// a list of tables of several sizes shows that k is not the index of a span.
    pub fn other_degree(
        &mut self,
        sighting: Sighting<'_>,
        fit: &Fit<'_>,
    ) -> Option<&'static Entry> {
        let (context, identity) = (sighting.context, fit.entry.identity);
        let &(_, k) = context.degree_case.as_ref()?;
        let (last, end) = self
            .last_by_degree
            .replace((identity.degree, context.span.end))?;
        let is_listed =
            last != identity.degree && context.span.start.saturating_sub(end) <= LONGEST_BREAK;
        if !is_listed || k > MAX_DEGREE || k == identity.degree || k == identity.degree + 1 {
            return None;
        }
        let resized = |side: usize| (side + k).checked_sub(identity.degree);
        entries(resized(fit.entry.rows)?, resized(fit.entry.columns)?)
            .iter()
            .find(|entry| {
                entry.identity
                    == Identity {
                        degree: k,
                        ..identity
                    }
            })
    }

    fn allowed(&mut self, sighting: Sighting<'_>, identity: &Identity) -> Option<Kinds> {
        let (context, degree) = (sighting.context, identity.degree);
        self.is_complete = false;
        let kind = identity.kind()?;
        let is_next = |end: usize| context.span.start.saturating_sub(end) <= LONGEST_BREAK;
        let continues = self.end.is_some_and(is_next);
        if !continues || self.degree != degree {
            self.covered.clear();
        }
        (self.degree, self.end) = (degree, Some(context.span.end));
        let condition = context.condition.as_ref()?;
        let mut kinds = condition.kinds(degree);
        if !condition.is_otherwise() {
            self.covered.extend(&kinds);
            return Some(kinds);
        }
        self.end = None;
        let far = degree.saturating_sub(1);
        // On its own, "otherwise" is the inner span; it is not about a Bézier table at all.
        kinds.retain(|other| {
            if continues {
                !self.covered.contains(other)
            } else {
                kind == (0, 0)
            }
        });
        self.is_complete = continues && kinds.iter().all(|&other| other == (far, far));
        if !kinds.contains(&kind) && !self.covered.contains(&(far, far)) {
            kinds.clear();
        }
        kinds.insert((far, far));
        Some(kinds)
    }
}
