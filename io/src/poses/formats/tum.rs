//! The trajectories of the TUM RGB-D benchmark.
//!
//! Checked against the benchmark's own files, whose comment names the columns.

use super::{Shape, Spec, has_order};
use crate::poses::fields::{Source, W_LAST};
use crate::poses::time_column::TimeColumn;
use crate::remarks::Remarks;
use crate::{Separator, TimeUnit};

/// A quaternion with a w above this is within 16° of the identity.
const NEARLY_ONE: f64 = 0.99;

pub const SPEC: Spec = Spec {
    summary: "t x y z qx qy qz qw, in seconds",
    header: Some("# timestamp tx ty tz qx qy qz qw\n"),
    separator: Separator::Space,
    unit: TimeUnit::S,
    fields: &W_LAST,
    guess,
    has_names: |shape, source| {
        let is_spaced = shape.table.separator == Separator::Space;
        has_order(source, &W_LAST) && (is_spaced || (shape.has_comment() && shape.is_blank))
    },
};

fn guess(shape: &Shape, remarks: &mut Remarks) -> Option<Source> {
    let pair = TimeColumn::unnamed_pair(shape.table, shape.first).filter(|_| shape.width == 9);
    let fits = shape.width == 8 && (shape.is_blank || !(shape.in_ns || shape.has_huge_steps()));
    if !fits && pair.is_none() {
        return None;
    }
    let start = shape.first + pair.iter().count();
    if !shape.is_blank || shape.in_ns || start > 0 || seems_w_first(shape, start) {
        remarks.warn(
            message!("with no header, it is read as TUM: t x y z qx qy qz qw; " [Format "euroc"]
            " puts w first, and " [Columns] " gives any order"),
        );
    }
    let source = Source::new(start.., &W_LAST);
    Some(Source {
        time: pair.or(source.time),
        ..source
    })
}

/// Whether the poses make more sense with w first. A recording often starts near the identity, and
/// seldom half a turn about x from it; and what moves on a level floor turns about z, not x.
fn seems_w_first(shape: &Shape, start: usize) -> bool {
    let [x, y, z, first, second, third] =
        [1, 2, 3, 4, 5, 6].map(|at| shape.table.sample(start + at));
    let varies = |values: &[f64]| values.windows(2).any(|pair| pair[0] != pair[1]);
    let is_zero = |values: &[f64]| values.iter().all(|&value| value == 0.0);
    let is_level = varies(&x) && varies(&y) && !varies(&z);
    first.first().is_some_and(|part| part.abs() > NEARLY_ONE)
        || (is_level && !is_zero(&first) && is_zero(&second) && is_zero(&third))
}
