//! The caller's pairs: checked, brought to sizes near 1, and centred on request.

use super::AlignError;
use crate::math::magnitude::{binade, largest};
use crate::rotation::Vector3;

/// One of the two sets. A vector `v` is seen as `v / scale − centre`.
pub(super) struct Set<'a> {
    vectors: &'a [Vector3],
    /// A power of two.
    pub(super) scale: f64,
    pub(super) centre: Vector3,
}

pub(super) struct Pairs<'a> {
    pub(super) from: Set<'a>,
    pub(super) to: Set<'a>,
    weights: Option<&'a [f64]>,
    weight_scale: f64,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(
        from: &'a [Vector3],
        to: &'a [Vector3],
        weights: Option<&'a [f64]>,
    ) -> Result<Self, AlignError> {
        check(from, to, weights)?;
        let set = |vectors: &'a [Vector3]| {
            let counted = vectors
                .iter()
                .enumerate()
                .filter(|&(i, _)| weights.is_none_or(|w| w[i] > 0.0));
            let scale = binade(largest(counted.flat_map(|(_, v)| v.to_array())));
            Set {
                vectors,
                scale,
                centre: Vector3::ZERO,
            }
        };
        let weight_scale = weights.map_or(1.0, |w| binade(largest(w.iter().copied())));
        Ok(Self {
            from: set(from),
            to: set(to),
            weights,
            weight_scale,
        })
    }

    /// The same pairs, each set measured from its weighted mean.
    pub(super) fn centred(mut self) -> Self {
        let [total, ax, ay, az, bx, by, bz] = self.sum(|a, b| [1.0, a.x, a.y, a.z, b.x, b.y, b.z]);
        if total > 0.0 {
            self.from.centre = Vector3::new(ax, ay, az) / total;
            self.to.centre = Vector3::new(bx, by, bz) / total;
        }
        self
    }

    /// `Σ wᵢ terms(fromᵢ, toᵢ)`, by Kahan's summation, so that the error does not grow with the
    /// number of pairs.
    pub(super) fn sum<const N: usize>(
        &self,
        terms: impl Fn(Vector3, Vector3) -> [f64; N],
    ) -> [f64; N] {
        let (mut sums, mut excess) = ([0.0; N], [0.0; N]);
        for index in 0..self.from.vectors.len() {
            let weight = self.weights.map_or(1.0, |w| w[index] / self.weight_scale);
            if weight == 0.0 {
                continue;
            }
            let [a, b] =
                [&self.from, &self.to].map(|set| set.vectors[index] / set.scale - set.centre);
            for ((sum, excess), term) in sums.iter_mut().zip(&mut excess).zip(terms(a, b)) {
                let addend = weight * term - *excess;
                let next = *sum + addend;
                (*sum, *excess) = (next, (next - *sum) - addend);
            }
        }
        sums
    }

    /// The shift that makes the two centres meet after the `linear` map, in the caller's units.
    pub(super) fn translation(
        &self,
        linear: impl Fn(Vector3) -> Vector3,
    ) -> Result<Vector3, AlignError> {
        let shift = self.to.centre * self.to.scale - linear(self.from.centre * self.from.scale);
        shift.finite_or(AlignError::OutOfRange)
    }
}

pub(super) fn check(
    from: &[Vector3],
    to: &[Vector3],
    weights: Option<&[f64]>,
) -> Result<(), AlignError> {
    let check_length = |what, found| match from.len() {
        expected if found == expected => Ok(()),
        expected => Err(AlignError::WrongLength {
            what,
            found,
            expected,
        }),
    };
    check_length("targets, one for each vector", to.len())?;
    if let Some(weights) = weights {
        check_length("weights, one for each pair", weights.len())?;
        if let Some(index) = weights
            .iter()
            .position(|w| !(0.0..f64::INFINITY).contains(w))
        {
            return Err(AlignError::BadWeight {
                index,
                weight: weights[index],
            });
        }
    }
    match from
        .iter()
        .zip(to)
        .position(|(a, b)| !(a.is_finite() && b.is_finite()))
    {
        Some(index) => Err(AlignError::NotFinite { index }),
        None => Ok(()),
    }
}
