//! Reads points from a table.

use std::collections::HashSet;

use crate::message::quoted;
use crate::names::{hints_at_time, time_rank, time_unit, words};
use crate::poses::TimeColumn;
use crate::remarks::{Listener, Remarks};
use crate::table::{Dialect, Separator, Table, name_and_unit};
use crate::{Input, Result, TimeUnit};

const AXES: &str = "x,y,z";
const INDEX_NAMES: &str = "id,index,idx,point,waypoint,no,no.,nr,nr.,Unnamed: 0";

/// Which columns of a table hold points.
#[derive(Clone, Debug, Default)]
pub struct PointOptions {
    /// How the table is written.
    pub dialect: Dialect,
    /// The coordinates, by name or number from 1; if empty, every column of numbers that is not a
    /// time or an index.
    pub columns: Vec<String>,
    /// The column of times; if none, one that is named as such.
    pub time: Option<String>,
    /// Whether to read the times, and not only to leave them out.
    pub takes_times: bool,
}

/// Points of any dimension, perhaps with their times.
#[derive(Clone, Debug)]
pub struct Points {
    /// A title for each coordinate.
    pub titles: Vec<String>,
    /// Point after point.
    pub coordinates: Vec<f64>,
    /// Increasing.
    pub times: Option<Vec<f64>>,
}

impl Points {
    /// Reads a table with a point on each row.
    ///
    /// # Errors
    /// If it cannot be read, is ambiguous, or holds anything but finite numbers at increasing times.
    pub fn read(
        input: impl Into<Input>,
        options: &PointOptions,
        listener: &mut dyn Listener,
    ) -> Result<Self> {
        let parse = |text: &str, remarks: &mut Remarks| Self::parse(text, options, remarks);
        input.into().parse(listener, |_| None, parse)
    }

    fn parse(text: &str, wanted: &PointOptions, remarks: &mut Remarks) -> Result<Self> {
        let mut table = Table::new(text, wanted.dialect)?;
        if let (true, None, Some(line)) = (
            table.could_be_decimals,
            wanted.dialect.separator,
            table.skipped.last(),
        ) {
            bail!((*line) " could be a title over two columns, or the name of one with decimal \
                commas; say which with " [Separator "comma"] " or " [Decimal "comma"]);
        }
        if has_prose_for_header(&table) {
            table.header = None;
        }
        let is_one_of = |column, names: &str| {
            let name = name_and_unit(table.title(column)).0;
            names
                .split(',')
                .any(|known| known.eq_ignore_ascii_case(name))
        };
        let all = 0..table.width();
        let mut columns: Vec<_> = wanted
            .columns
            .iter()
            .map(|key| table.find(key))
            .collect::<Result<_>>()?;
        let pair = TimeColumn::named_pair(&table, &table.titles());
        let time = match &wanted.time {
            Some(key) => Some(table.find(key)?),
            None => pair
                .map(|pair| pair.column)
                .filter(|c| !columns.contains(c))
                .or_else(|| time_column(&table, &columns)),
        };
        if columns.is_empty() {
            // pandas and R leave their index without a name.
            let is_unnamed = |c| c == 0 && table.header.is_some() && table.title(0).is_empty();
            let is_index = |c| is_unnamed(c) || is_one_of(c, INDEX_NAMES);
            let is_coordinate =
                |c| is_one_of(c, AXES) || (table.numeric[c] && !is_index(c) && !is_time(&table, c));
            columns.extend(all.filter(|&c| Some(c) != time && is_coordinate(c)));
            if columns.iter().all(|&c| is_one_of(c, AXES)) {
                columns.sort_by_key(|&c| table.title(c).to_lowercase());
            }
        }
        ensure!(
            !columns.is_empty(),
            "no column holds coordinates; name them with "[Columns]
        );
        let time = time.filter(|_| wanted.takes_times);
        let fraction = pair.and_then(|pair| pair.fraction.filter(|_| time == Some(pair.column)));
        if let Some(unit) = time
            .and_then(|c| time_unit(table.title(c)))
            .filter(|&unit| unit != TimeUnit::S)
        {
            remarks.note(message!("the times stay in {unit}"));
        }

        let (mut coordinates, mut times) = (Vec::new(), Vec::new());
        table.for_each(remarks, |row| {
            for &column in &columns {
                coordinates.push(row.coordinate(column)?);
            }
            if let Some(column) = time {
                let mut time = row.coordinate(column)?;
                if let Some((column, unit)) = fraction {
                    time += row.coordinate(column)? / unit.per_second();
                }
                if let Some(last) = times.last().filter(|&&last| time <= last) {
                    return Err(row.error(
                        column,
                        format!("must be later than the time before it, {last:?}"),
                    ));
                }
                times.push(time);
            }
            Ok(())
        })?;
        table.check_blanks(remarks)?;
        table.note_skipped(remarks);
        table.note_unused(
            &Vec::from_iter(
                columns
                    .iter()
                    .copied()
                    .chain(time)
                    .chain(fraction.map(|(column, _)| column)),
            ),
            remarks,
        )?;
        Ok(Self {
            titles: titles(&table, &columns, remarks),
            coordinates,
            times: time.map(|_| times),
        })
    }

    /// How many coordinates a point has.
    pub fn dimension(&self) -> usize {
        self.titles.len()
    }

    /// How many points there are.
    pub fn count(&self) -> usize {
        self.coordinates.len() / self.dimension()
    }
}

/// The column of times that is not `taken`: `time` before `lap_time`. One of words counts only if
/// it has the plainest of names, so that it gets its error.
fn time_column(table: &Table, taken: &[usize]) -> Option<usize> {
    let is_plain =
        |c: usize| matches!(&words(table.title(c))[..], [only] if !only.starts_with("date"));
    let named = (0..table.width()).filter(|c| is_time(table, *c) && !taken.contains(c));
    named
        .filter(|&c| table.numeric[c] || is_plain(c))
        .min_by_key(|&c| {
            (
                !table.numeric[c],
                time_rank(table.title(c)).is_none(),
                !is_plain(c),
            )
        })
}

/// Whether a column is named as a time. In `x_t` a letter only qualifies a coordinate. A looser name
/// counts if the values rise, as does a unit of time on the first of several columns.
fn is_time(table: &Table, column: usize) -> bool {
    let title = table.title(column);
    let leads =
        column == 0 && table.width() > 1 && TimeUnit::named(name_and_unit(title).1).is_some();
    let rises = || table.sample(column).is_sorted_by(|a, b| a < b);
    let is_qualifier = matches!(&words(title)[..], [_, .., last] if last == "t" || last == "ts");
    (time_rank(title).is_some() && !is_qualifier) || ((hints_at_time(title) || leads) && rises())
}

/// Whether the header is only a comment that happens to have as many words as there are columns.
fn has_prose_for_header(table: &Table) -> bool {
    table.header.as_ref().is_some_and(|header| {
        let is_word = |title: &String| !name_and_unit(title).0.contains(' ');
        let is_list = table.separator != Separator::Space
            && table.width() > 1
            && header.titles.iter().all(is_word);
        header.is_comment && !header.has_usual_name() && !is_list
    })
}

/// The file's titles if they tell the columns apart, and otherwise x, y, z or x1, x2, ….
fn titles(table: &Table, columns: &[usize], remarks: &mut Remarks) -> Vec<String> {
    let titles = columns.iter().map(|&column| table.title(column));
    let mut seen = HashSet::from([""]);
    match titles
        .clone()
        .find(|title| !seen.insert(name_and_unit(title).0))
    {
        None if titles.clone().all(|title| title.parse::<u32>().is_ok()) => {}
        None => return titles.map(str::to_owned).collect(),
        Some("") => {}
        Some(title) => remarks.note(message!("the columns get new names, as " {quoted(title)}
            " does not tell one apart")),
    }
    match columns.len() {
        1..=3 => AXES
            .split(',')
            .take(columns.len())
            .map(str::to_owned)
            .collect(),
        _ => (1..=columns.len()).map(|axis| format!("x{axis}")).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mutated_files_give_finite_points_or_an_error() {
        let seeds = [
            "t,x,y\n0,0.5,1\n1,2,-3e2\n2,4,5\n",
            "Title\n\n\"a\nb\";y [m];label\n1,5;1.234,5;p\r\n2;3;q\r\n",
            "# t [s] x y\n0 1 2 # remark\n1\t3  4\n",
            "sep=|\nx|y\nm|m\n1|2\n3|4",
        ];
        let wanted = PointOptions {
            takes_times: true,
            ..PointOptions::default()
        };
        let mut read = 0;
        for text in crate::table::mutations(&seeds, 1500) {
            if let Ok(points) =
                Points::read(Input::Bytes(text.clone().into()), &wanted, &mut Vec::new())
            {
                assert!(points.count() > 0, "{text:?}");
                assert!(points.coordinates.iter().all(|c| c.is_finite()), "{text:?}");
                assert!(points.times.is_none_or(|t| t.is_sorted()), "{text:?}");
                read += 1;
            }
        }
        assert!((150..1350).contains(&read), "{read} were read");
    }
}
