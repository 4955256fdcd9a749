//! Absolute orientation.

use std::f64::consts::PI;

use knotsmith::rotation::{AlignError, Pose, Rotation, Similarity, Vector3};
use knotsmith_tests::{assert_near, list, numbers, seeded, vectors};
use nalgebra::Matrix3;
use proptest::prelude::*;

use crate::support::*;

/// The three vectors of the report's appendix H.
const TRIPLE: [Vector3; 3] = [v(3.5, 1.0, 2.3), v(1.5, 2.1, 7.1), v(4.3, -5.8, 1.7)];
const BASIS: [Vector3; 3] = [Vector3::X, Vector3::Y, Vector3::Z];

fn tilt() -> Rotation {
    euler("ZYX", [40.0, -25.0, 110.0])
}

#[test]
fn alignment_matches_scipy() {
    for case in list(&vectors("rotations")["align"]) {
        let (from, to, expected) = (
            vector_list(&case["from"]),
            vector_list(&case["to"]),
            rotation(&case["q"]),
        );
        let found = if case["weights"].is_null() {
            Rotation::align(&from, &to)
        } else {
            Rotation::align_weighted(&from, &to, &numbers(&case["weights"]))
        };
        assert_rotation(found.unwrap(), expected, 1e-10);
        if from.len() == 3 && !case["tag"].as_str().unwrap().starts_with("noisy") {
            let found = Rotation::from_triples(from.try_into().unwrap(), to.try_into().unwrap());
            assert_rotation(found.unwrap(), expected, 1e-10);
        }
    }
}

#[test]
fn half_turns_and_triples_of_unit_volume_are_nothing_special() {
    let half_turns =
        [1e-6, 1e-8, 0.0].map(|gap| Rotation::from_axis_angle(v(1.0, 2.0, 2.0), PI - gap).unwrap());
    let stretched = [Vector3::X * 2.0, Vector3::Y, Vector3::Z * 0.5];
    for r in cube().chain(half_turns) {
        for from in [
            TRIPLE,
            BASIS,
            stretched,
            [Vector3::Y, Vector3::Z, Vector3::X],
        ] {
            let to = from.map(|a| r * a);
            assert_rotation(Rotation::from_triples(from, to).unwrap(), r, 3e-15);
            assert_rotation(Rotation::align(&from, &to).unwrap(), r, 3e-15);
        }
    }
}

#[test]
fn the_closed_form_refuses_what_it_cannot_solve() {
    let flat = [Vector3::X, Vector3::Y, v(1.0, 1.0, 0.0)];
    assert_eq!(
        Rotation::from_triples(flat, flat),
        Err(AlignError::Coplanar)
    );
    assert_eq!(
        Rotation::from_triples([Vector3::ZERO; 3], BASIS),
        Err(AlignError::Coplanar)
    );
    for factor in [-1.0, 2.0, 0.0, 1e300] {
        assert_eq!(
            Rotation::from_triples(TRIPLE, TRIPLE.map(|a| a * factor)),
            Err(AlignError::NotCongruent)
        );
    }
}

#[test]
fn the_answer_is_never_a_mirror() {
    let from = [Vector3::X * 3.0, Vector3::Y * 2.0, Vector3::Z]
        .map(|a| [a, -a])
        .concat();
    let to: Vec<_> = from.iter().map(|a| v(a.x, a.y, -a.z)).collect();
    let pose = Pose::align(&from, &to).unwrap();
    assert_pose(pose, Pose::IDENTITY, 1e-15);
    let residuals = from
        .iter()
        .zip(&to)
        .map(|(&a, &b)| (pose.transform_point(a) - b).norm().powi(2));
    assert_near(residuals.sum(), 8.0, 1e-14);
    assert_near(
        Similarity::align(&from, &to).unwrap().scale,
        24.0 / 28.0,
        1e-15,
    );
}

#[test]
fn input_without_a_unique_answer_is_refused() {
    let line = [0.0, 1.0, 2.0].map(|s| v(s, s, s));
    let rounded_line = [0.1, 0.7, -1.3].map(|s| tilt() * (v(0.3, 0.7, 1.1) * s));
    for flat in [
        line,
        rounded_line,
        [v(0.1, 0.2, 0.3); 3],
        [Vector3::ZERO; 3],
    ] {
        for (from, to) in [
            (flat, TRIPLE),
            (TRIPLE, flat),
            (flat, flat),
            (flat, flat.map(|a| tilt() * a)),
        ] {
            assert_eq!(Rotation::align(&from, &to), Err(AlignError::NotUnique));
            assert_eq!(Pose::align(&from, &to), Err(AlignError::NotUnique));
            assert_eq!(Similarity::align(&from, &to), Err(AlignError::NotUnique));
        }
    }
    assert_eq!(Rotation::align(&[], &[]), Err(AlignError::NotUnique));
    assert_eq!(
        Pose::align(&BASIS[..2], &BASIS[..2]),
        Err(AlignError::NotUnique)
    );
    assert_eq!(
        Rotation::align(&BASIS, &BASIS.map(|a| tilt() * -a)),
        Err(AlignError::NotUnique)
    );
    for weights in [[0.0; 3], [0.0, 1.0, 0.0]] {
        assert_eq!(
            Rotation::align_weighted(&BASIS, &BASIS, &weights),
            Err(AlignError::NotUnique)
        );
        assert_eq!(
            Pose::align_weighted(&BASIS, &BASIS, &weights),
            Err(AlignError::NotUnique)
        );
    }

    let far_line: Vec<_> = (0..20_000)
        .map(|n| v(4e5, 5e6, 30.0) + v(0.3, 0.7, 0.1) * (f64::from(n) * 1e-3))
        .collect();
    let turned: Vec<_> = far_line.iter().map(|&a| tilt() * a).collect();
    assert_eq!(Pose::align(&far_line, &turned), Err(AlignError::NotUnique));
}

#[test]
fn bad_input_is_named() {
    let message = |to: &[Vector3], weights: &[f64]| {
        Rotation::align_weighted(&BASIS, to, weights)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        message(&BASIS[..2], &[1.0; 3]),
        "expected 3 targets, one for each vector, found 2"
    );
    assert_eq!(
        message(&BASIS, &[1.0; 4]),
        "expected 3 weights, one for each pair, found 4"
    );
    assert_eq!(
        message(&BASIS, &[1.0, -2.0, 1.0]),
        "the weight at index 1 is -2.0; it must be finite and not negative"
    );
    for bad in NOT_FINITE {
        assert!(message(&BASIS, &[bad; 3]).starts_with("the weight at index 0"));
        let to = [Vector3::X, Vector3::Y, v(bad, 0.0, 0.0)];
        assert_eq!(
            message(&to, &[1.0; 3]),
            "the pair at index 2 holds NaN or infinity"
        );
    }
}

#[test]
fn any_magnitude_aligns() {
    let turned = TRIPLE.map(|a| tilt() * a);
    for from_scale in SCALES {
        let from = TRIPLE.map(|a| a * from_scale);
        assert_rotation(
            Rotation::from_triples(from, turned.map(|b| b * from_scale)).unwrap(),
            tilt(),
            3e-15,
        );
        for to_scale in SCALES {
            let to = turned.map(|b| b * to_scale);
            assert_rotation(
                Rotation::align_weighted(&from, &to, &[to_scale; 3]).unwrap(),
                tilt(),
                3e-15,
            );
            let ratio = to_scale / from_scale;
            match Similarity::align(&from, &to) {
                Ok(fit) => assert_near(fit.scale / ratio, 1.0, 2e-15),
                Err(error) => assert!(error == AlignError::OutOfRange && !ratio.is_normal()),
            }
        }
    }
    let [from, to] =
        [BASIS, [Vector3::Y, Vector3::Z, Vector3::X]].map(|set| set.map(|a| a * TINIEST));
    assert_rotation(
        Rotation::align(&from, &to).unwrap(),
        wxyz(1.0, 1.0, 1.0, 1.0),
        2e-15,
    );
}

#[test]
fn weights_may_differ_enormously() {
    let to = TRIPLE.map(|a| tilt() * a);
    assert_rotation(
        Rotation::align_weighted(&TRIPLE, &to, &[1e16, 1.0, 0.0]).unwrap(),
        tilt(),
        1e-14,
    );
    let with_outlier = [to[0], to[1], v(1e300, 0.0, 0.0)];
    assert_rotation(
        Rotation::align_weighted(&TRIPLE, &with_outlier, &[1.0, 1.0, 0.0]).unwrap(),
        tilt(),
        3e-15,
    );
}

#[test]
fn thin_and_distant_sets_keep_their_accuracy() {
    let truth = Pose::new(tilt(), v(1.0, 2.0, 3.0));
    let fit = |points: Vec<Vector3>| {
        let moved: Vec<_> = points.iter().map(|&p| truth.transform_point(p)).collect();
        Pose::align(&points, &moved).unwrap().rotation
    };
    let helix = |radius: f64| {
        (0..50)
            .map(f64::from)
            .map(move |s| v(0.6, 0.0, 0.8) * (s / 50.0) + v(s.cos(), s.sin(), 0.0) * radius)
    };
    // Rounding of 4e-16 across a thickness of 1e-8, and of 1e-9 across one of 1.
    assert_rotation(fit(helix(1e-8).collect()), tilt(), 4e-8);
    assert_rotation(
        fit(helix(1.0).map(|p| p + v(4e5, 5e6, 30.0)).collect()),
        tilt(),
        1e-9,
    );
}

/// Umeyama's solution, by nalgebra's singular value decomposition.
fn by_svd(pairs: &[(Vector3, Vector3, f64)]) -> Similarity {
    let total: f64 = pairs.iter().map(|p| p.2).sum();
    let from_mean = pairs.iter().map(|p| p.0 * p.2).sum::<Vector3>() / total;
    let to_mean = pairs.iter().map(|p| p.1 * p.2).sum::<Vector3>() / total;
    let column = nalgebra::Vector3::<f64>::from;
    let covariance: Matrix3<f64> = pairs
        .iter()
        .map(|p| column(p.1 - to_mean) * column(p.0 - from_mean).transpose() * p.2)
        .sum();
    let svd = covariance.svd(true, true);
    let (u, v_t) = (svd.u.unwrap(), svd.v_t.unwrap());
    let signs = column(v(1.0, 1.0, (u * v_t).determinant().signum()));
    let rotation = Rotation::try_from(u * Matrix3::from_diagonal(&signs) * v_t).unwrap();
    let spread: f64 = pairs
        .iter()
        .map(|p| (p.0 - from_mean).norm().powi(2) * p.2)
        .sum();
    let scale = svd.singular_values.dot(&signs) / spread;
    Similarity {
        scale,
        rotation,
        translation: to_mean - rotation * from_mean * scale,
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn unrelated_points_align_as_by_svd(pairs in prop::collection::vec((any_vector(), any_vector(), 0.1..3.0), 3..12)) {
        let (from, to, weights): (Vec<_>, Vec<_>, Vec<_>) = pairs.iter().copied().collect();
        let (found, expected) = (Similarity::align_weighted(&from, &to, &weights).unwrap(), by_svd(&pairs));
        assert_rotation(found.rotation, expected.rotation, 1e-10);
        assert_near(found.scale, expected.scale, 1e-10);
        assert_vector(found.transform_point(from[0]), expected.transform_point(from[0]), 1e-9);
        prop_assert_eq!(Pose::align_weighted(&from, &to, &weights).unwrap().rotation, found.rotation);
    }

    #[test]
    fn exact_motions_are_recovered(r in awkward_rotation(), frame in any_rotation(), shift in any_vector(), stretch in power_of_ten(-17.0, 0.0)) {
        // Three nearly equal singular values are the hardest case for the dominant axis.
        let from = [Vector3::X * (1.0 + stretch), Vector3::Y, Vector3::Z].map(|a| frame * a);
        assert_rotation(Rotation::align(&from, &from.map(|a| r * a)).unwrap(), r, 1e-14);
        assert_rotation(Rotation::from_triples(from, from.map(|a| r * a)).unwrap(), r, 1e-14);
        assert_pose(Pose::align(&from, &from.map(|a| r * a + shift)).unwrap(), Pose::new(r, shift), 1e-14);
    }
}
