//! How poses are written.

use std::io::Write;

use knotsmith::rotation::{Pose, PoseState, Vector3};

use super::columns::ROLES;
use super::fields::{Field, Half, Source, T, W_FIRST};
use super::formats::Format;
use crate::message::plural;
use crate::remarks::Remarks;
use crate::table::{RowWriter, Separator, Table};
use crate::time::{Stamp, TimeUnit};
use crate::{Listener, Result};

/// For each order, the linear derivative in the world frame and the angular one in the body's.
const DERIVATIVES: [[&str; 6]; 2] = [
    ["vx", "vy", "vz", "omega_x", "omega_y", "omega_z"],
    ["ax", "ay", "az", "alpha_x", "alpha_y", "alpha_z"],
];

/// The header of EuRoC's `imu0/data.csv`.
const IMU_HEADER: &str = "#timestamp [ns],w_RS_S_x [rad s^-1],w_RS_S_y [rad s^-1],w_RS_S_z [rad s^-1],\
    a_RS_S_x [m s^-2],a_RS_S_y [m s^-2],a_RS_S_z [m s^-2]\n";

/// How a file of poses is written: a format and, for CSV, the columns and the unit of time.
#[derive(Clone, Debug)]
pub struct Layout {
    format: Format,
    separator: Separator,
    unit: TimeUnit,
    fields: Vec<Field>,
    /// Only CSV writes them.
    titles: Vec<String>,
    lacks: Option<Half>,
}

impl Layout {
    /// The usual layout of a format, for poses that lack a half or none. Only CSV can leave one out.
    pub(super) fn of(format: Format, lacks: Option<Half>) -> Result<Self> {
        if let Some(half) = lacks.filter(|_| format != Format::Csv) {
            let half = format!("{half:?}").to_lowercase();
            bail!("the recording has no {half}, which this format needs; " [OutputFormat "csv"] " leaves it out");
        }
        let spec = format.spec();
        let fields = Vec::from_iter(
            spec.fields
                .iter()
                .copied()
                .filter(|field| lacks.is_none() || field.half() != lacks),
        );
        let role = |field: &Field| W_FIRST.iter().position(|known| known == field);
        Ok(Self {
            format,
            separator: spec.separator,
            unit: spec.unit,
            titles: fields
                .iter()
                .filter_map(role)
                .map(|role| ROLES[role].to_owned())
                .collect(),
            fields,
            lacks,
        })
    }

    /// Gravity on Earth, in m/s², in a world whose z axis points up.
    pub const GRAVITY: Vector3 = Vector3::new(0.0, 0.0, -9.81);

    /// EuRoC's layout of IMU readings, under this `gravity`.
    pub(super) fn of_imu(gravity: Vector3, lacks: Option<Half>) -> Result<Self> {
        ensure!(gravity.is_finite(), [Gravity] " must be finite");
        ensure!(lacks.is_none(), "IMU readings need both positions and orientations; "
            [OutputFormat "csv"] " with " [Derivatives] " gives the rates of either");
        let readings = [3, 4, 5].map(Field::Derivative).into_iter();
        let readings = readings.chain([0, 1, 2].map(|axis| Field::Force(axis, gravity)));
        let fields = [T].into_iter().chain(readings).collect();
        Ok(Self {
            fields,
            ..Self::of(Format::Euroc, None)?
        })
    }

    fn is_imu(&self) -> bool {
        matches!(self.fields.last(), Some(Field::Force(..)))
    }

    pub(crate) fn has_derivatives(&self) -> bool {
        (self.fields.iter()).any(|field| matches!(field, Field::Derivative(_)))
    }

    /// Whether it has the linear acceleration, and the angular one.
    pub(crate) fn has_accelerations(&self) -> [bool; 2] {
        let [linear, angular] = [6, 9].map(|at| self.fields.contains(&Field::Derivative(at)));
        [linear || self.is_imu(), angular]
    }

    /// Whether its rows have stamps. KITTI's need a second file.
    pub fn has_stamps(&self) -> bool {
        self.fields.contains(&T)
    }

    /// With columns for the velocities (order 1) and the accelerations too (order 2).
    ///
    /// # Errors
    /// If the order is above 2, or above 0 in another format than CSV.
    pub fn with_derivatives(mut self, order: usize) -> Result<Self> {
        ensure!(
            order <= 2,
            "derivatives are written up to order 2, not {order}"
        );
        ensure!(order == 0 || self.format == Format::Csv,
            "only CSV has columns for " [Derivatives] "; add " [OutputFormat "csv"]);
        for (index, &title) in DERIVATIVES[..order].as_flattened().iter().enumerate() {
            let field = Field::Derivative(index);
            if !self.fields.contains(&field) && field.half() != self.lacks {
                self.fields.push(field);
                self.titles.push(title.to_owned());
            }
        }
        Ok(self)
    }

    /// The layout that `table` has, as far as that is written; angles are not. CSV keeps its names,
    /// its order and the `unit` of its stamps, unless those are frames, dates or in two columns.
    pub(super) fn like(
        table: &Table,
        format: Format,
        source: &Source,
        unit: Option<TimeUnit>,
    ) -> Option<Self> {
        let titled = |(column, field): (usize, Field)| (field, table.title(column).to_owned());
        let (fields, titles): (Vec<_>, Vec<_>) = source.all().into_iter().map(titled).unzip();
        if fields.iter().any(|field| matches!(field, Field::Angle(..))) {
            return None;
        }
        let mut layout = Self::of(format, source.lacks()).ok()?;
        let unit = unit.filter(|_| source.time.is_some_and(|time| time.fraction.is_none()));
        match (format, unit) {
            (Format::Csv, Some(unit)) if !titles.contains(&String::new()) => {
                (layout.unit, layout.fields, layout.titles) = (unit, fields, titles);
                if table.separator == Separator::Space {
                    layout.separator = Separator::Space;
                }
            }
            (Format::Kitti, _) if source.is_guess && fields.len() > layout.fields.len() => {
                (layout.unit, layout.fields) = (unit.unwrap_or(TimeUnit::S), fields);
                if !table.separator.is_blank() {
                    layout.separator = Separator::Comma;
                }
            }
            _ => {}
        }
        Some(layout)
    }

    /// Writes `total` poses. `states` is drawn on only if a column needs it. A lone pose has no
    /// state, and gets empty cells, or no row of IMU readings.
    pub(crate) fn write(
        &self,
        (poses, total): (impl Iterator<Item = (Stamp, Pose)>, u64),
        mut states: impl Iterator<Item = (Stamp, Option<PoseState>)>,
        out: &mut dyn Write,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        let header = self
            .is_imu()
            .then_some(IMU_HEADER)
            .or(self.format.spec().header);
        out.write_all(header.unwrap_or("").as_bytes())?;
        let mut rows = RowWriter::new(out, self.separator.byte(), total, listener);
        if header.is_none() {
            rows.header(&self.titles)?;
        }
        let (needs_states, mut skipped) = (self.has_derivatives(), 0);
        for (stamp, pose) in poses {
            let state = needs_states.then(|| states.next()?.1).flatten();
            if state.is_none() && self.is_imu() {
                skipped += 1;
                continue;
            }
            let derivatives = state.map(|s| {
                [
                    s.velocity,
                    s.angular.rate,
                    s.acceleration,
                    s.angular.acceleration,
                ]
            });
            let (wxyz, mut matrix) = (pose.rotation.to_quaternion().to_wxyz(), None);
            for &field in &self.fields {
                let value = match field {
                    Field::Time => {
                        rows.cell(|cell| self.unit.write(stamp, cell));
                        continue;
                    }
                    Field::Constant(value) => Some(value),
                    Field::Angle(..) => None,
                    Field::Position(axis) => Some(pose.translation.to_array()[axis]),
                    Field::Quaternion(part) => Some(wxyz[part]),
                    Field::Matrix(at) => Some(
                        matrix.get_or_insert_with(|| pose.rotation.to_matrix())[at / 3][at % 3],
                    ),
                    Field::Force(axis, gravity) => state.map(|s| {
                        (s.angular.orientation.inverse() * (s.acceleration - gravity)).to_array()
                            [axis]
                    }),
                    Field::Derivative(at) => derivatives
                        .as_ref()
                        .map(|all| all[at / 3].to_array()[at % 3]),
                };
                match value {
                    Some(value) => rows.numbers(&[value])?,
                    None => rows.cell(|_| ()),
                }
            }
            rows.end_row()?;
        }
        ensure!(
            skipped < total,
            "every stamp is that of a lone pose, which gives no IMU reading"
        );
        rows.finish()?;
        if skipped > 0 {
            Remarks::new(listener).warn(
                message!({plural(skipped.into(), "stamp")} " left out, as a \
                lone pose between gaps gives no IMU reading"),
            );
        }
        Ok(())
    }
}
