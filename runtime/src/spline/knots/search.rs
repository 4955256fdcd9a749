//! Finding the span of a time among uneven knots.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use super::nearest_whole;

/// With so many buckets a span, few buckets hold more than one knot.
const BUCKETS_A_SPAN: usize = 4;

/// A binary search that starts from where a time would be if the knots were even. It takes one or two
/// steps on a clock that only jitters, and on any knots no more than a plain one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Search {
    /// The first and the last span that is not empty.
    pub(super) first: usize,
    pub(super) last: usize,
    pub(super) start: f64,
    pub(super) end: f64,
    /// Spans per unit of time, on average.
    density: f64,
    /// A time's span is at most this far before its guess…
    behind: i64,
    /// …and is one of this many from there on.
    window: usize,
}

impl Search {
    /// `knots` starts with that of span 0.
    pub(crate) fn new(knots: &[f64], first: usize, last: usize) -> Self {
        let (start, end, spans) = (knots[first], knots[last + 1], last + 1 - first);
        let mut search = Self {
            first,
            last,
            start,
            end,
            density: spans as f64 / (end - start),
            behind: 0,
            window: 0,
        };
        // Guesses grow with time, so within a span they lie between those of its two knots.
        let mut ahead = 0;
        for (span, &knot) in knots[first..=last + 1].iter().enumerate() {
            let error = search.guess(knot) - span as i64;
            (search.behind, ahead) = (search.behind.max(error + 1), ahead.max(-error));
        }
        search.window = spans.min((search.behind + ahead + 1) as usize);
        search
    }

    #[inline(always)]
    fn guess(self, t: f64) -> i64 {
        nearest_whole((t - self.start) * self.density).0
    }

    /// The last span that starts at or before `t`, of those that are not empty. A time outside
    /// the domain gives some span.
    #[inline(always)]
    pub(crate) fn find(self, knots: &[f64], t: f64) -> usize {
        let from = self.window_start(t);
        from + count_until(&knots[from + 1..from + self.window], t)
    }

    #[inline(always)]
    fn window_start(self, t: f64) -> usize {
        let latest = (self.last + 1 - self.first - self.window) as i64;
        self.first + self.guess(t).wrapping_sub(self.behind).max(0).min(latest) as usize
    }

    /// [`find`](Self::find) for each of `times`. All take each step together, so that no step waits
    /// for the one before it.
    #[inline]
    pub(super) fn find_all(self, knots: &[f64], times: &[f64], spans: &mut [usize]) {
        for (span, &t) in spans.iter_mut().zip(times) {
            *span = self.window_start(t);
        }
        let mut window = self.window;
        while window > 1 {
            let half = window / 2;
            for (span, &t) in spans.iter_mut().zip(times) {
                *span = select_unpredictable(knots[*span + half] <= t, *span + half, *span);
            }
            window -= half;
        }
    }

    #[inline(always)]
    fn bucket(self, t: f64) -> i64 {
        nearest_whole((t - self.start) * (BUCKETS_A_SPAN as f64 * self.density)).0
    }

    /// Cuts the domain into even buckets, and lists for each the last span that starts before it, as
    /// the bits of a float. The list is empty if the knots are so even that it would not help.
    #[cfg(feature = "alloc")]
    pub(super) fn buckets(self, knots: &[f64]) -> Vec<f64> {
        let mut buckets = Vec::new();
        if self.window > 4 {
            for span in self.first..=self.last {
                let count = self.bucket(knots[span + 1]) as usize + 1;
                buckets.resize(count, f64::from_bits(span as u64));
            }
            buckets.push(f64::from_bits(self.last as u64));
        }
        buckets
    }

    /// [`find`](Self::find) by way of `buckets`, which must not be empty.
    #[inline(always)]
    pub(super) fn look_up(self, knots: &[f64], buckets: &[f64], t: f64) -> usize {
        let bucket = (self.bucket(t) as usize).min(buckets.len() - 2);
        let span = buckets[bucket].to_bits() as usize;
        let span = self.last.min(span + usize::from(knots[span + 1] <= t));
        if knots[span + 1] <= t {
            let latest = span.max(buckets[bucket + 1].to_bits() as usize);
            return span + count_until(&knots[span + 1..latest + 1], t);
        }
        span
    }
}

/// How many of the sorted `knots` are at or before `t`.
#[inline(always)]
fn count_until(knots: &[f64], t: f64) -> usize {
    // Integers compare in half the time of floats. Against a time that is not negative, the bits
    // of floats are in order as they stand; against a negative one, with all but the sign flipped.
    let bits = (t + 0.0).to_bits() as i64;
    let flip = (bits >> 63) & i64::MAX;
    knots.partition_point(|knot| knot.to_bits() as i64 ^ flip <= bits ^ flip)
}
