//! Banded linear systems, reduced to a triangle as their equations arrive.
//!
//! An equation is `width` factors, for the unknowns from some `first` on, and then a right side for
//! each of the `sides` systems that share the matrix. If `first` never decreases, the triangle never
//! grows wider than that, so time and memory are linear.

use alloc::vec;
use alloc::vec::Vec;

use crate::math::real::Real;

/// The most numbers in an equation whose length is known at compile time.
pub(super) const LONGEST: usize = 19;

/// An upper triangle whose row i starts at unknown i. `W` and `S` are its width and its number of
/// sides, unless `S` is 0: then both are chosen at run time.
pub(crate) struct Band<T, const W: usize = 0, const S: usize = 0> {
    width: usize,
    sides: usize,
    rows: Vec<T>,
    /// Room for one equation.
    spare: Vec<T>,
}

impl<T: Real, const W: usize, const S: usize> Band<T, W, S> {
    pub(crate) fn new(unknowns: usize, width: usize, sides: usize) -> Self {
        let zeros = |count: usize| vec![T::from(0.0); count * (width + sides)];
        // Rows past the last unknown let every equation and every row have the full width.
        Self {
            width,
            sides,
            rows: zeros(unknowns + width),
            spare: zeros(1),
        }
    }

    /// The width, and the length of an equation.
    #[inline(always)]
    pub(crate) fn shape(&self) -> (usize, usize) {
        if S > 0 {
            (W, W + S)
        } else {
            (self.width, self.width + self.sides)
        }
    }

    /// Adds an equation of a square system, by Gaussian elimination with pivoting.
    #[inline(always)]
    pub(crate) fn eliminate(&mut self, first: usize, equation: &mut [T]) {
        let (width, length) = self.shape();
        let (rows, equation) = (
            &mut self.rows[first * length..][..width * length],
            &mut equation[..length],
        );
        for step in 0..width {
            let row = &mut rows[step * length..][..length];
            if equation[step].size() > row[0].size() {
                exchange(row, equation, step, width);
                if equation[step].size() == 0.0 {
                    return;
                }
            }
            if equation[step].size() != 0.0 {
                let factor = equation[step] / row[0];
                for i in step + 1..width {
                    equation[i] = equation[i] - factor * row[i - step];
                }
                for i in width..length {
                    equation[i] = equation[i] - factor * row[i];
                }
            }
        }
    }

    /// Adds equations of a least-squares problem, which stand end to end, by Householder
    /// reflections. Unlike the normal equations, these do not square its condition number.
    pub(crate) fn reflect(&mut self, first: usize, equations: &mut [T]) {
        let (width, length) = self.shape();
        let mut local = [T::from(0.0); LONGEST];
        let sums = if S > 0 {
            &mut local[..length]
        } else {
            &mut self.spare[..]
        };
        for step in 0..width {
            let row = &mut self.rows[(first + step) * length..][..length];
            products(sums, equations, step);
            // Beside a far heavier equation, what the triangle's row says would be lost in rounding,
            // so they change places.
            if sums[step].rounded() > 1e6 * row[0].size() * row[0].size()
                && let Some(heaviest) = (equations.chunks_exact_mut(length))
                    .max_by_key(|equation| equation[step].size().to_bits())
            {
                exchange(row, heaviest, step, width);
                products(sums, equations, step);
            }
            if sums[step].rounded() < f64::MIN_POSITIVE {
                continue;
            }
            // The reflection's normal is `lead` in the triangle's row, and each equation's pivot.
            let size = (row[0] * row[0] + sums[step]).root();
            let size = if row[0].rounded() < 0.0 { -size } else { size };
            let lead = row[0] + size;
            let scale = T::from(1.0) / (size * lead);
            for (i, sum) in sums.iter_mut().enumerate().skip(step) {
                let entry = &mut row[if i < width { i - step } else { i }];
                *sum = (*sum + lead * *entry) * scale;
                *entry = *entry - lead * *sum;
            }
            if step + 1 < width {
                // Loops of a fixed length are quickest whole.
                let spent = if S > 0 { 0 } else { step + 1 };
                for equation in equations.chunks_exact_mut(length) {
                    let pivot = equation[step];
                    for (entry, &sum) in equation[spent..].iter_mut().zip(&sums[spent..]) {
                        *entry = *entry - pivot * sum;
                    }
                }
            }
        }
    }

    /// Substitutes back. It fails with the first unknown that has no pivot.
    pub(crate) fn solve(mut self) -> Result<Solution<T>, usize> {
        let (width, length) = self.shape();
        let (unknowns, mut norm) = (self.rows.len() / length - width, 0.0);
        let (mut largest, mut missing) = (vec![0.0_f64; length - width], None);
        for index in (0..unknowns).rev() {
            let (row, later) = self.rows[index * length..][..width * length].split_at_mut(length);
            let (factors, sides) = row.split_at_mut(width);
            for i in (1..width).rev() {
                let known = &later[(i - 1) * length + width..][..length - width];
                for (side, &x) in sides.iter_mut().zip(known) {
                    *side = *side - factors[i] * x;
                }
            }
            let inverse = T::from(1.0) / factors[0];
            sides.iter_mut().for_each(|side| *side = *side * inverse);
            let size: f64 = factors.iter().map(|factor| factor.size()).sum();
            norm = if size > norm { size } else { norm };
            for (most, x) in largest.iter_mut().zip(sides) {
                // A comparison of bits keeps NaN too.
                *most = f64::from_bits(most.to_bits().max(x.size().to_bits()));
            }
            if factors[0].size() == 0.0 {
                missing = Some(index);
            }
        }
        let rows = self.rows;
        missing.map_or(
            Ok(Solution {
                rows,
                width,
                length,
                norm,
                largest,
            }),
            Err,
        )
    }
}

/// Swaps a row of the triangle with an equation whose first `step` unknowns are out of it.
#[inline(always)]
fn exchange<T: Copy>(row: &mut [T], equation: &mut [T], step: usize, width: usize) {
    for i in step..width {
        (row[i - step], equation[i]) = (equation[i], row[i - step]);
    }
    for i in width..row.len() {
        (row[i], equation[i]) = (equation[i], row[i]);
    }
}

/// The sum of the equations, each times its own factor at `step`.
#[inline(always)]
fn products<T: Real>(sums: &mut [T], equations: &[T], step: usize) {
    sums.fill(T::from(0.0));
    for equation in equations.chunks_exact(sums.len()) {
        for (sum, &entry) in sums.iter_mut().zip(equation) {
            *sum = *sum + equation[step] * entry;
        }
    }
}

/// The unknowns of a [`Band`].
pub(crate) struct Solution<T> {
    rows: Vec<T>,
    width: usize,
    length: usize,
    /// The greatest sum of sizes in a row of the triangle.
    pub(crate) norm: f64,
    /// The greatest size of an unknown, for each side.
    pub(crate) largest: Vec<f64>,
}

impl<T> Solution<T> {
    /// The triangle's row at `index`, from its diagonal on.
    #[inline]
    pub(crate) fn factors(&self, index: usize) -> &[T] {
        &self.rows[index * self.length..][..self.width]
    }

    /// The unknown at `index`, for each side.
    #[inline]
    pub(crate) fn unknown(&self, index: usize) -> &[T] {
        &self.rows[index * self.length..][self.width..self.length]
    }
}
