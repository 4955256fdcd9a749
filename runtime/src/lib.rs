//! Curves, rotations and motion for robots, drones and cameras.
//!
//! Every spline table here is derived exactly from the Cox–de Boor recursion at compile time, and
//! rounded once. The crate is `no_std`, and evaluating never allocates.
//!
//! ```
//! use knotsmith::{BSpline, Degree};
//!
//! let points = [[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [4.0, 0.0], [6.0, 1.0]];
//! let path = BSpline::clamped(Degree::<3>, &points, 0.0, 0.5)?;
//! let [position, velocity, acceleration] = path.derivatives::<3>(0.25);
//! let mut samples = vec![[0.0; 2]; 1000];
//! path.prepare().sample_into(&mut samples);
//! assert_eq!(samples[999], [6.0, 1.0]);
//! # Ok::<(), knotsmith::spline::SplineError>(())
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | none | Building and evaluating splines |
//! | `alloc` | What owns memory, such as `prepare` |
//! | `libm` | What needs `sqrt` or `sin`: geometry, and the modules `rotation`, `linkage` and `control` |
//! | `std` (default) | Both of those, without `libm`; and the choice of AVX2 at run time |
//! | `dynamic` | `DynSpline`, whose degree and dimension are chosen at run time; it turns `std` on |
//! | `serde`, `mint`, `glam`, `nalgebra`, `rand` | Support for the crate of that name |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(any(feature = "std", feature = "libm"))]
pub mod control;
#[cfg(any(feature = "std", feature = "libm"))]
pub mod linkage;
#[cfg(any(feature = "std", feature = "libm"))]
mod math;
#[cfg(any(feature = "std", feature = "libm"))]
pub mod rotation;
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
pub mod smoothing;
pub mod spline;
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
pub mod timing;

pub use spline::{BSpline, Bezier, Degree, DegreeMarker, NonUniformBSpline};

/// A table has a row per control point and a column per power of τ, highest first, and each entry is
/// the `f64` nearest to its exact fraction.
///
/// ```
/// use knotsmith::matrix;
///
/// const M: [[f64; 4]; 4] = matrix!(open, degree = 3);
/// assert_eq!(M[1], [0.5, -1.0, 0.0, 2.0 / 3.0]);
///
/// const FIRST: [[f64; 4]; 4] = matrix!(clamped, degree = 3, points = 10, span = 0);
/// const EVERY: [[[f64; 4]; 4]; 9] = matrix!(clamped, degree = 3);
/// assert_eq!(FIRST, EVERY[2]);
///
/// const JERK: [[f64; 6]; 6] = matrix!(hermite, degree = 5, form = gram, derivative = 3);
/// let uneven = matrix!(knots, degree = 2, knots = [0, 0, 0, 1/3, 0.5, 1, 1, 1], span = 1);
/// let for_shaders = matrix!(catmull_rom, degree = 3, powers = ascending, transpose);
/// ```
///
/// The family comes first: `open`, `clamped`, `bezier`, `knots`, `hermite` or `catmull_rom`.
///
/// | Argument | Meaning |
/// |---|---|
/// | `degree = K` | 0 to 15. |
/// | `points = N, span = S` | Which span of a `clamped` spline. Without them, all K² tables: that of a span with b spans before it and a after it, each counted up to K − 1, is at index b·K + a. |
/// | `knots = […], span = S` | The knots, read exactly, and which of the domain's intervals. |
/// | `form = F` | `basis` (the default), `cumulative`, `to_bezier`, `from_bezier` or `gram`. |
/// | `derivative = R` | The derivative by τ, which has R columns fewer; for `gram`, whose squares to integrate. |
/// | `powers = ascending` | 1, τ, τ², … in place of `descending`. |
/// | `transpose` | A column per control point. |
pub use knotsmith_macros::matrix;

/// Declares the marker of a degree up to 15, with that degree's tables derived exactly.
///
/// The marker is a unit struct that goes wherever [`Degree::<3>`](Degree) does. Attributes and a
/// visibility may precede its name. The degrees below it, which its derivatives need, come with it.
///
/// ```
/// use knotsmith::BSpline;
///
/// knotsmith::basis!(pub Degree9, degree = 9);
///
/// let points: Vec<f64> = (0..20).map(f64::from).collect();
/// let line = BSpline::open(Degree9, &points, 0.0, 1.0)?;
/// assert!((line.eval(2.5) - 6.5).abs() < 1e-15);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
///
/// Every marker, built in or declared, also evaluates a single open span in any dimension D, with
/// `eval_span(&points, tau)` for k + 1 points of type `[f64; D]` and τ from 0 to 1.
#[macro_export]
macro_rules! basis {
    ($($arguments:tt)*) => {
        $crate::__private::basis! { [$crate] $($arguments)* }
    };
}

/// What generated code relies on. No part of it is a promise.
#[doc(hidden)]
pub mod __private {
    pub use knotsmith_macros::basis;

    pub use crate::spline::private::*;
}
