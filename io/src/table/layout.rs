//! Finds a table's separator, its columns and its first row, from its first lines.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::header::{Header, is_usual_name, name_and_unit};
use super::number::is_number;
use super::split::{Cells, Line, Separator, Splitter, unwrapped};
use crate::Result;
use crate::time::{is_date, parse_date};

/// The first lines of a file, split at one separator.
pub(super) struct Layout<'a> {
    pub separator: Separator,
    /// Whether the rows are in quotes or brackets, or padded with another separator.
    pub wrapped: bool,
    rows: Vec<Probed<'a>>,
    /// The commonest number of cells in the rows that hold numbers.
    pub width: usize,
}

/// How far a guess can be trusted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Certainty {
    Sure,
    Maybe,
}

struct Probed<'a> {
    line: usize,
    cells: Cells<'a>,
    /// How many hold values: numbers, and perhaps a date.
    numbers: usize,
    filled: usize,
    /// The column of a date that leads the row, or follows its index.
    date: Option<usize>,
}

impl Probed<'_> {
    fn has_value(&self, column: usize) -> bool {
        self.date == Some(column) || is_number(&self.cells[column])
    }
}

impl<'a> Layout<'a> {
    /// The lines under the one of `separators` that makes the most of their cells numbers.
    pub fn detect(lines: &[Line<'a>], separators: &[Separator], dates: bool) -> Self {
        let best = |wrapped| {
            let all = separators
                .iter()
                .map(|&s| Self::new(lines, s, wrapped, dates));
            all.min_by_key(|layout| Reverse(layout.merit()))
                .expect("there is a separator")
        };
        let plain = best(false);
        if lines.iter().all(|line| unwrapped(line.text) == line.text) {
            return plain;
        }
        // The count of numbers decides only where a stray `;` would make `1,5` one number: `"1,5"` is
        // quoted to be one. And `(1.5)`, an accountant's negative number, must keep its brackets.
        let other = best(true);
        let is_bare = plain.width == 1 && !lines.iter().any(|line| line.text.contains('"'));
        let terms = if is_bare || separators.len() == 1 {
            3
        } else {
            2
        };
        match other.width > 1 && other.merit()[..terms] > plain.merit()[..terms] {
            true => other,
            false => plain,
        }
    }

    pub fn new(lines: &[Line<'a>], separator: Separator, wrapped: bool, dates: bool) -> Self {
        let mut splitter = Splitter::new(separator, wrapped);
        let probe = |line: &Line<'a>| {
            let cells = splitter.cells(line.text);
            let date = cells
                .iter()
                .take(2)
                .position(|cell| !is_number(cell))
                .filter(|&column| {
                    dates && is_date(&cells[column]) && parse_date(&cells[column]).is_some()
                });
            Probed {
                line: line.number,
                date,
                numbers: cells.iter().filter(|cell| is_number(cell)).count() + date.iter().count(),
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
            wrapped,
            width: commonest.map_or(0, |(width, _)| width),
            rows,
        }
    }

    /// Whether a header splits like its rows; then the share of cells that are numbers, summed over
    /// rows; then their count, by which `1,5` is two cells; then the rows as wide as the table.
    fn merit(&self) -> [usize; 4] {
        let sum = |term: &dyn Fn(&Probed) -> usize| self.rows.iter().map(term).sum();
        // A title that holds a number must not speak for spaces.
        let numbers = |row: &Probed| match row.cells.len() == self.width {
            true => row.numbers,
            false if 2 * row.numbers > row.filled => row.numbers,
            false => 0,
        };
        let share = |row: &Probed| 1000 * numbers(row) / row.filled.max(1);
        let fits = |row: &Probed| usize::from(row.cells.len() == self.width);
        let named = usize::from(self.splits_a_header());
        [named, sum(&share), sum(&numbers), sum(&fits)]
    }

    /// Whether a row of single words lies directly on one with as many cells and with digits. Any
    /// title splits at spaces, so they never count.
    fn splits_a_header(&self) -> bool {
        let is_name = |cell: &str| {
            let name = name_and_unit(cell).0;
            name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric)
        };
        let is_header = |above: &Probed, below: &Probed| {
            (above.numbers, above.line + 1) == (0, below.line)
                && above.cells.len() > 1
                && above.cells.len() == below.cells.len()
                && above.cells.iter().all(|cell| is_name(cell))
                && below
                    .cells
                    .iter()
                    .all(|cell| cell.contains(char::is_numeric))
        };
        self.separator != Separator::Space
            && matches!(&self.rows[..], [above, below, ..] if is_header(above, below))
    }

    /// Whether the first row is 0, 1, 2, …, which pandas writes over columns that have no names.
    /// It is for certain if it is long or lies over an index, and may be if only it has no decimals.
    pub fn numbering(&self) -> Option<Certainty> {
        let rows = &self.rows[self.titles_above_numbering()..];
        let [first, second, ..] = rows else {
            return None;
        };
        let indexed = first.cells.first()?.is_empty() && !second.cells.first()?.is_empty();
        let end = first.cells.iter().rposition(|cell| !cell.is_empty())?;
        let names = &first.cells[usize::from(indexed)..=end];
        // Above an index, a spreadsheet may have given the numbers decimals.
        let is = |name: &str, i: u32| {
            name == i.to_string() || (indexed && name.parse() == Ok(f64::from(i)))
        };
        if !names.iter().zip(0..).all(|(name, i)| is(name, i)) {
            return None;
        }
        let has_decimals = |row: &Probed| row.cells.iter().all(|cell| cell.contains('.'));
        let others_have_decimals = rows[1..].iter().all(has_decimals);
        match names.len() {
            1.. if indexed => Some(Certainty::Sure),
            8.. if second.cells.iter().any(|cell| cell.contains('.')) => Some(Certainty::Sure),
            2.. if others_have_decimals => Some(Certainty::Maybe),
            _ => None,
        }
    }

    /// How many rows of words stand above the first that could number the columns.
    fn titles_above_numbering(&self) -> usize {
        self.rows
            .iter()
            .take_while(|row| {
                row.numbers < row.filled && row.filled <= 2 && row.filled < self.width
            })
            .count()
    }

    /// Whether `header`, from a comment, has a cell for the comment's sign that the rows lack. If
    /// they start with a count, it names that, as in `#,x,y`.
    pub fn is_shifted(&self, header: &Header) -> bool {
        let data = &self.rows[self.preamble()..];
        let is_filled = |row: &Probed| {
            let last = row.cells.get(header.titles.len().saturating_sub(1));
            last.is_some_and(|cell| !cell.is_empty())
        };
        let counts = |row: &Probed| matches!(row.cells.first().map(|c| &**c), Some("0" | "1"));
        header.title(0).is_empty()
            && !data.iter().any(is_filled)
            && !data.first().is_some_and(counts)
    }

    /// How many lines stand above the data. A bad first row is data, so that it gets its error.
    pub fn preamble(&self) -> usize {
        if self.numbering() == Some(Certainty::Sure) {
            return self.titles_above_numbering() + 1;
        }
        let fitting = self.rows.iter().filter(|row| row.cells.len() == self.width);
        let mut counts: Vec<_> = fitting.map(|row| row.numbers).filter(|&n| n > 0).collect();
        counts.sort_unstable();
        let usual = counts.get(counts.len() / 2).copied().unwrap_or(1);
        let is_data = |row: &Probed| {
            (row.cells.len() == self.width && row.numbers >= usual)
                || (row.numbers > 0 && row.has_value(0))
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
            cell.trim_start_matches(['(', '-', '+', '−', '\''])
                .starts_with(|c: char| c == '#' || c.is_numeric())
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
            for (column, numeric) in numeric.iter_mut().enumerate().take(row.cells.len()) {
                *numeric = *numeric || row.has_value(column);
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
        // Other words between spaces are as likely a title, and so is a line with a blank one under it.
        let first_row = self.rows.get(above.len()).map(|row| row.line);
        if let (None, Some(last)) = (&header, rows.last())
            && last.titles.len() > 1
            && (self.separator != Separator::Space || last.titles.iter().all(|t| is_usual_name(t)))
            && first_row == Some(last.line + 1)
        {
            let (line, names, width) = (last.line, last.titles.len(), self.width);
            bail!((line) ": the header names {names} columns, but the rows have {width}");
        }
        Ok((header, rows.iter().map(|row| row.line).collect()))
    }
}
