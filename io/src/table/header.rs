//! The names of columns.

use super::number::is_number;
use super::split::{Cells, Separator, Splitter, unwrapped};

/// The units that a row under the header is known by, without brackets.
const UNITS: [&str; 24] = [
    "", "-", "1", "s", "sec", "seconds", "ms", "us", "µs", "μs", "ns", "m", "mm", "cm", "km", "in",
    "ft", "px", "rad", "deg", "°", "m/s", "rad/s", "kg",
];

/// A column's name and its unit, as in `x [m]` or `time (s)`.
pub fn name_and_unit(title: &str) -> (&str, &str) {
    match title.split_once(['[', '(']) {
        Some((name, unit)) if unit.ends_with([']', ')']) => {
            (name.trim(), unit[..unit.len() - 1].trim())
        }
        _ => (title, ""),
    }
}

/// Whether a title is surely the name of a column, and neither prose nor a bad value.
pub fn is_usual_name(title: &str) -> bool {
    let name = name_and_unit(title).0;
    let usual = ["x", "y", "z", "t", "time", "timestamp"];
    usual.iter().any(|usual| usual.eq_ignore_ascii_case(name))
}

/// A row of titles, one for each column.
#[derive(Clone, Debug)]
pub struct Header {
    pub titles: Vec<String>,
    pub line: usize,
    /// A comment with the right number of words may be prose, not a header.
    pub is_comment: bool,
}

impl Header {
    pub(super) fn new(mut cells: Cells<'_>, line: usize, separator: Separator) -> Self {
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let mut titles: Vec<String> = Vec::new();
        for cell in cells {
            let is_unit = separator == Separator::Space && name_and_unit(&cell).0.is_empty();
            match titles.last_mut() {
                Some(title) if is_unit && !title.ends_with([']', ')']) => {
                    title.extend([" ", &cell]);
                }
                _ => titles.push(cell.into_owned()),
            }
        }
        Self {
            titles,
            line,
            is_comment: false,
        }
    }

    /// The titles in a comment, which need not use the rows' separator and may follow `format:`.
    pub(super) fn in_comment(
        text: &str,
        line: usize,
        separator: Separator,
        fits: impl Fn(&Self) -> bool,
    ) -> Option<Self> {
        // A spreadsheet may have quoted the comment, padded it, or given its sign a cell.
        let bare = unwrapped(text).trim_start_matches(['#', '%', ' ', '\t', ',', ';']);
        let after_label = bare.split_once(": ").map(|(_, rest)| rest);
        let separators = [separator, Separator::Comma, Separator::Space];
        let separators = separators
            .into_iter()
            .filter(|&separator| separator != Separator::Space || !bare.contains(','));
        let own = separator;
        separators.into_iter().find_map(|separator| {
            let mut splitter = Splitter::new(separator, false);
            after_label
                .into_iter()
                .chain([text, bare])
                .find_map(|text| {
                    let mut header = Self::new(splitter.cells(text), line, separator);
                    if !fits(&header) || header.titles.iter().any(|title| is_number(title)) {
                        return None;
                    }
                    let first = header.titles.first_mut()?;
                    *first = first.trim_start_matches(['#', '%', ' ']).to_owned();
                    header.is_comment = true;
                    (separator == own || header.has_usual_name()).then_some(header)
                })
        })
    }

    /// The title of a column, or nothing.
    pub fn title(&self, column: usize) -> &str {
        self.titles.get(column).map_or("", String::as_str)
    }

    pub fn has_usual_name(&self) -> bool {
        self.titles.iter().any(|title| is_usual_name(title))
    }

    pub(super) fn is_units(&self) -> bool {
        let is_unit = |title: &&String| {
            let (name, unit) = name_and_unit(title);
            UNITS.contains(&title.as_str()) || (name.is_empty() && !is_number(unit))
        };
        let units = || self.titles.iter().filter(is_unit);
        // Otherwise a first row with empty cells would pass for units.
        let filled = || self.titles.iter().filter(|title| !title.is_empty());
        let is_stated = units().any(|unit| !["", "-", "1"].contains(&unit.as_str()))
            || filled().all(|title| title == "-");
        let has_values = self.titles.iter().any(|t| t != "1" && is_number(t));
        is_stated
            && !has_values
            && !self.has_usual_name()
            && 2 * units().count() > self.titles.len()
    }

    pub(super) fn add_units(&mut self, units: &Self) {
        for (title, unit) in self.titles.iter_mut().zip(&units.titles) {
            let unit = unit.trim_matches(['[', ']', '(', ')', '-']);
            if !unit.is_empty() && name_and_unit(title).1.is_empty() {
                title.extend([" [", unit, "]"]);
            }
        }
    }
}
