//! Sums along a curve: its integral by time, and what that shares with its length.

use super::span::{parts, position};
use crate::math::quadrature::Rule;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::error::SplineError;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::knots::Timeline;
use crate::spline::point::{Arithmetic, Point};

/// Kahan's sum: over a million spans, plain rounding would cost three digits.
pub(super) struct Sum<P> {
    pub(super) total: P,
    lost: P,
}

impl<P: Point> Sum<P> {
    pub(super) fn new() -> Self {
        Self {
            total: P::zero(),
            lost: P::zero(),
        }
    }

    pub(super) fn add(&mut self, term: P) {
        let term = term.plus(self.lost);
        let next = self.total.plus(term);
        let lost = term.minus(next.minus(self.total));
        self.lost = P::from_fn(|axis| {
            Some(lost.coordinate(axis))
                .filter(|x| x.is_finite())
                .unwrap_or(0.0)
        });
        self.total = next;
    }
}

/// What `measure` adds up to between any two times, of which it sees only those in the domain.
/// Others are held, or on a periodic curve go round. The sign changes if `to` comes first.
pub(super) fn over_laps<P: Point>(
    timeline: impl Timeline,
    (from, to): (f64, f64),
    measure: impl Fn((f64, f64)) -> Result<P, SplineError>,
) -> Result<P, SplineError> {
    let (from, to, sign) = if to < from {
        (to, from, -1.0)
    } else {
        (from, to, 1.0)
    };
    let (start, end) = timeline.domain();
    let (first, last) = (timeline.confine(from), timeline.confine(to));
    let seams = timeline.lap(to) - timeline.lap(from);
    if seams == 0.0 {
        return Ok(measure((first, last))?.times(sign));
    }
    let mut total = measure((first, end))?.plus(measure((start, last))?);
    if seams > 1.0 {
        total = total.plus(measure((start, end))?.times(seams - 1.0));
    }
    Ok(total.times(sign))
}

pub(in crate::spline) fn integral<C: Piecewise>(curve: &C, from: f64, to: f64) -> C::Value {
    let rule = &const { Rule::new(C::Marker::DEGREE / 2 + 1) };
    integral_of(curve.timeline(), rule, (from, to), |span, u| {
        position(curve, span, u)
    })
}

/// The integral by time of a `value` at each u of each span, for which the `rule` is exact. Unlike a
/// difference of antiderivatives, it does not cancel.
pub(in crate::spline) fn integral_of<P: Point>(
    timeline: impl Timeline,
    rule: &Rule,
    (from, to): (f64, f64),
    value: impl Fn(usize, f64) -> P,
) -> P {
    let measure = |(from, to): (f64, f64)| {
        let mut sum = Sum::new();
        let whole = parts(timeline, (from, to))?;
        let is_single = whole.clone().nth(1).is_none();
        for part in whole {
            let (middle, width) = (part.from.midpoint(part.to), part.to - part.from);
            // Within one span, the times themselves have more digits than their u.
            let duration = if is_single {
                to - from
            } else {
                width * timeline.frame(part.span).width
            };
            for &(node, weight) in rule.nodes() {
                sum.add(value(part.span, middle + node * width).times(weight * duration));
            }
        }
        Ok(sum.total)
    };
    over_laps(timeline, (from, to), measure).unwrap_or(P::nan())
}
