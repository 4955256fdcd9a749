//! Why two sets could not be aligned.

use core::fmt;

/// Why two sets of vectors or points could not be aligned. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum AlignError {
    /// There is not one target, or one weight, for each vector of `from`.
    #[non_exhaustive]
    WrongLength {
        /// Which list is at fault, in words.
        what: &'static str,
        /// Its length.
        found: usize,
        /// The length of `from`.
        expected: usize,
    },
    /// A vector holds NaN or infinity.
    #[non_exhaustive]
    NotFinite {
        /// Which pair.
        index: usize,
    },
    /// A weight is negative, NaN or infinite.
    #[non_exhaustive]
    BadWeight {
        /// Which weight.
        index: usize,
        /// Its value.
        weight: f64,
    },
    /// More than one rotation fits best, to within rounding.
    NotUnique,
    /// The three vectors of the closed form lie in one plane.
    Coplanar,
    /// The two triples of the closed form differ in lengths, angles or handedness.
    NotCongruent,
    /// The translation or the scale does not fit in an `f64`.
    OutOfRange,
}

impl fmt::Display for AlignError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongLength { what, found, expected } => write!(f, "expected {expected} {what}, found {found}"),
            Self::NotFinite { index } => write!(f, "the pair at index {index} holds NaN or infinity"),
            Self::BadWeight { index, weight } => {
                write!(f, "the weight at index {index} is {weight:?}; it must be finite and not negative")
            }
            Self::NotUnique => f.write_str(
                "no one rotation fits best: a set lies on one line, or is a symmetric mirror image of the other",
            ),
            Self::Coplanar => f.write_str("the three vectors lie in one plane; `Rotation::align` needs only two"),
            Self::NotCongruent => {
                f.write_str("no rotation takes the one triple to the other; `Rotation::align` finds the nearest")
            }
            Self::OutOfRange => f.write_str("the translation or the scale does not fit in an f64"),
        }
    }
}

impl core::error::Error for AlignError {}
