//! The closest point by an index, against the plain search that visits each span.

use std::hint::black_box;

use knotsmith::spline::Curve;
use knotsmith::{BSpline, Degree};
use knotsmith_benches::{race, random_points};

const TARGETS: usize = 100;

fn plus(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [0, 1, 2].map(|axis| a[axis] + b[axis])
}

/// Targets lie within one step of the curve, as a vehicle's measured positions do.
fn measure(name: &str, curve: &impl Curve<Point = [f64; 3]>) {
    let mut targets = random_points::<3>(TARGETS);
    for (i, target) in targets.iter_mut().enumerate() {
        *target = plus(
            *target,
            curve.eval(curve.domain().1 * (i as f64 + 0.37) / TARGETS as f64),
        );
    }
    let index = curve.index();
    for &target in &targets {
        assert_eq!(index.closest_point(target), curve.closest_point(target));
    }
    // The plain search is timed a target at a time, since a round of all would be too long to go
    // uninterrupted. The index gets them all in turn, so that no one path through it stays cached.
    let alone = |&target| race(1000, [&mut || _ = black_box(curve.closest_point(target))])[0];
    let plain = targets.iter().map(alone).sum::<f64>() / TARGETS as f64;
    let [indexed] = race(
        TARGETS * 1000,
        [&mut || {
            targets
                .iter()
                .for_each(|&target| _ = black_box(index.closest_point(target)))
        }],
    );
    let [making] = race(1000, [&mut || _ = black_box(curve.index())]);
    let (spans, gain) = (curve.span_count(), plain / indexed);
    println!("{name:<24}{spans:>8}{plain:>10.1}{indexed:>10.2}{gain:>8.0}{making:>10.0}");
}

fn main() {
    println!(
        "Cubics in 3D, in microseconds\n{:<24}   spans     plain   indexed    gain    making",
        ""
    );
    for spans in [1000, 10_000] {
        let mut walk = random_points::<3>(spans + 3);
        for i in 1..walk.len() {
            walk[i] = plus(walk[i - 1], walk[i]);
        }
        let turn = |i| {
            let angle = i as f64 / 50.0;
            [50.0 * angle.cos(), 50.0 * angle.sin(), angle / 2.0]
        };
        for (name, points) in [
            ("random walk", walk),
            ("helix", (0..spans + 3).map(turn).collect()),
        ] {
            let spline = BSpline::open(Degree::<3>, points, 0.0, 1.0).expect("a valid spline");
            measure(name, &spline);
            measure(&format!("{name}, prepared"), &spline.prepare());
        }
    }
}
