//! Finds the format of a table, and where it keeps its poses.

use super::ReadOptions;
use super::columns::ROLES;
use super::fields::{Source, W_FIRST};
use super::formats::{Format, Shape, csv, ros2};
use crate::Result;
use crate::remarks::Remarks;
use crate::table::Table;

/// By what the user says, or else the header, or else the shape of the rows.
pub fn detect(
    table: &Table,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<(Format, Source)> {
    if !options.columns.is_empty() {
        let found = options.columns.iter().map(|key| table.find(key));
        let found = found.collect::<Result<Vec<_>>>()?;
        ensure!(found.len() == 8 && (1..8).all(|i| !found[..i].contains(&found[i])),
            [Columns] " takes 8 different columns: " {ROLES.join(",")});
        return Ok((Format::Csv, Source::new(found, &W_FIRST)));
    }
    let shape = Shape::of(table)?;
    if let Some(format) = options.format.filter(|&format| format != Format::Csv) {
        return by_position(&shape, format);
    }
    let all = || Format::ALL.iter().map(|&(format, _)| format);
    if let Some(source) = csv::source(&shape, options.format.is_none(), remarks)? {
        let named = all().find(|format| (format.spec().has_names)(&shape, &source));
        return Ok((options.format.or(named).unwrap_or(Format::Csv), source));
    }
    if let Some(source) = ros2::source(table, remarks)? {
        return Ok((Format::Csv, source));
    }
    for format in [Format::Kitti, Format::Tum, Format::Euroc] {
        if (format.spec().has_shape)(&shape, remarks)? {
            return by_position(&shape, format);
        }
    }
    let (line, width) = (shape.line, shape.width);
    ensure!(width >= 8, (line) ": expected 8 fields (TUM), 8 or more (EuRoC) or 12 (KITTI), found {width}");
    bail!((line) ": found {width} fields, where TUM has 8, KITTI 12 and EuRoC 17; say where the pose is with "
        [Format "tum"] " (t x y z qx qy qz qw), " [Format "euroc"] " (t x y z qw qx qy qz) or " [Columns])
}

fn by_position(shape: &Shape, format: Format) -> Result<(Format, Source)> {
    let source = Source::new(0.., format.spec().fields);
    let (width, needed) = (shape.width, source.fields.len());
    // Where no stamp comes first, a wider row would be misread.
    ensure!(width == needed || (width > needed && source.time.is_some()),
        (shape.line) ": found {width} fields, expected {needed}");
    Ok((format, source))
}
