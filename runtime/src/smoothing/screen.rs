//! Finding gross outliers before any curve is fitted, since a few dozen would wreck the first fit.
//!
//! The screen only sets the first weights: a datum that proves to be near the curve comes back.

use alloc::vec;
use alloc::vec::Vec;

use crate::math::magnitude::norm;
use crate::math::median::{median, running_quantile, window_start};

/// The number of neighbours that a datum is judged among, itself included.
const WINDOW: usize = 11;

/// A datum is suspect if it is this many times further off than is usual there.
const SPREADS: f64 = 6.0;

/// A step is a jump if it differs from its neighbours by this many times what is usual there.
const SHIFTED: f64 = 4.0;

/// The longest run of wrong data that is recognised by the jumps at its two ends.
const LONGEST_RUN: usize = 100;

/// A weight of 0 for each suspect, and of 1 for the rest. `seen_from(i, j)` gives the coordinates of
/// datum j, which for a quaternion have the sign nearer to datum i.
pub(super) fn weights<P: Iterator<Item = f64> + Clone>(
    times: &[f64],
    step: f64,
    distance: impl Fn(usize, usize) -> f64,
    seen_from: impl Fn(usize, usize) -> P,
) -> Vec<f64> {
    let steps = |i: usize, j: usize| (times[i] - times[j]).abs() / step;
    let mut weights = vec![1.0; times.len()];
    mark_strays(&mut weights, steps, &distance);
    mark_runs(&mut weights, steps, &distance);
    mark_shifts(&mut weights, steps, seen_from);
    weights
}

/// Marks data that are far from their window's medoid: the datum of least summed distance to the
/// others. A window's spread is its median distance to the medoid.
fn mark_strays(
    weights: &mut [f64],
    steps: impl Fn(usize, usize) -> f64,
    distance: impl Fn(usize, usize) -> f64,
) {
    let (count, width) = (weights.len(), WINDOW.min(weights.len()));
    // The distances within the window. Datum i has row and column i modulo the width.
    let mut table = [[0.0; WINDOW]; WINDOW];
    let (mut medoids, mut spreads) = (Vec::new(), Vec::new());
    for last in 0..count {
        for other in (last + 1).saturating_sub(width)..last {
            let (a, b, apart) = (last % width, other % width, distance(last, other));
            (table[a][b], table[b][a]) = (apart, apart);
        }
        if let Some(first) = (last + 1).checked_sub(width) {
            let sums = (first..=last).map(|i| (i, table[i % width].iter().sum::<f64>()));
            let medoid = sums
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .map_or(first, |(i, _)| i);
            let mut row = table[medoid % width];
            medoids.push(medoid);
            spreads.push(median(&mut row[..width]));
        }
    }
    let usual = median(&mut spreads.clone());
    for (index, weight) in weights.iter_mut().enumerate() {
        let window = window_start(index, width, count);
        let (medoid, spread) = (medoids[window], spreads[window].max(usual));
        // Across a dropout there was more time to move.
        let allowance = (2.0 * steps(index, medoid) / WINDOW as f64).max(1.0);
        if distance(index, medoid) > SPREADS * spread * allowance {
            *weight = 0.0;
        }
    }
}

/// Marks runs that start with a jump away and end with a jump back, as when a tracker mistakes its
/// markers for a while. They may outvote a window.
fn mark_runs(
    weights: &mut [f64],
    steps: impl Fn(usize, usize) -> f64,
    distance: impl Fn(usize, usize) -> f64,
) {
    let moves: Vec<_> = (1..weights.len()).map(|i| distance(i - 1, i)).collect();
    let (usual, nearby) = (
        median(&mut moves.clone()),
        running_quantile(&moves, WINDOW, 0.5),
    );
    let allowed = |i: usize| 2.0 * SPREADS * nearby[i].max(usual) * steps(i, i + 1).max(1.0);
    let jumps: Vec<_> = (0..moves.len())
        .filter(|&i| moves[i] > allowed(i))
        .collect();
    mark_between(weights, &jumps, |away, back| {
        let size = moves[away].min(moves[back]);
        // What is left once the body's own motion is allowed for tells a return from a second step.
        let own = distance(away + 1, back);
        distance(away, back + 1) < own + 0.5 * size && moves[away].max(moves[back]) < 2.0 * size
    });
}

/// Marks runs whose jumps are lost among the body's own steps, but stand out from the steps just
/// before and after them. A curve would follow such a run, and miss the good data beside it.
fn mark_shifts<P: Iterator<Item = f64> + Clone>(
    weights: &mut [f64],
    steps: impl Fn(usize, usize) -> f64,
    seen_from: impl Fn(usize, usize) -> P,
) {
    // On each axis, how far step i exceeds the mean of its neighbours, and how far they differ.
    let compared = |viewer: usize, i: usize| {
        let [early, own, late] = [i - 1, i, i + 1].map(|j| steps(j, j + 1).max(0.5));
        let [a, b, c, d] = [i - 1, i, i + 1, i + 2].map(|j| seen_from(viewer, j));
        a.zip(b).zip(c.zip(d)).map(move |((a, b), (c, d))| {
            let (before, after) = ((b - a) * (own / early), (d - c) * (own / late));
            (c - b - 0.5 * (before + after), after - before)
        })
    };
    let excess = |i: usize| norm(compared(i, i).map(|axis| axis.0));
    let inner = 1..weights.len() - 2;
    let sizes = Vec::from_iter(inner.clone().map(excess));
    let (usual, nearby) = (
        median(&mut sizes.clone()),
        running_quantile(&sizes, 3 * WINDOW, 0.5),
    );
    let jumps = Vec::from_iter(inner.filter(|&i| {
        sizes[i - 1] > SHIFTED * nearby[i - 1].max(usual)
            && norm(compared(i, i).map(|axis| axis.1)) < 0.4 * sizes[i - 1]
    }));
    mark_between(weights, &jumps, |away, back| {
        let both = compared(away, away).zip(compared(away, back));
        norm(both.map(|(a, b)| a.0 + b.0)) < 0.5 * excess(away).min(excess(back))
    });
}

/// Marks the data between each of the `jumps` and the next, if that one `returns`.
fn mark_between(weights: &mut [f64], jumps: &[usize], returns: impl Fn(usize, usize) -> bool) {
    let mut rest = jumps;
    while let [away, back, ..] = *rest {
        // Between two faults, it is the good data that start and end with a jump.
        let is_flanked = weights[away] > 0.0 && weights[back + 1] > 0.0;
        let longest = LONGEST_RUN.min(away + 1).min(weights.len() - 1 - back);
        let is_run = is_flanked && back - away <= longest && returns(away, back);
        if is_run {
            weights[away + 1..=back].fill(0.0);
        }
        rest = &rest[1 + usize::from(is_run)..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_jump_and_a_return_make_a_run_and_two_steps_onward_do_not() {
        for (after, expected) in [(0.0, 40..60), (30.0, 40..60), (200.0, 0..0)] {
            let value = |i: usize| i as f64 + [0.0, 0.0, 100.0, after, after][i / 20];
            let mut weights = [1.0; 100];
            let steps = |i: usize, j: usize| i.abs_diff(j) as f64;
            mark_runs(&mut weights, steps, |i, j| (value(i) - value(j)).abs());
            let marked = (0..100).filter(|&i| weights[i] == 0.0);
            assert!(marked.eq(expected), "{after}");
        }
    }
}
