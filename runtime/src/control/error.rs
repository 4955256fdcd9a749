//! What the control module refuses, and the checks on single numbers.

use core::fmt;

use super::State;

/// Why a gain, limit, state or variance was refused.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ControlError {
    /// A number is NaN or infinite.
    #[non_exhaustive]
    NotFinite {
        /// The argument or field, such as `"kv"` or `"goal.position"`.
        name: &'static str,
        /// What was given.
        value: f64,
    },
    /// A number that may be zero is below it.
    #[non_exhaustive]
    Negative {
        /// The argument or field.
        name: &'static str,
        /// What was given.
        value: f64,
    },
    /// A number that must be above zero is not.
    #[non_exhaustive]
    NotPositive {
        /// The argument or field.
        name: &'static str,
        /// What was given.
        value: f64,
    },
    /// Two numbers are so far apart that an `f64` cannot hold their ratio.
    #[non_exhaustive]
    RatioOutOfRange {
        /// The ratio, such as `"ka / dt"`.
        name: &'static str,
        /// What was given for its numerator.
        numerator: f64,
        /// What was given for its denominator.
        denominator: f64,
    },
    /// The goal moves faster than the profile can.
    #[non_exhaustive]
    UnreachableGoal {
        /// The goal's velocity.
        velocity: f64,
        /// The profile's top speed.
        max_velocity: f64,
    },
    /// A move's time, distance or speed is too near the end of `f64`'s range; see
    /// [`Plan`](super::Plan#range).
    #[non_exhaustive]
    MoveOutOfRange {
        /// Where the move starts.
        start: State,
        /// Where it should end.
        goal: State,
    },
    /// A variance is negative or NaN, or both are infinite.
    #[non_exhaustive]
    BadVariances {
        /// The place on the diagonal, counted from 0; `None` for a scalar gain.
        index: Option<usize>,
        /// The process variance.
        q: f64,
        /// The measurement variance.
        r: f64,
    },
}

impl fmt::Display for ControlError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotFinite { name, value } => write!(f, "{name} must be finite, found {value:?}"),
            Self::Negative { name, value } => {
                write!(f, "{name} must be 0 or more, found {value:?}")
            }
            Self::NotPositive { name, value } => {
                write!(f, "{name} must be more than 0, found {value:?}")
            }
            Self::RatioOutOfRange {
                name,
                numerator,
                denominator,
            } => write!(
                f,
                "{name} is outside the range of f64: {numerator:?} / {denominator:?}"
            ),
            Self::UnreachableGoal {
                velocity,
                max_velocity,
            } => write!(
                f,
                "the goal's velocity {velocity:?} cannot be reached: the top speed is {max_velocity:?}"
            ),
            Self::MoveOutOfRange { start, goal } => write!(
                f,
                "the move from position {:?}, velocity {:?} to position {:?}, velocity {:?} \
                 needs a time, distance or speed too large for f64",
                start.position, start.velocity, goal.position, goal.velocity
            ),
            Self::BadVariances { index, q, r } => {
                write!(
                    f,
                    "variances must be 0 or more and not both infinite, found q = {q:?} and r = {r:?}"
                )?;
                index.map_or(Ok(()), |index| write!(f, " at index {index}"))
            }
        }
    }
}

impl core::error::Error for ControlError {}

pub(super) fn finite(name: &'static str, value: f64) -> Result<(), ControlError> {
    if !value.is_finite() {
        return Err(ControlError::NotFinite { name, value });
    }
    Ok(())
}

pub(super) fn not_negative(name: &'static str, value: f64) -> Result<(), ControlError> {
    finite(name, value)?;
    if value < 0.0 {
        return Err(ControlError::Negative { name, value });
    }
    Ok(())
}

pub(super) fn positive(name: &'static str, value: f64) -> Result<(), ControlError> {
    finite(name, value)?;
    if value <= 0.0 {
        return Err(ControlError::NotPositive { name, value });
    }
    Ok(())
}

/// `numerator / denominator`, provided that it is `usable`.
pub(super) fn ratio(
    name: &'static str,
    numerator: f64,
    denominator: f64,
    usable: impl Fn(f64) -> bool,
) -> Result<f64, ControlError> {
    let quotient = numerator / denominator;
    if !usable(quotient) {
        return Err(ControlError::RatioOutOfRange {
            name,
            numerator,
            denominator,
        });
    }
    Ok(quotient)
}
