//! Newton's method on the rates, one stretch of keyframes at a time.
//!
//! On a long and uneven input some place nearly always defeats plain Newton steps. Working on short
//! stretches keeps the cost of that, and the cure, where the trouble is.

use alloc::vec::Vec;

use super::Limits;
use super::equation::{Equation, Turn};
use crate::rotation::Vector3;
use crate::spline::Error;

/// A stretch reaches this far back from the first keyframe that has not converged. A change of rate
/// fades about fourfold a keyframe, so those before it seldom notice.
const BEHIND: usize = 24;
/// How far it reaches ahead.
const AHEAD: usize = 72;

/// The steps that Newton's method gets from the rates as they are.
const PLAIN_STEPS: usize = 30;
/// The steps that it gets in one stage of continuation, and the shortfall that ends the stage.
const STAGE_STEPS: usize = 6;
const STAGE_TOLERANCE: f64 = 1e-4;

/// Brings all of `rates` to the tolerance. Returns the iterations, `used` so far included.
pub(super) fn finish(
    turns: &[Turn],
    rates: &mut [Vector3],
    mut used: usize,
    limits: Limits,
) -> Result<usize, Error> {
    let mut rows = Vec::new();
    // A stretch can unsettle the keyframe before it, so sweep until one finds nothing to do.
    loop {
        let (mut from, mut most) = (1, 0);
        while let Some(index) =
            (from..turns.len()).find(|&k| shortfall(turns, rates, k, 1.0) > limits.tolerance)
        {
            let (first, last) = (index.saturating_sub(BEHIND), turns.len().min(index + AHEAD));
            let mut stretch = Stretch {
                turns: &turns[first..last],
                rates: &mut rates[first..=last],
                rows: &mut rows,
                steps_left: limits.iterations - used,
            };
            if !stretch.solve(limits.tolerance) {
                return Err(Error::RatesNotConverged {
                    index: first + stretch.worst(1.0).0,
                    iterations: limits.iterations - stretch.steps_left,
                });
            }
            most = most.max(limits.iterations - used - stretch.steps_left);
            from = last;
        }
        if most == 0 {
            return Ok(used);
        }
        used += most;
    }
}

#[inline]
fn shortfall(turns: &[Turn], rates: &[Vector3], k: usize, weight: f64) -> f64 {
    let near = [rates[k - 1], rates[k], rates[k + 1]];
    Equation::new(turns, k, weight).shortfall(near).relative
}

/// A 3×3 matrix by its columns.
type Block = [Vector3; 3];

/// Neighbouring keyframes, of which the first and the last keep their rates.
struct Stretch<'a> {
    turns: &'a [Turn],
    rates: &'a mut [Vector3],
    /// `(yₖ, Uₖ)` in `δₖ = yₖ − Uₖ δₖ₊₁`, for each inner keyframe.
    rows: &'a mut Vec<(Vector3, Block)>,
    steps_left: usize,
}

impl Stretch<'_> {
    fn solve(&mut self, tolerance: f64) -> bool {
        self.converge(1.0, tolerance, PLAIN_STEPS)
            || self.steps_left > 0 && self.continuation(tolerance)
    }

    /// Raises the weight of R from 0, where the system is linear, to 1, solving at each stage.
    fn continuation(&mut self, tolerance: f64) -> bool {
        self.rates[1..self.turns.len()].fill(Vector3::ZERO);
        if !self.converge(0.0, STAGE_TOLERANCE, STAGE_STEPS) {
            return false;
        }
        let mut solved = self.rates.to_vec();
        let (mut weight, mut stride) = (0.0, 1.0 / 64.0);
        while weight < 1.0 {
            let next = f64::min(weight + stride, 1.0);
            if self.converge(next, STAGE_TOLERANCE, STAGE_STEPS) {
                solved.copy_from_slice(self.rates);
                (weight, stride) = (next, 2.0 * stride);
            } else {
                self.rates.copy_from_slice(&solved);
                stride /= 4.0;
                if self.steps_left == 0 || weight + stride == weight {
                    return false;
                }
            }
        }
        self.converge(1.0, tolerance, PLAIN_STEPS)
    }

    /// Takes up to `steps` steps with R at this `weight`. Returns whether they met the tolerance.
    fn converge(&mut self, weight: f64, tolerance: f64, steps: usize) -> bool {
        for _ in 0..steps.min(self.steps_left) {
            if self.worst(weight).1 <= tolerance {
                return true;
            }
            self.step(weight);
            self.steps_left -= 1;
        }
        self.worst(weight).1 <= tolerance
    }

    /// The keyframe with the largest relative shortfall, and that shortfall.
    fn worst(&self, weight: f64) -> (usize, f64) {
        let each = (1..self.turns.len()).map(|k| (k, shortfall(self.turns, self.rates, k, weight)));
        each.fold(
            (1, 0.0),
            |worst, own| if own.1 > worst.1 { own } else { worst },
        )
    }

    /// One Newton step, by block elimination.
    fn step(&mut self, weight: f64) {
        const AXES: Block = [Vector3::X, Vector3::Y, Vector3::Z];

        self.rows.clear();
        let (mut y, mut upper) = (Vector3::ZERO, [Vector3::ZERO; 3]);
        for k in 1..self.turns.len() {
            let equation = Equation::new(self.turns, k, weight);
            let near = [self.rates[k - 1], self.rates[k], self.rates[k + 1]];
            let lower = |v| equation.before.forward(v) * equation.lambda;
            let column = |i: usize| equation.diagonal(near[1], AXES[i]) - lower(upper[i]);
            let divide = inverse([column(0), column(1), column(2)]);
            y = divide(equation.shortfall(near).vector - lower(y));
            upper = AXES.map(|axis| divide(equation.after.backward(axis) * equation.mu));
            self.rows.push((y, upper));
        }
        let mut correction = Vector3::ZERO;
        for (rate, &(y, [a, b, c])) in self.rates[1..].iter_mut().zip(self.rows.iter()).rev() {
            correction = y - (a * correction.x + b * correction.y + c * correction.z);
            *rate += correction;
        }
    }
}

/// The inverse map, by Cramer's rule. A singular block gives NaN, which fails the step.
#[inline(always)]
fn inverse([a, b, c]: Block) -> impl Fn(Vector3) -> Vector3 {
    let scale = 1.0 / a.dot(b.cross(c));
    let [x, y, z] = [b.cross(c) * scale, c.cross(a) * scale, a.cross(b) * scale];
    move |v| Vector3::new(x.dot(v), y.dot(v), z.dot(v))
}
