//! Values computed by scipy.

use knotsmith::spline::{Curve, Kind};
use knotsmith::{Bezier, DegreeMarker, NonUniformBSpline};
use knotsmith_tests::{assert_near, list, number, numbers, vectors};
use serde_json::Value;

use crate::support::uniform;

/// A point of up to three coordinates, padded with zeros.
pub fn point(value: &Value) -> [f64; 3] {
    let given = if value.is_array() {
        numbers(value)
    } else {
        vec![number(value)]
    };
    std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(0.0))
}

pub fn points(value: &Value) -> Vec<[f64; 3]> {
    list(value).iter().map(point).collect()
}

pub fn degree(case: &Value) -> usize {
    number(&case["degree"]) as usize
}

/// The files' tolerance: 1e-10 of the largest value of the same order, or of 1.
#[track_caller]
pub fn assert_agree(found: &[[f64; 3]], expected: &[[f64; 3]]) {
    let expected = expected.as_flattened();
    let scale = expected.iter().map(|x| x.abs()).fold(1.0, f64::max);
    assert_eq!(found.len() * 3, expected.len());
    for (&found, &expected) in found.as_flattened().iter().zip(expected) {
        assert_near(found, expected, 1e-10 * scale);
    }
}

pub fn check_derivatives(curve: &impl Curve<Point = [f64; 3]>, case: &Value) {
    let times = numbers(&case["times"]);
    let expected: Vec<_> = list(&case["derivatives"]).iter().map(points).collect();
    let single: Vec<[_; 10]> = times.iter().map(|&t| curve.derivatives(t)).collect();
    let mut batch = vec![[[0.0; 3]; 10]; times.len()];
    curve.derivatives_into(&times, &mut batch).unwrap();
    for order in 0..expected[0].len() {
        let expected: Vec<_> = expected.iter().map(|orders| orders[order]).collect();
        for found in [&single, &batch] {
            assert_agree(
                &found.iter().map(|orders| orders[order]).collect::<Vec<_>>(),
                &expected,
            );
        }
    }
}

fn kind(case: &Value) -> Kind {
    serde_json::from_value(case["kind"].clone()).unwrap()
}

fn check_uniform<K: DegreeMarker>(degree: K, case: &Value) {
    let (start, spacing) = (number(&case["start"]), number(&case["spacing"]));
    let spline = uniform(
        kind(case),
        degree,
        &points(&case["points"]),
        (start, spacing),
    );
    check_derivatives(&spline, case);
    check_derivatives(&spline.prepare(), case);
    let time = |span| start + (span as f64 + number(&case["fraction"])) * spacing;
    let sweep: Vec<_> = (0..spline.span_count())
        .map(|span| spline.eval(time(span)))
        .collect();
    assert_agree(&sweep, &points(&case["sweep"]));
}

#[test]
fn uniform_splines() {
    let file = vectors("bspline");
    for case in list(&file["cases"]).iter().chain(list(&file["cases_3d"])) {
        with_degree!(degree(case), check_uniform(case));
    }
}

fn check_non_uniform<K: DegreeMarker>(degree: K, case: &Value) {
    let spline =
        NonUniformBSpline::new(degree, points(&case["points"]), numbers(&case["knots"])).unwrap();
    check_derivatives(&spline, case);
    check_derivatives(&spline.prepare(), case);
}

#[test]
fn non_uniform_splines() {
    for case in list(&vectors("bspline_nonuniform")["cases"]) {
        with_degree!(degree(case), check_non_uniform(case));
    }
}

fn check_bezier<K: DegreeMarker>(degree: K, case: &Value) {
    let (start, end) = (number(&case["start"]), number(&case["end"]));
    let curve = Bezier::new(degree, points(&case["points"]), start, end - start).unwrap();
    check_derivatives(&curve, case);
}

fn check_conversion<K: DegreeMarker>(degree: K, case: &Value) {
    let spline = uniform(kind(case), degree, &points(&case["points"]), (0.0, 1.0));
    for (span, expected) in list(&case["spans"]).iter().enumerate() {
        assert_agree(
            spline.bezier_span(span).unwrap().points(),
            &points(expected),
        );
    }
}

#[test]
fn bezier_curves() {
    let file = vectors("bezier");
    for case in list(&file["cases"]) {
        with_degree!(degree(case), check_bezier(case));
    }
    for case in list(&file["from_bspline"]) {
        with_degree!(degree(case), check_conversion(case));
    }
}
