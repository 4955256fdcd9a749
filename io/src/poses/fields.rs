//! What a column can hold, and how a row becomes a pose.

use knotsmith::rotation::{Pose, Quaternion, Rotation, Vector3};

use super::columns::TimeColumn;
use crate::Result;
use crate::table::Row;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Time,
    Position(usize),
    /// From 0 for w to 3 for z.
    Quaternion(usize),
    /// An entry of the rotation matrix, counted by rows.
    Matrix(usize),
    /// A component of the velocity, body rate, acceleration and body acceleration, counted in a row.
    Derivative(usize),
}

pub const T: Field = Field::Time;
pub const X: Field = Field::Position(0);
pub const Y: Field = Field::Position(1);
pub const Z: Field = Field::Position(2);
pub const QW: Field = Field::Quaternion(0);
pub const QX: Field = Field::Quaternion(1);
pub const QY: Field = Field::Quaternion(2);
pub const QZ: Field = Field::Quaternion(3);

pub const W_FIRST: [Field; 8] = [T, X, Y, Z, QW, QX, QY, QZ];
pub const W_LAST: [Field; 8] = [T, X, Y, Z, QX, QY, QZ, QW];

/// Where a table keeps its poses.
#[derive(Clone, Debug)]
pub struct Source {
    /// From left to right.
    pub fields: Vec<(usize, Field)>,
    pub time: Option<TimeColumn>,
}

impl Source {
    pub fn new(columns: impl IntoIterator<Item = usize>, fields: &[Field]) -> Self {
        let mut fields = Vec::from_iter(columns.into_iter().zip(fields.iter().copied()));
        fields.sort_by_key(|&(column, _)| column);
        let time = fields.iter().find(|(_, field)| *field == T);
        let time = time.map(|&(column, _)| TimeColumn::at(column));
        Self { fields, time }
    }

    pub fn column(&self, field: Field) -> Option<usize> {
        let found = self.fields.iter().find(|(_, other)| *other == field);
        found.map(|&(column, _)| column)
    }

    /// The pose in a row, and the length that its quaternion had.
    pub fn pose(&self, row: &Row) -> Result<(Pose, f64)> {
        let (mut position, mut wxyz, mut matrix) = ([0.0; 3], [0.0; 4], None);
        for &(column, field) in &self.fields {
            *match field {
                Field::Position(axis) => &mut position[axis],
                Field::Quaternion(part) => &mut wxyz[part],
                Field::Matrix(at) => &mut matrix.get_or_insert([[0.0; 3]; 3])[at / 3][at % 3],
                Field::Time | Field::Derivative(_) => continue,
            } = row.coordinate(column)?;
        }
        let quaternion = Quaternion::from_wxyz(wxyz);
        let rotation = match matrix {
            None => Rotation::from_quaternion(quaternion).map_err(|error| message!((row.line) ": {error}")),
            Some(rows) => Rotation::from_matrix(rows).map_err(|error| {
                message!((row.line) ", read as KITTI (" [Format] " overrides that): {error}")
            }),
        };
        let length = matrix.map_or(quaternion.norm(), |_| 1.0);
        Ok((Pose::new(rotation?, Vector3::from(position)), length))
    }
}
