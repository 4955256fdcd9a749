//! Writes rows of numbers.

use std::io::{self, Write};

use crate::Result;
use crate::remarks::{Listener, Stage};

/// Rows between two reports of progress.
const BATCH: u64 = 1024;

/// Writes rows of numbers.
#[allow(missing_debug_implementations)]
pub struct RowWriter<'a> {
    out: &'a mut dyn Write,
    separator: u8,
    pending: Vec<u8>,
    rows: u64,
    total: u64,
    listener: &'a mut dyn Listener,
}

impl<'a> RowWriter<'a> {
    /// A writer of `total` rows. Call [`finish`](Self::finish) after the last.
    pub fn new(
        out: &'a mut dyn Write,
        separator: u8,
        total: u64,
        listener: &'a mut dyn Listener,
    ) -> Self {
        Self {
            out,
            separator,
            pending: Vec::new(),
            rows: 0,
            total,
            listener,
        }
    }

    /// Writes titles that may come from the user, so that they stay text in a spreadsheet too.
    pub fn header(&mut self, titles: impl IntoIterator<Item: AsRef<str>>) -> Result<()> {
        let mut writer = csv::WriterBuilder::new()
            .delimiter(self.separator)
            .from_writer(&mut self.pending);
        writer
            .write_record(titles.into_iter().map(|title| {
                let title = title.as_ref().replace(char::is_control, " ");
                match title.trim_start().starts_with(['=', '+', '-', '@']) {
                    true => format!("'{title}"),
                    false => title,
                }
            }))
            .map_err(io::Error::from)?;
        Ok(writer.flush()?)
    }

    /// Adds a cell that needs no quotes.
    pub fn cell(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        write(&mut self.pending);
        self.pending.push(self.separator);
    }

    /// Adds numbers, each with the fewest digits that read back exactly.
    pub fn numbers(&mut self, values: &[f64]) -> Result<()> {
        let mut buffer = zmij::Buffer::new();
        for value in values {
            let row = self.rows + 1;
            ensure!(
                value.is_finite(),
                "a value in row {row} of the result is too large for an f64"
            );
            // Adding zero turns −0 into 0.
            self.cell(|cell| cell.extend(buffer.format_finite(value + 0.0).as_bytes()));
        }
        Ok(())
    }

    /// Ends a row.
    pub fn end_row(&mut self) -> Result<()> {
        self.pending.pop();
        self.pending.push(b'\n');
        self.rows += 1;
        if self.rows.is_multiple_of(BATCH) {
            self.listener
                .progress(Stage::Writing, self.rows, self.total);
        }
        if self.pending.len() >= 1 << 16 {
            self.out.write_all(&self.pending)?;
            self.pending.clear();
        }
        Ok(())
    }

    /// Writes what is pending.
    pub fn finish(self) -> Result<()> {
        self.listener
            .progress(Stage::Writing, self.total, self.total);
        Ok(self.out.write_all(&self.pending)?)
    }
}
