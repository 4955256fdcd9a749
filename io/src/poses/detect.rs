//! Finds the table in a text, its format, and where it keeps its poses.

use super::ReadOptions;
use super::columns::ROLES;
use super::fields::{Field, Source, T, W_FIRST, X, Y, Z};
use super::formats::{self, Format, Job, Shape, csv, foreign, matrix, pandas};
use super::forms::radians_in;
use super::time_column::TimeColumn;
use crate::Result;
use crate::remarks::Remarks;
use crate::table::Table;

/// By what the user says, or else by the exporter's marks, the names, or the shape of the rows.
pub fn detect<'a>(
    text: &'a str,
    options: &'a ReadOptions,
    remarks: &mut Remarks,
) -> Result<(Table<'a>, Format, Source)> {
    let mut job = Job::new(text, options);
    job.needs_pose = options.columns.is_empty();
    if let Some(reason) = foreign::by_text(text).filter(|_| job.needs_pose) {
        bail!({ reason });
    }
    let by_position = options.format.filter(|&format| format != Format::Csv);
    let exported = match by_position {
        None => formats::exported(job, remarks)?,
        Some(_) => None,
    };
    let (table, source) = match exported {
        Some((table, source)) => (table, Some(source)),
        None => (Table::with_dates(text, job.dialect)?, None),
    };
    if !job.needs_pose {
        let source = by_columns(&table, &options.columns, source)?;
        return Ok((table, Format::Csv, source));
    }
    let shape = Shape::of(&table)?;
    let (format, source) = match (by_position, source) {
        (Some(format), _) => (format, placed(&shape, format)?),
        (None, Some(source)) => by_names(&shape, options, source),
        (None, None) => match csv::source(&shape, job, options.format.is_none(), remarks)? {
            Some(source) => by_names(&shape, options, source),
            None => by_shape(shape, remarks)?,
        },
    };
    Ok((table, format, source))
}

/// The columns that the user gives. What an `exported` file knows about its rows still holds.
fn by_columns(table: &Table, keys: &[String], exported: Option<Source>) -> Result<Source> {
    let angle = |axis: usize| Field::Angle(axis, 1.0);
    let fields: &[Field] = match keys.len() {
        4 => &W_FIRST[..4],
        5 => &[&[T], &W_FIRST[4..]].concat(),
        7 => &[T, X, Y, Z, angle(0), angle(1), angle(2)],
        _ => &W_FIRST,
    };
    let mut found = Vec::new();
    for (key, &field) in keys.iter().zip(fields) {
        match (key.trim(), field) {
            ("-", Z | Field::Angle(..)) => {}
            (key, Field::Angle(axis, _)) => {
                let column = table.find(key)?;
                let angles = keys[4..]
                    .iter()
                    .filter_map(|key| table.find(key.trim()).ok());
                let all = Vec::from_iter(angles.map(|column| table.title(column)));
                found.push((
                    column,
                    Field::Angle(axis, radians_in(table.title(column), &all, &table.prose)),
                ));
            }
            (key, _) => found.push((table.find(key)?, field)),
        }
    }
    let is_new = |at: usize| found[..at].iter().all(|&(column, _)| column != found[at].0);
    ensure!(keys.len() == fields.len() && (0..found.len()).all(is_new),
        [Columns] " takes 8 different columns: " {ROLES.join(",")} "; or t,x,y,z, or t,qw,qx,qy,qz, \
        or t,x,y,z,roll,pitch,yaw");
    let mut source = Source::of(found);
    let (known, labels) = exported.map_or_else(
        || (csv::time(table, &table.titles()), Vec::new()),
        |known| (known.time, known.labels),
    );
    let column = source.time.map(|time| time.column);
    let known = known.or_else(|| TimeColumn::unnamed_pair(table, 0));
    source.time = known
        .filter(|time| Some(time.column) == column)
        .or(source.time);
    source.labels = labels;
    Ok(source)
}

fn by_names(shape: &Shape, options: &ReadOptions, source: Source) -> (Format, Source) {
    let mut all = Format::ALL.iter().map(|&(format, _)| format);
    let named = all.find(|format| (format.spec().has_names)(shape, &source));
    (options.format.or(named).unwrap_or(Format::Csv), source)
}

/// The columns of a `format` that the user gives.
fn placed(shape: &Shape, format: Format) -> Result<Source> {
    let (fields, width) = (format.spec().fields, shape.width);
    let source = match format {
        Format::Kitti => matrix::source(shape),
        _ => (width >= fields.len()).then(|| Source::new(shape.first.., fields)),
    };
    let needed = fields.len();
    source.ok_or_else(|| message!((shape.line) ": found {width} fields, expected {needed}").into())
}

fn by_shape(mut shape: Shape, remarks: &mut Remarks) -> Result<(Format, Source)> {
    if shape.width == 9 && shape.first == 0 && pandas::has_index(shape.table) {
        shape = shape.without_index()?;
    }
    for format in [Format::Kitti, Format::Tum, Format::Euroc] {
        if let Some(source) = (format.spec().guess)(&shape, remarks) {
            return Ok((
                format,
                Source {
                    is_guess: true,
                    ..source
                },
            ));
        }
    }
    let (line, width) = (shape.line, shape.width);
    ensure!(width >= 8, (line) ": expected 8 fields (TUM), 8 or more (EuRoC) or 12 (KITTI), found \
        {width}; for positions, orientations or angles, add a header or give " [Columns]);
    bail!((line) ": found {width} fields, where TUM has 8, KITTI 12 and EuRoC 17; say where the pose is with "
        [Format "tum"] " (t x y z qx qy qz qw), " [Format "euroc"] " (t x y z qw qx qy qz) or " [Columns])
}
