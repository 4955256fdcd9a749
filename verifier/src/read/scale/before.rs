//! Factors before a literal, or before the vector that it multiplies.

use super::{Attachment, Factor, Reader};
use crate::read::cell::Cell;
use crate::read::expression::Parser;
use crate::read::token::Kind;

/// The most tokens in a factor that stands before a literal.
const LONGEST_FACTOR: usize = 32;

impl Reader<'_> {
    pub(super) fn read_left(&mut self) {
        for _ in 0..4 {
            let before = self.frame.left.clone();
            let operator = self.frame.left.take(&[Kind::Times]);
            if !self.take_left_factor(operator.is_some())
                && !self.take_vector()
                && !self.take_vector_name()
            {
                if operator.is_some() && !self.scale.factors.is_empty() {
                    self.doubt(Attachment::Tentative);
                }
                self.frame.left = before;
                return;
            }
        }
    }

    /// Passes a vector of powers or points, which may stand between a scale and its matrix.
    fn take_vector(&mut self) -> bool {
        let mut frame = self.frame.clone();
        if frame.left.peek(1).kind == Kind::Power
            && frame.left.take(&[Kind::Word, Kind::Command]).is_some()
        {
            frame.left.tokens.pop();
        }
        let Some(span) = frame.left.take_group() else {
            return false;
        };
        let inside: Vec<_> = frame
            .lexer
            .up_to(span.end)
            .tokens(span.start)
            .map(|token| token.kind)
            .collect();
        let count = |kind| inside.iter().filter(|&&other| other == kind).count();
        let is_vector = count(Kind::Word) + count(Kind::Command) >= 2
            && !(count(Kind::Column) > 0 && count(Kind::Row) > 1)
            && count(Kind::Equals)
                + count(Kind::Plus)
                + count(Kind::Fraction)
                + count(Kind::Divide)
                == 0
            && !frame.lexer.text[span.clone()].starts_with('{');
        if is_vector {
            frame.span.start = span.start;
            if inside[0] == Kind::Open && frame.left.peek(0).end == span.start {
                frame.skip_constructor();
            }
            self.frame = frame;
        }
        is_vector
    }

    /// Passes the usual name of a vector of powers: `T`, `U`, `\mathbf{u}` or `u^T`.
    fn take_vector_name(&mut self) -> bool {
        let left = &self.frame.left;
        let spelled = |length: usize| -> String {
            (0..length)
                .rev()
                .map(|depth| self.source(left.peek(depth)))
                .collect()
        };
        let is_name = |length: &usize| {
            let name = spelled(*length)
                .replace(['{', '}'], "")
                .replace("\\top", "T");
            let is_whole = matches!(
                self.source(left.peek(length - 1)),
                "{" | "T" | "U" | "t" | "u"
            ) && left.peek(*length).kind != Kind::Power;
            is_whole
                && (matches!(&name[..], "T" | "U" | "t^T" | "u^T" | "T^T" | "U^T")
                    || matches!(&spelled(*length)[..], "{t}" | "{u}"))
        };
        let Some(length) = (1..=left.tokens.len().min(7)).rev().find(is_name) else {
            return false;
        };
        self.frame.span.start = left.peek(length - 1).start;
        let kept = left.tokens.len() - length;
        self.frame.left.tokens.truncate(kept);
        true
    }

    /// Takes the longest constant product that ends at the nearest token on the left.
    fn take_left_factor(&mut self, has_operator: bool) -> bool {
        let left = &self.frame.left;
        let end = left.peek(0).end;
        let lexer = self.frame.lexer.up_to(end);
        let read = |depth: usize| {
            let (first, before) = (left.peek(depth), left.peek(depth + 1));
            let starts_term = !matches!(
                before.kind,
                Kind::Word | Kind::Number | Kind::Close | Kind::Finish
            ) || self.source(before) == "return";
            let is_script = before.kind == Kind::Power || self.source(before).ends_with('_');
            if is_script || (first.kind == Kind::Minus && !starts_term) {
                return None;
            }
            let mut parser = Parser::new(lexer, first.start);
            let value = parser.product()?;
            (parser.at == end).then(|| (depth, Cell::parsed(&parser, first.start, value)))
        };
        let Some((depth, cell)) = (0..left.tokens.len().min(LONGEST_FACTOR))
            .rev()
            .find_map(read)
        else {
            return false;
        };
        let before = left.peek(depth + 1);
        let is_argument = before.end == cell.start
            && self.source(left.peek(depth)).starts_with(['{', '('])
            && matches!(
                before.kind,
                Kind::Word | Kind::Command | Kind::Close | Kind::Fraction
            );
        let is_part = before.kind == Kind::Divide;
        // A bare number before a bracket may be that of an equation, a page or an item.
        let is_adjacent = (!cell.plain || before.kind == Kind::Equals)
            && self.frame.opener.is_some()
            && (self.frame.opener == Some(Kind::Begin)
                || self.frame.on_one_line(end..self.frame.span.start)
                || self.frame.lexer.text[end..self.frame.span.start].contains('*'));
        if is_argument || is_part || !(has_operator || is_adjacent) {
            return false;
        }
        let kept = left.tokens.len() - depth - 1;
        self.frame.left.tokens.truncate(kept);
        self.frame.span.start = cell.start;
        self.scale.factors.insert(
            0,
            Factor {
                cell,
                divides: false,
            },
        );
        true
    }
}
