//! Counts the stamps that get a pose, and tells the user about those that do not.

use std::cmp::Reverse;
use std::ops::Range;

use crate::Result;
use crate::message::plural;
use crate::poses::Recording;
use crate::remarks::Remarks;
use crate::time::{Clock, MAX_RATE, seconds, shown};

/// The most rows that a rate may give: some 15 GB.
const MAX_ROWS: u128 = 100_000_000;

/// How many gaps are listed.
const LISTED_GAPS: usize = 5;

/// The number of stamps of `clock` within the `runs` of `track`, if that is reasonable.
pub fn report(
    track: &Recording,
    runs: &[Range<usize>],
    clock: &Clock,
    max_gap: u64,
    remarks: &mut Remarks,
) -> Result<u64> {
    let ends = |run: &Range<usize>| (track.stamps[run.start], track.stamps[run.end - 1]);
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
        bail!([Rate] " is too high: {hertz:e} Hz would give {rows} rows, less than a nanosecond apart");
    }
    let total: u128 = runs.iter().map(ends).map(count).sum();
    let (within, (start, end)) = (count(track.span()), track.span());
    let recording = format!("the recording runs from {} to {}", shown(start), shown(end));
    match clock {
        Clock::Even { rate, .. } => ensure!(total <= MAX_ROWS,
            [Rate] " " {rate.hertz.to_string()} " would give {total} rows, and the limit is {MAX_ROWS}"),
        Clock::Listed(stamps) => {
            let (first, last) = (shown(stamps[0]), shown(stamps[stamps.len() - 1]));
            ensure!(within > 0, "no stamp of " [At] " is within the recording: they run from {first} to \
                {last}, and {recording}; if a unit is wrong, give " [AtUnit] " or " [TimeUnit]);
            let before = clock.between(start, end).start;
            let after = stamps.len() as u128 - within - before;
            if before + after > 0 {
                remarks.warn(
                    message!({plural(before + after, "stamp")} " left out, outside the \
                    recording ({before} before it and {after} after): {recording}"),
                );
            }
        }
    }

    let mut gaps: Vec<_> = runs[1..].iter().map(|run| run.start).collect();
    if within > total {
        let mut warning = message!({plural(within - total, "stamp")} " left out, in "
            {plural(gaps.len() as u128, "gap")} " of over " {shown(max_gap)} "; " [MaxGap] " sets that limit");
        let length = |end: usize| track.stamps[end].abs_diff(track.stamps[end - 1]);
        gaps.sort_by_key(|&end| Reverse(length(end)));
        for &end in gaps.iter().take(LISTED_GAPS) {
            let (length, since) = (shown(length(end)), shown(track.stamps[end - 1]));
            warning = message!({warning} "\n  {length} from {since}, up to " (track.lines[end]));
        }
        if let Some(more @ 1..) = gaps.len().checked_sub(LISTED_GAPS) {
            warning = message!({warning} "\n  and {more} more, none longer");
        }
        remarks.warn(warning);
    }
    ensure!(total > 0, "every stamp of " [At] " is in a gap or outside the recording");
    Ok(total as u64)
}
