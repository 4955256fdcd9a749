//! Smoothing with an automatic cut-off: against scipy, and as the recording grows.

use std::hint::black_box;
use std::time::Instant;

use knotsmith::rotation::{Pose, Rotation, Vector3};
use knotsmith::smoothing::Smoother;
use knotsmith_benches::{assert_agree, python, race, random_points};

/// The most that a coordinate or an angle is off.
const NOISE: f64 = 2e-3;

/// A hand-held motion, with parts of up to 2.3 Hz.
fn truth(t: f64) -> Vector3 {
    [1.0, 1.3, 1.8]
        .map(|w| (w * t).sin() + 0.02 * (8.0 * w * t).sin())
        .into()
}

/// `count` noisy poses at 120 Hz.
fn recording(count: usize) -> (Vec<f64>, Vec<Pose>) {
    let times: Vec<_> = (0..count).map(|i| i as f64 / 120.0).collect();
    let read = |(&t, [a, b, c, d, e, f]): (&f64, [f64; 6])| {
        let turn = truth(t + 1.0) + Vector3::new(a, b, c) * NOISE;
        Pose::new(
            Rotation::from_rotation_vector(turn),
            truth(t) + Vector3::new(d, e, f) * NOISE,
        )
    };
    let poses = times.iter().zip(random_points(count)).map(read).collect();
    (times, poses)
}

fn against_scipy(count: usize) {
    let (times, poses) = recording(count);
    let points: Vec<_> = poses
        .iter()
        .map(|pose| pose.translation.to_array())
        .collect();
    let smooth = || Smoother::new(&times).points(&points).expect("valid data");
    let [ours] = race(count, [&mut || drop(black_box(smooth()))]);
    let scipy = python("smoothing", &[&times, points.as_flattened()]);

    // The penalties differ, so the curves agree only to within the noise.
    let curve = smooth().into_curve();
    let found: Vec<_> = times.iter().flat_map(|&t| curve.eval(t)).collect();
    assert_agree(&found, &scipy[1], 2.0 * NOISE);
    let error = |found: &[f64]| {
        let exact = times.iter().flat_map(|&t| truth(t).to_array());
        (exact.zip(found).map(|(a, b)| (a - b).powi(2)).sum::<f64>() / count as f64).sqrt()
    };
    let theirs = scipy[0][0];
    println!(
        "{count} positions, µs each: ours {:.2}, scipy {:.0}, ratio {:.0}",
        ours / 1e3,
        theirs / 1e3,
        theirs / ours
    );
    println!(
        "  distance from the truth: ours {:.2e}, scipy {:.2e}",
        error(&found),
        error(&scipy[1])
    );
}

/// The most memory that this process has held, where Linux says so.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? * 1024 / 1_000_000)
}

fn growth(count: usize, cutoff: Option<f64>) {
    let (times, poses) = recording(count);
    let smoother = Smoother::new(&times);
    let smoother = cutoff.map_or(smoother, |hz| smoother.cutoff(hz));
    let once = |_| {
        let start = Instant::now();
        black_box(smoother.poses(&poses).expect("valid data"));
        start.elapsed().as_secs_f64() * 1e6 / count as f64
    };
    let least = (0..(200_000 / count).max(1))
        .map(once)
        .fold(f64::INFINITY, f64::min);
    let cutoff = cutoff.map_or("auto".to_owned(), |hz| format!("{hz} Hz"));
    let peak = peak_megabytes().map_or("?".to_owned(), |size| size.to_string());
    println!("{count:>8} poses, {cutoff:>5}: {least:>6.2} µs each, peak {peak} MB");
}

fn main() {
    against_scipy(3600);
    for count in [10_000, 100_000, 1_000_000] {
        growth(count, None);
    }
    // A knot at each pose takes the most memory.
    growth(1_000_000, Some(30.0));
}
