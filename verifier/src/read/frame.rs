//! The tokens on either side of a grid: its brackets, and what they stand in.

use std::ops::Range;

use super::grid::{Grid, Rows};
use super::run::margin;
use super::{floor_boundary, line_start};
use crate::syntax::{Kind, Lexer, Token};

/// How many bytes on each side are looked at.
const REACH: usize = 600;

/// A stack of tokens that leads away from the grid, nearest last. It holds no white space.
#[derive(Clone, Debug)]
pub struct Side {
    pub tokens: Vec<Token>,
}

impl Side {
    /// The token `depth` steps away, or [`Kind::End`].
    pub fn peek(&self, depth: usize) -> Token {
        let token = self.tokens.iter().rev().nth(depth);
        token.copied().unwrap_or(Token {
            kind: Kind::End,
            start: 0,
            end: 0,
        })
    }

    pub fn kind(&self) -> Kind {
        self.peek(0).kind
    }

    pub fn take(&mut self, kinds: &[Kind]) -> Option<Token> {
        self.tokens.pop_if(|token| kinds.contains(&token.kind))
    }

    pub fn skip(&mut self, kinds: &[Kind]) {
        while self.take(kinds).is_some() {}
    }

    /// Passes `count` tokens, whatever they are.
    pub fn drop(&mut self, count: usize) {
        self.tokens
            .truncate(self.tokens.len().saturating_sub(count));
    }

    /// Takes the bracketed group that is nearest, and returns its span.
    pub fn take_group(&mut self) -> Option<Range<usize>> {
        let near = self.peek(0);
        let far = match near.kind {
            Kind::Open => Kind::Close,
            Kind::Close => Kind::Open,
            Kind::Begin => Kind::Finish,
            Kind::Finish => Kind::Begin,
            _ => return None,
        };
        let mut depth = 0;
        let index = self.tokens.iter().rposition(|token| {
            depth += i32::from(token.kind == near.kind) - i32::from(token.kind == far);
            depth == 0
        })?;
        let far = self.tokens[index];
        self.tokens.truncate(index);
        Some(near.start.min(far.start)..near.end.max(far.end))
    }
}

#[derive(Clone, Debug)]
pub struct Frame<'a> {
    pub lexer: Lexer<'a>,
    /// What comes before the literal.
    pub left: Side,
    /// What comes after it.
    pub right: Side,
    /// The literal, from its opening bracket, `\begin` or `<<`.
    pub span: Range<usize>,
    /// That opening token, if the literal is also seen to end.
    pub opener: Option<Kind>,
}

impl<'a> Frame<'a> {
    /// `None` if the grid is only a piece of something larger.
    pub fn of(grid: &Grid<'a, '_>) -> Option<Self> {
        let span = grid.span();
        let text = grid.lexer.text;
        let lexer = Lexer {
            margin: margin(text, span.start).unwrap_or(""),
            ..grid.lexer
        };
        let side = |lexer: Lexer<'_>, from: usize| {
            let solid = |token: &Token| !matches!(token.kind, Kind::Space | Kind::Newline);
            lexer.tokens(from).filter(solid).collect::<Vec<_>>()
        };
        let from = floor_boundary(text, span.start.saturating_sub(REACH));
        let left = side(
            lexer.up_to(span.start),
            line_start(text, from).map_or(from, |line| line.saturating_sub(1)),
        );
        let mut right = side(
            lexer.up_to(floor_boundary(text, span.end + REACH)),
            span.end,
        );
        right.reverse();
        let mut frame = Self {
            lexer,
            left: Side { tokens: left },
            right: Side { tokens: right },
            span,
            opener: None,
        };
        if frame.is_cut_from_arithmetic() {
            return None;
        }
        let depth = match grid.rows {
            Rows::Marked { depth } => depth,
            Rows::Flat | Rows::Lines => 0,
        };
        for _ in 0..depth {
            frame.step_out()?;
            frame.skip_constructor();
        }
        if let Some(divisor) = grid.divisor {
            let is_divisor = |token: &mut Token| {
                token.kind == Kind::Comma || divisor.span().contains(&token.start)
            };
            while frame.left.tokens.pop_if(is_divisor).is_some() {}
            while frame.right.tokens.pop_if(is_divisor).is_some() {}
        } else if grid.rows == Rows::Flat {
            frame.skip_size(grid.cells.len());
        }
        let inside = frame.clone();
        frame.opener = frame.step_out();
        if frame.opener.is_none() {
            // One neighbour in the same list shows that there are more rows or cells than these.
            let in_list = inside.left.kind() == Kind::Comma
                || (inside.right.kind() == Kind::Comma && inside.right.peek(1).kind != Kind::End);
            let is_latex = matches!(inside.left.kind(), Kind::Row)
                && matches!(inside.right.kind(), Kind::Finish);
            // Unless it is a whole square after or before the other arguments of a call.
            let count = grid.cells.len();
            let is_whole = grid.rows == Rows::Flat && count >= 16 && count.isqrt().pow(2) == count;
            if grid.rows != Rows::Lines && !is_whole && (in_list || is_latex) {
                return None;
            }
            frame = inside;
        }
        Some(frame)
    }

    /// Whether the first or last cell is part of an expression with a name in it, such as `2*s`.
    fn is_cut_from_arithmetic(&self) -> bool {
        let operators = [Kind::Times, Kind::Divide, Kind::Power];
        let (left, right) = (self.left.peek(0), self.right.peek(0));
        let is_margin = self.lexer.source(left) == "*" && self.lexer.margin == "*";
        (operators.contains(&left.kind)
            && !is_margin
            && self.on_one_line(left.end..self.span.start))
            || ((operators.contains(&right.kind) || matches!(right.kind, Kind::Plus | Kind::Minus))
                && self.on_one_line(self.span.end..right.start))
    }

    /// How many matrices or vectors follow the literal in its product, as far as can be seen.
    pub fn factors_after(&self) -> usize {
        let (mut right, mut end, mut count) = (self.right.clone(), self.span.end, 0);
        loop {
            right.skip(&[Kind::Close]);
            // A transposition, or the label of a brace.
            if right.take(&[Kind::Power]).is_some() || self.lexer.source(right.peek(0)) == "_" {
                right
                    .tokens
                    .pop_if(|token| self.lexer.source(*token) == "_");
                right
                    .take_group()
                    .or_else(|| right.tokens.pop().map(Token::span));
                continue;
            }
            let is_joined = right.take(&[Kind::Times]).is_some()
                || (self.opener == Some(Kind::Begin)
                    && !self.lexer.text[end..right.peek(0).start.max(end)].contains("\\quad"));
            let next = right.peek(0);
            end = match next.kind {
                _ if !is_joined => return count,
                Kind::Word => right.tokens.pop().map_or(end, |word| word.end),
                Kind::Open | Kind::Begin => match right.take_group() {
                    Some(group) => group.end,
                    // The points of a patch may fill all that is in view.
                    None => return count + 2,
                },
                _ => return count,
            };
            count += 1;
        }
    }

    pub fn on_one_line(&self, span: Range<usize>) -> bool {
        self.lexer
            .text
            .get(span)
            .is_some_and(|text| !text.contains(['\n', '\r']) && !text.contains("\\n"))
    }

    /// Passes the size in `Matrix(3, 3, …)`, if it is that of `count` cells.
    fn skip_size(&mut self, count: usize) {
        let side = |depth| {
            let (comma, number) = (self.left.peek(depth), self.left.peek(depth + 1));
            let side = self.lexer.source(number).parse::<u8>().ok();
            side.map(usize::from).filter(|_| comma.kind == Kind::Comma)
        };
        if side(0)
            .zip(side(2))
            .is_some_and(|(columns, rows)| rows * columns == count)
        {
            self.left.drop(4);
        }
    }

    /// Passes the nearest pair of brackets, and returns the kind of the opening one.
    fn step_out(&mut self) -> Option<Kind> {
        self.left.skip(&[Kind::Quote, Kind::Column]);
        let open = self.left.take(&[Kind::Open, Kind::Begin, Kind::Shift])?;
        let close = if open.kind == Kind::Shift {
            self.right.peek(0)
        } else {
            self.right.skip(&[
                Kind::Quote,
                Kind::Column,
                Kind::Comma,
                Kind::Semicolon,
                Kind::Row,
            ]);
            self.right.take(&[if open.kind == Kind::Open {
                Kind::Close
            } else {
                Kind::Finish
            }])?
        };
        let end = match (open.kind, close.kind) {
            (Kind::Shift, Kind::Comma) => return None,
            (Kind::Shift, _) => self.span.end,
            _ => close.end,
        };
        self.span = open.start..end;
        Some(open.kind)
    }

    /// Passes the name before a bracket, as in `new Vector4(` and `np.array(`, and returns it.
    pub fn skip_constructor(&mut self) -> &'a str {
        let name = self.left.peek(0);
        let source = self.lexer.source(name);
        let is_keyword = matches!(source, "return" | "in" | "is" | "by" | "of");
        if name.kind != Kind::Word || is_keyword || !self.on_one_line(name.end..self.span.start) {
            return "";
        }
        self.left.tokens.pop();
        self.left
            .tokens
            .pop_if(|token| self.lexer.source(*token) == "new");
        source
    }
}
