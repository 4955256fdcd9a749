//! The changes of one token that might undo a slip.

use std::sync::LazyLock;

use super::circuit::{COMPLEMENT, Circuit, Edit, NEW_POINT, Operation, PARAMETER};
use crate::algebra::Number;
use crate::program::Shape;

/// The numbers that the usual spellings of bases have in them.
static NUMBERS: LazyLock<Vec<Number>> = LazyLock::new(|| {
    let wholes = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 9.0, 10.0, 12.0];
    let parts = [0.5, 1.5, 2.5, 1.0 / 3.0, 2.0 / 3.0, 1.0 / 6.0];
    wholes.into_iter().chain(parts).map(Number::new).collect()
});

impl Circuit<'_> {
    /// The gates that a name may stand for. A point that the text lacks comes last.
    pub fn names(&self) -> Vec<usize> {
        let is_named = |&gate: &usize| match self.gates[gate].operation {
            Operation::Point(_) => !matches!(self.shape(gate), Shape::Group(_)),
            Operation::Sum => matches!(self.shape(gate), Shape::Definition { .. }),
            _ => false,
        };
        let unused = self.root + 1..self.gates.len();
        let unused = unused.filter(|&gate| !self.is_point(gate));
        let names = self.written().chain(unused).filter(is_named);
        let names = names.filter(|&gate| !self.is_alias(gate));
        let terms = [PARAMETER, COMPLEMENT].into_iter();
        let terms = terms.filter(|_| self.written().any(|gate| self.gates[gate].has_parameter));
        terms.chain(names).chain([NEW_POINT]).collect()
    }

    /// The gate for which `gate` is just a mention or another name.
    pub fn meaning(&self, gate: usize) -> usize {
        match (self.shape(gate), &self.gates[gate].inputs[..]) {
            (Shape::Use(_), &[inner]) => self.meaning(inner),
            (Shape::Definition { .. }, &[inner]) if matches!(self.shape(inner), Shape::Use(_)) => {
                self.meaning(inner)
            }
            _ => gate,
        }
    }

    fn is_alias(&self, gate: usize) -> bool {
        self.meaning(gate) != gate
    }

    pub fn is_point(&self, gate: usize) -> bool {
        matches!(
            self.gates[self.meaning(gate)].operation,
            Operation::Point(_)
        )
    }

    /// What may have been meant in the place of `gate`, the smallest changes first.
    pub fn edits(&self, gate: usize, names: &[usize]) -> Vec<Edit> {
        let (own, mut edits) = (&self.gates[gate], Vec::new());
        let user = self.users(gate).next();
        let is_term = match user.map(|user| self.shape(user)) {
            Some(Shape::Use(_)) => return edits,
            Some(Shape::Sum(_) | Shape::Definition { .. }) => true,
            Some(_) => false,
            None => !matches!(self.shape(gate), Shape::Definition { .. }),
        };
        // A helper cannot be used before it is defined, or within itself.
        let is_known =
            |&name: &usize| self.gates[name].inputs.is_empty() || self.gates[name].id < own.id;
        let names = names.iter().copied().filter(is_known);
        let numbers = NUMBERS.iter().copied();
        edits.extend(is_term.then_some(Edit::Times(-Number::ONE)));
        match (own.operation, self.shape(gate)) {
            (Operation::Number(value), _) => {
                let signed = |number: Number| if value.value < 0.0 { -number } else { number };
                let others = numbers.clone().map(signed);
                let others = others.chain([value - Number::ONE, value + Number::ONE]);
                let is_other = |other: &Number| !other.is_zero() && other.value != value.value;
                edits.extend(others.filter(is_other).map(Edit::Number));
                // `t * 2` for `t * t`.
                edits.extend((!is_term && value.is(2.0)).then_some(Edit::Name(PARAMETER)));
            }
            (Operation::Power(exponent), _) => {
                let others = [exponent.saturating_sub(1), exponent + 1];
                edits.extend(others.map(Edit::Exponent));
            }
            (Operation::Sum, Shape::Use(_) | Shape::Group(_)) => {
                let is_name = matches!(self.shape(gate), Shape::Use(_));
                let is_meant = |&name: &usize| match is_name {
                    true => name != self.meaning(gate),
                    false => name == PARAMETER && own.has_parameter,
                };
                edits.extend(names.clone().filter(is_meant).map(Edit::Name));
                let is_factor = user.is_some_and(|user| {
                    matches!(self.gates[user].operation, Operation::Product)
                        && self.gates[user].inputs.len() > 2
                });
                edits.extend((is_factor && own.has_parameter).then_some(Edit::Number(Number::ONE)));
            }
            _ => {}
        }
        // A 1 that is written is a point, and has not lost one.
        let is_one =
            |&gate: &usize| matches!(self.gates[gate].operation, Operation::Number(n) if n.is(1.0));
        if is_term && !is_one(&gate) && !own.inputs.iter().any(is_one) {
            edits.extend(numbers.skip(1).map(Edit::Times));
            edits.extend(names.map(Edit::TimesName));
        }
        edits
    }

    /// The innermost sum around `gate`, or else its whole definition.
    pub fn sum_around(&self, gate: usize) -> Option<usize> {
        let is_sum =
            |&outer: &usize| matches!(self.shape(outer), Shape::Sum(_) | Shape::Definition { .. });
        self.around(gate).find(is_sum)
    }

    /// Whether the text of `gate` has `name` in it.
    pub fn mentions(&self, gate: usize, name: usize) -> bool {
        match self.shape(gate) {
            Shape::Use(_) => self.meaning(gate) == name,
            _ => (self.gates[gate].inputs.iter()).any(|&part| self.mentions(part, name)),
        }
    }
}
