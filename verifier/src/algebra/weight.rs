//! A polynomial in the parameter alone.

use std::ops::{Add, Mul, Sub};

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
        let mut power = vec![Number::ZERO; i];
        power.push(Number::ONE);
        (0..j).fold(Self(power), |term, _| &term * &Self::line(1.0, -1.0))
    }

    pub fn sum<'w>(weights: impl IntoIterator<Item = &'w Self>) -> Self {
        let add = |sum: Self, weight| &sum + weight;
        weights.into_iter().fold(Self::default(), add)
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
            .all(|power| (self.get(power) - scale * other.get(power)).is_zero())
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
        let step = |outer: Self, &own| &(&outer * inner) + &Self::constant(own);
        self.0.iter().rev().fold(Self::default(), step)
    }

    pub fn at(&self, t: f64) -> Number {
        self.value(Number::new(t))
    }

    /// As [`Self::at`], in floats.
    pub fn roughly_at(&self, t: f64) -> Number {
        self.value(Number::rough(t))
    }

    fn value(&self, t: Number) -> Number {
        let step = |sum: Number, &own| sum * t + own;
        self.0.iter().rev().fold(Number::ZERO, step)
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

impl Add for &Weight {
    type Output = Weight;

    fn add(self, other: Self) -> Weight {
        let powers = 0..self.0.len().max(other.0.len());
        Weight(
            powers
                .map(|power| self.get(power) + other.get(power))
                .collect(),
        )
    }
}

impl Sub for &Weight {
    type Output = Weight;

    fn sub(self, other: Self) -> Weight {
        self + &other.scaled(-Number::ONE)
    }
}

impl Mul for &Weight {
    type Output = Weight;

    fn mul(self, other: Self) -> Weight {
        let mut product = vec![Number::ZERO; (self.0.len() + other.0.len()).saturating_sub(1)];
        for (i, &a) in self.0.iter().enumerate() {
            for (j, &b) in other.0.iter().enumerate() {
                product[i + j] = product[i + j] + a * b;
            }
        }
        Weight(product)
    }
}
