//! The spline through poses at given times.

use alloc::vec::Vec;

use super::joined::{batch, check_domains};
use super::swing::{self, Path, Swing};
use super::{OrientationSpline, PoseState};
use crate::rotation::Pose;
use crate::spline::error::check_length;
use crate::spline::{Degree, Ends, SplineError};

/// The motion through given poses at given times: a cubic spline for the position and an
/// [`OrientationSpline`] for the rotation, each with continuous acceleration.
///
/// ```
/// use knotsmith::rotation::{Pose, PoseSpline, Rotation, Vector3};
///
/// let turned = Rotation::from_rotation_vector(Vector3::Z);
/// let poses = [Pose::IDENTITY, Pose::new(turned, Vector3::X * 6.0)];
/// let state = PoseSpline::new(&[0.0, 2.0], &poses)?.state(1.0);
/// assert!((state.velocity - Vector3::X * 3.0).norm() < 1e-14);
/// assert!((state.angular.rate - Vector3::Z * 0.5).norm() < 1e-14);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PoseSpline {
    position: Path,
    orientation: OrientationSpline,
    position_swings: Vec<Swing>,
}

// What evaluates or interpolates is inline, so that only a program that calls it compiles its kernels.
impl PoseSpline {
    /// The spline through each of `poses` at its time, with scipy's choice of ends:
    /// [`Ends::NotAKnot`] for the position, and steady end rates for the orientation. For other
    /// ends use [`from_parts`](Self::from_parts).
    ///
    /// # Errors
    /// If times and poses differ in number or are fewer than 2, times do not increase, a number is
    /// not finite, or the orientation cannot be [built](super::OrientationSplineBuilder::build).
    #[inline]
    pub fn new(times: &[f64], poses: &[Pose]) -> Result<Self, SplineError> {
        Self::through(times, poses, false)
    }

    /// As [`new`](Self::new), but kept near its poses where their steps are very uneven, as when
    /// they were stamped on arrival. Position and rotation are each treated as by
    /// [`limit_swings`](super::OrientationSplineBuilder::limit_swings). Where no span would
    /// [`Swing`], the two curves are the same.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    #[inline]
    pub fn with_limited_swings(times: &[f64], poses: &[Pose]) -> Result<Self, SplineError> {
        Self::through(times, poses, true)
    }

    #[inline]
    fn through(times: &[f64], poses: &[Pose], limits_swings: bool) -> Result<Self, SplineError> {
        check_length("poses, one for each time", poses.len(), times.len())?;
        let points: Vec<_> = poses.iter().map(|pose| pose.translation).collect();
        let through = |ends| Path::interpolate(Degree, times, &points, ends);
        let mut position = match through(Ends::NotAKnot) {
            // A burst near an end can make those ends swing past what floats resolve.
            Err(SplineError::IllConditioned { .. }) if limits_swings => through(Ends::Natural)?,
            result => result?,
        };
        let (mut builder, mut position_swings) =
            (OrientationSpline::builder(times, &[]), Vec::new());
        if limits_swings {
            (position, position_swings) = swing::limit_path(position, times, &points)?;
            builder = builder.limit_swings();
        }
        // The copy is gone before the orientation is built, which keeps the peak of memory down.
        drop(points);
        Ok(Self {
            position,
            orientation: builder.build_through(|k| poses[k].rotation)?,
            position_swings,
        })
    }

    /// Joins two splines that were built apart. Their inner times need not agree.
    ///
    /// # Errors
    /// If their domains differ by more than rounding. The result has the orientation's domain.
    pub fn from_parts(position: Path, orientation: OrientationSpline) -> Result<Self, SplineError> {
        check_domains(position.domain(), orientation.domain())?;
        Ok(Self {
            position,
            orientation,
            position_swings: Vec::new(),
        })
    }

    /// The path of the body's origin, with its curvature, length and closest point.
    pub fn position(&self) -> &Path {
        &self.position
    }

    /// The spans whose positions [`with_limited_swings`](Self::with_limited_swings) acted on, in
    /// order. The [`orientation`](Self::orientation) has its own.
    pub fn position_swings(&self) -> &[Swing] {
        &self.position_swings
    }

    /// The rotation alone.
    pub fn orientation(&self) -> &OrientationSpline {
        &self.orientation
    }

    pose_methods!();
}
