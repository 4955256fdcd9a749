//! glam's `f64` types.

use glam::{DAffine3, DMat3, DQuat, DVec3};

use crate::rotation::{Pose, Quaternion, Rotation, Vector3};

both_ways!(Vector3, DVec3, |v| v.to_array().into(), |v| v
    .to_array()
    .into());
both_ways!(Quaternion, DQuat, |q| Self::from_array(q.to_xyzw()), |q| {
    Self::from_xyzw(q.to_array())
});
both_ways!(Rotation, DQuat, |r| r.to_quaternion().into(), try |q| Self::from_quaternion(q.into()));
both_ways!(
    Rotation,
    DMat3,
    |r| Self::from_cols_array_2d(&r.to_matrix()).transpose(),
    try |m| Self::from_matrix(m.transpose().to_cols_array_2d())
);
both_ways!(
    Pose,
    DAffine3,
    |pose| Self::from_mat3_translation(pose.rotation.into(), pose.translation.into()),
    try |affine| Self::new(affine.matrix3.try_into()?, affine.translation.into()).checked()
);
