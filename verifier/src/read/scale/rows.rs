//! Factors that belong to single rows, as in `vec4(1, 4, 1, 0) / 6, vec4(-1, 0, 1, 0) / 2`.

use super::Attachment;
use crate::read::cell::Cell;
use crate::read::grid::{Grid, Rows};
use crate::read::{floor_boundary, line_start};
use crate::syntax::{Kind, Lexer};

/// How many bytes after a row are looked at.
const REACH: usize = 120;

/// What the rows' own factors leave of a scale at either end of `grid`. `None` if they differ.
pub fn attachment(grid: &Grid<'_, '_>) -> Option<Attachment> {
    if grid.rows != Rows::Lines {
        return Some(Attachment::Firm);
    }
    let rows = grid.cells.chunks(grid.width);
    let factors: Vec<_> = rows.map(|row| beside(grid.lexer, row)).collect();
    // A drawn matrix has its one scale beside one of its rows.
    if factors.iter().filter(|row| !row.is_empty()).count() < 2 {
        return Some(Attachment::Firm);
    }
    let is_shared = factors.iter().all(|row| *row == factors[0]);
    is_shared.then_some(Attachment::Loose)
}

/// The numbers that multiply or divide something on the line of `row`, outside its cells.
fn beside(lexer: Lexer<'_>, row: &[Cell]) -> Vec<f64> {
    let (start, end) = (row[0].start, row[row.len() - 1].end);
    let before = lexer
        .up_to(start)
        .tokens(line_start(lexer.text, start).unwrap_or(start));
    let after = lexer
        .up_to(floor_boundary(lexer.text, end + REACH))
        .tokens(end);
    let tokens: Vec<_> = before
        .skip_while(|token| matches!(token.kind, Kind::Space | Kind::Times))
        .chain(after.take_while(|token| token.kind != Kind::Newline))
        .filter(|token| token.kind != Kind::Space)
        .collect();
    let numbers = tokens
        .windows(2)
        .filter_map(|pair| match (pair[0].kind, pair[1].kind) {
            (Kind::Times | Kind::Divide, Kind::Number) => Some(pair[1]),
            (Kind::Number, Kind::Times) => Some(pair[0]),
            _ => None,
        });
    numbers
        .map(|number| lexer.literal(number.start).value)
        .collect()
}
