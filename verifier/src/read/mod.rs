//! Reading: finds grids of numbers in any text, and what the text says about them.
//!
//! There is one reader for every syntax. It finds runs of cells, cuts them into grids at brackets,
//! row marks and line breaks, and only for a grid that looks like a table reads the brackets, scale
//! and words around it. Nothing here knows a spline table.

mod cell;
mod command;
mod condition;
mod context;
mod division;
mod frame;
mod grid;
mod named;
mod role;
mod run;
mod scale;
mod uses;
mod words;

pub use cell::Cell;
pub use command::{Command, commands};
pub use condition::Kinds;
pub use context::Context;
pub use division::{Code, divides_integers, truncated};
pub use grid::{Grid, Rows, for_each_grid};
pub use named::Named;
pub use role::Role;
pub use scale::{Attachment, Factor};
pub use uses::Uses;
pub use words::{Words, word_parts};

/// The last place at or before `at` where a character starts.
pub fn floor_boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len()))
        .rev()
        .find(|&at| text.is_char_boundary(at))
        .unwrap_or(0)
}

/// Where the line that holds `at` starts, if that is near.
pub fn line_start(text: &str, at: usize) -> Option<usize> {
    let from = at.saturating_sub(240);
    match memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[from..at]) {
        Some(newline) => Some(from + newline + 1),
        None => (from == 0).then_some(0),
    }
}
