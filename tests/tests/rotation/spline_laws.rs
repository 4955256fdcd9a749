//! Laws that need no reference value: curves of rotations and poses follow time and space.

use knotsmith::rotation::{
    OrientationSpline, OrientationState, Pose, PoseSpline, PoseState, Rotation, RotationBSpline,
    Vector3,
};
use knotsmith::spline::Fit;
use knotsmith::{Degree, NonUniformBSpline};
use knotsmith_tests::inputs::{EPOCH, MAP, decades, exact_beside, waypoints};
use knotsmith_tests::seeded;
use proptest::prelude::*;

use crate::curves::negated;
use crate::laws::any_turn;
use crate::support::*;

fn each<T: Copy, U>(items: &[T], map: impl FnMut(T) -> U) -> Vec<U> {
    items.iter().copied().map(map).collect()
}

fn reversed<T: Copy>(items: &[T]) -> Vec<T> {
    items.iter().rev().copied().collect()
}

fn chain(turns: impl IntoIterator<Item = Rotation>) -> Vec<Rotation> {
    let step = |reached: &mut Rotation, turn| {
        *reached *= turn;
        Some(*reached)
    };
    turns.into_iter().scan(Rotation::IDENTITY, step).collect()
}

/// A body's times and poses. Its speeds are bounded, so it moves little in a short step.
fn any_recording() -> impl Strategy<Value = (Vec<f64>, Vec<Pose>)> {
    waypoints().prop_map(|(times, points)| {
        let times = each(&times, |t| exact_beside(EPOCH, t));
        let steps = || times.windows(2).map(|pair| pair[1] - pair[0]);
        let longest = steps().fold(0.0, f64::max);
        let moves = points.windows(2).zip(steps());
        let moves = moves.map(|(p, step)| (Vector3::from(p[1]) - p[0].into()) * (step / longest));
        let mut poses = vec![Pose::IDENTITY];
        for step in moves {
            poses.push(
                poses[poses.len() - 1] * Pose::new(Rotation::from_rotation_vector(step), step),
            );
        }
        (times, poses)
    })
}

/// Compares states whose clocks differ: `second` of the first's units make one of the other's.
#[track_caller]
fn assert_state(found: OrientationState, expected: OrientationState, second: f64, tolerance: f64) {
    assert_rotation(found.orientation, expected.orientation, tolerance);
    let (rate, acceleration) = (expected.rate, expected.acceleration);
    assert_vector(found.rate * second, rate, tolerance * (1.0 + rate.norm()));
    let size = 1.0 + acceleration.norm();
    assert_vector(
        found.acceleration * second * second,
        acceleration,
        tolerance * size,
    );
}

fn turned(frame: Rotation, mut state: OrientationState) -> OrientationState {
    state.orientation = frame * state.orientation;
    state
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_pose_spline_follows_time_and_space((times, poses) in any_recording(), frame in any_rotation(), share in 0.0..1.0_f64) {
        let spline = PoseSpline::new(&times, &poses).unwrap();
        let mut met = vec![Pose::IDENTITY; times.len()];
        spline.eval_into(&times, &mut met).unwrap();
        for (found, &pose) in met.into_iter().zip(&poses) {
            assert_pose(found, pose, 1e-10);
        }
        let t = exact_beside(EPOCH, share * spline.domain().1);
        let (state, mut batch) = (spline.state(t), [PoseState::default()]);
        spline.states_into(&[t], &mut batch).unwrap();
        assert_pose(batch[0].pose(), spline.eval(t), 1e-10);
        assert_state(batch[0].angular, state.angular, 1.0, 1e-12);
        assert_vector(spline.orientation().rate(t), state.angular.rate, 1e-10);

        let stamped = PoseSpline::new(&each(&times, |t| t + EPOCH), &poses).unwrap();
        assert_pose(stamped.eval(t + EPOCH), state.pose(), 1e-10);
        let slow = PoseSpline::new(&each(&times, |t| 1000.0 * t), &poses).unwrap().state(1000.0 * t);
        assert_state(slow.angular, state.angular, 1000.0, 1e-7);
        assert_vector(slow.position, state.position, 1e-8 * (1.0 + state.position.norm()));

        let turn = PoseSpline::new(&times, &each(&poses, |pose| Pose::from(frame) * pose)).unwrap().state(t);
        assert_state(turn.angular, turned(frame, state.angular), 1.0, 1e-7);
        assert_vector(turn.body_velocity(), state.body_velocity(), 1e-7 * (1.0 + state.velocity.norm()));
        // The same rounded positions, at the origin and on a map.
        let place = |origin: Vector3| {
            let rounded = |p: Vector3| (p + MAP.into()) - MAP.into();
            let poses = each(&poses, |pose| Pose::new(pose.rotation, rounded(pose.translation) + origin));
            PoseSpline::new(&times, &poses).unwrap().eval(t).translation - origin
        };
        assert_vector(place(MAP.into()), place(Vector3::ZERO), 1e-7);
    }

    #[test]
    fn keyframes_and_controls_follow_the_frame_whatever_their_signs(
        turns in prop::collection::vec(any_turn(), 4..10), frame in any_rotation(), share in 0.0..1.0_f64, second in decades(-3.0, 3.0),
    ) {
        let keys = chain(turns);
        let mut flip = false;
        let others = each(&keys, |key| {
            flip = !flip;
            frame * if flip { negated(key) } else { key }
        });
        let through = |keys: &[Rotation], second: f64| {
            let times: Vec<_> = (0..keys.len()).map(|i| i as f64 * second).collect();
            let builder = OrientationSpline::builder(&times, keys).start_rate(Vector3::X / second);
            builder.end_rate(Vector3::ZERO).build().unwrap().state(share * times[keys.len() - 1])
        };
        assert_state(through(&others, second), turned(frame, through(&keys, 1.0)), second, 1e-10);

        let t = exact_beside(EPOCH, share * (keys.len() - 3) as f64);
        let near = |keys, start, spacing| RotationBSpline::open(Degree::<3>, keys, start, spacing).unwrap();
        let expected = near(&keys, 0.0, 1.0).state(t);
        assert_state(near(&others, 0.0, second).state(t * second), turned(frame, expected), second, 1e-10);
        assert_state(near(&keys, EPOCH, 1.0).state(EPOCH + t), expected, 1.0, 1e-12);
    }

    /// Each piece is measured from its first rotation, so only a turn about one axis has this law.
    #[test]
    fn curves_about_one_axis_run_backwards((times, poses) in any_recording(), axis in any_vector(), share in 0.0..1.0_f64) {
        let turns = poses.windows(2).map(|pair| about(axis, 50.0 * (pair[1].translation - pair[0].translation).x));
        let keys = chain([Rotation::IDENTITY].into_iter().chain(turns));
        let poses: Vec<_> = keys.iter().zip(poses).map(|(&key, pose)| Pose::new(key, pose.translation)).collect();
        let t = share * times[times.len() - 1];
        let there = PoseSpline::new(&times, &poses).unwrap().state(t);
        let back = PoseSpline::new(&reversed(&each(&times, |t| -t)), &reversed(&poses)).unwrap().state(-t);
        assert_state(back.angular, there.angular, -1.0, 1e-7);
        assert_vector(back.position, there.position, 1e-8 * (1.0 + there.position.norm()));
        if let Ok(there) = RotationBSpline::open(Degree::<3>, &keys, 0.0, 1.0) {
            let end = there.domain().1;
            let back = RotationBSpline::open(Degree::<3>, reversed(&keys), -end, 1.0).unwrap();
            assert_state(back.state(-share * end), there.state(share * end), -1.0, 1e-11);
        }
    }

    #[test]
    fn parts_made_on_the_same_times_fit_together(
        start in prop_oneof![Just(0.0), -9.0..9.0, Just(EPOCH)], duration in decades(-1.0, 3.0), count in 4..30_usize,
    ) {
        let times: Vec<_> = (0..=60).map(|i| start + duration * (f64::from(i) / 60.0)).collect();
        let points = each(&times, |t| Vector3::Y * (t - start));
        let fit = Fit::new(&times, &points).clamped(Degree::<3>, count).unwrap();
        let path = NonUniformBSpline::new(Degree, fit.points().to_vec(), fit.knots().collect()).unwrap();
        let still = OrientationSpline::new(&times, &[Rotation::IDENTITY; 61]).unwrap();
        let spline = PoseSpline::from_parts(path, still).unwrap();
        assert_vector(spline.try_eval(times[60]).unwrap().translation, points[60], 1e-6);
    }
}
