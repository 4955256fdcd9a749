//! B-splines on any knots.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::basis::degree::DegreeMarker;
use super::curve::Curve;
use super::error::{SplineError, check_length};
use super::kernel::controlled::Controlled;
use super::kernel::piecewise::Piecewise;
use super::kernel::polynomial::Polynomial;
use super::kernel::recursion;
use super::kernel::simd::Simd;
use super::knots::list::{KnotList, around};
use super::knots::{End, Knots, Place, Timeline};
use super::point::storage::{Storage, StorageMut};
use super::point::{Arithmetic, Point, check_points};
use super::prepared::{Prepared, Span};

/// A B-spline of degree `K` on any knots, with its control points in `S` and its knots in `T`.
///
/// ```
/// use knotsmith::{Degree, NonUniformBSpline};
///
/// // The double knot makes a corner on the middle point.
/// let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 4.0, 4.0, 4.0];
/// let curve = NonUniformBSpline::new(Degree::<2>, [0.0, 1.0, 4.0, 1.0, 0.0], knots)?;
/// assert_eq!(curve.domain(), (0.0, 4.0));
/// assert_eq!(curve.derivatives::<2>(1.0), [4.0, -2.0]);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NonUniformBSpline<K, S, T> {
    pub(super) points: S,
    pub(super) knots: KnotList<T>,
    degree: K,
}

impl<K, P, S, T> NonUniformBSpline<K, S, T>
where
    K: DegreeMarker,
    P: Point,
    S: Storage<Item = P>,
    T: Storage<Item = f64>,
{
    /// The spline with n control points on n + k + 1 knots, as in scipy. It runs from knot k to
    /// knot n. A knot that stands m times leaves k − m continuous derivatives, and at k + 1 times
    /// the curve jumps.
    ///
    /// # Errors
    /// If there are fewer than k + 1 points, the knots do not match them in number, decrease or
    /// leave the domain empty, or a number is not finite.
    pub fn new(degree: K, points: S, knots: T) -> Result<Self, SplineError> {
        check_points(points.items(), K::DEGREE + 1)?;
        let expected = points.items().len() + K::DEGREE + 1;
        check_length("knots", knots.items().len(), expected)?;
        Ok(Self {
            points,
            knots: KnotList::new(knots, K::DEGREE)?,
            degree,
        })
    }

    curve_methods!(pub, P);
    control_point_methods!(K, S, P);

    /// The full knot vector.
    pub fn knots(&self) -> &[f64] {
        self.knots.knots.items()
    }

    /// The same curve as one polynomial a span, which evaluates faster. It owns a copy of the knots.
    #[cfg(feature = "alloc")]
    pub fn prepare(&self) -> Prepared<K, P, KnotList<Vec<f64>>> {
        Prepared::collect(self, self.knots.indexed())
    }

    /// `prepare` into your own buffer of [`Span`]s, with no allocator. It borrows the knots.
    ///
    /// # Errors
    /// If the buffer is shorter than [`span_count`](Self::span_count).
    pub fn prepare_into<B>(&self, buffer: B) -> Result<Borrowing<'_, K, P, B>, SplineError>
    where
        B: StorageMut<Item = Span<K, P>>,
    {
        Prepared::fill(self, self.knots.borrowed(), buffer)
    }

    /// The control points of the derivative by time, a spline one degree lower on all but the
    /// first and last knot: k·(Pᵢ₊₁ − Pᵢ) / (tᵢ₊ₖ₊₁ − tᵢ₊₁). A jump gives zero. At degree 0 all are
    /// zero, and the knots stay.
    pub fn derivative_points(&self) -> impl ExactSizeIterator<Item = P> {
        let (points, degree) = (self.points(), K::DEGREE);
        (0..points.len() - degree.min(1)).map(move |i| {
            match self.knot(i + degree + 1) - self.knot(i + 1) {
                0.0 => P::zero(),
                gap => points[i + 1]
                    .minus(points[i])
                    .times(degree as f64)
                    .over(gap),
            }
        })
    }

    /// The derivative by time, as a spline of its own over the same domain.
    ///
    /// # Errors
    /// If one of its control points lies beyond ±10³⁰⁰.
    #[cfg(feature = "alloc")]
    pub fn derivative(&self) -> Result<Owned<K::Lower, P>, SplineError> {
        self.with_points(self.derivative_points().collect())
    }

    /// The spline whose control points are the images of these, in any type or dimension. If `map`
    /// is affine, that is the image of the curve.
    ///
    /// # Errors
    /// If an image is not finite.
    #[cfg(feature = "alloc")]
    pub fn map_points<Q: Point>(
        &self,
        map: impl FnMut(P) -> Q,
    ) -> Result<Owned<K, Q>, SplineError> {
        let mut images: Vec<_> = self.points().iter().copied().map(map).collect();
        let lap = self.distinct_points();
        (lap..images.len()).for_each(|copy| images[copy] = images[copy - lap]);
        self.with_points(images)
    }

    /// The curve under x ↦ A·x + `offset`, where A has these `rows`.
    ///
    /// # Errors
    /// If an image is not finite.
    #[cfg(feature = "alloc")]
    pub fn map_affine<const E: usize>(
        &self,
        rows: [P; E],
        offset: [f64; E],
    ) -> Result<Owned<K, [f64; E]>, SplineError> {
        self.map_points(super::control_points::affine(rows, offset))
    }

    /// A spline over the same domain, of this degree or a lower one.
    #[cfg(feature = "alloc")]
    fn with_points<L: DegreeMarker, Q: Point>(
        &self,
        points: Vec<Q>,
    ) -> Result<Owned<L, Q>, SplineError> {
        let lost = K::DEGREE - L::DEGREE;
        let knots = self.knots()[lost..self.knots().len() - lost].to_vec();
        let mut spline = NonUniformBSpline::new(L::default(), points, knots)?;
        spline.knots.wrap_as(self.timeline());
        Ok(spline)
    }

    #[inline(always)]
    fn span_points(&self, span: usize) -> &[P] {
        &self.points.items()[span..][..K::DEGREE + 1]
    }
}

type Borrowing<'a, K, P, B> = Prepared<K, P, KnotList<&'a [f64]>, B>;

#[cfg(feature = "alloc")]
pub(super) type Owned<K, P> = NonUniformBSpline<K, Vec<P>, Vec<f64>>;

impl<K, P, S, T> Curve for NonUniformBSpline<K, S, T>
where
    K: DegreeMarker,
    P: Point,
    S: Storage<Item = P>,
    T: Storage<Item = f64>,
{
    type Degree = K;
    type Point = P;
}

impl<K, P, S, T> Piecewise for NonUniformBSpline<K, S, T>
where
    K: DegreeMarker,
    P: Point,
    S: Storage<Item = P>,
    T: Storage<Item = f64>,
{
    type Marker = K;
    type Value = P;

    #[inline(always)]
    fn timeline(&self) -> impl Timeline {
        self.knots.timeline()
    }

    #[inline(always)]
    fn polynomial(&self, _: impl Simd, span: usize) -> Polynomial<K, P> {
        recursion::polynomial(self.span_knots(span), self.span_points(span))
    }

    #[inline(always)]
    fn at_place<const N: usize>(&self, simd: impl Simd, place: Place) -> [P; N] {
        let (knot, points) = (self.span_knots(place.span), self.span_points(place.span));
        recursion::at_place::<K, P, N>(simd, knot, points, place)
    }

    #[inline]
    fn is_delicate(&self, span: usize) -> bool {
        recursion::is_delicate::<K, P>(self.span_knots(span), self.span_points(span))
    }

    fn delicate_points(&self, span: usize) -> Option<&[P]> {
        self.is_delicate(span).then(|| self.span_points(span))
    }

    fn distinct_points(&self) -> usize {
        let (points, spans) = (self.points(), self.span_count());
        match self.knots.wraps {
            // At degree 0, a loop through points has half a span of the first at either end.
            true if K::DEGREE == 0 && spans > 1 && points[0] == points[spans - 1] => spans - 1,
            true => spans,
            false => points.len(),
        }
    }

    fn end_point(&self, end: End) -> Option<P> {
        let span = self.timeline().end_place(end).span;
        let (knot, degree) = (self.span_knots(span), K::DEGREE);
        match end {
            End::First => (knot(1) >= knot(degree)).then(|| self.points()[span]),
            End::Last => {
                (knot(2 * degree) <= knot(degree + 1)).then(|| self.points()[span + degree])
            }
        }
    }
}

impl<K, P, S, T> Controlled for NonUniformBSpline<K, S, T>
where
    K: DegreeMarker,
    P: Point,
    S: Storage<Item = P>,
    T: Storage<Item = f64>,
{
    fn control_points(&self) -> &[P] {
        self.points()
    }

    fn knot(&self, index: usize) -> f64 {
        self.knots()[index]
    }

    #[inline(always)]
    fn span_knots(&self, span: usize) -> impl Fn(usize) -> f64 {
        around(self.knots(), span, K::DEGREE)
    }
}
