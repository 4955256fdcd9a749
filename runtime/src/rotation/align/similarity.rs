//! Alignment with a change of scale.

use super::pairs::Pairs;
use super::{AlignError, solve};
use crate::math::magnitude::times_ratio;
use crate::rotation::{Rotation, Vector3};

/// The map `x ↦ scale · (rotation * x) + translation`.
///
/// ```
/// use knotsmith::rotation::{Similarity, Vector3};
///
/// let model = [Vector3::ZERO, Vector3::X, Vector3::Y];
/// let fit = Similarity::align(&model, &model.map(|p| p * 3.0 + Vector3::Z))?;
/// assert!((fit.scale - 3.0).abs() < 1e-14 && (fit.translation - Vector3::Z).norm() < 1e-14);
/// # Ok::<(), knotsmith::rotation::AlignError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub struct Similarity {
    /// The factor on all lengths. Alignment gives a positive one.
    pub scale: f64,
    /// The turn about the origin.
    pub rotation: Rotation,
    /// Where the origin goes.
    pub translation: Vector3,
}

impl Similarity {
    /// The similarity that minimises `Σ |toᵢ − (s R fromᵢ + t)|²` over two sets of points (Umeyama,
    /// *Least-Squares Estimation of Transformation Parameters Between Two Point Patterns*).
    ///
    /// # Errors
    /// As for [`Pose::align`](crate::rotation::Pose::align).
    pub fn align(from: &[Vector3], to: &[Vector3]) -> Result<Self, AlignError> {
        Self::best(Pairs::new(from, to, None)?)
    }

    /// The similarity that minimises `Σ wᵢ |toᵢ − (s R fromᵢ + t)|²`.
    ///
    /// # Errors
    /// As for [`Pose::align_weighted`](crate::rotation::Pose::align_weighted).
    pub fn align_weighted(
        from: &[Vector3],
        to: &[Vector3],
        weights: &[f64],
    ) -> Result<Self, AlignError> {
        Self::best(Pairs::new(from, to, Some(weights))?)
    }

    /// `scale · (rotation * point) + translation`.
    #[inline]
    pub fn transform_point(self, point: Vector3) -> Vector3 {
        self.rotation * point * self.scale + self.translation
    }

    fn best(pairs: Pairs<'_>) -> Result<Self, AlignError> {
        let pairs = pairs.centred();
        let rotation = solve::best_rotation(&pairs)?;
        let [overlap, spread] = pairs.sum(|a, b| [b.dot(rotation * a), a.dot(a)]);
        let scale = times_ratio(overlap / spread, pairs.to.scale, pairs.from.scale);
        if !scale.is_normal() {
            return Err(AlignError::OutOfRange);
        }
        let translation = pairs.translation(|centre| rotation * centre * scale)?;
        Ok(Self {
            scale,
            rotation,
            translation,
        })
    }
}
