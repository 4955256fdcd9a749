//! The fastest motion on a given list of cells: one pass from the end, and one from the start.

use super::cell::{Cell, Conditions};
use super::measure::Kind;
use super::stretch::Stretch;
use crate::math::sqrt;

/// A part of a cell in which the measure has a constant acceleration.
#[derive(Clone, Copy, Debug)]
pub(super) struct Phase {
    /// Where it starts and ends in the cell's measure.
    pub range: [f64; 2],
    /// Its length, to more digits than their difference has.
    pub extent: f64,
    pub rates: [f64; 2],
    pub acceleration: f64,
}

impl Phase {
    pub fn duration(&self) -> f64 {
        2.0 * self.extent / (self.rates[0] + self.rates[1])
    }

    /// The measure and its rate after this share of the duration. Counting from the slower end
    /// leaves only terms that move one way, so that rounding cannot make the measure fall.
    pub fn at(&self, share: f64) -> [f64; 2] {
        let ([first, last], [from, to]) = (self.rates, self.range);
        let run = |slow: f64, fast: f64, share: f64| {
            self.extent * share * ((2.0 * slow + (fast - slow) * share) / (slow + fast))
        };
        let measure = if first <= last {
            from + run(first, last, share)
        } else {
            to - run(last, first, 1.0 - share)
        };
        [
            measure.max(from).min(to),
            first * (1.0 - share) + last * share,
        ]
    }
}

/// The one phase of a curved cell, or those of a straight one: speeding up, cruising and braking.
#[inline]
pub(super) fn phases(conditions: &Conditions, cell: &Cell) -> impl Iterator<Item = Phase> + use<> {
    let (Stretch { span, line, .. }, [x0, x1], length) =
        (&conditions.stretches[cell.stretch], cell.x, cell.extent);
    let phase = |range, extent, x: [f64; 2], acceleration| {
        (extent > 0.0).then(|| Phase {
            range,
            extent,
            rates: x.map(sqrt),
            acceleration,
        })
    };
    let phases = match line {
        None => [
            phase([0.0, length], length, cell.x, 0.5 * cell.rise / length),
            None,
            None,
        ],
        Some(line) => {
            let (square, acceleration) = conditions.along(*span, line);
            let peak = square.min(0.5 * (x0 + x1) + acceleration * length);
            // A phase as short as rounding would show an acceleration that the motion does not have.
            let real = |run: f64| if run > 1e-13 * length { run } else { 0.0 };
            let up = real(0.5 * (peak - x0) / acceleration).min(length);
            let down = real(0.5 * (peak - x1) / acceleration).min(length - up);
            let brake = (length - down).max(up);
            [
                phase([0.0, up], up, [x0, peak], acceleration),
                phase([up, brake], real(length - up - down), [peak; 2], 0.0),
                phase([brake, length], down, [peak, x1], -acceleration),
            ]
        }
    };
    phases.into_iter().flatten()
}

/// The x at one `end` of `cell` that goes with the `x` of its neighbour there, if it has one, and
/// otherwise with a `speed`.
#[inline(always)]
fn carry(
    stretches: &[Stretch],
    cell: &Cell,
    end: usize,
    neighbour: Option<&Cell>,
    speed: f64,
) -> f64 {
    let Some(neighbour) = neighbour else {
        // A curved end whose parameter stands still can only be passed at rest.
        let rate = speed / cell.pace[end];
        return if rate.is_finite() {
            (rate * rate).min(f64::MAX)
        } else {
            0.0
        };
    };
    let x = [neighbour.x[1], neighbour.greatest[0]][end];
    if cell.stretch != neighbour.stretch {
        if !stretches[cell.stretch.max(neighbour.stretch)].is_smooth {
            return 0.0;
        }
    } else if cell.kind == Kind::Parameter && neighbour.kind == Kind::Parameter {
        return x;
    }
    let ratio = neighbour.pace[1 - end] / cell.pace[end];
    if ratio.is_finite() {
        x * ratio * ratio
    } else {
        0.0
    }
}

/// Gives each cell the greatest x that keep the limits, with no more than `speeds` at the two ends.
pub(super) fn solve(
    conditions: &mut Conditions,
    degree: usize,
    cells: &mut [Cell],
    speeds: [f64; 2],
) {
    // With the degree as a constant, the loops over coefficients unroll.
    match degree {
        3 => solve_inline(conditions, 3, cells, speeds),
        _ => solve_inline(conditions, degree, cells, speeds),
    }
}

#[inline(always)]
fn solve_inline(conditions: &mut Conditions, degree: usize, cells: &mut [Cell], speeds: [f64; 2]) {
    let (stretches, last) = (conditions.stretches, cells.len() - 1);
    for index in (0..cells.len()).rev() {
        let (cell, after) = cells[index..].split_first_mut().expect("it is in range");
        let offer = |cell: &Cell| Some(carry(stretches, cell, 1, after.first(), speeds[1]));
        // A cell that was not split, between neighbours that allow what they did, needs no work.
        if cell.offers[1].is_some() && cell.offers[1] == offer(cell) {
            continue;
        }
        let wanted =
            [(0, 0), (1, last)].map(|(end, at)| if index == at { speeds[end] } else { 0.0 });
        conditions.bound(degree, cell, wanted);
        let most = carry(stretches, cell, 1, after.first(), speeds[1]);
        (cell.offers, cell.greatest) = ([None, Some(most)], conditions.region.greatest(most));
        cell.is_tight = cell.greatest[1] < most || cell.greatest[0] == conditions.region.caps[0];
    }

    for index in 0..cells.len() {
        let (cell, before) = cells[..index + 1].split_last_mut().expect("it is in range");
        let [most0, most1] = cell.greatest;
        let x0 = carry(stretches, cell, 0, before.last(), speeds[0]).min(most0);
        if cell.offers[0].replace(x0) == Some(x0) {
            continue;
        }
        conditions.bound_acceleration(degree, cell);
        let (x0, rise) = conditions.region.advance(x0, most1);
        let x1 = if rise == most1 - x0 {
            most1
        } else {
            (x0 + rise).min(most1).max(0.0)
        };
        (cell.x, cell.rise) = ([x0, x1], rise);
        cell.is_bottleneck = cell.is_tight && (x0 >= 0.999 * most0 || x1 >= 0.999 * most1);
        if cell.kind != Kind::Line {
            cell.shortfall = conditions.shortfall(degree, cell.x, rise);
        }
        cell.influence = match cell.is_bottleneck {
            true => conditions.region.braking_time(x0.max(x1), cell.extent),
            false => 0.0,
        };
        cell.duration = phases(conditions, cell).map(|phase| phase.duration()).sum();
    }
}
