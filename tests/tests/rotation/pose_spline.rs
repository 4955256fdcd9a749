//! The spline through poses.

use knotsmith::rotation::{OrientationSpline, Pose, PoseSpline, PoseState, Rotation, Vector3};
use knotsmith::spline::{Ends, SplineError};
use knotsmith::{Degree, NonUniformBSpline};

use crate::curves::*;
use crate::support::*;

fn keyframes(count: usize) -> (Vec<f64>, Vec<Pose>) {
    let mut draw = Draw::new(count as u64);
    let rotations = draw.rotations(count).into_iter();
    let poses = rotations.map(|r| Pose::new(r, draw.vector(5.0))).collect();
    (draw.times(count, 0.5, 2.0), poses)
}

#[test]
fn it_meets_its_poses_and_its_derivatives_match_differences() {
    for count in 2..10 {
        let (times, poses) = keyframes(count);
        let spline = PoseSpline::new(&times, &poses).unwrap();
        for (&t, &pose) in times.iter().zip(&poses) {
            assert_pose(spline.eval(t), pose, 1e-13);
            assert_pose(spline.state(t).pose(), pose, 1e-13);
        }
        for t in times[1..].iter().map(|t| t - 0.2) {
            let (now, at) = (spline.state(t), |dt| spline.state(t + dt));
            assert_vector(now.velocity, slope(|dt| at(dt).position), 1e-8);
            assert_vector(now.acceleration, slope(|dt| at(dt).velocity), 1e-8);
            assert_derivatives(|t| spline.state(t).angular, t);
        }
    }
}

#[test]
fn a_body_on_a_circle_moves_ahead_and_is_pulled_to_its_left() {
    let times: Vec<_> = (0..200).map(|i| f64::from(i) * 0.01).collect();
    let pose = |&t: &f64| Pose::new(exp(0.0, 0.0, t), v(t.sin(), -t.cos(), 0.0) * 2.0);
    let spline = PoseSpline::new(&times, &times.iter().map(pose).collect::<Vec<_>>()).unwrap();
    let state = spline.state(1.003);
    assert_vector(state.body_velocity(), v(2.0, 0.0, 0.0), 1e-7);
    assert_vector(state.body_acceleration(), v(0.0, 2.0, 0.0), 1e-4);
    assert_vector(state.angular.rate, Vector3::Z, 1e-12);
    assert!((spline.position().curvature(1.003) - 0.5).abs() < 1e-5);
}

#[test]
fn the_error_away_from_the_ends_falls_with_the_fourth_power_of_the_step() {
    let truth = |t: f64| {
        Pose::new(
            exp(t.sin(), 0.5 * t, (2.0 * t).cos()),
            v(t.cos(), t.exp(), t),
        )
    };
    let errors = |steps: u32| {
        let times: Vec<_> = (0..=4 * steps)
            .map(|i| f64::from(i) / f64::from(steps))
            .collect();
        let poses: Vec<_> = times.iter().map(|&t| truth(t)).collect();
        let spline = PoseSpline::new(&times, &poses).unwrap();
        let misses = (0..997)
            .map(|i| 1.5 + f64::from(i) / 997.0)
            .map(|t| truth(t).inverse() * spline.eval(t));
        misses.fold([0.0; 2], |[a, b], miss| {
            [miss.rotation.angle().max(a), miss.translation.norm().max(b)]
        })
    };
    for (coarse, fine) in errors(16).into_iter().zip(errors(32)) {
        assert!((15.0..17.0).contains(&(coarse / fine)), "{coarse} {fine}");
    }
}

#[test]
fn batches_agree_with_single_calls() {
    let (times, poses) = keyframes(20);
    let spline = PoseSpline::new(&times, &poses).unwrap();
    let sorted = (-20..300).map(|i| f64::from(i) * 0.1);
    let at: Vec<_> = sorted
        .clone()
        .chain(sorted.map(|t| t * 77.7 % 25.0))
        .collect();
    let (mut poses, mut states) = (
        vec![Pose::IDENTITY; at.len()],
        vec![PoseState::default(); at.len()],
    );
    spline.eval_into(&at, &mut poses).unwrap();
    spline.states_into(&at, &mut states).unwrap();
    for ((&t, pose), state) in at.iter().zip(poses).zip(states) {
        let single = spline.state(t);
        assert_pose(pose, spline.eval(t), 1e-13);
        assert_pose(state.pose(), pose, 1e-13);
        assert_vector(state.velocity, single.velocity, 1e-12);
        assert_vector(state.acceleration, single.acceleration, 1e-12);
        assert_eq!(state.angular, single.angular);
    }
    assert!(spline.eval_into(&at, &mut []).is_err());
    assert!(spline.try_state(-1.0).is_err());
    assert!(!spline.eval(f64::NAN).is_finite());
}

#[test]
fn parts_must_share_a_domain_and_are_held_together() {
    let points = [Vector3::ZERO, Vector3::X, Vector3::ZERO];
    let lap =
        NonUniformBSpline::interpolate(Degree, &[0.0, 1.0, 2.0], &points, Ends::Periodic).unwrap();
    let turn = |end| {
        OrientationSpline::new(&[0.0, end], &[Rotation::IDENTITY, exp(1.0, 0.0, 0.0)]).unwrap()
    };
    let spline = PoseSpline::from_parts(lap.clone(), turn(2.0)).unwrap();
    assert_eq!(spline.state(3.0), spline.state(2.0));
    let error = PoseSpline::from_parts(lap, turn(3.0)).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the position runs from time 0.0 to 2.0, but the orientation from 0.0 to 3.0"
    );
}

#[test]
fn errors_name_the_keyframe() {
    let (times, mut poses) = keyframes(5);
    let error = |poses: &[Pose]| PoseSpline::new(&times, poses).unwrap_err();
    assert_eq!(
        error(&poses[1..]).to_string(),
        "expected 5 poses, one for each time, found 4"
    );
    poses[3].rotation = exp(f64::NAN, 0.0, 0.0);
    assert_eq!(error(&poses), SplineError::BadRotation { index: 3 });
    poses[2].translation.y = f64::INFINITY;
    assert!(matches!(
        error(&poses),
        SplineError::BadPoint {
            index: 2,
            axis: 1,
            ..
        }
    ));
}
