//! Splines whose degree and dimension are chosen at run time.
//!
//! The hidden methods are for the command and the Python package, which pin this crate's version.
//! They are no promise.

mod blocks;
mod evaluate;
mod fit;
mod measures;
mod outside;
mod queries;
mod waypoints;

use alloc::vec::Vec;

use self::blocks::Cache;
pub use self::fit::DynFit;
pub use self::outside::Extrapolation;
use super::basis::cox_de_boor::MAX_DEGREE;
use super::bspline::Kind;
use super::error::{SplineError, check_length, check_limit};
use super::knots::Timeline;
use super::knots::even::EvenKnots;
use super::knots::list::KnotList;
use super::point::check_coordinates;

/// A B-spline of any degree up to 25 and any number of axes, both chosen at run time. It needs the
/// feature `dynamic`.
///
/// Points stand end to end in one slice, with `dimension` coordinates each, and so do results. The
/// curves, and their rules for times outside the domain, are those of [`BSpline`](super::BSpline)
/// and [`NonUniformBSpline`](super::NonUniformBSpline). From degree 1 to 5, large batches run the
/// kernels of a prepared curve. All else runs the Cox–de Boor recursion, which is slower.
///
/// ```
/// use knotsmith::spline::{DynSpline, Kind};
///
/// let (degree, dimension) = (3, 2);
/// let points = [0.0, 0.0, 1.0, 2.0, 3.0, 2.0, 4.0, 0.0];
/// let path = DynSpline::uniform(Kind::Clamped, degree, dimension, &points, 0.0, 2.0)?;
/// let mut velocity = [0.0; 2];
/// path.eval(1.0, 1, &mut velocity)?;
/// assert_eq!(velocity, [2.25, 0.0]);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct DynSpline {
    degree: usize,
    dimension: usize,
    points: Vec<f64>,
    knots: KnotList<Vec<f64>>,
    clock: Option<Clock>,
    /// Set if the knots are evenly spaced.
    kind: Option<Kind>,
    /// Set if it is another rule than the knots came with.
    outside: Option<Extrapolation>,
    cache: Cache,
}

/// Knots counted in ticks of `spacing` from the domain's start, so that neither a late start nor a
/// spacing such as 0.1 rounds them.
#[derive(Clone, Debug, PartialEq)]
struct Clock {
    ticks: KnotList<Vec<f64>>,
    spacing: f64,
}

impl DynSpline {
    /// The spline with n control points on n + k + 1 knots: scipy's `BSpline(t, c, k)`.
    ///
    /// # Errors
    /// If the degree is above 25, `points` is not a whole number of at least k + 1 points, the knots
    /// do not match them in number, decrease or leave the domain empty, or a number is not finite.
    pub fn new(
        degree: usize,
        dimension: usize,
        points: &[f64],
        knots: &[f64],
    ) -> Result<Self, SplineError> {
        Self::owning(degree, dimension, points.to_vec(), knots.to_vec())
    }

    /// The open, clamped or periodic spline on evenly spaced knots. Give each point of a periodic
    /// one once.
    ///
    /// # Errors
    /// If the degree is above 25, `points` is not a whole number of at least k + 1 points (2 if
    /// periodic), `spacing` is not positive, or a number is not finite.
    pub fn uniform(
        kind: Kind,
        degree: usize,
        dimension: usize,
        points: &[f64],
        start: f64,
        spacing: f64,
    ) -> Result<Self, SplineError> {
        check_degree(degree)?;
        let periodic = kind == Kind::Periodic;
        let count = check_coordinates(points, dimension, if periodic { 2 } else { degree + 1 })?;
        let spans = if periodic { count } else { count - degree };
        let ticks = (0..=spans + 2 * degree).map(|index| kind.steps(degree, spans, index));
        let points = points.iter().cycle().take((spans + degree) * dimension);
        let mut spline = Self::owning(
            degree,
            dimension,
            points.copied().collect(),
            ticks.collect(),
        )?;
        (spline.kind, spline.knots.wraps) = (Some(kind), periodic);
        spline.on_clock(start, spacing)
    }

    fn owning(
        degree: usize,
        dimension: usize,
        points: Vec<f64>,
        knots: Vec<f64>,
    ) -> Result<Self, SplineError> {
        check_degree(degree)?;
        let count = check_coordinates(&points, dimension, degree + 1)?;
        check_length("knots", knots.len(), count + degree + 1)?;
        Ok(Self {
            degree,
            dimension,
            points,
            knots: KnotList::new(knots, degree)?,
            clock: None,
            kind: None,
            outside: None,
            cache: Cache::default(),
        })
    }

    /// Takes the knots for ticks of `spacing` from `start`. The domain must be whole ticks from 0.
    fn on_clock(mut self, start: f64, spacing: f64) -> Result<Self, SplineError> {
        let lap = EvenKnots::new(start, spacing, self.domain().1 as usize, true)?;
        let times = self.knots().iter().map(|tick| start + tick * spacing);
        let mut knots = KnotList::new(times.collect(), self.degree)?;
        (knots.wraps, knots.period) = (self.knots.wraps, lap.period());
        let ticks = core::mem::replace(&mut self.knots, knots);
        self.clock = Some(Clock { ticks, spacing });
        Ok(self)
    }

    /// The degree k.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of coordinates of a point.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The first and the last time of the curve.
    pub fn domain(&self) -> (f64, f64) {
        self.knots.borrowed().domain()
    }

    /// The number of polynomial pieces, counting the empty ones between repeated knots.
    pub fn span_count(&self) -> usize {
        self.knots.borrowed().spans()
    }

    /// Whether times outside the domain go round again.
    pub fn is_periodic(&self) -> bool {
        self.extrapolation() == Extrapolation::Periodic
    }

    /// The control points, end to end: scipy's `c`. The last k of a periodic spline repeat its first.
    pub fn points(&self) -> &[f64] {
        &self.points
    }

    /// The full knot vector: scipy's `t`.
    pub fn knots(&self) -> &[f64] {
        &self.knots.knots
    }

    /// The kind and the spacing of a spline that [`uniform`](Self::uniform) could have made. With
    /// them it is made again exactly, whereas [`knots`](Self::knots) are rounded.
    #[doc(hidden)]
    pub fn kind_and_spacing(&self) -> Option<(Kind, f64)> {
        self.kind.map(|kind| (kind, self.ticks().1))
    }

    /// The time at which to plot each control point: its Greville abscissa, the mean of the k knots
    /// inside the stretch on which it acts. At degree 0 it is that stretch's middle.
    #[doc(hidden)]
    pub fn point_times(&self) -> impl ExactSizeIterator<Item = f64> {
        self.knots().windows(self.degree + 2).map(|acting| {
            let inner = &acting[self.degree.min(1)..=self.degree.max(1)];
            inner.iter().sum::<f64>() / inner.len() as f64
        })
    }

    /// The derivative by time, as a spline of its own over the same domain.
    ///
    /// # Errors
    /// If one of its control points lies beyond ±10³⁰⁰.
    pub fn derivative(&self) -> Result<Self, SplineError> {
        let (degree, dimension, lost) = (self.degree, self.dimension, self.degree.min(1));
        let (ticks, spacing) = self.ticks();
        let slope = |index: usize| {
            let point = index / dimension;
            match ticks.knots[point + degree + 1] - ticks.knots[point + 1] {
                0.0 => 0.0,
                gap => {
                    let step = self.points[index + dimension] - self.points[index];
                    step * degree as f64 / gap / spacing
                }
            }
        };
        let points = (0..self.points.len() - lost * dimension).map(slope);
        let knots = ticks.knots[lost..ticks.knots.len() - lost].to_vec();
        let mut spline = Self::owning(degree - lost, dimension, points.collect(), knots)?;
        (spline.kind, spline.knots.wraps) = (self.kind, self.knots.wraps);
        spline.outside = self.outside;
        match self.clock {
            Some(_) => spline.on_clock(self.domain().0, spacing),
            None => Ok(spline),
        }
    }

    /// A time in the unit of [`ticks`](Self::ticks), exact at both ends of the domain.
    fn tick(&self, t: f64) -> f64 {
        match &self.clock {
            Some(clock) if t == self.domain().1 => clock.ticks.borrowed().domain().1,
            Some(clock) => (t - self.domain().0) / clock.spacing,
            None => t,
        }
    }

    /// The inverse of [`tick`](Self::tick).
    fn time(&self, tick: f64) -> f64 {
        match &self.clock {
            Some(clock) => self.domain().0 + tick * clock.spacing,
            None => tick,
        }
    }

    /// The knots at their most exact, and the duration of their unit.
    fn ticks(&self) -> (KnotList<&[f64]>, f64) {
        match &self.clock {
            Some(clock) => (clock.ticks.borrowed(), clock.spacing),
            None => (self.knots.borrowed(), 1.0),
        }
    }
}

fn check_degree(degree: usize) -> Result<(), SplineError> {
    check_limit("the degree", degree, MAX_DEGREE)
}
