//! A 3×4 or 4×4 matrix a row, with or without a stamp in front.

use super::{Shape, kitti};
use crate::poses::fields::{Field, Source, T};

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
        &[stamp, kitti::SPEC.fields, last_row].concat(),
    ))
}

/// As [`source`], if no other format has that width, or the numbers make a rotation.
pub fn guess(shape: &Shape) -> Option<Source> {
    let source = source(shape)?;
    let mut rotation = source.clone();
    rotation
        .fields
        .retain(|(_, field)| matches!(field, Field::Matrix(_)));
    ((shape.width == kitti::WIDTH && !shape.in_ns) || rotation.suits(shape.table)).then_some(source)
}
