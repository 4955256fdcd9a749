//! Reads a list of times.

use super::formats::{self, Job, Shape, csv, foreign, matrix, pandas};
use super::time_column::TimeColumn;
use super::times::{Clues, Entry, StampReader};
use super::{ReadOptions, bodies};
use crate::Result;
use crate::remarks::Remarks;
use crate::table::{DecimalMark, Table};
use crate::time::TimeUnit;

/// The stamps in a list of times, or in the time column of any table, in the file's order.
pub fn parse(
    text: &str,
    options: &ReadOptions,
    clues: Clues,
    remarks: &mut Remarks,
) -> Result<Vec<Entry>> {
    if let Some(reason) = foreign::by_text(text) {
        bail!({ reason });
    }
    let mut job = Job {
        needs_pose: false,
        ..Job::new(text, options)
    };
    // The separator that was given is the recording's.
    job.dialect.separator = None;
    let (table, time, labels, is_sparse) = match formats::exported(job, remarks)? {
        Some((table, source)) => (table, source.time, source.labels, true),
        None => {
            let table = plain_table(job, remarks)?;
            if let Some(entries) = in_one_row(&table, clues, remarks)? {
                return Ok(entries);
            }
            let time = time_column(&table, remarks)?;
            (table, time, Vec::new(), false)
        }
    };
    let time = time.ok_or_else(|| message!("it holds no times"))?;
    let reader = StampReader::new(&table, time, clues, remarks)?;
    let read = |body, remarks: &mut Remarks| {
        bodies::gather(
            &table,
            (&labels, time.column),
            body,
            remarks,
            |entries: &mut Vec<_>, row| {
                if !(is_sparse && row.is_missing(time.column)) {
                    let (stamp, line) = (reader.read(row)?, row.line);
                    entries.push(Entry { stamp, line });
                }
                Ok(())
            },
        )
    };
    // The body that was given may be the recording's alone.
    let mut entries = match read(job.body, remarks) {
        Err(error) if job.body.is_some() => read(None, remarks).map_err(|_| error)?,
        entries => entries?,
    };
    ensure!(!entries.is_empty(), "it holds no times");
    reader.drop_unset(&mut entries, |entry| *entry, remarks);
    Ok(entries)
}

/// The table, with rows such as `1,5` taken for single numbers.
fn plain_table<'a>(mut job: Job<'a>, remarks: &mut Remarks) -> Result<Table<'a>> {
    let mut table = Table::with_dates(job.text, job.dialect)?;
    // Nanoseconds have no leading zeros, and decimals may.
    let is_padded = |cell: &String| cell.len() > 1 && cell.starts_with('0');
    let is_pair = TimeColumn::unnamed_pair(&table, 0).is_some()
        && !table.first_cells(1).iter().any(is_padded);
    let first = table.sample(0).first().copied();
    if table.could_be_decimals
        && job.dialect.decimal.is_none()
        && first.and_then(TimeUnit::of_unix_time).is_none()
        && !is_pair
    {
        remarks.note(
            message!("its commas are read as decimal marks; " [Decimal "point"] " overrides that"),
        );
        job.dialect.decimal = Some(DecimalMark::Comma);
        table = Table::with_dates(job.text, job.dialect)?;
    }
    table.note_skipped(remarks);
    table.check_blanks(remarks)?;
    Ok(table)
}

/// The column that is named as the time or counts frames, or else the first that is no index.
fn time_column(table: &Table, remarks: &mut Remarks) -> Result<Option<TimeColumn>> {
    if let Some(time) = csv::time(table, &table.titles()) {
        return Ok(Some(time));
    }
    let (shape, mut columns) = (Shape::of(table)?, Vec::from_iter(table.numeric_columns()));
    ensure!(
        matrix::guess(&shape).is_none_or(|source| source.time.is_some()),
        "KITTI poses have no stamps; name their file of times"
    );
    let rises = |&column: &usize| table.sample(column).is_sorted_by(|a, b| a < b);
    let is_series = matches!(columns.len(), 2 | 9) || table.header.is_some();
    if is_series && columns.get(1).is_some_and(rises) && pandas::has_index(table) {
        columns.remove(0);
        if table.header.is_none() {
            remarks.warn("the first column, 0, 1, …, is taken for an index; remove the others if it holds the times");
        }
    }
    let Some(&first) = columns.first() else {
        return Ok(None);
    };
    if let Some(frames) = TimeColumn::frames(table).filter(|frames| frames.column == first) {
        return Ok(Some(frames));
    }
    let pair = TimeColumn::unnamed_pair(table, first).filter(|_| columns.len() != 8);
    if pair.is_some() {
        remarks.note("the times are read from two columns, as seconds and nanoseconds");
    } else if !matches!(columns.len(), 1 | 8) {
        remarks.note(message!("the times are read from " {table.describe(first)}));
    }
    Ok(pair.or(Some(TimeColumn::at(first))))
}

/// The times of a file whose only row is a rising list of them.
fn in_one_row(table: &Table, clues: Clues, remarks: &mut Remarks) -> Result<Option<Vec<Entry>>> {
    let (columns, mut rows) = (Vec::from_iter(table.numeric_columns()), table.rows());
    let is_alone = rows.next()?.is_some() && rows.next()?.is_none();
    let values = table.first(|row| {
        columns
            .iter()
            .map(|&c| row.number(c).ok())
            .collect::<Option<Vec<_>>>()
    })?;
    let rises = values.is_some_and(|values| values.len() > 1 && values.is_sorted_by(|a, b| a < b));
    if !is_alone
        || !rises
        || csv::time(table, &table.titles()).is_some()
        || pandas::has_index(table)
    {
        return Ok(None);
    }
    let reader = StampReader::new(table, TimeColumn::at(columns[0]), clues, remarks)?;
    let mut entries = Vec::new();
    table.for_each(remarks, |row| {
        for &column in &columns {
            let (stamp, line) = (reader.moved_to(column).read(row)?, row.line);
            entries.push(Entry { stamp, line });
        }
        Ok(())
    })?;
    Ok(Some(entries))
}
