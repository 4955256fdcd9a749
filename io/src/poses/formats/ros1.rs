//! What `rostopic echo -p` prints.
//!
//! Checked against `_str_plot` and `_str_plot_fields` in ros_comm's `rostopic`: the header is
//! `%time` and the first message's fields, and all times are in nanoseconds. A later message of
//! `/tf` may have more transforms than the header names, or fewer.

use super::{Exported, Job, csv};
use crate::poses::bodies::label_columns;
use crate::poses::columns;
use crate::poses::fields::Source;
use crate::poses::time_column::{Scale, TimeColumn};
use crate::remarks::Remarks;
use crate::table::{Habits, Head, Lines};
use crate::{Result, TimeUnit};

pub fn open<'a>(job: Job<'a>, remarks: &mut Remarks) -> Result<Exported<'a>> {
    let Some(head) = Head::find(
        Lines::new(job.text),
        job.dialect,
        |cells| matches!(cells, [time, field, ..] if time == "%time" && field.starts_with("field")),
    ) else {
        return Ok(None);
    };
    let mut titles = Vec::from_iter(
        head.cells
            .iter()
            .map(|cell| cell.trim_start_matches('%').to_owned()),
    );
    let mut habits = Habits::NONE;
    if titles[1].starts_with("field.transforms0.")
        && titles
            .iter()
            .any(|title| title.ends_with("0.child_frame_id"))
    {
        titles.retain(|title| title == "time" || title.starts_with("field.transforms0."));
        habits.repeats_from = Some(1);
    }
    let table = head.into_table(titles, 0, habits);
    let (mut source, mut titles) = (Source::of([]), table.titles());
    if job.needs_pose {
        let named = columns::by_name(&table, job.body)?;
        ensure!(named.is_tidy(), { csv::lacking(&table, &named, true) });
        (source, titles) = (named.source, named.titles);
    }
    if job.needs_pose {
        csv::note_numbered_w(&table, &source, remarks);
    }
    source.labels = label_columns(&table, &titles);
    source.void = titles
        .iter()
        .position(|title| title.ends_with(".orientation_covariance0"));
    let time = TimeColumn::named(&table, &titles).filter(|time| !time.is_unset(&table));
    let time = time.unwrap_or(TimeColumn::at(0));
    let scale = Scale::Usual(TimeUnit::Ns);
    source.time = Some(TimeColumn { scale, ..time });
    Ok(Some((table, source)))
}
