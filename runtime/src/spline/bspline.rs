//! B-splines on evenly spaced knots.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::basis::degree::DegreeMarker;
use super::curve::Curve;
use super::error::SplineError;
use super::kernel::controlled::{Controlled, Window};
use super::kernel::piecewise::Piecewise;
use super::kernel::polynomial::{Polynomial, open_span, weigh};
use super::kernel::recursion;
use super::kernel::simd::Simd;
use super::knots::even::EvenKnots;
use super::knots::{End, Place, Timeline};
use super::point::storage::{Storage, StorageMut};
use super::point::{Arithmetic, Point, check_points};
use super::prepared::{Prepared, Span};

/// What a [`BSpline`] does at its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Kind {
    /// See [`BSpline::open`].
    Open,
    /// See [`BSpline::clamped`].
    Clamped,
    /// See [`BSpline::periodic`].
    Periodic,
}

impl Kind {
    /// How many spacings the knot at `index` lies after the start.
    #[inline]
    pub(super) fn steps(self, degree: usize, spans: usize, index: usize) -> f64 {
        let steps = index as i64 - degree as i64;
        match self {
            Self::Clamped => steps.max(0).min(spans as i64) as f64,
            Self::Open | Self::Periodic => steps as f64,
        }
    }
}

/// A B-spline of degree `K` on evenly spaced knots, with its control points in `S`.
///
/// Each span is `b(τ) = P·M·L`, with M derived exactly at compile time. Making one copies nothing
/// and evaluating allocates nothing. To evaluate the same spline many times, `prepare` it.
///
/// ```
/// use knotsmith::{BSpline, Degree};
///
/// // Rises by 6 every half second, from the second point to the third.
/// let ramp = BSpline::open(Degree::<3>, [0.0, 6.0, 12.0, 18.0], 0.0, 0.5)?;
/// assert_eq!(ramp.derivatives::<3>(0.25), [9.0, 12.0, 0.0]);
/// assert!(ramp.try_eval(0.6).is_err());
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BSpline<K, S> {
    pub(super) points: S,
    knots: EvenKnots,
    kind: Kind,
    /// The first of the spans that skip the choice of a table for the open one, and their number.
    inner: (usize, usize),
    degree: K,
}

impl<K: DegreeMarker, P: Point, S: Storage<Item = P>> BSpline<K, S> {
    /// The spline on the knots `start + (i − k)·spacing`, none of them repeated. With n points it
    /// runs from `start` to `start + (n − k)·spacing`, and from degree 2 on it meets neither its
    /// first point nor its last.
    ///
    /// # Errors
    /// If there are fewer than k + 1 points, `spacing` is not positive, or a number is not finite.
    pub fn open(degree: K, points: S, start: f64, spacing: f64) -> Result<Self, SplineError> {
        Self::new(Kind::Open, degree, points, start, spacing)
    }

    /// The spline whose first and last knots are repeated k + 1 times, so that it starts exactly
    /// on its first point and ends exactly on its last. With n points it runs from `start` to
    /// `start + (n − k)·spacing`.
    ///
    /// # Errors
    /// If there are fewer than k + 1 points, `spacing` is not positive, or a number is not finite.
    pub fn clamped(degree: K, points: S, start: f64, spacing: f64) -> Result<Self, SplineError> {
        Self::new(Kind::Clamped, degree, points, start, spacing)
    }

    /// The closed spline: the open one whose points go on from the last to the first. Give each
    /// point once. With n points a lap runs from `start` to `start + n·spacing`, and times outside
    /// it go round again.
    ///
    /// # Errors
    /// If there are fewer than 2 points, `spacing` is not positive, or a number is not finite.
    pub fn periodic(degree: K, points: S, start: f64, spacing: f64) -> Result<Self, SplineError> {
        Self::new(Kind::Periodic, degree, points, start, spacing)
    }

    pub(super) fn new(
        kind: Kind,
        degree: K,
        points: S,
        start: f64,
        spacing: f64,
    ) -> Result<Self, SplineError> {
        let periodic = kind == Kind::Periodic;
        check_points(points.items(), if periodic { 2 } else { K::DEGREE + 1 })?;
        let spans = points.items().len() - if periodic { 0 } else { K::DEGREE };
        let reach = if kind == Kind::Clamped {
            K::DEGREE.saturating_sub(1)
        } else {
            0
        };
        // Among a few spans, a branch between the end spans and the rest would often be mispredicted.
        let inner = if spans < 16 * reach {
            0
        } else {
            points.items().len().saturating_sub(K::DEGREE + 2 * reach)
        };
        Ok(Self {
            inner: (reach, inner),
            points,
            knots: EvenKnots::new(start, spacing, spans, periodic)?,
            kind,
            degree,
        })
    }

    curve_methods!(pub, P);
    control_point_methods!(K, S, P);

    /// Whether the spline is open, clamped or periodic.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The duration of each span.
    pub fn spacing(&self) -> f64 {
        self.knots.spacing()
    }

    /// The full knot vector: the domain's knots, and k more on either side.
    pub fn knots(&self) -> impl ExactSizeIterator<Item = f64> {
        (0..self.span_count() + 2 * K::DEGREE + 1).map(|index| self.knot(index))
    }

    /// The same curve as one polynomial a span, which evaluates about twice as fast.
    #[cfg(feature = "alloc")]
    pub fn prepare(&self) -> Prepared<K, P> {
        Prepared::collect(self, self.knots)
    }

    /// `prepare` into your own buffer, owned or borrowed, with no allocator.
    ///
    /// ```
    /// use knotsmith::{BSpline, Degree, spline::Span};
    ///
    /// let path = BSpline::clamped(Degree::<3>, [2.0, 5.0, -1.0, 4.0, 7.0], 0.0, 1.0)?;
    /// let mut buffer = [Span::default(); 16];
    /// assert_eq!(path.prepare_into(&mut buffer)?.eval(2.0), 7.0);
    /// # Ok::<(), knotsmith::spline::SplineError>(())
    /// ```
    ///
    /// # Errors
    /// If the buffer is shorter than [`span_count`](Self::span_count).
    pub fn prepare_into<B>(&self, buffer: B) -> Result<Prepared<K, P, EvenKnots, B>, SplineError>
    where
        B: StorageMut<Item = Span<K, P>>,
    {
        Prepared::fill(self, self.knots, buffer)
    }

    /// The control points of the derivative by time, a spline of the same kind and one degree
    /// lower: k·(Pᵢ₊₁ − Pᵢ) / (tᵢ₊ₖ₊₁ − tᵢ₊₁). At degree 0 they are zeros.
    pub fn derivative_points(&self) -> impl ExactSizeIterator<Item = P> {
        let (points, degree) = (self.points(), K::DEGREE);
        let lost = usize::from(degree > 0 && self.kind != Kind::Periodic);
        (0..points.len() - lost).map(move |i| {
            if degree == 0 {
                return P::zero();
            }
            let spans = self.steps(i + degree + 1) - self.steps(i + 1);
            let step = points[(i + 1) % points.len()].minus(points[i]);
            step.times(degree as f64 / spans).over(self.spacing())
        })
    }

    /// The derivative by time, as a spline of its own over the same domain.
    ///
    /// # Errors
    /// If one of its control points lies beyond ±10³⁰⁰.
    #[cfg(feature = "alloc")]
    pub fn derivative(&self) -> Result<BSpline<K::Lower, Vec<P>>, SplineError> {
        self.with_points(self.derivative_points().collect())
    }

    /// The spline whose control points are the images of these, in any type or dimension. If `map`
    /// is affine, as a rotation, shift, scaling or shear is, that is the image of the curve.
    ///
    /// # Errors
    /// If an image is not finite.
    #[cfg(feature = "alloc")]
    pub fn map_points<Q: Point>(
        &self,
        map: impl FnMut(P) -> Q,
    ) -> Result<BSpline<K, Vec<Q>>, SplineError> {
        self.with_points(self.points().iter().copied().map(map).collect())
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
    ) -> Result<BSpline<K, Vec<[f64; E]>>, SplineError> {
        self.map_points(super::control_points::affine(rows, offset))
    }

    /// A spline of the same kind, start and spacing.
    pub(super) fn with_points<L: DegreeMarker, T: Storage<Item: Point>>(
        &self,
        points: T,
    ) -> Result<BSpline<L, T>, SplineError> {
        BSpline::new(
            self.kind,
            L::default(),
            points,
            self.domain().0,
            self.spacing(),
        )
    }

    #[inline]
    fn steps(&self, index: usize) -> f64 {
        self.kind.steps(K::DEGREE, self.knots.spans(), index)
    }

    /// The span's table, found without a branch.
    #[inline(always)]
    fn centred(&self, span: usize) -> &'static [K::Weights] {
        let reach = K::DEGREE.saturating_sub(1);
        let beyond = if self.kind == Kind::Clamped { 0 } else { reach };
        let before = (span + beyond).min(reach);
        let after = (self.knots.spans() - 1 - span + beyond).min(reach);
        K::centred()[before * K::DEGREE + after].as_ref()
    }

    /// In these spans the terms of a high degree grow large and cancel.
    #[inline(always)]
    fn is_at_clamped_end(&self, span: usize) -> bool {
        self.kind == Kind::Clamped && (span == 0 || span + 1 == self.knots.spans())
    }

    /// The span's control points: in `spare` if they run on from the last point to the first.
    #[inline(always)]
    fn span_points<'a>(&'a self, span: usize, spare: &'a mut Option<Window<Self>>) -> &'a [P] {
        match self.points.items().get(span..span + K::DEGREE + 1) {
            Some(points) => points,
            None => self.wrap_into(span, spare).as_ref(),
        }
    }

    #[cold]
    #[inline(never)]
    fn wrap_into<'a>(&self, span: usize, spare: &'a mut Option<Window<Self>>) -> &'a Window<Self> {
        spare.insert(self.window(span))
    }
}

impl<K: DegreeMarker, P: Point, S: Storage<Item = P>> Curve for BSpline<K, S> {
    type Degree = K;
    type Point = P;
}

impl<K: DegreeMarker, P: Point, S: Storage<Item = P>> Piecewise for BSpline<K, S> {
    type Marker = K;
    type Value = P;

    #[inline(always)]
    fn timeline(&self) -> impl Timeline {
        self.knots
    }

    #[inline(always)]
    fn polynomial(&self, simd: impl Simd, span: usize) -> Polynomial<K, P> {
        let mut spare = None;
        let points = self.span_points(span, &mut spare);
        if K::DEGREE >= 7 && self.is_at_clamped_end(span) {
            return Polynomial::in_halves(self.centred(span), points);
        }
        Polynomial::new(simd, self.centred(span), points)
    }

    #[inline(always)]
    fn at_place<const N: usize>(&self, simd: impl Simd, place: Place) -> [P; N] {
        let (first, count) = self.inner;
        if place.span.wrapping_sub(first) < count {
            let points = &self.points.items()[place.span..place.span + K::DEGREE + 1];
            return open_span::<_, K, P, N>(simd, points, place.u, place.rate);
        }
        let mut spare = None;
        let points = self.span_points(place.span, &mut spare);
        if const { K::DEGREE > 7 } && self.is_delicate(place.span) {
            return recursion::at_place::<K, P, N>(
                simd,
                self.span_knots(place.span),
                points,
                place,
            );
        }
        weigh::<K, P, N>(simd, self.centred(place.span), points, place.u, place.rate)
    }

    #[inline(always)]
    fn is_delicate(&self, span: usize) -> bool {
        K::DEGREE > 7 && self.is_at_clamped_end(span)
    }

    fn end_point(&self, end: End) -> Option<P> {
        let index = match end {
            End::First => 0,
            End::Last => (self.span_count() - 1 + K::DEGREE) % self.points().len(),
        };
        (self.kind == Kind::Clamped || K::DEGREE <= 1).then(|| self.points()[index])
    }

    fn point_count(&self) -> usize {
        self.points().len()
    }
}

impl<K: DegreeMarker, P: Point, S: Storage<Item = P>> Controlled for BSpline<K, S> {
    fn control_points(&self) -> &[P] {
        self.points()
    }

    fn knot(&self, index: usize) -> f64 {
        self.domain().0 + self.steps(index) * self.spacing()
    }

    #[inline]
    fn span_knots(&self, span: usize) -> impl Fn(usize) -> f64 {
        move |index| self.steps(span + index)
    }
}
