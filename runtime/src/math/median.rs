//! Medians and other order statistics.

use alloc::vec::Vec;

/// The middle of `values`, or the upper of the two; 0 if there are none. It reorders them.
pub(crate) fn median(values: &mut [f64]) -> f64 {
    match values.len() {
        0 => 0.0,
        count => *values.select_nth_unstable_by(count / 2, f64::total_cmp).1,
    }
}

/// Where the window of `width` items around `index` starts, among `count`. At the ends it keeps its
/// width, rather than its centre.
pub(crate) fn window_start(index: usize, width: usize, count: usize) -> usize {
    index.saturating_sub(width / 2).min(count - width)
}

/// For each of `values`, the one that this `share` of the `width` around it lie below.
pub(crate) fn running_quantile(values: &[f64], width: usize, share: f64) -> Vec<f64> {
    let width = width.min(values.len());
    let (mut sorted, mut first) = (values[..width].to_vec(), 0);
    sorted.sort_unstable_by(f64::total_cmp);
    let quantile = |index| {
        if window_start(index, width, values.len()) > first {
            let (old, new) = (values[first], values[first + width]);
            sorted.remove(sorted.partition_point(|x| x.total_cmp(&old).is_lt()));
            sorted.insert(sorted.partition_point(|x| x.total_cmp(&new).is_lt()), new);
            first += 1;
        }
        sorted[(share * width as f64) as usize]
    };
    (0..values.len()).map(quantile).collect()
}
