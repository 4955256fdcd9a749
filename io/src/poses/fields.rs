//! What a column can hold, and how a row becomes a pose.

use std::f64::consts::TAU;

use knotsmith::rotation::{Pose, Quaternion, Rotation, RotationError, Vector3};

use super::time_column::TimeColumn;
use crate::Result;
use crate::table::{Row, Table};

/// A quaternion whose length is further than this from 1 is more than badly rounded.
const LENGTH_TOLERANCE: f64 = 0.1;

/// How far the last row of a 4×4 matrix may be from 0 0 0 1: as far as its rotation from one.
const MATRIX_TOLERANCE: f64 = 1e-3;

/// How many rows are tried to see whether a guess makes poses of them.
const TRIED_ROWS: usize = 256;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Time,
    Position(usize),
    /// From 0 for w to 3 for z.
    Quaternion(usize),
    /// An entry of the rotation matrix, counted by rows.
    Matrix(usize),
    /// An entry in the last row of a 4×4 matrix, with the value that it must have.
    Constant(f64),
    /// The angle about an axis, and the radians in its unit.
    Angle(usize, f64),
    /// A component of the velocity, body rate, acceleration and body acceleration, counted in a row.
    Derivative(usize),
    /// What an accelerometer reads along a body axis, under this gravity.
    Force(usize, Vector3),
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

/// The radians in a degree.
pub const DEGREE: f64 = TAU / 360.0;

/// The two halves of a pose, either of which a file may lack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Half {
    Position,
    Orientation,
}

impl Field {
    /// The half that it belongs to.
    pub fn half(self) -> Option<Half> {
        match self {
            Self::Time => None,
            Self::Position(_) | Self::Derivative(0..3 | 6..9) => Some(Half::Position),
            _ => Some(Half::Orientation),
        }
    }
}

/// How three angles make a rotation.
#[derive(Clone, Copy, Debug)]
pub enum Angles {
    /// Turns about the body's axes, in this order.
    Intrinsic([usize; 3]),
    /// They are its axis times its angle.
    Vector,
}

/// Something about a row that may mean it is misread.
#[derive(Clone, Copy, Debug)]
pub enum Oddity {
    /// The length of its quaternion.
    Length(f64),
    /// An angle of over a turn, in radians.
    Angle,
}

/// Where a table keeps its poses.
#[derive(Clone, Debug)]
pub struct Source {
    /// From left to right, the time aside.
    pub fields: Vec<(usize, Field)>,
    pub time: Option<TimeColumn>,
    pub angles: Angles,
    /// The columns that name each row's body.
    pub labels: Vec<usize>,
    /// The column in which an IMU message has −1 if it has no orientation.
    pub void: Option<usize>,
    /// Whether the header names the body that the fields belong to.
    pub names_body: bool,
    /// Whether neither the user nor the file says what the columns are.
    pub is_guess: bool,
    /// Whether w is taken to be last and the user has not been told, so that the poses must bear it out.
    pub w_is_unchecked: bool,
}

impl Source {
    pub fn new(columns: impl IntoIterator<Item = usize>, fields: &[Field]) -> Self {
        Self::of(columns.into_iter().zip(fields.iter().copied()))
    }

    pub fn of(fields: impl IntoIterator<Item = (usize, Field)>) -> Self {
        let (time, mut fields): (Vec<_>, _) =
            fields.into_iter().partition(|&(_, field)| field == T);
        fields.sort_by_key(|&(column, _)| column);
        Self {
            fields,
            time: time.first().map(|&(column, _)| TimeColumn::at(column)),
            // Yaw, pitch and roll.
            angles: Angles::Intrinsic([2, 1, 0]),
            labels: Vec::new(),
            void: None,
            names_body: false,
            is_guess: false,
            w_is_unchecked: false,
        }
    }

    pub fn column(&self, field: Field) -> Option<usize> {
        let found = self.fields.iter().find(|(_, other)| *other == field);
        found.map(|&(column, _)| column)
    }

    /// The fields and the time, from left to right.
    pub fn all(&self) -> Vec<(usize, Field)> {
        let mut all = self.fields.clone();
        all.extend(self.time.map(|time| (time.column, T)));
        all.sort_by_key(|&(column, _)| column);
        all
    }

    pub fn has(&self, half: Half) -> bool {
        self.fields
            .iter()
            .any(|(_, field)| field.half() == Some(half))
    }

    pub fn lacks(&self) -> Option<Half> {
        [Half::Position, Half::Orientation]
            .into_iter()
            .find(|&half| !self.has(half))
    }

    /// Whether there are fields, no two are the same, and each half has all of its own or none.
    pub fn is_well_formed(&self) -> bool {
        let count = |half| {
            self.fields
                .iter()
                .filter(|(_, field)| field.half() == Some(half))
                .count()
        };
        let parts = if self.column(QW).is_some() { 4 } else { 3 };
        [0, 3].contains(&count(Half::Position))
            && [0, parts].contains(&count(Half::Orientation))
            && !self.fields.is_empty()
            && self
                .fields
                .iter()
                .all(|&(column, field)| self.column(field) == Some(column))
    }

    /// Whether the first row that is no dropout makes an ordinary pose.
    pub fn suits(&self, table: &Table) -> bool {
        let mut rows = table.rows();
        for _ in 0..TRIED_ROWS {
            let Ok(Some(row)) = rows.next() else { break };
            if !self.is_dropout(row) {
                return matches!(self.pose(row), Ok((_, None)));
            }
        }
        false
    }

    /// Whether a row is as trackers write it when they have no pose: with empty cells, NaN or an
    /// orientation of zeros, and with nothing worse.
    pub fn is_dropout(&self, row: &Row) -> bool {
        let (mut lacks, mut zeros) = (self.is_void(row), None);
        for &(column, field) in &self.fields {
            if row.is_missing(column) {
                lacks = true;
                continue;
            }
            let Ok(value) = row.coordinate(column) else {
                return false;
            };
            if matches!(field, Field::Quaternion(_) | Field::Matrix(_)) {
                *zeros.get_or_insert(true) &= value == 0.0;
            }
        }
        lacks || zeros == Some(true)
    }

    fn is_void(&self, row: &Row) -> bool {
        let is_minus_one =
            |c| row.cell(c).starts_with('-') && row.number(c).is_ok_and(|value| value == -1.0);
        self.void.is_some_and(is_minus_one)
    }

    /// The pose in a row. A missing half is the identity's.
    pub fn pose(&self, row: &Row) -> Result<(Pose, Option<Oddity>)> {
        ensure!(!self.is_void(row), (row.line) ": its covariance of -1 says that it has no orientation");
        let (mut position, mut wxyz, mut matrix, mut angles) = ([0.0; 3], None, None, None);
        let mut oddity = None;
        for &(column, field) in &self.fields {
            let value = row.coordinate(column)?;
            match field {
                Field::Position(axis) => position[axis] = value,
                Field::Quaternion(part) => wxyz.get_or_insert([0.0; 4])[part] = value,
                Field::Matrix(at) => matrix.get_or_insert([[0.0; 3]; 3])[at / 3][at % 3] = value,
                Field::Angle(axis, unit) => {
                    angles.get_or_insert([0.0; 3])[axis] = value * unit;
                    // With room for a whole turn that was rounded up.
                    oddity = oddity
                        .or((unit == 1.0 && value.abs() > 1.01 * TAU).then_some(Oddity::Angle));
                }
                Field::Constant(due) if (value - due).abs() > MATRIX_TOLERANCE => {
                    let fault =
                        "breaks the last row of a 4×4 matrix, 0 0 0 1; is it written by columns?";
                    return Err(row.error(column, fault));
                }
                Field::Time | Field::Constant(_) | Field::Derivative(_) | Field::Force(..) => {}
            }
        }
        let rotation = if let Some(quaternion) = wxyz.map(Quaternion::from_wxyz) {
            let length = quaternion.norm();
            oddity = ((length - 1.0).abs() > LENGTH_TOLERANCE).then_some(Oddity::Length(length));
            Rotation::from_quaternion(quaternion)
        } else if let Some(rows) = matrix {
            Rotation::from_matrix(rows)
        } else {
            angles.map_or(Ok(Rotation::IDENTITY), |angles| {
                self.angles.rotation(angles)
            })
        };
        let rotation = rotation.map_err(|error| match matrix.is_some() && self.is_guess {
            true => message!((row.line) ", read as KITTI (" [Format] " overrides that): {error}"),
            false => message!((row.line) ": {error}"),
        })?;
        Ok((Pose::new(rotation, Vector3::from(position)), oddity))
    }
}

impl Angles {
    fn rotation(self, angles: [f64; 3]) -> Result<Rotation, RotationError> {
        let Self::Intrinsic(order) = self else {
            return Rotation::try_from_rotation_vector(Vector3::from(angles));
        };
        order
            .into_iter()
            .try_fold(Rotation::IDENTITY, |so_far, axis| {
                let direction = [Vector3::X, Vector3::Y, Vector3::Z][axis];
                Ok(so_far * Rotation::from_axis_angle(direction, angles[axis])?)
            })
    }
}
