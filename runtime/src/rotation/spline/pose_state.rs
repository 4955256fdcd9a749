//! A pose with its derivatives.

use super::OrientationState;
use crate::rotation::{Pose, Vector3};

/// A pose and its first two derivatives by time. The default is the identity at rest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PoseState {
    /// Where the body's origin is, in the world frame.
    pub position: Vector3,
    /// The derivative of the position, in the world frame.
    pub velocity: Vector3,
    /// The derivative of the velocity, in the world frame.
    pub acceleration: Vector3,
    /// The orientation, with its rate and acceleration in the body frame.
    pub angular: OrientationState,
}

impl PoseState {
    pub(super) fn new(
        [position, velocity, acceleration]: [Vector3; 3],
        angular: OrientationState,
    ) -> Self {
        Self {
            position,
            velocity,
            acceleration,
            angular,
        }
    }

    /// The motion from body coordinates to world coordinates.
    #[inline]
    pub fn pose(&self) -> Pose {
        Pose::new(self.angular.orientation, self.position)
    }

    /// The velocity along the body's axes.
    #[inline]
    pub fn body_velocity(&self) -> Vector3 {
        self.angular.orientation.inverse() * self.velocity
    }

    /// The acceleration along the body's axes: what an accelerometer reads, gravity apart.
    #[inline]
    pub fn body_acceleration(&self) -> Vector3 {
        self.angular.orientation.inverse() * self.acceleration
    }
}
