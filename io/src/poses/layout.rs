//! How poses are written.

use std::io::Write;

use knotsmith::rotation::{Pose, PoseState};

use super::columns::ROLES;
use super::fields::{Field, Source};
use super::formats::Format;
use crate::table::{RowWriter, Separator, Table};
use crate::time::{Stamp, Unit};
use crate::{Listener, Result};

/// For each order, the linear derivative in the world frame and the angular one in the body's.
const DERIVATIVES: [[&str; 6]; 2] = [
    ["vx", "vy", "vz", "omega_x", "omega_y", "omega_z"],
    ["ax", "ay", "az", "alpha_x", "alpha_y", "alpha_z"],
];

/// How a file of poses is written: a format and, for CSV, the columns and the unit of time.
#[derive(Clone, Debug)]
pub struct Layout {
    format: Format,
    separator: Separator,
    unit: Unit,
    fields: Vec<Field>,
    /// Only CSV writes them.
    titles: Vec<String>,
}

impl Layout {
    /// The usual layout of a format.
    pub fn of(format: Format) -> Self {
        let spec = format.spec();
        Self {
            format,
            separator: spec.separator,
            unit: spec.unit,
            fields: spec.fields.to_vec(),
            titles: ROLES.map(str::to_owned).into(),
        }
    }

    /// The format that it is in.
    pub fn format(&self) -> Format {
        self.format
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
            if !self.fields.contains(&Field::Derivative(index)) {
                self.fields.push(Field::Derivative(index));
                self.titles.push(title.to_owned());
            }
        }
        Ok(self)
    }

    /// CSV with the names, the order and the unit of time that `table` has.
    pub(super) fn like(table: &Table, source: &Source, unit: Unit) -> Self {
        let titled = |&(column, field): &(usize, Field)| (field, table.title(column).to_owned());
        let (fields, titles): (_, Vec<_>) = source.fields.iter().map(titled).unzip();
        let mut layout = Self::of(Format::Csv);
        if !titles.contains(&String::new()) {
            (layout.unit, layout.fields, layout.titles) = (unit, fields, titles);
            if table.separator == Separator::Space {
                layout.separator = Separator::Space;
            }
        }
        layout
    }

    /// Writes `total` poses. `states` is drawn on only if a column needs it. A lone pose has no
    /// state, and gets empty cells.
    pub(crate) fn write(
        &self,
        (poses, total): (impl Iterator<Item = (Stamp, Pose)>, u64),
        mut states: impl Iterator<Item = (Stamp, Option<PoseState>)>,
        out: &mut dyn Write,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        let header = self.format.spec().header;
        out.write_all(header.unwrap_or("").as_bytes())?;
        let mut rows = RowWriter::new(out, self.separator.byte(), total, listener);
        if header.is_none() {
            rows.header(&self.titles)?;
        }
        let needs_states = (self.fields.iter()).any(|field| matches!(field, Field::Derivative(_)));
        for (stamp, pose) in poses {
            let state = needs_states.then(|| states.next()?.1).flatten();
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
                    Field::Position(axis) => Some(pose.translation.to_array()[axis]),
                    Field::Quaternion(part) => Some(wxyz[part]),
                    Field::Matrix(at) => Some(
                        matrix.get_or_insert_with(|| pose.rotation.to_matrix())[at / 3][at % 3],
                    ),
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
        rows.finish()
    }
}
