//! A polynomial in the parameter alone.

use std::ops::{Add, AddAssign, Mul, Sub};

use super::Number;

/// The coefficients, lowest power first.
#[derive(Clone, Debug, Default)]
pub struct Weight(pub Vec<Number>);

impl Weight {
    pub fn constant(value: Number) -> Self {
        Self(vec![value])
    }

    /// `start + slope·t`.
    pub fn line(start: f64, slope: f64) -> Self {
        Self(vec![Number::new(start), Number::new(slope)])
    }

    /// `tⁱ(1 − t)ʲ`.
    pub fn term(i: usize, j: usize) -> Self {
        let (mut coefficients, mut binomial) = (vec![Number::ZERO; i + j + 1], 1.0);
        for k in 0..=j {
            coefficients[i + k] = Number::new(binomial);
            binomial = -binomial * (j - k) as f64 / (k + 1) as f64;
        }
        Self(coefficients)
    }

    pub fn sum<'w>(weights: impl IntoIterator<Item = &'w Self>) -> Self {
        let mut sum = Self::default();
        weights.into_iter().for_each(|weight| sum += weight);
        sum
    }

    pub fn get(&self, power: usize) -> Number {
        self.0.get(power).copied().unwrap_or(Number::ZERO)
    }

    /// The powers that occur, with their coefficients.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, Number)> {
        let terms = self.0.iter().copied().enumerate();
        terms.filter(|(_, coefficient)| !coefficient.is_zero())
    }

    pub fn degree(&self) -> usize {
        self.terms().next_back().map_or(0, |(power, _)| power)
    }

    pub fn is_zero(&self) -> bool {
        self.terms().next().is_none()
    }

    pub fn has_overflowed(&self) -> bool {
        self.0.iter().any(|own| own.has_overflowed())
    }

    pub fn scaled(&self, factor: Number) -> Self {
        Self(self.0.iter().map(|&own| own * factor).collect())
    }

    /// Whether it is `scale` times `other`.
    pub fn equals(&self, other: &Self, scale: Number) -> bool {
        (0..self.0.len().max(other.0.len()))
            .all(|power| self.get(power).is_product(scale, other.get(power)))
    }

    /// The factor, not zero, by which it is a multiple of `other`.
    pub fn ratio(&self, other: &Self) -> Option<Number> {
        let size = |term: &(usize, Number)| term.1.value.abs();
        let (power, pivot) = other.terms().max_by(|a, b| size(a).total_cmp(&size(b)))?;
        let ratio = self.get(power) * pivot.inverse()?;
        (!ratio.is_zero() && self.equals(other, ratio)).then_some(ratio)
    }

    /// Whether it is `c·tⁱ(1 − t)ʲ`.
    pub fn is_one_term(&self) -> bool {
        let lowest = self.terms().next().map(|(power, _)| power);
        lowest.is_some_and(|i| self.ratio(&Self::term(i, self.degree() - i)).is_some())
    }

    /// With `inner` in place of the parameter.
    pub fn after(&self, inner: &Self) -> Self {
        let step = |outer: Self, &own| {
            let mut next = &outer * inner;
            next += &Self::constant(own);
            next
        };
        self.0.iter().rev().fold(Self::default(), step)
    }

    pub fn at(&self, t: f64) -> Number {
        let t = Number::new(t);
        let step = |sum: Number, &own| sum * t + own;
        self.0.iter().rev().fold(Number::ZERO, step)
    }

    /// As [`Self::at`], in floats.
    pub fn roughly_at(&self, t: f64) -> Number {
        Number::roughly(&self.0, t)
    }

    pub fn derivative(&self) -> Self {
        let terms = self.0.iter().zip(0..).skip(1);
        Self(
            terms
                .map(|(&own, power)| own * Number::new(f64::from(power)))
                .collect(),
        )
    }

    /// Such as `1 - 3t² + (1/2)t³`, where `name` is t.
    pub fn spelled(&self, name: &str) -> String {
        const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
        let mut text = String::new();
        for (power, coefficient) in self.terms() {
            let is_negative = coefficient.value < 0.0;
            text += match (text.is_empty(), is_negative) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            let size = if is_negative {
                -coefficient
            } else {
                coefficient
            }
            .to_string();
            let gap = if name.chars().count() > 1 { "·" } else { "" };
            text += &match power {
                0 => size,
                _ if size == "1" => name.to_owned(),
                _ if size.contains('/') => format!("({size}){gap}{name}"),
                _ => format!("{size}{gap}{name}"),
            };
            if power > 1 {
                let digits = power.to_string().into_bytes().into_iter();
                text.extend(digits.map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]));
            }
        }
        if text.is_empty() {
            "0".to_owned()
        } else {
            text
        }
    }
}

impl AddAssign<&Weight> for Weight {
    fn add_assign(&mut self, other: &Weight) {
        for (own, &more) in self.0.iter_mut().zip(&other.0) {
            *own = *own + more;
        }
        self.0.extend(other.0.iter().skip(self.0.len()));
    }
}

impl Add for &Weight {
    type Output = Weight;

    fn add(self, other: Self) -> Weight {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl Sub for &Weight {
    type Output = Weight;

    fn sub(self, other: Self) -> Weight {
        let powers = 0..self.0.len().max(other.0.len());
        Weight(
            powers
                .map(|power| self.get(power) - other.get(power))
                .collect(),
        )
    }
}

impl Mul for &Weight {
    type Output = Weight;

    fn mul(self, other: Self) -> Weight {
        // Most products are with a bare point or a number.
        match (&self.0[..], &other.0[..]) {
            ([one], rest) | (rest, [one]) if one.is_exactly_one() => return Weight(rest.to_vec()),
            (&[number], _) => return other.scaled(number),
            (_, &[number]) => return self.scaled(number),
            _ => {}
        }
        let mut product = vec![Number::ZERO; (self.0.len() + other.0.len()).saturating_sub(1)];
        let terms = self.0.iter().enumerate();
        for (i, &a) in terms.filter(|(_, a)| !a.is_exactly_zero()) {
            for (j, &b) in other.0.iter().enumerate() {
                product[i + j] = product[i + j] + a * b;
            }
        }
        Weight(product)
    }
}
