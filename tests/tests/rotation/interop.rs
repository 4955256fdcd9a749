//! Conversions for glam, mint and nalgebra: each crate must move a point as we do.

use glam::{DAffine3, DMat3, DQuat, DVec3};
use knotsmith::rotation::{DualQuaternion, Pose, Quaternion, Rotation, RotationError, Vector3};
use knotsmith_tests::seeded;
use nalgebra::{Isometry3, Matrix3, Point3, Rotation3, UnitDualQuaternion, UnitQuaternion};
use proptest::prelude::*;

use crate::support::*;

#[track_caller]
fn there_and_back<T>(r: Rotation) -> T
where
    T: From<Rotation> + TryInto<Rotation, Error = RotationError>,
{
    assert_rotation(T::from(r).try_into().unwrap(), r, 2e-15);
    T::from(r)
}

#[test]
fn foreign_values_are_checked() {
    assert_eq!(
        Rotation::try_from(DQuat::from_array([0.0; 4])),
        Err(RotationError::ZeroQuaternion)
    );
    assert_eq!(
        Rotation::try_from(-DMat3::IDENTITY),
        Err(RotationError::Mirror)
    );
    assert_eq!(
        Rotation::try_from(-Matrix3::<f64>::identity()),
        Err(RotationError::Mirror)
    );
    assert_eq!(
        Pose::try_from(Isometry3::translation(f64::NAN, 0.0, 0.0)),
        Err(RotationError::NotFinite)
    );
    assert_eq!(
        Pose::try_from(DAffine3::from_translation(DVec3::NAN)),
        Err(RotationError::NotFinite)
    );
    assert!(Pose::try_from(DAffine3::from_scale(DVec3::splat(2.0))).is_err());
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn glam_agrees(pose in any_pose(), p in any_vector()) {
        let (r, point) = (pose.rotation, DVec3::from(p));
        assert_vector((there_and_back::<DQuat>(r) * point).into(), r * p, 1e-14);
        assert_vector((there_and_back::<DMat3>(r) * point).into(), r * p, 1e-14);
        let affine = DAffine3::from(pose);
        assert_vector(affine.transform_point3(point).into(), pose.transform_point(p), 1e-14);
        assert_pose(affine.try_into().unwrap(), pose, 2e-15);
    }

    #[test]
    fn nalgebra_agrees(pose in any_pose(), p in any_vector()) {
        let (r, point) = (pose.rotation, Point3::from(p));
        assert_vector((there_and_back::<UnitQuaternion<f64>>(r) * point).into(), r * p, 1e-14);
        assert_vector((there_and_back::<Rotation3<f64>>(r) * point).into(), r * p, 1e-14);
        assert_vector((there_and_back::<Matrix3<f64>>(r) * nalgebra::Vector3::from(p)).into(), r * p, 1e-14);
        let isometry = Isometry3::from(pose);
        assert_vector((isometry * point).into(), pose.transform_point(p), 1e-14);
        prop_assert_eq!(isometry.try_into(), Ok(pose));

        let dual = DualQuaternion::from(pose);
        let theirs = UnitDualQuaternion::<f64>::new_unchecked(dual.into());
        assert_vector((theirs * point).into(), pose.transform_point(p), 1e-14);
        prop_assert_eq!(DualQuaternion::from(theirs.into_inner()), dual);
    }

    #[test]
    fn mint_agrees(r in any_rotation(), p in any_vector()) {
        prop_assert_eq!(Vector3::from(mint::Point3::from(p)), p);
        prop_assert_eq!(<[f64; 3]>::from(mint::Vector3::from(p)), p.to_array());
        let theirs = there_and_back::<mint::Quaternion<f64>>(r);
        prop_assert_eq!(Quaternion::from_xyzw(theirs.into()), r.to_quaternion());
        assert_vector(there_and_back::<mint::ColumnMatrix3<f64>>(r).x.into(), r * Vector3::X, 1e-15);
        assert_vector(there_and_back::<mint::RowMatrix3<f64>>(r).x.into(), r.inverse() * Vector3::X, 1e-15);
    }
}
