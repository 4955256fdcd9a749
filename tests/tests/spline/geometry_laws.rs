//! Laws that need no reference value: turns, lengths, bounds and closest points follow time and space.

use knotsmith::spline::Hull;
use knotsmith::{Degree, DegreeMarker};
use knotsmith_tests::inputs::{EPOCH, decades, exact_beside};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::drawn::*;
use crate::support::*;

fn check_changes<K: DegreeMarker>(degree: K, drawn: &Drawn, share: f64, target: P) {
    let plain = drawn.uneven(degree);
    let t = exact_beside(EPOCH, time_at(&plain, share));
    let (back, far) = (
        changed(&plain, (0.0, -4.0), turned),
        changed(&plain, (EPOCH, 1.0), on_map),
    );

    let length = plain.arc_length(0.0, t);
    assert_near(
        back.arc_length(-4.0 * t, 0.0),
        3.0 * length,
        1e-8 * (1.0 + length),
    );
    assert_near(
        far.arc_length(EPOCH, EPOCH + t),
        length,
        1e-8 * (1.0 + length),
    );
    assert_near(
        plain.arc_length(0.0, plain.time_at_length(0.0, length / 2.0)),
        length / 2.0,
        1e-6,
    );

    let curvature = plain.curvature(t);
    let straight = 1e-9 / plain.arc_length(0.0, f64::INFINITY);
    if curvature < 1e3 && plain.try_curvature(t).is_ok() {
        assert_near(
            3.0 * back.curvature(-4.0 * t),
            curvature,
            1e-5 * (1.0 + curvature) + straight,
        );
        assert_near(
            far.curvature(EPOCH + t),
            curvature,
            1e-9 * curvature + straight,
        );
        assert_near(
            far.angular_rate(EPOCH + t),
            plain.angular_rate(t),
            1e-9 * plain.angular_rate(t),
        );
        let across = plain.centripetal_acceleration(t);
        assert_near(
            far.centripetal_acceleration(EPOCH + t),
            across,
            1e-9 * across,
        );
    }

    let [bounds, larger] = [&plain, &back].map(|curve| curve.bounds(Hull::Bezier));
    assert_near(larger.least, 3.0 * bounds.least, 1e-11);
    assert_near(larger.greatest, 3.0 * bounds.greatest, 1e-11);

    let nearest = plain.closest_point(target).distance;
    assert_near(
        back.closest_point(turned(target)).distance,
        3.0 * nearest,
        1e-6,
    );
    assert_near(
        plain.prepare().closest_point(target).distance,
        nearest,
        1e-9,
    );
    assert_near(
        changed(&plain, (0.0, 1.0), on_map)
            .closest_point(on_map(target))
            .distance,
        nearest,
        1e-8,
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn geometry_follows_time_and_space(drawn in drawn(), share in 0.0..1.0, target in prop::array::uniform3(-3.0..3.0)) {
        check_changes(Degree::<1>, &drawn, share, target);
        check_changes(Degree::<3>, &drawn, share, target);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_way_to_the_closest_point_is_square_to_the_curve(drawn in drawn(), direction in prop::array::uniform3(-1.0..1.0), range in decades(-1.0, 9.0), flat in any::<bool>()) {
        // From above a path on the ground, every point is about as far away.
        let mut drawn = drawn;
        let mut target = direction.map(|x: f64| x * range);
        if flat {
            drawn.points.iter_mut().for_each(|point| point[2] = 0.0);
            target = [direction[0], direction[1], range];
        }
        let curve = drawn.even(Degree::<3>);
        let found = curve.closest_point(target);
        let [point, velocity, acceleration] = curve.derivatives(found.time);
        let way = minus(target, point);
        let along: f64 = (0..3).map(|i| way[i] * velocity[i]).sum();
        let rounding = 1e-12 * (1.0 + found.distance) * (1.0 + norm(velocity) + norm(acceleration)) * if flat { 1.0 / range } else { 1.0 };
        let (start, end) = curve.domain();
        prop_assert!(along <= rounding || found.time == end, "{found:?} {along}");
        prop_assert!(along >= -rounding || found.time == start, "{found:?} {along}");
    }
}
