//! Curves whose control points differ hugely in size, or by no more than rounding; and loops under
//! edits.

use knotsmith::spline::{Curve, Ends, SplineError};
use knotsmith::{Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_tests::assert_near;

use crate::support::*;

const CUBIC: Degree<3> = Degree;

/// The positions at `times` by single calls, by a scattered batch, and by runs within one span.
pub fn routes(curve: &impl Curve<Point = f64>, times: &[f64]) -> [Vec<f64>; 3] {
    let repeated: Vec<_> = times.iter().flat_map(|&t| [t; 20]).collect();
    let (mut scattered, mut runs) = (times.to_vec(), repeated.clone());
    curve.eval_into(times, &mut scattered).unwrap();
    curve.eval_into(&repeated, &mut runs).unwrap();
    let single = times.iter().map(|&t| curve.eval(t));
    [
        single.collect(),
        scattered,
        runs.into_iter().step_by(20).collect(),
    ]
}

#[test]
fn a_huge_point_adds_rounding_only_in_proportion_to_its_weight() {
    let gap = 1 << 30;
    let whole = [
        0,
        0,
        0,
        0,
        3,
        5,
        9,
        gap,
        gap + 2,
        gap + 7,
        gap + 9,
        gap + 9,
        gap + 9,
        gap + 9,
    ];
    let points = [0.3, 1.1, -0.7, 2.9, 4.1e17, -3.7e17, 1.3, 0.9, -2.1, 0.1];
    let xs = [
        1,
        4,
        5,
        6,
        9,
        10,
        gap / 3,
        gap - 1,
        gap,
        gap + 1,
        gap + 2,
        gap + 6,
    ];
    let knots = whole.map(|knot| (knot - gap) as f64);
    let times = xs.map(|x| (x - gap) as f64);

    // The prepared curve starts as an ordinary one.
    let mut spline = NonUniformBSpline::new(CUBIC, vec![1.0; 10], knots.to_vec()).unwrap();
    let mut refreshed = spline.prepare();
    for (index, point) in points.into_iter().enumerate() {
        spline.set_point(index, point).unwrap();
        refreshed.refresh(&spline, index).unwrap();
    }
    let all = [
        routes(&spline, &times),
        routes(&spline.prepare(), &times),
        routes(&refreshed, &times),
    ];
    for (i, x) in xs.into_iter().enumerate() {
        let weights = spline.weights(times[i], 0);
        let size: f64 = weights.iter().map(|(j, w)| w * points[j].abs()).sum();
        let exact = ExactWeights::new(3, &whole, weights.span(), x, 0);
        for route in all.iter().flatten() {
            let error = exact.error(points[weights.span()..].iter().copied(), route[i]);
            assert!(error.abs() <= 1e-13 * size, "{error:e} of {size:e} at {x}");
        }
    }
}

#[test]
fn a_loop_is_still_closed_after_any_point_moves() {
    fn check<K: DegreeMarker>(degree: K, times: &[f64], values: &[f64]) {
        let mut lap =
            NonUniformBSpline::interpolate(degree, times, values, Ends::Periodic).unwrap();
        let mut fast = lap.prepare();
        let assert_closed = |first: [f64; 3], last: [f64; 3]| {
            (0..K::DEGREE.clamp(1, 3)).for_each(|r| assert_near(first[r], last[r], 1e-11));
        };
        for index in 0..lap.points().len() {
            let moved = lap.points()[index] + 8.0;
            lap.set_point(index, moved).unwrap();
            fast.refresh(&lap, index).unwrap();
            assert_eq!(lap.points()[index], moved);
            assert_closed(lap.derivatives(0.0), lap.derivatives(5.0));
            for t in times_over(&lap, 30) {
                assert_near(fast.eval(t), lap.eval(t), 1e-12);
            }
        }
        let mut rise = 0.0;
        let mapped = lap.map_points(|y| {
            rise += 1.0;
            y + rise
        });
        let mapped = mapped.unwrap();
        assert_closed(mapped.derivatives(0.0), mapped.derivatives(5.0));
    }
    for degree in 0..=7 {
        let (times, values) = ([0.0, 1.0, 2.5, 3.0, 5.0], [2.0, -1.0, 4.0, 7.0, 2.0]);
        with_degree!(degree, check(&times, &values));
        with_degree!(degree, check(&[0.0, 1.0, 5.0], &[2.0, -1.0, 2.0]));
    }
}

#[test]
fn a_speed_within_the_rounding_of_the_coordinates_is_zero() {
    let knots = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0 + 1e-9, 3.0, 3.0, 3.0, 3.0];
    let (x, y) = (431_250.3_f64, 4_581_730.9_f64);
    let jitter = [[x, y], [x.next_up(), y], [x, y.next_up()]].repeat(2);
    let standing = NonUniformBSpline::new(CUBIC, jitter, knots.to_vec()).unwrap();
    let arc = (0..6)
        .map(f64::from)
        .map(|i| [x + 1e-3 * i, y + 1e-3 * i * i]);
    let creeping = NonUniformBSpline::new(CUBIC, Vec::from_iter(arc), knots.to_vec()).unwrap();
    for time in [0.0, 0.4, 1.0, 2.6] {
        assert_eq!(
            standing.try_curvature(time),
            Err(SplineError::ZeroSpeed { time })
        );
        assert_eq!(standing.prepare().angular_rate(time), 0.0);
        assert!(creeping.try_curvature(time).is_ok());
    }
}

/// Towards a knot, a huge point's weight passes through every size, and so from the cheap
/// arithmetic of single calls to the careful one.
#[test]
fn a_fading_huge_point_costs_single_calls_at_most_three_digits() {
    fn check<K: DegreeMarker>(degree: K) {
        let (k, width) = (K::DEGREE, 3_000_017);
        let clamped = [vec![0; k + 1], vec![width; k + 1]].concat();
        let open = Vec::from_iter((0..2 * k as i64 + 2).map(|i| (i - k as i64) * width));
        for (whole, huge) in [clamped, open].iter().flat_map(|whole| {
            let indices = [0, k.div_ceil(2), k];
            indices.map(|huge| (whole, huge))
        }) {
            let mut points = vec![0.7; k + 1];
            points[huge] = 4.1e17;
            let knots = Vec::from_iter(whole.iter().map(|&knot| knot as f64));
            let spline = NonUniformBSpline::new(degree, points.clone(), knots).unwrap();
            for x in (0..14).flat_map(|i| [3_i64.pow(i), width - 3_i64.pow(i)]) {
                let found = spline.eval(x as f64);
                let exact = ExactWeights::new(k, whole, 0, x, 0);
                let error = exact.error(points.iter().copied(), found);
                let allowed = 2048.0 * f64::EPSILON * found;
                assert!(error.abs() <= allowed, "{error:e} of {found:e} at {x}");
            }
        }
    }
    for degree in [1, 2, 3, 5] {
        with_degree!(degree, check());
    }
}
