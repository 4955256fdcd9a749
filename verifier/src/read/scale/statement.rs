//! Factors in the statements that follow a literal.

use super::{Attachment, Reader};
use crate::MAX_NESTING;
use crate::read::cell::Cell;
use crate::syntax::{Kind, Parser};

/// The most bytes in the name of a table.
const LONGEST_NAME: usize = 96;

impl Reader<'_> {
    /// The statements right after the literal that do nothing but scale it.
    pub(super) fn read_next_statements(&mut self) {
        // `M = …` or `M << …`, or else the declaration `Matrix4f M(…)`.
        let is_assigned = self.frame.left.take(&[Kind::Equals]).is_some();
        let declared = self.constructor.filter(|_| !is_assigned);
        let end = declared.unwrap_or(self.frame.left.peek(0)).end;
        let text = self.frame.lexer.text;
        let in_name = |&&byte: &&u8| byte.is_ascii_alphanumeric() || b"_.->[]:".contains(&byte);
        let length = text.as_bytes()[..end]
            .iter()
            .rev()
            .take(LONGEST_NAME)
            .take_while(in_name)
            .count();
        while self.scale.factors.len() < MAX_NESTING {
            let known = self.scale.factors.len();
            self.frame.right.take(&[Kind::Semicolon]);
            if self.read_statement(&text[end - length..end]).is_none()
                || self.scale.factors.len() == known
            {
                return self.scale.factors.truncate(known);
            }
            self.doubt(Attachment::Tentative);
            if matches!(self.frame.right.kind(), Kind::Times | Kind::Divide) {
                self.doubt(Attachment::Loose);
            }
        }
    }

    /// `M /= 6`, `M = M / 6`, `M = (1/6) * M` or `return M / 6`, where `name` is M.
    fn read_statement(&mut self, name: &str) -> Option<()> {
        if self.take_name("return").is_none() {
            self.take_name(name)
                .or_else(|| self.take_name(&format!("{name}.array()")))?;
            let operator = self.frame.right.take(&[Kind::Times, Kind::Divide]);
            self.frame.right.take(&[Kind::Equals])?;
            if let Some(operator) = operator {
                return self.take_product(operator.kind == Kind::Divide);
            }
        }
        if self.take_name(name).is_none() {
            self.take_product(false)?;
            self.frame.right.take(&[Kind::Times])?;
            self.take_name(name)?;
        }
        while self.take_right_factor() {}
        Some(())
    }

    /// Passes the tokens on the right if they spell `name`.
    fn take_name(&mut self, name: &str) -> Option<()> {
        let (start, tokens) = (self.frame.right.peek(0).start, &mut self.frame.right.tokens);
        let end = start + name.len();
        let last = tokens.iter().rposition(|token| token.end == end)?;
        (&self.frame.lexer.text[start..end] == name).then(|| {
            tokens.truncate(last);
            self.frame.span.end = end;
        })
    }

    fn take_product(&mut self, divides: bool) -> Option<()> {
        let start = self.frame.right.tokens.last()?.start;
        let mut parser = Parser::new(self.frame.lexer, start);
        let value = parser.product()?;
        self.push_right(Cell::parsed(&parser, start, value), divides);
        Some(())
    }
}
