//! How a curve turns.

use super::shape::{Axes, Shape};
use super::span::SpanPolynomial;
use crate::math::magnitude;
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
    let place = curve.timeline().place(t);
    let Some((place, _)) = place.filter(|_| C::Value::DIMENSION != 1) else {
        let [_, velocity, acceleration] = at_time(curve, t);
        return Turn::new(velocity.coordinates().zip(acceleration.coordinates()));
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
    turn_by_u(
        curve,
        place.span,
        &[position, velocity, acceleration],
        reach,
    )
    .map(|turn| Turn {
        across: turn.across.by_time(2, place.rate),
        rate: turn.rate.by_time(1, place.rate),
        curvature: turn.curvature,
    })
}

/// The turn by u in `span`, where the speed by u is at most about `reach`. `None` at a standstill.
pub(in crate::spline) fn turn_by_u<C: Shape>(
    curve: &C,
    span: usize,
    [position, velocity, acceleration]: &[C::Position; 3],
    reach: f64,
) -> Option<Turn> {
    let is_slow = magnitude::norm(velocity.axes()) <= STANDSTILL * reach;
    if is_slow || is_rounding(curve, span, position, velocity) {
        return None;
    }
    Turn::new(velocity.axes().zip(acceleration.axes()))
}

/// Whether a few ulps in the control points near `position` could alone give this `velocity` by u.
///
/// A velocity is a mean of k·(Pᵢ₊₁ − Pᵢ) over the duration of k spans, among them this one.
fn is_rounding<C: Shape>(
    curve: &C,
    span: usize,
    position: &C::Position,
    velocity: &C::Position,
) -> bool {
    let (timeline, k) = (curve.span_times(), curve.span_degree());
    let is_within = |gain: f64| {
        let mut axes = position.axes().zip(velocity.axes());
        axes.all(|(x, v)| v.abs() <= gain * (4 * k) as f64 * f64::EPSILON * x.abs())
    };
    let knot = |index: usize| timeline.knot(index.saturating_sub(k).min(timeline.spans()));
    let durations = (span + 1..=span + k).map(|first| knot(first + k) - knot(first));
    is_within(1.0)
        && is_within(timeline.frame(span).width / durations.fold(f64::INFINITY, f64::min))
}
