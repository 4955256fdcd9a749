//! Reads stamps, and puts them in order.

use super::time_column::{Scale, TimeColumn, are_whole};
use super::{ReadOptions, comments};
use crate::message::{Part, plural, some_lines, some_of};
use crate::names::{has_long_unit, time_unit};
use crate::remarks::Remarks;
use crate::table::{Row, Table};
use crate::time::{Rate, Stamp, TimeUnit, is_date, parse_date, shown};
use crate::{Result, Setting};

/// Whole steps of this many seconds could as well be milliseconds.
const DOUBTFUL_STEP: f64 = 5.0;

/// Whole steps of this many seconds, nearly three hours, are surely in another unit.
const IMPLAUSIBLE_STEP: f64 = 1e4;

/// A stamp, and the line that it is on.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub stamp: Stamp,
    pub line: usize,
}

/// What is known about a column's unit from outside it.
#[derive(Clone, Copy, Debug)]
pub struct Clues {
    /// The unit that the user gave, and the option that gives it.
    pub given: Option<TimeUnit>,
    pub option: Setting,
    pub fps: Option<Rate>,
    /// The format's unit, and whether the user gave the format.
    pub usual: TimeUnit,
    pub is_trusted: bool,
    /// The unit and the first and last stamp of the recording that the times are meant for.
    pub target: Option<(TimeUnit, (Stamp, Stamp))>,
}

impl Clues {
    pub fn of_recording(options: &ReadOptions) -> Self {
        Self {
            given: options.time_unit,
            option: Setting::TimeUnit,
            fps: options.fps,
            usual: TimeUnit::S,
            is_trusted: false,
            target: None,
        }
    }
}

/// How stamps are spelt.
#[derive(Clone, Copy, Debug)]
enum Spelling {
    Number(TimeUnit),
    Frame(Rate),
    Date,
}

/// Reads the stamps of a table's rows.
#[derive(Clone, Copy, Debug)]
pub struct StampReader {
    time: TimeColumn,
    spelling: Spelling,
    option: Setting,
}

impl StampReader {
    pub fn new(
        table: &Table,
        time: TimeColumn,
        clues: Clues,
        remarks: &mut Remarks,
    ) -> Result<Self> {
        let (title, option) = (table.title(time.column), clues.option);
        let stated = || match time.scale {
            Scale::Stated(unit) => Some(unit),
            _ => time_unit(title),
        };
        let first = table.first_filled(time.column).unwrap_or_default();
        let spelling = match (clues.given.or_else(stated), time.scale) {
            _ if is_date(&first) => Spelling::Date,
            (_, Scale::Frames(own)) if clues.fps.or(own).is_some() || clues.given.is_none() => {
                let rate = clues.fps.or(own);
                Spelling::Frame(rate.ok_or_else(|| message!({table.describe(time.column)} " counts frames; give their rate with " [Fps]))?)
            }
            (Some(unit), _) => Spelling::Number(unit),
            (None, _) => {
                ensure!(!has_long_unit(title), {table.describe(time.column)} " is in a unit that is not read; convert it to s, ms, us or ns");
                guess(table, time, clues, remarks)?
            }
        };
        Ok(Self {
            time,
            spelling,
            option,
        })
    }

    /// The unit of the stamps, unless they are frames or dates.
    pub fn unit(self) -> Option<TimeUnit> {
        match self.spelling {
            Spelling::Number(unit) => Some(unit),
            _ => None,
        }
    }

    pub fn moved_to(self, column: usize) -> Self {
        let time = TimeColumn::at(column);
        Self { time, ..self }
    }

    pub fn read(self, row: &Row) -> Result<Stamp> {
        let column = self.time.column;
        let stamp = match self.spelling {
            Spelling::Number(unit) => self.number(row, column, unit)?,
            Spelling::Date => parse_date(row.cell(column))
                .ok_or_else(|| row.error(column, "is no ISO 8601 time between 1678 and 2261"))?,
            Spelling::Frame(rate) => {
                let frame = Some(row.number(column)?).filter(|frame| frame.fract() == 0.0);
                let stamp =
                    frame.and_then(|frame| rate.stamp(frame as i64).filter(|_| frame.abs() < 1e15));
                stamp.ok_or_else(|| row.error(column, "is no frame number at this rate"))?
            }
        };
        let Some((column, unit)) = self.time.fraction else {
            return Ok(stamp);
        };
        let sum = stamp.checked_add(self.number(row, column, unit)?);
        sum.ok_or_else(|| row.error(column, "makes the stamp too large"))
    }

    fn number(self, row: &Row, column: usize, unit: TimeUnit) -> Result<Stamp> {
        let Some(stamp) = unit.parse(&row.digits(column)?) else {
            row.number(column)?;
            let fault = message!("is over 292 years in {unit}; give its unit with " {self.option});
            return Err(row.error(column, fault));
        };
        Ok(stamp)
    }

    /// Leaves out the `items` whose stamp is zero among Unix times, if zero can mean unset.
    pub fn drop_unset<T>(
        self,
        items: &mut Vec<T>,
        entry: impl Fn(&T) -> Entry,
        remarks: &mut Remarks,
    ) {
        let is_unix =
            |item: &T| TimeUnit::of_unix_time(entry(item).stamp as f64) == Some(TimeUnit::Ns);
        if self.time.may_be_unset && items.iter().any(is_unix) {
            let unset = items.extract_if(.., |item| entry(item).stamp == 0);
            let lines = Vec::from_iter(unset.map(|item| entry(&item).line));
            if !lines.is_empty() {
                remarks.warn(message!({plural(lines.len() as u128, "row")} " without a stamp left out: " {some_lines(&lines)}));
            }
        }
    }
}

/// The unit that makes the first stamp a Unix time, or else the one in a comment. Failing those,
/// whole numbers are frames or in the usual unit, and others in seconds.
fn guess(table: &Table, time: TimeColumn, clues: Clues, remarks: &mut Remarks) -> Result<Spelling> {
    let (values, option) = (table.sample(time.column), clues.option);
    let (first, all_whole) = (values.first().copied().unwrap_or(0.0), are_whole(&values));
    let known = TimeUnit::of_unix_time(first).or_else(|| comments::time_unit(table));
    if let (None, Scale::Unknown, Some(rate)) = (known, time.scale, clues.fps)
        && all_whole
        && first < 5e8
    {
        remarks.note(message!("its whole numbers are read as frames; " {option} " overrides that"));
        return Ok(Spelling::Frame(rate));
    }
    let unit = match (known, time.scale, clues.target) {
        (Some(unit), ..) => unit,
        _ if !are_whole(&values[..values.len().min(2)]) => TimeUnit::S,
        (_, Scale::Usual(unit), _) => unit,
        (.., Some(target)) => unit_within(table, time.column, target)?,
        _ => clues.usual,
    };
    let mut steps = Vec::from_iter(values.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
    steps.sort_by(f64::total_cmp);
    let step = steps.get(steps.len() / 2).copied().unwrap_or(0.0);
    let is_guess =
        unit == TimeUnit::S && known.is_none() && all_whole && matches!(time.scale, Scale::Unknown);
    let said = message!("the stamps are read as {unit}; " {option} " overrides that");
    if is_guess && step >= DOUBTFUL_STEP && clues.target.is_none() && !clues.is_trusted {
        // Whoever writes decimals most likely means seconds.
        let has_mark = table
            .first_filled(time.column)
            .is_some_and(|cell| cell.contains(['.', ',']));
        ensure!(step < IMPLAUSIBLE_STEP || has_mark, "in seconds, the stamps would be "
            {format!("{:.0}", step / 3600.0)} " hours apart; give their unit with " {option});
        remarks.warn(said);
    } else if unit != clues.usual || (is_guess && step >= DOUBTFUL_STEP) {
        remarks.note(said);
    }
    Ok(Spelling::Number(unit))
}

/// A recording's unit if that puts more of a column within its span, and otherwise seconds.
fn unit_within(
    table: &Table,
    column: usize,
    (unit, (first, last)): (TimeUnit, (Stamp, Stamp)),
) -> Result<TimeUnit> {
    let (mut rows, mut lead) = (table.rows(), 0_i64);
    while unit != TimeUnit::S
        && let Some(row) = rows.next()?
    {
        let is_within = |unit: TimeUnit| {
            let stamp = row
                .digits(column)
                .ok()
                .and_then(|digits| unit.parse(&digits));
            stamp.is_some_and(|stamp| (first..=last).contains(&stamp))
        };
        lead += i64::from(is_within(unit)) - i64::from(is_within(TimeUnit::S));
    }
    Ok(if lead > 0 { unit } else { TimeUnit::S })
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
