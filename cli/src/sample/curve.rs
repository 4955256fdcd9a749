//! The curve that the arguments ask for, and the words for why there is none.

use anyhow::{Result, bail, ensure};
use knotsmith::spline::{self, DynSpline, Kind, SplineError, TimeRule};
use knotsmith_io::internal::Points;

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

/// How waypoints that have no times get them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Rule {
    /// Every step takes the same time
    Even,
    /// A step's time goes with its length, which keeps the speed steady
    ChordLength,
    /// It goes with the square root of its length, which keeps corners tight
    Centripetal,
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

/// Gives `waypoints` their times. A loop that needs it gets its first point again at the end.
pub fn give_times(waypoints: &mut Points, rule: Rule, is_loop: bool, clock: Clock) -> Result<()> {
    let rule = match rule {
        Rule::Even => TimeRule::Even,
        Rule::ChordLength => TimeRule::ChordLength,
        Rule::Centripetal => TimeRule::Centripetal,
    };
    let (dimension, points) = (waypoints.dimension(), &waypoints.coordinates);
    let times = match DynSpline::waypoint_times(
        rule,
        dimension,
        points,
        is_loop,
        clock.start,
        clock.spacing,
    ) {
        Err(SplineError::RepeatedPoint { index, .. }) => bail!(
            "waypoints {index} and {} are in the same place, so no time would pass between them; \
             leave one out, or use --time-rule even",
            index % waypoints.count() + 1
        ),
        result => result?,
    };
    if times.len() > waypoints.count() {
        waypoints.coordinates.extend_from_within(..dimension);
    }
    waypoints.times = Some(times);
    Ok(())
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
    let dimension = waypoints.dimension();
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
