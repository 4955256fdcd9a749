//! The point of a curve that is closest to a target.

use super::norm;
use super::roots::extrema_of_norm;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::kernel::simd::Portable;
use crate::spline::kernel::single::at_time;
use crate::spline::knots::Timeline;
use crate::spline::point::Arithmetic;

/// The point of a curve that is closest to a target.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClosestPoint<P> {
    /// When the curve is there.
    pub time: f64,
    /// Where that is.
    pub point: P,
    /// How far it is from the target.
    pub distance: f64,
}

pub(in crate::spline) fn closest_point<C: Piecewise>(
    curve: &C,
    target: C::Value,
) -> ClosestPoint<C::Value> {
    let at = |time| {
        let [point] = at_time(curve, time);
        let distance = norm(point.minus(target));
        ClosestPoint {
            time,
            point,
            distance,
        }
    };
    if !target.coordinates().all(f64::is_finite) {
        return at(f64::NAN);
    }
    let timeline = curve.timeline();
    let mut best = at(timeline.domain().0);
    let offer = |best: &mut ClosestPoint<_>, time| {
        let candidate = at(time);
        if candidate.distance < best.distance {
            *best = candidate;
        }
    };
    // The middles of the spans give a distance that rules most spans out.
    for span in timeline.filled_spans() {
        offer(&mut best, timeline.time(span, 0.0));
    }
    for span in timeline.filled_spans() {
        let mut offset = curve.polynomial(Portable, span);
        offset.coefficients[C::Marker::DEGREE] = offset.middle().minus(target);
        if norm(offset.middle()) - offset.radius() > best.distance {
            continue;
        }
        for u in [-0.5, 0.5]
            .into_iter()
            .chain(extrema_of_norm(&offset).iter())
        {
            offer(&mut best, timeline.time(span, u));
        }
        // If the curve jumps at the knot, this span's side of it is the time just before.
        let knot = timeline.knot(span + 1);
        let before = at(knot.next_down());
        if before.distance
            < best.distance - 16.0 * f64::EPSILON * norm(before.point).max(best.distance)
        {
            best = before;
        }
    }
    best
}
