//! Single numbers: reading them exactly, and rounding them once.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Pow, ToPrimitive, Zero};

use crate::error::MAX_DIGITS;
use crate::{Error, Rational};

/// The `f64` nearest to `value`; a tie goes to the even one.
pub fn nearest_f64(value: &Rational) -> f64 {
    // `None` stands for 0/0, which a `Rational` cannot be.
    value.to_f64().unwrap_or(f64::NAN)
}

/// The `f32` nearest to `value`; a tie goes to the even one.
pub fn nearest_f32(value: &Rational) -> f32 {
    // Rounding twice goes wrong when the `f64` lands on the midpoint of two `f32`s. Midpoints are
    // even, so an inexact result moves to its odd neighbour on the side of the exact value.
    let wide = nearest_f64(value);
    let side = Rational::from_float(wide).map(|exact| value.cmp(&exact));
    let odd = match side {
        Some(Ordering::Greater) if wide.to_bits() & 1 == 0 => wide.next_up(),
        Some(Ordering::Less) if wide.to_bits() & 1 == 0 => wide.next_down(),
        _ => wide,
    };
    odd as f32
}

/// Reads `2`, `-0.25`, `1e-3` or `1/3` exactly, so that `0.1` is one tenth.
///
/// # Errors
/// If `text` is no such number, divides by zero, or has over 100 digits or an exponent beyond ±100.
pub fn parse_rational(text: &str) -> Result<Rational, Error> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let quotient = parse_decimal(numerator).and_then(|numerator| {
        let denominator = parse_decimal(denominator)?;
        if denominator.is_zero() {
            return Err(Fault::Malformed);
        }
        Ok(numerator / denominator)
    });
    quotient.map_err(|fault| {
        let text = text.chars().take(MAX_DIGITS).collect();
        match fault {
            Fault::Malformed => Error::NotANumber { text },
            Fault::TooLong => Error::NumberTooLong { text },
        }
    })
}

enum Fault {
    Malformed,
    TooLong,
}

fn parse_decimal(text: &str) -> Result<Rational, Fault> {
    let text = text.trim();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (negative, mantissa) = split_sign(mantissa);
    let (shrinks, exponent) = split_sign(exponent);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(&digits) || !is_digits(exponent) {
        return Err(Fault::Malformed);
    }
    let exponent = exponent.parse().unwrap_or(usize::MAX);
    if digits.len() > MAX_DIGITS || exponent > MAX_DIGITS {
        return Err(Fault::TooLong);
    }
    let digits: BigInt = digits.parse().map_err(|_| Fault::Malformed)?;
    let exponent = if shrinks {
        -(exponent as i32)
    } else {
        exponent as i32
    };
    let magnitude =
        Rational::from_integer(10.into()).pow(exponent - fraction.len() as i32) * digits;
    Ok(if negative { -magnitude } else { magnitude })
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// The factor that `order` derivatives put before a power: power·(power − 1)·…
pub(crate) fn falling_factorial(power: usize, order: usize) -> BigInt {
    (0..order)
        .map(|step| BigInt::from(power.saturating_sub(step)))
        .product()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_exactly() {
        for (text, exact) in [
            ("0.1", "1/10"),
            (" -1/3 ", "-1/3"),
            ("+.5", "1/2"),
            ("2.", "2"),
            ("−2.5e-2", "-1/40"),
            ("1E3", "1000"),
            ("0.5/0.25", "2"),
        ] {
            assert_eq!(parse_rational(text).unwrap().to_string(), exact);
        }
    }

    #[test]
    fn other_text_is_refused() {
        for text in [
            "", ".", "1/0", "nan", "inf", "1/2/3", "1e", "--1", "1_0", "1.2.3",
        ] {
            assert_eq!(
                parse_rational(text),
                Err(Error::NotANumber { text: text.into() })
            );
        }
        for text in [
            "1e999999999",
            "1e-99999999999999999999999",
            &"7".repeat(101),
        ] {
            assert!(matches!(
                parse_rational(text),
                Err(Error::NumberTooLong { .. })
            ));
        }
    }

    #[test]
    fn f32_is_not_rounded_twice() {
        let midpoint = Rational::from_float(1.0 + f64::from(f32::EPSILON) / 2.0).unwrap();
        let nudge = parse_rational("1e-30").unwrap();
        assert_eq!(nearest_f64(&(&midpoint + &nudge)) as f32, 1.0);
        assert_eq!(nearest_f32(&(&midpoint + &nudge)), 1.0 + f32::EPSILON);
        assert_eq!(nearest_f32(&(&midpoint - &nudge)), 1.0);
        assert_eq!(nearest_f32(&midpoint), 1.0);
    }
}
