//! The weight form and the kernel form: neighbouring values that each hold one weight.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::catalogue::{Shape as Layout, proposals};
use super::circuit::Form;
use super::expand::{Reading, View};
use super::fit::{Among, Fit, TENSION, fits};
use super::judge::Miss;
use super::repair::Suspect;
use super::{Search, Set};
use crate::algebra::{Mix, Point, Weight};
use crate::program::{Id, Program, Shape, Value};
use crate::read::Words;

/// Among how many neighbouring values a set is looked for, and the most bytes from one to the next.
const WINDOW: usize = 12;
const LONGEST_GAP: usize = 600;
/// How many sets may be written in turns, such as weights and their derivatives, or x, y and z.
pub const MOST_IN_TURNS: usize = 3;
/// How many bytes around a kernel's pieces may hold their conditions.
const CONDITION_REACH: usize = 160;

/// A value that is one weight, perhaps times a point, or with a tension in it.
#[derive(Clone)]
pub struct Member {
    value: Value,
    parameter: Id,
    mix: Mix,
}

impl Member {
    pub fn new(
        program: &Program<'_>,
        value: Value,
        parameter: Id,
        readings: &[Reading],
    ) -> Option<Self> {
        let is_bracket = |id: Id| matches!(program.nodes[id].shape, Shape::Group(_));
        let mixes = || readings.iter().map(|reading| &reading.mix);
        let flat = mixes().find(|mix| !mix.symbols().any(is_bracket));
        let has_one_symbol = |mix: &&Mix| mix.symbols().count() <= 1;
        let mix = flat
            .filter(has_one_symbol)
            .or(mixes().next().filter(|mix| mix.0.len() == 1))?;
        mix.0
            .iter()
            .any(|(_, weight)| weight.degree() > 0)
            .then(|| Self {
                value,
                parameter,
                mix: mix.clone(),
            })
    }
}

/// A member's weight.
#[derive(Clone)]
struct Single {
    value: Value,
    point: Point,
    weight: Weight,
    /// Whether another is built from it. It may then complete a set, but is never blamed.
    is_helper: bool,
    /// Whether it is a multiple of any known weight.
    is_known: bool,
}

/// The singles in one parameter.
struct List {
    singles: Vec<Single>,
    parameter: Id,
    tension: Option<Id>,
}

impl Search<'_> {
    pub(super) fn find_weights(&mut self, members: Vec<Member>) {
        self.suspect_weights(&members);
        let mut groups: BTreeMap<_, Vec<Member>> = BTreeMap::new();
        for member in members {
            let is_linear = member.mix.0.iter().all(|(_, weight)| weight.degree() < 2);
            groups
                .entry((is_linear, std::cmp::Reverse(member.parameter)))
                .or_default()
                .push(member);
        }
        groups.retain(|_, members| members.len() > 1);
        if groups.is_empty() {
            return;
        }
        let mut lists = Vec::new();
        for members in groups.values() {
            let mixed = members.iter().filter(|member| member.mix.0.len() == 2);
            let mut tensions: Vec<_> = mixed.map(|member| member.mix.symbols().next()).collect();
            tensions.sort_unstable();
            tensions.dedup();
            let tensions = tensions.into_iter().take(4).chain([None]);
            lists.extend(tensions.filter_map(|tension| self.list(members, tension)));
        }
        lists.iter().for_each(|list| self.find_runs(list, None));
        lists.iter().for_each(|list| self.find_scattered(list));
        let used = self.used();
        lists
            .iter()
            .for_each(|list| self.find_runs(list, Some(&used)));
    }

    /// Notes for repair each run of values of which all but one at most are bare weights.
    fn suspect_weights(&mut self, members: &[Member]) {
        let program = self.program;
        let is_bare = |member: &&Member| member.mix.symbols().next().is_none();
        let pairs = members.iter().filter(is_bare);
        let pairs: BTreeSet<_> = pairs.map(|one| (one.value.node, one.parameter)).collect();
        let is_arithmetic = |value: &&Value| {
            let inner = program.resolve(value.node);
            let is_list = |&id: &Id| matches!(program.nodes[id].shape, Shape::List(_));
            let node = &program.nodes[inner];
            let is_name = matches!(node.shape, Shape::Symbol | Shape::List(_));
            !(value.is_prose || is_name || node.children().iter().any(is_list))
        };
        let values = program.values.iter().filter(is_arithmetic);
        let values: Vec<_> = values.map(|value| value.node).collect();
        for (size, stride) in (3..=6)
            .rev()
            .flat_map(|size| (1..=MOST_IN_TURNS).map(move |stride| (size, stride)))
        {
            for span in values.windows((size - 1) * stride + 1) {
                let run = || span.iter().copied().step_by(stride);
                let parameters = |id: Id| pairs.range((id, 0)..(id + 1, 0)).map(|pair| pair.1);
                let is_shared = |&parameter: &Id| {
                    let others = run().filter(|&id| !pairs.contains(&(id, parameter)));
                    others.count() <= 1
                };
                // The first is the symbol that the others are made of.
                let shared = run().take(2).flat_map(parameters).filter(is_shared).min();
                let mut is_helper = |helper: Id| {
                    let mut others = run().filter(|&id| id != helper);
                    others.any(|id| self.expander.leaves.degree(id, helper) > 0)
                };
                if shared.is_some()
                    && !run().any(|id| self.claimed.contains(&id) || is_helper(id))
                    && is_even(program, &Vec::from_iter(run()))
                {
                    self.suspects.push(Suspect {
                        values: run().collect(),
                        form: Form::Weights,
                        parameter: shared,
                        known_as: None,
                        is_claimed: false,
                    });
                }
            }
        }
    }

    /// The definitions that some arithmetic has in it.
    fn used(&mut self) -> HashSet<Id> {
        let mut used = HashSet::new();
        for value in self.program.values.iter() {
            let inner = self.program.resolve(value.node);
            used.extend(
                self.expander
                    .leaves
                    .of(inner)
                    .iter()
                    .map(|leaf| leaf.id)
                    .filter(|&id| id != inner),
            );
        }
        used
    }

    fn list(&mut self, members: &[Member], tension: Option<Id>) -> Option<List> {
        let (mut singles, mut helpers) = (Vec::new(), HashSet::new());
        for member in members {
            let inner = self.program.resolve(member.value.node);
            helpers.extend(
                self.expander
                    .leaves
                    .of(inner)
                    .iter()
                    .map(|leaf| leaf.id)
                    .filter(|&id| id != inner),
            );
            let mix = match tension {
                Some(symbol) if member.mix.symbols().all(|other| other != symbol) => continue,
                Some(symbol) => member.mix.with(symbol, &Mix::constant(TENSION))?,
                None => member.mix.clone(),
            };
            if let Ok([(point, weight)]) = <[_; 1]>::try_from(mix.0)
                && !self.claimed.contains(&member.value.node)
            {
                self.expander.spend(40)?;
                singles.push(Single {
                    is_known: !proposals(&weight, tension.is_some(), |_| true).is_empty(),
                    value: member.value,
                    point,
                    weight,
                    is_helper: false,
                });
            }
        }
        singles
            .iter_mut()
            .for_each(|single| single.is_helper = helpers.contains(&single.value.node));
        Some(List {
            singles,
            parameter: members[0].parameter,
            tension,
        })
    }

    /// Claims sets whose weights follow each other evenly: exact ones, or with `used` wrong ones.
    fn find_runs(&mut self, list: &List, used: Option<&HashSet<Id>>) {
        let is_free =
            |single: &&Single| !single.is_helper && !self.claimed.contains(&single.value.node);
        let free: Vec<_> = list.singles.iter().filter(is_free).collect();
        let sizes = if list.singles.iter().all(|single| single.weight.degree() < 2) {
            4..=4
        } else {
            2..=8
        };
        for (size, stride) in sizes
            .rev()
            .flat_map(|size| (1..=MOST_IN_TURNS).map(move |stride| (size, stride)))
        {
            for span in free.windows((size - 1) * stride + 1) {
                let run = || span.iter().copied().step_by(stride);
                let unknown = run().filter(|single| !single.is_known).count();
                if unknown > usize::from(used.is_some())
                    || run().any(|single| self.claimed.contains(&single.value.node))
                {
                    continue;
                }
                let run: Vec<_> = run().collect();
                let place = |single: &Single| self.program.span(single.value.node);
                if run
                    .windows(2)
                    .any(|pair| place(pair[1]).start.abs_diff(place(pair[0]).end) > LONGEST_GAP)
                {
                    continue;
                }
                if let Some(set) = self.judge_run(list, &run, used) {
                    self.claim_weights(set, &run);
                }
            }
        }
    }

    /// Helpers stay free, since t³ may be a weight of several sets.
    fn claim_weights(&mut self, set: Set, run: &[&Single]) {
        for single in run {
            self.claimed
                .extend([single.value.node, self.program.resolve(single.value.node)]);
        }
        self.sets.push(set);
    }

    fn judge_run(
        &mut self,
        list: &List,
        run: &[&Single],
        used: Option<&HashSet<Id>>,
    ) -> Option<Set> {
        let weights: Vec<_> = run.iter().map(|single| single.weight.clone()).collect();
        self.expander.spend(4 * run.len() * run.len())?;
        let mut fits = fits(&weights, Among::WeightsAndKernels, list.tension.is_some());
        fits.retain(|fit| fit.misses.len() == usize::from(used.is_some()) && fit.is_in_order());
        let ids: Vec<_> = run.iter().map(|single| single.value.node).collect();
        let setting = fits
            .first()
            .and_then(|_| self.setting(&ids, View::of(list.parameter)))?;
        fits.sort_by_key(|fit| fit.cost(setting.own));
        // A symbol that only some have may be a constant, which completes a weight.
        let (first, count) = (&run[0].point, |point: &Point| {
            run.iter().filter(|other| other.point == *point).count()
        });
        let are_alike = count(first) == run.len()
            || run
                .iter()
                .all(|single| single.point.len() == first.len() && count(&single.point) == 1);
        let is_judged = |fit: &Fit| {
            let miss = Miss {
                fit,
                weights: &weights,
                setting,
            };
            match (used, &fit.entry.shape) {
                (None, _) => is_meant(fit, setting.near),
                (Some(_), Layout::Kernel(_)) => {
                    are_alike && miss.is_wrong_as_kernel(&self.bounds(&ids))
                }
                (Some(used), _) => {
                    are_alike
                        && is_even(self.program, &ids)
                        && miss.is_wrong_as_weights(
                            used.contains(&self.program.resolve(ids[fit.misses[0]])),
                        )
                }
            }
        };
        let fit = fits.into_iter().find(is_judged)?;
        let mut set = self.weight_set(list, fit, run);
        set.faults = self.blame_weights(&ids, &set);
        if ids
            .iter()
            .all(|id| self.program.continued.binary_search(id).is_err())
        {
            self.check_scale(&mut set, setting);
        }
        Some(set)
    }

    /// Claims exact sets whose weights stand in any order among their neighbours.
    fn find_scattered(&mut self, list: &List) {
        for (index, first) in list.singles.iter().enumerate() {
            if !first.is_known
                || first.weight.degree() < 2
                || self.claimed.contains(&first.value.node)
                || self.expander.spend(200).is_none()
            {
                continue;
            }
            let end = self.program.span(first.value.node).end;
            let is_free = |single: &&Single| {
                !self.claimed.contains(&single.value.node)
                    && self.program.span(single.value.node).start.abs_diff(end) < 3 * LONGEST_GAP
            };
            let window: Vec<_> = list.singles[index..]
                .iter()
                .take(2 * WINDOW)
                .filter(is_free)
                .take(WINDOW)
                .collect();
            let found = proposals(&first.weight, list.tension.is_some(), |entry| {
                Among::WeightsAndKernels.allows(entry)
            });
            let complete = found.into_iter().filter_map(|(entry, scale)| {
                let find = |row| {
                    window
                        .iter()
                        .copied()
                        .find(|single| single.weight.equals(row, scale))
                };
                let run: Vec<_> = entry.weights.iter().map(find).collect::<Option<_>>()?;
                let fit = Fit {
                    rows: (0..run.len()).collect(),
                    misses: Vec::new(),
                    entry,
                    scale,
                };
                // Steps on the way to something else are no set.
                (is_meant(&fit, self.words) && run.iter().any(|single| !single.is_helper))
                    .then_some((fit, run))
            });
            if let Some((fit, run)) = complete
                .min_by_key(|(fit, run)| (std::cmp::Reverse(run.len()), fit.cost(self.words)))
            {
                let set = self.weight_set(list, fit, &run);
                self.claim_weights(set, &run);
            }
        }
    }

    fn weight_set(&mut self, list: &List, fit: Fit, run: &[&Single]) -> Set {
        let sources = |single: &&Single| {
            self.expander
                .sources(single.value.node, View::of(list.parameter), None)
        };
        Set {
            values: run.iter().flat_map(sources).collect(),
            weights: run.iter().map(|single| single.weight.clone()).collect(),
            parameter: Some(list.parameter),
            tension: list.tension,
            faults: Vec::new(),
            stray: None,
            fit,
        }
    }

    /// The numbers in the conditions around `pieces`.
    fn bounds(&self, pieces: &[Id]) -> Vec<f64> {
        let (program, bounds) = (self.program, &self.program.bounds);
        let start = program
            .span(pieces[0])
            .start
            .saturating_sub(CONDITION_REACH);
        let end = program.span(pieces[pieces.len() - 1]).end + CONDITION_REACH;
        let near = bounds[bounds.partition_point(|&(at, _)| at < start)..].iter();
        near.take_while(|&&(at, _)| at < end)
            .map(|&(_, bound)| bound)
            .collect()
    }
}

/// Whether `ids` are about equally far apart. A wrong weight stands as near the others as they do
/// to each other.
fn is_even(program: &Program<'_>, ids: &[Id]) -> bool {
    let gap = |pair: &[Id]| (program.span(pair[1]).start).abs_diff(program.span(pair[0]).end);
    let gaps = || ids.windows(2).map(gap);
    let narrowest = gaps().min().unwrap_or(0);
    gaps().all(|gap| gap <= LONGEST_GAP.min(2 * narrowest + 80))
}

/// The cumulative Bézier weights are also the usual easing curves.
fn is_meant(fit: &Fit, words: Words) -> bool {
    !(fit.entry.is_cumulative() && fit.entry.is(Words::BEZIER)) || words.has(Words::CUMULATIVE)
}
