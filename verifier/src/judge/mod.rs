//! Judging: weighs the tables that fit a grid against what the text says, and gives the verdict.

mod aligned;
mod cases;
mod convention;
mod division;
mod doubt;
mod evidence;
mod factor;
mod rank;
mod report;
mod variant;

pub use cases::Cases;
pub use evidence::is_far_fetched;

use crate::finding::Finding;
use crate::identify::{Entry, Fit, Reading};
use crate::read::{Context, Grid, Uses};

/// A grid with all that has been read about it.
#[derive(Clone, Copy)]
pub struct Sighting<'s> {
    pub grid: Grid<'s, 's>,
    pub cells: &'s [Reading],
    pub context: &'s Context,
    /// Whether the text is long and never mentions a spline.
    pub is_off_topic: bool,
    /// Whether it stands in code in which `1/6` is 0.
    pub divides_integers: bool,
    /// Whether a command above it makes quite another table of its size.
    pub is_replaced: bool,
    /// The further element of the list before, if that was its table's right divisor.
    pub last_divisor: Option<f64>,
    /// The tables that a command above the grid says it is one of, if the fits are of those.
    pub declared: Option<&'s [Entry]>,
}

impl<'s> Sighting<'s> {
    fn uses(&self) -> &'s Uses {
        self.context.uses(self.grid.lexer.text)
    }
}

/// The table that a grid is taken for.
struct Decision<'e> {
    fit: Fit<'e>,
    /// Other tables that explain the grid as well, and would mend it differently.
    rivals: Vec<Fit<'e>>,
    /// The valid table that is printed where its condition asks for `fit`.
    intruder: Option<Fit<'e>>,
    /// Whether the grid differs from `fit` on purpose.
    is_variant: bool,
    /// Whether the right table is beyond doubt.
    is_certain: bool,
}

/// The finding for a grid, or `None` if it is not ours to judge.
pub fn judge<'s>(sighting: Sighting<'s>, fits: Vec<Fit<'s>>, cases: &mut Cases) -> Option<Finding> {
    let admissible = |fit: &Fit<'_>| evidence::is_admissible(sighting, fit);
    let fits: Vec<_> = fits.into_iter().filter(admissible).collect();
    let mut ranked = rank::best(sighting, fits.clone());
    let is_variant = variant::is_deliberate(sighting, ranked.first()?);
    if !is_variant && variant::is_another_matrix(sighting, &ranked[0]) {
        return None;
    }
    // Of several that tie, the text may speak for one that is not the first.
    let tied = if is_variant { &ranked[..1] } else { &ranked };
    let credible = tied
        .iter()
        .position(|fit| evidence::suffices(sighting, fit, is_variant))?;
    ranked[..=credible].rotate_right(1);
    let best = ranked[0].clone();
    let mut decision = Decision {
        fit: best,
        rivals: Vec::new(),
        intruder: None,
        is_variant,
        is_certain: true,
    };
    if let Some(required) = cases
        .apply(sighting, &ranked, fits.clone())
        .filter(|_| !is_variant)
    {
        let is_valid = decision.fit.misses.is_empty();
        let moved = !required
            .iter()
            .any(|fit| std::ptr::eq(fit.entry, decision.fit.entry));
        let printed = std::mem::replace(&mut decision.fit, required[0].clone());
        if moved && decision.fit.misses.len() > 1 {
            // The slip may as well be in the condition, unless that leaves no choice.
            decision.is_certain = cases.leave_no_choice();
        }
        decision.intruder =
            (moved && is_valid && !decision.fit.misses.is_empty()).then_some(printed);
        ranked = required;
    }
    decision.rivals = ranked.split_off(1);
    decision.is_certain &=
        decision.rivals.is_empty() && doubt::is_beyond_doubt(sighting, &decision.fit, &fits);
    let mut finding = report::finding(sighting, &decision);
    if sighting.divides_integers && !is_variant {
        division::add_faults(sighting, &decision.fit, &mut finding);
    }
    Some(match cases.other_degree(sighting, &decision.fit) {
        Some(entry) if finding.is_correct() => report::misplaced(sighting, finding, entry),
        _ => finding,
    })
}
