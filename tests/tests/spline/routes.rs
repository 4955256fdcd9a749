//! The routes that only long curves and long batches take: straight-line code, runs of derivatives,
//! and buckets among uneven knots.

use knotsmith::__private::portable_batch;
use knotsmith::spline::{Curve, Kind};
use knotsmith::{BSpline, Degree, DegreeMarker, NonUniformBSpline};
use rand::RngExt;

use crate::Degree15;
use crate::support::*;

/// Every order on spans at either end of a long clamped spline and between them. The spacing is 8.
fn check_long<K: DegreeMarker>(degree: K) {
    let (k, spans) = (K::DEGREE, 16 * K::DEGREE + 1);
    let points = random_points::<1>(&mut random(7), spans + k).concat();
    let spline = uniform(Kind::Clamped, degree, &points, (0.0, 8.0));
    let knots = whole_knots(Kind::Clamped, k, spans, 8);
    for span in [
        k.saturating_sub(2),
        k.saturating_sub(1),
        spans - k.max(1),
        spans + 1 - k.max(2),
    ] {
        let x = 8 * span as i64 + 3;
        for (order, found) in spline.derivatives::<8>(x as f64).into_iter().enumerate() {
            let exact = ExactWeights::new(k, &knots, span, x, order);
            let error = exact.error(points[span..].iter().copied(), found);
            // The weights of an order, by τ, sum to at most 2ʳ in size on an open span.
            let allowed = 16.0 * f64::EPSILON / 4_f64.powi(order as i32);
            assert!(
                error.abs() <= allowed,
                "{degree:?}, order {order} in span {span}: {error:e}"
            );
        }
    }
}

#[test]
fn straight_line_code_takes_over_where_the_open_table_does() {
    for degree in 0..=7 {
        with_degree!(degree, check_long());
    }
    check_long(Degree15);
}

/// Sorted times and a grid, on both paths, against single calls.
fn check_runs<C: Curve, const N: usize>(curve: &C) {
    let times = times_over(curve, 32 * curve.span_count() + 1);
    let single: Vec<[_; N]> = times.iter().map(|&t| curve.derivatives(t)).collect();
    let mut all = vec![vec![[knotsmith::spline::Point::from_fn(|_| 7e7); N]; times.len()]; 4];
    curve.derivatives_into(&times, &mut all[0]).unwrap();
    curve.sample_derivatives_into(&mut all[1]);
    portable_batch(curve, Some(&times), &mut all[2]);
    portable_batch(curve, None, &mut all[3]);
    for route in all {
        for (&found, &expected) in route.as_flattened().iter().zip(single.as_flattened()) {
            assert_close(found, expected, 1e-13 * norm(expected).max(1.0));
        }
    }
}

#[test]
fn runs_give_every_order_with_the_right_side_of_each_knot() {
    let points = random_points::<3>(&mut random(8), 7);
    let spline = uniform(Kind::Clamped, Degree::<3>, &points, (-1.0, 0.5));
    check_runs::<_, 3>(&spline);
    check_runs::<_, 6>(&spline.prepare());
    let scalar = uniform(
        Kind::Periodic,
        Degree::<2>,
        points.as_flattened(),
        (0.0, 2.0),
    );
    check_runs::<_, 3>(&scalar.prepare());
    let knots = [0.0, 0.0, 0.0, 0.0, 0.5, 2.0, 2.0, 4.0, 4.0, 4.0, 4.0];
    let uneven = NonUniformBSpline::new(Degree::<3>, &points, &knots[..]).unwrap();
    check_runs::<_, 3>(&uneven.prepare());
}

#[test]
fn a_run_whose_terms_would_overflow_gives_what_single_calls_do() {
    let fast = BSpline::open(Degree::<2>, [1e300, 0.0, 1e300], 0.0, 1e-10)
        .unwrap()
        .prepare();
    let (times, mut out) = ([0.5e-10; 40], [[0.0; 3]; 40]);
    fast.derivatives_into(&times, &mut out).unwrap();
    assert_eq!(out, [[2.5e299, 0.0, f64::INFINITY]; 40]);
}

#[test]
fn buckets_find_the_span_of_every_knot_and_its_neighbours() {
    let mut random = random(9);
    for (start, decades) in [(0.0, 1.0), (-3.0, 12.0), (1.7e9, 5.0)] {
        // Gaps of any size, a fifth of them empty, and the first and the last too.
        let mut gap =
            || 10_f64.powf(-decades * random.random::<f64>()) * f64::from(random.random_bool(0.8));
        let mut knots: Vec<_> = std::iter::successors(Some(start), |t| Some(t + gap()))
            .take(300)
            .collect();
        (knots[0], knots[299]) = (knots[1], knots[298]);
        let steps: Vec<_> = (0..299).map(f64::from).collect();
        let stairs = NonUniformBSpline::new(Degree::<0>, &steps, &knots)
            .unwrap()
            .prepare();
        let mut times: Vec<_> = knots
            .iter()
            .flat_map(|t| [t.next_down(), *t, t.next_up()])
            .collect();
        times.extend([f64::NEG_INFINITY, f64::MAX]);
        let mut out = times.clone();
        stairs.eval_into(&times, &mut out).unwrap();
        for (t, batch) in times.into_iter().zip(out) {
            let held = t.clamp(knots[0], knots[299].next_down());
            let span = knots.iter().rposition(|&knot| knot <= held).unwrap() as f64;
            assert_eq!((stairs.eval(t), batch), (span, span), "at {t}");
        }
        assert!(stairs.eval(f64::NAN).is_nan());
    }
}
