//! The curve from one keyframe to the next.

use super::block::{Orientations, Turns};
use super::{OrientationState, size};
use crate::rotation::jacobian::Jacobian;
use crate::rotation::{Rotation, Vector3};
use crate::spline::error::MAX_MAGNITUDE;
use crate::spline::kernel::polynomial::horner;
use crate::spline::kernel::simd::Portable;

/// A row per power of x. The columns weigh the start's value and slope, then the end's.
const HERMITE: [[f64; 4]; 4] = crate::matrix!(hermite, degree = 3, transpose);

/// The most radians that a slope may have. The acceleration passes through its fifth power.
pub(super) const MAX_SLOPE: f64 = 1e50;

/// `start · exp(p(x))` for x from 0 to 1, with p the cubic that goes from zero to `turn`.
///
/// The cubic is held by its ends, so that both are exact however large the slopes are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Segment {
    start: Rotation,
    turn: Vector3,
    /// dp/dx at either end.
    slopes: [Vector3; 2],
}

impl Segment {
    /// The segment that takes `duration` for `turn`, with these body rates at its ends.
    #[inline]
    pub(super) fn new(start: Rotation, turn: Vector3, rates: [Vector3; 2], duration: f64) -> Self {
        let [first, last] = rates.map(|rate| rate * duration);
        Self {
            start,
            turn,
            slopes: [first, Jacobian::at(turn).slope(last)],
        }
    }

    /// Whether every rate and acceleration on it is finite, with room to spare.
    #[inline]
    pub(super) fn fits_floats(&self, duration: f64) -> bool {
        let total = size(self.turn) + size(self.slopes[0]) + size(self.slopes[1]);
        total <= MAX_SLOPE && total * (1.0 + total) <= MAX_MAGNITUDE * duration * duration
    }

    /// p and its first N − 1 derivatives by x.
    #[inline(always)]
    fn cubic<const N: usize>(&self, x: f64) -> [Vector3; N] {
        let mut orders = [Vector3::ZERO; N];
        let weights: [_; N] = horner(Portable, &HERMITE, x, 1.0);
        for (order, [_, first, turn, last]) in orders.iter_mut().zip(weights) {
            *order = self.slopes[0] * first + self.turn * turn + self.slopes[1] * last;
        }
        orders
    }

    #[inline(always)]
    pub(super) fn orientation(&self, x: f64) -> Rotation {
        let [p] = self.cubic(x);
        self.start * Rotation::from_rotation_vector(p)
    }

    /// Puts the two factors of [`orientation`](Self::orientation) at index `i` of a block.
    #[inline(always)]
    pub(super) fn factors(&self, x: f64, i: usize, starts: &mut Orientations, turns: &mut Turns) {
        let [p] = self.cubic(x);
        starts.set(i, self.start);
        turns.set(i, p);
    }

    #[inline(always)]
    pub(super) fn rate(&self, x: f64, duration: f64) -> Vector3 {
        let [p, slope] = self.cubic(x);
        Jacobian::at(p).rate(slope) * (1.0 / duration)
    }

    #[inline(always)]
    pub(super) fn state(&self, x: f64, duration: f64) -> OrientationState {
        let [p, slope, bend] = self.cubic(x);
        let (jacobian, pace) = (Jacobian::at(p), 1.0 / duration);
        OrientationState {
            orientation: self.start * Rotation::from_rotation_vector(p),
            rate: jacobian.rate(slope) * pace,
            acceleration: jacobian.acceleration(slope, bend) * pace * pace,
        }
    }
}
