//! Polynomials in one parameter with exact coefficients. Only a rounded decimal brings an error in.

mod fraction;
mod mix;
mod number;
mod weight;

pub use mix::{Mix, Point};
pub use number::Number;
pub use weight::Weight;
