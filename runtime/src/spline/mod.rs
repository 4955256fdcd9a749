//! B-splines and Bézier curves in any dimension.
//!
//! | Type | Knots | Made by |
//! |---|---|---|
//! | [`BSpline`] | evenly spaced: open, clamped or periodic | its control points, or a least-squares fit |
//! | [`NonUniformBSpline`] | any, repeated ones too | its control points, interpolation, or a fit |
//! | [`Bezier`] | one span | its points, or a span of either of the above |
//! | [`Prepared`] | those of its source | `prepare`: one polynomial a span, for the fastest evaluation |
//!
//! All four are a [`Curve`], and have that trait's methods without importing it.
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

#[macro_use]
mod curve;
#[macro_use]
mod controlled;

mod batch;
mod bezier;
mod bspline;
mod cox_de_boor;
mod degree;
pub(crate) mod error;
mod evaluate;
mod even_knots;
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
pub(crate) mod fitting;
#[cfg(any(feature = "std", feature = "libm"))]
mod geometry;
mod knot_list;
mod non_uniform;
mod point;
pub(crate) mod polynomial;
mod prepared;
pub mod reference;
#[cfg(feature = "serde")]
pub(crate) mod serde_forms;
pub(crate) mod simd;
mod storage;
pub(crate) mod timeline;

pub use bezier::Bezier;
pub use bspline::{BSpline, Kind};
pub use controlled::Weights;
pub use curve::Curve;
pub use degree::{Degree, DegreeMarker};
pub use error::SplineError;
pub use even_knots::EvenKnots;
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
pub use fitting::{Ends, Fit};
#[cfg(any(feature = "std", feature = "libm"))]
pub use geometry::{Bounds, ClosestPoint, Hull};
pub use knot_list::KnotList;
pub use non_uniform::NonUniformBSpline;
pub use point::Point;
pub use prepared::{Prepared, Span};
pub use simd::BatchPath;
pub use storage::{Storage, StorageMut};
pub use timeline::Knots;

/// What generated code and this project's own tests rely on.
pub(crate) mod private {
    pub use super::batch::portable_batch;
    pub use super::degree::{Plain, Tables};
    pub use super::polynomial::eval_span;
}
