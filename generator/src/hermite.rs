//! Bases that are defined by values and derivatives at the ends of a span.

use crate::number::falling_factorial;
use crate::{Rational, Table};

/// The Hermite matrix of an odd degree. Its rows are the value and the first (k − 1)/2 derivatives
/// at τ = 0, then the same at τ = 1.
///
/// It is the inverse of the matrix that reads those data off each power of τ.
pub(crate) fn hermite(degree: usize) -> Table {
    let orders = degree.div_ceil(2);
    let readings = Table::from_fn(degree + 1, degree + 1, |row, datum| {
        let (power, order, at_end) = (degree - row, datum % orders, datum >= orders);
        let reading = if at_end || power == order {
            falling_factorial(power, order)
        } else {
            0.into()
        };
        Rational::from_integer(reading)
    });
    readings.inverse()
}

/// The uniform Catmull-Rom matrix: the Hermite cubic between the middle two of four points, with
/// the central difference as the derivative at each.
pub(crate) fn catmull_rom() -> Table {
    let data = Table::from_fn(4, 4, |point, datum| {
        let offset = point as i32 - (1 + datum as i32 / 2);
        match (datum % 2, offset) {
            (0, 0) => Rational::from_integer(1.into()),
            (1, -1 | 1) => Rational::new(offset.into(), 2.into()),
            _ => Rational::default(),
        }
    });
    data.times(&hermite(3))
}
