//! From a time to its span, and to its place in that span.

pub(crate) mod check;
pub(crate) mod even;
pub(crate) mod list;
pub(crate) mod search;

use crate::spline::error::SplineError;
use crate::spline::point::storage::Sealed;

/// Where on a curve a time falls.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub(crate) span: usize,
    /// τ − ½: from −½ at the span's start to ½ at its end.
    pub(crate) u: f64,
    /// How fast u grows with time: one over the span's duration.
    pub(crate) rate: f64,
    /// On uneven knots, the time that it was found from. Unlike u, that keeps every digit close to
    /// a knot.
    pub(crate) time: Option<f64>,
}

/// The map `u = (t − origin) / width − centre` of one span.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub(crate) origin: f64,
    pub(crate) width: f64,
    pub(crate) centre: f64,
}

impl Frame {
    #[inline(always)]
    pub(crate) fn u(self, t: f64) -> f64 {
        (t - self.origin) / self.width - self.centre
    }
}

/// The `count` times `start + i·step`, of which the last is `end` exactly.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub(crate) start: f64,
    pub(crate) step: f64,
    pub(crate) end: f64,
    pub(crate) count: usize,
}

impl Grid {
    pub(crate) fn new((start, end): (f64, f64), count: usize) -> Self {
        let step = (end - start) / (count.max(2) - 1) as f64;
        Self {
            start,
            step,
            end: if count > 1 { end } else { start },
            count,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    First,
    Last,
}

/// The knots between a curve's spans.
pub trait Timeline: Copy {
    fn domain(self) -> (f64, f64);

    /// The number of spans, empty ones included.
    fn spans(self) -> usize;

    /// The time at which `span` starts; for `spans()`, the domain's end.
    fn knot(self, span: usize) -> f64;

    /// Whether times outside the domain go round again, rather than being held.
    fn wraps(self) -> bool;

    /// The duration of a lap.
    fn period(self) -> f64;

    fn frame(self, span: usize) -> Frame;

    /// Whether [`quick_place`](Self::quick_place) serves `t`: it is strictly inside the domain, and
    /// not within rounding of the end.
    fn is_inner(self, t: f64) -> bool;

    /// The same test, in the form that is fastest outside a vectorised loop.
    #[inline(always)]
    fn is_inner_alone(self, t: f64) -> bool {
        self.is_inner(t)
    }

    /// The place of an inner time; any other gives nonsense, but no panic. Within rounding of a
    /// knot the span may be on either side, which matters only to a derivative that jumps there.
    fn quick_place(self, t: f64) -> Place;

    /// The place of a time in the domain, with the span to the right of a knot. Any other time
    /// gives some span.
    fn sided_place(self, t: f64) -> Place;

    /// Fills `spans` with what [`sided_place`](Self::sided_place) finds for `times`, if finding them
    /// together is faster, and returns whether it did.
    #[inline(always)]
    fn search_together(self, _times: &[f64], _spans: &mut [usize]) -> bool {
        false
    }

    /// The place at `u` in `span`.
    fn place_in(self, span: usize, u: f64) -> Place;

    /// The place of `t`, which has been found to be at `u` in `span`.
    #[inline(always)]
    fn place_of(self, span: usize, u: f64, _t: f64) -> Place {
        self.place_in(span, u)
    }

    fn end_place(self, end: End) -> Place;

    /// `count` even times over the domain, with the timeline to look them up in.
    fn grid(self, count: usize) -> (Self, Grid);

    /// Whether `span` lies between two equal knots.
    fn is_empty(self, span: usize) -> bool {
        self.frame(span).width == 0.0
    }

    /// The spans that are not empty.
    fn filled_spans(self) -> impl Iterator<Item = usize> {
        (0..self.spans()).filter(move |&span| !self.is_empty(span))
    }

    /// `t` held at, or wrapped into, the domain. NaN stays NaN, and infinity cannot be wrapped.
    fn confine(self, t: f64) -> f64 {
        let (start, end) = self.domain();
        if self.wraps() && !(start..=end).contains(&t) {
            let period = self.period();
            // The remainders are exact, and unlike `t − start` they cannot overflow.
            let offset = (t % period - start % period) % period;
            let offset = if offset < 0.0 {
                offset + period
            } else {
                offset
            };
            return (start + offset).clamp(start, end);
        }
        t.clamp(start, end)
    }

    /// How many whole laps [`confine`](Self::confine) takes off `t`: none, unless the curve wraps.
    fn lap(self, t: f64) -> f64 {
        if !self.wraps() {
            return 0.0;
        }
        let laps = (t - self.confine(t)) / self.period();
        let up = laps.abs() + 0.5;
        (up - up % 1.0).copysign(laps)
    }

    /// The place of any time, and the end that it is at. `None` if it is no time at all.
    fn place(self, t: f64) -> Option<(Place, Option<End>)> {
        let (start, end) = self.domain();
        let end = match self.confine(t) {
            t if t.is_nan() => return None,
            t if t == start => End::First,
            t if t == end => End::Last,
            t => return Some((self.sided_place(t), None)),
        };
        Some((self.end_place(end), Some(end)))
    }

    /// The time at `u` in `span`, exact at both its knots.
    fn time(self, span: usize, u: f64) -> f64 {
        time_between([self.knot(span), self.knot(span + 1)], u)
    }

    /// Fails for a time at which `eval` would hold or give NaN.
    fn check(self, t: f64) -> Result<(), SplineError> {
        if self.wraps() && t.is_finite() {
            return Ok(());
        }
        check::check_time(t, self.domain())
    }
}

/// The knots of a [`Prepared`](crate::spline::Prepared) curve: [`EvenKnots`](crate::spline::EvenKnots) or a
/// [`KnotList`](crate::spline::KnotList). The trait is sealed.
pub trait Knots: Sealed {
    #[doc(hidden)]
    fn timeline(&self) -> impl Timeline;

    /// What starts with the full knot vector, if that is stored.
    #[doc(hidden)]
    #[inline(always)]
    fn list(&self) -> Option<&[f64]> {
        None
    }
}

/// The time at `u` between two knots, exact at both.
#[inline]
pub(crate) fn time_between([left, right]: [f64; 2], u: f64) -> f64 {
    if u >= 0.5 {
        return right;
    }
    (left + (u + 0.5) * (right - left)).clamp(left, right)
}

/// The whole number nearest to `x`, which is within ±2⁵¹, as an integer and as a float.
///
/// From 2⁵² on floats are whole numbers, so adding a number that large rounds, and leaves the result
/// in the low bits. That is cheaper than `floor` or a cast, and it vectorises.
#[inline(always)]
pub(crate) fn nearest_whole(x: f64) -> (i64, f64) {
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    let sum = x + ROUNDER;
    (
        sum.to_bits().wrapping_sub(ROUNDER.to_bits()) as i64,
        sum - ROUNDER,
    )
}
