//! A loop on a clock far from zero keeps its period, however many laps it runs.

use std::f64::consts::TAU;

use knotsmith::spline::{DynSpline, Ends, Extrapolation, Fit, Kind, SplineError};
use knotsmith::{BSpline, Degree};

const CUBIC: Degree<3> = Degree;
const POINTS: [f64; 3] = [1.0, 5.0, 0.0];

/// Floats are 2.4·10⁻⁷ apart there.
const STARTS: [f64; 2] = [1.7e9, -1.7e9];

#[test]
fn a_late_loop_stays_in_step_with_one_that_starts_at_zero() {
    let early = BSpline::periodic(CUBIC, POINTS, 0.0, 0.1).unwrap();
    // Its speed is below 50, so rounding a time once costs less than this.
    let assert_close = |a: f64, b: f64| assert!((a - b).abs() < 2e-5, "{a} is not {b}");
    for start in STARTS {
        let late = BSpline::periodic(CUBIC, POINTS, start, 0.1).unwrap();
        let dynamic = DynSpline::uniform(Kind::Periodic, 3, 1, &POINTS, start, 0.1).unwrap();
        let part = late.trimmed(start - 100.0, start + 100.0).unwrap();
        let finer = late.insert_knot(start + 0.125).unwrap();
        let finest = finer.insert_knot(start + 7.0).unwrap();
        let copy = finest.map_points(|point| point).unwrap().prepare();
        let through = DynSpline::interpolate_evenly(3, 1, &POINTS, Ends::Periodic, start, 0.1);
        let mut batch = [0.0; 16];
        let times = [start + 3000.0; 16];
        through.unwrap().eval_into(&times, 0, &mut batch).unwrap();
        assert_close(batch[0], POINTS[0]);
        for t in [-86_400.125, -99.25, 0.5, 99.75, 3600.125] {
            let mut single = [0.0];
            dynamic.eval(start + t, 0, &mut single).unwrap();
            assert_close(single[0], early.eval(t));
            assert_close(late.eval(start + t), early.eval(t));
            assert_close(finer.eval(start + t), early.eval(t));
            assert_close(copy.eval(start + t), early.eval(t));
            assert_close(late.integral(start, start + t), early.integral(0.0, t));
            assert_close(
                late.time_at_length(start, 9.0 * t) - start,
                early.time_at_length(0.0, 9.0 * t),
            );
            if t.abs() < 100.0 {
                assert_close(part.eval(start + t), early.eval(t));
            }
        }
    }
}

#[test]
fn so_does_a_curve_that_is_told_to_go_round() {
    let ramp = DynSpline::uniform(Kind::Open, 1, 1, &[0.0, 0.1], STARTS[0], 0.1).unwrap();
    let (saw, mut phase) = (ramp.with_extrapolation(Extrapolation::Periodic), [0.0]);
    saw.eval(STARTS[0] + 3600.125, 0, &mut phase).unwrap();
    assert!((phase[0] - 0.025).abs() < 3e-7, "{phase:?}");
}

#[test]
fn an_hour_of_vibration_on_epoch_stamps_is_fitted_as_one_wave() {
    let wave = |elapsed: f64| (TAU * elapsed / 0.1).sin();
    for start in STARTS {
        let times: Vec<_> = (0..500).map(|i| start + 7.2137 * f64::from(i)).collect();
        let values: Vec<_> = times.iter().map(|t| wave(t - start)).collect();
        let lap = Fit::new(&times, &values).periodic(CUBIC, 40, 0.1).unwrap();
        for (&t, y) in times.iter().zip(&values) {
            assert!((lap.eval(t) - y).abs() < 2e-5);
        }
        assert!((lap.eval(start + 0.0625) - wave(0.0625)).abs() < 2e-5);
    }
}

#[test]
fn the_two_ends_of_a_fitted_loop_must_agree() {
    let fit = Fit::new(&[0.0, 1.0, 2.0, 3.0, 4.0], &[0.0, 1.0, 2.0, 1.0, 0.0]).start(&[(0, 1.0)]);
    let computed = [(0, 1.0_f64.next_up())];
    let closed = fit.end(&computed).periodic(CUBIC, 4, 5.0).unwrap();
    assert!((closed.eval(0.0) - 1.0).abs() < 1e-14);
    assert!(matches!(
        fit.end(&[(0, 2.0)]).periodic(CUBIC, 4, 5.0).err(),
        Some(SplineError::ConflictingEnds { .. })
    ));
}

#[test]
fn a_bad_period_is_named_as_it_was_given() {
    let fit = Fit::new(&[0.0, 1.0, 2.0, 3.0], &[0.0; 4]);
    for period in [-2.0, 0.0, 1e-300, 1e301, f64::INFINITY, f64::NAN] {
        let words = fit.periodic(CUBIC, 4, period).unwrap_err().to_string();
        assert!(words.starts_with("the period must be positive"), "{words}");
        assert!(words.ends_with(&format!("found {period:?}")), "{words}");
    }
}
