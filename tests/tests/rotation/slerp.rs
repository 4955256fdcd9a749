//! Slerp, plain and incremental.

use std::f64::consts::FRAC_PI_2;

use knotsmith::rotation::{Rotation, Vector3};
use knotsmith_tests::{assert_near, list, numbers, seeded, vectors};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn slerp_matches_scipy() {
    for case in list(&vectors("rotations")["slerp"]) {
        let (a, b) = (rotation(&case["a"]), rotation(&case["b"]));
        for (t, expected) in numbers(&case["t"]).into_iter().zip(list(&case["q"])) {
            assert_rotation(a.slerp(b, t), rotation(expected), 1e-12);
        }
    }
}

#[test]
fn equal_ends_stay_put() {
    let r = wxyz(0.6, 0.0, 0.8, 0.0);
    assert!([0.3, -1e300].into_iter().all(|t| r.slerp(r, t) == r));
    assert!(r.slerp_steps(r, 10).all(|step| step == r));
    assert_eq!(Vector3::Y.slerp(Vector3::Y * 3.0, 0.3), Ok(Vector3::Y));
}

#[test]
fn slerp_extrapolates() {
    let start = Rotation::IDENTITY;
    assert_rotation(
        start.slerp(about(Vector3::Z, 1.0), 90.0),
        about(Vector3::Z, 90.0),
        1e-15,
    );
    let tiny = Rotation::from_rotation_vector(Vector3::Z * 1e-300);
    assert_vector(
        start.slerp(tiny, -1e300).to_rotation_vector(),
        -Vector3::Z,
        1e-15,
    );
    assert!(start.slerp(about(Vector3::Z, 170.0), f64::MAX).is_finite());
    assert_vector(
        Vector3::X.slerp(Vector3::Y, 3.0).unwrap(),
        -Vector3::Y,
        5e-16,
    );
    assert!(Vector3::X.slerp(Vector3::Y, f64::NAN).is_err());
}

#[test]
fn slerp_takes_the_short_way_in_the_right_order() {
    let (sin, cos) = 10f64.to_radians().sin_cos();
    assert_rotation(
        Rotation::IDENTITY.slerp(wxyz(-cos, 0.0, 0.0, -sin), 0.5),
        about(Vector3::Z, 10.0),
        1e-15,
    );
    let (a, b) = (about(Vector3::X, 90.0), about(Vector3::Z, 90.0));
    assert_rotation(a.slerp(b, 0.5), wxyz(2.0, 1.0, 0.0, 1.0), 1e-15);
    assert_eq!([a.slerp(b, 0.0), a.slerp(b, 1.0)], [a, b]);
}

#[test]
fn a_million_steps_do_not_drift() {
    const STEPS: usize = 1_000_000;
    for angle in [FRAC_PI_2, 0.01] {
        let end = v(angle.cos(), angle.sin(), 0.0);
        for (n, u) in Vector3::X.slerp_steps(end, STEPS + 1).unwrap().enumerate() {
            let (sin, cos) = (angle * n as f64 / STEPS as f64).sin_cos();
            assert!(
                (u.x - cos).abs() < 1e-13 && (u.y - sin).abs() < 1e-13,
                "step {n}"
            );
        }
    }
    let (a, b) = (
        euler("ZYX", [10.0, 20.0, 30.0]),
        euler("ZYX", [-100.0, 50.0, 170.0]),
    );
    for (n, r) in a
        .slerp_steps(b, STEPS + 1)
        .enumerate()
        .filter(|(n, _)| n % 111 == 0)
    {
        assert_rotation(r, a.slerp(b, n as f64 / STEPS as f64), 1e-13);
    }
}

#[test]
fn steps_count_skip_and_end_properly() {
    let (a, b) = (about(Vector3::X, 90.0), about(Vector3::Z, 90.0));
    assert_eq!(a.slerp_steps(b, 0).next(), None);
    assert_eq!(a.slerp_steps(b, 1).collect::<Vec<_>>(), [a]);
    assert_eq!(a.slerp_steps(b, 2).collect::<Vec<_>>(), [a, b]);

    let mut steps = a.slerp_steps(b, 11);
    assert_rotation(steps.nth(4).unwrap(), a.slerp(b, 0.4), 1e-15);
    assert_rotation(steps.next().unwrap(), a.slerp(b, 0.5), 1e-15);
    assert_eq!(steps.len(), 5);
    assert_eq!([steps.nth(usize::MAX), steps.next()], [None; 2]);
    assert_eq!(a.slerp_steps(b, usize::MAX).nth(usize::MAX - 1), Some(b));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn slerp_scales_the_relative_turn(a in any_rotation(), turn in awkward_rotation(), t in -2.0..3.0f64) {
        prop_assume!(turn.angle() < std::f64::consts::PI - 1e-14);
        let expected = a * Rotation::from_rotation_vector(turn.to_rotation_vector() * t);
        assert_rotation(a.slerp(a * turn, t), expected, 1e-14);
    }

    #[test]
    fn directions_turn_at_a_steady_rate(a in any_vector(), b in any_vector(), t in 0.0..1.0f64) {
        let (u, whole) = (a.slerp(b, t).unwrap(), a.angle_to(b).unwrap());
        assert_near(u.norm(), 1.0, 1e-15);
        assert_near(a.angle_to(u).unwrap(), t * whole, 2e-15);
        assert_near(u.angle_to(b).unwrap(), (1.0 - t) * whole, 2e-15);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn steps_follow_plain_slerp(
        a in any_rotation(),
        turn in awkward_rotation(),
        count in prop_oneof![2..12usize, 1023..1029usize, 2..3000usize],
    ) {
        let b = a * turn;
        let fraction = |n: usize| n as f64 / (count - 1) as f64;
        let steps: Vec<_> = a.slerp_steps(b, count).collect();
        prop_assert_eq!((steps.len(), steps[count - 1]), (count, b));
        for (n, r) in steps.into_iter().enumerate() {
            assert_rotation(r, a.slerp(b, fraction(n)), 1e-13);
        }
        let (from, to) = (a * Vector3::X, b * -Vector3::X);
        for (n, u) in from.slerp_steps(to, count).unwrap().enumerate() {
            assert_vector(u, from.slerp(to, fraction(n)).unwrap(), 1e-13);
        }
    }
}
