//! Evaluation, written once for every curve type.

pub(crate) mod batch;
pub(crate) mod controlled;
pub(crate) mod piecewise;
pub(crate) mod polynomial;
pub(crate) mod recursion;
mod run;
pub(crate) mod simd;
pub(crate) mod single;
