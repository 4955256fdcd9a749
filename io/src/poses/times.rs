//! Reads stamps, and puts them in order.

use anyhow::{Context, Result, bail, ensure};

use super::columns::TimeColumn;
use super::format::KITTI_WIDTH;
use super::stamp::{Stamp, Unit, shown};
use crate::delimited::{Dialect, Mark, Remarks, Row, Table, name_and_unit, some_of};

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
pub struct GivenUnit(pub Option<Unit>, pub &'static str);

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
                unit.read(row, column, "")
                    .is_ok_and(|stamp| (first..=last).contains(&stamp))
            };
            lead += i64::from(is_within(unit)) - i64::from(is_within(Unit::S));
        }
        Ok(if lead > 0 { unit } else { Unit::S })
    }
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
    time: TimeColumn,
    pub unit: Unit,
    option: &'static str,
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
        ensure!(
            !LONG_UNITS.contains(&stated.trim_end_matches('s')),
            "{} is in a unit that is not read; convert it to s, ms, us or ns",
            table.describe(time.column)
        );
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
            remarks.note(format_args!(
                "the stamps are read as {unit}; {option} overrides that"
            ));
        }
        reader(unit)
    }

    pub fn read(self, row: &Row) -> Result<Entry> {
        let mut stamp = self.unit.read(row, self.time.column, self.option)?;
        if let Some(column) = self.time.nanoseconds {
            let sum = stamp.checked_add(Unit::Ns.read(row, column, self.option)?);
            stamp = sum.ok_or_else(|| row.error(column, "makes the stamp too large"))?;
        }
        Ok(Entry {
            stamp,
            line: row.line,
        })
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
    let mut table = Table::new(text, dialect)?;
    let first = table.rows().next()?.and_then(|row| row.number(0).ok());
    if table.could_be_decimals
        && dialect.decimal.is_none()
        && first.and_then(Unit::of_unix_time).is_none()
    {
        remarks.note("its commas are read as decimal marks; --decimal point overrides that");
        dialect.decimal = Some(Mark::Comma);
        table = Table::new(text, dialect)?;
    }
    table.note_skipped(remarks);
    let named = TimeColumn::find(&table);
    let columns: Vec<_> = table.numeric_columns().collect();
    let time = named
        .or(columns.first().copied().map(TimeColumn::at))
        .context("it holds no times")?;
    table.check_blanks(remarks)?;
    let guess = || target.map_or(Ok(Unit::S), |target| target.unit_of(&table, time.column));
    let reader = StampReader::new(&table, time, unit, Unit::S, guess, remarks)?;
    if named.is_none() && columns.len() > 1 {
        if let Some(entries) = in_one_row(&table, reader, &columns)? {
            return Ok(entries);
        }
        match columns.len() {
            KITTI_WIDTH if reader.unit == Unit::S => {
                bail!("KITTI poses have no stamps; name their file of times")
            }
            8 => {}
            _ => remarks.note(format_args!(
                "the times are read from {}",
                table.describe(time.column)
            )),
        }
    }
    let mut entries = Vec::new();
    table.for_each(|row| {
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
        if !sort {
            let (line, from, to) = (after.line, shown(before.stamp), shown(after.stamp));
            bail!(
                "line {line}: time goes back, from {from} to {to}; --sort puts the rows in order"
            );
        }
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
        let lines = some_of(repeats.iter().map(|line| format!("line {line}")));
        remarks.warn(format_args!(
            "repeated stamp at {lines}; the first row with each stamp is kept"
        ));
    }
    Ok(())
}
