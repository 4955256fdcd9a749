//! The monotone cubic, and times for waypoints that have none.

use knotsmith::spline::{Ends, SplineError, TimeRule};
use knotsmith::{Degree, NonUniformBSpline};
use knotsmith_tests::inputs::{EPOCH, MAP, exact_beside, waypoints};
use knotsmith_tests::{assert_near, list, numbers, seeded, vectors};
use proptest::prelude::*;

use crate::drawn::{on_map, samples, turned};
use crate::support::*;

#[test]
fn it_is_scipys_pchip() {
    let file = vectors("monotone");
    assert_eq!(list(&file["cases"]).len(), 24);
    for case in list(&file["cases"]) {
        let [times, values, at, expected, slopes] =
            ["times", "values", "at", "positions", "slopes"].map(|key| numbers(&case[key]));
        let curve = NonUniformBSpline::monotone(&times, &values).unwrap();
        for (t, expected) in at.into_iter().zip(expected) {
            assert_near(curve.eval(t), expected, 1e-13);
        }
        let shortest = times
            .windows(2)
            .map(|t| t[1] - t[0])
            .fold(f64::MAX, f64::min);
        for (&t, slope) in times.iter().zip(slopes) {
            assert_near(curve.derivatives::<2>(t)[1], slope, 1e-13 / shortest);
        }
    }
}

#[test]
fn it_does_not_dip_where_the_smooth_cubic_does() {
    let (times, values) = ([0.0, 1.0, 2.0], [0.0, 0.5, 8.0]);
    let smooth = NonUniformBSpline::interpolate(Degree::<3>, &times, &values, Ends::NotAKnot);
    assert_near(smooth.unwrap().extent(0)[0], -9.0 / 14.0, 1e-14);
    assert_eq!(
        NonUniformBSpline::monotone(&times, &values)
            .unwrap()
            .extent(0),
        [0.0, 8.0]
    );
    let steep =
        NonUniformBSpline::monotone(&[0.0, 1e-299, 1e299, 2e299], &[-1e300, 0.0, 1e-300, 1e300]);
    assert_eq!(steep.unwrap().extent(0), [-1e300, 1e300]);
    assert!(matches!(
        NonUniformBSpline::monotone(&[0.0, 0.0], &[1.0, 2.0]),
        Err(SplineError::TimeOutOfOrder { .. })
    ));
    assert!(matches!(
        NonUniformBSpline::monotone(&[0.0], &[1.0]),
        Err(SplineError::TooFewPoints { .. })
    ));
}

#[test]
fn chord_length_times_keep_bunched_waypoints_from_running_back() {
    let points = [0.0, 1.0, 1.05, 1.1, 4.0];
    let slowest = |times: &[f64]| {
        let curve = NonUniformBSpline::interpolate(Degree::<3>, times, &points, Ends::NotAKnot);
        curve.unwrap().extent(1)[0]
    };
    assert!(slowest(&[0.0, 1.0, 2.0, 3.0, 4.0]) < 0.0);
    assert_near(
        slowest(&TimeRule::ChordLength.times(&points).unwrap()),
        1.0,
        1e-12,
    );
    assert!(slowest(&TimeRule::Centripetal.times(&points).unwrap()) > 0.0);
    assert_eq!(
        TimeRule::Centripetal
            .times(&[0.0, 1.0, 1.0])
            .unwrap_err()
            .to_string(),
        "point 2 repeats the one before, so no time would pass between them; leave it out"
    );
    assert!(matches!(
        TimeRule::ChordLength.times(&[0.0, f64::NAN]),
        Err(SplineError::BadPoint { index: 1, .. })
    ));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn it_stays_between_its_points_on_any_clock((times, points) in waypoints()) {
        let times: Vec<_> = times.into_iter().map(|t| exact_beside(EPOCH, t)).collect();
        let points: Vec<_> = points.into_iter().map(|p| p.map(|x| exact_beside(MAP[1], x))).collect();
        let curve = NonUniformBSpline::monotone(&times, &points).unwrap();
        let (mut late, mut far): (Vec<_>, Vec<_>) = times.iter().zip(&points).map(|(t, &p)| (EPOCH - t, on_map(p))).unzip();
        late.reverse();
        far.reverse();
        let back = NonUniformBSpline::monotone(&late, &far).unwrap();
        for (span, ends) in times.windows(2).zip(points.windows(2)) {
            assert_close(curve.eval(span[0]), ends[0], 1e-13);
            for t in samples(span, 3).into_iter().map(|t| exact_beside(EPOCH, t)) {
                let point = curve.eval(t);
                prop_assert!((0..3).all(|i| (point[i] - ends[0][i].midpoint(ends[1][i])).abs() <= (ends[1][i] - ends[0][i]).abs() / 2.0 + 1e-13));
                assert_close(back.eval(EPOCH - t), on_map(point), 3e-9);
            }
        }
    }

    #[test]
    fn times_follow_a_turn_and_a_scaling((_, mut points) in waypoints()) {
        points.insert(0, [9.0; 3]);
        points.dedup();
        let larger: Vec<_> = points.iter().map(|&p| turned(p)).collect();
        for (spacing, factor) in [(TimeRule::ChordLength, 3.0), (TimeRule::Centripetal, 3_f64.sqrt())] {
            for (found, t) in spacing.times(&larger).unwrap().into_iter().zip(spacing.times(&points).unwrap()) {
                assert_near(found, factor * t, 1e-12 * t);
            }
        }
    }
}
