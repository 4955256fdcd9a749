//! Knots at any times, among which a search finds a time.

use super::check::check_knots;
use super::search::Search;
use super::{End, Frame, Grid, Knots, Place, Timeline};
use crate::spline::error::SplineError;
use crate::spline::point::storage::{Sealed, Storage};

/// The knots of a prepared [`NonUniformBSpline`](crate::spline::NonUniformBSpline), in the storage `T`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KnotList<T> {
    pub(crate) knots: T,
    /// How many knots lie outside the domain at either end.
    degree: usize,
    search: Search,
    /// How many knots there are. A prepared curve may keep the search's buckets after them.
    count: usize,
    pub(crate) wraps: bool,
    /// The duration of a lap: the domain's width, or what that was before its end was rounded.
    pub(crate) period: f64,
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
            period: inner[inner.len() - 1] - inner[0],
            count: found,
            knots,
            degree,
            wraps: false,
        })
    }

    #[inline(always)]
    pub(crate) fn borrowed(&self) -> KnotList<&[f64]> {
        self.stored(|knots| knots)
    }

    /// Goes round if `other` does, with its period.
    #[cfg(feature = "alloc")]
    pub(crate) fn wrap_as(&mut self, other: impl Timeline) {
        (self.wraps, self.period) = (other.wraps(), other.period());
    }

    /// A copy that finds a time faster.
    #[cfg(feature = "alloc")]
    pub(crate) fn indexed(&self) -> KnotList<alloc::vec::Vec<f64>> {
        self.stored(|knots| [knots, &self.search.buckets(&knots[self.degree..])].concat())
    }

    /// The same knots in other storage.
    #[inline(always)]
    pub(crate) fn stored<'a, U>(&'a self, store: impl FnOnce(&'a [f64]) -> U) -> KnotList<U> {
        KnotList {
            knots: store(self.knots.items()),
            degree: self.degree,
            search: self.search,
            count: self.count,
            wraps: self.wraps,
            period: self.period,
        }
    }
}

/// The `2·degree + 2` of `knots` from index `span` on.
#[inline(always)]
pub(crate) fn around(knots: &[f64], span: usize, degree: usize) -> impl Fn(usize) -> f64 {
    let knots = &knots[span..][..2 * degree + 2];
    move |index| knots[index]
}

impl<T> Sealed for KnotList<T> {}

impl<T: Storage<Item = f64>> Knots for KnotList<T> {
    #[inline(always)]
    fn timeline(&self) -> impl Timeline {
        self.borrowed()
    }

    #[inline(always)]
    fn list(&self) -> Option<&[f64]> {
        Some(self.knots.items())
    }
}

impl Timeline for KnotList<&[f64]> {
    #[inline(always)]
    fn domain(self) -> (f64, f64) {
        (self.search.start, self.search.end)
    }

    #[inline(always)]
    fn spans(self) -> usize {
        self.count - 2 * self.degree - 1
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
    fn period(self) -> f64 {
        self.period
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
        let (knots, buckets) = (&self.knots[self.degree..], &self.knots[self.count..]);
        let span = match buckets.len() {
            0 | 1 => self.search.find(knots, t),
            _ => self.search.look_up(knots, buckets, t),
        };
        self.place_of(span, self.frame(span).u(t), t)
    }

    #[inline(always)]
    fn search_together(self, times: &[f64], spans: &mut [usize]) -> bool {
        let (knots, buckets) = (&self.knots[self.degree..], &self.knots[self.count..]);
        if buckets.len() < 2 {
            self.search.find_all(knots, times, spans);
        } else {
            for (span, &t) in spans.iter_mut().zip(times) {
                *span = self.search.look_up(knots, buckets, t);
            }
        }
        true
    }

    #[inline(always)]
    fn place_in(self, span: usize, u: f64) -> Place {
        Place {
            span,
            u,
            rate: 1.0 / self.frame(span).width,
            time: None,
        }
    }

    #[inline(always)]
    fn place_of(self, span: usize, u: f64, t: f64) -> Place {
        Place {
            time: Some(t),
            ..self.place_in(span, u)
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
