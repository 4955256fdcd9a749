//! Reads the poses of a recording.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use knotsmith::rotation::{Pose, Rotation, Vector3};

use super::fields::Half;
use super::formats::{Format, foreign, kitti};
use super::rows::{self, Contents};
use super::times::{self, Clues};
use super::{Layout, ReadOptions, flaws, list};
use crate::remarks::{Listener, Remarks};
use crate::time::{Stamp, TimeUnit};
use crate::{Input, Result, Setting};

/// At least one pose, at increasing stamps. Each quaternion has the sign nearer the one before.
#[derive(Clone, Debug)]
pub struct Recording {
    pub(crate) name: String,
    pub(crate) stamps: Vec<Stamp>,
    pub(crate) lines: Vec<usize>,
    pub(crate) poses: Vec<Pose>,
    /// What its stamps were written in.
    unit: TimeUnit,
    layout: Option<Layout>,
    lacks: Option<Half>,
    times_file: Option<PathBuf>,
}

impl Recording {
    /// Reads a pose file in any known layout and encoding.
    ///
    /// # Errors
    /// If it cannot be read, its layout is unknown or ambiguous, or a row is bad.
    pub fn read(
        input: impl Into<Input>,
        options: &ReadOptions,
        listener: &mut dyn Listener,
    ) -> Result<Self> {
        let input = input.into();
        let name = input.name();
        let mut contents = parse(&input, listener, |text, remarks| {
            rows::parse(text, options, remarks)
        })?;
        let own_lines = (contents.unit.is_none())
            .then(|| Vec::from_iter(contents.rows.iter().map(|row| row.0.line)));
        let times = match contents.unit {
            None => stamp_rows(&mut contents, &input, options, listener)?,
            Some(_) if options.times.is_none() => None,
            Some(_) => bail!("{name} has its own stamps; " [Times] " is for KITTI poses, and "
                [At] " gives new stamps"),
        };
        let mut rows = contents.rows;
        // Rows that a second file stamps have its lines until their stamps are checked. Of those
        // that share a stamp, the first is kept.
        let mut line_at = BTreeMap::new();
        for (row, line) in rows.iter().zip(own_lines.into_iter().flatten()) {
            line_at.entry(row.0.stamp).or_insert(line);
        }
        let stamped = times.as_ref().unwrap_or(&input).name();
        let mut recording = Remarks::about(&stamped, listener, |remarks| {
            times::order(&mut rows, |row| row.0, options.sort, remarks)?;
            let mut recording = Self {
                name: name.clone(),
                stamps: rows.iter().map(|row| row.0.stamp).collect(),
                lines: rows.iter().map(|row| row.0.line).collect(),
                poses: rows.into_iter().map(|row| row.1).collect(),
                unit: contents.unit.unwrap_or(TimeUnit::S),
                layout: contents.layout,
                lacks: contents.lacks,
                times_file: match times {
                    Some(Input::File(path)) => Some(path),
                    _ => None,
                },
            };
            recording.poses.shrink_to_fit();
            recording.align_signs();
            let median = recording.two_steps() / 2;
            flaws::note_short_steps(recording.steps(), median, &recording.lines, remarks);
            Ok(recording)
        })?;
        if !line_at.is_empty() {
            recording.lines = line_at.into_values().collect();
        }
        Remarks::about(&name, listener, |remarks| {
            flaws::note_flips(&recording.poses, &recording.lines, remarks);
            Ok(recording)
        })
    }

    /// The recording of `poses` at their `stamps`. Messages count them as lines, from 1.
    ///
    /// # Errors
    /// If they differ in number or there are none, the stamps do not increase, or a pose is not finite.
    pub fn new(stamps: Vec<Stamp>, poses: Vec<Pose>) -> Result<Self> {
        let (count, found) = (stamps.len(), poses.len());
        ensure!(
            count == found && count > 0,
            "a recording needs one pose or more, each with a stamp; found {found} poses and {count} stamps"
        );
        for at in 0..count {
            ensure!(poses[at].is_finite(), (at + 1) ": the pose is not finite");
            ensure!(at == 0 || stamps[at - 1] < stamps[at], (at + 1) ": the stamp is not later than the one before");
        }
        let mut recording = Self {
            name: "<poses>".to_owned(),
            stamps,
            lines: (1..=count).collect(),
            poses,
            unit: TimeUnit::Ns,
            layout: Some(Layout::of(Format::Csv, None)?),
            lacks: None,
            times_file: None,
        };
        recording.align_signs();
        Ok(recording)
    }

    /// [`new`](Self::new) from the two halves of the poses, of which one may be missing.
    ///
    /// # Errors
    /// Those of `new`; and if both are missing.
    pub fn from_parts(
        stamps: Vec<Stamp>,
        positions: Option<&[Vector3]>,
        orientations: Option<&[Rotation]>,
    ) -> Result<Self> {
        let lacks = match (positions, orientations) {
            (None, None) => bail!("a recording needs positions, orientations or both"),
            (None, _) => Some(Half::Position),
            (_, None) => Some(Half::Orientation),
            _ => None,
        };
        let count = stamps.len();
        for (found, name) in [
            (positions.map(<[_]>::len), "positions"),
            (orientations.map(<[_]>::len), "orientations"),
        ] {
            let found = found.unwrap_or(count);
            ensure!(found == count, "found {found} {name} and {count} stamps");
        }
        let pose = |at: usize| {
            let rotation = orientations.map_or(Rotation::IDENTITY, |all| all[at]);
            Pose::new(rotation, positions.map_or(Vector3::ZERO, |all| all[at]))
        };
        Ok(Self {
            layout: Some(Layout::of(Format::Csv, lacks)?),
            lacks,
            ..Self::new(stamps, (0..count).map(pose).collect())?
        })
    }

    /// Reads the increasing stamps at which to resample this recording, from a list or any table.
    ///
    /// # Errors
    /// If the input cannot be read or holds no times, or they go back and may not be sorted.
    pub fn read_stamps(
        &self,
        input: impl Into<Input>,
        options: &ReadOptions,
        listener: &mut dyn Listener,
    ) -> Result<Vec<Stamp>> {
        let clues = Clues {
            given: options.at_unit,
            option: Setting::AtUnit,
            target: Some((self.unit, self.span())),
            ..Clues::of_recording(options)
        };
        parse(&input.into(), listener, |text, remarks| {
            let mut entries = list::parse(text, options, clues, remarks)?;
            times::order(&mut entries, |entry| *entry, options.sort, remarks)?;
            Ok(entries.iter().map(|entry| entry.stamp).collect())
        })
    }

    /// The stamp of each pose.
    pub fn stamps(&self) -> &[Stamp] {
        &self.stamps
    }

    /// The poses: each takes the body's coordinates to the world's. A half that the file lacks is
    /// the identity's.
    pub fn poses(&self) -> &[Pose] {
        &self.poses
    }

    /// The first and the last stamp.
    #[doc(hidden)]
    pub fn span(&self) -> (Stamp, Stamp) {
        (self.stamps[0], self.stamps[self.stamps.len() - 1])
    }

    /// Whether the file gives positions.
    pub fn has_positions(&self) -> bool {
        self.lacks != Some(Half::Position)
    }

    /// Whether the file gives orientations.
    pub fn has_orientations(&self) -> bool {
        self.lacks != Some(Half::Orientation)
    }

    /// How to write a file like the one that was read.
    ///
    /// # Errors
    /// If that has angles, which are not written.
    pub fn layout(&self) -> Result<Layout> {
        let refusal = || {
            message!({&*self.name} " has no column for qw, qx, qy, qz, and angles are read but \
            not written; choose a format, such as " [OutputFormat "csv"])
            .into()
        };
        self.layout.clone().ok_or_else(refusal)
    }

    /// How to write these poses in a `format`.
    ///
    /// # Errors
    /// If the format needs a position or an orientation that the file lacks. CSV needs neither.
    pub fn layout_in(&self, format: Format) -> Result<Layout> {
        Layout::of(format, self.lacks)
    }

    /// How to write what an IMU on the body reads, as EuRoC does: the stamp in nanoseconds, the body
    /// rate, and Rᵀ(a − g). The world's `gravity` g is usually [`Layout::GRAVITY`].
    ///
    /// # Errors
    /// If the file lacks positions or orientations, or `gravity` is not finite.
    pub fn imu_layout(&self, gravity: Vector3) -> Result<Layout> {
        Layout::of_imu(gravity, self.lacks)
    }

    /// The second file that the stamps came from, if any.
    #[doc(hidden)]
    pub fn times_file(&self) -> Option<&Path> {
        self.times_file.as_deref()
    }

    /// The nanoseconds from each pose to the next.
    fn steps(&self) -> impl Iterator<Item = u64> {
        self.stamps.windows(2).map(|pair| pair[1].abs_diff(pair[0]))
    }

    /// Twice the median step, which is a whole number of nanoseconds.
    pub(crate) fn two_steps(&self) -> u64 {
        let mut steps: Vec<_> = self.steps().collect();
        let Some(last) = steps.len().checked_sub(1) else {
            return 0;
        };
        let middles = [last / 2, last.div_ceil(2)].map(|i| *steps.select_nth_unstable(i).1);
        middles[0].saturating_add(middles[1])
    }

    fn align_signs(&mut self) {
        for index in 1..self.poses.len() {
            let [before, this] = [index - 1, index].map(|i| self.poses[i].rotation.to_quaternion());
            if before.dot(this) < 0.0
                && let Ok(flipped) = Rotation::from_quaternion(-this)
            {
                self.poses[index].rotation = flipped;
            }
        }
    }
}

/// Gives the text of `input` to `read`, unless it is a file of a kind that is known and not read.
fn parse<T>(
    input: &Input,
    listener: &mut dyn Listener,
    read: impl FnOnce(&str, &mut Remarks) -> Result<T>,
) -> Result<T> {
    if let Input::File(path) = input
        && let Some(reason) = foreign::by_path(path)
    {
        return Remarks::about(&input.name(), listener, |_| bail!({ reason }));
    }
    input.parse(listener, foreign::by_start, read)
}

/// Stamps the rows of `poses` by the rate of frames, or from a second file, which it returns.
fn stamp_rows(
    contents: &mut Contents,
    poses: &Input,
    options: &ReadOptions,
    listener: &mut dyn Listener,
) -> Result<Option<Input>> {
    let (name, mut times) = (poses.name(), options.times.clone());
    if let (None, Some(rate)) = (&times, options.fps) {
        for (entry, _) in &mut contents.rows {
            entry.stamp = rate
                .stamp(entry.stamp)
                .ok_or_else(|| message!([Fps] " gives stamps out of range"))?;
        }
        return Ok(None);
    }
    if let (None, Input::File(path)) = (&times, poses)
        && let Some(found) = kitti::times_beside(path).map(Input::File)
    {
        let note =
            message!("the times are read from " {found.name()} "; " [Times] " overrides that");
        Remarks::new(listener).note(note);
        times = Some(found);
    }
    let Some(times) = times else {
        bail!("{name}: KITTI poses have no stamps; name their file of times with " [Times]
            ", or give their rate with " [Fps]);
    };
    let clues = Clues::of_recording(options);
    let entries = parse(&times, listener, |text, remarks| {
        list::parse(text, options, clues, remarks)
    })?;
    let (poses, count) = (contents.count, entries.len());
    ensure!(poses == count, "{name} has {poses} poses, but " {times.name()} " has {count} times");
    for (entry, _) in &mut contents.rows {
        *entry = entries[entry.stamp as usize];
    }
    Ok(Some(times))
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::table::mutations;

    const SEEDS: [&str; 6] = [
        "# timestamp tx ty tz qx qy qz qw\n1.5 1 2 3 0 0 0.6 0.8\n1.75e0 1 2 4 0 0 0 1\n",
        "#timestamp [ns], p_RS_R_x, p_RS_R_y, p_RS_R_z, q_RS_w, q_RS_x, q_RS_y, q_RS_z\n1403715531897142784,1,2,3,1,0,0,0\n",
        "1 0 0 5 0 1 0 6 0 0 1 7\n0 -1 0 5 1 0 0 6 0 0 1 8\n",
        "sec;nsec;x;y;z;qx;qy;qz;qw;frame\n7;5;0,5;0;0;0;0;0;1;\"map\"\n",
        "time_ms\n0,5\n1,5\n",
        "0.1, 0.2, 0.4",
    ];

    #[test]
    fn mutated_files_give_finite_poses_and_increasing_times_or_an_error() {
        let bytes = |text: &str| Input::Bytes(text.into());
        let options = ReadOptions {
            sort: true,
            ..ReadOptions::default()
        };
        let remarks = &mut Vec::new();
        let target = Recording::read(bytes(SEEDS[0]), &options, remarks).unwrap();
        let (mut recordings, mut lists) = (0, 0);
        for text in mutations(&SEEDS, 1500) {
            let input = bytes(&text);
            if let Ok(Contents { rows, .. }) = parse(&input, remarks, |text, remarks| {
                rows::parse(text, &options, remarks)
            }) {
                assert!(!rows.is_empty(), "{text:?}");
                assert!(rows.iter().all(|(_, pose)| pose.is_finite()), "{text:?}");
                recordings += 1;
            }
            if let Ok(stamps) = target.read_stamps(input, &options, remarks) {
                assert!(!stamps.is_empty(), "{text:?}");
                assert!(stamps.is_sorted_by(|a, b| a < b), "{text:?}");
                lists += 1;
            }
        }
        assert!((60..1100).contains(&recordings), "{recordings} were read");
        assert!((60..1400).contains(&lists), "{lists} were read");
    }
}
