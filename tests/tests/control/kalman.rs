use knotsmith::control::{kalman_gain, kalman_gain_diagonal};
use knotsmith_tests::{array, assert_near, list, number, numbers, vectors};
use serde_json::Value;

use crate::message;

#[test]
fn matches_the_vectors() {
    fn diagonal<const N: usize>(case: &Value) -> Vec<f64> {
        kalman_gain_diagonal::<N>(array(&case["q"]), array(&case["r"]))
            .unwrap()
            .to_vec()
    }
    let file = vectors("kalman");
    let tolerance = number(&file["tolerance"]["relative"]);
    for case in list(&file["cases"]) {
        let expected = case["gain"].as_f64().unwrap_or(0.0);
        let found = kalman_gain(number(&case["q"]), number(&case["r"])).unwrap();
        assert_near(found, expected, tolerance * expected);
    }
    for case in list(&file["diagonal"]) {
        let expected = numbers(&case["gain"]);
        let found = match expected.len() {
            2 => diagonal::<2>(case),
            3 => diagonal::<3>(case),
            4 => diagonal::<4>(case),
            _ => diagonal::<6>(case),
        };
        for (found, expected) in found.into_iter().zip(expected) {
            assert_near(found, expected, tolerance * expected);
        }
    }
}

#[test]
fn is_the_blend_and_takes_variances() {
    // The continuous filter has 1 here and the discrete one 0.618.
    assert_eq!(kalman_gain(1.0, 1.0), Ok(0.5));
    assert_near(kalman_gain(0.1 * 0.1, 0.9 * 0.9).unwrap(), 0.1, 1e-16);
}

#[test]
fn corner_cases() {
    let inf = f64::INFINITY;
    for (q, r, gain) in [
        (0.0, 0.0, 0.0),
        (0.0, 1.0, 0.0),
        (1.0, 0.0, 1.0),
        (1.0, -0.0, 1.0),
        (1.0, inf, 0.0),
        (inf, 1.0, 1.0),
        (5e-324, 5e-324, 0.5),
        (f64::MAX, f64::MAX, 0.5),
    ] {
        assert_eq!(kalman_gain(q, r), Ok(gain));
    }
    for (q, r) in [
        (-1.0, 1.0),
        (0.0, -1.0),
        (f64::NAN, 1.0),
        (0.0, f64::NAN),
        (inf, inf),
    ] {
        assert!(kalman_gain(q, r).is_err());
    }
    assert_eq!(
        message(kalman_gain_diagonal([1.0, 2.0], [1.0, -3.0])),
        "variances must be 0 or more and not both infinite, found q = 2.0 and r = -3.0 at index 1"
    );
}
