//! Reads the poses of a recording.

use std::path::{Path, PathBuf};

use knotsmith::rotation::{Pose, Rotation};

use super::columns::length_unit;
use super::detect::detect;
use super::fields::X;
use super::formats::{Format, kitti};
use super::list::{self, Target};
use super::times::{self, Entry, GivenUnit, StampReader};
use super::{Layout, ReadOptions};
use crate::message::{quoted, some_lines};
use crate::remarks::{Listener, Remarks};
use crate::table::Table;
use crate::time::{Stamp, Unit};
use crate::{Input, Result, Setting};

/// A quaternion whose length is further than this from 1 is more than badly rounded.
const LENGTH_TOLERANCE: f64 = 0.1;

/// A step that the median one holds more often than this is suspect.
const SHORT_STEPS: u64 = 100;

/// At least one pose, at increasing stamps. Each quaternion has the sign nearer the one before.
#[derive(Clone, Debug)]
pub struct Recording {
    pub(crate) name: String,
    pub(crate) stamps: Vec<Stamp>,
    pub(crate) lines: Vec<usize>,
    pub(crate) poses: Vec<Pose>,
    /// What its stamps were written in.
    unit: Unit,
    layout: Layout,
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
        let (mut rows, unit, layout) =
            input.parse(listener, |text, remarks| parse(text, options, remarks))?;
        let times = match unit {
            None => Some(stamp_rows(&mut rows, &input, options, listener)?),
            Some(_) if options.times.is_none() => None,
            Some(_) => bail!("{name} has its own stamps; " [Times] " is for KITTI poses, and "
                [At] " gives new stamps"),
        };
        let stamped = times.as_ref().unwrap_or(&input).name();
        Remarks::about(&stamped, listener, |remarks| {
            times::order(&mut rows, |row| row.0, options.sort, remarks)?;
            let mut recording = Self {
                name,
                stamps: rows.iter().map(|row| row.0.stamp).collect(),
                lines: rows.iter().map(|row| row.0.line).collect(),
                poses: rows.into_iter().map(|row| row.1).collect(),
                unit: unit.unwrap_or(Unit::S),
                layout,
                times_file: match times {
                    Some(Input::File(path)) => Some(path),
                    _ => None,
                },
            };
            recording.poses.shrink_to_fit();
            recording.align_signs();
            recording.note_short_steps(remarks);
            Ok(recording)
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
        let unit = GivenUnit(options.at_unit, Setting::AtUnit);
        let target = Some(Target(self.unit, self.span()));
        input.into().parse(listener, |text, remarks| {
            let mut entries = list::parse(text, options.dialect, unit, target, remarks)?;
            times::order(&mut entries, |entry| *entry, options.sort, remarks)?;
            Ok(entries.iter().map(|entry| entry.stamp).collect())
        })
    }

    /// The stamp of each pose.
    pub fn stamps(&self) -> &[Stamp] {
        &self.stamps
    }

    /// The poses: each takes the body's coordinates to the world's.
    pub fn poses(&self) -> &[Pose] {
        &self.poses
    }

    /// The first and the last stamp.
    pub fn span(&self) -> (Stamp, Stamp) {
        (self.stamps[0], self.stamps[self.stamps.len() - 1])
    }

    /// How to write a file like the one that was read.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The second file that the stamps came from, if any.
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

    /// Warns of stamps that all but repeat. The curve carries such a step's speed into its
    /// neighbours, which magnifies any noise by the ratio of their lengths.
    fn note_short_steps(&self, remarks: &mut Remarks) {
        let least = self.two_steps() / 2 / SHORT_STEPS;
        let ends = self.steps().zip(&self.lines[1..]);
        let lines = Vec::from_iter(ends.filter_map(|(step, &line)| (step < least).then_some(line)));
        if !lines.is_empty() {
            remarks.warn(
                message!("a step under 1/{SHORT_STEPS} of the median ends at "
                {some_lines(&lines)} "; the curve may swing widely there"),
            );
        }
    }
}

type Rows = Vec<(Entry, Pose)>;

/// The rows in the file's order, the unit of their stamps if they have any, and their layout.
fn parse(
    text: &str,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<(Rows, Option<Unit>, Layout)> {
    let table = Table::new(text, options.dialect)?;
    let (format, source) = detect(&table, options, remarks)?;
    table.note_skipped(remarks);
    let x = source.column(X).map_or("", |x| table.title(x));
    let (given, usual) = (
        GivenUnit(options.time_unit, Setting::TimeUnit),
        format.spec().unit,
    );
    // `rostopic echo -p` prints nanoseconds, also those of a simulation that starts at 0.
    let guess = || {
        Ok(if x.starts_with("field.") {
            Unit::Ns
        } else {
            usual
        })
    };
    let reader = |time| StampReader::new(&table, time, given, usual, guess, remarks);
    let stamps = source.time.map(reader).transpose()?;

    let (mut rows, mut odd_length) = (Vec::new(), None);
    table.for_each(remarks, |row| {
        let line = row.line;
        let entry = stamps.map_or(Ok(Entry { stamp: 0, line }), |stamps| stamps.read(row))?;
        let (pose, length) = source.pose(row)?;
        if (length - 1.0).abs() > LENGTH_TOLERANCE {
            odd_length.get_or_insert((line, length));
        }
        rows.push((entry, pose));
        Ok(())
    })?;
    if let Some((line, length)) = odd_length {
        remarks.warn(
            message!((line) ": the quaternion has the length {length:.3e}; it is \
            normalised, but check the columns"),
        );
    }
    let split = source.time.and_then(|time| time.nanoseconds);
    let used = source.fields.iter().map(|&(column, _)| column).chain(split);
    table.note_unused(&Vec::from_iter(used), remarks)?;
    if stamps.is_some() && !matches!(length_unit(x), "" | "m") {
        remarks.note(
            message!("the positions stay in " {quoted(length_unit(x))} ", whatever the format"),
        );
    }
    let layout = match (format, stamps, split) {
        (Format::Csv, Some(stamps), None) => Layout::like(&table, &source, stamps.unit),
        _ => Layout::of(format),
    };
    Ok((rows, stamps.map(|stamps| stamps.unit), layout))
}

/// Gives the `rows` of `poses` their stamps from a second file, and returns that.
fn stamp_rows(
    rows: &mut Rows,
    poses: &Input,
    options: &ReadOptions,
    listener: &mut dyn Listener,
) -> Result<Input> {
    let (name, mut times) = (poses.name(), options.times.clone());
    if let (None, Input::File(path)) = (&times, poses)
        && let Some(found) = kitti::times_beside(path).map(Input::File)
    {
        let note =
            message!("the times are read from " {found.name()} "; " [Times] " overrides that");
        Remarks::new(listener).note(note);
        times = Some(found);
    }
    let Some(times) = times else {
        bail!("{name}: KITTI poses have no stamps; name their file of times with "[Times]);
    };
    let unit = GivenUnit(options.time_unit, Setting::TimeUnit);
    let entries = times.parse(listener, |text, remarks| {
        list::parse(text, options.dialect, unit, None, remarks)
    })?;
    let (poses, count) = (rows.len(), entries.len());
    ensure!(poses == count, "{name} has {poses} poses, but " {times.name()} " has {count} times");
    (rows.iter_mut().zip(entries)).for_each(|(row, entry)| row.0 = entry);
    Ok(times)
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
            if let Ok((rows, ..)) =
                input.parse(remarks, |text, remarks| parse(text, &options, remarks))
            {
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
