//! Path timing.

use knotsmith::timing::{self, PathLimits};
use pyo3::prelude::*;

use crate::convert::{Array, Floats, filled, mapped, refused};
use crate::spline::Spline;

#[pyclass(frozen, module = "knotsmith._core")]
pub struct Limits(PathLimits);

#[pymethods]
impl Limits {
    #[new]
    fn new(
        speed: Option<f64>,
        acceleration: Option<f64>,
        axis_speed: Option<Vec<f64>>,
        axis_acceleration: Option<Vec<f64>>,
        start_speed: f64,
        end_speed: f64,
    ) -> PyResult<Self> {
        let all = PathLimits::new()
            .start_speed(start_speed)
            .end_speed(end_speed);
        let all = speed.into_iter().fold(all, PathLimits::speed);
        let all = acceleration.into_iter().fold(all, PathLimits::acceleration);
        let all = axis_speed.into_iter().fold(all, PathLimits::axis_speed);
        let all = axis_acceleration
            .iter()
            .fold(all, PathLimits::axis_acceleration);
        all.check().map(|()| Self(all)).map_err(refused)
    }

    fn time(&self, py: Python<'_>, path: &Spline) -> PyResult<TimedPath> {
        let motion = py.detach(|| self.0.time_dynamic(&path.curve));
        motion.map(TimedPath).map_err(refused)
    }
}

#[pyclass(frozen, module = "knotsmith._core")]
pub struct TimedPath(timing::TimedPath<[f64]>);

#[pymethods]
impl TimedPath {
    fn duration(&self) -> f64 {
        self.0.duration()
    }

    fn derivatives<'py>(&self, times: Floats<'py>, order: u8) -> PyResult<Array<'py>> {
        let (py, times, dimension) = (times.py(), times.as_slice()?, self.0.dimension());
        let lower = usize::from(order) * dimension;
        let mut state = vec![0.0; lower + dimension];
        filled(py, &[times.len(), dimension], |out| {
            for (&t, out) in times.iter().zip(out.chunks_mut(dimension)) {
                self.0.derivatives(t, &mut state).map_err(refused)?;
                out.copy_from_slice(&state[lower..]);
            }
            Ok(())
        })
    }

    fn parameters<'py>(&self, times: Floats<'py>) -> PyResult<Array<'py>> {
        mapped(times.py(), times.as_slice()?, |t| [self.0.parameter(t)])
    }

    fn parameter_rates<'py>(&self, times: Floats<'py>) -> PyResult<Array<'py>> {
        mapped(times.py(), times.as_slice()?, |t| {
            [self.0.parameter_rate(t)]
        })
    }
}
