//! Curvature, lengths, bounds and closest points, against closed forms and dense sampling.

use knotsmith::spline::{Curve, Hull, Kind, SplineError, reference};
use knotsmith::{BSpline, Bezier, Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::support::*;

/// (x, x²)·scale for x from −1 to 1, at x = t/2.
fn parabola(scale: f64) -> Bezier<Degree<2>, [f64; 2]> {
    let points = [[-scale, scale], [0.0, -scale], [scale, scale]];
    Bezier::new(Degree, points, -2.0, 4.0).unwrap()
}

#[test]
fn a_parabola_turns_as_its_formula_says() {
    let left = parabola(1.0);
    let right = Bezier::new(
        Degree::<2>,
        [[-1.0, -1.0], [0.0, 1.0], [1.0, -1.0]],
        -2.0,
        4.0,
    )
    .unwrap();
    let tilted = [[-1.0, -0.6, 0.8], [0.0, 0.6, -0.8], [1.0, -0.6, 0.8]];
    let tilted = Bezier::new(Degree::<2>, tilted, -2.0, 4.0).unwrap();
    let graph = Bezier::new(Degree::<2>, [-1.0, 1.0, -1.0], -1.0, 2.0).unwrap();
    for x in [-1.0, -0.3, 0.0, 0.75, 1.0_f64] {
        let (t, stretch) = (2.0 * x, (1.0 + 4.0 * x * x).sqrt());
        let (curvature, speed) = (2.0 / stretch.powi(3), stretch / 2.0);
        let found = [
            left.curvature(t),
            -right.curvature(t),
            tilted.curvature(t),
            -graph.curvature(x),
        ];
        assert_close(found, [curvature; 4], 1e-14);
        assert_near(right.angular_rate(t), -curvature * speed, 1e-14);
        assert_near(
            right.centripetal_acceleration(t),
            curvature * speed * speed,
            1e-14,
        );
        assert_near(
            reference::curvature(&[1.0, 2.0 * x], &[0.0, 2.0]).unwrap(),
            curvature,
            1e-14,
        );
    }
    assert!(left.curvature(f64::NAN).is_nan() && graph.curvature(f64::NAN).is_nan());
}

#[test]
fn a_standstill_has_no_curvature() {
    let points = [
        [0.1, 0.7],
        [0.1, 0.7],
        [1.3, 0.2],
        [2.9, 1.1],
        [4.0, 0.0],
        [5.0, 0.3],
    ];
    let path = BSpline::clamped(Degree::<3>, points, 0.0, 0.1).unwrap();
    let turn = [
        path.curvature(0.0),
        path.angular_rate(0.0),
        path.centripetal_acceleration(0.0),
    ];
    assert_eq!((turn, path.prepare().curvature(0.0)), ([0.0; 3], 0.0));
    assert_eq!(
        path.try_curvature(0.0),
        Err(SplineError::ZeroSpeed { time: 0.0 })
    );
    assert!(path.try_curvature(1e-6).unwrap() > 100.0);
}

#[test]
fn geometry_holds_at_every_scale() {
    let length = 5_f64.sqrt() + 2_f64.asinh() / 2.0;
    for scale in [1e-290, 1e-170, 1.0, 1e170, 1e299] {
        let curve = parabola(scale);
        assert_near(curve.arc_length(-2.0, 2.0) / scale, length, 1e-9);
        assert_near(
            curve.try_arc_length(-2.0, 2.0, 1e-14).unwrap() / scale,
            length,
            3e-14,
        );
        assert_near(curve.curvature(0.0) * scale, 2.0, 1e-14);
        // From (0, 1) the nearest points are at x = ±√½.
        let nearest = curve.closest_point([0.0, scale]);
        assert_near(nearest.time.abs(), 2_f64.sqrt(), 1e-12);
        assert_near(nearest.distance / scale, 0.75_f64.sqrt(), 1e-14);
        assert_near(curve.bounds().greatest / scale, 2_f64.sqrt(), 1e-14);
    }
}

#[test]
fn a_cusp_is_measured_wherever_it_falls() {
    // (s², s³) for s from a to a + 1 stops dead at s = 0.
    let from_cusp = |s: f64| ((4.0 + 9.0 * s * s).powf(1.5) - 8.0) / 27.0;
    for a in [
        -0.5,
        -0.3,
        -1.0 / 3.0,
        -0.01,
        -1e-3,
        -1e-4,
        -1e-6,
        0.0,
        -0.499,
        -0.9995,
    ] {
        let b = a + 1.0_f64;
        let blossom = |x: f64, y: f64, z: f64| [(x * y + y * z + z * x) / 3.0, x * y * z];
        let points = [
            blossom(a, a, a),
            blossom(a, a, b),
            blossom(a, b, b),
            blossom(b, b, b),
        ];
        let curve = Bezier::new(Degree::<3>, points, a, 1.0).unwrap();
        let expected = from_cusp(a) + from_cusp(b);
        assert_near(curve.arc_length(a, b), expected, 1e-9 * expected);
        assert_near(
            curve.try_arc_length(a, b, 1e-13).unwrap(),
            expected,
            1e-13 * expected,
        );
    }
}

#[test]
fn a_near_cusp_is_measured_to_the_tolerance() {
    // (εs, s²/2) has the speed √(ε² + s²).
    for exponent in 1..=12 {
        let e = 10_f64.powi(-exponent);
        let from_turn = |s: f64| (s * s.hypot(e) + e * e * (s / e).asinh()) / 2.0;
        let points = [[-0.3 * e, 0.045], [0.2 * e, -0.105], [0.7 * e, 0.245]];
        let curve = Bezier::new(Degree::<2>, points, -0.3, 1.0).unwrap();
        let expected = from_turn(0.3) + from_turn(0.7);
        assert_near(curve.arc_length(-0.3, 0.7), expected, 1e-9 * expected);
    }
}

#[test]
fn lengths_are_signed_held_and_checked() {
    let zigzag = BSpline::open(Degree::<1>, [0.0, 3.0, 3.0, 1.0], 0.0, 1.0).unwrap();
    assert_near(zigzag.arc_length(-5.0, f64::INFINITY), 5.0, 1e-14);
    assert_near(zigzag.arc_length(2.5, 0.5), -2.5, 1e-14);
    assert_near(zigzag.time_at_length(2.5, -2.5), 0.5, 1e-14);
    assert_eq!(
        [
            zigzag.time_at_length(1.0, 9.0),
            zigzag.time_at_length(1.0, -9.0)
        ],
        [3.0, 0.0]
    );
    assert_eq!(zigzag.arc_length(1.5, 1.5), 0.0);
    assert!(
        zigzag.arc_length(f64::NAN, 1.0).is_nan() && zigzag.time_at_length(0.0, f64::NAN).is_nan()
    );
    assert!(matches!(
        zigzag.try_arc_length(0.0, 4.0, 1e-6),
        Err(SplineError::OutOfDomain { .. })
    ));
    assert_eq!(
        zigzag.try_arc_length(0.0, 1.0, 0.0),
        Err(SplineError::BadTolerance { tolerance: 0.0 })
    );

    let mut even = [0.0; 6];
    zigzag.sample_constant_speed_into(&mut even);
    assert_close(even, [0.0, 1.0, 2.0, 3.0, 2.0, 1.0], 1e-14);
    BSpline::open(Degree::<2>, [4.0; 5], 0.0, 1.0)
        .unwrap()
        .sample_constant_speed_into(&mut even);
    assert_eq!(even, [4.0; 6]);
}

#[test]
fn a_periodic_curve_counts_its_laps() {
    let corners = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];
    let square = BSpline::periodic(Degree::<1>, corners, 1.0, 1.0).unwrap();
    for (from, to) in [
        (4.5, 5.5),
        (10.0, 11.5),
        (-6.25, 13.0),
        (1.0, 9.0),
        (5.0, 6.0),
        (30.5, 2.0),
        (9.0, 1.0),
        (2.0, -7.0),
    ] {
        assert_near(square.arc_length(from, to), 2.0 * (to - from), 1e-12);
        assert_near(square.time_at_length(from, 2.0 * (to - from)), to, 1e-12);
    }
}

#[test]
fn the_closest_point_may_be_just_before_a_jump() {
    let knots = [0.0, 0.0, 1.0, 1.0, 2.0, 2.0];
    let broken = NonUniformBSpline::new(Degree::<1>, [0.0, 1.0, 5.0, 6.0], knots).unwrap();
    assert_near(broken.closest_point(2.0).distance, 1.0, 1e-15);
    assert_eq!(broken.closest_point(4.0).time, 1.0);
    assert_near(broken.arc_length(0.0, 2.0), 2.0, 1e-15);
    assert!(broken.closest_point(f64::INFINITY).distance.is_nan());
}

#[test]
fn the_least_bound_is_the_distance_to_a_corner_an_edge_or_a_face() {
    let least = |points: [[f64; 3]; 4]| {
        Bezier::new(Degree::<3>, points, 0.0, 1.0)
            .unwrap()
            .bounds()
            .least
    };
    let [x, y, z] = [[3.0, 0.0, 0.0], [0.0, 3.0, 0.0], [0.0, 0.0, 3.0]];
    let far = [5.0, 5.0, 5.0];
    assert_near(least([far, x, far, [4.0, 1.0, 0.0]]), 3.0, 1e-13);
    assert_near(least([far, x, y, x]), 4.5_f64.sqrt(), 1e-13);
    assert_near(least([far, x, y, z]), 3_f64.sqrt(), 1e-13);
    assert_eq!(least([[-1.0; 3], x, y, z]), 0.0);
    assert_eq!(least([[0.0; 3]; 4]), 0.0);
}

fn check_shape<K: DegreeMarker>(degree: K, kind: Kind, points: &[[f64; 3]], target: [f64; 3]) {
    let spline = uniform(kind, degree, points, (-1.0, 0.5));
    let (start, end) = spline.domain();
    let times = times_over(&spline, 40 * spline.span_count() + 1);
    let samples: Vec<_> = times.iter().map(|&t| spline.eval(t)).collect();

    let (loose, tight) = (
        spline.bounds(Hull::ControlPoints),
        spline.bounds(Hull::Bezier),
    );
    assert!(loose.least <= tight.least + 1e-13 && tight.greatest <= loose.greatest + 1e-13);
    let speeds = spline.derivative().unwrap().bounds(Hull::Bezier);
    for (&t, &sample) in times.iter().zip(&samples).step_by(5) {
        let span = spline
            .span_bounds(spline.weights(t, 0).span(), Hull::ControlPoints)
            .unwrap();
        for bounds in [loose, tight, span] {
            assert!((bounds.least..=bounds.greatest).contains(&norm(sample)));
        }
        assert!((speeds.least..=speeds.greatest).contains(&norm(spline.derivatives::<2>(t)[1])));
    }

    let nearest = spline.closest_point(target);
    assert_eq!(nearest.point, spline.eval(nearest.time));
    assert_near(nearest.distance, distance(nearest.point, target), 1e-14);
    let neighbours = [-1e-6, 1e-6].map(|step| spline.eval(nearest.time + step));
    assert!(
        samples
            .iter()
            .chain(&neighbours)
            .all(|&p| distance(p, target) >= nearest.distance - 1e-14)
    );
    assert!(spline.prepare().closest_point(samples[17]).distance < 1e-13);

    // Chords fall short by the square of their length, which two sizes of chord cancel.
    let chords = |step| {
        (step..samples.len())
            .step_by(step)
            .map(|i| distance(samples[i - step], samples[i]))
            .sum::<f64>()
    };
    let length = spline.arc_length(start, end);
    assert!(chords(1) <= length * (1.0 + 1e-12));
    assert_near((4.0 * chords(1) - chords(2)) / 3.0, length, 1e-3 * length);
    check_even_steps(&spline, length);
}

fn check_even_steps(curve: &impl Curve, length: f64) {
    let mut times = [0.0; 5];
    curve.constant_speed_times_into(&mut times);
    assert_eq!((times[0], times[4]), curve.domain());
    for pair in times.windows(2) {
        assert_near(
            curve.arc_length(pair[0], pair[1]),
            length / 4.0,
            1e-9 * length,
        );
    }
    assert_near(curve.time_at_length(times[1], length / 2.0), times[3], 1e-7);
}

/// The nearest point of a hull in the plane is on a segment between two corners, or is the origin.
fn distance_to_polygon(corners: &[[f64; 2]]) -> f64 {
    let pairs = || {
        corners
            .iter()
            .flat_map(|&a| corners.iter().map(move |&b| (a, b)))
    };
    let on_segment = |(a, b): ([f64; 2], [f64; 2])| {
        let d = [b[0] - a[0], b[1] - a[1]];
        let s = (-(a[0] * d[0] + a[1] * d[1]) / norm(d).powi(2).max(1e-300)).clamp(0.0, 1.0);
        [a[0] + s * d[0], a[1] + s * d[1]]
    };
    let p = pairs()
        .map(on_segment)
        .min_by(|a, b| norm(*a).total_cmp(&norm(*b)))
        .unwrap();
    let outside = corners.iter().all(|c| c[0] * p[0] + c[1] * p[1] > 0.0);
    if outside { norm(p) } else { 0.0 }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn samples_keep_the_bounds_and_none_is_closer_than_the_closest(
        degree in 1..=8_usize,
        kind in prop::sample::select(&KINDS[..]),
        points in prop::collection::vec([0.0..2.0, -1.0..1.0, -1.0..1.0], 9..12),
        target in [-1.0..3.0, -1.0..1.0, -1.0..1.0],
    ) {
        with_degree!(degree, check_shape(kind, &points, target));
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    /// Whole coordinates make repeated corners and corners in a line.
    #[test]
    fn the_least_bound_is_the_distance_to_the_hull(
        corners in prop::collection::vec([-1..6_i8, -3..4_i8], 8),
        shift in prop_oneof![Just(0.0), 0.0..2.0, Just(1e6)],
    ) {
        let corners: Vec<_> = corners.iter().map(|&[x, y]| [f64::from(x) + shift, f64::from(y)]).collect();
        let bounds = Bezier::new(Degree::<7>, &corners, 0.0, 1.0).unwrap().bounds();
        assert_near(bounds.least, distance_to_polygon(&corners), 1e-12 * bounds.greatest);
    }
}

#[test]
fn a_hull_that_nearly_holds_the_origin_keeps_its_distance() {
    for gap in [1e-4, 1e-8, 1e-12] {
        let corners = [[-1.0, gap], [1.3, gap], [0.2, 1.0], [0.7, gap]];
        let turned = corners.map(|[x, y]| [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y]);
        let bounds = Bezier::new(Degree::<3>, turned, 0.0, 1.0).unwrap().bounds();
        assert_near(bounds.least, gap, 1e-14);
    }
}

#[test]
fn samples_keep_bounds_far_smaller_than_the_control_points() {
    let mut random = random(4);
    for _ in 0..50 {
        let noise = random_points::<1>(&mut random, 16).concat().into_iter();
        let signs = [1.0, -1.0].into_iter().cycle();
        let points: Vec<_> = signs.zip(noise).map(|(sign, x)| sign + x / 1e3).collect();
        let ripple = BSpline::open(crate::Degree15, points, 0.0, 1.0).unwrap();
        let greatest = ripple.bounds(Hull::Bezier).greatest;
        assert!(greatest < 0.01 && [0.0, 1.0].iter().all(|&t| ripple.eval(t).abs() <= greatest));
    }
}

#[test]
fn a_step_back_never_goes_forward() {
    let points = random_points::<2>(&mut random(5), 9);
    let path = BSpline::clamped(Degree::<3>, points, 0.0, 1.0).unwrap();
    for t in times_over(&path, 40) {
        assert!((t - 1e-6..=t).contains(&path.time_at_length(t, -1e-18)));
    }
}

#[test]
fn many_short_spans_sum_to_the_tightest_tolerance() {
    let zigzag = BSpline::open(Degree::<1>, [0.0, 0.1].repeat(10_000), 0.0, 1.0).unwrap();
    let length = zigzag.try_arc_length(0.0, 19_999.0, 1e-14).unwrap();
    assert_near(length, 1999.9, 1e-14 * 1999.9);
}
