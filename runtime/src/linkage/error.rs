//! Why factors were refused.

use core::fmt;

/// Why a list of factors is not a chain of revolute joints. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LinkageError {
    /// There is no factor, and so no driving joint.
    Empty,
    /// There are more factors than fit without the `alloc` feature.
    #[non_exhaustive]
    TooManyFactors {
        /// How many fit.
        limit: usize,
    },
    /// A factor holds NaN or infinity, or its axis is too long or too far away for an `f64`.
    #[non_exhaustive]
    NotFinite {
        /// Which factor.
        index: usize,
    },
    /// The real part of a factor has no vector part, so it does not turn.
    #[non_exhaustive]
    ZeroAxis {
        /// Which factor.
        index: usize,
    },
    /// A factor slides along its axis as it turns.
    #[non_exhaustive]
    NotRevolute {
        /// Which factor.
        index: usize,
        /// For `h₀ + d + ε(m₀ + m)`, the larger of `|m₀| / |d|` and `|d · m| / |d|²`: a length.
        slide: f64,
    },
}

impl fmt::Display for LinkageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("a motion needs at least one factor"),
            Self::TooManyFactors { limit } => {
                write!(
                    f,
                    "a motion of more than {limit} factors needs the `alloc` feature"
                )
            }
            Self::NotFinite { index } => {
                write!(
                    f,
                    "the factor at index {index} is not finite, or its axis is beyond the range of an f64"
                )
            }
            Self::ZeroAxis { index } => {
                write!(
                    f,
                    "the factor at index {index} is not a revolute joint: its axis is zero"
                )
            }
            Self::NotRevolute { index, slide } => write!(
                f,
                "the factor at index {index} is not a revolute joint: it slides by {slide:.2e} along its axis; \
                 the dual part must have no scalar part and be perpendicular to the axis"
            ),
        }
    }
}

impl core::error::Error for LinkageError {}
