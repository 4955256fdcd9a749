//! Euler angles.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, PI, TAU};

use knotsmith::rotation::{EulerSequence, ParseError, Rotation, Vector3};
use knotsmith_tests::{array, assert_near, list, seeded, vectors};
use proptest::prelude::*;

use crate::support::*;

fn poles(sequence: EulerSequence) -> [f64; 2] {
    let letters = sequence.to_string().into_bytes();
    if letters[0] == letters[2] {
        [0.0, PI]
    } else {
        [-FRAC_PI_2, FRAC_PI_2]
    }
}

/// The index of the angle that is zero in gimbal lock.
fn roll(sequence: EulerSequence) -> usize {
    if sequence.to_string().starts_with(char::is_uppercase) {
        2
    } else {
        0
    }
}

#[track_caller]
fn assert_degrees(r: Rotation, letters: &str, expected: [f64; 3], tolerance: f64) {
    assert_all_near(
        &r.to_euler(sequence(letters)).map(f64::to_degrees),
        &expected,
        tolerance,
    );
}

#[test]
fn angles_match_scipy() {
    for case in list(&vectors("rotations")["euler"]) {
        let (sequence, r) = (
            sequence(case["seq"].as_str().unwrap()),
            rotation(&case["q"]),
        );
        assert_rotation(
            Rotation::from_euler(sequence, array(&case["angles"])),
            r,
            1e-12,
        );
        let found = r.to_euler(sequence);
        assert_rotation(Rotation::from_euler(sequence, found), r, 1e-14);

        let locked =
            case["tag"] == "lock" || (case["tag"] == "identity" && poles(sequence)[0] == 0.0);
        assert!(!locked || r.is_gimbal_locked(sequence), "{case}");
        if r.is_gimbal_locked(sequence) && roll(sequence) == 0 {
            // scipy zeroes the other angle.
            assert_eq!(found[0], 0.0);
            continue;
        }
        let tolerance = if case["tag"] == "near_lock" {
            1e-9
        } else {
            1e-12
        };
        for (found, expected) in found.into_iter().zip(array::<3>(&case["factored"])) {
            assert_near((found - expected + PI).rem_euclid(TAU), PI, tolerance);
        }
    }
}

#[test]
fn each_pole_has_its_own_sign() {
    assert_degrees(
        euler("ZYX", [50.0, 90.0, 20.0]),
        "ZYX",
        [30.0, 90.0, 0.0],
        1e-13,
    );
    assert_degrees(
        euler("ZYX", [50.0, -90.0, 20.0]),
        "ZYX",
        [70.0, -90.0, 0.0],
        1e-13,
    );
    assert_degrees(
        euler("xyz", [20.0, 90.0, 50.0]),
        "xyz",
        [0.0, 90.0, 30.0],
        1e-13,
    );
    assert_degrees(
        euler("ZXZ", [25.0, 0.0, 40.0]),
        "ZXZ",
        [65.0, 0.0, 0.0],
        1e-13,
    );
    assert_degrees(
        euler("ZXZ", [25.0, 180.0, 40.0]),
        "ZXZ",
        [-15.0, 180.0, 0.0],
        1e-13,
    );
}

#[test]
fn a_pitch_whose_sine_rounds_above_one_is_a_right_angle() {
    let r = wxyz(FRAC_1_SQRT_2, 0.0, FRAC_1_SQRT_2, 0.0);
    assert_eq!(
        r.to_euler(EulerSequence::INTRINSIC_ZYX),
        [0.0, FRAC_PI_2, 0.0]
    );
    assert_quaternion(
        euler("xyz", [0.0, 90.0, 0.0]).to_quaternion(),
        r.to_quaternion(),
        3e-16,
    );
}

#[test]
fn angles_come_back_on_the_usual_branch() {
    for angles in [[-120.0, 10.0, 20.0], [10.0, 20.0, 120.0]] {
        let r = euler("ZYX", angles);
        assert_degrees(r, "ZYX", angles, 1e-13);
        assert_degrees(
            Rotation::from_quaternion(-r.to_quaternion()).unwrap(),
            "ZYX",
            angles,
            1e-13,
        );
    }
    let [yaw, pitch, roll] = euler("ZYX", [180.0, 30.0, 20.0])
        .to_euler(sequence("ZYX"))
        .map(f64::to_degrees);
    assert_all_near(&[yaw.abs(), pitch, roll], &[180.0, 30.0, 20.0], 1e-13);
    assert_degrees(wxyz(0.0, 0.0, 0.0, 1.0), "ZYX", [180.0, 0.0, 0.0], 0.0);

    let near_pole = euler("ZYX", [50.0, 89.9999, 20.0]);
    assert_degrees(near_pole, "ZYX", [50.0, 89.9999, 20.0], 1e-6);
    assert!(!near_pole.is_gimbal_locked(sequence("ZYX")));
    for sequence in EulerSequence::ALL {
        assert_eq!(
            Rotation::IDENTITY.to_euler(sequence).map(f64::to_bits),
            [0; 3]
        );
    }
}

#[test]
fn tiny_angles_keep_their_digits() {
    let zyx = EulerSequence::INTRINSIC_ZYX;
    let angles = [1e-300, -2e-300, 3e-300];
    assert_all_near(
        &Rotation::from_euler(zyx, angles).to_euler(zyx),
        &angles,
        2e-315,
    );
}

#[test]
fn body_and_fixed_axes_differ() {
    let [body, fixed] = ["XYZ", "xyz"].map(|letters| euler(letters, [90.0, 90.0, 0.0]));
    assert_quaternion(body.to_quaternion(), q(0.5, 0.5, 0.5, 0.5), 3e-16);
    assert_quaternion(fixed.to_quaternion(), q(0.5, 0.5, 0.5, -0.5), 3e-16);
    assert_vector(body * Vector3::X, Vector3::Y, 5e-16);
    assert_vector(fixed * Vector3::X, -Vector3::Z, 5e-16);
}

#[test]
fn sequences_are_named_and_parsed() {
    let names: std::collections::HashSet<_> = EulerSequence::ALL.map(|s| s.to_string()).into();
    assert_eq!(names.len(), 24);
    assert_eq!(sequence(" xzy\n"), EulerSequence::EXTRINSIC_XZY);
    assert_eq!(sequence("XYX"), EulerSequence::INTRINSIC_XYX);
    for bad in ["", "XY", "XYZX", "XXY", "XyZ", "abc", "é1"] {
        assert_eq!(bad.parse::<EulerSequence>(), Err(ParseError::BadSequence));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn rotations_near_a_pole_round_trip(
        first in -PI..PI,
        last in -PI..PI,
        gap in prop_oneof![Just(0.0), power_of_ten(-16.0, -13.0), power_of_ten(-15.0, 0.0)],
    ) {
        for sequence in EulerSequence::ALL {
            let [low, high] = poles(sequence);
            for middle in [low + gap, low - gap, high - gap, high + gap] {
                let r = Rotation::from_euler(sequence, [first, middle, last]);
                let found = r.to_euler(sequence);
                assert_rotation(Rotation::from_euler(sequence, found), r, 1e-14);
                prop_assert!(found[0].abs() <= PI && found[2].abs() <= PI && (low..=high).contains(&found[1]));
                if gap == 0.0 {
                    prop_assert!(Rotation::from_matrix(r.to_matrix()).unwrap().is_gimbal_locked(sequence));
                    prop_assert!(r.is_gimbal_locked(sequence) && found[roll(sequence)] == 0.0);
                }
                prop_assert!(gap < 1e-14 || !r.is_gimbal_locked(sequence));
            }
        }
    }
}
