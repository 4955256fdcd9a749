//! Dual quaternions, and the rigid motions they stand for.

use core::ops::Mul;

use super::operators::{linear_operators, product_assignment};
use super::{Pose, Quaternion, Rotation, RotationError, Vector3};
use crate::math::magnitude::{drift_correction, largest, times_ratio};

/// The most that rounding can move a product of two unit dual quaternions off unit length, in
/// `|real|²`, or in `real · dual` over the factors' largest dual component.
const PRODUCT_DRIFT: f64 = 32.0 * f64::EPSILON;

/// The dual quaternion `real + ε dual`, with `ε² = 0`.
///
/// The rigid motion that turns by the unit quaternion r and then shifts by t is `r + ½ ε t r`, or
/// any non-zero multiple of that. `a * b` applies `b` first. [`Pose`] is the quicker type for
/// moving many points.
///
/// ```
/// use knotsmith::rotation::{DualQuaternion, Pose, Rotation, Vector3};
///
/// let shift = DualQuaternion::from(Pose::new(Rotation::IDENTITY, Vector3::X));
/// assert_eq!(shift.dual.to_wxyz(), [0.0, 0.5, 0.0, 0.0]);
/// assert_eq!((shift * shift).transform_point(Vector3::ZERO), Ok(Vector3::X * 2.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub struct DualQuaternion {
    /// The real, or primal, part.
    pub real: Quaternion,
    /// The coefficient of ε.
    pub dual: Quaternion,
}

linear_operators!(DualQuaternion { real, dual });
product_assignment!(DualQuaternion);

impl DualQuaternion {
    /// The dual quaternion 1, which moves nothing.
    pub const IDENTITY: Self = Self::new(Quaternion::IDENTITY, Quaternion::ZERO);

    /// `real + ε dual`.
    #[inline]
    pub const fn new(real: Quaternion, dual: Quaternion) -> Self {
        Self { real, dual }
    }

    /// From Study parameters: w, x, y, z of the primal part p, then w, x, y, z of the dual part q.
    ///
    /// These are in the convention of the kinematics literature and of rational-linkages, where
    /// `p + εq` moves x to `(p x p* + p q* − q p*) / (p p*)`. Its translations have the opposite
    /// sign to ours, so [`dual`](Self::dual) is `−q` and the motion is the same.
    pub fn from_study([pw, px, py, pz, qw, qx, qy, qz]: [f64; 8]) -> Self {
        Self::new(
            Quaternion::from_wxyz([pw, px, py, pz]),
            -Quaternion::from_wxyz([qw, qx, qy, qz]),
        )
    }

    /// The eight numbers that [`from_study`](Self::from_study) takes.
    pub fn to_study(self) -> [f64; 8] {
        let (p, q) = (self.real, -self.dual);
        [p.w, p.x, p.y, p.z, q.w, q.x, q.y, q.z]
    }

    /// The revolute joint `h = offset + d + ε (c × d)` whose axis runs along `direction` d through
    /// `point` c, for a [`RationalMotion`](crate::linkage::RationalMotion).
    ///
    /// The joint has made a half turn at `t = offset`, and a quarter turn at `t = offset + |d|`.
    pub fn from_joint_axis(direction: Vector3, point: Vector3, offset: f64) -> Self {
        let moment = point.precise_cross(direction);
        Self::new(
            Quaternion::from_parts(offset, direction),
            Quaternion::from_parts(0.0, moment),
        )
    }

    /// Whether no component is NaN or infinite.
    pub fn is_finite(self) -> bool {
        self.real.is_finite() && self.dual.is_finite()
    }

    /// `real* + ε dual*`, which is the inverse of a unit dual quaternion.
    #[must_use]
    pub fn conjugate(self) -> Self {
        Self::new(self.real.conjugate(), self.dual.conjugate())
    }

    /// `r⁻¹ − ε r⁻¹ d r⁻¹` for `r + εd`.
    ///
    /// # Errors
    /// [`RotationError::ZeroQuaternion`] if the real part is zero, [`RotationError::NotFinite`] or
    /// [`RotationError::Overflow`].
    pub fn inverse(self) -> Result<Self, RotationError> {
        let dual = self.dual.finite_or(RotationError::NotFinite)?;
        let real = self.real.inverse()?;
        Ok(Self::new(
            real,
            -(real * dual * real).finite_or(RotationError::Overflow)?,
        ))
    }

    /// The unit dual quaternion of the same motion: both parts over `|real|`, with the dual part
    /// made perpendicular to the real one.
    ///
    /// # Errors
    /// As for [`inverse`](Self::inverse).
    #[doc(alias = "normalize")]
    pub fn unit(self) -> Result<Self, RotationError> {
        let (dual, dual_scale) = self.dual.finite_or(RotationError::NotFinite)?.rescaled();
        let (real, real_scale) = self.real.checked_nonzero()?.rescaled();
        let length = real.norm();
        let (real, dual) = (real / length, dual / length);
        let across = (dual - real * real.dot(dual)).to_wxyz();
        let dual = Quaternion::from_wxyz(across.map(|x| times_ratio(x, dual_scale, real_scale)));
        Ok(Self::new(real, dual.finite_or(RotationError::Overflow)?))
    }

    /// The rigid motion: the rotation of r and the translation `2 d r⁻¹`, for `r + εd`.
    ///
    /// # Errors
    /// As for [`inverse`](Self::inverse).
    pub fn to_pose(self) -> Result<Pose, RotationError> {
        let Self { real, dual } = self.unit()?;
        let translation = (dual * real.conjugate() * 2.0).finite_or(RotationError::Overflow)?;
        Ok(Pose::new(Rotation::from_unit(real), translation.vector()))
    }

    /// Where the motion takes `point`.
    ///
    /// # Errors
    /// As for [`inverse`](Self::inverse).
    pub fn transform_point(self, point: Vector3) -> Result<Vector3, RotationError> {
        let point = point.finite_or(RotationError::NotFinite)?;
        let moved = self.to_pose()?.transform_point(point);
        moved.finite_or(RotationError::Overflow)
    }

    /// [Screw interpolation](Pose::sclerp), the short way whatever the signs of the two ends. The
    /// result has unit length and starts with the sign of `self`.
    ///
    /// # Errors
    /// As for [`inverse`](Self::inverse), for either end, and [`RotationError::NotFinite`] for `t`.
    pub fn sclerp(self, end: Self, t: f64) -> Result<Self, RotationError> {
        if !t.is_finite() {
            return Err(RotationError::NotFinite);
        }
        let pose = self.to_pose()?.sclerp(end.to_pose()?, t);
        if pose.is_finite() {
            Ok(pose.into())
        } else {
            Err(RotationError::Overflow)
        }
    }
}

impl From<Pose> for DualQuaternion {
    /// `r + ½ ε t r`.
    fn from(pose: Pose) -> Self {
        let real = pose.rotation.to_quaternion();
        Self::new(
            real,
            Quaternion::from_parts(0.0, pose.translation * 0.5) * real,
        )
    }
}

impl Mul for DualQuaternion {
    type Output = Self;

    /// `(a + εb)(c + εd) = ac + ε(ad + bc)`.
    ///
    /// A product that has unit length to within rounding is brought back to it, so that a chain of
    /// unit dual quaternions never drifts. Any other keeps its length.
    #[inline]
    fn mul(self, other: Self) -> Self {
        let real = self.real * other.real;
        let mut dual = self.real * other.dual + self.dual * other.real;
        let squared = real.dot(real);
        if (squared - 1.0).abs() > PRODUCT_DRIFT {
            return Self::new(real, dual);
        }
        let size = |q: Quaternion| largest(q.to_wxyz()) + f64::MIN_POSITIVE;
        let harmless = 4.0 * f64::EPSILON * size(dual);
        let rounding = PRODUCT_DRIFT * size(self.dual).max(size(other.dual));
        if (harmless..=rounding).contains(&real.dot(dual).abs()) {
            // Rebuilt from the translation, it is perpendicular however little of it is left.
            dual = Quaternion::from_parts(0.0, (dual * real.conjugate()).vector()) * real;
        }
        Self::new(real, dual) * drift_correction(squared)
    }
}
