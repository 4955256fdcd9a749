//! Arithmetic as a tree, built with its zeros, ones and signs folded away.

use std::ops::{Add, Mul, Neg, Sub};

use num_traits::{One, Signed, Zero};

use crate::Rational;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Add,
    Subtract,
    Multiply,
}

#[derive(Clone, Debug)]
pub(super) enum Term {
    Tau,
    /// One coordinate of the control point at this index.
    Point(usize),
    /// The value of the program's line at this index.
    Line(usize),
    Constant(Rational),
    Negative(Box<Term>),
    /// In floats, each of these rounds once.
    Binary(Operation, Box<[Term; 2]>),
}

/// Numbers that a term can be worked out in.
pub(super) trait Domain {
    type Value: Clone;

    fn tau(&self) -> Self::Value;
    fn point(&self, index: usize) -> Self::Value;
    fn constant(&self, value: &Rational) -> Self::Value;
    fn negative(&self, value: Self::Value) -> Self::Value;
    fn binary(&self, operation: Operation, operands: [Self::Value; 2]) -> Self::Value;
}

impl Term {
    pub(super) fn zero() -> Self {
        Self::Constant(Rational::zero())
    }

    /// The value in `domain`, after that of each of `lines` in turn.
    pub(super) fn run<D: Domain>(&self, lines: &[(String, Self)], domain: &D) -> D::Value {
        let mut values = Vec::new();
        for (_, line) in lines {
            values.push(line.value(&values, domain));
        }
        self.value(&values, domain)
    }

    fn value<D: Domain>(&self, lines: &[D::Value], domain: &D) -> D::Value {
        match self {
            Self::Tau => domain.tau(),
            Self::Point(index) => domain.point(*index),
            Self::Line(index) => lines[*index].clone(),
            Self::Constant(value) => domain.constant(value),
            Self::Negative(term) => domain.negative(term.value(lines, domain)),
            Self::Binary(operation, terms) => domain.binary(
                *operation,
                terms.each_ref().map(|term| term.value(lines, domain)),
            ),
        }
    }

    fn is_zero(&self) -> bool {
        matches!(self, Self::Constant(value) if value.is_zero())
    }

    /// Whether it is written with a minus sign in front.
    fn is_negative(&self) -> bool {
        match self {
            Self::Constant(value) => value.is_negative(),
            Self::Binary(Operation::Multiply, terms) => terms[0].is_negative(),
            other => matches!(other, Self::Negative(_)),
        }
    }
}

impl Neg for Term {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(-value),
            Self::Negative(term) => *term,
            Self::Binary(Operation::Multiply, terms) => {
                let [left, right] = *terms;
                -left * right
            }
            Self::Binary(Operation::Subtract, terms) => {
                let [left, right] = *terms;
                right - left
            }
            term => Self::Negative(term.into()),
        }
    }
}

impl Add for Term {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (zero, term) | (term, zero) if zero.is_zero() => term,
            (left, right) if right.is_negative() => left - -right,
            (Self::Negative(left), right) => right - *left,
            terms => Self::Binary(Operation::Add, Box::new(terms.into())),
        }
    }
}

impl Sub for Term {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() || other.is_negative() {
            return self + -other;
        }
        Self::Binary(Operation::Subtract, Box::new([self, other]))
    }
}

/// A constant factor goes on the left.
impl Mul for Term {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (zero, _) if zero.is_zero() => zero,
            (Self::Constant(value), term) if value.is_one() => term,
            (Self::Constant(value), term) if value.abs().is_one() => -term,
            terms => Self::Binary(Operation::Multiply, Box::new(terms.into())),
        }
    }
}
