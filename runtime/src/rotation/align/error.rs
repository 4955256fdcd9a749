//! Why two sets could not be aligned.

use core::fmt;

/// Why two sets of vectors or points could not be aligned. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum AlignError {
    /// The two sets differ in size.
    #[non_exhaustive]
    LengthMismatch {
        /// The size of the set that is moved.
        from: usize,
        /// The size of the set that it should meet.
        to: usize,
    },
    /// There is not one weight a pair.
    #[non_exhaustive]
    WeightCount {
        /// How many weights there are.
        weights: usize,
        /// How many pairs there are.
        pairs: usize,
    },
    /// A vector holds NaN or infinity.
    #[non_exhaustive]
    NotFinite {
        /// Which pair.
        index: usize,
    },
    /// A weight is negative, NaN or infinite.
    #[non_exhaustive]
    Weight {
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
            Self::LengthMismatch { from, to } => write!(f, "cannot pair {from} vectors with {to}"),
            Self::WeightCount { weights, pairs } => write!(f, "there are {weights} weights for {pairs} pairs"),
            Self::NotFinite { index } => write!(f, "the pair at index {index} holds NaN or infinity"),
            Self::Weight { index, weight } => {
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
