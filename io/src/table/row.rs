//! The rows of a table, and the numbers in them.

use std::borrow::Cow;

use knotsmith::__private::{MAX_MAGNITUDE, in_range};

use super::split::{Cells, Line, Lines, Splitter, cell};
use super::{DecimalMark, Separator, Table};
use crate::message::{Parts, quoted};
use crate::{Error, Result};

/// What programs write for a value that they do not have, in any letter case.
const MISSING: [&str; 10] = [
    "",
    "nan",
    "-nan",
    "-nan(ind)",
    "na",
    "n/a",
    "#n/a",
    "<na>",
    "null",
    "none",
];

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
                shift: 0,
            },
        }
    }

    /// The bytes that are yet to be read.
    pub(super) fn left(&self) -> usize {
        self.lines.left()
    }

    pub fn next(&mut self) -> Result<Option<&Row<'a>>> {
        if self.row.repeat() {
            return Ok(Some(&self.row));
        }
        let habits = self.row.table.habits;
        let holds_cells = |line: &Line| {
            line.text.starts_with(|c: char| c.is_ascii_digit())
                || (!line.is_empty()
                    && line.comment().is_none()
                    && !habits.is_some_and(|habits| (habits.is_notice)(line.text)))
        };
        let Some(line) = self.lines.find(holds_cells) else {
            return Ok(None);
        };
        let row = &mut self.row;
        (row.line, row.shift) = (line.number, 0);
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
    /// How far to the right in its line a repeated row stands.
    shift: usize,
}

impl Row<'_> {
    /// Empty cells may follow the last column, and labels at the end may be left off. An exporter
    /// may leave off anything.
    fn fits(&self) -> bool {
        let (habits, common) = (self.table.habits, self.cells.len().min(self.table.width()));
        habits.is_some_and(|habits| habits.repeats_from.is_some())
            || (self.cells[common..].iter().all(|cell| cell.is_empty())
                && (habits.is_some() || !self.table.numeric[common..].contains(&true)))
    }

    /// Becomes the next row on the same line, if there is one.
    fn repeat(&mut self) -> bool {
        let Some(first) = self.table.habits.and_then(|habits| habits.repeats_from) else {
            return false;
        };
        let own = first..self.table.width();
        let shift = self.shift + own.len();
        if self.cell(first + shift).is_empty() {
            return false;
        }
        for column in own {
            self.cells[column] = self
                .cells
                .get_mut(column + shift)
                .map(std::mem::take)
                .unwrap_or_default();
        }
        self.shift = shift;
        true
    }

    pub fn cell(&self, column: usize) -> &str {
        cell(&self.cells, column)
    }

    /// Whether a cell stands for no value.
    pub fn is_missing(&self, column: usize) -> bool {
        MISSING
            .iter()
            .any(|word| word.eq_ignore_ascii_case(self.cell(column)))
    }

    /// The error that a cell has this `fault`, such as "is not a number".
    pub fn error(&self, column: usize, fault: impl Parts) -> Error {
        let (line, place) = (self.line, self.table.describe(column + self.shift));
        match self.cell(column) {
            "" => message!((line) ", {place}: the cell is empty").into(),
            cell => message!((line) ", {place}: " {quoted(cell)} " " {fault}).into(),
        }
    }

    /// The finite number in a column.
    pub fn number(&self, column: usize) -> Result<f64> {
        let value: f64 = match self.cell(column).parse() {
            Ok(value) if self.table.mark != Some(DecimalMark::Comma) => value,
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
            value if in_range(value) => Ok(value),
            _ => Err(self.error(column, format!("lies beyond ±{MAX_MAGNITUDE:e}"))),
        }
    }

    /// The number in a column as Rust would write it, with every digit kept.
    pub fn digits(&self, column: usize) -> Result<Cow<'_, str>> {
        let (cell, mark) = (
            self.cell(column),
            self.table.mark.unwrap_or(DecimalMark::Point),
        );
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
