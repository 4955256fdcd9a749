//! mint's types, over `f64`.

use mint::{ColumnMatrix3, IntoMint, Point3, RowMatrix3};

use crate::rotation::{Quaternion, Rotation, Vector3};

both_ways!(Vector3, mint::Vector3<f64>, |v| v.to_array().into(), |v| {
    Self::new(v.x, v.y, v.z)
});
both_ways!(
    Vector3,
    Point3<f64>,
    |v| v.to_array().into(),
    |p| Self::new(p.x, p.y, p.z)
);
both_ways!(
    Quaternion,
    mint::Quaternion<f64>,
    |q| Self {
        s: q.w,
        v: q.vector().into()
    },
    |q| Self::from_parts(q.s, q.v.into())
);
both_ways!(
    Rotation,
    mint::Quaternion<f64>,
    |r| r.to_quaternion().into(),
    try |q| Self::from_quaternion(q.into())
);
both_ways!(Rotation, RowMatrix3<f64>, |r| r.to_matrix().into(), try |m| Self::from_matrix(m.into()));
both_ways!(
    Rotation,
    ColumnMatrix3<f64>,
    |r| RowMatrix3::from(r).into(),
    try |m| RowMatrix3::from(m).try_into()
);

impl IntoMint for Vector3 {
    type MintType = mint::Vector3<f64>;
}

impl IntoMint for Quaternion {
    type MintType = mint::Quaternion<f64>;
}

impl IntoMint for Rotation {
    type MintType = mint::Quaternion<f64>;
}
