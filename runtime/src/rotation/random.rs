//! Uniformly random rotations.

use core::f64::consts::TAU;

use super::{Quaternion, Rotation, RotationError};
use crate::math::{sin_cos, sqrt};

impl Rotation {
    /// Maps three numbers in [0, 1] to a rotation, so that independent uniform numbers give a
    /// uniformly distributed rotation (Shoemake, *Uniform Random Rotations*). They can come from
    /// any generator, or from a low-discrepancy sequence.
    ///
    /// The quaternion's (w, x) is `√(1 − u₀)` at the angle `2πu₁`, and its (y, z) is `√u₀` at
    /// `2πu₂`.
    ///
    /// # Errors
    /// [`RotationError::NotInUnitInterval`].
    pub fn from_uniform(u: [f64; 3]) -> Result<Self, RotationError> {
        match u.into_iter().find(|value| !(0.0..=1.0).contains(value)) {
            Some(value) => Err(RotationError::NotInUnitInterval { value }),
            None => Ok(from_cube(u)),
        }
    }

    /// A uniformly distributed rotation, from three 64-bit draws of `rng`. Needs the `rand`
    /// feature.
    #[cfg(feature = "rand")]
    pub fn random<R: rand_core::Rng + ?Sized>(rng: &mut R) -> Self {
        const BITS: u32 = f64::MANTISSA_DIGITS;
        from_cube([(); 3].map(|()| (rng.next_u64() >> (64 - BITS)) as f64 / (1u64 << BITS) as f64))
    }
}

fn from_cube([share, first, second]: [f64; 3]) -> Rotation {
    let [[w, x], [y, z]] = [(1.0 - share, first), (share, second)].map(|(squared, turns)| {
        let (sin, cos) = sin_cos(TAU * turns);
        [cos, sin].map(|component| component * sqrt(squared))
    });
    Rotation::from_unit(Quaternion { w, x, y, z })
}
