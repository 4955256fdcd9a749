//! Laws of constructors, evaluation, interpolation and fits that need no reference value.

use knotsmith::spline::reference::BasisFunctions;
use knotsmith::spline::{Curve, Ends, Fit, SplineError};
use knotsmith::{Bezier, Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_tests::inputs::{EPOCH, MAP, decades, exact_beside, times, walk, waypoints};
use knotsmith_tests::seeded;
use proptest::prelude::*;

use crate::support::*;

type Place = [f64; 3];
type Outcome<T> = Result<T, SplineError>;

/// Seven digits, give or take.
const TRUSTED: f64 = 1e-6;

macro_rules! with_some_degree {
    ($degree:expr, $function:ident($($argument:expr),*)) => {
        match $degree {
            2 => $function(Degree::<2>, $($argument),*),
            3 => $function(Degree::<3>, $($argument),*),
            5 => $function(Degree::<5>, $($argument),*),
            _ => $function(Degree::<7>, $($argument),*),
        }
    };
}

fn degrees() -> impl Strategy<Value = usize> {
    prop::sample::select(&[2, 3, 5, 7][..])
}

/// Any times, or those of a steady clock.
fn recordings() -> impl Strategy<Value = Vec<f64>> {
    let steady = (20..300).prop_map(|count| (0..count).map(|i| f64::from(i) / 100.0).collect());
    prop_oneof![times(), steady]
}

/// A way from data to a curve.
#[derive(Clone, Copy, Debug)]
enum Method {
    NotAKnot,
    /// This share of the derivatives is given at the start, and the rest at the end.
    Derivatives(f64),
    /// This many control points a time.
    Fit(f64),
    /// The same, with a penalty of this weight, in units of a mean step.
    Smooth(f64, f64),
}

fn methods() -> impl Strategy<Value = Method> {
    prop_oneof![
        Just(Method::NotAKnot),
        (0.0..1.0).prop_map(Method::Derivatives),
        prop_oneof![0.0..0.5, 0.8..1.0].prop_map(Method::Fit),
        (0.0..1.0, decades(-4.0, 26.0)).prop_map(|(share, weight)| Method::Smooth(share, weight)),
    ]
}

/// The curve's positions at `samples`. Given derivatives are those of a steady `velocity`.
fn sample_with<K: DegreeMarker>(
    degree: K,
    method: Method,
    (times, points): (&[f64], &[Place]),
    velocity: Place,
    samples: &[f64],
) -> Outcome<Vec<Place>> {
    let (k, n) = (K::DEGREE, times.len());
    let through = |ends: Ends<'_, Place>| {
        let spline = NonUniformBSpline::interpolate(degree, times, points, ends)?;
        Ok(samples.iter().map(|&t| spline.eval(t)).collect())
    };
    let near = |fit: Fit<'_, Place>, share: f64| {
        let spline = fit.clamped(degree, ((share * n as f64) as usize).max(k + 1))?;
        Ok(samples.iter().map(|&t| spline.eval(t)).collect())
    };
    match method {
        Method::NotAKnot => through(Ends::NotAKnot),
        Method::Derivatives(share) => {
            let given: Vec<_> = (1..k)
                .map(|r| (r, if r == 1 { velocity } else { [0.0; 3] }))
                .collect();
            let first = (share * k as f64) as usize;
            through(Ends::Derivatives {
                start: &given[..first],
                end: &given[..k - 1 - first],
            })
        }
        Method::Fit(share) => near(Fit::new(times, points), share),
        Method::Smooth(share, weight) => {
            let (order, step) = (k.min(4), (times[n - 1] - times[0]) / n as f64);
            near(
                Fit::new(times, points).smoothing(order, weight * step.powi(2 * order as i32 - 1)),
                share,
            )
        }
    }
}

impl Method {
    fn at(
        self,
        degree: usize,
        data: (&[f64], &[Place]),
        velocity: Place,
        samples: &[f64],
    ) -> Outcome<Vec<Place>> {
        with_some_degree!(degree, sample_with(self, data, velocity, samples))
    }
}

fn middles(times: &[f64]) -> Vec<f64> {
    times
        .windows(2)
        .map(|pair| pair[0].midpoint(pair[1]))
        .collect()
}

/// The greatest distance of any of `points` from the first.
fn spread(points: &[Place]) -> f64 {
    points
        .iter()
        .map(|&point| distance(point, points[0]))
        .fold(0.0, f64::max)
}

#[track_caller]
fn assert_all_close(found: &[Place], expected: &[Place], tolerance: f64) {
    found
        .iter()
        .zip(expected)
        .for_each(|(&a, &b)| assert_close(a, b, tolerance));
}

fn singly(curve: &impl Curve<Point = Place>, times: &[f64]) -> Vec<Place> {
    times.iter().map(|&t| curve.eval(t)).collect()
}

/// Single calls and batches, on the curve and on its prepared form, and the textbook's sum.
fn routes(
    curve: &impl Curve<Point = Place>,
    prepared: &impl Curve<Point = Place>,
    (points, knots): (&[Place], &[f64]),
    times: &[f64],
) -> [Vec<Place>; 5] {
    let mut all = [(); 5].map(|()| singly(curve, times));
    all[1] = singly(prepared, times);
    curve.eval_into(times, &mut all[2]).unwrap();
    prepared.eval_into(times, &mut all[3]).unwrap();
    let degree = (knots.len() - curve.span_count() - 1) / 2;
    let basis = BasisFunctions::new(degree, knots).unwrap();
    let unrolled: Vec<_> = points
        .iter()
        .cycle()
        .take(curve.span_count() + degree)
        .copied()
        .collect();
    for (&t, out) in times.iter().zip(&mut all[4]) {
        basis.eval(t, 0, unrolled.as_flattened(), out).unwrap();
    }
    all
}

fn check_waypoints<K: DegreeMarker>(
    degree: K,
    times: &[f64],
    points: &[Place],
    ends: Ends<'_, Place>,
) {
    let Ok(spline) = NonUniformBSpline::interpolate(degree, times, points, ends) else {
        let steps = || times.windows(2).map(|pair| pair[1] - pair[0]);
        let is_even = steps().fold(0.0, f64::max) < 4.0 * steps().fold(f64::MAX, f64::min);
        return assert!(!is_even, "even times were refused");
    };
    for route in routes(
        &spline,
        &spline.prepare(),
        (spline.points(), spline.knots()),
        times,
    ) {
        assert_all_close(&route, points, TRUSTED * spread(points));
    }
}

fn check_loop<K: DegreeMarker>(degree: K, times: &[f64], points: &[Place], index: usize) {
    let Ok(mut lap) = NonUniformBSpline::interpolate(degree, times, points, Ends::Periodic) else {
        return;
    };
    let mut fast = lap.prepare();
    let index = index % lap.points().len();
    lap.set_point(index, lap.points()[index].map(|x| x + 1.0))
        .unwrap();
    fast.refresh(&lap, index).unwrap();
    let ends = [times[0], times[times.len() - 1]];
    for seam in [singly(&lap, &ends), singly(&fast, &ends)] {
        assert_close(seam[0], seam[1], TRUSTED * (1.0 + spread(points)));
    }
}

/// A steady motion is reproduced, unless it is refused.
fn check_steady(times: &[f64], degree: usize, method: Method) {
    let velocity = [0.3, -1.7, 0.01];
    let along = |times: &[f64]| Vec::from_iter(times.iter().map(|t| velocity.map(|v| v * t)));
    let (points, samples) = (along(times), middles(times));
    if let Ok(found) = method.at(degree, (times, &points), velocity, &samples) {
        assert_all_close(&found, &along(&samples), TRUSTED * spread(&points));
    }
}

fn check_standing<K: DegreeMarker>(degree: K, times: &[f64], place: Place) {
    let spline =
        NonUniformBSpline::interpolate(degree, times, &vec![place; times.len()], Ends::NotAKnot)
            .unwrap();
    for t in middles(times) {
        assert_eq!((spline.eval(t), spline.curvature(t)), (place, 0.0));
    }
}

fn check_constructors<K: DegreeMarker>(degree: K, points: &[Place], start: f64, spacing: f64) {
    let (k, tolerance) = (K::DEGREE, 1e-12 * (1.0 + spread(points)));
    let backwards: Vec<_> = points.iter().rev().copied().collect();
    for kind in KINDS {
        let unit = uniform(kind, degree, points, (0.0, 1.0));
        let ticks: Vec<_> = (0..=4 * unit.span_count())
            .map(|i| i as f64 / 4.0)
            .collect();
        let expected = singly(&unit, &ticks);

        let spline = uniform(kind, degree, points, (start, spacing));
        let times: Vec<_> = ticks.iter().map(|tick| start + tick * spacing).collect();
        let knots: Vec<_> = spline.knots().collect();
        for route in routes(&spline, &spline.prepare(), (points, &knots), &times) {
            assert_all_close(&route, &expected, tolerance);
        }
        if knots.len() == points.len() + k + 1 {
            let listed = NonUniformBSpline::new(degree, points.to_vec(), knots).unwrap();
            assert_all_close(&singly(&listed, &times), &expected, tolerance);
            let mut reversed = singly(&uniform(kind, degree, &backwards, (0.0, 1.0)), &ticks);
            reversed.reverse();
            assert_all_close(&reversed, &expected, tolerance);
        }
        let piece = Bezier::new(
            degree,
            unit.bezier_span(0).unwrap().points(),
            start,
            spacing,
        )
        .unwrap();
        assert_all_close(&singly(&piece, &times[..5]), &expected, tolerance);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn waypoints_are_met_by_every_route((times, mut points) in waypoints(), degree in degrees(), closed: bool) {
        if closed {
            points[times.len() - 1] = points[0];
        }
        let ends = if closed { Ends::Periodic } else { Ends::NotAKnot };
        with_some_degree!(degree, check_waypoints(&times, &points, ends));
    }

    #[test]
    fn a_loop_stays_closed_when_a_point_moves((times, mut points) in waypoints(), degree in degrees(), index: usize) {
        points[times.len() - 1] = points[0];
        with_some_degree!(degree, check_loop(&times, &points, index));
    }

    #[test]
    fn a_standing_robot_does_not_turn(times in times(), degree in degrees(), scale in decades(-6.0, 0.0)) {
        with_some_degree!(degree, check_standing(&times, MAP.map(|x| x * scale)));
    }

    #[test]
    fn a_result_follows_time_and_space(
        (times, points) in waypoints(),
        degree in degrees(),
        method in methods(),
        stretch in -20..20,
    ) {
        // These changes are exact, so that they pose the same problem.
        let times: Vec<_> = times.iter().map(|&t| exact_beside(EPOCH, t)).collect();
        let samples: Vec<_> = middles(&times).iter().map(|&t| exact_beside(EPOCH, t)).collect();
        let points: Vec<_> = points.iter().map(|p| [0, 1, 2].map(|i| exact_beside(MAP[i], p[i]))).collect();
        let Ok(usual) = method.at(degree, (&times, &points), [0.0; 3], &samples) else {
            return Ok(());
        };
        let scale = 2_f64.powi(stretch);
        let check = |clock: &dyn Fn(f64) -> f64, map: &dyn Fn(Place) -> Place, rounding: f64| {
            let mut data: Vec<_> = times.iter().zip(&points).map(|(&t, &p)| (clock(t), map(p))).collect();
            data.sort_by(|a, b| a.0.total_cmp(&b.0));
            let (new_times, new_points): (Vec<_>, Vec<_>) = data.into_iter().unzip();
            let samples: Vec<_> = samples.iter().map(|&t| clock(t)).collect();
            let expected: Vec<_> = usual.iter().map(|&p| map(p)).collect();
            if let Ok(found) = method.at(degree, (&new_times, &new_points), [0.0; 3], &samples) {
                let size = spread(&[new_points, expected.clone()].concat());
                assert_all_close(&found, &expected, TRUSTED * size + rounding);
            }
        };
        check(&|t| t * scale, &|[x, y, z]| [-y * scale, z * scale, -x * scale], 0.0);
        check(&|t| t, &|p| [0, 1, 2].map(|i| p[i] + MAP[i]), 4e-9);
        // At an even degree, knots stand between the times and are rounded.
        if degree % 2 == 1 {
            check(&|t| t + EPOCH, &|p| p, 0.0);
        }
        if !matches!(method, Method::Derivatives(_)) {
            check(&|t| -t, &|p| p, 0.0);
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn interpolation_reproduces_a_steady_motion(times in times(), degree in degrees(), share in 0.0..1.0) {
        check_steady(&times, degree, Method::Derivatives(share));
    }

    #[test]
    fn a_fit_reproduces_a_steady_motion(times in recordings(), degree in degrees(), share in 0.85..1.0) {
        check_steady(&times, degree, Method::Fit(share));
    }

    #[test]
    fn smoothing_leaves_a_steady_motion_alone(
        times in recordings(),
        degree in degrees(),
        share in 0.0..1.0,
        weight in decades(0.0, 50.0),
    ) {
        check_steady(&times, degree, Method::Smooth(share, weight));
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_constructor_and_route_gives_one_curve(
        points in (8..40_usize).prop_flat_map(walk),
        degree in degrees(),
        start in prop::sample::select(&[0.0, -3.0, EPOCH][..]),
        stretch in -10..10,
    ) {
        with_some_degree!(degree, check_constructors(&points, start, 2_f64.powi(stretch)));
    }
}
