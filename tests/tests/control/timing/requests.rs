//! Start and end speeds, and what is refused.

use knotsmith::timing::{PathLimits, TimingError};
use knotsmith::{BSpline, Bezier, Degree, NonUniformBSpline};
use knotsmith_tests::assert_near;

use super::{Limits, NONE, assert_near_least, length};

const BEND: [[f64; 2]; 6] = [
    [0.0, 0.0],
    [3.0, 0.5],
    [6.0, 0.0],
    [6.5, 0.5],
    [6.0, 3.0],
    [7.0, 7.0],
];

#[test]
fn end_speeds_are_met_even_at_the_limit() {
    let path = BSpline::clamped(Degree::<3>, BEND, 0.0, 1.0).unwrap();
    let limits = Limits::lengths(2, 2.0, 3.0);
    for speeds in [[2.0, 2.0], [0.7, 0.0], [0.0, 1.9]] {
        let motion = limits
            .build()
            .start_speed(speeds[0])
            .end_speed(speeds[1])
            .time(&path)
            .unwrap();
        limits.check(&path, &motion);
        for (t, speed) in [0.0, motion.duration()].into_iter().zip(speeds) {
            assert_near(length(&motion.derivatives::<2>(t)[1]), speed, 1e-10);
        }
    }
}

/// Where the parameter's pace changes, the speed inside the first cell could exceed that at its start.
#[test]
fn the_speed_limit_is_met_at_the_ends_however_the_parameter_runs() {
    let limits = Limits::lengths(2, 2.0, 1e4);
    for (near, far) in [(0.1, 0.2), (0.02, 5.0), (3.0, 9.9), (7.0, 8.0), (9.0, 1.0)] {
        let points = [[0.0, 0.0], [near, 0.1], [far, 4.0], [10.0, 3.0]];
        let path = Bezier::new(Degree::<3>, points, 0.0, 1.0).unwrap();
        let motion = limits.build().start_speed(2.0).end_speed(2.0);
        let motion = motion.time(&path).unwrap();
        for t in [0.0, motion.duration()] {
            assert_near(length(&motion.derivatives::<2>(t)[1]), 2.0, 1e-10);
        }
        // At a constant speed, the duration follows from the length.
        assert_near(motion.duration() / path.arc_length(0.0, 1.0), 0.505, 0.005);
    }
}

#[test]
fn a_speed_that_cannot_be_met_names_the_place_and_one_that_can() {
    let path = BSpline::clamped(Degree::<3>, BEND, 10.0, 1.0).unwrap();
    let limits = PathLimits::new().acceleration(1.0);
    let Err(TimingError::StartTooFast {
        speed: 9.0,
        greatest,
        parameter,
        ..
    }) = limits.clone().start_speed(9.0).time(&path)
    else {
        panic!("the bend cannot be taken from this speed");
    };
    assert!(path.curvature(parameter).abs() > 0.5, "{parameter}");
    assert!(limits.clone().start_speed(greatest).time(&path).is_ok());
    assert!(limits.start_speed(1.03 * greatest).time(&path).is_err());

    let line = Bezier::new(Degree::<1>, [0.0, 2.0], 5.0, 1.0).unwrap();
    let limits = PathLimits::new().speed(3.0).acceleration(1.0);
    assert_near(
        limits
            .clone()
            .end_speed(2.0)
            .time(&line)
            .unwrap()
            .duration(),
        2.0,
        1e-12,
    );
    assert_eq!(
        limits
            .clone()
            .end_speed(2.5)
            .time(&line)
            .unwrap_err()
            .to_string(),
        "an end speed of 2.5 cannot be reached: the speed possible at the path's parameter 5.0 leaves at most 2.0"
    );
    let error = limits.start_speed(2.5).time(&line).unwrap_err();
    assert!(
        matches!(error, TimingError::StartTooFast { parameter: 6.0, .. }),
        "{error}"
    );
}

#[test]
fn bad_limits_and_paths_are_refused_by_name() {
    let path = BSpline::clamped(Degree::<3>, BEND, 0.0, 1.0).unwrap();
    let (none, some) = (PathLimits::new, || {
        PathLimits::new().speed(1.0).acceleration(1.0)
    });
    for (limits, expected) in [
        (none(), "nothing limits axis 0"),
        (
            none().axis_speed([1.0, f64::INFINITY]),
            "nothing limits axis 1",
        ),
        (
            some().speed(0.0),
            "the limit on speed must be positive, found 0.0",
        ),
        (
            some().axis_acceleration([1.0, f64::NAN]),
            "acceleration of axis 1 must be positive",
        ),
        (
            some().axis_speed([1.0; 3]),
            "the path has 2 axes, and there are 3 limits",
        ),
        (
            some().end_speed(-1.0),
            "the end speed must be finite and not negative",
        ),
        (some().start_speed(1.5), "at the path's parameter 0.0"),
        (some().speed(1e-200), "too far apart for floats"),
    ] {
        let message = limits.time(&path).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }

    let broken = NonUniformBSpline::new(
        Degree::<1>,
        [0.0, 1.0, 1.5, 2.0],
        [0.0, 0.0, 4.0, 4.0, 5.0, 5.0],
    )
    .unwrap();
    let error = some().time(&broken).unwrap_err();
    assert!(
        matches!(
            error,
            TimingError::Jump {
                parameter: 4.0,
                distance: 0.5,
                ..
            }
        ),
        "{error}"
    );
    let still = Bezier::new(Degree::<1>, [1.0, 1.0], 0.0, 1.0).unwrap();
    assert!(some().start_speed(0.5).time(&still).is_err());
}

/// The curve (t⁴, t⁵), whose curvature has no bound at its start, and the same curve backwards.
fn hooks() -> [[[f64; 2]; 6]; 2] {
    let mut points = [[0.0; 2]; 6];
    (points[4], points[5]) = ([0.2, 0.0], [1.0, 1.0]);
    [points, core::array::from_fn(|i| points[5 - i])]
}

#[test]
fn a_limit_on_speed_alone_allows_full_speed_where_the_parameter_stands_still() {
    for points in hooks() {
        let path = Bezier::new(Degree::<5>, points, 0.0, 1.0).unwrap();
        let limits = PathLimits::new().speed(1.0).start_speed(1.0).end_speed(1.0);
        let motion = limits.time(&path).unwrap();
        assert_near_least(motion.duration(), path.arc_length(0.0, 1.0));
        for t in [0.0, motion.duration()] {
            assert_near(length(&motion.derivatives::<2>(t)[1]), 1.0, 1e-9);
        }
    }
}

#[test]
fn a_limit_on_acceleration_forbids_speed_where_the_curvature_has_no_bound() {
    let path = Bezier::new(Degree::<5>, hooks()[0], 0.0, 1.0).unwrap();
    let limits = PathLimits::new()
        .axis_speed([1.0, NONE])
        .axis_acceleration([NONE, 1.0]);
    match limits.start_speed(0.5).time(&path) {
        Err(TimingError::StartTooFast {
            greatest,
            parameter,
            ..
        }) => {
            assert!(
                greatest < 1e-3 && parameter < 1e-2,
                "{greatest} at {parameter}"
            );
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_speed_that_an_error_offers_is_met_however_close_the_request() {
    let path = BSpline::clamped(Degree::<3>, BEND, 0.0, 1.0).unwrap();
    for request in [PathLimits::start_speed, PathLimits::end_speed] {
        let time = |speed| request(PathLimits::new().acceleration(1.0), speed).time(&path);
        let mut speed = 9.0;
        for excess in [1.03, 1.01, 1.0] {
            let Err(
                TimingError::StartTooFast { greatest, .. }
                | TimingError::EndTooFast { greatest, .. },
            ) = time(speed)
            else {
                panic!("{speed} is too fast for the bend");
            };
            assert!(time(greatest).is_ok(), "{greatest}");
            speed = excess * greatest;
        }
    }
}
