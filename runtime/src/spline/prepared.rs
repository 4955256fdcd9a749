//! Curves stored as one polynomial a span.

use core::marker::PhantomData;

use super::basis::degree::{DegreeMarker, Row};
use super::curve::Curve;
use super::error::{SplineError, check_length};
use super::kernel::piecewise::Piecewise;
use super::kernel::polynomial::{Polynomial, horner};
use super::kernel::recursion;
use super::kernel::simd::{Padded, Portable, Simd};
use super::kernel::single::copied;
use super::knots::even::EvenKnots;
use super::knots::list::around;
use super::knots::{End, Knots, Place, Timeline};
use super::point::storage::{Storage, StorageMut};
use super::point::{Arithmetic, Layout, Point, check_index};

/// One span of a [`Prepared`] curve. It is opaque: make a buffer of `Span::default()` and hand it to
/// `prepare_into`.
#[derive(Clone, Copy, Debug)]
// With both alignments, no coefficient of up to four coordinates lies across two cache lines.
#[repr(align(64))]
pub struct Span<K: DegreeMarker, P: Point>(K::Row<Padded<P::Array>>);

impl<K: DegreeMarker, P: Point> Span<K, P> {
    #[inline]
    fn new(polynomial: Polynomial<K, P>) -> Self {
        Self(Row::generate(|row| {
            Padded(polynomial.coefficients[row].cast())
        }))
    }

    /// The span's polynomial. In a `marked` curve a delicate span is its control points instead.
    ///
    /// A flag would make every span a cache line longer. So there the last bit of the first number
    /// tells the two forms apart, which is no more than a rounding of that number.
    #[inline]
    fn of(source: &impl Curve<Degree = K, Point = P>, span: usize, marked: bool) -> Self {
        if source.timeline().is_empty(span) {
            return Self::default();
        }
        if !marked {
            return Self::new(source.polynomial(Portable, span));
        }
        let points = source.delicate_points(span);
        let mut stored = match points {
            Some(points) => Self(Row::generate(|i| Padded(points[i].cast()))),
            None => Self::new(source.polynomial(Portable, span)),
        };
        let bits = stored.first_bits() & !1 | u64::from(points.is_some());
        stored.0[0].0.set_coordinate(0, f64::from_bits(bits));
        stored
    }

    #[inline(always)]
    fn first_bits(&self) -> u64 {
        self.0[0].0.coordinate(0).to_bits()
    }

    #[inline(always)]
    fn rows(&self) -> K::Row<P> {
        Row::generate(|row| self.0[row].0.cast())
    }

    /// The place comes in parts, or the usual path too would store it.
    #[cold]
    #[inline(never)]
    fn by_recursion<const N: usize>(
        &self,
        knots: &[f64],
        span: usize,
        (u, rate): (f64, f64),
        time: Option<f64>,
    ) -> [P; N] {
        let place = Place {
            span,
            u,
            rate,
            time,
        };
        let knot = around(knots, place.span, K::DEGREE);
        recursion::at_place::<K, P, N>(Portable, knot, self.rows().as_ref(), place)
    }
}

/// Whether one of these `spans` must keep its control points, which needs the full `knots`.
fn needs_marks(
    source: &impl Curve,
    knots: &impl Knots,
    mut spans: impl Iterator<Item = usize>,
) -> bool {
    let is_delicate =
        |span| !source.timeline().is_empty(span) && source.delicate_points(span).is_some();
    knots.list().is_some() && spans.any(is_delicate)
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
    /// Whether any span may hold control points in place of a polynomial.
    marked: bool,
    degree: PhantomData<K>,
}

#[cfg(feature = "alloc")]
impl<K: DegreeMarker, P: Point, T: Knots> Prepared<K, P, T> {
    pub(super) fn collect(source: &impl Curve<Degree = K, Point = P>, knots: T) -> Self {
        let marked = needs_marks(source, &knots, 0..source.span_count());
        // Asking again lets even knots compile without the marks.
        let of = |span| Span::of(source, span, marked && knots.list().is_some());
        let spans = (0..source.span_count()).map(of).collect();
        Self::new(source, knots, spans, marked)
    }
}

impl<K: DegreeMarker, P: Point, T: Knots, B: Storage<Item = Span<K, P>>> Prepared<K, P, T, B> {
    fn new(source: &impl Curve<Degree = K, Point = P>, knots: T, spans: B, marked: bool) -> Self {
        Self {
            spans,
            knots,
            ends: ends(source),
            marked,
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
        let marked = needs_marks(source, &knots, 0..count);
        for (span, slot) in slots[..count].iter_mut().enumerate() {
            *slot = Span::of(source, span, marked);
        }
        Ok(Self::new(source, knots, buffer, marked))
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
        let lap = if source.timeline().wraps() {
            spans
        } else {
            points
        };
        let acted_on = (0..K::DEGREE + 1).map(|back| (index + lap - back % lap) % lap);
        // At degree 0 the two ends of a loop may be copies, and then both have moved.
        let other_end = (index.is_multiple_of((points - 1).max(1))
            && source.distinct_points() < spans)
            .then_some(points - 1 - index);
        let acted_on = acted_on.chain(other_end).filter(|&span| span < spans);
        let anew = !self.marked && needs_marks(source, &self.knots, acted_on.clone());
        self.marked |= anew;
        for span in acted_on.chain(0..if anew { spans } else { 0 }) {
            self.spans.items_mut()[span] = Span::of(source, span, self.marked);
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
        let coefficients = self.spans.items()[span].rows();
        match self.knots.list() {
            Some(knots) if self.is_delicate(span) => {
                recursion::polynomial(around(knots, span, K::DEGREE), coefficients.as_ref())
            }
            _ => Polynomial { coefficients },
        }
    }

    #[inline(always)]
    fn at_place<const N: usize>(&self, simd: impl Simd, place: Place) -> [P; N] {
        let span = &self.spans.items()[place.span];
        match self.knots.list() {
            Some(knots) if self.is_delicate(place.span) => {
                let Place { u, rate, time, .. } = place;
                copied(span.by_recursion(knots, place.span, (u, rate), time))
            }
            _ => horner(simd, span.0.as_ref(), place.u, place.rate),
        }
    }

    #[inline(always)]
    fn is_delicate(&self, span: usize) -> bool {
        self.knots.list().is_some() && self.marked && self.spans.items()[span].first_bits() & 1 == 1
    }

    fn end_point(&self, end: End) -> Option<P> {
        self.ends[end as usize]
    }
}
