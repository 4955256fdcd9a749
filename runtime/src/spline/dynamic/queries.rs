//! Queries on a [`DynSpline`], by the root finding of the other curves.

use alloc::vec;
use alloc::vec::Vec;

use super::DynSpline;
use crate::math::magnitude::norm;
use crate::spline::basis::cox_de_boor;
use crate::spline::geometry::span::SpanPolynomial;
use crate::spline::geometry::{Peak, peak_of};
use crate::spline::knots::Timeline;

impl DynSpline {
    pub(crate) fn timeline(&self) -> impl Timeline {
        self.knots.borrowed()
    }

    /// The polynomial of a span that is not empty.
    pub(crate) fn polynomial(&self, span: usize) -> impl SpanPolynomial {
        Derivative::new(self, span, 0)
    }

    /// The greatest length of the derivative of this `order`, over all axes, and when it is reached,
    /// as in [`Curve::peak`](crate::spline::Curve::peak).
    pub fn peak(&self, order: usize) -> Peak {
        let (ticks, spacing) = self.ticks();
        peak_of(
            self.knots.borrowed(),
            (self.degree, order),
            |span| {
                (
                    Derivative::new(self, span, order),
                    ticks.place_in(span, 0.0).rate / spacing,
                )
            },
            |derivative, _, u| norm(derivative.at(u, 0).iter().copied()),
        )
    }
}

/// One span's derivative by u of some order.
#[derive(Clone)]
pub(super) struct Derivative<'a> {
    spline: &'a DynSpline,
    span: usize,
    order: usize,
    /// The knots around the span, which itself runs from 0 to 1.
    knots: Vec<f64>,
    /// Points end to end, the highest power first.
    pub(super) coefficients: Vec<f64>,
}

impl<'a> Derivative<'a> {
    pub(super) fn new(spline: &'a DynSpline, span: usize, order: usize) -> Self {
        let mut derivative = Self::unexpanded(spline, span, order);
        derivative.expand(0.0);
        derivative
    }

    /// With no coefficients yet, so that only [`at`](Self::at) serves.
    pub(super) fn unexpanded(spline: &'a DynSpline, span: usize, order: usize) -> Self {
        let (ticks, degree) = (spline.ticks().0, spline.degree);
        let frame = ticks.frame(span);
        Self {
            spline,
            span,
            order,
            knots: (ticks.knots[span..][..2 * degree + 2].iter())
                .map(|knot| (knot - frame.origin) / frame.width)
                .collect(),
            coefficients: Vec::new(),
        }
    }

    /// Finds the coefficients of the powers of `u − origin`.
    pub(super) fn expand(&mut self, origin: f64) {
        let taylor = |power: usize| {
            let factorial: f64 = (1..=power).map(|factor| factor as f64).product();
            let terms = self.at(origin, power).into_iter();
            terms.map(move |x| x / factorial)
        };
        self.coefficients = (0..=self.degree()).rev().flat_map(taylor).collect();
    }

    /// Its own derivative of this `order` at `u`. At a high degree the recursion keeps digits that
    /// the coefficients have lost.
    pub(super) fn at(&self, u: f64, order: usize) -> Vec<f64> {
        let DynSpline {
            degree,
            dimension,
            ref points,
            ..
        } = *self.spline;
        let (points, mut out) = (&points[self.span * dimension..], vec![0.0; dimension]);
        cox_de_boor::evaluate(
            degree,
            &self.knots,
            points,
            u + 0.5,
            self.order + order,
            &mut out,
        );
        out
    }
}

impl SpanPolynomial for Derivative<'_> {
    fn degree(&self) -> usize {
        self.spline.degree.saturating_sub(self.order)
    }

    fn axes(&self) -> usize {
        self.spline.dimension
    }

    fn coefficient(&self, row: usize, axis: usize) -> f64 {
        self.coefficients[row * self.spline.dimension + axis]
    }
}
