//! Batches of awkward lengths and times, for valgrind to watch.
//!
//! Points, knots, times and outputs each fill a heap block exactly, so a lane that strays outside is
//! reported. Each result is compared with a single evaluation, which also exposes one left unwritten.

use knotsmith::spline::{BatchPath, Curve, Point, SplineError};
use knotsmith::{BSpline, Degree, DegreeMarker, NonUniformBSpline};

/// Every length around the four lanes and the shortest run, and those around whole blocks.
fn lengths() -> impl Iterator<Item = usize> {
    (0..=20).chain([63, 64, 65, 66, 67, 127, 128, 129, 257])
}

/// Sorted, reversed, in the first span, in the last span, on knots, and among times that are no times.
fn awkward_times((start, end): (f64, f64), length: usize) -> [Box<[f64]>; 6] {
    let odd = [
        f64::NAN,
        f64::INFINITY,
        f64::NEG_INFINITY,
        f64::MAX,
        f64::MIN,
        5e-324,
        start.next_down(),
        start.next_up(),
        end.next_down(),
        end,
        end.next_up(),
    ];
    let even = |i: usize| start + (end - start) * i as f64 / length as f64;
    let times: [&dyn Fn(usize) -> f64; 6] = [
        &even,
        &|i| even(length - i),
        &|_| start.next_up(),
        &|_| end.next_down(),
        &|i| start + (i / 13) as f64,
        &|i| match i % 14 {
            13 => odd[(i / 14 + length) % odd.len()],
            _ if length.is_multiple_of(3) => odd[i % odd.len()],
            _ => even(i),
        },
    ];
    times.map(|time| (0..length).map(time).collect())
}

fn assert_close<const D: usize>(batch: &[[f64; D]], single: &[[f64; D]], t: f64) {
    for (a, b) in batch.as_flattened().iter().zip(single.as_flattened()) {
        let is_close = (a - b).abs() <= 1e-9 || (a.is_nan() && b.is_nan());
        assert!(is_close, "at {t}: {batch:?} in a batch, {single:?} alone");
    }
}

/// Returns how many batches it ran.
fn exercise<const D: usize>(curve: &impl Curve<Point = [f64; D]>) -> Result<usize, SplineError>
where
    [f64; D]: Point,
{
    let (start, end) = curve.domain();
    let mut batches = 0;
    for length in lengths() {
        let buffers = || {
            let unwritten = [f64::MAX; D];
            let positions: Box<[_]> = vec![unwritten; length].into();
            let orders: Box<[_]> = vec![[unwritten; 3]; length].into();
            (positions, orders)
        };
        for times in awkward_times((start, end), length) {
            let (mut positions, mut orders) = buffers();
            curve.eval_into(&times, &mut positions)?;
            curve.derivatives_into(&times, &mut orders)?;
            for (i, &t) in times.iter().enumerate() {
                let single = curve.derivatives::<3>(t);
                assert_close(&[positions[i]], &single, t);
                assert_close(&orders[i], &single, t);
            }
            batches += 2;
        }
        let (mut positions, mut orders) = buffers();
        curve.sample_into(&mut positions);
        curve.sample_derivatives_into(&mut orders);
        for i in 0..length {
            let t = start + (end - start) * i as f64 / (length - 1).max(1) as f64;
            // Positions only: a derivative may jump at a knot, which rounding puts on either side.
            assert_close(&[positions[i]], &[curve.eval(t)], t);
            assert_close(&orders[i][..1], &[positions[i]], t);
        }
        batches += 2;
    }
    Ok(batches)
}

fn points<const D: usize>(count: usize) -> Box<[[f64; D]]> {
    let point = |i| std::array::from_fn(|axis| ((i * D + axis) as f64).sin());
    (0..count).map(point).collect()
}

fn uniform<K: DegreeMarker, const D: usize>(degree: K) -> Result<usize, SplineError> {
    let mut batches = 0;
    for spans in [1, 9] {
        let points = points::<D>(K::DEGREE + spans);
        for make in [BSpline::open, BSpline::clamped, BSpline::periodic] {
            let spline = make(degree, &points[..], -1.0, 1.0)?;
            batches += exercise(&spline)? + exercise(&spline.prepare())?;
        }
    }
    Ok(batches)
}

fn uneven() -> Result<usize, SplineError> {
    let knots: Box<[f64]> = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 2.5, 4.0, 4.0, 4.0, 4.0].into();
    let spline = NonUniformBSpline::new(Degree::<3>, points::<3>(7), knots)?;
    Ok(exercise(&spline)? + exercise(&spline.prepare())?)
}

fn main() -> Result<(), SplineError> {
    let batches = uniform::<_, 1>(Degree::<2>)?
        + uniform::<_, 2>(Degree::<1>)?
        + uniform::<_, 3>(Degree::<3>)?
        + uniform::<_, 4>(Degree::<2>)?
        + uniform::<_, 7>(Degree::<5>)?
        + uneven()?;
    println!("{batches} batches on the {} path", BatchPath::current());
    Ok(())
}
