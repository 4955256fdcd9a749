//! The motion of a chain of joints.

use super::LinkageError;
use super::joint::{HalfAngle, Joint, full_angle};
use super::joints::Joints;
use crate::math::sin_cos;
use crate::rotation::{DualQuaternion, Pose, Vector3};

/// The motion `C(t) = (t − h₁)…(t − hₙ)` of the last link of a chain of revolute joints.
///
/// The last factor acts on a point first. For a joint `h = h₀ + d + ε (c × d)`, the factor `t − h`
/// turns by −φ about the line along d through c, by the right-hand rule, where the *joint angle* φ
/// obeys `t = h₀ + |d| cot(φ/2)`. The first joint drives. At φ = 0, t is infinite and every joint
/// is at rest. Methods given NaN, or an infinite angle, return NaN.
///
/// ```
/// use knotsmith::linkage::RationalMotion;
/// use knotsmith::rotation::{DualQuaternion, Vector3};
///
/// let hinge = DualQuaternion::from_joint_axis(Vector3::Z, Vector3::ZERO, 2.0); // h = 2 + k
/// let motion = RationalMotion::new(&[hinge])?;
/// assert!((motion.parameter_from_degrees(90.0) - 3.0).abs() < 1e-15);
/// assert!((motion.pose(3.0).transform_point(Vector3::X) + Vector3::Y).norm() < 1e-15);
/// # Ok::<(), knotsmith::linkage::LinkageError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct RationalMotion {
    joints: Joints,
}

impl RationalMotion {
    /// The motion with the joints h₁ to hₙ, from [`DualQuaternion::from_study`] or
    /// [`DualQuaternion::from_joint_axis`]. Without the `alloc` feature n is at most 8.
    ///
    /// # Errors
    /// A [`LinkageError`] if there is no factor, or one is not finite or not a revolute joint. A
    /// joint may [slide](LinkageError::NotRevolute) by as much as printing it to eight digits or
    /// eight decimals can cause; poses leave that slide out.
    pub fn new(factors: &[DualQuaternion]) -> Result<Self, LinkageError> {
        let (&first, others) = factors.split_first().ok_or(LinkageError::Empty)?;
        let mut motion = Self::driven_by(first)?;
        others.iter().try_for_each(|&factor| motion.push(factor))?;
        Ok(motion)
    }

    /// The joints h₁ to hₙ, as given.
    pub fn factors(&self) -> impl ExactSizeIterator<Item = DualQuaternion> + Clone {
        self.joints().map(|joint| joint.factor)
    }

    /// The parameter `t = h₀ + |d| cot(φ/2)` at which the driving joint's angle is `angle` radians,
    /// of any size and sign. It is +∞ at 0. The `f64` nearest 2π is not a whole turn, and gives a
    /// large finite t with the same pose to within rounding.
    pub fn parameter(&self, angle: f64) -> f64 {
        self.driver().parameter(half_of_radians(angle))
    }

    /// [`parameter`](Self::parameter) for an angle in degrees. Every multiple of 360 gives +∞, and
    /// 180 gives h₀ exactly.
    pub fn parameter_from_degrees(&self, degrees: f64) -> f64 {
        self.driver().parameter(half_of_degrees(degrees))
    }

    /// The driving joint's angle `φ = 2 atan2(|d|, t − h₀)`, in [0, 2π) radians. Either infinity
    /// gives 0.
    pub fn angle(&self, t: f64) -> f64 {
        full_angle(self.driver().at_parameter(t))
    }

    /// [`angle`](Self::angle) in degrees.
    pub fn angle_in_degrees(&self, t: f64) -> f64 {
        self.angle(t).to_degrees()
    }

    /// Every joint's angle at `t`, in [0, 2π) radians, the driving joint's first.
    pub fn joint_angles(&self, t: f64) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.joints()
            .map(move |joint| full_angle(joint.at_parameter(t)))
    }

    /// The product `C(t)` itself, not normalised. It grows as tⁿ; [`pose`](Self::pose) does not.
    pub fn curve(&self, t: f64) -> DualQuaternion {
        let scalar = DualQuaternion::IDENTITY * t;
        self.factors().fold(DualQuaternion::IDENTITY, |product, h| {
            product * (scalar - h)
        })
    }

    /// The rigid motion of `C(t)`. Either infinity gives the identity.
    pub fn pose(&self, t: f64) -> Pose {
        self.compose(|joint| joint.at_parameter(t))
    }

    /// The rigid motion when the driving joint's angle is `angle` radians. It does not go through
    /// t, so it is as accurate at and near 0 as anywhere.
    pub fn pose_at_angle(&self, angle: f64) -> Pose {
        self.pose_at_half_angle(half_of_radians(angle))
    }

    /// The closed path of `point` on the last link: where it is at `count` evenly spaced angles of
    /// the driving joint from 0 to 2π, both included. A count of 1 gives the point itself.
    pub fn path(
        &self,
        point: Vector3,
        count: usize,
    ) -> impl ExactSizeIterator<Item = Vector3> + Clone {
        let steps = count.saturating_sub(1).max(1) as f64;
        (0..count).map(move |step| {
            let half_angle = half_of_degrees(360.0 * (step as f64 / steps));
            self.pose_at_half_angle(half_angle).transform_point(point)
        })
    }

    /// The motion of one joint.
    pub(super) fn driven_by(factor: DualQuaternion) -> Result<Self, LinkageError> {
        Ok(Self {
            joints: Joints::new(Joint::new(factor, 0)?),
        })
    }

    /// Adds a joint at the far end of the chain.
    pub(super) fn push(&mut self, factor: DualQuaternion) -> Result<(), LinkageError> {
        let joint = Joint::new(factor, self.joints().len())?;
        self.joints.push(joint)
    }

    fn joints(&self) -> core::slice::Iter<'_, Joint> {
        self.joints.as_slice().iter()
    }

    fn driver(&self) -> &Joint {
        &self.joints.as_slice()[0]
    }

    fn pose_at_half_angle(&self, driving: HalfAngle) -> Pose {
        self.compose(|joint| joint.following(self.driver(), driving))
    }

    fn compose(&self, half_angle: impl Fn(&Joint) -> HalfAngle) -> Pose {
        self.joints().fold(Pose::IDENTITY, |pose, joint| {
            pose * joint.pose(half_angle(joint))
        })
    }
}

fn half_of_radians(angle: f64) -> HalfAngle {
    let (sin, cos) = sin_cos(0.5 * angle);
    [cos, sin]
}

/// Reduces in degrees, where it is exact, so that whole and half turns give exact zeros.
fn half_of_degrees(degrees: f64) -> HalfAngle {
    let mut angle = degrees % 360.0;
    if angle.abs() > 180.0 {
        angle -= 360f64.copysign(angle);
    }
    if angle.abs() <= 90.0 {
        return half_of_radians(angle.to_radians());
    }
    let [sin, cos] = half_of_radians((180.0 - angle.abs()).to_radians());
    [cos, sin.copysign(angle)]
}

#[cfg(all(test, not(feature = "alloc")))]
mod tests {
    use super::*;
    use crate::linkage::joints::INLINE_LIMIT;

    #[test]
    fn joints_fit_up_to_the_limit() {
        let joints =
            [DualQuaternion::from_joint_axis(Vector3::Z, Vector3::X, 0.0); INLINE_LIMIT + 1];
        for n in 1..=INLINE_LIMIT {
            let angle = RationalMotion::new(&joints[..n])
                .unwrap()
                .pose_at_angle(0.25)
                .rotation
                .angle();
            assert!((angle - 0.25 * n as f64).abs() < 1e-14);
        }
        assert_eq!(
            RationalMotion::new(&joints),
            Err(LinkageError::TooManyFactors {
                limit: INLINE_LIMIT
            })
        );
    }
}
