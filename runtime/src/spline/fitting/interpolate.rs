//! The spline through given points at given times.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_n;

use super::band::{Band, Equation};
use super::{check_data, collocation, periodic, undetermined};
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::error::{SplineError, check_length};
use crate::spline::kernel::controlled::{Controlled, WeightRow};
use crate::spline::knots::check::Repeats;
use crate::spline::knots::{End, Place, Timeline};
use crate::spline::non_uniform::{NonUniformBSpline, Owned};
use crate::spline::point::{Arithmetic, Point, check_point};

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
    /// is not finite, or `ends` do not suit the degree or leave the spline undetermined.
    pub fn interpolate(
        degree: K,
        times: &[f64],
        points: &[P],
        ends: Ends<'_, P>,
    ) -> Result<Self, SplineError> {
        check_data(times, points, Repeats::Refused)?;
        let k = K::DEGREE;
        if matches!(ends, Ends::Natural) && k % 2 == 0 {
            return Err(SplineError::EvenDegree { degree: k });
        }
        let zeros = |orders: core::ops::Range<usize>| -> Vec<_> {
            orders.map(|order| (order, P::zero())).collect()
        };
        let inner = &times[1..times.len() - 1];
        match ends {
            Ends::NotAKnot if times.len() <= k => solve(
                degree,
                &[],
                times,
                points,
                [&zeros(times.len()..k + 1), &[]],
            ),
            Ends::NotAKnot if k % 2 == 1 => solve(
                degree,
                &inner[k / 2..inner.len() - k / 2],
                times,
                points,
                [&[], &[]],
            ),
            Ends::NotAKnot => {
                let pairs = times[k / 2..times.len() - k / 2].windows(2);
                let middles: Vec<_> = pairs.map(|pair| pair[0].midpoint(pair[1])).collect();
                solve(degree, &middles, times, points, [&[], &[]])
            }
            Ends::Natural => {
                let (found, needed) = (times.len(), k.div_ceil(2));
                if found < needed {
                    return Err(SplineError::TooFewPoints { found, needed });
                }
                solve(
                    degree,
                    inner,
                    times,
                    points,
                    [&zeros(needed..k); 2].map(Vec::as_slice),
                )
            }
            Ends::Periodic => {
                periodic::check_closed(points)?;
                let mut spline = match k {
                    0 => Self::interpolate(degree, times, points, Ends::NotAKnot)?,
                    _ => periodic::interpolate(degree, times, points)?,
                };
                spline.knots.wraps = true;
                Ok(spline)
            }
            Ends::Derivatives { start, end } => {
                check_derivatives(k, times.len(), [start, end])?;
                solve(degree, inner, times, points, [start, end])
            }
        }
    }
}

/// The derivatives that are given at the start and at the end.
type Given<'a, P> = [&'a [(usize, P)]; 2];

fn check_derivatives<P: Point>(
    degree: usize,
    points: usize,
    given: Given<'_, P>,
) -> Result<(), SplineError> {
    let Some(expected) = degree.checked_sub(1) else {
        return Err(SplineError::BadOrder { order: 1, degree });
    };
    check_length("end derivatives", given[0].len() + given[1].len(), expected)?;
    for (index, list) in [0, points - 1].into_iter().zip(given) {
        for (position, &(order, value)) in list.iter().enumerate() {
            let repeated = list[..position]
                .iter()
                .any(|&(earlier, _)| earlier == order);
            if repeated || !(1..=degree).contains(&order) {
                return Err(SplineError::BadOrder { order, degree });
            }
            check_point(index, value)?;
        }
    }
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

/// The clamped spline with these inner knots that meets the points and the given derivatives.
fn solve<K: DegreeMarker, P: Point>(
    degree: K,
    inner: &[f64],
    times: &[f64],
    points: &[P],
    given: Given<'_, P>,
) -> Result<Owned<K, P>, SplineError> {
    let (order, last) = (K::DEGREE + 1, times.len() - 1);
    let mut knots = Vec::with_capacity(inner.len() + 2 * order);
    knots.extend(repeat_n(times[0], order));
    knots.extend(inner);
    knots.extend(repeat_n(times[last], order));
    let count = inner.len() + order;
    // The basis functions need no control points, so ones that take no memory stand in.
    let basis = NonUniformBSpline::new(degree, vec![[0.0; 0]; count], &knots)?;

    let mut band = Band::new(count);
    let mut span = 0;
    for (index, (&t, &side)) in times.iter().zip(points).enumerate() {
        if index == last {
            add_derivatives(&mut band, &basis, End::Last, given[1]);
        }
        while span < inner.len() && inner[span] <= t {
            span += 1;
        }
        let factors = collocation::<K>(&knots, span, t);
        band.eliminate(span, Equation { factors, side });
        if index == 0 {
            add_derivatives(&mut band, &basis, End::First, given[0]);
        }
    }
    let mut solved = band.solve(|index| undetermined(&basis, index))?;
    (solved[0], solved[count - 1]) = (points[0], points[last]);
    NonUniformBSpline::new(degree, solved, knots)
}

fn add_derivatives<C: Controlled, P: Point>(
    band: &mut Band<WeightRow<C>, P>,
    basis: &C,
    end: End,
    given: &[(usize, P)],
) {
    let place = basis.timeline().end_place(end);
    for &(order, value) in given {
        // By u, and with a largest factor of 1, the equation is on a par with the points'.
        let factors = basis.weights_at(Place { rate: 1.0, ..place }, order);
        let side = value.by_time(order, 1.0 / place.rate);
        let largest = factors.coordinates().map(f64::abs).fold(0.0, f64::max);
        band.eliminate(place.span, Equation { factors, side }.times(1.0 / largest));
    }
}
