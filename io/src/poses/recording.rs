//! Reads the poses of a recording.

use anyhow::{Context, Result};
use knotsmith::rotation::{Pose, Quaternion, Rotation, Vector3};

use super::columns::length_unit;
use super::format::{Columns, Format, KITTI_WIDTH, Source};
use super::stamp::Unit;
use super::times::{Entry, GivenUnit, StampReader};
use super::writer::Layout;
use crate::delimited::{Dialect, Remarks, Row, Table, quoted};

/// A quaternion whose length is further than this from 1 is more than badly rounded.
const LENGTH_TOLERANCE: f64 = 0.1;

/// What the user says about a recording.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted<'a> {
    pub dialect: Dialect,
    pub from: Option<Format>,
    pub columns: &'a [String],
    pub unit: Option<Unit>,
}

/// The rows of a pose file, in its order.
#[derive(Debug)]
pub struct Recording {
    /// The stamps of KITTI poses are zero.
    pub rows: Vec<(Entry, Pose)>,
    /// What its stamps were written in.
    pub unit: Unit,
    /// How to write a file like it.
    pub layout: Layout,
}

impl Recording {
    pub fn parse(text: &str, wanted: Wanted, remarks: &mut Remarks) -> Result<Self> {
        let table = Table::new(text, wanted.dialect)?;
        let source = Source::detect(&table, wanted.from, wanted.columns, remarks)?;
        table.note_skipped(remarks);
        let mut rows = Vec::new();
        let Source::Timed(format, columns, time) = source else {
            table.for_each(|row| {
                rows.push((
                    Entry {
                        stamp: 0,
                        line: row.line,
                    },
                    matrix_pose(row)?,
                ));
                Ok(())
            })?;
            table.note_unused(&Vec::from_iter(0..KITTI_WIDTH), remarks)?;
            let layout = Layout::of(Format::Kitti);
            return Ok(Self {
                rows,
                unit: Unit::S,
                layout,
            });
        };

        let usual = if format == Format::Euroc {
            Unit::Ns
        } else {
            Unit::S
        };
        // `rostopic echo -p` prints nanoseconds, also those of a simulation that starts at 0.
        let is_rostopic = table.title(columns[1]).starts_with("field.");
        let stamps = StampReader::new(
            &table,
            time,
            GivenUnit(wanted.unit, "--time-unit"),
            usual,
            || Ok(if is_rostopic { Unit::Ns } else { usual }),
            remarks,
        )?;
        let mut odd_length = None;
        table.for_each(|row| {
            let entry = stamps.read(row)?;
            let (pose, length) = quaternion_pose(row, columns)?;
            if (length - 1.0).abs() > LENGTH_TOLERANCE {
                odd_length.get_or_insert((row.line, length));
            }
            rows.push((entry, pose));
            Ok(())
        })?;
        if let Some((line, length)) = odd_length {
            remarks.warn(format_args!(
                "line {line}: the quaternion has the length {length:.3e}; it is normalised, but check the columns"
            ));
        }
        table.note_unused(
            &Vec::from_iter(columns.into_iter().chain(time.nanoseconds)),
            remarks,
        )?;
        let unit = length_unit(table.title(columns[1]));
        if !matches!(unit, "" | "m") {
            remarks.note(format_args!(
                "the positions stay in {}, whatever the format",
                quoted(unit)
            ));
        }
        let layout = match format {
            Format::Csv if time.nanoseconds.is_none() => Layout::like(&table, columns, stamps.unit),
            _ => Layout::of(format),
        };
        Ok(Self {
            rows,
            unit: stamps.unit,
            layout,
        })
    }
}

fn numbers<const N: usize>(row: &Row, columns: [usize; N]) -> Result<[f64; N]> {
    let mut values = [0.0; N];
    for (value, column) in values.iter_mut().zip(columns) {
        *value = row.coordinate(column)?;
    }
    Ok(values)
}

/// The pose, and the length that its quaternion had.
fn quaternion_pose(row: &Row, [_, columns @ ..]: Columns) -> Result<(Pose, f64)> {
    let [x, y, z, wxyz @ ..] = numbers(row, columns)?;
    let quaternion = Quaternion::from_wxyz(wxyz);
    let rotation =
        Rotation::from_quaternion(quaternion).with_context(|| format!("line {}", row.line))?;
    Ok((
        Pose::new(rotation, Vector3::new(x, y, z)),
        quaternion.norm(),
    ))
}

fn matrix_pose(row: &Row) -> Result<Pose> {
    let [a, b, c, x, d, e, f, y, g, h, i, z] = numbers(row, std::array::from_fn(|column| column))?;
    let rotation = Rotation::from_matrix([[a, b, c], [d, e, f], [g, h, i]])
        .with_context(|| format!("line {}, read as KITTI (--from overrides that)", row.line))?;
    Ok(Pose::new(rotation, Vector3::new(x, y, z)))
}

#[cfg(test)]
mod tests {
    use super::super::times;
    use super::*;
    use crate::delimited::mutations;

    const SEEDS: [&str; 6] = [
        "# timestamp tx ty tz qx qy qz qw\n1.5 1 2 3 0 0 0.6 0.8\n1.75e0 1 2 4 0 0 0 1\n",
        "#timestamp [ns], p_RS_R_x, p_RS_R_y, p_RS_R_z, q_RS_w, q_RS_x, q_RS_y, q_RS_z\n1403715531897142784,1,2,3,1,0,0,0\n",
        "1 0 0 5 0 1 0 6 0 0 1 7\n0 -1 0 5 1 0 0 6 0 0 1 8\n",
        "sec;nsec;x;y;z;qx;qy;qz;qw;frame\n7;5;0,5;0;0;0;0;0;1;\"map\"\n",
        "time_ms\n0,5\n1,5\n",
        "0.1, 0.2, 0.4",
    ];

    #[test]
    fn mutated_files_give_finite_poses_or_an_error() {
        let mut read = 0;
        for text in mutations(&SEEDS[..4], 1200) {
            if let Ok(Recording { rows, .. }) =
                Recording::parse(&text, Wanted::default(), &mut Remarks::default())
            {
                assert!(!rows.is_empty(), "{text:?}");
                assert!(rows.iter().all(|(_, pose)| pose.is_finite()), "{text:?}");
                read += 1;
            }
        }
        assert!((60..1100).contains(&read), "{read} were read");
    }

    #[test]
    fn mutated_files_give_increasing_times_or_an_error() {
        let (mut read, remarks) = (0, &mut Remarks::default());
        for text in mutations(&SEEDS, 1200) {
            if let Ok(mut entries) = times::parse(
                &text,
                Dialect::default(),
                GivenUnit(None, ""),
                None,
                remarks,
            ) {
                times::order(&mut entries, |entry| *entry, true, remarks).unwrap();
                assert!(!entries.is_empty(), "{text:?}");
                assert!(entries.is_sorted_by(|a, b| a.stamp < b.stamp), "{text:?}");
                read += 1;
            }
        }
        assert!((60..1100).contains(&read), "{read} were read");
    }
}
