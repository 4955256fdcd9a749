//! What the tests share: reference vectors and a seeded property-test configuration.

pub mod inputs;
#[cfg(doctest)]
mod manual;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// The reference file `data/vectors/{name}.json`.
pub fn vectors(name: &str) -> Value {
    let path = format!("{}/data/vectors/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    serde_json::from_str(&text).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// The items of a JSON list.
#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().expect("a list")
}

/// A JSON number.
#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().expect("a number")
}

/// A JSON list of numbers.
#[track_caller]
pub fn numbers(value: &Value) -> Vec<f64> {
    list(value).iter().map(number).collect()
}

/// A JSON list of exactly `N` numbers.
#[track_caller]
pub fn array<const N: usize>(value: &Value) -> [f64; N] {
    numbers(value).try_into().expect("a list of N numbers")
}

/// Fails unless `found` is within `tolerance` of `expected`. NaN always fails.
#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "found {found:?}, expected {expected:?} within {tolerance:e}"
    );
}

/// A property-test configuration that draws the same `cases` inputs on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x6b6e_6f74),
        failure_persistence: None,
        ..Config::default()
    }
}
