//! Choosing the cells: solve, estimate the time that each loses, and split the worst.
//!
//! The fastest motion is at some limit all the time. So a cell's shortfall estimates the time that it
//! loses, and n parts of it lose 1/n of that together.

use alloc::vec::Vec;
use core::ops::Range;

use super::cell::{Cell, Conditions};
use super::error::TimingError;
use super::passes::solve;
use super::path::Path;
use crate::math::sqrt;

/// The share of the duration that may be lost, by the estimate.
const TOLERANCE: f64 = 0.006;

/// The least tolerance, for a start or end speed that is very nearly met.
const CLOSE_CALL: f64 = TOLERANCE / 64.0;

/// The most cells to add for such a speed, for each stretch that bears on it. Where the curvature
/// has no bound, finer cells could go on gaining a little for ever.
const MAX_SPENT: usize = 1 << 13;

const FIRST_CELLS: usize = 4;
const MAX_PARTS: f64 = 24.0;
const MAX_ROUNDS: usize = 80;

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
    // The tolerance for a missed speed. Its steps are the same for every request, so that asking for
    // the speed that an error offers leads to the same cells.
    let mut close_call = TOLERANCE;
    let mut spent = 0;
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

        let mut counts = alloc::vec![1; cells.len()];
        let mut added = parts(&cells, TOLERANCE, &mut counts);
        if added == 0 {
            let Some(miss) = (0..2).find_map(|end| Miss::at(end, &cells, speeds[end])) else {
                break;
            };
            // The cells suit the whole duration, but those that hold this speed back may be few.
            let doubted = &cells[miss.cells.clone()];
            let counts = &mut counts[miss.cells.clone()];
            added = parts(doubted, close_call, counts);
            while added == 0 && miss.is_close(close_call) {
                close_call /= 4.0;
                added = parts(doubted, close_call, counts);
            }
            spent += added;
            if added == 0 || spent / stretch_count(doubted) > MAX_SPENT || round >= MAX_ROUNDS / 2 {
                let Miss {
                    end,
                    speed,
                    reached,
                    cause,
                    ..
                } = miss;
                let parameter = parameter(&cells[cause.0], cause.1);
                return Err(TimingError::too_fast(end, speed, reached, parameter));
            }
        } else if round == MAX_ROUNDS {
            let worst = (0..cells.len()).max_by_key(|&index| counts[index]);
            let parameter = parameter(&cells[worst.unwrap_or(0)], 0);
            return Err(TimingError::NotConverged { parameter });
        }
        let mut finer = Vec::with_capacity(cells.len() + added);
        for (cell, parts) in cells.iter().zip(counts) {
            split(cell, parts, &mut finer);
        }
        cells = finer;
    }
    Ok(cells)
}

/// A `speed` at the start (0) or the `end` (1) that the cells do not allow.
struct Miss {
    end: usize,
    speed: f64,
    reached: f64,
    /// The cell and its end that forbid it: the nearest bottleneck or stop, or else the far end.
    cause: (usize, usize),
    /// The cells up to there. Splitting any other would not help.
    cells: Range<usize>,
}

impl Miss {
    fn at(end: usize, cells: &[Cell], speed: f64) -> Option<Self> {
        let last = cells.len() - 1;
        let nth = |steps: usize| [steps, last - steps][end];
        let reached = sqrt(cells[nth(0)].x[end]) * cells[nth(0)].pace[end];
        (reached < speed * (1.0 - 1e-11)).then(|| {
            let is_cause = |&i: &usize| cells[i].is_bottleneck || cells[i].x[1 - end] == 0.0;
            let index = (0..=last).map(nth).find(is_cause).unwrap_or(nth(last));
            let side = if cells[index].is_bottleneck {
                end
            } else {
                1 - end
            };
            Self {
                end,
                speed,
                reached,
                cause: (index, side),
                cells: if end == 0 {
                    0..index + 1
                } else {
                    index..last + 1
                },
            }
        })
    }

    /// Whether finer cells than those of this `tolerance` might make up what is missing.
    fn is_close(&self, tolerance: f64) -> bool {
        tolerance > CLOSE_CALL && self.reached > self.speed * (1.0 - 8.0 * tolerance)
    }
}

fn stretch_count(cells: &[Cell]) -> usize {
    cells[cells.len() - 1].stretch - cells[0].stretch + 1
}

/// Writes into how many parts to split each cell: all 1 once little enough time is lost.
/// Returns how many cells that adds.
fn parts(cells: &[Cell], tolerance: f64, counts: &mut [usize]) -> usize {
    let stretches = stretch_count(cells);
    let total: f64 = cells.iter().map(|cell| cell.duration).sum();
    // Each loss is a share of the allowance. Parts in proportion to their square roots are the
    // fewest that bring the sum down, and they aim lower so that one more round will do.
    let losses = cells.iter().map(|cell| {
        // Next to a stop the motion changes too much within a cell for three samples to judge it.
        let doubt = if cell.x.contains(&0.0) { 4.0 } else { 1.0 };
        doubt * cell.shortfall * (cell.duration / total) / tolerance
    });
    let aim = match losses.clone().sum::<f64>() {
        ..=1.0 => f64::INFINITY,
        ..=8.0 => 0.9,
        // Very coarse cells lose more than in proportion to their width.
        _ => 1.1,
    };
    let scale = losses.clone().map(sqrt).sum::<f64>() / aim;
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
    for (out, count) in counts.iter_mut().zip(cells.iter().zip(losses).map(count)) {
        *out = count;
    }
    counts.iter().sum::<usize>() - cells.len()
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
