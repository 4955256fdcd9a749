//! Sums, products and powers, with or without their signs.
//!
//! Each method gives `None` if the expression breaks off, as before `\dots` or in a joined string.

use super::lexer::{Part, Token};
use super::{Id, Parser, Shape};
use crate::algebra::Number;
use crate::syntax::{Lexer, Literal};

/// The largest exponent, and the most terms or factors in a row.
const TOP_EXPONENT: f64 = 12.0;
const MOST_OPERANDS: usize = 120;

impl<'a> Parser<'_, 'a> {
    /// The token at `index`, or a stop beyond the present group.
    pub(super) fn token(&self, index: usize) -> Token {
        match self.tokens[..self.end].get(index) {
            Some(&token) => token,
            None => {
                let at = self.tokens[..self.end].last().map_or(0, |last| last.end);
                Token {
                    part: Part::Stop,
                    start: at,
                    end: at,
                    is_math: false,
                    partner: 0,
                }
            }
        }
    }

    pub(super) fn peek(&self) -> Token {
        self.token(self.at)
    }

    pub(super) fn source(&self, token: Token) -> &'a str {
        &self.program.text[token.start..token.end]
    }

    pub(super) fn literal(&self, token: Token) -> Literal {
        Lexer::new(&self.program.text[..token.end]).literal(token.start)
    }

    /// Adds a node for the text from `start` to the cursor.
    pub(super) fn add(&mut self, shape: Shape, start: usize) -> Id {
        self.program.add(shape, start..self.tokens[self.at - 1].end)
    }

    pub(super) fn is_group(&self, token: Token) -> bool {
        token.partner != 0 && token.partner < self.end
    }

    pub(super) fn starts_expression(&self, token: Token) -> bool {
        match token.part {
            Part::Number | Part::Name | Part::Fraction | Part::Minus => true,
            // Elsewhere a brace opens a block.
            Part::Open(b'{') if !token.is_math => {
                self.is_group(token) && self.token(self.at.wrapping_sub(1)).part == Part::Assign
            }
            Part::Open(_) => self.is_group(token),
            Part::Plus | Part::Times => {
                let before = self.token(self.at.wrapping_sub(1)).part;
                matches!(
                    before,
                    Part::Assign
                        | Part::Update(_)
                        | Part::Comma
                        | Part::Stop
                        | Part::Keyword
                        | Part::Open(_)
                ) || self.token(self.at + 1).start == token.end
            }
            _ => false,
        }
    }

    pub(super) fn expression(&mut self) -> Option<Id> {
        let start = self.peek().start;
        let mut terms = vec![self.product()?];
        while matches!(self.peek().part, Part::Plus | Part::Minus) {
            (terms.len() < MOST_OPERANDS).then_some(())?;
            terms.push(self.product()?);
        }
        Some(match terms[..] {
            [term] => term,
            _ => self.add(Shape::Sum(terms), start),
        })
    }

    fn product(&mut self) -> Option<Id> {
        let start = self.peek().start;
        let mut factors = vec![self.factor()?];
        loop {
            let operator = self.peek().part;
            match operator {
                Part::Times | Part::Divide => self.at += 1,
                _ if self.is_juxtaposed() => {}
                _ => break,
            }
            (factors.len() < MOST_OPERANDS).then_some(())?;
            let factor = self.factor()?;
            factors.push(if operator == Part::Divide {
                self.inverse(factor)
            } else {
                factor
            });
        }
        Some(match factors[..] {
            [factor] => factor,
            _ => self.add(Shape::Product(factors), start),
        })
    }

    /// Whether the next operand multiplies the last without a sign.
    fn is_juxtaposed(&self) -> bool {
        let (last, next) = (self.tokens[self.at - 1], self.peek());
        let after = self.token(if self.is_group(next) {
            next.partner + 1
        } else {
            self.at + 1
        });
        let gap = self.program.text.get(last.end..next.start).unwrap_or("\n");
        let is_operand = match next.part {
            Part::Name => gap.is_empty() || !self.is_word(next),
            Part::Fraction => true,
            // A number in brackets is that of an equation.
            Part::Open(_)
                if next.partner == self.at + 2 && self.token(self.at + 1).part == Part::Number =>
            {
                false
            }
            Part::Open(b'{') => next.is_math && self.is_group(next),
            Part::Open(b'(' | b'[') => self.is_group(next),
            Part::Number => {
                next.is_math
                    && !gap.is_empty()
                    && gap.len() == 1
                    && last.part != Part::Number
                    && matches!(after.part, Part::Name | Part::Open(_))
                    && after.start == next.end
            }
            _ => false,
        };
        if !is_operand || gap.is_empty() {
            return is_operand;
        }
        // `1.` numbers an item, and `t < 1` starts a condition.
        let is_label = last.part == Part::Number
            && (self.source(last).ends_with('.') || gap.starts_with("  "))
            && !matches!(
                self.token(self.at.wrapping_sub(2)).part,
                Part::Plus | Part::Minus | Part::Power | Part::Assign
            );
        let is_condition = next.part == Part::Name
            && (matches!(after.part, Part::Compare | Part::Assign) || self.source(after) == "in")
            && self
                .source(next)
                .chars()
                .all(|c| !c.is_uppercase() && !c.is_numeric());
        next.is_math && !is_label && !is_condition && !self.is_word(last)
    }

    /// Whether `token` is a word of a sentence, and not a symbol.
    fn is_word(&self, token: Token) -> bool {
        let name = self.source(token);
        token.part == Part::Name
            && name.chars().count() > 2
            && name.chars().all(char::is_alphabetic)
    }

    /// A power with any signs before it.
    pub(super) fn factor(&mut self) -> Option<Id> {
        let (start, mut is_negative) = (self.peek().start, false);
        // A star here takes what a pointer points to.
        while matches!(self.peek().part, Part::Plus | Part::Minus | Part::Times) {
            is_negative ^= self.peek().part == Part::Minus;
            self.at += 1;
        }
        let from = self.peek().start;
        let mut value = self.operand()?;
        for _ in 0..3 {
            let exponent = match self.peek().part {
                Part::Superscript(exponent) => {
                    self.at += 1;
                    Some(Number::new(exponent.into()))
                }
                Part::Power => {
                    self.at += 1;
                    let exponent = self.argument()?;
                    self.program.nodes[exponent].constant
                }
                Part::Keyword
                    if self.source(self.peek()) == "as"
                        && !self.peek().is_math
                        && self.token(self.at + 1).part == Part::Name =>
                {
                    self.at += 2;
                    continue;
                }
                _ => break,
            };
            value = self.power(value, exponent, from);
        }
        Some(if is_negative {
            self.add(Shape::Negated(value), start)
        } else {
            value
        })
    }

    /// An exponent or an argument of `\frac`, which takes nothing after it along.
    pub(super) fn argument(&mut self) -> Option<Id> {
        let token = self.peek();
        match token.part {
            Part::Open(_) if self.is_group(token) => Some(self.group()),
            Part::Number => {
                self.at += 1;
                let value = Number::of(&self.literal(token));
                Some(self.program.add_number(value, token.start..token.end))
            }
            Part::Name => {
                self.at += 1;
                Some(self.mention(token.start..token.end))
            }
            _ => None,
        }
    }

    /// The brackets at the cursor: around one expression, or else a list.
    pub(super) fn group(&mut self) -> Id {
        let open = self.peek();
        let inside = self.inside(false);
        let items: Vec<_> = inside.items.iter().map(|item| item.node).collect();
        match items[..] {
            [item] if inside.is_plain && (open.is_math || open.part == Part::Open(b'(')) => {
                self.add(Shape::Group(item), open.start)
            }
            _ => {
                self.program.values.extend(inside.items);
                let shape = if inside.is_plain {
                    Shape::List(items)
                } else {
                    Shape::Symbol
                };
                self.add(shape, open.start)
            }
        }
    }

    pub(super) fn power(&mut self, base: Id, exponent: Option<Number>, start: usize) -> Id {
        match exponent.map(|exponent| exponent.value) {
            Some(exponent)
                if exponent.fract() == 0.0 && (0.0..=TOP_EXPONENT).contains(&exponent) =>
            {
                self.add(Shape::Power(base, exponent as usize), start)
            }
            _ => self.mention(start..self.tokens[self.at - 1].end),
        }
    }

    pub(super) fn negated(&mut self, id: Id) -> Id {
        self.program.add(Shape::Negated(id), self.program.span(id))
    }

    /// The inverse of a constant, or else a symbol. That keeps the number in `6 * h`.
    pub(super) fn inverse(&mut self, id: Id) -> Id {
        let node = self.program.nodes[id].clone();
        if let Some(value) = node.constant.and_then(Number::inverse) {
            return self.program.add_number(value, node.span);
        }
        match node.shape {
            Shape::Group(inner) => self.inverse(inner),
            Shape::Product(factors) => {
                let factors = factors.iter().map(|&factor| self.inverse(factor)).collect();
                self.program.add(Shape::Product(factors), node.span)
            }
            _ => self.divisor(node.span),
        }
    }
}
