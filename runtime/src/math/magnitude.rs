//! Lengths and directions that survive components whose squares overflow or underflow.

use crate::math::sqrt;

/// Sums of squares in this range have not overflowed, and have lost under 1e-33 of themselves to
/// underflow.
pub(crate) const SAFE_SQUARES: core::ops::Range<f64> = 1e-290..1e290;

/// The largest absolute value, ignoring NaN.
pub(crate) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |most, x| most.max(x.abs()))
}

/// The greatest power of two not above `|x|`, held within the normal range. Dividing by it is
/// exact.
pub(crate) fn binade(x: f64) -> f64 {
    const EXPONENT: u64 = 0x7ff << 52;
    f64::from_bits(x.abs().clamp(f64::MIN_POSITIVE, f64::MAX).to_bits() & EXPONENT)
}

/// `values` over a power of two that brings the largest into [2⁻⁵², 2), and that power.
pub(crate) fn rescaled<const N: usize>(values: [f64; N]) -> ([f64; N], f64) {
    let scale = binade(largest(values));
    (values.map(|x| x / scale), scale)
}

/// `x · numerator / denominator` for two powers of two, whose ratio need not fit in an `f64`.
pub(crate) fn times_ratio(x: f64, numerator: f64, denominator: f64) -> f64 {
    if (numerator > 1.0) == (denominator > 1.0) {
        x * (numerator / denominator)
    } else {
        x * numerator / denominator
    }
}

#[inline]
fn sum_of_squares(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(|x| x * x).sum()
}

/// The Euclidean length.
#[inline]
pub(crate) fn norm(values: impl IntoIterator<Item = f64> + Clone) -> f64 {
    #[cold]
    fn extreme(values: impl IntoIterator<Item = f64> + Clone) -> f64 {
        let scale = binade(largest(values.clone()));
        sqrt(sum_of_squares(values.into_iter().map(|x| x / scale))) * scale
    }

    let squares = sum_of_squares(values.clone());
    if SAFE_SQUARES.contains(&squares) {
        sqrt(squares)
    } else {
        extreme(values)
    }
}

/// The unit vector along `values` and their length, or `None` if all are zero. NaN and infinity
/// give NaN.
#[inline]
pub(crate) fn direction<const N: usize>(values: [f64; N]) -> Option<([f64; N], f64)> {
    #[cold]
    fn extreme<const N: usize>(values: [f64; N]) -> Option<([f64; N], f64)> {
        let (values, scale) = rescaled(values);
        let length = sqrt(sum_of_squares(values));
        (length != 0.0).then(|| (values.map(|x| x / length), length * scale))
    }

    let squares = sum_of_squares(values);
    if SAFE_SQUARES.contains(&squares) {
        let length = sqrt(squares);
        Some((values.map(|x| x / length), length))
    } else {
        extreme(values)
    }
}

/// `1/√squared` for a squared length within 1e-8 of 1, by one step of Newton's method. It has no
/// branch, so that loops of products still vectorise.
///
/// The factor is rounded to a multiple of 2ε. A length that is already right to rounding thus gets
/// exactly 1, and a product with the identity changes no bit.
#[inline]
pub(crate) fn drift_correction(squared: f64) -> f64 {
    (3.5 - 0.5 * squared) - 2.0
}
