//! Which columns hold the time.

use crate::names::{time_rank, time_unit, words};
use crate::table::{Table, is_number};
use crate::time::{Rate, TimeUnit};

/// What numbers rows, and so is no time.
const COUNT: [&str; 11] = [
    "frame", "id", "index", "idx", "seq", "no", "nr", "step", "number", "num", "unnamed",
];

/// What the values in a column of times count.
#[derive(Clone, Copy, Debug)]
pub enum Scale {
    /// Only their title or their size can tell.
    Unknown,
    /// The exporter writes this unit, unless they are plainly in another.
    Usual(TimeUnit),
    /// A comment or the layout says so.
    Stated(TimeUnit),
    /// Frames, at the file's own rate if it has one.
    Frames(Option<Rate>),
}

/// Where a table keeps its stamps.
#[derive(Clone, Copy, Debug)]
pub struct TimeColumn {
    pub column: usize,
    pub scale: Scale,
    /// A second column, with the part of a second to add.
    pub fraction: Option<(usize, TimeUnit)>,
    /// Whether it is the stamp of a ROS message, where zero means that it was not set.
    pub may_be_unset: bool,
}

impl TimeColumn {
    pub fn at(column: usize) -> Self {
        Self::counting(column, Scale::Unknown)
    }

    pub fn counting(column: usize, scale: Scale) -> Self {
        Self {
            column,
            scale,
            fraction: None,
            may_be_unset: false,
        }
    }

    pub fn split(seconds: usize, fraction: usize, unit: TimeUnit) -> Self {
        let fraction = Some((fraction, unit));
        Self {
            fraction,
            ..Self::counting(seconds, Scale::Stated(TimeUnit::S))
        }
    }

    pub fn columns(self) -> impl Iterator<Item = usize> + Clone {
        [self.column]
            .into_iter()
            .chain(self.fraction.map(|(column, _)| column))
    }

    /// Whether the first rows all have zero here.
    pub fn is_unset(self, table: &Table) -> bool {
        self.columns()
            .all(|column| table.sample(column).iter().all(|&value| value == 0.0))
    }

    /// The time that one or two of the table's `titles` name. A message's stamp that was never set
    /// gives way to any other.
    pub fn named(table: &Table, titles: &[&str]) -> Option<Self> {
        // A column of words is found too, so that it gets its error.
        let is_named = table
            .header
            .as_ref()
            .is_some_and(|header| !header.is_comment);
        let columns = (0..titles.len()).filter(|&c| table.numeric[c] || is_named);
        let mut ranked: Vec<_> = columns
            .filter_map(|c| Some((time_rank(titles[c])?, c)))
            .take(16)
            .collect();
        let is_text = |c: usize| table.first_filled(c).is_none_or(|cell| !is_number(&cell));
        ranked.sort_by_cached_key(|&(rank, c)| (is_text(c), rank));
        let split = Self::named_pair(table, titles);
        let is_apart = |&(_, c): &(usize, usize)| {
            split.is_none_or(|split| split.columns().all(|own| own != c))
        };
        let singles = ranked
            .into_iter()
            .filter(is_apart)
            .map(|(_, column)| Self::at(column));
        let all = split.into_iter().chain(singles).map(|time| Self {
            may_be_unset: words(titles[time.column]).contains(&"header".to_owned()),
            ..time
        });
        all.min_by_key(|time| time.may_be_unset && time.is_unset(table))
    }

    /// Seconds beside their fraction, in either order, as in `stamp.sec` and `stamp.nanosec`.
    pub fn named_pair(table: &Table, titles: &[&str]) -> Option<Self> {
        let pairs = (1..titles.len()).flat_map(|c| [(c - 1, c), (c, c - 1)]);
        let named = pairs.filter_map(|(seconds, fraction)| {
            let unit = time_unit(titles[fraction]).filter(|&unit| unit != TimeUnit::S)?;
            let [mut first, mut second] = [seconds, fraction].map(|c| words(titles[c]));
            let is_spelt_out = second.pop()?.contains("sec");
            first.pop();
            let is_pair = time_unit(titles[seconds]) == Some(TimeUnit::S)
                && (first == second || is_spelt_out);
            is_pair.then_some((seconds, fraction, unit))
        });
        // Both could also be the whole time, in two units.
        let (seconds, fraction, unit) = named.take(16).find(|&(seconds, fraction, unit)| {
            let is_part = |value: &f64| (0.0..unit.per_second()).contains(value);
            are_whole(&table.sample(seconds)) && table.sample(fraction).iter().all(is_part)
        })?;
        Some(Self::split(seconds, fraction, unit))
    }

    /// A Unix time's seconds and nanoseconds, in either order, in the `first` column and the next.
    pub fn unnamed_pair(table: &Table, first: usize) -> Option<Self> {
        let is_pair = |&(seconds, fraction): &(usize, usize)| {
            let [seconds, fractions] = [seconds, fraction].map(|column| table.sample(column));
            are_whole(&seconds)
                && are_whole(&fractions)
                && seconds
                    .first()
                    .is_some_and(|value| (1e9..5e9).contains(value))
                && fractions.iter().all(|value| (0.0..1e9).contains(value))
                && fractions.iter().any(|&value| value >= 1e8)
        };
        let (seconds, fraction) = [(first, first + 1), (first + 1, first)]
            .into_iter()
            .find(is_pair)?;
        Some(Self::split(seconds, fraction, TimeUnit::Ns))
    }

    /// The column that numbers frames, or failing that, rows.
    pub fn frames(table: &Table) -> Option<Self> {
        let rank = |column: usize| {
            let mut words = words(table.title(column));
            words.pop_if(|word| word == "0");
            let ranks = words
                .iter()
                .map(|word| COUNT.iter().position(|count| count == word));
            ranks.min().flatten()
        };
        let (_, column) = table
            .numeric_columns()
            .filter_map(|c| Some((rank(c)?, c)))
            .min()?;
        Some(Self::counting(column, Scale::Frames(None)))
    }
}

pub fn are_whole(values: &[f64]) -> bool {
    values.iter().all(|value| value.fract() == 0.0)
}
