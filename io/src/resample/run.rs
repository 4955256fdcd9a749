//! A stretch of a recording with no gap in it, and the curve through it.

use std::ops::Range;
use std::sync::Arc;

use knotsmith::rotation::{Pose, PoseSpline, PoseState};
use knotsmith::spline::SplineError;

use super::smooth::Fit;
use crate::message::plural;
use crate::poses::Recording;
use crate::remarks::Remarks;
use crate::time::{Stamp, seconds};
use crate::{Message, Result};

/// Poses with no gap between them.
#[derive(Debug)]
pub struct Run<'a> {
    stamps: &'a [Stamp],
    lines: &'a [usize],
    poses: &'a [Pose],
    curve: Curve,
    /// The stamp that the curve counts its seconds from.
    origin: Stamp,
}

#[derive(Debug)]
enum Curve {
    /// A lone pose that is not smoothed.
    None,
    Through(Box<PoseSpline>),
    /// That of the whole recording.
    Near(Arc<Fit>),
}

impl<'a> Run<'a> {
    pub(super) fn new(
        recording: &'a Recording,
        indices: Range<usize>,
        fit: Option<&Arc<Fit>>,
    ) -> Result<Self> {
        let (stamps, poses) = (
            &recording.stamps[indices.clone()],
            &recording.poses[indices.clone()],
        );
        let lines = &recording.lines[indices];
        let times = stamps.iter().map(|&stamp| seconds(stamps[0], stamp));
        let (curve, origin) = match fit {
            Some(fit) => (Curve::Near(Arc::clone(fit)), recording.span().0),
            None if poses.len() == 1 => (Curve::None, stamps[0]),
            None => {
                let spline = PoseSpline::with_limited_swings(&Vec::from_iter(times), poses);
                let spline = spline.map_err(|error| placed(error, lines))?;
                (Curve::Through(Box::new(spline)), stamps[0])
            }
        };
        Ok(Self {
            stamps,
            lines,
            poses,
            curve,
            origin,
        })
    }

    /// The stamps of its recorded poses.
    pub fn stamps(&self) -> &[Stamp] {
        self.stamps
    }

    /// The state at `t` seconds after the first stamp. A lone pose has none.
    pub fn state(&self, t: f64) -> Option<PoseState> {
        let t = t + seconds(self.origin, self.stamps[0]);
        match &self.curve {
            Curve::Through(spline) => Some(spline.state(t)),
            Curve::Near(fit) if self.poses.len() > 1 => Some(fit.curve().state(t)),
            _ => None,
        }
    }

    /// The poses at increasing `stamps` within the run. Unless it is smoothed, a recorded pose comes
    /// back to the last bit.
    pub(super) fn poses_at(&self, stamps: &[Stamp]) -> Vec<Pose> {
        let mut poses = vec![Pose::IDENTITY; stamps.len()];
        let filled = match &self.curve {
            Curve::None => Ok(()),
            Curve::Through(spline) => spline.eval_into(&self.times(stamps), &mut poses),
            Curve::Near(fit) => fit.curve().eval_into(&self.times(stamps), &mut poses),
        };
        filled.expect("there is a pose for each time");
        if let Curve::Near(_) = self.curve {
            return poses;
        }
        let mut next = self
            .stamps
            .partition_point(|stamp| Some(stamp) < stamps.first());
        for (stamp, pose) in stamps.iter().zip(&mut poses) {
            next += self.stamps[next..]
                .iter()
                .take_while(|&s| s < stamp)
                .count();
            if self.stamps[next] == *stamp {
                *pose = self.poses[next];
            }
        }
        poses
    }

    pub(super) fn states_at(&self, stamps: &[Stamp]) -> Vec<Option<PoseState>> {
        let mut states = vec![PoseState::default(); stamps.len()];
        let filled = match &self.curve {
            Curve::Through(spline) => spline.states_into(&self.times(stamps), &mut states),
            Curve::Near(fit) if self.poses.len() > 1 => {
                fit.curve().states_into(&self.times(stamps), &mut states)
            }
            _ => return vec![None; stamps.len()],
        };
        filled.expect("there is a state for each time");
        states.into_iter().map(Some).collect()
    }

    fn times(&self, stamps: &[Stamp]) -> Vec<f64> {
        Vec::from_iter(stamps.iter().map(|&stamp| seconds(self.origin, stamp)))
    }
}

/// Warns of the spans of `runs` that would have swung, and names the worst for its allowance.
pub(super) fn note_swings(runs: &[Run], remarks: &mut Remarks) {
    let (mut count, mut worst) = (0, None);
    for run in runs {
        let Curve::Through(spline) = &run.curve else {
            continue;
        };
        let mut swung = vec![false; run.lines.len()];
        for (swings, unit) in [
            (spline.position_swings(), "in position"),
            (spline.orientation().swings(), "rad"),
        ] {
            for swing in swings {
                count += u128::from(!std::mem::replace(&mut swung[swing.index], true));
                let excess = swing.stray / swing.allowance;
                if worst.is_none_or(|(most, _, _, _)| excess > most) {
                    worst = Some((excess, swing.stray, unit, run.lines[swing.index + 1]));
                }
            }
        }
    }
    if let Some((_, stray, unit, line)) = worst {
        remarks.warn(
            message!("the curve would swing wide of the poses in " {plural(count, "step")}
            ", at worst by {stray:.2e} {unit} before " (line) "; it is held near them, and its \
            acceleration jumps there"),
        );
    }
}

/// The library's `error`, with one of the run's `lines` in place of its index.
fn placed(error: SplineError, lines: &[usize]) -> Message {
    match error {
        SplineError::RatesNotConverged { index, .. }
        | SplineError::TooFast { index }
        | SplineError::TimeOutOfOrder { index, .. }
        | SplineError::Undetermined { index, .. } => {
            message!((lines[index.min(lines.len() - 1)]) ": the steps are too uneven for a smooth \
                curve; check the poses there, or split the recording with a smaller " [MaxGap])
        }
        _ => message!("in the poses from " (lines[0]) " on: {error}"),
    }
}
