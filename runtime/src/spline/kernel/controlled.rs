//! What follows from control points and knots, whether or not the knots are evenly spaced.

use super::piecewise::Piecewise;
use super::recursion;
use crate::spline::basis::cox_de_boor::{self, Level};
use crate::spline::basis::degree::{DegreeMarker, Row, Tables};
use crate::spline::error::SplineError;
use crate::spline::knots::{Place, Timeline};
use crate::spline::point::{Arithmetic, Point};

/// The k + 1 control points of one span of `C`.
pub(crate) type Window<C> = <<C as Piecewise>::Marker as Tables>::Row<<C as Piecewise>::Value>;
/// A weight for each control point of one span of `C`.
pub(crate) type WeightRow<C> = <<C as Piecewise>::Marker as Tables>::Weights;

/// A B-spline. Span j is made of the control points from j on, and lies between knots j + k and
/// j + k + 1.
pub(crate) trait Controlled: Piecewise {
    fn control_points(&self) -> &[Self::Value];

    /// The knot at `index` of the full knot vector.
    fn knot(&self, index: usize) -> f64;

    /// The 2k + 2 knots from index `span` on, in any one unit: that of time, if the knots are uneven.
    fn span_knots(&self, span: usize) -> impl Fn(usize) -> f64;

    fn window(&self, span: usize) -> Window<Self> {
        let points = self.control_points();
        Row::generate(|i| points[(span + i) % points.len()])
    }

    /// The weights of the derivative of this `order`, by a time in which u grows at `place.rate`.
    #[inline(always)]
    fn weights_at(&self, place: Place, order: usize) -> WeightRow<Self> {
        recursion::weights::<Self::Marker>(self.span_knots(place.span), place, order)
    }

    /// Bézier point i is the blossom at the span's start, k − i times, and at its end, i times.
    fn bezier_points(&self, span: usize) -> Window<Self> {
        let knot = self.span_knots(span);
        let points = self.window(span);
        let time = |i, level| knot(Self::Marker::DEGREE + usize::from(level <= i));
        Row::generate(|i| blossom::<Self>(points.as_ref(), &knot, |level| time(i, level)))
    }

    fn check_span(&self, span: usize) -> Result<(), SplineError> {
        let spans = self.timeline().spans();
        if span >= spans {
            return Err(SplineError::NoSuchSpan { span, spans });
        }
        if self.timeline().is_empty(span) {
            return Err(SplineError::EmptySpan { span });
        }
        Ok(())
    }
}

pub(crate) fn blossom<C: Piecewise>(
    points: &[C::Value],
    knot: impl Fn(usize) -> f64,
    time: impl Fn(usize) -> f64,
) -> C::Value {
    let mut weights = WeightRow::<C>::zero();
    cox_de_boor::basis(weights.as_mut(), knot, |level| Level::At(time(level)));
    let coordinate =
        |axis| cox_de_boor::sum(weights.as_ref(), |i| points[i].coordinate(axis), true);
    Point::from_fn(coordinate)
}
