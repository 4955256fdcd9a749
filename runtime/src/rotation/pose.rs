//! Rigid motions.

use core::ops::Mul;

use super::operators::product_assignment;
use super::short_way::nearer_sign;
use super::{Rotation, Vector3};
use crate::math::sin_cos;

/// The rigid motion `x ↦ rotation * x + translation`.
///
/// As the pose of a body it takes body coordinates to world coordinates. `a * b` applies `b` first.
///
/// ```
/// use knotsmith::rotation::{Pose, Rotation, Vector3};
///
/// let pose = Pose::new(Rotation::between(Vector3::X, Vector3::Y)?, Vector3::Z);
/// assert!((pose.transform_point(Vector3::X) - Vector3::new(0.0, 1.0, 1.0)).norm() < 1e-15);
/// # Ok::<(), knotsmith::rotation::RotationError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub struct Pose {
    /// The turn about the origin, applied first.
    pub rotation: Rotation,
    /// Where the origin goes.
    pub translation: Vector3,
}

product_assignment!(Pose);

impl Pose {
    /// The motion that moves nothing.
    pub const IDENTITY: Self = Self::new(Rotation::IDENTITY, Vector3::ZERO);

    /// Turns by `rotation`, then shifts by `translation`.
    #[inline]
    pub const fn new(rotation: Rotation, translation: Vector3) -> Self {
        Self {
            rotation,
            translation,
        }
    }

    /// Whether nothing in it is NaN or infinite.
    pub fn is_finite(self) -> bool {
        self.rotation.is_finite() && self.translation.is_finite()
    }

    /// Refuses a pose made of another crate's parts unless it is finite.
    #[cfg(any(feature = "glam", feature = "nalgebra"))]
    pub(super) fn checked(self) -> Result<Self, super::RotationError> {
        if self.is_finite() {
            Ok(self)
        } else {
            Err(super::RotationError::NotFinite)
        }
    }

    /// `rotation * point + translation`. To move a direction, use the rotation alone.
    #[inline]
    pub fn transform_point(self, point: Vector3) -> Vector3 {
        self.rotation * point + self.translation
    }

    /// The motion `x ↦ R⁻¹ (x − t)` that undoes this one.
    #[inline]
    #[must_use]
    pub fn inverse(self) -> Self {
        let rotation = self.rotation.inverse();
        Self::new(rotation, -(rotation * self.translation))
    }

    /// Where a body gets to from the identity in unit time, at a constant `angular` velocity in
    /// radians and `linear` velocity in its own frame: the exponential map of SE(3).
    ///
    /// With `angular = 2h·n` for a unit n, and `linear = v∥ + v⊥` along and across n, the
    /// translation is `v∥ + (sin h / h)(cos h · v⊥ + sin h · n × v⊥)`. NaN or infinity gives NaN.
    #[doc(alias = "exp")]
    pub fn from_twist(angular: Vector3, linear: Vector3) -> Self {
        let Some((axis, half_angle)) = (angular * 0.5).direction() else {
            return Self::new(Rotation::IDENTITY, linear);
        };
        let (sin, cos) = sin_cos(half_angle);
        let sinc = sin / half_angle;
        Self::new(
            Rotation::from_rotation_vector(angular),
            spiral(linear, axis, sinc * cos, sinc * sin),
        )
    }

    /// `(angular, linear)` as [`from_twist`](Self::from_twist) takes them, with a turn of at most
    /// π: the logarithmic map of SE(3).
    #[doc(alias = "log")]
    pub fn to_twist(self) -> (Vector3, Vector3) {
        let angular = self.rotation.to_rotation_vector();
        let Some((axis, half_angle)) = (angular * 0.5).direction() else {
            return (angular, self.translation);
        };
        let (sin, cos) = sin_cos(half_angle);
        (
            angular,
            spiral(self.translation, axis, half_angle / sin * cos, -half_angle),
        )
    }

    /// Screw interpolation `a (a⁻¹ b)ᵗ` from `a`, which is `self`, to `b`: a steady turn the short
    /// way about one fixed line, with a steady slide along it. Outside [0, 1] the screw goes on.
    /// NaN or infinity gives NaN.
    #[must_use]
    pub fn sclerp(self, b: Self, t: f64) -> Self {
        // Subtracting first keeps the digits of two poses that are both far from the origin.
        let back = self.rotation.inverse();
        let mut turn = (back * b.rotation).held();
        // A half turn goes the same way as in slerp.
        turn.w = turn.w.copysign(nearer_sign(turn.w));
        let step = back * (b.translation - self.translation);
        let relative = Self::new(Rotation::from_unit(turn), step);
        let (angular, linear) = relative.to_twist();
        self * Self::from_twist(angular * t, linear * t)
    }
}

/// Keeps the part of `v` along the unit `axis`, and multiplies the part across it by the complex
/// number `re + i·im`.
fn spiral(v: Vector3, axis: Vector3, re: f64, im: f64) -> Vector3 {
    let quarter_turned = axis.cross(v);
    let across = quarter_turned.cross(axis);
    v + across * (re - 1.0) + quarter_turned * im
}

impl From<Rotation> for Pose {
    fn from(rotation: Rotation) -> Self {
        Self::new(rotation, Vector3::ZERO)
    }
}

impl Mul for Pose {
    type Output = Self;

    /// The motion that applies `other`, then `self`.
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(
            self.rotation * other.rotation,
            self.transform_point(other.translation),
        )
    }
}
