//! One entry of a grid.

use std::ops::Range;

use crate::syntax::{Lexer, Literal, Parser};

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub start: usize,
    pub end: usize,
    /// NaN if it has no finite value within the limits.
    pub value: f64,
    /// For a decimal that may have been rounded, the power of ten of its last digit.
    pub place: Option<i16>,
    /// Its digits from the first that is not zero.
    pub significant: u16,
    /// Whether it is one number, with no arithmetic.
    pub plain: bool,
    /// Whether it is written with a point or an exponent.
    pub floating: bool,
    /// Whether it is written as a 32-bit float.
    pub single: bool,
}

impl Cell {
    /// The cell that starts exactly at `start`.
    pub fn read(lexer: Lexer<'_>, start: usize) -> Option<Self> {
        if let Some(cell) = Self::read_listed(lexer, start) {
            return Some(cell);
        }
        let mut parser = Parser::new(lexer, start);
        let value = parser.sum()?;
        Some(Self::parsed(&parser, start, value))
    }

    /// A short cut for the bulk of data files: a number and then a separator.
    fn read_listed(lexer: Lexer<'_>, start: usize) -> Option<Self> {
        let bytes = lexer.text.as_bytes();
        let negative = bytes.get(start) == Some(&b'-');
        let digit = start + usize::from(negative);
        bytes.get(digit).filter(|byte| byte.is_ascii_digit())?;
        let literal = lexer.literal(digit);
        let separated = matches!(
            bytes[literal.end..],
            [b',' | b';' | b')' | b']' | b'}' | b'\n' | b'\r', ..]
                | [b' ' | b'\t', b'0'..=b'9', ..]
                | [b' ' | b'\t', b'-', b'0'..=b'9', ..]
        );
        let value = if negative {
            -literal.value
        } else {
            literal.value
        };
        separated.then(|| Self::new(start..literal.end, value, Some(&literal), true))
    }

    /// A cell whose `value` comes from names.
    pub fn computed(span: Range<usize>, value: f64) -> Self {
        Self::new(span, value, None, false)
    }

    /// What `parser` has read since `start`, which came to `value`.
    pub fn parsed(parser: &Parser<'_>, start: usize, value: f64) -> Self {
        Self::new(
            start..parser.at,
            value,
            parser.finest.as_ref(),
            parser.operands == 1,
        )
    }

    fn new(span: Range<usize>, value: f64, finest: Option<&Literal>, alone: bool) -> Self {
        let plain = alone && finest.is_some_and(|literal| literal.value == value.abs());
        let place = finest
            .filter(|literal| literal.floating)
            .and_then(|literal| {
                if plain {
                    return Some(literal.place);
                }
                // In arithmetic, `0.5` is exact and `0.1667` passes on its relative error.
                let rounded = literal.decimals >= 3 && literal.value.fract() != 0.0;
                let shift = (value.abs() / literal.value).log10() - 1e-9;
                (rounded && shift.is_finite()).then(|| literal.place + shift.ceil() as i32)
            });
        Self {
            start: span.start,
            end: span.end,
            value: if value.is_finite() { value } else { f64::NAN },
            place: place.map(|place| place as i16),
            significant: finest.map_or(0, |literal| literal.significant as u16),
            plain,
            floating: finest.is_some_and(|literal| literal.floating),
            single: finest.is_some_and(|literal| literal.single),
        }
    }

    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The value of its last digit, if it may have been rounded.
    pub fn unit(&self) -> Option<f64> {
        self.place.map(|place| 10f64.powi(place.into()))
    }

    /// Whether it is a decimal with digits that are not zero after the point.
    pub fn is_decimal(&self) -> bool {
        self.place.is_some() && self.value.fract() != 0.0 && !self.value.is_nan()
    }
}
