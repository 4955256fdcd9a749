//! The spline nearest to data, in the least-squares sense. Its control points come end to end.

use alloc::vec::Vec;

use super::basis::Basis;
use super::system::Data;
use super::{check_given, trust};
use crate::math::real::Wide;
use crate::spline::bspline::Kind;
use crate::spline::error::{SplineError, check_length, check_limit};
use crate::spline::knots::Timeline;
use crate::spline::knots::even::{EvenKnots, reaching};
use crate::spline::knots::list::KnotList;

/// The most control points of a fit. More would take tens of gigabytes.
const MAX_POINTS: usize = 100_000_000;

/// The control points and the spacing of the best clamped spline from the first time to the last.
pub(crate) fn clamped(
    degree: usize,
    data: Data<'_>,
    count: usize,
) -> Result<(Vec<f64>, f64), SplineError> {
    check_options(degree, data)?;
    let (start, end) = (data.times[0], data.times[data.times.len() - 1]);
    if start == end {
        return Err(SplineError::EmptyDomain { time: start });
    }
    check_count(count, degree + 1)?;
    let spans = count - degree;
    let spacing = reaching(start, end, spans, (end - start) / spans as f64);
    EvenKnots::new(start, spacing, spans, false)?;
    let basis = Basis::even(Kind::Clamped, degree, spans, start, spacing);
    Ok((solve(basis, data)?, spacing))
}

/// The control points and the spacing of the best closed spline from the first time on.
pub(crate) fn periodic(
    degree: usize,
    data: Data<'_>,
    count: usize,
    period: f64,
) -> Result<(Vec<f64>, f64), SplineError> {
    check_options(degree, data)?;
    check_count(count, 2)?;
    let (start, spacing) = (data.times[0], period / count as f64);
    let lap = EvenKnots::new(start, spacing, count, true).map_err(|error| match error {
        SplineError::BadSpacing { .. } => SplineError::BadPeriod { period },
        _ => error,
    })?;
    // Each point goes where the curve takes its time, but the lap's end is its start.
    let phase = |&t: &f64| {
        Some(lap.confine(t))
            .filter(|&t| t < lap.domain().1)
            .unwrap_or(start)
    };
    let mut order: Vec<_> = data.times.iter().map(phase).zip(0..).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let times: Vec<_> = order.iter().map(|&(t, _)| t).collect();
    let points: Vec<_> = order
        .iter()
        .flat_map(|&(_, i)| data.point(i))
        .copied()
        .collect();
    let weights = data
        .weights
        .map(|all| Vec::from_iter(order.iter().map(|&(_, i)| all[i])));
    let data = Data {
        times: &times,
        points: &points,
        weights: weights.as_deref(),
        ..data
    };

    let basis = Basis::even(Kind::Periodic, degree, count, start, spacing);
    let mut points = solve(basis, data).map_err(|error| match error {
        SplineError::Undetermined { .. } | SplineError::IllConditioned { .. }
            if ends_differ(data) =>
        {
            SplineError::ConflictingEnds
        }
        _ => error,
    })?;
    points.truncate(count * data.dimension);
    Ok((points, spacing))
}

/// Whether some order is fixed to one value at the start and another at the end. On a loop they are
/// one place, and the solver bears a difference only if it is rounding.
fn ends_differ(data: Data<'_>) -> bool {
    let [start, end] = data.ends;
    (start.iter()).any(|a| end.iter().any(|b| a.0 == b.0 && a.1 != b.1))
}

/// The control points of the best spline on this full knot vector.
pub(crate) fn on_knots(
    degree: usize,
    data: Data<'_>,
    knots: &[f64],
) -> Result<Vec<f64>, SplineError> {
    check_options(degree, data)?;
    let timeline = KnotList::new(knots, degree)?;
    timeline.check(data.times[0])?;
    timeline.check(data.times[data.times.len() - 1])?;
    solve(Basis::on_knots(degree, knots, false), data)
}

fn solve(basis: Basis<'_>, mut data: Data<'_>) -> Result<Vec<f64>, SplineError> {
    data.smoothing = data.smoothing.filter(|&(_, strength)| strength > 0.0);
    let fixed = data.ends[0].len() + data.ends[1].len();
    let found = || distinct_times(data).count() + fixed;
    match data.smoothing {
        // Smoothing of order r leaves polynomials of degree r − 1 free, or on a loop a constant.
        Some((order, _)) => {
            let (found, needed) = (found(), if basis.wraps { 1 } else { order });
            if found < needed {
                return Err(SplineError::TooFewPoints { found, needed });
            }
        }
        None if fixed == 0 && !basis.wraps => check_coverage(&basis, data)?,
        None if found() < basis.unknowns() => {
            return Err(SplineError::TooFewPoints {
                found: found() - fixed,
                needed: basis.unknowns() - fixed,
            });
        }
        None => {}
    }
    let mut points = trust::solve(basis, data, false)?;
    // A position that is fixed at a clamped end is a control point, and so is met exactly.
    for (side, ((span, t), given)) in basis.ends().into_iter().zip(data.ends).enumerate() {
        let (index, outer) = (
            span + side * basis.degree,
            span + [1, 2 * basis.degree][side],
        );
        if let Some((_, position)) = given.iter().find(|(order, _)| *order == 0)
            && !basis.wraps
            && basis.knot(outer) == t
        {
            points[index * data.dimension..][..data.dimension].copy_from_slice(position);
        }
    }
    Ok(points)
}

fn check_count(found: usize, needed: usize) -> Result<(), SplineError> {
    if found < needed {
        return Err(SplineError::TooFewPoints { found, needed });
    }
    check_limit("the number of control points", found, MAX_POINTS)
}

fn check_options(degree: usize, data: Data<'_>) -> Result<(), SplineError> {
    let is_valid = |x: &f64| (0.0..f64::INFINITY).contains(x);
    if let Some(weights) = data.weights {
        check_length("weights", weights.len(), data.times.len())?;
        if let Some(index) = weights.iter().position(|weight| !is_valid(weight)) {
            let weight = weights[index];
            return Err(SplineError::BadWeight { index, weight });
        }
    }
    match data.smoothing {
        Some((order, _)) if !(1..=degree).contains(&order) => {
            Err(SplineError::BadOrder { order, degree })
        }
        Some((_, strength)) if !is_valid(&strength) => Err(SplineError::BadSmoothing { strength }),
        _ => check_given(data.ends, 0, degree, data),
    }
}

/// The times that count, each once.
fn distinct_times(data: Data<'_>) -> impl Iterator<Item = f64> {
    let mut previous = f64::NAN;
    let times = (0..data.times.len())
        .filter(move |&i| data.counts(i))
        .map(move |i| data.times[i]);
    times.filter(move |&t| core::mem::replace(&mut previous, t) != t)
}

/// The Schoenberg–Whitney condition: in order, each basis function has a time of its own at which it
/// is not zero.
fn check_coverage(basis: &Basis<'_>, data: Data<'_>) -> Result<(), SplineError> {
    let (k, [_, (_, end)]) = (basis.degree, basis.ends());
    let mut times = distinct_times(data).map(|t| if Wide::from(t) < end { t.into() } else { end });
    for index in 0..basis.unknowns() {
        // A function is zero on its outer knots, unless it jumps there.
        let [from, rises, falls, to] = [0, k, 1, k + 1].map(|i| basis.knot(index + i));
        let own = times.find(|&t| t > from || t == rises);
        if !own.is_some_and(|t| t < to || t == end && falls == to) {
            return Err(basis.undetermined(index));
        }
    }
    Ok(())
}
