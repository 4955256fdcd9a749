//! Least squares with fixed ends, and on a loop, against the conditions for a minimum.

use knotsmith::spline::{Fit, SplineError};
use knotsmith::{BSpline, Degree};
use knotsmith_tests::assert_near;

use crate::support::*;

const CUBIC: Degree<3> = Degree;

fn noise(count: usize) -> (Vec<f64>, Vec<f64>) {
    let times = (0..count).map(|i| 2.0 + (i * i) as f64 / 200.0);
    (
        times.collect(),
        random_points::<1>(&mut random(3), count).concat(),
    )
}

/// Half the slope of the squared error by each control point.
fn gradient(spline: &BSpline<Degree<3>, Vec<f64>>, times: &[f64], values: &[f64]) -> Vec<f64> {
    let mut gradient = vec![0.0; spline.points().len()];
    for (&t, y) in times.iter().zip(values) {
        let weights = spline.weights(t, 0).iter();
        weights.for_each(|(i, weight)| gradient[i] += weight * (spline.eval(t) - y));
    }
    gradient
}

#[test]
fn fixed_ends_hold_and_the_rest_is_the_best_fit() {
    let (times, values) = noise(60);
    let fit = Fit::new(&times, &values).start(&[(1, -2.0), (0, 0.1)]);
    let spline = fit.end(&[(1, 3.0)]).clamped(CUBIC, 9).unwrap();
    let ([position, velocity], [_, last]) =
        (spline.derivatives(2.0), spline.derivatives(times[59]));
    assert_eq!(position, 0.1);
    assert_close([velocity, last], [-2.0, 3.0], 1e-13);
    // The first two points are fixed, and the last two can only move together.
    let gradient = gradient(&spline, &times, &values);
    assert!(gradient[1].abs() > 0.1 && gradient[8].abs() > 0.1);
    gradient[2..7]
        .iter()
        .for_each(|&slope| assert_near(slope, 0.0, 1e-12));
    assert_near(gradient[7] + gradient[8], 0.0, 1e-12);
}

#[test]
fn fixed_ends_hold_on_unclamped_knots_beyond_the_data_and_against_any_smoothing() {
    let (times, values) = noise(30);
    let knots: Vec<_> = (-3..=8).map(|i| 1.5 * f64::from(i)).collect();
    for strength in [0.0, 1.0, 1e12] {
        let fit = Fit::new(&times, &values).smoothing(2, strength);
        let spline = fit
            .start(&[(0, 4.0), (2, 1.0)])
            .end(&[(0, -1.0)])
            .on_knots(CUBIC, &knots)
            .unwrap();
        let [position, _, acceleration] = spline.derivatives(0.0);
        assert_close(
            [position, acceleration, spline.eval(7.5)],
            [4.0, 1.0, -1.0],
            1e-11,
        );
    }
}

#[test]
fn ends_can_settle_a_fit_but_not_contradict_each_other() {
    let fit = Fit::new(&[0.0, 1.0], &[7.0, 7.0]);
    let rise = fit.start(&[(0, 0.0), (1, 0.0)]).end(&[(0, 1.0), (1, 0.0)]);
    assert_near(rise.clamped(CUBIC, 4).unwrap().eval(0.25), 0.15625, 1e-15);
    assert!(matches!(
        rise.clamped(CUBIC, 5),
        Err(SplineError::Undetermined { .. })
    ));
    assert!(matches!(
        rise.clamped(CUBIC, 99_999_999),
        Err(SplineError::TooFewPoints { .. })
    ));
    assert!(matches!(
        rise.clamped(Degree::<2>, 3).err(),
        Some(SplineError::ConflictingEnds { .. })
    ));
    for given in [&[(4, 0.0)][..], &[(0, 0.0), (0, 0.0)]] {
        assert!(matches!(
            fit.end(given).clamped(CUBIC, 4),
            Err(SplineError::BadOrder { .. })
        ));
    }
    assert!(matches!(
        fit.end(&[(1, f64::NAN)]).clamped(CUBIC, 4),
        Err(SplineError::BadPoint { index: 1, .. })
    ));
}

#[test]
fn a_loop_is_the_best_fit_over_several_laps_with_any_count() {
    let (times, values) = noise(80);
    for count in [2, 3, 4, 7, 8, 21] {
        let lap = Fit::new(&times, &values)
            .periodic(CUBIC, count, 7.0)
            .unwrap();
        assert_near(lap.domain().1, 9.0, 1e-14);
        gradient(&lap, &times, &values)
            .iter()
            .for_each(|&slope| assert_near(slope, 0.0, 1e-12));
    }
}

#[test]
fn smoothing_closes_a_loop_that_the_data_leave_open() {
    let (times, values) = noise(30);
    let fit = Fit::new(&times, &values);
    assert!(matches!(
        fit.periodic(CUBIC, 20, 20.0),
        Err(SplineError::Undetermined { .. })
    ));
    // The only polynomial on a loop is a constant.
    let flat = fit.smoothing(2, 1e16).periodic(CUBIC, 20, 20.0).unwrap();
    assert_near(flat.eval(15.0), values.iter().sum::<f64>() / 30.0, 1e-11);
    for period in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(
            fit.periodic(CUBIC, 5, period),
            Err(SplineError::BadPeriod { .. })
        ));
    }
}
