//! An orientation with its derivatives.

use crate::rotation::{Rotation, Vector3};

/// An orientation and its first two derivatives by time, in the body frame: what a gyroscope fixed
/// to the body measures. The default is the identity at rest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct OrientationState {
    /// The rotation q from body coordinates to world coordinates.
    pub orientation: Rotation,
    /// The angular velocity ω in the body frame, `dq/dt = q·(0, ω)/2`, in radians per unit of time.
    pub rate: Vector3,
    /// The angular acceleration `dω/dt` in the body frame, in radians per unit of time squared.
    pub acceleration: Vector3,
}

impl OrientationState {
    /// The angular velocity in the world frame, `orientation * rate`.
    #[inline]
    pub fn world_rate(&self) -> Vector3 {
        self.orientation * self.rate
    }

    /// The derivative of [`world_rate`](Self::world_rate), `orientation * acceleration`.
    #[inline]
    pub fn world_acceleration(&self) -> Vector3 {
        self.orientation * self.acceleration
    }
}
