//! A [`DynSpline`] from data.

use alloc::vec::Vec;

use super::DynSpline;
use crate::spline::basis::degree::{Degree, DegreeMarker};
use crate::spline::error::{SplineError, check_length, check_limit};
use crate::spline::fitting::{Ends, check_closed};
use crate::spline::non_uniform::NonUniformBSpline;
use crate::spline::point::check_coordinates;

impl DynSpline {
    /// The spline that passes through each of `points` at its time, as in
    /// [`NonUniformBSpline::interpolate`](crate::NonUniformBSpline::interpolate).
    ///
    /// # Errors
    /// Those of that function; and if the degree is too high, or `points` or an end derivative is
    /// not made of whole points.
    pub fn interpolate(
        degree: usize,
        dimension: usize,
        times: &[f64],
        points: &[f64],
        ends: Ends<'_, &[f64]>,
    ) -> Result<Self, SplineError> {
        check_limit("the degree", degree, 7)?;
        check_coordinates(points, dimension, 2)?;
        let along = [
            along::<Degree<0>>,
            along::<Degree<1>>,
            along::<Degree<2>>,
            along::<Degree<3>>,
            along::<Degree<4>>,
            along::<Degree<5>>,
            along::<Degree<6>>,
            along::<Degree<7>>,
        ][degree];
        let (mut knots, mut all) = (Vec::new(), Vec::new());
        for axis in 0..dimension {
            let part = |given: &[(usize, &[f64])]| -> Result<Vec<_>, SplineError> {
                let one = |&(order, value): &(usize, &[f64])| {
                    check_length("coordinates", value.len(), dimension)
                        .map(|()| (order, value[axis]))
                };
                given.iter().map(one).collect()
            };
            let ends = match ends {
                Ends::NotAKnot => Ends::NotAKnot,
                Ends::Natural => Ends::Natural,
                Ends::Periodic => Ends::Periodic,
                Ends::Derivatives { start, end } => Ends::Derivatives {
                    start: &part(start)?,
                    end: &part(end)?,
                },
            };
            let solved;
            (knots, solved) = match along(times, &column(points, dimension, axis), ends) {
                Err(SplineError::NotClosed { first, last, .. }) => {
                    return Err(SplineError::NotClosed { axis, first, last });
                }
                result => result?,
            };
            all.resize(solved.len() * dimension, 0.0);
            for (point, value) in all.chunks_mut(dimension).zip(solved) {
                point[axis] = value;
            }
        }
        let mut spline = Self::owning(degree, dimension, all, knots)?;
        spline.knots.wraps = ends == Ends::Periodic;
        Ok(spline)
    }

    /// [`interpolate`](Self::interpolate) at the times `start + i·spacing`, which are never rounded.
    /// With periodic ends the curve returns to the first point one step after the last, unless the
    /// last already repeats it.
    ///
    /// # Errors
    /// Those of `interpolate`; and if `spacing` is not positive.
    pub fn interpolate_evenly(
        degree: usize,
        dimension: usize,
        points: &[f64],
        ends: Ends<'_, &[f64]>,
        start: f64,
        spacing: f64,
    ) -> Result<Self, SplineError> {
        check_coordinates(points, dimension, 2)?;
        let mut points = points.to_vec();
        let is_open = |axis| check_closed(&column(&points, dimension, axis)).is_err();
        if ends == Ends::Periodic && (0..dimension).any(is_open) {
            points.extend_from_within(..dimension);
        }
        let ticks: Vec<_> = (0..points.len() / dimension).map(|i| i as f64).collect();
        let through = |ends: Ends<'_, &[f64]>| {
            Self::interpolate(degree, dimension, &ticks, &points, ends)?.on_clock(start, spacing)
        };
        let Ends::Derivatives { start, end } = ends else {
            return through(ends);
        };
        let by_tick = |&(order, value): &(usize, &[f64])| {
            let scale = |&x: &f64| (0..order.min(degree)).fold(x, |x, _| x * spacing);
            (order, value.iter().map(scale).collect::<Vec<_>>())
        };
        let scaled: Vec<_> = start.iter().chain(end).map(by_tick).collect();
        let scaled: Vec<_> = scaled
            .iter()
            .map(|(order, value)| (*order, &value[..]))
            .collect();
        let (start, end) = scaled.split_at(start.len());
        through(Ends::Derivatives { start, end })
    }
}

fn column(points: &[f64], dimension: usize, axis: usize) -> Vec<f64> {
    points.chunks(dimension).map(|point| point[axis]).collect()
}

/// The knots and control points of one axis.
fn along<K: DegreeMarker>(
    times: &[f64],
    values: &[f64],
    ends: Ends<'_, f64>,
) -> Result<(Vec<f64>, Vec<f64>), SplineError> {
    let spline = NonUniformBSpline::interpolate(K::default(), times, values, ends)?;
    Ok((spline.knots().to_vec(), spline.into_points()))
}
