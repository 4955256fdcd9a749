//! Path timing.

use knotsmith::timing::{self, PathLimits};
use pyo3::prelude::*;

use crate::convert::{Array, Floats, filled, mapped, refused};
use crate::spline::Spline;

#[pyclass(frozen, module = "knotsmith._core")]
pub struct TimedPath(timing::TimedPath<[f64]>);

#[pymethods]
impl TimedPath {
    /// Both kinds of limits are on the speed, then on the acceleration.
    #[new]
    fn new(
        py: Python<'_>,
        path: &Spline,
        limits: [Option<f64>; 2],
        axis_limits: [Option<Vec<f64>>; 2],
        end_speeds: [f64; 2],
    ) -> PyResult<Self> {
        let mut all = PathLimits::new()
            .start_speed(end_speeds[0])
            .end_speed(end_speeds[1]);
        for (limit, set) in limits
            .into_iter()
            .zip([PathLimits::speed, PathLimits::acceleration])
        {
            all = limit.into_iter().fold(all, set);
        }
        for (limits, set) in axis_limits
            .into_iter()
            .zip([PathLimits::axis_speed, PathLimits::axis_acceleration])
        {
            all = limits.into_iter().fold(all, set);
        }
        py.detach(|| all.time_dynamic(&path.curve))
            .map(Self)
            .map_err(refused)
    }

    fn duration(&self) -> f64 {
        self.0.duration()
    }

    fn derivatives<'py>(&self, times: Floats<'py>, order: u8) -> PyResult<Array<'py>> {
        let (py, times, dimension) = (times.py(), times.as_slice()?, self.0.dimension());
        let lower = usize::from(order) * dimension;
        let mut state = vec![0.0; lower + dimension];
        filled(py, &[times.len(), dimension], |out| {
            for (&t, out) in times.iter().zip(out.chunks_mut(dimension)) {
                self.0.state_into(t, &mut state).map_err(refused)?;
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
