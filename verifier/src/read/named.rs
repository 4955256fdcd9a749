//! Grids that take a reading of the program: cells that are named constants, and a name for each cell.

use super::cell::Cell;
use super::grid::{Grid, Rows};
use crate::program::{Id, Program, Shape};
use crate::syntax::Lexer;

/// A square of constants.
pub struct Named {
    cells: Vec<Cell>,
    rows: Rows,
    has_names: bool,
    constants: Vec<Cell>,
}

impl Named {
    /// Those of `program` that the reader of numbers would not find.
    pub fn all(program: &Program<'_>) -> Vec<Self> {
        program
            .squares()
            .iter()
            .filter_map(|cells| Self::of(program, cells))
            .collect()
    }

    fn of(program: &Program<'_>, ids: &[Id]) -> Option<Self> {
        let (lexer, mut has_names) = (Lexer::new(program.text), false);
        let cell = |&id: &Id| {
            let (span, number) = (program.span(id), program.nodes[id].constant?);
            let literal =
                Cell::read(lexer.up_to(span.end), span.start).filter(|cell| cell.end == span.end);
            has_names |= literal.is_none();
            // A named decimal is as good as the fraction that it rounds.
            let value = number
                .fraction()
                .map_or(number.value, |(top, bottom)| top / bottom);
            Some(literal.unwrap_or(Cell::computed(span, value)))
        };
        let cells: Vec<_> = ids.iter().map(cell).collect::<Option<_>>()?;
        let is_assigned = program.is_definition(ids[0]);
        let side = cells.len().isqrt();
        let between = &program.text[cells[side - 1].end..cells[side].start];
        let rows = match between.matches([')', ']', '}']).count() {
            _ if is_assigned => Rows::Flat,
            0 if !between.contains([';', '\\']) => Rows::Flat,
            depth => Rows::Marked { depth: depth as u8 },
        };
        let has_scalars = is_assigned && !program.name(ids[0]).ends_with([']', ')']);
        (has_names || has_scalars).then_some(Self {
            cells,
            rows,
            has_names,
            constants: constants(program, ids),
        })
    }

    pub fn grid<'a>(&self, text: &'a str) -> Grid<'a, '_> {
        Grid {
            has_names: self.has_names,
            constants: &self.constants,
            ..Grid::new(
                Lexer::new(text),
                &self.cells,
                self.rows,
                self.cells.len().isqrt(),
            )
        }
    }

    pub fn span(&self) -> std::ops::Range<usize> {
        self.cells[0].start..self.cells[self.cells.len() - 1].end
    }
}

/// The numbers that are assigned to the names in `cells`. A macro takes its type from where it is used.
fn constants(program: &Program<'_>, cells: &[Id]) -> Vec<Cell> {
    let (mut parts, mut constants) = (cells.to_vec(), Vec::new());
    while let Some(id) = parts.pop() {
        let Shape::Use(target) = program.nodes[id].shape else {
            parts.extend(program.nodes[id].children());
            continue;
        };
        if let Shape::Definition { name, value } = &program.nodes[target].shape
            && let span = program.span(*value)
            && (program.text.get(name.end..span.start)).is_some_and(|sign| sign.trim() == "=")
        {
            let cell = Cell::read(Lexer::new(program.text), span.start);
            constants.extend(cell.filter(|cell| cell.end == span.end));
        }
    }
    constants
}
