//! Every extremum of a span's distance from the origin, by a method that always ends.
//!
//! A polynomial is monotone between the roots of its derivative, so each stretch between them holds
//! at most one of its own. Going up from the last derivative finds them all.

use super::MAX_ORDER;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::kernel::polynomial::Polynomial;
use crate::spline::point::{Arithmetic, Point};

/// A few floats without an allocator: coefficients, highest power first, or roots in order.
#[derive(Clone, Copy, Default)]
pub(super) struct List {
    items: [f64; 2 * MAX_ORDER],
    len: usize,
}

impl List {
    fn push(&mut self, item: f64) {
        self.items[self.len] = item;
        self.len += 1;
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = f64> + Clone {
        self.items[..self.len].iter().copied()
    }

    fn at(&self, u: f64) -> f64 {
        self.iter()
            .fold(0.0, |sum, coefficient| sum * u + coefficient)
    }

    fn slope(&self) -> Self {
        let mut slope = Self::default();
        for (coefficient, power) in self.iter().zip((1..self.len).rev()) {
            slope.push(coefficient * power as f64);
        }
        slope
    }
}

/// The u in (−½, ½), in order, at which |f(u)| has a minimum or a maximum: where f·f′ changes sign.
pub(super) fn extrema_of_norm<K: DegreeMarker, P: Point>(f: &Polynomial<K, P>) -> List {
    // Each factor is scaled apart, so that their product neither overflows nor vanishes.
    let (Some(slope), Some(f)) = (normalised(f.slope()), normalised(*f)) else {
        return List::default();
    };
    let mut product = List {
        len: 2 * K::DEGREE,
        ..List::default()
    };
    for (i, a) in f.coefficients.as_ref().iter().enumerate() {
        for (j, b) in slope.coefficients.as_ref()[1..].iter().enumerate() {
            product.items[i + j] += a.inner(*b);
        }
    }
    // The factors evaluate with far less cancellation than the product multiplied out.
    sign_changes(&product, &|u| f.at::<1>(u)[0].inner(slope.at::<1>(u)[0]))
}

fn normalised<K: DegreeMarker, P: Point>(mut span: Polynomial<K, P>) -> Option<Polynomial<K, P>> {
    let reach = Some(span.reach()).filter(|&reach| reach > 0.0)?;
    for coefficient in span.coefficients.as_mut() {
        *coefficient = coefficient.over(reach);
    }
    Some(span)
}

/// Where `value`, which evaluates `polynomial`, changes sign in (−½, ½).
fn sign_changes(polynomial: &List, value: &dyn Fn(f64) -> f64) -> List {
    let mut roots = List::default();
    let Some((constant, powers)) = polynomial.items[..polynomial.len].split_last() else {
        return roots;
    };
    if constant.abs() >= powers.iter().fold(0.0, |sum, c| (sum + c.abs()) / 2.0) {
        return roots;
    }
    let slope = polynomial.slope();
    let (mut left, mut negative) = (-0.5, value(-0.5) < 0.0);
    for right in sign_changes(&slope, &|u| slope.at(u)).iter().chain([0.5]) {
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
pub(super) fn rise(mut low: f64, mut high: f64, function: impl Fn(f64) -> (f64, f64)) -> f64 {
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
