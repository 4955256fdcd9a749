//! The greatest length of a derivative, and the tight box around it.

use super::norm;
use super::roots::{extrema_of_axis, extrema_of_norm};
use super::span::{Expansion, SpanPolynomial, expansions, position, runs_on, time_on};
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::kernel::polynomial::Polynomial;
use crate::spline::kernel::simd::Portable;
use crate::spline::knots::Timeline;
use crate::spline::point::{Arithmetic, Layout, Point};

/// The greatest length of a curve's position or of one of its derivatives.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Peak {
    /// That length: the top speed, for the first derivative.
    pub value: f64,
    /// When the curve reaches it.
    pub time: f64,
}

pub(in crate::spline) fn peak<C: Piecewise>(curve: &C, order: usize) -> Peak {
    peak_of(
        curve.timeline(),
        (C::Marker::DEGREE, order),
        |span| {
            (
                curve.polynomial(Portable, span).derivative(order),
                curve.timeline().place_in(span, 0.0).rate,
            )
        },
        |derivative, span, u| norm(value(curve, derivative, order, span, u)),
    )
}

/// The peak of a curve of any make. `derivative` gives a span's derivative of this `order` by u,
/// with the rate at which u grows, and `length` gives its length at some u.
pub(in crate::spline) fn peak_of<F: SpanPolynomial>(
    timeline: impl Timeline,
    (degree, order): (usize, usize),
    derivative: impl Fn(usize) -> (F, f64),
    length: impl Fn(&F, usize, f64) -> f64,
) -> Peak {
    let (value, time) = (0.0, timeline.domain().0);
    let mut peak = Peak { value, time };
    for span in timeline.filled_spans().filter(|_| order <= degree) {
        let (f, rate) = derivative(span);
        if f.reach().by_time(order, rate) <= peak.value {
            continue;
        }
        // Where the derivative runs on, the next span's start stands for this one's end.
        let end = (!runs_on(timeline, degree, span, order)).then_some(0.5);
        for u in [-0.5]
            .into_iter()
            .chain(extrema_of_norm(&f).iter())
            .chain(end)
        {
            let value = length(&f, span, u).by_time(order, rate);
            if value > peak.value {
                let time = time_on(timeline, span, u);
                peak = Peak { value, time };
            }
        }
    }
    peak
}

pub(in crate::spline) fn extent<C: Piecewise>(curve: &C, order: usize) -> [C::Value; 2] {
    if order > C::Marker::DEGREE {
        return [C::Value::zero(); 2];
    }
    let mut extent = nothing();
    for span in curve.timeline().filled_spans() {
        widen(&mut extent, curve, span, order);
    }
    extent
}

impl<K: DegreeMarker, P: Point> Expansion<K, P> {
    /// The u at which the stretch starts, then those of the extrema of one coordinate of a
    /// derivative. Between them that coordinate is monotone.
    pub(super) fn turns(self, order: usize, axis: usize) -> impl Iterator<Item = f64> {
        let Self {
            polynomial,
            origin,
            within: (from, to),
        } = self;
        let extrema = extrema_of_axis(
            &polynomial.derivative(order),
            axis,
            (from - origin, to - origin),
        );
        let inner = extrema.into_iter().map(move |s| origin + s);
        [from]
            .into_iter()
            .chain(inner.filter(move |&u| from < u && u < to))
    }
}

/// The box that holds no point.
pub(super) fn nothing<P: Point>() -> [P; 2] {
    [f64::INFINITY, f64::NEG_INFINITY].map(|bound| P::from_fn(|_| bound))
}

/// Widens a box just enough to hold one span's derivative of this `order`.
pub(super) fn widen<C: Piecewise>(
    [least, greatest]: &mut [C::Value; 2],
    curve: &C,
    span: usize,
    order: usize,
) {
    let polynomial = curve.polynomial(Portable, span);
    let f = polynomial.derivative(order);
    let rate = curve.timeline().place_in(span, 0.0).rate;
    for axis in 0..C::Value::DIMENSION {
        let (mut low, mut high) = (least.coordinate(axis), greatest.coordinate(axis));
        let (middle, radius) = (f.middle().coordinate(axis), f.axis_radius(axis));
        let [below, above] = [middle - radius, middle + radius].by_time(order, rate);
        if low < below && above < high {
            continue;
        }
        let pieces = expansions(curve, span, polynomial);
        for u in pieces
            .flat_map(|piece| piece.turns(order, axis))
            .chain([0.5])
        {
            let x = value(curve, &f, order, span, u)
                .coordinate(axis)
                .by_time(order, rate);
            (low, high) = (low.min(x), high.max(x));
        }
        least.set_coordinate(axis, low);
        greatest.set_coordinate(axis, high);
    }
}

/// The `derivative` of this `order` at `u`. Positions are the curve's own, so that its ends are exact.
fn value<C: Piecewise>(
    curve: &C,
    derivative: &Polynomial<C::Marker, C::Value>,
    order: usize,
    span: usize,
    u: f64,
) -> C::Value {
    match order {
        0 => position(curve, span, u),
        _ => derivative.at::<1>(u)[0],
    }
}
