//! Why a path cannot be timed.

use core::fmt;

/// Why a path cannot be timed. Axes count from 0, and a `parameter` is a time of the path itself.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum TimingError {
    /// The limit `name`, of `axis` if it is for one, is `value`: NaN, zero or negative.
    #[non_exhaustive]
    BadLimit {
        name: &'static str,
        axis: Option<usize>,
        value: f64,
    },
    /// The start or end speed, as `name` says, is `value`: negative or not finite.
    #[non_exhaustive]
    BadSpeed { name: &'static str, value: f64 },
    /// There are `found` of the limits `name`, and the path has `expected` axes.
    #[non_exhaustive]
    WrongLength {
        name: &'static str,
        found: usize,
        expected: usize,
    },
    /// Neither the speed nor the acceleration of `axis` has a limit.
    #[non_exhaustive]
    NoLimit { axis: usize },
    /// The path jumps by `distance` at `parameter`.
    #[non_exhaustive]
    Jump { parameter: f64, distance: f64 },
    /// From the start `speed` the limits cannot be kept at `parameter`. They can from `greatest`.
    #[non_exhaustive]
    StartTooFast {
        speed: f64,
        greatest: f64,
        parameter: f64,
    },
    /// The end `speed` cannot be reached. The limits at `parameter` leave at most `greatest`.
    #[non_exhaustive]
    EndTooFast {
        speed: f64,
        greatest: f64,
        parameter: f64,
    },
    /// Near `parameter` the limits and the path's size are so far apart that floats cannot hold
    /// the motion.
    #[non_exhaustive]
    OutOfRange { parameter: f64 },
    /// The duration did not settle. The most time is lost near `parameter`.
    #[non_exhaustive]
    NotConverged { parameter: f64 },
}

impl TimingError {
    /// The error for a speed that cannot be met at the start (0) or the end (1).
    pub(super) fn too_fast(end: usize, speed: f64, greatest: f64, parameter: f64) -> Self {
        match end {
            0 => Self::StartTooFast {
                speed,
                greatest,
                parameter,
            },
            _ => Self::EndTooFast {
                speed,
                greatest,
                parameter,
            },
        }
    }
}

impl fmt::Display for TimingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::BadLimit { name, axis, value } => {
                write!(f, "the limit on {name}")?;
                if let Some(axis) = axis {
                    write!(f, " of axis {axis}")?;
                }
                write!(f, " must be positive, found {value:?}")
            }
            Self::BadSpeed { name, value } => {
                write!(
                    f,
                    "the {name} must be finite and not negative, found {value:?}"
                )
            }
            Self::WrongLength {
                name,
                found,
                expected,
            } => write!(
                f,
                "give one limit on {name} for each axis: the path has {expected} axes, and there are {found} limits"
            ),
            Self::NoLimit { axis } => write!(
                f,
                "nothing limits axis {axis}; give it a limit on speed or on acceleration"
            ),
            Self::Jump {
                parameter,
                distance,
            } => write!(
                f,
                "the path jumps by {distance:?} at its parameter {parameter:?}, which no motion can follow"
            ),
            Self::StartTooFast {
                speed,
                greatest,
                parameter,
            } => write!(
                f,
                "from a start speed of {speed:?} the limits cannot be kept at the path's parameter \
                 {parameter:?}; the greatest start speed that keeps them is {greatest:?}"
            ),
            Self::EndTooFast {
                speed,
                greatest,
                parameter,
            } => write!(
                f,
                "an end speed of {speed:?} cannot be reached: the speed possible at the path's \
                 parameter {parameter:?} leaves at most {greatest:?}"
            ),
            Self::OutOfRange { parameter } => write!(
                f,
                "near the path's parameter {parameter:?} the limits and the path's size are too far \
                 apart for floats; use other units"
            ),
            Self::NotConverged { parameter } => write!(
                f,
                "the least duration did not settle near the path's parameter {parameter:?}"
            ),
        }
    }
}

impl core::error::Error for TimingError {}
