//! Printing and parsing.

use core::fmt;
use core::str::FromStr;

use super::{ParseError, Quaternion, Rotation, Vector3};

/// Writes `(a, b, …)`, applying the formatter's width, sign and precision to each number.
fn write_numbers(f: &mut fmt::Formatter<'_>, numbers: &[f64]) -> fmt::Result {
    for (index, number) in numbers.iter().enumerate() {
        f.write_str(if index == 0 { "(" } else { ", " })?;
        let short = *number == 0.0 || (1e-5..1e16).contains(&number.abs());
        if short || f.precision().is_some() {
            fmt::Display::fmt(number, f)?;
        } else {
            fmt::LowerExp::fmt(number, f)?;
        }
    }
    f.write_str(")")
}

/// Reads `N` finite numbers, bare or in one pair of brackets.
fn read_numbers<const N: usize>(text: &str) -> Result<[f64; N], ParseError> {
    let text = text.trim();
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let text = inside('(', ')')
        .or_else(|| inside('[', ']'))
        .unwrap_or(text);
    // Separators may not be mixed, so that the decimal comma of "1,5 2" is not read as one.
    if text.contains(',') {
        read_fields(text.split(',').map(str::trim))
    } else {
        read_fields(text.split_whitespace())
    }
}

fn read_fields<'a, const N: usize>(
    fields: impl Iterator<Item = &'a str> + Clone,
) -> Result<[f64; N], ParseError> {
    let found = fields.clone().count();
    if found != N {
        return Err(ParseError::WrongLength { found, expected: N });
    }
    let mut numbers = [0.0; N];
    for (index, field) in fields.enumerate() {
        let number = field.parse().ok().filter(|x: &f64| x.is_finite());
        numbers[index] = number.ok_or(ParseError::BadNumber { index })?;
    }
    Ok(numbers)
}

/// Writes `(x, y, z)`. Without a precision, it parses back exactly.
impl fmt::Display for Vector3 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_numbers(f, &self.to_array())
    }
}

/// Reads three finite numbers, separated by commas or by spaces, bare or in `()` or `[]`.
impl FromStr for Vector3 {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        read_numbers(text).map(Self::from)
    }
}

/// Writes `wxyz(w, x, y, z)`. Without a precision, it parses back exactly.
impl fmt::Display for Quaternion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("wxyz")?;
        write_numbers(f, &self.to_wxyz())
    }
}

/// Reads `wxyz` or `xyzw`, then four numbers as for a [`Vector3`]. Four bare numbers are refused,
/// since nothing in them shows their order.
impl FromStr for Quaternion {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        match text.trim_start().split_at_checked(4) {
            Some(("wxyz", numbers)) => read_numbers(numbers).map(Self::from_wxyz),
            Some(("xyzw", numbers)) => read_numbers(numbers).map(Self::from_xyzw),
            _ => Err(ParseError::MissingOrder),
        }
    }
}

/// Writes the unit [`Quaternion`].
impl fmt::Display for Rotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_quaternion().fmt(f)
    }
}

/// Reads a [`Quaternion`] and normalises it.
impl FromStr for Rotation {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::from_quaternion(text.parse()?).map_err(ParseError::Rotation)
    }
}
