//! What length, curvature and closest points need of a curve, whether its degree and axes are known
//! at compile time or at run time.

use super::span::{SpanPolynomial, taylor};
use crate::math::magnitude;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::kernel::polynomial::Polynomial;
use crate::spline::kernel::simd::Portable;
use crate::spline::kernel::single::at_time;
use crate::spline::knots::{Place, Timeline};
use crate::spline::point::{Arithmetic, Point};

/// A point with any number of coordinates.
pub(in crate::spline) trait Axes: Clone {
    fn axes(&self) -> impl ExactSizeIterator<Item = f64> + Clone;

    #[cfg(feature = "alloc")]
    fn along(&self, axis: usize) -> f64;

    /// A point of as many axes, with these coordinates.
    fn like(&self, coordinate: impl Fn(usize) -> f64) -> Self;

    #[inline(always)]
    fn distance_to(&self, other: &Self) -> f64 {
        magnitude::norm(self.axes().zip(other.axes()).map(|(a, b)| a - b))
    }
}

impl<P: Point> Axes for P {
    #[inline(always)]
    fn axes(&self) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.coordinates()
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn along(&self, axis: usize) -> f64 {
        self.coordinate(axis)
    }

    #[inline(always)]
    fn like(&self, coordinate: impl Fn(usize) -> f64) -> Self {
        P::from_fn(coordinate)
    }
}

/// A curve, seen a span at a time. No span that is asked for is empty.
pub(in crate::spline) trait Shape {
    type Position: Axes;
    type Terms: SpanPolynomial + Clone;

    fn span_degree(&self) -> usize;

    fn span_times(&self) -> impl Timeline;

    fn position_at(&self, t: f64) -> Self::Position;

    /// The position and the first N − 1 derivatives by u, as the curve itself evaluates them.
    fn by_u<const N: usize>(&self, span: usize, u: f64) -> [Self::Position; N];

    /// The span's polynomial in powers of `u − origin`.
    fn terms(&self, span: usize, origin: f64) -> Self::Terms;

    /// The polynomial of the span's derivative by u.
    fn slope_terms(&self, span: usize) -> Self::Terms;

    /// Takes `target` off a polynomial.
    fn subtract(terms: &mut Self::Terms, target: &Self::Position);

    /// Whether the span's polynomial may round more than the curve's positions do.
    fn may_cancel(&self, span: usize) -> bool;
}

impl<C: Piecewise> Shape for C {
    type Position = C::Value;
    type Terms = Polynomial<C::Marker, C::Value>;

    #[inline(always)]
    fn span_degree(&self) -> usize {
        C::Marker::DEGREE
    }

    #[inline(always)]
    fn span_times(&self) -> impl Timeline {
        self.timeline()
    }

    #[inline(always)]
    fn position_at(&self, t: f64) -> C::Value {
        at_time::<C, 1>(self, t)[0]
    }

    #[inline(always)]
    fn by_u<const N: usize>(&self, span: usize, u: f64) -> [C::Value; N] {
        let place = self.timeline().place_in(span, u);
        self.at_place(Portable, Place { rate: 1.0, ..place })
    }

    #[inline(always)]
    fn terms(&self, span: usize, origin: f64) -> Self::Terms {
        match origin {
            0.0 => self.polynomial(Portable, span),
            _ => taylor(self, span, origin),
        }
    }

    #[inline(always)]
    fn slope_terms(&self, span: usize) -> Self::Terms {
        self.polynomial(Portable, span).slope()
    }

    #[inline(always)]
    fn subtract(terms: &mut Self::Terms, target: &C::Value) {
        terms.coefficients[C::Marker::DEGREE] = terms.middle().minus(*target);
    }

    #[inline(always)]
    fn may_cancel(&self, span: usize) -> bool {
        self.is_delicate(span)
    }
}
