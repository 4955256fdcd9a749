//! Absolute orientation: the rotation, pose or similarity that takes one set of vectors to another.

mod error;
mod pairs;
mod similarity;
mod solve;
mod triple;

pub use error::AlignError;
pub use similarity::Similarity;

use super::{Pose, Rotation, Vector3};
use pairs::Pairs;

impl Rotation {
    /// The rotation R that minimises `Σ |toᵢ − R fromᵢ|²` (Wahba's problem). It is never a mirror.
    ///
    /// Long vectors count for more than short ones. Time is linear and nothing is allocated.
    ///
    /// # Errors
    /// [`AlignError::WrongLength`], [`AlignError::NotFinite`], or [`AlignError::NotUnique`] if
    /// several rotations fit equally to within rounding, as when all the vectors are parallel.
    ///
    /// ```
    /// use knotsmith::rotation::{Rotation, Vector3};
    ///
    /// let r = Rotation::align(&[Vector3::X, Vector3::Y], &[Vector3::Y, Vector3::Z])?;
    /// assert!((r * Vector3::Z - Vector3::X).norm() < 1e-15);
    /// # Ok::<(), knotsmith::rotation::AlignError>(())
    /// ```
    pub fn align(from: &[Vector3], to: &[Vector3]) -> Result<Self, AlignError> {
        solve::best_rotation(&Pairs::new(from, to, None)?)
    }

    /// The rotation R that minimises `Σ wᵢ |toᵢ − R fromᵢ|²`. Only the ratios of the weights
    /// matter, and a weight of 0 leaves its pair out.
    ///
    /// # Errors
    /// As for [`align`](Self::align), and [`AlignError::BadWeight`].
    pub fn align_weighted(
        from: &[Vector3],
        to: &[Vector3],
        weights: &[f64],
    ) -> Result<Self, AlignError> {
        solve::best_rotation(&Pairs::new(from, to, Some(weights))?)
    }
}

impl Pose {
    /// The rigid motion that minimises `Σ |toᵢ − (R fromᵢ + t)|²` over two sets of points.
    ///
    /// # Errors
    /// As for [`Rotation::align`], and [`AlignError::OutOfRange`]. Points on one line, and so any
    /// fewer than three, have no unique answer.
    pub fn align(from: &[Vector3], to: &[Vector3]) -> Result<Self, AlignError> {
        best_pose(Pairs::new(from, to, None)?)
    }

    /// The rigid motion that minimises `Σ wᵢ |toᵢ − (R fromᵢ + t)|²`.
    ///
    /// # Errors
    /// As for [`align`](Self::align), and [`AlignError::BadWeight`].
    pub fn align_weighted(
        from: &[Vector3],
        to: &[Vector3],
        weights: &[f64],
    ) -> Result<Self, AlignError> {
        best_pose(Pairs::new(from, to, Some(weights))?)
    }
}

fn best_pose(pairs: Pairs<'_>) -> Result<Pose, AlignError> {
    let pairs = pairs.centred();
    let rotation = solve::best_rotation(&pairs)?;
    Ok(Pose::new(
        rotation,
        pairs.translation(|centre| rotation * centre)?,
    ))
}
