//! Finds a table's separator, its columns and its first row, from its first lines.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::header::{Header, is_usual_name};
use super::number::is_number;
use super::split::{Cells, Line, Separator, Splitter};

/// The first lines of a file, split at one separator.
pub(super) struct Layout<'a> {
    pub separator: Separator,
    rows: Vec<Probed<'a>>,
    /// The commonest number of cells in the rows that hold numbers.
    pub width: usize,
}

struct Probed<'a> {
    line: usize,
    cells: Cells<'a>,
    numbers: usize,
    filled: usize,
}

impl<'a> Layout<'a> {
    /// The lines under the separator that makes the most of their cells numbers.
    pub fn detect(lines: &[Line<'a>]) -> Self {
        let mut best = Self::new(lines, Separator::Tab);
        for &separator in &Separator::value_variants()[1..] {
            let layout = Self::new(lines, separator);
            if layout.merit() > best.merit() {
                best = layout;
            }
        }
        best
    }

    pub fn new(lines: &[Line<'a>], separator: Separator) -> Self {
        let mut splitter = Splitter::new(separator);
        let probe = |line: &Line<'a>| {
            let cells = splitter.cells(line.text);
            Probed {
                line: line.number,
                numbers: cells.iter().filter(|cell| is_number(cell)).count(),
                filled: cells.iter().filter(|cell| !cell.is_empty()).count(),
                cells,
            }
        };
        let rows: Vec<_> = lines.iter().map(probe).collect();
        // Of widths that are equally common, the earliest.
        let mut widths = BTreeMap::new();
        for row in rows.iter().filter(|row| row.numbers > 0) {
            let votes = widths.entry(row.cells.len());
            votes.or_insert((0, Reverse(row.line))).0 += 1;
        }
        let commonest = widths.into_iter().max_by_key(|&(_, votes)| votes);
        Self {
            separator,
            width: commonest.map_or(0, |(width, _)| width),
            rows,
        }
    }

    /// The share of cells that are numbers, summed over rows; then their count, by which `1,5` is
    /// two cells; then the rows that are as wide as the table.
    fn merit(&self) -> [usize; 3] {
        let sum = |term: &dyn Fn(&Probed) -> usize| self.rows.iter().map(term).sum();
        // A title that holds a number must not speak for spaces.
        let numbers = |row: &Probed| match row.cells.len() == self.width {
            true => row.numbers,
            false if 2 * row.numbers > row.filled => row.numbers,
            false => 0,
        };
        let share = |row: &Probed| 1000 * numbers(row) / row.filled.max(1);
        let fits = |row: &Probed| usize::from(row.cells.len() == self.width);
        [sum(&share), sum(&numbers), sum(&fits)]
    }

    /// How many lines stand above the data. A bad first row is data, so that it gets its error.
    pub fn preamble(&self) -> usize {
        let fitting = self.rows.iter().filter(|row| row.cells.len() == self.width);
        let mut counts: Vec<_> = fitting.map(|row| row.numbers).filter(|&n| n > 0).collect();
        counts.sort_unstable();
        let usual = counts.get(counts.len() / 2).copied().unwrap_or(1);
        let is_data = |row: &Probed| {
            (row.cells.len() == self.width && row.numbers >= usual)
                || (row.numbers > 0 && is_number(&row.cells[0]))
        };
        let above = &self.rows[..self.rows.iter().take_while(|row| !is_data(row)).count()];
        let is_names =
            |row: &Probed| row.numbers == 0 && row.cells.iter().any(|cell| is_usual_name(cell));
        if let Some(names) = above.iter().rposition(is_names)
            && self.titles(&above[names]).titles.len() == self.width
        {
            let has_units = above
                .get(names + 1)
                .is_some_and(|row| row.numbers < usual && self.titles(row).is_units());
            return names + 1 + usize::from(has_units);
        }
        let is_spoilt = |cell: &str| {
            let has_decimals = |word: &str| word.contains('.') && is_number(word);
            cell.starts_with(|c: char| c == '#' || c.is_ascii_digit())
                || cell.split(' ').any(has_decimals)
                || ["n/a", "na", "null"]
                    .iter()
                    .any(|word| word.eq_ignore_ascii_case(cell))
        };
        let is_prose = |row: &Probed| match row.cells.len() == self.width {
            true => row.numbers == 0 && !row.cells.iter().all(|cell| is_spoilt(cell)),
            false => 2 * row.numbers < row.filled,
        };
        above.iter().rposition(is_prose).map_or(0, |last| last + 1)
    }

    fn titles(&self, row: &Probed) -> Header {
        Header::new(row.cells.clone(), row.line, self.separator)
    }

    /// For each column, whether any of the rows has a number there.
    pub fn numeric_columns(&self) -> Vec<bool> {
        let (above, data) = self.rows.split_at(self.preamble());
        // A header may end with columns of labels that most rows leave off.
        let labelled = data.iter().filter(|row| {
            !row.cells
                .iter()
                .skip(self.width)
                .any(|cell| is_number(cell))
        });
        let widest = labelled.map(|row| row.cells.len()).max();
        let named = above.iter().map(|row| self.titles(row).titles.len()).max();
        let mut numeric = vec![false; widest.min(named).unwrap_or(0).max(self.width)];
        for row in data {
            for (numeric, cell) in numeric.iter_mut().zip(&row.cells) {
                *numeric = *numeric || is_number(cell);
            }
        }
        numeric
    }

    /// Whether each row could as well be one number with a decimal comma.
    pub fn could_be_decimals(&self) -> bool {
        let is_halves = |row: &Probed| {
            let cells: Vec<_> = row.cells.iter().map(|cell| &**cell).collect();
            cells.len() <= 2 && is_number(&cells.join(","))
        };
        let data = &self.rows[self.preamble()..];
        self.separator == Separator::Comma && data.iter().all(is_halves)
    }

    /// The header among the lines above the data, if it `fits`, and the lines that are passed over.
    pub fn header(&self, fits: impl Fn(&Header) -> bool) -> Result<(Option<Header>, Vec<usize>)> {
        let above = &self.rows[..self.preamble()];

        let mut rows: Vec<_> = above.iter().map(|row| self.titles(row)).collect();
        let has_more = rows.len() > 1;
        let units = rows.pop_if(|row| has_more && row.is_units());
        let mut header = rows.pop_if(|row| fits(row));
        match (&mut header, units) {
            (Some(header), Some(units)) => header.add_units(&units),
            (None, Some(units)) if fits(&units) => header = Some(units),
            (_, units) => rows.extend(units),
        }
        // Words between spaces are as likely a title, and so is a line with a blank one under it.
        let first_row = self.rows.get(above.len()).map(|row| row.line);
        if let (None, Some(last)) = (&header, rows.last())
            && last.titles.len() > 1
            && self.separator != Separator::Space
            && first_row == Some(last.line + 1)
        {
            let (line, names, width) = (last.line, last.titles.len(), self.width);
            bail!("line {line}: the header names {names} columns, but the rows have {width}");
        }
        Ok((header, rows.iter().map(|row| row.line).collect()))
    }
}
