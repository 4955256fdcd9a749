//! The factors that are visibly attached to a literal.

use super::cell::Cell;
use super::expression::Parser;
use super::frame::Frame;
use super::token::{Kind, Token};
use crate::MAX_NESTING;

/// The most tokens in a factor that stands before a literal.
const LONGEST_FACTOR: usize = 32;
/// The most bytes in the name of a table.
const LONGEST_NAME: usize = 96;

#[derive(Clone, Copy, Debug)]
pub struct Factor {
    pub cell: Cell,
    pub divides: bool,
}

/// How sure it is that a scale is all that multiplies the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Attachment {
    #[default]
    Firm,
    /// It comes in the next statement or after another factor. For a table that needs no scale, it
    /// may be any other step.
    Tentative,
    /// Other things multiply it too, so it can be right but not wrong.
    Loose,
}

#[derive(Clone, Debug, Default)]
pub struct Scale {
    pub factors: Vec<Factor>,
    pub attachment: Attachment,
}

impl Scale {
    /// Works outwards from the literal, through calls and brackets that hold nothing else.
    pub fn of(frame: &Frame<'_>) -> Self {
        let mut reader = Reader {
            frame: frame.clone(),
            scale: Self::default(),
        };
        reader.leave_literal();
        for _ in 0..MAX_NESTING {
            reader.read_left();
            reader.read_right();
            if !reader.leave_call() {
                break;
            }
        }
        if reader.scale.factors.is_empty() {
            reader.read_next_statements();
        }
        if !reader.scale.value().is_some_and(f64::is_normal) {
            return Self::default();
        }
        reader.scale
    }

    pub fn value(&self) -> Option<f64> {
        let value = |factor: &Factor| {
            if factor.divides {
                factor.cell.value.recip()
            } else {
                factor.cell.value
            }
        };
        self.factors.iter().map(value).reduce(|a, b| a * b)
    }

    /// Whether it is exact and has more digits than a float holds.
    pub fn is_long(&self) -> bool {
        let cells = || self.factors.iter().map(|factor| factor.cell);
        cells().any(|cell| cell.significant > 12) && cells().all(|cell| !cell.floating)
    }

    /// Its relative error, from factors such as 0.1667.
    pub fn tolerance(&self) -> f64 {
        let rounded = self
            .factors
            .iter()
            .map(|factor| factor.cell)
            .filter(|cell| cell.is_decimal() && cell.significant >= 2);
        let error = |cell: Cell| {
            let float = if cell.single || cell.significant <= 9 {
                f32::EPSILON.into()
            } else {
                0.0
            };
            // From three digits on it may have been cut off.
            let units = if cell.significant >= 3 { 1.0 } else { 0.5 };
            f64::max(units * cell.unit().unwrap_or(0.0) / cell.value.abs(), float)
        };
        1e-14 + rounded.map(error).sum::<f64>()
    }
}

struct Reader<'a> {
    frame: Frame<'a>,
    scale: Scale,
}

impl<'a> Reader<'a> {
    fn source(&self, token: Token) -> &'a str {
        self.frame.lexer.source(token)
    }

    fn doubt(&mut self, attachment: Attachment) {
        self.scale.attachment = self.scale.attachment.max(attachment);
    }

    fn leave_literal(&mut self) {
        match self.frame.opener {
            Some(Kind::Open) => self.leave_constructor(),
            // `(Matrix4d() << …)`, but not `M << …;`
            Some(Kind::Shift) if self.frame.right.kind() == Kind::Close => {
                self.frame.left.take_group();
                self.frame.left.take(&[Kind::Word]);
            }
            _ => {}
        }
    }

    fn leave_constructor(&mut self) {
        let name = self.frame.skip_constructor().to_ascii_lowercase();
        if ["inv", "sum", "sqrt", "det", "norm", "exp"]
            .iter()
            .any(|part| name.contains(part))
        {
            self.doubt(Attachment::Loose);
        }
        // The `&` of `from_cols_array(&[…])`.
        if self.frame.left.peek(1).kind == Kind::Open {
            self.frame.left.take(&[Kind::Column]);
        }
    }

    /// Passes brackets that hold only the literal, its size and keyword arguments.
    fn leave_call(&mut self) -> bool {
        let mut frame = self.frame.clone();
        if frame.left.kind() == Kind::Comma {
            frame.left.skip(&[Kind::Comma, Kind::Number]);
        }
        while frame.right.take(&[Kind::Comma]).is_some() {
            let is_type = |name: &str| name.contains("float") || name.contains("double");
            if frame.right.peek(1).kind == Kind::Equals || is_type(self.source(frame.right.peek(0)))
            {
                frame
                    .right
                    .skip(&[Kind::Word, Kind::Equals, Kind::Quote, Kind::Number]);
            }
            frame.right.skip(&[Kind::Number]);
        }
        let (Some(open), Some(close)) = (
            frame.left.take(&[Kind::Open]),
            frame.right.take(&[Kind::Close]),
        ) else {
            return false;
        };
        frame.span = open.start..close.end;
        self.frame = frame;
        self.leave_constructor();
        true
    }

    fn read_left(&mut self) {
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

    fn read_right(&mut self) {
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

    /// Passes `.T`, `'`, `^T`, `.reshape(4, 4)` and the like, and reads `.map(x => x / 6)`.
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
            Kind::Dot if name == "map" => self.take_map(),
            Kind::Dot
                if name == "'"
                    || name
                        .split(['.', '<'])
                        .next()
                        .is_some_and(|name| KEEPS_VALUES.contains(&name)) =>
            {
                self.frame
                    .right
                    .tokens
                    .truncate(self.frame.right.tokens.len() - 2);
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
        after.tokens.truncate(after.tokens.len() - 2);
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

    fn take_right_factor(&mut self) -> bool {
        let operator = self.frame.right.peek(0);
        let start = match operator.kind {
            Kind::Times | Kind::Divide if self.source(operator) != "@" => self.frame.right.peek(1),
            Kind::Fraction => operator,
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

    fn push_right(&mut self, cell: Cell, divides: bool) {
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

    /// The statements right after the literal that do nothing but scale it.
    fn read_next_statements(&mut self) {
        self.frame.left.take(&[Kind::Equals]);
        let end = self.frame.left.peek(0).end;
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
            self.take_name(name)?;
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
