//! Vectors in three dimensions.

use super::RotationError;
use super::operators::linear_operators;
use crate::math::magnitude::{direction, norm, rescaled, times_ratio};
use crate::math::{atan2, mul_add, sin_cos};
use crate::spline::point::{Layout, Point, array_like};

/// A vector or a point in a right-handed frame.
///
/// The operators, [`dot`](Self::dot) and [`cross`](Self::cross) are plain floating-point
/// arithmetic. Lengths, directions and angles are also right where squares would overflow or
/// underflow.
///
/// ```
/// use knotsmith::rotation::Vector3;
///
/// assert_eq!(Vector3::X.cross(Vector3::Y), Vector3::Z);
/// assert_eq!(Vector3::from([0.0, 3e300, 0.0]).unit(), Ok(Vector3::Y));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(from = "[f64; 3]", into = "[f64; 3]")
)]
#[repr(C)]
pub struct Vector3 {
    /// The first component.
    pub x: f64,
    /// The second component.
    pub y: f64,
    /// The third component.
    pub z: f64,
}

linear_operators!(Vector3 { x, y, z });

impl Vector3 {
    /// (0, 0, 0).
    pub const ZERO: Self = Self::new(0.0, 0.0, 0.0);
    /// (1, 0, 0).
    pub const X: Self = Self::new(1.0, 0.0, 0.0);
    /// (0, 1, 0).
    pub const Y: Self = Self::new(0.0, 1.0, 0.0);
    /// (0, 0, 1).
    pub const Z: Self = Self::new(0.0, 0.0, 1.0);

    /// The vector (x, y, z).
    #[inline]
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    /// `[x, y, z]`.
    #[inline]
    pub const fn to_array(self) -> [f64; 3] {
        [self.x, self.y, self.z]
    }

    /// `radius · (sin θ cos φ, sin θ sin φ, cos θ)`, with the polar angle θ measured from +z and
    /// the azimuth φ from +x towards +y, in radians.
    pub fn from_spherical(radius: f64, polar: f64, azimuth: f64) -> Self {
        let (sin_polar, cos_polar) = sin_cos(polar);
        let (sin_azimuth, cos_azimuth) = sin_cos(azimuth);
        Self::new(sin_polar * cos_azimuth, sin_polar * sin_azimuth, cos_polar) * radius
    }

    /// `[radius, polar, azimuth]` as [`from_spherical`](Self::from_spherical) takes them, with the
    /// polar angle in [0, π] and the azimuth in [−π, π]. An angle that the vector leaves open is 0.
    pub fn to_spherical(self) -> [f64; 3] {
        // Adding zero turns −0 into +0, which atan2 tells apart.
        let v = self + Self::ZERO;
        let Self { x, y, z } = v.rescaled().0;
        [v.norm(), atan2(norm([x, y]), z), atan2(v.y, v.x)]
    }

    /// Whether no component is NaN or infinite.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite() && self.z.is_finite()
    }

    /// The scalar product `|a||b| cos θ`.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    /// The right-handed vector product, of length `|a||b| sin θ`.
    #[inline]
    #[must_use]
    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    /// The length `√(x² + y² + z²)`.
    #[inline]
    pub fn norm(self) -> f64 {
        norm(self.to_array())
    }

    /// The vector of length 1 in the same direction.
    ///
    /// # Errors
    /// [`RotationError::ZeroVector`] or [`RotationError::NotFinite`].
    #[inline]
    pub fn unit(self) -> Result<Self, RotationError> {
        let finite = self.finite_or(RotationError::NotFinite)?;
        let (unit, _) = finite.direction().ok_or(RotationError::ZeroVector)?;
        Ok(unit)
    }

    /// The cosines of the angles to the x, y and z axes.
    ///
    /// # Errors
    /// As for [`unit`](Self::unit).
    pub fn direction_cosines(self) -> Result<[f64; 3], RotationError> {
        self.unit().map(Self::to_array)
    }

    /// The angle `atan2(|a × b|, a · b)` between two directions, in [0, π] radians.
    ///
    /// # Errors
    /// As for [`unit`](Self::unit), for either vector.
    pub fn angle_to(self, other: Self) -> Result<f64, RotationError> {
        self.turn_to(other).map(|(_, angle)| angle)
    }

    /// The part `(a · b) b / |b|²` of this vector `a` that lies along `b`.
    ///
    /// # Errors
    /// [`RotationError::ZeroVector`] if `b` is zero, [`RotationError::NotFinite`] or
    /// [`RotationError::Overflow`].
    pub fn project_onto(self, b: Self) -> Result<Self, RotationError> {
        let b = b.checked_direction()?;
        let (a, scale) = self.finite_or(RotationError::NotFinite)?.rescaled();
        (b * (a.dot(b) / b.dot(b)) * scale).finite_or(RotationError::Overflow)
    }

    /// This vector if it is finite, and otherwise `error`.
    #[inline]
    pub(super) fn finite_or<E>(self, error: E) -> Result<Self, E> {
        if self.is_finite() {
            Ok(self)
        } else {
            Err(error)
        }
    }

    /// The unit vector and the length, or `None` for zero. NaN and infinity give NaN.
    #[inline]
    pub(crate) fn direction(self) -> Option<(Self, f64)> {
        direction(self.to_array()).map(|(unit, length)| (unit.into(), length))
    }

    /// This vector over a power of two near its length, and that power.
    pub(crate) fn rescaled(self) -> (Self, f64) {
        let (components, scale) = rescaled(self.to_array());
        (components.into(), scale)
    }

    /// [`times_ratio`] of each component.
    pub(crate) fn times_ratio(self, numerator: f64, denominator: f64) -> Self {
        self.to_array()
            .map(|x| times_ratio(x, numerator, denominator))
            .into()
    }

    /// Exactly the same direction, at a length that is safe to square.
    fn checked_direction(self) -> Result<Self, RotationError> {
        if self == Self::ZERO {
            return Err(RotationError::ZeroVector);
        }
        Ok(self.finite_or(RotationError::NotFinite)?.rescaled().0)
    }

    /// The unit axis and the angle of the shortest turn from this direction to `other`. Parallel
    /// and opposite directions get some perpendicular axis.
    pub(super) fn turn_to(self, other: Self) -> Result<(Self, f64), RotationError> {
        // A shorter cross product may have lost digits to underflow, and so not be perpendicular.
        // That harms only a turn near π, for which any perpendicular is then as good.
        const SHORTEST_NORMAL: f64 = 1e-290;

        let (a, b) = (self.checked_direction()?, other.checked_direction()?);
        let cosine = a.dot(b);
        match a.precise_cross(b).direction() {
            Some((axis, sine)) if cosine > 0.0 || sine > SHORTEST_NORMAL => {
                Ok((axis, atan2(sine, cosine)))
            }
            _ => Ok((a.perpendicular().unit()?, atan2(0.0, cosine))),
        }
    }

    /// The cross product with each component right to two ulps, however much cancels (Kahan's
    /// difference of products).
    pub(super) fn precise_cross(self, other: Self) -> Self {
        let difference =
            |a: f64, b: f64, c: f64, d: f64| mul_add(a, b, -(c * d)) - mul_add(c, d, -(c * d));
        Self::new(
            difference(self.y, other.z, self.z, other.y),
            difference(self.z, other.x, self.x, other.z),
            difference(self.x, other.y, self.y, other.x),
        )
    }

    /// A perpendicular vector, which is zero only if this one is.
    fn perpendicular(self) -> Self {
        self.cross(if self.x.abs() > self.z.abs() {
            Self::Z
        } else {
            Self::X
        })
    }
}

impl From<[f64; 3]> for Vector3 {
    #[inline]
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self { x, y, z }
    }
}

impl From<Vector3> for [f64; 3] {
    #[inline]
    fn from(v: Vector3) -> Self {
        v.to_array()
    }
}

impl core::iter::Sum for Vector3 {
    fn sum<I: Iterator<Item = Self>>(vectors: I) -> Self {
        vectors.fold(Self::ZERO, |sum, v| sum + v)
    }
}

array_like! { [] Vector3 = 3; }
