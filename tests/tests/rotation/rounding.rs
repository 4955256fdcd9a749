//! Inputs that are right but for rounding, and the signs of quaternions.

use knotsmith::linkage::{LinkageError, RationalMotion};
use knotsmith::rotation::{
    DualQuaternion, OrientationSpline, Pose, PoseSpline, Rotation, RotationBSpline, Vector3,
};
use knotsmith::spline::Fit;
use knotsmith::{Degree, NonUniformBSpline};
use knotsmith_tests::seeded;
use proptest::prelude::*;
use std::f64::consts::{FRAC_PI_2, PI};

use crate::curves::*;
use crate::support::*;

#[test]
fn a_joint_printed_to_eight_decimals_is_accepted_and_a_fine_screw_is_not() {
    let joint = |slide: f64| {
        let study = [
            1.5,
            0.28571429,
            0.42857143,
            0.85714286,
            slide,
            0.0,
            0.00857143,
            -0.00428571,
        ];
        RationalMotion::new(&[DualQuaternion::from_study(study)])
    };
    let exact = DualQuaternion::from_joint_axis(v(2.0, 3.0, 6.0) / 7.0, v(0.01, 0.0, 0.0), 1.5);
    let expected = RationalMotion::new(&[exact]).unwrap().pose(0.7);
    assert_pose(joint(0.0).unwrap().pose(0.7), expected, 1e-7);
    assert!(matches!(joint(5e-8), Err(LinkageError::NotRevolute { .. })));
}

#[test]
fn every_half_turn_goes_the_same_way() {
    let rate = |from, to| {
        OrientationSpline::new(&[0.0, 2.0], &[from, to])
            .unwrap()
            .rate(1.0)
    };
    for degrees in (-720..=3600).step_by(10).map(f64::from) {
        for axis in [Vector3::X, Vector3::Y, Vector3::Z, v(0.0, 0.6, -0.8)] {
            let (from, to) = (about(axis, degrees), about(axis, degrees + 180.0));
            assert_vector(rate(from, to), axis * FRAC_PI_2, 1e-13);
            assert_vector(rate(to, negated(from)), axis * FRAC_PI_2, 1e-13);
            let spin = RotationBSpline::open(Degree::<1>, [to, from], 0.0, 2.0).unwrap();
            assert_vector(spin.state(1.0).rate, axis * FRAC_PI_2, 1e-13);
            if degrees <= 720.0 {
                let halfway = about(axis, degrees + 90.0);
                assert_rotation(from.slerp(to, 0.5), halfway, 1e-13);
                assert_rotation(
                    Pose::from(from).sclerp(to.into(), 0.5).rotation,
                    halfway,
                    1e-13,
                );
            }
        }
    }
    let past = exp(PI + 1e-13, 0.0, 0.0);
    assert_vector(
        rate(Rotation::IDENTITY, past),
        Vector3::X * -FRAC_PI_2,
        1e-12,
    );
}

#[test]
fn continuous_signs_keep_a_quaternion_from_jumping_at_a_knot() {
    let stored = |r: Rotation| {
        if r.to_quaternion().w < 0.0 {
            negated(r)
        } else {
            r
        }
    };
    let given = [130.0, 160.0, 190.0, 220.0, 250.0].map(|d| stored(about(Vector3::Y, d)));
    let mut controls = given;
    Rotation::make_signs_continuous(&mut controls);
    assert_eq!(controls, given);
    let spline = RotationBSpline::open(Degree::<2>, controls, 0.0, 0.5).unwrap();
    for t in [1.0 - 1e-9, 1.0] {
        assert_quaternion(
            spline.eval(t).to_quaternion(),
            q(-0.21644, 0.0, 0.97630, 0.0),
            1e-5,
        );
    }

    Rotation::make_signs_continuous(&mut []);
    let mut broken = [given[0], exp(f64::NAN, 0.0, 0.0), negated(given[1])];
    Rotation::make_signs_continuous(&mut broken);
    assert_eq!(broken[2].to_quaternion(), given[1].to_quaternion());
}

#[test]
fn parts_made_on_the_same_times_are_joined() {
    let times: Vec<_> = (0..=40).map(|i| 1.7 * (f64::from(i) / 40.0)).collect();
    let points: Vec<_> = times.iter().map(|&t| Vector3::Y * t).collect();
    let fit = Fit::new(&times, &points).clamped(Degree::<3>, 8).unwrap();
    let path =
        NonUniformBSpline::new(Degree, fit.points().to_vec(), fit.knots().collect()).unwrap();
    let still = |times: &[f64]| {
        OrientationSpline::new(times, &vec![Rotation::IDENTITY; times.len()]).unwrap()
    };
    let spline = PoseSpline::from_parts(path.clone(), still(&times)).unwrap();
    assert_eq!(spline.domain(), (0.0, 1.7));
    assert_vector(spline.eval(1.7).translation, Vector3::Y * 1.7, 1e-14);
    assert!(PoseSpline::from_parts(path, still(&[0.0, 1.7 + 1e-14])).is_err());
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_sign_jumps_after_the_controls_are_made_continuous(
        steps in prop::collection::vec((prop_oneof![any_rotation(), any_vector().prop_map(|axis| about(axis, 180.0))], any::<bool>()), 5..12),
    ) {
        let mut reached = Rotation::IDENTITY;
        let mut controls: Vec<_> = steps.into_iter().map(|(step, flip)| {
            reached *= step;
            if flip { negated(reached) } else { reached }
        }).collect();
        Rotation::make_signs_continuous(&mut controls);
        let spline = RotationBSpline::open(Degree::<3>, &controls, 0.0, 1.0).unwrap();
        for knot in (1..controls.len() - 3).map(|i| i as f64) {
            let [before, after] = [knot.next_down(), knot].map(|t| spline.eval(t).to_quaternion());
            assert_quaternion(before, after, 1e-13);
            assert_quaternion(spline.state(knot).orientation.to_quaternion(), after, 1e-13);
        }
    }
}
