//! Integrals, length, curvature and closest points of a [`DynSpline`], by the geometry of the other
//! curves.

use alloc::vec;
use alloc::vec::Vec;

use super::queries::Derivative;
use super::{DynSpline, Extrapolation};
use crate::math::magnitude::norm;
use crate::math::quadrature::Rule;
use crate::spline::basis::cox_de_boor::{self, MAX_DEGREE};
use crate::spline::error::{SplineError, check_length};
use crate::spline::geometry::shape::{Axes, Shape};
use crate::spline::geometry::{self, ClosestPoint, TOLERANCE, Tree, Turn};
use crate::spline::knots::{End, Timeline};

impl DynSpline {
    /// The integral by time of each axis, as in [`Curve::integral`](crate::spline::Curve::integral).
    /// Outside the domain it follows a `Periodic` or `Polynomial` [`Extrapolation`], and otherwise
    /// adds nothing.
    pub fn integral(&self, from: f64, to: f64) -> Vec<f64> {
        let (rule, (ticks, spacing)) = (Rule::new(self.degree / 2 + 1), self.ticks());
        let (ticks, from, to) = (self.ruled(ticks), self.tick(from), self.tick(to));
        let (start, end) = ticks.domain();
        let along = |axis: usize| {
            // Counting from the span's start keeps the digits of u, however late that is.
            let value = |span: usize, u: f64| {
                let (weights, frame) = (
                    &mut [0.0; MAX_DEGREE + 1][..=self.degree],
                    ticks.frame(span),
                );
                let knot = |index: usize| ticks.knots[span + index] - frame.origin;
                cox_de_boor::derivative(weights, knot, (u + 0.5) * frame.width, 0, 1.0);
                cox_de_boor::sum(
                    weights,
                    |i| self.points[(span + i) * self.dimension + axis],
                    true,
                )
            };
            let beyond = |side: End, from: f64, to: f64| {
                let span = self.end_span(side);
                let frame = ticks.frame(span);
                match self.extrapolation() {
                    Extrapolation::Polynomial if from != to => {
                        (to - from)
                            * rule.integrate(0.0, 1.0, |share| {
                                value(span, frame.u(from) + share * (to - from) / frame.width)
                            })
                    }
                    _ => 0.0,
                }
            };
            let before = beyond(End::First, from.min(start), to.min(start));
            let after = beyond(End::Last, from.max(end), to.max(end));
            spacing * (before + geometry::integral_of(ticks, &rule, (from, to), value) + after)
        };
        (0..self.dimension).map(along).collect()
    }

    /// The distance travelled between two times, over all axes, as in
    /// [`Curve::arc_length`](crate::spline::Curve::arc_length).
    pub fn arc_length(&self, from: f64, to: f64) -> f64 {
        geometry::arc_length(&Ticked(self), self.tick(from), self.tick(to), TOLERANCE)
            .unwrap_or(f64::NAN)
    }

    /// The curvature at time `t`, as in [`Curve::curvature`](crate::spline::Curve::curvature).
    pub fn curvature(&self, t: f64) -> f64 {
        let Some((span, tick)) = self.locate(t) else {
            return f64::NAN;
        };
        let turn = if self.dimension == 1 {
            let [mut velocity, mut acceleration] = [[0.0]; 2];
            self.in_span(span, tick, 1, &mut velocity);
            self.in_span(span, tick, 2, &mut acceleration);
            Turn::new(velocity.into_iter().zip(acceleration))
        } else {
            let by_u = Ticked(self).by_u(span, self.ticks().0.frame(span).u(tick));
            // At a standstill, the acceleration by u is about the speed elsewhere in the span.
            geometry::turn_by_u(&Ticked(self), span, &by_u, norm(by_u[2].axes()))
        };
        turn.unwrap_or_default().curvature
    }

    /// The point nearest to `target`, as in
    /// [`Curve::closest_point`](crate::spline::Curve::closest_point). The first call builds a tree of
    /// boxes around the spans, which the spline keeps, so that later calls visit few of them.
    ///
    /// # Errors
    /// If `target` is not one point long.
    pub fn closest_point(&self, target: &[f64]) -> Result<ClosestPoint<Vec<f64>>, SplineError> {
        check_length("coordinates", target.len(), self.dimension)?;
        let build = || Tree::new(self.ticks().0, |span| self.control_box(span));
        let tree = self.cache.tree.get_or_init(build);
        let mut found = geometry::closest_in_tree(&Ticked(self), tree, target.to_vec());
        found.time = self.time(found.time);
        Ok(found)
    }

    /// The point nearest to `target` between two times, as in
    /// [`Curve::closest_point_within`](crate::spline::Curve::closest_point_within).
    ///
    /// # Errors
    /// If `target` is not one point long.
    pub fn closest_point_within(
        &self,
        target: &[f64],
        from: f64,
        to: f64,
    ) -> Result<ClosestPoint<Vec<f64>>, SplineError> {
        check_length("coordinates", target.len(), self.dimension)?;
        let ticks = (self.tick(from), self.tick(to));
        let mut found = geometry::closest_point_within(&Ticked(self), target.to_vec(), ticks);
        found.time = match found.time {
            tick if tick == ticks.0 => from,
            tick if tick == ticks.1 => to,
            tick => self.time(tick),
        };
        Ok(found)
    }

    /// The box around the control points of a span, which holds the span.
    fn control_box(&self, span: usize) -> [Vec<f64>; 2] {
        let points = &self.points[span * self.dimension..][..(self.degree + 1) * self.dimension];
        [f64::min, f64::max].map(|pick| {
            let side = |axis| {
                points[axis..]
                    .iter()
                    .copied()
                    .step_by(self.dimension)
                    .fold(points[axis], pick)
            };
            (0..self.dimension).map(side).collect()
        })
    }
}

impl Axes for Vec<f64> {
    fn axes(&self) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.iter().copied()
    }

    fn along(&self, axis: usize) -> f64 {
        self[axis]
    }

    fn like(&self, coordinate: impl Fn(usize) -> f64) -> Self {
        (0..self.len()).map(coordinate).collect()
    }
}

/// A spline with its time counted in ticks.
struct Ticked<'a>(&'a DynSpline);

impl<'a> Shape for Ticked<'a> {
    type Position = Vec<f64>;
    type Terms = Derivative<'a>;

    fn span_degree(&self) -> usize {
        self.0.degree
    }

    fn span_times(&self) -> impl Timeline {
        self.0.ruled(self.0.ticks().0)
    }

    fn position_at(&self, tick: f64) -> Vec<f64> {
        let mut out = vec![0.0; self.0.dimension];
        self.0
            .in_span(self.span_times().sided_place(tick).span, tick, 0, &mut out);
        out
    }

    fn by_u<const N: usize>(&self, span: usize, u: f64) -> [Vec<f64>; N] {
        let position = Derivative::unexpanded(self.0, span, 0);
        core::array::from_fn(|order| position.at(u, order))
    }

    fn terms(&self, span: usize, origin: f64) -> Derivative<'a> {
        let mut terms = Derivative::unexpanded(self.0, span, 0);
        terms.expand(origin);
        terms
    }

    fn slope_terms(&self, span: usize) -> Derivative<'a> {
        Derivative::new(self.0, span, 1)
    }

    fn subtract(terms: &mut Derivative<'a>, target: &Vec<f64>) {
        let constant = terms.coefficients.iter_mut().rev();
        constant.zip(target.iter().rev()).for_each(|(c, x)| *c -= x);
    }

    fn may_cancel(&self, _: usize) -> bool {
        true
    }
}
