//! Evenly spaced knots, among which arithmetic finds a time.

use super::{End, Frame, Grid, Knots, Place, Timeline};
use crate::spline::error::{MIN_SPACING, SplineError, in_range};
use crate::spline::point::storage::Sealed;

/// The evenly spaced knots of a prepared [`BSpline`](crate::spline::BSpline).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EvenKnots {
    start: f64,
    end: f64,
    spacing: f64,
    /// One over `spacing`.
    spans_per_tick: f64,
    /// Spans per unit of the user's time, which differs from the above on a grid's own clock.
    rate: f64,
    spans: usize,
    /// Up to this long after the start, no rounding takes `quick_place` past the last span.
    limit: f64,
    wraps: bool,
}

impl EvenKnots {
    pub(crate) fn new(
        start: f64,
        spacing: f64,
        spans: usize,
        wraps: bool,
    ) -> Result<Self, SplineError> {
        if !in_range(start) {
            return Err(SplineError::BadStart { start });
        }
        let length = spans as f64 * spacing;
        if !(spacing >= MIN_SPACING && in_range(length)) {
            return Err(SplineError::BadSpacing { spacing });
        }
        let end = start + length;
        let time = if start.abs() > end.abs() { start } else { end };
        if spacing < time.abs().next_up() - time.abs() {
            return Err(SplineError::SpacingTooFine { spacing, time });
        }
        Ok(Self {
            start,
            end,
            spacing,
            spans_per_tick: 1.0 / spacing,
            rate: 1.0 / spacing,
            spans,
            limit: limit(start, length),
            wraps,
        })
    }

    pub(crate) fn spacing(self) -> f64 {
        self.spacing
    }
}

/// `spacing`, unless rounding leaves that many `spans` from `start` short of `end`: then one that
/// reaches it, or goes past by no more than rounding.
pub(crate) fn reaching(start: f64, end: f64, spans: usize, spacing: f64) -> f64 {
    let quotient = (end - start) / spans as f64;
    // The quotient is off by a rounding or two, so a few steps up always reach the end.
    let wider = core::iter::successors(Some(quotient), |s| Some(s.next_up())).take(4);
    let mut choices = [spacing].into_iter().chain(wider);
    choices
        .find(|s| start + spans as f64 * s >= end)
        .unwrap_or(spacing)
}

fn limit(start: f64, length: f64) -> f64 {
    let time = (start + length * (1.0 - 4.0 * f64::EPSILON)).next_down();
    if time > start {
        (time - start).next_down()
    } else {
        0.0
    }
}

impl Sealed for EvenKnots {}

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

    /// Far from zero the domain's end is rounded, and that error would add up from lap to lap.
    /// Nearer, the domain's own width is as good, and takes whole multiples of itself to the seam.
    fn period(self) -> f64 {
        let (width, length) = (self.end - self.start, self.spans as f64 * self.spacing);
        let is_close = (width - length).abs() <= 64.0 * f64::EPSILON * length;
        if is_close { width } else { length }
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
    fn is_inner(self, t: f64) -> bool {
        (t - self.start > 0.0) & (t - self.start <= self.limit)
    }

    #[inline(always)]
    fn is_inner_alone(self, t: f64) -> bool {
        // Positive floats are in the order of their bits, below NaN and every negative one.
        (t - self.start).to_bits().wrapping_sub(1) < self.limit.to_bits()
    }

    #[inline(always)]
    fn quick_place(self, t: f64) -> Place {
        // The span comes from a product, so that its loads can start early. u comes from a quotient,
        // which keeps exact a τ that floats can hold.
        let elapsed = t - self.start;
        // From 2⁵² on floats are whole numbers, so this sum rounds, and holds the span in its low bits.
        const WHOLE: f64 = (1_u64 << 52) as f64;
        let sum = elapsed * self.spans_per_tick + (WHOLE - 0.5);
        let sum = if sum > WHOLE { sum } else { WHOLE };
        let span = sum.to_bits().wrapping_sub(WHOLE.to_bits()) as usize;
        self.place_in(span, elapsed / self.spacing - (sum - (WHOLE - 0.5)))
    }

    #[inline(always)]
    fn sided_place(self, t: f64) -> Place {
        let guess = (((t - self.start) / self.spacing) as usize).min(self.spans - 1);
        let later = t >= self.knot(guess + 1) && guess + 1 < self.spans;
        let earlier = t < self.knot(guess) && guess > 0;
        let span = guess + usize::from(later) - usize::from(earlier);
        self.place_in(span, self.frame(span).u(t))
    }

    #[inline(always)]
    fn place_in(self, span: usize, u: f64) -> Place {
        Place {
            span,
            u,
            rate: self.rate,
            time: None,
        }
    }

    #[inline]
    fn end_place(self, end: End) -> Place {
        match end {
            End::First => self.place_in(0, -0.5),
            End::Last => self.place_in(self.spans - 1, 0.5),
        }
    }

    /// Samples and knots both fall on whole numbers of a finer clock, so no time is ever rounded.
    #[inline]
    fn grid(self, count: usize) -> (Self, Grid) {
        let spacing = (count.max(2) - 1) as f64;
        let end = self.spans as f64 * spacing;
        let clock = Self {
            start: 0.0,
            end,
            spacing,
            spans_per_tick: 1.0 / spacing,
            limit: limit(0.0, end),
            ..self
        };
        (clock, Grid::new(clock.domain(), count))
    }
}
