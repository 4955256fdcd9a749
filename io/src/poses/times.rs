//! Reads stamps, and puts them in order.

use super::columns::TimeColumn;
use crate::message::{Part, some_of};
use crate::remarks::Remarks;
use crate::table::{Row, Table, name_and_unit};
use crate::time::{Stamp, Unit, shown};
use crate::{Result, Setting};

/// Units of time that would be misread as seconds.
const LONG_UNITS: [&str; 7] = ["min", "minute", "h", "hr", "hour", "d", "day"];

/// A stamp, and the line that it is on.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub stamp: Stamp,
    pub line: usize,
}

/// The unit that the user gave, if any, and the option that gives it.
#[derive(Clone, Copy, Debug)]
pub struct GivenUnit(pub Option<Unit>, pub Setting);

/// The stamp in a cell. `option` is the one that sets its `unit`.
pub fn stamp_in(row: &Row, column: usize, unit: Unit, option: Setting) -> Result<Stamp> {
    let Some(stamp) = unit.parse(&row.digits(column)?) else {
        row.number(column)?;
        let fault = message!("is over 292 years in {unit}; give its unit with " {option});
        return Err(row.error(column, fault));
    };
    Ok(stamp)
}

/// The step between the first two values of a column, if they are whole numbers. One has the step 0.
pub fn whole_step(table: &Table, column: usize) -> Result<Option<f64>> {
    let (mut rows, mut first) = (table.rows(), Vec::new());
    while first.len() < 2
        && let Some(row) = rows.next()?
    {
        first.push(row.number(column)?);
    }
    let step = first.last().zip(first.first()).map(|(b, a)| (b - a).abs());
    Ok(step.filter(|_| first.iter().all(|value| value.fract() == 0.0)))
}

/// Reads the stamps of a table's rows.
#[derive(Clone, Copy, Debug)]
pub struct StampReader {
    pub time: TimeColumn,
    pub unit: Unit,
    pub option: Setting,
}

impl StampReader {
    /// The unit is the user's, or the header's, or the one that makes the first stamp a Unix time.
    /// Failing all those, whole numbers are in the unit that `guess` gives, and others in seconds.
    pub fn new(
        table: &Table,
        time: TimeColumn,
        given: GivenUnit,
        usual: Unit,
        guess: impl FnOnce() -> Result<Unit>,
        remarks: &mut Remarks,
    ) -> Result<Self> {
        let GivenUnit(unit, option) = given;
        let reader = |unit| Ok(Self { time, unit, option });
        let split = time.nanoseconds.map(|_| Unit::S);
        if let Some(unit) = unit.or(time.stated_unit(table)).or(split) {
            return reader(unit);
        }
        let stated = name_and_unit(table.title(time.column)).1.to_lowercase();
        ensure!(!LONG_UNITS.contains(&stated.trim_end_matches('s')),
            {table.describe(time.column)} " is in a unit that is not read; convert it to s, ms, us or ns");
        let step = whole_step(table, time.column)?;
        let first = table.rows().next()?.map(|row| row.number(time.column));
        let unit = match first.transpose()?.and_then(Unit::of_unix_time) {
            Some(unit) => unit,
            None if step.is_some() => guess()?,
            None => Unit::S,
        };
        // Counts of milliseconds or microseconds look like this.
        let is_doubtful = unit == Unit::S && step >= Some(5.0);
        if unit != usual || is_doubtful {
            remarks.note(message!("the stamps are read as {unit}; " {option} " overrides that"));
        }
        reader(unit)
    }

    pub fn read(self, row: &Row) -> Result<Entry> {
        let mut stamp = stamp_in(row, self.time.column, self.unit, self.option)?;
        if let Some(column) = self.time.nanoseconds {
            let sum = stamp.checked_add(stamp_in(row, column, Unit::Ns, self.option)?);
            stamp = sum.ok_or_else(|| row.error(column, "makes the stamp too large"))?;
        }
        Ok(Entry {
            stamp,
            line: row.line,
        })
    }
}

/// Leaves the stamps of `items` increasing. Of items with equal stamps the first is kept.
pub fn order<T>(
    items: &mut Vec<T>,
    entry: impl Fn(&T) -> Entry,
    sort: bool,
    remarks: &mut Remarks,
) -> Result<()> {
    let mut pairs = items
        .windows(2)
        .map(|pair| [&pair[0], &pair[1]].map(&entry));
    if let Some([before, after]) = pairs.find(|[before, after]| after.stamp < before.stamp) {
        let (from, to) = (shown(before.stamp), shown(after.stamp));
        ensure!(sort, (after.line) ": time goes back, from {from} to {to}; " [Sort] " puts the rows in order");
        items.sort_by_key(|item| entry(item).stamp);
    }
    let mut repeats = Vec::new();
    items.dedup_by(|later, kept| {
        let repeated = entry(later).stamp == entry(kept).stamp;
        repeats.extend(repeated.then(|| entry(later).line));
        repeated
    });
    if !repeats.is_empty() {
        if repeats.len() > items.len() {
            remarks.warn(
                "most stamps repeat; a spreadsheet may have rounded them when it saved the file",
            );
        }
        let lines = some_of(repeats.into_iter().map(Part::Line));
        remarks
            .warn(message!("repeated stamp at " {lines} "; the first row with each stamp is kept"));
    }
    Ok(())
}
