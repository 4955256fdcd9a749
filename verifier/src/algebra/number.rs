//! A number with a bound on its error, so that 0.16667 equals a sixth and 0.17667 does not.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use crate::syntax::Literal;

/// What one operation may add to a relative error.
const ROUNDING: f64 = 2.0 * f64::EPSILON;

#[derive(Clone, Copy, Debug)]
pub struct Number {
    pub value: f64,
    pub error: f64,
}

impl Number {
    pub const ZERO: Self = Self::new(0.0);
    pub const ONE: Self = Self::new(1.0);

    /// A value that is exact, or the float nearest an exact one.
    pub const fn new(value: f64) -> Self {
        Self {
            value,
            error: ROUNDING * value.abs(),
        }
    }

    /// As in a table, a decimal is right to its digits, and from three digits on it may have been
    /// cut off. It may also have been through a 32-bit float. Short binary fractions are exact.
    pub fn of(literal: &Literal) -> Self {
        let value = literal.value;
        if (64.0 * value).fract() == 0.0 || literal.decimals == 1 && literal.place == -1 {
            return Self::new(value);
        }
        let units = if literal.significant >= 3 { 1.0 } else { 0.5 };
        let digits = units * 10f64.powi(literal.place);
        let single = f64::from(f32::EPSILON) * value;
        let is_double = literal.significant > 9 && f64::from(value as f32) != value;
        let error = match literal.significant {
            1 => 0.0,
            _ if is_double && !literal.single => digits,
            _ => digits.max(single),
        };
        Self {
            value,
            error: error + ROUNDING * value,
        }
    }

    pub fn is_zero(self) -> bool {
        self.value.abs() <= self.error
    }

    pub fn is(self, other: f64) -> bool {
        (self - Self::new(other)).is_zero()
    }

    /// `None` if it may be zero.
    pub fn inverse(self) -> Option<Self> {
        let least = self.value.abs() - self.error;
        (least > 0.0).then(|| Self::rounded(self.value.recip(), self.error / (least * least)))
    }

    fn rounded(value: f64, error: f64) -> Self {
        Self {
            value,
            error: error + ROUNDING * value.abs(),
        }
    }

    /// The simplest fraction that it may be, by continued fractions.
    pub fn fraction(self) -> Option<(f64, f64)> {
        let (mut last, mut next) = ((0.0, 1.0), (1.0, 0.0));
        let mut rest = self.value;
        for _ in 0..16 {
            let whole = rest.floor();
            (last, next) = (next, (whole * next.0 + last.0, whole * next.1 + last.1));
            if next.1 <= 1e6 && self.is(next.0 / next.1) {
                return Some(next);
            }
            rest = (rest - whole).recip();
        }
        None
    }
}

impl Add for Number {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            value: -self.value,
            ..self
        }
    }
}

impl Sub for Number {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Number {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let error = (self.value.abs() + self.error) * other.error + other.value.abs() * self.error;
        Self::rounded(self.value * other.value, error)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.fraction() {
            Some((top, 1.0)) => write!(f, "{}", top + 0.0),
            Some((top, bottom)) => write!(f, "{top}/{bottom}"),
            None => write!(f, "{}", self.value as f32),
        }
    }
}
