//! Exact B-spline and Bézier matrices, derived from the Cox–de Boor recursion.
//!
//! A span of a spline of degree k is `b(τ) = P·M·L` with τ in [0, 1]: `P` is the row of its k + 1
//! control points, `L` the column τᵏ, …, τ, 1, and `M` a [`Table`] of fractions with a row per
//! control point and a column per power, highest first. A [`Basis`] derives `M`, and from it the
//! cumulative form, the conversions to and from Bézier points, derivatives and Gram matrices.
//! Nothing is rounded until you ask for floats, and then each entry is rounded once.
//!
//! ```
//! use knotsmith_generator::Basis;
//!
//! let cubic = Basis::open(3)?;
//! assert_eq!(cubic.matrix().entry(1, 3).to_string(), "2/3");
//! assert_eq!(cubic.cumulative().to_f64()[1][3], 5.0 / 6.0);
//! # Ok::<(), knotsmith_generator::Error>(())
//! ```

mod basis;
mod clamped;
mod cox_de_boor;
#[cfg(feature = "text")]
pub mod emit;
mod error;
mod family;
mod form;
mod gcd;
mod hermite;
mod number;
mod program;
mod table;
#[cfg(feature = "text")]
pub mod text;
mod tokens;
mod view;

pub use basis::Basis;
pub use clamped::ClampedSpan;
pub use error::Error;
#[doc(hidden)]
pub use family::Family;
pub use form::Form;
/// The integers of a [`Table`] and of a [`Rational`].
pub use num_bigint::BigInt;
pub use number::{nearest_f32, nearest_f64, parse_rational};
#[doc(hidden)]
pub use program::Program;
pub use table::Table;
pub use view::{Powers, View};

/// An exact fraction, of num-rational 0.4. [`parse_rational`] reads one from text.
pub type Rational = num_rational::BigRational;

/// The highest degree that the generator derives.
pub const MAX_DEGREE: usize = 25;
