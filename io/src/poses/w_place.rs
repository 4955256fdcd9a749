//! Judges by the motion whether quaternions that were read with w last have it first.
//!
//! Either order gives unit quaternions and the same angles between poses, so nothing can be proved.
//! But real bodies tend to stay upright, to turn about the vertical and to face the way that they
//! go, and the wrong order spoils each of these.

use knotsmith::rotation::{Pose, Quaternion, Rotation, Vector3};

use crate::remarks::Remarks;

/// About this many poses are looked at, spread over the recording.
const PICKED: usize = 200;

/// Fewer steps than this may follow the body's heading by chance.
const FEW_STEPS: usize = 8;

/// A quaternion with a w above this is within 16° of the identity.
const NEAR_IDENTITY: f64 = 0.99;

/// Above this it is within 2°, as at the start of an estimate.
const AT_IDENTITY: f64 = 0.9998;

/// An error, one minus a mean cosine, that is under this stands for less than 6°.
const SLIGHT: f64 = 0.005;

/// One order is the better by a measure if its error is this many times smaller.
const CLEARLY: f64 = 4.0;

/// Warns if the `poses` make more sense with w first, and notes the guess if they cannot tell.
pub fn note_doubt<'a>(poses: impl ExactSizeIterator<Item = &'a Pose>, remarks: &mut Remarks) {
    let stride = poses.len().div_ceil(PICKED).max(1);
    let picked = Vec::from_iter(poses.step_by(stride).copied());
    let words = |doubt| {
        message!("with no header, it is read as TUM: t x y z qx qy qz qw" {doubt} "; "
            [Columns "1,2,3,4,5,6,7,8"] " puts w first, and " [Format "tum"] " confirms that it is last")
    };
    match votes_for_w_first(&picked) {
        1.. => remarks.warn(words(", but its poses make more sense with w first")),
        // One measure alone can favour the wrong order in a short recording.
        -1 | 0 => remarks.note(words("")),
        _ => {}
    }
}

/// The measures that favour w first, less those that favour w last. A start at the identity counts
/// twice for w last, and settles the matter for w first.
fn votes_for_w_first(poses: &[Pose]) -> i32 {
    let start = poses[0].rotation.to_quaternion();
    if start.x.abs() > NEAR_IDENTITY {
        return 1;
    }
    let for_start = if start.w.abs() > AT_IDENTITY { -2 } else { 0 };
    let reordered = |pose: &Pose| {
        let parts = pose.rotation.to_quaternion().to_xyzw();
        Rotation::from_quaternion(Quaternion::from_wxyz(parts)).unwrap_or(pose.rotation)
    };
    let last = Vec::from_iter(poses.iter().map(|pose| pose.rotation));
    let first = Vec::from_iter(poses.iter().map(reordered));
    let step = |pair: &[Pose]| pair[1].translation - pair[0].translation;
    let steps = Vec::from_iter(poses.windows(2).map(step));
    let up = vertical(&steps);
    let ups = vec![up; poses.len()];
    let errors = |rotations: &[Rotation]| {
        let body_up = mean_in_body(rotations, &ups);
        let heading = match steps.len() < FEW_STEPS {
            true => Vector3::ZERO,
            false => mean_in_body(rotations, &steps),
        };
        [body_up.dot(up), body_up.norm(), heading.norm()].map(|cosine| 1.0 - cosine)
    };
    let beats = |own: f64, other: f64| i32::from(other > SLIGHT && CLEARLY * own < other);
    let measures = errors(&first).into_iter().zip(errors(&last));
    measures.fold(for_start, |votes, (a, b)| votes + beats(a, b) - beats(b, a))
}

/// The world's z axis, or its y axis if the path is flat in that one, as a camera's is on a floor.
fn vertical(steps: &[Vector3]) -> Vector3 {
    let travel = |axis: Vector3| steps.iter().map(|step| step.dot(axis).abs()).sum::<f64>();
    match CLEARLY * travel(Vector3::Y) < travel(Vector3::X).min(travel(Vector3::Z)) {
        true => Vector3::Y,
        false => Vector3::Z,
    }
}

/// The mean direction of the world's `vectors`, each as its rotation's body sees it. The result has
/// the length 1 if they all agree, and is NaN, which wins no vote, if they are all zero.
fn mean_in_body(rotations: &[Rotation], vectors: &[Vector3]) -> Vector3 {
    let (mut sum, mut length) = (Vector3::ZERO, 0.0);
    for (rotation, &vector) in rotations.iter().zip(vectors) {
        sum += rotation.inverse() * vector;
        length += vector.norm();
    }
    sum / length
}
