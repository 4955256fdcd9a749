//! The text of one cell, as a pattern for other values.

use std::ops::Range;

use knotsmith_generator::Rational;
use num_traits::{Signed, Zero};

use crate::syntax::{Kind, Lexer, Literal, evaluate};

pub struct Spelling<'a> {
    lexer: Lexer<'a>,
    numbers: Vec<Literal>,
    /// The sign before the first number.
    sign: Option<Range<usize>>,
    /// How the table writes a minus.
    minus: &'static str,
    /// Whether the table writes `\frac{-1}{6}` for `-\frac{1}{6}`.
    signs_numerators: bool,
}

impl<'a> Spelling<'a> {
    /// `lexer` holds the cell and nothing else, and `table` is the text of all cells.
    pub fn new(lexer: Lexer<'a>, table: &str) -> Self {
        let (mut numbers, mut sign) = (Vec::new(), None);
        for token in lexer.tokens(0) {
            match token.kind {
                Kind::Number => numbers.push(lexer.literal(token.start)),
                Kind::Minus | Kind::Plus if numbers.is_empty() => sign = Some(token.span()),
                _ => {}
            }
        }
        Self {
            lexer,
            numbers,
            sign,
            minus: ["−", "–"]
                .into_iter()
                .find(|minus| table.contains(minus))
                .unwrap_or("-"),
            signs_numerators: table.contains("frac{-"),
        }
    }

    fn value(&self, text: &str) -> Option<Rational> {
        evaluate(text, self.lexer.decimal_comma)
    }

    /// `\frac16`, whose two numbers read as one.
    fn is_terse(&self) -> bool {
        let is_pair = |number: &Literal| {
            number.span.len() == 2
                && self.lexer.text[..number.span.start]
                    .trim_end()
                    .ends_with("frac")
        };
        matches!(&self.numbers[..], [number] if is_pair(number))
    }

    /// Whether it is one number over another.
    pub fn is_quotient(&self) -> bool {
        let divides = |[top, bottom]: &[Literal; 2]| {
            let quotient = top.exact(self.lexer.text)?
                / bottom
                    .exact(self.lexer.text)
                    .filter(|bottom| !bottom.is_zero())?;
            Some(self.value(self.lexer.text)?.abs() == quotient)
        };
        self.is_terse() || self.numbers[..].try_into().ok().and_then(divides) == Some(true)
    }

    /// Whether a quotient is in lowest terms.
    pub fn is_reduced(&self) -> bool {
        let lowest = self
            .value(self.lexer.text)
            .map(|value| Rational::from_integer(value.denom().clone()));
        self.is_terse()
            || self
                .numbers
                .last()
                .and_then(|bottom| bottom.exact(self.lexer.text))
                == lowest
    }

    pub fn has_exponent(&self) -> bool {
        self.numbers
            .iter()
            .any(|number| number.exponent_at < number.span.end)
    }

    pub fn with_sign(&self, negative: bool) -> String {
        self.rewrite(&[], negative)
    }

    /// With the digits of its only number replaced by `number`, which Rust has formatted.
    pub fn with_digits(&self, number: &str, negative: bool) -> Option<String> {
        let [old] = &self.numbers[..] else {
            return None;
        };
        let old = &self.lexer.text[old.span.clone()];
        let point = ["{,}", ","].into_iter().find(|point| old.contains(point));
        let number = number.replace(
            '.',
            point.unwrap_or(if self.lexer.decimal_comma { "," } else { "." }),
        );
        let number = number
            .strip_prefix('0')
            .filter(|_| old.starts_with('.'))
            .unwrap_or(&number);
        (!self.is_terse()).then(|| self.rewrite(&[(0, number.to_owned())], negative))
    }

    /// `size` with as many digits as the first number, and an exponent written as its is.
    pub fn in_scientific(&self, size: f64) -> Option<String> {
        let model = self.numbers.first()?;
        let (letter, exponent) =
            self.lexer.text[model.exponent_at..model.span.end].split_at_checked(1)?;
        let width = exponent.bytes().filter(u8::is_ascii_digit).count();
        let plain = format!("{size:.*e}", model.decimals);
        let (mantissa, power) = plain.split_once('e')?;
        let plus = if width > 1 || exponent.starts_with('+') {
            "+"
        } else {
            ""
        };
        let (sign, power) = power
            .strip_prefix('-')
            .map_or((plus, power), |power| ("-", power));
        Some(format!("{mantissa}{letter}{sign}{power:0>width$}"))
    }

    /// With a whole number in place of the first, if that can give `wanted`.
    pub fn with_numerator_for(&self, wanted: &Rational) -> Option<String> {
        self.solve(0, wanted)
    }

    /// Every way to reach `wanted` by one other whole number, the last number first.
    pub fn rewrites_for(&self, wanted: &Rational) -> impl Iterator<Item = String> {
        (0..self.numbers.len())
            .rev()
            .filter_map(|index| self.solve(index, wanted))
    }

    /// With `wanted` in lowest terms, if it is a quotient.
    pub fn with_quotient(&self, wanted: &Rational) -> Option<String> {
        let (top, bottom) = (wanted.numer().abs().to_string(), wanted.denom().to_string());
        let numbers = match self.is_terse() {
            _ if !self.is_quotient() => return None,
            true if top.len() + bottom.len() == 2 => vec![(0, top + &bottom)],
            true => vec![(0, format!("{{{top}}}{{{bottom}}}"))],
            false => vec![(0, self.whole(0, &top)), (1, self.whole(1, &bottom))],
        };
        Some(self.rewrite(&numbers, wanted.is_negative()))
    }

    fn solve(&self, index: usize, wanted: &Rational) -> Option<String> {
        if index >= self.numbers.len() || self.is_terse() {
            return None;
        }
        let with =
            |digits: &str, negative| self.rewrite(&[(index, self.whole(index, digits))], negative);
        let at_one = self
            .value(&with("1", false))
            .filter(|value| !value.is_zero())?;
        let ratio = wanted.abs() / at_one;
        let inverse = (!ratio.is_zero()).then(|| ratio.recip());
        let numbers = [Some(ratio), inverse]
            .into_iter()
            .flatten()
            .filter(Rational::is_integer);
        let mut texts = numbers.map(|number| with(&number.to_string(), wanted.is_negative()));
        texts.find(|text| self.value(text).as_ref() == Some(wanted))
    }

    /// The integer `digits`, written like number `index`: `4`, `4.`, `4.00` or `4.0e+00`.
    fn whole(&self, index: usize, digits: &str) -> String {
        let model = &self.numbers[index];
        let mantissa = &self.lexer.text[model.span.start..model.exponent_at];
        if index == 0 && self.has_exponent() {
            return digits
                .parse()
                .ok()
                .and_then(|size| self.in_scientific(size))
                .unwrap_or_else(|| digits.to_owned());
        }
        let point = ["{,}", ",", "."]
            .into_iter()
            .find(|point| mantissa.contains(point));
        let width = if mantissa.starts_with('0') && point.is_some() {
            mantissa.find(['.', ',', '{']).unwrap_or(0)
        } else {
            0
        };
        format!(
            "{digits:0>width$}{}{}",
            point.unwrap_or(""),
            "0".repeat(model.decimals)
        )
    }

    /// With some of its numbers replaced, in order, and with the given sign.
    fn rewrite(&self, numbers: &[(usize, String)], negative: bool) -> String {
        let mut text = self.lexer.text.to_owned();
        for (index, digits) in numbers.iter().rev() {
            text.replace_range(self.numbers[*index].span.clone(), digits);
        }
        match self.sign.clone() {
            Some(sign) if (&text[sign.clone()] != "+") == negative => {}
            Some(sign) if negative => text.replace_range(sign, self.minus),
            Some(sign) => {
                let space = text[sign.end..].len() - text[sign.end..].trim_start().len();
                text.replace_range(sign.start..sign.end + space, "");
            }
            // Inside the bracket of `T(1)` or `(1.0/6)`, but before `\frac` and `(float)`.
            None if negative => {
                let first = self.numbers.first().map_or(0, |number| number.span.start);
                let before = &text[..first];
                let is_inside = before.ends_with(['(', '"', '\''])
                    || (before.ends_with('{')
                        && (self.signs_numerators || !before.contains("frac")));
                text.insert_str(if is_inside { first } else { 0 }, self.minus);
            }
            None => {}
        }
        text
    }
}
