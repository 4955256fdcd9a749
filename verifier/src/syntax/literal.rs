//! One unsigned number as a language or a paper writes it.

use std::ops::Range;

use knotsmith_generator::Rational;
use num_traits::Pow;

use crate::{MAX_DIGITS, MAX_EXPONENT};

/// The error of a number that was computed in floats and printed in full.
pub const NOISE: f64 = 1e-13;

/// The type suffixes of C, C#, Java, JavaScript, Rust, Fortran and the shader languages.
const SUFFIXES: [&str; 30] = [
    "f128", "i128", "f16", "f32", "f64", "i16", "i32", "i64", "u16", "u32", "u64", "i8", "u8",
    "dp", "wp", "sp", "lf", "LF", "LL", "ll", "f", "F", "d", "D", "l", "L", "m", "M", "h", "n",
];

#[derive(Clone, Debug)]
pub struct Literal {
    /// The digits, point and exponent.
    pub span: Range<usize>,
    /// Where the type suffix ends.
    pub end: usize,
    /// Where the exponent's letter stands, or `span.end`.
    pub exponent_at: usize,
    /// Digits after the point.
    pub decimals: usize,
    /// Digits from the first that is not zero.
    pub significant: usize,
    /// The power of ten of the last digit.
    pub place: i32,
    /// Whether it has a point or an exponent.
    pub floating: bool,
    /// Whether its suffix makes it a 32-bit float.
    pub single: bool,
    /// NaN past the limits on digits and exponents.
    pub value: f64,
}

impl Literal {
    /// The literal that starts at `start`, where there is a digit or a point and a digit.
    pub fn read(text: &str, start: usize, decimal_comma: bool) -> Self {
        let bytes = text.as_bytes();
        let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
        let mut at = start;
        let mut mantissa = Mantissa::default();
        mantissa.extend(bytes, &mut at);
        let whole_digits = mantissa.digits;
        let point = match &bytes[at..] {
            [b'.', b'.', ..] => 0,
            [b'.', ..] => 1,
            [b',', ..] if decimal_comma && is_digit(at + 1) => 1,
            [b'{', b',', b'}', ..] if is_digit(at + 3) => 3,
            _ => 0,
        };
        at += point;
        mantissa.extend(bytes, &mut at);
        let decimals = mantissa.digits - whole_digits;
        let exponent_at = at;
        let exponent = exponent(text, &mut at);
        let span = start..at;
        let suffix = suffix(&text[at..]);
        let in_range = mantissa.digits <= MAX_DIGITS && exponent.unsigned_abs() <= MAX_EXPONENT;
        let place = if in_range {
            exponent - decimals as i32
        } else {
            0
        };
        let value = if !in_range {
            f64::NAN
        } else if mantissa.significant <= 15 && place == 0 {
            mantissa.low as f64
        } else if mantissa.significant <= 15 && (-22..=0).contains(&place) {
            // Both are exact as floats, so the quotient is rounded once.
            mantissa.low as f64 / 10f64.powi(-place)
        } else {
            let written = text[span.clone()].parse();
            let plain = |_| format!("{}e{place}", digits(&text[start..exponent_at])).parse();
            written.or_else(plain).unwrap_or(f64::NAN)
        };
        Self {
            end: at + suffix.len(),
            floating: point > 0 || exponent_at < at,
            single: matches!(suffix.trim_start_matches('_'), "f" | "F" | "f32" | "sp")
                || (exponent_at < at && bytes[exponent_at] == b'f'),
            significant: mantissa.significant,
            span,
            exponent_at,
            decimals,
            place,
            value,
        }
    }

    /// The value exactly, unless it is past the limits.
    pub fn exact(&self, text: &str) -> Option<Rational> {
        if self.value.is_nan() {
            return None;
        }
        let digits = digits(&text[self.span.start..self.exponent_at]);
        let mantissa = Rational::from_integer(digits.parse().ok()?);
        Some(match self.place {
            0 => mantissa,
            place => mantissa * Rational::from_integer(10.into()).pow(place),
        })
    }
}

#[derive(Default)]
struct Mantissa {
    digits: usize,
    significant: usize,
    /// The digits as an integer, modulo 2⁶⁴.
    low: u64,
}

impl Mantissa {
    fn extend(&mut self, bytes: &[u8], at: &mut usize) {
        loop {
            match bytes[*at..] {
                [digit @ b'0'..=b'9', ..] => {
                    self.digits += 1;
                    self.significant += usize::from(self.significant > 0 || digit != b'0');
                    self.low = self
                        .low
                        .wrapping_mul(10)
                        .wrapping_add((digit - b'0').into());
                }
                [b'_' | b'\'', b'0'..=b'9', ..] if self.digits > 0 => {}
                _ => return,
            }
            *at += 1;
        }
    }
}

fn digits(text: &str) -> String {
    text.chars().filter(char::is_ascii_digit).collect()
}

/// Reads `e-3`, Fortran's `d0` or Julia's `f0`.
fn exponent(text: &str, at: &mut usize) -> i32 {
    let rest = match text.as_bytes().get(*at) {
        Some(b'e' | b'E' | b'd' | b'D') => &text[*at + 1..],
        Some(b'f') if suffix(&text[*at..]).is_empty() => &text[*at + 1..],
        _ => return 0,
    };
    let unsigned = rest.strip_prefix(['-', '−', '+']).unwrap_or(rest);
    let length = unsigned.bytes().take_while(u8::is_ascii_digit).count();
    if length == 0 {
        return 0;
    }
    *at = text.len() - unsigned.len() + length;
    let size = unsigned[..length].parse().unwrap_or(i32::MAX);
    if rest.starts_with(['-', '−']) {
        -size
    } else {
        size
    }
}

fn suffix(rest: &str) -> &str {
    if !matches!(rest.as_bytes(), [b'A'..=b'z', ..]) {
        return "";
    }
    let name = rest.strip_prefix('_').unwrap_or(rest);
    let length = name
        .bytes()
        .take(5)
        .take_while(u8::is_ascii_alphanumeric)
        .count();
    match length > 0 && SUFFIXES.contains(&&name[..length]) {
        true => &rest[..rest.len() - name.len() + length],
        false => "",
    }
}
