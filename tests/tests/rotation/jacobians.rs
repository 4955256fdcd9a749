//! The Jacobians of splines by their controls, against central differences.

use std::f64::consts::PI;

use knotsmith::rotation::{Rotation, RotationBSpline, Vector3};
use knotsmith::{BSpline, Degree, DegreeMarker};

use crate::support::{assert_rotation, assert_vector, v};

/// Differences over this step are off by its square, and by rounding over it: 10⁻⁹ in all.
const STEP: f64 = 1e-6;
const SPACING: f64 = 0.7;

/// Controls that are `angle` apart, about axes that keep changing.
fn controls(count: usize, angle: f64) -> Vec<Rotation> {
    let mut rotation = Rotation::from_rotation_vector(v(0.4, -1.1, 2.0));
    let next = |i: usize| {
        let x = i as f64;
        let axis = v((1.3 * x).sin(), (2.1 * x).cos(), 0.4 - (0.7 * x).sin());
        rotation *= Rotation::from_axis_angle(axis, angle).unwrap();
        rotation
    };
    (0..count).map(next).collect()
}

fn check<K: DegreeMarker>(degree: K) {
    for angle in [0.0, 1e-200, 1e-9, 1e-4, 0.3, 2.0, PI - 1e-4] {
        let controls = controls(K::DEGREE + 3, angle);
        let spline = RotationBSpline::open(degree, controls.clone(), 5.0, SPACING).unwrap();
        for t in [4.0, 5.2, 5.0 + SPACING, 6.9, 9.0] {
            let (jacobians, state) = (spline.jacobians(t), spline.state(t));
            assert_eq!(jacobians.controls().len(), K::DEGREE + 1);
            assert_rotation(jacobians.state().orientation, state.orientation, 1e-14);
            assert_vector(jacobians.state().rate, state.rate, 1e-13);
            assert_vector(jacobians.state().acceleration, state.acceleration, 1e-13);
            for i in 0..controls.len() {
                for (column, axis) in [Vector3::X, Vector3::Y, Vector3::Z].into_iter().enumerate() {
                    let [before, after] = [-STEP, STEP].map(|by| {
                        let mut moved = controls.clone();
                        moved[i] *= Rotation::from_rotation_vector(axis * by);
                        RotationBSpline::open(degree, moved, 5.0, SPACING)
                            .unwrap()
                            .state(t)
                    });
                    let turn = before.orientation.inverse() * after.orientation;
                    for (rows, change) in [
                        (jacobians.orientation(i), turn.to_rotation_vector()),
                        (jacobians.rate(i), after.rate - before.rate),
                        (
                            jacobians.acceleration(i),
                            after.acceleration - before.acceleration,
                        ),
                    ] {
                        let found = rows.map(|row| row[column]).into();
                        assert_vector(found, change / (2.0 * STEP), 2e-8);
                    }
                }
            }
        }
    }
}

#[test]
fn rotations_match_central_differences_at_every_degree() {
    check(Degree::<0>);
    check(Degree::<1>);
    check(Degree::<2>);
    check(Degree::<3>);
    check(Degree::<4>);
    check(Degree::<5>);
    check(Degree::<6>);
    check(Degree::<7>);
}

#[test]
fn nan_gives_nan_and_the_result_outlives_the_spline() {
    let jacobians = {
        let controls = controls(5, 0.3);
        let spline = RotationBSpline::open(Degree::<3>, &controls, 0.0, 1.0).unwrap();
        spline.jacobians(f64::NAN)
    };
    for i in jacobians.controls() {
        assert!(jacobians.rate(i).as_flattened().iter().all(|x| x.is_nan()));
    }
    assert_eq!(jacobians.orientation(usize::MAX), [[0.0; 3]; 3]);
}

#[test]
fn a_position_moves_by_its_control_points_weight() {
    for make in [BSpline::open, BSpline::clamped, BSpline::periodic] {
        for (i, t) in (0..6).flat_map(|i| [0.1, 1.0, 2.0, 3.9].map(|t| (i, t))) {
            let mut points = [0.0; 6];
            points[i] = 1.0;
            let path = make(Degree::<3>, points, 0.0, SPACING).unwrap();
            for (order, expected) in path.derivatives::<3>(t).into_iter().enumerate() {
                let weights = path.weights(t, order);
                assert!((weights.weight(i) - expected).abs() < 1e-13);
                assert!(expected == 0.0 || weights.controls().any(|acting| acting % 6 == i));
            }
        }
    }
}
