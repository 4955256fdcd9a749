//! The closed form for three exact pairs.

use super::AlignError;
use super::pairs::check;
use crate::rotation::{Rotation, Vector3};

/// Below this volume, over the product of its edges, a triple's rounding alone could exceed what
/// [`Rotation::from_matrix`] tolerates.
const LEAST_VOLUME: f64 = 1e-12;

impl Rotation {
    /// The rotation that takes three independent vectors `aᵢ` exactly to `bᵢ`, in closed form
    /// (Saucier, *Vectors and Rotations in 3-Dimensions*, appendix H).
    ///
    /// The ten products `qᵢqⱼ` are linear in `Σ bᵢ (aⱼ × aₖ)ᵀ / det(a₁, a₂, a₃)`. The quaternion is
    /// taken from the largest square among them, so half turns are as accurate as any other. For
    /// measured vectors use [`align`](Self::align).
    ///
    /// # Errors
    /// [`AlignError::NotFinite`], [`AlignError::Coplanar`], or [`AlignError::NotCongruent`] if
    /// that sum is not a rotation [to within 1e-3](Self::from_matrix).
    pub fn from_triples(from: [Vector3; 3], to: [Vector3; 3]) -> Result<Self, AlignError> {
        check(&from, &to, None)?;
        let scaled = from.map(Vector3::rescaled);
        let a = scaled.map(|(vector, _)| vector);
        let normals = [
            a[1].precise_cross(a[2]),
            a[2].precise_cross(a[0]),
            a[0].precise_cross(a[1]),
        ];
        let volume = a[0].dot(normals[0]);
        if volume.abs() <= LEAST_VOLUME * a[0].norm() * a[1].norm() * a[2].norm() {
            return Err(AlignError::Coplanar);
        }
        let b = [0, 1, 2].map(|i| (to[i] / scaled[i].1).to_array());
        let row = |r: usize| (0..3).map(|i| normals[i] * b[i][r]).sum::<Vector3>() / volume;
        Self::from_matrix([0, 1, 2].map(|r| row(r).to_array()))
            .map_err(|_| AlignError::NotCongruent)
    }
}
