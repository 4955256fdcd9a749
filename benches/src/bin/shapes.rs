//! Other dimensions, degrees and sizes than the main benchmark's, to show that none is a cliff.

use std::cell::RefCell;
use std::hint::black_box;

use glam::DVec3;
use knotsmith::spline::{Curve, Point};
use knotsmith::{BSpline, Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_benches::{assert_agree, race, random_points, workloads};

const TIMES: usize = 100_000;

/// Nanoseconds a point: one at a time, in a random batch, in a sorted batch and on a grid.
fn measure<C: Curve>(curve: &C) -> [f64; 4] {
    let curve = black_box(curve);
    let [random, sorted, _] = workloads(TIMES, curve.domain().1);
    let out = RefCell::new(vec![C::Point::from_fn(|_| 0.0); TIMES]);
    let batch = |times| {
        curve
            .eval_into(times, &mut out.borrow_mut())
            .expect("equal lengths")
    };
    race(
        TIMES,
        [
            &mut || {
                for (out, &t) in black_box(&mut **out.borrow_mut()).iter_mut().zip(&random) {
                    *out = curve.eval(t);
                }
            },
            &mut || batch(&random),
            &mut || batch(&sorted),
            &mut || curve.sample_into(&mut out.borrow_mut()),
        ],
    )
}

fn print(name: &str, plain: [f64; 4], prepared: [f64; 4]) {
    let cells = [plain, prepared]
        .concat()
        .into_iter()
        .map(|ns| format!("{ns:>8.2}"));
    println!("{name:<32}{}", cells.collect::<String>());
}

fn uniform<K: DegreeMarker, P: Point>(name: &str, degree: K, points: Vec<P>) {
    let spline = BSpline::clamped(degree, points, 0.0, 1.0).expect("a valid spline");
    print(name, measure(&spline), measure(&spline.prepare()));
}

/// Returns the line that compares it with the bspline crate.
fn non_uniform<K: DegreeMarker>(degree: K) -> String {
    let (points, k) = (random_points::<3>(1000), K::DEGREE);
    let [_, inner, _] = workloads(points.len() - k - 1, 1000.0);
    let knots = [vec![0.0; k + 1], inner, vec![1000.0; k + 1]].concat();
    let spline = NonUniformBSpline::new(degree, &points, &knots).expect("a valid spline");
    let fast = spline.prepare();
    print(
        &format!("non-uniform, degree {k}"),
        measure(&spline),
        measure(&fast),
    );

    let peer = bspline::BSpline::new(
        k,
        points.iter().copied().map(DVec3::from).collect(),
        knots.clone(),
    );
    let [times, ..] = workloads(TIMES, 1000.0);
    let [mut a, mut b, mut c] = [(); 3].map(|()| vec![[0.0; 3]; TIMES]);
    let [plain, prepared, peer] = race(
        TIMES,
        [
            &mut || {
                a.iter_mut()
                    .zip(&times)
                    .for_each(|(out, &t)| *out = spline.eval(t))
            },
            &mut || {
                b.iter_mut()
                    .zip(&times)
                    .for_each(|(out, &t)| *out = fast.eval(t))
            },
            &mut || {
                c.iter_mut()
                    .zip(&times)
                    .for_each(|(out, &t)| *out = peer.point(t).into())
            },
        ],
    );
    assert_agree(a.as_flattened(), c.as_flattened(), 1e-12);
    assert_agree(b.as_flattened(), c.as_flattened(), 1e-12);
    format!(
        "non-uniform eval, degree {k}: bspline {peer:.1}, ours {plain:.1} ({:.1}×), prepared {prepared:.1} ({:.1}×)",
        peer / plain,
        peer / prepared
    )
}

fn main() {
    let columns = ["eval", "random", "sorted", "grid"]
        .map(|name| format!("{name:>8}"))
        .concat();
    println!("{:<32}{:>32}{:>32}", "", "not prepared", "prepared");
    println!("{:<32}{columns}{columns}", "ns a point");
    let cubic = Degree::<3>;
    uniform("3-D cubic, 1,000 points", cubic, random_points::<3>(1000));
    uniform("scalar", cubic, random_points::<1>(1000).concat());
    uniform("2-D", cubic, random_points::<2>(1000));
    uniform("6-D", cubic, random_points::<6>(1000));
    uniform(
        "glam::DVec3",
        cubic,
        random_points(1000).into_iter().map(DVec3::from).collect(),
    );
    uniform("degree 7", Degree::<7>, random_points::<3>(1000));
    uniform("degree 7, 6-D", Degree::<7>, random_points::<6>(1000));
    uniform("10 points", cubic, random_points::<3>(10));
    uniform("1,000,000 points", cubic, random_points::<3>(1_000_000));
    let lines = [non_uniform(cubic), non_uniform(Degree::<5>)];
    println!("\n{}", lines.join("\n"));
}
