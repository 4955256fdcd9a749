//! What PlotJuggler's CSV exporter writes.
//!
//! Checked against `StatePublisherCSV::generateRangeCSV`: `__time` in seconds, then the series of
//! all topics sorted by name, each empty in the rows of the others.

use std::borrow::Cow;

use super::{Exported, Job, csv};
use crate::Result;
use crate::poses::bodies::label_columns;
use crate::poses::columns;
use crate::poses::fields::Source;
use crate::poses::time_column::{Scale, TimeColumn};
use crate::remarks::Remarks;
use crate::table::{Habits, Head, Lines};
use crate::time::TimeUnit;

pub fn open<'a>(job: Job<'a>, remarks: &mut Remarks) -> Result<Exported<'a>> {
    let tell = |cells: &[Cow<str>]| cells.len() > 1 && cells[0] == "__time";
    let Some(head) = Head::find(Lines::new(job.text), job.dialect, tell) else {
        return Ok(None);
    };
    let titles = head.cells.iter().map(|cell| cell.to_string()).collect();
    let table = head.into_table(titles, 0, Habits::NONE);
    let named = columns::by_name(&table, job.body);
    let mut source = match named {
        Ok(named) if named.is_tidy() => named.source,
        Ok(named) if job.needs_pose => bail!({ csv::lacking(&table, &named, true) }),
        Err(error) if job.needs_pose => return Err(error),
        _ => Source::of([]),
    };
    // Other topics have stamps and frames too.
    let pose = source
        .fields
        .first()
        .map_or("", |&(column, _)| table.title(column));
    let is_own = |title: &str| {
        let topic = title
            .split_once("/header/")
            .or(title.split_once("/child_frame_id"));
        title == "__time"
            || topic.is_some_and(|(topic, _)| {
                pose.strip_prefix(topic)
                    .is_some_and(|rest| rest.starts_with('/'))
            })
    };
    let own = Vec::from_iter(
        table
            .titles()
            .into_iter()
            .map(|title| if is_own(title) { title } else { "" }),
    );
    if job.needs_pose {
        csv::note_numbered_w(&table, &source, remarks);
    }
    source.labels = label_columns(&table, &own);
    let mut time = TimeColumn::named(&table, &own).unwrap_or(TimeColumn::at(0));
    if time.fraction.is_none() {
        time.scale = Scale::Usual(TimeUnit::S);
    }
    source.time = Some(time);
    Ok(Some((table, source)))
}
