//! Splines from data.

use knotsmith::spline::{DynFit, DynSpline, Ends};
use pyo3::prelude::*;

use crate::convert::{Floats, named, refused};
use crate::spline::Spline;

/// The derivatives at one end, each with its order.
type Given = Vec<(usize, Vec<f64>)>;

fn borrowed(given: &Given) -> Vec<(usize, &[f64])> {
    given
        .iter()
        .map(|(order, value)| (*order, &value[..]))
        .collect()
}

/// The times, the points and the number of their coordinates.
type Data<'py> = (Floats<'py>, Floats<'py>, usize);

/// `given` counts only if `ends` is `None`.
#[pyfunction]
pub fn interpolate(
    py: Python<'_>,
    degree: usize,
    data: Data<'_>,
    ends: Option<&str>,
    given: [Given; 2],
) -> PyResult<Spline> {
    let (times, points, dimension) = (data.0.as_slice()?, data.1.as_slice()?, data.2);
    let [start, end] = &given.each_ref().map(borrowed);
    let choices = [
        (Ends::NotAKnot, "not-a-knot"),
        (Ends::Natural, "natural"),
        (Ends::Periodic, "periodic"),
    ];
    let ends = match ends {
        Some(name) => named("ends", name, choices)?,
        None => Ends::Derivatives { start, end },
    };
    let curve = py.detach(|| DynSpline::interpolate(degree, dimension, times, points, ends));
    curve.map(Spline::from).map_err(refused)
}

#[derive(FromPyObject)]
pub enum Knots<'py> {
    Listed(Floats<'py>),
    /// The number of control points, and the period if the curve is closed.
    Even(usize, Option<f64>),
}

#[pyfunction]
pub fn fit(
    py: Python<'_>,
    degree: usize,
    data: Data<'_>,
    knots: Knots<'_>,
    weights: Option<Floats<'_>>,
    smoothing: Option<(usize, f64)>,
    given: [Given; 2],
) -> PyResult<Spline> {
    let [start, end] = &given.each_ref().map(borrowed);
    let mut fit = DynFit::new(data.2, data.0.as_slice()?, data.1.as_slice()?)
        .start(start)
        .end(end);
    if let Some(weights) = &weights {
        fit = fit.weights(weights.as_slice()?);
    }
    if let Some((order, strength)) = smoothing {
        fit = fit.smoothing(order, strength);
    }
    let curve = match knots {
        Knots::Listed(knots) => {
            let knots = knots.as_slice()?;
            py.detach(|| fit.on_knots(degree, knots))
        }
        Knots::Even(count, None) => py.detach(|| fit.clamped(degree, count)),
        Knots::Even(count, Some(period)) => py.detach(|| fit.periodic(degree, count, period)),
    };
    curve.map(Spline::from).map_err(refused)
}
