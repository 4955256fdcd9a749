//! Counts the stamps that get a pose, and tells the user about those that do not.

use std::cmp::Reverse;
use std::ops::Range;

use anyhow::{Result, bail, ensure};

use super::clock::{Clock, MAX_RATE};
use super::stamp::{seconds, shown};
use super::track::Track;
use crate::say;

/// The most rows that a rate may give: some 15 GB.
const MAX_ROWS: u128 = 100_000_000;

/// How many gaps are listed.
const LISTED_GAPS: usize = 5;

/// The number of stamps of `clock` within the `runs` of `track`, if that is reasonable.
pub fn report(track: &Track, runs: &[Range<usize>], clock: &Clock, max_gap: u64) -> Result<u64> {
    let ends = |run: &Range<usize>| {
        (
            track.entries[run.start].stamp,
            track.entries[run.end - 1].stamp,
        )
    };
    let count = |(first, last)| {
        let indices = clock.between(first, last);
        indices.end - indices.start
    };
    if let Clock::Even { rate, .. } = clock
        && rate.hertz > MAX_RATE
    {
        let covered: f64 = runs.iter().map(ends).map(|(a, b)| seconds(a, b)).sum();
        let (hertz, rows) = (rate.hertz, (covered * rate.hertz).floor() + 1.0);
        let rows = if rows < 1e15 {
            rows.to_string()
        } else {
            format!("{rows:.3e}")
        };
        bail!("--rate {hertz:e} would give {rows} rows, less than a nanosecond apart");
    }
    let total: u128 = runs.iter().map(ends).map(count).sum();
    let (within, (start, end)) = (count(track.span()), track.span());
    let recording = format!("the recording runs from {} to {}", shown(start), shown(end));
    match clock {
        Clock::Even { rate, .. } => ensure!(
            total <= MAX_ROWS,
            "--rate {} would give {total} rows, and the limit is {MAX_ROWS}",
            rate.hertz
        ),
        Clock::Listed(stamps) => {
            let (first, last) = (shown(stamps[0]), shown(stamps[stamps.len() - 1]));
            ensure!(
                within > 0,
                "no stamp of --at is within the recording: they run from {first} to {last}, and \
                 {recording}; if a unit is wrong, give --at-unit or --time-unit"
            );
            let before = clock.between(start, end).start;
            let after = stamps.len() as u128 - within - before;
            if before + after > 0 {
                say(format_args!(
                    "warning: {} left out, outside the recording ({before} before it and {after} after): {recording}",
                    plural(before + after, "stamp")
                ));
            }
        }
    }

    let gaps = runs[1..]
        .iter()
        .map(|run| [run.start - 1, run.start].map(|i| track.entries[i]));
    let mut gaps: Vec<_> = gaps.collect();
    if !gaps.is_empty() {
        say(format_args!(
            "warning: {} left out, in {} of over {}; --max-gap sets that limit",
            plural(within - total, "stamp"),
            plural(gaps.len() as u128, "gap"),
            shown(max_gap)
        ));
        gaps.sort_by_key(|[from, to]| Reverse(to.stamp.abs_diff(from.stamp)));
        for [from, to] in gaps.iter().take(LISTED_GAPS) {
            let (length, since) = (shown(to.stamp.abs_diff(from.stamp)), shown(from.stamp));
            say(format_args!(
                "  {length} from {since}, up to line {}",
                to.line
            ));
        }
        if let Some(more @ 1..) = gaps.len().checked_sub(LISTED_GAPS) {
            say(format_args!("  and {more} more, none longer"));
        }
    }
    ensure!(
        total > 0,
        "every stamp of --at is in a gap or outside the recording"
    );
    Ok(total as u64)
}

pub fn plural(count: u128, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
