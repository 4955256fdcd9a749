//! Calls around a literal, and factors that are their arguments.

use super::{Factor, Reader};
use crate::MAX_NESTING;
use crate::read::cell::Cell;
use crate::read::frame::Frame;
use crate::syntax::{Kind, Parser};

/// Whether the function or method `name` divides by a number, if it does that or multiplies by one.
pub fn divides(name: &str) -> Option<bool> {
    let last = name.rsplit(['.', ':']).next()?.to_ascii_lowercase();
    let verb = last.replace('_', "");
    match verb.trim_end_matches("scalar").trim_end_matches("by") {
        "div" | "divide" | "truedivide" | "unscale" => Some(true),
        "mul" | "mult" | "multiply" | "times" | "scale" | "scalarmultiply" => Some(false),
        _ => None,
    }
}

impl Reader<'_> {
    /// Reads `.div(6)` or `.times(1.0 / 6)`, where the method is `name`.
    pub(super) fn take_method(&mut self, name: &str) -> bool {
        let mut after = self.frame.right.clone();
        after.drop(2);
        let Some((call, divides)) = after.take_group().zip(divides(name)) else {
            return false;
        };
        let Some(cell) = constant(&self.frame, call.start + 1, call.end - 1) else {
            return false;
        };
        self.push_right(cell, divides);
        (self.frame.right, self.frame.span.end) = (after, call.end);
        self.scale.factors.len() < MAX_NESTING
    }

    /// Passes brackets that hold only the literal, its size and keyword arguments, or a factor as in
    /// `np.divide(…, 6)`.
    pub(super) fn leave_call(&mut self) -> bool {
        let mut frame = self.frame.clone();
        // Swift's `rows:`.
        if self.source(frame.left.peek(0)) == ":" && frame.left.peek(2).kind == Kind::Open {
            frame.left.drop(2);
        }
        let (before, after) = (frame.left.peek(0), frame.right.peek(0));
        const CONSTANT: [Kind; 4] = [Kind::Comma, Kind::Number, Kind::Divide, Kind::Times];
        if before.kind == Kind::Comma {
            frame.left.skip(&CONSTANT);
        }
        while frame.right.take(&[Kind::Comma]).is_some() {
            skip_option(&mut frame);
            frame.right.skip(&CONSTANT[1..]);
        }
        let (Some(open), Some(close)) = (
            frame.left.take(&[Kind::Open]),
            frame.right.take(&[Kind::Close]),
        ) else {
            return false;
        };
        let argument = match (before.kind, after.kind) {
            (Kind::Comma, _) => constant(&frame, open.end, before.start),
            (_, Kind::Comma) => constant(&frame, after.end, close.start),
            _ => None,
        };
        match argument.zip(divides(self.source(frame.left.peek(0)))) {
            Some((_, true)) if before.kind == Kind::Comma => return false,
            Some((cell, divides)) => self.scale.factors.push(Factor { cell, divides }),
            None => {}
        }
        // `\frac{…}{6}`.
        if frame.left.take(&[Kind::Fraction]).is_some() {
            let below = frame.right.take_group();
            let Some(cell) =
                below.and_then(|below| constant(&frame, below.start + 1, below.end - 1))
            else {
                return false;
            };
            self.scale.factors.push(Factor {
                cell,
                divides: true,
            });
        }
        frame.span = open.start..close.end;
        self.frame = frame;
        self.leave_constructor();
        true
    }
}

/// Passes an argument that leaves the values alone: `device="cuda:0"`, `np.float32` or `[4, 4]`.
fn skip_option(frame: &mut Frame<'_>) {
    let right = &mut frame.right;
    let name = frame.lexer.source(right.peek(0));
    let is_shape = [1, 2, 3, 4].map(|depth| right.peek(depth).kind)
        == [Kind::Number, Kind::Comma, Kind::Number, Kind::Close];
    if is_shape
        || right.peek(1).kind == Kind::Equals
        || name.contains("float")
        || name.contains("double")
    {
        while !matches!(right.kind(), Kind::Comma | Kind::Close | Kind::End) {
            if right.take_group().is_none() {
                right.drop(1);
            }
        }
    }
}

/// The text from `start` to `end`, if it is one constant.
fn constant(frame: &Frame<'_>, start: usize, end: usize) -> Option<Cell> {
    frame.lexer.text.get(start..end)?;
    let lexer = frame.lexer.up_to(end);
    let start = lexer.solid(start).start;
    let mut parser = Parser::new(lexer, start);
    let value = parser.product()?;
    (lexer.solid(parser.at).kind == Kind::End).then(|| Cell::parsed(&parser, start, value))
}
