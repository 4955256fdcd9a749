//! Curves stored as one polynomial a span.

use core::marker::PhantomData;

use super::basis::degree::{DegreeMarker, Row};
use super::curve::Curve;
use super::error::{SplineError, check_length};
use super::kernel::piecewise::Piecewise;
use super::kernel::polynomial::{Coefficient, Polynomial, horner};
use super::kernel::simd::{Portable, Simd};
use super::knots::even::EvenKnots;
use super::knots::{End, Knots, Place, Timeline};
use super::point::storage::{Storage, StorageMut};
use super::point::{Point, check_index};

/// One span of a [`Prepared`] curve. It is opaque: make a buffer of `Span::default()` and hand it to
/// `prepare_into`.
#[derive(Clone, Copy, Debug)]
// With both alignments, no coefficient of up to four coordinates lies across two cache lines.
#[repr(align(64))]
pub struct Span<K: DegreeMarker, P: Point>(K::Row<Aligned<P>>);

#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
struct Aligned<P>(P);

impl<P> Coefficient for Aligned<P> {
    type Point = P;

    #[inline(always)]
    fn point(&self) -> &P {
        &self.0
    }
}

impl<K: DegreeMarker, P: Point> Span<K, P> {
    #[inline]
    fn new(polynomial: Polynomial<K, P>) -> Self {
        Self(Row::generate(|row| Aligned(polynomial.coefficients[row])))
    }

    #[inline]
    fn of(source: &impl Curve<Degree = K, Point = P>, span: usize) -> Self {
        if source.timeline().is_empty(span) {
            return Self::default();
        }
        Self::new(source.polynomial(Portable, span))
    }
}

impl<K: DegreeMarker, P: Point> Default for Span<K, P> {
    fn default() -> Self {
        Self::new(Polynomial::default())
    }
}

#[cfg(feature = "alloc")]
type Heap<T> = alloc::vec::Vec<T>;
#[cfg(not(feature = "alloc"))]
type Heap<T> = [T; 0];

/// A spline stored as one polynomial a span: the fastest form to evaluate. `prepare` and
/// `prepare_into` make one.
///
/// `K` is the degree, `P` the point, `T` the knots and `B` the buffer of spans, so
/// [`BSpline::prepare`](super::BSpline) gives a plain `Prepared<Degree<3>, [f64; 3]>`. It takes about
/// k + 1 points of memory a span.
#[derive(Clone, Copy, Debug)]
pub struct Prepared<K, P, T = EvenKnots, B = Heap<Span<K, P>>> {
    spans: B,
    knots: T,
    ends: [Option<P>; 2],
    degree: PhantomData<K>,
}

#[cfg(feature = "alloc")]
impl<K: DegreeMarker, P: Point, T: Knots> Prepared<K, P, T> {
    pub(super) fn collect(source: &impl Curve<Degree = K, Point = P>, knots: T) -> Self {
        let spans = (0..source.span_count()).map(|span| Span::of(source, span));
        Self::new(source, knots, spans.collect())
    }
}

impl<K: DegreeMarker, P: Point, T: Knots, B: Storage<Item = Span<K, P>>> Prepared<K, P, T, B> {
    fn new(source: &impl Curve<Degree = K, Point = P>, knots: T, spans: B) -> Self {
        Self {
            spans,
            knots,
            ends: ends(source),
            degree: PhantomData,
        }
    }

    pub(super) fn fill(
        source: &impl Curve<Degree = K, Point = P>,
        knots: T,
        mut buffer: B,
    ) -> Result<Self, SplineError>
    where
        B: StorageMut,
    {
        let (count, slots) = (source.span_count(), buffer.items_mut());
        check_length("spans of buffer", slots.len().min(count), count)?;
        for (span, slot) in slots[..count].iter_mut().enumerate() {
            *slot = Span::of(source, span);
        }
        Ok(Self::new(source, knots, buffer))
    }

    curve_methods!(pub, P);

    /// Catches up with `source`, the spline that this was prepared from, after its control point
    /// at `index` has moved. Only the k + 1 spans that the point acts on are prepared again.
    ///
    /// ```
    /// use knotsmith::{BSpline, Degree};
    ///
    /// let mut path = BSpline::clamped(Degree::<3>, vec![0.0; 100], 0.0, 1.0)?;
    /// let mut fast = path.prepare();
    /// path.set_point(99, 5.0)?;
    /// fast.refresh(&path, 99)?;
    /// assert_eq!(fast.eval(97.0), 5.0);
    /// # Ok::<(), knotsmith::spline::SplineError>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such point, or `source` has another domain or number of spans.
    pub fn refresh(
        &mut self,
        source: &impl Curve<Degree = K, Point = P>,
        index: usize,
    ) -> Result<(), SplineError>
    where
        B: StorageMut,
    {
        let spans = self.span_count();
        if (source.span_count(), source.domain()) != (spans, self.domain()) {
            return Err(SplineError::OtherKnots);
        }
        let points = source.point_count();
        check_index(index, points)?;
        // Counting back from `index` goes round on a periodic spline, and off the spans on others.
        let acted_on = (0..K::DEGREE + 1).map(|back| (index + points - back % points) % points);
        for span in acted_on.filter(|&span| span < spans) {
            self.spans.items_mut()[span] = Span::of(source, span);
        }
        self.ends = ends(source);
        Ok(())
    }
}

fn ends<C: Curve>(source: &C) -> [Option<C::Point>; 2] {
    [End::First, End::Last].map(|end| source.end_point(end))
}

impl<K: DegreeMarker, P: Point, T: Knots, B: Storage<Item = Span<K, P>>> Curve
    for Prepared<K, P, T, B>
{
    type Degree = K;
    type Point = P;
}

impl<K: DegreeMarker, P: Point, T: Knots, B: Storage<Item = Span<K, P>>> Piecewise
    for Prepared<K, P, T, B>
{
    type Marker = K;
    type Value = P;

    #[inline(always)]
    fn timeline(&self) -> impl Timeline {
        self.knots.timeline()
    }

    #[inline(always)]
    fn polynomial(&self, _: impl Simd, span: usize) -> Polynomial<K, P> {
        let rows = &self.spans.items()[span].0;
        Polynomial {
            coefficients: Row::generate(|row| rows[row].0),
        }
    }

    #[inline(always)]
    fn at_place<const N: usize>(&self, simd: impl Simd, place: Place) -> [P; N] {
        let coefficients = self.spans.items()[place.span].0.as_ref();
        horner(simd, coefficients, place.u, place.rate)
    }

    fn end_point(&self, end: End) -> Option<P> {
        self.ends[end as usize]
    }
}
