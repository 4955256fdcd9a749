//! Warns of poses and stamps that are probably wrong.

use knotsmith::rotation::Pose;

use crate::message::some_lines;
use crate::remarks::Remarks;

/// A step that the median one holds more often than this is suspect.
const SHORT_STEPS: u64 = 100;

/// Quaternions whose product is below this in size are over 135° apart: cos(135°/2).
const FAR: f64 = 0.383;

/// Above this they are under 90° apart: cos(90°/2).
const NEAR: f64 = std::f64::consts::FRAC_1_SQRT_2;

/// Warns of `steps` that all but vanish beside the `median`, as when poses were stamped on arrival.
pub fn note_short_steps(
    steps: impl Iterator<Item = u64>,
    median: u64,
    lines: &[usize],
    remarks: &mut Remarks,
) {
    let short = steps
        .zip(&lines[1..])
        .filter(|&(step, _)| step < median / SHORT_STEPS);
    let lines = Vec::from_iter(short.map(|(_, &line)| line));
    if !lines.is_empty() {
        remarks.warn(
            message!("a step under 1/{SHORT_STEPS} of the median ends at " {some_lines(&lines)}
            "; velocities there mean little"),
        );
    }
}

/// Warns of lone poses that are turned half round, as when a tracker swaps two markers.
pub fn note_flips(poses: &[Pose], lines: &[usize], remarks: &mut Remarks) {
    let is_flip = |(three, _): &(&[Pose], &usize)| {
        let [before, this, after] = [0, 1, 2].map(|at| three[at].rotation.to_quaternion());
        this.dot(before).abs() < FAR
            && this.dot(after).abs() < FAR
            && before.dot(after).abs() > NEAR
    };
    let lines = Vec::from_iter(
        poses
            .windows(3)
            .zip(&lines[1..])
            .filter(is_flip)
            .map(|(_, &line)| line),
    );
    if !lines.is_empty() {
        remarks.warn(
            message!("a pose is turned half round from both its neighbours at " {some_lines(&lines)}
            "; the curve follows it, unless it is smoothed"),
        );
    }
}
