//! Banded linear systems, reduced to a triangle as their equations arrive.
//!
//! An equation holds the k + 1 unknowns of one span. If equations arrive in the order of their
//! spans, the triangle never grows wider than that, so time and memory are linear.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::swap;

use crate::math;
use crate::spline::error::SplineError;
use crate::spline::point::{Arithmetic, Point, check_point};

/// A number below this share of its column says nothing.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// `Σ factors[i]·x[first + i] = side`, for a `first` that is kept elsewhere.
#[derive(Clone, Copy)]
pub(super) struct Equation<W, P> {
    pub(super) factors: W,
    pub(super) side: P,
}

impl<W: Point, P: Point> Equation<W, P> {
    #[inline(always)]
    pub(super) fn zero() -> Self {
        Self {
            factors: W::zero(),
            side: P::zero(),
        }
    }

    #[inline(always)]
    pub(super) fn times(self, factor: f64) -> Self {
        Self {
            factors: self.factors.times(factor),
            side: self.side.times(factor),
        }
    }

    /// `self + factor·other`.
    #[inline(always)]
    fn plus(self, factor: f64, other: Self) -> Self {
        Self {
            factors: self.factors.plus(other.factors.times(factor)),
            side: self.side.plus(other.side.times(factor)),
        }
    }

    /// The same equation counted from the next unknown, once the first is out of it.
    #[inline(always)]
    fn shifted(self) -> Self {
        let next = |i| {
            if i + 1 < W::DIMENSION {
                self.factors.coordinate(i + 1)
            } else {
                0.0
            }
        };
        Self {
            factors: W::from_fn(next),
            side: self.side,
        }
    }

    #[inline(always)]
    fn pivot(&self) -> f64 {
        self.factors.coordinate(0)
    }
}

/// An upper triangle whose row i starts at unknown i.
pub(super) struct Band<W, P> {
    factors: Vec<W>,
    sides: Vec<P>,
}

impl<W: Point, P: Point> Band<W, P> {
    pub(super) fn new(unknowns: usize) -> Self {
        Self {
            factors: vec![W::zero(); unknowns],
            sides: vec![P::zero(); unknowns],
        }
    }

    #[inline(always)]
    fn row(&self, index: usize) -> Equation<W, P> {
        Equation {
            factors: self.factors[index],
            side: self.sides[index],
        }
    }

    #[inline(always)]
    fn set_row(&mut self, index: usize, row: Equation<W, P>) {
        (self.factors[index], self.sides[index]) = (row.factors, row.side);
    }

    /// Adds an equation of a square system, by Gaussian elimination with pivoting.
    #[inline]
    pub(super) fn eliminate(&mut self, first: usize, mut equation: Equation<W, P>) {
        for index in first..self.sides.len().min(first + W::DIMENSION) {
            if equation.pivot() != 0.0 {
                let mut row = self.row(index);
                if row.pivot() == 0.0 {
                    return self.set_row(index, equation);
                }
                if equation.pivot().abs() > row.pivot().abs() {
                    swap(&mut row, &mut equation);
                    self.set_row(index, row);
                }
                equation = equation.plus(-equation.pivot() / row.pivot(), row);
            }
            equation = equation.shifted();
        }
    }

    /// Adds equations of a least-squares problem, by Householder reflections. Unlike the normal
    /// equations, these do not square its condition number.
    pub(super) fn reflect(&mut self, first: usize, equations: &mut [Equation<W, P>]) {
        let weighted = |sum: Equation<W, P>, next: &Equation<W, P>| sum.plus(next.pivot(), *next);
        let mut products = equations.iter().fold(Equation::zero(), weighted);
        for index in first..first + W::DIMENSION {
            // Beside a far heavier equation, what the triangle's row says would be lost in rounding,
            // so they change places.
            let row = self.row(index);
            if row.pivot() != 0.0
                && products.pivot() > 1e6 * row.pivot() * row.pivot()
                && let Some(heaviest) = (equations.iter_mut())
                    .max_by(|a, b| a.pivot().abs().total_cmp(&b.pivot().abs()))
            {
                self.set_row(index, core::mem::replace(heaviest, row));
                products = equations.iter().fold(Equation::zero(), weighted);
            }
            // The reflection's normal is `lead` in the triangle's row, and each equation's pivot.
            let row = self.row(index);
            let mut share = Equation::zero();
            if products.pivot() >= f64::MIN_POSITIVE {
                let size = math::sqrt(row.pivot() * row.pivot() + products.pivot());
                let size = size.copysign(row.pivot());
                let lead = row.pivot() + size;
                share = products.plus(lead, row).times(1.0 / (size * lead));
                self.set_row(index, row.plus(-lead, share));
            }
            if index + 1 < first + W::DIMENSION {
                products = Equation::zero();
                for equation in &mut *equations {
                    *equation = equation.plus(-equation.pivot(), share).shifted();
                    products = weighted(products, equation);
                }
            }
        }
    }

    /// The sum of the sizes in a column, above its pivot.
    #[inline(always)]
    fn above(&self, index: usize) -> f64 {
        let rows = 1..W::DIMENSION.min(index + 1);
        rows.map(|up| self.factors[index - up].coordinate(up).abs())
            .sum()
    }

    /// The first unknown whose pivot is no more than rounding in its column.
    fn without_pivot(&self) -> Option<usize> {
        (0..self.factors.len()).find(|&index| {
            let pivot = self.factors[index].coordinate(0).abs();
            pivot.is_nan() || pivot <= ROUNDING * self.above(index)
        })
    }

    /// An unknown that rounding would decide, if there is one. No pivot need be small for that: an
    /// error can grow a little from each row to the next.
    ///
    /// This substitutes back an error of the size of each column, with the sign that does most harm.
    pub(super) fn unsettled(&self) -> Option<usize> {
        let mut later = W::zero();
        let swamped = |&index: &usize| {
            let row = self.factors[index];
            let (pivot, passed_on) = (row.coordinate(0).abs(), row.inner(later));
            let own = (pivot + self.above(index)).copysign(-passed_on);
            let error = (own - passed_on) / row.coordinate(0);
            later = W::from_fn(|i| match i {
                0 => 0.0,
                1 => error,
                _ => later.coordinate(i - 1),
            });
            error.is_nan() || error.abs() * ROUNDING > 1.0
        };
        (self.without_pivot()).or_else(|| (0..self.factors.len()).rev().find(swamped))
    }

    /// The unknowns. `undetermined` makes the error for the first one that has no pivot.
    pub(super) fn solve(
        self,
        undetermined: impl Fn(usize) -> SplineError,
    ) -> Result<Vec<P>, SplineError> {
        if let Some(index) = self.without_pivot() {
            return Err(undetermined(index));
        }
        let Self { factors, mut sides } = self;
        for (index, row) in factors.iter().enumerate().rev() {
            let known = sides[index + 1..].iter().zip(row.coordinates().skip(1));
            let rest = known.rfold(sides[index], |rest, (x, factor)| {
                rest.minus(x.times(factor))
            });
            sides[index] = rest.times(1.0 / row.coordinate(0));
            check_point(index, sides[index])?;
        }
        Ok(sides)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With xᵢ = 2·xᵢ₊₁, an error of 3 in each row is 3·(2ⁿ − 1) after n rows: past 2⁴⁶ at n = 45.
    #[test]
    fn an_error_that_doubles_in_each_row_is_found() {
        let doubling = |rows| Band {
            factors: vec![[1.0, -2.0]; rows],
            sides: vec![0.0; rows],
        };
        assert_eq!(doubling(44).unsettled(), None);
        assert_eq!(doubling(100).unsettled(), Some(55));
    }
}
