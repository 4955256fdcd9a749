//! Why a value or a text was refused.

use core::fmt;

/// Why numbers do not describe a direction, a rotation or a pose.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum RotationError {
    /// An input is NaN or infinite.
    NotFinite,
    /// An axis or a direction is the zero vector.
    ZeroVector,
    /// A quaternion, or the real part of a dual quaternion, is zero.
    ZeroQuaternion,
    /// The matrix is orthogonal, but has determinant −1.
    Mirror,
    /// The matrix scales or shears.
    #[non_exhaustive]
    NotOrthogonal {
        /// The largest entry of `|M Mᵀ − I|`.
        deviation: f64,
        /// The largest that is accepted.
        tolerance: f64,
    },
    /// A number that should lie in [0, 1] does not.
    #[non_exhaustive]
    NotInUnitInterval {
        /// The number.
        value: f64,
    },
    /// The result is too large for an `f64`.
    Overflow,
}

impl fmt::Display for RotationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite => f.write_str("an input is NaN or infinite"),
            Self::ZeroVector => f.write_str("the zero vector has no direction"),
            Self::ZeroQuaternion => f.write_str("the quaternion is zero"),
            Self::Mirror => f.write_str("the matrix is a mirror: its determinant is negative"),
            Self::NotOrthogonal {
                deviation,
                tolerance,
            } => write!(
                f,
                "the matrix is not a rotation: its rows are {deviation:.2e} from orthonormal, \
                 and at most {tolerance:e} is accepted"
            ),
            Self::NotInUnitInterval { value } => write!(f, "{value:?} is not between 0 and 1"),
            Self::Overflow => f.write_str("the result is too large for an f64"),
        }
    }
}

impl core::error::Error for RotationError {}

/// Why text is not a vector, a quaternion, a rotation or an Euler sequence.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ParseError {
    /// There are too few or too many fields.
    #[non_exhaustive]
    WrongLength {
        /// How many fields the text has.
        found: usize,
        /// How many the type has.
        expected: usize,
    },
    /// A field is not a finite number.
    #[non_exhaustive]
    BadNumber {
        /// Which field, from 0.
        index: usize,
    },
    /// A quaternion does not begin with `wxyz` or `xyzw`.
    MissingOrder,
    /// The text is not one of the 24 Euler sequences.
    BadSequence,
    /// The numbers were read, but are not a rotation.
    Rotation(RotationError),
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongLength { found, expected } => write!(
                f,
                "expected {expected} numbers, all separated by commas or all by spaces; found {found}"
            ),
            Self::BadNumber { index } => write!(f, "the field at index {index} is not a finite number"),
            Self::MissingOrder => f.write_str(
                "a quaternion must state its order, as in `wxyz(1, 0, 0, 0)` or `xyzw(0, 0, 0, 1)`",
            ),
            Self::BadSequence => f.write_str(
                "an Euler sequence is three of X, Y and Z (body axes) or of x, y and z (fixed axes), \
                 with no axis twice in a row",
            ),
            Self::Rotation(error) => write!(f, "not a rotation: {error}"),
        }
    }
}

impl core::error::Error for ParseError {}
