//! Poses and dual quaternions.

use std::f64::consts::SQRT_2;

use knotsmith::rotation::{DualQuaternion, Pose, Quaternion, Rotation, RotationError, Vector3};
use knotsmith_tests::{assert_near, seeded};
use nalgebra::Matrix4;
use proptest::prelude::*;

use crate::support::*;

#[test]
fn a_screw_between_equal_rotations_is_a_straight_line() {
    let r = euler("ZYX", [10.0, 20.0, 30.0]);
    let between = Pose::new(r, v(1.0, 2.0, 3.0)).sclerp(Pose::new(r, v(5.0, 2.0, -1.0)), 0.25);
    assert_pose(between, Pose::new(r, v(2.0, 2.0, 2.0)), 1e-15);
}

#[test]
fn a_screw_ignores_the_sign_of_its_end() {
    let end = DualQuaternion::from(Pose::new(about(Vector3::Z, 90.0), v(2.0, 0.0, 0.0)));
    for end in [end, -end, end * 1e300, end * -1e-300] {
        let middle = DualQuaternion::IDENTITY
            .sclerp(end, 0.5)
            .unwrap()
            .to_pose()
            .unwrap();
        assert_pose(
            middle,
            Pose::new(about(Vector3::Z, 45.0), v(1.0, 1.0 - SQRT_2, 0.0)),
            1e-15,
        );
    }
}

#[test]
fn a_tiny_twist_still_curves() {
    for angle in [1e-8, 1e-300] {
        let end = Pose::from_twist(Vector3::Z * angle, Vector3::X * 1000.0).translation;
        assert_all_near(&[end.x, end.y / angle, end.z], &[1000.0, 500.0, 0.0], 2e-13);
    }
    assert_eq!(
        Pose::from_twist(Vector3::ZERO, Vector3::X).to_twist(),
        (Vector3::ZERO, Vector3::X)
    );
    assert!(Pose::from_twist(v(f64::MAX, f64::MAX, f64::MAX), Vector3::X).is_finite());
}

#[test]
fn normalising_makes_the_parts_perpendicular() {
    let skew = DualQuaternion::new(q(2.0, 0.0, 0.0, 0.0), q(0.5, 1.0, 0.0, 3.0));
    for scale in SCALES.into_iter().chain([2.0 * TINIEST]) {
        let unit = (skew * scale).unit().unwrap();
        assert_quaternion(unit.real, Quaternion::IDENTITY, 0.0);
        assert_quaternion(unit.dual, q(0.0, 0.5, 0.0, 1.5), 3e-16);
    }
}

#[test]
fn what_is_no_motion_is_refused() {
    let one = Quaternion::IDENTITY;
    for (bad, error) in [
        (
            DualQuaternion::new(Quaternion::ZERO, one),
            RotationError::ZeroQuaternion,
        ),
        (
            DualQuaternion::new(one * f64::NAN, one),
            RotationError::NotFinite,
        ),
        (
            DualQuaternion::new(one, one * f64::NAN),
            RotationError::NotFinite,
        ),
        (
            DualQuaternion::new(one * 1e-300, q(0.0, 1e300, 0.0, 0.0)),
            RotationError::Overflow,
        ),
    ] {
        assert_eq!(
            [
                bad.unit(),
                bad.inverse(),
                DualQuaternion::IDENTITY.sclerp(bad, 0.0)
            ],
            [Err(error); 3]
        );
        assert_eq!(bad.transform_point(Vector3::X), Err(error));
    }
    assert_eq!(
        DualQuaternion::IDENTITY.transform_point(Vector3::X * f64::NAN),
        Err(RotationError::NotFinite)
    );
}

#[test]
fn study_parameters_translate_the_other_way() {
    let numbers = [1.0, 0.0, 0.0, 0.0, 0.0, 0.5, 0.0, 0.0];
    let shift = DualQuaternion::from_study(numbers);
    assert_eq!(
        shift.to_pose(),
        Ok(Pose::new(Rotation::IDENTITY, -Vector3::X))
    );
    assert_eq!(shift.to_study(), numbers);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn poses_and_dual_quaternions_compose_alike(a in any_pose(), b in any_pose(), p in any_vector(), scale in power_of_ten(-290.0, 290.0)) {
        let expected = a.transform_point(b.transform_point(p));
        assert_vector((a * b).transform_point(p), expected, 3e-14);
        assert_pose(a * a.inverse(), Pose::IDENTITY, 2e-14);
        let mut product = a;
        product *= b;
        assert_pose(product, a * b, 1e-15);

        let (da, db) = (DualQuaternion::from(a) * scale, DualQuaternion::from(b));
        assert_vector((da * db).transform_point(p).unwrap(), expected, 3e-14);
        assert_pose(db.conjugate().to_pose().unwrap(), b.inverse(), 2e-14);
        assert_all_near(&(da * da.inverse().unwrap()).to_study(), &DualQuaternion::IDENTITY.to_study(), 1e-14);
    }

    #[test]
    fn a_twist_is_a_matrix_exponential(r in awkward_rotation(), linear in any_vector()) {
        let w = r.to_rotation_vector();
        let generator = Matrix4::from([[0.0, w.z, -w.y, 0.0], [-w.z, 0.0, w.x, 0.0], [w.y, -w.x, 0.0, 0.0], [linear.x, linear.y, linear.z, 0.0]]);
        let origin = nalgebra::Vector4::w();
        let moved = (1..35).rev().fold(origin, |sum, n| origin + generator * sum / f64::from(n));
        let pose = Pose::from_twist(w, linear);
        assert_pose(pose, Pose::new(r, moved.xyz().into()), 2e-14);
        let (angular, linear) = pose.to_twist();
        assert_pose(Pose::from_twist(angular, linear), pose, 2e-14);
    }

    #[test]
    fn a_screw_moves_in_equal_steps(a in any_pose(), b in any_pose()) {
        let step = a.inverse() * a.sclerp(b, 1.0 / 3.0);
        assert_near(3.0 * step.rotation.angle(), a.rotation.angle_to(b.rotation), 1e-14);
        assert_pose(a * step * step * step, b, 1e-13);
        assert_pose(a.sclerp(b, 1.0), b, 3e-14);
        assert_pose(a.sclerp(b, -1.0 / 3.0), a * step.inverse(), 1e-13);
    }
}
