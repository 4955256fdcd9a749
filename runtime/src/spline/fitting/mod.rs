//! Splines from data: through it, or near it.

mod band;
mod interpolate;
mod least_squares;
mod periodic;

pub use interpolate::Ends;
pub use least_squares::Fit;

use super::basis::cox_de_boor;
use super::basis::degree::DegreeMarker;
use super::control_points::Controlled;
use super::error::{MAX_MAGNITUDE, MIN_SPACING, SplineError, check_length, check_points};
use super::point::{Arithmetic, Point};

/// Whether two data points may share a time.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Repeats {
    Allowed,
    Refused,
}

fn check_data(times: &[f64], points: &[impl Point], repeats: Repeats) -> Result<(), SplineError> {
    check_length("points, one for each time", points.len(), times.len())?;
    check_points(points, 2)?;
    check_times(times, repeats)
}

pub(crate) fn check_times(times: &[f64], repeats: Repeats) -> Result<(), SplineError> {
    let least = if repeats == Repeats::Allowed {
        0.0
    } else {
        2.0 * MIN_SPACING
    };
    let mut previous = f64::NEG_INFINITY;
    for (index, &time) in times.iter().enumerate() {
        if !(-MAX_MAGNITUDE..=MAX_MAGNITUDE).contains(&time) {
            return Err(SplineError::BadTime { index, time });
        }
        if time - previous < least {
            return Err(SplineError::TimeOutOfOrder {
                index,
                time,
                previous,
            });
        }
        previous = time;
    }
    Ok(())
}

/// The weights of the control points of `span` in the position at `t`.
#[inline(always)]
fn collocation<K: DegreeMarker>(knots: &[f64], span: usize, t: f64) -> K::Weights {
    let mut weights = K::Weights::zero();
    let around = &knots[span..][..2 * K::DEGREE + 2];
    cox_de_boor::derivative(weights.as_mut(), |i| around[i], t, 0, 1.0);
    weights
}

fn undetermined<C: Controlled>(spline: &C, index: usize) -> SplineError {
    SplineError::Undetermined {
        index,
        from: spline.knot(index),
        to: spline.knot(index + C::Degree::DEGREE + 1),
    }
}
