//! B-splines and Bézier curves in any dimension.
//!
//! | Type | Knots | Made by |
//! |---|---|---|
//! | [`BSpline`] | evenly spaced: open, clamped or periodic | its control points, or a least-squares fit |
//! | [`NonUniformBSpline`] | any, repeated ones too | its control points, interpolation, or a fit |
//! | [`Bezier`] | one span | its points, or a span of either of the above |
//! | [`Prepared`] | those of its source | `prepare`: one polynomial a span, for the fastest evaluation |
//!
//! All four are a [`Curve`], and have that trait's methods without importing it. With the
//! feature `dynamic`, `DynSpline` has a degree and a dimension that are chosen at run time.
//!
//! ```
//! use knotsmith::{BSpline, Degree};
//!
//! let points = [[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [4.0, 0.0]];
//! let path = BSpline::clamped(Degree::<3>, &points, 0.0, 2.0)?;
//! assert_eq!(path.domain(), (0.0, 2.0));
//! let [position, velocity] = path.derivatives::<2>(1.0);
//! assert_eq!((position, velocity), ([2.0, 1.5], [2.25, 0.0]));
//! # Ok::<(), knotsmith::spline::SplineError>(())
//! ```

#[cfg(any(feature = "std", feature = "libm"))]
#[macro_use]
mod queries;
#[macro_use]
mod curve;
#[macro_use]
mod control_points;

pub(crate) mod basis;
mod bezier;
mod bspline;
#[cfg(feature = "dynamic")]
mod dynamic;
#[cfg(feature = "alloc")]
mod edits;
pub(crate) mod error;
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
pub(crate) mod fitting;
#[cfg(any(feature = "std", feature = "libm"))]
pub(crate) mod geometry;
pub(crate) mod kernel;
pub(crate) mod knots;
mod non_uniform;
pub(crate) mod point;
mod prepared;
pub mod reference;
#[cfg(feature = "serde")]
pub(crate) mod stored;

pub use basis::degree::{Degree, DegreeMarker};
pub use bezier::Bezier;
pub use bspline::{BSpline, Kind};
pub use control_points::Weights;
pub use curve::Curve;
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
pub use curve::SpanIndex;
#[cfg(feature = "dynamic")]
pub use dynamic::{DynFit, DynSpline, Extrapolation};
pub use error::SplineError;
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
pub use fitting::{Ends, Fit, TimeRule};
#[cfg(any(feature = "std", feature = "libm"))]
pub use geometry::{Bounds, ClosestPoint, Hull, Peak};
pub use kernel::simd::BatchPath;
pub use knots::Knots;
pub use knots::even::EvenKnots;
pub use knots::list::KnotList;
pub use non_uniform::NonUniformBSpline;
pub use point::Point;
pub use point::storage::{Storage, StorageMut};
pub use prepared::{Prepared, Span};

/// What generated code, and this project's other crates and tests, rely on.
pub(crate) mod private {
    pub use super::basis::degree::Tables;
    pub use super::error::{MAX_MAGNITUDE, in_range};
    pub use super::kernel::batch::portable_batch;
    pub use super::kernel::polynomial::eval_span;
    pub use super::point::Plain;
}
