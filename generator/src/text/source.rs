//! The formats that compilers read, in which every entry evaluates to the nearest `f64`.

use std::fmt;

use super::grid::{align, cells};
use super::scalar::Scalar;
use super::{Entry, Listing};
use crate::Table;

/// How a language writes a constant matrix.
pub(crate) struct Syntax {
    comment: &'static str,
    doc_comment: &'static str,
    /// What opens a matrix of this name and so many rows and columns.
    open: fn(&str, usize, usize) -> String,
    row: [&'static str; 2],
    close: &'static str,
    /// What makes a float of an integer.
    point: &'static str,
}

pub(crate) const RUST: Syntax = Syntax {
    comment: "//",
    doc_comment: "///",
    open: |name, rows, columns| {
        format!("#[rustfmt::skip]\npub const {name}: [[f64; {columns}]; {rows}] = [")
    },
    row: ["[", "],"],
    close: "];",
    point: ".0",
};

pub(crate) const C: Syntax = Syntax {
    comment: "//",
    doc_comment: "//",
    open: |name, rows, columns| format!("static const double {name}[{rows}][{columns}] = {{"),
    row: ["{", "},"],
    close: "};",
    point: ".0",
};

pub(crate) const PYTHON: Syntax = Syntax {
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

impl Syntax {
    /// The lines between a matrix's opening and its close. `suffix` ends every literal.
    pub(crate) fn rows(&self, table: &Table, scalar: Scalar, suffix: &str) -> String {
        let [left, right] = self.row;
        let cells = cells(table, |entry| scalar.literal(entry, self.point, suffix));
        let lines = align(&cells, ", ").join(&format!("{right}\n    {left}"));
        format!("    {left}{lines}{right}")
    }
}

pub(super) fn write(
    f: &mut fmt::Formatter<'_>,
    listing: &Listing,
    command: &str,
    syntax: &Syntax,
) -> fmt::Result {
    for line in listing.header(command) {
        writeln!(f, "{} {line}", syntax.comment)?;
    }
    for Entry { table, kind } in listing.entries() {
        writeln!(f, "\n{} {}", syntax.doc_comment, listing.title(kind))?;
        let name = listing.identifier(kind);
        writeln!(f, "{}", (syntax.open)(&name, table.rows(), table.columns()))?;
        writeln!(f, "{}", syntax.rows(&table, Scalar::F64, ""))?;
        writeln!(f, "{}", syntax.close)?;
    }
    Ok(())
}
