//! The limits as a user gives them.

use alloc::vec::Vec;

use super::error::TimingError;
use super::path::Path;
use super::schedule::Schedule;
use super::timed_path::TimedPath;
use super::weights::{Limit, Weights};
use crate::spline::Curve;

/// Limits on speed and acceleration, in the path's unit of length and in seconds.
///
/// Give any mix of them. Each holds in both directions, and `f64::INFINITY` means no limit. An axis
/// whose acceleration has no limit changes speed abruptly, but its velocity is still continuous.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct PathLimits {
    speed: Limit,
    acceleration: Limit,
    end_speeds: [f64; 2],
}

impl PathLimits {
    /// No limits yet, for a motion from rest to rest.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the length of the velocity.
    pub fn speed(mut self, limit: f64) -> Self {
        self.speed.length = Some(limit);
        self
    }

    /// Limits the length of the acceleration, along and across the path together.
    pub fn acceleration(mut self, limit: f64) -> Self {
        self.acceleration.length = Some(limit);
        self
    }

    /// Limits each coordinate of the velocity, with one number for each axis.
    pub fn axis_speed(mut self, limits: impl AsRef<[f64]>) -> Self {
        self.speed.axes = Some(Vec::from(limits.as_ref()));
        self
    }

    /// Limits each coordinate of the acceleration, with one number for each axis.
    pub fn axis_acceleration(mut self, limits: impl AsRef<[f64]>) -> Self {
        self.acceleration.axes = Some(Vec::from(limits.as_ref()));
        self
    }

    /// Starts with a velocity of this length along the path, and not from rest.
    pub fn start_speed(mut self, speed: f64) -> Self {
        self.end_speeds[0] = speed;
        self
    }

    /// Ends with a velocity of this length along the path, and not at rest.
    pub fn end_speed(mut self, speed: f64) -> Self {
        self.end_speeds[1] = speed;
        self
    }

    /// The motion along the whole of `path`, or once round a periodic one.
    ///
    /// At no time does it exceed a limit by more than 10⁻⁹ of that limit, and its duration is
    /// within 1% of the least possible. It stops at corners and cusps, and wherever the path turns
    /// back. Time and memory are linear in the number of spans.
    ///
    /// # Errors
    /// If a limit is not positive, their number differs from that of the axes, an axis has no limit
    /// at all, the path jumps, or the start or end speed cannot be met.
    pub fn time<C: Curve>(&self, path: &C) -> Result<TimedPath<C::Point>, TimingError> {
        self.schedule(Path::of(path)).map(TimedPath::new)
    }

    /// [`time`](Self::time) for a spline whose degree and dimension are chosen at run time.
    ///
    /// # Errors
    /// As for [`time`](Self::time).
    #[cfg(feature = "dynamic")]
    pub fn time_dynamic(
        &self,
        path: &crate::spline::DynSpline,
    ) -> Result<TimedPath<[f64]>, TimingError> {
        self.schedule(Path::of_dynamic(path)).map(TimedPath::new)
    }

    /// Checks all that needs no path. It is for the Python package, and no promise.
    #[doc(hidden)]
    pub fn check(&self) -> Result<(), TimingError> {
        for (name, limit) in [("speed", &self.speed), ("acceleration", &self.acceleration)] {
            let axes = (0..).map(Some).zip(limit.axes.iter().flatten().copied());
            let mut all = axes.chain(limit.length.map(|value| (None, value)));
            if let Some((axis, value)) = all.find(|(_, value)| value.is_nan() || *value <= 0.0) {
                return Err(TimingError::BadLimit { name, axis, value });
            }
        }
        let names = ["start speed", "end speed"];
        for (name, value) in names.into_iter().zip(self.end_speeds) {
            if !(0.0..f64::INFINITY).contains(&value) {
                return Err(TimingError::BadSpeed { name, value });
            }
        }
        Ok(())
    }

    fn schedule(&self, mut path: Path) -> Result<Schedule, TimingError> {
        self.check()?;
        let weights = Weights::new(&self.speed, &self.acceleration, path.dimension)?;
        weights.set_metric(&mut path.metric);
        Schedule::new(path, &weights, self.end_speeds)
    }
}
