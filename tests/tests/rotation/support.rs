//! Inputs and comparisons that the tests share.

use std::f64::consts::PI;

use knotsmith::rotation::{EulerSequence, Pose, Quaternion, Rotation, Vector3};
use knotsmith_tests::{array, list};
use proptest::prelude::*;
use serde_json::Value;

/// Factors whose squares underflow or overflow, and 1.
pub const SCALES: [f64; 7] = [1e-300, 1e-170, 1e-155, 1.0, 1e155, 1e170, 1e300];
/// The least positive `f64`.
pub const TINIEST: f64 = 5e-324;
pub const NOT_FINITE: [f64; 3] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY];

pub const fn v(x: f64, y: f64, z: f64) -> Vector3 {
    Vector3::new(x, y, z)
}

pub const fn q(w: f64, x: f64, y: f64, z: f64) -> Quaternion {
    Quaternion::from_wxyz([w, x, y, z])
}

pub fn wxyz(w: f64, x: f64, y: f64, z: f64) -> Rotation {
    Rotation::from_quaternion(q(w, x, y, z)).unwrap()
}

pub fn about(axis: Vector3, degrees: f64) -> Rotation {
    Rotation::from_axis_angle(axis, degrees.to_radians()).unwrap()
}

pub fn sequence(letters: &str) -> EulerSequence {
    letters.parse().unwrap()
}

pub fn euler(letters: &str, degrees: [f64; 3]) -> Rotation {
    Rotation::from_euler(sequence(letters), degrees.map(f64::to_radians))
}

pub fn vector(value: &Value) -> Vector3 {
    array(value).into()
}

pub fn vector_list(value: &Value) -> Vec<Vector3> {
    list(value).iter().map(vector).collect()
}

pub fn rotation(value: &Value) -> Rotation {
    Rotation::from_quaternion(Quaternion::from_wxyz(array(value))).unwrap()
}

#[track_caller]
pub fn assert_all_near(found: &[f64], expected: &[f64], tolerance: f64) {
    let near = found
        .iter()
        .zip(expected)
        .all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(
        near && found.len() == expected.len(),
        "found {found:?}, expected {expected:?} within {tolerance:e}"
    );
}

#[track_caller]
pub fn assert_vector(found: Vector3, expected: Vector3, tolerance: f64) {
    assert_all_near(&found.to_array(), &expected.to_array(), tolerance);
}

#[track_caller]
pub fn assert_quaternion(found: Quaternion, expected: Quaternion, tolerance: f64) {
    assert_all_near(&found.to_wxyz(), &expected.to_wxyz(), tolerance);
}

/// Compares by the chord between the quaternions, which does not rely on `angle_to`.
#[track_caller]
pub fn assert_rotation(found: Rotation, expected: Rotation, radians: f64) {
    let (a, b) = (found.to_quaternion(), expected.to_quaternion());
    let angle = 2.0 * (a - b * a.dot(b).signum()).norm();
    assert!(
        angle <= radians,
        "found {found}, expected {expected}: {angle:e} rad apart"
    );
}

#[track_caller]
pub fn assert_pose(found: Pose, expected: Pose, tolerance: f64) {
    assert_rotation(found.rotation, expected.rotation, tolerance);
    assert_vector(found.translation, expected.translation, tolerance);
}

/// The 24 matrices of signs and zeros with determinant 1.
pub fn cube_matrices() -> Vec<[[f64; 3]; 3]> {
    let axes = [Vector3::X, Vector3::Y, Vector3::Z]
        .map(|a| [a, -a])
        .concat();
    let pairs = axes.iter().flat_map(|&a| axes.iter().map(move |&b| (a, b)));
    let matrices: Vec<_> = pairs
        .filter(|(a, b)| a.dot(*b) == 0.0)
        .map(|(a, b)| [a, b, a.cross(b)].map(Vector3::to_array))
        .collect();
    assert_eq!(matrices.len(), 24);
    matrices
}

pub fn cube() -> impl Iterator<Item = Rotation> {
    cube_matrices()
        .into_iter()
        .map(|m| Rotation::from_matrix(m).unwrap())
}

pub fn any_vector() -> impl Strategy<Value = Vector3> {
    prop::array::uniform3(-5.0..5.0).prop_map(Vector3::from)
}

pub fn any_rotation() -> impl Strategy<Value = Rotation> {
    prop::array::uniform3(0.0..1.0).prop_map(|u| Rotation::from_uniform(u).unwrap())
}

pub fn any_pose() -> impl Strategy<Value = Pose> {
    (any_rotation(), any_vector()).prop_map(|(r, t)| Pose::new(r, t))
}

/// Ten to a power between the two given.
pub fn power_of_ten(least: f64, most: f64) -> impl Strategy<Value = f64> {
    (least..most).prop_map(|exponent| 10f64.powf(exponent))
}

/// Random, tiny, small and nearly half turns.
pub fn awkward_rotation() -> impl Strategy<Value = Rotation> {
    let angle = prop_oneof![
        0.0..PI,
        power_of_ten(-300.0, 0.0),
        power_of_ten(-17.0, 0.0),
        power_of_ten(-17.0, 0.0).prop_map(|gap| PI - gap),
    ];
    (any_vector(), angle).prop_map(|(axis, angle)| Rotation::from_axis_angle(axis, angle).unwrap())
}
