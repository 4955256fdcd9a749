//! Operands: numbers, groups, casts, and names with their members, indices and calls.

use std::ops::Range;

use super::lexer::{Part, Token};
use super::vocabulary::{Function, is_type, last_part};
use super::{Id, Parser, Shape, Value};
use crate::syntax::{is_fraction_type, is_scalar_type};

/// An operand as far as it has been read.
struct Chain {
    span: Range<usize>,
    /// Its value, unless it is known only by its spelling.
    value: Option<Id>,
    /// Where its last member starts, with the end and the value of what comes before that.
    member: Option<(usize, usize, Option<Id>)>,
}

impl Parser<'_, '_> {
    pub(super) fn operand(&mut self) -> Option<Id> {
        while self.is_cast() {
            self.at += 3;
            if self.peek().part == Part::Minus && self.token(self.at + 1).part == Part::Number {
                return self.factor();
            }
        }
        let first = self.peek();
        let value = match first.part {
            Part::Name => {
                self.at += 1;
                None
            }
            Part::Fraction => {
                self.at += 1;
                let (top, bottom) = (self.argument()?, self.argument()?);
                let factors = vec![top, self.inverse(bottom)];
                return Some(self.add(Shape::Product(factors), first.start));
            }
            // `{P}`, as after `\mathbf`.
            Part::Open(b'{')
                if first.partner == self.at + 2 && self.token(self.at + 1).part == Part::Name =>
            {
                self.at += 3;
                None
            }
            _ => {
                self.drop_parameters();
                Some(self.argument()?)
            }
        };
        let mut chain = Chain {
            span: first.start..self.tokens[self.at - 1].end,
            value,
            member: None,
        };
        while self.extend(&mut chain).is_some() {}
        Some(chain.value.unwrap_or_else(|| self.mention(chain.span)))
    }

    /// Whether the cursor is at `(float)` or `(T)`, before what it converts.
    fn is_cast(&self) -> bool {
        let [open, name, _, next] = [0, 1, 2, 3].map(|ahead| self.token(self.at + ahead));
        if open.part != Part::Open(b'(') || open.partner != self.at + 2 || name.part != Part::Name {
            return false;
        }
        match next.part {
            Part::Number | Part::Name | Part::Open(b'(') => {
                !open.is_math || is_type(self.source(name))
            }
            Part::Minus => is_type(self.source(name)),
            _ => false,
        }
    }

    /// If the brackets at the cursor hold a function's parameters, they hide any earlier definitions.
    fn drop_parameters(&mut self) {
        let open = self.peek();
        if open.part != Part::Open(b'(') || !self.is_group(open) || open.is_math {
            return;
        }
        let next = self.token(open.partner + 1);
        let next = if matches!(next.part, Part::Line(_)) {
            self.token(open.partner + 2)
        } else {
            next
        };
        let before = self.token(self.at.wrapping_sub(1));
        let is_header = matches!(self.source(next), "{" | "=>" | "->" | "const")
            || matches!(
                self.source(self.token(self.at.wrapping_sub(2))),
                "def" | "function" | "fn" | "func"
            );
        let is_control = |token: Token| {
            matches!(
                self.source(token),
                "if" | "while" | "for" | "switch" | "match" | "in"
            )
        };
        if is_header && !is_control(before) && !is_control(self.token(self.at.wrapping_sub(2))) {
            let inside = &self.tokens[self.at..open.partner];
            for name in inside
                .iter()
                .take(100)
                .filter(|token| token.part == Part::Name)
            {
                self.unbind(name.start..name.end);
            }
        }
    }

    /// Takes one member, index or call into `chain`, if one follows.
    fn extend(&mut self, chain: &mut Chain) -> Option<()> {
        let (last, next) = (self.tokens[self.at - 1], self.peek());
        let is_name = chain.value.is_none();
        let is_adjacent = last.end == next.start || !next.is_math;
        match next.part {
            Part::Dot if self.token(self.at + 1).part == Part::Name => {
                self.at += 2;
                chain.member = Some((next.end, chain.span.end, chain.value));
                if self.peek().part != Part::Open(b'(') {
                    self.publish(chain.value);
                }
            }
            Part::Subscript => {
                let index = self.token(self.at + 1);
                self.at = match index.part {
                    Part::Open(_) if self.is_group(index) => index.partner + 1,
                    Part::Name | Part::Number => self.at + 2,
                    _ => return None,
                };
                chain.member = None;
            }
            Part::Open(b'[')
                if self.is_group(next) && is_adjacent && (is_name || !next.is_math) =>
            {
                let index = &self.program.text[next.end..self.tokens[next.partner].start];
                let inside = self.inside(true);
                // A new axis changes no value.
                if index.len() < 24 && (index.contains("None") || index.contains("newaxis")) {
                    chain.value = Some(
                        chain
                            .value
                            .unwrap_or_else(|| self.mention(chain.span.clone())),
                    );
                    return Some(());
                }
                self.publish(chain.value);
                self.program
                    .values
                    .extend(inside.items.iter().filter(|_| inside.items.len() > 2));
                chain.member = None;
            }
            Part::Open(b'(')
                if self.is_group(next) && is_name && self.is_call(chain, is_adjacent) =>
            {
                self.drop_parameters();
                let callee = chain.span.clone();
                let inside = self.inside(true);
                let member = chain.member.take();
                chain.span.end = self.tokens[self.at - 1].end;
                chain.value = (inside.is_plain)
                    .then(|| self.call(callee, member, &inside.items))
                    .flatten();
                if chain.value.is_none() {
                    self.publish(member.and_then(|(.., receiver)| receiver));
                    self.program.values.extend(inside.items);
                }
                return Some(());
            }
            _ => return None,
        }
        (chain.span.end, chain.value) = (self.tokens[self.at - 1].end, None);
        Some(())
    }

    /// Keeps as a value what is about to become part of a symbol.
    fn publish(&mut self, node: Option<Id>) {
        let is_prose = self.is_comment;
        self.program
            .values
            .extend(node.map(|node| Value { node, is_prose }));
    }

    /// Whether the brackets at the cursor hold arguments. On paper, `t(1 - t)` is a product.
    fn is_call(&self, chain: &Chain, is_adjacent: bool) -> bool {
        let open = self.peek();
        let name = &self.program.text[chain.span.clone()];
        let [first, second] = [1, 2].map(|ahead| self.token(self.at + ahead));
        let has_coefficient = {
            let before = self.token(self.at.wrapping_sub(2));
            before.part == Part::Number && before.end == chain.span.start
        };
        if !open.is_math && !has_coefficient {
            return true;
        }
        let letters = name.chars().take_while(|c| c.is_alphabetic()).count();
        let inside = &self.tokens[self.at + 1..open.partner];
        let is_sum = inside
            .iter()
            .take(12)
            .any(|token| matches!(token.part, Part::Plus | Part::Minus));
        // MATLAB's `P(i + 1)`.
        let is_index = first.part == Part::Name
            && matches!(self.source(first), "i" | "j" | "k" | "n")
            && matches!(second.part, Part::Plus | Part::Minus | Part::Comma);
        let is_factor = letters <= 1 && chain.member.is_none() && is_sum && !is_index;
        !is_factor && (is_adjacent || !is_sum || Function::named(name).is_some())
    }

    /// The value of a call, if it is one that does arithmetic.
    fn call(
        &mut self,
        callee: Range<usize>,
        member: Option<(usize, usize, Option<Id>)>,
        arguments: &[Value],
    ) -> Option<Id> {
        let text = self.program.text;
        let name = &text[member.map_or(callee.start, |(start, ..)| start)..callee.end];
        let path = text
            .get(callee.clone())
            .filter(|path| path.len() < 60)
            .unwrap_or(name);
        let mut operands: Vec<_> = arguments.iter().map(|argument| argument.node).collect();
        let is_number = |&id: &Id| self.program.nodes[id].constant.is_some();
        // `T(3)` and `S::from(3)` are numbers, but `P(3)` is a point.
        let converts = match last_part(path).as_bytes() {
            [letter] => b"TSFR".contains(letter),
            _ => is_scalar_type(name) || matches!(name, "lit" | "value" | "splat" | "of"),
        };
        match operands[..] {
            [number] if converts && is_number(&number) => {
                return Some(self.add(Shape::Group(number), callee.start));
            }
            [base] if self.powers.contains_key(name) => {
                return Some(self.add(Shape::Power(base, self.powers[name]), callee.start));
            }
            [top, bottom] if is_fraction_type(path) && operands.iter().all(is_number) => {
                let factors = vec![top, self.inverse(bottom)];
                return Some(self.add(Shape::Product(factors), callee.start));
            }
            _ => {}
        }
        // As a method, `double` converts in some libraries and multiplies by 2 in others.
        let is_unclear = operands.is_empty() && name.ends_with("double");
        let function = Function::named(name).filter(|_| !is_unclear)?;
        if let Some((_, end, receiver)) = member.filter(|_| operands.len() + 1 == function.arity())
        {
            operands.insert(
                0,
                receiver.unwrap_or_else(|| self.mention(callee.start..end)),
            );
        }
        let start = callee.start;
        let shape = match (function, &operands[..]) {
            (Function::Same, &[value]) => Shape::Group(value),
            (Function::Absolute, &[value])
                if matches!(self.program.nodes[value].shape, Shape::Use(_)) =>
            {
                Shape::Group(value)
            }
            (Function::Square, &[base]) => Shape::Power(base, 2),
            (Function::Cube, &[base]) => Shape::Power(base, 3),
            (Function::Power, &[base, exponent]) => {
                return Some(self.power(base, self.program.nodes[exponent].constant, start));
            }
            (Function::MultiplyAdd, &[a, b, c]) => {
                Shape::Sum(vec![self.add(Shape::Product(vec![a, b]), start), c])
            }
            (Function::Blend, &[from, to, share]) => {
                let one = self
                    .program
                    .add_number(crate::algebra::Number::ONE, self.program.span(share));
                let rest = Shape::Sum(vec![one, self.negated(share)]);
                let rest = self.add(rest, start);
                let terms = [[rest, from], [share, to]]
                    .map(|factors| self.add(Shape::Product(factors.to_vec()), start));
                Shape::Sum(terms.to_vec())
            }
            _ => return None,
        };
        Some(self.add(shape, start))
    }
}
