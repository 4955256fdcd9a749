//! Reads the rows of a pose file, in its order.

use knotsmith::rotation::Pose;

use super::columns::length_unit;
use super::detect::detect;
use super::fields::{Field, Half, Oddity, Source, X};
use super::layout::Layout;
use super::times::{Clues, Entry, StampReader};
use super::{Format, ReadOptions, bodies, w_place};
use crate::message::{plural, quoted, some_lines};
use crate::remarks::Remarks;
use crate::table::Table;
use crate::time::TimeUnit;
use crate::{Error, Result};

/// Four numbers whose length is further than this from 1 speak against a guessed layout.
const FAR_FROM_UNIT: f64 = 0.3;

/// What a pose file holds.
pub struct Contents {
    /// Where the file has no stamps, each is the index of its row.
    pub rows: Vec<(Entry, Pose)>,
    /// The rows, with the dropouts.
    pub count: usize,
    /// What its stamps were written in, if it has any.
    pub unit: Option<TimeUnit>,
    /// How to write a file like it, unless it has angles.
    pub layout: Option<Layout>,
    pub lacks: Option<Half>,
}

/// What the rows of one body give.
#[derive(Default)]
struct Gathered {
    rows: Vec<(Entry, Pose)>,
    /// Their lines, and what is wrong with the first.
    dropouts: Vec<usize>,
    first_dropout: Option<Error>,
    /// The first odd row, and how many quaternions are far from unit length.
    odd: Option<(usize, Oddity)>,
    far_count: usize,
}

pub fn parse(text: &str, options: &ReadOptions, remarks: &mut Remarks) -> Result<Contents> {
    let (table, format, source) = detect(text, options, remarks)?;
    table.note_skipped(remarks);
    let clues = Clues {
        usual: format.spec().unit,
        is_trusted: options.format.is_some_and(|given| given != Format::Csv),
        ..Clues::of_recording(options)
    };
    let reader = |time| StampReader::new(&table, time, clues, remarks);
    let stamps = source.time.map(reader).transpose()?;
    let telling = source.fields.last().map_or(0, |&(column, _)| column);
    let (labels, body) = ((&source.labels[..], telling), options.body.as_deref());
    let mut found = bodies::gather(
        &table,
        labels,
        body,
        remarks,
        |found: &mut Gathered, row| {
            let (line, index) = (row.line, found.rows.len() + found.dropouts.len());
            match source.pose(row) {
                Ok((pose, oddity)) => {
                    let stamp = stamps.map_or(Ok(index as i64), |stamps| stamps.read(row))?;
                    found.rows.push((Entry { stamp, line }, pose));
                    found.odd = found.odd.or(oddity.map(|oddity| (line, oddity)));
                    found.far_count += usize::from(
                        matches!(oddity, Some(Oddity::Length(length)) if (length - 1.0).abs() > FAR_FROM_UNIT),
                    );
                }
                Err(error) if source.is_dropout(row) => {
                    found.dropouts.push(line);
                    found.first_dropout.get_or_insert(error);
                }
                Err(error) => return Err(error),
            }
            Ok(())
        },
    )?;
    let count = found.rows.len() + found.dropouts.len();
    found.report(&source, remarks)?;
    if source.w_is_unchecked {
        w_place::note_doubt(found.rows.iter().map(|(_, pose)| pose), remarks);
    }
    if let Some(stamps) = stamps {
        stamps.drop_unset(&mut found.rows, |row| row.0, remarks);
    }
    note_columns(&table, &source, options, stamps, remarks)?;
    Ok(Contents {
        rows: found.rows,
        count,
        unit: stamps.map(|stamps| stamps.unit().unwrap_or(TimeUnit::S)),
        layout: Layout::like(&table, format, &source, stamps.and_then(StampReader::unit)),
        lacks: source.lacks(),
    })
}

impl Gathered {
    /// Fails if there is no pose or the layout was guessed wrong, and warns of lesser flaws.
    fn report(&mut self, source: &Source, remarks: &mut Remarks) -> Result<()> {
        match self.first_dropout.take() {
            Some(error) if self.rows.is_empty() => bail!({error.message} "; no row holds a pose"),
            _ => ensure!(!self.rows.is_empty(), "there are no rows in it"),
        }
        // One odd quaternion is a flaw of its row, and not of the guess.
        let is_misread =
            source.is_guess && self.far_count > 1 && 2 * self.far_count > self.rows.len();
        match self.odd {
            Some((line, Oddity::Length(length))) => {
                ensure!(!is_misread, (line) ": four numbers of the length {length:.3e} are no quaternion, and \
                    most rows are alike; say what the columns are with " [Columns] " or " [Format]);
                remarks.warn(
                    message!((line) ": the quaternion has the length {length:.3e}; it is \
                    normalised, but check the columns"),
                );
            }
            Some((line, Oddity::Angle)) => remarks
                .warn(message!((line) ": an angle is over a turn \
                in radians; if these are degrees, say so in the header, as in `yaw [deg]`")),
            None => {}
        }
        if !self.dropouts.is_empty() {
            remarks.warn(
                message!({plural(self.dropouts.len() as u128, "row")} " without a pose left out: "
                {some_lines(&self.dropouts)}),
            );
        }
        Ok(())
    }
}

/// Says which columns and options were not used, and what the user may not expect of the others.
fn note_columns(
    table: &Table,
    source: &Source,
    options: &ReadOptions,
    stamps: Option<StampReader>,
    remarks: &mut Remarks,
) -> Result<()> {
    let mut used = Vec::from_iter(source.fields.iter().map(|&(column, _)| column));
    used.extend(source.time.iter().flat_map(|time| time.columns()));
    table.note_unused(&used, remarks)?;
    let unit = length_unit(source.column(X).map_or("", |x| table.title(x)));
    if !matches!(unit, "" | "m") {
        remarks.note(message!("the positions stay in " {quoted(unit)} ", whatever the format"));
    }
    if options.body.is_some() && source.labels.is_empty() && !source.names_body {
        remarks.warn(message!("it names no bodies, so " [Body] " does not apply to it"));
    }
    let has_unit = stamps.and_then(StampReader::unit).is_some();
    if options.fps.is_some() && has_unit {
        remarks.note(message!("it has its own times, so " [Fps] " does not apply to it"));
    }
    // Some data sets put a frame's number in front of its matrix.
    let is_matrix = source.is_guess && source.column(Field::Matrix(0)).is_some();
    let counts = |values: Vec<f64>| {
        values
            .windows(2)
            .any(|pair| pair[1] == pair[0] + 1.0 && pair[0].fract() == 0.0)
    };
    if is_matrix
        && has_unit
        && options.time_unit.is_none()
        && source
            .time
            .is_some_and(|time| counts(table.sample(time.column)))
    {
        remarks.warn(message!(
            "the first column is read as the time; if it counts frames, give their rate with "[Fps]
        ));
    }
    Ok(())
}
