//! A 3×4 or 4×4 matrix a row, with or without a stamp in front.

use super::Shape;
use crate::poses::fields::Field::Matrix as R;
use crate::poses::fields::{Field, Source, T, X, Y, Z};

/// The 3×4 matrix by rows.
#[rustfmt::skip]
pub const FIELDS: &[Field] = &[
    R(0), R(1), R(2), X,
    R(3), R(4), R(5), Y,
    R(6), R(7), R(8), Z,
];

pub const WIDTH: usize = FIELDS.len();

/// Where the matrix is in rows of this shape, if they have the width for one.
pub fn source(shape: &Shape) -> Option<Source> {
    let last_row = [0.0, 0.0, 0.0, 1.0].map(Field::Constant);
    let (stamp, last_row): (&[_], &[_]) = match shape.width {
        12 => (&[], &[]),
        13 => (&[T], &[]),
        16 => (&[], &last_row),
        17 => (&[T], &last_row),
        _ => return None,
    };
    Some(Source::new(
        shape.first..,
        &[stamp, FIELDS, last_row].concat(),
    ))
}

/// As [`source`], if no other format has that width, or the numbers make a rotation.
pub fn guess(shape: &Shape) -> Option<Source> {
    let source = source(shape)?;
    let mut rotation = source.clone();
    rotation
        .fields
        .retain(|(_, field)| matches!(field, Field::Matrix(_)));
    ((shape.width == WIDTH && !shape.in_ns) || rotation.suits(shape.table)).then_some(source)
}
