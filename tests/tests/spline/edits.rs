//! Knot insertion and trimming keep the curve.

use knotsmith::spline::{Curve, Kind, SplineError};
use knotsmith::{BSpline, Bezier, Degree, DegreeMarker};
use knotsmith_tests::inputs::EPOCH;
use knotsmith_tests::seeded;
use proptest::prelude::*;

use crate::drawn::*;
use crate::support::*;

/// Compares inside each span of the `edited` curve.
#[track_caller]
fn assert_same<K: DegreeMarker>(edited: &Nu<K>, source: &impl Curve<Point = P>, tolerance: f64) {
    for pair in breaks(edited.knots().to_vec(), edited.domain()).windows(2) {
        for share in [0.1, 0.8]
            .into_iter()
            .filter(|_| pair[1] - pair[0] > 1e-12 + 4.0 * f64::EPSILON * pair[1].abs())
        {
            let t = pair[0] + share * (pair[1] - pair[0]);
            assert_close(edited.eval(t), source.eval(t), tolerance);
        }
    }
}

fn check_edits<K: DegreeMarker>(degree: K, drawn: &Drawn, [a, b]: [f64; 2]) {
    let plain = drawn.uneven(degree);
    let far = changed(&plain, (EPOCH, 1.0), on_map);
    for (curve, tolerance) in [(plain, 1e-12), (far, 2e-8)] {
        let (from, to) = (time_at(&curve, a.min(b)), time_at(&curve, a.max(b)));
        let knot = curve.knots()[K::DEGREE + curve.span_count() / 2];
        let finer = curve.insert_knot(from).unwrap().insert_knot(knot).unwrap();
        assert_eq!(
            (finer.points().len(), finer.domain()),
            (curve.points().len() + 2, curve.domain())
        );
        assert_same(&finer, &curve, tolerance);
        for (from, to) in [(from, to), (knot, to), (from, knot)]
            .into_iter()
            .filter(|(a, b)| a < b)
        {
            let part = curve.trimmed(from, to).unwrap();
            assert_eq!(part.domain(), (from, to));
            assert_same(&part, &curve, tolerance);
        }
    }

    let even = drawn.even(degree);
    let mut finer = even.insert_knot(time_at(&even, a)).unwrap();
    finer = finer.insert_knot(time_at(&even, b)).unwrap();
    assert_eq!(finer.domain(), even.domain());
    assert_same(&finer, &even, 1e-11);
    if even.kind() == Kind::Periodic {
        // The points that close the loop are still copies, and a part may run on for laps.
        for (first, copy) in finer
            .points()
            .iter()
            .zip(&finer.points()[finer.span_count()..])
        {
            assert_close(*first, *copy, 1e-12);
        }
        let (from, to) = (5.0 * a - 9.0, 7.0 * b - 3.9);
        assert_same(&finer.trimmed(from, to).unwrap(), &even, 1e-11);
        assert_same(&even.trimmed(from, to).unwrap(), &finer, 1e-11);
    }
}

fn shares() -> impl Strategy<Value = [f64; 2]> {
    let share = || prop_oneof![1 => Just(0.0), 1 => Just(0.5), 1 => Just(1.0), 4 => 0.0..1.0];
    [share(), share()]
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn an_edited_curve_is_the_same_curve(drawn in drawn(), shares in shares()) {
        check_edits(Degree::<0>, &drawn, shares);
        check_edits(Degree::<1>, &drawn, shares);
        check_edits(Degree::<3>, &drawn, shares);
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn so_it_is_at_the_highest_degree(mut drawn in drawn(), shares in shares()) {
        drawn.knots.dedup();
        drawn.knots.truncate(5);
        check_edits(crate::Degree15, &drawn, shares);
    }
}

#[test]
fn a_loop_stays_closed_when_it_gains_knots_and_its_points_move() {
    for (start, count) in [(0.3, 2), (0.3, 7), (EPOCH, 2), (EPOCH, 7)] {
        let points = random_points::<3>(&mut random(3), count);
        let lap = BSpline::periodic(Degree::<3>, points, start, 0.1).unwrap();
        let (start, end) = lap.domain();
        let mut finer = lap
            .insert_knot(start + 0.03)
            .unwrap()
            .insert_knot(end + 0.13)
            .unwrap();
        for index in 0..finer.points().len() {
            let orders = |t| finer.derivatives::<3>(t);
            for (first, last) in orders(start).into_iter().zip(orders(end)) {
                assert_close(first, last, 1e-12 * (1.0 + norm(first)));
            }
            finer.set_point(index, [index as f64; 3]).unwrap();
        }
    }
}

#[test]
fn a_bezier_curve_gains_the_points_of_de_casteljau() {
    let arch = Bezier::new(Degree::<2>, [0.0, 4.0, 0.0], 0.0, 2.0).unwrap();
    let finer = arch.insert_knot(1.0).unwrap();
    assert_eq!(finer.points(), [0.0, 2.0, 2.0, 0.0]);
    assert_eq!(finer.knots(), [0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0]);
    assert_eq!(arch.trimmed(0.0, 1.0).unwrap().points(), [0.0, 2.0, 2.0]);
}

#[test]
fn bad_times_are_named() {
    let ramp = BSpline::open(Degree::<1>, [0.0, 1.0], 0.0, 1.0).unwrap();
    for bad in [f64::NAN, -0.1, 1.1] {
        for result in [
            ramp.insert_knot(bad),
            ramp.trimmed(bad, 1.0),
            ramp.trimmed(0.0, bad),
        ] {
            assert!(matches!(result, Err(SplineError::OutOfDomain { .. })));
        }
    }
    assert_eq!(
        ramp.trimmed(0.5, 0.5),
        Err(SplineError::EmptyDomain { time: 0.5 })
    );
    assert!(matches!(
        ramp.trimmed(0.5, 0.25),
        Err(SplineError::TimeOutOfOrder { .. })
    ));
    let lap = BSpline::periodic(Degree::<1>, [0.0, 1.0], 0.0, 1.0).unwrap();
    for (from, to) in [(0.0, 1e9), (-1e308, 1e308)] {
        assert!(matches!(
            lap.trimmed(from, to),
            Err(SplineError::TooLarge { .. })
        ));
    }
}
