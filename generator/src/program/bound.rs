//! A program's worst rounding error, by running it on intervals.
//!
//! Each operation may be off by half an epsilon of its result, and each constant is off by what its
//! rounding lost. Fusing a product with a sum only leaves a rounding out, so the bound covers it.

use num_traits::Signed;

use super::Program;
use super::term::{Domain, Operation, Term};
use crate::text::scalar::Scalar;
use crate::{Rational, nearest_f32, nearest_f64};

/// Over so short a part of the span, intervals overstate a weight by little.
const PIECES: usize = 64;

/// The exact value lies from `low` to `high`, and the computed one within `error` of it.
#[derive(Clone, Copy)]
struct Enclosure {
    low: f64,
    high: f64,
    error: f64,
}

impl Enclosure {
    fn exact(low: f64, high: f64) -> Self {
        Self {
            low,
            high,
            error: 0.0,
        }
    }

    fn size(self) -> f64 {
        self.high.max(-self.low)
    }

    fn negative(self) -> Self {
        Self {
            low: -self.high,
            high: -self.low,
            ..self
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            low: self.low + other.low,
            high: self.high + other.high,
            error: self.error + other.error,
        }
    }

    fn times(self, other: Self) -> Self {
        let (a, b) = (self, other);
        let corners = [
            a.low * b.low,
            a.low * b.high,
            a.high * b.low,
            a.high * b.high,
        ];
        Self {
            low: corners.into_iter().fold(f64::INFINITY, f64::min),
            high: corners.into_iter().fold(f64::NEG_INFINITY, f64::max),
            error: a.size() * b.error + b.size() * a.error + a.error * b.error,
        }
    }
}

/// Works on every piece of the span at once.
///
/// Points enter a program only as offsets from the middle one. So that one is put at 0, and the
/// others within 1 of it: the error grows in proportion to their spread.
struct Rounded {
    scalar: Scalar,
    middle: usize,
}

impl Domain for Rounded {
    type Value = Vec<Enclosure>;

    fn tau(&self) -> Self::Value {
        let end = |piece| piece as f64 / PIECES as f64;
        (0..PIECES)
            .map(|piece| Enclosure::exact(end(piece), end(piece + 1)))
            .collect()
    }

    fn point(&self, index: usize) -> Self::Value {
        let reach = f64::from(index != self.middle);
        vec![Enclosure::exact(-reach, reach); PIECES]
    }

    fn constant(&self, value: &Rational) -> Self::Value {
        let near = nearest_f64(value);
        let stored = match self.scalar {
            Scalar::F64 => near,
            Scalar::F32 => nearest_f32(value).into(),
        };
        let lost = Rational::from_float(stored).expect("a weight is finite") - value;
        vec![
            Enclosure {
                error: nearest_f64(&lost.abs()),
                ..Enclosure::exact(near, near)
            };
            PIECES
        ]
    }

    fn negative(&self, value: Self::Value) -> Self::Value {
        value.into_iter().map(Enclosure::negative).collect()
    }

    fn binary(&self, operation: Operation, [left, right]: [Self::Value; 2]) -> Self::Value {
        let rounded = |(a, b): (Enclosure, Enclosure)| {
            let mut result = match operation {
                Operation::Add => a.plus(b),
                Operation::Subtract => a.plus(b.negative()),
                Operation::Multiply => a.times(b),
            };
            result.error += 0.5 * self.scalar.epsilon() * (result.size() + result.error);
            result
        };
        left.into_iter().zip(right).map(rounded).collect()
    }
}

impl Program {
    /// The most that the result is off for τ from 0 to 1, in epsilons of the points' spread, rounded
    /// up to a tenth. A position is also off by half an epsilon of itself, from adding the middle point.
    pub(crate) fn error_bound(&self, scalar: Scalar) -> f64 {
        let offset = match &self.result {
            Term::Binary(Operation::Add, terms) if matches!(terms[1], Term::Point(_)) => &terms[0],
            whole => whole,
        };
        let middle = self.middle();
        let pieces = offset.run(&self.lines, &Rounded { scalar, middle });
        let worst = pieces.iter().map(|piece| piece.error).fold(0.0, f64::max) / scalar.epsilon();
        // The margin is far more than this analysis loses to its own rounding.
        (worst * (1.0 + 1e-9) * 10.0).ceil() / 10.0
    }
}
