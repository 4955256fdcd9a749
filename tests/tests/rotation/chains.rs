//! Long chains of operations, in which rounding could add up or feed on itself.

use std::f64::consts::TAU;

use knotsmith::rotation::{DualQuaternion, Pose, Rotation, Vector3};
use knotsmith_tests::{assert_near, seeded};
use nalgebra::Matrix3;
use proptest::prelude::*;

use crate::support::*;

/// An error that doubles each round grows from an ulp past the largest `f64` in this many.
const ROUNDS: usize = 1100;

fn repeat<T>(start: T, step: impl Fn(T) -> T) -> T {
    (0..ROUNDS).fold(start, |value, _| step(value))
}

#[track_caller]
fn assert_rigid(r: Rotation) {
    let m = Matrix3::from(r);
    assert!((m * m.transpose() - Matrix3::identity()).amax() < 2e-15);
    assert_near(r.to_quaternion().norm(), 1.0, 1e-15);
    // A unit quaternion's squared length is within 8ε of 1, and a half turn doubles that.
    assert_near((r * v(2.0, -1.0, 2.0)).norm() / 3.0, 1.0, 4e-15);
}

#[test]
fn a_million_products_stay_a_rotation() {
    let step = Rotation::from_axis_angle(v(1.0, 2.0, 2.0), TAU / 1e6).unwrap();
    let whole = (0..1_000_000).fold(Rotation::IDENTITY, |r, _| r * step);
    assert!(whole.angle() < 1e-12);
    assert_rigid(whole);
    assert_rigid(whole * about(Vector3::Y, 170.0));
}

#[test]
fn a_dual_quaternion_that_is_not_a_unit_one_keeps_its_parts() {
    let long = DualQuaternion::IDENTITY * (1.0 + 1e-13);
    let skew = DualQuaternion::new(q(1.0, 0.0, 0.0, 0.0), q(1e-13, 1.0, 0.0, 0.0));
    for a in [long, skew] {
        assert_eq!(a * DualQuaternion::IDENTITY, a);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn feedback_keeps_a_rotation(a in awkward_rotation(), b in awkward_rotation()) {
        assert_rigid(repeat(a, |r| r * r));
        assert_rigid(repeat(a, |r| r * b * r.inverse()));
        for t in [-1.5, -1.0, 0.9] {
            assert_rigid(repeat(a, |r| r.slerp(b, t)));
            assert_rigid(repeat(a, |r| b.slerp(r, t)));
        }
        assert_rigid(repeat(a, |r| r.slerp(r * b, 1e-3)));
        let tracked = repeat(a, |r| r * (r.inverse() * b));
        assert_rigid(tracked);
        assert_rotation(tracked, b, 2e-15);
    }

    #[test]
    fn the_identity_changes_no_bit(r in awkward_rotation()) {
        prop_assert_eq!([r * Rotation::IDENTITY, Rotation::IDENTITY * r], [r; 2]);
    }

    #[test]
    fn slerp_between_close_ends_keeps_a_rotation(a in any_rotation(), axis in any_vector(), size in power_of_ten(-17.0, 0.0)) {
        let b = a * Rotation::from_rotation_vector(axis * size);
        assert_rigid(a.slerp(b, 1.0 / size));
        for r in a.slerp_steps(b, 2000) {
            assert_near((r * Vector3::X).norm(), 1.0, 2e-14);
        }
    }

    #[test]
    fn feedback_keeps_a_pose(a in any_pose(), b in any_pose()) {
        assert_pose(repeat(a, |p| p * (p.inverse() * b)), b, 5e-14);
        assert_pose(repeat(a, |p| p.sclerp(b, 0.5)), b, 5e-14);
        assert_rigid(repeat(Pose::from(a.rotation), |p| p * p).rotation);
    }

    #[test]
    fn feedback_keeps_a_unit_dual_quaternion(a in any_pose(), b in any_pose(), shift in prop_oneof![Just(0.0), Just(1.0)]) {
        let b = Pose::new(b.rotation, b.translation * shift);
        let [start, goal, turn] = [a, b, a.rotation.into()].map(DualQuaternion::from);
        for tracked in [
            repeat(start, |d| d * (d.conjugate() * goal)),
            repeat(start, |d| d * (d.inverse().unwrap() * goal)),
        ] {
            assert_all_near(&tracked.to_study(), &goal.to_study(), 2e-14);
        }
        assert_near(repeat(turn, |d| d * d).real.norm(), 1.0, 1e-15);
    }
}
