//! The fastest motion along a curve that keeps to limits on speed and acceleration.
//!
//! ```
//! use knotsmith::timing::PathLimits;
//! use knotsmith::{BSpline, Degree};
//!
//! let points = [[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [4.0, 0.0], [6.0, 1.0]];
//! let path = BSpline::clamped(Degree::<3>, &points, 0.0, 1.0)?;
//! let motion = PathLimits::new().speed(2.0).axis_acceleration([3.0, 1.0]).time(&path)?;
//! let [_, velocity, acceleration] = motion.derivatives::<3>(0.5 * motion.duration());
//! assert!(velocity[0].hypot(velocity[1]) <= 2.0 && acceleration[1].abs() <= 1.0);
//! assert_eq!(motion.eval(motion.duration()), [6.0, 1.0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The method starts from Pham and Pham, *A New Approach to Time-Optimal Path Parameterization based
//! on Reachability Analysis*, 2018. That paper applies the limits at the points of a grid. Here
//! they bound each polynomial over the whole of a cell, and the cells are chosen for you.

// A path is copied out as polynomials (`path`), and cut into stretches (`stretch`) and those into
// cells (`refine`). `bounds` encloses a cell's motion, `cell` and `region` say which speeds that
// allows, `passes` finds the greatest ones, and `schedule` turns speeds into times.
mod bounds;
mod cell;
mod error;
mod limits;
mod measure;
mod passes;
mod path;
mod refine;
mod region;
mod schedule;
mod series;
mod stretch;
mod timed_path;
mod weights;

pub use error::TimingError;
pub use limits::PathLimits;
pub use timed_path::TimedPath;
