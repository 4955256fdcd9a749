//! Tables that are known by one of their first lines, and not by the look of their rows.

use std::borrow::Cow;

use super::number::is_number;
use super::split::{Cells, Line, Lines, Splitter, unwrapped};
use super::{Dialect, Header, PROBED_LINES, Separator, Table};

/// How many lines may stand above the telling one.
const MOST_ABOVE: usize = 32;

/// No exporter's telling line has more bytes than this.
const LONGEST: usize = 1 << 22;

/// A line that tells which program wrote a file.
pub struct Head<'a> {
    /// The lines above it that are not blank.
    pub above: Vec<Cells<'a>>,
    /// Its cells, up to the last that is not empty.
    pub cells: Cells<'a>,
    /// The table that starts with it.
    table: Table<'a>,
}

impl<'a> Head<'a> {
    /// The first of `lines` whose cells, under some separator, `tell`.
    pub fn find(
        mut lines: Lines<'a>,
        dialect: Dialect,
        tell: impl Fn(&[Cow<str>]) -> bool,
    ) -> Option<Self> {
        let separators = Separator::ALL.iter().map(|&(separator, _)| separator);
        let allowed = separators
            .filter(|&separator| dialect.separator.is_none_or(|given| given == separator));
        let ways =
            Vec::from_iter(allowed.flat_map(|separator| [(separator, false), (separator, true)]));
        let cells_of = |line: Line<'a>, (separator, wrapped)| {
            let mut cells = Splitter::new(separator, wrapped).cells(line.text);
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
            cells
        };
        let mut above = Vec::new();
        while above.len() <= MOST_ABOVE {
            let data = lines.clone();
            let line = lines.next().filter(|line| line.text.len() <= LONGEST)?;
            if line.is_empty() {
                continue;
            }
            let could_be = |&(separator, wrapped): &(Separator, bool)| {
                line.text.as_bytes().contains(&separator.byte())
                    && (!wrapped || unwrapped(line.text) != line.text)
            };
            if let Some(way) = ways
                .iter()
                .copied()
                .filter(could_be)
                .find(|&way| tell(&cells_of(line, way)))
            {
                return Some(Self {
                    above: above.into_iter().map(|line| cells_of(line, way)).collect(),
                    cells: cells_of(line, way),
                    table: Table {
                        separator: way.0,
                        wrapped: way.1,
                        mark: dialect.decimal,
                        mark_is_given: dialect.decimal.is_some(),
                        ..Table::of(data)
                    },
                });
            }
            above.push(line);
        }
        None
    }

    /// The number of the line.
    pub fn line(&self) -> usize {
        self.table.data.clone().next().map_or(0, |line| line.number)
    }

    /// The cells of the next line that is not blank.
    pub fn next_cells(&self) -> Option<Cells<'a>> {
        let line = self
            .table
            .data
            .clone()
            .skip(1)
            .find(|line| !line.is_empty())?;
        Some(Splitter::new(self.table.separator, self.table.wrapped).cells(line.text))
    }

    /// The table of `width` columns that starts with this line.
    pub fn into_rows(self, width: usize, habits: Habits) -> Table<'a> {
        let mut table = self.table;
        (table.habits, table.numeric) = (Some(habits), vec![false; width]);
        let (mut numeric, mut rows) = (table.numeric.clone(), table.rows());
        for _ in 0..PROBED_LINES {
            let Ok(Some(row)) = rows.next() else { break };
            (0..width).for_each(|c| numeric[c] = numeric[c] || is_number(row.cell(c)));
        }
        table.numeric = numeric;
        table.mark = table.mark.or_else(|| table.detect_mark());
        table
    }

    /// The table under this line and `more` lines after it, with these `titles`.
    pub fn into_table(mut self, titles: Vec<String>, more: usize, habits: Habits) -> Table<'a> {
        let (line, width) = (self.line(), titles.len());
        let is_comment = self
            .table
            .data
            .next()
            .is_some_and(|line| line.comment().is_some());
        self.table
            .data
            .by_ref()
            .filter(|line| !line.is_empty())
            .take(more)
            .for_each(drop);
        self.table.header = Some(Header {
            titles,
            line,
            is_comment,
        });
        self.into_rows(width, habits)
    }
}

/// What an exporter does beyond writing even rows. Any of them may end a row early.
#[derive(Clone, Copy, Debug)]
pub struct Habits {
    /// A line may go on with more rows, each of which shares the columns before this one.
    pub repeats_from: Option<usize>,
    /// Whether a line is the exporter's own talk.
    pub is_notice: fn(&str) -> bool,
}

impl Habits {
    pub const NONE: Self = Self {
        repeats_from: None,
        is_notice: |_| false,
    };
}
