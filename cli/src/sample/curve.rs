//! The curve that the arguments ask for, and the words for why there is none.

use anyhow::{Result, bail, ensure};
use knotsmith::spline::{self, DynSpline, Kind, SplineError};
use knotsmith_io::Points;

/// What settles the ends of a curve through waypoints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Ends {
    /// The first spans are one polynomial, and so are the last
    NotAKnot,
    /// The higher derivatives are zero: for a cubic, the acceleration
    Natural,
    /// The lower derivatives are zero: for a cubic, the velocity
    Rest,
    /// The curve closes smoothly
    Periodic,
}

/// The time at which a curve starts, and the duration of a span or from one waypoint to the next.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    pub start: f64,
    pub spacing: f64,
}

pub fn from_control_points(
    control: &Points,
    degree: usize,
    kind: Kind,
    Clock { start, spacing }: Clock,
) -> Result<DynSpline> {
    let (dimension, points) = (control.dimension(), &control.coordinates);
    match DynSpline::uniform(kind, degree, dimension, points, start, spacing) {
        Err(SplineError::TooFewPoints { found, needed }) => {
            bail!("degree {degree} needs at least {needed} control points, found {found}")
        }
        result => Ok(result?),
    }
}

/// The curve through `waypoints`, at their own times or else by the clock.
pub fn through(
    waypoints: &Points,
    degree: usize,
    ends: Ends,
    Clock { start, spacing }: Clock,
) -> Result<DynSpline> {
    ensure!(
        degree <= 7,
        "a curve through waypoints has a degree of at most 7, not {degree}"
    );
    ensure!(
        matches!(ends, Ends::NotAKnot | Ends::Periodic) || degree % 2 == 1,
        "natural and rest ends need an odd degree, not {degree}"
    );
    let (count, dimension) = (waypoints.count(), waypoints.dimension());
    ensure!(count >= 2, "at least 2 waypoints are needed, found {count}");
    let (points, zero) = (&waypoints.coordinates, vec![0.0; dimension]);
    let rest: Vec<_> = (1..=degree / 2).map(|order| (order, &zero[..])).collect();
    let ends = match ends {
        Ends::NotAKnot => spline::Ends::NotAKnot,
        Ends::Natural => spline::Ends::Natural,
        Ends::Periodic => spline::Ends::Periodic,
        Ends::Rest => spline::Ends::Derivatives {
            start: &rest,
            end: &rest,
        },
    };
    let curve = match &waypoints.times {
        Some(times) => DynSpline::interpolate(degree, dimension, times, points, ends),
        None => DynSpline::interpolate_evenly(degree, dimension, points, ends, start, spacing),
    };
    match curve {
        Err(SplineError::NotClosed { axis, first, last }) => bail!(
            "timed waypoints must end where they start to be periodic, but {} goes from \
             {first:?} to {last:?}",
            knotsmith_io::internal::quoted(&waypoints.titles[axis])
        ),
        result => Ok(result?),
    }
}
