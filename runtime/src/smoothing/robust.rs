//! Weights from residuals: Huber's, and none at all for outliers.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::TAU;
use core::ops::Range;

use super::choice::{choose, lower_between_ends};
use super::filter::{Samples, Trial};
use super::series::Series;
use crate::math::magnitude::{largest, norm};
use crate::math::median::{median, running_quantile};
use crate::math::sqrt;
use crate::spline::SplineError;

/// A residual has full weight up to this many scales.
const FULL: f64 = 3.0;

/// Beyond this many scales a residual may be an outlier's.
const REJECTED: f64 = 10.0;

/// The scale follows the median of this many residuals, since a recording may rest and then shake.
const WINDOW: usize = 51;

/// The scale is at least this share of a step's motion, or exact data would lose their ends.
const OF_A_STEP: f64 = 0.01;

/// Residuals of data of unit size are rounding below this.
const ROUNDING: f64 = 1e-12;

const PASSES: usize = 4;

/// An end is missed if its residuals are this many times the usual ones.
const MISSED: f64 = 1.5;

/// A pass multiplies the weights at a missed end by this, and divides the miss by its root.
const FIRMER: f64 = 8.0;

/// Settles the weights of `series`, and returns the cut-off: the `given` one, or else the best.
pub(super) fn settle(series: &mut Series<'_>, given: Option<f64>) -> Result<f64, SplineError> {
    let floors = floors(series);
    let suspects = series.outliers();
    let mut cutoff = given.map_or_else(|| choose(series), Ok)?;
    reweigh(series, cutoff, &floors)?;
    if given.is_none() && series.outliers() != suspects {
        series
            .weights
            .iter_mut()
            .for_each(|weight| *weight = f64::from(*weight > 0.0));
        cutoff = choose(series)?;
        reweigh(series, cutoff, &floors)?;
    }
    if given.is_some() {
        return Ok(cutoff);
    }
    // Ends that were missed have raised the choice, and need not any more.
    if hold_ends(series, cutoff)? {
        cutoff = choose(series)?;
        hold_ends(series, cutoff)?;
    }
    lower_between_ends(series, cutoff)
}

/// The least scale of each datum's residual.
fn floors(series: &Series<'_>) -> Vec<f64> {
    let count = series.times.len();
    let moves: Vec<_> = (0..count)
        .map(|i| series.distance(i.max(1) - 1, i.max(1)))
        .collect();
    let mut least = (OF_A_STEP * median(&mut moves.clone())).max(ROUNDING);
    // Data with few digits repeat themselves at rest, and then a flicker of the last is no outlier.
    if moves.iter().filter(|&&x| x == 0.0).count() > count / 10 {
        let digit = moves
            .iter()
            .filter(|&&x| x > 0.0)
            .fold(f64::INFINITY, |a, &b| a.min(b));
        let first = series.kept().next().unwrap_or(0);
        if digit < OF_A_STEP * largest(series.kept().map(|i| series.distance(first, i))) {
            least = least.max(digit);
        }
    }
    let nearby = running_quantile(&moves, 11, 0.75);
    nearby
        .into_iter()
        .map(|step| least.max(OF_A_STEP * step))
        .collect()
}

fn reweigh(series: &mut Series<'_>, cutoff: f64, floors: &[f64]) -> Result<(), SplineError> {
    let grid = series.pace.grid(cutoff)?;
    for _ in 0..PASSES {
        let trial = Samples::new(series, grid).trial(cutoff)?;
        let (lengths, jumps) = residuals(series, &trial);
        let mut kept: Vec<_> = series.kept().map(|i| lengths[i]).collect();
        let (nearby, usual) = (running_quantile(&kept, WINDOW, 0.5), median(&mut kept));
        let mut passed = 0;
        let in_scales = |i: usize| {
            let scale = nearby[passed.min(nearby.len() - 1)]
                .max(usual)
                .max(floors[i]);
            passed += usize::from(series.weights[i] > 0.0);
            lengths[i] / scale
        };
        let sizes: Vec<_> = (0..lengths.len()).map(in_scales).collect();
        let mut weights: Vec<_> = sizes.iter().map(|size| (FULL / size).min(1.0)).collect();

        let mut start = 0;
        for run in sizes.chunk_by(|a, b| (*a > REJECTED) == (*b > REJECTED)) {
            let within = start..start + run.len();
            start = within.end;
            if run[0] > REJECTED && is_wrong(series, within.clone(), [&lengths, &jumps, floors]) {
                weights[within].fill(0.0);
            }
        }
        if weights == series.weights {
            break;
        }
        series.weights = weights;
    }
    Ok(())
}

/// Whether a `run` of data that are far from the curve is wrong. The motion may only be too sharp
/// for the cut-off, and leaving those data out would make the next ones worse.
fn is_wrong(series: &Series<'_>, run: Range<usize>, [lengths, jumps, floors]: [&[f64]; 3]) -> bool {
    let peak = largest(lengths[run.clone()].iter().copied());
    let builds_up = largest(jumps[run.start..=run.end].iter().copied()) <= 0.5 * peak;
    // A sudden move, far beyond an ordinary step, that goes straight on and does not come back.
    let is_stride = run.start > 0 && run.end < lengths.len() && {
        let (from, to) = (run.start - 1, run.end);
        let longest = largest(run.map(|i| series.distance(from, i) + series.distance(i, to)));
        OF_A_STEP * peak > 2.0 * floors[from] && longest - series.distance(from, to) < 0.5 * peak
    };
    !builds_up && !is_stride
}

/// Gives the data at an end more weight, for as long as the curve misses them by more than the noise.
/// It returns whether any weight changed.
///
/// The penalty brings the jerk to zero at the ends, within a few 1/ω of them for the cut-off ω. That
/// moves the curve by jerk/ω³, which in precise data is far more than it is moved elsewhere.
fn hold_ends(series: &mut Series<'_>, cutoff: f64) -> Result<bool, SplineError> {
    let (grid, mut kept) = (series.pace.grid(cutoff)?, Vec::from_iter(series.kept()));
    let reach = ((2.0 / (TAU * cutoff * series.pace.step)) as usize).max(4);
    if kept.len() < 4 * reach {
        return Ok(false);
    }
    for pass in 0..PASSES {
        let trial = Samples::new(series, grid).trial(cutoff)?;
        let (lengths, _) = residuals(series, &trial);
        let outermost =
            |kept: &[usize], count| Vec::from_iter(kept.iter().take(count).map(|&i| lengths[i]));
        let (usual, mut is_held) = (median(&mut outermost(&kept, kept.len())), true);
        for _end in 0..2 {
            let scale = median(&mut outermost(&kept, WINDOW.max(8 * reach))).max(usual);
            let mut misses = outermost(&kept, reach);
            // The worst may be a fault of its own.
            misses.sort_unstable_by(f64::total_cmp);
            misses.pop();
            if norm(misses.iter().copied())
                > MISSED * scale.max(ROUNDING) * sqrt(misses.len() as f64)
            {
                kept[..2 * reach]
                    .iter()
                    .for_each(|&i| series.weights[i] *= FIRMER);
                is_held = false;
            }
            kept.reverse();
        }
        if is_held {
            return Ok(pass > 0);
        }
    }
    Ok(true)
}

/// The length of each residual, and of its change from the one before, with a 0 after the last.
/// Quaternions are given the curve's sign on the way.
fn residuals(series: &mut Series<'_>, trial: &Trial) -> (Vec<f64>, Vec<f64>) {
    let count = series.times.len();
    let (mut lengths, mut jumps) = (vec![0.0; count], vec![0.0; count + 1]);
    let (mut on_curve, mut before) = (vec![0.0; series.dimension], vec![0.0; series.dimension]);
    for index in 0..count {
        trial.eval(series.times[index], &mut on_curve);
        let pairs = on_curve.iter().zip(series.point(index));
        if series.turns && pairs.map(|(a, b)| a * b).sum::<f64>() < 0.0 {
            series.negate(index);
        }
        let (mut length, mut jump) = (0.0, 0.0);
        for ((x, curve), before) in series.point(index).iter().zip(&on_curve).zip(&mut before) {
            let residual = x - curve;
            length += residual * residual;
            jump += (residual - *before) * (residual - *before);
            *before = residual;
        }
        (lengths[index], jumps[index]) = (sqrt(length), sqrt(jump));
    }
    jumps[0] = 0.0;
    (lengths, jumps)
}
