//! The float types of generated code, and how a fraction is written in each.

use crate::{Rational, nearest_f32, nearest_f64};

/// The float type that generated code computes in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scalar {
    /// 64 bits: C's `double` and Python's `float`.
    #[default]
    F64,
    /// 32 bits: C's `float`.
    F32,
}

impl Scalar {
    /// Every scalar.
    pub const ALL: &[Self] = &[Self::F64, Self::F32];

    /// The name on the command line and in Rust, such as `f32`.
    pub fn name(self) -> &'static str {
        match self {
            Self::F64 => "f64",
            Self::F32 => "f32",
        }
    }

    /// The gap from 1 to the next float.
    pub(crate) fn epsilon(self) -> f64 {
        match self {
            Self::F64 => f64::EPSILON,
            Self::F32 => f32::EPSILON.into(),
        }
    }

    /// The shortest decimal that reads as the float nearest to `value`.
    pub(crate) fn decimal(self, value: &Rational) -> String {
        match self {
            Self::F64 => format!("{:?}", nearest_f64(value)),
            Self::F32 => format!("{:?}", nearest_f32(value)),
        }
    }

    /// An expression for the float nearest to `value`: the fraction itself where the type holds both
    /// of its terms, so that only the division rounds, and otherwise the shortest decimal.
    ///
    /// `point` makes a float of an integer, and `suffix` ends every literal.
    pub(super) fn literal(self, value: &Rational, point: &str, suffix: &str) -> String {
        let (numerator, denominator) = (value.numer(), value.denom());
        let bits = numerator.bits().max(denominator.bits());
        match self {
            Self::F64 if bits > f64::MANTISSA_DIGITS.into() => self.decimal(value) + suffix,
            Self::F32 if bits > f32::MANTISSA_DIGITS.into() => self.decimal(value) + suffix,
            _ if value.is_integer() => format!("{numerator}{point}{suffix}"),
            _ => format!("{numerator}{point}{suffix}/{denominator}{point}{suffix}"),
        }
    }
}
