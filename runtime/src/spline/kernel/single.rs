//! Evaluating any curve at one time.

use super::piecewise::Piecewise;
use super::simd::Portable;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::knots::{Place, Timeline};
use crate::spline::point::{Arithmetic, Point};

/// The position and the first N − 1 derivatives at `t`.
#[inline(always)]
pub(crate) fn at_time<C: Piecewise, const N: usize>(curve: &C, t: f64) -> [C::Value; N] {
    let timeline = curve.timeline();
    if timeline.is_inner_alone(t) {
        return curve.at_place(Portable, inner_place::<C, N>(timeline, t));
    }
    copied(at_own_edge(curve, t))
}

/// The result of a rare call, number by number, or the usual path too would pass through memory.
#[inline(always)]
pub(crate) fn copied<P: Point, const N: usize>(result: [P; N]) -> [P; N] {
    let mut orders = [P::zero(); N];
    for (order, point) in orders.iter_mut().zip(result) {
        *order = point.cast();
    }
    orders
}

#[cold]
#[inline(never)]
fn at_own_edge<C: Piecewise, const N: usize>(curve: &C, t: f64) -> [C::Value; N] {
    at_edge(curve, curve.timeline(), t)
}

/// The side of a knot matters only if one of the first N orders jumps there.
#[inline(always)]
pub(crate) fn inner_place<C: Piecewise, const N: usize>(timeline: impl Timeline, t: f64) -> Place {
    if N > C::Marker::DEGREE {
        timeline.sided_place(t)
    } else {
        timeline.quick_place(t)
    }
}

/// A time that is not strictly inside the domain. Centred polynomials are not exact at their ends,
/// so a curve that ends on a control point gives that point itself.
#[inline(always)]
pub(crate) fn at_edge<C: Piecewise, const N: usize>(
    curve: &C,
    timeline: impl Timeline,
    t: f64,
) -> [C::Value; N] {
    let Some((place, end)) = timeline.place(t) else {
        return [C::Value::nan(); N];
    };
    let mut orders: [_; N] = out_of_line(curve, place);
    if let Some(position) = orders.first_mut()
        && let Some(point) = end.and_then(|end| curve.end_point(end))
    {
        *position = point;
    }
    orders
}

/// One copy of the evaluator serves every caller of [`at_edge`].
#[inline(never)]
fn out_of_line<C: Piecewise, const N: usize>(curve: &C, place: Place) -> [C::Value; N] {
    curve.at_place(Portable, place)
}
