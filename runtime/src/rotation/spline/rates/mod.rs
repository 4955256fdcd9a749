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
use super::short_way;
use crate::rotation::{Rotation, Vector3};
use crate::spline::Error;

/// A pass must shrink the shortfall to this fraction, or Newton's method is the quicker.
const CONTRACTION: f64 = 0.3;

/// Passes that stall above this shortfall may be running away, and are no place to go on from.
const SETTLING: f64 = 1e-2;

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
    rotations: &[Rotation],
    [start, end]: [Option<Vector3>; 2],
    limits: Limits,
) -> Result<(Vec<Vector3>, usize), Error> {
    let last = times.len() - 1;
    let turn = |k: usize| {
        let relative = short_way(rotations[k], rotations[k + 1]);
        Turn::new(relative, times[k + 1] - times[k])
    };
    let turns: Vec<_> = (0..last).map(turn).collect();
    let mut rates = vec![Vector3::ZERO; last + 1];
    rates[0] = start.unwrap_or(turns[0].steady_rate());
    rates[last] = end.unwrap_or(turns[last - 1].steady_rate());

    let (passes, converged) = iterate(&turns, &mut rates, limits);
    if converged {
        return Ok((rates, passes));
    }
    let iterations = newton::finish(&turns, &mut rates, passes, limits)?;
    Ok((rates, iterations))
}

/// Runs McEnnan's iteration from inner rates of zero, for as long as it does well. Returns the
/// passes made and whether they converged; if not, `rates` are a start for Newton's method.
fn iterate(turns: &[Turn], rates: &mut [Vector3], limits: Limits) -> (usize, bool) {
    let mut rows = vec![(Vector3::ZERO, 0.0); turns.len()];
    let (mut passes, mut previous) = (0, f64::INFINITY);
    loop {
        let worst = eliminate(turns, rates, &mut rows);
        if worst <= limits.tolerance {
            return (passes, true);
        }
        if passes == limits.iterations {
            return (passes, false);
        }
        if passes > 1 && (worst > CONTRACTION * previous || worst.is_infinite()) {
            if worst > SETTLING {
                rates[1..turns.len()].fill(Vector3::ZERO);
                eliminate(turns, rates, &mut rows);
                substitute(turns, rates, &rows);
            }
            return (passes, false);
        }
        substitute(turns, rates, &rows);
        (passes, previous) = (passes + 1, worst);
    }
}

/// Reduces the linear system for a correction δ to `δₖ = yₖ − uₖ B′⁻¹ δₖ₊₁`, with `(yₖ, uₖ)` in
/// `rows`. Returns the worst relative shortfall of `rates`.
///
/// The pivots are scalars, since a row's lower block is the inverse of the upper block before it.
fn eliminate(turns: &[Turn], rates: &[Vector3], rows: &mut [(Vector3, f64)]) -> f64 {
    let (mut y, mut u, mut worst) = (Vector3::ZERO, 0.0, 0.0);
    for k in 1..turns.len() {
        let equation = Equation::new(turns, k, 1.0);
        let shortfall = equation.shortfall([rates[k - 1], rates[k], rates[k + 1]]);
        let over_pivot = 1.0 / (2.0 - equation.lambda * u);
        y = (shortfall.vector - equation.before.forward(y) * equation.lambda) * over_pivot;
        u = equation.mu * over_pivot;
        rows[k] = (y, u);
        worst = shortfall.relative.max(worst);
    }
    worst
}

/// Adds to `rates` the correction that [`eliminate`] has prepared.
fn substitute(turns: &[Turn], rates: &mut [Vector3], rows: &[(Vector3, f64)]) {
    let mut correction = Vector3::ZERO;
    for k in (1..turns.len()).rev() {
        let (y, u) = rows[k];
        correction = y - turns[k].backward(correction) * u;
        rates[k] += correction;
    }
}
