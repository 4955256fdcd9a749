//! `Vector3`, and the shortest rotation between two directions.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use knotsmith::rotation::{Rotation, RotationError, Vector3};
use knotsmith_tests::{assert_near, list, number, seeded, vectors};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn operators_act_on_each_component() {
    let mut a = v(1.0, 2.0, 3.0);
    assert_eq!(-a * 2.0 + 4.0 * a / 8.0, v(-1.5, -3.0, -4.5));
    a += Vector3::X;
    a -= Vector3::Y;
    a *= 3.0;
    a /= 2.0;
    assert_eq!(<[f64; 3]>::from(a), [3.0, 1.5, 4.5]);
    assert_eq!(
        [a, a, Vector3::Z].into_iter().sum::<Vector3>(),
        v(6.0, 3.0, 10.0)
    );
}

#[test]
fn lengths_and_directions_hold_at_any_magnitude() {
    let (a, b) = (v(3.0, 4.0, 12.0), v(0.0, 0.0, 2.0));
    for scale in SCALES.into_iter().chain([TINIEST, 1e307]) {
        let big = a * scale;
        assert_near(big.norm() / scale, 13.0, 4e-15);
        assert_vector(big.unit().unwrap(), a / 13.0, 3e-16);
        assert_all_near(
            &big.direction_cosines().unwrap(),
            &(a / 13.0).to_array(),
            3e-16,
        );
        assert_all_near(
            &big.to_spherical()[1..],
            &[5f64.atan2(12.0), 4f64.atan2(3.0)],
            3e-16,
        );
        for other in SCALES {
            assert_near(big.angle_to(b * other).unwrap(), 5f64.atan2(12.0), 3e-16);
            assert_vector(
                big.project_onto(b * other).unwrap() / scale,
                v(0.0, 0.0, 12.0),
                4e-15,
            );
        }
    }
    let beyond = v(f64::MAX, f64::MAX, 0.0);
    assert_eq!(beyond.norm(), f64::INFINITY);
    assert_near(beyond.unit().unwrap().x, 0.5f64.sqrt(), 2e-16);
    assert_eq!(beyond.to_spherical()[1..], [FRAC_PI_2, FRAC_PI_4]);
    assert_eq!(
        beyond.project_onto(v(2.0, 1.0, 0.0)),
        Err(RotationError::Overflow)
    );
}

#[test]
fn tiny_angles_keep_their_digits() {
    assert_near(
        Vector3::X.angle_to(v(1.0, 1e-300, 0.0)).unwrap() / 1e-300,
        1.0,
        3e-16,
    );
    // The cross product is exactly (0, 0, −ε²), and rounds to 0 when taken plainly.
    let e = f64::EPSILON;
    let angle = v(1.0 + e, 1.0, 0.0).angle_to(v(1.0, 1.0 - e, 0.0)).unwrap();
    assert_near(angle / (0.5 * e * e), 1.0, 1e-15);
}

#[test]
fn open_spherical_angles_are_zero() {
    assert_eq!((-Vector3::ZERO).to_spherical(), [0.0; 3]);
    assert_eq!((-Vector3::Z).to_spherical(), [1.0, PI, 0.0]);
    assert_eq!((-Vector3::X).to_spherical(), [1.0, FRAC_PI_2, PI]);
}

#[test]
fn a_vector_without_direction_is_refused() {
    let not_finite = NOT_FINITE.map(|x| (v(0.0, x, 0.0), RotationError::NotFinite));
    for (bad, error) in not_finite
        .into_iter()
        .chain([(Vector3::ZERO, RotationError::ZeroVector)])
    {
        let good = Vector3::X;
        assert_eq!(bad.unit(), Err(error));
        assert_eq!(bad.direction_cosines(), Err(error));
        assert_eq!(good.project_onto(bad), Err(error));
        assert_eq!(good.rotate_about(bad, 1.0), Err(error));
        assert_eq!(Rotation::from_axis_angle(bad, 0.0), Err(error));
        for (a, b) in [(good, bad), (bad, good)] {
            assert_eq!(a.angle_to(b), Err(error));
            assert_eq!(a.slerp(b, 0.5), Err(error));
            assert_eq!(a.slerp_steps(b, 3).unwrap_err(), error);
            assert_eq!(Rotation::between(a, b), Err(error));
        }
    }
    assert!(v(f64::NAN, 0.0, 0.0).norm().is_nan());
}

#[test]
fn between_matches_scipy() {
    for case in list(&vectors("rotations")["between"]) {
        let (from, to) = (vector(&case["from"]), vector(&case["to"]));
        let r = Rotation::between(from, to).unwrap();
        assert_near(r.angle(), number(&case["angle"]), 1e-9);
        assert_vector(r * from.unit().unwrap(), to.unit().unwrap(), 1e-15);
        if !case["q"].is_null() {
            assert_rotation(r, rotation(&case["q"]), 1e-9);
            assert_vector(
                from.slerp(to, number(&case["t"])).unwrap(),
                vector(&case["slerp"]),
                1e-9,
            );
        }
    }
}

#[test]
fn parallel_directions_give_the_identity_and_opposite_ones_a_half_turn() {
    for a in [Vector3::X, Vector3::Y, v(0.0, 0.0, 2.0), v(1.0, -2.0, 3.0)] {
        assert_eq!(Rotation::between(a, a), Ok(Rotation::IDENTITY));
        let (axis, angle) = Rotation::between(a, a * -2.5).unwrap().to_axis_angle();
        assert_near(angle, PI, 5e-16);
        assert_near(axis.dot(a), 0.0, 5e-16);
        let halfway = a.slerp(-a, 0.5).unwrap();
        assert_near(halfway.norm(), 1.0, 3e-16);
        assert_near(halfway.dot(a), 0.0, 1e-15);
    }
    let (a, b) = (v(1.0, 0.7, 0.0), v(-1.0, -0.7, 1e-320));
    assert_vector(Rotation::between(a, b).unwrap() * a, b, 1e-15);
}

#[test]
fn normals_more_than_a_right_angle_apart_are_not_folded() {
    let r = Rotation::between(Vector3::X, v(-1.0, 3f64.sqrt(), 0.0)).unwrap();
    assert_rotation(r, about(Vector3::Z, 120.0), 1e-15);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn spherical_coordinates_round_trip(a in any_vector(), scale in power_of_ten(-300.0, 300.0)) {
        let [radius, polar, azimuth] = (a * scale).to_spherical();
        assert_vector(Vector3::from_spherical(radius, polar, azimuth) / scale, a, 1e-14);
    }

    #[test]
    fn between_reaches_its_target_the_short_way(
        a in any_vector(),
        nudge in any_vector(),
        size in power_of_ten(-20.0, 1.0),
        sign in prop_oneof![Just(1.0), Just(-1.0)],
        scales in prop::array::uniform2(power_of_ten(-300.0, 300.0)),
    ) {
        let (a, b) = (a * scales[0], (a * sign + nudge * size) * scales[1]);
        let r = Rotation::between(a, b).unwrap();
        let (a, b) = (a.unit().unwrap(), b.unit().unwrap());
        assert_vector(r * a, b, 2e-15);
        assert_near(r.angle(), a.cross(b).norm().atan2(a.dot(b)), 2e-15);
    }

    #[test]
    fn turning_about_an_axis_reports_what_does_not_fit(a in any_vector(), axis in any_vector()) {
        for bad in NOT_FINITE {
            prop_assert_eq!(v(a.x, bad, a.z).rotate_about(axis, 1.0), Err(RotationError::NotFinite));
        }
        let longest = a.unit().unwrap() * 1.7e308;
        assert_vector(longest.rotate_about(axis, 3.0).unwrap() / 1.7e308, about(axis, 3f64.to_degrees()) * a.unit().unwrap(), 2e-15);
        prop_assert_eq!(v(1.7e308, 1.7e308, 0.0).rotate_about(Vector3::Z, 0.7), Err(RotationError::Overflow));
    }

    #[test]
    fn turning_follows_rodrigues(a in any_vector(), axis in any_vector(), angle in -20.0..20.0f64) {
        let n = axis / axis.norm();
        let expected = a * angle.cos() + n.cross(a) * angle.sin() + n * (n.dot(a) * (1.0 - angle.cos()));
        assert_vector(a.rotate_about(axis, angle).unwrap(), expected, 1e-14);
    }
}
