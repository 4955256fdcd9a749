//! Cells in aligned columns.

use crate::{Rational, Table};

/// Each entry of `table` in lowest terms, as `cell` writes it.
pub(super) fn cells(table: &Table, cell: impl Fn(&Rational) -> String) -> Vec<Vec<String>> {
    let rows = table.to_rationals();
    rows.iter()
        .map(|row| row.iter().map(&cell).collect())
        .collect()
}

/// A line for each row, its cells parted by `separator` and aligned to the right.
pub(super) fn align(cells: &[Vec<String>], separator: &str) -> Vec<String> {
    let width = |column: usize| cells.iter().map(|row| row[column].len()).max();
    let widths: Vec<_> = (0..cells[0].len()).filter_map(width).collect();
    // Not `{:>width$}`, which panics past 65,535 characters.
    let pad = |(cell, width): (&String, &usize)| " ".repeat(width - cell.len()) + cell;
    let line = |row: &Vec<String>| {
        let padded: Vec<_> = row.iter().zip(&widths).map(pad).collect();
        padded.join(separator)
    };
    cells.iter().map(line).collect()
}
