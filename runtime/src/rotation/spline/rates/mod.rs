//! The angular velocities at the inner keyframes that make the acceleration continuous.
//!
//! They solve a block-tridiagonal system that is linear but for one quadratic term R a row.
//! McEnnan's iteration takes R from the previous pass. It is the cheapest way while it converges
//! quickly; where it does not, Newton's method takes over.

mod continuation;
mod equation;
mod newton;

use alloc::vec;
use alloc::vec::Vec;

use self::equation::{Equation, Turn};
use self::newton::{Stretch, shortfall};
use super::segment::MAX_SLOPE;
use super::{short_way, size};
use crate::rotation::{Rotation, Vector3};
use crate::spline::SplineError;

/// A pass must shrink the change in the rates to this fraction, or Newton's method is the quicker.
const CONTRACTION: f64 = 0.3;

/// Passes that stall above this relative change may be running away, and are no place to go on from.
const SETTLING: f64 = 0.05;

/// A stretch reaches this far back from the first keyframe that has not converged. A change of rate
/// fades about fourfold a keyframe, so those before it seldom notice.
const BEHIND: usize = 24;
/// How far it reaches ahead.
const AHEAD: usize = 72;

/// The steps that Newton's method gets from the rates as they are.
const PLAIN_STEPS: usize = 24;

/// When to stop iterating.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub(super) tolerance: f64,
    pub(super) iterations: usize,
}

impl Limits {
    pub(super) const DEFAULT: Self = Self {
        tolerance: 1e-13,
        iterations: 10_000,
    };
}

/// The body rate at every keyframe, and the iterations used. The input has been checked.
pub(super) fn solve(
    times: &[f64],
    rotation: impl Fn(usize) -> Rotation,
    [start, end]: [Option<Vector3>; 2],
    limits: Limits,
) -> Result<(Vec<Vector3>, usize), SplineError> {
    let last = times.len() - 1;
    let turn = |k: usize| {
        let relative = short_way(rotation(k), rotation(k + 1));
        Turn::new(relative, times[k + 1] - times[k])
    };
    let turns: Vec<_> = (0..last).map(turn).collect();
    let mut rates = vec![Vector3::ZERO; last + 1];
    rates[0] = start.unwrap_or(turns[0].steady_rate());
    rates[last] = end.unwrap_or(turns[last - 1].steady_rate());

    let passes = iterate(&turns, &mut rates, limits)?;
    let iterations = finish(&turns, &mut rates, passes, limits)?;
    Ok((rates, iterations))
}

/// Runs McEnnan's iteration from inner rates of zero, for as long as it does well, and returns the
/// passes made. Whether the rates have converged is for [`finish`] to check.
fn iterate(turns: &[Turn], rates: &mut [Vector3], limits: Limits) -> Result<usize, SplineError> {
    if turns.len() == 1 || limits.iterations == 0 {
        return Ok(0);
    }
    let mut rows = vec![(Vector3::ZERO, 0.0); turns.len()];
    let mut change = pass(turns, rates, &mut rows);
    check_swings(turns, rates)?;
    let (mut passes, mut contraction) = (1, 1.0);
    // The shortfall that a pass leaves is about the change that the next one would make.
    while change * contraction > limits.tolerance && passes < limits.iterations {
        let next = pass(turns, rates, &mut rows);
        (passes, contraction, change) = (passes + 1, next / change, next);
        if contraction > CONTRACTION {
            if change > SETTLING {
                rates[1..turns.len()].fill(Vector3::ZERO);
                pass(turns, rates, &mut rows);
            }
            break;
        }
    }
    Ok(passes)
}

/// Refuses first estimates of the rates that are too high for iterating to be of any use.
fn check_swings(turns: &[Turn], rates: &[Vector3]) -> Result<(), SplineError> {
    let swing = |k: usize| (size(rates[k]) + size(rates[k + 1])) * turns[k].duration;
    match (0..turns.len()).find(|&k| !(..=MAX_SLOPE).contains(&swing(k))) {
        Some(index) => Err(SplineError::TooFast { index }),
        None => Ok(()),
    }
}

/// Solves the linear system with R taken from `rates`, and replaces them. Returns their largest
/// relative change, which is at most 1.
///
/// Elimination leaves `ωₖ = yₖ − uₖ B′⁻¹ ωₖ₊₁`, with `(yₖ, uₖ)` in `rows`. The pivots are scalars,
/// since a row's lower block is the inverse of the upper block in the row before.
fn pass(turns: &[Turn], rates: &mut [Vector3], rows: &mut [(Vector3, f64)]) -> f64 {
    let (mut y, mut u) = (rates[0], 0.0);
    for k in 1..turns.len() {
        let equation = Equation::new(turns, k, 1.0);
        let over_pivot = 1.0 / (2.0 - equation.lambda * u);
        y = (equation.right_side() - equation.quadratic(rates[k])) * over_pivot
            - equation.before.forward(equation.lambda * over_pivot, y);
        u = equation.mu * over_pivot;
        rows[k] = (y, u);
    }
    let (mut rate, mut largest) = (rates[turns.len()], 0.0);
    for k in (1..turns.len()).rev() {
        let (y, u) = rows[k];
        rate = y - turns[k].backward(u, rate);
        let old = core::mem::replace(&mut rates[k], rate);
        // The turn's own speed keeps a rate that cancels to zero from seeming to change.
        let scale = size(rate) + size(old) + u * turns[k].speed;
        let change = size(rate - old) / (scale + f64::MIN_POSITIVE);
        if change > largest {
            largest = change;
        }
    }
    largest
}

/// Brings all of `rates` to the tolerance. Returns the iterations, `used` so far included.
fn finish(
    turns: &[Turn],
    rates: &mut [Vector3],
    mut used: usize,
    limits: Limits,
) -> Result<usize, SplineError> {
    let unsettled = |rates: &[Vector3], k| shortfall(turns, rates, k) > limits.tolerance;
    let mut rows = Vec::new();
    // A stretch can unsettle the keyframe before it, so sweep until one finds nothing to do.
    loop {
        let (mut from, mut most) = (1, 0);
        while let Some(index) = (from..turns.len()).find(|&k| unsettled(rates, k)) {
            let (first, last) = (index.saturating_sub(BEHIND), turns.len().min(index + AHEAD));
            let mut stretch = Stretch {
                turns: &turns[first..last],
                rates: &mut rates[first..=last],
                rows: &mut rows,
                steps_left: limits.iterations - used,
            };
            let solved = stretch.converge(limits.tolerance, PLAIN_STEPS)
                || continuation::solve(&mut stretch, limits.tolerance);
            let iterations = limits.iterations - stretch.steps_left;
            if !solved {
                let index = first + stretch.worst();
                return Err(SplineError::RatesNotConverged { index, iterations });
            }
            (from, most) = (last, most.max(iterations - used));
        }
        if most == 0 {
            return Ok(used);
        }
        used += most;
    }
}
