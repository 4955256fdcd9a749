//! Splines from data: through it, or near it.
//!
//! The methods take points that stand end to end, so that one factorisation serves every axis and
//! is compiled once. `interpolate` and `least_squares` choose the knots and check the input, `pass`
//! makes the equations, `band` solves them, and `trust` decides whether to believe the result.

pub(crate) mod band;
mod basis;
mod fit;
pub(crate) mod interpolate;
pub(crate) mod least_squares;
pub(super) mod monotone;
mod pass;
pub(crate) mod system;
mod time_rule;
mod trust;
pub use time_rule::TimeRule;

use alloc::vec::Vec;

pub use fit::Fit;
pub use interpolate::Ends;

use self::system::{Data, Given};
use super::error::{SplineError, check_length, in_range};
use super::knots::check::{Repeats, check_times};
use super::point::{Arithmetic, Point, check_points};

fn check_data(times: &[f64], points: &[impl Point], repeats: Repeats) -> Result<(), SplineError> {
    check_length("points, one for each time", points.len(), times.len())?;
    check_points(points, 2)?;
    check_times(times, repeats)
}

/// Fails unless each end has usable values for distinct orders, from `least` to the degree.
fn check_given(
    ends: [Given<'_>; 2],
    least: usize,
    degree: usize,
    data: Data<'_>,
) -> Result<(), SplineError> {
    for (index, given) in [0, data.times.len() - 1].into_iter().zip(ends) {
        for (position, &(order, value)) in given.iter().enumerate() {
            let repeated = given[..position]
                .iter()
                .any(|&(earlier, _)| earlier == order);
            if repeated || !(least..=degree).contains(&order) {
                return Err(SplineError::BadOrder { order, degree });
            }
            check_length("coordinates at an end", value.len(), data.dimension)?;
            if let Some(axis) = value.iter().position(|&x| !in_range(x)) {
                return Err(SplineError::BadPoint {
                    index,
                    axis,
                    value: value[axis],
                });
            }
        }
    }
    Ok(())
}

/// The coordinates of `points`, end to end.
pub(crate) fn flatten<P: Point>(points: &[P]) -> Vec<f64> {
    let mut flat = Vec::with_capacity(points.len() * P::DIMENSION);
    points
        .iter()
        .for_each(|point| flat.extend(point.coordinates()));
    flat
}

/// The first `count` of the points that stand end to end in `flat`.
pub(crate) fn unflatten<P: Point>(flat: &[f64], count: usize) -> Vec<P> {
    let point = |index| P::from_fn(|axis| flat[index * P::DIMENSION + axis]);
    (0..count).map(point).collect()
}

/// The derivatives that are given at one end, as plain coordinates.
pub(crate) struct Flat(pub(crate) Vec<(usize, Vec<f64>)>);

impl Flat {
    fn new<P: Point>(given: &[(usize, P)]) -> Self {
        Self(
            given
                .iter()
                .map(|&(order, value)| (order, flatten(&[value])))
                .collect(),
        )
    }

    pub(crate) fn given(&self) -> Vec<(usize, &[f64])> {
        self.0
            .iter()
            .map(|(order, value)| (*order, &value[..]))
            .collect()
    }
}
