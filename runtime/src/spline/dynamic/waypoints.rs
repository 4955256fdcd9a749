//! Times for waypoints of any dimension.

use alloc::vec::Vec;

use super::DynSpline;
use crate::math::magnitude::norm;
use crate::spline::error::SplineError;
use crate::spline::fitting::TimeRule;
use crate::spline::fitting::interpolate::check_closed;
use crate::spline::knots::Timeline;
use crate::spline::knots::check::{Repeats, check_times};
use crate::spline::knots::even::EvenKnots;
use crate::spline::point::check_coordinates;

impl DynSpline {
    /// The times that [`TimeRule::times`] gives to `points`, moved to `start` and scaled so that a step
    /// lasts `mean_step` on average.
    ///
    /// If the path `is_loop` and its last point does not repeat the first, there is one more time:
    /// that of its return to the first point.
    ///
    /// # Errors
    /// Those of `TimeRule::times`; and if `points` is not made of whole points, or `mean_step` is not
    /// positive.
    #[doc(hidden)]
    pub fn waypoint_times(
        rule: TimeRule,
        dimension: usize,
        points: &[f64],
        is_loop: bool,
        start: f64,
        mean_step: f64,
    ) -> Result<Vec<f64>, SplineError> {
        let count = check_coordinates(points, dimension, 2)?;
        let steps = count - 1 + usize::from(is_loop && check_closed(points, dimension).is_err());
        let (_, end) = EvenKnots::new(start, mean_step, steps, false)?.domain();
        let point = |index: usize| &points[index % count * dimension..][..dimension];
        let distance = |i| norm(point(i).iter().zip(point(i + 1)).map(|(a, b)| b - a));
        let mut times = rule.add_up((0..steps).map(distance))?;
        let mean = times[steps] / steps as f64;
        times
            .iter_mut()
            .for_each(|t| *t = start + *t / mean * mean_step);
        times[steps] = end;
        check_times(&times, Repeats::Refused).map(|()| times)
    }
}
