//! The queries on every kind of curve, against dense samples and against each other.

use knotsmith::spline::{Curve, DynSpline, Ends};
use knotsmith::{Bezier, Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_tests::inputs::{EPOCH, exact_beside};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::drawn::*;
use crate::support::*;

/// A target, and two shares of the domain.
type Asked = (P, [f64; 2]);

fn asked() -> impl Strategy<Value = Asked> {
    let target = prop::array::uniform3(-3.0..3.0);
    let share = || prop_oneof![1 => Just(0.0), 1 => Just(0.5), 1 => Just(1.0), 6 => 0.0..1.0];
    (target, [share(), share()])
}

/// No sample passes a result, and the curve reaches each result.
fn check_against_samples(curve: &impl Curve<Point = P>, breaks: &[f64], (target, shares): Asked) {
    let times = samples(breaks, 24);
    let states: Vec<[P; 4]> = times.iter().map(|&t| curve.derivatives(t)).collect();
    // `derivatives` is sure of a knot's side only if it is asked for an order that jumps there.
    let state = |t| curve.derivatives::<16>(t);
    for order in 0..4 {
        let (peak, [least, greatest]) = (curve.peak(order), curve.extent(order));
        let slack = 1e-10 * peak.value;
        assert_near(norm(state(peak.time)[order]), peak.value, 1e4 * slack);
        for sample in states.iter().map(|state| state[order]) {
            assert!(
                norm(sample) <= peak.value + slack,
                "{order}: {sample:?} {peak:?}"
            );
            assert!(
                (0..3).all(|i| least[i] - slack <= sample[i] && sample[i] <= greatest[i] + slack)
            );
        }
    }

    let [least, greatest] = curve.extent(0);
    for (level, axis) in [
        (least[0], 0),
        (greatest[1], 1),
        (least[2] + shares[0] * (greatest[2] - least[2]), 2),
    ] {
        let crossings: Vec<_> = curve.crossings(axis, level).collect();
        assert!(crossings.is_sorted_by(|a, b| a < b), "{crossings:?}");
        assert!(
            axis == 2 || !crossings.is_empty(),
            "the side of the box is not touched"
        );
        for &t in &crossings {
            let around = [t.next_down(), t, t.next_up()].map(|t| curve.eval(t)[axis] - level);
            let slack = 1e-10 + 4.0 * (t.next_up() - t) * norm(state(t)[1]);
            let meets = around.iter().any(|&x| x <= slack) && around.iter().any(|&x| x >= -slack);
            assert!(meets, "{t}: {around:?}");
        }
        for (t, pair) in times.windows(2).zip(states.windows(2)) {
            let [a, b] = [0, 1].map(|i| pair[i][0][axis] - level);
            let is_found = crossings.iter().any(|time| (t[0]..=t[1]).contains(time));
            assert!(
                is_found || a.min(b) > -1e-10 || a.max(b) < 1e-10,
                "{t:?} {crossings:?}"
            );
        }
    }

    let [from, to] = shares.map(|share| time_at(curve, share));
    let window = from.min(to)..=from.max(to);
    let (nearest, within) = (
        curve.closest_point(target),
        curve.closest_point_within(target, from, to),
    );
    assert!(window.contains(&within.time) && within.point == curve.eval(within.time));
    for (t, [point, ..]) in times.iter().zip(&states) {
        let bound = if window.contains(t) { within } else { nearest };
        assert!(
            distance(*point, target) >= bound.distance - 1e-10,
            "{t} {bound:?}"
        );
    }
    let index = curve.index();
    for target in [target, states[states.len() / 3][0], target.map(|x| x * 1e7)] {
        assert_eq!(index.closest_point(target), curve.closest_point(target));
    }

    // Simpson's rule on the samples, and additivity.
    let (start, end) = curve.domain();
    let simpson = times.windows(2).zip(states.windows(2)).map(|(t, s)| {
        (t[1] - t[0]) * (s[0][0][0] + 4.0 * curve.eval(t[0].midpoint(t[1]))[0] + s[1][0][0]) / 6.0
    });
    let (whole, size) = (
        curve.integral(start, end),
        (end - start) * (1.0 + curve.peak(0).value),
    );
    assert_near(whole[0], simpson.sum(), 1e-4 * size);
    let rest = minus(
        minus(whole, curve.integral(start, from)),
        curve.integral(to, end),
    );
    assert_close(curve.integral(from, to), rest, 1e-13 * size);
}

fn check_uneven<K: DegreeMarker>(degree: K, drawn: &Drawn, asked: Asked) {
    let curve = drawn.uneven(degree);
    check_against_samples(
        &curve,
        &breaks(curve.knots().to_vec(), curve.domain()),
        asked,
    );
}

fn check_even<K: DegreeMarker>(degree: K, drawn: &Drawn, asked: Asked) {
    let curve = drawn.even(degree);
    check_against_samples(&curve, &breaks(curve.knots(), curve.domain()), asked);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn low_degrees_agree_with_samples(drawn in drawn(), asked in asked()) {
        check_even(Degree::<0>, &drawn, asked);
        check_uneven(Degree::<1>, &drawn, asked);
        check_even(Degree::<2>, &drawn, asked);
        check_uneven(Degree::<3>, &drawn, asked);
    }

    #[test]
    fn prepared_and_bezier_curves_agree_with_samples(drawn in drawn(), asked in asked()) {
        let curve = drawn.uneven(Degree::<3>);
        check_against_samples(&curve.prepare(), &breaks(curve.knots().to_vec(), curve.domain()), asked);
        let single = Bezier::new(Degree::<5>, &drawn.points[..6], 2.0, 0.5).unwrap();
        check_against_samples(&single, &[2.0, 2.25, 2.5], asked);
    }

    /// Spans whose points differ vastly in size are expanded about their knots.
    #[test]
    fn so_do_curves_that_come_near_zero(mut drawn in drawn(), asked in asked()) {
        drawn.points.iter_mut().for_each(|point| *point = point.map(|x| (x / 3.0).sin().powi(9)));
        check_uneven(Degree::<3>, &drawn, asked);
    }

    #[test]
    fn queries_follow_time_and_space(drawn in drawn(), (target, shares) in asked()) {
        let plain = drawn.uneven(Degree::<3>);
        let (back, far) = (changed(&plain, (0.0, -4.0), turned), changed(&plain, (EPOCH, 1.0), on_map));
        for order in 1..4 {
            let peak = plain.peak(order).value;
            assert_near(back.peak(order).value * 4_f64.powi(order as i32), 3.0 * peak, 1e-9 * peak);
            assert_near(far.peak(order).value, peak, 1e-14 * peak);
            let speeds = plain.derivative().unwrap().extent(order - 1);
            for (found, expected) in far.extent(order).into_iter().zip(speeds) {
                assert_close(found, expected, 1e-9 * peak);
            }
        }
        for (found, expected) in far.extent(0).into_iter().zip(plain.extent(0)) {
            assert_close(found, on_map(expected), 2e-9);
        }

        let [from, to] = shares.map(|share| exact_beside(EPOCH, time_at(&plain, share)));
        let (area, size) = (plain.integral(from, to), (to - from).abs());
        assert_close(back.integral(-4.0 * to, -4.0 * from), turned(area).map(|x| 4.0 * x), 1e-11 * size);
        let expected = minus(area, on_map([0.0; 3]).map(|x| x * (from - to)));
        assert_close(far.integral(EPOCH + from, EPOCH + to), expected, 1e-8 * size);

        assert_eq!(far.index().closest_point(on_map(target)), far.closest_point(on_map(target)));
        let stamped = changed(&plain, (EPOCH, 1.0), |point| point);
        let (late, early) = (stamped.closest_point_within(target, EPOCH + from, EPOCH + to), plain.closest_point_within(target, from, to));
        assert_near(late.distance, early.distance, 3e-7 * plain.peak(1).value + 1e-12);

        let level = exact_beside(EPOCH, target[1]);
        let crossings: Vec<_> = plain.crossings(1, level).collect();
        let moved: Vec<_> = far.crossings(1, on_map([level; 3])[1]).collect();
        assert_eq!(moved.len(), crossings.len());
        for (found, t) in moved.into_iter().zip(crossings) {
            assert_near(found - EPOCH, t, 1e-6 * (1.0 + plain.domain().1));
        }
    }

    #[test]
    fn a_run_time_spline_has_the_same_peaks(drawn in drawn()) {
        let (uneven, even) = (drawn.uneven(Degree::<3>), drawn.even(Degree::<2>));
        let free = DynSpline::new(3, 3, uneven.points().as_flattened(), uneven.knots()).unwrap();
        let stamped = DynSpline::uniform(even.kind(), 2, 3, even.points().as_flattened(), EPOCH, 0.1).unwrap();
        for order in 0..5 {
            for (found, expected) in [(free.peak(order), uneven.peak(order)), (stamped.peak(order), even.peak(order))] {
                assert_near(found.value, expected.value, 1e-12 * expected.value);
            }
        }
    }

    #[test]
    fn a_loop_is_the_same_on_every_lap(drawn in drawn(), (target, shares) in asked(), laps in -3..4) {
        let mut points = drawn.points[..7].to_vec();
        points.push(points[0]);
        let times = [0.0, 0.3, 1.0, 1.1, 2.5, 3.0, 3.2, 4.1];
        let lap = NonUniformBSpline::interpolate(Degree::<3>, &times, &points, Ends::Periodic).unwrap();
        let from = 4.1 * (shares[0] + f64::from(laps));
        let to = from + 0.01 + 9.0 * shares[1];
        let part = lap.trimmed(from, to).unwrap();
        let found = lap.closest_point_within(target, from, to);
        assert!((from..=to).contains(&found.time));
        assert_close(lap.eval(found.time), found.point, 1e-11);
        assert_near(found.distance, part.closest_point(target).distance, 1e-11);
        assert_close(lap.integral(from, to), part.integral(from, to), 1e-11);
    }
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn no_sample_passes_a_peak_of_degree_25(drawn in drawn()) {
        let points = &drawn.points.as_flattened()[..27 * 5];
        let curve = DynSpline::uniform(drawn.kind, 25, 5, points, 0.0, 0.1).unwrap();
        for order in [0, 1, 3] {
            let length = |t| {
                let mut point = [0.0; 5];
                curve.eval(t, order, &mut point).unwrap();
                norm(point)
            };
            let (peak, (start, end)) = (curve.peak(order), curve.domain());
            assert_near(length(peak.time), peak.value, 1e-12 * peak.value);
            let beside = [peak.time - 1e-6, peak.time + 1e-6];
            let mut times = samples(&[start, end], 200).into_iter().chain(beside);
            prop_assert!(times.all(|t| length(t) <= peak.value * (1.0 + 1e-13)));
        }
    }

    #[test]
    fn the_highest_degree_agrees_with_samples(mut drawn in drawn(), asked in asked()) {
        drawn.knots.dedup();
        drawn.knots.truncate(4);
        check_even(crate::Degree15, &drawn, asked);
        check_uneven(crate::Degree15, &drawn, asked);
    }
}
