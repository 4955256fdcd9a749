//! Edits that keep a curve as it is: one more knot, or a part of its domain.

use alloc::vec::Vec;
use core::ops::Range;

use super::basis::degree::DegreeMarker;
use super::error::{SplineError, check_limit};
use super::kernel::controlled::Controlled;
use super::knots::Timeline;
use super::non_uniform::Owned;
use super::point::storage::Storage;
use super::point::{Arithmetic, Point};
use super::{BSpline, Bezier, NonUniformBSpline};

/// The most spans that further laps of a periodic curve may add to a part of it.
const MAX_REPEATED_SPANS: usize = 1 << 24;

macro_rules! edit_methods {
    ($spline:ident => $controlled:expr) => {
        /// The same curve with one more knot, at time `t`, and one more control point. That gives
        /// `set_point` finer control there, or at a repeated knot lets it make a corner. A periodic
        /// curve stays periodic, with the same period. The serde form has only the knots, so a copy
        /// read from it takes the domain's width, which far from time 0 is rounded.
        ///
        /// Even knots become a list of floats, here and in `trimmed`. On a clock far from zero that
        /// rounds them, and a loop's period too, which then drifts by up to half an ulp of the clock
        /// each lap. Subtract an origin from the times first if that matters.
        ///
        /// # Errors
        /// If `t` is NaN or outside the domain. A periodic curve accepts every finite time.
        pub fn insert_knot(
            &self,
            t: f64,
        ) -> Result<NonUniformBSpline<K, Vec<P>, Vec<f64>>, SplineError> {
            let $spline = self;
            insert_knot($controlled, t)
        }

        /// The part of the curve from time `from` to time `to`, at the same times, as a clamped
        /// spline. On a periodic curve the part may run over the seam, and is not periodic itself.
        /// If the curve jumps at `to`, the part ends before the jump.
        ///
        /// # Errors
        /// If a time is NaN or outside the domain, `to` does not come after `from`, or the laps of
        /// a periodic curve would add more than 2²⁴ spans.
        pub fn trimmed(
            &self,
            from: f64,
            to: f64,
        ) -> Result<NonUniformBSpline<K, Vec<P>, Vec<f64>>, SplineError> {
            let $spline = self;
            trimmed($controlled, from, to)
        }
    };
}

impl<K: DegreeMarker, P: Point, S: Storage<Item = P>> BSpline<K, S> {
    edit_methods!(spline => spline);
}

impl<K, P, S, T> NonUniformBSpline<K, S, T>
where
    K: DegreeMarker,
    P: Point,
    S: Storage<Item = P>,
    T: Storage<Item = f64>,
{
    edit_methods!(spline => spline);
}

impl<K: DegreeMarker, P: Point> Bezier<K, P> {
    edit_methods!(curve => &curve.spline);
}

fn insert_knot<C: Controlled>(
    spline: &C,
    t: f64,
) -> Result<Owned<C::Marker, C::Value>, SplineError> {
    let (timeline, k) = (spline.timeline(), C::Marker::DEGREE);
    let (span, lap) = (span_at(timeline, t)?, timeline.spans());
    let ((start, end), t) = (timeline.domain(), timeline.confine(t));
    if !timeline.wraps() {
        let mut polygon = Polygon::of(spline, 0..lap as i64, end - start);
        polygon.insert(span, t);
        return polygon.into_spline();
    }
    // A loop's first and last points also depend on the knots of the laps before and after. So the
    // knot goes into every lap that is near enough, the latest first, and one lap is cut out again.
    // Here a lap is as long as the domain, so that the seam stays shut.
    let mut polygon = Polygon::of(spline, -(k as i64)..(lap + k) as i64, end - start);
    let (before, after) = ((span + k) / lap, (lap + k - 1 - span) / lap);
    for copy in (0..=before + after).rev() {
        let shift = (copy as f64 - before as f64) * (end - start);
        polygon.insert((span + k) % lap + copy * lap, t + shift);
    }
    polygon.keep(k + before..k + before + lap + 1);
    let mut finer = polygon.into_spline()?;
    finer.knots.wrap_as(timeline);
    Ok(finer)
}

fn trimmed<C: Controlled>(
    spline: &C,
    from: f64,
    to: f64,
) -> Result<Owned<C::Marker, C::Value>, SplineError> {
    let timeline = spline.timeline();
    let (first, last) = (span_at(timeline, from)?, span_at(timeline, to)?);
    if from == to {
        return Err(SplineError::EmptyDomain { time: from });
    }
    if to < from {
        return Err(SplineError::TimeOutOfOrder {
            index: 1,
            time: to,
            previous: from,
        });
    }
    let seams = (timeline.lap(to) - timeline.lap(from)) as usize;
    let repeated = seams.saturating_sub(1).saturating_mul(timeline.spans());
    check_limit(
        "the number of spans in further laps",
        repeated,
        MAX_REPEATED_SPANS,
    )?;
    let last = (last + seams * timeline.spans()).max(first);
    let mut polygon = Polygon::of(spline, first as i64..last as i64 + 1, timeline.period());
    let shift = from - timeline.confine(from);
    polygon.knots.iter_mut().for_each(|knot| *knot += shift);
    polygon.cut(from, to);
    polygon.into_spline()
}

fn span_at(timeline: impl Timeline, t: f64) -> Result<usize, SplineError> {
    timeline.check(t)?;
    Ok(timeline.place(t).map_or(0, |(place, _)| place.span))
}

/// The control points and knots of a spline while it is edited.
struct Polygon<P> {
    points: Vec<P>,
    knots: Vec<f64>,
    degree: usize,
}

impl<P: Point> Polygon<P> {
    /// Those of some `spans`. Spans that the spline does not have are those of its other laps,
    /// each a `period` from the next.
    fn of<C: Controlled<Value = P>>(spline: &C, spans: Range<i64>, period: f64) -> Self {
        let (timeline, degree) = (spline.timeline(), C::Marker::DEGREE);
        let (lap, k) = (timeline.spans() as i64, degree as i64);
        // The nearest index below `count` that is whole laps away, and those laps.
        let stored = |index: i64, count: i64| {
            let laps = index.div_euclid(lap).min(0) + ((index - count).div_euclid(lap) + 1).max(0);
            ((index - laps * lap) as usize, laps as f64)
        };
        let points = spline.control_points();
        let point = |index| points[stored(index, lap + k).0 % points.len()];
        // A loop on even knots stores no copies. Its outer knots are taken from the inner ones as
        // well, so that they are rounded alike and the seam stays shut.
        let outer = if points.len() as i64 == lap {
            degree
        } else {
            0
        };
        let mut previous = f64::NEG_INFINITY;
        let knot = |index| {
            let (index, laps) = stored(index - outer as i64, lap + 2 * (k - outer as i64) + 1);
            let knot = spline.knot(index + outer) + laps * period;
            // Rounding must neither reorder the knots nor move the stored ones.
            previous = previous.max(if laps < 0.0 {
                knot.min(spline.knot(outer))
            } else {
                knot
            });
            previous
        };
        Self {
            points: (spans.start..spans.end + k).map(point).collect(),
            knots: (spans.start..spans.end + 2 * k + 1).map(knot).collect(),
            degree,
        }
    }

    /// Boehm's insertion of a knot into `span` (*Inserting new knots into B-spline curves*, 1980).
    fn insert(&mut self, span: usize, t: f64) {
        let k = self.degree;
        let t = t.clamp(self.knots[span + k], self.knots[span + k + 1]);
        self.points.insert(span + k, self.points[span + k]);
        for i in (span + 1..=span + k).rev() {
            self.points[i] = self.blend(i - 1, t, (i, i + k));
        }
        self.knots.insert(span + k + 1, t);
    }

    /// Drops the spans outside two times, and clamps the ends there. The new points at an end are
    /// one side of de Boor's triangle at that time.
    fn cut(&mut self, from: f64, to: f64) {
        let k = self.degree;
        let inner = &self.knots[k + 1..self.points.len()];
        self.keep(
            inner.partition_point(|&knot| knot <= from)
                ..inner.partition_point(|&knot| knot < to) + 1,
        );
        for level in 1..=k {
            for i in 0..=k - level {
                self.points[i] = self.blend(i, from, (i + level, i + k + 1));
            }
        }
        self.knots[..=k].fill(from);
        let count = self.points.len();
        for level in 1..=k {
            for i in (count - 1 - k + level..count).rev() {
                self.points[i] = self.blend(i - 1, to, (i, i + k + 1 - level));
            }
        }
        self.knots[count..].fill(to);
    }

    fn keep(&mut self, spans: Range<usize>) {
        self.points.truncate(spans.end + self.degree);
        self.points.drain(..spans.start);
        self.knots.truncate(spans.end + 2 * self.degree + 1);
        self.knots.drain(..spans.start);
    }

    /// The point that divides the leg after point `index` as `t` divides the time between two knots.
    /// It is measured from the nearer end, so that equal points stay equal and both ends are exact.
    fn blend(&self, index: usize, t: f64, (left, right): (usize, usize)) -> P {
        let (a, b) = (self.points[index], self.points[index + 1]);
        let (since, until) = (t - self.knots[left], self.knots[right] - t);
        let width = self.knots[right] - self.knots[left];
        if width == 0.0 {
            a
        } else if since < until {
            a.plus(b.minus(a).times(since / width))
        } else {
            b.plus(a.minus(b).times(until / width))
        }
    }

    fn into_spline<K: DegreeMarker>(self) -> Result<Owned<K, P>, SplineError> {
        NonUniformBSpline::new(K::default(), self.points, self.knots)
    }
}
