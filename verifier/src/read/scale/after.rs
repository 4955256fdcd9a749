//! Factors after a literal, past any transposition or cast.

use super::{Attachment, Factor, Reader, call};
use crate::MAX_NESTING;
use crate::read::cell::Cell;
use crate::syntax::{Kind, Parser, Token};

impl Reader<'_> {
    pub(super) fn read_right(&mut self) {
        while self.skip_postfix() || self.take_right_factor() {}
        let right = &mut self.frame.right;
        if right.kind() == Kind::Divide {
            return self.doubt(Attachment::Loose);
        }
        // In a product of two tables the scale may belong to either.
        let mut next = right.clone();
        next.take(&[Kind::Times]);
        let group =
            (next.kind() == Kind::Begin || right.kind() == Kind::Times).then(|| next.take_group());
        let is_numeric = group.flatten().is_some_and(|span| {
            let mut inside = self.frame.lexer.up_to(span.end).tokens(span.start);
            inside.all(|token| !matches!(token.kind, Kind::Word | Kind::Command))
        });
        if is_numeric {
            self.doubt(Attachment::Loose);
        }
    }

    /// Passes `.T`, `'`, `^T`, `.reshape(4, 4)` and the like, and reads `.div(6)` and `.map(x => x / 6)`.
    fn skip_postfix(&mut self) -> bool {
        const KEEPS_VALUES: [&str; 14] = [
            "T",
            "t",
            "mT",
            "transpose",
            "finished",
            "reshape",
            "astype",
            "float",
            "double",
            "to",
            "view",
            "cast",
            "copy",
            "cuda",
        ];
        let (first, second) = (self.frame.right.peek(0), self.frame.right.peek(1));
        let name = self.source(second);
        match first.kind {
            Kind::Quote if self.source(first) == "'" => {
                self.frame.right.take(&[Kind::Quote]).is_some()
            }
            Kind::Dot if matches!(name, "map" | "mapv") => self.take_map(),
            Kind::Dot if call::divides(name).is_some() => self.take_method(name),
            Kind::Dot
                if name == "'"
                    || name
                        .split(['.', '<'])
                        .next()
                        .is_some_and(|name| KEEPS_VALUES.contains(&name)) =>
            {
                self.frame.right.drop(2);
                if self.frame.right.peek(0).start == second.end {
                    self.frame.right.take_group();
                }
                true
            }
            Kind::Power => {
                self.frame.right.tokens.pop();
                let exponent = self
                    .frame
                    .right
                    .take_group()
                    .or_else(|| self.frame.right.tokens.pop().map(Token::span));
                if exponent.is_none_or(|span| self.frame.lexer.text[span].contains(['-', '2', '3']))
                {
                    self.doubt(Attachment::Loose);
                }
                true
            }
            _ => false,
        }
    }

    fn take_map(&mut self) -> bool {
        let mut after = self.frame.right.clone();
        after.drop(2);
        let Some(call) = after.take_group() else {
            return false;
        };
        let inside = &mut self.frame.right.tokens;
        while inside
            .pop_if(|token| {
                token.start < call.end && !matches!(token.kind, Kind::Times | Kind::Divide)
            })
            .is_some()
        {}
        while self.frame.right.peek(0).start < call.end && self.take_right_factor() {}
        if self.frame.right.kind() != Kind::Close {
            self.doubt(Attachment::Loose);
        }
        self.frame.right = after;
        true
    }

    pub(super) fn take_right_factor(&mut self) -> bool {
        let operator = self.frame.right.peek(0);
        let start = match operator.kind {
            Kind::Times | Kind::Divide if self.source(operator) != "@" => self.frame.right.peek(1),
            Kind::Fraction => operator,
            Kind::Open
                if self.source(operator) == "{"
                    && self.frame.right.peek(1).kind == Kind::Fraction =>
            {
                operator
            }
            _ => return false,
        };
        // A star at the start of a line may be a bullet.
        let is_apart = !self.frame.on_one_line(self.frame.span.end..operator.start);
        if start.kind == Kind::End || self.scale.factors.len() >= MAX_NESTING {
            return false;
        }
        let mut parser = Parser::new(self.frame.lexer, start.start);
        let Some(value) = parser.factor() else {
            return false;
        };
        self.push_right(
            Cell::parsed(&parser, start.start, value),
            operator.kind == Kind::Divide,
        );
        let belongs_to_next = matches!(
            self.frame.right.kind(),
            Kind::Begin | Kind::Open | Kind::Word | Kind::Command
        ) && self
            .frame
            .on_one_line(parser.at..self.frame.right.peek(0).start)
            && !self.source(self.frame.right.peek(0)).contains("end");
        if belongs_to_next || (is_apart && operator.kind != Kind::Divide && value.abs() >= 1.0) {
            self.doubt(Attachment::Loose);
        }
        true
    }

    pub(super) fn push_right(&mut self, cell: Cell, divides: bool) {
        while self
            .frame
            .right
            .tokens
            .pop_if(|token| token.start < cell.end)
            .is_some()
        {}
        self.frame.span.end = cell.end;
        self.scale.factors.push(Factor { cell, divides });
    }
}
