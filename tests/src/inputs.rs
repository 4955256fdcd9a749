//! Inputs as users have them, for the property tests that need no reference value.

use proptest::prelude::*;

/// A Unix time stamp. Floats near it are 2⁻²² s apart.
pub const EPOCH: f64 = 1.7e9;

/// An easting, a northing and a height on a map, in metres.
pub const MAP: [f64; 3] = [431_250.3, 4_581_730.9, 212.4];

/// Ten to a power between the two given.
pub fn decades(least: f64, most: f64) -> impl Strategy<Value = f64> + Clone {
    (least..most).prop_map(|exponent| 10_f64.powf(exponent))
}

/// 2 to 500 times from 0, mostly few: even, jittered, with steps that differ by up to 10⁶, or in
/// bursts with gaps between. No step is below a millisecond.
pub fn times() -> impl Strategy<Value = Vec<f64>> {
    let count = prop_oneof![4 => 2..8_usize, 4 => 8..40_usize, 1 => 40..=500_usize];
    let shares = count.prop_flat_map(|count| prop::collection::vec(0.0..1.0_f64, count - 1));
    (shares, 0..4, decades(-3.0, 0.0), decades(0.0, 6.0)).prop_map(
        |(shares, pattern, least, ratio)| {
            let step = |share: f64| match pattern {
                0 => 1.0,
                1 => 1.0 + share,
                2 => ratio.powf(share),
                _ if share < 0.15 => ratio,
                _ => 1.0,
            };
            let mut times = vec![0.0];
            for share in shares {
                times.push(times[times.len() - 1] + least * step(share));
            }
            times
        },
    )
}

/// `x`, rounded so that adding `origin` to it is exact.
pub fn exact_beside(origin: f64, x: f64) -> f64 {
    (origin + x) - origin
}

/// A random walk of `count` points from near the origin, with steps up to 1. About one point in
/// six repeats the one before.
pub fn walk(count: usize) -> impl Strategy<Value = Vec<[f64; 3]>> {
    let step = prop_oneof![1 => Just([0.0; 3]), 5 => prop::array::uniform3(-1.0..1.0)];
    prop::collection::vec(step, count).prop_map(|mut points: Vec<[f64; 3]>| {
        for i in 1..points.len() {
            points[i] = [0, 1, 2].map(|axis| points[i - 1][axis] + points[i][axis]);
        }
        points
    })
}

/// [`times`], each with a point of a [`walk`].
pub fn waypoints() -> impl Strategy<Value = (Vec<f64>, Vec<[f64; 3]>)> {
    times().prop_flat_map(|times| (walk(times.len()), Just(times)).prop_map(|(p, t)| (t, p)))
}
