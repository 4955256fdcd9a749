//! The point of a curve that is closest to a target.
//!
//! Distance is flat at its minimum, so for a far target many points have the same rounded distance.
//! Only true local minima compete, therefore, and they are told from the slope of the distance.

use super::norm;
use super::roots::Growth;
use super::span::{Part, SpanPolynomial, expansions, parts, runs_on, time_on};
use crate::math::magnitude::{binade, largest};
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::kernel::polynomial::Polynomial;
use crate::spline::kernel::simd::Portable;
use crate::spline::kernel::single::at_time;
use crate::spline::knots::{Place, Timeline};
use crate::spline::point::{Arithmetic, Point};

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

impl<P: Point> ClosestPoint<P> {
    fn at(curve: &impl Piecewise<Value = P>, target: P, time: f64) -> Self {
        let [point] = at_time(curve, time);
        Self {
            time,
            point,
            distance: norm(point.minus(target)),
        }
    }

    /// Whether this is closer than `other`, or as close and earlier. Any point beats none.
    ///
    /// `|p − x|² − |q − x|² = (p − q)·((p − x) + (q − x))`, which keeps the digits of `p − q`.
    fn beats(&self, other: &Self, target: P) -> bool {
        let half = |point: P| point.minus(target).times(0.5);
        let mean = half(self.point).plus(half(other.point));
        let mean = mean.over(binade(largest(mean.coordinates())));
        let excess = self.point.minus(other.point).inner(mean);
        other.time.is_nan() || excess < 0.0 || (excess == 0.0 && self.time < other.time)
    }
}

/// The best point so far between two times of the domain. Spans may be visited in any order.
pub(super) struct Search<'a, C: Piecewise> {
    curve: &'a C,
    target: C::Value,
    times: (f64, f64),
    /// The spans of those times.
    spans: (usize, usize),
    /// Some point is this near.
    limit: f64,
    /// The size at which positions near the target are rounded.
    magnitude: f64,
    pub(super) best: ClosestPoint<C::Value>,
}

impl<'a, C: Piecewise> Search<'a, C> {
    /// A search that has found nothing, which reads as NaN.
    pub(super) fn new(curve: &'a C, target: C::Value, times: (f64, f64)) -> Self {
        let span = |t| curve.timeline().place(t).map_or(0, |(place, _)| place.span);
        Self {
            curve,
            target,
            times,
            spans: (span(times.0), span(times.1)),
            limit: f64::INFINITY,
            magnitude: largest(target.coordinates()),
            best: ClosestPoint {
                time: f64::NAN,
                point: C::Value::nan(),
                distance: f64::NAN,
            },
        }
    }

    /// Whether points that are at least this `distance` away, to within rounding, cannot win.
    #[inline]
    pub(super) fn rules_out(&self, distance: f64) -> bool {
        distance > self.limit + 64.0 * f64::EPSILON * (self.limit + self.magnitude)
    }

    /// Offers each local minimum in a part of a span.
    pub(super) fn visit(&mut self, part: Part) {
        let (span, timeline) = (part.span, self.curve.timeline());
        let polynomial = self.curve.polynomial(Portable, span);
        // The radius is widened by more than the polynomial of any degree is rounded.
        let middle = norm(polynomial.middle().minus(self.target));
        if self.rules_out(middle - polynomial.radius() * (1.0 + 1e-9)) {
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
        for piece in expansions(self.curve, span, polynomial) {
            let (origin, offset) = (piece.origin, self.offset(piece.polynomial));
            let [from, to] =
                [piece.within.0, piece.within.1].map(|u| u.min(part.to).max(part.from) - origin);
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
        let before = earlier.find(|&span| !self.curve.timeline().is_empty(span));
        let before = before.filter(|&before| self.runs_on(before));
        before.is_none_or(|span| {
            let offset = self.offset(self.curve.polynomial(Portable, span));
            match (Growth::new(&offset), self.curve.is_delicate(span)) {
                (growth, false) => growth.at(0.5) < 0.0,
                (growth, true) => self.careful_slope(&growth, span, 0.5) < 0.0,
            }
        })
    }

    fn runs_on(&self, span: usize) -> bool {
        runs_on(self.curve.timeline(), C::Marker::DEGREE, span, 0)
    }

    /// The span as seen from the target.
    #[inline]
    fn offset(&self, mut span: Offset<C>) -> Offset<C> {
        span.coefficients[C::Marker::DEGREE] = span.middle().minus(self.target);
        span
    }

    /// A positive multiple of the slope of the distance, as the curve itself evaluates it.
    fn careful_slope(&self, growth: &Growth<'_, Offset<C>>, span: usize, u: f64) -> f64 {
        let place = self.curve.timeline().place_in(span, u);
        let [point, slope] = self.curve.at_place(Portable, Place { rate: 1.0, ..place });
        let axes = point
            .minus(self.target)
            .coordinates()
            .zip(slope.coordinates());
        growth.of(axes.map(Into::into))
    }

    fn offer(&mut self, time: f64) {
        let time = time.clamp(self.times.0, self.times.1);
        let candidate = ClosestPoint::at(self.curve, self.target, time);
        if candidate.beats(&self.best, self.target) {
            self.limit = self.limit.min(candidate.distance);
            self.best = candidate;
        }
    }
}

type Offset<C> = Polynomial<<C as Piecewise>::Marker, <C as Piecewise>::Value>;

/// The closest point between two times of the domain.
pub(in crate::spline) fn closest_point<C: Piecewise>(
    curve: &C,
    target: C::Value,
    times: (f64, f64),
) -> ClosestPoint<C::Value> {
    let (timeline, mut search) = (curve.timeline(), Search::new(curve, target, times));
    if let Ok(parts) = parts(timeline, times)
        && target.coordinates().all(f64::is_finite)
    {
        // The middles of the parts give a distance that rules most spans out.
        for part in parts.clone() {
            let middle = timeline.place_in(part.span, part.from.midpoint(part.to));
            let [point] = curve.at_place(Portable, middle);
            search.limit = search.limit.min(norm(point.minus(target)));
        }
        parts.for_each(|part| search.visit(part));
    }
    search.best
}

/// The closest point between any two times.
pub(in crate::spline) fn closest_point_within<C: Piecewise>(
    curve: &C,
    target: C::Value,
    (from, to): (f64, f64),
) -> ClosestPoint<C::Value> {
    let (timeline, (start, end)) = (curve.timeline(), curve.timeline().domain());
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
        let mut found = closest_point(curve, target, times);
        let shift = (from - first) + f64::from(lap) * (end - start);
        found.time = (found.time + shift).clamp(from, to);
        found
    };
    let better = |best, other: ClosestPoint<_>| {
        if other.beats(&best, target) {
            other
        } else {
            best
        }
    };
    (1..=seams).map(on_lap).fold(on_lap(0), better)
}
