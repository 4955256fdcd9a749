//! Vectors, quaternions, rotations and rigid poses in three dimensions.
//!
//! Rotations are active and right-handed, angles are in radians, and quaternions multiply by
//! Hamilton's rule `ij = k`. `a * b` applies `b` first. A matrix is an array of rows and acts on
//! column vectors.
//!
//! ```
//! use knotsmith::rotation::{EulerSequence, Rotation, Vector3};
//!
//! let yaw = Rotation::from_euler(EulerSequence::INTRINSIC_ZYX, [90f64.to_radians(), 0.0, 0.0]);
//! assert!((yaw * Vector3::X - Vector3::Y).norm() < 1e-15);
//! ```

mod align;
mod dual_quaternion;
mod error;
mod euler;
#[cfg(any(feature = "glam", feature = "mint", feature = "nalgebra"))]
mod interop;
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) mod jacobian;
mod matrix;
mod operators;
mod pose;
mod quaternion;
mod random;
mod short_way;
mod slerp;
mod spline;
#[cfg(feature = "serde")]
mod stored;
mod text;
mod trig;
mod unit;
mod vector;

pub use align::{AlignError, Similarity};
pub use dual_quaternion::DualQuaternion;
pub use error::{ParseError, RotationError};
pub use euler::EulerSequence;
pub use pose::Pose;
pub use quaternion::Quaternion;
pub use slerp::SlerpSteps;
#[cfg(feature = "alloc")]
pub use spline::{
    OrientationSpline, OrientationSplineBuilder, PoseBSpline, PoseSpline, PoseState, Swing,
};
pub use spline::{OrientationState, RotationBSpline, RotationJacobians};
pub use unit::Rotation;
pub use vector::Vector3;
