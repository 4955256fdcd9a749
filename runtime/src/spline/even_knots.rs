//! Evenly spaced knots, among which arithmetic finds a time.

use super::error::{Error, MAX_MAGNITUDE, MIN_SPACING};
use super::timeline::{End, Frame, Grid, Knots, Place, Timeline};

/// The evenly spaced knots of a prepared [`BSpline`](super::BSpline).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EvenKnots {
    start: f64,
    end: f64,
    spacing: f64,
    rate: f64,
    spans: usize,
    /// The float just below `spans`.
    limit: f64,
    wraps: bool,
}

impl EvenKnots {
    pub(crate) fn new(start: f64, spacing: f64, spans: usize, wraps: bool) -> Result<Self, Error> {
        if !(-MAX_MAGNITUDE..=MAX_MAGNITUDE).contains(&start) {
            return Err(Error::BadStart { start });
        }
        let length = spans as f64 * spacing;
        if !(spacing >= MIN_SPACING && length <= MAX_MAGNITUDE) {
            return Err(Error::BadSpacing { spacing });
        }
        let end = start + length;
        let time = if start.abs() > end.abs() { start } else { end };
        if spacing < time.abs().next_up() - time.abs() {
            return Err(Error::SpacingTooFine { spacing, time });
        }
        Ok(Self {
            start,
            end,
            spacing,
            rate: 1.0 / spacing,
            spans,
            limit: (spans as f64).next_down(),
            wraps,
        })
    }

    pub(crate) fn spacing(self) -> f64 {
        self.spacing
    }

    /// Knots from `start` to `end`, or to within rounding past it.
    #[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
    pub(super) fn reaching(start: f64, end: f64, spans: usize) -> Result<Self, Error> {
        let spacing = (end - start) / spans as f64;
        // The quotient is off by a rounding or two, so a few steps up always reach the end.
        let mut wider = core::iter::successors(Some(spacing), |s| Some(s.next_up())).take(4);
        let spacing = wider
            .find(|s| start + spans as f64 * s >= end)
            .unwrap_or(spacing);
        Self::new(start, spacing, spans, false)
    }
}

impl Knots for EvenKnots {
    #[inline(always)]
    fn timeline(&self) -> impl Timeline {
        *self
    }
}

impl Timeline for EvenKnots {
    #[inline(always)]
    fn domain(self) -> (f64, f64) {
        (self.start, self.end)
    }

    #[inline(always)]
    fn spans(self) -> usize {
        self.spans
    }

    #[inline(always)]
    fn knot(self, span: usize) -> f64 {
        self.start + span as i64 as f64 * self.spacing
    }

    #[inline(always)]
    fn wraps(self) -> bool {
        self.wraps
    }

    #[inline(always)]
    fn frame(self, span: usize) -> Frame {
        Frame {
            origin: self.start,
            width: self.spacing,
            centre: span as i64 as f64 + 0.5,
        }
    }

    #[inline(always)]
    fn inner_place(self, t: f64, sided: bool) -> Place {
        // From 2⁵² on floats are whole numbers, so adding this rounds to one and leaves it in the
        // low bits. That is cheaper than `floor` or a cast, and it vectorises.
        const ROUNDER: f64 = (3_u64 << 51) as f64;

        // Multiplying by `rate` instead would lose a τ that floats can hold exactly.
        let x = (t - self.start) / self.spacing;
        let x = if x < self.limit { x } else { self.limit };
        let x = if x > 0.0 { x } else { 0.0 } - 0.5;
        let rounded = x + ROUNDER;
        let mut span = (rounded.to_bits() - ROUNDER.to_bits()) as usize;
        let mut u = x - (rounded - ROUNDER);
        if sided {
            if t >= self.knot(span + 1) && span + 1 < self.spans {
                (span, u) = (span + 1, u - 1.0);
            } else if t < self.knot(span) && span > 0 {
                (span, u) = (span - 1, u + 1.0);
            }
        }
        let rate = self.rate;
        Place { span, u, rate }
    }

    #[inline]
    fn end_place(self, end: End) -> Place {
        let (span, u) = match end {
            End::First => (0, -0.5),
            End::Last => (self.spans - 1, 0.5),
        };
        let rate = self.rate;
        Place { span, u, rate }
    }

    /// Samples and knots both fall on whole numbers of a finer clock, so no time is ever rounded.
    #[inline]
    fn grid(self, count: usize) -> (Self, Grid) {
        let spacing = (count.max(2) - 1) as f64;
        let clock = Self {
            start: 0.0,
            end: self.spans as f64 * spacing,
            spacing,
            ..self
        };
        (clock, Grid::new(clock.domain(), count))
    }
}
