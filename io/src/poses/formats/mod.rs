//! The formats of pose files, one to a file.

pub mod csv;
mod euroc;
pub mod foreign;
pub mod kitti;
pub mod matrix;
mod motive;
pub mod pandas;
mod plotjuggler;
mod px4;
mod ros1;
mod ros2;
mod tum;
mod vicon;

use super::ReadOptions;
use super::fields::{Field, Source};
use super::time_column::are_whole;
use crate::remarks::Remarks;
use crate::table::{Dialect, Table};
use crate::{Result, Separator, TimeUnit};

/// A text to read, and what is wanted from it.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub body: Option<&'a str>,
    /// Otherwise its rows and their times will do.
    pub needs_pose: bool,
    /// Whether the user gave a rate of frames, and a file of times.
    pub has_fps: bool,
    pub has_times: bool,
}

impl<'a> Job<'a> {
    pub fn new(text: &'a str, options: &'a ReadOptions) -> Self {
        Self {
            text,
            dialect: Dialect {
                separator: options.separator,
                decimal: options.decimal,
            },
            body: options.body.as_deref(),
            needs_pose: true,
            has_fps: options.fps.is_some(),
            has_times: options.times.is_some(),
        }
    }
}

/// An exporter's table and where that keeps its poses, if the text is from that exporter.
type Exported<'a> = Option<(Table<'a>, Source)>;

/// Asks each exporter that leaves its marks in a file.
pub fn exported<'a>(job: Job<'a>, remarks: &mut Remarks) -> Result<Exported<'a>> {
    let exporters = [
        motive::open,
        vicon::open,
        plotjuggler::open,
        ros1::open,
        ros2::open,
    ];
    exporters
        .iter()
        .find_map(|open| open(job, remarks).transpose())
        .transpose()
}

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
    #[doc(hidden)]
    pub const ALL: &[(Self, &str)] = &[
        (Self::Tum, "tum"),
        (Self::Euroc, "euroc"),
        (Self::Kitti, "kitti"),
        (Self::Csv, "csv"),
    ];

    /// What its rows hold, in a line.
    #[doc(hidden)]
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
    pub unit: TimeUnit,
    pub fields: &'static [Field],
    /// Where rows without names keep their poses, if they look like this format. It warns of doubts.
    pub guess: fn(&Shape, &mut Remarks) -> Option<Source>,
    /// Whether named columns are in this format.
    pub has_names: fn(&Shape, &Source) -> bool,
}

/// What a format is recognised by.
pub struct Shape<'a> {
    pub table: &'a Table<'a>,
    /// The first row's.
    pub line: usize,
    /// The first column, or the second if the first is an index.
    pub first: usize,
    /// From there to the last column of numbers.
    pub width: usize,
    /// Whether spaces or tabs part the columns.
    is_blank: bool,
    /// Whether the first cell is a Unix time in nanoseconds.
    in_ns: bool,
}

impl<'a> Shape<'a> {
    pub fn of(table: &'a Table<'a>) -> Result<Self> {
        let shape = Self::from(table, 0)?;
        let is_numbered = table.header.as_ref().is_some_and(pandas::is_numbering);
        // With eight columns in all, the index is the time.
        match is_numbered && shape.width > 8 && pandas::has_index(table) {
            true => shape.without_index(),
            false => Ok(shape),
        }
    }

    pub fn without_index(self) -> Result<Self> {
        Self::from(self.table, 1)
    }

    fn from(table: &'a Table<'a>, first: usize) -> Result<Self> {
        let unix_unit = table.first(|row| TimeUnit::of_unix_time(row.number(first).ok()?))?;
        Ok(Self {
            table,
            line: table.first(|row| Some(row.line))?.unwrap_or(0),
            first,
            width: table
                .numeric_columns()
                .last()
                .map_or(0, |last| last + 1 - first),
            is_blank: table.separator.is_blank(),
            in_ns: unix_unit == Some(TimeUnit::Ns),
        })
    }

    /// A million seconds between poses are surely nanoseconds.
    fn has_huge_steps(&self) -> bool {
        matches!(self.table.sample(self.first)[..], [a, b, ..] if are_whole(&[a, b]) && (b - a).abs() >= 1e6)
    }

    /// Whether a comment names the columns.
    fn has_comment(&self) -> bool {
        self.table.header.as_ref().is_some_and(|h| h.is_comment)
    }
}

/// Whether `source` has these fields in this order, whatever stands between them.
fn has_order(source: &Source, fields: &[Field]) -> bool {
    source.all().iter().map(|(_, field)| field).eq(fields)
}
