//! Finding gross outliers before any curve is fitted, since a few dozen would wreck the first fit.
//!
//! The screen only sets the first weights: a datum that proves to be near the curve comes back.

use alloc::vec;
use alloc::vec::Vec;

use crate::math::median::{median, running_quantile, window_start};

/// The number of neighbours that a datum is judged among, itself included.
const WINDOW: usize = 11;

/// A datum is suspect if it is this many times further off than is usual there.
const SPREADS: f64 = 6.0;

/// The longest run of wrong data that is recognised by the jumps at its two ends.
const LONGEST_RUN: usize = 100;

/// A weight of 0 for each suspect, and of 1 for the rest.
pub(super) fn weights(
    times: &[f64],
    step: f64,
    distance: impl Fn(usize, usize) -> f64,
) -> Vec<f64> {
    let steps = |i: usize, j: usize| (times[i] - times[j]).abs() / step;
    let mut weights = vec![1.0; times.len()];
    mark_strays(&mut weights, steps, &distance);
    mark_runs(&mut weights, steps, &distance);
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
    let mut rest = &jumps[..];
    while let [away, back, ..] = *rest {
        let (size, length) = (moves[away].min(moves[back]), back - away);
        // What is left once the body's own motion is allowed for tells a return from a second step.
        let own = distance(away + 1, back);
        let returns = distance(away, back + 1) < own + 0.5 * size
            && moves[away].max(moves[back]) < 2.0 * size;
        // Between two faults, it is the good data that start and end with a jump.
        let is_flanked = weights[away] > 0.0 && weights[back + 1] > 0.0;
        let longest = LONGEST_RUN.min(away + 1).min(moves.len() - back);
        let is_run = returns && is_flanked && length <= longest;
        if is_run {
            weights[away + 1..=back].fill(0.0);
        }
        rest = &rest[1 + usize::from(is_run)..];
    }
}
