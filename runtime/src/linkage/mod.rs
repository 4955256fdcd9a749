//! Rational motions of chains of revolute joints.
//!
//! A [`RationalMotion`] is the curve `C(t) = (t − h₁)…(t − hₙ)` in the dual quaternions. Each
//! factor is a turn about one joint's axis, and the one parameter t drives them all.

mod error;
mod joint;
mod joints;
mod motion;
#[cfg(feature = "serde")]
mod stored;

pub use error::LinkageError;
pub use motion::RationalMotion;
