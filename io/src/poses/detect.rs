//! The formats of pose files, and how one is recognised.

use anyhow::{Context, Result, bail, ensure};

use super::columns::{self, ROLES, TimeColumn};
use super::stamp::Unit;
use super::times::whole_step;
use crate::delimited::{Remarks, Row, Separator, Table, name_and_unit};

/// A format of pose files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// t x y z qx qy qz qw, in seconds
    Tum,
    /// t,x,y,z,qw,qx,qy,qz, in nanoseconds
    Euroc,
    /// The 3×4 matrix [R|t] by rows, with the times in a second file
    Kitti,
    /// Named columns
    Csv,
}

/// The column of each of the [`ROLES`].
pub type Columns = [usize; 8];

pub const W_FIRST: Columns = [0, 1, 2, 3, 4, 5, 6, 7];
pub const W_LAST: Columns = [0, 1, 2, 3, 7, 4, 5, 6];

pub const KITTI_WIDTH: usize = 12;
const EUROC_WIDTH: usize = 17;

/// Where a table keeps its poses.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    Matrices,
    Timed(Format, Columns, TimeColumn),
}

impl Source {
    /// By what the user says, or else the header, or else the shape of the rows.
    pub fn detect(
        table: &Table,
        from: Option<Format>,
        keys: &[String],
        remarks: &mut Remarks,
    ) -> Result<Self> {
        let timed =
            |format, columns: Columns| Self::Timed(format, columns, TimeColumn::at(columns[0]));
        let width = table.numeric_columns().last().map_or(0, |last| last + 1);
        if !keys.is_empty() {
            let found = keys
                .iter()
                .map(|key| table.find(key))
                .collect::<Result<Vec<_>>>()?;
            let columns = Columns::try_from(found)
                .ok()
                .filter(|all| (1..8).all(|i| !all[..i].contains(&all[i])));
            let columns = columns.with_context(|| {
                format!("--columns takes 8 different columns: {}", ROLES.join(","))
            })?;
            return Ok(timed(Format::Csv, columns));
        }
        let format = match from {
            Some(format @ (Format::Tum | Format::Euroc | Format::Kitti)) => format,
            _ => match Self::named(table, from.is_none(), width, remarks)? {
                Some(source) => return Ok(source),
                None => match Self::echoed(table, remarks)? {
                    Some(source) => return Ok(source),
                    None => by_shape(table, width, remarks)?,
                },
            },
        };
        let line = first_line(table)?;
        if format == Format::Kitti {
            ensure!(
                width == KITTI_WIDTH,
                "line {line}: found {width} fields, expected {KITTI_WIDTH}"
            );
            return Ok(Self::Matrices);
        }
        ensure!(width >= 8, "line {line}: found {width} fields, expected 8");
        Ok(timed(
            format,
            if format == Format::Tum {
                W_LAST
            } else {
                W_FIRST
            },
        ))
    }

    /// As `ros2 topic echo --csv` prints a pose or odometry: seconds, nanoseconds, one or two
    /// frames, and then the pose with w last.
    fn echoed(table: &Table, remarks: &mut Remarks) -> Result<Option<Self>> {
        let x = match table.numeric[..] {
            [true, true, false, false, ..] => 4,
            [true, true, false, ..] => 3,
            _ => return Ok(None),
        };
        let is_whole = |row: &Row| (0..2).all(|column| row.cell(column).parse::<u32>().is_ok());
        if table.numeric.get(x..x + 7) != Some(&[true; 7])
            || !table.rows().next()?.is_some_and(is_whole)
        {
            return Ok(None);
        }
        remarks.note("read as ROS 2 prints poses: sec,nanosec,frame,x,y,z,qx,qy,qz,qw");
        let time = TimeColumn {
            column: 0,
            nanoseconds: Some(1),
        };
        let columns = W_LAST.map(|column| if column == 0 { 0 } else { x - 1 + column });
        Ok(Some(Self::Timed(Format::Csv, columns, time)))
    }

    /// By the header. `None` if there is none to speak of, and `may_guess`.
    fn named(
        table: &Table,
        may_guess: bool,
        width: usize,
        remarks: &mut Remarks,
    ) -> Result<Option<Self>> {
        let Some(header) = &table.header else {
            ensure!(
                may_guess,
                "it has no header; number its columns with --columns"
            );
            return Ok(None);
        };
        let found = columns::by_name(table, remarks)?;
        let time = TimeColumn::find(table).or(found[0].map(TimeColumn::at));
        let Some(time) = time.filter(|_| !found.contains(&None)) else {
            // Prose, or names that do not speak against the usual order.
            let agrees = |role: usize| found[role].is_none_or(|column| column == W_LAST[role]);
            let w_is_fifth = name_and_unit(header.title(4)).0.ends_with(['w', 'W', '0']);
            let has_angles = header
                .titles
                .iter()
                .any(|title| title.to_lowercase().contains("yaw"));
            let is_numbering = header.title(0) == "0";
            let is_harmless = (header.is_comment || is_numbering)
                && (0..8).all(agrees)
                && !w_is_fifth
                && !has_angles;
            if may_guess && (is_harmless || (width == KITTI_WIDTH && found[0].is_none())) {
                return Ok(None);
            }
            let missing = ROLES
                .iter()
                .zip(found)
                .filter(|(_, column)| column.is_none());
            bail!(
                "line {}: the header names no column for {}; give them with --columns, in the order {}",
                header.line,
                Vec::from_iter(missing.map(|(role, _)| *role)).join(", "),
                ROLES.join(",")
            );
        };
        let columns = found.map(Option::unwrap_or_default);
        let in_ns = time.stated_unit(table).or(unix_unit(table)?) == Some(Unit::Ns);
        let has_euroc_names = header
            .title(columns[1])
            .to_lowercase()
            .starts_with("p_rs_r");
        // The order matters, and not what stands between.
        let format = match columns.map(|column| columns.iter().filter(|&&c| c < column).count()) {
            _ if !may_guess => Format::Csv,
            _ if has_euroc_names => Format::Euroc,
            W_FIRST if header.is_comment && in_ns && !table.separator.is_blank() => Format::Euroc,
            W_LAST if table.separator == Separator::Space => Format::Tum,
            W_LAST if header.is_comment && table.separator.is_blank() => Format::Tum,
            _ => Format::Csv,
        };
        Ok(Some(Self::Timed(format, columns, time)))
    }
}

fn by_shape(table: &Table, width: usize, remarks: &mut Remarks) -> Result<Format> {
    let in_ns = unix_unit(table)? == Some(Unit::Ns);
    match (width, table.separator.is_blank()) {
        (KITTI_WIDTH, _) if !in_ns => Ok(Format::Kitti),
        (8, true) => Ok(Format::Tum),
        (8.., false) | (EUROC_WIDTH, true) if in_ns => Ok(Format::Euroc),
        (EUROC_WIDTH, false) => Ok(Format::Euroc),
        // A million seconds between poses are surely nanoseconds.
        (8, false) if whole_step(table, 0)? >= Some(1e6) => {
            remarks.warn("with no header, it is read as EuRoC: t x y z qw qx qy qz, in nanoseconds; --from tum puts w last");
            Ok(Format::Euroc)
        }
        (8, false) => {
            remarks.warn(
                "with no header, it is read as TUM: t x y z qx qy qz qw; --from euroc puts w first",
            );
            Ok(Format::Tum)
        }
        (8.., _) => bail!(
            "line {}: found {width} fields, where TUM has 8, KITTI 12 and EuRoC 17; say where the pose is \
             with --from tum (t x y z qx qy qz qw), --from euroc (t x y z qw qx qy qz) or --columns",
            first_line(table)?
        ),
        _ => bail!(
            "line {}: expected 8 fields (TUM), 8 or more (EuRoC) or 12 (KITTI), found {width}",
            first_line(table)?
        ),
    }
}

fn first_line(table: &Table) -> Result<usize> {
    Ok(table.rows().next()?.map_or(0, |row| row.line))
}

/// The unit in which the first cell is a Unix time, if not seconds.
fn unix_unit(table: &Table) -> Result<Option<Unit>> {
    let first = table.rows().next()?.and_then(|row| row.number(0).ok());
    Ok(first.and_then(Unit::of_unix_time))
}
