//! Cuts runs of cells into the grids that they may be.

use std::ops::Range;

use knotsmith_generator::MAX_DEGREE;

use super::cell::Cell;
use super::run::{Gap, Runs, Strength};
use crate::syntax::{Kind, Lexer};

/// No table has more rows or columns.
const LONGEST_SIDE: usize = MAX_DEGREE + 1;
/// The most bytes of labels between two rows on neighbouring lines.
const LONGEST_LABEL: usize = 200;

/// How a grid's rows are marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    /// Not at all, or by line breaks that need not be trusted.
    Flat,
    /// By `;`, `\\` or brackets, of which each row has `depth`.
    Marked { depth: u8 },
    /// A row a line, perhaps between labels.
    Lines,
}

/// Cells that may be a table, by rows.
#[derive(Clone, Copy, Debug)]
pub struct Grid<'a, 'c> {
    pub lexer: Lexer<'a>,
    pub cells: &'c [Cell],
    pub rows: Rows,
    /// The length of a row. For a flat list that of its first line, which is only a hint.
    pub width: usize,
    /// A further element of a flat list, before or after the cells, which may divide them all.
    pub divisor: Option<&'c Cell>,
    /// Whether some cells get their values from names, where a slip may as well be.
    pub has_names: bool,
    /// The numbers that are assigned to those names.
    pub constants: &'c [Cell],
}

impl<'a, 'c> Grid<'a, 'c> {
    pub fn new(lexer: Lexer<'a>, cells: &'c [Cell], rows: Rows, width: usize) -> Self {
        Self {
            lexer,
            cells,
            rows,
            width,
            divisor: None,
            has_names: false,
            constants: &[],
        }
    }

    pub fn span(&self) -> Range<usize> {
        self.cells[0].start..self.cells[self.cells.len() - 1].end
    }

    /// The numbers of columns that it may have, likeliest first.
    pub fn widths(&self) -> impl Iterator<Item = usize> + use<> {
        let (count, width) = (self.cells.len(), self.width);
        let others = if self.rows == Rows::Flat {
            count.min(LONGEST_SIDE)
        } else {
            0
        };
        let others = (1..=others).rev().filter(move |&other| other != width);
        std::iter::once(width)
            .chain(others)
            .filter(move |&columns| {
                columns <= LONGEST_SIDE && count % columns == 0 && count / columns <= LONGEST_SIDE
            })
    }
}

/// Shows `visit` every grid in `text`. The same cells may come in several grids, best reading first.
pub fn for_each_grid<'a>(text: &'a str, visit: &mut dyn FnMut(Grid<'a, '_>)) {
    let mut runs = Runs::new(text);
    let mut lines = Lines::new(text);
    while runs.advance() {
        let (lexer, cells, gaps) = (runs.lexer, &runs.cells[..], &runs.gaps[..]);
        let is_subscript = matches!(cells, [row, column] if &text[row.end..column.start] == "][");
        if is_subscript || (cells.len() < 2 && !is_boxed(text, &cells[0])) {
            continue;
        }
        if gaps
            .iter()
            .any(|gap| gap.breaks_line || gap.strength > Strength::Line)
        {
            lines.flush_unless_next(cells[0].start, visit);
        }
        // A drawn matrix may go on in the next run, past a scale or a vector beside its middle rows.
        let is_drawn = gaps
            .iter()
            .all(|gap| !(gap.breaks_line && gap.is_punctuated));
        if !segment(lexer, cells, gaps, visit) || is_drawn {
            for line in split(gaps, |gap| gap.breaks_line) {
                lines.push(lexer, &cells[line], visit);
            }
        }
    }
    lines.flush(visit);
}

/// Visits the grids that brackets and row marks make of `cells`. Says whether any had three rows.
fn segment<'a>(
    lexer: Lexer<'a>,
    cells: &[Cell],
    gaps: &[Gap],
    visit: &mut dyn FnMut(Grid<'a, '_>),
) -> bool {
    let strongest = |gaps: &[Gap]| {
        gaps[1..]
            .iter()
            .map(|gap| gap.strength)
            .max()
            .unwrap_or(Strength::Cell)
    };
    let depth = match strongest(gaps) {
        Strength::Cell | Strength::Line => {
            let width = split(gaps, |gap| gap.breaks_line)
                .next()
                .map_or(1, |line| line.len());
            // Rows with their numbers in front are read as lines.
            let is_numbered =
                cells.len() == width * (width - 1) && counts(cells.iter().step_by(width));
            if (2..=LONGEST_SIDE * LONGEST_SIDE + 2).contains(&cells.len()) && !is_numbered {
                visit(Grid::new(lexer, without_size(cells), Rows::Flat, width));
            }
            let side = cells.len().isqrt();
            if (3..=LONGEST_SIDE).contains(&side) && cells.len() == side * side + 1 {
                let ends = [cells.split_last(), cells.split_first()]
                    .into_iter()
                    .flatten();
                // Ten numbers are common, so there it must be the quadratic's own 2.
                let may_divide =
                    |divisor: &Cell| divisor.value == 2.0 || (side > 3 && divisor.value > 0.0);
                for (divisor, cells) in ends.filter(|(divisor, _)| may_divide(divisor)) {
                    visit(Grid {
                        divisor: Some(divisor),
                        ..Grid::new(lexer, cells, Rows::Flat, side)
                    });
                }
            }
            // Several flat tables in one list.
            let is_table = |part: &Range<usize>| (2..cells.len()).contains(&part.len());
            for part in split(gaps, |gap| gap.skips_line).filter(is_table) {
                segment(lexer, &cells[part.clone()], &gaps[part], visit);
            }
            // A table of one row, whose label is the power 1.
            if width == cells.len()
                && width > 2
                && cells[0].value == 1.0
                && is_boxed(lexer.text, &cells[0])
            {
                visit(Grid::new(lexer, &cells[1..], Rows::Lines, width - 1));
            }
            return false;
        }
        Strength::Row => 0,
        Strength::Brackets(depth) => depth,
    };
    let top = strongest(gaps);
    let parts: Vec<_> = split(gaps, |gap| gap.strength == top).collect();
    let is_row = |part: &Range<usize>| strongest(&gaps[part.clone()]) <= Strength::Line;
    let mut found = false;
    for alike in parts.chunk_by(|a, b| a.len() == b.len() && is_row(a) && is_row(b)) {
        let width = alike[0].len();
        if (2..=LONGEST_SIDE).contains(&alike.len()) {
            let cells = &cells[alike[0].start..][..width * alike.len()];
            visit(Grid::new(lexer, cells, Rows::Marked { depth }, width));
        }
        found |= alike.len() >= 3 && width >= 3;
        // A list of flat tables, or of nested ones.
        for part in alike.iter().filter(|part| part.len() >= 9 || !is_row(part)) {
            found |= segment(lexer, &cells[part.clone()], &gaps[part.clone()], visit);
        }
    }
    // MATLAB ends a row at a semicolon or at a line break, and people mix the two.
    if !found && top == Strength::Row {
        let rows: Vec<_> = split(gaps, |gap| gap.strength >= Strength::Line).collect();
        let width = rows[0].len();
        if rows.len() > parts.len() && rows.iter().all(|row| row.len() == width) {
            visit(Grid::new(lexer, cells, Rows::Marked { depth }, width));
        }
    }
    found
}

/// Whether `cell` stands alone between two bars, as in a Markdown table.
fn is_boxed(text: &str, cell: &Cell) -> bool {
    text[cell.end..].starts_with(" |") && text[..cell.start].trim_end_matches(' ').ends_with('|')
}

/// Whether the first cell is the scale outside the bars of a drawn matrix: `1/6 | -3 0 3 0 |`.
fn is_drawn_scale(text: &str, row: &[Cell]) -> bool {
    row.len() > 3
        && row[0].value.fract() != 0.0
        && is_barred(text, row)
        && !row[1..].windows(2).any(|pair| is_barred(text, pair))
}

/// Whether a bar stands between the first two of `cells`.
fn is_barred(text: &str, cells: &[Cell]) -> bool {
    let mut between = Lexer::new(&text[cells[0].end..cells[1].start]).tokens(0);
    between.any(|token| token.kind == Kind::Column)
}

/// The ranges of cells between the gaps that pass `cuts`.
fn split(gaps: &[Gap], cuts: impl Fn(&Gap) -> bool) -> impl Iterator<Item = Range<usize>> {
    gaps.chunk_by(move |_, next| !cuts(next))
        .scan(0, |start, part| {
            *start += part.len();
            Some(*start - part.len()..*start)
        })
}

/// Drops the size from the arguments of `Matrix(4, 4, …)`.
fn without_size(cells: &[Cell]) -> &[Cell] {
    match cells {
        [rows, columns, rest @ ..]
            if rest.len() >= 9
                && rows.value.min(columns.value) >= 3.0
                && rows.value * columns.value == rest.len() as f64 =>
        {
            rest
        }
        _ => cells,
    }
}

/// Gathers rows of one length from neighbouring lines, whatever else is on those lines.
struct Lines<'a> {
    lexer: Lexer<'a>,
    /// Only the last row once there are too many.
    cells: Vec<Cell>,
    rows: usize,
    width: usize,
    /// Line breaks from one row to the next, once there are two.
    spacing: usize,
}

impl<'a> Lines<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            lexer: Lexer::new(text),
            cells: Vec::new(),
            rows: 0,
            width: 0,
            spacing: 0,
        }
    }

    /// The line breaks between the last row and `start`, if that is near.
    fn breaks_before(&self, start: usize) -> Option<usize> {
        let between = self.lexer.text.get(self.cells.last()?.end..start)?;
        if between.len() > LONGEST_LABEL {
            return None;
        }
        let count = |end: u8| between.bytes().filter(|&byte| byte == end).count();
        let breaks = match count(b'\n') {
            0 => count(b'\r') + between.matches("\\n").count(),
            breaks => breaks,
        };
        Some(breaks)
    }

    fn continues(&self, breaks: usize) -> bool {
        if self.rows == 1 {
            breaks <= 2
        } else {
            breaks <= self.spacing
        }
    }

    /// Keeps grids in the order of the text: these rows come before a grid that starts later.
    fn flush_unless_next(&mut self, start: usize, visit: &mut dyn FnMut(Grid<'a, '_>)) {
        if !self
            .breaks_before(start)
            .is_some_and(|breaks| self.continues(breaks))
        {
            self.flush(visit);
        }
    }

    fn push(&mut self, lexer: Lexer<'a>, mut row: &[Cell], visit: &mut dyn FnMut(Grid<'a, '_>)) {
        let breaks = self
            .breaks_before(row[0].start)
            .filter(|&breaks| self.continues(breaks));
        // Indices such as those of `M(0, 1)` stand beside rows.
        let is_index = match row {
            [cell, ..] if is_boxed(lexer.text, cell) => false,
            [_] => true,
            [_, _] => breaks.is_some() && self.width > 2,
            _ => false,
        };
        if is_index {
            return;
        }
        // In a table of one column, only the rule under the heading tells that from a row.
        let breaks = breaks.filter(|&breaks| breaks == 1 || self.width > 1);
        // Among the labels t³, t², t and 1, the last reads as a cell.
        let is_labelled = breaks.is_some()
            && row.len() == self.width + 1
            && row[0].value == 1.0
            && (self.rows > 1 || is_barred(lexer.text, row));
        if is_labelled || is_drawn_scale(lexer.text, row) {
            row = &row[1..];
        } else if breaks.is_some()
            && self.rows == 1
            && row.len() + 1 == self.width
            && self.cells[0].value == 1.0
        {
            self.cells.remove(0);
            self.width -= 1;
        }
        match breaks {
            Some(breaks) if breaks > 0 && row.len() == self.width => {
                self.spacing = breaks.max(self.spacing)
            }
            _ => self.flush(visit),
        }
        if self.rows > LONGEST_SIDE {
            self.cells.clear();
        }
        self.cells.extend_from_slice(row);
        (self.lexer, self.rows, self.width) = (lexer, self.rows + 1, row.len());
    }

    fn flush(&mut self, visit: &mut dyn FnMut(Grid<'a, '_>)) {
        if (2..=LONGEST_SIDE + 1).contains(&self.rows) {
            let mut grid = |cells: &[Cell], width| {
                visit(Grid::new(self.lexer, cells, Rows::Lines, width));
            };
            let (mut cells, width) = (&self.cells[..], self.width);
            // A spreadsheet or a data frame numbers its columns and rows.
            if self.rows > 3 && counts(cells[..width].iter()) {
                cells = &cells[width..];
            }
            if width > 3 && counts(cells.iter().step_by(width)) {
                let rows = cells.chunks(width).flat_map(|row| &row[1..]);
                grid(&rows.copied().collect::<Vec<_>>(), width - 1);
            } else {
                grid(cells, width);
            }
        }
        self.cells.clear();
        (self.rows, self.spacing) = (0, 0);
    }
}

/// Whether three or more cells count up from 0 or 1, or down to 0.
fn counts<'c>(cells: impl ExactSizeIterator<Item = &'c Cell> + Clone) -> bool {
    let last = cells.len() as f64 - 1.0;
    let follows = |first: f64, step: f64| {
        cells
            .clone()
            .zip(0..)
            .all(|(cell, index)| cell.value == first + step * f64::from(index))
    };
    last >= 2.0 && (follows(0.0, 1.0) || follows(1.0, 1.0) || follows(last, -1.0))
}
