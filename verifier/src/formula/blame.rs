//! Finds the term that makes a weight wrong, by leaving out each term in turn.

use std::ops::Range;

use super::catalogue::Shape as Layout;
use super::expand::View;
use super::fit::TENSION;
use super::judge::Miss;
use super::points::{Attempt, own_symbols};
use super::setting::Setting;
use super::{Fault, Search, Set};
use crate::algebra::{Mix, Number, Point, Weight};
use crate::program::{Id, Shape};

/// The most terms that are tried.
const MOST_TERMS: usize = 80;

/// Each term with what it adds to a value, the shortest first.
type Shares = Vec<(Id, Mix)>;

impl Search<'_> {
    /// The faults of `attempt` in the point form. `expand` gives its value, which is made of `sources`.
    pub(super) fn blame_points(
        &mut self,
        sources: &[Id],
        attempt: &Attempt,
        expand: &dyn Fn(&mut Self, View) -> Option<Mix>,
    ) -> Vec<Fault> {
        let (program, mix, fit) = (self.program, &attempt.reading.mix, &attempt.fit);
        if fit.is_exact() {
            return Vec::new();
        }
        let mut shares = self.shares(sources, attempt.view, mix, &|search, view| {
            let mix = expand(search, view);
            let readings = search.expander.readings(mix, view).into_iter();
            let last = attempt.reading.opened.unwrap_or(Id::MAX);
            let reading =
                readings.take_while(|reading| reading.opened.is_none_or(|opened| opened >= last));
            with_tension(reading.last()?.mix, attempt.tension)
        });
        shares.sort_by_key(|(_, share)| share.0.len() > 1);
        let excess = |index: usize| &mix.0[index].1 - &fit.wanted(index);
        let guilty = |index: usize| adding(&shares, &mix.0[index].0, &excess(index));
        // One wrong point in a difference gives its weight to another.
        let shared = match fit.misses[..] {
            [a, b] if (&excess(a) + &excess(b)).is_zero() => guilty(a).or(guilty(b)),
            _ => None,
        };
        let fault = |&index: &usize| {
            let (point, written) = &mix.0[index];
            let whole = || {
                let is_whole = |(_, share): &&(Id, Mix)| {
                    share.0.iter().all(|(other, _)| other == point)
                        && share.weight(point).equals(written, Number::ONE)
                };
                let mut whole = shares.iter().filter(is_whole).map(|&(term, _)| term);
                whole
                    .clone()
                    .find(|&term| program.is_definition(term))
                    .or(whole.next())
            };
            let is_multiple = written.ratio(&fit.wanted(index)).is_some();
            let term = shared
                .or_else(|| whole().filter(|_| is_multiple))
                .or_else(|| guilty(index))
                .or_else(whole);
            let name = self.point_name(&own_symbols(mix, point));
            Fault {
                span: program.span(term.unwrap_or(sources[0])),
                subject: match name.is_empty() {
                    true => "the part without a point".to_owned(),
                    false => format!("the weight of `{name:.40}`"),
                },
                written: written.clone(),
                expected: fit.wanted(index),
            }
        };
        fit.misses.iter().map(fault).collect()
    }

    /// The symbols of `point` as they are written, on one line.
    pub(super) fn point_name(&self, point: &[Id]) -> String {
        let names: Vec<_> = point.iter().map(|&id| self.program.name(id)).collect();
        Vec::from_iter(names.join("·").split_whitespace()).join(" ")
    }

    /// The faults of a set whose weights are the values `ids`.
    pub(super) fn blame_weights(&mut self, ids: &[Id], set: &Set) -> Vec<Fault> {
        let is_piece = matches!(set.fit.entry.shape, Layout::Kernel(_));
        let fault = |&index: &usize| {
            let (written, expected) = (set.weights[index].clone(), set.fit.wanted(index));
            Fault {
                span: self.guilty_term(ids[index], set, &(&written - &expected)),
                subject: if is_piece {
                    "this piece"
                } else {
                    "this weight"
                }
                .to_owned(),
                written,
                expected,
            }
        };
        set.fit.misses.iter().map(fault).collect()
    }

    /// The term of the weight `id` that adds a multiple of `excess`, or else all of it.
    fn guilty_term(&mut self, id: Id, set: &Set, excess: &Weight) -> Range<usize> {
        let (id, view) = (
            self.program.resolve(id),
            View {
                parameter: set.parameter,
                ..View::default()
            },
        );
        let expand = |search: &mut Self, view| {
            let mix = search.expander.open(id, view);
            with_tension(search.expander.readings(mix, view).pop()?.mix, set.tension)
        };
        let whole = expand(self, view).unwrap_or_default();
        let sources = self.expander.sources(id, view, None);
        let shares = self.shares(&sources, view, &whole, &expand);
        let term = whole
            .0
            .first()
            .and_then(|(point, _)| adding(&shares, point, excess));
        // A helper that several weights share is not at fault.
        let is_own =
            |&term: &Id| !self.program.is_definition(term) || whole.symbols().next().is_some();
        self.program.span(term.filter(is_own).unwrap_or(id))
    }

    /// Gives an exact set a fault if its scale is wrong.
    pub(super) fn check_scale(&self, set: &mut Set, setting: Setting) {
        let (fit, weights) = (&set.fit, &set.weights[..]);
        if fit.is_exact()
            && (Miss {
                fit,
                weights,
                setting,
            })
            .has_wrong_scale()
        {
            let own = match fit.entry.identity.derivative {
                0 => Number::new(fit.entry.denominator.recip()),
                _ => Number::new(fit.entry.identity.degree as f64),
            };
            set.faults.push(Fault {
                span: self.program.span(set.values[0]),
                subject: "the scale".to_owned(),
                written: Weight::constant(fit.scale * own),
                expected: Weight::constant(own),
            });
        }
    }

    /// What each term in the text of `sources`, and each of those, adds to `whole`.
    fn shares(
        &mut self,
        sources: &[Id],
        view: View,
        whole: &Mix,
        expand: &dyn Fn(&mut Self, View) -> Option<Mix>,
    ) -> Shares {
        let nodes = &self.program.nodes;
        let (mut parts, mut terms) = (sources.to_vec(), sources.to_vec());
        while let Some(id) = parts.pop().filter(|_| terms.len() < MOST_TERMS) {
            match &nodes[id].shape {
                Shape::Use(_) => continue,
                Shape::Sum(inner) => terms.extend(inner),
                _ => {}
            }
            parts.extend(nodes[id].children());
        }
        // A helper is wrong where it gets its value.
        terms.retain(
            |&term| !matches!(nodes[term].shape, Shape::Use(helper) if sources.contains(&helper)),
        );
        terms.sort_by_key(|&term| nodes[term].span.len());
        let share = |term: Id| {
            let without = expand(
                self,
                View {
                    without: Some(term),
                    ..view
                },
            )?;
            let share = whole
                .clone()
                .plus(without.times(&Mix::constant(-Number::ONE))?)?;
            Some((term, share.pruned()))
        };
        terms
            .into_iter()
            .take(MOST_TERMS)
            .filter_map(share)
            .collect()
    }
}

fn with_tension(mix: Mix, tension: Option<Id>) -> Option<Mix> {
    match tension {
        Some(symbol) => mix.with(symbol, &Mix::constant(TENSION)),
        None => Some(mix),
    }
}

/// The shortest term that adds a multiple of `excess` to the weight of `point`.
fn adding(shares: &Shares, point: &Point, excess: &Weight) -> Option<Id> {
    let adds = |(_, share): &&(Id, Mix)| share.weight(point).ratio(excess).is_some();
    shares.iter().find(adds).map(|&(term, _)| term)
}
