//! Newton's method on the rates, one stretch of keyframes at a time.
//!
//! On a long and uneven input some place nearly always defeats plain Newton steps. Working on short
//! stretches keeps the cost of that, and the cure, where the trouble is.

use alloc::vec::Vec;

use super::equation::{Equation, Turn};
use crate::rotation::Vector3;

#[inline]
pub(super) fn shortfall(turns: &[Turn], rates: &[Vector3], k: usize) -> f64 {
    let near = [rates[k - 1], rates[k], rates[k + 1]];
    Equation::new(turns, k, 1.0).shortfall(near).relative
}

/// A 3×3 matrix by its columns.
type Block = [Vector3; 3];

/// What linearising gives for one inner keyframe.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// Newton's correction to its rate.
    pub(super) correction: Vector3,
    /// The derivative of its rate by the logarithm of R's weight.
    pub(super) drift: Vector3,
    /// The block that elimination leaves above the diagonal.
    upper: Block,
}

/// Neighbouring keyframes, of which the first and the last keep their rates.
pub(super) struct Stretch<'a> {
    pub(super) turns: &'a [Turn],
    pub(super) rates: &'a mut [Vector3],
    pub(super) rows: &'a mut Vec<Row>,
    pub(super) steps_left: usize,
}

impl Stretch<'_> {
    /// Takes up to `steps` Newton steps, and returns whether they met the tolerance.
    pub(super) fn converge(&mut self, tolerance: f64, steps: usize) -> bool {
        for _ in 0..steps.min(self.steps_left) {
            if self.settled(tolerance) {
                return true;
            }
            self.linearise(1.0);
            self.advance(0.0);
        }
        self.settled(tolerance)
    }

    fn settled(&self, tolerance: f64) -> bool {
        (1..self.turns.len()).all(|k| shortfall(self.turns, self.rates, k) <= tolerance)
    }

    /// The keyframe with the largest relative shortfall.
    pub(super) fn worst(&self) -> usize {
        let of = |k| shortfall(self.turns, self.rates, k);
        let worst = (1..self.turns.len())
            .rev()
            .max_by(|&a, &b| of(a).total_cmp(&of(b)));
        worst.unwrap_or(0)
    }

    /// Spends a step on filling the rows, by block elimination with R at this `weight`. Returns the
    /// sign of the system's determinant. A singular block gives NaN, which no test accepts.
    pub(super) fn linearise(&mut self, weight: f64) -> f64 {
        const AXES: Block = [Vector3::X, Vector3::Y, Vector3::Z];
        const HELD: Row = Row {
            correction: Vector3::ZERO,
            drift: Vector3::ZERO,
            upper: [Vector3::ZERO; 3],
        };

        self.steps_left -= 1;
        self.rows.clear();
        let (mut row, mut sign) = (HELD, 1.0);
        for k in 1..self.turns.len() {
            let equation = Equation::new(self.turns, k, weight);
            let near = [self.rates[k - 1], self.rates[k], self.rates[k + 1]];
            let lower = |v| equation.before.forward(equation.lambda, v);
            let [a, b, c] =
                [0, 1, 2].map(|i| equation.diagonal(near[1], AXES[i]) - lower(row.upper[i]));
            // Cramer's rule.
            let scale = 1.0 / a.dot(b.cross(c));
            let [x, y, z] = [b.cross(c) * scale, c.cross(a) * scale, a.cross(b) * scale];
            let divide = |v| Vector3::new(x.dot(v), y.dot(v), z.dot(v));
            row = Row {
                correction: divide(equation.shortfall(near).vector - lower(row.correction)),
                drift: divide(-equation.quadratic(near[1]) - lower(row.drift)),
                upper: AXES.map(|axis| divide(equation.after.backward(equation.mu, axis))),
            };
            self.rows.push(row);
            sign *= scale.signum();
        }
        let mut next = HELD;
        for row in self.rows.iter_mut().rev() {
            let [a, b, c] = row.upper;
            let upper = |v: Vector3| a * v.x + b * v.y + c * v.z;
            row.correction -= upper(next.correction);
            row.drift -= upper(next.drift);
            next = *row;
        }
        sign
    }

    /// Corrects the rates, for a weight whose logarithm has grown by `growth` since linearising.
    pub(super) fn advance(&mut self, growth: f64) {
        for (rate, row) in self.rates[1..].iter_mut().zip(self.rows.iter()) {
            *rate += row.correction + row.drift * growth;
        }
    }
}
