//! A [`DynSpline`] from data.

use alloc::vec::Vec;

use super::{DynSpline, check_degree};
use crate::spline::bspline::Kind;
use crate::spline::error::{SplineError, check_length};
use crate::spline::fitting::interpolate::{check_closed, interpolate};
use crate::spline::fitting::system::Data;
use crate::spline::fitting::{Ends, Flat, least_squares, monotone};
use crate::spline::knots::check::{Repeats, check_times};
use crate::spline::point::check_coordinates;

impl DynSpline {
    /// The spline that passes through each of `points` at its time, as in
    /// [`NonUniformBSpline::interpolate`](crate::NonUniformBSpline::interpolate).
    ///
    /// # Errors
    /// Those of that function; and if the degree is above 25, or `points` or an end derivative is
    /// not made of whole points.
    pub fn interpolate(
        degree: usize,
        dimension: usize,
        times: &[f64],
        points: &[f64],
        ends: Ends<'_, &[f64]>,
    ) -> Result<Self, SplineError> {
        let data = Data::new(dimension, times, points);
        check_data(degree, data, Repeats::Refused)?;
        let (points, knots) = interpolate(degree, data, ends)?;
        let mut spline = Self::owning(degree, dimension, points, knots)?;
        spline.knots.wraps = ends == Ends::Periodic;
        Ok(spline)
    }

    /// The cubic through each of `points` at its time that never overshoots them, as in
    /// [`NonUniformBSpline::monotone`](crate::NonUniformBSpline::monotone).
    ///
    /// # Errors
    /// Those of that function; and if `points` is not made of whole points.
    pub fn monotone(dimension: usize, times: &[f64], points: &[f64]) -> Result<Self, SplineError> {
        check_data(3, Data::new(dimension, times, points), Repeats::Refused)?;
        let control = |index: usize| {
            let value = |i| points[i * dimension + index % dimension];
            monotone::control(times, value, index / dimension)
        };
        let controls = (0..2 * points.len()).map(control).collect();
        Self::owning(3, dimension, controls, monotone::knots(times))
    }

    /// [`interpolate`](Self::interpolate) at the times `start + i·spacing`, which are never rounded.
    /// With periodic ends the curve returns to the first point one step after the last, unless the
    /// last already repeats it.
    ///
    /// # Errors
    /// Those of `interpolate`; and if `spacing` is not positive.
    #[doc(hidden)]
    pub fn interpolate_evenly(
        degree: usize,
        dimension: usize,
        points: &[f64],
        ends: Ends<'_, &[f64]>,
        start: f64,
        spacing: f64,
    ) -> Result<Self, SplineError> {
        check_coordinates(points, dimension, 2)?;
        let mut points = points.to_vec();
        if ends == Ends::Periodic && check_closed(&points, dimension).is_err() {
            points.extend_from_within(..dimension);
        }
        let ticks: Vec<_> = (0..points.len() / dimension).map(|i| i as f64).collect();
        let through = |ends: Ends<'_, &[f64]>| {
            Self::interpolate(degree, dimension, &ticks, &points, ends)?.on_clock(start, spacing)
        };
        let Ends::Derivatives { start, end } = ends else {
            return through(ends);
        };
        let by_tick = |&(order, value): &(usize, &[f64])| {
            let scale = |&x: &f64| (0..order.min(degree)).fold(x, |x, _| x * spacing);
            (order, value.iter().map(scale).collect::<Vec<_>>())
        };
        let scaled = [start, end].map(|given| Flat(given.iter().map(by_tick).collect()));
        let [start, end] = &scaled.each_ref().map(Flat::given);
        through(Ends::Derivatives { start, end })
    }
}

/// A least-squares [`Fit`](crate::spline::Fit) that gives a [`DynSpline`]. It needs the feature
/// `dynamic`.
///
/// ```
/// use knotsmith::spline::DynFit;
///
/// let (times, points) = ([0.0, 1.0, 2.0], [0.0, 5.0, 2.0, 5.0, 1.0, 5.0]);
/// let line = DynFit::new(2, &times, &points).start(&[(0, &[0.0, 5.0])]).clamped(1, 2)?;
/// assert!((line.points()[2] - 1.6).abs() < 1e-14);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is fitted until `clamped`, `periodic` or `on_knots` is called"]
pub struct DynFit<'a>(Data<'a>);

impl<'a> DynFit<'a> {
    /// A fit to these points, which stand end to end, at these times, which must be in order and
    /// may repeat.
    pub fn new(dimension: usize, times: &'a [f64], points: &'a [f64]) -> Self {
        Self(Data::new(dimension, times, points))
    }

    /// See [`Fit::weights`](crate::spline::Fit::weights).
    pub fn weights(mut self, weights: &'a [f64]) -> Self {
        self.0.weights = Some(weights);
        self
    }

    /// See [`Fit::smoothing`](crate::spline::Fit::smoothing).
    pub fn smoothing(mut self, order: usize, strength: f64) -> Self {
        self.0.smoothing = Some((order, strength));
        self
    }

    /// See [`Fit::start`](crate::spline::Fit::start).
    pub fn start(mut self, given: &'a [(usize, &'a [f64])]) -> Self {
        self.0.ends[0] = given;
        self
    }

    /// See [`Fit::end`](crate::spline::Fit::end).
    pub fn end(mut self, given: &'a [(usize, &'a [f64])]) -> Self {
        self.0.ends[1] = given;
        self
    }

    /// The best clamped spline with `count` control points, from the first time to the last.
    ///
    /// # Errors
    /// Those of [`Fit::clamped`](crate::spline::Fit::clamped); and if the degree is above 25, or
    /// the coordinates do not make whole points.
    pub fn clamped(self, degree: usize, count: usize) -> Result<DynSpline, SplineError> {
        check_data(degree, self.0, Repeats::Allowed)?;
        let (points, spacing) = least_squares::clamped(degree, self.0, count)?;
        self.uniform(Kind::Clamped, degree, &points, spacing)
    }

    /// The best closed spline with `count` control points, whose lap starts at the first time and
    /// lasts `period`.
    ///
    /// # Errors
    /// As for [`clamped`](Self::clamped), and if `period` is not positive.
    pub fn periodic(
        self,
        degree: usize,
        count: usize,
        period: f64,
    ) -> Result<DynSpline, SplineError> {
        check_data(degree, self.0, Repeats::Allowed)?;
        let (points, spacing) = least_squares::periodic(degree, self.0, count, period)?;
        self.uniform(Kind::Periodic, degree, &points, spacing)
    }

    /// The best spline on this full knot vector.
    ///
    /// # Errors
    /// As for [`clamped`](Self::clamped); and if the knots are not valid, or a time lies outside
    /// their domain.
    pub fn on_knots(self, degree: usize, knots: &[f64]) -> Result<DynSpline, SplineError> {
        check_data(degree, self.0, Repeats::Allowed)?;
        let points = least_squares::on_knots(degree, self.0, knots)?;
        DynSpline::owning(degree, self.0.dimension, points, knots.to_vec())
    }

    fn uniform(
        self,
        kind: Kind,
        degree: usize,
        points: &[f64],
        spacing: f64,
    ) -> Result<DynSpline, SplineError> {
        let (dimension, start) = (self.0.dimension, self.0.times[0]);
        DynSpline::uniform(kind, degree, dimension, points, start, spacing)
    }
}

fn check_data(degree: usize, data: Data<'_>, repeats: Repeats) -> Result<(), SplineError> {
    check_degree(degree)?;
    let count = check_coordinates(data.points, data.dimension, 2)?;
    check_length("points, one for each time", count, data.times.len())?;
    check_times(data.times, repeats)
}
