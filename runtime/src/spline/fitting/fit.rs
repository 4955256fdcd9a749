//! Least-squares fits of points of a fixed type.

use alloc::vec::Vec;

use super::system::Data;
use super::{Flat, check_data, flatten, least_squares, unflatten};
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::bspline::BSpline;
use crate::spline::error::SplineError;
use crate::spline::knots::check::Repeats;
use crate::spline::non_uniform::NonUniformBSpline;
use crate::spline::point::Point;
use crate::spline::point::storage::Storage;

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
#[must_use = "nothing is fitted until `clamped`, `periodic` or `on_knots` is called"]
pub struct Fit<'a, P> {
    times: &'a [f64],
    points: &'a [P],
    weights: Option<&'a [f64]>,
    smoothing: Option<(usize, f64)>,
    ends: [&'a [(usize, P)]; 2],
}

impl<'a, P: Point> Fit<'a, P> {
    /// A fit to these points at these times, which must be in order and may repeat.
    pub fn new(times: &'a [f64], points: &'a [P]) -> Self {
        Self {
            times,
            points,
            weights: None,
            smoothing: None,
            ends: [&[]; 2],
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

    /// Fixes the curve at the start of its domain, by pairs of an order and a value: order 0 is the
    /// position, and `&[(0, point), (1, velocity)]` fixes both. The fit is the best of the splines
    /// that meet them.
    pub fn start(self, given: &'a [(usize, P)]) -> Self {
        Self {
            ends: [given, self.ends[1]],
            ..self
        }
    }

    /// Fixes the curve at the end of its domain, as [`start`](Self::start) does at the start.
    pub fn end(self, given: &'a [(usize, P)]) -> Self {
        Self {
            ends: [self.ends[0], given],
            ..self
        }
    }

    /// The best clamped spline with `count` control points, from the first time to the last.
    ///
    /// # Errors
    /// If lengths differ, times go back, a number is not finite or a weight negative, `count` is
    /// not from k + 1 to 10⁸, or the fixed ends cannot all be met. Also if the data leave a control
    /// point [undetermined](SplineError::Undetermined), or fewer than about seven digits of the
    /// curve [could be trusted](SplineError::IllConditioned).
    pub fn clamped<K: DegreeMarker>(
        self,
        degree: K,
        count: usize,
    ) -> Result<BSpline<K, Vec<P>>, SplineError> {
        let (points, spacing) =
            self.solve(|data| least_squares::clamped(K::DEGREE, data, count))?;
        BSpline::clamped(degree, unflatten(&points, count), self.times[0], spacing)
    }

    /// The best closed spline with `count` control points, whose lap starts at the first time and
    /// lasts `period`. The data may cover several laps.
    ///
    /// # Errors
    /// As for [`clamped`](Self::clamped), but 2 control points are enough; and if `period` is not
    /// positive.
    pub fn periodic<K: DegreeMarker>(
        self,
        degree: K,
        count: usize,
        period: f64,
    ) -> Result<BSpline<K, Vec<P>>, SplineError> {
        let (points, spacing) =
            self.solve(|data| least_squares::periodic(K::DEGREE, data, count, period))?;
        BSpline::periodic(degree, unflatten(&points, count), self.times[0], spacing)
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
        let points = self.solve(|data| least_squares::on_knots(K::DEGREE, data, knots.items()))?;
        NonUniformBSpline::new(
            degree,
            unflatten(&points, knots.items().len() - K::DEGREE - 1),
            knots,
        )
    }

    fn solve<R>(
        &self,
        method: impl FnOnce(Data<'_>) -> Result<R, SplineError>,
    ) -> Result<R, SplineError> {
        check_data(self.times, self.points, Repeats::Allowed)?;
        let flat = self.ends.map(Flat::new);
        let [start, end] = flat.each_ref().map(Flat::given);
        method(Data {
            dimension: P::DIMENSION,
            times: self.times,
            points: &flatten(self.points),
            weights: self.weights,
            smoothing: self.smoothing,
            ends: [&start, &end],
        })
    }
}
