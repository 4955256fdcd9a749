//! The trajectories of the TUM RGB-D benchmark.
//!
//! Checked against the benchmark's own files, whose comment names the columns.

use super::{Shape, Spec, has_order};
use crate::poses::fields::{Source, W_LAST};
use crate::poses::time_column::TimeColumn;
use crate::remarks::Remarks;
use crate::{Separator, TimeUnit};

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
    let is_usual = shape.is_blank && !shape.in_ns && start == 0;
    if !is_usual {
        remarks.warn(
            message!("with no header, it is read as TUM: t x y z qx qy qz qw; " [Format "euroc"]
            " puts w first, and " [Columns] " gives any order"),
        );
    }
    let source = Source::new(start.., &W_LAST);
    Some(Source {
        time: pair.or(source.time),
        w_is_unchecked: is_usual,
        ..source
    })
}
