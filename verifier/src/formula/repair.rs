//! Finds the one helper, such as `t3 = t2 * t2`, whose slip spoils several weights at once.
//!
//! If the function has a family's name, and that family's weights come out when a helper is read as
//! another product of t and 1 − t, then that helper is wrong.

use super::expand::{Change, View};
use super::fit::{Among, Fit, fits};
use super::points::{SIZES, are_points, own_symbols};
use super::{Fault, Search, Set};
use crate::algebra::{Mix, Weight};
use crate::program::{Id, Value};
use crate::read::Words;

/// The highest degree of a helper, and the most helpers that are tried.
const TOP_DEGREE: usize = 5;
const MOST_HELPERS: usize = 10;

impl Search<'_> {
    pub(super) fn repair_points(&mut self, value: Value) -> Option<Set> {
        let candidates = self.expander.leaves.candidates(value.node, false);
        candidates
            .iter()
            .filter(|_| !value.is_prose)
            .find_map(|leaf| {
                self.repair(&[value.node], leaf.id, &|search, view| {
                    let mix = search.expander.open(value.node, view);
                    let readings = search.expander.readings(mix, view).into_iter();
                    let mixes = readings.map(|reading| reading.mix);
                    mixes.filter(|mix| SIZES.contains(&mix.0.len())).collect()
                })
            })
    }

    pub(super) fn repair_weights(&mut self, values: &[Value], parameter: Id) -> Option<Set> {
        let ids: Vec<_> = values.iter().map(|value| value.node).collect();
        values.iter().all(|value| !value.is_prose).then_some(())?;
        self.repair(&ids, parameter, &|search, view| {
            let weight = |&id: &Id| match &search.expander.open(id, view)?.0[..] {
                [(point, weight)] if point.is_empty() => Some((vec![id], weight.clone())),
                _ => None,
            };
            Vec::from_iter(ids.iter().map(weight).collect::<Option<_>>().map(Mix))
        })
    }

    /// `read` gives the readings of `values` as weights with their points.
    fn repair(
        &mut self,
        values: &[Id],
        parameter: Id,
        read: &dyn Fn(&mut Self, View) -> Vec<Mix>,
    ) -> Option<Set> {
        let view = View::of(parameter);
        let mut sources: Vec<_> = values
            .iter()
            .flat_map(|&id| self.expander.sources(id, view, None))
            .collect();
        sources.sort_unstable();
        sources.dedup();
        let helpers = sources.iter().filter(|id| !values.contains(id));
        let helpers = helpers.filter_map(|&id| match &self.expander.open(id, view)?.0[..] {
            [(point, weight)] if point.is_empty() => Some((id, weight.clone())),
            _ => None,
        });
        let helpers: Vec<_> = helpers.take(MOST_HELPERS).collect();
        helpers.first()?;
        let mut before = read(self, view);
        // Each weight must have a point of its own.
        before.retain(|mix| {
            mix.0
                .iter()
                .all(|(point, _)| !own_symbols(mix, point).is_empty())
                && mix.symbols().count() <= 2 * mix.0.len()
        });
        let setting = before.first().and_then(|_| self.setting(values, view))?;

        let is_whole = |fit: &Fit| {
            fit.is_exact()
                && fit.is_unscaled()
                && (fit.entry.is_named(setting.wide) || setting.near.has(Words::ANY_BASIS))
                && !fit.entry.is_cumulative()
                && fit.entry.degree() > 1
        };
        for (helper, written) in helpers {
            let terms =
                (1..=TOP_DEGREE).flat_map(|degree| (0..=degree).map(move |i| (i, degree - i)));
            for (i, j) in terms.filter(|(i, j)| (i + j).abs_diff(written.degree()) <= 2) {
                for after in read(
                    self,
                    View {
                        changed: Some((helper, Change::To(i, j))),
                        ..view
                    },
                ) {
                    self.expander.spend(4 * after.0.len().pow(2))?;
                    let Some(fit) = fits(&after.weights(), Among::Weights, false)
                        .into_iter()
                        .find(is_whole)
                    else {
                        continue;
                    };
                    let Some(weights) = before.iter().find_map(|mix| aligned(mix, &after)) else {
                        continue;
                    };
                    // Weights that keep their sum may be eased on purpose, but not by a bare power.
                    let is_power = written.terms().count() == 1 && j == 0 && i > 1;
                    if !are_points(&after, &fit) || (keeps_sum(&fit, &weights) && !is_power) {
                        continue;
                    }
                    let fault = Fault {
                        span: self.program.span(helper),
                        subject: format!("`{:.40}`", self.program.name(helper)),
                        expected: Weight::term(i, j),
                        written,
                    };
                    let misses = fit.differing(&weights);
                    return (!misses.is_empty()).then(|| Set {
                        fit: Fit { misses, ..fit },
                        weights,
                        parameter: Some(parameter),
                        tension: None,
                        values: sources,
                        faults: vec![fault],
                    });
                }
            }
        }
        None
    }
}

/// Whether the weights of the points still have a constant sum.
pub fn keeps_sum(fit: &Fit, weights: &[Weight]) -> bool {
    let points = (0..weights.len()).filter(|&index| fit.entry.order(fit.rows[index]) == 0);
    Weight::sum(points.map(|index| &weights[index])).degree() == 0
}

/// The weights of `mix` in the order of the points of `model`, if it has no others. A slip may have
/// cancelled one.
pub fn aligned(mix: &Mix, model: &Mix) -> Option<Vec<Weight>> {
    let is_known = |(point, _): &(_, _)| model.0.iter().any(|(other, _)| other == point);
    let weights = model.0.iter().map(|(point, _)| mix.weight(point));
    (mix.0.len() + 1 >= model.0.len() && mix.0.iter().all(is_known)).then(|| weights.collect())
}
