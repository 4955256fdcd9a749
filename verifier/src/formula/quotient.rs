//! Formulas that are right on paper, and wrong in a language that divides integers.

use std::collections::HashSet;
use std::ops::Range;

use super::{Fault, Search};
use crate::algebra::{Number, Weight};
use crate::program::{Id, Program, Shape};
use crate::read::Code;

impl Search<'_> {
    /// Gives a fault for each `1/6` to the right sets that are in `code` and end within `own`.
    pub(super) fn blame_quotients(&mut self, code: &mut Code<'_>, own: &Range<usize>) {
        let ends = self.sets.iter().map(|set| self.extent(&set.values).end);
        let mut ends: Vec<_> = ends.zip(0..).filter(|(end, _)| own.contains(end)).collect();
        ends.sort_unstable();
        for (end, index) in ends {
            let set = &mut self.sets[index];
            if set.faults.is_empty() && code.holds(end.saturating_sub(1)) {
                set.faults = quotients(self.program, &set.values);
            }
        }
    }
}

/// The quotients that lose a remainder, in `values` and in the constants that those name.
fn quotients(program: &Program<'_>, values: &[Id]) -> Vec<Fault> {
    // A macro's text takes the type of what stands before it, so only assignments count.
    let is_assigned_constant = |id: Id| match &program.nodes[id].shape {
        Shape::Definition { name, value } => {
            let between = program.text.get(name.end..program.span(*value).start);
            program.nodes[id].constant.is_some() && between.is_some_and(|text| text.contains('='))
        }
        _ => false,
    };
    let (mut parts, mut seen, mut faults) = (values.to_vec(), HashSet::new(), Vec::new());
    while let Some(id) = parts.pop() {
        let node = &program.nodes[id];
        match &node.shape {
            _ if !seen.insert(id) => continue,
            Shape::Use(target) if !is_assigned_constant(*target) => continue,
            Shape::Product(factors) => {
                let span = |&second: &Id| node.span.start..program.span(second).end;
                let fault = |span| truncation(program.text, span);
                faults.extend(factors.get(1).map(span).and_then(fault));
            }
            _ => {}
        }
        parts.extend(node.children());
    }
    faults.sort_by_key(|fault| fault.span.start);
    faults
}

/// The fault, if `span` is one integer over another that does not divide it.
fn truncation(text: &str, span: Range<usize>) -> Option<Fault> {
    let (top, bottom) = text.get(span.clone())?.split_once('/')?;
    let whole = |digits: &str| digits.replace(' ', "").parse::<i32>().ok().map(f64::from);
    let (top, bottom) = (whole(top)?, whole(bottom)?);
    let expected = Number::new(top) * Number::new(bottom).inverse()?;
    // A cast or a suffix may make either of them another kind of number.
    let is_typed = text[..span.start].trim_end().ends_with(')')
        || text[span.end..].starts_with(|c: char| c.is_alphabetic() || c == '_');
    (top % bottom != 0.0 && !is_typed).then(|| Fault {
        span,
        subject: "this quotient of integers".to_owned(),
        written: Weight::constant(Number::new((top / bottom).trunc() + 0.0)),
        expected: Weight::constant(expected),
    })
}
