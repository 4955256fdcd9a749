//! Bézier curves.

use super::basis::degree::{DegreeMarker, Row};
use super::bspline::BSpline;
use super::curve::Curve;
use super::error::{SplineError, check_length};
use super::kernel::controlled::{Controlled, Window, blossom};
use super::kernel::piecewise::Piecewise;
use super::kernel::polynomial::Polynomial;
use super::kernel::simd::Simd;
use super::knots::even::reaching;
use super::knots::{End, Place, Timeline};
use super::non_uniform::NonUniformBSpline;
use super::point::storage::{Sealed, Storage};
use super::point::{Arithmetic, Point, check_points};

/// A Bézier curve of degree `K`: `B(τ) = Σ C(k, i)·τⁱ·(1 − τ)ᵏ⁻ⁱ·βᵢ`, with τ from 0 to 1 over its
/// duration. It holds a copy of its k + 1 points.
///
/// [`eval`](Self::eval) uses the Bézier matrix, which is the fastest way.
///
/// ```
/// use knotsmith::{Bezier, Degree};
///
/// let arch = Bezier::new(Degree::<2>, [[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]], 0.0, 4.0)?;
/// assert_eq!(arch.eval(2.0), [1.0, 1.0]);
/// let (rise, _) = arch.split(2.0)?;
/// assert_eq!(rise.points(), [[0.0, 0.0], [0.5, 1.0], [1.0, 1.0]]);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bezier<K: DegreeMarker, P: Point> {
    /// A Bézier curve is a clamped spline of one span.
    pub(super) spline: BSpline<K, Points<K, P>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Points<K: DegreeMarker, P: Point>(K::Row<P>);

impl<K: DegreeMarker, P: Point> Sealed for Points<K, P> {}

impl<K: DegreeMarker, P: Point> Storage for Points<K, P> {
    type Item = P;

    #[inline(always)]
    fn items(&self) -> &[P] {
        self.0.as_ref()
    }
}

impl<K: DegreeMarker, P: Point> PartialEq for Points<K, P> {
    fn eq(&self, other: &Self) -> bool {
        self.items() == other.items()
    }
}

impl<K: DegreeMarker, P: Point> Bezier<K, P> {
    /// The curve from the first of `points` at the time `start` to the last, `duration` later.
    ///
    /// # Errors
    /// If there are not k + 1 points, `duration` is not positive, or a number is not finite.
    pub fn new(
        degree: K,
        points: impl Storage<Item = P>,
        start: f64,
        duration: f64,
    ) -> Result<Self, SplineError> {
        let points = points.items();
        check_length("points", points.len(), K::DEGREE + 1)?;
        let points = Points(Row::generate(|i| points[i]));
        BSpline::clamped(degree, points, start, duration).map(|spline| Self { spline })
    }

    curve_methods!(pub, P);

    /// The k + 1 Bézier points.
    pub fn points(&self) -> &[P] {
        self.spline.points()
    }

    /// [`eval`](Self::eval) as the sum of the points weighted by the Bernstein polynomials.
    pub fn eval_bernstein(&self, t: f64) -> P {
        let (tau, degree) = (self.tau(t), K::DEGREE);
        let power = |base: f64, exponent| (0..exponent).map(|_| base).product::<f64>();
        let mut sum = P::zero().times(tau);
        let mut binomial = 1.0;
        for (i, point) in self.points().iter().enumerate() {
            sum = sum.plus(point.times(binomial * power(tau, i) * power(1.0 - tau, degree - i)));
            binomial = binomial * (degree - i) as f64 / (i + 1) as f64;
        }
        sum
    }

    /// [`eval`](Self::eval) by de Casteljau's repeated interpolation between neighbours.
    pub fn eval_de_casteljau(&self, t: f64) -> P {
        if t.is_nan() {
            return P::nan();
        }
        let [_, after] = self.de_casteljau(self.tau(t));
        after[0]
    }

    /// The parts before and after the time `t`, each over its own share of the domain.
    ///
    /// # Errors
    /// If `t` is NaN or outside the domain, or is one of its ends, which would leave a part empty.
    pub fn split(&self, t: f64) -> Result<(Self, Self), SplineError> {
        self.timeline().check(t)?;
        let (start, end) = self.domain();
        if t == start || t == end {
            return Err(SplineError::EmptyDomain { time: t });
        }
        let [before, after] = self.de_casteljau(self.tau(t));
        let part = |points: &[P], from, to| {
            Self::new(K::default(), points, from, reaching(from, to, 1, to - from))
        };
        Ok((
            part(before.as_ref(), start, t)?,
            part(after.as_ref(), t, end)?,
        ))
    }

    /// The derivative by time, as a Bézier curve of its own over the same domain.
    ///
    /// # Errors
    /// If one of its points lies beyond ±10³⁰⁰.
    pub fn derivative(&self) -> Result<Bezier<K::Lower, P>, SplineError> {
        let mut points = self.spline.derivative_points();
        let points = Points(Row::generate(|_| points.next().unwrap_or(P::zero())));
        self.spline
            .with_points(points)
            .map(|spline| Bezier { spline })
    }

    /// Bounds on the curve's distance from the origin, from the convex hull of its points.
    #[cfg(any(feature = "std", feature = "libm"))]
    pub fn bounds(&self) -> super::Bounds {
        self.spline.bounds(super::Hull::ControlPoints)
    }

    fn tau(&self, t: f64) -> f64 {
        let place = self.timeline().place(t);
        place.map_or(f64::NAN, |(place, _)| place.u + 0.5)
    }

    /// The points of the two parts: the two sides of de Casteljau's triangle.
    fn de_casteljau(&self, tau: f64) -> [K::Row<P>; 2] {
        let (mut before, mut after) = (self.spline.points.0, self.spline.points.0);
        for level in 1..K::DEGREE + 1 {
            for i in 0..K::DEGREE + 1 - level {
                after[i] = after[i].lerp(after[i + 1], tau);
            }
            before[level] = after[0];
        }
        [before, after]
    }
}

impl<K: DegreeMarker, P: Point> Curve for Bezier<K, P> {
    type Degree = K;
    type Point = P;
}

impl<K: DegreeMarker, P: Point> Piecewise for Bezier<K, P> {
    type Marker = K;
    type Value = P;

    #[inline(always)]
    fn timeline(&self) -> impl Timeline {
        self.spline.timeline()
    }

    #[inline(always)]
    fn polynomial(&self, simd: impl Simd, _: usize) -> Polynomial<K, P> {
        self.spline.polynomial(simd, 0)
    }

    #[inline(always)]
    fn at_place<const N: usize>(&self, simd: impl Simd, place: Place) -> [P; N] {
        self.spline.at_place(simd, Place { span: 0, ..place })
    }

    #[inline(always)]
    fn is_delicate(&self, _: usize) -> bool {
        self.spline.is_delicate(0)
    }

    fn end_point(&self, end: End) -> Option<P> {
        self.spline.end_point(end)
    }
}

fn bezier_span<C: Controlled>(
    spline: &C,
    span: usize,
) -> Result<Bezier<C::Marker, C::Value>, SplineError> {
    spline.check_span(span)?;
    let timeline = spline.timeline();
    let (start, duration) = (timeline.knot(span), timeline.frame(span).width);
    let duration = reaching(start, timeline.knot(span + 1), 1, duration);
    let points = spline.bezier_points(span);
    Bezier::new(C::Marker::default(), points.as_ref(), start, duration)
}

/// Control point i is the blossom of the Bézier curve at the k knots after knot i.
fn span_from_bezier<C: Controlled>(
    spline: &C,
    span: usize,
    bezier: &[C::Value],
) -> Result<Window<C>, SplineError> {
    let degree = C::Marker::DEGREE;
    spline.check_span(span)?;
    check_length("Bézier points", bezier.len(), degree + 1)?;
    check_points(bezier, 0)?;
    let knot = spline.span_knots(span);
    let bezier_knot = |index| knot(if index <= degree { degree } else { degree + 1 });
    let point = |i| blossom::<C>(bezier, bezier_knot, |level| knot(i + level));
    let points: Window<C> = Row::generate(point);
    check_points(points.as_ref(), 0).map(|()| points)
}

/// The conversions that both kinds of B-spline have.
macro_rules! bezier_methods {
    () => {
        /// One span as a Bézier curve over the same times.
        ///
        /// # Errors
        /// If the span does not exist, or is empty.
        pub fn bezier_span(&self, span: usize) -> Result<Bezier<K, P>, SplineError> {
            bezier_span(self, span)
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
            bezier_points: &[P],
        ) -> Result<impl ExactSizeIterator<Item = P>, SplineError> {
            let points = span_from_bezier(self, span, bezier_points)?;
            Ok((0..K::DEGREE + 1).map(move |i| points[i]))
        }
    };
}

impl<K: DegreeMarker, P: Point, S: Storage<Item = P>> BSpline<K, S> {
    bezier_methods!();
}

impl<K: DegreeMarker, P: Point, S: Storage<Item = P>, T: Storage<Item = f64>>
    NonUniformBSpline<K, S, T>
{
    bezier_methods!();
}
