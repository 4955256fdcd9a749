//! When a formula that one edit turns into a basis is wrong, and not something else that is right.

use std::collections::HashSet;
use std::ops::Range;

use super::circuit::{Circuit, Edit, Form, NEW_POINT};
use super::fit::{Fit, TENSION};
use super::points::{Attempt, own_symbols};
use super::repair::Suspect;
use super::setting::Setting;
use super::{Fault, Search, Set};
use crate::algebra::{Mix, Weight};
use crate::identity::Identity;
use crate::program::{Id, Shape, UNNAMED};
use crate::read::Words;

/// How many bytes may lie between two coordinates of one formula.
const SIBLING_REACH: usize = 600;

/// Whether a block or a function ends in the part `between` of `text`.
fn ends_a_block(text: &str, between: Range<usize>) -> bool {
    (text.get(between)).is_some_and(|text| text.contains('}') || text.contains("def "))
}

/// A value that is exactly a basis.
pub struct Witness {
    pub value: Id,
    pub identity: Identity,
    /// None, unless each weight has a point of its own.
    pub points: Vec<Id>,
}

/// An edit that gives a basis.
pub struct Slip<'s> {
    pub suspect: &'s Suspect,
    pub circuit: &'s Circuit<'s>,
    pub gate: usize,
    pub edit: Edit,
    /// The value of each gate as it is written, and with the edit.
    pub before: &'s [Mix],
    pub after: &'s [Mix],
    pub attempt: Attempt,
}

/// A formula as it is written, beside the basis that it nearly is.
struct Case<'s> {
    slip: &'s Slip<'s>,
    /// The written weight of each point of the basis, and those that differ.
    weights: Vec<Weight>,
    misses: Vec<usize>,
    /// The terms that have none of those points, or several.
    strays: Mix,
    setting: Setting,
    /// The points of the right formulas of the same basis that stand beside it.
    siblings: Vec<Id>,
}

impl Case<'_> {
    fn fit(&self) -> &Fit {
        &self.slip.attempt.fit
    }

    fn wanted(&self, index: usize) -> &Weight {
        &self.slip.attempt.reading.mix.0[index].1
    }

    fn is_bezier_curve(&self) -> bool {
        self.fit().entry.is(Words::BEZIER) && self.fit().entry.identity.derivative == 0
    }

    fn has_sibling(&self) -> bool {
        !self.siblings.is_empty()
    }

    fn is_at_end(&self, index: usize) -> bool {
        let fit = self.fit();
        fit.entry.is(Words::HERMITE) || [0, self.weights.len() - 1].contains(&fit.rows[index])
    }

    /// Whether moving all points still moves the result alike, so that it is a curve of some kind.
    fn is_affine(&self) -> bool {
        let fit = self.fit();
        let points = (0..self.weights.len()).filter(|&at| fit.entry.order(fit.rows[at]) == 0);
        let others = self.strays.0.iter().map(|(_, weight)| weight);
        self.strays.0.iter().all(|(point, _)| point.len() == 1)
            && Weight::sum(points.map(|at| &self.weights[at]).chain(others)).degree() == 0
    }

    /// Whether the words say enough. The smaller a basis is, the likelier is a chance likeness.
    fn is_expected(&self) -> bool {
        let (fit, setting) = (self.fit(), self.setting);
        let (own, near, wide) = (setting.own, setting.near, setting.wide);
        let (entry, curves) = (&fit.entry, Words::ANY_BASIS | Words::CURVE);
        let is_derivative = entry.identity.derivative > 0;
        let is_called_derivative = is_derivative && near.has(Words::DERIVATIVE);
        let has_usual_scale = fit.is_unscaled()
            || fit.scale.is(entry.denominator)
            || is_called_derivative
            || (is_derivative && self.slip.suspect.form != Form::Points);
        let is_likely = near.has(Words::ANY_BASIS) || entry.is_named(wide);
        let is_named_enough = match (self.weights.len(), entry.degree()) {
            _ if entry.tension.is_some() && self.slip.attempt.tension.is_none() => {
                entry.is_named(own)
            }
            (3, _) if self.slip.suspect.form != Form::Points => entry.is_named(own),
            (3, 1) => {
                entry.is_named(if entry.is(Words::BEZIER) { wide } else { near })
                    && is_called_derivative
            }
            (3, _) => entry.is_named(if self.is_affine() { near } else { wide }),
            (_, 1) => is_likely && (is_called_derivative || self.slip.suspect.form == Form::Points),
            _ if self.slip.suspect.form == Form::Weights => near.has(curves),
            _ => is_likely || (wide.has(curves) && !(self.is_bezier_curve() && self.is_affine())),
        };
        self.has_sibling() || (has_usual_scale && is_named_enough)
    }

    /// Whether helpers that pass for the points of one basis are meant to make this other one.
    fn is_more_than(&self, known: Identity) -> bool {
        let entry = &self.fit().entry;
        let is_rescaled = match self.slip.edit {
            Edit::Number(_) => true,
            Edit::Times(factor) => factor.value > 0.0,
            _ => false,
        };
        // Tangents of two lengths make a right Hermite curve, and do not say which tension is meant.
        let is_named = match is_rescaled {
            true => {
                entry.is_named(self.setting.own)
                    && (entry.tension.is_none() || self.slip.attempt.tension.is_some())
            }
            false => entry.is_named(self.setting.near),
        };
        (entry.is(Words::CATMULL_ROM) && is_named) || entry.identity.derivative > known.derivative
    }

    /// Whether the name that is replaced has a part to play here. Any other may be a helper that
    /// was not understood, or a second parameter.
    fn replaces_known_name(&self) -> bool {
        let Slip { circuit, gate, .. } = *self.slip;
        let old = circuit.meaning(gate);
        circuit.gates[old].has_parameter
            || self.change_of_symbols().1 == 0
            || self.siblings.contains(&circuit.gates[old].id)
    }

    /// Whether the edit takes a helper that the formula does not use from another function.
    fn borrows_a_helper(&self) -> bool {
        let Slip { circuit, gate, .. } = *self.slip;
        let span = |gate: usize| circuit.program.span(circuit.gates[gate].id);
        matches!(self.slip.edit, Edit::Name(new) | Edit::TimesName(new) if {
            new > circuit.root
                && ends_a_block(circuit.program.text, span(new).end..span(gate).start)
        })
    }

    /// How many symbols the edit brings in, and how many it drops.
    fn change_of_symbols(&self) -> (usize, usize) {
        let symbols =
            |values: &[Mix]| HashSet::<Id>::from_iter(values[self.slip.circuit.root].symbols());
        let (old, new) = (symbols(self.slip.before), symbols(self.slip.after));
        (new.difference(&old).count(), old.difference(&new).count())
    }

    /// Whether the edit leaves it a formula of the same points, give or take one.
    fn keeps_its_points(&self) -> bool {
        let (gained, dropped) = self.change_of_symbols();
        let is_point = self.slip.circuit.is_point(self.slip.gate);
        gained <= 1 && dropped <= usize::from(is_point)
    }

    /// Whether a point is used twice on purpose: as both ends of a loop, as a double handle, or in a
    /// midpoint or a reflection. Nobody writes `a - a`, though, and nobody means `a + a`.
    fn repeats_a_point(&self) -> bool {
        let Slip { circuit, gate, .. } = *self.slip;
        let Edit::Name(new) = self.slip.edit else {
            return false;
        };
        let sum = circuit.sum_around(gate);
        let cancels = sum.is_some_and(|sum| self.slip.before[sum].clone().pruned().0.is_empty());
        let doubles =
            sum.is_some_and(|sum| !circuit.gates[sum].has_parameter && circuit.mentions(sum, new));
        let lacks_point = self.change_of_symbols().0 > 0;
        let is_merged = self.is_affine() || self.strays.0.is_empty() && circuit.is_point(gate);
        doubles || (lacks_point && is_merged && !cancels)
    }

    /// Whether a term may lack its point because that is 1, as at the end of an easing curve, or
    /// lack its weight because the other points are relative to it.
    fn has_plain_end(&self) -> bool {
        let (&[index], false) = (&self.misses[..], self.slip.suspect.form == Form::Weights) else {
            return false;
        };
        let (weight, is_end) = (&self.weights[index], self.is_at_end(index));
        match self.slip.edit {
            Edit::TimesName(NEW_POINT) => {
                (is_end || self.weights.len() == 3) && !self.has_sibling()
            }
            _ => {
                let is_start = !self.wanted(index).get(0).is_zero();
                weight.degree() == 0
                    && !weight.is_zero()
                    && is_end
                    && (is_start || !self.has_sibling())
            }
        }
    }

    /// Whether one weight, or whole coefficients, are only off by a factor. That may come later or
    /// belong to a point, which the rules for near misses have weighed.
    fn only_differs_in_scale(&self) -> bool {
        let fit = self.fit();
        let is_multiple = |power: usize| {
            let wanted = (0..self.weights.len()).map(|index| self.wanted(index).get(power));
            let wanted = Weight(wanted.collect());
            let written = Weight(self.weights.iter().map(|one| one.get(power)).collect());
            (&written - &wanted).is_zero() || written.ratio(&wanted).is_some()
        };
        self.strays.0.is_empty()
            && match (self.slip.suspect.form, &self.misses[..]) {
                (Form::Rows(_), _) => (0..=fit.entry.degree()).all(is_multiple),
                (_, &[index]) => {
                    self.slip.suspect.known_as.is_none()
                        && self.weights[index].ratio(self.wanted(index)).is_some()
                }
                _ => false,
            }
    }

    /// Whether it is a blend of its points with an eased parameter in some step.
    fn is_eased(&self) -> bool {
        let is_share =
            |weight: &Weight| (1..8).all(|at| weight.at(f64::from(at) / 8.0).value >= 0.0);
        let degree = self.weights.iter().map(Weight::degree).max();
        self.is_bezier_curve()
            && self.is_affine()
            && degree > Some(self.fit().entry.degree())
            && self.weights.iter().all(is_share)
    }

    /// Whether the values of a run are each a part of the set, in its order.
    fn is_run(&self) -> bool {
        let (Slip { circuit, gate, .. }, fit) = (self.slip, self.fit());
        match self.slip.suspect.form {
            Form::Points => true,
            Form::Weights => {
                let mix = &self.slip.attempt.reading.mix;
                let points = mix.0.iter().map(|(point, _)| point);
                let mut rows: Vec<_> = points.zip(&fit.rows).collect();
                rows.sort_unstable();
                let fit = Fit {
                    rows: rows.iter().map(|&(_, &row)| row).collect(),
                    ..fit.clone()
                };
                fit.is_in_order()
                    && rows.len() == circuit.outputs.len()
                    && rows.iter().all(|(point, _)| point.len() == 1)
            }
            // A plain name may be any neighbour.
            Form::Rows(_) => {
                let is_whole = |&output: &usize| {
                    let inputs = &circuit.gates[output].inputs;
                    output == *gate
                        || circuit.program.is_definition(circuit.gates[output].id)
                            && inputs == &[*gate]
                };
                fit.rows.len() > 3
                    && !(matches!(circuit.shape(*gate), Shape::Use(_))
                        && circuit.outputs.iter().any(is_whole))
            }
        }
    }

    fn is_wrong(&self) -> bool {
        let known_as = self.slip.suspect.known_as;
        let is_renamed = matches!(self.slip.edit, Edit::Name(_));
        !self.misses.is_empty()
            && self.is_run()
            && self.keeps_its_points()
            && self.is_expected()
            && known_as.is_none_or(|known| self.is_more_than(known))
            && (!is_renamed || self.replaces_known_name())
            && !self.borrows_a_helper()
            && !self.repeats_a_point()
            && !self.has_plain_end()
            && !self.only_differs_in_scale()
            && !self.is_eased()
    }
}

impl Search<'_> {
    /// The wrong set that `slip` shows its formula to be, if it does.
    pub(super) fn judge_slip(&mut self, slip: Slip<'_>) -> Option<Set> {
        let (circuit, attempt, suspect) = (slip.circuit, &slip.attempt, slip.suspect);
        let values = Vec::from_iter(suspect.values.iter().copied().chain(circuit.helpers()));
        let mut written = slip.before[circuit.root].clone().pruned();
        if let Some(symbol) = attempt.tension {
            written = written.with(symbol, &Mix::constant(TENSION))?;
        }
        let points = || attempt.reading.mix.0.iter().map(|(point, _)| point);
        let weights: Vec<_> = points().map(|point| written.weight(point)).collect();
        written
            .0
            .retain(|(own, _)| points().all(|point| point != own));
        self.expander.spend(200)?;
        let differs = |&at: &usize| !(&weights[at] - &attempt.reading.mix.0[at].1).is_zero();
        let case = Case {
            slip: &slip,
            misses: (0..weights.len()).filter(differs).collect(),
            weights,
            strays: written,
            setting: Setting::of(self.program.text, &self.extent(&values), self.names),
            siblings: self.siblings(suspect, attempt.fit.entry.identity),
        };
        case.is_wrong().then(|| Set {
            faults: self.faults(&case),
            stray: self.stray(&case),
            fit: Fit {
                misses: case.misses.clone(),
                ..attempt.fit.clone()
            },
            weights: case.weights.clone(),
            parameter: suspect.parameter,
            tension: attempt.tension,
            values,
        })
    }

    /// The points of the exact values in the same block as `suspect` that are the basis `identity`.
    fn siblings(&self, suspect: &Suspect, identity: Identity) -> Vec<Id> {
        let (program, value) = (self.program, suspect.values[0]);
        let own = program.span(value);
        let is_sibling = |other: &&Witness| {
            let span = program.span(other.value);
            let between = span.end.min(own.end)..span.start.max(own.start);
            suspect.form == Form::Points
                && other.value != value
                && other.identity == identity
                && between.end <= between.start + SIBLING_REACH
                && !ends_a_block(program.text, between)
        };
        let at = (self.witnesses).partition_point(|other| other.value < value);
        let near = self.witnesses[at.saturating_sub(3)..].iter().take(7);
        let points = near.filter(is_sibling).flat_map(|other| &other.points);
        points.copied().collect()
    }

    /// The helper in t alone that has the slip, or else the weights that it spoils.
    fn faults(&self, case: &Case<'_>) -> Vec<Fault> {
        let (program, slip) = (self.program, case.slip);
        let (circuit, mix) = (slip.circuit, &slip.attempt.reading.mix);
        let around = || circuit.around(slip.gate);
        let is_value = |&gate: &usize| {
            program.is_definition(circuit.gates[gate].id) || circuit.outputs.contains(&gate)
        };
        let is_term = |&gate: &usize| {
            let is_sum = |user| matches!(circuit.shape(user), Shape::Sum(_));
            is_value(&gate) || circuit.users(gate).any(is_sum)
        };
        let id = |gate: Option<usize>| circuit.gates[gate.unwrap_or(slip.gate)].id;
        let span = program.span(id(around().find(is_term)));
        let bare = |mix: &Mix| {
            let mix = mix.clone().pruned();
            mix.symbols()
                .next()
                .is_none()
                .then(|| mix.weight(&Vec::new()))
        };
        if let Some(value) = around().find(is_value)
            && let Some((written, expected)) =
                bare(&slip.before[value]).zip(bare(&slip.after[value]))
        {
            let subject = match program.is_definition(id(Some(value))) {
                true => format!("`{:.40}`", program.name(id(Some(value)))),
                false => "this weight".to_owned(),
            };
            return vec![Fault {
                span,
                subject,
                written,
                expected,
            }];
        }
        let fault = |&index: &usize| {
            let point = own_symbols(mix, &mix.0[index].0);
            Fault {
                span: span.clone(),
                subject: match point.contains(&UNNAMED) {
                    true => "the weight of the missing point".to_owned(),
                    false => format!("the weight of `{:.40}`", self.point_name(&point)),
                },
                written: case.weights[index].clone(),
                expected: case.wanted(index).clone(),
            }
        };
        case.misses.iter().map(fault).collect()
    }

    fn stray(&self, case: &Case<'_>) -> Option<String> {
        let (point, _) = case.strays.0.first()?;
        let point = own_symbols(&case.slip.attempt.reading.mix, point);
        let name = self.point_name(&point);
        Some(match point.len() {
            0 => "a term has no point".to_owned(),
            1 => format!("`{name:.40}` is not one of them"),
            _ => format!("a term has the product `{name:.60}`"),
        })
    }
}
