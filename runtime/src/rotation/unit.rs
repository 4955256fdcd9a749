//! Rotations, held as unit quaternions.

use core::f64::consts::PI;
use core::ops::Mul;

use super::operators::product_assignment;
use super::trig::polar;
use super::{Quaternion, RotationError, Vector3};
use crate::math::magnitude::drift_correction;

/// A quaternion with `|q|²` this near 1 counts as a unit one. Every freshly normalised one does.
const DRIFT_LIMIT: f64 = 8.0 * f64::EPSILON;

/// An active, right-handed rotation in three dimensions.
///
/// `r * v` turns a vector, and `a * b` applies `b` first. It is held as a quaternion; `q` and `−q`
/// are the same rotation and compare equal. To compare computed rotations use
/// [`angle_to`](Self::angle_to).
///
/// Every product restores the quaternion's unit length, so no chain of operations, however long,
/// scales or shears a vector by more than rounding.
///
/// ```
/// use knotsmith::rotation::{Rotation, Vector3};
///
/// let third = Rotation::from_axis_angle(Vector3::new(1.0, 1.0, 1.0), 120f64.to_radians())?;
/// assert!((third * Vector3::X - Vector3::Y).norm() < 1e-15);
/// assert!((third * third * third).angle() < 1e-15);
/// # Ok::<(), knotsmith::rotation::RotationError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "Quaternion", into = "Quaternion")
)]
pub struct Rotation(Quaternion);

product_assignment!(Rotation);

impl Rotation {
    /// The rotation that moves nothing.
    pub const IDENTITY: Self = Self(Quaternion::IDENTITY);

    /// The rotation `v ↦ q v q⁻¹`. The quaternion is normalised and keeps its sign; one that has
    /// unit length to within rounding is kept bit for bit.
    ///
    /// # Errors
    /// [`RotationError::ZeroQuaternion`] or [`RotationError::NotFinite`].
    #[inline]
    pub fn from_quaternion(q: Quaternion) -> Result<Self, RotationError> {
        if is_unit(q) {
            Ok(Self(q))
        } else {
            q.unit().map(Self)
        }
    }

    /// The unit quaternion `cos(θ/2) + sin(θ/2) · axis`, or its negative.
    #[inline]
    pub fn to_quaternion(self) -> Quaternion {
        // Incremental slerp may leave more drift than `from_quaternion` keeps bit for bit.
        Self::normalised(self.0).0
    }

    /// The turn by `angle` radians, of any size and sign, about `axis`, of any length.
    ///
    /// # Errors
    /// [`RotationError::ZeroVector`] or [`RotationError::NotFinite`].
    pub fn from_axis_angle(axis: Vector3, angle: f64) -> Result<Self, RotationError> {
        Self(Quaternion::from_polar(axis.unit()?, 0.5 * angle)).checked()
    }

    /// The unit axis, and the angle in [0, π] radians. The identity has the axis x.
    #[inline]
    pub fn to_axis_angle(self) -> (Vector3, f64) {
        let (half_angle, axis, scale) = self.polar();
        let axis = if axis == Vector3::ZERO {
            Vector3::X
        } else {
            axis * scale
        };
        (axis, 2.0 * half_angle)
    }

    /// The turn by `angle` about the axis with the given [spherical
    /// angles](Vector3::from_spherical), all in radians.
    ///
    /// # Errors
    /// [`RotationError::NotFinite`].
    pub fn from_spherical_axis_angle(
        polar: f64,
        azimuth: f64,
        angle: f64,
    ) -> Result<Self, RotationError> {
        Self::from_axis_angle(Vector3::from_spherical(1.0, polar, azimuth), angle)
    }

    /// `[polar, azimuth, angle]` in radians: [`to_axis_angle`](Self::to_axis_angle) with the axis
    /// as [spherical angles](Vector3::to_spherical).
    pub fn to_spherical_axis_angle(self) -> [f64; 3] {
        let (axis, angle) = self.to_axis_angle();
        let [_, polar, azimuth] = axis.to_spherical();
        [polar, azimuth, angle]
    }

    /// The turn by `|v|` radians about `v`: the exponential map. NaN or infinity gives NaN.
    #[doc(alias = "exp")]
    #[inline]
    pub fn from_rotation_vector(v: Vector3) -> Self {
        Self(Quaternion::exp_vector(v * 0.5))
    }

    /// [`from_rotation_vector`](Self::from_rotation_vector), with an error in place of NaN.
    ///
    /// # Errors
    /// [`RotationError::NotFinite`].
    pub fn try_from_rotation_vector(v: Vector3) -> Result<Self, RotationError> {
        Self::from_rotation_vector(v).checked()
    }

    /// The axis times the angle in radians, never longer than π: the logarithmic map.
    #[doc(alias = "log")]
    #[inline]
    pub fn to_rotation_vector(self) -> Vector3 {
        // Enough to undo what rounding can add to the length of a half turn.
        const SHRINK: f64 = 1.0 - 3.0 * f64::EPSILON;

        let (half_angle, axis, scale) = self.polar();
        let v = axis * (2.0 * scale * half_angle);
        if half_angle > 1.57 && v.norm() > PI {
            v * SHRINK
        } else {
            v
        }
    }

    /// The shortest rotation that takes the direction of `from` to that of `to`. For opposite
    /// directions it is a half turn about some perpendicular axis.
    ///
    /// # Errors
    /// [`RotationError::ZeroVector`] or [`RotationError::NotFinite`].
    pub fn between(from: Vector3, to: Vector3) -> Result<Self, RotationError> {
        let (axis, angle) = from.turn_to(to)?;
        Ok(Self(Quaternion::from_polar(axis, 0.5 * angle)))
    }

    /// The rotation that undoes this one.
    #[inline]
    #[must_use]
    pub fn inverse(self) -> Self {
        Self(self.0.conjugate())
    }

    /// The angle turned, `2 atan(|v| / |w|)` for the quaternion `w + v`, in [0, π] radians.
    #[inline]
    pub fn angle(self) -> f64 {
        2.0 * self.polar().0
    }

    /// The angle of `self⁻¹ · other`, in [0, π] radians: the distance between two orientations.
    #[inline]
    pub fn angle_to(self, other: Self) -> f64 {
        Self(self.0.conjugate() * other.0).angle()
    }

    /// False for the NaN that a call which returns no `Result` makes of NaN or infinite input.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.0.is_finite()
    }

    /// Wraps a quaternion that is known to have unit length to within rounding.
    #[inline]
    pub(crate) const fn from_unit(q: Quaternion) -> Self {
        Self(q)
    }

    /// The rotation of a quaternion that is not zero. NaN gives NaN.
    #[inline]
    pub(super) fn normalised(q: Quaternion) -> Self {
        #[cold]
        fn divided(q: Quaternion) -> Quaternion {
            q / q.norm()
        }

        Self(if is_unit(q) { q } else { divided(q) })
    }

    /// The quaternion as it is held, for formulas in which its length cancels.
    #[inline]
    pub(crate) const fn held(self) -> Quaternion {
        self.0
    }

    /// Half the angle, and the unit axis, or zero, as a vector and a factor.
    #[inline]
    fn polar(self) -> (f64, Vector3, f64) {
        let v = self.0.vector();
        let (half_angle, axis, scale) = polar(self.0.w.abs(), v.to_array(), v.dot(v));
        (half_angle, axis.into(), scale.copysign(self.0.w))
    }

    pub(super) fn checked(self) -> Result<Self, RotationError> {
        self.0.finite_or(RotationError::NotFinite).map(Self)
    }
}

/// Whether `|q|²` is within [`DRIFT_LIMIT`] of 1.
#[inline]
fn is_unit(q: Quaternion) -> bool {
    (q.dot(q) - 1.0).abs() <= DRIFT_LIMIT
}

impl Default for Rotation {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl PartialEq for Rotation {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (self.to_quaternion(), other.to_quaternion());
        a == b || a == -b
    }
}

impl TryFrom<Quaternion> for Rotation {
    type Error = RotationError;

    fn try_from(q: Quaternion) -> Result<Self, RotationError> {
        Self::from_quaternion(q)
    }
}

impl From<Rotation> for Quaternion {
    fn from(rotation: Rotation) -> Self {
        rotation.to_quaternion()
    }
}

impl Mul for Rotation {
    type Output = Self;

    /// The rotation that applies `other`, then `self`.
    #[inline]
    fn mul(self, other: Self) -> Self {
        let q = self.0 * other.0;
        Self(q * drift_correction(q.dot(q)))
    }
}

impl Mul<Vector3> for Rotation {
    type Output = Vector3;

    /// The turned vector `q v q⁻¹`. One longer than 8e307 may overflow.
    #[inline]
    fn mul(self, v: Vector3) -> Vector3 {
        let u = self.0.vector();
        let across = u.cross(v) * 2.0;
        v + across * self.0.w + u.cross(across)
    }
}

impl Vector3 {
    /// This vector turned by `angle` radians about `axis`, by the right-hand rule.
    ///
    /// # Errors
    /// [`RotationError::ZeroVector`] if `axis` is zero, [`RotationError::NotFinite`] or
    /// [`RotationError::Overflow`].
    pub fn rotate_about(self, axis: Self, angle: f64) -> Result<Self, RotationError> {
        let rotation = Rotation::from_axis_angle(axis, angle)?;
        let (v, scale) = self.finite_or(RotationError::NotFinite)?.rescaled();
        (rotation * v * scale).finite_or(RotationError::Overflow)
    }
}
