//! The smoother. Each function gives the curve, its cut-off and the outliers.

use knotsmith::smoothing::Smoother;
use pyo3::prelude::*;

use crate::convert::{Array, Floats, mapped, refused, rotations, xyzw};
use crate::spline::Spline;

fn smoother(times: &[f64], cutoff: Option<f64>) -> Smoother<'_> {
    cutoff
        .into_iter()
        .fold(Smoother::new(times), Smoother::cutoff)
}

#[pyfunction]
pub fn smooth_points(
    py: Python<'_>,
    times: Floats<'_>,
    cutoff: Option<f64>,
    points: Floats<'_>,
    dimension: usize,
) -> PyResult<(Spline, f64, Vec<usize>)> {
    let (smoother, points) = (smoother(times.as_slice()?, cutoff), points.as_slice()?);
    let fit = py
        .detach(|| smoother.points_dynamic(dimension, points))
        .map_err(refused)?;
    let (cutoff, outliers) = (fit.cutoff(), fit.outliers().to_vec());
    Ok((fit.into_curve().into(), cutoff, outliers))
}

/// The control quaternions, the start and the spacing.
type Controls<'py> = (Array<'py>, f64, f64);

#[pyfunction]
pub fn smooth_rotations<'py>(
    py: Python<'py>,
    times: Floats<'_>,
    cutoff: Option<f64>,
    quaternions: Floats<'_>,
) -> PyResult<(Controls<'py>, f64, Vec<usize>)> {
    let (smoother, rotations) = (
        smoother(times.as_slice()?, cutoff),
        rotations(quaternions.as_slice()?)?,
    );
    let fit = py
        .detach(|| smoother.rotations(&rotations))
        .map_err(refused)?;
    let curve = fit.curve();
    let controls = (
        mapped(py, curve.rotations(), xyzw)?,
        curve.domain().0,
        curve.spacing(),
    );
    Ok((controls, fit.cutoff(), fit.outliers().to_vec()))
}
