//! Batches of orientations give the bits of single calls, whatever the times and the turns.

use knotsmith::rotation::{OrientationSpline, OrientationState, Rotation, RotationBSpline};
use knotsmith::{Degree, DegreeMarker};

use crate::curves::*;

fn bits(rotation: Rotation) -> Option<[u64; 4]> {
    let bits = || rotation.to_quaternion().to_wxyz().map(f64::to_bits);
    rotation.is_finite().then(bits)
}

/// Dense, sparse, backward and scattered times over a domain from 0 to 6 and beyond it, and the
/// dense ones with times that are no times.
fn orders() -> Vec<Vec<f64>> {
    let dense: Vec<_> = (-20..420).map(|i| f64::from(i) / 64.0).collect();
    let stepped = |step: usize| (0..99).map(|i| dense[i * step % dense.len()]).collect();
    let mut strange = dense.clone();
    for (i, t) in [f64::NAN, f64::INFINITY, -f64::MAX, 6.0, -0.0]
        .into_iter()
        .enumerate()
    {
        strange[50 + 37 * i] = t;
    }
    vec![
        stepped(7),
        stepped(439),
        stepped(171),
        strange,
        dense[..5].to_vec(),
        dense,
    ]
}

/// Small steps, and steps up to a half turn, whose sines and cosines come from the maths library.
fn keys(count: usize) -> [Vec<Rotation>; 2] {
    let mut draw = Draw::new(5);
    let near = (0..count).map(|_| Rotation::from_rotation_vector(draw.vector(0.5)));
    let near = near.collect();
    let mut far = draw.rotations(count);
    far[3] = far[2] * exp(0.0, 3.1, 0.3);
    [near, far]
}

fn check_cumulative<K: DegreeMarker>(degree: K) {
    for controls in keys(K::DEGREE + 6) {
        let spline = RotationBSpline::open(degree, controls, 0.0, 1.0).unwrap();
        for times in orders() {
            let mut rotations = vec![Rotation::IDENTITY; times.len()];
            let mut states = vec![OrientationState::default(); times.len()];
            spline.eval_into(&times, &mut rotations).unwrap();
            spline.states_into(&times, &mut states).unwrap();
            for ((t, rotation), state) in times.into_iter().zip(rotations).zip(states) {
                assert_eq!(bits(rotation), bits(spline.eval(t)), "{degree:?} at {t}");
                assert!(t.is_nan() || state == spline.state(t));
            }
        }
    }
}

#[test]
fn of_a_rotation_b_spline() {
    check_cumulative(Degree::<0>);
    check_cumulative(Degree::<3>);
    check_cumulative(Degree::<5>);
}

#[test]
fn of_an_orientation_spline() {
    for keys in keys(6) {
        let spline = OrientationSpline::new(&[0.0, 0.1, 1.5, 2.0, 4.25, 6.0], &keys).unwrap();
        for times in orders() {
            let mut rotations = vec![Rotation::IDENTITY; times.len()];
            spline.eval_into(&times, &mut rotations).unwrap();
            for (t, rotation) in times.into_iter().zip(rotations) {
                assert_eq!(bits(rotation), bits(spline.eval(t)), "at {t}");
            }
        }
    }
}
