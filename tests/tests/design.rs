//! The calls that other programs are written against, spelt as they spell them. Each area's own
//! tests check the results closely; here it matters that the calls compile with their types inferred.

use knotsmith::rotation::{Pose, PoseState, Rotation, RotationBSpline, Vector3};
use knotsmith::smoothing::Smoother;
use knotsmith::spline::{Curve, SpanIndex};
use knotsmith::timing::PathLimits;
use knotsmith::{BSpline, Degree, NonUniformBSpline};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-6, "{found} is not {expected}");
}

/// A user can be generic over an index with public names alone.
fn distance<C: Curve>(index: &SpanIndex<'_, C>, target: C::Point) -> f64 {
    index.closest_point(target).distance
}

#[test]
fn queries_and_edits() -> Outcome {
    let points = vec![[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0]];
    let path = BSpline::clamped(Degree::<3>, &points, 0.0, 1.0)?;
    let (target, from, to) = ([0.0, 4.0], 0.5, 1.0);
    let top = path.peak(1);
    assert_near(top.value, 3.0);
    assert!((0.0..=1.0).contains(&top.time));
    let [least, greatest] = path.extent(0);
    assert_eq!((least, greatest), (points[0], points[3]));
    assert_near(path.closest_point_within(target, from, to).time, from);
    assert_near(path.index().closest_point(target).distance, 4.0);
    assert_near(distance(&path.index(), target), 4.0);
    assert_near(path.integral(from, to)[0], 1.125);
    let times: Vec<f64> = path.crossings(0, 1.5).collect();
    assert_near(times[0], 0.5);
    let (finer, part) = (path.insert_knot(0.25)?, path.trimmed(from, to)?);
    assert_eq!((finer.points().len(), part.domain()), (5, (from, to)));
    let (times, values) = (vec![0.0, 1.0, 2.0], vec![0.0, 1.0, 1.0]);
    assert_near(NonUniformBSpline::monotone(&times, &values)?.eval(1.5), 1.0);
    Ok(())
}

#[test]
fn smoothing() -> Outcome {
    let times: Vec<f64> = (0..50).map(|i| f64::from(i) / 50.0).collect();
    let turn = |t: f64| Rotation::from_rotation_vector(Vector3::from([0.0, 0.0, t]));
    let pose = |&t: &f64| Pose::new(turn(t), Vector3::X * t);
    let poses: Vec<_> = times.iter().map(pose).collect();
    let fit = Smoother::new(&times).cutoff(3.0).poses(&poses)?;
    let (state, pose): (PoseState, Pose) = (fit.curve().state(0.5), fit.curve().eval(0.5));
    assert_near(state.angular.rate.z, 1.0);
    assert_near(pose.translation.x, 0.5);
    let rejected: &[usize] = fit.outliers();
    assert!(rejected.is_empty());

    // The Jacobians outlive their spline.
    let jacobians =
        RotationBSpline::open(Degree::<3>, vec![turn(0.0); 5], 0.0, 1.0)?.jacobians(1.5);
    assert_eq!(jacobians.controls(), 1..5);
    let mut sums = [0.0; 3];
    for i in jacobians.controls() {
        let rows: [[f64; 3]; 3] = jacobians.orientation(i);
        sums[0] += rows[0][0];
        sums[1] += jacobians.rate(i)[0][0].abs();
        sums[2] += jacobians.acceleration(i)[0][0].abs();
    }
    (sums.into_iter().zip([1.0, 1.5, 2.0])).for_each(|(sum, expected)| assert_near(sum, expected));
    Ok(())
}

#[test]
fn timing() -> Outcome {
    let points = [[0.0; 6], [4.0; 6]];
    let path = BSpline::clamped(Degree::<1>, &points, 0.0, 1.0)?;
    // The motion outlives its limits.
    let motion = {
        let limits = PathLimits::new()
            .axis_speed([2.0; 6])
            .axis_acceleration([5.0; 6]);
        limits.time(&path)?
    };
    let [p, v, a] = motion.derivatives::<3>(0.5 * motion.duration());
    assert!((p[0] - 2.0).abs() + (v[0] - 2.0).abs() + a[0].abs() < 0.02);
    let slower = PathLimits::new().speed(3.0).acceleration(3.0).time(&path)?;
    assert!(slower.duration() > motion.duration());
    Ok(())
}
