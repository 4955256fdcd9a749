//! One curve in its many forms: every method and every conversion gives the same values.

use knotsmith::spline::reference::BasisFunctions;
use knotsmith::spline::{Kind, SplineError};
use knotsmith::{BSpline, Bezier, Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_generator::{Basis, ClampedSpan};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::support::*;

type Point = [f64; 2];

fn weighted(terms: impl Iterator<Item = (f64, Point)>) -> Point {
    terms.fold([0.0; 2], |[x, y], (weight, p)| {
        [x + weight * p[0], y + weight * p[1]]
    })
}

fn check_methods<K: DegreeMarker>(degree: K, kind: Kind, points: &[Point], fraction: f64) {
    let k = K::DEGREE;
    let spline = uniform(kind, degree, points, (1.0, 4.0));
    let t = 1.0 + fraction * (spline.domain().1 - 1.0);
    let expected: [Point; 3] = spline.derivatives(t);

    let knots: Vec<_> = spline.knots().collect();
    let unrolled: Vec<_> = points
        .iter()
        .copied()
        .cycle()
        .take(knots.len() - k - 1)
        .collect();
    let general = NonUniformBSpline::new(degree, &unrolled, &knots).unwrap();
    let basis = BasisFunctions::new(k, &knots).unwrap();
    let span = spline.weights(t, 0).span();
    let bezier = spline.bezier_span(span).unwrap();
    let (slope, general_slope) = (spline.derivative().unwrap(), general.derivative().unwrap());
    assert_eq!(
        (slope.domain(), general_slope.domain()),
        (spline.domain(), spline.domain())
    );

    for (order, expected) in expected.into_iter().enumerate() {
        let mut table = vec![0.0; k + 1];
        let first = basis.by_table(t, order, &mut table).unwrap();
        let recursion = (0..unrolled.len()).map(|i| basis.by_recursion(t, order, i).unwrap());
        let mut summed = [0.0; 2];
        basis
            .eval(t, order, unrolled.as_flattened(), &mut summed)
            .unwrap();
        let mut found = vec![
            summed,
            weighted(table.into_iter().zip(unrolled[first..].iter().copied())),
            weighted(recursion.zip(unrolled.iter().copied())),
            weighted(spline.weights(t, order).iter().map(|(i, w)| (w, points[i]))),
            weighted(
                general
                    .weights(t, order)
                    .iter()
                    .map(|(i, w)| (w, unrolled[i])),
            ),
            general.derivatives::<3>(t)[order],
            general.bezier_span(span).unwrap().derivatives::<3>(t)[order],
            bezier.derivatives::<3>(t)[order],
        ];
        found.extend(match order.checked_sub(1) {
            None => vec![bezier.eval_bernstein(t), bezier.eval_de_casteljau(t)],
            Some(lower) => vec![
                slope.derivatives::<2>(t)[lower],
                general_slope.derivatives::<2>(t)[lower],
                bezier.derivative().unwrap().derivatives::<2>(t)[lower],
            ],
        });
        found
            .into_iter()
            .for_each(|found| assert_close(found, expected, 1e-13));
    }

    let back = spline.span_from_bezier(span, bezier.points()).unwrap();
    // The way back magnifies rounding by the largest column sum of its matrix.
    let from_bezier = Basis::open(k).unwrap().from_bezier().transposed().to_f64();
    let gain = from_bezier
        .iter()
        .map(|row| row.iter().map(|x| x.abs()).sum())
        .fold(0.0, f64::max);
    back.zip(&unrolled[span..])
        .for_each(|(found, &point)| assert_close(found, point, 4e-15 * gain));
}

fn check_split<K: DegreeMarker>(degree: K, points: &[Point], fraction: f64) {
    let whole = Bezier::new(degree, &points[..=K::DEGREE], -1.0, 3.0).unwrap();
    let (before, after) = whole.split(3.0 * fraction - 1.0).unwrap();
    assert_eq!(before.points().last(), after.points().first());
    for part in [before, after] {
        for t in times_over(&part, 5) {
            assert_close(part.eval(t), whole.eval(t), 1e-13);
        }
    }
}

fn check_move<K: DegreeMarker>(degree: K, kind: Kind, points: &[Point], index: usize) {
    let Some(points) = points.get(..K::DEGREE + 2 + index % 4) else {
        return;
    };
    let points = if kind == Kind::Periodic {
        &points[..2 + index % (points.len() - 1)]
    } else {
        points
    };
    let mut spline = uniform(kind, degree, points, (0.0, 1.0));
    let mut prepared = spline.prepare();
    spline.set_point(index % points.len(), [9.0, -9.0]).unwrap();
    prepared.refresh(&spline, index % points.len()).unwrap();
    let afresh = spline.prepare();
    for t in times_over(&spline, 40) {
        assert_eq!(prepared.eval(t), afresh.eval(t));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn all_methods_agree_and_conversions_round_trip(
        degree in 0..=8_usize,
        kind in prop::sample::select(&KINDS[..]),
        points in prop::collection::vec([-1.0..1.0, -1.0..1.0], 9..20),
        fraction in prop_oneof![Just(0.0), Just(0.5), Just(1.0), 0.0..1.0, 0.0..1.0],
        cut in 0.01..0.99,
        index in 0..100_usize,
    ) {
        with_degree!(degree, check_methods(kind, &points, fraction));
        with_degree!(degree, check_split(&points, cut));
        with_degree!(degree, check_move(kind, &points, index));
    }
}

#[test]
fn conversions_are_the_generators_matrices() {
    let unit: Vec<[f64; 5]> = (0..5)
        .map(|i| std::array::from_fn(|j| f64::from(i == j)))
        .collect();
    for kind in ClampedSpan::all(4).unwrap() {
        let (span, basis) = (kind.before(), Basis::clamped(kind));
        let mut points = vec![[0.0; 5]; kind.fewest_points()];
        points[span..span + 5].copy_from_slice(&unit);
        let spline = BSpline::clamped(Degree::<4>, points, 0.0, 1.0).unwrap();
        let to = spline.bezier_span(span).unwrap().points().to_vec();
        let from: Vec<_> = spline.span_from_bezier(span, &unit).unwrap().collect();
        for (found, table) in [(to, basis.to_bezier()), (from, basis.from_bezier())] {
            for (&found, expected) in found
                .as_flattened()
                .iter()
                .zip(table.transposed().to_f64().concat())
            {
                assert_near(found, expected, 1e-13);
            }
        }
    }
}

#[test]
fn refreshing_touches_only_the_spans_of_the_point() {
    let mut spline = BSpline::open(Degree::<2>, [0.0; 10], 0.0, 1.0).unwrap();
    let mut prepared = spline.prepare();
    (0..10).for_each(|index| spline.set_point(index, 1.0).unwrap());
    prepared.refresh(&spline, 5).unwrap();
    let middles: Vec<_> = (0..8)
        .map(|span| prepared.eval(f64::from(span) + 0.5))
        .collect();
    assert_eq!(middles, [0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, 0.0]);

    assert_eq!(
        prepared.refresh(&spline, 10),
        Err(SplineError::NoSuchPoint {
            index: 10,
            points: 10
        })
    );
    let other = BSpline::open(Degree::<2>, [0.0; 9], 0.0, 1.0).unwrap();
    assert_eq!(prepared.refresh(&other, 0), Err(SplineError::OtherKnots));
    assert!(spline.set_point(0, f64::NAN).is_err() && spline.set_point(10, 0.0).is_err());
    assert_eq!(spline.into_points(), [1.0; 10]);
}

#[test]
fn an_affine_map_of_the_points_maps_the_curve() {
    let spline =
        BSpline::clamped(Degree::<3>, random_points::<2>(&mut random(3), 7), 0.0, 1.0).unwrap();
    let general = NonUniformBSpline::new(
        Degree::<3>,
        spline.points(),
        spline.knots().collect::<Vec<_>>(),
    )
    .unwrap();
    let (rows, offset) = ([[0.0, -2.0], [2.0, 0.5], [1.0, 1.0]], [10.0, 0.0, -1.0]);
    for t in times_over(&spline, 9) {
        let [x, y] = spline.eval(t);
        let expected = [10.0 - 2.0 * y, 2.0 * x + 0.5 * y, x + y - 1.0];
        assert_close(
            spline.map_affine(rows, offset).unwrap().eval(t),
            expected,
            1e-14,
        );
        assert_close(
            general.map_affine(rows, offset).unwrap().eval(t),
            expected,
            1e-14,
        );
    }
}

#[test]
fn derivatives_of_a_declared_degree_go_down_to_zero() {
    let points = random_points::<1>(&mut random(4), 20);
    let spline = BSpline::clamped(crate::Degree15, &points, 0.0, 8.0).unwrap();
    macro_rules! descend {
        ($spline:expr, $($order:literal)*) => {
            let spline = $spline;
            $(
                let spline = spline.derivative().unwrap();
                let expected = BSpline::clamped(crate::Degree15, &points, 0.0, 8.0).unwrap().derivatives::<18>(13.0)[$order];
                assert_close(spline.eval(13.0), expected, 1e-9 * norm(expected));
            )*
        };
    }
    descend!(spline, 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17);
}

#[test]
fn a_periodic_spline_closes_smoothly_and_goes_round() {
    let points = random_points::<2>(&mut random(5), 3);
    let lap = BSpline::periodic(Degree::<5>, &points, 1.0, 0.5).unwrap();
    assert_eq!(lap.domain(), (1.0, 2.5));
    for (first, last) in lap
        .derivatives::<5>(1.0)
        .into_iter()
        .zip(lap.derivatives::<5>(2.5))
    {
        assert_close(first, last, 1e-12);
    }
    for t in [-13.75, 2.75, 1501.25] {
        assert_eq!(lap.try_eval(t), Ok(lap.eval(1.25)));
    }
    assert!(lap.try_eval(f64::INFINITY).is_err());
}

#[test]
fn spans_and_splits_that_do_not_exist_are_errors() {
    let knots = [0.0, 0.0, 1.0, 1.0, 2.0, 2.0];
    let broken = NonUniformBSpline::new(Degree::<1>, [0.0, 1.0, 5.0, 6.0], knots).unwrap();
    assert_eq!(
        broken.bezier_span(1),
        Err(SplineError::EmptySpan { span: 1 })
    );
    assert_eq!(
        broken.bezier_span(3),
        Err(SplineError::NoSuchSpan { span: 3, spans: 3 })
    );
    assert!(broken.span_from_bezier(0, &[1.0]).is_err());
    let line = broken.bezier_span(2).unwrap();
    for time in [1.0, 2.0] {
        assert_eq!(line.split(time), Err(SplineError::EmptyDomain { time }));
    }
    for t in [0.5, 2.5, f64::NAN] {
        assert!(matches!(
            line.split(t),
            Err(SplineError::OutOfDomain { .. })
        ));
    }
    assert!(
        BasisFunctions::new(26, &[0.0; 60]).is_err() && BasisFunctions::new(3, &knots).is_err()
    );
}

#[test]
fn spans_and_parts_reach_their_last_time() {
    let spline = BSpline::open(Degree::<2>, [1.0; 40], 0.0, 0.1).unwrap();
    for (span, end) in spline.knots().skip(3).take(38).enumerate() {
        assert_eq!(spline.bezier_span(span).unwrap().try_eval(end), Ok(1.0));
    }
    let whole = Bezier::new(Degree::<2>, [1.0; 3], -7.3, 8.2).unwrap();
    for t in &times_over(&whole, 100)[1..99] {
        let (before, after) = whole.split(*t).unwrap();
        assert!(before.try_eval(*t).is_ok() && after.try_eval(whole.domain().1).is_ok());
    }
}
