//! Every extremum of a span's coordinates or of its distance from the origin, by a method that
//! always ends.
//!
//! A polynomial is monotone between the roots of its derivative, so each stretch between them holds
//! at most one of its own. Going up from the last derivative finds them all.

use super::MAX_ORDER;
use super::span::SpanPolynomial;
use crate::math::magnitude::binade;

/// All of a span, in u.
pub(super) const WHOLE: (f64, f64) = (-0.5, 0.5);

/// A few floats without an allocator: coefficients, highest power first, or roots in order.
#[derive(Clone, Copy)]
pub(crate) struct List {
    items: [f64; 2 * MAX_ORDER],
    len: usize,
}

impl List {
    const EMPTY: Self = Self {
        items: [0.0; 2 * MAX_ORDER],
        len: 0,
    };

    fn push(&mut self, item: f64) {
        self.items[self.len] = item;
        self.len += 1;
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = f64> + Clone {
        self.items[..self.len].iter().copied()
    }

    pub(super) fn into_iter(self) -> impl Iterator<Item = f64> + Clone {
        self.items.into_iter().take(self.len)
    }

    fn at(&self, u: f64) -> f64 {
        self.iter()
            .fold(0.0, |sum, coefficient| sum * u + coefficient)
    }

    fn slope(&self) -> Self {
        let mut slope = Self::EMPTY;
        for (coefficient, power) in self.iter().zip((1..self.len).rev()) {
            slope.push(coefficient * power as f64);
        }
        slope
    }

    /// Whether the constant term outweighs the others on the whole span.
    fn keeps_its_sign(&self) -> bool {
        let last = self.items[..self.len].split_last();
        last.is_none_or(|(constant, powers)| {
            constant.abs() >= powers.iter().fold(0.0, |sum, c| (sum + c.abs()) / 2.0)
        })
    }

    /// Where the polynomial changes sign `within` a stretch of u.
    fn roots(&self, within: (f64, f64)) -> Self {
        if self.keeps_its_sign() {
            return Self::EMPTY;
        }
        sign_changes(self, &|u| self.at(u), within)
    }
}

/// Where, `within` a stretch and in order, one coordinate has a minimum or a maximum.
pub(crate) fn extrema_of_axis(f: &impl SpanPolynomial, axis: usize, within: (f64, f64)) -> List {
    // Scaled, so that none of its derivatives overflows.
    let (scale, mut coordinate) = (binade(f.axis_radius(axis)), List::EMPTY);
    for row in 0..f.degree() {
        coordinate.push(f.coefficient(row, axis) / scale);
    }
    coordinate.push(0.0);
    coordinate.slope().roots(within)
}

/// The u in the span, in order, at which |f(u)| has a minimum or a maximum.
pub(crate) fn extrema_of_norm(f: &impl SpanPolynomial) -> List {
    let growth = Growth::new(f);
    if growth.product.keeps_its_sign() {
        return List::EMPTY;
    }
    growth.sign_changes(&|u| growth.at(u), WHOLE)
}

/// f·f′, which has the sign of the slope of |f|.
pub(super) struct Growth<'a, F> {
    f: &'a F,
    /// Each factor is scaled apart, so that their product neither overflows nor vanishes.
    scales: [f64; 2],
    product: List,
}

impl<'a, F: SpanPolynomial> Growth<'a, F> {
    #[inline]
    pub(super) fn new(f: &'a F) -> Self {
        let radius = (0..f.axes()).fold(0.0, |most, axis| f.axis_radius(axis).max(most));
        let middle = |axis| f.coefficient(f.degree(), axis).abs();
        let reach = (0..f.axes()).map(middle).fold(radius, f64::max);
        let scales = [1.0 / binade(reach), 1.0 / binade(radius)];
        let mut product = List {
            len: 2 * f.degree(),
            ..List::EMPTY
        };
        for axis in 0..f.axes() {
            for j in 0..f.degree() {
                let slope = f.coefficient(j, axis) * scales[1] * (f.degree() - j) as f64;
                for i in 0..=f.degree() {
                    product.items[i + j] += f.coefficient(i, axis) * scales[0] * slope;
                }
            }
        }
        Self { f, scales, product }
    }

    /// The factors evaluate with far less cancellation than the product multiplied out.
    #[inline]
    pub(super) fn at(&self, u: f64) -> f64 {
        self.of((0..self.f.axes()).map(|axis| self.f.axis_at(axis, u)))
    }

    /// The same from each axis's value and its slope by u.
    #[inline]
    pub(super) fn of(&self, axes: impl Iterator<Item = [f64; 2]>) -> f64 {
        let term = |[value, slope]: [f64; 2]| (value * self.scales[0]) * (slope * self.scales[1]);
        axes.map(term).sum()
    }

    /// Where `value`, which evaluates f·f′, goes from below zero to not below it, or back.
    pub(super) fn sign_changes(&self, value: &dyn Fn(f64) -> f64, within: (f64, f64)) -> List {
        sign_changes(&self.product, value, within)
    }
}

/// Where `value`, which evaluates `polynomial`, changes sign from `left` to `end`.
fn sign_changes(
    polynomial: &List,
    value: &dyn Fn(f64) -> f64,
    (mut left, end): (f64, f64),
) -> List {
    let (mut roots, slope) = (List::EMPTY, polynomial.slope());
    let mut negative = value(left) < 0.0;
    for right in slope.roots((left, end)).iter().chain([end]) {
        if (value(right) < 0.0) != negative {
            let sign = if negative { 1.0 } else { -1.0 };
            roots.push(rise(left, right, |u| (sign * value(u), sign * slope.at(u))));
            negative = !negative;
        }
        left = right;
    }
    roots
}

/// Where a function that rises from `low` to `high`, within ±½, crosses zero. It gives its value
/// and its slope.
///
/// A Newton step is taken while it stays in the bracket and is at most half the one before, and
/// the bracket is halved otherwise. Newton steps stop after 50, and 54 halvings reach any float.
pub(crate) fn rise(mut low: f64, mut high: f64, function: impl Fn(f64) -> (f64, f64)) -> f64 {
    let mut u = (low + high) / 2.0;
    let mut last_step = high - low;
    for round in 0..104 {
        let (value, slope) = function(u);
        if value == 0.0 {
            break;
        }
        *(if value < 0.0 { &mut low } else { &mut high }) = u;
        let newton = u - value / slope;
        let fast =
            round < 50 && (low..=high).contains(&newton) && (newton - u).abs() <= last_step / 2.0;
        let next = if fast { newton } else { (low + high) / 2.0 };
        (last_step, u) = ((next - u).abs(), next);
        if last_step <= f64::EPSILON / 2.0 {
            break;
        }
    }
    u
}

#[cfg(test)]
mod tests {
    use core::cell::Cell;

    use super::*;

    /// Halving alone would find the root too, in ten times as many steps.
    #[test]
    fn a_simple_root_takes_few_steps() {
        let calls = Cell::new(0);
        let root = rise(0.0, 0.5, |u| {
            calls.set(calls.get() + 1);
            (u * u - 0.09, 2.0 * u)
        });
        assert!((root - 0.3).abs() < 1e-15 && calls.get() <= 7);
    }
}
