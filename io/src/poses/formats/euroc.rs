//! The ground truth of the EuRoC MAV data sets.
//!
//! Checked against the data sets' own files, whose header names the columns.

use super::{Shape, Spec, has_order};
use crate::names::time_unit;
use crate::poses::fields::{QW, Source, W_FIRST, X};
use crate::remarks::Remarks;
use crate::{Separator, TimeUnit};

/// With the velocity and the biases, which follow the pose.
const FULL_WIDTH: usize = 17;

pub const SPEC: Spec = Spec {
    summary: "t,x,y,z,qw,qx,qy,qz, in nanoseconds",
    header: Some(
        "#timestamp [ns],p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],q_RS_w [],q_RS_x [],q_RS_y [],q_RS_z []\n",
    ),
    separator: Separator::Comma,
    unit: TimeUnit::Ns,
    fields: &W_FIRST,
    guess,
    has_names: |shape, source| {
        let x = source.column(X).map_or("", |x| shape.table.title(x));
        let stated = source
            .time
            .and_then(|time| time_unit(shape.table.title(time.column)));
        let in_ns = stated.map_or(shape.in_ns, |unit| unit == TimeUnit::Ns);
        (x.to_lowercase().starts_with("p_rs_r") && source.column(QW).is_some())
            || (has_order(source, &W_FIRST) && shape.has_comment() && in_ns && !shape.is_blank)
    },
};

fn guess(shape: &Shape, remarks: &mut Remarks) -> Option<Source> {
    match (shape.width, shape.is_blank) {
        (FULL_WIDTH, is_blank) if shape.in_ns || !is_blank => {}
        (width @ 8.., false) if shape.in_ns || (width == 8 && shape.has_huge_steps()) => {
            remarks.warn(message!("with no header, it is read as EuRoC: t x y z qw qx qy qz, in nanoseconds; "
                [Format "tum"] " puts w last, and " [Columns] " gives any order"));
        }
        _ => return None,
    }
    Some(Source::new(shape.first.., &W_FIRST))
}
