//! The way to the rates where Newton's method finds none.
//!
//! With a small weight on the quadratic term R the system is almost linear, and has one solution.
//! As the weight grows to 1 that solution moves along a path, which can fold back on itself. So the
//! path is followed by its length rather than by the weight.

use alloc::vec::Vec;

use super::equation::Equation;
use super::newton::Stretch;
use crate::math::{exp, ln, sqrt};
use crate::rotation::Vector3;

/// The path starts where R is at most this fraction of the linear terms.
const FIRST_STRENGTH: f64 = 0.25;
/// The longest stride of each attempt, in relative change of the rates and the weight, and the steps
/// that it gets. Long strides are quick, but now and then cross over to a closed loop.
const ATTEMPTS: [(f64, usize); 4] = [(2.0, 200), (0.6, 500), (0.2, 1500), (0.05, 6000)];
/// The steps allowed for getting back to the path after a stride.
const RETURN_STEPS: usize = 5;
/// A point is on the path when its correction is under this fraction of the stride.
const ON_PATH: f64 = 0.01;
/// If the path seems to reverse within a stride this short, another path crosses it there.
const CROSSING: f64 = 1e-6;
/// The Newton steps allowed at the full weight.
const FINAL_STEPS: usize = 8;

/// Solves the stretch afresh. Returns whether it met the tolerance before the steps ran out.
pub(super) fn solve(stretch: &mut Stretch<'_>, tolerance: f64) -> bool {
    ATTEMPTS
        .into_iter()
        .any(|(longest, steps)| follow(stretch, tolerance, longest, steps))
}

/// One attempt, in strides up to `longest` and for about `steps` steps.
fn follow(stretch: &mut Stretch<'_>, tolerance: f64, longest: f64, steps: usize) -> bool {
    let reserve = stretch.steps_left.saturating_sub(steps);
    let Some(mut here) = start(stretch, longest) else {
        return false;
    };
    let mut stride = longest;
    while stretch.steps_left > reserve {
        let growth = here.heading * stride / here.speed;
        let arrives = here.log_weight + growth >= 0.0;
        let growth = growth.min(-here.log_weight);
        for (rate, &(start, drift)) in stretch.rates[1..].iter_mut().zip(&here.rates) {
            *rate = start + drift * growth;
        }
        stride = growth.abs() * here.speed;
        if arrives {
            if stretch.converge(tolerance, FINAL_STEPS) {
                return true;
            }
        } else if let Some(mut next) = return_to_path(stretch, here.log_weight + growth, stride) {
            // The weight turns back exactly where the determinant changes sign. A heading that
            // disagrees with the last one means that the stride has landed on another path.
            next.heading = here.heading * here.sign * next.sign;
            let onward = next.heading * here.heading * next.alignment(&here, stretch) > 0.0;
            if next.log_weight < 0.0 && (onward || stride < CROSSING) {
                next.heading *= if onward { 1.0 } else { -1.0 };
                (here, stride) = (next, longest.min(2.0 * stride));
                continue;
            }
        }
        stride /= 3.0;
    }
    false
}

/// A point on the path.
struct Point {
    log_weight: f64,
    /// The rate of each inner keyframe, and its derivative by `log_weight`.
    rates: Vec<(Vector3, Vector3)>,
    /// The length of path for a unit of `log_weight`.
    speed: f64,
    /// The sign of the determinant.
    sign: f64,
    /// 1 if the weight grows from here on, and −1 if it shrinks.
    heading: f64,
}

impl Point {
    /// The inner product of the two tangents, each taken towards more weight.
    fn alignment(&self, other: &Self, stretch: &Stretch<'_>) -> f64 {
        1.0 + inner(stretch, |i| [self.rates[i].1, other.rates[i].1])
    }
}

/// The start of the path, from the solution without R.
fn start(stretch: &mut Stretch<'_>, stride: f64) -> Option<Point> {
    if stretch.steps_left == 0 {
        return None;
    }
    let inner = 1..stretch.turns.len();
    stretch.rates[inner.clone()].fill(Vector3::ZERO);
    stretch.linearise(0.0);
    stretch.advance(0.0);
    let strength = |k| Equation::new(stretch.turns, k, 1.0).lever * stretch.rates[k].norm();
    let strongest = inner.map(strength).fold(1.0, f64::max);
    return_to_path(stretch, ln(FIRST_STRENGTH / strongest), stride)
}

/// Takes the shortest Newton steps that there are in the rates and the weight together.
fn return_to_path(stretch: &mut Stretch<'_>, mut log_weight: f64, stride: f64) -> Option<Point> {
    let mut limit = stride / 2.0;
    for _ in 0..RETURN_STEPS.min(stretch.steps_left) {
        let sign = stretch.linearise(exp(log_weight));
        let rows = &*stretch.rows;
        let speed_squared = 1.0 + inner(stretch, |i| [rows[i].drift; 2]);
        let growth = -inner(stretch, |i| [rows[i].correction, rows[i].drift]) / speed_squared;
        let moved = inner(stretch, |i| {
            [rows[i].correction + rows[i].drift * growth; 2]
        });
        let distance = sqrt(growth * growth + moved);
        if distance.is_nan() || distance > limit {
            return None;
        }
        stretch.advance(growth);
        (log_weight, limit) = (log_weight + growth, distance / 2.0);
        if distance <= ON_PATH * stride {
            let rates = stretch.rates[1..].iter().zip(stretch.rows.iter());
            return Some(Point {
                log_weight,
                rates: rates.map(|(&rate, row)| (rate, row.drift)).collect(),
                speed: sqrt(speed_squared),
                sign,
                heading: 1.0,
            });
        }
    }
    None
}

/// The inner product of two changes to the inner rates. Each counts relative to its keyframe's
/// rate, or to the rate at which R begins to matter there.
fn inner(stretch: &Stretch<'_>, changes: impl Fn(usize) -> [Vector3; 2]) -> f64 {
    let term = |k: usize| {
        let lever = Equation::new(stretch.turns, k, 1.0).lever;
        let scale = lever / (1.0 + lever * stretch.rates[k].norm());
        let [a, b] = changes(k - 1);
        (a * scale).dot(b * scale)
    };
    (1..stretch.turns.len()).map(term).sum()
}
