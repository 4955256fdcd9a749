//! `knotsmith._core`, the compiled part of the Python package. It is private to that package.
//!
//! Points cross the boundary end to end in flat arrays, and quaternions as x, y, z, w. The Python
//! part checks and restores shapes, and holds the documentation.

mod command;
mod control;
mod convert;
mod fitting;
mod orientation;
mod recording;
mod smoothing;
mod spline;
mod tables;
mod timing;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::{
        command::run,
        control::{Feedforward, Plan, Profile},
        fitting::{fit, interpolate},
        orientation::Orientations,
        recording::{Recording, Resampled},
        smoothing::{smooth_points, smooth_rotations},
        spline::{Callable, Spline},
        tables::{emit, matrix, verify},
        timing::{Limits, TimedPath},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
