//! What the queries need of one span, and of the stretch of spans between two times.

use crate::math::{magnitude, value_and_slope};
use crate::spline::basis::degree::{DegreeMarker, Row};
use crate::spline::error::SplineError;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::kernel::polynomial::{Polynomial, horner};
use crate::spline::kernel::simd::Portable;
use crate::spline::knots::{End, Place, Timeline};
use crate::spline::point::{Arithmetic, Point};

/// A span's polynomial in u, whether its degree and axes are known at compile time or at run time.
pub(crate) trait SpanPolynomial: Sized {
    fn degree(&self) -> usize;

    fn axes(&self) -> usize;

    /// Row 0 has the highest power.
    fn coefficient(&self, row: usize, axis: usize) -> f64;

    /// One coordinate and its slope.
    #[inline]
    fn axis_at(&self, axis: usize, u: f64) -> [f64; 2] {
        let coefficients = (0..=self.degree()).map(|row| self.coefficient(row, axis));
        value_and_slope(coefficients, u).into()
    }

    /// The length of its value.
    #[inline]
    fn length_at(&self, u: f64) -> f64 {
        magnitude::norm((0..self.axes()).map(|axis| self.axis_at(axis, u)[0]))
    }

    /// One coordinate stays within this of its value in the middle, since |u| ≤ ½.
    #[inline]
    fn axis_radius(&self, axis: usize) -> f64 {
        (0..self.degree()).fold(0.0, |sum, row| {
            (sum + self.coefficient(row, axis).abs()) / 2.0
        })
    }

    /// The length of one coefficient.
    #[inline]
    fn size(&self, row: usize) -> f64 {
        magnitude::norm((0..self.axes()).map(|axis| self.coefficient(row, axis)))
    }

    /// No point of the span is further than this from its middle.
    #[inline]
    fn radius(&self) -> f64 {
        (0..self.degree()).fold(0.0, |sum, row| (sum + self.size(row)) / 2.0)
    }

    /// No point of the span is further than this from the origin. Rounding in evaluating it is a
    /// few ulps of this.
    #[inline]
    fn reach(&self) -> f64 {
        self.size(self.degree()) + self.radius()
    }
}

impl<K: DegreeMarker, P: Point> SpanPolynomial for Polynomial<K, P> {
    #[inline(always)]
    fn degree(&self) -> usize {
        K::DEGREE
    }

    #[inline(always)]
    fn axes(&self) -> usize {
        P::DIMENSION
    }

    #[inline(always)]
    fn coefficient(&self, row: usize, axis: usize) -> f64 {
        self.coefficients[row].coordinate(axis)
    }

    #[inline(always)]
    fn length_at(&self, u: f64) -> f64 {
        magnitude::norm(self.at::<1>(u)[0].coordinates())
    }
}

impl<K: DegreeMarker, P: Point> Polynomial<K, P> {
    #[inline]
    pub(super) fn at<const N: usize>(&self, u: f64) -> [P; N] {
        horner(Portable, self.coefficients.as_ref(), u, 1.0)
    }

    /// The derivative by u, with a leading zero.
    pub(super) fn slope(&self) -> Self {
        let coefficients = Row::generate(|row| match row {
            0 => P::zero(),
            _ => self.coefficients[row - 1].times((K::DEGREE + 1 - row) as f64),
        });
        Self { coefficients }
    }

    /// The derivative of this `order` by u.
    pub(super) fn derivative(self, order: usize) -> Self {
        (0..order.min(K::DEGREE + 1)).fold(self, |f, _| f.slope())
    }

    /// The sum of the sizes of one coordinate's terms at `u`.
    pub(super) fn axis_bound(&self, axis: usize, u: f64) -> f64 {
        let sizes = self
            .coefficients
            .as_ref()
            .iter()
            .map(|c| c.coordinate(axis).abs());
        sizes.fold(0.0, |sum, size| sum * u.abs() + size)
    }

    pub(super) fn middle(&self) -> P {
        self.coefficients[K::DEGREE]
    }
}

/// The position at `u` in `span`, as the curve itself evaluates it, with no time to be rounded.
pub(super) fn position<C: Piecewise>(curve: &C, span: usize, u: f64) -> C::Value {
    let timeline = curve.timeline();
    let end = if u < 0.0 { End::First } else { End::Last };
    let is_end = u.abs() == 0.5 && timeline.end_place(end).span == span;
    let exact = if is_end { curve.end_point(end) } else { None };
    exact.unwrap_or_else(|| curve.at_place::<1>(Portable, timeline.place_in(span, u))[0])
}

/// A span's polynomial in powers of `u − origin`, for use on one stretch of u.
#[derive(Clone, Copy)]
pub(super) struct Expansion<K: DegreeMarker, P: Point> {
    pub(super) polynomial: Polynomial<K, P>,
    pub(super) origin: f64,
    pub(super) within: (f64, f64),
}

/// The origins of the expansions that cover a span, in order, each with its stretch of u. Usually
/// that is the middle. In a delicate span that one cancels near the knots, so each half is expanded
/// about its own knot.
pub(super) fn stretches(is_delicate: bool) -> &'static [(f64, (f64, f64))] {
    match is_delicate {
        true => &[(-0.5, (-0.5, 0.0)), (0.5, (0.0, 0.5))],
        false => &[(0.0, (-0.5, 0.5))],
    }
}

/// The expansions on a span's [`stretches`], given the one about its `middle`.
pub(super) fn expansions<C: Piecewise>(
    curve: &C,
    span: usize,
    middle: Polynomial<C::Marker, C::Value>,
) -> impl Iterator<Item = Expansion<C::Marker, C::Value>> {
    let stretches = stretches(curve.is_delicate(span));
    stretches.iter().map(move |&(origin, within)| Expansion {
        polynomial: if origin == 0.0 {
            middle
        } else {
            taylor(curve, span, origin)
        },
        origin,
        within,
    })
}

#[cold]
pub(super) fn taylor<C: Piecewise>(
    curve: &C,
    span: usize,
    u: f64,
) -> Polynomial<C::Marker, C::Value> {
    let place = Place {
        rate: 1.0,
        ..curve.timeline().place_in(span, u)
    };
    // No degree that is known at compile time has more orders.
    let orders: [_; 16] = curve.at_place(Portable, place);
    let term =
        |order: usize| (2..=order).fold(orders[order], |term, factor| term.over(factor as f64));
    Polynomial {
        coefficients: Row::generate(|row| term(C::Marker::DEGREE - row)),
    }
}

/// The part of a span that is not empty, from one u to another.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) span: usize,
    pub(super) from: f64,
    pub(super) to: f64,
}

/// The parts of the spans between two times of the domain, in order. NaN is an error.
pub(super) fn parts(
    timeline: impl Timeline,
    (from, to): (f64, f64),
) -> Result<impl Iterator<Item = Part> + Clone, SplineError> {
    let (start, end) = timeline.domain();
    let place = |time| {
        timeline
            .place(time)
            .ok_or(SplineError::OutOfDomain { time, start, end })
    };
    let ((first, _), (last, _)) = (place(from)?, place(to)?);
    let spans = (first.span..=last.span).filter(move |&span| !timeline.is_empty(span));
    Ok(spans.map(move |span| Part {
        span,
        from: if span == first.span { first.u } else { -0.5 },
        to: if span == last.span { last.u } else { 0.5 },
    }))
}

/// Whether the derivative of this `order` is continuous into a span after `span`. A knot that stands
/// m times leaves k − m continuous derivatives.
pub(super) fn runs_on(timeline: impl Timeline, degree: usize, span: usize, order: usize) -> bool {
    let later = span + 1..timeline.spans();
    later
        .take(degree.saturating_sub(order))
        .any(|next| !timeline.is_empty(next))
}

/// The time at `u` in `span` at which the curve is still on that span: a knot belongs to the next.
pub(super) fn time_on(timeline: impl Timeline, span: usize, u: f64) -> f64 {
    let (time, right) = (timeline.time(span, u), timeline.knot(span + 1));
    if time < right || right == timeline.domain().1 {
        time
    } else {
        right.next_down()
    }
}
