//! Knots at any times, among which a search finds a time.

use super::error::{Error, MAX_MAGNITUDE, MIN_SPACING};
use super::storage::Storage;
use super::timeline::{End, Frame, Grid, Knots, Place, Timeline};

/// The knots of a prepared [`NonUniformBSpline`](super::NonUniformBSpline), in the storage `T`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KnotList<T> {
    pub(super) knots: T,
    /// How many knots lie outside the domain at either end.
    degree: usize,
    /// The first and the last span that is not empty.
    first: usize,
    last: usize,
    pub(super) wraps: bool,
}

impl<T: Storage<Item = f64>> KnotList<T> {
    pub(super) fn new(knots: T, degree: usize) -> Result<Self, Error> {
        let (found, needed) = (knots.items().len(), 2 * degree + 2);
        if found < needed {
            return Err(Error::TooFewKnots { found, needed });
        }
        check_knots(knots.items())?;
        let inner = &knots.items()[degree..knots.items().len() - degree];
        let filled = |pair: &[f64]| pair[0] < pair[1];
        let first = inner.windows(2).position(filled);
        let Some((first, last)) = first.zip(inner.windows(2).rposition(filled)) else {
            return Err(Error::EmptyDomain { time: inner[0] });
        };
        Ok(Self {
            knots,
            degree,
            first,
            last,
            wraps: false,
        })
    }

    /// The `2·degree + 2` knots from index `span` on, counted from the span's start. The caller
    /// repeats the degree, which it may know at compile time.
    #[inline(always)]
    pub(super) fn around(&self, span: usize, degree: usize) -> impl Fn(usize) -> f64 {
        let knots = &self.knots.items()[span..][..2 * degree + 2];
        move |index| knots[index] - knots[degree]
    }

    /// The same knots in other storage.
    #[inline(always)]
    pub(super) fn stored<'a, U>(&'a self, store: impl FnOnce(&'a [f64]) -> U) -> KnotList<U> {
        KnotList {
            knots: store(self.knots.items()),
            degree: self.degree,
            first: self.first,
            last: self.last,
            wraps: self.wraps,
        }
    }
}

/// Fails unless the knots are finite and in order, and their gaps can be divided by.
fn check_knots(knots: &[f64]) -> Result<(), Error> {
    let mut previous = f64::NEG_INFINITY;
    for (index, &knot) in knots.iter().enumerate() {
        if !(-MAX_MAGNITUDE..=MAX_MAGNITUDE).contains(&knot) {
            return Err(Error::BadKnot { index, knot });
        }
        if knot != previous && knot - previous < MIN_SPACING {
            return Err(Error::KnotOutOfOrder {
                index,
                knot,
                previous,
            });
        }
        previous = knot;
    }
    Ok(())
}

impl<T: Storage<Item = f64>> Knots for KnotList<T> {
    #[inline(always)]
    fn timeline(&self) -> impl Timeline {
        self.stored(|knots| knots)
    }
}

impl Timeline for KnotList<&[f64]> {
    #[inline(always)]
    fn domain(self) -> (f64, f64) {
        (self.knot(self.first), self.knot(self.last + 1))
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
    fn inner_place(self, t: f64, _: bool) -> Place {
        let between = &self.knots[self.degree + self.first + 1..self.degree + self.last + 1];
        let span = self.first + between.partition_point(|&knot| knot <= t);
        let frame = self.frame(span);
        let (u, rate) = (frame.u(t), 1.0 / frame.width);
        Place { span, u, rate }
    }

    fn end_place(self, end: End) -> Place {
        let (span, u) = match end {
            End::First => (self.first, -0.5),
            End::Last => (self.last, 0.5),
        };
        let rate = 1.0 / self.frame(span).width;
        Place { span, u, rate }
    }

    fn grid(self, count: usize) -> (Self, Grid) {
        (self, Grid::new(self.domain(), count))
    }
}
