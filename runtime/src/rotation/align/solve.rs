//! The least-squares rotation.
//!
//! With `B = Σ w b aᵀ = U S Vᵀ`, the best rotation is `U diag(1, 1, ±1) Vᵀ`, so it takes the first
//! column of V to the first of U. That leaves one twist about this axis, which has a closed form.
//! The twist is summed from the vectors' own parts across the axis and not read from B, where a
//! set of thickness δ keeps only δ² of its digits. A nearly straight trajectory, or one pair that
//! far outweighs the rest, therefore loses no more than its input's rounding implies.

use super::AlignError;
use super::pairs::Pairs;
use crate::math::atan2;
use crate::math::magnitude::{norm, rescaled};
use crate::rotation::{Rotation, Vector3};

/// The error allowed for in each vector, relative to its length: that of the input, of turning it
/// and of the axis.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// Enough squarings to part any two eigenvalues that an `f64` tells apart.
const SQUARINGS: usize = 60;

pub(super) fn best_rotation(pairs: &Pairs<'_>) -> Result<Rotation, AlignError> {
    let (entries, _) = rescaled(pairs.sum::<9>(|a, b| {
        let (a, b) = (a.to_array(), b.to_array());
        core::array::from_fn(|n| b[n / 3] * a[n % 3])
    }));
    let rows = [0, 3, 6].map(|n| Vector3::new(entries[n], entries[n + 1], entries[n + 2]));
    let from_axis = dominant_direction(rows).ok_or(AlignError::NotUnique)?;
    let axis = apply(rows, from_axis)
        .unit()
        .map_err(|_| AlignError::NotUnique)?;
    let swing = Rotation::between(from_axis, axis).map_err(|_| AlignError::NotUnique)?;

    // As a function of the twist θ, the fit is a constant plus `cos · cos θ + sin · sin θ`.
    let [from_offset, to_offset] = [pairs.from.centre.norm(), pairs.to.centre.norm()];
    let [cos, sin, noise] = pairs.sum(|a, b| {
        let (a_across, b_across) = (axis.cross(swing * a), axis.cross(b));
        let noise =
            (a.norm() + from_offset) * b_across.norm() + (b.norm() + to_offset) * a_across.norm();
        [
            a_across.dot(b_across),
            axis.dot(a_across.cross(b_across)),
            noise,
        ]
    });
    if norm([cos, sin]) <= ROUNDING * noise + f64::MIN_POSITIVE {
        return Err(AlignError::NotUnique);
    }
    Ok(Rotation::from_rotation_vector(axis * atan2(sin, cos)) * swing)
}

fn apply(rows: [Vector3; 3], v: Vector3) -> Vector3 {
    rows.map(|row| row.dot(v)).into()
}

/// `MᵀM` over its trace.
fn normalised_gram(rows: [Vector3; 3]) -> [Vector3; 3] {
    let trace: f64 = rows.iter().map(|row| row.dot(*row)).sum();
    [0, 1, 2].map(|i| {
        rows.iter()
            .map(|&row| row * row.to_array()[i])
            .sum::<Vector3>()
            / trace
    })
}

/// A unit vector that the matrix stretches most, or `None` for the zero matrix.
///
/// Squaring `MᵀM` again and again leaves only its dominant eigenvectors. If there are several, any
/// mixture of them serves.
fn dominant_direction(rows: [Vector3; 3]) -> Option<Vector3> {
    let mut power = normalised_gram(rows);
    for _ in 0..SQUARINGS {
        // The trace is 1, so this is about twice the share of the lesser eigenvalues.
        let impurity = 1.0 - power.iter().map(|row| row.dot(*row)).sum::<f64>();
        power = normalised_gram(power);
        if impurity < 1e-9 {
            break;
        }
    }
    power
        .into_iter()
        .max_by(|a, b| a.dot(*a).total_cmp(&b.dot(*b)))?
        .unit()
        .ok()
}
