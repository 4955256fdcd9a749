//! The formats of pose files, one to a file.

pub mod csv;
pub mod euroc;
pub mod kitti;
pub mod ros2;
pub mod tum;

use super::fields::{Field, Source};
use super::times::whole_step;
use crate::remarks::Remarks;
use crate::table::Table;
use crate::{Result, Separator, Unit};

/// A format that poses are read from and written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `t x y z qx qy qz qw`, in seconds.
    Tum,
    /// `t,x,y,z,qw,qx,qy,qz`, in nanoseconds.
    Euroc,
    /// A 3×4 matrix by rows, with the times in a second file.
    Kitti,
    /// Named columns.
    Csv,
}

impl Format {
    /// Every format, with its name.
    pub const ALL: &[(Self, &str)] = &[
        (Self::Tum, "tum"),
        (Self::Euroc, "euroc"),
        (Self::Kitti, "kitti"),
        (Self::Csv, "csv"),
    ];

    /// What its rows hold, in a line.
    pub fn summary(self) -> &'static str {
        self.spec().summary
    }

    pub(super) fn spec(self) -> &'static Spec {
        match self {
            Self::Tum => &tum::SPEC,
            Self::Euroc => &euroc::SPEC,
            Self::Kitti => &kitti::SPEC,
            Self::Csv => &csv::SPEC,
        }
    }
}

/// All that is needed to recognise, read and write a format.
pub struct Spec {
    summary: &'static str,
    /// The line above the rows, unless that is made of titles.
    pub header: Option<&'static str>,
    pub separator: Separator,
    pub unit: Unit,
    pub fields: &'static [Field],
    /// Whether rows without names are of this format. It warns if that is a guess.
    pub has_shape: fn(&Shape, &mut Remarks) -> Result<bool>,
    /// Whether named columns are in this format.
    pub has_names: fn(&Shape, &Source) -> bool,
}

/// What a format is recognised by.
pub struct Shape<'a> {
    pub table: &'a Table<'a>,
    /// The first row's.
    pub line: usize,
    /// Up to the last column of numbers.
    pub width: usize,
    /// Whether spaces or tabs part the columns.
    is_blank: bool,
    /// Whether the first cell is a Unix time in nanoseconds.
    in_ns: bool,
}

impl<'a> Shape<'a> {
    pub fn of(table: &'a Table<'a>) -> Result<Self> {
        let unix_unit = table.first(|row| Unit::of_unix_time(row.number(0).ok()?))?;
        Ok(Self {
            table,
            line: table.first(|row| Some(row.line))?.unwrap_or(0),
            width: table.numeric_columns().last().map_or(0, |last| last + 1),
            is_blank: table.separator.is_blank(),
            in_ns: unix_unit == Some(Unit::Ns),
        })
    }

    /// A million seconds between poses are surely nanoseconds.
    fn has_huge_steps(&self) -> Result<bool> {
        Ok(whole_step(self.table, 0)? >= Some(1e6))
    }

    /// Whether a comment names the columns.
    fn has_comment(&self) -> bool {
        self.table.header.as_ref().is_some_and(|h| h.is_comment)
    }
}

/// Whether `source` has these fields in this order, whatever stands between them.
fn has_order(source: &Source, fields: &[Field]) -> bool {
    source.fields.iter().map(|(_, field)| field).eq(fields)
}
