//! The spline through keyframes, against scipy, worked examples and finite differences.

use std::f64::consts::FRAC_PI_2;

use knotsmith::rotation::{OrientationSpline, OrientationState, Rotation, Vector3};
use knotsmith::spline::SplineError;
use knotsmith_tests::{list, number, numbers, vectors};

use crate::curves::*;
use crate::support::*;

#[test]
fn it_matches_the_reference_vectors() {
    let file = vectors("orientation_spline");
    let tolerance = |name: &str| number(&file["tolerance"][name]);
    for case in list(&file["cases"]) {
        let times = numbers(&case["times"]);
        let keys: Vec<_> = list(&case["keyframes"]).iter().map(rotation).collect();
        let given = OrientationSpline::builder(&times, &keys)
            .start_rate(vector(&case["start_rate"]))
            .end_rate(vector(&case["end_rate"]));
        let mut splines = vec![given.build().unwrap()];
        if case["tag"] != "free_end_rates" {
            splines.push(OrientationSpline::new(&times, &keys).unwrap());
        }
        for spline in splines {
            for (i, t) in numbers(&case["at"]).into_iter().enumerate() {
                let state = spline.state(t);
                assert_rotation(
                    state.orientation,
                    rotation(&case["q"][i]),
                    tolerance("orientation"),
                );
                assert_vector(state.rate, vector(&case["rate"][i]), tolerance("rate"));
                let expected = vector(&case["acceleration"][i]);
                assert_vector(state.acceleration, expected, tolerance("acceleration"));
            }
        }
    }
}

#[test]
fn about_one_axis_it_is_the_scalar_spline() {
    let mut keys = about_z([0.0, 0.5, 2.0]);
    for _ in 0..2 {
        let spline = with_rates(&[0.0, 1.0, 3.0], &keys, [Vector3::ZERO; 2]);
        for state in [1.0_f64.next_down(), 1.0].map(|t| spline.state(t)) {
            assert_vector(state.rate, Vector3::Z * 0.875, 1e-15);
            assert_vector(state.acceleration, Vector3::Z * 0.5, 1e-14);
        }
        assert_rotation(spline.eval(2.0), exp(0.0, 0.0, 1.46875), 1e-15);
        keys[1] = negated(keys[1]);
    }
}

#[test]
fn two_keyframes_need_no_iteration() {
    let spline = with_rates(
        &[0.0, 2.0],
        &about_z([0.0, 1.0]),
        [Vector3::Z * 0.2, Vector3::Z * -0.4],
    );
    assert_rotation(spline.eval(1.0), exp(0.0, 0.0, 0.65), 1e-15);
    assert_vector(spline.rate(1.0), Vector3::Z * 0.8, 1e-15);
    assert_eq!(spline.iterations(), 0);
}

/// As printed, the note's pivot gives inner rates of −2.5 and 15 here, its continuity equation 12,
/// and its end rows 1.25 with three keyframes.
#[test]
fn a_steady_turn_stays_steady() {
    let (times, keys) = ([0.0, 1.0, 2.0, 3.0], about_z([0.0, 1.0, 2.0, 3.0]));
    for count in 2..=4 {
        let spline = with_rates(&times[..count], &keys[..count], [Vector3::Z; 2]);
        for t in [0.0, 0.3, 1.0, 2.0, 2.5] {
            assert_vector(spline.rate(t), Vector3::Z, 1e-14);
        }
    }
}

#[test]
fn rates_are_in_the_body_frame() {
    let keys = about_z([0.0, 0.5, 1.0]).map(|spin| exp(FRAC_PI_2, 0.0, 0.0) * spin);
    let state = with_rates(&[0.0, 1.0, 2.0], &keys, [Vector3::Z * 0.5; 2]).state(0.7);
    assert_vector(state.rate, v(0.0, 0.0, 0.5), 1e-15);
    assert_vector(state.world_rate(), v(0.0, -0.5, 0.0), 1e-15);
}

#[test]
fn derivatives_match_differences() {
    let mut draw = Draw::new(3);
    // Fast ends swing the rotation vector past a whole turn, beyond the reach of the series.
    for (count, speed) in (2..30).zip([1.0, 25.0].into_iter().cycle()) {
        let (times, keys) = (draw.times(count, 0.8, 2.0), draw.rotations(count));
        let rates = [draw.vector(speed), draw.vector(speed)];
        let spline = with_rates(&times, &keys, rates);
        assert_vector(spline.rate(0.0), rates[0], 1e-13);
        assert_vector(spline.rate(times[count - 1]), rates[1], 1e-13);
        for pair in times.windows(2) {
            for x in [0.001, 0.3, 0.6, 0.999] {
                assert_derivatives(|t| spline.state(t), pair[0] + x * (pair[1] - pair[0]));
            }
        }
    }
}

/// The note's formula for the acceleration is wrong by 0.25 at an angle of 1e-8.
#[test]
fn it_is_accurate_just_after_a_keyframe() {
    let keys = [Rotation::IDENTITY, exp(0.3, 1.0, -0.5)];
    let spline = with_rates(&[0.0, 1.0], &keys, [Vector3::X, Vector3::Y]);
    let first = spline.state(0.0);
    for t in (4..300).map(|n| 0.1_f64.powi(n)) {
        let state = spline.state(t);
        assert_vector(
            state.orientation.to_rotation_vector() / t,
            Vector3::X,
            10.0 * t + 1e-15,
        );
        assert_vector(
            state.rate,
            Vector3::X + first.acceleration * t,
            30.0 * t * t + 1e-15,
        );
        assert_vector(state.acceleration, first.acceleration, 30.0 * t + 1e-15);
    }
}

#[test]
fn equal_keyframes_stand_still_and_tiny_turns_are_linear() {
    let times = [0.0, 1.0, 3.0, 3.5];
    let tilt = exp(0.4, -1.0, 2.0);
    let state = OrientationSpline::new(&times, &[tilt, negated(tilt), tilt, tilt])
        .unwrap()
        .state(1.7);
    assert_eq!(
        (state.orientation, state.rate, state.acceleration),
        (tilt, Vector3::ZERO, Vector3::ZERO)
    );

    let points = [Vector3::ZERO, Vector3::X, Vector3::Y, Vector3::Z];
    let ends = knotsmith::spline::Ends::Derivatives {
        start: &[(1, Vector3::ZERO)],
        end: &[(1, Vector3::ZERO)],
    };
    let line =
        knotsmith::NonUniformBSpline::interpolate(knotsmith::Degree::<3>, &times, &points, ends);
    let [_, rate, acceleration] = line.unwrap().derivatives(1.7);
    for size in [1e-4, 1e-6, 1e-8, 1e-20, 1e-170, 1e-300] {
        let keys = points.map(|p| Rotation::from_rotation_vector(p * size));
        let state = with_rates(&times, &keys, [Vector3::ZERO; 2]).state(1.7);
        assert_vector(state.rate / size, rate, 3.0 * size + 1e-14);
        assert_vector(state.acceleration / size, acceleration, 3.0 * size + 1e-14);
    }
}

#[test]
fn signs_change_nothing_and_the_curves_own_never_jumps() {
    let mut keys = Draw::new(4).rotations(8);
    keys.extend([
        Rotation::IDENTITY,
        wxyz(0.0, 0.0, -1.0, 0.0),
        wxyz(0.0, 1.0, 0.0, 0.0),
    ]);
    let times: Vec<_> = (0..11).map(f64::from).collect();
    let plain = OrientationSpline::new(&times, &keys).unwrap();
    for index in 0..keys.len() {
        keys[index] = negated(keys[index]);
        let spline = OrientationSpline::new(&times, &keys).unwrap();
        for (&t, &key) in times.iter().zip(&keys) {
            assert_eq!(spline.state(t + 0.4), plain.state(t + 0.4));
            assert_eq!((spline.eval(t), spline.state(t).orientation), (key, key));
            let [before, at] = [t - 1e-9, t].map(|t| spline.eval(t).to_quaternion());
            assert_quaternion(before, at, 1e-8);
        }
    }
}

#[test]
fn time_is_held_and_batches_agree_in_any_order() {
    let mut draw = Draw::new(5);
    for count in [2, 3, 4, 40] {
        let (times, keys) = (draw.times(count, 0.1, 2.0), draw.rotations(count));
        let spline = OrientationSpline::new(&times, &keys).unwrap();
        let (start, end) = spline.domain();
        assert_eq!(spline.state(f64::NEG_INFINITY), spline.state(start));
        assert_eq!(spline.state(end + 1.0), spline.state(end));
        assert_eq!(
            spline.try_eval(-1.0),
            Err(SplineError::OutOfDomain {
                time: -1.0,
                start,
                end
            })
        );
        assert!(spline.try_state(f64::NAN).is_err() && spline.try_state(end).is_ok());
        assert!(!spline.eval(f64::NAN).is_finite() && !spline.rate(f64::NAN).is_finite());

        let mut at: Vec<_> = (-5..206).map(|i| f64::from(i) * end / 200.0).collect();
        at.extend(times.iter().chain(times.iter().rev()));
        at.extend((0..200).map(|_| draw.vector(end).x));
        let mut orientations = vec![Rotation::IDENTITY; at.len()];
        let mut rates = vec![Vector3::ZERO; at.len()];
        let mut states = vec![OrientationState::default(); at.len()];
        spline.eval_into(&at, &mut orientations).unwrap();
        spline.rates_into(&at, &mut rates).unwrap();
        spline.states_into(&at, &mut states).unwrap();
        for (i, state) in at.iter().map(|&t| spline.state(t)).enumerate() {
            assert_eq!(
                (orientations[i], rates[i], states[i]),
                (state.orientation, state.rate, state)
            );
        }
        assert!(spline.rates_into(&at[1..], &mut rates).is_err());
    }
}

#[test]
fn bad_input_is_named() {
    let keys = about_z([0.0, 1.0, 2.0]);
    let builder = OrientationSpline::builder;
    let (times, nan) = ([0.0, 1.0, 2.0], exp(f64::NAN, 0.0, 0.0));
    let with_nan = [keys[0], nan, keys[2]];
    let too_fast = "the turn after keyframe 0 is too fast for floats to hold; check the times near it and the end rates";
    let cases = [
        (builder(&[], &[]), "at least 2 points are needed, found 0"),
        (
            builder(&[0.0], &keys[..1]),
            "at least 2 points are needed, found 1",
        ),
        (
            builder(&[0.0, 1.0], &keys),
            "expected 2 rotations, one for each time, found 3",
        ),
        (
            builder(&[0.0, 1.0, 1.0], &keys),
            "times must increase, but time 2 is 1.0 after 1.0",
        ),
        (
            builder(&[0.0, f64::NAN, 1.0], &keys),
            "time 1 must be finite and within ±1e300, found NaN",
        ),
        (builder(&times, &with_nan), "rotation 1 is not finite"),
        (
            builder(&times, &keys).end_rate(v(0.0, f64::INFINITY, 0.0)),
            "the angular velocity at keyframe 2 must be finite, found inf",
        ),
        (
            builder(&times, &keys).tolerance(f64::NAN),
            "the tolerance must be at least 1e-14, found NaN",
        ),
        (builder(&[0.0, 1e-200, 2e-200], &keys), too_fast),
        (
            builder(&times, &keys).start_rate(v(1e200, 0.0, 0.0)),
            too_fast,
        ),
    ];
    for (builder, message) in cases {
        assert_eq!(builder.build().unwrap_err().to_string(), message);
    }
}
