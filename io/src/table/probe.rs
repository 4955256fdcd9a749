//! Looks at a table's first rows, to learn what a column holds.

use super::{PROBED_LINES, Row, Table};
use crate::Result;

impl Table<'_> {
    /// What `read` makes of the first row.
    pub fn first<T>(&self, read: impl FnOnce(&Row) -> Option<T>) -> Result<Option<T>> {
        Ok(self.rows().next()?.and_then(read))
    }

    /// What `read` makes of the first `count` rows that have a value in `column`. A bad row ends
    /// the search, and gets its error when all rows are read.
    fn probe<T>(&self, column: usize, count: usize, read: impl Fn(&Row) -> Option<T>) -> Vec<T> {
        let (mut rows, mut found, mut seen) = (self.rows(), Vec::new(), 0);
        while seen < count
            && let Ok(Some(row)) = rows.next()
        {
            if !row.is_missing(column) {
                found.extend(read(row));
                seen += 1;
            }
        }
        found
    }

    /// The first numbers in a column.
    pub fn sample(&self, column: usize) -> Vec<f64> {
        self.probe(column, PROBED_LINES, |row| row.number(column).ok())
    }

    /// The first cells of a column that hold something.
    pub fn first_cells(&self, column: usize) -> Vec<String> {
        self.probe(column, PROBED_LINES, |row| {
            Some(row.cell(column).to_owned())
        })
    }

    /// The first cell of a column that holds something.
    pub fn first_filled(&self, column: usize) -> Option<String> {
        self.probe(column, 1, |row| Some(row.cell(column).to_owned()))
            .pop()
    }
}
