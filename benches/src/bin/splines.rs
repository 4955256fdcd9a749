//! Uniform splines against enterpolation, bspline and bevy_math.
//!
//! The workload is a clamped spline of 1,000 control points in three dimensions, at 100,000 times.

use std::cell::RefCell;
use std::hint::black_box;

use bevy_math::Vec3A;
use bevy_math::cubic_splines::{CubicBSpline, CubicGenerator};
use glam::DVec3;
use knotsmith::__private::portable_batch;
use knotsmith::spline::BatchPath;
use knotsmith::{BSpline, Degree, DegreeMarker};
use knotsmith_benches::peer::enterpolation;
use knotsmith_benches::{assert_agree, race, random_points, workloads};

const POINTS: usize = 1000;
const TIMES: usize = 100_000;

type Point = [f64; 3];

/// One way to fill the output.
type Contender<'a, T> = &'a dyn Fn(&mut [T]);

/// Races the contenders into one buffer, so that all meet the same caches.
fn time<T: Copy + Default, const N: usize>(contenders: [Contender<'_, T>; N]) -> [f64; N] {
    let out = RefCell::new(vec![T::default(); TIMES]);
    let out = &out;
    let mut runs = contenders.map(|fill| move || fill(black_box(&mut out.borrow_mut())));
    race(TIMES, runs.each_mut().map(|run| run as &mut dyn FnMut()))
}

/// Times ours, enterpolation and bspline, after checking that they agree.
fn compare<const N: usize>(name: &str, contenders: [Contender<'_, [Point; N]>; 3]) -> f64
where
    [Point; N]: Default,
{
    let results = contenders.map(|fill| {
        let mut out = vec![[[0.0; 3]; N]; TIMES];
        fill(&mut out);
        out.concat().concat()
    });
    assert_agree(&results[0], &results[1], 1e-9);
    assert_agree(&results[0], &results[2], 1e-9);
    let [ours, first, second] = contenders;
    let write = |out: &mut [[Point; N]]| out.fill(black_box([[1.0; 3]; N]));
    let [ours, first, second, write] = time([ours, first, second, &write]);
    println!(
        "{name:<34}{ours:>7.2}{first:>15.1}{:>7.1}{second:>9.1}{:>7.1}{write:>12.2}",
        first / ours,
        second / ours
    );
    ours
}

/// A contender that takes one time after another.
fn each<T>(times: &[f64], eval: impl Fn(f64) -> T) -> impl Fn(&mut [T]) {
    move |out| {
        for (out, &t) in out.iter_mut().zip(times) {
            *out = eval(t);
        }
    }
}

fn bspline<K: DegreeMarker>(spline: &BSpline<K, Vec<Point>>) -> impl Fn(f64) -> Point + use<K> {
    let points = spline.points().iter().copied().map(DVec3::from).collect();
    let spline = bspline::BSpline::new(K::DEGREE, points, spline.knots().collect());
    move |t| spline.point(t).into()
}

/// The sizes are those of a span of the spline and of its first two derivatives.
fn degree<K: DegreeMarker, const S0: usize, const S1: usize, const S2: usize>(degree: K) {
    let spline = BSpline::clamped(degree, random_points(POINTS), 0.0, 1.0).expect("a valid spline");
    let spline = black_box(spline);
    let fast = black_box(spline.prepare());
    let end = spline.domain().1;
    let [random, sorted, grid] = workloads(TIMES, end);

    // The peers get their derivative splines built beforehand.
    let velocity = spline.derivative().expect("finite points");
    let acceleration = velocity.derivative().expect("finite points");
    let e = (
        enterpolation::<S0>(spline.points(), end),
        enterpolation::<S1>(velocity.points(), end),
        enterpolation::<S2>(acceleration.points(), end),
    );
    let b = (bspline(&spline), bspline(&velocity), bspline(&acceleration));

    println!(
        "\n{:<34}{:>7}{:>15}{:>7}{:>9}{:>7}{:>12}",
        format!("degree {}, ns a point", K::DEGREE),
        "ours",
        "enterpolation",
        "ratio",
        "bspline",
        "ratio",
        "only write"
    );
    let positions = |name, times: &[f64], ours: Contender<'_, [Point; 1]>| {
        compare(
            name,
            [ours, &each(times, |t| [e.0(t)]), &each(times, |t| [b.0(t)])],
        )
    };
    let states = |name, ours: Contender<'_, [Point; 3]>| {
        let first = each(&random, |t| [e.0(t), e.1(t), e.2(t)]);
        compare(
            name,
            [ours, &first, &each(&random, |t| [b.0(t), b.1(t), b.2(t)])],
        )
    };
    let done = |result: Result<(), _>| result.expect("equal lengths");

    positions(
        "BSpline::eval",
        &random,
        &each(&random, |t| [spline.eval(t)]),
    );
    positions("prepared eval", &random, &each(&random, |t| [fast.eval(t)]));
    states(
        "prepared derivatives::<3>",
        &each(&random, |t| fast.derivatives(t)),
    );
    for (name, times) in [
        ("prepared batch, random", &random),
        ("prepared batch, sorted", &sorted),
    ] {
        positions(name, times, &|out| {
            done(fast.eval_into(times, out.as_flattened_mut()))
        });
    }
    positions("prepared grid", &grid, &|out| {
        fast.sample_into(out.as_flattened_mut())
    });
    states("prepared derivatives, random batch", &|out| {
        done(fast.derivatives_into(&random, out))
    });

    states(
        "BSpline::derivatives::<3>",
        &each(&random, |t| spline.derivatives(t)),
    );
    for (name, times) in [
        ("BSpline batch, random", &random),
        ("BSpline batch, sorted", &sorted),
    ] {
        positions(name, times, &|out| {
            done(spline.eval_into(times, out.as_flattened_mut()))
        });
    }
    positions("BSpline grid", &grid, &|out| {
        spline.sample_into(out.as_flattened_mut())
    });
    positions("portable path, random", &random, &|out| {
        portable_batch(&fast, Some(&random), out)
    });
    positions("portable path, grid", &grid, &|out| {
        portable_batch(&fast, None, out)
    });

    let [preparing] = race(
        spline.span_count(),
        [&mut || drop(black_box(spline.prepare()))],
    );
    println!("preparing: {preparing:.1} ns a span");
}

/// bevy_math has only the open cubic in f32, so ours is open here too, and stays in f64.
fn bevy() {
    let points = random_points(POINTS);
    let single = |point: &Point| Vec3A::from(point.map(|x| x as f32));
    let peer = CubicBSpline::new(points.iter().map(single))
        .to_curve()
        .expect("enough points");
    let fast = BSpline::open(Degree::<3>, &points, 0.0, 1.0)
        .expect("a valid spline")
        .prepare();
    let (peer, fast) = black_box((peer, fast));
    let [random, sorted, grid] = workloads(TIMES, fast.domain().1);

    println!(
        "\n{:<34}{:>7}{:>15}{:>7}",
        "open cubic, ns a point", "ours", "bevy_math f32", "ratio"
    );
    let done = |result: Result<(), _>| result.expect("equal lengths");
    let position = |t| [peer.position(t)];
    against_bevy(
        "prepared eval",
        &random,
        &each(&random, |t| [fast.eval(t)]),
        position,
    );
    against_bevy(
        "prepared derivatives::<3>",
        &random,
        &each(&random, |t| fast.derivatives(t)),
        |t| [peer.position(t), peer.velocity(t), peer.acceleration(t)],
    );
    for (name, times) in [
        ("prepared batch, random", &random),
        ("prepared batch, sorted", &sorted),
    ] {
        against_bevy(
            name,
            times,
            &|out| done(fast.derivatives_into(times, out)),
            position,
        );
    }
    against_bevy(
        "prepared grid",
        &grid,
        &|out| fast.sample_derivatives_into(out),
        position,
    );
}

fn against_bevy<const N: usize>(
    name: &str,
    times: &[f64],
    ours: Contender<'_, [Point; N]>,
    peer: impl Fn(f32) -> [Vec3A; N],
) {
    let times: Vec<_> = times.iter().map(|&t| t as f32).collect();
    let (mut found, mut expected) = (vec![[[0.0; 3]; N]; TIMES], vec![[Vec3A::ZERO; N]; TIMES]);
    let [ours, peer] = race(
        TIMES,
        [&mut || ours(black_box(&mut found)), &mut || {
            for (out, &t) in black_box(&mut expected).iter_mut().zip(&times) {
                *out = peer(t);
            }
        }],
    );
    let widened = expected
        .as_flattened()
        .iter()
        .flat_map(|v| v.to_array().map(f64::from));
    // Near 1,000, an f32 time is off by up to 3e-5.
    assert_agree(&found.concat().concat(), &widened.collect::<Vec<_>>(), 1e-3);
    println!("{name:<34}{ours:>7.2}{peer:>15.1}{:>7.1}", peer / ours);
}

fn main() {
    println!("batch path: {}", BatchPath::current());
    degree::<_, 4, 3, 2>(Degree::<3>);
    degree::<_, 6, 5, 4>(Degree::<5>);
    bevy();
}
