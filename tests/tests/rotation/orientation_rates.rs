//! The solver behind the spline through keyframes, on inputs that defeat the plain iteration.

use knotsmith::rotation::{OrientationSpline, Rotation, Vector3};
use knotsmith::spline::SplineError;

use crate::curves::*;
use crate::support::*;

fn corners() -> [Rotation; 4] {
    [
        exp(0.0, 0.0, 0.0),
        exp(2.0, 0.0, 0.0),
        exp(0.0, 2.0, 0.0),
        exp(0.0, 0.0, 2.0),
    ]
}

/// Compares the two sides of each inner keyframe. A spline of one segment, with the same rates,
/// gives the left side at the keyframe's very time.
#[track_caller]
fn assert_smooth(spline: &OrientationSpline) {
    for near in spline.times().windows(3) {
        let [before, right, after] = [0, 1, 2].map(|i| spline.state(near[i]));
        let keys = [before.orientation, right.orientation];
        let left = with_rates(&near[..2], &keys, [before.rate, right.rate]).state(near[1]);
        assert_vector(
            spline.rate(near[1].next_down()),
            right.rate,
            1e-5 * (1.0 + right.rate.norm() + before.rate.norm()),
        );
        let speed = right.rate.norm();
        let scale = (before.rate.norm() + speed) / (near[1] - near[0])
            + (speed + after.rate.norm()) / (near[2] - near[1])
            + speed * speed
            + right.acceleration.norm();
        assert_vector(
            left.acceleration,
            right.acceleration,
            1e-11 * scale + 1e-300,
        );
    }
}

#[test]
fn it_solves_the_inputs_on_which_the_plain_iteration_fails() {
    let spline = with_rates(&[0.0, 1.0, 2.0, 2.05], &corners(), [Vector3::ZERO; 2]);
    assert_vector(spline.rate(1.0), v(-9.0605, -5.0844, -15.2015), 5e-5);
    assert_vector(spline.rate(2.0), v(-32.3951, -40.2652, 47.0760), 5e-5);
    assert_smooth(&spline);
    assert_smooth(&with_rates(
        &[0.0, 1.0, 2.0, 2.02],
        &corners(),
        [Vector3::ZERO; 2],
    ));
}

#[test]
fn it_goes_on_where_scipy_stops_after_ten_passes() {
    let spline = OrientationSpline::new(&[0.0, 2.0, 2.05, 4.0], &corners()).unwrap();
    assert_vector(spline.rate(2.0), v(-33.50934, 19.70785, -30.75408), 5e-6);
    assert_smooth(&spline);
}

#[test]
fn a_thousand_very_uneven_inputs_converge() {
    let mut draw = Draw::new(6);
    let mut most = 0;
    for case in 0..1000 {
        let count = 3 + case % 14;
        let speed = [1e-300, 1.0, 30.0][case % 3];
        let (times, keys) = (draw.times(count, 0.01, 100.0), draw.rotations(count));
        let spline = with_rates(&times, &keys, [draw.vector(speed), draw.vector(speed)]);
        assert_smooth(&spline);
        most = most.max(spline.iterations());
    }
    // So many iterations mean that continuation was needed, and is tested here.
    assert!((40..300).contains(&most), "{most}");
}

#[test]
fn long_uneven_inputs_converge_even_about_nearly_one_axis() {
    let mut draw = Draw::new(7);
    let times = draw.times(2000, 0.01, 100.0);
    let wobbling =
        |_| exp(0.0, 0.0, draw.vector(3.0).z) * Rotation::from_rotation_vector(draw.vector(0.01));
    for keys in [(0..2000).map(wobbling).collect(), draw.rotations(2000)] {
        assert_smooth(&OrientationSpline::new(&times, &keys).unwrap());
    }
}

#[test]
fn rates_may_die_away_to_nothing_in_a_long_standstill() {
    let times: Vec<_> = (0..1500).map(f64::from).collect();
    let mut keys = corners().to_vec();
    keys.resize(times.len(), keys[3]);
    let spline = OrientationSpline::new(&times, &keys).unwrap();
    assert_smooth(&spline);
    assert_eq!(spline.rate(1400.0), Vector3::ZERO);
}

#[test]
fn the_unit_of_time_does_not_matter() {
    let mut draw = Draw::new(8);
    for _ in 0..40 {
        let (times, keys) = (draw.times(10, 0.01, 100.0), draw.rotations(10));
        let plain = OrientationSpline::new(&times, &keys).unwrap();
        for unit in [-400, -30, 30, 900].map(|power| 2.0_f64.powi(power)) {
            let scaled: Vec<_> = times.iter().map(|t| t * unit).collect();
            let spline = OrientationSpline::new(&scaled, &keys).unwrap();
            for &t in &times {
                let expected = plain.rate(t);
                assert_vector(
                    spline.rate(t * unit) * unit,
                    expected,
                    1e-10 * expected.norm(),
                );
            }
        }
    }
}

#[test]
fn the_limits_are_kept_and_running_out_is_an_error() {
    let mut draw = Draw::new(9);
    for _ in 0..20 {
        let (times, keys) = (draw.times(8, 0.01, 100.0), draw.rotations(8));
        let builder = OrientationSpline::builder(&times, &keys);
        let needed = builder.build().unwrap().iterations();
        assert_eq!(builder.max_iterations(needed).build(), builder.build());
        for limit in 0..needed {
            match builder.max_iterations(limit).build() {
                Ok(spline) => assert_smooth(&spline),
                Err(SplineError::RatesNotConverged {
                    index: 1..=6,
                    iterations,
                }) => assert_eq!(iterations, limit),
                Err(error) => panic!("{error}"),
            }
        }
    }
    let (times, keys) = (draw.times(8, 0.5, 2.0), draw.rotations(8));
    let builder = OrientationSpline::builder(&times, &keys);
    let [loose, tight] =
        [1e-3, 1e-14].map(|tolerance| builder.tolerance(tolerance).build().unwrap());
    assert!(loose.iterations() < tight.iterations());
}

#[test]
fn the_error_names_the_keyframe_in_trouble() {
    let times: Vec<_> = (0..300).map(f64::from).collect();
    // Only at keyframe 200 does a turn end at a rate across its axis.
    let mut keys = vec![Rotation::IDENTITY; 200];
    keys.push(exp(2.0, 0.0, 0.0));
    keys.resize(300, keys[200] * exp(0.0, 1e-3, 0.0));
    let error = OrientationSpline::builder(&times, &keys)
        .max_iterations(1)
        .build()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the angular velocity at keyframe 200 had not converged at iteration 1; the times near it \
         may be too uneven, or the limit too low"
    );
}
