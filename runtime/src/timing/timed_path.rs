//! The result of timing a path.

use core::marker::PhantomData;

use super::schedule::Schedule;
use super::series::MAX_TERMS;
use crate::spline::error::check_length;
use crate::spline::knots::check::check_time;
use crate::spline::point::Arithmetic;
use crate::spline::{Point, SplineError};

/// A motion along a path, from time 0 to its [`duration`](Self::duration). It is made by
/// [`PathLimits::time`](super::PathLimits::time), and holds its own copy of the path.
///
/// Position and velocity are continuous, and the acceleration jumps. Outside the domain, time is
/// held at the nearest end, and NaN gives NaN. Evaluation takes logarithmic time and never allocates.
#[derive(Debug)]
pub struct TimedPath<P: ?Sized> {
    schedule: Schedule,
    point: PhantomData<P>,
}

impl<P: ?Sized> Clone for TimedPath<P> {
    fn clone(&self) -> Self {
        Self::new(self.schedule.clone())
    }
}

impl<P: ?Sized> TimedPath<P> {
    pub(super) fn new(schedule: Schedule) -> Self {
        Self {
            schedule,
            point: PhantomData,
        }
    }

    /// How long the motion takes, in seconds. It is 0 for a path of no length.
    pub fn duration(&self) -> f64 {
        self.schedule.duration
    }

    /// The path's own time at the point that the motion has reached at time `t`. It never falls.
    ///
    /// Evaluate another curve on the same domain there, such as an orientation, to make it follow
    /// along. The parameter jumps over any span in which the path stands still.
    pub fn parameter(&self, t: f64) -> f64 {
        self.schedule.parameter(t)
    }

    /// How fast [`parameter`](Self::parameter) grows at time `t`. Multiply the other curve's
    /// velocity or angular rate by it.
    ///
    /// It is infinite where the motion passes a point of a straight line at which the path's own
    /// velocity is zero.
    pub fn parameter_rate(&self, t: f64) -> f64 {
        self.schedule.parameter_rate(t)
    }
}

impl<P: Point> TimedPath<P> {
    /// The position at time `t`.
    pub fn eval(&self, t: f64) -> P {
        self.derivatives::<1>(t)[0]
    }

    /// The position at time `t`.
    ///
    /// # Errors
    /// If `t` is NaN, negative or after the end.
    pub fn try_eval(&self, t: f64) -> Result<P, SplineError> {
        check_time(t, (0.0, self.duration())).map(|()| self.eval(t))
    }

    /// The position at time `t` and the next `N − 1` derivatives by time: for `N = 3`, position,
    /// velocity and acceleration. Where the acceleration jumps, the later value applies. `N` may be up to 8.
    pub fn derivatives<const N: usize>(&self, t: f64) -> [P; N] {
        const { assert!(N <= MAX_TERMS + 1, "a timed path has up to 7 derivatives") };
        let mut out = [P::zero(); N];
        self.schedule.evaluate(t, N, &mut |order, axis, value| {
            out[order].set_coordinate(axis, value)
        });
        out
    }

    /// [`eval`](Self::eval) at each of `times`, in any order.
    ///
    /// # Errors
    /// If `times` and `out` differ in length.
    pub fn eval_into(&self, times: &[f64], out: &mut [P]) -> Result<(), SplineError> {
        self.derivatives_into::<1>(times, out.as_chunks_mut().0)
    }

    /// [`derivatives`](Self::derivatives) at each of `times`, in any order.
    ///
    /// # Errors
    /// If `times` and `out` differ in length.
    pub fn derivatives_into<const N: usize>(
        &self,
        times: &[f64],
        out: &mut [[P; N]],
    ) -> Result<(), SplineError> {
        check_length("outputs", out.len(), times.len())?;
        for (out, &t) in out.iter_mut().zip(times) {
            *out = self.derivatives(t);
        }
        Ok(())
    }

    /// Fills `out` with the positions at evenly spaced times, both ends included. A single sample
    /// is the start.
    pub fn sample_into(&self, out: &mut [P]) {
        self.sample_derivatives_into::<1>(out.as_chunks_mut().0);
    }

    /// Fills `out` with [`derivatives`](Self::derivatives) at the times of
    /// [`sample_into`](Self::sample_into).
    pub fn sample_derivatives_into<const N: usize>(&self, out: &mut [[P; N]]) {
        let steps = (out.len().max(2) - 1) as f64;
        for (index, out) in out.iter_mut().enumerate() {
            *out = self.derivatives(index as f64 / steps * self.duration());
        }
    }
}

/// The motion along a [`DynSpline`](crate::spline::DynSpline), whose points are slices.
#[cfg(feature = "dynamic")]
impl TimedPath<[f64]> {
    /// The number of coordinates of a point.
    pub fn dimension(&self) -> usize {
        self.schedule.path.dimension
    }

    /// Fills `out` with the position at time `t`, then the velocity, and so on for as many points as
    /// it holds.
    ///
    /// # Errors
    /// If `out` is not a whole number of points, or is more than 8.
    pub fn derivatives(&self, t: f64, out: &mut [f64]) -> Result<(), SplineError> {
        let (dimension, orders) = (self.dimension(), out.len().div_ceil(self.dimension()));
        check_length("outputs", out.len(), orders * dimension)?;
        crate::spline::error::check_limit(
            "the order of a timed path's derivative",
            orders.saturating_sub(1),
            MAX_TERMS,
        )?;
        out.fill(0.0);
        self.schedule
            .evaluate(t, orders, &mut |order, axis, value| {
                out[order * dimension + axis] = value
            });
        Ok(())
    }
}
