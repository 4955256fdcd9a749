//! Reads tables of numbers as people save them: with any usual separator and decimal mark, and
//! with or without titles, comments and a header. Everything here is a function of the text.

mod head;
mod header;
mod layout;
#[cfg(test)]
mod mutations;
mod number;
mod probe;
mod row;
mod split;
mod writer;

pub use head::{Habits, Head};
pub use header::{Header, name_and_unit};
use layout::{Certainty, Layout};
#[cfg(test)]
pub use mutations::mutations;
pub use number::{DecimalMark, is_number};
pub use row::{Row, Rows};
pub use split::{Line, Lines, Separator, cell};

pub use writer::RowWriter;

use crate::Result;
use crate::message::{quoted, some_lines, some_of};
use crate::remarks::{Remarks, Stage};

/// How many lines the layout is found from.
const PROBED_LINES: usize = 256;

/// How many comments above the data may hold the header.
const PROBED_COMMENTS: usize = 16;

/// What the user says about a file in place of detection.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    /// What separates the columns.
    pub separator: Option<Separator>,
    /// The decimal mark.
    pub decimal: Option<DecimalMark>,
}

/// A table whose layout is known and whose rows are yet to be read.
#[derive(Debug)]
pub struct Table<'a> {
    pub separator: Separator,
    pub header: Option<Header>,
    /// For each column, whether it holds numbers, rather than labels or nothing.
    pub numeric: Vec<bool>,
    /// Whether rows such as `1,5` could as well be single numbers, as no header says otherwise.
    pub could_be_decimals: bool,
    /// The lines above the data that are neither comments nor the header.
    pub skipped: Vec<usize>,
    /// Whether the first row could be pandas' names for the columns.
    may_be_numbered: bool,
    wrapped: bool,
    /// `None` if every number with a comma could be read in two ways.
    mark: Option<DecimalMark>,
    mark_is_given: bool,
    /// Those of the exporter, if it is known.
    habits: Option<Habits>,
    /// The comments and titles above the data, the nearest first.
    pub prose: Vec<&'a str>,
    all: Lines<'a>,
    /// From the first row on.
    data: Lines<'a>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Result<Self> {
        Self::detect(text, dialect, false)
    }

    /// As [`new`](Self::new), for rows that may start with a date in place of a number.
    pub fn with_dates(text: &'a str, dialect: Dialect) -> Result<Self> {
        Self::detect(text, dialect, true)
    }

    /// The rows in `data`, with nothing known about them.
    fn of(data: Lines<'a>) -> Self {
        Self {
            separator: Separator::Comma,
            header: None,
            numeric: Vec::new(),
            could_be_decimals: false,
            skipped: Vec::new(),
            may_be_numbered: false,
            wrapped: false,
            mark: None,
            mark_is_given: false,
            habits: None,
            prose: Vec::new(),
            all: data.clone(),
            data,
        }
    }

    fn detect(text: &'a str, dialect: Dialect, dates: bool) -> Result<Self> {
        let mut lines = Lines::new(text);
        let declared = declared_separator(&mut lines);
        let holds_cells = |line: &Line| !line.is_empty() && line.comment().is_none();
        let probed = lines.clone().filter(holds_cells).take(PROBED_LINES);
        let probed: Vec<_> = probed.collect();
        ensure!(!probed.is_empty(), "there are no rows in it");
        let mut layout = match dialect.separator.or(declared) {
            Some(separator) => Layout::detect(&probed, &[separator], dates),
            None => Layout::detect(
                &probed,
                &Vec::from_iter(Separator::ALL.iter().map(|s| s.0)),
                dates,
            ),
        };
        if dialect.decimal == Some(DecimalMark::Comma) && layout.could_be_decimals() {
            layout = Layout::new(&probed, Separator::Semicolon, layout.wrapped, dates);
        }
        let Some(first) = probed.get(layout.preamble()).filter(|_| layout.width > 0) else {
            let Line { number, text } = probed[probed.len().min(2) - 1];
            bail!("there are no rows of numbers in it; " (number) " reads " {quoted(text)});
        };

        let mut comments = Vec::new();
        while let Some(line) = lines.clone().next().filter(|l| l.number < first.number) {
            comments.extend(line.comment().map(|text| (text, line.number)));
            lines.next();
        }
        let (separator, numeric) = (layout.separator, layout.numeric_columns());
        let needed = numeric
            .iter()
            .rposition(|&is| is)
            .map_or(0, |last| last + 1);
        let fits = |header: &Header| (needed..=numeric.len()).contains(&header.titles.len());
        let (header, skipped) = layout.header(fits)?;
        let nearest = comments.iter().rev().take(PROBED_COMMENTS);
        let fits = |header: &Header| fits(header) && !layout.is_shifted(header);
        let fitting =
            nearest.filter_map(|&(text, line)| Header::in_comment(text, line, separator, fits));
        let comment = fitting.min_by_key(|header| !header.has_usual_name());
        let header = match (header, comment) {
            (Some(units), Some(mut names)) if units.is_units() && names.has_usual_name() => {
                names.add_units(&units);
                Some(names)
            }
            (header, comment) => header.or(comment),
        };
        let titles = probed
            .iter()
            .rev()
            .filter(|line| skipped.contains(&line.number))
            .map(|line| line.text);
        let prose = comments
            .iter()
            .rev()
            .map(|&(text, _)| text)
            .chain(titles)
            .take(PROBED_COMMENTS)
            .collect();
        let mut table = Self {
            separator,
            could_be_decimals: header.is_none() && needed == 2 && layout.could_be_decimals(),
            header,
            numeric,
            skipped,
            may_be_numbered: layout.numbering() == Some(Certainty::Maybe),
            wrapped: layout.wrapped,
            mark: dialect.decimal,
            mark_is_given: dialect.decimal.is_some(),
            habits: None,
            prose,
            all: Lines::new(text),
            data: lines,
        };
        table.mark = table.mark.or_else(|| table.detect_mark());
        Ok(table)
    }

    fn detect_mark(&self) -> Option<DecimalMark> {
        let mut rows = self.rows();
        while let Ok(Some(row)) = rows.next() {
            let mut columns = self.numeric_columns();
            if let Some(mark) = columns.find_map(|column| DecimalMark::shown_by(row.cell(column))) {
                return Some(mark);
            }
        }
        None
    }

    /// Says what was passed over above the data, or perhaps should have been.
    pub fn note_skipped(&self, remarks: &mut Remarks) {
        if self.may_be_numbered {
            remarks.warn(
                "the first row, 0, 1, …, is read as data; remove it if it only numbers the columns",
            );
        }
        if !self.skipped.is_empty() {
            remarks.note(message!("passed over as a title: " {some_lines(&self.skipped)}));
        }
    }

    /// In a single column, a blank line between values may be an empty cell. Fails if it is quoted
    /// as one, and otherwise warns, unless every other line is blank.
    pub fn check_blanks(&self, remarks: &mut Remarks) -> Result<()> {
        if self.width() > 1 {
            return Ok(());
        }
        let top = self.header.as_ref().filter(|header| !header.is_comment);
        let top = top.map(|header| header.line);
        let first = self.data.clone().next().map_or(1, |line| line.number);
        let lines = self
            .all
            .clone()
            .skip_while(|line| line.number <= top.unwrap_or(first - 1));
        let mut blanks = Vec::new();
        let (mut between, mut rows, mut quoted) = (0, 0, None);
        for line in lines {
            if line.text.trim().is_empty() {
                blanks.push(line.number);
            } else if line.text.trim() == "\"\"" {
                quoted.get_or_insert(line.number);
            } else if !line.is_empty() && line.comment().is_none() {
                if let Some(line) = quoted {
                    bail!((line) ", " {self.describe(0)} ": the cell is empty");
                }
                (between, rows) = (blanks.len(), rows + 1);
            }
        }
        if between > 0 && (between == 1 || between + 1 < rows) {
            let lines = some_lines(&blanks[..between]);
            remarks.warn(message!("passed over as blank, though a value may be missing: " {lines}));
        }
        Ok(())
    }

    pub fn width(&self) -> usize {
        self.numeric.len()
    }

    /// The columns that hold numbers.
    pub fn numeric_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&column| self.numeric[column])
    }

    /// A column's title, or nothing.
    pub fn title(&self, column: usize) -> &str {
        self.header
            .as_ref()
            .map_or("", |header| header.title(column))
    }

    /// The title of each column.
    pub fn titles(&self) -> Vec<&str> {
        (0..self.width()).map(|column| self.title(column)).collect()
    }

    /// What messages call a column.
    pub fn describe(&self, column: usize) -> String {
        match self.title(column) {
            "" => format!("column {}", column + 1),
            title => format!("column {}", quoted(title)),
        }
    }

    /// The column that the user calls `key`: by its name, or by its number from 1.
    pub fn find(&self, key: &str) -> Result<usize> {
        let (key, width) = (key.trim(), self.width());
        let by = |is: &dyn Fn(&str) -> bool| (0..width).find(|&column| is(self.title(column)));
        let by_number = key.parse().ok().filter(|n| (1..=width).contains(n));
        by(&|title| title == key)
            .or_else(|| by(&|title| name_and_unit(title).0.eq_ignore_ascii_case(key)))
            .or(by_number.map(|number: usize| number - 1))
            .ok_or_else(|| {
                let all = some_of((0..width).map(|column| self.describe(column)));
                message!("there is no column " {quoted(key)} "; it has " {all}).into()
            })
    }

    /// Says which columns, empty ones aside, are not `used`.
    pub fn note_unused(&self, used: &[usize], remarks: &mut Remarks) -> Result<()> {
        let mut rows = self.rows();
        let Some(first) = rows.next()? else {
            return Ok(());
        };
        let has_content =
            |c| self.numeric[c] || !self.title(c).is_empty() || !first.cell(c).is_empty();
        let mut unused: Vec<_> = (0..self.width()).map(has_content).collect();
        used.iter().for_each(|&column| unused[column] = false);
        if unused.contains(&true) {
            let columns = (0..self.width()).filter(|&column| unused[column]);
            let names = columns.map(|column| self.describe(column).replacen("column ", "", 1));
            remarks.note(message!("columns left out: " {some_of(names)}));
        }
        Ok(())
    }

    pub fn rows(&self) -> Rows<'_> {
        Rows::new(self)
    }

    /// Calls `visit` on each row, and reports the progress.
    pub fn for_each(
        &self,
        remarks: &mut Remarks,
        mut visit: impl FnMut(&Row) -> Result<()>,
    ) -> Result<()> {
        let mut rows = self.rows();
        let total = rows.left() as u64;
        while let Some(row) = rows.next()? {
            visit(row)?;
            if row.line.is_multiple_of(4096) {
                let done = total - rows.left() as u64;
                remarks.listener.progress(Stage::Reading, done, total);
            }
        }
        remarks.listener.progress(Stage::Reading, total, total);
        Ok(())
    }
}

/// Takes a first line such as `sep=;`, which tells Excel the separator.
fn declared_separator(lines: &mut Lines) -> Option<Separator> {
    let first = lines.clone().next()?.text.trim_matches('"');
    let declared = first.strip_prefix("sep=")?.bytes().next()?;
    let (separator, _) = Separator::ALL.iter().find(|s| s.0.byte() == declared)?;
    lines.next();
    Some(*separator)
}
