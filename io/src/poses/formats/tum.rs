//! The trajectories of the TUM RGB-D benchmark.

use super::{Spec, has_order};
use crate::poses::fields::W_LAST;
use crate::{Separator, Unit};

pub const SPEC: Spec = Spec {
    summary: "t x y z qx qy qz qw, in seconds",
    header: Some("# timestamp tx ty tz qx qy qz qw\n"),
    separator: Separator::Space,
    unit: Unit::S,
    fields: &W_LAST,
    has_shape: |shape, remarks| {
        let fits =
            shape.width == 8 && (shape.is_blank || !(shape.in_ns || shape.has_huge_steps()?));
        if fits && !shape.is_blank {
            remarks.warn(
                message!("with no header, it is read as TUM: t x y z qx qy qz qw; "
                [Format "euroc"] " puts w first"),
            );
        }
        Ok(fits)
    },
    has_names: |shape, source| {
        let is_spaced = shape.table.separator == Separator::Space;
        has_order(source, &W_LAST) && (is_spaced || (shape.has_comment() && shape.is_blank))
    },
};
