//! What follows from control points and knots, whether or not the knots are evenly spaced.

use super::basis::cox_de_boor::{self, Level};
use super::basis::degree::{DegreeMarker, Row, Tables};
use super::bezier::Bezier;
use super::curve::Curve;
use super::error::{SplineError, check_length, check_points};
use super::kernel::polynomial::combine;
use super::kernel::simd::Simd;
use super::knots::even::reaching;
use super::knots::{Place, Timeline};
use super::point::{Arithmetic, Point};

/// The k + 1 control points of one span of `C`.
pub(super) type Window<C> = <<C as Curve>::Degree as Tables>::Row<<C as Curve>::Point>;
/// A weight for each control point of one span of `C`.
pub(super) type WeightRow<C> = <<C as Curve>::Degree as Tables>::Weights;
/// A row of weights for each power of u, highest first.
pub(super) type Table<C> = <<C as Curve>::Degree as Tables>::Row<WeightRow<C>>;

/// A B-spline. Span j is made of the control points from j on, and lies between knots j + k and
/// j + k + 1.
pub(super) trait Controlled: Curve {
    fn control_points(&self) -> &[Self::Point];

    /// The knot at `index` of the full knot vector.
    fn knot(&self, index: usize) -> f64;

    /// The 2k + 2 knots from index `span` on, counted from the span's start in any one unit.
    fn span_knots(&self, span: usize) -> impl Fn(usize) -> f64;

    /// The span's table in powers of u.
    fn table(&self, span: usize) -> Table<Self>;

    fn window(&self, span: usize) -> Window<Self> {
        let points = self.control_points();
        Row::generate(|i| points[(span + i) % points.len()])
    }

    /// The weights of the derivative of this `order`, by a time in which u grows at `place.rate`.
    #[inline(always)]
    fn weights_at(&self, place: Place, order: usize) -> WeightRow<Self> {
        let knot = self.span_knots(place.span);
        let width = knot(Self::Degree::DEGREE + 1);
        let scale = place.rate * width;
        let mut weights = WeightRow::<Self>::zero();
        cox_de_boor::derivative(weights.as_mut(), knot, place.since, order, scale);
        weights
    }

    /// The position and the first N − 1 derivatives by time, from the span's `points` and no table.
    #[inline(always)]
    fn by_recursion<const N: usize>(
        &self,
        simd: impl Simd,
        points: &[Self::Point],
        place: Place,
    ) -> [Self::Point; N] {
        let mut out = [Self::Point::zero(); N];
        for (order, out) in out.iter_mut().enumerate().take(Self::Degree::DEGREE + 1) {
            let weights = self.weights_at(Place { rate: 1.0, ..place }, order);
            *out = combine(simd, weights.as_ref(), points, order == 0).by_time(order, place.rate);
        }
        out
    }

    /// Bézier point i is the blossom at the span's start, k − i times, and at its end, i times.
    fn bezier_points(&self, span: usize) -> Window<Self> {
        let knot = self.span_knots(span);
        let width = knot(Self::Degree::DEGREE + 1);
        let points = self.window(span);
        let time = |i, level| if level <= i { width } else { 0.0 };
        Row::generate(|i| blossom::<Self>(points.as_ref(), &knot, |level| time(i, level)))
    }

    fn check_span(&self, span: usize) -> Result<(), SplineError> {
        let spans = self.span_count();
        if span >= spans {
            return Err(SplineError::NoSuchSpan { span, spans });
        }
        if self.timeline().is_empty(span) {
            return Err(SplineError::EmptySpan { span });
        }
        Ok(())
    }
}

fn blossom<C: Curve>(
    points: &[C::Point],
    knot: impl Fn(usize) -> f64,
    time: impl Fn(usize) -> f64,
) -> C::Point {
    let mut weights = WeightRow::<C>::zero();
    cox_de_boor::basis(weights.as_mut(), knot, |level| Level::At(time(level)));
    let coordinate =
        |axis| cox_de_boor::sum(weights.as_ref(), |i| points[i].coordinate(axis), true);
    Point::from_fn(coordinate)
}

pub(super) fn bezier_span<C: Controlled>(
    spline: &C,
    span: usize,
) -> Result<Bezier<C::Degree, C::Point>, SplineError> {
    spline.check_span(span)?;
    let timeline = spline.timeline();
    let (start, duration) = (timeline.knot(span), timeline.frame(span).width);
    let duration = reaching(start, timeline.knot(span + 1), 1, duration);
    let points = spline.bezier_points(span);
    Bezier::new(C::Degree::default(), points.as_ref(), start, duration)
}

/// Control point i is the blossom of the Bézier curve at the k knots after knot i.
pub(super) fn span_from_bezier<C: Controlled>(
    spline: &C,
    span: usize,
    bezier: &[C::Point],
) -> Result<Window<C>, SplineError> {
    let degree = C::Degree::DEGREE;
    spline.check_span(span)?;
    check_length("Bézier points", bezier.len(), degree + 1)?;
    check_points(bezier, 0)?;
    let knot = spline.span_knots(span);
    let bezier_knot = |index| knot(if index <= degree { degree } else { degree + 1 });
    let point = |i| blossom::<C>(bezier, bezier_knot, |level| knot(i + level));
    let points: Window<C> = Row::generate(point);
    check_points(points.as_ref(), 0).map(|()| points)
}

/// How much each control point counts in a position or derivative at one time: the row of a
/// Jacobian. Only the k + 1 points of that time's span count at all.
#[derive(Clone, Copy, Debug)]
pub struct Weights<K: DegreeMarker> {
    span: usize,
    points: usize,
    values: K::Weights,
}

impl<K: DegreeMarker> Weights<K> {
    pub(super) fn new<C: Controlled<Degree = K>>(spline: &C, t: f64, order: usize) -> Self {
        let (span, values) = match spline.timeline().place(t) {
            Some((place, _)) => (place.span, spline.weights_at(place, order)),
            None => (0, K::Weights::nan()),
        };
        let points = spline.point_count();
        Self {
            span,
            points,
            values,
        }
    }

    /// The index of the span, which is also that of its first control point.
    pub fn span(&self) -> usize {
        self.span
    }

    /// The k + 1 weights, in the order of their control points.
    pub fn values(&self) -> &[f64] {
        self.values.as_ref()
    }

    /// Each weight after the index of its control point. On a periodic spline indices go round.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, f64)> + use<K> {
        let Self {
            span,
            points,
            values,
        } = *self;
        (0..K::DEGREE + 1).map(move |i| ((span + i) % points, values.coordinate(i)))
    }
}

/// The methods that `BSpline` and `NonUniformBSpline` share. Both keep their points in `points`.
macro_rules! control_point_methods {
    ($K:ty, $S:ty, $P:ty) => {
        /// The control points.
        pub fn points(&self) -> &[$P] {
            self.points.items()
        }

        /// Gives back the storage of the control points.
        pub fn into_points(self) -> $S {
            self.points
        }

        /// Moves one control point, which changes only the k + 1 spans up to the one of the same
        /// index. [`Prepared::refresh`](crate::spline::Prepared::refresh) brings a prepared copy
        /// up to date.
        ///
        /// # Errors
        /// If there is no such point, or the new one is not finite. Nothing changes then.
        pub fn set_point(&mut self, index: usize, point: $P) -> Result<(), SplineError>
        where
            $S: $crate::spline::StorageMut,
        {
            $crate::spline::error::check_index(index, self.point_count())?;
            $crate::spline::error::check_point(index, point)?;
            self.points.items_mut()[index] = point;
            Ok(())
        }

        /// The span at time `t`, and the weights of its control points in the derivative by time
        /// of this `order`; order 0 is the position. Times outside the domain are treated as in
        /// [`eval`](Self::eval), and NaN gives weights of NaN.
        pub fn weights(&self, t: f64, order: usize) -> $crate::spline::Weights<$K> {
            $crate::spline::Weights::new(self, t, order)
        }

        /// One span as a Bézier curve over the same times.
        ///
        /// # Errors
        /// If the span does not exist, or is empty.
        pub fn bezier_span(&self, span: usize) -> Result<$crate::Bezier<$K, $P>, SplineError> {
            $crate::spline::control_points::bezier_span(self, span)
        }

        /// The k + 1 control points that would give `span` these Bézier points: the way back from
        /// [`bezier_span`](Self::bezier_span). It extrapolates, and so magnifies rounding in the
        /// Bézier points: on even knots, up to 15 times for a cubic and 1.4·10⁵ times at degree 7.
        ///
        /// # Errors
        /// If the span does not exist or is empty, or the points are not k + 1 finite ones.
        pub fn span_from_bezier(
            &self,
            span: usize,
            bezier_points: &[$P],
        ) -> Result<impl ExactSizeIterator<Item = $P>, SplineError> {
            let points =
                $crate::spline::control_points::span_from_bezier(self, span, bezier_points)?;
            Ok((0..<$K>::DEGREE + 1).map(move |i| points[i]))
        }

        /// Bounds on the curve's distance from the origin: the widest of its
        /// [`span_bounds`](Self::span_bounds). On the derivative they bound the speed.
        #[cfg(any(feature = "std", feature = "libm"))]
        pub fn bounds(&self, hull: $crate::spline::Hull) -> $crate::spline::Bounds {
            $crate::spline::geometry::bounds(self, hull)
        }

        /// Bounds on one span's distance from the origin, from a convex hull that holds it.
        ///
        /// # Errors
        /// If the span does not exist, or is empty.
        #[cfg(any(feature = "std", feature = "libm"))]
        pub fn span_bounds(
            &self,
            span: usize,
            hull: $crate::spline::Hull,
        ) -> Result<$crate::spline::Bounds, SplineError> {
            self.check_span(span)?;
            Ok($crate::spline::geometry::span_bounds(self, span, hull))
        }
    };
}

/// The map x ↦ A·x + b, for the rows of A.
#[cfg(feature = "alloc")]
pub(super) fn affine<P: Point, const E: usize>(
    rows: [P; E],
    offset: [f64; E],
) -> impl Fn(P) -> [f64; E] {
    move |point| Point::from_fn(|axis| rows[axis].inner(point) + offset[axis])
}
