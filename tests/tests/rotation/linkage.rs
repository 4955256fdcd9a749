//! Rational motions.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use knotsmith::linkage::{LinkageError, RationalMotion};
use knotsmith::rotation::{DualQuaternion, Pose, Vector3};
use knotsmith_tests::{array, assert_near, list, number, numbers, seeded, vectors};
use proptest::prelude::*;
use serde_json::Value;

use crate::support::*;

fn motion_of(factors: &Value) -> RationalMotion {
    let factors: Vec<_> = list(factors)
        .iter()
        .map(|h| DualQuaternion::from_study(array(h)))
        .collect();
    RationalMotion::new(&factors).unwrap()
}

/// h = 2 + k.
fn hinge() -> RationalMotion {
    RationalMotion::new(&[DualQuaternion::from_study([
        2.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0,
    ])])
    .unwrap()
}

#[track_caller]
fn assert_relative(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    for (&found, &expected) in found.iter().zip(expected) {
        assert_near(found, expected, 1e-9 * expected.abs().max(1.0));
    }
}

#[test]
fn motions_match_rational_linkages() {
    for case in list(&vectors("linkage")["cases"]) {
        let motion = motion_of(&case["factors"]);
        for sample in list(&case["at_t"]).iter().chain(list(&case["at_angle"])) {
            let t = number(&sample["t"]);
            assert_relative(
                &motion.joint_angles(t).collect::<Vec<_>>(),
                &numbers(&sample["joint_angles"]),
            );
            assert_relative(&motion.curve(t).to_study(), &numbers(&sample["curve"]));
            let mut poses = vec![motion.pose(t), motion.curve(t).to_pose().unwrap()];
            if let Some(angle) = sample["angle"].as_f64() {
                assert_relative(
                    &[
                        motion.parameter(angle),
                        motion.parameter_from_degrees(angle.to_degrees()),
                    ],
                    &[t, t],
                );
                assert_relative(
                    &[motion.angle(t), motion.angle_in_degrees(t)],
                    &[angle, angle.to_degrees()],
                );
                poses.push(motion.pose_at_angle(angle));
            }
            if !case["other_factors"].is_null() {
                poses.push(motion_of(&case["other_factors"]).pose(t));
            }
            for (point, moved) in list(&case["points"]).iter().zip(list(&sample["moved"])) {
                for pose in &poses {
                    assert_relative(
                        &pose.transform_point(vector(point)).to_array(),
                        &numbers(moved),
                    );
                }
            }
        }
    }
}

#[test]
fn only_the_vector_part_scales_the_cotangent() {
    assert_near(hinge().parameter(FRAC_PI_2), 3.0, 5e-16);
    // The note's formula takes the norm of all of h, and so gives another turn.
    assert_near(hinge().angle_in_degrees(2.0 + 5f64.sqrt()), 48.19, 0.005);
}

#[test]
fn a_factor_turns_backwards_and_never_vanishes() {
    assert_vector(
        hinge().pose(3.0).transform_point(Vector3::X),
        -Vector3::Y,
        5e-16,
    );
    assert_eq!(hinge().curve(2.0).real.norm(), 1.0);
}

#[test]
fn angle_zero_is_the_identity_at_infinity() {
    let motion = hinge();
    assert_eq!(
        [0.0, -0.0].map(|angle| motion.parameter(angle)),
        [f64::INFINITY; 2]
    );
    assert_eq!(
        [0.0, 360.0, -720.0].map(|angle| motion.parameter_from_degrees(angle)),
        [f64::INFINITY; 3]
    );
    assert_eq!(motion.pose_at_angle(0.0), Pose::IDENTITY);
    for t in [f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!((motion.pose(t), motion.angle(t)), (Pose::IDENTITY, 0.0));
    }
    for angle in [1e-300, -1e-300, 1e-310] {
        assert_near(
            motion.pose_at_angle(angle).rotation.to_rotation_vector().z / angle,
            -1.0,
            1e-13,
        );
    }
    assert_near(motion.angle(motion.parameter(1e-300)) / 1e-300, 1.0, 5e-16);
}

#[test]
fn negative_angles_are_whole_turns_from_positive_ones() {
    let motion = hinge();
    assert_near(motion.parameter(-FRAC_PI_2), 1.0, 5e-16);
    for degrees in [-90.0, 270.0, 270.0 + 360e12] {
        assert_near(motion.parameter_from_degrees(degrees), 1.0, 5e-16);
    }
    assert_eq!(
        [180.0, -180.0].map(|degrees| motion.parameter_from_degrees(degrees)),
        [2.0; 2]
    );
}

#[test]
fn nan_stays_nan() {
    let (motion, nan) = (hinge(), f64::NAN);
    assert!(motion.angle(nan).is_nan() && !motion.pose(nan).is_finite());
    for bad in NOT_FINITE {
        assert!(motion.parameter(bad).is_nan() && motion.parameter_from_degrees(bad).is_nan());
        assert!(!motion.pose_at_angle(bad).is_finite());
    }
}

#[test]
fn a_factor_that_is_no_revolute_joint_is_refused() {
    let good = DualQuaternion::from_joint_axis(Vector3::Z, Vector3::X, 0.0);
    let error = |bad| RationalMotion::new(&[good, DualQuaternion::from_study(bad)]).unwrap_err();
    assert_eq!(RationalMotion::new(&[]), Err(LinkageError::Empty));
    assert!(matches!(
        error([2.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0]),
        LinkageError::ZeroAxis { index: 1, .. }
    ));
    assert!(matches!(
        error([f64::NAN; 8]),
        LinkageError::NotFinite { index: 1, .. }
    ));
    for scale in SCALES {
        for screw in [
            [0.0, 0.0, 0.0, 2.0, 0.0, 1.0, 0.0, 0.5],
            [0.0, 0.0, 0.0, 2.0, 0.5, 1.0, 0.0, 0.0],
        ] {
            assert!(matches!(
                error(screw.map(|x| x * scale)),
                LinkageError::NotRevolute {
                    index: 1,
                    slide: 0.25,
                    ..
                }
            ));
        }
    }
    let rounded = DualQuaternion::from_study([0.0, 0.0, 0.0, 1.0, 1e-17, 0.0, 0.0, -3e-17]);
    assert!(RationalMotion::new(&[rounded]).is_ok());
}

#[test]
fn a_path_goes_once_round() {
    let motion = RationalMotion::new(&[DualQuaternion::from_joint_axis(
        Vector3::Z * 3.0,
        Vector3::X,
        -1.0,
    )])
    .unwrap();
    let path: Vec<_> = motion.path(Vector3::ZERO, 5).collect();
    let corners = [
        Vector3::ZERO,
        v(1.0, 1.0, 0.0),
        v(2.0, 0.0, 0.0),
        v(1.0, -1.0, 0.0),
        Vector3::ZERO,
    ];
    path.iter()
        .zip(corners)
        .for_each(|(&found, expected)| assert_vector(found, expected, 1e-15));
    assert_eq!(path[4], path[0]);
    assert_eq!(
        [0, 1].map(|count| motion.path(Vector3::Y, count).collect::<Vec<_>>()),
        [vec![], vec![Vector3::Y]]
    );
}

#[test]
fn a_long_chain_does_not_overflow() {
    let joint = DualQuaternion::from_joint_axis(Vector3::Z * 1e10, Vector3::X, 0.0);
    assert_pose(
        RationalMotion::new(&[joint; 360])
            .unwrap()
            .pose_at_angle(PI / 180.0),
        Pose::IDENTITY,
        1e-13,
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_chain_is_its_turns_about_fixed_lines(
        joints in prop::collection::vec((any_vector(), any_vector(), -3.0..3.0f64), 1..5),
        angle in -20.0..20.0f64,
        point in any_vector(),
        scale in power_of_ten(-290.0, 290.0),
    ) {
        // Scaling every factor only changes the parameter's unit.
        let factors: Vec<_> = joints.iter().map(|&(d, c, h0)| DualQuaternion::from_joint_axis(d * scale, c, h0 * scale)).collect();
        let motion = RationalMotion::new(&factors).unwrap();
        prop_assert!(motion.factors().eq(factors));
        let t = motion.parameter(angle);
        assert_near(motion.angle(t), angle.rem_euclid(TAU), 1e-13);

        let angles: Vec<_> = motion.joint_angles(t).collect();
        let expected = joints.iter().zip(angles).rev().fold(point, |p, (&(d, c, _), angle)| c + (p - c).rotate_about(d, -angle).unwrap());
        assert_vector(motion.pose(t).transform_point(point), expected, 1e-12);
        assert_vector(motion.pose_at_angle(angle).transform_point(point), expected, 1e-12);
    }
}
