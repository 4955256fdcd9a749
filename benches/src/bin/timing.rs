//! Timing six-joint paths against toppra, and how the cost grows with the number of spans.

use std::hint::black_box;
use std::time::Instant;

use knotsmith::spline::Ends;
use knotsmith::timing::PathLimits;
use knotsmith::{BSpline, Degree, NonUniformBSpline};
use knotsmith_benches::{python, race, random_points};
use serde_json::{Value, from_value};

fn against_toppra(case: &Value) {
    let times: Vec<f64> = from_value(case["times"].clone()).expect("times");
    let points: Vec<[f64; 6]> = from_value(case["points"].clone()).expect("points");
    let [speed, acceleration]: [[f64; 6]; 2] =
        ["speed", "acceleration"].map(|name| from_value(case[name].clone()).expect("limits"));
    let least = case["duration"].as_f64().expect("a duration");

    let path = NonUniformBSpline::interpolate(Degree::<3>, &times, &points, Ends::NotAKnot)
        .expect("a valid path");
    let limits = PathLimits::new()
        .axis_speed(speed)
        .axis_acceleration(acceleration);
    // A race of such short rounds is over before the CPU has settled, so take the best of several.
    let races = (0..10).map(|_| race(1, [&mut || drop(black_box(limits.time(black_box(&path))))]));
    let ours = races.flatten().fold(f64::INFINITY, f64::min);
    let motion = limits.time(&path).expect("valid limits");
    let mut states = vec![[[0.0; 6]; 3]; 100_000];
    motion.sample_derivatives_into(&mut states);
    let shares = |[_, v, a]: &[[f64; 6]; 3]| {
        let shares = (0..6).map(|i| (v[i] / speed[i]).abs().max((a[i] / acceleration[i]).abs()));
        shares.fold(0.0, f64::max)
    };
    let excess = states.iter().map(shares).fold(0.0, f64::max) - 1.0;

    let arrays = [&times, points.as_flattened(), &speed, &acceleration];
    let [theirs, duration, their_excess] = python("path_timing", &arrays)[0][..] else {
        panic!("three numbers were expected");
    };
    assert!((motion.duration() / duration - 1.0).abs() < 0.02);
    let slower = |duration: f64| 100.0 * (duration / least - 1.0);
    println!(
        "{:>8.3}{:>8.1}{:>8.0}{:>10.2}{:>8.2}{excess:>12.0e}{their_excess:>10.0e}",
        ours / 1e6,
        theirs / 1e6,
        theirs / ours,
        slower(motion.duration()),
        slower(duration),
    );
}

fn main() {
    println!("    milliseconds           % over the least  excess over a limit");
    println!("    ours  toppra   ratio      ours  toppra        ours    toppra");
    let file = include_str!("../../../tests/data/vectors/path_timing.json");
    let file: Value = serde_json::from_str(file).expect("JSON");
    file["axis"]
        .as_array()
        .expect("cases")
        .iter()
        .for_each(against_toppra);

    let limits = PathLimits::new()
        .axis_speed([2.0; 6])
        .axis_acceleration([5.0; 6]);
    for spans in [10, 100, 1000, 10_000] {
        let path = BSpline::clamped(Degree::<3>, random_points::<6>(spans + 3), 0.0, 1.0)
            .expect("a valid path");
        let rounds = (0..5).map(|_| {
            let start = Instant::now();
            black_box(limits.time(&path)).expect("valid limits");
            start.elapsed().as_secs_f64()
        });
        let least = rounds.fold(f64::INFINITY, f64::min);
        println!(
            "{spans:>6} spans: {:.0} µs a span",
            1e6 * least / spans as f64
        );
    }
}
