//! Rotations to and from quaternions, matrices and axes; random rotations.

use std::f64::consts::{FRAC_PI_2, PI};

use knotsmith::rotation::{
    DualQuaternion, EulerSequence, Pose, Quaternion, Rotation, RotationError, Vector3,
};
use knotsmith_tests::{array, assert_near, list, number, seeded, vectors};
use nalgebra::Matrix3;
use proptest::prelude::*;
use rand::{SeedableRng, rngs::StdRng};

use crate::support::*;

fn diagonal(x: f64, y: f64, z: f64) -> [[f64; 3]; 3] {
    [[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]]
}

/// The rotation after a trip through each representation but Euler angles.
fn round_trips(r: Rotation) -> [Rotation; 7] {
    let (axis, angle) = r.to_axis_angle();
    let [polar, azimuth, turn] = r.to_spherical_axis_angle();
    [
        Rotation::from_axis_angle(axis, angle).unwrap(),
        Rotation::from_spherical_axis_angle(polar, azimuth, turn).unwrap(),
        Rotation::from_rotation_vector(r.to_rotation_vector()),
        Rotation::from_matrix(r.to_matrix()).unwrap(),
        Rotation::from_quaternion(r.to_quaternion() * -3.7).unwrap(),
        DualQuaternion::from(Pose::from(r))
            .to_pose()
            .unwrap()
            .rotation,
        r.to_string().parse().unwrap(),
    ]
}

#[track_caller]
fn assert_round_trips(r: Rotation) {
    assert!(r.to_rotation_vector().norm() <= PI && r.angle() <= PI);
    for back in round_trips(r) {
        assert_rotation(back, r, 1e-14);
        // A small turn keeps its own digits too.
        assert_near(back.angle(), r.angle(), 1e-14 * r.angle());
    }
    for sequence in EulerSequence::ALL {
        assert_rotation(
            Rotation::from_euler(sequence, r.to_euler(sequence)),
            r,
            1e-14,
        );
    }
}

#[test]
fn conversions_match_scipy() {
    for case in list(&vectors("rotations")["conversions"]) {
        let (r, rotvec) = (rotation(&case["q"]), vector(&case["rotvec"]));
        let matrix = [0, 1, 2].map(|row| array(&case["matrix"][row]));
        assert_rotation(Rotation::from_rotation_vector(rotvec), r, 1e-12);
        assert_rotation(Rotation::from_matrix(matrix).unwrap(), r, 1e-12);
        assert_all_near(r.to_matrix().as_flattened(), matrix.as_flattened(), 1e-12);
        assert_vector(r * vector(&case["point"]), vector(&case["moved"]), 1e-12);
        let found = r.to_rotation_vector();
        let sign = if PI - r.angle() < 1e-14 {
            found.dot(rotvec).signum()
        } else {
            1.0
        };
        assert_vector(found * sign, rotvec, 1e-12);
    }
}

#[test]
fn products_match_scipy() {
    for case in list(&vectors("rotations")["products"]) {
        let (a, b) = (rotation(&case["a"]), rotation(&case["b"]));
        assert_rotation(a * b, rotation(&case["ab"]), 1e-12);
        assert_near(a.angle_to(b), number(&case["angle_between"]), 1e-12);
        assert_eq!(a.angle_to(a), 0.0);
    }
}

#[test]
fn the_rotations_of_a_cube_round_trip() {
    for (r, matrix) in cube().zip(cube_matrices()) {
        assert_all_near(r.to_matrix().as_flattened(), matrix.as_flattened(), 3e-16);
        assert_round_trips(r);
    }
}

#[test]
fn half_turn_matrices_are_not_the_identity() {
    assert_eq!(
        Rotation::from_matrix(diagonal(1.0, -1.0, -1.0)),
        Ok(wxyz(0.0, 1.0, 0.0, 0.0))
    );
    let ninths =
        [[-7.0, 4.0, 4.0], [4.0, -1.0, 8.0], [4.0, 8.0, -1.0]].map(|row| row.map(|x| x / 9.0));
    assert_rotation(
        Rotation::from_matrix(ninths).unwrap(),
        wxyz(0.0, 1.0, 2.0, 2.0),
        1e-15,
    );
    let rows = [[-1.0, 0.0, 0.0], [0.0, -0.28, 0.96], [0.0, 0.96, 0.28]];
    assert_rotation(
        Rotation::from_matrix(rows).unwrap(),
        wxyz(0.0, 0.0, 0.6, 0.8),
        1e-15,
    );
}

#[test]
#[expect(clippy::approx_constant, reason = "the matrix is one as printed")]
fn a_printed_matrix_is_accepted() {
    let rows = [
        [0.7071, -0.7071, 0.0],
        [0.7071, 0.7071, 0.0],
        [0.0, 0.0, 1.0],
    ];
    assert_rotation(
        Rotation::from_matrix(rows).unwrap(),
        about(Vector3::Z, 45.0),
        1e-15,
    );
}

#[test]
fn what_is_no_rotation_is_refused() {
    assert_eq!(
        Rotation::from_matrix(diagonal(1.0, 1.0, -1.0)),
        Err(RotationError::Mirror)
    );
    let shear = [[1.0, 0.01, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    for rows in [0.0, 0.3, 1e-300, 1e300]
        .map(|s| diagonal(s, s, s))
        .into_iter()
        .chain([shear])
    {
        assert!(matches!(
            Rotation::from_matrix(rows),
            Err(RotationError::NotOrthogonal { .. })
        ));
    }
    assert_eq!(
        Rotation::from_matrix(diagonal(0.3, 0.3, 0.3))
            .unwrap_err()
            .to_string(),
        "the matrix is not a rotation: its rows are 9.10e-1 from orthonormal, and at most 1e-3 is accepted"
    );
    assert_eq!(
        Rotation::from_quaternion(Quaternion::ZERO),
        Err(RotationError::ZeroQuaternion)
    );
    assert!(Rotation::from_uniform([0.5, 1.5, 0.5]).is_err());
}

#[test]
fn nan_is_an_error_or_stays_nan() {
    let zyx = EulerSequence::INTRINSIC_ZYX;
    for bad in NOT_FINITE {
        let results = [
            Rotation::from_matrix(diagonal(1.0, bad, 1.0)),
            Rotation::from_quaternion(q(1.0, bad, 0.0, 0.0)),
            Rotation::from_axis_angle(Vector3::X, bad),
            Rotation::from_spherical_axis_angle(0.0, bad, 0.0),
            Rotation::try_from_rotation_vector(v(0.0, 0.0, bad)),
            Rotation::try_from_euler(zyx, [0.0, bad, 0.0]),
        ];
        assert_eq!(results, [Err(RotationError::NotFinite); 6]);
        assert!(Rotation::from_uniform([0.0, 0.0, bad]).is_err());

        let r = Rotation::from_rotation_vector(v(bad, 0.0, 0.0));
        assert!(
            !r.is_finite()
                && !Rotation::IDENTITY
                    .slerp(Rotation::IDENTITY, bad)
                    .is_finite()
        );
        assert!(
            [0.0, 0.5, 1.0]
                .iter()
                .all(|&t| !r.slerp(Rotation::IDENTITY, t).is_finite())
        );
        let readings = [
            r.to_rotation_vector().into(),
            r.to_euler(zyx),
            r.to_spherical_axis_angle(),
            (r * Vector3::X).into(),
        ];
        assert!(
            readings.as_flattened().iter().all(|x| x.is_nan()),
            "{readings:?}"
        );
    }
}

#[test]
fn extreme_magnitudes_still_give_rotations() {
    for scale in SCALES.into_iter().chain([TINIEST, 4e307]) {
        let r = Rotation::from_quaternion(q(1.0, 2.0, 2.0, 4.0) * scale).unwrap();
        assert_quaternion(r.to_quaternion(), q(0.2, 0.4, 0.4, 0.8), 3e-16);
        let turn = Rotation::from_axis_angle(v(1.0, 2.0, 2.0) * scale, 1.0).unwrap();
        assert_vector(turn.to_rotation_vector(), v(1.0, 2.0, 2.0) / 3.0, 5e-16);
    }
    for scale in SCALES {
        assert_vector(
            about(Vector3::Z, 90.0) * (Vector3::X * scale) / scale,
            Vector3::Y,
            5e-16,
        );
    }
    let far = Rotation::from_rotation_vector(Vector3::Z * 1e300);
    assert_vector(
        far * Vector3::X,
        v(1e300f64.cos(), 1e300f64.sin(), 0.0),
        1e-15,
    );
    assert!(Rotation::from_rotation_vector(v(f64::MAX, f64::MAX, f64::MAX)).is_finite());
    let subnormal = v(0.0, 6.0, 8.0) * TINIEST;
    assert_eq!(
        Rotation::from_rotation_vector(subnormal).to_rotation_vector(),
        subnormal
    );
}

#[test]
fn small_rotations_are_not_lost() {
    let r = Rotation::from_rotation_vector(v(0.0, 3e-9, 4e-9));
    assert_eq!(r.to_quaternion(), q(1.0, 0.0, 1.5e-9, 2e-9));
    assert_near(
        Rotation::from_matrix(r.to_matrix()).unwrap().angle(),
        5e-9,
        3e-24,
    );
    for angle in [1e-7, 1e-8, 1e-300] {
        let r = Rotation::from_axis_angle(Vector3::Y, angle).unwrap();
        assert_near(Rotation::IDENTITY.angle_to(r) / angle, 1.0, 3e-16);
    }
    assert_eq!(Rotation::IDENTITY.to_rotation_vector(), Vector3::ZERO);
    assert_eq!(Rotation::default().to_axis_angle(), (Vector3::X, 0.0));
}

#[test]
fn angles_agree_with_the_library_arctangent() {
    for half in (0..=20_000).map(|n| f64::from(n) / 20_000.0 * FRAC_PI_2) {
        let (sin, cos) = half.sin_cos();
        let expected = 2.0 * sin.atan2(cos);
        assert_near(
            wxyz(cos, sin, 0.0, 0.0).angle(),
            expected,
            3.0 * (expected.next_up() - expected),
        );
    }
}

#[test]
fn signs_and_orders_are_as_stated() {
    assert_vector(about(Vector3::Z, -270.0) * Vector3::X, Vector3::Y, 5e-16);
    assert_vector(
        wxyz(-0.6, 0.0, 0.8, 0.0).to_rotation_vector(),
        v(0.0, -1.854590436003225, 0.0),
        1e-15,
    );
    let negated = wxyz(-(0.05f64.cos()), 0.0, 0.0, -(0.05f64.sin()));
    assert_vector(negated.to_rotation_vector(), Vector3::Z * 0.1, 1e-16);
    assert_eq!(wxyz(-1.0, 0.0, 0.0, 0.0), Rotation::IDENTITY);

    let numbers = [0.0, 0.0, 0.6, 0.8];
    let turned = |q| Rotation::from_quaternion(q).unwrap() * Vector3::X;
    assert_vector(
        turned(Quaternion::from_xyzw(numbers)),
        v(0.28, 0.96, 0.0),
        3e-16,
    );
    assert_vector(turned(Quaternion::from_wxyz(numbers)), -Vector3::X, 3e-16);
    assert_eq!(Quaternion::from_xyzw(numbers).to_xyzw(), numbers);
}

/// The Kolmogorov–Smirnov distance, times √n, of values that should be uniform on [0, 1].
fn distance_from_uniform(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    let n = values.len() as f64;
    values
        .iter()
        .enumerate()
        .map(|(i, x)| (x - (i as f64 + 0.5) / n).abs())
        .fold(0.0, f64::max)
        * n.sqrt()
}

#[test]
fn random_rotations_are_uniform() {
    // Uniform values exceed this once in a thousand trials.
    const LIMIT: f64 = 1.95;
    let mut rng = StdRng::seed_from_u64(1);
    let draws: Vec<Rotation> = (0..20_000).map(|_| Rotation::random(&mut rng)).collect();
    assert!(
        distance_from_uniform(draws.iter().map(|r| (r.angle() - r.angle().sin()) / PI)) < LIMIT
    );
    for (a, b) in [
        (Vector3::X, Vector3::X),
        (Vector3::Y, Vector3::Z),
        (Vector3::Z, v(0.6, 0.0, 0.8)),
    ] {
        assert!(distance_from_uniform(draws.iter().map(|&r| 0.5 + 0.5 * (r * a).dot(b))) < LIMIT);
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_representation_round_trips(r in prop_oneof![any_rotation(), awkward_rotation()]) {
        assert_round_trips(r);
    }

    #[test]
    fn no_half_turn_is_longer_than_pi(axis in any_vector()) {
        let half_turn = wxyz(0.0, axis.x, axis.y, axis.z).to_rotation_vector();
        let [x, y, z] = half_turn.to_array();
        prop_assert!((x * x + y * y + z * z).sqrt() <= PI);
        assert_vector(half_turn, axis / axis.norm() * PI, 4e-15);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_printed_matrix_gives_its_polar_factor(r in awkward_rotation()) {
        let printed = r.to_matrix().map(|row| row.map(|x| (x * 1e4).trunc() / 1e4));
        // Newton's iteration for the orthogonal factor of the polar decomposition.
        let start = Matrix3::from(printed).transpose();
        let nearest = (0..4).fold(start, |m, _| (m + m.try_inverse().unwrap().transpose()) / 2.0);
        prop_assert!((Matrix3::from(Rotation::from_matrix(printed).unwrap()) - nearest).amax() < 3e-15);
    }

    #[test]
    fn products_apply_the_right_factor_first(a in any_rotation(), b in any_rotation(), p in any_vector()) {
        assert_vector((a * b) * p, a * (b * p), 1e-14);
        assert_vector(a.inverse() * (a * p), p, 1e-14);
    }
}
