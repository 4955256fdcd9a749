//! Self-contained evaluators of uniform B-splines in C, Python and Rust. This is `knotsmith emit`.
//!
//! ```
//! use knotsmith_generator::emit::{Evaluator, Language, Scalar};
//!
//! let source = Evaluator::new(Language::C, 5, Scalar::F32, "arm")?.to_string();
//! assert!(source.contains("int arm_clamped(const float *points,"));
//! # Ok::<(), knotsmith_generator::emit::Error>(())
//! ```
//!
//! An evaluator holds one table: the [centred](Basis::centred) matrix of the open spline, which also
//! serves a clamped spline away from its ends. For the k − 1 spans at either end it runs the
//! Cox–de Boor recursion, because their k² tables would hold over 400,000 numbers at degree 25.

mod c;
mod error;
mod name;
mod python;
mod rust;
mod span;

use std::fmt;

pub use error::Error;

pub use crate::text::scalar::Scalar;
use crate::{Basis, Table};
use name::Name;
use span::{Function, Span};

/// The most coordinates of a straight-line function, whose text grows with each.
const MAX_DIMENSION: usize = 256;

/// The language of an [`Evaluator`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// C99 that is also C++. It needs no library, not even libm.
    C,
    /// Python 3.9 or later, with only its standard library.
    Python,
    /// Rust 1.81 or later, with only `core`. It can be a module's file or be `include!`d.
    Rust,
}

impl Language {
    /// Every language.
    pub const ALL: &[Self] = &[Self::C, Self::Python, Self::Rust];

    /// The name on the command line, such as `python`.
    pub fn name(self) -> &'static str {
        self.dialect().name
    }

    fn dialect(self) -> &'static Dialect {
        match self {
            Self::C => &c::DIALECT,
            Self::Python => &python::DIALECT,
            Self::Rust => &rust::DIALECT,
        }
    }
}

/// All that the generator knows of a language.
struct Dialect {
    name: &'static str,
    /// Its name in a message.
    title: &'static str,
    /// Parted by spaces.
    keywords: &'static str,
    scalars: &'static [Scalar],
    /// The evaluator's source, with `${key}` for what varies.
    template: &'static str,
    /// What starts a line of the header.
    comment: &'static str,
    /// The straight-line functions, in parts.
    functions: fn(&Evaluator) -> Vec<Function<'_>>,
    /// The source of one of them.
    definition: fn(&Function<'_>, &Evaluator) -> String,
    /// What stands for the keys that are the language's own.
    value: fn(&Evaluator, &str) -> Option<String>,
}

/// The source of `{name}_open` and `{name}_clamped`, which evaluate a uniform B-spline of one
/// degree, or any of its derivatives. Write it to a file, or call `to_string`.
#[derive(Clone, Debug)]
pub struct Evaluator {
    language: Language,
    degree: usize,
    scalar: Scalar,
    name: Name,
    centred: Table,
    span: Option<Span>,
}

impl Evaluator {
    /// An evaluator that computes in `scalar`, and whose items all start with `name`, so that
    /// several can share a program.
    ///
    /// # Errors
    /// If the degree is above [`MAX_DEGREE`](crate::MAX_DEGREE), if `name` is no ASCII identifier
    /// or is a keyword of the language, or if the language lacks the scalar.
    pub fn new(
        language: Language,
        degree: usize,
        scalar: Scalar,
        name: &str,
    ) -> Result<Self, Error> {
        if !language.dialect().scalars.contains(&scalar) {
            return Err(Error::NoSuchScalar { language, scalar });
        }
        Ok(Self {
            name: Name::new(name, language)?,
            centred: Basis::open(degree).map_err(Error::Table)?.centred(),
            language,
            degree,
            scalar,
            span: None,
        })
    }

    /// Adds `{name}_span`, `{name}_span_d1` and `{name}_span_d2`: one open span of points with
    /// `dimension` coordinates, and its derivatives by τ, with no loop, branch, division or table.
    /// The file's header then bounds their rounding error.
    ///
    /// # Errors
    /// If `dimension` is not from 1 to 256.
    pub fn with_dimension(mut self, dimension: usize) -> Result<Self, Error> {
        if !(1..=MAX_DIMENSION).contains(&dimension) {
            return Err(Error::BadDimension { dimension });
        }
        self.span = Some(Span::new(self.degree, dimension).map_err(Error::Table)?);
        Ok(self)
    }

    /// The number of coordinates in the straight-line functions; 0 without them.
    fn dimension(&self) -> usize {
        self.span.as_ref().map_or(0, |span| span.dimension)
    }

    /// What stands for `${key}` in the language's template.
    fn value(&self, key: &str) -> String {
        let dialect = self.language.dialect();
        match key {
            "command" => format!(
                "knotsmith emit --degree {} --lang {} --scalar {} --name {}",
                self.degree,
                self.language.name(),
                self.scalar.name(),
                self.name
            ),
            "dim_option" if self.span.is_none() => String::new(),
            "dim_option" => format!(" --dim {}", self.dimension()),
            "contract" => self.span_contract(dialect.comment),
            "span_definitions" => ((dialect.functions)(self).iter())
                .map(|function| (dialect.definition)(function, self))
                .collect(),
            "degree" => self.degree.to_string(),
            "order" => (self.degree + 1).to_string(),
            "name" => self.name.to_string(),
            "NAME" => self.name.to_upper_case(),
            // Under half an ulp of the largest float, so that taking it from any other is finite.
            "safe" if self.scalar == Scalar::F32 => "1e30".into(),
            "safe" => "1e290".into(),
            _ => (dialect.value)(self, key).expect("the template's keys are known"),
        }
    }
}

impl fmt::Display for Evaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.language.dialect().template;
        while let Some((text, tail)) = rest.split_once("${")
            && let Some((key, tail)) = tail.split_once('}')
        {
            write!(f, "{text}{}", self.value(key))?;
            rest = tail;
        }
        f.write_str(rest)
    }
}
