//! The formats that compilers read, in which every entry evaluates to the nearest `f64`.

use std::fmt;

use super::grid::{align, cells};
use super::{Entry, Listing};
use crate::{Rational, nearest_f64};

/// How a language writes a constant matrix.
pub(super) struct Syntax {
    comment: &'static str,
    doc_comment: &'static str,
    /// What opens a matrix of this name and so many rows and columns.
    open: fn(&str, usize, usize) -> String,
    row: [&'static str; 2],
    close: &'static str,
    /// What makes a float of an integer.
    point: &'static str,
}

pub(super) const RUST: Syntax = Syntax {
    comment: "//",
    doc_comment: "///",
    open: |name, rows, columns| {
        format!("#[rustfmt::skip]\npub const {name}: [[f64; {columns}]; {rows}] = [")
    },
    row: ["[", "],"],
    close: "];",
    point: ".0",
};

pub(super) const C: Syntax = Syntax {
    comment: "//",
    doc_comment: "//",
    open: |name, rows, columns| format!("static const double {name}[{rows}][{columns}] = {{"),
    row: ["{", "},"],
    close: "};",
    point: ".0",
};

pub(super) const PYTHON: Syntax = Syntax {
    comment: "#",
    doc_comment: "#",
    open: |name, _, _| format!("{name} = ["),
    row: ["[", "],"],
    close: "]  # fmt: skip",
    point: ".0",
};

pub(super) const MATLAB: Syntax = Syntax {
    comment: "%",
    doc_comment: "%",
    open: |name, _, _| format!("{name} = ["),
    row: ["", ";"],
    close: "];",
    point: "",
};

pub(super) fn write(
    f: &mut fmt::Formatter<'_>,
    listing: &Listing,
    command: &str,
    syntax: &Syntax,
) -> fmt::Result {
    for line in listing.header(command) {
        writeln!(f, "{} {line}", syntax.comment)?;
    }
    let [left, right] = syntax.row;
    for Entry { table, kind } in listing.entries() {
        writeln!(f, "\n{} {}", syntax.doc_comment, listing.title(kind))?;
        let name = listing.identifier(kind);
        writeln!(f, "{}", (syntax.open)(&name, table.rows(), table.columns()))?;
        for line in align(&cells(&table, |entry| cell(entry, syntax.point)), ", ") {
            writeln!(f, "    {left}{line}{right}")?;
        }
        writeln!(f, "{}", syntax.close)?;
    }
    Ok(())
}

/// The fraction itself where an `f64` holds both of its terms, so that only the division rounds.
/// Otherwise the shortest decimal that reads as the nearest `f64`.
fn cell(entry: &Rational, point: &str) -> String {
    let (numerator, denominator) = (entry.numer(), entry.denom());
    if numerator.bits().max(denominator.bits()) > f64::MANTISSA_DIGITS.into() {
        format!("{:?}", nearest_f64(entry))
    } else if entry.is_integer() {
        format!("{numerator}{point}")
    } else {
        format!("{numerator}{point}/{denominator}{point}")
    }
}
