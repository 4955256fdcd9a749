//! A recording split at its gaps, with a spline through each run of poses.

use std::ops::Range;

use anyhow::{Result, anyhow};
use knotsmith::rotation::{Pose, PoseSpline, Rotation};
use knotsmith::spline::SplineError;

use super::stamp::{Stamp, seconds};
use super::times::Entry;
use crate::delimited::{Remarks, some_of};
use crate::progress::Progress;

/// A step of more than this many median steps is a gap.
const GAP_STEPS: u64 = 10;

/// A step that the median one holds more often than this is suspect.
const SHORT_STEPS: u64 = 100;

/// Poses at increasing stamps. There is at least one.
#[derive(Debug)]
pub struct Track {
    pub entries: Vec<Entry>,
    pub poses: Vec<Pose>,
}

/// Poses with no gap between them.
#[derive(Debug)]
pub struct Run<'a> {
    pub entries: &'a [Entry],
    pub poses: &'a [Pose],
    /// By the seconds since the run's first stamp. A lone pose has none.
    pub spline: Option<Box<PoseSpline>>,
}

impl Track {
    /// Gives each quaternion the sign that is nearer the one before.
    pub fn new(rows: Vec<(Entry, Pose)>) -> Result<Self> {
        let (entries, mut poses): (_, Vec<_>) = rows.into_iter().unzip();
        for index in 1..poses.len() {
            let [before, this] = [index - 1, index].map(|i| poses[i].rotation.to_quaternion());
            if before.dot(this) < 0.0 {
                poses[index].rotation = Rotation::from_quaternion(-this)?;
            }
        }
        Ok(Self { entries, poses })
    }

    /// The first and the last stamp.
    pub fn span(&self) -> (Stamp, Stamp) {
        (
            self.entries[0].stamp,
            self.entries[self.entries.len() - 1].stamp,
        )
    }

    /// The nanoseconds from each pose to the next.
    fn steps(&self) -> impl Iterator<Item = u64> {
        let pairs = self.entries.windows(2);
        pairs.map(|pair| pair[1].stamp.abs_diff(pair[0].stamp))
    }

    /// The longest step that is no gap, unless the user says otherwise.
    pub fn usual_max_gap(&self) -> u64 {
        let mut steps: Vec<_> = self.steps().collect();
        let Some(last) = steps.len().checked_sub(1) else {
            return 0;
        };
        let middles = [last / 2, last.div_ceil(2)].map(|i| *steps.select_nth_unstable(i).1);
        middles[0]
            .saturating_add(middles[1])
            .saturating_mul(GAP_STEPS / 2)
    }

    /// Warns of stamps that all but repeat. The curve carries such a step's speed into its
    /// neighbours, which magnifies any noise by the ratio of their lengths.
    pub fn note_short_steps(&self, remarks: &mut Remarks) {
        let least = self.usual_max_gap() / GAP_STEPS / SHORT_STEPS;
        let ends = self.steps().zip(&self.entries[1..]);
        let lines = some_of(
            ends.filter(|&(step, _)| step < least)
                .map(|(_, entry)| entry.line),
        );
        if !lines.is_empty() {
            remarks.warn(format_args!(
                "a step under 1/{SHORT_STEPS} of the median ends at line {lines}; the curve may swing widely there"
            ));
        }
    }

    /// The indices of the poses between the steps of over `max_gap` nanoseconds.
    pub fn split(&self, max_gap: u64) -> Vec<Range<usize>> {
        let runs = self
            .entries
            .chunk_by(|a, b| b.stamp.abs_diff(a.stamp) <= max_gap);
        let mut end = 0;
        let indices = |run: &[Entry]| {
            end += run.len();
            end - run.len()..end
        };
        runs.map(indices).collect()
    }

    pub fn interpolate(&self, runs: &[Range<usize>]) -> Result<Vec<Run<'_>>> {
        let mut progress = Progress::new(self.poses.len() as u64, "poses joined");
        let build = |indices: &Range<usize>| {
            let (entries, poses) = (&self.entries[indices.clone()], &self.poses[indices.clone()]);
            let times = entries
                .iter()
                .map(|entry| seconds(entries[0].stamp, entry.stamp));
            let spline = (poses.len() > 1).then(|| PoseSpline::new(&Vec::from_iter(times), poses));
            let spline = spline.transpose().map_err(|error| placed(error, entries))?;
            progress.advance(poses.len() as u64);
            Ok(Run {
                entries,
                poses,
                spline: spline.map(Box::new),
            })
        };
        runs.iter().map(build).collect()
    }
}

/// The library's `error`, with a line in place of its index.
fn placed(error: SplineError, entries: &[Entry]) -> anyhow::Error {
    const ADVICE: &str = "check the poses there, or split the recording with a smaller --max-gap";
    match error {
        SplineError::RatesNotConverged { index, .. }
        | SplineError::TooFast { index }
        | SplineError::TimeOutOfOrder { index, .. }
        | SplineError::Undetermined { index, .. } => {
            let line = entries[index.min(entries.len() - 1)].line;
            anyhow!("line {line}: the steps are too uneven for a smooth curve; {ADVICE}")
        }
        _ => anyhow!("in the poses from line {} on: {error}", entries[0].line),
    }
}

impl Run<'_> {
    /// The first and the last stamp.
    pub fn span(&self) -> (Stamp, Stamp) {
        (
            self.entries[0].stamp,
            self.entries[self.entries.len() - 1].stamp,
        )
    }
}
