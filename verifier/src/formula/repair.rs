//! Looks for the one token whose change makes a formula exactly a basis.
//!
//! A slip may spoil every weight, or leave a term with two points or none, and then no comparison of
//! weights finds the basis that was meant. So each formula that is still unexplained is worked out
//! again with every edit of one token. The [`super::sieve`] rules out nearly all edits, the rest
//! are expanded, and [`super::slip`] judges those that give a basis.

use std::collections::HashSet;

use super::circuit::{COMPLEMENT, Circuit, Edit, Form, NEW_POINT};
use super::expand::{Reading, View};
use super::fit::Among;
use super::points::{Attempt, are_points};
use super::sieve::{Shares, Total};
use super::slip::Slip;
use super::{Search, Set};
use crate::algebra::Mix;
use crate::identity::Identity;
use crate::program::{Id, Shape};

/// The most gates in a formula, helpers beside it that it may have lost, and edits that are expanded.
const MOST_GATES: usize = 400;
const MOST_UNUSED: usize = 12;
const MOST_EDITS: usize = 16;
/// How many bytes before a formula such a helper may be.
const HELPER_REACH: usize = 1000;
/// The most symbols in a formula: its points, a step, a tension and a stray name.
const MOST_SYMBOLS: usize = 10;

/// Values that may be a basis with a slip in it.
#[derive(Clone, Debug)]
pub struct Suspect {
    pub values: Vec<Id>,
    pub form: Form,
    pub parameter: Option<Id>,
    /// What it is with some helpers taken for points, if that is exact.
    pub known_as: Option<Identity>,
    /// Whether some set has claimed it, which a repair would explain better.
    pub is_claimed: bool,
}

impl<'p> Search<'p> {
    /// Puts a wrong set in the place of each suspect that one edit mends.
    pub(super) fn repair(&mut self) {
        self.witnesses.sort_by_key(|witness| witness.value);
        let (mut mended, mut sets) = (HashSet::new(), Vec::new());
        for suspect in std::mem::take(&mut self.suspects) {
            let is_taken =
                |id| mended.contains(id) || (!suspect.is_claimed && self.claimed.contains(id));
            let is_unfinished = |id| self.program.continued.binary_search(id).is_ok();
            if (suspect.values.iter()).any(|id| is_taken(id) || is_unfinished(id)) {
                continue;
            }
            let mut depths = self.depths(&suspect).into_iter();
            let set = depths.find_map(|opened| self.repair_at(&suspect, opened));
            if let Some(set) = set.flatten().filter(|set| !self.is_divided_by_its_sum(set)) {
                mended.extend(set.values.iter().copied());
                sets.push(set);
            }
        }
        // Its inner steps and its weights are part of it.
        (self.sets).retain(|set| !set.values.iter().all(|id| mended.contains(id)));
        self.sets.extend(sets);
    }

    /// How far helpers are opened in turn: to each depth beyond which there are more symbols.
    fn depths(&mut self, suspect: &Suspect) -> Vec<Id> {
        let (Form::Points, Some(parameter)) = (suspect.form, suspect.parameter) else {
            return vec![0];
        };
        let view = View::of(parameter);
        let mix = self.expander.open(suspect.values[0], view);
        let readings = self.expander.readings(mix, view);
        let count = |reading: &Reading| HashSet::<Id>::from_iter(reading.mix.symbols()).len();
        let counts: Vec<_> = readings.iter().map(count).collect();
        let is_likely = |&at: &usize| {
            let mut weights = readings[at].mix.0.iter().map(|(_, weight)| weight);
            (2..=MOST_SYMBOLS).contains(&counts[at])
                && counts.get(at + 1).is_none_or(|&next| next > counts[at])
                && weights.any(|weight| weight.terms().count() > 1)
        };
        let mut likely: Vec<_> = (0..readings.len()).filter(is_likely).collect();
        likely.sort_by_key(|&at| counts[at].max(4));
        likely.truncate(4);
        let depth = |at: usize| match at + 1 == readings.len() {
            true => 0,
            false => readings[at].opened.unwrap_or(Id::MAX),
        };
        likely.into_iter().map(depth).collect()
    }

    /// The wrong set that `suspect` is with its helpers from `opened` on opened, or `Some(None)` if
    /// it is right there.
    fn repair_at(&mut self, suspect: &Suspect, opened: Id) -> Option<Option<Set>> {
        let view = View {
            parameter: suspect.parameter,
            ..View::default()
        };
        let (values, form) = (&suspect.values, suspect.form);
        let mut circuit = Circuit::new(&mut self.expander, values, form, view, opened)?;
        // What is built on a whole right curve, and is of no higher degree, is some other thing.
        let mut helpers: Vec<_> = circuit.helpers().collect();
        helpers.retain(|&id| self.expander.depends(id, view));
        let sizes = helpers.iter().map(|&id| self.exact_size(id));
        let inner = sizes.max().unwrap_or(0);
        if let Some(parameter) = view.parameter
            && usize::from(self.expander.leaves.degree(values[0], parameter)) < inner
        {
            return None;
        }
        self.take_unused_helpers(&mut circuit, values[0]);
        (circuit.gates.len() <= MOST_GATES).then_some(())?;
        let shares: Vec<Shares> = circuit.values()?;
        let may_be_right = shares[circuit.root].may_be_basis();
        let edits = self.likely_edits(&circuit, shares)?;
        (may_be_right || !edits.is_empty()).then_some(())?;
        self.expander.spend(10 * circuit.gates.len())?;
        let before: Vec<Mix> = circuit.values()?;
        if let Some(right) = self.exact(&before[circuit.root], view, form).first() {
            let is_known = Some(right.fit.entry.identity) == suspect.known_as;
            return (!is_known).then_some(None);
        }
        let (mut after, mut best) = (before.clone(), None::<Set>);
        for (gate, edit) in edits.into_iter().take(MOST_EDITS) {
            let above = circuit.above(gate);
            if self.expander.spend(12 * above.len()).is_none() {
                break;
            }
            if circuit
                .update(&mut after, gate, Some(edit), &above)
                .is_some()
            {
                let attempts = self.exact(&after[circuit.root], view, form).into_iter();
                for attempt in attempts.filter(|attempt| attempt.fit.rows.len() > inner) {
                    // Of two readings, the likelier keeps more points, or else keeps them in order.
                    let merit = (attempt.fit.rows.len(), attempt.fit.is_in_order());
                    let is_as_good =
                        |set: &Set| (set.weights.len(), set.fit.is_in_order()) >= merit;
                    if best.as_ref().is_some_and(is_as_good) {
                        continue;
                    }
                    let slip = Slip {
                        suspect,
                        circuit: &circuit,
                        gate,
                        edit,
                        before: &before,
                        after: &after,
                        attempt,
                    };
                    best = self.judge_slip(slip).or(best);
                }
            }
            for &changed in above.iter().chain([&gate]) {
                after[changed].clone_from(&before[changed]);
            }
        }
        best.map(Some)
    }

    /// Adds the definitions just before `value`, since a slip may have dropped the only use of one.
    fn take_unused_helpers(&mut self, circuit: &mut Circuit<'p>, value: Id) {
        let program = self.program;
        let start = program.span(value).start;
        let is_near = |&id: &Id| program.span(id).end.abs_diff(start) < HELPER_REACH;
        let earlier = (value.saturating_sub(MOST_GATES)..value).rev();
        let helpers = earlier.filter(|&id| program.is_definition(id));
        for helper in helpers.take_while(is_near).take(MOST_UNUSED) {
            let is_small =
                self.expander.leaves.of(helper).len() < 20 && self.exact_size(helper) < 4;
            if is_small && circuit.gates.len() < MOST_GATES / 2 {
                circuit.take(&mut self.expander, helper);
            }
        }
    }

    /// The edits that pass the sieve, the likeliest first. `shares` are those of the gates.
    fn likely_edits(
        &mut self,
        circuit: &Circuit<'_>,
        mut shares: Vec<Shares>,
    ) -> Option<Vec<(usize, Edit)>> {
        let (names, mut totals) = (circuit.names(), circuit.values::<Total>()?);
        let (root, mut found) = (circuit.root, Vec::new());
        for gate in circuit.written() {
            let mut edits = circuit.edits(gate, &names);
            if edits.is_empty() {
                continue;
            }
            let (above, count) = (circuit.above(gate), edits.len());
            circuit.sift(&mut totals, (gate, &above), &mut edits, Total::is_balanced)?;
            (self.expander).spend((root + (count + 4 * edits.len()) * above.len()) / 16)?;
            if !edits.is_empty() {
                circuit.sift(
                    &mut shares,
                    (gate, &above),
                    &mut edits,
                    Shares::may_be_basis,
                )?;
            }
            found.extend(edits.into_iter().map(|edit| (gate, edit)));
        }
        found.sort_by_key(|&(gate, edit)| {
            let rank = match edit {
                Edit::Times(factor) if factor.value < 0.0 => 0,
                Edit::Name(NEW_POINT) | Edit::TimesName(NEW_POINT) => 4,
                Edit::Times(_) => 3,
                Edit::Name(COMPLEMENT) | Edit::TimesName(_) | Edit::Number(_) => 2,
                Edit::Name(_) | Edit::Exponent(_) => 1,
            };
            // A factor for a whole sum would need brackets too.
            (matches!(circuit.shape(gate), Shape::Sum(_)), rank)
        });
        Some(found)
    }

    /// The bases that `mix` is, with a point for each weight.
    fn exact(&mut self, mix: &Mix, view: View, form: Form) -> Vec<Attempt> {
        let reading = Reading {
            mix: mix.clone().pruned(),
            opened: None,
        };
        if reading.mix.0.iter().any(|(point, _)| point.is_empty()) {
            return Vec::new();
        }
        let among = match form {
            Form::Rows(1) => Among::WeightsAndSteps,
            _ => Among::Weights,
        };
        let mut attempts = self.attempts(vec![reading], view, among);
        attempts.retain(|Attempt { fit, reading, .. }| {
            fit.is_exact() && !fit.entry.is_cumulative() && are_points(&reading.mix, fit)
        });
        attempts.sort_by_key(|attempt| !attempt.fit.is_unscaled());
        attempts
    }
}
