//! Interpolation, least squares and batches against scipy, in three dimensions.

use std::hint::black_box;

use knotsmith::spline::{Ends, Fit};
use knotsmith::{BSpline, Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_benches::{assert_agree, python, race, random_points, workloads};

const CUBIC: Degree<3> = Degree;

fn row(name: &str, ours: f64, scipy: f64) {
    println!("{name:<48}{ours:>8.2}{scipy:>8.1}{:>8.1}", scipy / ours);
}

/// Cubics through `count` unevenly timed points, and near them with a hundredth as many.
fn fitting(count: usize) {
    let points = random_points::<3>(count);
    let jitter = random_points::<1>(count);
    let times: Vec<_> = (0..count).map(|i| i as f64 + 0.3 * jitter[i][0]).collect();
    let through = || NonUniformBSpline::interpolate(CUBIC, &times, &points, Ends::NotAKnot);
    let near = || Fit::new(&times, &points).clamped(CUBIC, count / 100);
    let ours = race(
        count,
        [&mut || drop(black_box(through())), &mut || {
            drop(black_box(near()))
        }],
    );

    let (through, near) = (through().expect("valid data"), near().expect("valid data"));
    let knots: Vec<_> = near.knots().collect();
    let scipy = python("fitting", &[&times, points.as_flattened(), &knots]);
    assert_agree(through.points().as_flattened(), &scipy[1], 1e-9);
    assert_agree(near.points().as_flattened(), &scipy[2], 1e-9);

    row(
        &format!("make_interp_spline, {count} points"),
        ours[0],
        scipy[0][0],
    );
    row(
        &format!("make_lsq_spline, {count} points"),
        ours[1],
        scipy[0][1..].iter().copied().fold(f64::INFINITY, f64::min),
    );
}

fn batches<K: DegreeMarker>(degree: K) {
    const TIMES: usize = 100_000;
    let spline =
        BSpline::clamped(degree, random_points::<3>(1000), 0.0, 1.0).expect("a valid spline");
    let fast = spline.prepare();
    let [random, sorted, grid] = workloads(TIMES, spline.domain().1);
    let knots: Vec<_> = spline.knots().collect();
    let scipy = python(
        "ppoly",
        &[
            &knots,
            spline.points().as_flattened(),
            &random,
            &sorted,
            &grid,
        ],
    );
    let mut out = vec![[0.0; 3]; TIMES];
    for (i, (name, times)) in [
        ("random", Some(&random)),
        ("sorted", Some(&sorted)),
        ("grid", None),
    ]
    .into_iter()
    .enumerate()
    {
        let [ours] = race(
            TIMES,
            [&mut || match times {
                Some(times) => fast.eval_into(times, &mut out).expect("equal lengths"),
                None => fast.sample_into(&mut out),
            }],
        );
        assert_agree(out.as_flattened(), &scipy[i + 1], 1e-9);
        row(
            &format!("PPoly, degree {}, {name}", K::DEGREE),
            ours,
            scipy[0][i],
        );
    }
}

fn main() {
    println!(
        "{:<48}{:>8}{:>8}{:>8}",
        "ns a point", "ours", "scipy", "ratio"
    );
    [10_000, 100_000, 1_000_000].into_iter().for_each(fitting);
    batches(CUBIC);
    batches(Degree::<5>);
}
