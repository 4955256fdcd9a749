//! nalgebra's types, over `f64`.

use nalgebra::{Isometry3, Matrix3, Point3, Rotation3, UnitQuaternion};

use crate::rotation::{DualQuaternion, Pose, Quaternion, Rotation, Vector3};

both_ways!(
    Vector3,
    nalgebra::Vector3<f64>,
    |v| v.to_array().into(),
    |v| Self::new(v.x, v.y, v.z)
);
both_ways!(Vector3, Point3<f64>, |v| v.to_array().into(), |p| p
    .coords
    .into());
both_ways!(
    Quaternion,
    nalgebra::Quaternion<f64>,
    |q| Self::new(q.w, q.x, q.y, q.z),
    |q| Self::from_wxyz([q.w, q.i, q.j, q.k])
);
both_ways!(
    DualQuaternion,
    nalgebra::DualQuaternion<f64>,
    |q| Self::from_real_and_dual(q.real.into(), q.dual.into()),
    |q| Self::new(q.real.into(), q.dual.into())
);
both_ways!(
    Rotation,
    UnitQuaternion<f64>,
    |r| Self::new_unchecked(r.to_quaternion().into()),
    try |q| Self::from_quaternion(q.into_inner().into())
);
both_ways!(
    Rotation,
    Matrix3<f64>,
    |r| Self::from(r.to_matrix()).transpose(),
    try |m| Self::from_matrix(m.transpose().into())
);
both_ways!(
    Rotation,
    Rotation3<f64>,
    |r| Self::from_matrix_unchecked(r.into()),
    try |r| r.into_inner().try_into()
);
both_ways!(
    Pose,
    Isometry3<f64>,
    |pose| Self::from_parts(pose.translation.to_array().into(), pose.rotation.into()),
    try |pose| Self::new(pose.rotation.try_into()?, pose.translation.vector.into()).checked()
);
