//! Choosing the cells: solve, estimate the time that each loses, and split the worst.
//!
//! The fastest motion is at some limit all the time. So a cell's shortfall estimates the time that it
//! loses, and n parts of it lose 1/n of that together.

use alloc::vec::Vec;

use super::cell::{Cell, Conditions};
use super::error::TimingError;
use super::passes::solve;
use super::path::Path;
use crate::math::sqrt;

/// The share of the duration that may be lost, by the estimate.
const TOLERANCE: f64 = 0.006;

/// The tolerance for a start or end speed that is nearly met.
const CLOSE_CALL: f64 = TOLERANCE / 16.0;

const FIRST_CELLS: usize = 4;
const MAX_PARTS: f64 = 24.0;
const MAX_ROUNDS: usize = 60;

/// A cell of this width in u has ends of only a few digits, and is not split.
const MIN_WIDTH: f64 = 1e-12;

/// The cells of the fastest motion between these speeds, along one or more stretches.
pub(super) fn fastest(
    conditions: &mut Conditions,
    path: &Path,
    speeds: [f64; 2],
) -> Result<Vec<Cell>, TimingError> {
    let stretches = conditions.stretches;
    let parameter =
        |cell: &Cell, end: usize| path.parameter(stretches[cell.stretch].span, cell.range[end]);
    let mut cells = Vec::new();
    for (index, stretch) in stretches.iter().enumerate() {
        let parts = if stretch.line.is_some() {
            1
        } else {
            FIRST_CELLS
        };
        split(&Cell::new(index, stretch.range), parts, &mut cells);
    }
    for round in 1.. {
        solve(conditions, path.degree, &mut cells, speeds);
        if let Some(cell) = cells
            .iter()
            .find(|cell| !(cell.duration.is_normal() && cell.rise.is_finite()))
        {
            return Err(TimingError::OutOfRange {
                parameter: parameter(cell, 0),
            });
        }

        let ends = [&cells[0], &cells[cells.len() - 1]];
        let reached = [0, 1].map(|end| sqrt(ends[end].x[end]) * ends[end].pace[end]);
        let missed = (0..2).find(|&end| reached[end] < speeds[end] * (1.0 - 1e-11));
        let is_close = missed.is_some_and(|end| reached[end] > 0.9 * speeds[end]);
        let tolerance = if is_close { CLOSE_CALL } else { TOLERANCE };
        let parts = parts(&cells, stretches.len(), tolerance);

        let worst = (0..cells.len())
            .max_by_key(|&index| parts[index])
            .unwrap_or(0);
        if parts[worst] == 1 {
            let Some(end) = missed else { break };
            // A request fails at the bottleneck or the stop nearest to it, or else at the far end.
            let cause = |cell: &Cell| match cell.is_bottleneck {
                true => Some(parameter(cell, end)),
                false => (cell.x[1 - end] == 0.0).then(|| parameter(cell, 1 - end)),
            };
            let mut causes = cells.iter().filter_map(cause);
            let nearest = if end == 0 {
                causes.next()
            } else {
                causes.next_back()
            };
            let parameter = nearest.unwrap_or(parameter(ends[1 - end], 1 - end));
            return Err(TimingError::too_fast(
                end,
                speeds[end],
                reached[end],
                parameter,
            ));
        }
        if round == MAX_ROUNDS {
            return Err(TimingError::NotConverged {
                parameter: parameter(&cells[worst], 0),
            });
        }
        let mut finer = Vec::with_capacity(parts.iter().sum());
        cells
            .iter()
            .zip(parts)
            .for_each(|(cell, parts)| split(cell, parts, &mut finer));
        cells = finer;
    }
    Ok(cells)
}

/// Into how many parts to split each cell: all 1 once little enough time is lost.
fn parts(cells: &[Cell], stretches: usize, tolerance: f64) -> Vec<usize> {
    let total: f64 = cells.iter().map(|cell| cell.duration).sum();
    // Each loss is a share of the allowance. Parts in proportion to their square roots are the
    // fewest that bring the sum down, and they aim lower so that one more round will do.
    let losses = cells.iter().map(|cell| {
        // Next to a stop the motion changes too much within a cell for three samples to judge it.
        let doubt = if cell.x.contains(&0.0) { 4.0 } else { 1.0 };
        doubt * cell.shortfall * (cell.duration / total) / tolerance
    });
    let scale = match losses.clone().sum::<f64>() > 1.0 {
        true => losses.clone().map(sqrt).sum::<f64>() / 0.9,
        false => 0.0,
    };
    let count = |(cell, loss): (&Cell, f64)| {
        // A bottleneck may take no time itself, and still slow down all the motion around it.
        let reach = (cell.influence / total * stretches as f64).min(1.0);
        let held_back = cell.shortfall * reach / tolerance;
        let least = match held_back > 1.0 {
            true => 1.5 * held_back + 1.0,
            // Its motion may be at a limit all the time, and yet brake where the path does not turn.
            false if cell.is_too_wide && cell.is_bottleneck => 8.0,
            false => 1.0,
        };
        match cell.range[1] - cell.range[0] > MIN_WIDTH {
            true => (scale * sqrt(loss) + 0.6).max(least).min(MAX_PARTS) as usize,
            false => 1,
        }
    };
    cells.iter().zip(losses).map(count).collect()
}

/// `cell` itself, with what is known of it, or else its equal parts.
fn split(cell: &Cell, parts: usize, out: &mut Vec<Cell>) {
    if parts == 1 {
        return out.push(*cell);
    }
    let [from, to] = cell.range;
    let node = |i| {
        if i == parts {
            to
        } else {
            from + (to - from) * (i as f64 / parts as f64)
        }
    };
    out.extend((0..parts).map(|i| Cell::new(cell.stretch, [node(i), node(i + 1)])));
}
