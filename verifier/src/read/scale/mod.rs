//! The factors that are visibly attached to a literal.

mod after;
mod before;
mod call;
mod rows;
mod statement;

use super::cell::Cell;
use super::frame::{Frame, Side};
use super::grid::Grid;
use super::words::word_parts;
use crate::MAX_NESTING;
use crate::syntax::{Kind, Token};

#[derive(Clone, Copy, Debug)]
pub struct Factor {
    pub cell: Cell,
    pub divides: bool,
}

impl Factor {
    /// What it multiplies by.
    pub fn value(&self) -> f64 {
        if self.divides {
            self.cell.value.recip()
        } else {
            self.cell.value
        }
    }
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
    /// Whether the scaled table is one term of a sum.
    pub is_term: bool,
    /// Whether a name multiplies it too, which may hold the normalisation.
    pub has_unknown: bool,
}

impl Scale {
    /// Works outwards from the literal, through calls and brackets that hold nothing else.
    /// `None` if the rows have factors of their own that differ, so that the cells are no table.
    pub fn of(grid: &Grid<'_, '_>, frame: &Frame<'_>, lead: &str) -> Option<Self> {
        let mut reader = Reader {
            frame: frame.clone(),
            scale: Self::default(),
            constructor: None,
        };
        reader.doubt(rows::attachment(grid)?);
        reader.leave_literal();
        for _ in 0..MAX_NESTING {
            reader.read_left();
            reader.read_right();
            if !reader.leave_call() {
                break;
            }
        }
        let is_term = reader.is_term();
        reader.scale.is_term = is_term;
        reader.scale.has_unknown = reader.has_unknown_factor();
        if reader.scale.factors.is_empty() {
            reader.read_next_statements();
        }
        if let Some(&cell) = grid.divisor.filter(|_| reader.scale.factors.is_empty()) {
            let divides = cell.value >= 1.0;
            reader.scale.factors.push(Factor { cell, divides });
            // It may be something else, such as the step from one span's points to the next one's.
            let names = [
                "divisor",
                "divide",
                "denom",
                "normaliser",
                "normalizer",
                "normalisation",
                "normalization",
            ];
            let is_named =
                word_parts(lead).any(|part| names.iter().any(|name| part.starts_with(name)));
            reader.doubt(if is_named {
                Attachment::Tentative
            } else {
                Attachment::Loose
            });
        }
        if !reader.scale.value().is_some_and(f64::is_normal) {
            return Some(Self {
                is_term,
                ..Self::default()
            });
        }
        Some(reader.scale)
    }

    pub fn value(&self) -> Option<f64> {
        self.factors.iter().map(Factor::value).reduce(|a, b| a * b)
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
    /// The name before the brackets that were left last.
    constructor: Option<Token>,
}

impl<'a> Reader<'a> {
    fn source(&self, token: Token) -> &'a str {
        self.frame.lexer.source(token)
    }

    fn doubt(&mut self, attachment: Attachment) {
        self.scale.attachment = self.scale.attachment.max(attachment);
    }

    fn has_unknown_factor(&self) -> bool {
        let frame = &self.frame;
        let is_product =
            |side: &Side| self.source(side.peek(0)) == "*" && side.peek(1).kind == Kind::Word;
        // What follows the literal itself is the control points.
        let ends_in_factor = self
            .scale
            .factors
            .iter()
            .any(|factor| factor.cell.end == frame.span.end);
        frame.opener == Some(Kind::Open)
            && ((is_product(&frame.left)
                && frame.on_one_line(frame.left.peek(1).end..frame.span.start))
                || (ends_in_factor && is_product(&frame.right)))
    }

    fn is_term(&self) -> bool {
        let frame = &self.frame;
        let (left, right) = (frame.left.peek(0), frame.right.peek(0));
        // At the start of a line a sign may be a bullet.
        let follows =
            left.kind == Kind::Plus && frame.on_one_line(frame.left.peek(1).end..left.start);
        let leads = matches!(right.kind, Kind::Plus | Kind::Minus)
            && frame.on_one_line(frame.span.end..right.start);
        frame.opener.is_some() && (follows || leads)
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
        let token = self.frame.left.peek(0);
        let name = self.frame.skip_constructor().to_ascii_lowercase();
        self.constructor = (!name.is_empty()).then_some(token);
        if ["inv", "sum", "sqrt", "det", "norm", "exp"]
            .iter()
            .any(|part| name.contains(part))
        {
            self.doubt(Attachment::Loose);
        }
        // The `&` of `from_cols_array(&[…])`.
        if matches!(self.frame.left.peek(1).kind, Kind::Open | Kind::Comma) {
            self.frame.left.take(&[Kind::Column]);
        }
    }
}
