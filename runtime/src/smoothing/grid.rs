//! From times and a cut-off to knots and a penalty. All else works in units of spans.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use crate::math::median::median;
use crate::spline::SplineError;
use crate::spline::knots::check::{Repeats, check_times};
use crate::spline::knots::even::{EvenKnots, reaching};

pub(super) const DEGREE: usize = 5;

/// The order of the derivative that is penalised: the jerk.
pub(super) const ORDER: usize = 3;

/// The penalty leaves a parabola free, and the choice of a cut-off counts its 3 numbers twice.
const LEAST_TIMES: usize = 8;

/// The usual step is measured over this many, so that a stall and its burst cancel.
const STRIDE: usize = 32;

/// Knots are this many to a cycle of the cut-off. With fewer the spline would filter too, and more
/// only cost time and digits.
const KNOTS_PER_CYCLE: f64 = 8.0;

/// Dropouts have knots too. The duration may be this many usual steps, and four more for each time.
const SPARE_STEPS: f64 = 2e6;

/// How long the data last, and how fast they come.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    start: f64,
    end: f64,
    /// The usual time from one datum to the next.
    pub(super) step: f64,
}

impl Pace {
    pub(super) fn of(times: &[f64]) -> Result<Self, SplineError> {
        check_times(times, Repeats::Allowed)?;
        let mut distinct = times.to_vec();
        distinct.dedup();
        let (found, needed) = (distinct.len(), LEAST_TIMES);
        if found < needed {
            return Err(SplineError::TooFewPoints { found, needed });
        }
        let stride = ((found - 1) / 4).min(STRIDE);
        let strides = distinct.windows(stride + 1).map(|run| run[stride] - run[0]);
        let repeats = times.len() as f64 / found as f64;
        let step = median(&mut Vec::from_iter(strides)) / stride as f64 / repeats;
        let pace = Self {
            start: times[0],
            end: times[times.len() - 1],
            step,
        };
        if pace.duration() / step > SPARE_STEPS + 4.0 * times.len() as f64 {
            let wait = |index: usize| times[index] - times[index - 1];
            let longest = (1..times.len()).max_by(|&a, &b| wait(a).total_cmp(&wait(b)));
            let index = longest.unwrap_or(1);
            return Err(SplineError::LongDropout {
                index,
                duration: wait(index),
            });
        }
        Ok(pace)
    }

    fn duration(self) -> f64 {
        self.end - self.start
    }

    /// The least and the greatest cut-off. Rounded stamps must not let half the rate pass.
    pub(super) fn cutoffs(self) -> (f64, f64) {
        (0.1 / self.duration(), 0.499 / self.step)
    }

    pub(super) fn check(self, cutoff: f64) -> Result<(), SplineError> {
        let (least, most) = self.cutoffs();
        if !(least..=most).contains(&cutoff) {
            return Err(SplineError::BadCutoff {
                cutoff,
                least,
                most,
            });
        }
        Ok(())
    }

    /// The knots for this cut-off, from the first time to the last.
    pub(super) fn grid(self, cutoff: f64) -> Result<Grid, SplineError> {
        let wanted = (1.0 / (KNOTS_PER_CYCLE * cutoff)).max(self.step);
        // Even data make this ratio whole or a simple fraction, and rounding must not decide then.
        let spans = ((self.duration() / wanted + 0.987) as usize).max(1);
        let spacing = reaching(self.start, self.end, spans, self.duration() / spans as f64);
        EvenKnots::new(self.start, spacing, spans, false)?;
        Ok(Grid {
            start: self.start,
            spacing,
            spans,
            density: spacing / self.step,
        })
    }
}

/// Evenly spaced knots.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub(super) start: f64,
    pub(super) spacing: f64,
    pub(super) spans: usize,
    /// The usual number of data in a span.
    density: f64,
}

impl Grid {
    /// How many spans after the start `time` is.
    #[inline]
    pub(super) fn place(self, time: f64) -> f64 {
        ((time - self.start) / self.spacing).min(self.spans as f64)
    }

    pub(super) fn time(self, place: f64) -> f64 {
        self.start + place * self.spacing
    }

    /// The span that `place` is in.
    #[inline]
    pub(super) fn span(self, place: f64) -> usize {
        (place as usize).min(self.spans - 1)
    }

    /// The λ of this cut-off, with a span for the unit of time.
    pub(super) fn strength(self, cutoff: f64) -> f64 {
        let turn = TAU * (cutoff * self.spacing);
        (0..2 * ORDER).fold(self.density, |strength, _| strength / turn)
    }
}
