//! Choosing the cut-off, by generalised cross-validation.
//!
//! The score is RSS/(1 − c·e)², where RSS is the sum of the squared residuals, and e the degrees of
//! freedom per datum. The usual c of 1 suits positions in white noise. It leaves too much noise in
//! the derivatives, and takes correlated noise for motion, so c is 2.

use alloc::vec;
use core::f64::consts::TAU;

use super::filter::Samples;
use super::series::Series;
use crate::math::sqrt;
use crate::spline::SplineError;

/// With c = 2 the score has a pole at e = ½, and only data whose spectrum still falls faster than
/// the fourth power of the frequency choose an e above this. They show no noise there, so the
/// search goes on upwards with c = 1.
const CLEAN: f64 = 1.0 / 3.0;

/// Cut-offs are tried an octave apart, and the best is then narrowed down this often: to 2%.
const HALVINGS: usize = 5;

/// A mean squared residual of data of unit size is rounding below this.
const ROUNDING: f64 = 1e-26;

/// Between the ends, the cut-off is lowered by this factor at a time, and at most to a quarter.
const LOWER: f64 = 0.89;
const MOST_LOWERINGS: usize = 12;

/// An end disturbs the curve for this many 1/ω, where ω is the cut-off in radians.
const END_REACH: f64 = 5.0;

#[derive(Clone, Copy)]
struct Score {
    cutoff: f64,
    /// The mean squared residual.
    miss: f64,
    /// e.
    freedom: f64,
    value: f64,
}

/// The best cut-off for a series. Its weights shape the curves, but each residual counts the same.
pub(super) fn choose(series: &Series<'_>) -> Result<f64, SplineError> {
    let (least, most) = series.pace.cutoffs();
    let doubled = search(series, 2.0, least, 0.5 * most)?;
    if doubled.freedom < CLEAN {
        return Ok(doubled.cutoff);
    }
    Ok(search(series, 1.0, doubled.cutoff, 0.9 * most)?.cutoff)
}

/// Lowers the cut-off between the ends for as long as the score falls, and returns it. The ends keep
/// the `chosen` one, by their weights.
///
/// In precise data the ends need a higher cut-off than the rest, where it would only let noise in.
pub(super) fn lower_between_ends(series: &mut Series<'_>, chosen: f64) -> Result<f64, SplineError> {
    let (times, plain) = (series.times, series.weights.clone());
    let start = times[series.kept().next().unwrap_or(0)];
    let end = times[series.kept().last().unwrap_or(0)];
    let reach = |cutoff: f64| END_REACH / (TAU * cutoff);
    // A weight of r⁶ raises the cut-off r times.
    let weigh = |weights: &mut [f64], cutoff: f64| {
        for ((weight, plain), time) in weights.iter_mut().zip(&plain).zip(times) {
            let inside = (time - start).min(end - time);
            let ratio = (reach(cutoff) / inside.max(reach(chosen))).max(1.0);
            let cube = ratio * ratio * ratio;
            *weight = plain * cube * cube;
        }
    };
    let mut best = score(series, 1.0, chosen)?;
    for _ in 0..MOST_LOWERINGS {
        let cutoff = LOWER * best.cutoff;
        if 4.0 * reach(cutoff) > end - start {
            break;
        }
        weigh(&mut series.weights, cutoff);
        let count = if best.freedom < CLEAN { 2.0 } else { 1.0 };
        let next = score(series, count, cutoff)?;
        if next.value >= value(best.miss, count * best.freedom) {
            break;
        }
        best = next;
    }
    weigh(&mut series.weights, best.cutoff);
    Ok(best.cutoff)
}

fn search(series: &Series<'_>, count: f64, least: f64, most: f64) -> Result<Score, SplineError> {
    // Of two that are equal, as for data that stand still, the smoother wins.
    let better = |a: Score, b: Score| match (b.value, b.cutoff) < (a.value, a.cutoff) {
        true => b,
        false => a,
    };
    let mut last = score(series, count, most)?;
    let mut best = last;
    // The residuals only grow as the cut-off falls, and no score is below them.
    while last.cutoff >= 2.0 * least && last.miss <= best.value {
        last = score(series, count, 0.5 * last.cutoff)?;
        best = better(best, last);
    }
    let mut ratio = 2.0;
    for _ in 0..HALVINGS {
        ratio = sqrt(ratio);
        let centre = best.cutoff;
        for cutoff in [centre / ratio, centre * ratio] {
            if best.cutoff == centre && (least..=most).contains(&cutoff) {
                best = better(best, score(series, count, cutoff)?);
            }
        }
    }
    Ok(best)
}

fn score(series: &Series<'_>, count: f64, cutoff: f64) -> Result<Score, SplineError> {
    let trial = Samples::new(series, series.pace.grid(cutoff)?).trial(cutoff)?;
    let (mut on_curve, mut sum, mut kept) = (vec![0.0; series.dimension], 0.0, 0.0);
    for index in series.kept() {
        trial.eval(series.times[index], &mut on_curve);
        let pairs = on_curve.iter().zip(series.point(index));
        sum += pairs.map(|(a, b)| (a - b) * (a - b)).sum::<f64>();
        kept += 1.0;
    }
    let (miss, freedom) = ((sum / kept).max(ROUNDING), trial.freedom() / kept);
    Ok(Score {
        cutoff,
        miss,
        freedom,
        value: value(miss, count * freedom),
    })
}

fn value(miss: f64, counted: f64) -> f64 {
    let left = (1.0 - counted).max(0.0);
    miss / (left * left)
}
