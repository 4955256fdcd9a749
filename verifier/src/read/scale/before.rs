//! Factors before a literal, or before the vector that it multiplies.

use super::{Attachment, Factor, Reader};
use crate::read::cell::Cell;
use crate::syntax::{Kind, Parser};

/// The most tokens in a factor that stands before a literal.
const LONGEST_FACTOR: usize = 32;

impl Reader<'_> {
    pub(super) fn read_left(&mut self) {
        for _ in 0..4 {
            let before = self.frame.left.clone();
            if self.frame.opener.is_none() {
                // The side of a drawn matrix.
                self.frame.left.take(&[Kind::Column]);
            }
            let operator = self.frame.left.take(&[Kind::Times]);
            if operator.is_some() && self.frame.opener == Some(Kind::Begin) {
                // A product that goes on in the next line of an aligned equation.
                self.frame.left.skip(&[Kind::Column, Kind::Row]);
            }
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
                + count(Kind::Fraction)
                + count(Kind::Divide)
                == 0
            // In round brackets a plus makes a sum. Elsewhere it is part of an index, as in `P_{i+1}`.
            && !(count(Kind::Plus) > 0 && frame.lexer.text[span.clone()].starts_with('('))
            && (!frame.lexer.text[span.clone()].starts_with('{') || inside.get(1) == Some(&Kind::Begin));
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
        self.frame.left.drop(length);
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
        // Wikipedia braces every factor, and there `{\frac {1}{6}}` follows a closing brace.
        let is_argument = before.end == cell.start
            && (before.kind != Kind::Close
                || left.peek(depth.saturating_sub(1)).kind != Kind::Fraction)
            && self.source(left.peek(depth)).starts_with(['{', '('])
            && matches!(
                before.kind,
                Kind::Word | Kind::Command | Kind::Close | Kind::Fraction
            );
        let is_part = before.kind == Kind::Divide;
        // A bare number before a bracket may be that of an equation, a page or an item.
        // After `=` it may still end the line before, as in `if k = 2`.
        let is_assigned = before.kind == Kind::Equals
            && (cell.value.abs() < 1.0 || self.frame.on_one_line(end..self.frame.span.start));
        let is_adjacent = (!cell.plain || is_assigned)
            && self.frame.opener.is_some()
            && (self.frame.opener == Some(Kind::Begin)
                || self.frame.on_one_line(end..self.frame.span.start)
                || self.frame.lexer.text[end..self.frame.span.start].contains('*'));
        if is_argument || is_part || !(has_operator || is_adjacent) {
            return false;
        }
        self.frame.left.drop(depth + 1);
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
