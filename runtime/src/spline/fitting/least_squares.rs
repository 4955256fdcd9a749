//! The spline nearest to data, in the least-squares sense.

use alloc::vec;
use alloc::vec::Vec;

use super::band::{Band, Equation};
use super::{check_data, undetermined};
use crate::math;
use crate::math::quadrature::Rule;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::bspline::BSpline;
use crate::spline::error::{SplineError, check_length, check_limit};
use crate::spline::kernel::controlled::{Controlled, WeightRow};
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::knots::Timeline;
use crate::spline::knots::check::Repeats;
use crate::spline::knots::even::reaching;
use crate::spline::knots::list::KnotList;
use crate::spline::non_uniform::NonUniformBSpline;
use crate::spline::point::storage::Storage;
use crate::spline::point::{Arithmetic, Point};

/// The most control points of a fit. More would take tens of gigabytes.
const MAX_POINTS: usize = 100_000_000;

/// How many equations are reflected at once: enough to repay the square roots, and few enough to
/// stay in the first cache.
const BLOCK: usize = 128;

/// A least-squares fit: the spline b that minimises
///
/// Σ wᵢ·|b(tᵢ) − yᵢ|² + λ·∫ |b⁽ʳ⁾(t)|² dt.
///
/// The integral is the quadratic form of the spans' Gram matrices. Time and memory are linear in
/// the data and the control points.
///
/// ```
/// use knotsmith::Degree;
/// use knotsmith::spline::Fit;
///
/// let times: Vec<f64> = (0..=100).map(|i| f64::from(i) / 10.0).collect();
/// let heights: Vec<f64> = times.iter().map(|t| t.sin()).collect();
/// let wave = Fit::new(&times, &heights).smoothing(2, 1e-6).clamped(Degree::<3>, 20)?;
/// assert!((wave.eval(2.0) - 2.0_f64.sin()).abs() < 1e-3);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is fitted until `clamped` or `on_knots` is called"]
pub struct Fit<'a, P> {
    times: &'a [f64],
    points: &'a [P],
    weights: Option<&'a [f64]>,
    smoothing: Option<(usize, f64)>,
}

impl<'a, P: Point> Fit<'a, P> {
    /// A fit to these points at these times, which must be in order and may repeat.
    pub fn new(times: &'a [f64], points: &'a [P]) -> Self {
        Self {
            times,
            points,
            weights: None,
            smoothing: None,
        }
    }

    /// Weights wᵢ for the squared errors, 1 by default; one over each point's variance is the
    /// usual choice. They are the squares of the `w` of scipy's `make_lsq_spline`.
    pub fn weights(self, weights: &'a [f64]) -> Self {
        let weights = Some(weights);
        Self { weights, ..self }
    }

    /// Penalises the derivative of this `order` r with this `strength` λ: 2 for acceleration, 3
    /// for jerk. It also carries the spline over gaps in the data.
    pub fn smoothing(self, order: usize, strength: f64) -> Self {
        let smoothing = Some((order, strength));
        Self { smoothing, ..self }
    }

    /// The best clamped spline with `count` control points, from the first time to the last.
    ///
    /// # Errors
    /// If lengths differ, times go back, a number is not finite or a weight negative, `count` is
    /// not from k + 1 to 10⁸, or the data leave a control point
    /// [undetermined](SplineError::Undetermined).
    pub fn clamped<K: DegreeMarker>(
        self,
        degree: K,
        count: usize,
    ) -> Result<BSpline<K, Vec<P>>, SplineError> {
        self.check(K::DEGREE)?;
        check_limit("the number of control points", count, MAX_POINTS)?;
        let (start, end) = (self.times[0], self.times[self.times.len() - 1]);
        if start == end {
            return Err(SplineError::EmptyDomain { time: start });
        }
        let spans = count.saturating_sub(K::DEGREE).max(1);
        let spacing = reaching(start, end, spans, (end - start) / spans as f64);
        // The basis functions need no control points, so ones that take no memory stand in.
        let basis = BSpline::clamped(degree, vec![[0.0; 0]; count], start, spacing)?;
        basis.with_points(self.solve(&basis)?)
    }

    /// The best spline on this full knot vector: scipy's `make_lsq_spline`.
    ///
    /// # Errors
    /// As for [`clamped`](Self::clamped); and if the knots are not valid, or a time lies outside
    /// their domain.
    pub fn on_knots<K: DegreeMarker, T: Storage<Item = f64>>(
        self,
        degree: K,
        knots: T,
    ) -> Result<NonUniformBSpline<K, Vec<P>, T>, SplineError> {
        self.check(K::DEGREE)?;
        let count = KnotList::new(knots.items(), K::DEGREE)?.spans() + K::DEGREE;
        let basis = NonUniformBSpline::new(degree, vec![[0.0; 0]; count], knots.items())?;
        basis.timeline().check(self.times[0])?;
        basis.timeline().check(self.times[self.times.len() - 1])?;
        let points = self.solve(&basis)?;
        NonUniformBSpline::new(degree, points, knots)
    }

    fn check(&self, degree: usize) -> Result<(), SplineError> {
        check_data(self.times, self.points, Repeats::Allowed)?;
        if let Some(weights) = self.weights {
            check_length("weights", weights.len(), self.times.len())?;
            if let Some(index) = weights
                .iter()
                .position(|w| !(0.0..f64::INFINITY).contains(w))
            {
                let weight = weights[index];
                return Err(SplineError::BadWeight { index, weight });
            }
        }
        match self.smoothing {
            Some((order, _)) if !(1..=degree).contains(&order) => {
                Err(SplineError::BadOrder { order, degree })
            }
            Some((_, strength)) if !(0.0..f64::INFINITY).contains(&strength) => {
                Err(SplineError::BadSmoothing { strength })
            }
            _ => Ok(()),
        }
    }

    fn solve<C: Controlled>(&self, basis: &C) -> Result<Vec<P>, SplineError> {
        let smoothing = self.smoothing.filter(|&(_, strength)| strength > 0.0);
        match smoothing {
            Some((order, _)) => self.check_enough(order)?,
            None => self.check_coverage(basis)?,
        }
        // Only ratios of weights matter, and with the largest at 1 their squares stay in range.
        let weights = self.weights.unwrap_or(&[]).iter().copied().enumerate();
        let (index, heaviest) = weights
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or((0, 1.0));
        let rule = Rule::new(smoothing.map_or(0, |(order, _)| C::Marker::DEGREE + 1 - order));
        // Offsets from one point keep a fit far from the origin as accurate as one near it. That
        // point must count: one of weight 0 may be a wild reading.
        let anchor = self.points[index];

        let timeline = basis.timeline();
        let mut band = Band::new(basis.point_count());
        let mut block = Vec::with_capacity(BLOCK + rule.nodes().len());
        let mut next = 0;
        for span in timeline.filled_spans() {
            let frame = timeline.frame(span);
            let knot = timeline.knot(span + 1);
            let limit = if knot < timeline.domain().1 {
                knot
            } else {
                f64::INFINITY
            };
            while next < self.times.len() && self.times[next] < limit {
                let factors =
                    basis.weights_at(timeline.place_in(span, frame.u(self.times[next])), 0);
                let side = self.points[next].minus(anchor);
                let equation = Equation { factors, side };
                block.push(match self.weights {
                    Some(weights) => equation.times(math::sqrt(weights[next] / heaviest)),
                    None => equation,
                });
                next += 1;
                if block.len() == BLOCK {
                    band.reflect(span, &mut block);
                    block.clear();
                }
            }
            if let Some((order, strength)) = smoothing {
                block.extend(roughness(basis, span, order, strength / heaviest, &rule));
            }
            band.reflect(span, &mut block);
            block.clear();
        }
        if let Some(index) = band.unsettled() {
            return Err(undetermined(basis, index));
        }
        let mut points = band.solve(|index| undetermined(basis, index))?;
        points
            .iter_mut()
            .for_each(|point| *point = point.plus(anchor));
        Ok(points)
    }

    /// The times that count: each once, and none of weight 0.
    fn distinct_times(&self) -> impl Iterator<Item = f64> {
        let counts = |&(index, _): &(usize, f64)| self.weights.is_none_or(|all| all[index] > 0.0);
        let mut previous = f64::NAN;
        let times = self.times.iter().copied().enumerate().filter(counts);
        times
            .map(|(_, t)| t)
            .filter(move |&t| core::mem::replace(&mut previous, t) != t)
    }

    /// Smoothing of order r leaves polynomials of degree r − 1 free, which takes r times to pin.
    fn check_enough(&self, needed: usize) -> Result<(), SplineError> {
        let found = self.distinct_times().take(needed).count();
        if found < needed {
            return Err(SplineError::TooFewPoints { found, needed });
        }
        Ok(())
    }

    /// The Schoenberg–Whitney condition: in order, each basis function has a time of its own at
    /// which it is not zero.
    fn check_coverage<C: Controlled>(&self, basis: &C) -> Result<(), SplineError> {
        let (timeline, count) = (basis.timeline(), basis.point_count());
        let (mut covered, mut begins) = (0, f64::NEG_INFINITY);
        for t in self.distinct_times() {
            if t >= begins
                && let Some((place, _)) = timeline.place(t)
            {
                let weights = basis.weights_at(place, 0);
                let Some(position) = usize::checked_sub(covered, place.span) else {
                    break;
                };
                if weights
                    .as_ref()
                    .get(position)
                    .is_some_and(|&weight| weight > f64::EPSILON)
                {
                    covered += 1;
                    if covered == count {
                        return Ok(());
                    }
                    begins = basis.knot(covered);
                }
            }
        }
        Err(undetermined(basis, covered))
    }
}

/// Equations whose squares sum to `strength` times the integral of the squared derivative over one
/// span: a square root of its Gram matrix, from a quadrature that is exact for it.
fn roughness<C: Controlled, P: Point>(
    basis: &C,
    span: usize,
    order: usize,
    strength: f64,
    rule: &Rule,
) -> impl Iterator<Item = Equation<WeightRow<C>, P>> {
    let width = basis.timeline().frame(span).width;
    rule.nodes().iter().map(move |&(u, weight)| {
        let factors = basis.weights_at(basis.timeline().place_in(span, u), order);
        let side = P::zero();
        Equation { factors, side }.times(math::sqrt(strength * width * weight))
    })
}
