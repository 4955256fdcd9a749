//! Evaluating a [`DynSpline`].

use super::DynSpline;
use crate::spline::basis::cox_de_boor;
use crate::spline::error::{SplineError, check_length};
use crate::spline::knots::Timeline;

impl DynSpline {
    /// Fills `out` with the derivative by time of this `order` at `t`; order 0 is the position.
    ///
    /// Outside the domain, time is held at the nearest end; on a periodic curve it goes round again.
    /// [`with_extrapolation`](Self::with_extrapolation) sets another rule.
    /// NaN gives NaN. On a knot the span to the right applies, and at the end the last one.
    ///
    /// # Errors
    /// If `out` is not one point long.
    pub fn eval(&self, t: f64, order: usize, out: &mut [f64]) -> Result<(), SplineError> {
        check_length("outputs", out.len(), self.dimension)?;
        match self.locate(t) {
            Some((span, tick)) => self.in_span(span, tick, order, out),
            None => out.fill(f64::NAN),
        }
        Ok(())
    }

    /// [`eval`](Self::eval) at each of `times`, in any order, into a point of `out` each. The results
    /// may differ from `eval`'s in rounding.
    ///
    /// From degree 1 to 5 this runs the kernels of a [`Prepared`](crate::spline::Prepared) curve.
    /// The first large batch of each order prepares it, and the spline keeps the result.
    ///
    /// # Errors
    /// If `out` does not hold one point for each time.
    // Being inline, the kernels behind this are compiled only in a crate that calls it.
    #[inline]
    pub fn eval_into(
        &self,
        times: &[f64],
        order: usize,
        out: &mut [f64],
    ) -> Result<(), SplineError> {
        check_length(
            "outputs",
            out.len(),
            times.len().saturating_mul(self.dimension),
        )?;
        let is_filled = self.by_blocks(times, order, out);
        if is_filled && self.outside.is_none() {
            return Ok(());
        }
        let (start, end) = self.domain();
        let pairs = times.iter().zip(out.chunks_mut(self.dimension));
        pairs
            .filter(|&(&t, _)| !(is_filled && start <= t && t <= end))
            .try_for_each(|(&t, out)| self.eval(t, order, out))
    }

    /// The time at `index` of `count` evenly spaced ones, both ends included. It fills `out` with
    /// the position there, then the velocity, and so on for as many points as `out` holds.
    ///
    /// On evenly spaced knots, the rounding of the time does not reach the results.
    ///
    /// # Errors
    /// If `out` is not a whole number of points.
    #[doc(hidden)]
    pub fn sample(&self, index: u64, count: u64, out: &mut [f64]) -> Result<f64, SplineError> {
        check_length(
            "outputs",
            out.len(),
            out.len().next_multiple_of(self.dimension),
        )?;
        let ticks = self.ticks().0;
        let ((first, last), steps) = (ticks.domain(), count.saturating_sub(1) as f64);
        let tick = match index as f64 {
            0.0 => first,
            index if index >= steps => last,
            // Multiplying first lands exactly on a knot, where the span to the right must apply.
            index if (last - first) * index < f64::MAX => {
                (first + (last - first) * index / steps).min(last)
            }
            index => (first + (last - first) / steps * index).min(last),
        };
        let span = ticks.sided_place(tick).span;
        for (order, out) in out.chunks_mut(self.dimension).enumerate() {
            self.in_span(span, tick, order, out);
        }
        Ok(self.time(tick))
    }

    pub(super) fn in_span(&self, span: usize, tick: f64, order: usize, out: &mut [f64]) {
        let (ticks, spacing) = self.ticks();
        let (knots, points) = (&ticks.knots[span..], &self.points[span * self.dimension..]);
        cox_de_boor::evaluate(self.degree, knots, points, tick, order, out);
        for out in out {
            *out = (0..order.min(self.degree)).fold(*out, |value, _| value / spacing);
        }
    }
}
