//! The choice that keeps pose and orientation splines from swinging.

use knotsmith::rotation::{OrientationSpline, Pose, PoseSpline, Rotation, Swing, Vector3};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// A pose on a wobbling helix.
fn along(s: f64) -> Pose {
    let turn = Vector3::new(0.3 * s.sin(), 0.4 * s, (0.7 * s).cos());
    let position = Vector3::new(s.cos(), s.sin(), 0.2 * s);
    Pose::new(Rotation::from_rotation_vector(turn), position)
}

/// Poses taken at an even pace, with noise and rests, and stamped when they arrive.
fn stamped_on_arrival(random: &mut StdRng) -> (Vec<f64>, Vec<Pose>) {
    let (pace, burst) = (
        random.random_range(0.01..0.9),
        10_f64.powf(random.random_range(-6.0..-1.0)),
    );
    let (mut times, mut poses, mut s, mut held_until) = (Vec::new(), Vec::new(), 0.0, 0.0);
    for index in 0..random.random_range(2..40) {
        if random.random_bool(0.15) {
            held_until = f64::from(index + random.random_range(1..8));
        }
        let earliest = times.last().map_or(0.0, |last| last + burst);
        times.push(f64::from(index).max(held_until).max(earliest));
        s += pace * f64::from(random.random_bool(0.9)) * random.random_range(0.9..1.1);
        poses.push(along(s));
    }
    (times, poses)
}

/// How far `to` is from `from`, in position and as a rotation vector.
fn offsets(from: Pose, to: Pose) -> [Vector3; 2] {
    let turn = (from.rotation.inverse() * to.rotation).to_rotation_vector();
    [to.translation - from.translation, turn]
}

/// The farthest that a span is from its chord, in position and in rotation, by sampling.
fn strays(spline: &PoseSpline, times: &[f64], poses: &[Pose], span: usize) -> [f64; 2] {
    let chords = offsets(poses[span], poses[span + 1]);
    [0, 1].map(|part| {
        let stray = |u: f64| {
            let pose = spline.eval(times[span] + u * (times[span + 1] - times[span]));
            let steady = match part {
                0 => Pose::new(pose.rotation, poses[span].translation + chords[0] * u),
                _ => Pose::new(
                    poses[span].rotation * Rotation::from_rotation_vector(chords[1] * u),
                    pose.translation,
                ),
            };
            offsets(steady, pose)[part].norm()
        };
        (0..=24)
            .map(|k| stray(f64::from(k) / 24.0))
            .fold(0.0, f64::max)
    })
}

#[test]
fn stalls_and_bursts_leave_the_curve_within_its_allowance() {
    let (mut random, mut limited) = (StdRng::seed_from_u64(15), 0);
    for _ in 0..150 {
        let (times, poses) = stamped_on_arrival(&mut random);
        let spline = PoseSpline::with_limited_swings(&times, &poses).unwrap();
        limited += usize::from(!spline.position_swings().is_empty());
        let chords: Vec<_> = poses.windows(2).map(|p| offsets(p[0], p[1])).collect();
        for span in 0..chords.len() {
            for (part, stray) in strays(&spline, &times, &poses, span)
                .into_iter()
                .enumerate()
            {
                let halved =
                    |j: usize| chords[j][part].norm() / 2_f64.powi(j.abs_diff(span) as i32);
                let allowance = (0..chords.len()).map(halved).fold(0.0, f64::max);
                assert!(
                    stray <= allowance + 1e-8,
                    "{stray} > {allowance} in {span} of {times:?}"
                );
            }
        }
        // Unchanged spans keep the rounding of the plain spline, whose control points lie far out.
        let plain = PoseSpline::new(&times, &poses).unwrap();
        let reach = plain
            .position()
            .points()
            .iter()
            .fold(1.0, |reach, p| p.norm().max(reach));
        for (&t, &pose) in times.iter().zip(&poses) {
            let misses = offsets(spline.eval(t), pose).map(Vector3::norm);
            assert!(
                misses.iter().all(|&miss| miss < 4.0 * f64::EPSILON * reach),
                "{misses:?} at {t} of {times:?}"
            );
            let (before, after) = (spline.state(t.next_down()), spline.state(t));
            let jumps = [
                (after.velocity, before.velocity),
                (after.angular.rate, before.angular.rate),
            ];
            // One ulp of time, at the accelerations of the shortest burst.
            let slack = (t - t.next_down())
                * (before.acceleration.norm() + before.angular.acceleration.norm());
            for (after, before) in jumps {
                assert!(
                    (after - before).norm() <= 1e-8 * (1.0 + after.norm()) + 2.0 * slack,
                    "at {t} of {times:?}"
                );
            }
        }
    }
    assert!(limited > 75, "only {limited} swung");
}

#[test]
fn nothing_changes_away_from_a_swing() {
    let mut times = Vec::from_iter((0..60).map(|k| f64::from(k) * 0.1));
    let poses = Vec::from_iter(times.iter().map(|&t| along(t)));
    let both = |times: &[f64]| {
        [PoseSpline::new, PoseSpline::with_limited_swings].map(|new| new(times, &poses).unwrap())
    };
    let [plain, limited] = both(&times);
    assert_eq!(plain, limited);

    times[30] = 3.099;
    let [plain, limited] = both(&times);
    for (part, swings) in [limited.position_swings(), limited.orientation().swings()]
        .into_iter()
        .enumerate()
    {
        assert!(!swings.is_empty() && swings.iter().all(|swing| swing.index.abs_diff(30) < 6));
        if part == 0 {
            let worst: &Swing = swings
                .iter()
                .max_by(|a, b| a.stray.total_cmp(&b.stray))
                .unwrap();
            let sampled = strays(&plain, &times, &poses, worst.index)[part];
            assert!((0.995..=1.0 + 1e-12).contains(&(sampled / worst.stray)));
        }
    }
    for t in [
        0.0, 0.03, 0.14, 0.27, 0.35, 1.01, 2.17, 3.95, 5.55, 5.66, 5.72, 5.87,
    ] {
        let misses = offsets(plain.eval(t), limited.eval(t));
        assert!(misses.iter().all(|miss| miss.norm() < 1e-14), "at {t}");
    }
}

#[test]
fn given_end_rates_are_kept() {
    let keys = [0.0, 0.1, 0.2].map(|angle| Rotation::from_rotation_vector(Vector3::Z * angle));
    let builder = OrientationSpline::builder(&[0.0, 1.0, 2.0], &keys).start_rate(Vector3::Z * 5.0);
    let spline = builder.limit_swings().build().unwrap();
    assert_eq!(spline.rate(0.0), Vector3::Z * 5.0);
    assert!((spline.rate(1.0).z - 0.1).abs() < 1e-15);
    assert!(builder.build().unwrap().swings().is_empty());
}

#[test]
fn poses_far_from_a_burst_that_plain_interpolation_refuses_are_met() {
    let mut times = vec![0.0];
    let steps = [1.0, 2e-9, 2e-9, 1.0, 1.0, 1.0, 2e-9];
    for (index, step) in steps.into_iter().chain([1.0; 62]).enumerate() {
        times.push(times[index] + step);
    }
    let at = |k: u32| Pose::new(Rotation::IDENTITY, Vector3::X * f64::from(k));
    let poses = Vec::from_iter((0..70).map(at));
    assert!(PoseSpline::new(&times, &poses).is_err());
    let spline = PoseSpline::with_limited_swings(&times, &poses).unwrap();
    for (&t, &pose) in times.iter().zip(&poses) {
        assert!(offsets(pose, spline.eval(t))[0].norm() < 1e-12, "at {t}");
    }
}
