//! Keeps an interpolating spline from swinging wide of its keyframes.
//!
//! An ordinary distance in a tiny step is a huge speed, and a spline with continuous acceleration
//! carries that speed into the long steps nearby. Where a span strays too far from its chord, its
//! two keyframes get tamer velocities. That costs the continuity of the acceleration there.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_n;

use super::size;
use crate::math::magnitude::largest;
use crate::rotation::Vector3;
use crate::rotation::jacobian::Jacobian;
use crate::spline::{Degree, NonUniformBSpline, SplineError};

/// A cubic spline of positions.
pub(super) type Path = NonUniformBSpline<Degree<3>, Vec<Vector3>, Vec<f64>>;

/// What rounding may add to a span's stray, as a fraction of the largest coordinate.
const ROUNDING: f64 = 1e-12;

/// A span that strayed past its allowance, and whose keyframes' velocities were replaced.
///
/// Lengths are in the positions' unit, or for rotations in radians.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Swing {
    /// The keyframe at which the span starts.
    pub index: usize,
    /// How far the span would have been from steady motion along its chord.
    pub stray: f64,
    /// How far it may be: the longest of all chords, each halved for every span between the two.
    pub allowance: f64,
}

/// Limits the body `rates` of an orientation spline with these `turns`, but for the `given` ends.
pub(super) fn limit_rates(
    times: &[f64],
    turns: &[Vector3],
    rates: &mut [Vector3],
    given: [bool; 2],
) -> Vec<Swing> {
    let end_slope = |turn, rate| Jacobian::at(turn).slope(rate);
    limit(times, turns, rates, given, ROUNDING, end_slope)
}

/// The `path` through `points`, with not-a-knot or natural ends, with its swings limited, and those
/// swings. A path with speeds beyond 10³⁰⁰ is left as it is.
pub(super) fn limit_path(
    path: Path,
    times: &[f64],
    points: &[Vector3],
) -> Result<(Path, Vec<Swing>), SplineError> {
    // A short span's own polynomial would give its velocity with too few digits for a long one.
    let Ok(derivative) = path.derivative() else {
        return Ok((path, Vec::new()));
    };
    let mut velocities: Vec<_> = times.iter().map(|&t| derivative.eval(t)).collect();
    drop(derivative);
    let chords: Vec<_> = points.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let rounding = ROUNDING * largest(points.iter().flat_map(|point| point.to_array()));
    let swings = limit(
        times,
        &chords,
        &mut velocities,
        [false; 2],
        rounding,
        |_, slope| slope,
    );
    if swings.is_empty() {
        return Ok((path, swings));
    }
    drop(chords);

    // A time is a double knot wherever a span beside it changes. Elsewhere the path's own control
    // point stands, except near the ends, where not-a-knot leaves a time out of the knots.
    let last = times.len() - 1;
    let mut is_double: Vec<_> = (0..=last).map(|k| k < 3 || k + 3 > last).collect();
    for swing in &swings {
        is_double[swing.index.saturating_sub(1)..=last.min(swing.index + 2)].fill(true);
    }
    // Natural ends have one more control point each.
    let own = &path.points()[usize::from(path.points().len() > times.len())..];
    let count = times.len() + is_double.iter().filter(|&&is| is).count();
    let (mut controls, mut knots) = (Vec::with_capacity(count), Vec::with_capacity(count + 4));
    for (k, &t) in times.iter().enumerate() {
        if is_double[k] {
            let neighbours = [k.saturating_sub(1), last.min(k + 1)];
            controls.extend(neighbours.map(|n| points[k] + velocities[k] * ((times[n] - t) / 3.0)));
            knots.extend(repeat_n(t, if k == 0 || k == last { 4 } else { 2 }));
        } else {
            controls.push(own[k]);
            knots.push(t);
        }
    }
    Ok((Path::new(Degree, controls, knots)?, swings))
}

/// Gives both keyframes of each span that strays the slower of the chord velocities that meet
/// there, until none strays. A span with two such ends is within 0.65 chords, so this ends.
///
/// `end_slope` turns a chord and a velocity at its end into the slope of the span's cubic.
fn limit(
    times: &[f64],
    chords: &[Vector3],
    velocities: &mut [Vector3],
    given: [bool; 2],
    rounding: f64,
    end_slope: impl Fn(Vector3, Vector3) -> Vector3,
) -> Vec<Swing> {
    let (allowances, spans) = (allowances(chords), chords.len());
    let step = |span: usize| times[span + 1] - times[span];
    let judge = |index: usize, velocities: &[Vector3]| {
        let (chord, allowance) = (chords[index], allowances[index] + rounding);
        let start = velocities[index] * step(index) - chord;
        let end = end_slope(chord, velocities[index + 1] * step(index)) - chord;
        // A bound that spares nearly every span the search.
        if size(start).max(size(end)) <= 4.0 * allowance {
            return None;
        }
        let stray = stray(start, end);
        (stray > allowance).then_some(Swing {
            index,
            stray,
            allowance,
        })
    };
    let mut swings: Vec<_> = (0..spans).filter_map(|i| judge(i, velocities)).collect();
    let mut is_settled = vec![false; spans + 1];
    (is_settled[0], is_settled[spans]) = given.into();
    let mut judged = 0;
    while judged < swings.len() {
        let mut touched = Vec::new();
        for key in swings[judged..].iter().flat_map(|s| [s.index, s.index + 1]) {
            if !core::mem::replace(&mut is_settled[key], true) {
                let meeting = [key.saturating_sub(1), key.min(spans - 1)];
                let [before, after] = meeting.map(|span| chords[span] / step(span));
                velocities[key] = if before.norm() <= after.norm() {
                    before
                } else {
                    after
                };
                touched.extend(meeting);
            }
        }
        touched.dedup();
        touched.retain(|&span| !(is_settled[span] && is_settled[span + 1]));
        judged = swings.len();
        swings.extend(touched.into_iter().filter_map(|i| judge(i, velocities)));
    }
    swings.sort_by_key(|swing| swing.index);
    swings.dedup_by_key(|swing| swing.index);
    swings
}

/// For each span i, the largest |cⱼ|/2^|i−j|. Its own chord alone would raise false alarms at rest.
fn allowances(chords: &[Vector3]) -> Vec<f64> {
    let mut allowances: Vec<_> = chords.iter().map(|chord| chord.norm()).collect();
    let carry = |before: f64, allowance: &mut f64| {
        *allowance = allowance.max(0.5 * before);
        *allowance
    };
    allowances.iter_mut().fold(0.0, carry);
    allowances.iter_mut().rfold(0.0, carry);
    allowances
}

/// The largest |u(1−u)·((1−u)·start − u·end)| for u from 0 to 1: how far a cubic is from its chord,
/// when its slopes at the ends exceed the chord by `start` and `end`.
fn stray(start: Vector3, end: Vector3) -> f64 {
    const PARTS: u32 = 16;
    let scale = size(start).max(size(end));
    if !scale.is_finite() {
        return f64::INFINITY;
    }
    let (start, end) = (start / scale, end / scale);
    let line = |u: f64| start * (1.0 - u) - end * u;
    // The derivative of the squared length has the sign of this cubic.
    let rises = |u: f64| {
        let line = line(u);
        line.dot(line * (1.0 - 2.0 * u) - (start + end) * (u * (1.0 - u))) > 0.0
    };
    let peak = |part: u32| {
        let [mut low, mut high] = [part, part + 1].map(|k| f64::from(k) / f64::from(PARTS));
        if rises(low) && !rises(high) {
            // The length is flat at its peak, so half the digits of u give all of its own.
            for _ in 0..24 {
                let middle = low.midpoint(high);
                *(if rises(middle) { &mut low } else { &mut high }) = middle;
            }
        }
        low * (1.0 - low) * line(low).norm()
    };
    scale * largest((0..PARTS).map(peak))
}
