//! Runs of values that may be the cells of a table.

use super::{Id, Program, Shape, Value};
use crate::syntax::{Kind, Lexer};

/// The most bytes between two cells.
const LONGEST_GAP: usize = 200;

impl Program<'_> {
    /// The runs of `3×3` to `8×8` values that are listed together, or assigned one after the other.
    pub fn squares(&self) -> Vec<Vec<Id>> {
        let is_cell = |value: &&Value| {
            let node = &self.nodes[value.node];
            let inner = node
                .children()
                .first()
                .filter(|_| self.is_definition(value.node));
            !matches!(
                inner.map_or(node, |&id| &self.nodes[id]).shape,
                Shape::List(_) | Shape::Symbol
            ) && !self.text[node.span.clone()].contains(',')
        };
        let cells: Vec<_> = self
            .values
            .iter()
            .filter(is_cell)
            .map(|value| value.node)
            .collect();
        let is_square = |run: &&[Id]| (3..=8).any(|side| side * side == run.len());
        let stem = |id: Id| self.name(id).trim_end_matches(|c: char| !c.is_alphabetic());
        let mut squares = Vec::new();
        for run in cells
            .chunk_by(|&a, &b| self.are_neighbours(a, b))
            .filter(|run| run.len() >= 9)
        {
            if is_square(&run) {
                squares.push(run.to_vec());
            } else if self.is_definition(run[0]) {
                let alike = run.chunk_by(|&a, &b| stem(a) == stem(b));
                squares.extend(alike.filter(is_square).map(<[Id]>::to_vec));
            }
        }
        squares
    }

    fn are_neighbours(&self, a: Id, b: Id) -> bool {
        let (from, to) = (self.span(a).end, self.span(b).start);
        if to < from || to - from > LONGEST_GAP || self.is_definition(a) != self.is_definition(b) {
            return false;
        }
        if self.is_definition(a) {
            let is_constant = |id: Id| self.nodes[id].constant.is_some();
            return is_constant(a) == is_constant(b) || self.name(a).len() == self.name(b).len();
        }
        let lexer = Lexer::new(&self.text[..to]);
        let (mut is_parted, mut has_closed) = (false, false);
        for token in lexer.tokens(from) {
            match token.kind {
                Kind::Semicolon if has_closed => return false,
                Kind::Comma | Kind::Semicolon | Kind::Column | Kind::Row => is_parted = true,
                Kind::Close => has_closed = true,
                Kind::Space | Kind::Newline | Kind::Open => {}
                // A row's constructor.
                Kind::Word if has_closed && is_parted => {}
                _ => return false,
            }
        }
        is_parted
    }
}
