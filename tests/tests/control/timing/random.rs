//! Seeded paths, plain and awkward, in one to six dimensions. `KNOTSMITH_CASES` asks for more of each.

use knotsmith::{Degree, DegreeMarker, NonUniformBSpline};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::{Limits, NONE};

fn power_of_ten(rng: &mut StdRng, range: std::ops::Range<f64>) -> f64 {
    10_f64.powf(rng.random_range(range))
}

/// Control points that wander, repeat, go straight on, turn back and nearly repeat.
fn points(rng: &mut StdRng, count: usize, dimension: usize, size: f64) -> Vec<Vec<f64>> {
    let (is_awkward, far) = (
        rng.random_bool(0.6),
        if rng.random_bool(0.2) { 1e5 } else { 0.0 },
    );
    let (mut point, mut step) = (vec![far * size; dimension], vec![size; dimension]);
    let next = |_| {
        let mut scale = 1.0;
        match if is_awkward {
            rng.random_range(0..8)
        } else {
            7
        } {
            0 | 1 => scale = 0.0,
            2 => {}
            3 => step.iter_mut().for_each(|x| *x = -*x),
            4 => scale = power_of_ten(rng, -7.0..0.0),
            _ => step.fill_with(|| size * rng.random_range(-1.0..1.0)),
        }
        point
            .iter_mut()
            .zip(&step)
            .for_each(|(x, step)| *x += scale * step);
        point.clone()
    };
    (0..count).map(next).collect()
}

/// Knots that are clamped or not, with steps that differ by up to 10⁶, and some repeats.
fn knots(rng: &mut StdRng, count: usize, degree: usize) -> Vec<f64> {
    let (is_clamped, spread) = (
        rng.random_bool(0.7),
        [1e-9, 1.0, 6.0][rng.random_range(0..3)],
    );
    let (mut knot, mut repeats) = (0.0, 0);
    let next = |index: usize| {
        let is_outer = index <= degree || index > count;
        let may_repeat = index > degree + 1 && index < count && repeats + 1 < degree;
        if is_outer && is_clamped || may_repeat && rng.random_bool(0.15) {
            repeats += 1;
        } else {
            (knot, repeats) = (knot + power_of_ten(rng, 0.0..spread), 0);
        }
        knot
    };
    (0..count + degree + 1).map(next).collect()
}

fn limits(rng: &mut StdRng, dimension: usize, size: f64) -> Limits {
    let rate = power_of_ten(rng, -2.0..2.0);
    let scales = [
        size * rate * power_of_ten(rng, -1.0..1.0),
        size * rate * rate,
    ];
    // Each order has limits on its axes, on its length, or on both. Speed may have none.
    let kinds = [rng.random_range(0..4), rng.random_range(1..4)];
    let mut limit = |order: usize, bit: i32| match kinds[order] & bit {
        0 => NONE,
        _ => scales[order] * power_of_ten(rng, -0.5..0.5),
    };
    Limits {
        lengths: [0, 1].map(|order| limit(order, 1)),
        axes: [0, 1].map(|order| (0..dimension).map(|_| limit(order, 2)).collect()),
    }
}

fn run<K: DegreeMarker, const D: usize>(degree: K) {
    let cases = std::env::var("KNOTSMITH_CASES").map_or(8, |cases| cases.parse().unwrap());
    for seed in 0..cases {
        println!("degree {}, dimension {D}, seed {seed}", K::DEGREE);
        let rng = &mut StdRng::seed_from_u64(seed * 100 + (10 * K::DEGREE + D) as u64);
        let (count, size) = (
            K::DEGREE + rng.random_range(1..7),
            power_of_ten(rng, -6.0..3.0),
        );
        let points = points(rng, count, D, size).into_iter();
        let mut points: Vec<[f64; D]> = points.map(|point| point.try_into().unwrap()).collect();
        let (knots, limits) = (knots(rng, count, K::DEGREE), limits(rng, D, size));
        if points.iter().all(|point| *point == points[0]) {
            continue;
        }
        let path = NonUniformBSpline::new(degree, points.clone(), knots.clone()).unwrap();
        let duration = limits.time(&path).duration();

        // The way back takes as long, though its cells and its passes differ.
        points.reverse();
        let knots: Vec<_> = knots.iter().rev().map(|knot| -3.0 * knot).collect();
        let back = limits
            .build()
            .time(&NonUniformBSpline::new(degree, points, knots).unwrap());
        let ratio = back.unwrap().duration() / duration;
        assert!((ratio - 1.0).abs() < 0.01, "{ratio}");
    }
}

#[test]
fn no_limit_is_exceeded_and_one_is_nearly_always_reached() {
    run::<_, 1>(Degree::<3>);
    run::<_, 2>(Degree::<1>);
    run::<_, 2>(Degree::<2>);
    run::<_, 2>(Degree::<3>);
    run::<_, 3>(Degree::<5>);
    run::<_, 4>(Degree::<7>);
    run::<_, 5>(Degree::<4>);
    run::<_, 6>(Degree::<3>);
}
