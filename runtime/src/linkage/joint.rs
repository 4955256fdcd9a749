//! One revolute joint: the factor `t − h`, with `h = h₀ + d + ε (c × d)`.

use core::f64::consts::TAU;

use super::LinkageError;
use crate::math::atan2;
use crate::math::magnitude::{direction, largest, rescaled, times_ratio};
use crate::rotation::{DualQuaternion, Pose, Quaternion, Rotation, Vector3};

/// The slide accepted, over the axis's distance from the origin. It admits eight printed digits.
const RELATIVE_SLIDE: f64 = 1e-7;
/// The slide accepted in any case, since an axis through the origin has only rounding error for a
/// dual part.
const ABSOLUTE_SLIDE: f64 = 1e-12;
/// Eight decimals leave up to 5e-9 in each number however small it is, and so up to √3 times that
/// in the direction d and in the moment m. Then `d · m / |d|²` is off by this times
/// `(1 + distance) / |d|`.
const DECIMALS_ERROR: f64 = 1e-8;
/// Eight decimals hold fewer than four digits of a shorter direction, so it was not printed that
/// way, and their allowance would let any screw pass.
const SHORTEST_PRINTED: f64 = 1e-4;

/// The cosine and sine of half a joint angle, times any common factor but zero.
pub(super) type HalfAngle = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Joint {
    /// h, as given.
    pub(super) factor: DualQuaternion,
    /// `d / |d|`.
    axis: Vector3,
    /// `|d|`.
    spread: f64,
    /// The point of the axis nearest the origin.
    foot: Vector3,
}

impl Joint {
    /// Checks the factor at `index` of a motion.
    pub(super) fn new(factor: DualQuaternion, index: usize) -> Result<Self, LinkageError> {
        if !factor.is_finite() {
            return Err(LinkageError::NotFinite { index });
        }
        let (d, d_scale) = factor.real.vector().rescaled();
        let (axis, length) = d.direction().ok_or(LinkageError::ZeroAxis { index })?;
        let (dual, dual_scale) = factor.dual.rescaled();
        let moment = dual / length;

        let spread = length * d_scale;
        let foot = axis.cross(moment.vector()).times_ratio(dual_scale, d_scale);
        if !(spread.is_finite() && foot.norm().is_finite()) {
            return Err(LinkageError::NotFinite { index });
        }
        let slide = times_ratio(
            largest([moment.w, axis.dot(moment.vector())]),
            dual_scale,
            d_scale,
        );
        let mut allowed = RELATIVE_SLIDE * foot.norm() + ABSOLUTE_SLIDE;
        if spread >= SHORTEST_PRINTED {
            allowed += DECIMALS_ERROR / spread * (1.0 + foot.norm());
        }
        if slide > allowed {
            return Err(LinkageError::NotRevolute { index, slide });
        }
        Ok(Self {
            factor,
            axis,
            spread,
            foot,
        })
    }

    /// h₀.
    fn offset(&self) -> f64 {
        self.factor.real.w
    }

    /// `t = h₀ + |d| cot(φ/2)`.
    pub(super) fn parameter(&self, [cos, sin]: HalfAngle) -> f64 {
        if sin == 0.0 {
            f64::INFINITY
        } else {
            self.offset() + self.spread * cos / sin
        }
    }

    /// The half angle at `t`: `cot(φ/2) = (t − h₀) / |d|`.
    pub(super) fn at_parameter(&self, t: f64) -> HalfAngle {
        if t.is_infinite() {
            return [1.0, 0.0];
        }
        let [gap, _, spread] = rescaled_gap(t, self.offset(), 0.0, self.spread);
        [gap, spread]
    }

    /// The half angle when `driver` is at the half angle `[cos, sin]`. Both sides of
    /// [`at_parameter`](Self::at_parameter) are multiplied by `sin`, which removes the pole of t.
    pub(super) fn following(&self, driver: &Self, [cos, sin]: HalfAngle) -> HalfAngle {
        if sin == 0.0 {
            return [1.0, 0.0];
        }
        let [gap, driver_spread, spread] =
            rescaled_gap(driver.offset(), self.offset(), driver.spread, self.spread);
        [gap * sin + driver_spread * cos, spread * sin]
    }

    /// The turn by −φ about the axis.
    pub(super) fn pose(&self, half_angle: HalfAngle) -> Pose {
        let [cos, sin] = direction(half_angle).map_or([1.0, 0.0], |(unit, _)| unit);
        let rotation = Rotation::from_unit(Quaternion::from_parts(cos, self.axis * -sin));
        // c − Rc, in a form that does not cancel at small angles.
        let translation = (self.foot * sin + self.axis.cross(self.foot) * cos) * (2.0 * sin);
        Pose::new(rotation, translation)
    }
}

/// The joint angle φ in [0, 2π).
pub(super) fn full_angle([cos, sin]: HalfAngle) -> f64 {
    let angle = 2.0 * atan2(sin.abs(), cos * 1f64.copysign(sin));
    if angle == TAU { 0.0 } else { angle }
}

/// `[a − b, c, d]` over a common power of two, also where the difference overflows.
fn rescaled_gap(a: f64, b: f64, c: f64, d: f64) -> [f64; 3] {
    let scale = if (a - b).is_infinite() { 0.5 } else { 1.0 };
    rescaled([a * scale - b * scale, c * scale, d * scale]).0
}
