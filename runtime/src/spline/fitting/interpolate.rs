//! The spline through given points at given times.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_n;

use super::basis::Basis;
use super::system::{Data, Given};
use super::{Flat, check_given, flatten, trust, unflatten};
use crate::math::magnitude::largest;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::error::{SplineError, check_length};
use crate::spline::knots::check::{Repeats, check_knots};
use crate::spline::non_uniform::NonUniformBSpline;
use crate::spline::point::Point;

/// The k − 1 conditions, beside the points, that settle an interpolating spline.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Ends<'a, P> {
    /// The first few spans are one polynomial, and so are the last few. This is scipy's default,
    /// and the most accurate where nothing is known about the ends. With no more points than the
    /// degree, it gives the polynomial of least degree through them.
    NotAKnot,
    /// The derivatives of the orders (k + 1)/2 to k − 1 are zero at both ends: for a cubic, the
    /// acceleration. The degree must be odd.
    Natural,
    /// The curve closes with k − 1 continuous derivatives, and times outside the domain go round
    /// again. The last point must equal the first.
    Periodic,
    /// Derivatives by time, as pairs of an order and a value: k − 1 pairs over both ends.
    Derivatives {
        /// Those at the first time, such as `&[(1, velocity)]`.
        start: &'a [(usize, P)],
        /// Those at the last time.
        end: &'a [(usize, P)],
    },
}

impl<K: DegreeMarker, P: Point> NonUniformBSpline<K, Vec<P>, Vec<f64>> {
    /// The spline that passes through each of `points` at its time, with k − 1 continuous
    /// derivatives: scipy's `make_interp_spline`, except that degree 0 gives the nearest point
    /// and not the previous one. Time and memory are linear in the points.
    ///
    /// ```
    /// use knotsmith::spline::Ends;
    /// use knotsmith::{Degree, NonUniformBSpline};
    ///
    /// let (times, heights) = ([0.0, 1.0, 3.0], [0.0, 0.5, 2.0]);
    /// let at_rest = Ends::Derivatives { start: &[(1, 0.0)], end: &[(1, 0.0)] };
    /// let lift = NonUniformBSpline::interpolate(Degree::<3>, &times, &heights, at_rest)?;
    /// let [height, speed] = lift.derivatives(1.0);
    /// assert!((height - 0.5).abs() < 1e-15 && (speed - 0.875).abs() < 1e-15);
    /// # Ok::<(), knotsmith::spline::SplineError>(())
    /// ```
    ///
    /// # Errors
    /// If times and points differ in number or are fewer than 2, times do not increase, a number
    /// is not finite, or `ends` do not suit the degree or leave the spline undetermined; and if
    /// fewer than about seven digits of the curve [could be trusted](SplineError::IllConditioned).
    pub fn interpolate(
        degree: K,
        times: &[f64],
        points: &[P],
        ends: Ends<'_, P>,
    ) -> Result<Self, SplineError> {
        super::check_data(times, points, Repeats::Refused)?;
        let (flat, given);
        let ends = match ends {
            Ends::NotAKnot => Ends::NotAKnot,
            Ends::Natural => Ends::Natural,
            Ends::Periodic => Ends::Periodic,
            Ends::Derivatives { start, end } => {
                flat = [start, end].map(Flat::new);
                given = flat.each_ref().map(Flat::given);
                Ends::Derivatives {
                    start: &given[0],
                    end: &given[1],
                }
            }
        };
        let (solved, knots) = interpolate(
            K::DEGREE,
            Data::new(P::DIMENSION, times, &flatten(points)),
            ends,
        )?;
        let mut spline = Self::new(
            degree,
            unflatten(&solved, knots.len() - K::DEGREE - 1),
            knots,
        )?;
        spline.knots.wraps = ends == Ends::Periodic;
        Ok(spline)
    }
}

/// The control points, end to end, and the knots of the spline of degree `k` through the data.
pub(crate) fn interpolate(
    k: usize,
    data: Data<'_>,
    ends: Ends<'_, &[f64]>,
) -> Result<(Vec<f64>, Vec<f64>), SplineError> {
    let (times, count, dimension) = (data.times, data.times.len(), data.dimension);
    let (zero, mut zeros) = (vec![0.0; dimension], Vec::new());
    let inner = times[1..count - 1].iter().copied();
    let wraps = ends == Ends::Periodic && k > 0;
    if ends == Ends::Periodic {
        check_closed(data.points, dimension)?;
    }
    let (knots, given): (_, [Given<'_>; 2]) = match ends {
        Ends::Periodic if wraps => (periodic_knots(times, k), [&[]; 2]),
        Ends::NotAKnot if count <= k => {
            zeros.extend((count..=k).map(|order| (order, &zero[..])));
            (clamped_knots(times, k, inner.take(0)), [&zeros, &[]])
        }
        Ends::NotAKnot if k % 2 == 1 => (
            clamped_knots(times, k, inner.take(count - 2 - k / 2).skip(k / 2)),
            [&[]; 2],
        ),
        Ends::NotAKnot | Ends::Periodic => {
            let pairs = times[k / 2..count - k / 2].windows(2);
            (
                clamped_knots(times, k, pairs.map(|pair| pair[0].midpoint(pair[1]))),
                [&[]; 2],
            )
        }
        Ends::Natural if k.is_multiple_of(2) => return Err(SplineError::EvenDegree { degree: k }),
        Ends::Natural => {
            let (found, needed) = (count, k.div_ceil(2));
            if found < needed {
                return Err(SplineError::TooFewPoints { found, needed });
            }
            zeros.extend((needed..k).map(|order| (order, &zero[..])));
            (clamped_knots(times, k, inner), [&zeros; 2])
        }
        Ends::Derivatives { start, end } => {
            check_derivatives(k, data, [start, end])?;
            (clamped_knots(times, k, inner), [start, end])
        }
    };
    if wraps {
        check_knots(&knots)?;
    }
    let mut solved = trust::solve(
        Basis::on_knots(k, &knots, wraps),
        Data {
            ends: given,
            ..data
        },
        true,
    )?;
    // Control points that are data points are so exactly.
    if k <= 1 {
        solved.copy_from_slice(data.points);
    }
    if k <= 1 || !wraps {
        let last = solved.len() - dimension;
        solved[..dimension].copy_from_slice(data.point(0));
        solved[last..].copy_from_slice(data.point(if ends == Ends::Periodic {
            0
        } else {
            count - 1
        }));
    }
    Ok((solved, knots))
}

fn clamped_knots(times: &[f64], degree: usize, inner: impl Iterator<Item = f64>) -> Vec<f64> {
    let [start, end] = [0, times.len() - 1].map(|index| repeat_n(times[index], degree + 1));
    start.chain(inner).chain(end).collect()
}

/// The times, or at an even degree the middles between them, and k more on either side that
/// continue their gaps round the loop.
fn periodic_knots(times: &[f64], degree: usize) -> Vec<f64> {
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

/// Fails unless the last of the points, which stand end to end, repeats the first.
pub(crate) fn check_closed(points: &[f64], dimension: usize) -> Result<(), SplineError> {
    for (axis, (&first, &last)) in points
        .iter()
        .zip(&points[points.len() - dimension..])
        .enumerate()
    {
        let size = || largest(points[axis..].iter().copied().step_by(dimension));
        // Leaves room for a last point that was computed, as sin 2π is.
        if first != last && (first - last).abs() > 16.0 * f64::EPSILON * size() {
            return Err(SplineError::NotClosed { axis, first, last });
        }
    }
    Ok(())
}

fn check_derivatives(
    degree: usize,
    data: Data<'_>,
    given: [Given<'_>; 2],
) -> Result<(), SplineError> {
    let points = data.times.len();
    let Some(expected) = degree.checked_sub(1) else {
        return Err(SplineError::BadOrder { order: 1, degree });
    };
    check_length("end derivatives", given[0].len() + given[1].len(), expected)?;
    check_given(given, 1, degree, data)?;
    // Pólya's condition: only the points and the orders up to r can pin a polynomial of degree r.
    let up_to = |r| {
        given
            .iter()
            .copied()
            .flatten()
            .filter(|(order, _)| *order <= r)
            .count()
    };
    let needed = (0..=degree)
        .map(|r| (r + 1).saturating_sub(up_to(r)))
        .max()
        .unwrap_or(0);
    if points < needed {
        return Err(SplineError::TooFewPoints {
            found: points,
            needed,
        });
    }
    Ok(())
}
