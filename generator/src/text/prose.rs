//! The formats that people read: plain text, LaTeX and Markdown.

use std::fmt;

use num_bigint::BigInt;
use num_traits::One;

use super::grid::{align, cells};
use super::{Entry, Listing};
use crate::Rational;

/// The most columns that amsmath allows a matrix unless told otherwise.
const AMSMATH_COLUMNS: usize = 10;

pub(super) fn text(f: &mut fmt::Formatter<'_>, listing: &Listing, command: &str) -> fmt::Result {
    for line in listing.header(command) {
        writeln!(f, "# {line}")?;
    }
    for Entry { table, kind } in listing.entries() {
        writeln!(f, "\n# {}", listing.title(kind))?;
        for line in align(&cells(&table, Rational::to_string), "  ") {
            writeln!(f, "{line}")?;
        }
    }
    Ok(())
}

pub(super) fn latex(f: &mut fmt::Formatter<'_>, listing: &Listing, command: &str) -> fmt::Result {
    for line in listing.header(command) {
        writeln!(f, "% {line}")?;
    }
    let columns = listing.first.table.columns();
    if columns > AMSMATH_COLUMNS {
        // The counter is global, so the document's own larger matrices must keep their room.
        writeln!(
            f,
            r"\ifnum\value{{MaxMatrixCols}}<{columns} \setcounter{{MaxMatrixCols}}{{{columns}}}\fi"
        )?;
    }
    for Entry { table, kind } in listing.entries() {
        writeln!(f, "\n% {}", listing.title(kind))?;
        write!(f, "\\[\n{} = ", listing.symbol())?;
        if !table.denominator().is_one() {
            write!(f, r"\frac{{1}}{{{}}} ", table.denominator())?;
        }
        let integers: Vec<Vec<_>> = (table.numerators().iter())
            .map(|row| row.iter().map(BigInt::to_string).collect())
            .collect();
        let rows = align(&integers, " & ").join(" \\\\\n  ");
        write!(f, "\\begin{{bmatrix}}\n  {rows}\n\\end{{bmatrix}}")?;
        if let Some(kind) = kind {
            write!(f, r" \quad \text{{{kind}}}")?;
        }
        writeln!(f, "\n\\]")?;
    }
    Ok(())
}

pub(super) fn markdown(
    f: &mut fmt::Formatter<'_>,
    listing: &Listing,
    command: &str,
) -> fmt::Result {
    for line in listing.header(command) {
        writeln!(f, "{line}")?;
    }
    let (rows, columns) = listing.axes();
    for Entry { table, kind } in listing.entries() {
        let mut grid = cells(&table, Rational::to_string);
        for (row, label) in grid.iter_mut().zip(&rows.labels) {
            row.insert(0, label.clone());
        }
        let corner = [listing.symbol().to_string()];
        grid.insert(0, [&corner[..], &columns.labels].concat());
        grid.insert(1, vec!["--:".to_owned(); table.columns() + 1]);
        writeln!(f, "\n{}\n", listing.title(kind))?;
        for line in align(&grid, " | ") {
            writeln!(f, "| {line} |")?;
        }
    }
    Ok(())
}
