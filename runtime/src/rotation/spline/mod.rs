//! Curves of rotations and of poses.

/// The methods that follow from a curve's `domain`, `eval` and `state`.
macro_rules! checked_methods {
    ($Value:ty, $State:ty) => {
        /// [`eval`](Self::eval), for a caller who wants no time held.
        ///
        /// # Errors
        /// If `t` is NaN or outside the domain.
        #[inline]
        pub fn try_eval(&self, t: f64) -> Result<$Value, SplineError> {
            $crate::spline::knots::check::check_time(t, self.domain()).map(|()| self.eval(t))
        }

        /// [`state`](Self::state), for a caller who wants no time held.
        ///
        /// # Errors
        /// If `t` is NaN or outside the domain.
        #[inline]
        pub fn try_state(&self, t: f64) -> Result<$State, SplineError> {
            $crate::spline::knots::check::check_time(t, self.domain()).map(|()| self.state(t))
        }
    };
}

mod block;
mod cumulative;
mod jacobians;
#[cfg(feature = "alloc")]
#[macro_use]
mod joined;
#[cfg(feature = "alloc")]
mod orientation;
#[cfg(feature = "alloc")]
mod pose;
#[cfg(feature = "alloc")]
mod pose_bspline;
#[cfg(feature = "alloc")]
mod pose_state;
#[cfg(feature = "alloc")]
mod rates;
#[cfg(feature = "alloc")]
mod segment;
mod state;
#[cfg(feature = "serde")]
mod stored;
#[cfg(feature = "alloc")]
mod swing;

pub use cumulative::RotationBSpline;
pub use jacobians::RotationJacobians;
#[cfg(feature = "alloc")]
pub use orientation::{OrientationSpline, OrientationSplineBuilder};
#[cfg(feature = "alloc")]
pub use pose::PoseSpline;
#[cfg(feature = "alloc")]
pub use pose_bspline::PoseBSpline;
#[cfg(feature = "alloc")]
pub use pose_state::PoseState;
pub use state::OrientationState;
#[cfg(feature = "alloc")]
pub use swing::Swing;

use super::Rotation;
use super::short_way::short_way;
use crate::spline::SplineError;
use crate::spline::error::check_length;

/// Fails unless there are at least `needed` rotations, all of them finite.
fn check_rotations(
    mut rotations: impl ExactSizeIterator<Item = Rotation>,
    needed: usize,
) -> Result<(), SplineError> {
    let found = rotations.len();
    if found < needed {
        return Err(SplineError::TooFewPoints { found, needed });
    }
    match rotations.position(|rotation| !rotation.is_finite()) {
        Some(index) => Err(SplineError::BadRotation { index }),
        None => Ok(()),
    }
}

/// The sum of the components' magnitudes: a length that needs no root.
#[cfg(feature = "alloc")]
#[inline(always)]
fn size(v: super::Vector3) -> f64 {
    v.x.abs() + v.y.abs() + v.z.abs()
}

/// Fills `out` with `at` each of `times`.
#[inline]
fn fill<T>(times: &[f64], out: &mut [T], mut at: impl FnMut(f64) -> T) -> Result<(), SplineError> {
    check_length("outputs", out.len(), times.len())?;
    for (out, &t) in out.iter_mut().zip(times) {
        *out = at(t);
    }
    Ok(())
}
