//! `OrientationSpline` against scipy's batched `RotationSpline`, how building grows, and the cost
//! of `RotationBSpline`. `$PYTHON`, or `python3`, must have scipy.

use std::hint::black_box;
use std::time::Instant;

use knotsmith::rotation::{
    OrientationSpline, OrientationState, Rotation, RotationBSpline, Vector3,
};
use knotsmith::{Degree, DegreeMarker};
use knotsmith_benches::{assert_agree, python, race, workloads};

const KEYFRAMES: usize = 1000;
const BATCH: usize = 100_000;

/// The least and the most seconds between keyframes.
const EVEN: [f64; 2] = [0.5, 2.0];
const UNEVEN: [f64; 2] = [0.01, 100.0];

/// Seeded keyframes with gaps uniform in their logarithm, each turned from the one before by up to
/// `step` radians about each axis.
fn keyframes(count: usize, [least, most]: [f64; 2], step: f64) -> (Vec<f64>, Vec<Rotation>) {
    let mut rng = fastrand::Rng::with_seed(3);
    let (mut time, mut rotation) = (0.0, Rotation::IDENTITY);
    let keyframe = |_| {
        let keyframe = (time, rotation);
        let turn = [(); 3].map(|()| step * (2.0 * rng.f64() - 1.0));
        rotation *= Rotation::from_rotation_vector(turn.into());
        time += least * (most / least).powf(rng.f64());
        keyframe
    };
    (0..count).map(keyframe).unzip()
}

fn build(times: &[f64], rotations: &[Rotation]) -> OrientationSpline {
    OrientationSpline::new(black_box(times), rotations).expect("the rates converge")
}

/// The quaternions as w, x, y, z with w ≥ 0.
fn quaternions(rotations: &[Rotation]) -> Vec<f64> {
    let each = rotations.iter().map(|rotation| rotation.to_quaternion());
    each.flat_map(|q| (q * q.w.signum()).to_wxyz()).collect()
}

fn row(name: &str, ours: f64, scipy: f64) {
    println!("{name:24} {ours:9.1} {scipy:9.1} {:7.1}", scipy / ours);
}

fn against_scipy(step: f64) {
    let (times, rotations) = keyframes(KEYFRAMES, EVEN, step);
    let spline = build(&times, &rotations);
    let [random, sorted, _] = workloads(BATCH, spline.domain().1);
    let scipy = python(
        "orientation",
        &[&times, &quaternions(&rotations), &random, &sorted],
    );

    println!(
        "\nturns up to {step} rad an axis, {} iterations",
        spline.iterations()
    );
    println!(
        "{:24} {:>9} {:>9} {:>7}",
        "ns", "knotsmith", "scipy", "ratio"
    );
    let [cost] = race(
        KEYFRAMES,
        [&mut || drop(black_box(build(&times, &rotations)))],
    );
    row("build, a keyframe", cost, scipy[0][0]);

    let mut orientations = vec![Rotation::IDENTITY; BATCH];
    let mut rates = vec![Vector3::ZERO; BATCH];
    let mut states = vec![OrientationState::default(); BATCH];
    let orders = [("random", random), ("sorted", sorted)];
    for ((order, at), scipy) in orders.iter().zip(scipy[1..].chunks(4)) {
        let costs = race(
            BATCH,
            [
                &mut || spline.eval_into(at, black_box(&mut orientations)).unwrap(),
                &mut || spline.rates_into(at, black_box(&mut rates)).unwrap(),
                &mut || spline.states_into(at, black_box(&mut states)).unwrap(),
            ],
        );
        // scipy stops when a pass changes the rates by 1e-9, which sets these tolerances.
        let rates: Vec<_> = rates.iter().flat_map(|rate| rate.to_array()).collect();
        let accelerations: Vec<_> = states
            .iter()
            .flat_map(|s| s.acceleration.to_array())
            .collect();
        assert_agree(&quaternions(&orientations), &scipy[0], 1e-9);
        assert_agree(&rates, &scipy[1], 1e-8);
        assert_agree(&accelerations, &scipy[2], 1e-7);
        for (i, name) in ["orientation", "rate", "acceleration"].iter().enumerate() {
            row(&format!("{name}, {order}"), costs[i], scipy[3][i]);
        }
    }
}

fn growth() {
    println!("\nbuilding: ns a keyframe (iterations)");
    println!(
        "{:>9} {:>18} {:>18}",
        "keyframes", "gaps 0.5 to 2 s", "gaps 0.01 to 100 s"
    );
    for count in [1_000, 10_000, 100_000, 1_000_000] {
        let [even, uneven] = [EVEN, UNEVEN].map(|gaps| {
            let (times, rotations) = keyframes(count, gaps, 1.0);
            // A full race of a million keyframes would take minutes.
            let rounds = (0..(200_000 / count).clamp(2, 20)).map(|_| {
                let start = Instant::now();
                let iterations = build(&times, &rotations).iterations();
                (start.elapsed().as_nanos() / count as u128, iterations)
            });
            let (cost, iterations) = rounds.min().expect("two rounds or more");
            format!("{cost} ({iterations})")
        });
        println!("{count:9} {even:>18} {uneven:>18}");
    }
}

fn cumulative(degree: impl DegreeMarker) {
    let (_, controls) = keyframes(KEYFRAMES, EVEN, 1.0);
    let spline = RotationBSpline::open(degree, controls, 0.0, 1.0).expect("finite controls");
    let [at, ..] = workloads(BATCH / 10, spline.domain().1);
    let mut orientations = vec![Rotation::IDENTITY; at.len()];
    let mut states = vec![OrientationState::default(); at.len()];
    let [orientation, state] = race(
        at.len(),
        [
            &mut || spline.eval_into(&at, black_box(&mut orientations)).unwrap(),
            &mut || spline.states_into(&at, black_box(&mut states)).unwrap(),
        ],
    );
    println!("{degree:?}: orientation {orientation:.0}, with both derivatives {state:.0}");
}

fn main() {
    against_scipy(1.0);
    against_scipy(0.02);
    println!("\nRotationBSpline, ns at random times");
    cumulative(Degree::<3>);
    cumulative(Degree::<5>);
    growth();
}
