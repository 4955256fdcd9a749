//! Expands a value to a polynomial, with the parameter held as it is.

use std::collections::HashMap;

use super::leaves::Leaves;
use crate::algebra::{Mix, Number, Weight};
use crate::program::{Id, Program, Shape};

/// The work that a byte of text may cause, in terms handled. Past it nothing more is expanded.
const FUEL_PER_BYTE: usize = 60;
const FUEL_TO_START: usize = 100_000;
/// The most helpers that are opened in turn.
const MOST_STEPS: usize = 48;

/// How a value is looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct View {
    pub parameter: Option<Id>,
    /// Whether a named constant stays a symbol, as a rational curve's weight should.
    pub keeps_constants: bool,
    /// A node that is read as 0.
    pub without: Option<Id>,
}

impl View {
    pub fn of(parameter: Id) -> Self {
        Self {
            parameter: Some(parameter),
            ..Self::default()
        }
    }
}

/// A value with some of the helpers that lack the parameter opened.
#[derive(Clone, Debug)]
pub struct Reading {
    pub mix: Mix,
    /// The helper that was opened last. Later ones are open too.
    pub opened: Option<Id>,
}

pub struct Expander<'p> {
    pub program: &'p Program<'p>,
    pub leaves: Leaves<'p>,
    known: HashMap<(Id, View), Option<Mix>>,
    fuel: usize,
}

impl<'p> Expander<'p> {
    pub fn new(program: &'p Program<'p>, bytes: usize) -> Self {
        Self {
            program,
            leaves: Leaves::new(program),
            known: HashMap::new(),
            fuel: FUEL_TO_START + FUEL_PER_BYTE * bytes,
        }
    }

    /// Allows as much work again as a text of this length starts with.
    pub fn refill(&mut self, bytes: usize) {
        self.fuel = FUEL_TO_START + FUEL_PER_BYTE * bytes;
    }

    /// Fails once the work is more than the text's length allows.
    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.fuel = self.fuel.saturating_sub(work);
        (self.fuel > 0).then_some(())
    }

    pub fn depends(&mut self, id: Id, view: View) -> bool {
        view.parameter
            .is_some_and(|parameter| self.leaves.degree(id, parameter) > 0)
    }

    /// The polynomial of `id`, in which a definition or a bracket that lacks the parameter is a symbol.
    pub fn expand(&mut self, id: Id, view: View) -> Option<Mix> {
        self.spend(1)?;
        if view.without == Some(id) {
            return Some(Mix::constant(Number::ZERO));
        }
        let node = &self.program.nodes[id];
        if view.parameter == Some(id) {
            return Some(Mix::of(Weight::line(0.0, 1.0)));
        }
        match &node.shape {
            Shape::Number => node.constant.map(Mix::constant),
            Shape::Symbol | Shape::List(_) => Some(Mix::symbol(id)),
            Shape::Use(inner) => self.expand(*inner, view),
            Shape::Definition { .. } | Shape::Group(_) if self.depends(id, view) => {
                self.open(id, view)
            }
            Shape::Definition { .. } if view.keeps_constants => Some(Mix::symbol(id)),
            Shape::Definition { .. } | Shape::Group(_) => {
                Some(node.constant.map_or_else(|| Mix::symbol(id), Mix::constant))
            }
            Shape::Negated(inner) => self
                .expand(*inner, view)?
                .times(&Mix::constant(-Number::ONE)),
            Shape::Sum(terms) => terms.iter().try_fold(Mix::default(), |sum, &term| {
                self.spend(sum.0.len())?;
                sum.plus(self.expand(term, view)?)
            }),
            Shape::Product(factors) => {
                let first = self.expand(factors[0], view)?;
                factors[1..].iter().try_fold(first, |product, &factor| {
                    let factor = self.expand(factor, view)?;
                    self.times(&product, &factor)
                })
            }
            Shape::Power(base, exponent) => {
                let base = self.expand(*base, view)?;
                (0..*exponent).try_fold(Mix::constant(Number::ONE), |power, _| {
                    self.times(&power, &base)
                })
            }
        }
    }

    fn times(&mut self, a: &Mix, b: &Mix) -> Option<Mix> {
        self.spend(2 * a.0.len() * b.0.len())?;
        a.times(b)
    }

    /// As [`Self::expand`], but a definition or a bracket is opened whatever it holds.
    pub fn open(&mut self, id: Id, view: View) -> Option<Mix> {
        let (Shape::Definition { value: inner, .. } | Shape::Group(inner)) =
            self.program.nodes[id].shape
        else {
            return self.expand(id, view);
        };
        if let Some(known) = self.known.get(&(id, view)).cloned() {
            self.spend(known.as_ref()?.0.len())?;
            return known;
        }
        let mix = (!self.leaves.is_opaque(id))
            .then(|| self.expand(inner, view))
            .flatten();
        self.known.insert((id, view), mix.clone());
        mix
    }

    /// `mix` as it is, and then with one more of its helpers opened each time, the latest first. So
    /// there is a reading with tangents as they are, and one with the points that they come from.
    pub fn readings(&mut self, mix: Option<Mix>, view: View) -> Vec<Reading> {
        let first = mix.map(|mix| Reading {
            mix: mix.pruned(),
            opened: None,
        });
        let next = |last: &Reading| {
            let nodes = &self.program.nodes;
            let is_helper = |&id: &Id| {
                matches!(nodes[id].shape, Shape::Definition { .. } | Shape::Group(_))
                    && !self.leaves.is_opaque(id)
            };
            let helper = last.mix.symbols().filter(is_helper).max()?;
            let inner = self.open(helper, view)?;
            self.spend(2 * (last.mix.0.len() + inner.0.len()))?;
            Some(Reading {
                mix: last.mix.with(helper, &inner)?,
                opened: Some(helper),
            })
        };
        std::iter::successors(first, next)
            .take(MOST_STEPS)
            .collect()
    }

    /// `id`, and the definitions that went into a reading of it in which `opened` was opened last.
    pub fn sources(&mut self, id: Id, view: View, opened: Option<Id>) -> Vec<Id> {
        let (program, leaves) = (self.program, self.leaves.of(id));
        let held = view.parameter.map(|parameter| self.leaves.of(parameter));
        let is_held = |leaf: Id| {
            held.as_ref()
                .is_some_and(|held| held.iter().any(|other| other.id == leaf))
        };
        let mut is_source = |&leaf: &Id| {
            let is_open = opened.is_some_and(|opened| leaf >= opened)
                && program.nodes[leaf].constant.is_none();
            leaf != id
                && program.is_definition(leaf)
                && !is_held(leaf)
                && (is_open || self.depends(leaf, view))
        };
        let mut sources = vec![id];
        sources.extend(
            leaves
                .iter()
                .map(|leaf| leaf.id)
                .filter(|leaf| is_source(leaf)),
        );
        sources
    }
}
