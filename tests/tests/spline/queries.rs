//! Peaks, boxes, closest points, integrals and crossings, against closed forms.

use knotsmith::spline::{Curve, Ends};
use knotsmith::{BSpline, Bezier, Degree, NonUniformBSpline};
use knotsmith_tests::assert_near;
use knotsmith_tests::inputs::{EPOCH, MAP};

use crate::support::*;

#[track_caller]
fn assert_crossings(curve: &impl Curve, level: f64, expected: &[f64]) {
    let found: Vec<_> = curve.crossings(0, level).collect();
    let near = found
        .iter()
        .zip(expected)
        .all(|(a, b)| (a - b).abs() < 1e-9);
    assert!(
        near && found.len() == expected.len(),
        "found {found:?}, expected {expected:?}"
    );
}

fn lines(points: &[f64]) -> BSpline<Degree<1>, &[f64]> {
    BSpline::open(Degree, points, 0.0, 1.0).unwrap()
}

#[test]
fn a_far_target_finds_the_foot_of_its_perpendicular() {
    let line = Bezier::new(Degree::<2>, [[0.0, 0.0], [2.0, 0.0], [4.0, 0.0]], 0.0, 1.0).unwrap();
    for (x, y) in [(2.03, 3e6), (3.9, 2e7), (0.001, 1e15), (1.0, -1e200)] {
        for found in [
            line.closest_point([x, y]),
            line.index().closest_point([x, y]),
        ] {
            assert_close(found.point, [x, 0.0], 1e-14);
            assert_near(found.time, x / 4.0, 1e-15);
        }
    }
    // Along a slanted road on a map, rounding of the positions must not favour a knot nearby.
    let at = |s: f64, aside: f64| {
        [
            MAP[0] + 0.6 * s - 0.8 * aside,
            MAP[1] + 0.8 * s + 0.6 * aside,
        ]
    };
    let points: Vec<_> = (-1..12).map(|i| at(f64::from(i), 0.0)).collect();
    let road = BSpline::open(Degree::<3>, &points, 0.0, 1.0).unwrap();
    for s in (1..10).flat_map(|knot| [-2e-5, 2e-5].map(|gap| f64::from(knot) + gap)) {
        assert_near(road.closest_point(at(s, 100.0)).time, s, 1e-6);
    }
}

#[test]
fn a_minimum_jerk_move_has_its_known_peaks() {
    for scale in [1e-290, 1.0, 1e290] {
        let lift = Bezier::new(
            Degree::<5>,
            [0.0, 0.0, 0.0, scale, scale, scale],
            EPOCH,
            2.0,
        )
        .unwrap();
        let acceleration = 10.0 / 3_f64.sqrt() / 4.0;
        for (order, value) in [
            (0, 1.0),
            (1, 15.0 / 16.0),
            (2, acceleration),
            (3, 7.5),
            (5, 22.5),
            (6, 0.0),
            (usize::MAX, 0.0),
        ] {
            assert_near(lift.peak(order).value / scale, value, 1e-14 * value);
        }
        assert_eq!(lift.peak(1).time, EPOCH + 1.0);
        assert_eq!((lift.extent(0), lift.extent(6)), ([0.0, scale], [0.0; 2]));
        assert_close(
            lift.extent(2).map(|x| x / scale),
            [-acceleration, acceleration],
            1e-14,
        );
        assert_close(lift.extent(3).map(|x| x / scale), [-3.75, 7.5], 1e-13);
        assert_near(lift.integral(0.0, f64::INFINITY) / scale, 1.0, 1e-15);
    }
}

#[test]
fn a_peak_before_a_jump_has_the_time_before_it() {
    let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 2.0];
    let corner = NonUniformBSpline::new(Degree::<2>, [0.0, 0.0, 3.0, 3.5, 4.0], knots).unwrap();
    let peak = corner.peak(1);
    assert_eq!((peak.value, peak.time), (6.0, 1_f64.next_down()));
}

#[test]
fn a_window_keeps_a_follower_on_its_branch() {
    let bow = [[-1.0, -1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, 1.0]];
    let path = BSpline::periodic(Degree::<1>, bow, 0.0, 1.0).unwrap();
    let time = |from, to| path.closest_point_within([0.2, 0.1], from, to).time;
    for (from, to, expected) in [
        (0.0, 1.0, 0.575),
        (3.0, 2.0, 2.475),
        (2.6, 2.9, 2.6),
        (1.5, 1.5, 1.5),
        (3.5, 5.0, 4.575),
        (4.0, 8.0, 4.575),
        (-6.0, -5.0, -5.525),
        (9.0, f64::INFINITY, 12.575),
        (f64::NEG_INFINITY, 0.0, -3.425),
        (f64::NEG_INFINITY, f64::INFINITY, 0.575),
    ] {
        assert_near(time(from, to), expected, 1e-14);
    }
    assert!(time(f64::NAN, 1.0).is_nan() && time(0.0, f64::NAN).is_nan());
    assert!(
        path.index()
            .closest_point([f64::NAN, 0.0])
            .distance
            .is_nan()
    );
    assert_eq!(
        lines(&[0.0, 1.0]).closest_point_within(0.2, 5.0, 9.0).time,
        1.0
    );
}

#[test]
fn integrals_are_signed_held_and_count_laps() {
    let ramp = lines(&[0.0, 2.0, 2.0]);
    assert_near(ramp.integral(0.5, 1.5), 1.75, 1e-15);
    assert_near(ramp.integral(9.0, -9.0), -3.0, 1e-15);
    assert_near(ramp.integral(1.25, 1.25 + 2e-16), 2.0 * f64::EPSILON, 1e-30);
    assert!(ramp.integral(0.0, f64::NAN).is_nan() && ramp.integral(1.0, 1.0) == 0.0);
    let wave = BSpline::periodic(Degree::<3>, [1.0, 5.0, 0.0], 0.3, 0.1).unwrap();
    assert_near(wave.integral(-1.17, 298.83), 600.0, 1e-10);
    assert!(wave.integral(0.0, f64::INFINITY).is_nan());
}

#[test]
fn crossings_include_touches_knots_and_flat_stretches() {
    let steps = lines(&[1.0, 0.0, 2.0, 1.0, 1.0, 1.0, 3.0, 1.0]);
    assert_crossings(&steps, 1.0, &[0.0, 1.5, 3.0, 5.0, 7.0]);
    assert_crossings(&steps, 0.0, &[1.0]);
    assert_crossings(&steps, 2.0, &[2.0, 5.5, 6.5]);
    assert_crossings(&steps, 3.1, &[]);
    assert_crossings(&lines(&[0.7; 4]), 0.7, &[0.0, 3.0]);

    // (t − 0.3)², at the origin and on a map.
    for base in [0.0, 0.1, MAP[1]] {
        let bowl =
            Bezier::new(Degree::<2>, [0.09, -0.21, 0.49].map(|x| x + base), 0.0, 1.0).unwrap();
        assert_crossings(&bowl, base, &[0.3]);
        assert_crossings(&bowl, base - 1e-14 * (1.0 + base), &[]);
        assert_eq!(bowl.crossings(0, base + 1e-14 * (1.0 + base)).count(), 2);
    }
    let rest = BSpline::clamped(
        Degree::<3>,
        [2.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.7, 0.1],
        0.0,
        0.1,
    )
    .unwrap();
    assert_crossings(&rest, 0.0, &[0.2, 0.4]);
    assert_crossings(&rest.prepare(), 0.0, &[0.2, 0.4]);
}

#[test]
fn a_jump_crosses_and_a_loop_meets_its_seam_once() {
    let levels = BSpline::periodic(Degree::<0>, [0.0, 2.0, 1.0, 3.0], 0.0, 1.0).unwrap();
    assert_crossings(&levels, 1.5, &[0.0, 1.0, 2.0, 3.0]);
    assert_crossings(&levels, 2.0, &[0.0, 1.0, 2.0, 3.0]);
    let wave = BSpline::periodic(Degree::<3>, [-1.0, 0.0, 1.0, 0.0], 0.0, 1.0).unwrap();
    assert_crossings(&wave, 0.0, &[0.0, 2.0]);
}

#[test]
fn every_root_of_a_chebyshev_polynomial_is_found() {
    let times: Vec<_> = (0..16)
        .map(|i| -(f64::from(i) * std::f64::consts::PI / 15.0).cos())
        .collect();
    let values: Vec<_> = (0..16).map(|i| [[-1.0, 1.0][i % 2], 0.0, 0.0]).collect();
    let curve =
        NonUniformBSpline::interpolate(crate::Degree15, &times, &values, Ends::NotAKnot).unwrap();
    let roots: Vec<_> = (0..15)
        .map(|i| -((f64::from(i) + 0.5) * std::f64::consts::PI / 15.0).cos())
        .collect();
    assert_crossings(&curve, 0.0, &roots);
    assert_near(curve.peak(1).value, 225.0, 1e-7);
}

#[test]
fn small_swings_are_found_at_the_ends_of_a_huge_span() {
    // In the gap, a dip lasts milliseconds and the swing beside it reaches 10¹⁶.
    let knots = [[0.0; 6], [1800.0; 6]].concat();
    let dip = [1.0, -2e5, 4e10, 1e16, 3e16, 1e16];
    for points in [dip, [1e16, 3e16, 1e16, 4e10, -2e5, 1.0]] {
        let curve = NonUniformBSpline::new(Degree::<5>, points, knots.clone()).unwrap();
        let near_end = |i: i32| f64::from(i) * 1e-6;
        let times: Vec<_> = (0..9000)
            .map(|i| {
                if points == dip {
                    near_end(i)
                } else {
                    1800.0 - near_end(i)
                }
            })
            .collect();
        let least = times
            .iter()
            .map(|&t| curve.eval(t))
            .fold(f64::MAX, f64::min);
        assert_near(curve.extent(0)[0], least, 1e-6);
        assert_near(curve.prepare().extent(0)[0], least, 1e-6);
        assert_near(curve.closest_point(-1.0).point, least, 1e-6);
        assert_near(curve.index().closest_point(-1.0).point, least, 1e-6);
        let crossings: Vec<_> = curve.crossings(0, 0.75).collect();
        assert_eq!(crossings.len(), 2);
        crossings
            .iter()
            .for_each(|&t| assert_near(curve.eval(t), 0.75, 1e-9));
    }
}

#[test]
fn a_bad_axis_or_level_is_named() {
    let ramp = lines(&[0.0, 1.0]);
    let message = |axis, level| ramp.try_crossings(axis, level).err().unwrap().to_string();
    assert_eq!(
        message(1, 0.5),
        "there is no axis 1: the curve has 1, counted from 0"
    );
    assert_eq!(message(0, f64::NAN), "the level must be finite, found NaN");
    assert_eq!(
        ramp.crossings(1, 0.5)
            .chain(ramp.crossings(0, f64::INFINITY))
            .count(),
        0
    );
}
