//! Turns sets into findings: one for each place, however many coordinates repeat it.

use std::ops::Range;

use super::catalogue::Shape as Layout;
use super::expand::View;
use super::finding::{Formula, WrongTerm};
use super::fit::TENSION;
use super::judge::jump;
use super::setting::Setting;
use super::{Search, Set};
use crate::algebra::{Number, Weight};
use crate::finding::Warning;
use crate::program::{Id, Shape};
use crate::read::Words;

/// How many bytes before its use a helper still counts as part of a formula.
const HELPER_REACH: usize = 2000;
/// The most bytes between two coordinates of one formula.
const LONGEST_BREAK: usize = 60;

impl Search<'_> {
    /// From the first of `values` that is near the last, to that last.
    pub(super) fn extent(&self, values: &[Id]) -> Range<usize> {
        let program = self.program;
        let start = |&id: &Id| match &program.nodes[id].shape {
            Shape::Definition { name, .. } => name.start,
            _ => program.span(id).start,
        };
        let (last, end) = values
            .iter()
            .map(|id| (start(id), program.span(*id).end))
            .max_by_key(|&(_, end)| end)
            .unwrap_or_default();
        values
            .iter()
            .map(start)
            .filter(|start| start + HELPER_REACH >= last)
            .min()
            .unwrap_or(last)..end
    }

    pub(super) fn setting(&mut self, values: &[Id], view: View) -> Option<Setting> {
        self.expander.spend(200)?;
        let sources: Vec<_> = values
            .iter()
            .flat_map(|&id| self.expander.sources(id, view, None))
            .collect();
        Some(Setting::of(
            self.program.text,
            &self.extent(&sources),
            self.names,
        ))
    }

    /// The findings, in the order of their ends.
    pub(super) fn formulas(&self) -> Vec<Formula> {
        let mut all: Vec<_> = self.sets.iter().map(|set| self.formula(set)).collect();
        all.sort_by_key(|formula| (formula.span.end, formula.span.start));
        let mut merged: Vec<Formula> = Vec::new();
        for next in all {
            let is_same = |other: &&mut Formula| {
                let between = self
                    .program
                    .text
                    .get(other.span.end..next.span.start)
                    .unwrap_or("");
                other.name == next.name
                    && other.is_correct() == next.is_correct()
                    && between.len() <= LONGEST_BREAK
                    && between.matches('\n').count() <= 1
            };
            match merged.iter_mut().rev().take(3).find(is_same) {
                Some(other) => other.absorb(next),
                None => merged.push(next),
            }
        }
        merged
    }

    fn formula(&self, set: &Set) -> Formula {
        let (program, entry) = (self.program, &set.fit.entry);
        let parameter = set.parameter.map(|id| program.name(id));
        let name = parameter
            .filter(|name| name.len() <= 24 && !name.contains(['\n', '\r']))
            .unwrap_or("t");
        let given = set.tension.map_or(String::new(), |id| {
            format!("with {:.24} = {TENSION}, ", program.name(id))
        });
        let term = |fault: &super::Fault| WrongTerm {
            line: 0,
            span: fault.span.clone(),
            subject: format!("{given}{}", fault.subject),
            written: fault.written.spelled(name),
            expected: fault.expected.spelled(name),
        };
        let title = entry.identity.to_string();
        let title = title.split(" (").next().unwrap_or(&title);
        let mut title = match entry.shape {
            Layout::Kernel(_) => title.replace("basis", "kernel"),
            _ => title.to_owned(),
        };
        if let Some(tension) = entry.tension {
            let tension = set.tension.map_or(tension.to_string(), |id| {
                format!("`{:.24}`", program.name(id))
            });
            title = format!(
                "{} with tension {tension}",
                title.replace("Catmull-Rom", "cardinal")
            );
        }
        let mut span = self.extent(&set.values);
        for fault in &set.faults {
            span = span.start.min(fault.span.start)..span.end.max(fault.span.end);
        }
        // The sign of a derivative depends on which end its parameter starts from.
        let is_mirrored = entry.identity.derivative % 2 == 1 && set.fit.scale.value < 0.0;
        let scale = if is_mirrored {
            -set.fit.scale
        } else {
            set.fit.scale
        };
        Formula {
            line: 0,
            end_line: 0,
            name: title,
            family: if entry.tension.is_some() {
                "cardinal"
            } else {
                entry.identity.family()
            },
            degree: entry.identity.degree,
            derivative: entry.identity.derivative,
            form: entry.identity.form,
            scale: (!scale.is(1.0)).then(|| scale.to_string()),
            wrong_terms: set.faults.iter().map(term).collect(),
            property: (!set.faults.is_empty()).then(|| format!("{given}{}", property(set, name))),
            warnings: self.warnings(set, &span),
            span,
        }
    }

    fn warnings(&self, set: &Set, span: &Range<usize>) -> Vec<Warning> {
        let (program, entry) = (self.program, &set.fit.entry);
        let warning = |span, message| Warning {
            line: 0,
            span,
            message,
        };
        let mut warnings = Vec::new();
        // Any spline may be drawn as Bézier or Hermite pieces, but not as another spline's.
        let setting = Setting::of(program.text, span, self.names);
        let is_spline =
            (entry.is(Words::B_SPLINE) || entry.is(Words::CATMULL_ROM)) && entry.degree() > 1;
        if let Some(named) = setting
            .header
            .family()
            .filter(|&named| named != Words::HERMITE)
            && is_spline
            && !entry.is_named(setting.own)
        {
            let message = format!("the function has the name of the {} basis", named.title());
            warnings.push(warning(program.span(set.values[0]), message));
        }
        let mut parts = set.values.clone();
        while let Some(id) = parts.pop() {
            let node = &program.nodes[id];
            if !matches!(node.shape, Shape::Use(_)) {
                parts.extend(node.children());
            }
            if let (Shape::Number, Some(number)) = (&node.shape, node.constant)
                && let Some((top, bottom)) = number.fraction()
                && bottom <= entry.denominator
                && number.error > 1e-6
                && top / bottom - number.value > 0.55 * number.error
                && program.name(id).len() > 4
            {
                warnings.push(warning(
                    program.span(id),
                    format!("cut off, not rounded: this is {number}"),
                ));
            }
        }
        warnings.sort_by_key(|warning| warning.span.start);
        warnings.dedup();
        warnings
    }
}

/// The first property of the basis that the written weights lack.
fn property(set: &Set, name: &str) -> String {
    if let Some(stray) = &set.stray {
        return format!("the result is not a weighted sum of its points: {stray}");
    }
    let (fit, weights) = (&set.fit, &set.weights);
    let (entry, count) = (&fit.entry, weights.len());
    if let Some((at, left, right)) = jump(fit, weights) {
        return format!(
            "at {name} = {} the kernel jumps from {left} to {right}",
            Number::new(at)
        );
    }
    let points = || (0..count).filter(|&index| entry.order(fit.rows[index]) == 0);
    let sum = Weight::sum(points().map(|index| &weights[index]));
    let total = Weight::sum(points().map(|index| &entry.weights[fit.rows[index]]));
    let scale = if fit.is_exact() {
        Number::ONE
    } else {
        fit.scale
    };
    if total.degree() == 0 && entry.shape == Layout::Weights && !sum.equals(&total, scale) {
        let subject = if entry.is(Words::HERMITE) {
            "the weights of the two positions"
        } else {
            "these weights"
        };
        return format!(
            "{subject} sum to {}, not to {}",
            sum.spelled(name),
            total.scaled(scale).spelled(name)
        );
    }
    let degree = weights.iter().map(Weight::degree).max().unwrap_or(0);
    if degree != entry.degree() {
        return format!("these weights have degree {degree}, not {}", entry.degree());
    }
    for &index in &fit.misses {
        let (mut written, mut wanted) = (weights[index].clone(), fit.wanted(index));
        let ends = match &entry.shape {
            Layout::Kernel(spans) => spans[fit.rows[index]],
            _ => (0.0, 1.0),
        };
        for quantity in ["value", "slope", "second derivative"] {
            let differs = |&end: &f64| !(written.at(end) - wanted.at(end)).is_zero();
            if let Some(end) = [ends.0, ends.1].into_iter().find(differs) {
                return format!(
                    "at {name} = {} a weight has the {quantity} {}, not {}",
                    Number::new(end),
                    written.at(end),
                    wanted.at(end)
                );
            }
            (written, wanted) = (written.derivative(), wanted.derivative());
        }
    }
    format!("the result is not that of the {}", entry.identity)
}
