//! Reads a list of times.

use super::columns::TimeColumn;
use super::formats::kitti;
use super::times::{Entry, GivenUnit, StampReader, stamp_in};
use crate::remarks::Remarks;
use crate::table::{Dialect, Mark, Table};
use crate::time::{Stamp, Unit};
use crate::{Result, Setting};

/// The unit and the first and last stamp of the recording that a list of times is meant for.
#[derive(Clone, Copy, Debug)]
pub struct Target(pub Unit, pub (Stamp, Stamp));

impl Target {
    /// The recording's unit if that puts more of a column within it, and otherwise seconds.
    fn unit_of(self, table: &Table, column: usize) -> Result<Unit> {
        let Self(unit, (first, last)) = self;
        let (mut rows, mut lead) = (table.rows(), 0_i64);
        while unit != Unit::S
            && let Some(row) = rows.next()?
        {
            let is_within = |unit: Unit| {
                stamp_in(row, column, unit, Setting::AtUnit)
                    .is_ok_and(|stamp| (first..=last).contains(&stamp))
            };
            lead += i64::from(is_within(unit)) - i64::from(is_within(Unit::S));
        }
        Ok(if lead > 0 { unit } else { Unit::S })
    }
}

/// The stamps in a list of times, or in the time column of any table, in the file's order.
pub fn parse(
    text: &str,
    mut dialect: Dialect,
    unit: GivenUnit,
    target: Option<Target>,
    remarks: &mut Remarks,
) -> Result<Vec<Entry>> {
    // The separator that was given is the recording's.
    dialect.separator = None;
    let mut table = Table::new(text, dialect)?;
    let first = table.first(|row| row.number(0).ok())?;
    if table.could_be_decimals
        && dialect.decimal.is_none()
        && first.and_then(Unit::of_unix_time).is_none()
    {
        remarks.note(
            message!("its commas are read as decimal marks; " [Decimal "point"] " overrides that"),
        );
        dialect.decimal = Some(Mark::Comma);
        table = Table::new(text, dialect)?;
    }
    table.note_skipped(remarks);
    let named = TimeColumn::find(&table);
    let columns: Vec<_> = table.numeric_columns().collect();
    let time = named
        .or(columns.first().copied().map(TimeColumn::at))
        .ok_or_else(|| message!("it holds no times"))?;
    table.check_blanks(remarks)?;
    let guess = || target.map_or(Ok(Unit::S), |target| target.unit_of(&table, time.column));
    let reader = StampReader::new(&table, time, unit, Unit::S, guess, remarks)?;
    if named.is_none() && columns.len() > 1 {
        if let Some(entries) = in_one_row(&table, reader, &columns)? {
            return Ok(entries);
        }
        match columns.len() {
            kitti::WIDTH if reader.unit == Unit::S => {
                bail!("KITTI poses have no stamps; name their file of times")
            }
            8 => {}
            _ => remarks.note(message!("the times are read from " {table.describe(time.column)})),
        }
    }
    let mut entries = Vec::new();
    table.for_each(remarks, |row| {
        entries.push(reader.read(row)?);
        Ok(())
    })?;
    Ok(entries)
}

/// The times of a file whose only row is a rising list of them.
fn in_one_row(table: &Table, reader: StampReader, columns: &[usize]) -> Result<Option<Vec<Entry>>> {
    let mut rows = table.rows();
    let entries = rows.next()?.and_then(|row| {
        let at = |&column| {
            StampReader {
                time: TimeColumn::at(column),
                ..reader
            }
            .read(row)
            .ok()
        };
        columns.iter().map(at).collect::<Option<Vec<_>>>()
    });
    let is_alone = rows.next()?.is_none();
    Ok(entries.filter(|entries| is_alone && entries.is_sorted_by(|a, b| a.stamp < b.stamp)))
}
