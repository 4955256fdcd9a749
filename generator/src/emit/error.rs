//! Why an evaluator cannot be written.

use std::fmt;

use super::{Language, MAX_DIMENSION, Scalar};

/// Why an evaluator cannot be written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Error {
    /// Its table cannot be derived.
    Table(crate::Error),
    /// `name` is not an ASCII letter or underscore followed by more of those or digits.
    NotAnIdentifier { name: String },
    /// `name` is reserved in `language`.
    Keyword { name: String, language: Language },
    /// `language` has no type for `scalar`.
    NoSuchScalar { language: Language, scalar: Scalar },
    /// `dimension` is not from 1 to 256.
    #[non_exhaustive]
    BadDimension { dimension: usize },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Table(error) => error.fmt(f),
            Self::NotAnIdentifier { name } => write!(
                f,
                "the name {name:?} is not an identifier; use ASCII letters, digits and underscores, and no digit first"
            ),
            Self::Keyword { name, language } => write!(
                f,
                "the name {name:?} is a keyword of {}, not an identifier; choose another",
                language.dialect().title
            ),
            Self::BadDimension { dimension } => write!(
                f,
                "the dimension must be from 1 to {MAX_DIMENSION}, found {dimension}"
            ),
            Self::NoSuchScalar { language, scalar } => write!(
                f,
                "{} has no {} type; its evaluator computes in f64",
                language.dialect().title,
                scalar.name()
            ),
        }
    }
}

impl std::error::Error for Error {}
