//! The rows of a table, and the numbers in them.

use std::borrow::Cow;

use super::split::{Cells, Line, Lines, Splitter};
use super::{Mark, Separator, Table};
use crate::message::{Parts, quoted};
use crate::{Error, Result};

/// A table's rows, each lent in turn.
pub struct Rows<'a> {
    lines: Lines<'a>,
    splitter: Splitter,
    row: Row<'a>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(table: &'a Table<'a>) -> Self {
        Self {
            lines: table.data.clone(),
            splitter: Splitter::new(table.separator, table.wrapped),
            row: Row {
                table,
                line: 0,
                cells: Vec::new(),
            },
        }
    }

    /// The bytes that are yet to be read.
    pub(super) fn left(&self) -> usize {
        self.lines.left()
    }

    pub fn next(&mut self) -> Result<Option<&Row<'a>>> {
        let holds_cells = |line: &Line| {
            line.text.starts_with(|c: char| c.is_ascii_digit())
                || (!line.is_empty() && line.comment().is_none())
        };
        let Some(line) = self.lines.find(holds_cells) else {
            return Ok(None);
        };
        let row = &mut self.row;
        row.line = line.number;
        self.splitter.split(line.text, &mut row.cells);
        if !row.fits() && row.table.separator == Separator::Tab {
            row.cells = line.text.split_whitespace().map(Cow::Borrowed).collect();
        }
        if !row.fits() {
            let (found, expected) = (row.cells.len(), row.table.width());
            let fields = if found == 1 { "field" } else { "fields" };
            bail!((row.line) ": found {found} {fields}, expected {expected}");
        }
        Ok(Some(row))
    }
}

/// One row of a table.
pub struct Row<'a> {
    table: &'a Table<'a>,
    pub line: usize,
    cells: Cells<'a>,
}

impl Row<'_> {
    /// Empty cells may follow the last column, and labels at the end may be left off.
    fn fits(&self) -> bool {
        let common = self.cells.len().min(self.table.width());
        self.cells[common..].iter().all(|cell| cell.is_empty())
            && !self.table.numeric[common..].contains(&true)
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The error that a cell has this `fault`, such as "is not a number".
    pub fn error(&self, column: usize, fault: impl Parts) -> Error {
        let (line, place) = (self.line, self.table.describe(column));
        match self.cell(column) {
            "" => message!((line) ", {place}: the cell is empty").into(),
            cell => message!((line) ", {place}: " {quoted(cell)} " " {fault}).into(),
        }
    }

    /// The finite number in a column.
    pub fn number(&self, column: usize) -> Result<f64> {
        let value: f64 = match self.cell(column).parse() {
            Ok(value) if self.table.mark != Some(Mark::Comma) => value,
            _ => self.digits(column)?.parse().unwrap_or(f64::NAN),
        };
        match value.is_finite() {
            true => Ok(value),
            false => Err(self.error(column, "is not a finite number")),
        }
    }

    /// The number in a column, if a spline can take it.
    pub fn coordinate(&self, column: usize) -> Result<f64> {
        match self.number(column)? {
            value @ -1e300..=1e300 => Ok(value),
            _ => Err(self.error(column, "lies beyond ±1e300")),
        }
    }

    /// The number in a column as Rust would write it, with every digit kept.
    pub fn digits(&self, column: usize) -> Result<Cow<'_, str>> {
        let (cell, mark) = (self.cell(column), self.table.mark.unwrap_or(Mark::Point));
        let reads_otherwise =
            || cell.contains(mark.other().symbol()) && mark.other().respell(cell).is_some();
        let fault = match mark.respell(cell) {
            Some(digits @ Cow::Borrowed(_)) => return Ok(digits),
            Some(digits) if self.table.mark_is_given || !reads_otherwise() => return Ok(digits),
            Some(_) => message!("could have decimals or thousands; say which with "
                [Decimal "point"] " or " [Decimal "comma"]),
            None if reads_otherwise() => {
                message!("has another decimal mark than the rest of the file")
            }
            None => message!("is not a number"),
        };
        Err(self.error(column, fault))
    }
}
