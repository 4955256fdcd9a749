//! Batches on both paths: every length, every order of times, and times that are no times.

use knotsmith::__private::portable_batch;
use knotsmith::spline::{Curve, Point, Span, SplineError};
use knotsmith::{BSpline, Degree, DegreeMarker, NonUniformBSpline};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::support::*;

#[track_caller]
fn assert_same<P: Point>(found: &[P], expected: &[P]) {
    for (&found, &expected) in found.iter().zip(expected) {
        if coordinates(expected).any(f64::is_nan) {
            assert!(coordinates(found).all(f64::is_nan));
        } else {
            assert_close(found, expected, 1e-13 * norm(expected).max(1.0));
        }
    }
}

fn check_orders<C: Curve, const N: usize>(curve: &C, times: &[f64]) {
    let single =
        |times: &[f64]| -> Vec<[_; N]> { times.iter().map(|&t| curve.derivatives(t)).collect() };
    let mut out = vec![vec![[Point::from_fn(|_| 7e7); N]; times.len()]; 4];
    curve.derivatives_into(times, &mut out[0]).unwrap();
    portable_batch(curve, Some(times), &mut out[1]);
    curve.sample_derivatives_into(&mut out[2]);
    portable_batch(curve, None, &mut out[3]);
    let grid = if times.len() > 1 {
        times_over(curve, times.len())
    } else {
        vec![curve.domain().0]
    };
    for (found, times) in out.iter().zip([times, times, &grid, &grid]) {
        assert_same(found.as_flattened(), single(times).as_flattened());
    }
}

fn check(curve: &impl Curve) {
    let (start, end) = curve.domain();
    let mut random = random(1);
    let strange = [
        f64::NAN,
        f64::INFINITY,
        f64::NEG_INFINITY,
        f64::MAX,
        -1e300,
        start,
        end,
        end.next_up(),
        1.0,
    ];
    for length in (0..20).chain([63, 64, 65, 130, 203]) {
        let mut times: Vec<_> = (0..length)
            .map(|_| random.random_range(start - 0.1..end + 0.1))
            .collect();
        check_orders::<_, 3>(curve, &times);
        check_orders::<_, 1>(curve, &times);
        times.sort_by(f64::total_cmp);
        check_orders::<_, 1>(curve, &times);
        times.reverse();
        for t in strange.into_iter().take(length / 4) {
            times[random.random_range(0..length)] = t;
        }
        check_orders::<_, 1>(curve, &times);
        times.shuffle(&mut random);
        check_orders::<_, 2>(curve, &times);
    }
    // Each strange time at each place in a run of one span.
    for (t, place) in strange
        .into_iter()
        .flat_map(|t| (0..21).map(move |place| (t, place)))
    {
        let mut times = [start + 0.25; 21];
        times[place] = t;
        check_orders::<_, 1>(curve, &times);
    }
}

fn check_splines<K: DegreeMarker, const D: usize>(degree: K) {
    let points = random_points::<D>(&mut random(2), K::DEGREE + 4);
    for kind in KINDS {
        let spline = uniform(kind, degree, &points, (0.0, 1.0));
        check(&spline);
        check(&spline.prepare());
    }
    let mut knots: Vec<_> = (0..2 * K::DEGREE + 5)
        .map(|i| i as f64 - K::DEGREE as f64)
        .collect();
    knots[K::DEGREE + 2] = 1.0;
    let spline = NonUniformBSpline::new(degree, &points, &knots).unwrap();
    check(&spline);
    check(&spline.prepare());
}

#[test]
fn batches_match_single_times_in_three_dimensions() {
    check_splines::<_, 3>(Degree::<3>);
}

#[test]
fn batches_match_single_times_in_other_dimensions() {
    check_splines::<_, 1>(Degree::<0>);
    check_splines::<_, 2>(Degree::<4>);
    check_splines::<_, 7>(Degree::<1>);
}

#[test]
fn lengths_that_differ_are_an_error() {
    let spline = BSpline::open(Degree::<1>, [0.0, 1.0], 0.0, 1.0).unwrap();
    let error = spline.eval_into(&[0.0, 0.5], &mut [0.0; 3]).unwrap_err();
    assert_eq!(error.to_string(), "expected 2 outputs, found 3");
}

#[test]
fn a_buffer_must_hold_every_span() {
    let spline = BSpline::clamped(Degree::<2>, [0.0, 1.0, 5.0, 2.0, 3.0], 0.0, 1.0).unwrap();
    let short = spline.prepare_into([Span::default(); 2]);
    assert!(matches!(
        short,
        Err(SplineError::WrongLength {
            found: 2,
            expected: 3,
            ..
        })
    ));
    let mut roomy = [Span::default(); 5];
    let prepared = spline.prepare_into(&mut roomy[..]).unwrap();
    assert_eq!((prepared.span_count(), prepared.eval(1.5)), (3, 4.125));
}

#[test]
fn the_derivative_that_jumps_takes_the_right_side_of_every_rounded_knot() {
    let steps: Vec<_> = (0..500).map(f64::from).collect();
    for (start, spacing) in [(0.0, 0.1), (1.7e9, 0.01), (-3.3, 49.0)] {
        let stairs = BSpline::open(Degree::<0>, &steps, start, spacing).unwrap();
        let knots: Vec<_> = stairs.knots().take(500).collect();
        let before: Vec<_> = knots.iter().map(|t| t.next_down()).collect();
        let mut out = vec![0.0; 500];
        stairs.eval_into(&knots, &mut out).unwrap();
        assert_eq!(out, steps);
        stairs.prepare().eval_into(&before, &mut out).unwrap();
        assert_eq!(out[1..], steps[..499]);
    }
}
