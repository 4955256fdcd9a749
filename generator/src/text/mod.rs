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

pub use crate::family::Family;
use crate::{ClampedSpan, Error, Powers, Table, View};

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
    /// The others are derived as they are printed.
    first: Entry,
}

/// One table of a listing.
#[derive(Clone, Debug)]
struct Entry {
    table: Table,
    kind: Option<ClampedSpan>,
}

impl Listing {
    /// Checks that the family has this view at this degree.
    ///
    /// # Errors
    /// As the family's constructor on [`Basis`](crate::Basis), and as [`View::table`].
    pub fn new(family: Family, degree: usize, mut view: View) -> Result<Self, Error> {
        let (basis, kind) = family.bases(degree)?.next().expect("a family has a basis");
        if !view.form.has_powers() {
            view.powers = Powers::default();
        }
        Ok(Self {
            first: Entry {
                table: view.table(&basis)?,
                kind,
            },
            family,
            degree,
            view,
        })
    }

    /// The tables, in the order and the layout in which they are printed.
    pub fn tables(&self) -> impl Iterator<Item = Table> {
        self.entries().map(|entry| entry.table)
    }

    fn entries(&self) -> impl Iterator<Item = Entry> {
        let checked = "the family and the view gave the first table";
        // Deriving a single table again would double the time of the slowest listings.
        let all = (self.family == Family::AllClamped).then(|| self.family.bases(self.degree));
        let rest = all.into_iter().flatten().flatten().skip(1);
        std::iter::once(self.first.clone()).chain(rest.map(move |(basis, kind)| {
            let table = self.view.table(&basis).expect(checked);
            Entry { table, kind }
        }))
    }

    /// The listing in `format`, headed by its convention and the command that prints it. Write it
    /// to a file, or call `to_string`.
    ///
    /// # Errors
    /// If `format` holds floats and an entry is too large for one, which takes very uneven knots.
    pub fn display(&self, format: Format) -> Result<impl fmt::Display + fmt::Debug, Overflow> {
        // Only `Family::Knots` has such entries, and it has one table.
        let overflows = |row: &Vec<f64>| row.iter().any(|entry| entry.is_infinite());
        if format.syntax().is_some() && self.first.table.to_f64().iter().any(overflows) {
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
