//! A B-spline of positions beside one of rotations.

use alloc::vec::Vec;

use super::joined::{batch, check_domains};
use super::{PoseState, RotationBSpline};
use crate::rotation::{Pose, Rotation, Vector3};
use crate::spline::{BSpline, DegreeMarker, SplineError};

/// A motion near its controls: a [`BSpline`] for the position and a [`RotationBSpline`] for the
/// rotation, both of degree `K`. It is what a [`Smoother`](crate::smoothing::Smoother) makes of
/// poses.
#[derive(Clone, Debug, PartialEq)]
pub struct PoseBSpline<K> {
    position: BSpline<K, Vec<Vector3>>,
    orientation: RotationBSpline<K, Vec<Rotation>>,
}

impl<K: DegreeMarker> PoseBSpline<K> {
    /// Joins two splines. Their spacings need not agree.
    ///
    /// # Errors
    /// If their domains differ by more than rounding. The result has the orientation's domain.
    pub fn from_parts(
        position: BSpline<K, Vec<Vector3>>,
        orientation: RotationBSpline<K, Vec<Rotation>>,
    ) -> Result<Self, SplineError> {
        check_domains(position.domain(), orientation.domain())?;
        Ok(Self {
            position,
            orientation,
        })
    }

    /// The path of the body's origin, with its curvature, length and closest point.
    pub fn position(&self) -> &BSpline<K, Vec<Vector3>> {
        &self.position
    }

    /// The rotation alone.
    pub fn orientation(&self) -> &RotationBSpline<K, Vec<Rotation>> {
        &self.orientation
    }

    pose_methods!();
}
