//! Orientation splines.

use knotsmith::Degree;
use knotsmith::rotation::{OrientationSpline, Rotation, RotationBSpline};
use pyo3::prelude::*;

use crate::convert::{Array, Floats, filled, mapped, refused, rotations, xyzw};

/// So many results stay in the nearest cache between being computed and being copied out.
const CHUNK: usize = 512;

enum Curve {
    Keyframes(OrientationSpline),
    Controls(RotationBSpline<Degree<5>, Vec<Rotation>>),
}

/// Calls a method that both curves have.
macro_rules! either {
    ($curve:expr, $($call:tt)+) => {
        match &$curve {
            Curve::Keyframes(curve) => curve.$($call)+,
            Curve::Controls(curve) => curve.$($call)+,
        }
    };
}

#[pyclass(frozen, module = "knotsmith._core")]
pub struct Orientations(Curve);

#[pymethods]
impl Orientations {
    #[new]
    fn new(
        py: Python<'_>,
        times: Floats<'_>,
        quaternions: Floats<'_>,
        start_rate: Option<[f64; 3]>,
        end_rate: Option<[f64; 3]>,
    ) -> PyResult<Self> {
        let rotations = rotations(quaternions.as_slice()?)?;
        let mut builder = OrientationSpline::builder(times.as_slice()?, &rotations);
        if let Some(rate) = start_rate {
            builder = builder.start_rate(rate.into());
        }
        if let Some(rate) = end_rate {
            builder = builder.end_rate(rate.into());
        }
        let curve = py.detach(|| builder.build()).map_err(refused)?;
        Ok(Self(Curve::Keyframes(curve)))
    }

    #[staticmethod]
    fn quintic(quaternions: Floats<'_>, start: f64, spacing: f64) -> PyResult<Self> {
        let curve =
            RotationBSpline::open(Degree, rotations(quaternions.as_slice()?)?, start, spacing);
        Ok(Self(Curve::Controls(curve.map_err(refused)?)))
    }

    fn domain(&self) -> (f64, f64) {
        either!(self.0, domain())
    }

    fn quaternions<'py>(&self, times: Floats<'py>) -> PyResult<Array<'py>> {
        let (py, times) = (times.py(), times.as_slice()?);
        filled(py, &[times.len(), 4], |out| {
            let mut spare = [Rotation::IDENTITY; CHUNK];
            for (times, out) in times
                .chunks(CHUNK)
                .zip(out.as_chunks_mut().0.chunks_mut(CHUNK))
            {
                either!(self.0, eval_into(times, &mut spare[..times.len()])).map_err(refused)?;
                for (out, &rotation) in out.iter_mut().zip(&spare) {
                    *out = xyzw(rotation);
                }
            }
            Ok(())
        })
    }

    fn rates<'py>(&self, times: Floats<'py>) -> PyResult<Array<'py>> {
        mapped(times.py(), times.as_slice()?, |t| {
            either!(self.0, state(t)).rate.to_array()
        })
    }

    fn accelerations<'py>(&self, times: Floats<'py>) -> PyResult<Array<'py>> {
        mapped(times.py(), times.as_slice()?, |t| {
            either!(self.0, state(t)).acceleration.to_array()
        })
    }
}
