//! What pandas' `to_csv` adds to a frame or a series.
//!
//! Checked against the output of pandas 3: the index comes first, without a name or, after a round
//! trip, as `Unnamed: 0`; and columns without names are numbered from 0.

use crate::poses::time_column::are_whole;
use crate::table::{Header, Table};

/// Whether the titles only number the columns.
pub fn is_numbering(header: &Header) -> bool {
    let titles = header
        .titles
        .iter()
        .skip(usize::from(is_unnamed(header.title(0))));
    titles
        .zip(0..)
        .all(|(title, number)| title.parse() == Ok(f64::from(number)))
}

fn is_unnamed(title: &str) -> bool {
    matches!(title, "" | "Unnamed: 0")
}

/// Whether the first column numbers the rows. An index can also hold their times.
pub fn has_index(table: &Table) -> bool {
    let values = table.sample(0);
    let counts = are_whole(&values) && values.windows(2).any(|pair| pair[1] == pair[0] + 1.0);
    match &table.header {
        // Rows may have been filtered out, but no table has as many as a Unix time has seconds.
        Some(header) if !header.is_comment => {
            let is_small = values.first().is_some_and(|&first| first < 5e8);
            is_unnamed(header.title(0))
                && is_small
                && (counts || (is_numbering(header) && are_whole(&values)))
        }
        _ => {
            counts
                && values
                    .iter()
                    .zip(0..)
                    .all(|(&value, row)| value == f64::from(row))
        }
    }
}
