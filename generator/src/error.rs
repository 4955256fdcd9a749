//! Why a table cannot be derived.

use std::fmt;

use crate::{Form, MAX_DEGREE};

/// The most digits, and the largest exponent, that `parse_rational` reads.
pub(crate) const MAX_DIGITS: usize = 100;

pub(crate) fn check_degree(degree: usize) -> Result<(), Error> {
    if degree > MAX_DEGREE {
        return Err(Error::DegreeTooHigh { degree });
    }
    Ok(())
}

/// Why a table cannot be derived.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Error {
    /// `degree` is above [`MAX_DEGREE`].
    DegreeTooHigh { degree: usize },
    /// A Hermite basis matches as many derivatives at either end, so `degree` must be odd.
    HermiteDegree { degree: usize },
    /// A Catmull-Rom basis is cubic, and `degree` is not 3.
    CatmullRomDegree { degree: usize },
    /// There are `found` control points, and one span takes `needed`.
    TooFewPoints { found: usize, needed: usize },
    /// There are `found` knots, and one span takes `needed`.
    TooFewKnots { found: usize, needed: usize },
    /// The knot at `index`, counted from 0, is less than the one before it.
    KnotOutOfOrder { index: usize },
    /// `span` was asked for, of a spline that has `spans`.
    NoSuchSpan { span: usize, spans: usize },
    /// `span` lies between two equal knots.
    EmptySpan { span: usize },
    /// The knots around a span need more than `limit` digits over their common denominator.
    KnotsTooFine { limit: usize },
    /// A derivative of this `order` leaves nothing of a polynomial of this `degree`.
    DerivativeTooHigh { order: usize, degree: usize },
    /// `form` converts control points, and so has no derivative.
    NoDerivative { form: Form },
    /// `text` is no integer, decimal or fraction.
    NotANumber { text: String },
    /// `text` has too many digits, or too large an exponent.
    NumberTooLong { text: String },
    /// The code for the derivative of this `order` at this `degree` failed its exact check against
    /// the basis. That is a bug in the generator.
    #[non_exhaustive]
    WrongProgram { degree: usize, order: usize },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DegreeTooHigh { degree } => {
                write!(f, "the degree must be at most {MAX_DEGREE}, found {degree}")
            }
            Self::HermiteDegree { degree } => {
                write!(
                    f,
                    "a Hermite basis has an odd degree, such as 3 or 5, found {degree}"
                )
            }
            Self::CatmullRomDegree { degree } => {
                write!(f, "a Catmull-Rom basis has degree 3, found {degree}")
            }
            Self::TooFewPoints { found, needed } => {
                write!(
                    f,
                    "this degree needs at least {needed} control points, found {found}"
                )
            }
            Self::TooFewKnots { found, needed } => {
                write!(
                    f,
                    "this degree needs at least {needed} knots, found {found}"
                )
            }
            Self::KnotOutOfOrder { index } => write!(
                f,
                "knots must not decrease, but knot {index} (counting from 0) is less than the one before it"
            ),
            Self::NoSuchSpan { span, spans } => write!(
                f,
                "there is no span {span}: spans count from 0, and this spline has {spans}"
            ),
            Self::EmptySpan { span } => {
                write!(
                    f,
                    "span {span} lies between two equal knots, so it has no table"
                )
            }
            Self::KnotsTooFine { limit } => write!(
                f,
                "over their common denominator the knots around the span need more than {limit} digits"
            ),
            Self::DerivativeTooHigh { order, degree } => write!(
                f,
                "the derivative must be at most the degree, {degree}, found {order}"
            ),
            Self::NoDerivative { form } => write!(
                f,
                "the {form} form converts control points, so it has no derivative"
            ),
            Self::WrongProgram { degree, order } => write!(
                f,
                "the code for derivative {order} of degree {degree} differs from the basis; please report this bug"
            ),
            Self::NotANumber { text } => write!(
                f,
                "{text:?} is not a number; write an integer, a decimal or a fraction, such as 2, 0.5 or 1/3"
            ),
            Self::NumberTooLong { text } => write!(
                f,
                "{text:?} is too long; a number may have {MAX_DIGITS} digits and an exponent within ±{MAX_DIGITS}"
            ),
        }
    }
}

impl std::error::Error for Error {}
