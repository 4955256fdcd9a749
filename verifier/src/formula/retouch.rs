//! Finds the one sign, number or factor whose slip spreads over several weights, as it does in de
//! Casteljau's scheme and in coefficients that are built from each other.

use super::expand::{Change, View};
use super::fit::{Among, Fit, fits};
use super::points::{Attempt, are_points};
use super::repair::{aligned, keeps_sum};
use super::setting::Setting;
use super::{Search, Set};
use crate::program::{Id, Shape};
use crate::read::Words;

/// The most changes that are tried on one value.
const MOST_CHANGES: usize = 200;

impl Search<'_> {
    /// The set that `id` nearly is, if one change makes it exact. `attempt` is its fullest reading.
    pub(super) fn retouch(&mut self, id: Id, attempt: &Attempt, setting: Setting) -> Option<Set> {
        let (view, before) = (attempt.view, &attempt.reading.mix);
        let sources = self.expander.sources(id, view, attempt.reading.opened);
        let is_whole = |fit: &Fit| {
            let entry = &fit.entry;
            // Some write a Hermite tangent that points back.
            let is_named = entry.is_named(if entry.is(Words::HERMITE) {
                setting.near
            } else {
                setting.wide
            });
            let has_usual_scale = fit.is_unscaled() || entry.identity.derivative > 0;
            fit.is_exact()
                && is_named
                && has_usual_scale
                && !entry.is_cumulative()
                && entry.tension.is_none()
                && entry.degree() > 1
        };
        for (node, change) in self.changes(&sources).into_iter().take(MOST_CHANGES) {
            let view = View {
                changed: Some((node, change)),
                ..view
            };
            let mix = self.expander.open(id, view);
            let after = self.expander.readings(mix, view).pop()?.mix;
            let Some(weights) = aligned(before, &after) else {
                continue;
            };
            self.expander.spend(4 * weights.len().pow(2))?;
            let Some(mut fit) = fits(&after.weights(), Among::Weights, false)
                .into_iter()
                .find(is_whole)
            else {
                continue;
            };
            fit.misses = fit.differing(&weights);
            // Weights that keep their sum are a curve of some kind, and a factor more or less may
            // be meant. A wrong sign or number among four is not.
            let is_small =
                matches!(change, Change::Times(-1) | Change::Plus(_)) && weights.len() > 3;
            if fit.misses.len() < 2
                || !are_points(&after, &fit)
                || (keeps_sum(&fit, &weights) && !is_small)
            {
                continue;
            }
            let mut attempt = Attempt {
                fit,
                ..attempt.clone()
            };
            attempt.reading.mix.0 = after
                .0
                .into_iter()
                .map(|(point, _)| point)
                .zip(weights)
                .collect();
            let mut set = self.set(&[id], &attempt);
            set.faults = self.blame_points(&[id], &attempt, &|_, _| None);
            set.faults
                .iter_mut()
                .for_each(|fault| fault.span = self.program.span(node));
            return Some(set);
        }
        None
    }

    /// The changes of one token in the text of `values`.
    fn changes(&self, values: &[Id]) -> Vec<(Id, Change)> {
        const OF_TERMS: [Change; 5] = [
            Change::Times(-1),
            Change::TimesTerm(1, 0),
            Change::TimesTerm(0, 1),
            Change::Times(2),
            Change::Times(3),
        ];
        let nodes = &self.program.nodes;
        let (mut parts, mut changes) = (values.to_vec(), Vec::new());
        while let Some(id) = parts.pop().filter(|_| changes.len() < MOST_CHANGES) {
            match &nodes[id].shape {
                _ if nodes[id].constant.is_some() => {
                    changes.extend([1, -1].map(|step| (id, Change::Plus(step))))
                }
                Shape::Use(_) => {}
                Shape::Sum(terms) => {
                    changes.extend(
                        terms
                            .iter()
                            .flat_map(|&term| OF_TERMS.map(|change| (term, change))),
                    );
                    parts.extend(terms);
                }
                _ => parts.extend(nodes[id].children()),
            }
        }
        changes.sort_by_key(|(_, change)| !matches!(change, Change::Plus(_) | Change::Times(-1)));
        changes
    }
}
