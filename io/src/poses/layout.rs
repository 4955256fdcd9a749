//! Writes poses.

use std::io::Write;

use anyhow::Result;
use knotsmith::rotation::{Pose, PoseState};

use super::clock::Clock;
use super::columns::ROLES;
use super::format::{Columns, Format, W_FIRST, W_LAST};
use super::stamp::{Stamp, Unit, seconds};
use super::track::Run;
use crate::delimited::{Separator, Table};
use crate::output::RowWriter;

/// Stamps that are evaluated together.
const BLOCK: usize = 512;

const TUM_HEADER: &str = "# timestamp tx ty tz qx qy qz qw\n";
const EUROC_HEADER: &str = "#timestamp [ns],p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],q_RS_w [],q_RS_x [],q_RS_y [],q_RS_z []\n";

/// For each order, the linear derivative in the world frame and the angular one in the body's.
const DERIVATIVES: [[&str; 6]; 2] = [
    ["vx", "vy", "vz", "omega_x", "omega_y", "omega_z"],
    ["ax", "ay", "az", "alpha_x", "alpha_y", "alpha_z"],
];

/// How a file of poses is written.
#[derive(Clone, Debug)]
pub struct Layout {
    pub format: Format,
    separator: u8,
    unit: Unit,
    /// For each column, its index in [`ROLES`] and its title.
    columns: Vec<(usize, String)>,
    /// How many orders of derivatives follow.
    pub derivatives: usize,
}

impl Layout {
    pub fn of(format: Format) -> Self {
        let (separator, unit, columns) = match format {
            Format::Tum | Format::Kitti => (b' ', Unit::S, W_LAST),
            Format::Euroc => (b',', Unit::Ns, W_FIRST),
            Format::Csv => (b',', Unit::S, W_FIRST),
        };
        Self {
            format,
            separator,
            unit,
            columns: in_order(columns, |role| ROLES[role]),
            derivatives: 0,
        }
    }

    /// With the names, the order and the unit of time that `table` has.
    pub fn like(table: &Table, columns: Columns, unit: Unit) -> Self {
        let titles = columns.map(|column| table.title(column));
        if titles.contains(&"") {
            return Self::of(Format::Csv);
        }
        let spaced = table.separator == Separator::Space;
        Self {
            separator: if spaced { b' ' } else { b',' },
            unit,
            columns: in_order(columns, |role| titles[role]),
            ..Self::of(Format::Csv)
        }
    }

    /// Writes the poses of `runs` at the `total` stamps of `clock` that fall within them.
    pub fn write(
        &self,
        runs: &[Run],
        clock: &Clock,
        total: u64,
        out: &mut dyn Write,
    ) -> Result<()> {
        match self.format {
            Format::Tum => out.write_all(TUM_HEADER.as_bytes())?,
            Format::Euroc => out.write_all(EUROC_HEADER.as_bytes())?,
            Format::Kitti | Format::Csv => {}
        }
        let mut rows = RowWriter::new(out, self.separator, total);
        if self.format == Format::Csv {
            let derivatives = DERIVATIVES[..self.derivatives]
                .as_flattened()
                .iter()
                .copied();
            rows.header(
                self.columns
                    .iter()
                    .map(|(_, title)| title.as_str())
                    .chain(derivatives),
            )?;
        }
        let (mut poses, mut states) = (
            vec![Pose::IDENTITY; BLOCK],
            vec![PoseState::default(); BLOCK],
        );
        for run in runs {
            let (first, last) = run.span();
            let mut wanted = clock.between(first, last);
            let mut next = 0;
            while !wanted.is_empty() {
                let stamps: Vec<_> = wanted
                    .by_ref()
                    .take(BLOCK)
                    .map(|index| clock.stamp(index))
                    .collect();
                let times: Vec<_> = stamps.iter().map(|&stamp| seconds(first, stamp)).collect();
                if let Some(spline) = &run.spline {
                    spline.eval_into(&times, &mut poses[..times.len()])?;
                    if self.derivatives > 0 {
                        spline.states_into(&times, &mut states[..times.len()])?;
                    }
                }
                for ((&stamp, &pose), state) in stamps.iter().zip(&poses).zip(&states) {
                    next += run.entries[next..]
                        .iter()
                        .take_while(|entry| entry.stamp < stamp)
                        .count();
                    // A recorded pose comes back to the last bit.
                    let pose = if run.entries[next].stamp == stamp {
                        run.poses[next]
                    } else {
                        pose
                    };
                    self.write_pose(stamp, pose, &mut rows)?;
                    self.write_derivatives(run.spline.is_some().then_some(state), &mut rows)?;
                    rows.end_row()?;
                }
            }
        }
        rows.finish()
    }

    fn write_pose(&self, stamp: Stamp, pose: Pose, rows: &mut RowWriter) -> Result<()> {
        let [x, y, z] = pose.translation.to_array();
        if self.format == Format::Kitti {
            for ([a, b, c], shift) in pose.rotation.to_matrix().into_iter().zip([x, y, z]) {
                rows.numbers(&[a, b, c, shift])?;
            }
            return Ok(());
        }
        let [qw, qx, qy, qz] = pose.rotation.to_quaternion().to_wxyz();
        let values = [x, y, z, qw, qx, qy, qz];
        for &(role, _) in &self.columns {
            match role {
                0 => rows.cell(|cell| self.unit.write(stamp, cell)),
                _ => rows.numbers(&[values[role - 1]])?,
            }
        }
        Ok(())
    }

    /// A lone pose has no `state`, and gets empty cells.
    fn write_derivatives(&self, state: Option<&PoseState>, rows: &mut RowWriter) -> Result<()> {
        let Some(state) = state else {
            (0..6 * self.derivatives).for_each(|_| rows.cell(|_| ()));
            return Ok(());
        };
        let vectors = [
            state.velocity,
            state.angular.rate,
            state.acceleration,
            state.angular.acceleration,
        ];
        let wanted = &vectors[..2 * self.derivatives];
        wanted
            .iter()
            .try_for_each(|vector| rows.numbers(&vector.to_array()))
    }
}

fn in_order<'a>(columns: Columns, title: impl Fn(usize) -> &'a str) -> Vec<(usize, String)> {
    let mut roles = W_FIRST;
    roles.sort_by_key(|&role| columns[role]);
    roles.map(|role| (role, title(role).to_owned())).into()
}

/// Writes the stamps that [`Layout::write`] would, one a line, in seconds.
pub fn write_times(runs: &[Run], clock: &Clock, total: u64, out: &mut dyn Write) -> Result<()> {
    let mut rows = RowWriter::new(out, b' ', total);
    for (first, last) in runs.iter().map(Run::span) {
        for index in clock.between(first, last) {
            rows.cell(|cell| Unit::S.write(clock.stamp(index), cell));
            rows.end_row()?;
        }
    }
    rows.finish()
}
