//! Takes each grid of a text through reading, identifying and judging.

use std::cell::{LazyCell, OnceCell};
use std::collections::VecDeque;
use std::iter::Peekable;

use crate::MAX_DEGREE;
use crate::finding::Finding;
use crate::identify::{Entry, Fit, Reading, declared, entries, is_plausible, search};
use crate::judge::{Cases, Sighting, is_far_fetched, judge};
use crate::lines::Lines;
use crate::program::Program;
use crate::read::{Code, Command, Context, Grid, Named, Rows, Words, commands, for_each_grid};
use crate::regions::{SHORT_TEXT, Topics};

/// The most bytes from a command to the table that it made, or from one such table to the next.
const COMMAND_REACH: usize = 1200;

/// `divides_integers` says that the text is in a language where `1/6` is 0.
pub fn scan<'a>(text: &'a str, divides_integers: bool, report: &mut dyn FnMut(Finding)) {
    let mut scanner = Scanner {
        text,
        commands: commands(text).peekable(),
        declaration: None,
        mentions_splines: OnceCell::new(),
        grid_ends: VecDeque::new(),
        judged_to: 0,
        last_divisor: None,
        cases: Cases::default(),
        code: divides_integers.then(|| Code::new(text)),
    };
    let mut lines = Lines::new(text);
    let (mut edited_to, mut last_line) = (0, 0);
    let is_patch = LazyCell::new(|| text.contains("@@ -"));
    let mut visit = |grid: Grid<'a, '_>| {
        let Some(mut finding) = scanner.visit(grid) else {
            return;
        };
        number(&mut finding, &mut lines);
        // A mark above the table before is about that one.
        let floor = std::mem::replace(&mut last_line, lines.of(finding.span.end));
        if lines.is_ignored(finding.line..=last_line, floor) {
            return;
        }
        // A scale between two tables cannot be mended for both. A patch that is edited no longer applies.
        // The mark of a table just above may be meant for this one too.
        let first = finding.edits.first();
        if first.is_some_and(|edit| {
            edit.span.start < edited_to
                || *is_patch
                || lines.is_ignored(finding.line..=last_line, 0)
        }) {
            finding.edits.clear();
        }
        edited_to = finding.edits.last().map_or(edited_to, |edit| edit.span.end);
        report(finding);
    };
    let regions = Topics::of(text).for_tables().into_iter();
    let named = regions.flat_map(|region| {
        let mut named = Named::all(&Program::read(text, region.read));
        named.retain(|named| region.own.contains(&named.span().end));
        named.sort_by_key(|named| named.span().start);
        named
    });
    let mut named = named.peekable();
    for_each_grid(text, &mut |grid| {
        while let Some(named) = named.next_if(|named| named.span().start <= grid.span().start) {
            visit(named.grid(text));
        }
        visit(grid);
    });
    named.for_each(|named| visit(named.grid(text)));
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
    /// The further element of the latest table's list, if it is that table's right divisor.
    last_divisor: Option<f64>,
    cases: Cases,
    /// The text as code, if its language divides integers.
    code: Option<Code<'a>>,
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
        let finding = judged?;
        self.judged_to = span.end;
        let is_scaled = finding.wrong_scale.is_none() && finding.missing_factor.is_none();
        let has_fractions = finding
            .expected
            .iter()
            .flatten()
            .any(|cell| !cell.is_integer());
        let is_whole = grid.cells.iter().all(|cell| cell.value.fract() == 0.0);
        let divisor = grid.divisor.map(|cell| cell.value);
        self.last_divisor = divisor.filter(|_| is_scaled && has_fractions && is_whole);
        if let Some(declaration) = &mut self.declaration {
            (declaration.seen, declaration.end) = (declaration.seen + 1, span.end);
        }
        Some(finding)
    }

    fn mentions_splines(&self) -> bool {
        *self
            .mentions_splines
            .get_or_init(|| Words::ANY_SPLINE.occur_in(self.text))
    }

    fn examine(&mut self, grid: Grid<'a, '_>) -> Option<Finding> {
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
            divides_integers: self
                .code
                .as_mut()
                .is_some_and(|code| code.holds(grid.span().start)),
            last_divisor: self.last_divisor,
            is_replaced: declared.is_some() && !is_declared,
            declared: declared.filter(|_| is_declared),
        };
        judge(sighting, fits, &mut self.cases)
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

fn number(finding: &mut Finding, lines: &mut Lines<'_>) {
    finding.line = lines.of(finding.span.start);
    for cell in &mut finding.wrong_cells {
        cell.line = lines.of(cell.span.start);
    }
    for warning in &mut finding.warnings {
        warning.line = lines.of(warning.span.start);
    }
    if let Some(scale) = &mut finding.wrong_scale {
        scale.line = lines.of(scale.span.start);
    }
}
