//! Knots at any times, among which a search finds a time.

use super::{End, Frame, Grid, Knots, Place, Timeline, nearest_whole};
use crate::spline::error::{MAX_MAGNITUDE, MIN_SPACING, SplineError};
use crate::spline::point::storage::{Sealed, Storage};

/// The knots of a prepared [`NonUniformBSpline`](crate::spline::NonUniformBSpline), in the storage `T`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KnotList<T> {
    pub(crate) knots: T,
    /// How many knots lie outside the domain at either end.
    degree: usize,
    search: Search,
    pub(crate) wraps: bool,
}

impl<T: Storage<Item = f64>> KnotList<T> {
    pub(crate) fn new(knots: T, degree: usize) -> Result<Self, SplineError> {
        let (found, needed) = (knots.items().len(), 2 * degree + 2);
        if found < needed {
            return Err(SplineError::TooFewKnots { found, needed });
        }
        check_knots(knots.items())?;
        let inner = &knots.items()[degree..knots.items().len() - degree];
        let filled = |pair: &[f64]| pair[0] < pair[1];
        let first = inner.windows(2).position(filled);
        let Some((first, last)) = first.zip(inner.windows(2).rposition(filled)) else {
            return Err(SplineError::EmptyDomain { time: inner[0] });
        };
        Ok(Self {
            search: Search::new(inner, first, last),
            knots,
            degree,
            wraps: false,
        })
    }

    /// The `2·degree + 2` knots from index `span` on, counted from the span's start. The caller
    /// repeats the degree, which it may know at compile time.
    #[inline(always)]
    pub(crate) fn around(&self, span: usize, degree: usize) -> impl Fn(usize) -> f64 {
        let knots = &self.knots.items()[span..][..2 * degree + 2];
        move |index| knots[index] - knots[degree]
    }

    /// The same knots in other storage.
    #[inline(always)]
    pub(crate) fn stored<'a, U>(&'a self, store: impl FnOnce(&'a [f64]) -> U) -> KnotList<U> {
        KnotList {
            knots: store(self.knots.items()),
            degree: self.degree,
            search: self.search,
            wraps: self.wraps,
        }
    }
}

/// Fails unless the knots are finite and in order, and their gaps can be divided by.
fn check_knots(knots: &[f64]) -> Result<(), SplineError> {
    let mut previous = f64::NEG_INFINITY;
    for (index, &knot) in knots.iter().enumerate() {
        if !(-MAX_MAGNITUDE..=MAX_MAGNITUDE).contains(&knot) {
            return Err(SplineError::BadKnot { index, knot });
        }
        if knot != previous && knot - previous < MIN_SPACING {
            return Err(SplineError::KnotOutOfOrder {
                index,
                knot,
                previous,
            });
        }
        previous = knot;
    }
    Ok(())
}

impl<T> Sealed for KnotList<T> {}

impl<T: Storage<Item = f64>> Knots for KnotList<T> {
    #[inline(always)]
    fn timeline(&self) -> impl Timeline {
        self.stored(|knots| knots)
    }
}

impl Timeline for KnotList<&[f64]> {
    #[inline(always)]
    fn domain(self) -> (f64, f64) {
        (self.search.start, self.search.end)
    }

    #[inline(always)]
    fn spans(self) -> usize {
        self.knots.len() - 2 * self.degree - 1
    }

    #[inline(always)]
    fn knot(self, span: usize) -> f64 {
        self.knots[self.degree + span]
    }

    #[inline(always)]
    fn wraps(self) -> bool {
        self.wraps
    }

    #[inline(always)]
    fn frame(self, span: usize) -> Frame {
        Frame {
            origin: self.knot(span),
            width: self.knot(span + 1) - self.knot(span),
            centre: 0.5,
        }
    }

    #[inline(always)]
    fn is_inner(self, t: f64) -> bool {
        (t > self.search.start) & (t < self.search.end)
    }

    #[inline(always)]
    fn quick_place(self, t: f64) -> Place {
        self.sided_place(t)
    }

    #[inline(always)]
    fn sided_place(self, t: f64) -> Place {
        let span = self.search.find(&self.knots[self.degree..], t);
        let frame = self.frame(span);
        Place {
            span,
            u: frame.u(t),
            rate: 1.0 / frame.width,
            since: t - frame.origin,
        }
    }

    #[inline]
    fn place_in(self, span: usize, u: f64) -> Place {
        let width = self.frame(span).width;
        Place {
            span,
            u,
            rate: 1.0 / width,
            since: (u + 0.5) * width,
        }
    }

    fn end_place(self, end: End) -> Place {
        match end {
            End::First => self.place_in(self.search.first, -0.5),
            End::Last => self.place_in(self.search.last, 0.5),
        }
    }

    fn grid(self, count: usize) -> (Self, Grid) {
        (self, Grid::new(self.domain(), count))
    }
}

/// A binary search that starts from where a time would be if the knots were even. It takes one or two
/// steps on a clock that only jitters, and on any knots no more than a plain one.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Search {
    /// The first and the last span that is not empty.
    first: usize,
    last: usize,
    start: f64,
    end: f64,
    /// Spans per unit of time, on average.
    density: f64,
    /// A time's span is at most this far before its guess…
    behind: i64,
    /// …and is one of this many from there on.
    window: usize,
}

impl Search {
    /// `knots` starts with that of span 0.
    fn new(knots: &[f64], first: usize, last: usize) -> Self {
        let (start, end, spans) = (knots[first], knots[last + 1], last + 1 - first);
        let mut search = Self {
            first,
            last,
            start,
            end,
            density: spans as f64 / (end - start),
            behind: 0,
            window: 0,
        };
        // Guesses grow with time, so within a span they lie between those of its two knots.
        let mut ahead = 0;
        for (span, &knot) in knots[first..=last + 1].iter().enumerate() {
            let error = search.guess(knot) - span as i64;
            (search.behind, ahead) = (search.behind.max(error + 1), ahead.max(-error));
        }
        search.window = spans.min((search.behind + ahead + 1) as usize);
        search
    }

    #[inline(always)]
    fn guess(self, t: f64) -> i64 {
        nearest_whole((t - self.start) * self.density).0
    }

    /// The last span that starts at or before `t`, of those that are not empty.
    #[inline(always)]
    fn find(self, knots: &[f64], t: f64) -> usize {
        let latest = (self.last + 1 - self.first - self.window) as i64;
        let from = self.first + self.guess(t).wrapping_sub(self.behind).max(0).min(latest) as usize;
        // Integers compare in half the time of floats. Against a time that is not negative, the bits
        // of floats are in order as they stand; against a negative one, with all but the sign flipped.
        let bits = (t + 0.0).to_bits() as i64;
        let flip = (bits >> 63) & i64::MAX;
        let later = &knots[from + 1..from + self.window];
        from + later.partition_point(|knot| knot.to_bits() as i64 ^ flip <= bits ^ flip)
    }
}
