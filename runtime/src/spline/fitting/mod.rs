//! Splines from data: through it, or near it.

mod band;
mod interpolate;
mod least_squares;
pub(super) mod monotone;
mod periodic;
mod spacing;

pub use interpolate::Ends;
pub use least_squares::Fit;
#[cfg(feature = "dynamic")]
pub(super) use periodic::check_closed;
pub use spacing::Spacing;

use super::basis::cox_de_boor;
use super::basis::degree::DegreeMarker;
use super::error::{SplineError, check_length};
use super::kernel::controlled::Controlled;
use super::knots::check::{Repeats, check_times};
use super::point::{Arithmetic, Point, check_points};

fn check_data(times: &[f64], points: &[impl Point], repeats: Repeats) -> Result<(), SplineError> {
    check_length("points, one for each time", points.len(), times.len())?;
    check_points(points, 2)?;
    check_times(times, repeats)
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
        to: spline.knot(index + C::Marker::DEGREE + 1),
    }
}
