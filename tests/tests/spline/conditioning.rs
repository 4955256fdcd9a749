//! Interpolation and fits at the edge of what floats can do: right, or refused with a reason.

use knotsmith::rotation::{Pose, PoseSpline, Rotation, Vector3};
use knotsmith::spline::{Ends, Fit, SplineError};
use knotsmith::{Degree, NonUniformBSpline};
use knotsmith_tests::assert_near;

use crate::cancellation::routes;

const CUBIC: Degree<3> = Degree;

fn line(count: u32, step: f64, value: impl Fn(f64) -> f64) -> (Vec<f64>, Vec<f64>) {
    (0..count)
        .map(|i| f64::from(i) * step)
        .map(|t| (t, value(t)))
        .unzip()
}

#[test]
fn all_conditions_at_one_end_are_refused_once_errors_outgrow_the_data() {
    let given = &[(1, 2.0), (2, 0.0)];
    for (start, end) in [(&given[..], &[][..]), (&[], given)] {
        let through = |count| {
            let (times, values) = line(count, 1.0, |t| 2.0 * t + 1.0);
            NonUniformBSpline::interpolate(CUBIC, &times, &values, Ends::Derivatives { start, end })
        };
        for count in [5, 15] {
            let spline = through(count).unwrap();
            assert_near(spline.eval(0.5), 2.0, 1e-7);
            assert_near(
                spline.eval(f64::from(count) - 1.5),
                f64::from(2 * count - 2),
                1e-7,
            );
        }
        for count in [30, 40, 200] {
            let message = through(count).unwrap_err().to_string();
            assert!(
                message.contains("ill-conditioned") && message.contains("two ends"),
                "{message}"
            );
        }
    }
}

fn bursts(first: f64, second: f64) -> Vec<f64> {
    let burst = |start: f64| (0..9).map(move |i| start + f64::from(i) * 0.002);
    burst(first).chain(burst(second)).collect()
}

#[test]
fn bursts_with_a_huge_gap_between_are_met_by_every_route() {
    let values: Vec<_> = (0..18).map(|j| f64::from(j % 3)).collect();
    for (first, second) in [
        (0.0, 1800.0),
        (-1800.0, 0.0),
        (1.7e9, 1.7e9 + 1e5),
        (0.0, 1e6),
    ] {
        let times = bursts(first, second);
        let spline =
            NonUniformBSpline::interpolate(Degree::<7>, &times, &values, Ends::NotAKnot).unwrap();
        for route in routes(&spline, &times)
            .iter()
            .chain(&routes(&spline.prepare(), &times))
        {
            route
                .iter()
                .zip(&values)
                .for_each(|(&found, &y)| assert_near(found, y, 1e-12));
        }
        if second == 1800.0 {
            // By a solve in 90 digits. The control points of 4·10¹⁶ are rounded to 8.
            assert_near(spline.eval(900.0), -209_830_560_844.49, 8.0);
        }
    }
}

#[test]
fn bursts_on_a_line_are_refused_since_its_rounding_would_fill_the_gap() {
    let times = bursts(0.0, 1800.0);
    let values: Vec<_> = times.iter().map(|t| 0.1 * t + 0.3).collect();
    let error = NonUniformBSpline::interpolate(Degree::<7>, &times, &values, Ends::NotAKnot);
    let Err(SplineError::IllConditioned { from, to, .. }) = error else {
        panic!("{error:?}");
    };
    assert_eq!((from, to), (0.016, 1800.0));
    let cubic = NonUniformBSpline::interpolate(CUBIC, &times, &values, Ends::NotAKnot).unwrap();
    assert_near(cubic.eval(900.0), 90.3, 1e-7);
}

#[test]
fn nearly_as_many_control_points_as_times_are_right_or_refused() {
    let (times, values) = line(90, 1.0, |t| t / 2.0 - 4.0);
    let fit = |count| Fit::new(&times, &values).clamped(Degree::<5>, count);
    for count in 70..=90 {
        match fit(count) {
            Ok(spline) => assert_near(spline.eval(0.5), -3.75, 1e-7),
            Err(_) => assert!(count > 80),
        }
    }
    let message = fit(88).unwrap_err().to_string();
    assert!(message.contains("fewer control points"), "{message}");
}

#[test]
fn heavy_smoothing_leaves_a_line_alone() {
    let (times, values) = line(1025, 1.0 / 512.0, |t| 5.0 * t - 1.0);
    let fit = |strength| {
        Fit::new(&times, &values)
            .smoothing(4, strength)
            .clamped(Degree::<4>, 700)
    };
    for strength in [1.0, 1e4, 1e12] {
        assert_near(fit(strength).unwrap().eval(0.0), -1.0, 1e-12);
    }
    for strength in [1e40, 1e300] {
        assert!(matches!(
            fit(strength),
            Err(SplineError::IllConditioned { .. })
        ));
    }
}

#[test]
fn data_that_stand_still_give_a_curve_that_does() {
    let times = [0.0, 0.7, 1.5, 2.0, 3.2, 4.1, 5.0];
    for place in [[431_250.3, 4_581_730.9], [12.3, 45.6]] {
        let spline =
            NonUniformBSpline::interpolate(Degree::<4>, &times, &[place; 7], Ends::NotAKnot)
                .unwrap();
        assert_eq!(spline.points(), [place; 7]);
        assert_eq!(
            (spline.curvature(2.6), spline.angular_rate(2.6)),
            (0.0, 0.0)
        );
        assert_eq!(
            spline.try_curvature(2.6),
            Err(SplineError::ZeroSpeed { time: 2.6 })
        );
    }
    // The ripple of a move dies away along a rest, until only rounding is left.
    let times: Vec<_> = (0..120)
        .map(|i| f64::from(i) + 0.3 * f64::from(i).sin())
        .collect();
    let path = |t: &f64| {
        [
            12.3 - 5.0 * (10.0 - t).max(0.0),
            45.6 - (10.0 - t).max(0.0).powi(2),
        ]
    };
    let points: Vec<_> = times.iter().map(path).collect();
    let spline =
        NonUniformBSpline::interpolate(Degree::<4>, &times, &points, Ends::NotAKnot).unwrap();
    assert!((700..1100).all(|i| spline.curvature(f64::from(i) / 10.0) == 0.0));
}

#[test]
fn the_units_of_time_and_space_do_not_matter() {
    for (second, metre) in [
        (1e-290, 1e290),
        (1e290, 1e-290),
        (1e-290, 1e-290),
        (1e290, 1e290),
    ] {
        let (times, values) = line(12, second, |t| (t / second).powi(2) * metre);
        let through = NonUniformBSpline::interpolate(CUBIC, &times, &values, Ends::NotAKnot);
        assert_near(through.unwrap().eval(2.5 * second) / metre, 6.25, 1e-12);
        let near = Fit::new(&times, &values)
            .start(&[(0, 0.0), (1, 0.0)])
            .clamped(CUBIC, 6);
        assert_near(near.unwrap().eval(2.5 * second) / metre, 6.25, 1e-12);
    }
}

#[test]
fn limiting_swings_copes_with_a_burst_that_plain_interpolation_refuses() {
    let times = [0.0, 1.0, 1.0 + 1e-6, 1.0 + 2e-6, 2.0];
    let xs = [0.0, 1.0, 1.3, 1.4, 2.0];
    let poses = xs.map(|x| Pose {
        translation: Vector3::X * x,
        rotation: Rotation::IDENTITY,
    });
    assert!(matches!(
        PoseSpline::new(&times, &poses),
        Err(SplineError::IllConditioned { .. })
    ));
    let limited = PoseSpline::with_limited_swings(&times, &poses).unwrap();
    assert_near(limited.eval(times[2]).translation.x, 1.3, 1e-12);
    assert_near(limited.eval(0.5).translation.x, 0.5, 0.5);
}
