//! A number that is an exact fraction, unless a rounded decimal went into it. Then it has a bound
//! on its error, so that 0.16667 equals a sixth and 0.17667 does not.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::fraction::Fraction;
use crate::syntax::{Literal, NOISE};

/// What one operation on floats may add to a relative error.
const ROUNDING: f64 = 2.0 * f64::EPSILON;

#[derive(Clone, Copy, Debug)]
pub struct Number {
    /// It as a float, for sizes and signs.
    pub value: f64,
    /// How far it may be from `value`.
    pub error: f64,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Exact(Fraction),
    Rounded,
    /// Too long for a fraction. It equals all that it may be, so it is never the cause of a fault.
    Overflowed,
}

impl Number {
    pub const ZERO: Self = Self::new(0.0);
    pub const ONE: Self = Self::new(1.0);

    /// The small fraction that `value` is the nearest float to, such as `1.0 / 6.0`.
    #[inline]
    pub const fn new(value: f64) -> Self {
        match Fraction::near(value, 0.0) {
            Some(fraction) => Self::exact(fraction),
            None => Self::within(value, 0.0, Kind::Overflowed),
        }
    }

    /// The polynomial with `coefficients`, lowest first, at `t`. It is computed in floats, which is
    /// quicker where no verdict rests on it.
    pub fn roughly(coefficients: &[Self], t: f64) -> Self {
        let (value, error) = coefficients
            .iter()
            .rev()
            .fold((0.0, 0.0), |sum: (f64, f64), own| {
                let rounding = 2.0 * ROUNDING * ((sum.0 * t).abs() + own.value.abs());
                (
                    sum.0 * t + own.value,
                    sum.1 * t.abs() + own.error + rounding,
                )
            });
        Self::within(value, error, Kind::Rounded)
    }

    /// As in a table, a decimal is right to its digits, and from three digits on it may have been
    /// cut off. It may also have been through a 32-bit float, or computed in floats and printed in
    /// full. Tenths, single digits and short binary fractions are exact.
    pub fn of(literal: &Literal) -> Self {
        let value = literal.value;
        if (64.0 * value).fract() == 0.0 || literal.decimals == 1 && literal.place == -1 {
            return Self::new(value);
        }
        let unit = 10f64.powi(literal.place);
        let digits = unit * if literal.significant >= 3 { 1.0 } else { 0.5 };
        let is_double = literal.significant > 9 && f64::from(value as f32) != value;
        let error = match literal.significant {
            1 => {
                let digit = Self::new((value / unit).round());
                return (literal.place..0).fold(digit, |number, _| number * Self::new(0.1));
            }
            _ if literal.single || !is_double => digits.max(f64::from(f32::EPSILON) * value),
            14.. => digits.max(NOISE * value.max(1.0)),
            _ => digits,
        };
        Self::within(value, error, Kind::Rounded)
    }

    const fn exact(fraction: Fraction) -> Self {
        let value = fraction.top as f64 / fraction.bottom as f64;
        Self::within(value, 0.0, Kind::Exact(fraction))
    }

    const fn within(value: f64, error: f64, kind: Kind) -> Self {
        Self {
            value,
            error: error + ROUNDING * value.abs(),
            kind,
        }
    }

    /// The result of `exact` on two fractions, or else `value` with `error`.
    #[inline(always)]
    fn join(
        self,
        other: Self,
        exact: impl Fn(Fraction, Fraction) -> Option<Fraction>,
        (value, error): (f64, f64),
    ) -> Self {
        let kind = match (self.kind, other.kind) {
            (Kind::Exact(a), Kind::Exact(b)) => match exact(a, b) {
                Some(fraction) => return Self::exact(fraction),
                None => Kind::Overflowed,
            },
            (Kind::Overflowed, _) | (_, Kind::Overflowed) => Kind::Overflowed,
            _ => Kind::Rounded,
        };
        Self::within(value, error, kind)
    }

    pub fn is_exactly_zero(self) -> bool {
        matches!(self.kind, Kind::Exact(Fraction { top: 0, .. }))
    }

    pub fn has_overflowed(self) -> bool {
        matches!(self.kind, Kind::Overflowed)
    }

    /// Whether it is 0, or may be if it is not exact.
    pub fn is_zero(self) -> bool {
        self.value.abs() <= self.error
    }

    /// Whether it is, or may be, `a` times `b`.
    pub fn is_product(self, a: Self, b: Self) -> bool {
        // Floats settle most that differ.
        let slack = self.error + a.product_error(b);
        (self.value - a.value * b.value).abs() <= 2.0 * slack && (self - a * b).is_zero()
    }

    fn product_error(self, other: Self) -> f64 {
        (self.value.abs() + self.error) * other.error + other.value.abs() * self.error
    }

    pub fn is_exactly_one(self) -> bool {
        matches!(self.kind, Kind::Exact(Fraction { top, bottom }) if top == bottom)
    }

    pub fn is(self, other: f64) -> bool {
        (self.value - other).abs() <= 2.0 * (self.error + ROUNDING * other.abs())
            && (self - Self::new(other)).is_zero()
    }

    /// `None` if it may be zero.
    pub fn inverse(self) -> Option<Self> {
        if let Kind::Exact(fraction) = self.kind {
            return fraction.inverse().map(Self::exact);
        }
        let least = self.value.abs() - self.error;
        let error = self.error / (least * least);
        (least > 0.0).then(|| Self::within(self.value.recip(), error, self.kind))
    }

    fn simplest(self) -> Option<Fraction> {
        match self.kind {
            Kind::Exact(fraction) => Some(fraction.in_lowest_terms()),
            _ => Fraction::near(self.value, self.error),
        }
    }

    /// The numerator and denominator of the simplest fraction that it may be.
    pub fn fraction(self) -> Option<(f64, f64)> {
        let Fraction { top, bottom } = self.simplest()?;
        Some((top as f64, bottom as f64))
    }
}

impl Add for Number {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        match (self.is_exactly_zero(), other.is_exactly_zero()) {
            (true, _) => other,
            (_, true) => self,
            _ => {
                let rough = (self.value + other.value, self.error + other.error);
                self.join(other, Fraction::plus, rough)
            }
        }
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        let kind = match self.kind {
            Kind::Exact(fraction) => Kind::Exact(fraction.negated()),
            kind => kind,
        };
        Self {
            value: -self.value,
            kind,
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

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        if self.is_exactly_zero() || other.is_exactly_zero() {
            return Self::ZERO;
        }
        let rough = (self.value * other.value, self.product_error(other));
        self.join(other, Fraction::times, rough)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.simplest() {
            Some(fraction) => write!(f, "{fraction}"),
            None => write!(f, "{}", self.value as f32),
        }
    }
}
