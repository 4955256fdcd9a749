//! Tables as text: for a terminal, a paper or a program. This is `knotsmith matrix`.
//!
//! ```
//! use knotsmith_generator::View;
//! use knotsmith_generator::text::{Family, Format, Listing};
//!
//! let listing = Listing::new(Family::Open, 2, View::default())?;
//! let source = listing.display(Format::Rust)?.to_string();
//! assert!(source.contains("pub const OPEN_2: [[f64; 3]; 3] = ["));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod caption;
mod grid;
mod json;
mod prose;
pub(crate) mod scalar;
pub(crate) mod source;

use std::fmt;

use crate::{Basis, ClampedSpan, Error, Powers, Rational, Table, View};

/// Which basis, or bases, to print.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Family {
    /// [`Basis::open`].
    Open,
    /// Span `span`, counted from 0, of a clamped spline with `points` control points.
    Clamped { points: usize, span: usize },
    /// All k² tables of clamped splines, each with its condition, in the order of [`ClampedSpan::all`].
    AllClamped,
    /// [`Basis::bezier`].
    Bezier,
    /// [`Basis::from_knots`] with these `knots` and this `span`.
    Knots { knots: Vec<Rational>, span: usize },
    /// [`Basis::hermite`].
    Hermite,
    /// [`Basis::catmull_rom`].
    CatmullRom,
}

impl Family {
    /// The name on the command line and in JSON, such as `catmull-rom`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Clamped { .. } | Self::AllClamped => "clamped",
            Self::Bezier => "bezier",
            Self::Knots { .. } => "knots",
            Self::Hermite => "hermite",
            Self::CatmullRom => "catmull-rom",
        }
    }
}

/// The language that a [`Listing`] is printed in.
///
/// The first four are exact. In the others each entry evaluates to the `f64` nearest to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Columns of fractions under `#` comments.
    #[default]
    Text,
    /// One JSON document, with fractions as strings.
    Json,
    /// A `bmatrix` of integers over their common denominator. It needs `amsmath`.
    Latex,
    /// A pipe table of fractions with its rows and columns labelled.
    Markdown,
    /// A `pub const` array of `f64`.
    Rust,
    /// A `static const` array of `double`, for C and C++.
    C,
    /// A list of lists of floats.
    Python,
    /// A matrix for MATLAB and Octave.
    Matlab,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Json,
        Self::Latex,
        Self::Markdown,
        Self::Rust,
        Self::C,
        Self::Python,
        Self::Matlab,
    ];

    /// The name on the command line, such as `latex`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Latex => "latex",
            Self::Markdown => "markdown",
            Self::Rust => "rust",
            Self::C => "c",
            Self::Python => "python",
            Self::Matlab => "matlab",
        }
    }

    fn syntax(self) -> Option<&'static source::Syntax> {
        match self {
            Self::Text | Self::Json | Self::Latex | Self::Markdown => None,
            Self::Rust => Some(&source::RUST),
            Self::C => Some(&source::C),
            Self::Python => Some(&source::PYTHON),
            Self::Matlab => Some(&source::MATLAB),
        }
    }
}

/// The tables of a [`Family`] at one degree and in one [`View`], ready to print.
#[derive(Clone, Debug)]
pub struct Listing {
    family: Family,
    degree: usize,
    view: View,
    /// The kind of span of each table; empty unless the family is clamped.
    kinds: Vec<ClampedSpan>,
    /// The others are derived as they are printed: at degree 25 there are 625 of them.
    first: Table,
}

/// One table of a listing.
struct Entry {
    table: Table,
    kind: Option<ClampedSpan>,
}

impl Listing {
    /// Checks that the family has this view at this degree.
    ///
    /// # Errors
    /// As the family's constructor on [`Basis`], and as [`View::table`].
    pub fn new(family: Family, degree: usize, mut view: View) -> Result<Self, Error> {
        let kinds = match family {
            Family::Clamped { points, span } => vec![ClampedSpan::new(degree, points, span)?],
            Family::AllClamped => ClampedSpan::all(degree)?,
            _ => Vec::new(),
        };
        let basis = match &family {
            Family::Open => Basis::open(degree)?,
            Family::Clamped { .. } | Family::AllClamped => Basis::clamped(kinds[0]),
            Family::Bezier => Basis::bezier(degree)?,
            Family::Knots { knots, span } => Basis::from_knots(degree, knots, *span)?,
            Family::Hermite => Basis::hermite(degree)?,
            Family::CatmullRom => Basis::catmull_rom(degree)?,
        };
        if !view.form.has_powers() {
            view.powers = Powers::default();
        }
        Ok(Self {
            first: view.table(&basis)?,
            family,
            degree,
            view,
            kinds,
        })
    }

    /// The tables, in the order and the layout in which they are printed.
    pub fn tables(&self) -> impl Iterator<Item = Table> {
        self.entries().map(|entry| entry.table)
    }

    fn entries(&self) -> impl Iterator<Item = Entry> {
        let first = Entry {
            table: self.first.clone(),
            kind: self.kinds.first().copied(),
        };
        let rest = self.kinds.iter().skip(1).map(|&kind| Entry {
            table: (self.view.table(&Basis::clamped(kind)))
                .expect("the view suited the first table of this degree"),
            kind: Some(kind),
        });
        std::iter::once(first).chain(rest)
    }

    /// The listing in `format`, headed by its convention and the command that prints it. Write it
    /// to a file, or call `to_string`.
    ///
    /// # Errors
    /// If `format` holds floats and an entry is too large for one, which takes very uneven knots.
    pub fn display(&self, format: Format) -> Result<impl fmt::Display + fmt::Debug, Overflow> {
        // Only `Family::Knots` has such entries, and it has one table.
        let overflows = |row: &Vec<f64>| row.iter().any(|entry| entry.is_infinite());
        if format.syntax().is_some() && self.first.to_f64().iter().any(overflows) {
            return Err(Overflow);
        }
        Ok(Printed(self, format))
    }
}

#[derive(Debug)]
struct Printed<'a>(&'a Listing, Format);

impl fmt::Display for Printed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(listing, format) = *self;
        let command = listing.command(format);
        match (format, format.syntax()) {
            (_, Some(syntax)) => source::write(f, listing, &command, syntax),
            (Format::Json, _) => json::write(f, listing, &command),
            (Format::Latex, _) => prose::latex(f, listing, &command),
            (Format::Markdown, _) => prose::markdown(f, listing, &command),
            _ => prose::text(f, listing, &command),
        }
    }
}

/// An entry is too large for an `f64`, so the table can be printed only in an exact [`Format`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overflow;

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "an entry is too large for a 64-bit float; text, json, latex and markdown print it exactly",
        )
    }
}

impl std::error::Error for Overflow {}
