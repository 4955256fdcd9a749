//! A polynomial in any symbols, collected by those other than the parameter.

use super::{Number, Weight};

/// The most points in a sum, pairs of points in a product, symbols in a point, and the top power.
const MOST_POINTS: usize = 40;
const MOST_PAIRS: usize = 100;
const MOST_SYMBOLS: usize = 5;
const TOP_POWER: usize = 16;

/// A product of symbols, in order, such as a control point or a step times a tangent.
pub type Point = Vec<usize>;

/// A weight for each point. Its operations give `None` past the limits, and for a coefficient that
/// is too long to be exact.
#[derive(Clone, Debug, Default)]
pub struct Mix(pub Vec<(Point, Weight)>);

impl Mix {
    pub fn of(weight: Weight) -> Self {
        Self(vec![(Point::new(), weight)])
    }

    pub fn constant(value: Number) -> Self {
        Self::of(Weight::constant(value))
    }

    pub fn symbol(symbol: usize) -> Self {
        Self(vec![(vec![symbol], Weight::constant(Number::ONE))])
    }

    fn add(&mut self, point: Point, weight: Weight) -> Option<()> {
        let known = self.0.iter().position(|(other, _)| *other == point);
        let at = known.unwrap_or(self.0.len());
        match self.0.get_mut(at) {
            Some((_, own)) => *own += &weight,
            None => self.0.push((point, weight)),
        }
        (at < MOST_POINTS && !self.0[at].1.has_overflowed()).then_some(())
    }

    pub fn plus(mut self, other: Self) -> Option<Self> {
        for (point, weight) in other.0 {
            self.add(point, weight)?;
        }
        Some(self)
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        let mut product = Self::default();
        (self.0.len() * other.0.len() <= MOST_PAIRS).then_some(())?;
        for (a, first) in &self.0 {
            for (b, second) in &other.0 {
                let mut point = [&a[..], b].concat();
                if point.len() > MOST_SYMBOLS || first.0.len() + second.0.len() > TOP_POWER + 2 {
                    return None;
                }
                point.sort_unstable();
                product.add(point, first * second)?;
            }
        }
        Some(product)
    }

    /// With `value` in place of `symbol`, and without the points that then have no weight.
    pub fn with(&self, symbol: usize, value: &Self) -> Option<Self> {
        let mut sum = Self::default();
        for (point, weight) in &self.0 {
            let rest: Point = point
                .iter()
                .copied()
                .filter(|&other| other != symbol)
                .collect();
            let count = point.len() - rest.len();
            let term = Self(vec![(rest, weight.clone())]);
            sum = sum.plus((0..count).try_fold(term, |term, _| term.times(value))?)?;
        }
        Some(sum.pruned())
    }

    pub fn pruned(mut self) -> Self {
        self.0.retain(|(_, weight)| !weight.is_zero());
        self
    }

    pub fn symbols(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|(point, _)| point).copied()
    }

    /// The weight of `point`, which is 0 if it is absent.
    pub fn weight(&self, point: &Point) -> Weight {
        let found = self.0.iter().find(|(other, _)| other == point);
        found.map(|(_, weight)| weight.clone()).unwrap_or_default()
    }

    /// The weights, in the order of the points.
    pub fn weights(&self) -> Vec<Weight> {
        self.0.iter().map(|(_, weight)| weight.clone()).collect()
    }
}
