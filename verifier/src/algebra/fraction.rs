//! A fraction of two machine integers. Its operations are exact, or give `None`.

use std::fmt;

use num_integer::Integer;

/// The largest denominator that is looked for in a float.
const FINEST: f64 = 1e6;

/// Its denominator is positive, and its numerator can be negated. It is reduced only when it would
/// overflow, since the common divisor costs more than all else.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    pub top: i64,
    pub bottom: i64,
}

impl Fraction {
    /// The simplest one within `error` of `value`, by continued fractions.
    #[inline]
    pub const fn near(value: f64, error: f64) -> Option<Self> {
        if value.abs() < 1e15 && value as i64 as f64 == value {
            return Some(Self {
                top: value as i64,
                bottom: 1,
            });
        }
        let (mut last, mut next) = ((0.0, 1.0), (1.0, 0.0));
        let mut rest = value.abs();
        while rest < 1e15 {
            let whole = rest as i64 as f64;
            (last, next) = (next, (whole * next.0 + last.0, whole * next.1 + last.1));
            if next.1 > FINEST || next.0 > 1e15 {
                break;
            }
            if (next.0 / next.1 - value.abs()).abs() <= error {
                return Some(Self {
                    top: next.0.copysign(value) as i64,
                    bottom: next.1 as i64,
                });
            }
            rest = (rest - whole).recip();
        }
        None
    }

    #[inline(always)]
    fn fitted(top: i128, bottom: i128) -> Option<Self> {
        Some(Self {
            top: i64::try_from(top).ok().filter(|&top| top != i64::MIN)?,
            bottom: bottom.try_into().ok()?,
        })
    }

    #[cold]
    fn reduced(top: i128, bottom: i128) -> Option<Self> {
        let common = top.gcd(&bottom);
        Self::fitted(top / common, bottom / common)
    }

    #[inline(always)]
    fn new(top: i128, bottom: i128) -> Option<Self> {
        Self::fitted(top, bottom).or_else(|| Self::reduced(top, bottom))
    }

    pub fn in_lowest_terms(self) -> Self {
        let (top, bottom) = self.wide();
        Self::reduced(top, bottom).unwrap_or(self)
    }

    /// Wide enough for a sum of two products.
    fn wide(self) -> (i128, i128) {
        (self.top.into(), self.bottom.into())
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.wide(), other.wide());
        match b == d {
            true => Self::new(a + c, b),
            false => Self::new(a * d + c * b, b * d),
        }
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.wide(), other.wide());
        Self::new(a * c, b * d)
    }

    pub fn negated(self) -> Self {
        Self {
            top: -self.top,
            ..self
        }
    }

    pub fn inverse(self) -> Option<Self> {
        (self.top != 0).then(|| Self {
            top: self.bottom * self.top.signum(),
            bottom: self.top.abs(),
        })
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bottom {
            1 => write!(f, "{}", self.top),
            _ => write!(f, "{}/{}", self.top, self.bottom),
        }
    }
}
