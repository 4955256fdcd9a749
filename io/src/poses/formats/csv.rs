//! Any table whose header or comments name its columns.

use super::{Job, Shape, Spec, matrix, pandas, px4};
use crate::names::words;
use crate::poses::bodies::label_columns;
use crate::poses::columns::{self, Named, ROLES};
use crate::poses::comments;
use crate::poses::fields::{Field, Half, QW, Source, W_FIRST, W_LAST};
use crate::poses::forms::is_angle;
use crate::poses::time_column::{Scale, TimeColumn};
use crate::remarks::Remarks;
use crate::table::{Header, Table, name_and_unit};
use crate::time::is_date;
use crate::{Message, Result, Separator, TimeUnit};

pub const SPEC: Spec = Spec {
    summary: "Named columns",
    header: None,
    separator: Separator::Comma,
    unit: TimeUnit::S,
    fields: &W_FIRST,
    guess: |_, _| None,
    has_names: |_, _| true,
};

/// By the header or a comment. `None` if there is neither to speak of, and `may_guess`.
pub fn source(
    shape: &Shape,
    job: Job,
    may_guess: bool,
    remarks: &mut Remarks,
) -> Result<Option<Source>> {
    let table = shape.table;
    let named = columns::by_name(table, job.body)?;
    let is_whole = named.source.has(Half::Position) && named.source.has(Half::Orientation);
    let is_prose = table.header.as_ref().is_none_or(|header| header.is_comment);
    if !is_whole
        && is_prose
        && let Some(order) = comments::order(table)
    {
        let source = Source::new(shape.first.., &order);
        if shape.width >= order.len() && matrix::guess(shape).is_none() && source.suits(table) {
            return Ok(Some(source));
        }
    }
    let Some(header) = &table.header else {
        ensure!(
            may_guess,
            "it has no header; number its columns with "[Columns]
        );
        return Ok(None);
    };
    let time = time(table, &named.titles);
    let is_matrix = shape.width == matrix::WIDTH && time.is_none();
    if !is_whole && may_guess && (is_matrix || is_harmless(shape, header, &named, time)) {
        return Ok(None);
    }
    ensure!(is_whole || is_half(table, &named, time), {
        lacking(table, &named, time.is_some())
    });

    let mut source = named.source.clone();
    source.labels = label_columns(table, &named.titles);
    source.time = match time {
        None => unnamed_time(table, &named, job, is_matrix, remarks)?,
        time => time,
    };
    if !px4::is_log(table) {
        note_numbered_w(table, &source, remarks);
    }
    if !is_whole && !px4::is_log(table) && unused(table, &source.fields, source.time).len() >= 2 {
        let other = if source.has(Half::Position) {
            "orientation"
        } else {
            "position"
        };
        remarks.warn(message!(
            "the header names no {other}; if other columns hold one, give them with "[Columns]
        ));
    }
    Ok(Some(source))
}

/// Warns if the quaternion's parts are numbered, which does not say where w is.
pub fn note_numbered_w(table: &Table, source: &Source, remarks: &mut Remarks) {
    if let Some(w) = source
        .column(QW)
        .filter(|&w| columns::is_numbered(table.title(w)))
    {
        remarks.warn(message!({table.describe(w)} " is read as the quaternion's w; " [Columns] " overrides that"));
    }
}

/// The time that one of the table's `titles` names.
pub fn time(table: &Table, titles: &[&str]) -> Option<TimeColumn> {
    let mut time = TimeColumn::named(table, titles)?;
    if px4::is_log(table) {
        time.scale = Scale::Usual(px4::UNIT);
    }
    Some(time)
}

/// The error that the header leaves some of the [`ROLES`] open.
pub fn lacking(table: &Table, named: &Named, has_time: bool) -> Message {
    let is_open = |&role: &usize| match role {
        0 => !has_time,
        4.. if named.source.has(Half::Orientation) => false,
        _ => named.roles[role].is_none(),
    };
    let missing = Vec::from_iter((0..8).filter(is_open).map(|role| ROLES[role])).join(", ");
    let or_angles = match (4..8).all(|role| is_open(&role)) {
        true => " (roll, pitch and yaw would also do, or yaw alone)",
        false => "",
    };
    message!((table.header.as_ref().map_or(1, |header| header.line)) ": the header names no column \
        for {missing}{or_angles}; give them with " [Columns] ", in the order " {ROLES.join(",")})
}

/// Frame numbers, or the first column; or nothing, if the stamps come from elsewhere.
fn unnamed_time(
    table: &Table,
    named: &Named,
    job: Job,
    is_matrix: bool,
    remarks: &mut Remarks,
) -> Result<Option<TimeColumn>> {
    let is_free = named.source.fields.iter().all(|&(column, _)| column != 0);
    if is_free && table.first_filled(0).is_some_and(|cell| is_date(&cell)) {
        return Ok(Some(TimeColumn::at(0)));
    }
    let index = pandas::has_index(table).then_some(TimeColumn::counting(0, Scale::Frames(None)));
    let frames = TimeColumn::frames(table).or(index);
    if job.has_times || is_matrix {
        return Ok(None);
    } else if job.has_fps {
        return Ok(frames);
    } else if is_free
        && table.numeric[0]
        && !words(table.title(0)).contains(&"frame".to_owned())
        && frames.is_none_or(|frames| frames.column != 0)
    {
        remarks.warn(
            message!({table.describe(0)} " is read as the time; " [Columns] " overrides that"),
        );
        return Ok(Some(TimeColumn::at(0)));
    }
    let counted = frames.map_or("its rows are".to_owned(), |frames| {
        table.describe(frames.column) + " counts"
    });
    bail!((table.header.as_ref().map_or(1, |header| header.line)) ": the header names no column for t; if \
        {counted} frames, give their rate with " [Fps] ", and otherwise use " [Columns] " or " [Times])
}

/// Whether the header is prose, or has names that do not speak against the usual order.
fn is_harmless(shape: &Shape, header: &Header, named: &Named, time: Option<TimeColumn>) -> bool {
    let agrees =
        |role: usize| named.roles[role].is_none_or(|c| W_LAST.get(c) == Some(&W_FIRST[role]));
    let w_is_fifth = name_and_unit(header.title(4)).0.ends_with(['w', 'W', '0']);
    let is_prose = header.is_comment
        && (shape.width >= 8 || named.source.fields.is_empty())
        && time.is_none_or(|time| time.column == 0)
        && (1..8).all(agrees)
        && !w_is_fifth
        && !header.titles.iter().any(|title| is_angle(title));
    is_prose || pandas::is_numbering(header)
}

/// Whether the header names half a pose, and nothing suggests that the rest is there unrecognised.
fn is_half(table: &Table, named: &Named, time: Option<TimeColumn>) -> bool {
    if !named.is_tidy() {
        return false;
    }
    let unused = unused(table, &named.source.fields, time);
    let is_quaternion = |four: &[usize]| {
        four[3] == four[0] + 3 && Source::new(four[0].., &W_FIRST[4..]).suits(table)
    };
    let is_turn = |&column: &usize| is_angle(named.titles[column]);
    // Among many columns, some four are of unit length by chance.
    let hides_one =
        unused.iter().any(is_turn) || (unused.len() <= 5 && unused.windows(4).any(is_quaternion));
    // A bare `x,y,z,w` among more numbers may be a position and the start of a quaternion.
    let is_bare = named
        .source
        .column(QW)
        .is_some_and(|w| words(named.titles[w]) == ["w"]);
    if named.source.has(Half::Orientation) {
        !is_bare || unused.len() < 3
    } else {
        !hides_one
    }
}

/// The columns of numbers that hold neither one of the `fields` nor the `time`.
fn unused(table: &Table, fields: &[(usize, Field)], time: Option<TimeColumn>) -> Vec<usize> {
    let used = fields
        .iter()
        .map(|&(column, _)| column)
        .chain(time.into_iter().flat_map(TimeColumn::columns));
    table
        .numeric_columns()
        .filter(|column| !used.clone().any(|used| used == *column))
        .collect()
}
