//! Faults that users of other spline libraries have met, each with the right result.

use knotsmith::spline::SplineError;
use knotsmith::spline::reference::BasisFunctions;
use knotsmith::{BSpline, Bezier, Degree, NonUniformBSpline};
use knotsmith_tests::assert_near;

use crate::support::*;

const CUBIC: Degree<3> = Degree;
const CLAMPED: [f64; 5] = [2.0, 5.0, -1.0, 4.0, 7.0];
const OPEN: [f64; 5] = [0.0, 6.0, 12.0, 0.0, 6.0];

#[test]
fn the_last_time_belongs_to_the_last_span() {
    let spline = BSpline::clamped(CUBIC, CLAMPED, 0.0, 1.0).unwrap();
    assert_close(spline.derivatives(2.0), [7.0, 9.0, 3.0], 1e-14);
    let weights = spline.weights(2.0, 0);
    assert_eq!(
        (weights.span(), weights.values()),
        (1, &[0.0, 0.0, 0.0, 1.0][..])
    );
}

#[test]
fn an_open_spline_meets_neither_end_point() {
    let spline = BSpline::open(CUBIC, OPEN, 0.0, 1.0).unwrap();
    assert_close(
        [0.0, 1.0, 2.0].map(|t| spline.eval(t)),
        [6.0, 9.0, 3.0],
        1e-14,
    );
}

#[test]
fn time_is_held_outside_the_domain_and_nan_is_no_time() {
    let spline = BSpline::open(CUBIC, OPEN, 0.0, 1.0).unwrap();
    for (t, held) in [
        (2.5, 2.0),
        (f64::INFINITY, 2.0),
        (-1e-9, 0.0),
        (f64::NEG_INFINITY, 0.0),
    ] {
        assert_eq!(spline.derivatives::<3>(t), spline.derivatives(held));
        assert_eq!(
            spline.try_eval(t),
            Err(SplineError::OutOfDomain {
                time: t,
                start: 0.0,
                end: 2.0
            })
        );
    }
    assert!(spline.derivatives::<6>(f64::NAN).iter().all(|x| x.is_nan()));
    assert!(
        spline
            .weights(f64::NAN, 0)
            .values()
            .iter()
            .all(|x| x.is_nan())
    );
    assert!(spline.try_eval(f64::NAN).is_err());
}

#[test]
fn a_rounded_end_time_is_accepted() {
    let spline = BSpline::clamped(CUBIC, [1.0, 5.0, 2.0, 8.0, 3.0, 0.7], 0.0, 0.1).unwrap();
    assert_eq!(spline.domain().1, 0.30000000000000004);
    assert_eq!(spline.try_eval(spline.domain().1), Ok(0.7));
    assert_near(spline.eval(0.3), 0.7, 1e-13);
}

#[test]
fn a_bezier_curve_ends_exactly_on_its_last_point() {
    let curve = Bezier::new(CUBIC, [0.3, 1000.1, -999.7, 0.1], 0.0, 1.0).unwrap();
    assert_eq!(
        [
            curve.eval(1.0),
            curve.eval_bernstein(1.0),
            curve.eval_de_casteljau(1.0)
        ],
        [0.1; 3]
    );
}

#[test]
fn derivatives_are_by_time() {
    let spline = BSpline::open(CUBIC, OPEN, 10.0, 0.25).unwrap();
    assert_close(
        spline.derivatives(10.125),
        [8.625, 15.0, -144.0, -1152.0, 0.0],
        1e-12,
    );
    for (spacing, velocity) in [(1.0, 9.0), (2.0, 4.5)] {
        let spline = BSpline::clamped(CUBIC, CLAMPED, 0.0, spacing).unwrap();
        assert_near(spline.derivatives::<2>(0.0)[1], velocity, 1e-14);
    }
}

#[test]
fn a_knot_takes_the_span_to_its_right() {
    let spline = BSpline::open(CUBIC, OPEN, 0.0, 1.0).unwrap();
    let jerks = [0.0, 1_f64.next_down(), 1.0, 2.0].map(|t| spline.derivatives::<4>(t)[3]);
    assert_close(jerks, [-18.0, -18.0, 36.0, 36.0], 1e-13);
}

#[test]
fn too_few_points_are_refused() {
    for found in 0..4 {
        let expected = Some(SplineError::TooFewPoints { found, needed: 4 });
        assert_eq!(
            BSpline::open(CUBIC, &OPEN[..found], 0.0, 1.0).err(),
            expected
        );
        assert_eq!(
            BSpline::clamped(CUBIC, &OPEN[..found], 0.0, 1.0).err(),
            expected
        );
        assert!(Bezier::new(CUBIC, &OPEN[..found], 0.0, 1.0).is_err());
    }
    assert!(Bezier::new(CUBIC, OPEN, 0.0, 1.0).is_err());
    assert_eq!(
        BSpline::open(CUBIC, &OPEN[..4], 0.0, 1.0)
            .unwrap()
            .span_count(),
        1
    );
}

#[test]
fn bad_numbers_are_refused_with_their_place() {
    let make = |points, start, spacing| BSpline::open(CUBIC, points, start, spacing).err();
    for spacing in [0.0, -0.5, f64::NAN, f64::INFINITY, f64::MAX, 5e-324] {
        assert!(matches!(
            make(OPEN, 0.0, spacing),
            Some(SplineError::BadSpacing { .. })
        ));
    }
    for bad in [f64::NAN, f64::INFINITY, f64::MIN] {
        assert!(matches!(
            make(OPEN, bad, 1.0),
            Some(SplineError::BadStart { .. })
        ));
        let error = make([0.0, 0.0, bad, 0.0, 0.0], 0.0, 1.0);
        assert!(matches!(
            error,
            Some(SplineError::BadPoint {
                index: 2,
                axis: 0,
                ..
            })
        ));
    }
    assert!(matches!(
        make(OPEN, 1e18, 1.0),
        Some(SplineError::SpacingTooFine { .. })
    ));
}

#[test]
fn bad_knots_are_refused_with_their_place() {
    let message = |knots: &[f64]| {
        NonUniformBSpline::new(Degree::<1>, [0.0, 1.0], knots)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(message(&[0.0, 1.0, 2.0]), "expected 4 knots, found 3");
    assert!(message(&[0.0, 2.0, 1.0, 3.0]).starts_with("knot 2 is 1.0 after 2.0"));
    assert!(message(&[0.0, f64::NAN, 1.0, 3.0]).starts_with("knot 1 must be finite"));
    assert!(message(&[0.0, 1.0, 1.0, 3.0]).starts_with("the domain is empty"));
}

#[test]
fn the_largest_and_smallest_numbers_allowed_give_no_nan() {
    let wild: Vec<_> = (0..16)
        .map(|i| if i % 2 == 0 { 1e300 } else { -1e300 })
        .collect();
    let curve = BSpline::clamped(crate::Degree15, &wild, 0.0, 1.0).unwrap();
    // The alternating Bézier curve is (1 − 2τ)¹⁵.
    assert_near(curve.prepare().eval(0.25) / 1e300, 0.5_f64.powi(15), 1e-13);
    let still = BSpline::open(CUBIC, [1.0; 4], 0.0, 1e-300).unwrap();
    assert_eq!(still.derivatives(5e-301), [1.0, 0.0, 0.0, 0.0]);
    assert_eq!(still.prepare().derivatives(5e-301), [1.0, 0.0, 0.0, 0.0]);
}

/// The guide's equation 35 gives 1 for the last point.
#[test]
fn the_last_derivative_point_of_a_clamped_spline() {
    let spline = BSpline::clamped(Degree::<2>, [0.0, 0.0, 0.0, 1.0], 0.0, 1.0).unwrap();
    assert_eq!(spline.derivative().unwrap().points(), [0.0, 0.0, 2.0]);
}

/// The guide's equation 158 gives 3 on this span.
#[test]
fn inner_spans_of_a_clamped_quartic_are_the_open_ones() {
    let points = random_points::<1>(&mut random(0), 11);
    let clamped = BSpline::clamped(Degree::<4>, &points, 0.0, 1.0).unwrap();
    let open = BSpline::open(Degree::<4>, &points, 0.0, 1.0).unwrap();
    assert_eq!(clamped.eval(3.25), open.eval(3.25));
    assert_near(clamped.weights(3.25, 0).values().iter().sum(), 1.0, 1e-15);
}

/// The guide's equations 96, 98, 106 and 109 give half of these.
#[test]
fn second_derivatives_of_the_basis() {
    let spline = BSpline::open(CUBIC, [0.0; 4], 0.0, 1.0).unwrap();
    let knots: Vec<_> = spline.knots().collect();
    let basis = BasisFunctions::new(3, &knots).unwrap();
    let expected = [0.5, -0.5, -0.5, 0.5];
    let mut table = [0.0; 4];
    basis.by_table(0.5, 2, &mut table).unwrap();
    assert_close(table, expected, 1e-15);
    assert_close(
        [0, 1, 2, 3].map(|i| basis.by_recursion(0.5, 2, i).unwrap()),
        expected,
        1e-15,
    );
}
