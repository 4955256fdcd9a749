//! The cumulative B-spline on rotations.

use knotsmith::rotation::{OrientationState, Rotation, RotationBSpline, Vector3};
use knotsmith::spline::SplineError;
use knotsmith::{BSpline, Degree, DegreeMarker};

use crate::curves::*;
use crate::support::*;

knotsmith::basis!(Degree9, degree = 9);

fn check_degree<K: DegreeMarker>(degree: K) {
    let mut draw = Draw::new(K::DEGREE as u64);
    let controls = draw.rotations(K::DEGREE + 4);
    let spline = RotationBSpline::open(degree, &controls, -1.0, 0.75).unwrap();
    assert_eq!(spline.domain(), (-1.0, 2.0));
    for t in [-0.99, -0.4, 0.1, 0.9, 1.99] {
        assert_derivatives(|t| spline.state(t), t);
        assert_eq!(spline.eval(t), spline.state(t).orientation);
    }
    for knot in [-0.25_f64, 0.5, 1.25] {
        let (left, right) = (spline.state(knot.next_down()), spline.state(knot));
        let jumps = [
            left.orientation.angle_to(right.orientation),
            (left.rate - right.rate).norm(),
            (left.acceleration - right.acceleration).norm(),
        ];
        for (order, jump) in jumps.into_iter().enumerate() {
            assert!(order >= K::DEGREE || jump < 1e-13, "{degree:?} {jumps:?}");
        }
    }

    // About one axis it is the ordinary B-spline of the angle, here over several turns.
    let angles: Vec<_> = (0..controls.len())
        .map(|i| i as f64 + draw.vector(1.0).x)
        .collect();
    let axis = v(2.0, -1.0, 2.0) / 3.0;
    let turn = |&angle: &f64| Rotation::from_rotation_vector(axis * angle);
    let spin = RotationBSpline::open(
        degree,
        angles.iter().map(turn).collect::<Vec<_>>(),
        -1.0,
        0.75,
    )
    .unwrap();
    let scalar = BSpline::open(degree, &angles, -1.0, 0.75).unwrap();
    for t in [-5.0, -1.0, -0.25, 0.3, 1.7, 2.0, f64::INFINITY] {
        let (state, [angle, rate, acceleration]) = (spin.state(t), scalar.derivatives(t));
        assert_rotation(state.orientation, turn(&angle), 1e-13);
        assert_vector(state.rate, axis * rate, 1e-13);
        assert_vector(state.acceleration, axis * acceleration, 1e-13);
    }
}

#[test]
fn every_degree_is_smooth_and_matches_differences_and_the_scalar_spline() {
    check_degree(Degree::<0>);
    check_degree(Degree::<1>);
    check_degree(Degree::<2>);
    check_degree(Degree::<3>);
    check_degree(Degree::<4>);
    check_degree(Degree::<5>);
    check_degree(Degree::<6>);
    check_degree(Degree::<7>);
    check_degree(Degree9);
}

#[test]
fn a_cubic_is_a_product_of_three_partial_turns() {
    let controls = Draw::new(1).rotations(4);
    let spline = RotationBSpline::open(Degree::<3>, &controls, 0.0, 1.0).unwrap();
    // The cumulative cubic basis at τ = ½.
    let factor = |j: usize, weight| {
        Rotation::IDENTITY.slerp(controls[j - 1].inverse() * controls[j], weight)
    };
    let expected = controls[0] * factor(1, 47.0 / 48.0) * factor(2, 0.5) * factor(3, 1.0 / 48.0);
    assert_rotation(spline.eval(0.5), expected, 1e-14);
}

#[test]
fn signs_change_nothing_even_at_a_half_turn() {
    let controls = [
        Rotation::IDENTITY,
        wxyz(0.0, 0.0, 1.0, 0.0),
        exp(1.0, 2.0, 0.0),
    ];
    let state = |controls| {
        RotationBSpline::open(Degree::<2>, controls, 0.0, 1.0)
            .unwrap()
            .state(0.3)
    };
    for index in 0..3 {
        let mut flipped = controls;
        flipped[index] = negated(flipped[index]);
        assert_eq!(state(flipped), state(controls));
    }
}

#[test]
fn batches_agree_and_bad_input_is_named() {
    let mut controls = Draw::new(2).rotations(6);
    let spline = RotationBSpline::open(Degree::<3>, &controls, 0.0, 1.0).unwrap();
    let times = [2.5, -1.0, 0.25, 7.0];
    let (mut rotations, mut states) = ([Rotation::IDENTITY; 4], [OrientationState::default(); 4]);
    spline.eval_into(&times, &mut rotations).unwrap();
    spline.states_into(&times, &mut states).unwrap();
    assert_eq!(rotations, times.map(|t| spline.eval(t)));
    assert_eq!(states, times.map(|t| spline.state(t)));
    assert!(spline.eval_into(&times[1..], &mut rotations).is_err());
    assert!(spline.try_eval(3.1).is_err() && spline.try_state(3.0).is_ok());
    let nan = spline.state(f64::NAN);
    assert!(!nan.orientation.is_finite() && !Vector3::is_finite(nan.rate));

    let error = |controls: &[Rotation], spacing| {
        RotationBSpline::open(Degree::<3>, controls, 0.0, spacing).unwrap_err()
    };
    assert_eq!(
        error(&controls[..3], 1.0),
        SplineError::TooFewPoints {
            found: 3,
            needed: 4
        }
    );
    assert_eq!(
        error(&controls, 0.0),
        SplineError::BadSpacing { spacing: 0.0 }
    );
    controls[4] = exp(f64::NAN, 0.0, 0.0);
    assert_eq!(error(&controls, 1.0), SplineError::BadRotation { index: 4 });
}

#[test]
fn the_stored_form_loads_and_is_checked() {
    type Stored = RotationBSpline<Degree<1>, Vec<Rotation>>;
    const TEXT: &str = concat!(
        r#"{"degree":1,"start":2.0,"spacing":0.5,"rotations":"#,
        r#"[{"w":1.0,"x":0.0,"y":0.0,"z":0.0},{"w":0.6,"x":0.0,"y":0.8,"z":0.0}]}"#
    );
    let spline: Stored = serde_json::from_str(TEXT).unwrap();
    assert_rotation(spline.eval(2.5), wxyz(0.6, 0.0, 0.8, 0.0), 1e-15);
    assert_eq!(serde_json::to_string(&spline).unwrap(), TEXT);
    for (from, to) in [(":0.5", ":-0.5"), (":1,", ":0,"), ("1.0", "0.0")] {
        assert!(serde_json::from_str::<Stored>(&TEXT.replace(from, to)).is_err());
    }
}
