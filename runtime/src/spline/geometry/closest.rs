//! The point of a curve that is closest to a target.
//!
//! Distance is flat at its minimum, so for a far target many points have the same rounded distance.
//! Only true local minima compete, therefore, and they are told from the slope of the distance.

use super::roots::Growth;
use super::shape::{Axes, Shape};
use super::span::{Part, SpanPolynomial, parts, runs_on, stretches, time_on};
use crate::math::magnitude::{binade, largest};
use crate::spline::knots::Timeline;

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

/// Whether `p` is closer to `target` than `q`, or as close and earlier. Any point beats none.
///
/// `|p − x|² − |q − x|² = (p − q)·((p − x) + (q − x))`, which keeps the digits of `p − q`.
fn beats<P: Axes>(p: &ClosestPoint<P>, q: &ClosestPoint<P>, target: &P) -> bool {
    let pairs = p.point.axes().zip(q.point.axes());
    let mean = pairs.clone().zip(target.axes());
    let mean = mean.map(|((p, q), x)| (p - x) * 0.5 + (q - x) * 0.5);
    let scale = binade(largest(mean.clone()));
    let excess: f64 = pairs
        .zip(mean)
        .map(|((p, q), m)| (p - q) * (m / scale))
        .sum();
    q.time.is_nan() || excess < 0.0 || (excess == 0.0 && p.time < q.time)
}

/// The best point so far between two times of the domain. Spans may be visited in any order.
pub(super) struct Search<'a, C: Shape> {
    curve: &'a C,
    pub(super) target: C::Position,
    times: (f64, f64),
    /// The spans of those times.
    spans: (usize, usize),
    /// Some point is this near.
    limit: f64,
    /// The size at which positions near the target are rounded.
    magnitude: f64,
    pub(super) best: ClosestPoint<C::Position>,
}

impl<'a, C: Shape> Search<'a, C> {
    /// A search that has found nothing, which reads as NaN.
    pub(super) fn new(curve: &'a C, target: C::Position, times: (f64, f64)) -> Self {
        let span = |t| {
            curve
                .span_times()
                .place(t)
                .map_or(0, |(place, _)| place.span)
        };
        Self {
            curve,
            times,
            spans: (span(times.0), span(times.1)),
            limit: f64::INFINITY,
            magnitude: largest(target.axes()),
            best: ClosestPoint {
                time: f64::NAN,
                point: target.like(|_| f64::NAN),
                distance: f64::NAN,
            },
            target,
        }
    }

    /// Whether points that are at least this `distance` away, to within rounding, cannot win.
    #[inline]
    pub(super) fn rules_out(&self, distance: f64) -> bool {
        distance > self.limit + 64.0 * f64::EPSILON * (self.limit + self.magnitude)
    }

    /// Offers each local minimum in a part of a span.
    pub(super) fn visit(&mut self, part: Part) {
        let (span, timeline) = (part.span, self.curve.span_times());
        let about_middle = self.offset(span, 0.0);
        // The radius is widened by more than the polynomial of any degree is rounded.
        let middle = about_middle.size(about_middle.degree());
        if self.rules_out(middle - about_middle.radius() * (1.0 + 1e-9)) {
            return;
        }
        let stops = span == self.spans.1 || !self.runs_on(span);
        let time = |u| {
            if stops {
                time_on(timeline, span, u)
            } else {
                timeline.time(span, u)
            }
        };
        let mut was_falling = None;
        for &(origin, within) in stretches(self.curve.may_cancel(span)) {
            let offset = match origin {
                0.0 => about_middle.clone(),
                _ => self.offset(span, origin),
            };
            let [from, to] = [within.0, within.1].map(|u| u.min(part.to).max(part.from) - origin);
            let growth = Growth::new(&offset);
            let slope = |s| match origin {
                0.0 => growth.at(s),
                _ => self.careful_slope(&growth, span, origin + s),
            };
            let mut falling = slope(from) < 0.0;
            let turns = growth.sign_changes(&slope, (from, to));
            if !falling && was_falling.unwrap_or_else(|| self.falls_into(span)) {
                let is_start = was_falling.is_none();
                self.offer(if is_start {
                    timeline.knot(span)
                } else {
                    time(origin + from)
                });
            }
            for s in turns.iter() {
                if falling {
                    self.offer(time(origin + s));
                }
                falling = !falling;
            }
            was_falling = Some(falling);
        }
        if stops && was_falling == Some(true) {
            self.offer(time(0.5));
        }
    }

    /// Whether the distance falls up to the start of `span`, or nothing leads there.
    fn falls_into(&self, span: usize) -> bool {
        let mut earlier = (self.spans.0..span).rev();
        let before = earlier.find(|&span| !self.curve.span_times().is_empty(span));
        let before = before.filter(|&before| self.runs_on(before));
        before.is_none_or(|span| {
            let offset = self.offset(span, 0.0);
            match (Growth::new(&offset), self.curve.may_cancel(span)) {
                (growth, false) => growth.at(0.5) < 0.0,
                (growth, true) => self.careful_slope(&growth, span, 0.5) < 0.0,
            }
        })
    }

    fn runs_on(&self, span: usize) -> bool {
        runs_on(self.curve.span_times(), self.curve.span_degree(), span, 0)
    }

    /// The span as seen from the target, in powers of `u − origin`.
    #[inline]
    fn offset(&self, span: usize, origin: f64) -> C::Terms {
        let mut terms = self.curve.terms(span, origin);
        C::subtract(&mut terms, &self.target);
        terms
    }

    /// A positive multiple of the slope of the distance, as the curve itself evaluates it.
    fn careful_slope(&self, growth: &Growth<'_, C::Terms>, span: usize, u: f64) -> f64 {
        let [point, slope] = self.curve.by_u(span, u);
        let axes = point.axes().zip(self.target.axes()).zip(slope.axes());
        growth.of(axes.map(|((p, x), slope)| [p - x, slope]))
    }

    fn offer(&mut self, time: f64) {
        let time = time.clamp(self.times.0, self.times.1);
        let point = self.curve.position_at(time);
        let distance = point.distance_to(&self.target);
        let candidate = ClosestPoint {
            time,
            point,
            distance,
        };
        if beats(&candidate, &self.best, &self.target) {
            self.limit = self.limit.min(candidate.distance);
            self.best = candidate;
        }
    }
}

/// The closest point between two times of the domain.
pub(in crate::spline) fn closest_point<C: Shape>(
    curve: &C,
    target: C::Position,
    times: (f64, f64),
) -> ClosestPoint<C::Position> {
    let (timeline, mut search) = (curve.span_times(), Search::new(curve, target, times));
    if let Ok(parts) = parts(timeline, times)
        && search.target.axes().all(f64::is_finite)
    {
        // The middles of the parts give a distance that rules most spans out.
        for part in parts.clone() {
            let [point] = curve.by_u(part.span, part.from.midpoint(part.to));
            search.limit = search.limit.min(point.distance_to(&search.target));
        }
        parts.for_each(|part| search.visit(part));
    }
    search.best
}

/// The closest point between any two times.
pub(in crate::spline) fn closest_point_within<C: Shape>(
    curve: &C,
    target: C::Position,
    (from, to): (f64, f64),
) -> ClosestPoint<C::Position> {
    let (timeline, (start, end)) = (curve.span_times(), curve.span_times().domain());
    let (mut from, mut to) = if to < from { (to, from) } else { (from, to) };
    if !timeline.wraps() || from.is_nan() || to.is_nan() {
        return closest_point(
            curve,
            target,
            (from.clamp(start, end), to.clamp(start, end)),
        );
    }
    // One lap holds every point.
    if from == f64::NEG_INFINITY {
        from = if to == f64::INFINITY {
            start
        } else {
            to - (end - start)
        };
    }
    to = to.min(from + (end - start));
    let (first, last) = (timeline.confine(from), timeline.confine(to));
    // A window from one seam to the next touches three laps.
    let seams = ((timeline.lap(to) - timeline.lap(from)) as u8).min(2);
    let on_lap = |lap: u8| {
        let times = (
            if lap == 0 { first } else { start },
            if lap == seams { last } else { end },
        );
        let mut found = closest_point(curve, target.clone(), times);
        let shift = (from - first) + f64::from(lap) * (end - start);
        found.time = (found.time + shift).clamp(from, to);
        found
    };
    let better = |best, other: ClosestPoint<_>| {
        if beats(&other, &best, &target) {
            other
        } else {
            best
        }
    };
    (1..=seams).map(on_lap).fold(on_lap(0), better)
}
