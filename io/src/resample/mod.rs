//! Puts a recording on a new clock.

mod coverage;
mod run;
mod smooth;

use std::io::Write;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use knotsmith::rotation::{Pose, PoseState};
use knotsmith::smoothing::Cutoffs;
pub use run::Run;
pub use smooth::Smoothing;

use crate::poses::{Layout, Recording};
use crate::remarks::{Listener, Remarks, Stage};
use crate::table::RowWriter;
use crate::time::{Clock, Rate, Stamp, TimeUnit};
use crate::{Result, atomic};

/// A step of more than this many median steps is a gap.
const GAP_STEPS: u64 = 10;

/// Stamps that are evaluated together.
const BLOCK: usize = 512;

/// The stamps at which poses are wanted, and how to get them.
#[derive(Clone, Debug)]
#[must_use = "a resampler does nothing until `run` is called"]
pub struct Resampler {
    clock: Clock,
    max_gap: Option<u64>,
    smoothing: Option<Smoothing>,
}

impl Resampler {
    /// For even steps from the recording's first stamp on.
    pub fn at_rate(rate: Rate) -> Self {
        Self::with(Clock::Even { origin: 0, rate })
    }

    /// For these increasing stamps.
    pub fn at(stamps: Vec<Stamp>) -> Self {
        Self::with(Clock::Listed(stamps))
    }

    fn with(clock: Clock) -> Self {
        Self {
            clock,
            max_gap: None,
            smoothing: None,
        }
    }

    /// The longest step in which poses are invented. The default is 10 median steps.
    pub fn max_gap(mut self, longest: Duration) -> Self {
        self.max_gap = Some(longest.as_nanos().try_into().unwrap_or(u64::MAX));
        self
    }

    /// Passes near the poses rather than through them, and leaves out outliers. Remarks say which
    /// cut-offs were used and which lines rejected.
    pub fn smooth(mut self, smoothing: Smoothing) -> Self {
        self.smoothing = Some(smoothing);
        self
    }

    /// Joins the poses between gaps by splines. Stamps in a gap or outside the recording are left
    /// out, with a warning.
    ///
    /// # Errors
    /// If the stamps do not increase, none remains, a rate gives over 10⁸, or no spline is found.
    /// Smoothing also needs 8 poses, and a cut-off that they support.
    pub fn run<'a>(
        self,
        recording: &'a Recording,
        listener: &mut dyn Listener,
    ) -> Result<Resampled<'a>> {
        let mut clock = self.clock;
        match &mut clock {
            Clock::Even { origin, .. } => *origin = recording.span().0,
            Clock::Listed(stamps) => {
                ensure!(!stamps.is_empty() && stamps.is_sorted_by(|a, b| a < b),
                [At] " needs one stamp or more, each later than the one before")
            }
        }
        let max_gap = self
            .max_gap
            .unwrap_or_else(|| recording.two_steps().saturating_mul(GAP_STEPS / 2));
        let pieces = split(&recording.stamps, max_gap);
        let count = coverage::report(
            recording,
            &pieces,
            &clock,
            max_gap,
            &mut Remarks::new(listener),
        )?;
        let (runs, fit) = Remarks::about(&recording.name, listener, |remarks| {
            let fit = self
                .smoothing
                .map(|smoothing| smooth::fit(recording, smoothing, remarks));
            let fit = fit.transpose()?.map(Arc::new);
            let join = |piece: Range<usize>| {
                let (run, done) = (
                    Run::new(recording, piece.clone(), fit.as_ref()),
                    piece.end as u64,
                );
                remarks
                    .listener
                    .progress(Stage::Joining, done, recording.poses.len() as u64);
                run
            };
            let runs = pieces.into_iter().map(join).collect::<Result<Vec<_>>>()?;
            run::note_swings(&runs, remarks);
            Ok((runs, fit))
        })?;
        Ok(Resampled {
            recording,
            runs,
            fit,
            clock,
            count,
        })
    }
}

/// The indices of the poses between the steps of over `max_gap` nanoseconds.
fn split(stamps: &[Stamp], max_gap: u64) -> Vec<Range<usize>> {
    let mut end = 0;
    let indices = |run: &[Stamp]| {
        end += run.len();
        end - run.len()..end
    };
    Vec::from_iter(
        stamps
            .chunk_by(|a, b| b.abs_diff(*a) <= max_gap)
            .map(indices),
    )
}

/// A recording on a new clock. Its poses are computed as they are asked for.
#[derive(Debug)]
pub struct Resampled<'a> {
    recording: &'a Recording,
    runs: Vec<Run<'a>>,
    fit: Option<Arc<smooth::Fit>>,
    clock: Clock,
    count: u64,
}

impl<'a> Resampled<'a> {
    /// How many poses there are: at least one.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The cut-offs of smoothing in hertz, if there was any.
    pub fn cutoffs(&self) -> Option<Cutoffs> {
        self.fit.as_ref().map(|fit| fit.cutoff())
    }

    /// The indices of the recording's poses that smoothing left out.
    pub fn outliers(&self) -> &[usize] {
        self.fit.as_ref().map_or(&[], |fit| fit.outliers())
    }

    /// Each stamp with its pose. Without smoothing, a recorded stamp has the recorded pose, to the
    /// last bit.
    pub fn poses(&self) -> impl Iterator<Item = (Stamp, Pose)> {
        self.each(Run::poses_at)
    }

    /// Each stamp with its derivatives by seconds. A lone pose between two gaps has none.
    pub fn states(&self) -> impl Iterator<Item = (Stamp, Option<PoseState>)> {
        self.each(Run::states_at)
    }

    /// Writes the poses. It warns of derivatives of noisy poses that were not smoothed.
    ///
    /// # Errors
    /// If `out` fails, or a value is too large for an `f64`.
    pub fn write(
        &self,
        out: &mut dyn Write,
        layout: &Layout,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        if layout.has_derivatives() && self.fit.is_none() {
            Remarks::about(&self.recording.name, listener, |remarks| {
                smooth::note_noise(self.recording, layout, remarks);
                Ok(())
            })?;
        }
        layout.write((self.poses(), self.count), self.states(), out, listener)
    }

    /// Writes the poses to a file, which is replaced whole or not at all.
    ///
    /// # Errors
    /// Those of [`write`](Self::write).
    pub fn save(
        &self,
        path: impl AsRef<Path>,
        layout: &Layout,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        Remarks::about(&path.as_ref().display().to_string(), listener, |remarks| {
            atomic::replace(path.as_ref(), |out| {
                self.write(out, layout, remarks.listener)
            })
        })
    }

    /// [`save`](Self::save), with the stamps in a second file, `list`. Neither is replaced until both
    /// are written.
    ///
    /// # Errors
    /// Those of [`write`](Self::write).
    #[doc(hidden)]
    pub fn save_with_stamps(
        &self,
        path: &Path,
        list: &Path,
        layout: &Layout,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        Remarks::about(&list.display().to_string(), listener, |remarks| {
            atomic::replace(list, |out| {
                self.write_stamps(out, remarks.listener)?;
                out.flush()?;
                self.save(path, layout, remarks.listener)
            })
        })
    }

    /// Writes the stamps in seconds, one a line, as KITTI poses need.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_stamps(&self, out: &mut dyn Write, listener: &mut dyn Listener) -> Result<()> {
        let mut rows = RowWriter::new(out, b' ', self.count, listener);
        for (stamp, ()) in self.each(|_, stamps| vec![(); stamps.len()]) {
            rows.cell(|cell| TimeUnit::S.write(stamp, cell));
            rows.end_row()?;
        }
        rows.finish()
    }

    #[doc(hidden)]
    pub fn runs(&self) -> &[Run<'a>] {
        &self.runs
    }

    /// Each stamp with its value, which `evaluate` gives for a block of them at a time.
    fn each<T>(
        &self,
        evaluate: fn(&Run<'a>, &[Stamp]) -> Vec<T>,
    ) -> impl Iterator<Item = (Stamp, T)> {
        self.runs.iter().flat_map(move |run| {
            let own = run.stamps();
            let wanted = self.clock.between(own[0], own[own.len() - 1]);
            wanted.clone().step_by(BLOCK).flat_map(move |first| {
                let block = (first..wanted.end).take(BLOCK);
                let stamps: Vec<_> = block.map(|index| self.clock.stamp(index)).collect();
                let values = evaluate(run, &stamps);
                stamps.into_iter().zip(values)
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use knotsmith::rotation::{Rotation, Vector3};

    use super::*;
    use crate::ReadOptions;

    #[test]
    fn arrays_are_resampled_and_saved_to_the_nanosecond() {
        let start = 1_700_000_000_123_456_789;
        let poses = [0.0, 3.0].map(|x| Pose::new(Rotation::IDENTITY, Vector3::X * x));
        let recording = Recording::new(vec![start, start + 1_000_000_000], poses.into()).unwrap();
        let remarks = &mut Vec::new();
        let resampled = Resampler::at_rate("3".parse().unwrap())
            .run(&recording, remarks)
            .unwrap();
        let stamps = [0, 333_333_333, 666_666_667, 1_000_000_000].map(|offset| start + offset);
        assert!(resampled.poses().map(|(stamp, _)| stamp).eq(stamps));
        assert!(
            resampled
                .states()
                .all(|(_, state)| (state.unwrap().velocity.x - 3.0).abs() < 1e-14)
        );

        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("poses.csv");
        resampled
            .save(&path, &recording.layout().unwrap(), remarks)
            .unwrap();
        let saved = Recording::read(&path, &ReadOptions::default(), remarks).unwrap();
        assert_eq!(saved.stamps(), stamps);
        assert!(
            resampled
                .poses()
                .map(|(_, pose)| pose)
                .eq(saved.poses().iter().copied())
        );
        assert_eq!(*remarks, []);

        assert!(
            Resampler::at(vec![start + 1, start])
                .run(&recording, remarks)
                .is_err()
        );
        let repeated = Recording::new(vec![5, 5], poses.into()).unwrap_err();
        assert_eq!(repeated.message().line(), Some(2));
    }

    #[test]
    fn an_absurd_cutoff_is_quoted_with_its_exponent() {
        let poses = vec![Pose::new(Rotation::IDENTITY, Vector3::X); 20];
        let recording = Recording::new((0..20).map(|i| i << 25).collect(), poses).unwrap();
        for (cutoff, quoted) in [(1e300, " 1e300 Hz"), (1e-300, " 1e-300 Hz")] {
            let resampler = Resampler::at(vec![0]).smooth(Smoothing::Cutoff(cutoff));
            let error = resampler.run(&recording, &mut Vec::new()).unwrap_err();
            assert!(error.to_string().contains(quoted), "{error}");
        }
    }
}
