//! Smoothing, against motions whose derivatives are known.

use std::f64::consts::{PI, TAU};

use knotsmith::Degree;
use knotsmith::rotation::{Pose, PoseBSpline, PoseState, Rotation, Vector3};
use knotsmith::smoothing::Smoother;
use knotsmith::spline::SplineError;
use knotsmith_tests::assert_near;
use knotsmith_tests::inputs::{EPOCH, MAP};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::support::{assert_pose, assert_rotation, assert_vector, v};

struct Noise(StdRng);

impl Noise {
    fn new() -> Self {
        Self(StdRng::seed_from_u64(16))
    }

    fn normal(&mut self) -> f64 {
        let (a, b): (f64, f64) = (self.0.random(), self.0.random());
        (-2.0 * (1.0 - a).ln()).sqrt() * (TAU * b).cos()
    }

    fn vector(&mut self, size: f64) -> Vector3 {
        v(self.normal(), self.normal(), self.normal()) * size
    }
}

fn even(count: usize, rate: f64) -> Vec<f64> {
    (0..count).map(|i| i as f64 / rate).collect()
}

fn exp(vector: Vector3) -> Rotation {
    Rotation::from_rotation_vector(vector)
}

/// A helix, with a yaw at `spin` and a roll to and fro: the pose, body rate and acceleration.
fn truth(t: f64, spin: f64) -> (Pose, Vector3, Vector3) {
    let (circle, roll) = (
        v((2.0 * t).cos(), (2.0 * t).sin(), 0.0),
        exp(Vector3::X * 0.4 * (3.0 * t).sin()),
    );
    let pose = Pose::new(
        exp(Vector3::Z * spin * t) * roll,
        circle + Vector3::Z * 0.3 * t,
    );
    let rate = roll.inverse() * Vector3::Z * spin + Vector3::X * 1.2 * (3.0 * t).cos();
    (pose, rate, circle * -4.0)
}

fn recorded(times: &[f64], spin: f64, size: f64) -> Vec<Pose> {
    let mut noise = Noise::new();
    let read = |&t: &f64| {
        let pose = truth(t, spin).0;
        Pose::new(
            pose.rotation * exp(noise.vector(size)),
            pose.translation + noise.vector(size),
        )
    };
    times.iter().map(read).collect()
}

fn rms(values: impl Iterator<Item = f64>) -> f64 {
    let squares: Vec<_> = values.map(|x| x * x).collect();
    (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
}

/// With noise of 10⁻³ at 100 Hz, differences are off by 0.2 rad/s and 40 m/s².
#[track_caller]
fn assert_recovers(curve: &PoseBSpline<Degree<5>>, times: &[f64], spin: f64) {
    let rate = rms(times
        .iter()
        .map(|&t| (curve.state(t).angular.rate - truth(t, spin).1).norm()));
    let push = rms(times
        .iter()
        .map(|&t| (curve.state(t).acceleration - truth(t, spin).2).norm()));
    assert!(
        rate < 0.03 && push < 0.3,
        "off by {rate} rad/s and {push} m/s²"
    );
}

#[test]
fn the_gain_is_that_of_the_documented_filter() {
    let times = even(600, 100.0);
    for (cutoff, hz) in [(5.0, 2.5), (5.0, 5.0), (5.0, 7.5), (20.0, 20.0), (2.0, 2.0)] {
        let wave = |t: f64| v((TAU * hz * t).cos(), (TAU * hz * t).sin(), 0.0) * 1e-3;
        let poses: Vec<_> = times
            .iter()
            .map(|&t| Pose::new(exp(wave(t)), wave(t)))
            .collect();
        let fit = Smoother::new(&times).cutoff(cutoff).poses(&poses).unwrap();
        let expected = wave(3.0) / (1.0 + (hz / cutoff).powi(6));
        assert_pose(
            fit.curve().eval(3.0),
            Pose::new(exp(expected), expected),
            2e-6,
        );
        assert_eq!(fit.outliers(), [0; 0]);
    }
}

#[test]
fn the_choice_is_nearly_as_good_as_the_best_cutoff() {
    let times = even(600, 100.0);
    for (hz, size) in [
        (0.2, 0.03),
        (1.0, 0.01),
        (1.0, 1e-4),
        (4.0, 0.1),
        (8.0, 1e-3),
    ] {
        let (mut noise, w) = (Noise::new(), TAU * hz);
        let data: Vec<_> = times
            .iter()
            .map(|t| (w * t).sin() + size * noise.normal())
            .collect();
        let errors = |smoother: Smoother<'_>| {
            let curve = smoother.points(&data).unwrap().into_curve();
            [0, 1, 2].map(|order| {
                let exact = |t: f64| w.powi(order as i32) * (w * t + order as f64 * PI / 2.0).sin();
                rms(times
                    .iter()
                    .map(|&t| curve.derivatives::<3>(t)[order] - exact(t)))
            })
        };
        let cutoffs = (0..12)
            .map(|i| hz * 1.3_f64.powi(i + 1))
            .filter(|&cutoff| cutoff < 49.0);
        let fixed: Vec<_> = cutoffs
            .map(|cutoff| errors(Smoother::new(&times).cutoff(cutoff)))
            .collect();
        for (order, error) in errors(Smoother::new(&times)).into_iter().enumerate() {
            let best = fixed
                .iter()
                .map(|errors| errors[order])
                .fold(f64::INFINITY, f64::min);
            assert!(
                error < 1.5 * best,
                "{hz} Hz in {size}, order {order}: {error} for {best}"
            );
        }
    }
}

/// In such data no cut-off is near the best for both position and acceleration, so the yardstick for
/// both is the one that is best for the position.
#[test]
fn the_ends_of_precise_data_do_not_let_noise_into_the_middle() {
    let times = even(600, 100.0);
    for (hz, size) in [(0.5, 1e-4), (1.0, 1e-5)] {
        let (mut noise, w) = (Noise::new(), TAU * hz);
        let read = |t: &f64| (w * t).sin() + size * noise.normal();
        let data: Vec<_> = times.iter().map(read).collect();
        let errors = |smoother: Smoother<'_>| {
            let curve = smoother.points(&data).unwrap().into_curve();
            [(0, 1.0), (2, -w * w)].map(|(order, gain)| {
                let miss = |&t: &f64| curve.derivatives::<3>(t)[order] - gain * (w * t).sin();
                rms(times[150..450].iter().map(miss))
            })
        };
        // At this cut-off the filter takes as much off the sine as the noise adds to one datum.
        let least = hz * size.powf(-1.0 / 6.0);
        let best = (0..8)
            .map(|i| errors(Smoother::new(&times).cutoff(least * 1.1_f64.powi(i))))
            .min_by(|a, b| a[0].total_cmp(&b[0]))
            .unwrap();
        let found = errors(Smoother::new(&times));
        assert!(
            found[0] < 1.5 * best[0] && found[1] < 1.5 * best[1],
            "{hz} Hz in {size}: {found:?} for {best:?}"
        );
    }
}

#[test]
fn a_run_that_is_shifted_by_about_a_step_is_listed() {
    let times = even(300, 100.0);
    for run in [150..152, 150..155, 100..120] {
        let mut poses = recorded(&times, 2.0, 1e-3);
        for pose in &mut poses[run.clone()] {
            pose.translation.x += 0.05;
            pose.rotation *= exp(Vector3::Y * 0.05);
        }
        let fit = Smoother::new(&times).poses(&poses).unwrap();
        assert_eq!(fit.outliers(), Vec::from_iter(run));
        assert_recovers(fit.curve(), &times, 2.0);
    }
}

#[test]
fn units_frames_and_origins_do_not_matter() {
    let times = even(256, 128.0);
    let poses = recorded(&times, 1.0, 1e-3);
    let plain = Smoother::new(&times).poses(&poses).unwrap();
    let (world, body) = (exp(v(1.0, -2.0, 0.5)), exp(v(0.3, 2.0, 1.0)));
    for (start, second, metre) in [
        (EPOCH, 1.0, 1.0),
        (0.0, 1e9, 1e3),
        (-5.0, 1.0 / 60.0, 1e150),
    ] {
        let moved = |pose: Pose| {
            let position = (world * pose.translation + Vector3::from(MAP)) * metre;
            Pose::new(world * pose.rotation * body, position)
        };
        let times: Vec<_> = times.iter().map(|t| start + t * second).collect();
        let poses: Vec<_> = poses.iter().copied().map(moved).collect();
        let fit = Smoother::new(&times).poses(&poses).unwrap();
        assert_near(
            fit.cutoff().position * second,
            plain.cutoff().position,
            1e-9,
        );
        assert_near(
            fit.cutoff().rotation * second,
            plain.cutoff().rotation,
            1e-9,
        );
        let (found, expected) = (
            fit.curve().eval(start + second),
            moved(plain.curve().eval(1.0)),
        );
        assert_vector(found.translation, expected.translation, 1e-7 * metre);
        assert_rotation(found.rotation, expected.rotation, 1e-7);
        assert!(fit.curve().try_state(times[255]).is_ok());
    }
}

#[test]
fn spikes_flips_and_runs_of_them_are_listed() {
    let times = even(500, 100.0);
    let mut poses = recorded(&times, 2.0, 1e-3);
    let flips: Vec<_> = [0, 40, 41, 77]
        .into_iter()
        .chain(120..128)
        .chain(300..330)
        .collect();
    for &i in &flips {
        poses[i].rotation *= exp(Vector3::Y * PI);
    }
    let spikes = [
        (10, 0.05),
        (200, 1e200),
        (201, -3.0),
        (400, 0.03),
        (499, 0.5),
    ];
    for (i, by) in spikes {
        poses[i].translation.x += by;
    }
    let mut expected = [flips, spikes.map(|(i, _)| i).to_vec()].concat();
    expected.sort_unstable();
    for smoother in [Smoother::new(&times), Smoother::new(&times).cutoff(3.0)] {
        let fit = smoother.poses(&poses).unwrap();
        assert_eq!(fit.outliers(), expected);
        assert_recovers(fit.curve(), &times, 2.0);
    }
}

#[test]
fn clean_data_come_through_to_their_ends() {
    let times = even(200, 100.0);
    for size in [0.0, 1e-6, 1e-4] {
        let poses = recorded(&times, 1.0, size);
        let fit = Smoother::new(&times).poses(&poses).unwrap();
        assert_eq!(fit.outliers(), [0; 0]);
        for (&t, &pose) in times.iter().zip(&poses) {
            assert_pose(fit.curve().eval(t), pose, 5.0 * size + 1e-6);
        }
    }
    let still = [truth(1.0, 1.0).0; 8];
    let fit = Smoother::new(&times[..8]).poses(&still).unwrap();
    assert_pose(fit.curve().eval(0.03), still[0], 1e-14);
}

#[test]
fn uneven_stamps_bursts_and_dropouts_are_coped_with() {
    let mut noise = Noise::new();
    let mut random: Vec<_> = (0..400).map(|_| 4.0 * noise.0.random::<f64>()).collect();
    random.sort_by(f64::total_cmp);
    let bursts = (0..400).map(|i| f64::from(i / 5) * 0.05 + f64::from(i % 5) * 1e-6);
    let twice = (0..400).map(|i| f64::from(i / 2) * 0.02);
    let late = |wait: f64| (0..400).map(move |i| f64::from(i) / 100.0 + f64::from(i / 200) * wait);
    for times in [
        random,
        bursts.collect(),
        twice.collect(),
        late(0.7).collect(),
        late(40.0).collect(),
    ] {
        let fit = Smoother::new(&times)
            .poses(&recorded(&times, 1.0, 1e-3))
            .unwrap();
        assert_eq!(fit.outliers(), [0; 0]);
        assert_recovers(fit.curve(), &times, 1.0);
    }
}

#[test]
fn a_spin_is_followed_through_many_turns_and_a_dropout() {
    let mut times = even(400, 100.0);
    times.drain(200..220);
    let fit = Smoother::new(&times)
        .poses(&recorded(&times, 20.0, 1e-3))
        .unwrap();
    assert_eq!(fit.outliers(), [0; 0]);
    assert_vector(fit.curve().state(2.1).angular.rate, truth(2.1, 20.0).1, 0.5);

    // It is steady, so even a far lower cut-off leaves it alone.
    let steady: Vec<_> = times
        .iter()
        .map(|&t| exp(v(12.0, 0.0, 16.0) * t) * exp(noise_at(t)))
        .collect();
    let fit = Smoother::new(&times)
        .cutoff(0.5)
        .rotations(&steady)
        .unwrap();
    assert_vector(fit.curve().state(1.0).rate, v(12.0, 0.0, 16.0), 1e-2);
}

fn noise_at(t: f64) -> Vector3 {
    [1e4, 2e4, 3e4]
        .map(|fast| 1e-3 * (fast * t * t).sin())
        .into()
}

#[test]
fn a_rest_before_a_shake_makes_no_outliers() {
    let times = even(900, 100.0);
    let shake = |t: f64| {
        if t < 6.0 {
            0.0
        } else {
            0.2 * (1.0 - (25.0 * (t - 6.0)).cos())
        }
    };
    let mut noise = Noise::new();
    let noisy: Vec<_> = times
        .iter()
        .map(|&t| shake(t) + 1e-4 * noise.normal())
        .collect();
    let rounded: Vec<_> = noisy.iter().map(|x| (x / 4e-4).round() * 4e-4).collect();
    for data in [times.iter().map(|&t| shake(t)).collect(), noisy, rounded] {
        for smoother in [Smoother::new(&times), Smoother::new(&times).cutoff(6.0)] {
            assert_eq!(smoother.points(&data).unwrap().outliers(), [0; 0]);
        }
    }
}

#[test]
fn the_curve_is_evaluated_in_batches_and_stored() {
    let times = even(150, 50.0);
    let poses = recorded(&times, 1.0, 1e-3);
    let curve = Smoother::new(&times)
        .cutoff(2.0)
        .poses(&poses)
        .unwrap()
        .into_curve();
    let (mut states, mut again) = (vec![PoseState::default(); 150], poses.clone());
    curve.states_into(&times, &mut states).unwrap();
    curve.eval_into(&times, &mut again).unwrap();
    for ((&t, state), pose) in times.iter().zip(states).zip(again) {
        assert_vector(state.acceleration, curve.state(t).acceleration, 1e-10);
        assert_pose(pose, curve.eval(t), 1e-13);
    }
    let text = serde_json::to_string(&curve).unwrap();
    assert_eq!(
        serde_json::from_str::<PoseBSpline<Degree<5>>>(&text).unwrap(),
        curve
    );
    let torn = text.replacen("\"start\":0.0", "\"start\":1.0", 1);
    assert!(serde_json::from_str::<PoseBSpline<Degree<5>>>(&torn).is_err());

    let flat: Vec<_> = poses
        .iter()
        .flat_map(|pose| pose.translation.to_array())
        .collect();
    let dynamic = Smoother::new(&times)
        .cutoff(2.0)
        .points_dynamic(3, &flat)
        .unwrap();
    let mut point = [0.0; 3];
    dynamic.curve().eval(1.0, 0, &mut point).unwrap();
    assert_vector(point.into(), curve.eval(1.0).translation, 1e-13);
}

#[test]
fn what_cannot_be_smoothed_is_refused() {
    let (times, mut data) = (even(20, 10.0), [0.0; 20]);
    let error = |smoother: Smoother<'_>, data: &[f64]| smoother.points(data).unwrap_err();
    for found in [0, 1, 7] {
        let expected = SplineError::TooFewPoints { found, needed: 8 };
        assert_eq!(
            error(Smoother::new(&times[..found]), &data[..found]),
            expected
        );
    }
    for cutoff in [0.0, -1.0, 1e-3, 5.0, f64::INFINITY, f64::NAN] {
        let found = error(Smoother::new(&times).cutoff(cutoff), &data);
        assert!(matches!(found, SplineError::BadCutoff { .. }), "{found}");
    }
    assert!(matches!(
        error(Smoother::new(&times), &data[1..]),
        SplineError::WrongLength { .. }
    ));
    let unset: Vec<_> = times
        .iter()
        .map(|&t| if t == 0.0 { t } else { EPOCH + t })
        .collect();
    assert!(matches!(
        error(Smoother::new(&unset), &data),
        SplineError::LongDropout { index: 1, .. }
    ));
    let back: Vec<_> = times.iter().map(|t| -t).collect();
    assert!(matches!(
        error(Smoother::new(&back), &data),
        SplineError::TimeOutOfOrder { .. }
    ));
    data[3] = f64::NAN;
    assert!(matches!(
        error(Smoother::new(&times), &data),
        SplineError::BadPoint { index: 3, .. }
    ));
}
