//! The point form: one value that is a sum of weights times points.

use std::ops::RangeInclusive;

use super::circuit::Form;
use super::expand::{Reading, View};
use super::fit::{Among, Fit, TENSION, fits};
use super::judge::Miss;
use super::repair::Suspect;
use super::slip::Witness;
use super::weights::Member;
use super::{Search, Set};
use crate::algebra::{Mix, Point};
use crate::program::{Id, Shape, Value};
use crate::read::Words;

/// How many points a set may have.
pub const SIZES: RangeInclusive<usize> = 3..=8;
/// How many symbols are tried as the parameter of a value that fits nothing.
const MOST_PARAMETERS: usize = 3;

/// One way to take a value for a set.
#[derive(Clone)]
pub struct Attempt {
    pub fit: Fit,
    pub view: View,
    pub reading: Reading,
    pub tension: Option<Id>,
    /// Whether no helper is left to open.
    pub is_last: bool,
}

impl Search<'_> {
    /// Claims the values that are sets of points, and returns those that may be single weights.
    pub(super) fn find_points(&mut self) -> Vec<Member> {
        let program = self.program;
        let (mut members, mut tried) = (Vec::new(), Vec::new());
        let is_linear_in_use = self.is_on_topic();
        for &value in program.values.iter() {
            let (mut attempts, mut parameters) = (Vec::new(), Vec::new());
            let is_alias = matches!(program.nodes[value.node].shape, Shape::Use(_));
            for leaf in self
                .expander
                .leaves
                .candidates(value.node, is_linear_in_use)
            {
                if leaf.degree == 1
                    && leaf.reach < 3
                    && !(leaf.reach == 0 && self.words.has(Words::DERIVATIVE))
                {
                    continue;
                }
                let view = View::of(leaf.id);
                let mix = self.expander.open(value.node, view);
                let readings = self.expander.readings(mix, view);
                members.extend(Member::new(program, value, leaf.id, &readings));
                if !is_alias {
                    // A slip may have cancelled a point, or multiplied two.
                    let least = SIZES.start() - usize::from(leaf.degree > 1);
                    let has_points = |reading: &Reading| reading.mix.0.len() >= least;
                    parameters.extend(readings.iter().any(has_points).then_some(leaf.id));
                    attempts.extend(self.attempts(readings, view, Among::Weights));
                }
            }
            if !parameters.is_empty() {
                tried.push((value, attempts, parameters));
            }
        }
        let exact_size = |attempts: &[Attempt]| {
            let exact = attempts.iter().filter(|attempt| attempt.fit.is_exact());
            exact.map(|attempt| attempt.fit.rows.len()).max()
        };
        self.sizes = tried
            .iter()
            .filter_map(|(value, attempts, _)| Some((value.node, exact_size(attempts)?)))
            .collect();
        // From the last use back, so that a set is reported once, and not its inner steps.
        tried.sort_by_key(|(value, ..)| std::cmp::Reverse(value.node));
        for (value, attempts, parameters) in tried {
            let id = value.node;
            let is_near = attempts.iter().all(|attempt| !attempt.fit.is_exact());
            if self.claimed.contains(&id)
                || (is_near
                    && attempts
                        .iter()
                        .any(|near| near.is_step() || self.scales_its_points(id, near)))
            {
                continue;
            }
            let found = self.decide(value, attempts);
            if !value.is_prose {
                self.suspect_points(id, &parameters, found.as_ref());
            }
            if let Some((set, _)) = found {
                self.claim(set);
            }
        }
        members
    }

    /// Notes `value` for repair unless what has been `found` says all that there is to say.
    fn suspect_points(&mut self, value: Id, parameters: &[Id], found: Option<&(Set, Attempt)>) {
        let mut suspect = Suspect {
            values: vec![value],
            form: Form::Points,
            parameter: None,
            known_as: None,
            is_claimed: found.is_some(),
        };
        // A helper that is squared by a slip hides the parameter within it.
        let leaves = self.expander.leaves.of(value);
        let top = leaves.iter().max_by_key(|leaf| (leaf.degree, leaf.id));
        let top = top.filter(|leaf| leaf.degree > 2 && !parameters.contains(&leaf.id));
        let mut parameters: Vec<_> = (top.iter().map(|leaf| &leaf.id).chain(parameters))
            .copied()
            .take(MOST_PARAMETERS)
            .collect();
        if let Some((Set { fit, parameter, .. }, attempt)) = found {
            parameters = Vec::from_iter(*parameter);
            let mix = &attempt.reading.mix;
            let is_whole = mix.0.iter().all(|(point, _)| !point.is_empty());
            if fit.is_exact() && is_whole {
                let has_own_points = are_points(mix, fit);
                suspect.known_as = Some(fit.entry.identity);
                self.witnesses.push(Witness {
                    value,
                    identity: fit.entry.identity,
                    points: mix.symbols().filter(|_| has_own_points).collect(),
                });
            }
            // Catmull-Rom splines and derivatives are what other curves' points may turn out to be.
            let may_be_more = !attempt.is_last && !fit.entry.is(Words::CATMULL_ROM);
            if is_whole && (fit.misses.len() == 1 || fit.is_exact() && !may_be_more) {
                return;
            }
        }
        self.suspects.extend(parameters.iter().map(|&id| Suspect {
            parameter: Some(id),
            ..suspect.clone()
        }));
    }

    /// The fits of each reading, also with a symbol taken for the tension.
    pub(super) fn attempts(
        &mut self,
        readings: Vec<Reading>,
        view: View,
        among: Among,
    ) -> Vec<Attempt> {
        let (mut attempts, count) = (Vec::new(), readings.len());
        for (index, reading) in readings.into_iter().enumerate() {
            let with_tension = tensions(&reading.mix).into_iter().filter_map(|symbol| {
                let mix = reading.mix.with(symbol, &Mix::constant(TENSION))?;
                (mix.0.len() == 4).then_some((mix, Some(symbol)))
            });
            for (mut mix, tension) in with_tension.chain([(reading.mix.clone(), None)]) {
                let size = mix.0.len();
                // Coefficients times powers are no weights yet.
                let sums = mix
                    .0
                    .iter()
                    .filter(|(_, weight)| weight.terms().count() > 1)
                    .count();
                if !SIZES.contains(&size)
                    || sums == 0
                    || self.expander.spend(4 * size * size).is_none()
                {
                    continue;
                }
                // Names such as `p0` to `p3` tell which of two wrong weights is meant for which row.
                mix.0
                    .sort_by_key(|(point, _)| point.last().map(|&id| self.program.name(id)));
                let attempt = |fit| Attempt {
                    fit,
                    view,
                    reading: Reading {
                        mix: mix.clone(),
                        opened: reading.opened,
                    },
                    tension,
                    is_last: index + 1 == count,
                };
                attempts.extend(
                    fits(&mix.weights(), among, tension.is_some())
                        .into_iter()
                        .map(attempt),
                );
            }
        }
        attempts
    }

    /// The set that `value` is, and the reading that shows it.
    fn decide(&mut self, value: Value, mut attempts: Vec<Attempt>) -> Option<(Set, Attempt)> {
        let (program, id) = (self.program, value.node);
        let setting = self.setting(&[id], attempts.first()?.view)?;
        // The reading with most opened is the one that says most.
        attempts.reverse();
        attempts.sort_by_key(|attempt| {
            (
                attempt.fit.misses.len(),
                attempt.fit.entry.is_cumulative(),
                std::cmp::Reverse(attempt.fit.rows.len()),
                !attempt.is_last && !attempt.fit.entry.is_named(setting.header),
                attempt.fit.cost(setting.own),
            )
        });
        let exact = attempts
            .first()
            .filter(|attempt| attempt.fit.is_exact())
            .cloned();
        let is_unfinished = program.continued.binary_search(&id).is_ok();
        // What is built on a whole right curve is some other thing.
        let leaves = self.expander.leaves.of(id);
        let inner = leaves
            .iter()
            .filter(|leaf| leaf.id != id)
            .map(|leaf| self.exact_size(leaf.id))
            .max()
            .unwrap_or(0);
        let is_wrong = |attempt: &&Attempt| {
            let (fit, weights) = (&attempt.fit, attempt.reading.mix.weights());
            let miss = Miss {
                fit,
                weights: &weights,
                setting,
            };
            // A slip in a difference leaves a right curve of one degree less.
            let is_sharper = exact.as_ref().is_none_or(|exact| {
                fit.entry.identity.derivative > exact.fit.entry.identity.derivative
                    && fit.rows.len() > exact.fit.rows.len()
                    && fit.is_unscaled()
                    && fit.misses.len() <= 2
            });
            !fit.is_exact()
                && is_sharper
                && are_points(&attempt.reading.mix, fit)
                && miss.is_wrong_as_points(attempt.is_last && !value.is_prose && exact.is_none())
        };
        let wrong = attempts
            .iter()
            .filter(|_| !is_unfinished)
            .find(is_wrong)
            .cloned();
        let wrong = wrong.filter(|wrong| {
            (exact.is_some() || inner < wrong.fit.rows.len())
                && (exact.is_some() || !self.is_exact_with_constants(id, wrong.view))
        });
        let attempt = wrong.or(exact)?;
        let mut set = self.set(&[id], &attempt);
        set.faults = self.blame_points(&set.values, &attempt, &|search, view| {
            search.expander.open(id, view)
        });
        if !is_unfinished {
            self.check_scale(&mut set, setting);
        }
        Some((set, attempt))
    }

    /// Whether a number that spoils the weights is a named one, which may belong to its point.
    fn is_exact_with_constants(&mut self, id: Id, view: View) -> bool {
        let view = View {
            keeps_constants: true,
            ..view
        };
        let weights = self
            .expander
            .open(id, view)
            .map(|mix| mix.pruned().weights());
        weights.is_some_and(|weights| {
            SIZES.contains(&weights.len())
                && fits(&weights, Among::Weights, false)
                    .iter()
                    .any(Fit::is_exact)
        })
    }

    /// The set that `attempt` makes of `values`, as yet without faults.
    pub(super) fn set(&mut self, values: &[Id], attempt: &Attempt) -> Set {
        let sources = |&id: &Id| {
            self.expander
                .sources(id, attempt.view, attempt.reading.opened)
        };
        Set {
            values: values.iter().flat_map(sources).collect(),
            fit: attempt.fit.clone(),
            weights: attempt.reading.mix.weights(),
            parameter: attempt.view.parameter,
            tension: attempt.tension,
            faults: Vec::new(),
            stray: None,
        }
    }
}

/// The symbols that go with several points of `mix` but not with all, as a tension does.
fn tensions(mix: &Mix) -> Vec<Id> {
    let count = |symbol: &Id| {
        mix.0
            .iter()
            .filter(|(point, _)| point.contains(symbol))
            .count()
    };
    let is_likely = (5..=8).contains(&mix.0.len());
    let mut symbols: Vec<_> = mix
        .symbols()
        .filter(|symbol| is_likely && (3..mix.0.len()).contains(&count(symbol)))
        .collect();
    symbols.sort_unstable();
    symbols.dedup();
    symbols
}

/// The symbols of a point, less those that every point of `mix` has.
pub fn own_symbols(mix: &Mix, point: &Point) -> Point {
    let is_common = |symbol: &Id| mix.0.iter().all(|(other, _)| other.contains(symbol));
    point
        .iter()
        .copied()
        .filter(|symbol| !is_common(symbol))
        .collect()
}

/// Whether each weight has a point of its own. If not, a symbol may hide a part of a weight.
pub fn are_points(mix: &Mix, fit: &Fit) -> bool {
    let points: Vec<_> = mix
        .0
        .iter()
        .map(|(point, _)| own_symbols(mix, point))
        .collect();
    let is_shared = |symbol: &&Id| {
        points
            .iter()
            .flatten()
            .filter(|other| other == symbol)
            .count()
            > 1
    };
    let size = |index: usize| {
        points[index]
            .iter()
            .filter(|symbol| !is_shared(symbol))
            .count()
    };
    // A point may be a number, which scales its weight but does not change it.
    let is_lost = |index: usize| {
        let (weight, wanted) = (&mix.0[index].1, fit.wanted(index));
        fit.misses == [index]
            && points[index].is_empty()
            && weight.derivative().ratio(&wanted.derivative()).is_none()
    };
    let usual = (0..points.len()).map(size).max().unwrap_or(0);
    (0..points.len()).all(|index| {
        // Tangents come with the length of the span.
        let may_share = fit.entry.order(fit.rows[index]) > 0;
        is_lost(index)
            || (usual > 0 && size(index) == usual && (may_share || usual == points[index].len()))
    })
}
