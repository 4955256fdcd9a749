//! Takes each grid of a text through reading, identifying and judging.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::iter::Peekable;

use crate::MAX_DEGREE;
use crate::finding::Finding;
use crate::identify::{Entry, Fit, Reading, declared, entries, is_plausible, search};
use crate::judge::{Cases, Sighting, is_far_fetched, judge};
use crate::read::{Command, Context, Grid, Rows, Words, commands, for_each_grid};

/// The most bytes from a command to the table that it made, or from one such table to the next.
const COMMAND_REACH: usize = 1200;
/// A text of up to this many bytes may be about splines without saying so.
const SHORT_TEXT: usize = 2000;

pub fn scan(text: &str, report: &mut dyn FnMut(Finding)) {
    let mut scanner = Scanner {
        text,
        commands: commands(text).peekable(),
        declaration: None,
        mentions_splines: OnceCell::new(),
        grid_ends: VecDeque::new(),
        judged_to: 0,
        cases: Cases::default(),
    };
    let mut lines = LineCounter {
        text: text.as_bytes(),
        at: 0,
        line: 1,
    };
    let mut edited_to = 0;
    for_each_grid(text, &mut |grid| {
        if let Some(mut finding) = scanner.visit(grid) {
            // A scale between two tables cannot be mended for both.
            if finding
                .edits
                .first()
                .is_some_and(|edit| edit.span.start < edited_to)
            {
                finding.edits.clear();
            }
            edited_to = finding.edits.last().map_or(edited_to, |edit| edit.span.end);
            lines.number(&mut finding);
            report(finding);
        }
    });
}

/// A `knotsmith matrix` command whose tables are still to come.
struct Declaration<'a> {
    command: Command<'a>,
    tables: OnceCell<Vec<Entry>>,
    seen: usize,
    /// The end of the command or of its latest table.
    end: usize,
}

impl Declaration<'_> {
    /// Its tables, if `grid` has the size and the place to be one.
    fn tables_for(&self, grid: &Grid<'_, '_>) -> Option<&[Entry]> {
        let degree: usize = self
            .command
            .value("--degree")
            .map_or(Some(3), |degree| degree.parse().ok())?;
        let distance = grid.span().start.checked_sub(self.end)?;
        // The heading of a table is as wide as its rows.
        if distance > COMMAND_REACH + grid.span().len()
            || !grid.cells.len().is_multiple_of(degree.saturating_add(1))
        {
            return None;
        }
        let tables = self
            .tables
            .get_or_init(|| declared(&self.command).unwrap_or_default());
        (self.seen < tables.len() && tables[0].values.len() == grid.cells.len()).then_some(tables)
    }
}

struct Scanner<'a, C: Iterator<Item = Command<'a>>> {
    text: &'a str,
    commands: Peekable<C>,
    declaration: Option<Declaration<'a>>,
    mentions_splines: OnceCell<bool>,
    /// Where the latest grids end, tables or not. Words before one are not about the next.
    grid_ends: VecDeque<usize>,
    /// The end of the latest table, whose cells are not looked at again.
    judged_to: usize,
    cases: Cases,
}

impl<'a, C: Iterator<Item = Command<'a>>> Scanner<'a, C> {
    fn visit(&mut self, grid: Grid<'a, '_>) -> Option<Finding> {
        let span = grid.span();
        while let Some(command) = self
            .commands
            .next_if(|command| command.span.start < span.start)
        {
            self.judged_to = self.judged_to.max(command.span.end);
            self.declaration = Some(Declaration {
                end: command.span.end,
                command,
                tables: OnceCell::new(),
                seen: 0,
            });
        }
        if span.start < self.judged_to {
            return None;
        }
        let judged = self.examine(grid);
        let count = grid.cells.len();
        if judged.is_some()
            || (count >= 9 && (grid.rows != Rows::Flat || count.isqrt().pow(2) == count))
        {
            self.grid_ends.truncate(31);
            self.grid_ends.push_front(span.end);
        }
        let (finding, is_ignored) = judged?;
        self.judged_to = span.end;
        if let Some(declaration) = &mut self.declaration {
            (declaration.seen, declaration.end) = (declaration.seen + 1, span.end);
        }
        (!is_ignored).then_some(finding)
    }

    fn mentions_splines(&self) -> bool {
        *self
            .mentions_splines
            .get_or_init(|| Words::ANY_SPLINE.occur_in(self.text))
    }

    /// The finding for `grid`, and whether a comment silences it.
    fn examine(&mut self, grid: Grid<'a, '_>) -> Option<(Finding, bool)> {
        let declared = self
            .declaration
            .as_ref()
            .and_then(|declaration| declaration.tables_for(&grid));
        let count = grid.cells.len();
        let is_known_shape = |&width: &usize| {
            let (short, long) = (width.min(count / width), width.max(count / width));

            long <= MAX_DEGREE + 1 && (short > 2 || (short == 2 && self.mentions_splines()))
        };
        let has_zero = || grid.cells.iter().any(|cell| cell.value.abs() < 1e-13);
        if declared.is_none()
            && ((count > 18 && !has_zero()) || !grid.widths().any(|width| is_known_shape(&width)))
        {
            return None;
        }
        // Until the declaration has been read, any float may be a 32-bit one.
        let mut cells = Reading::all(grid.cells, true);
        let mut fits = Vec::new();
        for width in grid
            .widths()
            .filter(is_known_shape)
            .filter(|&width| is_plausible(&cells, width))
        {
            search(
                &cells,
                width,
                |rows, columns| entries(rows, columns),
                &mut fits,
            );
        }
        let own = declared.map_or(Vec::new(), |tables| declared_fits(&grid, &cells, tables));
        let fewest = |fits: &[Fit<'_>]| {
            fits.iter()
                .filter(|fit| fit.scale > 0.0)
                .map(|fit| fit.misses.len())
                .min()
        };
        // A command is believed unless the table has since been replaced by another.
        let is_declared =
            fewest(&own).is_some_and(|own| fewest(&fits).is_none_or(|other| own <= other + 2));
        if is_declared {
            fits = own;
        }
        if !is_declared && fits.iter().all(|fit| is_far_fetched(&cells, fit)) {
            return None;
        }
        let floor = self
            .grid_ends
            .iter()
            .copied()
            .filter(|&end| end <= grid.span().start)
            .max();
        let context = Context::of(&grid, floor.unwrap_or(0))?;
        if !context.is_single && grid.cells.iter().any(|cell| cell.significant > 7) {
            cells = Reading::all(grid.cells, false);
            fits = fits
                .iter()
                .map(|fit| Fit::new(fit.entry, fit.layout, fit.scale, &cells))
                .collect();
        }
        let sighting = Sighting {
            grid,
            cells: &cells,
            context: &context,
            is_off_topic: self.text.len() > SHORT_TEXT && !self.mentions_splines(),
            declared: declared.filter(|_| is_declared),
        };
        judge(sighting, fits, &mut self.cases).map(|finding| (finding, context.is_ignored))
    }
}

fn declared_fits<'e>(grid: &Grid<'_, '_>, cells: &[Reading], tables: &'e [Entry]) -> Vec<Fit<'e>> {
    let shelf = |rows, columns| {
        if (rows, columns) == (tables[0].rows, tables[0].columns) {
            tables
        } else {
            &[]
        }
    };
    let mut fits = Vec::new();
    grid.widths()
        .for_each(|width| search(cells, width, shelf, &mut fits));
    fits
}

/// Numbers lines from the last place asked for, so that the text is counted about once.
struct LineCounter<'a> {
    text: &'a [u8],
    at: usize,
    line: usize,
}

impl LineCounter<'_> {
    fn line(&mut self, at: usize) -> usize {
        let from = at.min(self.at);
        let breaks = memchr::memchr2_iter(b'\n', b'\r', &self.text[from..at.max(self.at)])
            .filter(|offset| !self.text[from + offset..].starts_with(b"\r\n"))
            .count();
        self.line = if at < self.at {
            self.line - breaks
        } else {
            self.line + breaks
        };
        self.at = at;
        self.line
    }

    fn number(&mut self, finding: &mut Finding) {
        finding.line = self.line(finding.span.start);
        for cell in &mut finding.wrong_cells {
            cell.line = self.line(cell.span.start);
        }
        for warning in &mut finding.warnings {
            warning.line = self.line(warning.span.start);
        }
        if let Some(scale) = &mut finding.wrong_scale {
            scale.line = self.line(scale.span.start);
        }
    }
}
