//! The ground truth of the EuRoC MAV data sets.

use super::{Spec, has_order};
use crate::poses::fields::{W_FIRST, X};
use crate::{Separator, Unit};

/// With the velocity and the biases, which follow the pose.
const FULL_WIDTH: usize = 17;

pub const SPEC: Spec = Spec {
    summary: "t,x,y,z,qw,qx,qy,qz, in nanoseconds",
    header: Some(
        "#timestamp [ns],p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],q_RS_w [],q_RS_x [],q_RS_y [],q_RS_z []\n",
    ),
    separator: Separator::Comma,
    unit: Unit::Ns,
    fields: &W_FIRST,
    has_shape: |shape, remarks| match (shape.width, shape.is_blank) {
        (8.., false) | (FULL_WIDTH, true) if shape.in_ns => Ok(true),
        (FULL_WIDTH, false) => Ok(true),
        (8, false) if shape.has_huge_steps()? => {
            remarks.warn(
                message!("with no header, it is read as EuRoC: t x y z qw qx qy qz, in \
                nanoseconds; " [Format "tum"] " puts w last"),
            );
            Ok(true)
        }
        _ => Ok(false),
    },
    has_names: |shape, source| {
        let x = source.column(X).map_or("", |x| shape.table.title(x));
        let stated = source.time.and_then(|time| time.stated_unit(shape.table));
        let in_ns = stated.map_or(shape.in_ns, |unit| unit == Unit::Ns);
        x.to_lowercase().starts_with("p_rs_r")
            || (has_order(source, &W_FIRST) && shape.has_comment() && in_ns && !shape.is_blank)
    },
};
