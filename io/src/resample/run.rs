//! A stretch of a recording with no gap in it, and the curve through it.

use std::ops::Range;

use knotsmith::rotation::{Pose, PoseSpline, PoseState};
use knotsmith::spline::SplineError;

use crate::poses::Recording;
use crate::time::{Stamp, seconds};
use crate::{Message, Result};

/// Poses with no gap between them.
#[derive(Debug)]
pub struct Run<'a> {
    stamps: &'a [Stamp],
    poses: &'a [Pose],
    /// By the seconds since the run's first stamp. A lone pose has none.
    spline: Option<Box<PoseSpline>>,
}

impl<'a> Run<'a> {
    pub(super) fn new(recording: &'a Recording, indices: Range<usize>) -> Result<Self> {
        let (stamps, poses) = (
            &recording.stamps[indices.clone()],
            &recording.poses[indices.clone()],
        );
        let times = stamps.iter().map(|&stamp| seconds(stamps[0], stamp));
        let spline = (poses.len() > 1).then(|| PoseSpline::new(&Vec::from_iter(times), poses));
        let spline = spline
            .transpose()
            .map_err(|error| placed(error, &recording.lines[indices]))?
            .map(Box::new);
        Ok(Self {
            stamps,
            poses,
            spline,
        })
    }

    /// The stamps of its recorded poses.
    pub fn stamps(&self) -> &[Stamp] {
        self.stamps
    }

    /// The state at `t` seconds after the first stamp. A lone pose has none.
    pub fn state(&self, t: f64) -> Option<PoseState> {
        self.spline.as_ref().map(|spline| spline.state(t))
    }

    /// The poses at increasing `stamps` within the run. A recorded pose comes back to the last bit.
    pub(super) fn poses_at(&self, stamps: &[Stamp]) -> Vec<Pose> {
        let mut poses = vec![Pose::IDENTITY; stamps.len()];
        if let Some(spline) = &self.spline {
            let filled = spline.eval_into(&self.times(stamps), &mut poses);
            filled.expect("there is a pose for each time");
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
        let Some(spline) = &self.spline else {
            return vec![None; stamps.len()];
        };
        let mut states = vec![PoseState::default(); stamps.len()];
        let filled = spline.states_into(&self.times(stamps), &mut states);
        filled.expect("there is a state for each time");
        states.into_iter().map(Some).collect()
    }

    fn times(&self, stamps: &[Stamp]) -> Vec<f64> {
        Vec::from_iter(stamps.iter().map(|&stamp| seconds(self.stamps[0], stamp)))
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
