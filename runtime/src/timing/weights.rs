//! The limits as factors that make each of them 1.

use alloc::vec;
use alloc::vec::Vec;

use super::error::TimingError;
use crate::math::magnitude::largest;

/// The limits on one derivative.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Limit {
    pub length: Option<f64>,
    pub axes: Option<Vec<f64>>,
}

/// One over each of those, and so 0 where there is none.
pub(super) struct Factors {
    pub length: f64,
    pub axes: Vec<f64>,
}

impl Factors {
    fn new(name: &'static str, limit: &Limit, expected: usize) -> Result<Self, TimingError> {
        let axes = match &limit.axes {
            Some(limits) => limits.iter().map(|limit| 1.0 / limit).collect(),
            None => vec![0.0; expected],
        };
        match axes.len() {
            found if found != expected => Err(TimingError::WrongLength {
                name,
                found,
                expected,
            }),
            _ => Ok(Self {
                length: limit.length.map_or(0.0, f64::recip),
                axes,
            }),
        }
    }

    /// The tightest limit on a motion along `axis` alone.
    fn alone(&self, axis: usize) -> f64 {
        self.length.max(self.axes[axis])
    }
}

pub(super) struct Weights {
    pub speed: Factors,
    pub acceleration: Factors,
}

impl Weights {
    pub fn new(speed: &Limit, acceleration: &Limit, dimension: usize) -> Result<Self, TimingError> {
        let speed = Factors::new("speed", speed, dimension)?;
        let acceleration = Factors::new("acceleration", acceleration, dimension)?;
        match (0..dimension).find(|&axis| speed.alone(axis).max(acceleration.alone(axis)) == 0.0) {
            Some(axis) => Err(TimingError::NoLimit { axis }),
            None => Ok(Self {
                speed,
                acceleration,
            }),
        }
    }

    /// The factor on the acceleration of `axis` on a line, in a span where it moves by up to `size`.
    ///
    /// With no limit on acceleration there is no fastest motion, only one whose velocity jumps. So
    /// such an axis gets a limit that brings it to full speed within a millionth of the span. A
    /// curved cell needs none, since it changes speed gradually over its whole length.
    #[inline]
    pub fn on_line(&self, axis: usize, size: impl FnOnce() -> f64) -> f64 {
        if self.acceleration.alone(axis) > 0.0 {
            return self.acceleration.axes[axis];
        }
        let speed = self.speed.alone(axis);
        1e-6 * size() * speed * speed
    }

    /// Sets a path's `metric` by the limits on acceleration, or else on speed, if every axis has one.
    pub fn set_metric(&self, metric: &mut [f64]) {
        let axes = 0..metric.len();
        let is_complete =
            |factors: &&Factors| axes.clone().all(|axis| factors.alone(axis).is_normal());
        if let Some(factors) = [&self.acceleration, &self.speed]
            .into_iter()
            .find(is_complete)
        {
            let most = largest(axes.map(|axis| factors.alone(axis)));
            for (axis, factor) in metric.iter_mut().enumerate() {
                *factor = (factors.alone(axis) / most).max(1e-4);
            }
        }
    }
}
