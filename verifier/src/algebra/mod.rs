//! Polynomials in one parameter, whose coefficients know how far rounding may have moved them.

mod mix;
mod number;
mod weight;

pub use mix::{Mix, Point};
pub use number::Number;
pub use weight::Weight;
