//! Quaternions of any length.

use core::ops::Mul;

use super::operators::{linear_operators, product_assignment};
use super::trig::{SERIES_LIMIT_SQUARED, cos_sinc};
use super::{RotationError, Vector3};
use crate::math::magnitude::{direction, norm, rescaled};
use crate::math::{atan2, exp, ln, powf, sin_cos};

/// The quaternion `w + xi + yj + zk`, with Hamilton's `i² = j² = k² = ijk = −1`.
///
/// It may have any length. [`Rotation`](super::Rotation) is the type that turns vectors.
///
/// ```
/// use knotsmith::rotation::Quaternion;
///
/// let i = Quaternion::from_wxyz([0.0, 1.0, 0.0, 0.0]);
/// let j = Quaternion::from_wxyz([0.0, 0.0, 1.0, 0.0]);
/// assert_eq!((i * j).to_wxyz(), [0.0, 0.0, 0.0, 1.0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Quaternion {
    /// The scalar part.
    pub w: f64,
    /// The coefficient of i.
    pub x: f64,
    /// The coefficient of j.
    pub y: f64,
    /// The coefficient of k.
    pub z: f64,
}

linear_operators!(Quaternion { w, x, y, z });
product_assignment!(Quaternion);

impl Quaternion {
    /// The quaternion 0.
    pub const ZERO: Self = Self::from_wxyz([0.0; 4]);
    /// The quaternion 1.
    pub const IDENTITY: Self = Self::from_wxyz([1.0, 0.0, 0.0, 0.0]);

    /// From four numbers with the scalar first.
    #[inline]
    pub const fn from_wxyz([w, x, y, z]: [f64; 4]) -> Self {
        Self { w, x, y, z }
    }

    /// From four numbers with the scalar last.
    #[inline]
    pub const fn from_xyzw([x, y, z, w]: [f64; 4]) -> Self {
        Self { w, x, y, z }
    }

    /// The quaternion `scalar + vector`.
    #[inline]
    pub const fn from_parts(scalar: f64, vector: Vector3) -> Self {
        Self::from_wxyz([scalar, vector.x, vector.y, vector.z])
    }

    /// The four numbers with the scalar first.
    #[inline]
    pub const fn to_wxyz(self) -> [f64; 4] {
        [self.w, self.x, self.y, self.z]
    }

    /// The four numbers with the scalar last.
    #[inline]
    pub const fn to_xyzw(self) -> [f64; 4] {
        [self.x, self.y, self.z, self.w]
    }

    /// The vector part (x, y, z).
    #[inline]
    pub const fn vector(self) -> Vector3 {
        Vector3::new(self.x, self.y, self.z)
    }

    /// Whether no component is NaN or infinite.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.w.is_finite() && self.vector().is_finite()
    }

    /// `q* = w − xi − yj − zk`.
    #[inline]
    #[must_use]
    pub fn conjugate(self) -> Self {
        Self::from_parts(self.w, -self.vector())
    }

    /// The scalar product of the two as vectors of four numbers.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        (self.w * other.w + self.y * other.y) + (self.x * other.x + self.z * other.z)
    }

    /// The length `|q| = √(q q*)`.
    #[inline]
    pub fn norm(self) -> f64 {
        norm(self.to_wxyz())
    }

    /// `q / |q|`.
    ///
    /// # Errors
    /// [`RotationError::ZeroQuaternion`] or [`RotationError::NotFinite`].
    #[inline]
    pub fn unit(self) -> Result<Self, RotationError> {
        let (unit, _) = direction(self.finite_or(RotationError::NotFinite)?.to_wxyz())
            .ok_or(RotationError::ZeroQuaternion)?;
        Ok(Self::from_wxyz(unit))
    }

    /// `q⁻¹ = q* / |q|²`.
    ///
    /// # Errors
    /// [`RotationError::ZeroQuaternion`], [`RotationError::NotFinite`] or
    /// [`RotationError::Overflow`].
    pub fn inverse(self) -> Result<Self, RotationError> {
        let (q, scale) = self.checked_nonzero()?.rescaled();
        (q.conjugate() / q.dot(q) / scale).finite_or(RotationError::Overflow)
    }

    /// `exp(w + v) = eʷ (cos |v| + sin |v| · v/|v|)`. Like [`f64::exp`], it overflows to infinity.
    #[must_use]
    pub fn exp(self) -> Self {
        let phase = Self::exp_vector(self.vector());
        let length = exp(self.w);
        if length.is_finite() {
            return phase * length;
        }
        // Components may fit although the length does not, and zeros must stay zeros.
        let root = exp(0.25 * self.w).clamp(0.0, f64::MAX);
        phase * root * root * root * root
    }

    /// The principal logarithm `ln |q| + θ v/|v|` of `q = w + v`, with `θ = atan2(|v|, w)` in
    /// [0, π]. A negative real number takes the axis i, as among the complex numbers.
    ///
    /// # Errors
    /// [`RotationError::ZeroQuaternion`] or [`RotationError::NotFinite`].
    #[doc(alias = "log")]
    pub fn ln(self) -> Result<Self, RotationError> {
        let (length, scale) = self.checked_nonzero()?.split_norm();
        let (axis, angle) = self.axis_and_argument();
        Ok(Self::from_parts(ln(length) + ln(scale), axis * angle))
    }

    /// The principal power `qᵗ = exp(t ln q)`. As for real numbers, 0⁰ is 1.
    ///
    /// # Errors
    /// [`RotationError::ZeroQuaternion`] for a negative power of zero,
    /// [`RotationError::NotFinite`] or [`RotationError::Overflow`].
    pub fn powf(self, t: f64) -> Result<Self, RotationError> {
        if !t.is_finite() {
            return Err(RotationError::NotFinite);
        }
        if self == Self::ZERO && t >= 0.0 {
            return Ok(if t == 0.0 { Self::IDENTITY } else { self });
        }
        let (length, scale) = self.checked_nonzero()?.split_norm();
        let (axis, angle) = self.axis_and_argument();
        let power = Self::from_polar(axis, t * angle) * powf(length, t) * powf(scale, t);
        power.finite_or(RotationError::Overflow)
    }

    /// `qⁿ` by repeated squaring, which is exact for small whole components.
    ///
    /// # Errors
    /// As for [`powf`](Self::powf).
    pub fn powi(self, n: i32) -> Result<Self, RotationError> {
        let base = if n < 0 {
            self.inverse()?
        } else {
            self.finite_or(RotationError::NotFinite)?
        };
        let n = n.unsigned_abs();
        let mut power = Self::IDENTITY;
        for bit in (0..u32::BITS - n.leading_zeros()).rev() {
            power *= power;
            if (n >> bit) & 1 == 1 {
                power *= base;
            }
        }
        power.finite_or(RotationError::Overflow)
    }

    /// `cos θ + sin θ · axis`.
    #[inline]
    pub(super) fn from_polar(axis: Vector3, theta: f64) -> Self {
        let (sin, cos) = sin_cos(theta);
        Self::from_parts(cos, axis * sin)
    }

    /// `exp(v)`, a unit quaternion. Up to `|v| = 1.3` it takes no root, division or library call.
    #[inline]
    pub(crate) fn exp_vector(v: Vector3) -> Self {
        #[cold]
        fn long(v: Vector3) -> Quaternion {
            let (axis, angle) = v.direction().unwrap_or_default();
            // A length that overflows has no digits of phase left to lose.
            Quaternion::from_polar(axis, angle.clamp(0.0, f64::MAX))
        }

        let squared = v.dot(v);
        if squared <= SERIES_LIMIT_SQUARED {
            let [cos, sinc] = cos_sinc(squared);
            Self::from_parts(cos, v * sinc)
        } else {
            long(v)
        }
    }

    /// This quaternion over a power of two near its length, and that power.
    pub(crate) fn rescaled(self) -> (Self, f64) {
        let (components, scale) = rescaled(self.to_wxyz());
        (Self::from_wxyz(components), scale)
    }

    pub(super) fn finite_or(self, error: RotationError) -> Result<Self, RotationError> {
        if self.is_finite() {
            Ok(self)
        } else {
            Err(error)
        }
    }

    pub(super) fn checked_nonzero(self) -> Result<Self, RotationError> {
        if self == Self::ZERO {
            return Err(RotationError::ZeroQuaternion);
        }
        self.finite_or(RotationError::NotFinite)
    }

    /// Two normal numbers, on the same side of 1, whose product is the length. The second is 1
    /// unless the length overflows or is subnormal.
    fn split_norm(self) -> (f64, f64) {
        const SHIFT: f64 = (1u64 << 60) as f64;
        let length = self.norm();
        if length.is_normal() {
            return (length, 1.0);
        }
        let scale = if length > 1.0 { SHIFT } else { 1.0 / SHIFT };
        ((self / scale).norm(), scale)
    }

    /// The unit vector u and the angle θ in [0, π] of `q = |q| (cos θ + u sin θ)`.
    fn axis_and_argument(self) -> (Vector3, f64) {
        let axis = self.vector().unit().unwrap_or(Vector3::X);
        let (q, _) = self.rescaled();
        (axis, atan2(q.vector().norm(), q.w))
    }
}

impl Mul for Quaternion {
    type Output = Self;

    /// The Hamilton product.
    #[inline]
    fn mul(self, b: Self) -> Self {
        // Terms are paired so that the vector part of q* q cancels exactly.
        let a = self;
        Self {
            w: (a.w * b.w - a.x * b.x) - (a.y * b.y + a.z * b.z),
            x: (a.w * b.x + a.x * b.w) + (a.y * b.z - a.z * b.y),
            y: (a.w * b.y + a.y * b.w) + (a.z * b.x - a.x * b.z),
            z: (a.w * b.z + a.z * b.w) + (a.x * b.y - a.y * b.x),
        }
    }
}
