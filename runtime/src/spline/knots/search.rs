//! Finding the span of a time among uneven knots.

use super::nearest_whole;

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
        let latest = (self.last + 1 - self.first - self.window) as i64;
        let from = self.first + self.guess(t).wrapping_sub(self.behind).max(0).min(latest) as usize;
        // Integers compare in half the time of floats. Against a time that is not negative, the bits
        // of floats are in order as they stand; against a negative one, with all but the sign flipped.
        let bits = (t + 0.0).to_bits() as i64;
        let flip = (bits >> 63) & i64::MAX;
        let later = &knots[from + 1..from + self.window];
        from + later.partition_point(|knot| knot.to_bits() as i64 ^ flip <= bits ^ flip)
    }
}
