//! The Cox–de Boor recursion in floats, for the knots that no table covers.

use core::ops::{Add, Mul};

/// The highest degree that can be chosen at run time.
pub(crate) const MAX_DEGREE: usize = 25;

/// What one level of the recursion does to the basis functions of the level below.
#[derive(Clone, Copy)]
pub(crate) enum Level {
    /// Blends them at this time.
    At(f64),
    /// Differentiates, by a time that runs this many times slower than the knots'.
    Slope(f64),
}

/// Fills `weights`, k + 1 long, with the basis functions of the span from `knot(k)` to
/// `knot(k + 1)`, which must not be empty.
///
/// This is the table method of Christensen, *A Practical Introduction and Guide to Uniform
/// B-splines*, section 4.2, kept to one column. Levels run from 1 to k. One time at all of them gives
/// the values; slopes at the last r give the r-th derivatives; and a different time at each gives
/// the blossom, which converts control points from one set of knots to another.
#[inline(always)]
pub(crate) fn basis(
    weights: &mut [f64],
    knot: impl Fn(usize) -> f64,
    level: impl Fn(usize) -> Level,
) {
    let degree = weights.len() - 1;
    descend(
        weights,
        #[inline(always)]
        |reached, i| {
            let (left, right) = (knot(degree + 1 + i - reached), knot(degree + 1 + i));
            match level(reached) {
                // Neither share is taken from the other, so a tiny one keeps its digits.
                Level::At(t) => ((right - t) / (right - left), (t - left) / (right - left)),
                Level::Slope(scale) => {
                    let rising = reached as f64 * (scale / (right - left));
                    (-rising, rising)
                }
            }
        },
    );
}

/// The recursion itself, in any precision. `shares(level, i)` says how much of function i of the
/// level below goes to function i of this one, and how much to the next.
#[inline(always)]
pub(crate) fn descend<T>(weights: &mut [T], shares: impl Fn(usize, usize) -> (T, T))
where
    T: Copy + From<f64> + Add<Output = T> + Mul<Output = T>,
{
    weights[0] = T::from(1.0);
    for reached in 1..weights.len() {
        let mut carry = T::from(0.0);
        for (i, weight) in weights[..reached].iter_mut().enumerate() {
            let (falling, rising) = shares(reached, i);
            (*weight, carry) = (carry + falling * *weight, rising * *weight);
        }
        weights[reached] = carry;
    }
}

/// The derivatives of this `order` at `t`, by a time `scale` times slower than the knots'.
#[inline(always)]
pub(crate) fn derivative(
    weights: &mut [f64],
    knot: impl Fn(usize) -> f64,
    t: f64,
    order: usize,
    scale: f64,
) {
    let Some(blends) = (weights.len() - 1).checked_sub(order) else {
        return weights.fill(0.0);
    };
    basis(weights, knot, |level| {
        if level <= blends {
            Level::At(t)
        } else {
            Level::Slope(scale)
        }
    });
}

/// The index of the greatest weight, or of one within a few ulps of it.
#[inline(always)]
pub(crate) fn heaviest(weights: &[f64]) -> usize {
    // Positive floats are in the order of their bits, and integers compare with no branch.
    const INDEX: i64 = MAX_DEGREE.next_power_of_two() as i64 - 1;
    let keys = weights.iter().enumerate();
    let keys = keys.map(|(i, weight)| weight.to_bits() as i64 & !INDEX | i as i64);
    (keys.fold(0, i64::max) & INDEX) as usize
}

/// `Σ weights[i]·value(i)`, for weights that sum to 1 if `affine` and to 0 if not.
///
/// It sums offsets from the heaviest value, so that a weight of 1 is exact as well as a curve far
/// from the origin accurate.
pub(crate) fn sum(weights: &[f64], value: impl Fn(usize) -> f64, affine: bool) -> f64 {
    let anchor = value(heaviest(weights));
    let term = |sum, (i, weight): (usize, &f64)| sum + weight * (value(i) - anchor);
    let offset = weights.iter().enumerate().fold(0.0, term);
    if affine { offset + anchor } else { offset }
}

/// Fills `out` with the derivative of this `order` at `t` of the span whose knots and control
/// points come first in these. The points stand end to end, with `out.len()` coordinates each.
pub(crate) fn evaluate(
    degree: usize,
    knots: &[f64],
    points: &[f64],
    t: f64,
    order: usize,
    out: &mut [f64],
) {
    let (weights, dimension) = (&mut [0.0; MAX_DEGREE + 1][..=degree], out.len());
    derivative(weights, |index| knots[index], t, order, 1.0);
    for (axis, out) in out.iter_mut().enumerate() {
        *out = sum(weights, |i| points[i * dimension + axis], order == 0);
    }
}
