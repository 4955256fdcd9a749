//! A formula as a flat list of operations, so that it can be worked out again quickly with one of
//! them changed.

use std::collections::HashMap;

use super::expand::{Expander, View};
use crate::algebra::{Mix, Number, Weight};
use crate::program::{Id, Program, Shape, UNNAMED};

/// The gates that every circuit starts with: a point that the text lacks, t, and 1 − t.
pub const NEW_POINT: usize = 0;
pub const PARAMETER: usize = 1;
pub const COMPLEMENT: usize = 2;

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Number(Number),
    /// The same as `tⁱ(1 − t)ʲ`.
    Term(usize, usize),
    /// With its number among the points.
    Point(usize),
    Sum,
    Product,
    Negated,
    Power(usize),
}

#[derive(Debug)]
pub struct Gate {
    /// The node that it stands for.
    pub id: Id,
    pub operation: Operation,
    /// Earlier gates.
    pub inputs: Vec<usize>,
    pub has_parameter: bool,
}

/// One token's worth of change to a gate.
#[derive(Clone, Copy, Debug)]
pub enum Edit {
    /// This stands in its place.
    Number(Number),
    Name(usize),
    Exponent(usize),
    /// This multiplies it.
    Times(Number),
    TimesName(usize),
}

/// What a circuit can be worked out in.
pub trait Ring: Clone {
    fn number(value: Number) -> Self;
    fn term(i: usize, j: usize) -> Self;
    fn point(symbol: Id, index: usize) -> Self;
    fn add(self, other: &Self) -> Option<Self>;
    fn multiply(self, other: &Self) -> Option<Self>;
}

impl Ring for Mix {
    fn number(value: Number) -> Self {
        Self::constant(value)
    }

    fn term(i: usize, j: usize) -> Self {
        Self::of(Weight::term(i, j))
    }

    fn point(symbol: Id, _: usize) -> Self {
        Self::symbol(symbol)
    }

    fn add(self, other: &Self) -> Option<Self> {
        self.plus(other.clone())
    }

    fn multiply(self, other: &Self) -> Option<Self> {
        self.times(other)
    }
}

/// How the values of a formula make one sum of weights times points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// There is one, and it is that sum.
    Points,
    /// Each is a weight, and stands for its own point.
    Weights,
    /// Each is the coefficient of a power, from this one upwards.
    Rows(usize),
}

pub struct Circuit<'p> {
    pub program: &'p Program<'p>,
    pub gates: Vec<Gate>,
    /// The gate of each value.
    pub outputs: Vec<usize>,
    /// The gate of the whole sum. Those after it are helpers that the formula does not use.
    pub root: usize,
    points: usize,
    view: View,
    /// The first helper without the parameter that is opened. Earlier ones are points.
    opened: Id,
    places: HashMap<Id, usize>,
}

impl<'p> Circuit<'p> {
    pub fn new(
        expander: &mut Expander<'p>,
        values: &[Id],
        form: Form,
        view: View,
        opened: Id,
    ) -> Option<Self> {
        let mut circuit = Self {
            program: expander.program,
            gates: Vec::new(),
            outputs: Vec::new(),
            root: 0,
            points: 0,
            view,
            opened,
            places: HashMap::from_iter(view.parameter.map(|id| (id, PARAMETER))),
        };
        for operation in [
            circuit.next_point(),
            Operation::Term(1, 0),
            Operation::Term(0, 1),
        ] {
            circuit.push(UNNAMED, operation, Vec::new());
        }
        for &value in values {
            let output = circuit.open(expander, value)?;
            circuit.outputs.push(output);
        }
        let mut terms = Vec::new();
        for (index, &value) in values.iter().enumerate() {
            let factor = match form {
                Form::Points => Operation::Number(Number::ONE),
                Form::Weights => circuit.next_point(),
                Form::Rows(lowest) => Operation::Term(lowest + index, 0),
            };
            let factors = vec![
                circuit.push(value, factor, Vec::new()),
                circuit.outputs[index],
            ];
            terms.push(circuit.push(UNNAMED, Operation::Product, factors));
        }
        circuit.root = circuit.push(UNNAMED, Operation::Sum, terms);
        Some(circuit)
    }

    fn next_point(&mut self) -> Operation {
        self.points += 1;
        Operation::Point(self.points - 1)
    }

    fn push(&mut self, id: Id, operation: Operation, inputs: Vec<usize>) -> usize {
        let has_parameter = matches!(operation, Operation::Term(..))
            || inputs.iter().any(|&input| self.gates[input].has_parameter);
        self.gates.push(Gate {
            id,
            operation,
            inputs,
            has_parameter,
        });
        self.gates.len() - 1
    }

    /// The gate of the node `id`.
    pub fn take(&mut self, expander: &mut Expander<'p>, id: Id) -> Option<usize> {
        if let Some(&place) = self.places.get(&id) {
            return Some(place);
        }
        let node = &self.program.nodes[id];
        let is_point = match node.shape {
            Shape::Symbol | Shape::List(_) => true,
            Shape::Definition { .. } | Shape::Group(_) => {
                expander.leaves.is_opaque(id)
                    || (id < self.opened && !expander.depends(id, self.view))
            }
            _ => false,
        };
        let place = match node.constant {
            Some(value) => self.push(id, Operation::Number(value), Vec::new()),
            None if is_point => {
                let point = self.next_point();
                self.push(id, point, Vec::new())
            }
            None => return self.open(expander, id),
        };
        self.places.insert(id, place);
        Some(place)
    }

    fn open(&mut self, expander: &mut Expander<'p>, id: Id) -> Option<usize> {
        expander.spend(4)?;
        let node = &self.program.nodes[id];
        let operation = match node.shape {
            Shape::Number | Shape::Symbol | Shape::List(_) => return None,
            Shape::Product(_) => Operation::Product,
            Shape::Negated(_) => Operation::Negated,
            Shape::Power(_, exponent) => Operation::Power(exponent),
            _ => Operation::Sum,
        };
        let inputs = node.children().iter().map(|&id| self.take(expander, id));
        let inputs = inputs.collect::<Option<_>>()?;
        let place = self.push(id, operation, inputs);
        self.places.insert(id, place);
        Some(place)
    }

    /// The gates that stand for the formula's text.
    pub fn written(&self) -> std::ops::Range<usize> {
        COMPLEMENT + 1..self.root - 2 * self.outputs.len()
    }

    /// The definitions that the formula's values are expanded through.
    pub fn helpers(&self) -> impl Iterator<Item = Id> {
        let is_helper = |gate: &usize| {
            matches!(self.shape(*gate), Shape::Definition { .. })
                && !self.gates[*gate].inputs.is_empty()
                && !self.outputs.contains(gate)
        };
        let helpers = self.written().filter(is_helper);
        helpers.map(|gate| self.gates[gate].id)
    }

    /// `gate`, the first gate that takes it, and so on outwards.
    pub fn around(&self, gate: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(gate), |&inner| self.users(inner).next())
    }

    /// What the node of `gate` is in the text.
    pub fn shape(&self, gate: usize) -> &'p Shape {
        &self.program.nodes[self.gates[gate].id].shape
    }

    /// The gates of the formula that take `gate` directly.
    pub fn users(&self, gate: usize) -> impl Iterator<Item = usize> {
        (gate + 1..self.written().end).filter(move |&user| self.gates[user].inputs.contains(&gate))
    }

    /// The gates of the formula that depend on `gate`, in order.
    pub fn above(&self, gate: usize) -> Vec<usize> {
        let mut is_reached = vec![false; self.gates.len()];
        is_reached[gate] = true;
        let reach = |&next: &usize| {
            is_reached[next] = self.gates[next].inputs.iter().any(|&one| is_reached[one]);
            is_reached[next]
        };
        (gate + 1..=self.root).filter(reach).collect()
    }

    /// The value of every gate.
    pub fn values<T: Ring>(&self) -> Option<Vec<T>> {
        let mut values = Vec::with_capacity(self.gates.len());
        for gate in &self.gates {
            values.push(work_out(gate, gate.operation, &values)?);
        }
        Some(values)
    }

    /// Keeps the `edits` of `gate` after which the whole sum passes `test`.
    pub fn sift<T: Ring>(
        &self,
        values: &mut [T],
        (gate, above): (usize, &[usize]),
        edits: &mut Vec<Edit>,
        test: impl Fn(&T) -> bool,
    ) -> Option<()> {
        let is_changed = |input: &&usize| **input == gate || above.binary_search(input).is_ok();
        let is_linear = |&next: &usize| match self.gates[next].operation {
            Operation::Product => self.gates[next].inputs.iter().filter(is_changed).count() == 1,
            Operation::Power(_) => false,
            _ => true,
        };
        // Most gates enter the sum linearly, and two values of it then give all others.
        let mut line = None;
        if edits.len() > 3 && above.iter().all(is_linear) {
            self.update(values, gate, Some(Edit::Number(Number::ZERO)), above)?;
            let start = values[self.root].clone();
            self.update(values, gate, Some(Edit::Number(Number::ONE)), above)?;
            let slope = T::number(-Number::ONE).multiply(&start)?;
            line = Some((start, slope.add(&values[self.root])?));
        }
        let mut sum = |edit: Edit| match &line {
            Some((start, slope)) => {
                self.update(values, gate, Some(edit), &[])?;
                values[gate].clone().multiply(slope)?.add(start)
            }
            None => {
                self.update(values, gate, Some(edit), above)?;
                Some(values[self.root].clone())
            }
        };
        edits.retain(|&edit| sum(edit).is_some_and(|sum| test(&sum)));
        self.update(values, gate, None, above)
    }

    /// Brings `values` up to date for an `edit` of `gate`, or for none. `above` are those that
    /// depend on it.
    pub fn update<T: Ring>(
        &self,
        values: &mut [T],
        gate: usize,
        edit: Option<Edit>,
        above: &[usize],
    ) -> Option<()> {
        let own = &self.gates[gate];
        let written = || work_out(own, own.operation, values);
        values[gate] = match edit {
            None => written()?,
            Some(Edit::Number(value)) => T::number(value),
            Some(Edit::Name(other)) => values[other].clone(),
            Some(Edit::Exponent(exponent)) => work_out(own, Operation::Power(exponent), values)?,
            Some(Edit::Times(factor)) => written()?.multiply(&T::number(factor))?,
            Some(Edit::TimesName(other)) => written()?.multiply(&values[other])?,
        };
        for &next in above {
            values[next] = work_out(&self.gates[next], self.gates[next].operation, values)?;
        }
        Some(())
    }
}

fn work_out<T: Ring>(gate: &Gate, operation: Operation, values: &[T]) -> Option<T> {
    let mut inputs = gate.inputs.iter().map(|&input| &values[input]);
    match operation {
        Operation::Number(value) => Some(T::number(value)),
        Operation::Term(i, j) => Some(T::term(i, j)),
        Operation::Point(index) => Some(T::point(gate.id, index)),
        Operation::Sum => {
            let first = inputs.next()?.clone();
            inputs.try_fold(first, T::add)
        }
        Operation::Product => {
            let first = inputs.next()?.clone();
            inputs.try_fold(first, T::multiply)
        }
        Operation::Negated => T::number(-Number::ONE).multiply(inputs.next()?),
        Operation::Power(exponent) => std::iter::repeat_n(inputs.next()?, exponent)
            .try_fold(T::number(Number::ONE), T::multiply),
    }
}
