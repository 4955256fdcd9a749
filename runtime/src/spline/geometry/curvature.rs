//! How a curve turns.

use super::norm;
use super::span::SpanPolynomial;
use crate::math::magnitude;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::kernel::simd::Portable;
use crate::spline::kernel::single::at_time;
use crate::spline::knots::{Place, Timeline};
use crate::spline::point::{Arithmetic, Point};

/// A speed below this share of the span's greatest is rounding. Without it, the standstill at a
/// repeated control point would have a curvature of 10¹⁶ or more, and of any sign.
const STANDSTILL: f64 = 1e-13;

/// Section 6 of Christensen, *A Practical Introduction and Guide to Uniform B-splines*.
#[derive(Clone, Copy, Default)]
pub(in crate::spline) struct Turn {
    /// The acceleration across the velocity; to its left, in the plane.
    pub(in crate::spline) across: f64,
    pub(in crate::spline) rate: f64,
    pub(in crate::spline) curvature: f64,
}

impl Turn {
    /// From each axis's velocity and acceleration. `None` at zero speed.
    pub(in crate::spline) fn new(
        axes: impl ExactSizeIterator<Item = (f64, f64)> + Clone,
    ) -> Option<Self> {
        // A scalar curve is its graph, on which time is one more axis.
        let time = (axes.len() == 1).then_some((1.0, 0.0));
        let axes = time.into_iter().chain(axes);
        let speed = magnitude::norm(axes.clone().map(|(v, _)| v));
        if speed == 0.0 {
            return None;
        }
        let axes = axes.map(|(v, a)| (v / speed, a));
        let mut first = axes.clone();
        let across = match [first.next(), first.next(), first.next()] {
            [Some((x, ax)), Some((y, ay)), None] => x * ay - y * ax,
            _ => {
                let along: f64 = axes.clone().map(|(e, a)| e * a).sum();
                magnitude::norm(axes.map(|(e, a)| a - along * e))
            }
        };
        Some(Self {
            across,
            rate: across / speed,
            curvature: across / speed / speed,
        })
    }
}

/// The turn at time `t`. `None` at zero speed.
pub(in crate::spline) fn turn<C: Piecewise>(curve: &C, t: f64) -> Option<Turn> {
    let of = |v: C::Value, a: C::Value| Turn::new(v.coordinates().zip(a.coordinates()));
    let place = curve.timeline().place(t);
    let Some((place, _)) = place.filter(|_| C::Value::DIMENSION != 1) else {
        let [_, velocity, acceleration] = at_time(curve, t);
        return of(velocity, acceleration);
    };
    // Derivatives by u cannot overflow, and curvature does not depend on the clock.
    let ([position, velocity, acceleration], reach) = if curve.is_delicate(place.span) {
        (curve.at_place(Portable, Place { rate: 1.0, ..place }), 0.0)
    } else {
        let polynomial = curve.polynomial(Portable, place.span);
        let slope = polynomial.slope();
        let [velocity, acceleration] = slope.at(place.u);
        ([polynomial.middle(), velocity, acceleration], slope.reach())
    };
    if norm(velocity) <= STANDSTILL * reach || is_rounding(curve, place.span, position, velocity) {
        return None;
    }
    of(velocity, acceleration).map(|turn| Turn {
        across: turn.across.by_time(2, place.rate),
        rate: turn.rate.by_time(1, place.rate),
        curvature: turn.curvature,
    })
}

/// Whether a few ulps in the control points near `position` could alone give this `velocity` by u.
///
/// A velocity is a mean of k·(Pᵢ₊₁ − Pᵢ) over the duration of k spans, among them this one.
fn is_rounding<C: Piecewise>(
    curve: &C,
    span: usize,
    position: C::Value,
    velocity: C::Value,
) -> bool {
    let (timeline, k) = (curve.timeline(), C::Marker::DEGREE);
    let is_within = |gain: f64| {
        let mut axes = position.coordinates().zip(velocity.coordinates());
        axes.all(|(x, v)| v.abs() <= gain * (4 * k) as f64 * f64::EPSILON * x.abs())
    };
    let knot = |index: usize| timeline.knot(index.saturating_sub(k).min(timeline.spans()));
    let durations = (span + 1..=span + k).map(|first| knot(first + k) - knot(first));
    is_within(1.0)
        && is_within(timeline.frame(span).width / durations.fold(f64::INFINITY, f64::min))
}
