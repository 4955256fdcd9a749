//! Lines, corners, cusps and odd parameters, against closed forms.

use knotsmith::control::{State, TrapezoidProfile};
use knotsmith::spline::Ends;
use knotsmith::{BSpline, Bezier, Degree, NonUniformBSpline};
use knotsmith_tests::assert_near;

use super::{Limits, NONE, assert_near_least, length};

fn trapezoid(distance: f64, speed: f64, acceleration: f64) -> f64 {
    if distance * acceleration < speed * speed {
        2.0 * (distance / acceleration).sqrt()
    } else {
        distance / speed + speed / acceleration
    }
}

#[test]
fn a_line_is_a_trapezoid_however_its_parameter_runs() {
    let goal = State {
        position: 10.0,
        velocity: 0.0,
    };
    for speed in [2.0, 50.0] {
        let plan = TrapezoidProfile::new(speed, 3.0)
            .unwrap()
            .plan(State::default(), goal)
            .unwrap();
        for shares in [
            &[0.0, 0.25, 0.5, 1.0][..],
            &[0.0, 0.0, 0.0, 1.0],
            &[0.0, 1.0, 0.0, 1.0],
            &[0.0, 0.0, 0.3, 0.3, 0.3, 0.3, 0.3, 0.31, 1.0, 1.0],
        ] {
            for origin in [[0.0; 2], [431_250.3, 4_581_730.9]] {
                let points: Vec<_> = shares
                    .iter()
                    .map(|s| [origin[0] + 6.0 * s, origin[1] - 8.0 * s])
                    .collect();
                let path = BSpline::clamped(Degree::<3>, points, 5.0, 0.1).unwrap();
                let motion = Limits::lengths(2, speed, 3.0).time(&path);
                let tolerance = if origin[0] == 0.0 { 1e-12 } else { 1e-7 };
                assert_near(motion.duration(), plan.duration(), tolerance);
                for t in [0.1, 0.9, 1.9, 3.3] {
                    let ([p, v], state) = (motion.derivatives::<2>(t), plan.state(t));
                    assert_near(p[0] - origin[0], 0.6 * state.position, tolerance);
                    assert_near(v[1], -0.8 * state.velocity, tolerance);
                }
            }
        }
    }
}

#[test]
fn the_tightest_axis_rules_a_line() {
    let path = Bezier::new(Degree::<1>, [[0.0, 0.0], [3.0, 4.0]], 0.0, 1.0).unwrap();
    let motion = Limits::axes(&[0.6, 4.0], &[6.0, 1.6]).time(&path);
    assert_near(motion.duration(), trapezoid(5.0, 1.0, 2.0), 1e-12);
}

#[test]
fn a_polyline_stops_at_its_corners_and_nowhere_else() {
    let points = [
        [0.0, 0.0],
        [1.0, 0.0],
        [1.0, 0.0],
        [4.0, 0.0],
        [4.0, 0.2],
        [4.0, 0.2],
        [4.0, -1.8],
    ];
    let path = BSpline::open(Degree::<1>, points, 0.0, 1.0).unwrap();
    let motion = Limits::lengths(2, 1.5, 2.0).time(&path);
    let legs = [4.0, 0.2, 2.0].map(|distance| trapezoid(distance, 1.5, 2.0));
    assert_near(motion.duration(), legs.iter().sum(), 1e-12);
    assert!(length(&motion.derivatives::<2>(legs[0])[1]) < 1e-12);
}

#[test]
fn a_reversal_is_two_moves() {
    // It turns back at 4/3.
    let path = Bezier::new(Degree::<2>, [0.0, 2.0, 1.0], 0.0, 1.0).unwrap();
    let expected = trapezoid(4.0 / 3.0, 1.0, 2.0) + trapezoid(1.0 / 3.0, 1.0, 2.0);
    assert_near(
        Limits::lengths(1, 1.0, 2.0).time(&path).duration(),
        expected,
        1e-12,
    );
}

#[test]
fn a_cusp_takes_as_long_as_its_two_halves() {
    let cusp = Bezier::new(
        Degree::<3>,
        [[0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1.0, 0.0]],
        0.0,
        1.0,
    )
    .unwrap();
    for limits in [
        Limits::lengths(2, 1.0, 2.0),
        Limits::axes(&[1.0, 0.7], &[0.5, 3.0]),
    ] {
        let half = limits.time(&cusp.split(0.5).unwrap().0).duration();
        assert_near(limits.time(&cusp).duration() / half, 2.0, 0.015);
        // The same, with the cusp at no node.
        let part = cusp.split(0.777).unwrap().0;
        let tail = part.split(0.5).unwrap().1;
        let halves = half + limits.time(&tail).duration();
        assert_near(limits.time(&part).duration() / halves, 1.0, 0.007);
    }
}

#[test]
fn a_bend_takes_the_same_time_however_its_parameter_runs() {
    // The parabola y = x², with x = u, u² and u³. The last two start with no speed of their own.
    let plain = Bezier::new(Degree::<2>, [[0.0, 0.0], [0.5, 0.0], [1.0, 1.0]], 7.0, 1e-4).unwrap();
    let square = [
        [0.0, 0.0],
        [0.0, 0.0],
        [1.0 / 6.0, 0.0],
        [0.5, 0.0],
        [1.0, 1.0],
    ];
    let square = Bezier::new(Degree::<4>, square, 1.7e9, 3e3).unwrap();
    let cube = [0.0, 0.0, 0.0, 0.05, 0.2, 0.5, 1.0].map(|x| [x, f64::from(x == 1.0)]);
    let cube = Bezier::new(Degree::<6>, cube, 0.0, 1.0).unwrap();
    for limits in [
        Limits::lengths(2, 0.8, 1.0),
        Limits::axes(&[0.5, 0.7], &[2.0, 0.6]),
    ] {
        let expected = limits.time(&plain).duration();
        assert_near(
            limits.build().time(&square).unwrap().duration() / expected,
            1.0,
            0.007,
        );
        assert_near(limits.time(&cube).duration() / expected, 1.0, 0.007);
    }
}

#[test]
fn a_circle_takes_the_time_of_the_closed_form() {
    let point = |i: u32| (f64::from(i) * std::f64::consts::TAU / 200.0).sin_cos();
    let points: Vec<_> = (0..200).map(point).map(<[f64; 2]>::from).collect();
    let path = BSpline::periodic(Degree::<3>, points, 0.0, 1.0).unwrap();
    // With radius and acceleration 1, v² = sin 2s until v = 1 at s = π/4. That takes half the
    // lemniscate's quarter length, 1.3110287771 s.
    let expected = 2.0 * 1.311_028_777_1 + 1.5 * std::f64::consts::PI;
    assert_near_least(
        Limits::lengths(2, NONE, 1.0).time(&path).duration(),
        expected,
    );
}

#[test]
fn one_tight_short_bend_costs_no_more_than_it_must() {
    // Two long lines, joined by a parabola whose least radius is r/√2.
    let r = 0.01;
    let points = [
        [-10.0, 0.0],
        [-5.0, 0.0],
        [-r, 0.0],
        [0.0, 0.0],
        [0.0, r],
        [0.0, 5.0],
        [0.0, 10.0],
    ];
    let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0, 3.0];
    let path = NonUniformBSpline::new(Degree::<2>, points, knots).unwrap();
    // A throw follows a parabola with all of its acceleration, so it enters with v² = √2·a·r.
    let entry = (2.0_f64.sqrt() * 2.0 * r).sqrt();
    let bend = entry * 2.0_f64.sqrt() / 2.0;
    let line = trapezoid(10.0 - r + entry * entry / 4.0, NONE, 2.0) - entry / 2.0;
    assert_near_least(
        Limits::lengths(2, NONE, 2.0).time(&path).duration(),
        2.0 * line + bend,
    );
}

#[test]
fn repeated_waypoints_and_ends_at_rest_work() {
    let points = [
        [0.0, 0.0],
        [1.0, 2.0],
        [1.0, 2.0],
        [1.0, 2.0],
        [3.0, 1.0],
        [0.0, 0.0],
    ];
    let times = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];
    let rest = [(1, [0.0; 2])];
    for ends in [
        Ends::NotAKnot,
        Ends::Periodic,
        Ends::Derivatives {
            start: &rest,
            end: &rest,
        },
    ] {
        let path = NonUniformBSpline::interpolate(Degree::<3>, &times, &points, ends).unwrap();
        let limits = Limits::axes(&[1.0, 2.0], &[3.0, 1.0]);
        assert_near(
            limits.time(&path.prepare()).duration(),
            limits.time(&path).duration(),
            1e-9,
        );
    }
}

#[test]
fn a_path_of_no_length_takes_no_time() {
    let path = BSpline::clamped(Degree::<3>, [[4e6, 2.0]; 6], 1.0, 1.0).unwrap();
    let motion = Limits::lengths(2, 1.0, 1.0).build().time(&path).unwrap();
    assert_eq!(motion.duration(), 0.0);
    assert_eq!(
        motion.derivatives::<3>(0.0),
        [[4e6, 2.0], [0.0; 2], [0.0; 2]]
    );
    assert_eq!(
        (motion.parameter(0.0), motion.parameter_rate(0.0)),
        (1.0, 0.0)
    );
}

#[test]
fn speed_alone_gives_length_over_speed() {
    let path = BSpline::clamped(
        Degree::<3>,
        [[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [4.0, 0.0], [2.0, 1.0]],
        0.0,
        1.0,
    )
    .unwrap();
    let motion = Limits::lengths(2, 2.0, NONE).time(&path);
    assert_near_least(motion.duration(), path.arc_length(0.0, 2.0) / 2.0);
}

#[test]
fn a_parameter_that_slows_down_or_pauses_on_a_bend_changes_nothing() {
    // The parabola y = x² from x = −1 to 1, with x = (1 − s)·w³ + s·w for w from −1 to 1.
    let times: Vec<_> = (-3..=3).map(|i| f64::from(i) / 3.0).collect();
    let parabola = |s: f64| {
        let x = times.iter().map(|w| (1.0 - s) * w.powi(3) + s * w);
        let points: Vec<_> = x.map(|x| [x + 0.3 * x * x, x * x - 0.3 * x]).collect();
        NonUniformBSpline::interpolate(Degree::<6>, &times, &points, Ends::NotAKnot).unwrap()
    };
    for limits in [
        Limits::lengths(2, 0.8, 1.0),
        Limits::axes(&[0.5, 0.7], &[2.0, 0.6]),
    ] {
        let expected = limits.time(&parabola(1.0)).duration();
        for s in [0.1, 1e-2, 1e-4, 1e-8, 0.0] {
            assert_near(limits.time(&parabola(s)).duration() / expected, 1.0, 0.007);
        }
    }
}

#[test]
fn the_parameter_never_falls_even_where_rounding_hides_it() {
    let (start, end) = ([0.3, 0.7], [1.9, -2.3]);
    for middle in [end, [2.0, 1.0]] {
        let points = [start, start, start, middle, end, end];
        let path = Bezier::new(Degree::<5>, points, 0.0, 1.0).unwrap();
        let motion = Limits::lengths(2, 1.0, 2.0).time(&path);
        for share in [0.0, 1e-9, 0.3, 0.9, 1.0 - 1e-9] {
            for step in [2e-16, 1e-12] {
                let parameter =
                    |i| motion.parameter((share + f64::from(i) * step) * motion.duration());
                assert!((0..300).map(parameter).is_sorted(), "{share} by {step}");
            }
        }
    }
}

#[test]
fn one_very_slow_axis_rules_a_wavy_path() {
    // x never turns back, and the other axes never reach their limits, so it is one move of 29 m.
    let times: Vec<_> = (0..30)
        .map(|i| f64::from(i) + 0.3 * f64::from(i * i).sin())
        .collect();
    let point = |s: f64| [s, 0.3 * (0.7 * s).sin(), 0.2 * (1.3 * s).cos()];
    let points: Vec<_> = (0..30).map(f64::from).map(point).collect();
    let path = NonUniformBSpline::interpolate(Degree::<3>, &times, &points, Ends::Natural).unwrap();
    let motion = Limits::axes(&[3.0; 3], &[1e-4, 1.0, 1.0]).time(&path);
    assert_near_least(motion.duration(), trapezoid(29.0, 3.0, 1e-4));
}
