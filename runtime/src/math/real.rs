//! The two precisions in which systems are solved: `f64`, and pairs of them.

use core::ops::{Add, Div, Mul, Neg, Sub};

use super::{mul_add, sqrt};

/// A floating-point number.
pub(crate) trait Real:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// The relative error of one operation.
    const ROUNDING: f64;

    /// `a − b`, right to this precision however much cancels.
    fn difference(a: Wide, b: Wide) -> Self;

    /// The nearest `f64`.
    fn rounded(self) -> f64;

    fn root(self) -> Self;

    #[inline(always)]
    fn size(self) -> f64 {
        self.rounded().abs()
    }
}

impl Real for f64 {
    const ROUNDING: f64 = f64::EPSILON / 2.0;

    #[inline(always)]
    fn difference(a: Wide, b: Wide) -> Self {
        (a.high - b.high) - (b.low - a.low)
    }

    #[inline(always)]
    fn rounded(self) -> f64 {
        self
    }

    #[inline(always)]
    fn root(self) -> Self {
        sqrt(self)
    }
}

/// A double-double number: the sum of two floats, which holds about 32 digits (Dekker, *A
/// floating-point technique for extending the available precision*, 1971).
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Wide {
    high: f64,
    /// At most half an ulp of `high`.
    low: f64,
}

impl Wide {
    /// `a + b`, exactly.
    #[inline]
    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let taken = high - a;
        Self {
            high,
            low: (a - (high - taken)) + (b - taken),
        }
    }

    /// [`sum`](Self::sum) where `b` is no larger than `a`.
    #[inline]
    fn ordered_sum(a: f64, b: f64) -> Self {
        let high = a + b;
        Self {
            high,
            low: b - (high - a),
        }
    }
}

impl From<f64> for Wide {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self {
            high: -self.high,
            low: -self.low,
        }
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (highs, lows) = (
            Self::sum(self.high, other.high),
            Self::sum(self.low, other.low),
        );
        let most = Self::ordered_sum(highs.high, highs.low + lows.high);
        Self::ordered_sum(most.high, most.low + lows.low)
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let cross = self.high * other.low + self.low * other.high;
        Self::ordered_sum(high, mul_add(self.high, other.high, -high) + cross)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        let guess = self.high / other.high;
        Self::ordered_sum(guess, (self - other * guess.into()).high / other.high)
    }
}

impl Real for Wide {
    const ROUNDING: f64 = f64::EPSILON * f64::EPSILON;

    #[inline]
    fn difference(a: Self, b: Self) -> Self {
        a - b
    }

    #[inline]
    fn rounded(self) -> f64 {
        self.high
    }

    /// One step of Newton's method, for a positive number.
    fn root(self) -> Self {
        let guess = Self::from(sqrt(self.high));
        Self::ordered_sum(guess.high, (self - guess * guess).high / (2.0 * guess.high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_keep_31_digits() {
        let [one, three, seven] = [1.0, 3.0, 7.0].map(Wide::from);
        assert_eq!((one + 1e-30.into() - one).rounded(), 1e-30);
        // 1/3 is 0.010101… in binary, so its float falls short by 2⁻⁵⁴ of it.
        assert_eq!((one / three).low, 1.0 / 3.0 * f64::EPSILON / 4.0);
        let root = (three / seven).root();
        assert!((root * root * seven - three).size() < 3e-31);
    }
}
