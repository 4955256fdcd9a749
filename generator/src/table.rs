//! A matrix of exact fractions.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::gcd::gcd;
use crate::{Rational, nearest_f64};

/// A matrix of exact fractions, with at least one row and one column.
///
/// It is held as integers over their least common denominator, which is how papers print it and
/// is many times faster to compute with than a fraction in each entry.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Table {
    numerators: Vec<Vec<BigInt>>,
    denominator: BigInt,
}

impl Table {
    /// Reduces `numerators` over the positive `denominator` to lowest terms.
    pub(crate) fn new(mut numerators: Vec<Vec<BigInt>>, mut denominator: BigInt) -> Self {
        let mut common = denominator.clone();
        for numerator in numerators.iter().flatten() {
            if common.is_one() {
                break;
            }
            // The remainder is nearly always zero, and far cheaper than a gcd.
            let remainder = numerator % &common;
            if !remainder.is_zero() {
                common = gcd(&common, &remainder);
            }
        }
        if !common.is_one() {
            for numerator in numerators.iter_mut().flatten() {
                *numerator /= &common;
            }
            denominator /= common;
        }
        Self {
            numerators,
            denominator,
        }
    }

    pub(crate) fn from_fn(
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Rational,
    ) -> Self {
        let entries: Vec<Vec<Rational>> = (0..rows)
            .map(|row| (0..columns).map(|column| entry(row, column)).collect())
            .collect();
        let denominator = least_common_multiple(entries.iter().flatten().map(Rational::denom));
        let scaled = |entry: &Rational| entry.numer() * (&denominator / entry.denom());
        let numerators = entries
            .iter()
            .map(|row| row.iter().map(scaled).collect())
            .collect();
        Self::new(numerators, denominator)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.numerators.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.numerators[0].len()
    }

    /// One entry in lowest terms. Rows and columns count from 0.
    ///
    /// # Panics
    /// If the table has no such row or column.
    pub fn entry(&self, row: usize, column: usize) -> Rational {
        self.reduced(&self.numerators[row][column])
    }

    fn reduced(&self, numerator: &BigInt) -> Rational {
        let common = gcd(numerator, &self.denominator);
        Rational::new_raw(numerator / &common, &self.denominator / common)
    }

    /// The least common denominator of the entries: 6 for the open cubic.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The entries times the [`denominator`](Self::denominator), by rows.
    pub fn numerators(&self) -> &[Vec<BigInt>] {
        &self.numerators
    }

    /// The entries in lowest terms, by rows.
    pub fn to_rationals(&self) -> Vec<Vec<Rational>> {
        self.map(|numerator| self.reduced(numerator))
    }

    /// The `f64` nearest to each entry, by rows.
    pub fn to_f64(&self) -> Vec<Vec<f64>> {
        self.map(|numerator| {
            nearest_f64(&Rational::new_raw(
                numerator.clone(),
                self.denominator.clone(),
            ))
        })
    }

    fn map<T>(&self, convert: impl Fn(&BigInt) -> T) -> Vec<Vec<T>> {
        self.numerators
            .iter()
            .map(|row| row.iter().map(&convert).collect())
            .collect()
    }

    /// Rows become columns.
    #[must_use]
    pub fn transposed(&self) -> Self {
        let column = |index: usize| {
            self.numerators
                .iter()
                .map(|row| row[index].clone())
                .collect()
        };
        Self {
            numerators: (0..self.columns()).map(column).collect(),
            denominator: self.denominator.clone(),
        }
    }

    /// The columns in the opposite order, which turns descending powers into ascending ones.
    #[must_use]
    pub fn reversed_columns(&self) -> Self {
        let mut reversed = self.clone();
        reversed.numerators.iter_mut().for_each(|row| row.reverse());
        reversed
    }

    /// The matrix product `self·right`, or `None` if the sizes do not fit.
    pub fn checked_mul(&self, right: &Self) -> Option<Self> {
        (self.columns() == right.rows()).then(|| self.times(right))
    }

    pub(crate) fn times(&self, right: &Self) -> Self {
        let product = |row: &Vec<BigInt>| {
            (0..right.columns())
                .map(|column| {
                    row.iter()
                        .zip(&right.numerators)
                        .map(|(a, b)| a * &b[column])
                        .sum()
                })
                .collect()
        };
        Self::new(
            self.numerators.iter().map(product).collect(),
            &self.denominator * &right.denominator,
        )
    }

    /// The inverse of a square table that has one, by Gauss–Jordan elimination.
    pub(crate) fn inverse(&self) -> Self {
        let size = self.rows();
        let mut rows = self.to_rationals();
        for (index, row) in rows.iter_mut().enumerate() {
            row.resize(2 * size, Rational::zero());
            row[size + index] = Rational::one();
        }
        for column in 0..size {
            let found = (column..size).find(|&row| !rows[row][column].is_zero());
            rows.swap(column, found.expect("the matrix of a basis is invertible"));
            let pivot: Vec<_> = rows[column]
                .iter()
                .map(|entry| entry / &rows[column][column])
                .collect();
            for row in &mut rows {
                let factor = row[column].clone();
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(entry, pivot)| *entry -= &factor * pivot);
            }
            rows[column] = pivot;
        }
        Self::from_fn(size, size, |row, column| rows[row][size + column].clone())
    }
}

/// A row a line, the fractions parted by spaces.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |row: &Vec<Rational>| {
            row.iter()
                .map(Rational::to_string)
                .collect::<Vec<_>>()
                .join(" ")
        };
        f.write_str(
            &self
                .to_rationals()
                .iter()
                .map(line)
                .collect::<Vec<_>>()
                .join("\n"),
        )
    }
}

pub(crate) fn least_common_multiple<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    numbers.into_iter().fold(BigInt::one(), |multiple, number| {
        // A gcd of the remainder works on numbers no longer than `number`.
        let remainder = &multiple % number;
        if remainder.is_zero() {
            multiple
        } else {
            multiple * (number / gcd(number, &remainder))
        }
    })
}
