//! What a column's title says, for points and poses alike.

use crate::table::name_and_unit;
use crate::time::TimeUnit;

/// Where there are several times, the earlier name wins: a message's stamp before its arrival.
const TIME: [&str; 8] = [
    "stamp",
    "timestamp",
    "time",
    "t",
    "ts",
    "elapsed",
    "datetime",
    "date",
];

/// Units of time that are not read, and would be misread as seconds.
const LONG_UNITS: [&str; 7] = ["min", "minute", "h", "hr", "hour", "d", "day"];

/// The lower-case words of a text.
pub fn words_in(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphanumeric());
    Vec::from_iter(words.filter(|word| !word.is_empty()).map(str::to_lowercase))
}

/// The lower-case words of a title, its unit aside.
pub fn words(title: &str) -> Vec<String> {
    words_in(name_and_unit(title).0)
}

/// A title's words without the unit of time that may end them, and that word: `time_ms`, `timeUs`.
fn name_and_suffix(title: &str) -> (Vec<String>, Option<String>) {
    let mut words = words(title);
    let mut suffix = words.pop_if(|word| TimeUnit::named(word).is_some() || is_long(word));
    if let (None, Some(last)) = (&suffix, words.last_mut()) {
        let is_joined = |name: &&&str| {
            last.strip_prefix(**name)
                .and_then(TimeUnit::named)
                .is_some()
        };
        suffix = TIME[..3]
            .iter()
            .find(is_joined)
            .map(|name| last.split_off(name.len()));
    }
    (words, suffix)
}

fn is_long(unit: &str) -> bool {
    LONG_UNITS.contains(&unit.trim_end_matches('s'))
}

/// How surely a title names the time, the surest being 0; or `None` if it does not.
pub fn time_rank(title: &str) -> Option<usize> {
    match name_and_suffix(title) {
        (words, Some(unit)) if words.is_empty() => {
            (unit.len() > 2 && TimeUnit::named(&unit).is_some()).then_some(TIME.len())
        }
        (words, _) => TIME
            .iter()
            .position(|time| Some(*time) == words.last().map(String::as_str)),
    }
}

/// Whether a title may name the time in a looser way: `time_from_start`, `simTime` or `minutes`.
pub fn hints_at_time(title: &str) -> bool {
    match &words(title)[..] {
        [first, _, ..] if TIME[..3].contains(&first.as_str()) => true,
        [only] if only == "ms" || (only.len() > 2 && is_long(only) && only != "min") => true,
        _ => name_and_unit(title).0.ends_with("Time"),
    }
}

/// The unit of time that a title gives, as in `t [ms]` or `time_ns`.
pub fn time_unit(title: &str) -> Option<TimeUnit> {
    TimeUnit::named(&name_and_unit(title).1.to_lowercase())
        .or_else(|| TimeUnit::named(&name_and_suffix(title).1?))
}

/// Whether a title counts time in minutes, hours or days.
pub fn has_long_unit(title: &str) -> bool {
    is_long(&name_and_unit(title).1.to_lowercase())
        || name_and_suffix(title).1.is_some_and(|unit| is_long(&unit))
}
