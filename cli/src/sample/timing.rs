//! `sample` under limits on speed and acceleration: its flags and its clock.

use anyhow::{Result, ensure};
use knotsmith::spline::DynSpline;
use knotsmith::timing::{PathLimits, TimedPath};

use crate::say;

/// The most rows, as for `--count`.
const MAX_ROWS: f64 = 1e12;

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(
    next_help_heading = "Timing",
    group = clap::ArgGroup::new("limits").multiple(true).conflicts_with("peaks"),
)]
pub struct Args {
    /// Write the fastest motion along the curve whose speed stays within this
    #[arg(long, value_name = "V", group = "limits")]
    speed: Option<f64>,

    /// The limit on the length of its acceleration
    #[arg(long, value_name = "A", group = "limits")]
    acceleration: Option<f64>,

    /// The limit on the speed of each coordinate, or one for them all; inf is none
    #[arg(long, value_name = "V,V,…", value_delimiter = ',', group = "limits")]
    axis_speed: Vec<f64>,

    /// The same for the acceleration
    #[arg(long, value_name = "A,A,…", value_delimiter = ',', group = "limits")]
    axis_acceleration: Vec<f64>,

    /// The speed at the start [default: 0]
    #[arg(long, value_name = "V", requires = "limits")]
    start_speed: Option<f64>,

    /// The speed at the end [default: 0]
    #[arg(long, value_name = "V", requires = "limits")]
    end_speed: Option<f64>,

    /// In place of --count, write this many samples a second, and then the end
    #[arg(long, value_name = "HZ", requires = "limits", conflicts_with = "count")]
    rate: Option<f64>,
}

/// A timed path, and the limits on its speed and on its acceleration.
#[derive(Debug)]
pub struct Motion {
    pub path: TimedPath<[f64]>,
    rate: Option<f64>,
    pub lengths: [f64; 2],
    pub axes: [Vec<f64>; 2],
}

impl Args {
    pub fn is_given(&self) -> bool {
        self.speed.or(self.acceleration).is_some()
            || !(self.axis_speed.is_empty() && self.axis_acceleration.is_empty())
    }

    /// The motion along `curve`, if any limit is given. Says its duration.
    pub fn time(&self, curve: &DynSpline) -> Result<Option<Motion>> {
        if !self.is_given() {
            return Ok(None);
        }
        if let Some(rate) = self.rate {
            ensure!(
                rate > 0.0 && rate.is_finite(),
                "--rate must be positive and finite, found {rate:?}"
            );
        }
        let lengths = [self.speed, self.acceleration].map(|limit| limit.unwrap_or(f64::INFINITY));
        let axes = [&self.axis_speed, &self.axis_acceleration].map(|limits| match limits[..] {
            [] => vec![f64::INFINITY; curve.dimension()],
            [limit] => vec![limit; curve.dimension()],
            _ => limits.clone(),
        });
        let path = PathLimits::new()
            .speed(lengths[0])
            .acceleration(lengths[1])
            .axis_speed(&axes[0])
            .axis_acceleration(&axes[1])
            .start_speed(self.start_speed.unwrap_or(0.0))
            .end_speed(self.end_speed.unwrap_or(0.0))
            .time_dynamic(curve)?;
        say(format_args!("note: the motion takes {} s", path.duration()));
        Ok(Some(Motion {
            path,
            rate: self.rate,
            lengths,
            axes,
        }))
    }
}

impl Motion {
    /// The number of rows: `count`, unless a rate is given.
    pub fn count(&self, count: u64) -> Result<u64> {
        let Some(rate) = self.rate else {
            return Ok(count);
        };
        // A tick within rounding of the end gives way to the end itself.
        let ticks = (self.path.duration() * rate * (1.0 - 1e-14)).ceil();
        ensure!(
            ticks < MAX_ROWS,
            "--rate {rate:?} would write over {MAX_ROWS:e} rows"
        );
        Ok(ticks as u64 + 1)
    }

    /// Fills `row` with the sample at `index` of `count`, and returns its time.
    pub fn sample(&self, index: u64, count: u64, row: &mut [f64]) -> Result<f64> {
        let t = match self.rate {
            Some(rate) if index + 1 < count => index as f64 / rate,
            _ => self.evenly(index, count),
        };
        self.path.derivatives(t, row)?;
        Ok(t)
    }

    pub fn evenly(&self, index: u64, count: u64) -> f64 {
        index as f64 / (count.max(2) - 1) as f64 * self.path.duration()
    }
}
