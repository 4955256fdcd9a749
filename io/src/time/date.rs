//! Stamps that are written as dates.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use super::Stamp;

/// Whether `cell` starts as ISO 8601 writes a date with a time of day, with or without hyphens.
#[rustfmt::skip]
pub fn is_date(cell: &str) -> bool {
    matches!(
        cell.as_bytes(),
        [b'0'..=b'9', _, _, _, b'-', _, _, b'-', _, _, b'T' | b't' | b' ', _, _, b':', ..]
            | [b'0'..=b'9', _, _, _, _, _, _, b'0'..=b'9', b'T', _, _, _, b'0'..=b'9', ..]
    )
}

/// The Unix time of an ISO 8601 date, which is in UTC unless it gives an offset.
pub fn parse_date(cell: &str) -> Option<Stamp> {
    let cell = cell.strip_suffix(" UTC").unwrap_or(cell);
    let moment = cell.parse::<Timestamp>().ok().or_else(|| {
        // A zone's name without its offset must not pass for UTC.
        let civil: DateTime = cell.parse().ok().filter(|_| !cell.contains('['))?;
        Offset::UTC.to_timestamp(civil).ok()
    });
    moment?.as_nanosecond().try_into().ok()
}
