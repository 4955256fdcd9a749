//! The verifier as a library, on documents, on generated tables and on hostile text.

mod cases;
mod conditions;
mod documents;
mod exact;
mod forms;
mod formulas;
mod harmless;
mod hostile;
#[path = "../guide/printed.rs"]
mod printed;
mod round_trip;
mod verdicts;

use std::ops::Range;

use knotsmith_verifier::Finding;

/// The row and column of each wrong cell.
fn wrong_cells(finding: &Finding) -> Vec<(usize, usize)> {
    finding
        .wrong_cells()
        .iter()
        .map(|cell| (cell.row, cell.column))
        .collect()
}

/// Where the numbers and quotients are within `span`, found without the verifier's reader.
fn numbers(text: &str, span: Range<usize>) -> Vec<Range<usize>> {
    let is_part = |c: char| c.is_ascii_alphanumeric() || "-./^".contains(c);
    let is_number = |word: &&str| {
        word.trim_start_matches('-')
            .starts_with(|c: char| c.is_ascii_digit())
    };
    let place = |word: &str| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        start..start + word.len()
    };
    text[span]
        .split(|c| !is_part(c))
        .filter(is_number)
        .map(place)
        .collect()
}

/// A number with its sign changed, or 7 in place of a zero.
fn spoiled(number: &str) -> String {
    match number.strip_prefix('-') {
        _ if !number.contains(|c| ('1'..='9').contains(&c)) => number.replacen('0', "7", 1),
        Some(size) => size.to_owned(),
        None => format!("-{number}"),
    }
}
