//! Smooths a recording, and tells one that needs it.

use knotsmith::Degree;
use knotsmith::rotation::{Pose, PoseBSpline, Vector3};
use knotsmith::smoothing::{Cutoffs, Smoothed, Smoother};
use knotsmith::spline::SplineError;

use crate::message::{listed_lines, plural};
use crate::poses::{Layout, Recording};
use crate::remarks::Remarks;
use crate::time::seconds;
use crate::{Message, Result};

/// How many rejected lines are named.
const LISTED: usize = 100;

/// Accelerations are estimated from neighbours, and from poses this many steps apart. A motion gives
/// the same both ways, and white noise gives the square of this as much from neighbours.
const LAG: usize = 3;

/// The ratio of the two at which the noise has outgrown the motion, a little over √2.
const NOISY: f64 = 1.5;

/// A second difference of less than this share of a step is rounding in the file.
const ROUNDING: f64 = 1e-5;

/// Where only rates are wanted, one of less than this share does no harm.
const HARMLESS: f64 = 0.1;

/// How to choose the cut-offs of smoothing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Smoothing {
    /// From the poses, one for the position and one for the rotation.
    Auto,
    /// Both are this many hertz.
    Cutoff(f64),
}

/// A whole recording, smoothed, by the seconds since its first stamp.
pub(super) type Fit = Smoothed<PoseBSpline<Degree<5>>, Cutoffs>;

/// Smooths across the gaps too, since short pieces alone would choose their cut-offs wildly.
pub(super) fn fit(
    recording: &Recording,
    smoothing: Smoothing,
    remarks: &mut Remarks,
) -> Result<Fit> {
    let start = recording.span().0;
    let times = Vec::from_iter(recording.stamps.iter().map(|&stamp| seconds(start, stamp)));
    let smoother = match smoothing {
        Smoothing::Auto => Smoother::new(&times),
        Smoothing::Cutoff(hz) => Smoother::new(&times).cutoff(hz),
    };
    let fit = smoother
        .poses(&recording.poses)
        .map_err(|error| placed(error, &recording.lines))?;

    let halves = [
        (recording.has_positions(), fit.cutoff().position, "position"),
        (
            recording.has_orientations(),
            fit.cutoff().rotation,
            "rotation",
        ),
    ];
    let used = halves.iter().filter(|half| half.0);
    let used = used.map(|(_, hz, half)| format!("{} Hz for the {half}", rounded(*hz)));
    remarks.note(message!("smoothed with a cut-off of " {Vec::from_iter(used).join(" and ")}));
    let lines = Vec::from_iter(fit.outliers().iter().map(|&index| recording.lines[index]));
    match lines.len() {
        0 => remarks.note("no outlier was rejected"),
        count => remarks.warn(message!({plural(count as u128, "outlier")} " rejected, on "
            {listed_lines(&lines, LISTED)})),
    }
    Ok(fit)
}

/// `x` to three digits.
fn rounded(x: f64) -> f64 {
    format!("{x:.2e}").parse().unwrap_or(x)
}

/// The library's `error`, in the terms of a file with these `lines`.
fn placed(error: SplineError, lines: &[usize]) -> Message {
    match error {
        SplineError::TooFewPoints { found, needed } => {
            message!([Smooth] " needs at least {needed} poses, and there are {found}")
        }
        SplineError::BadCutoff {
            cutoff,
            least,
            most,
            ..
        } => {
            let [least, most] = [least, most].map(rounded);
            message!([Smooth] " asks for a cut-off of {cutoff:?} Hz, which these poses cannot support; their \
                duration and rate allow {least} to {most} Hz")
        }
        SplineError::LongDropout {
            index, duration, ..
        } => {
            message!((lines[index]) ": the gaps are too long to smooth across, and the one that \
                ends here lasts " {rounded(duration).to_string()} " s; split the file there")
        }
        _ => message!("cannot smooth the poses: {error}"),
    }
}

/// Warns if noise would spoil the derivatives that `layout` writes.
pub(super) fn note_noise(recording: &Recording, layout: &Layout, remarks: &mut Remarks) {
    let moved = |a: &Pose, b: &Pose| b.translation - a.translation;
    let turned = |a: &Pose, b: &Pose| (a.rotation.inverse() * b.rotation).to_rotation_vector();
    let [linear, angular] = layout
        .has_accelerations()
        .map(|has| if has { ROUNDING } else { HARMLESS });
    let halves = match [
        is_noisy(recording, moved, linear),
        is_noisy(recording, turned, angular),
    ] {
        [true, true] => "positions and rotations",
        [true, false] => "positions",
        [false, true] => "rotations",
        [false, false] => return,
    };
    remarks.warn(
        message!("the {halves} look too noisy to differentiate; " [Smooth "auto"]
        " filters the noise out"),
    );
}

/// Whether the second differences are mostly noise, and over this `share` of the first.
fn is_noisy(recording: &Recording, change: fn(&Pose, &Pose) -> Vector3, share: f64) -> bool {
    let (stamps, poses) = (&recording.stamps, &recording.poses);
    let median = |size: &dyn Fn(usize) -> f64| {
        let centres = (LAG..poses.len() - LAG).step_by(1 + poses.len() / 10_000);
        let mut sizes = Vec::from_iter(centres.map(size));
        let middle = sizes.len() / 2;
        *sizes.select_nth_unstable_by(middle, f64::total_cmp).1
    };
    let rate = |i: usize, j: usize| change(&poses[i], &poses[j]) / seconds(stamps[i], stamps[j]);
    let kick = |i: usize, lag: usize| (rate(i, i + lag) - rate(i - lag, i)).norm();
    let acceleration = |lag| median(&|i| kick(i, lag) / seconds(stamps[i - lag], stamps[i + lag]));
    poses.len() > 6 * LAG
        && acceleration(1) > NOISY * acceleration(LAG)
        && median(&|i| kick(i, 1)) > share * median(&|i| rate(i, i + 1).norm())
}
