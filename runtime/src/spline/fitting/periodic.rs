//! The closed spline through given points.
//!
//! With n spans it has n + k control points, of which the last k repeat the first. The points to be
//! met settle the middle n, by a banded system, as a linear function of the k at the edges. The k
//! repeats then settle those.

use alloc::vec;
use alloc::vec::Vec;

use super::band::{Band, Equation};
use super::{collocation, undetermined};
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::error::SplineError;
use crate::spline::non_uniform::{NonUniformBSpline, Owned};
use crate::spline::point::{Arithmetic, Point};

pub(super) fn interpolate<K: DegreeMarker, P: Point>(
    degree: K,
    times: &[f64],
    points: &[P],
) -> Result<Owned<K, P>, SplineError> {
    let (k, spans) = (K::DEGREE, times.len() - 1);
    let knots = knots(times, k);
    let basis = NonUniformBSpline::new(degree, vec![[0.0; 0]; spans + k], &knots)?;
    let middle = k / 2..k / 2 + spans;
    // A control point at an edge, as weights of all those at the edges.
    let edge = |index: usize| {
        let own = if index < middle.start {
            index
        } else {
            index - spans
        };
        K::Weights::from_fn(|i| if i == own { 1.0 } else { 0.0 })
    };

    // Offsets from one point keep a loop far from the origin as accurate as one near it.
    let anchor = points[0];
    let (mut fixed, mut shares) = (Band::new(spans), Band::new(spans));
    for span in 0..spans {
        let weights = collocation::<K>(&knots, span, times[span]);
        let terms = (span..).zip(weights.coordinates());
        let outside = terms.filter(|(index, _)| !middle.contains(index));
        let side = outside.fold(K::Weights::zero(), |side, (index, weight)| {
            side.minus(edge(index).times(weight))
        });
        let first = span.max(middle.start);
        let factors = K::Weights::from_fn(|i| match first + i {
            index if index < middle.end && index <= span + k => weights[index - span],
            _ => 0.0,
        });
        shares.eliminate(first - middle.start, Equation { factors, side });
        let side = points[span].minus(anchor);
        fixed.eliminate(first - middle.start, Equation { factors, side });
    }
    let blame = |index| undetermined(&basis, index + middle.start);
    let (fixed, shares) = (fixed.solve(blame)?, shares.solve(blame)?);
    let control_point = |index| match middle.contains(&index) {
        true => (fixed[index - middle.start], shares[index - middle.start]),
        false => (P::zero(), edge(index)),
    };

    let mut repeats = Band::new(k);
    for index in 0..k {
        let (first, repeat) = (control_point(index), control_point(index + spans));
        let (factors, side) = (first.1.minus(repeat.1), repeat.0.minus(first.0));
        repeats.eliminate(0, Equation { factors, side });
    }
    let edges = repeats.solve(|index| undetermined(&basis, index))?;

    let solved = (0..spans + k).map(|index| {
        let (fixed, shares) = control_point(middle.start + (index + k * spans - k / 2) % spans);
        let terms = edges.iter().zip(shares.coordinates());
        let offset = terms.fold(fixed, |sum, (edge, share)| sum.plus(edge.times(share)));
        offset.plus(anchor)
    });
    NonUniformBSpline::new(degree, solved.collect(), knots)
}

/// The times, or at an even degree the middles between them, and k more on either side that
/// continue their gaps round the loop.
fn knots(times: &[f64], degree: usize) -> Vec<f64> {
    let spans = times.len() - 1;
    let inner = |i: usize| match degree.is_multiple_of(2) && (1..spans).contains(&i) {
        true => times[i - 1].midpoint(times[i]),
        false => times[i],
    };
    let gap = |span: usize| inner(span + 1) - inner(span);
    let mut knots = vec![0.0; degree];
    knots.extend((0..=spans).map(inner));
    for i in 0..degree {
        knots[degree - 1 - i] = knots[degree - i] - gap(spans - 1 - i % spans);
        knots.push(knots[degree + spans + i] + gap(i % spans));
    }
    knots
}

/// Fails unless the last point repeats the first.
pub(crate) fn check_closed<P: Point>(points: &[P]) -> Result<(), SplineError> {
    let ends = (points[0].coordinates()).zip(points[points.len() - 1].coordinates());
    for (axis, (first, last)) in ends.enumerate() {
        let sizes = points.iter().map(|point| point.coordinate(axis).abs());
        // Leaves room for a last point that was computed, as sin 2π is.
        if first != last && (first - last).abs() > 16.0 * f64::EPSILON * sizes.fold(0.0, f64::max) {
            return Err(SplineError::NotClosed { axis, first, last });
        }
    }
    Ok(())
}
