//! Every route against exact arithmetic, at times that give an exact τ.

use knotsmith::__private::portable_batch;
use knotsmith::spline::{Curve, Kind};
use knotsmith::{Bezier, Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_tests::seeded;
use proptest::prelude::*;

use crate::Degree15;
use crate::support::*;

/// Samples in a span: enough for the kernel that takes runs of one span.
const STEPS: usize = 16;

/// The positions at `times`, which are the curve's even grid, by every route there is.
fn routes<C: Curve>(curve: &C, times: &[f64]) -> Vec<Vec<C::Point>> {
    let single: Vec<_> = times.iter().map(|&t| curve.eval(t)).collect();
    let blank = vec![knotsmith::spline::Point::from_fn(|_| f64::NAN); times.len()];
    let mut all = vec![blank; 6];
    curve.eval_into(times, &mut all[0]).unwrap();
    curve.sample_into(&mut all[1]);
    portable_batch::<_, 1>(curve, Some(times), all[2].as_chunks_mut().0);
    portable_batch::<_, 1>(curve, None, all[3].as_chunks_mut().0);
    // A stride longer than a span leaves no runs.
    let order: Vec<_> = (0..17)
        .flat_map(|first| (first..times.len()).step_by(17))
        .collect();
    let scattered: Vec<_> = order.iter().map(|&i| times[i]).collect();
    let (mut vector, mut portable) = (single.clone(), single.clone());
    curve.eval_into(&scattered, &mut vector).unwrap();
    portable_batch::<_, 1>(curve, Some(&scattered), portable.as_chunks_mut().0);
    for (position, &i) in order.iter().enumerate() {
        (all[4][i], all[5][i]) = (vector[position], portable[position]);
    }
    all.push(
        times
            .iter()
            .map(|&t| curve.derivatives::<3>(t)[0])
            .collect(),
    );
    all.push(single);
    all
}

/// The worst errors of the matrix form and the prepared one, in ulps of the span's largest point.
fn worst_ulps<K: DegreeMarker>(degree: K, kind: Kind, spans: usize, offset: f64) -> [f64; 2] {
    let mut points = random_points::<3>(&mut random(spans as u64), spans + K::DEGREE);
    points
        .as_flattened_mut()
        .iter_mut()
        .for_each(|x| *x += offset);
    worst_ulps_of(degree, kind, &points)
}

fn worst_ulps_of<K: DegreeMarker>(degree: K, kind: Kind, points: &[[f64; 3]]) -> [f64; 2] {
    let (k, spans) = (K::DEGREE, points.len() - K::DEGREE);
    // Neither 49 nor its inverse is a power of two, and 49·(1/49) is not 1.
    let spline = uniform(kind, degree, points, (-3.0, 49.0));
    let times: Vec<_> = (0..=spans * STEPS)
        .map(|i| -3.0 + 49.0 * i as f64 / STEPS as f64)
        .collect();
    let forms = [routes(&spline, &times), routes(&spline.prepare(), &times)];

    let knots = whole_knots(kind, k, spans, STEPS as i64);
    let mut worst = [0.0_f64; 2];
    for sample in 0..times.len() {
        let span = (sample / STEPS).min(spans - 1);
        let weights = ExactWeights::new(k, &knots, span, sample as i64, 0);
        for axis in 0..3 {
            let values = || points[span..=span + k].iter().map(|point| point[axis]);
            let largest = values().map(f64::abs).fold(0.0, f64::max);
            let near = forms[0][0][sample][axis];
            let error = weights.error(values(), near);
            for (worst, routes) in worst.iter_mut().zip(&forms) {
                for route in routes {
                    let ulps =
                        (route[sample][axis] - near + error).abs() / (largest.next_up() - largest);
                    assert!(!ulps.is_nan());
                    *worst = worst.max(ulps);
                }
            }
        }
    }
    if kind == Kind::Clamped {
        for route in forms.iter().flatten() {
            assert_eq!(
                (route[0], route[times.len() - 1]),
                (points[0], points[spans + k - 1])
            );
        }
    }
    println!("degree {k}, {kind:?}, {spans} spans: {worst:.1?} ulps");
    worst
}

#[test]
fn degrees_to_7_stay_within_16_ulps() {
    for degree in 0..=7 {
        for (kind, spans) in [
            (Kind::Open, 5),
            (Kind::Clamped, 1),
            (Kind::Clamped, 3),
            (Kind::Clamped, 14),
        ] {
            let worst = with_degree!(degree, worst_ulps(kind, spans, 0.0));
            assert!(worst[0] <= 16.0 && worst[1] <= 16.0);
        }
    }
}

#[test]
fn degree_15_stays_within_32_ulps_and_256_prepared() {
    for (kind, spans) in [
        (Kind::Open, 1),
        (Kind::Clamped, 1),
        (Kind::Clamped, 2),
        (Kind::Clamped, 6),
    ] {
        let [matrix, prepared] = worst_ulps(Degree15, kind, spans, 0.0);
        assert!(matrix <= 32.0 && prepared <= 256.0);
    }
}

/// Points near ±1 cancel the most, and a single clamped span has the largest table.
#[test]
fn the_bounds_hold_where_terms_cancel_most() {
    let mut random = random(3);
    let mut extreme = |count| {
        let points = random_points::<3>(&mut random, count).into_iter();
        let push_out = |point: [f64; 3]| point.map(|x| x.signum() - x / 10.0);
        points.map(push_out).collect::<Vec<_>>()
    };
    for spans in [1, 1, 1, 3] {
        let [matrix, prepared] = worst_ulps_of(Degree15, Kind::Clamped, &extreme(15 + spans));
        assert!(matrix <= 32.0 && prepared <= 256.0);
    }
    // The exact weights are worked out once, so that many curves can be tried.
    let (knots, steps) = (whole_knots(Kind::Clamped, 7, 1, 4096), [3, 11, 4083, 4091]);
    let weights = steps.map(|x| ExactWeights::new(7, &knots, 0, x, 0));
    for _ in 0..1500 {
        let points = extreme(8);
        let prepared = uniform(Kind::Clamped, Degree::<7>, &points, (0.0, 4096.0)).prepare();
        for (x, weights) in steps.into_iter().zip(&weights) {
            for (axis, found) in prepared.eval(x as f64).into_iter().enumerate() {
                let error = weights.error(points.iter().map(|point| point[axis]), found);
                assert!(error.abs() <= 16.0 * f64::EPSILON / 2.0);
            }
        }
    }
}

#[test]
fn a_curve_a_million_from_the_origin_stays_within_2_ulps() {
    let mut worst = worst_ulps(Degree15, Kind::Clamped, 2, 1e6).to_vec();
    for degree in 0..=7 {
        worst.extend(with_degree!(degree, worst_ulps(Kind::Clamped, 4, 1e6)));
        worst.extend(with_degree!(degree, worst_ulps(Kind::Open, 2, -1e6)));
    }
    assert!(worst.iter().all(|&ulps| ulps <= 2.0));
}

/// Checks four orders at the time `x`, on whole-numbered knots.
fn assert_exact<C: Curve<Point = f64>>(curve: &C, points: &[f64], knots: &[i64], x: i64) {
    let k = C::Degree::DEGREE;
    let (start, end) = (knots[k], knots[knots.len() - k - 1]);
    let x = start + x % (end - start + 1);
    let holds = |span: &usize| knots[span + k] <= x && knots[span + k] < end;
    let span = (0..curve.span_count()).rfind(holds).unwrap();
    let width = (knots[span + k + 1] - knots[span + k]) as f64;
    let (mut batch, mut portable) = ([[0.0; 4]], [[0.0; 4]]);
    curve.derivatives_into(&[x as f64], &mut batch).unwrap();
    portable_batch(curve, Some(&[x as f64]), &mut portable);
    for order in 0..4 {
        let weights = ExactWeights::new(k, knots, span, x, order);
        // Markov's inequality: each derivative of a polynomial is at most 2k² / width times larger.
        let gain = (2.0 * (k * k) as f64 / width).powi(order as i32);
        for found in [curve.derivatives(x as f64), batch[0], portable[0]] {
            let error = weights.error(points.iter().copied().cycle().skip(span), found[order]);
            assert!(
                error.abs() <= 1e-14 * gain,
                "order {order} at {x}: {error:e}"
            );
        }
    }
}

fn check_uniform<K: DegreeMarker>(degree: K, kind: Kind, points: &[f64], spacing: i64, x: i64) {
    let spline = uniform(kind, degree, points, (0.0, spacing as f64));
    let knots = whole_knots(kind, K::DEGREE, spline.span_count(), spacing);
    assert!(spline.knots().eq(knots.iter().map(|&knot| knot as f64)));
    assert_exact(&spline, points, &knots, x);
    assert_exact(&spline.prepare(), points, &knots, x);

    let (points, spacing) = (&points[..=K::DEGREE], spacing);
    let bezier = Bezier::new(degree, points, 0.0, spacing as f64).unwrap();
    assert_exact(
        &bezier,
        points,
        &whole_knots(Kind::Clamped, K::DEGREE, 1, spacing),
        x,
    );
}

fn check_non_uniform<K: DegreeMarker>(degree: K, points: &[f64], gaps: &[i64], x: i64) {
    let mut gaps = gaps[..=points.len() + K::DEGREE].to_vec();
    gaps[points.len()] += i64::from(
        gaps[K::DEGREE + 1..=points.len()]
            .iter()
            .all(|&gap| gap == 0),
    );
    let knots: Vec<_> = (1..=gaps.len()).map(|i| gaps[..i].iter().sum()).collect();
    let floats: Vec<_> = knots.iter().map(|&knot: &i64| knot as f64).collect();
    let spline = NonUniformBSpline::new(degree, points, &floats).unwrap();
    assert_exact(&spline, points, &knots, x);
    assert_exact(&spline.prepare(), points, &knots, x);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn uniform_derivatives_match_exact_ones(
        degree in 0..=8_usize,
        kind in prop::sample::select(&KINDS[..]),
        points in prop::collection::vec(-1.0..1.0, 9..24),
        spacing in 1..100_i64,
        x in 0..10_000_i64,
    ) {
        with_degree!(degree, check_uniform(kind, &points, spacing, x));
    }

    #[test]
    fn non_uniform_derivatives_match_exact_ones(
        degree in 0..=8_usize,
        points in prop::collection::vec(-1.0..1.0, 9..16),
        gaps in prop::collection::vec(prop_oneof![Just(0), 1..4_i64, 1..500_i64], 25),
        x in 0..10_000_i64,
    ) {
        with_degree!(degree, check_non_uniform(&points, &gaps, x));
    }
}

#[test]
fn uneven_clamped_knots_give_their_end_points_exactly() {
    let points = [0.3, 1000.1, -999.7, 17.9, 0.1];
    let knots = [0.1, 0.1, 0.1, 0.1, 0.17, 0.7, 0.7, 0.7, 0.7];
    let spline = NonUniformBSpline::new(Degree::<3>, points, knots).unwrap();
    let mut times = times_over(&spline, 100);
    times[99] = 0.7;
    for route in routes(&spline, &times)
        .iter()
        .chain(&routes(&spline.prepare(), &times))
    {
        assert_eq!((route[0], route[99]), (0.3, 0.1));
    }
}
