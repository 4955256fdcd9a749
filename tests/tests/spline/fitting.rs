//! Interpolation and least squares, against scipy (`data/fitting.py`) and exact Gram matrices.

use knotsmith::spline::{Ends, Fit, Kind, SplineError};
use knotsmith::{BSpline, Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_generator::{Basis, ClampedSpan};
use knotsmith_tests::{assert_near, list, number, numbers, vectors};
use rand::RngExt;
use serde_json::Value;

use crate::support::*;
use crate::vectors::{check_derivatives, degree, point, points};

const CUBIC: Degree<3> = Degree;

fn check_interpolation<K: DegreeMarker>(degree: K, case: &Value) {
    let pair = |pair: &Value| (number(&pair[0]) as usize, point(&pair[1]));
    let given = |end: usize| {
        list(&case["ends"][end])
            .iter()
            .map(pair)
            .collect::<Vec<_>>()
    };
    let ends = match case["ends"].as_str() {
        Some("not-a-knot") => Ends::NotAKnot,
        Some("natural") => Ends::Natural,
        Some("periodic") => Ends::Periodic,
        _ => Ends::Derivatives {
            start: &given(0),
            end: &given(1),
        },
    };
    let spline =
        NonUniformBSpline::interpolate(degree, &numbers(&case["x"]), &points(&case["y"]), ends);
    check_derivatives(&spline.unwrap(), case);
}

fn check_fit<K: DegreeMarker>(degree: K, case: &Value) {
    let (times, data, weights) = (
        numbers(&case["x"]),
        points(&case["y"]),
        numbers(&case["weights"]),
    );
    let mut fit = Fit::new(&times, &data).weights(&weights);
    if let Some(strength) = case["smoothing"].as_f64() {
        fit = fit.smoothing(2, strength);
    }
    let knots = numbers(&case["knots"]);
    check_derivatives(&fit.on_knots(degree, &knots).unwrap(), case);
    if case["uniform"] == true {
        check_derivatives(
            &fit.clamped(degree, knots.len() - K::DEGREE - 1).unwrap(),
            case,
        );
    }
}

fn check_periodic<K: DegreeMarker>(degree: K, case: &Value) {
    check_derivatives(
        &uniform(Kind::Periodic, degree, &points(&case["points"]), (1.0, 0.5)),
        case,
    );
}

#[test]
fn interpolation_fitting_and_periodic_curves_agree_with_scipy() {
    let file = vectors("fitting");
    for case in list(&file["interpolation"]) {
        with_degree!(degree(case), check_interpolation(case));
    }
    for case in list(&file["least_squares"]) {
        with_degree!(degree(case), check_fit(case));
    }
    for case in list(&file["periodic"]) {
        with_degree!(degree(case), check_periodic(case));
    }
}

#[test]
fn few_points_give_the_polynomial_of_least_degree() {
    let line =
        NonUniformBSpline::interpolate(CUBIC, &[1.0, 3.0], &[2.0, 8.0], Ends::NotAKnot).unwrap();
    assert_close(line.derivatives(1.5), [3.5, 3.0, 0.0, 0.0], 1e-13);
    let times = [0.0, 1.0, 4.0];
    let square =
        NonUniformBSpline::interpolate(Degree::<5>, &times, &[0.0, 1.0, 16.0], Ends::NotAKnot)
            .unwrap();
    assert_close(square.derivatives(3.0), [9.0, 6.0, 2.0, 0.0], 1e-12);
    let nearest =
        NonUniformBSpline::interpolate(Degree::<0>, &times, &[5.0, 6.0, 7.0], Ends::NotAKnot)
            .unwrap();
    assert_eq!(
        [0.4, 0.6, 2.4, 2.6].map(|t| nearest.eval(t)),
        [5.0, 6.0, 6.0, 7.0]
    );
}

#[test]
fn very_uneven_times_are_still_passed_through() {
    let mut random = random(6);
    for _ in 0..50 {
        let mut t = 1.7e9;
        let mut next = |_| {
            t += 10_f64.powf(random.random_range(-3.0..3.0));
            t
        };
        let times: Vec<_> = (0..30).map(&mut next).collect();
        let data: Vec<_> = times.iter().map(|t| ((t - 1.7e9) / 900.0).sin()).collect();
        let rest = Ends::Derivatives {
            start: &[(1, 0.0)],
            end: &[(2, 0.0)],
        };
        for ends in [Ends::NotAKnot, Ends::Natural, rest] {
            let spline = NonUniformBSpline::interpolate(CUBIC, &times, &data, ends).unwrap();
            let size = spline.points().iter().map(|x| x.abs()).fold(1.0, f64::max);
            times
                .iter()
                .zip(&data)
                .for_each(|(&t, &y)| assert_near(spline.eval(t), y, 1e-14 * size));
        }
    }
}

#[test]
fn interpolation_names_what_is_wrong() {
    let error = |times: &[f64], ends| {
        NonUniformBSpline::interpolate(CUBIC, times, &[0.0, 1.0, 2.0], ends).unwrap_err()
    };
    let times = [0.0, 1.0, 2.0];
    assert!(matches!(
        error(&[0.0, 1.0, 1.0], Ends::Natural),
        SplineError::TimeOutOfOrder { index: 2, .. }
    ));
    assert!(matches!(
        error(&[0.0, f64::NAN, 1.0], Ends::Natural),
        SplineError::BadTime { index: 1, .. }
    ));
    assert!(matches!(
        error(&times[1..], Ends::Natural),
        SplineError::WrongLength { .. }
    ));
    assert!(matches!(
        error(&times, Ends::Periodic),
        SplineError::NotClosed { axis: 0, .. }
    ));
    let given = |start| error(&times, Ends::Derivatives { start, end: &[] });
    assert!(matches!(
        given(&[(1, 0.0)]),
        SplineError::WrongLength { expected: 2, .. }
    ));
    assert!(matches!(
        given(&[(1, 0.0), (1, 1.0)]),
        SplineError::BadOrder { order: 1, .. }
    ));
    assert!(matches!(
        given(&[(1, 0.0), (4, 1.0)]),
        SplineError::BadOrder { order: 4, .. }
    ));
    let even = NonUniformBSpline::interpolate(Degree::<2>, &times, &times, Ends::Natural);
    assert_eq!(even, Err(SplineError::EvenDegree { degree: 2 }));
    let few = NonUniformBSpline::interpolate(Degree::<5>, &times[1..], &times[1..], Ends::Natural);
    assert_eq!(
        few,
        Err(SplineError::TooFewPoints {
            found: 2,
            needed: 3
        })
    );
}

/// At the minimum, the gradient of the data's term cancels that of λ·Σ P·G·Pᵀ / h⁵.
#[test]
fn smoothing_is_by_the_gram_matrix() {
    let (strength, count) = (1e-3, 12);
    let times: Vec<_> = (0..30).map(|i| f64::from(i * i) / 200.0).collect();
    let data = random_points::<1>(&mut random(7), 30).concat();
    let spline = Fit::new(&times, &data)
        .smoothing(3, strength)
        .clamped(Degree::<5>, count)
        .unwrap();
    let mut gradient = vec![0.0; count];
    for (&t, y) in times.iter().zip(&data) {
        spline
            .weights(t, 0)
            .iter()
            .for_each(|(i, w)| gradient[i] += w * (spline.eval(t) - y));
    }
    assert!(gradient.iter().any(|g| g.abs() > 0.01));
    for span in 0..spline.span_count() {
        let gram = Basis::clamped(ClampedSpan::new(5, count, span).unwrap())
            .gram(3)
            .unwrap()
            .to_f64();
        for (i, row) in gram.iter().enumerate() {
            let product: f64 = row
                .iter()
                .zip(&spline.points()[span..])
                .map(|(g, p)| g * p)
                .sum();
            gradient[span + i] += strength * product / spline.spacing().powi(5);
        }
    }
    gradient.iter().for_each(|&g| assert_near(g, 0.0, 1e-11));
}

/// The normal equations lose all their digits here.
#[test]
fn heavy_smoothing_tends_to_the_best_line() {
    let times: Vec<_> = (0..=2000).map(|i| f64::from(i) / 1000.0 - 1.0).collect();
    let data: Vec<_> = times.iter().map(|t| 1e6 + 2.0 * t + t * t).collect();
    let mean_square = times.iter().map(|t| t * t).sum::<f64>() / 2001.0;
    let spline = Fit::new(&times, &data)
        .smoothing(2, 1e10)
        .clamped(CUBIC, 500)
        .unwrap();
    assert_close(
        spline.derivatives(0.5),
        [1e6 + 1.0 + mean_square, 2.0],
        1e-6,
    );
}

#[test]
fn a_spline_is_recovered_from_its_own_samples() {
    let truth =
        BSpline::clamped(Degree::<4>, random_points::<2>(&mut random(8), 9), 0.1, 0.3).unwrap();
    let times = times_over(&truth, 1500);
    let data: Vec<_> = times.iter().map(|&t| truth.eval(t)).collect();
    let fitted = Fit::new(&times, &data).clamped(Degree::<4>, 9).unwrap();
    assert!(fitted.try_eval(times[1499]).is_ok());
    fitted
        .points()
        .iter()
        .zip(truth.points())
        .for_each(|(&a, &b)| assert_close(a, b, 1e-13));
}

#[test]
fn a_gap_in_the_data_is_named_unless_smoothing_bridges_it() {
    let times: Vec<_> = (0..=100)
        .filter(|i| !(30..=80).contains(i))
        .map(|i| f64::from(i) / 10.0)
        .collect();
    let fit = Fit::new(&times, &times);
    let message = "the data from time 3.0 to 7.0 do not determine control point 6";
    assert_eq!(fit.clamped(CUBIC, 13).unwrap_err().to_string(), message);
    assert_near(
        fit.smoothing(2, 1e-3).clamped(CUBIC, 13).unwrap().eval(5.5),
        5.5,
        1e-12,
    );

    // Repeated times and weights of zero determine nothing more.
    let repeated = [0.0, 0.0, 0.3, 0.3, 0.7, 1.0];
    let fit = Fit::new(&repeated, &repeated);
    assert!(fit.clamped(CUBIC, 4).is_ok());
    let without = fit.weights(&[1.0, 1.0, 1.0, 1.0, 0.0, 1.0]);
    assert!(matches!(
        without.clamped(CUBIC, 4),
        Err(SplineError::Undetermined { .. })
    ));
}

#[test]
fn fitting_names_what_is_wrong() {
    let times = [0.0, 1.0, 2.0, 3.0];
    let fit = Fit::new(&times, &times);
    let error = |fit: Fit<'_, f64>, count| fit.clamped(CUBIC, count).unwrap_err();
    assert!(matches!(
        error(fit, 3),
        SplineError::TooFewPoints {
            found: 3,
            needed: 4
        }
    ));
    assert!(matches!(
        error(fit, usize::MAX),
        SplineError::TooLarge { .. }
    ));
    assert!(matches!(
        error(fit.weights(&[1.0, -1.0, 1.0, 1.0]), 4),
        SplineError::BadWeight { index: 1, .. }
    ));
    assert!(matches!(
        error(fit.weights(&[1.0]), 4),
        SplineError::WrongLength { .. }
    ));
    assert!(matches!(
        error(fit.weights(&[0.0; 4]).smoothing(2, 1.0), 4),
        SplineError::TooFewPoints { .. }
    ));
    assert!(matches!(
        error(fit.smoothing(4, 1.0), 4),
        SplineError::BadOrder { .. }
    ));
    assert!(matches!(
        error(fit.smoothing(2, f64::NAN), 4),
        SplineError::BadSmoothing { .. }
    ));
    assert!(matches!(
        error(Fit::new(&[1.0; 4], &times), 4),
        SplineError::EmptyDomain { .. }
    ));
    assert!(matches!(
        error(Fit::new(&[], &[]), 4),
        SplineError::TooFewPoints { .. }
    ));
    let outside = fit.on_knots(Degree::<1>, [0.0, 0.0, 2.0, 2.0]);
    assert!(matches!(
        outside,
        Err(SplineError::OutOfDomain { time: 3.0, .. })
    ));
}

#[test]
fn a_closed_curve_is_smooth_all_round_on_few_or_uneven_times() {
    fn check<K: DegreeMarker>(degree: K, times: &[f64]) {
        let period = times[times.len() - 1];
        let wave = |t: f64| (std::f64::consts::TAU * t / period + 1.0).sin();
        let data: Vec<_> = times.iter().map(|&t| wave(t)).collect();
        let lap = NonUniformBSpline::interpolate(degree, times, &data, Ends::Periodic).unwrap();
        for (&t, &y) in times.iter().zip(&data) {
            assert_close([lap.eval(t), lap.eval(t - 2.0 * period)], [y; 2], 1e-11);
        }
        let (first, last): ([_; 3], [_; 3]) = (lap.derivatives(0.0), lap.derivatives(period));
        (0..K::DEGREE.min(3)).for_each(|order| assert_near(first[order], last[order], 1e-9));
        if K::DEGREE == 15 {
            let between = times_over(&lap, 50).into_iter();
            between.for_each(|t| assert_near(lap.eval(t), wave(t), 1e-6));
        }
    }
    for degree in 0..=8 {
        with_degree!(degree, check(&[0.0, 2.0]));
        with_degree!(degree, check(&[0.0, 0.5, 2.0]));
    }
    let gaps = [0.3, 3.0, 1.0, 0.4, 2.5, 0.3, 0.35, 2.0].repeat(2);
    let times: Vec<f64> = (0..=16).map(|i| gaps[..i].iter().sum()).collect();
    check(crate::Degree15, &times);
}

fn ramp(count: u32) -> Vec<f64> {
    (0..count)
        .map(|i| f64::from(i) / f64::from(count - 1))
        .collect()
}

#[test]
fn a_fit_that_rounding_would_decide_is_refused() {
    // Each control point has a time of its own, but errors grow from one to the next.
    let times = ramp(1000);
    let fit = Fit::new(&times, &times);
    let swamped = fit.clamped(Degree::<5>, 950);
    assert!(matches!(swamped, Err(SplineError::Undetermined { .. })));
    let line = fit.clamped(Degree::<5>, 800).unwrap();
    for t in ramp(777) {
        assert_near(line.eval(t), t, 1e-11);
    }
}

#[test]
fn weights_may_mask_wild_points_and_pin_others() {
    let times = ramp(200);
    let (mut data, mut weights) = (times.clone(), vec![1.0; 200]);
    (data[0], weights[0]) = (1e30, 0.0);
    for pinned in [1, 77, 199] {
        weights[pinned] = 1e24;
    }
    let line = Fit::new(&times, &data)
        .weights(&weights)
        .clamped(CUBIC, 10)
        .unwrap();
    for t in times {
        assert_near(line.eval(t), t, 1e-11);
    }
}
