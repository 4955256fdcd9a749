//! Splines of a run-time degree and dimension, against the typed ones and closed forms.

use knotsmith::spline::{Curve, DynFit, DynSpline, Ends, Kind, SplineError};
use knotsmith::{Degree, NonUniformBSpline};
use knotsmith_tests::assert_near;

use crate::support::*;

fn at(spline: &DynSpline, t: f64, order: usize) -> Vec<f64> {
    let mut out = vec![0.0; spline.dimension()];
    spline.eval(t, order, &mut out).unwrap();
    out
}

#[track_caller]
fn assert_same(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (&found, &expected) in found.iter().zip(expected) {
        assert_near(found, expected, tolerance * expected.abs().max(1.0));
    }
}

fn assert_like(spline: &DynSpline, typed: &impl Curve<Point = [f64; 3]>) {
    assert_eq!(spline.domain(), typed.domain());
    for t in spline.knots().iter().copied().chain(times_over(typed, 23)) {
        for (order, expected) in typed.derivatives::<5>(t).iter().enumerate() {
            assert_same(&at(spline, t, order), expected, 1e-11);
        }
    }
}

#[test]
fn every_kind_is_the_typed_curve() {
    let points = random_points::<3>(&mut random(1), 9);
    let flat = points.as_flattened();
    for kind in KINDS {
        let spline = DynSpline::uniform(kind, 3, 3, flat, -2.0, 0.3).unwrap();
        assert_like(&spline, &uniform(kind, Degree::<3>, &points, (-2.0, 0.3)));
    }
    let knots = [
        0.0, 0.0, 0.5, 1.0, 1.0, 2.0, 2.0, 2.5, 4.0, 6.0, 6.0, 7.0, 7.0,
    ];
    let typed = NonUniformBSpline::new(Degree::<3>, points.clone(), knots.to_vec()).unwrap();
    assert_like(&DynSpline::new(3, 3, flat, &knots).unwrap(), &typed);
}

#[test]
fn batches_agree_with_single_calls_at_any_degree_width_and_order() {
    let times: Vec<_> = (-20..300).map(|i| f64::from(i * 7 % 311) / 40.0).collect();
    for (degree, dimension) in [(0, 2), (1, 1), (2, 5), (3, 3), (4, 2), (5, 7), (9, 1)] {
        let points = random_points::<1>(&mut random(2), 12 * dimension).concat();
        let knots: Vec<_> = (0..13 + degree).map(|i| (i * i) as f64 / 30.0).collect();
        let even = KINDS.map(|kind| DynSpline::uniform(kind, degree, dimension, &points, 0.5, 0.5));
        for spline in even
            .into_iter()
            .chain([DynSpline::new(degree, dimension, &points, &knots)])
        {
            let (spline, mut out) = (spline.unwrap(), vec![0.0; times.len() * dimension]);
            for order in [0, 1, 2, degree, degree + 1] {
                spline.eval_into(&times, order, &mut out).unwrap();
                let single: Vec<_> = times.iter().flat_map(|&t| at(&spline, t, order)).collect();
                assert_same(&out, &single, 1e-10);
            }
            assert!(at(&spline, f64::NAN, 0)[0].is_nan());
        }
    }
}

#[test]
fn degree_25_and_its_derivative_reproduce_a_parabola() {
    let points: Vec<_> = (0..=25).map(|i| f64::from(i * (i - 1)) / 600.0).collect();
    let square = DynSpline::uniform(Kind::Clamped, 25, 1, &points, 1.7e9, 0.1).unwrap();
    let slope = square.derivative().unwrap();
    for index in 0..=7 {
        let (tau, mut found) = (index as f64 / 7.0, [0.0; 4]);
        assert_eq!(
            square.sample(index, 8, &mut found[..3]),
            Ok(1.7e9 + tau * 0.1)
        );
        slope.sample(index, 8, &mut found[3..]).unwrap();
        assert_same(&found, &[tau * tau, 20.0 * tau, 200.0, 20.0 * tau], 1e-12);
    }
}

#[test]
fn even_waypoints_take_derivatives_by_time_and_close_their_loop() {
    let points = [0.0, 1.0, 2.0, 0.0, 3.0, 4.0];
    let (start, end) = (&[(1, &[1.0, -2.0][..])], &[(2, &[3.0, 5.0][..])]);
    let even = |ends| DynSpline::interpolate_evenly(3, 2, &points, ends, 1.0, 0.25).unwrap();
    let path = even(Ends::Derivatives { start, end });
    assert_same(&at(&path, 1.0, 1), start[0].1, 1e-13);
    assert_same(&at(&path, 1.5, 2), end[0].1, 1e-13);
    let lap = even(Ends::Periodic);
    assert_eq!(lap.domain(), (1.0, 1.75));
    assert_same(&at(&lap, 2.0, 0), &points[2..4], 1e-14);
}

#[test]
fn bad_shapes_are_refused() {
    let make = |degree, dimension, points: &[f64]| {
        DynSpline::uniform(Kind::Open, degree, dimension, points, 0.0, 1.0)
    };
    let message =
        |degree, dimension, points| make(degree, dimension, points).unwrap_err().to_string();
    assert!(matches!(make(1, 0, &[]), Err(SplineError::NoAxes { .. })));
    assert_eq!(message(1, 2, &[0.0; 5]), "expected 6 coordinates, found 5");
    assert!(message(usize::MAX, 1, &[0.0; 5]).starts_with("the degree must be at most 25"));
    assert!(message(1, 2, &[0.0, 0.0, 0.0, f64::NAN]).starts_with("coordinate 1 of point 1"));
    let line = make(1, 2, &[0.0; 4]).unwrap();
    assert!(line.eval(0.0, 0, &mut [0.0; 3]).is_err());
    assert!(line.eval_into(&[0.0], 0, &mut [0.0; 3]).is_err());
    assert!(line.sample(0, 1, &mut [0.0; 3]).is_err());
}

#[test]
fn fits_of_any_degree_and_dimension_reproduce_their_polynomials() {
    let times: Vec<_> = (0..60).map(|i| f64::from(i) / 59.0).collect();
    let truth = |t: f64| Vec::from_iter((0..5).map(|power| (2.0 * t - 1.0).powi(power)));
    let points: Vec<_> = times.iter().flat_map(|&t| truth(t)).collect();
    let fit = DynFit::new(5, &times, &points);
    for degree in [5, 12, 25] {
        let knots = [vec![0.0; degree + 1], vec![0.4], vec![1.0; degree + 1]].concat();
        for spline in [
            DynSpline::interpolate(degree, 5, &times, &points, Ends::NotAKnot),
            fit.smoothing(5, 1.0).clamped(degree, 30),
            fit.start(&[(0, &points[..5])]).on_knots(degree, &knots),
        ] {
            let spline = spline.unwrap();
            [0.004, 0.41, 0.8]
                .iter()
                .for_each(|&t| assert_same(&at(&spline, t, 0), &truth(t), 1e-8));
        }
    }
    let lap = DynFit::new(1, &[0.0, 1.0, 2.0, 3.0], &[1.0, 5.0, 3.0, 9.0]).periodic(1, 2, 2.0);
    assert_same(lap.unwrap().points(), &[2.0, 7.0, 2.0], 1e-15);
    assert!(fit.clamped(26, 30).is_err() && fit.end(&[(0, &[0.0])]).clamped(3, 9).is_err());
}

/// The same points in seven axes: turned into them, which keeps every distance.
fn in_seven_axes(point: [f64; 3]) -> [f64; 7] {
    let [x, y, z] = point;
    [0.6 * x, 0.28 * y, 0.0, 0.8 * z, 0.8 * x, 0.96 * y, -0.6 * z]
}

fn assert_measured_like(spline: &DynSpline, typed: &impl Curve<Point = [f64; 3]>) {
    let (start, end) = typed.domain();
    let targets = random_points::<3>(&mut random(5), 4);
    for ((from, to), target) in [(0.0, 1.0), (0.7, 0.15), (-1.3, 2.4), (0.9, 1.2)]
        .into_iter()
        .zip(targets)
    {
        let [from, to] = [from, to].map(|share| start + share * (end - start));
        assert_same(
            &spline.integral(from, to),
            &in_seven_axes(typed.integral(from, to)),
            1e-12,
        );
        assert_same(
            &[spline.arc_length(from, to)],
            &[typed.arc_length(from, to)],
            2e-9,
        );
        assert_same(&[spline.curvature(to)], &[typed.curvature(to)], 1e-10);
        let wide = in_seven_axes(target);
        for (found, expected) in [
            (spline.closest_point(&wide), typed.closest_point(target)),
            (
                spline.closest_point_within(&wide, from, to),
                typed.closest_point_within(target, from, to),
            ),
        ] {
            let found = found.unwrap();
            assert_same(
                &[found.time, found.distance],
                &[expected.time, expected.distance],
                1e-10,
            );
            assert_same(&found.point, &in_seven_axes(expected.point), 1e-10);
        }
    }
}

#[test]
fn seven_axes_measure_as_three_do() {
    let points = random_points::<3>(&mut random(4), 9);
    let wide = Vec::from_iter(points.iter().copied().flat_map(in_seven_axes));
    for kind in KINDS {
        let spline = DynSpline::uniform(kind, 3, 7, &wide, -2.0, 0.3).unwrap();
        assert_measured_like(&spline, &uniform(kind, Degree::<3>, &points, (-2.0, 0.3)));
    }
    let knots = [
        0.0, 0.0, 0.0, 0.0, 0.1, 1.0, 1.0, 1.0, 4.0, 5.0, 5.0, 6.0, 7.0,
    ];
    let typed = NonUniformBSpline::new(Degree::<3>, &points[..], &knots[..]).unwrap();
    assert_measured_like(&DynSpline::new(3, 7, &wide, &knots).unwrap(), &typed);
}

#[test]
fn a_late_start_does_not_round_the_measures() {
    let wide = Vec::from_iter(
        random_points::<3>(&mut random(6), 9)
            .into_iter()
            .flat_map(in_seven_axes),
    );
    let [early, late] = [0.0, 1.7e9].map(|start| {
        let spline = DynSpline::uniform(Kind::Clamped, 3, 7, &wide, start, 0.1).unwrap();
        let (from, to) = spline.domain();
        let near = spline.closest_point(&[0.1; 7]).unwrap();
        [
            spline.arc_length(from, to),
            spline.integral(from, to)[0],
            near.distance,
        ]
    });
    assert_eq!(early, late);
}

#[test]
fn each_rule_holds_outside_the_domain_in_batches_too() {
    use knotsmith::spline::Extrapolation::{Hold, Nan, Periodic, Polynomial};
    // t² from 0 to 2.
    let square = DynSpline::uniform(Kind::Clamped, 2, 1, &[0.0, 0.0, 2.0, 4.0], 0.0, 1.0).unwrap();
    let times = [-0.5, 0.0, 1.5, 2.0, 3.0];
    for (rule, values, area) in [
        (Hold, [0.0, 0.0, 2.25, 4.0, 4.0], 8.0 / 3.0),
        (Periodic, [2.25, 0.0, 2.25, 4.0, 1.0], 16.0 / 3.0),
        (Polynomial, [0.25, 0.0, 2.25, 4.0, 9.0], 28.0 / 3.0),
        (Nan, [f64::NAN, 0.0, 2.25, 4.0, f64::NAN], 8.0 / 3.0),
    ] {
        let spline = square.clone().with_extrapolation(rule);
        assert_eq!(spline.derivative().unwrap().extrapolation(), rule);
        let mut batch = [0.0; 5];
        spline.eval_into(&times, 0, &mut batch).unwrap();
        let singly = times.map(|t| at(&spline, t, 0)[0]);
        assert_eq!(
            format!("{batch:?} {singly:?}"),
            format!("{values:?} {values:?}")
        );
        assert_same(&spline.integral(3.0, -1.0), &[-area], 1e-14);
    }
    assert_eq!(
        square
            .clone()
            .with_extrapolation(Nan)
            .with_extrapolation(Hold),
        square
    );
}
