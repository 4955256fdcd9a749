//! One span from its k + 1 control points and the 2k + 2 knots around it, with no table.
//!
//! Beside a long gap, control points of 10¹⁶ can share a span with ones near 1. So every weight here
//! is right to its own last digits, and sums are taken about the point that weighs most. A point
//! then adds rounding only in proportion to its weight.
//!
//! That takes two divisions where one would do on even knots, and the sum must wait for the weights.
//! The benchmark `trust` searches for wrong results, so run it after any change to this arithmetic.

use super::polynomial::{Polynomial, combine_about};
use super::simd::{Portable, Simd, unrolled};
use crate::spline::basis::cox_de_boor::{self, Level, heaviest};
use crate::spline::basis::degree::{DegreeMarker, Row};
use crate::spline::knots::Place;
use crate::spline::point::{Arithmetic, Point};

/// A span's polynomial may lose this factor to cancellation: three digits.
const CANCELLATION: f64 = 1024.0;

/// The weights of the derivative of this `order`, by a time in which u grows at `place.rate`.
#[inline(always)]
pub(crate) fn weights<K: DegreeMarker>(
    knot: impl Fn(usize) -> f64,
    place: Place,
    order: usize,
) -> K::Weights {
    let (left, right) = (knot(K::DEGREE), knot(K::DEGREE + 1));
    // A time that is worked out from u counts from the nearer knot, so as to keep its digits.
    let (origin, t) = match place.time {
        Some(t) => (0.0, t),
        None if place.u > 0.0 => (right, (place.u - 0.5) * (right - left)),
        None => (left, (place.u + 0.5) * (right - left)),
    };
    let (mut weights, scale) = (K::Weights::zero(), place.rate * (right - left));
    cox_de_boor::derivative(weights.as_mut(), |i| knot(i) - origin, t, order, scale);
    weights
}

/// The position and the first N − 1 derivatives by time.
#[inline(always)]
pub(crate) fn at_place<K: DegreeMarker, P: Point, const N: usize>(
    simd: impl Simd,
    knot: impl Fn(usize) -> f64,
    points: &[P],
    place: Place,
) -> [P; N] {
    let (mut out, mut anchor) = ([P::zero(); N], 0);
    for (order, out) in out.iter_mut().enumerate().take(K::DEGREE + 1) {
        let weights = weights::<K>(&knot, Place { rate: 1.0, ..place }, order);
        if order == 0 {
            anchor = heaviest(weights.as_ref());
        }
        let sum = combine_about(simd, weights.as_ref(), points, Some(anchor), order == 0);
        *out = sum.by_time(order, place.rate);
    }
    out
}

/// The Taylor coefficients about the middle of the span.
pub(crate) fn polynomial<K: DegreeMarker, P: Point>(
    knot: impl Fn(usize) -> f64,
    points: &[P],
) -> Polynomial<K, P> {
    let middle = Place {
        span: 0,
        u: 0.0,
        rate: 1.0,
        time: None,
    };
    let mut coefficients: K::Row<P> = Row::filled(P::zero());
    let (mut factorial, mut anchor) = (1.0, 0);
    unrolled!(order < K::DEGREE + 1 => {
        let weights = weights::<K>(&knot, middle, order).over(factorial);
        if order == 0 {
            anchor = heaviest(weights.as_ref());
        }
        coefficients[K::DEGREE - order] =
            combine_about(Portable, weights.as_ref(), points, Some(anchor), order == 0);
        factorial *= (order + 1) as f64;
    });
    Polynomial { coefficients }
}

/// Whether the span's polynomial would lose the curve at one of its ends: along some axis, the
/// points that count there are far smaller than the largest. Points of exactly 0 set no standard.
/// The same goes for a span whose control points swing.
#[inline]
pub(crate) fn is_delicate<K: DegreeMarker, P: Point>(
    knot: impl Fn(usize) -> f64,
    points: &[P],
) -> bool {
    if swings::<K, P>(&knot, points) {
        return true;
    }
    (0..P::DIMENSION).any(|axis| {
        let sizes = || points.iter().map(|point| point.coordinate(axis).abs());
        let floor =
            sizes().fold(0.0, |most, size| if size > most { size } else { most }) / CANCELLATION;
        let is_small_at = |u| {
            let end = Place {
                span: 0,
                u,
                rate: 1.0,
                time: None,
            };
            let terms = weights::<K>(&knot, end, 0).coordinates().zip(sizes());
            terms.map(|(weight, size)| weight * size).sum::<f64>() < floor
        };
        sizes().any(|size| size < floor && size > 0.0) && [-0.5, 0.5].into_iter().any(is_small_at)
    })
}

/// Whether the knots are uneven enough to have made the control points swing, and they do: their
/// range dwarfs the step between two of them, or that from one end of the span to the other.
#[inline]
fn swings<K: DegreeMarker, P: Point>(knot: impl Fn(usize) -> f64, points: &[P]) -> bool {
    /// Interpolation magnifies by about the ratio of the spans to the power k − 1.
    const UNEVEN: f64 = 1e4;
    const DWARFED: f64 = 1e-5;

    let range = |(least, most): (f64, f64), x: f64| {
        (
            if x < least { x } else { least },
            if x > most { x } else { most },
        )
    };
    let widths = (1..2 * K::DEGREE).map(|i| knot(i + 1) - knot(i));
    let (shortest, longest) = widths
        .filter(|&width| width > 0.0)
        .fold((f64::MAX, 0.0), range);
    if (1..K::DEGREE).map(|_| longest / shortest).product::<f64>() < UNEVEN {
        return false;
    }
    let [start, end] = [K::DEGREE, K::DEGREE + 1].map(|index| {
        let mut weights = K::Weights::zero();
        cox_de_boor::basis(weights.as_mut(), &knot, |_| Level::At(knot(index)));
        weights
    });
    (0..P::DIMENSION).any(|axis| {
        let value = |i: usize| points[i].coordinate(axis);
        let (least, most) = (0..K::DEGREE + 1)
            .map(value)
            .fold((f64::MAX, f64::MIN), range);
        let chord = cox_de_boor::sum(end.minus(start).as_ref(), value, false);
        let steps = (0..K::DEGREE)
            .map(|i| value(i + 1) - value(i))
            .filter(|&step| step != 0.0);
        steps
            .chain([chord])
            .any(|step| step.abs() < DWARFED * (most - least))
    })
}
