//! The methods of a spline's control points.

use super::basis::degree::DegreeMarker;
use super::kernel::controlled::Controlled;
use super::knots::Timeline;
use super::point::{Arithmetic, Point};

/// How much each control point counts in a position or derivative at one time: the row of a
/// Jacobian. Only the k + 1 points of that time's span count at all.
#[derive(Clone, Copy, Debug)]
pub struct Weights<K: DegreeMarker> {
    span: usize,
    points: usize,
    values: K::Weights,
}

impl<K: DegreeMarker> Weights<K> {
    pub(super) fn new<C: Controlled<Marker = K>>(spline: &C, t: f64, order: usize) -> Self {
        let (span, values) = match spline.timeline().place(t) {
            Some((place, _)) => (place.span, spline.weights_at(place, order)),
            None => (0, K::Weights::nan()),
        };
        let points = spline.point_count();
        Self {
            span,
            points,
            values,
        }
    }

    /// The index of the span, which is also that of its first control point.
    pub fn span(&self) -> usize {
        self.span
    }

    /// The indices of the k + 1 control points that act. On a periodic spline they may pass the
    /// last point, and then count on from the first.
    pub fn controls(&self) -> core::ops::Range<usize> {
        self.span..self.span + K::DEGREE + 1
    }

    /// The weight of this `control` point, or 0 if it does not act. Its Jacobian is this times the
    /// identity.
    pub fn weight(&self, control: usize) -> f64 {
        let control = match self.controls().contains(&control) {
            true => control % self.points,
            false => control,
        };
        let uses = self.iter().filter(|&(index, _)| index == control);
        uses.fold(0.0, |sum, (_, weight)| sum + weight)
    }

    /// The k + 1 weights, in the order of their control points.
    pub fn values(&self) -> &[f64] {
        self.values.as_ref()
    }

    /// Each weight after the index of its control point. On a periodic spline indices go round.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, f64)> + use<K> {
        let Self {
            span,
            points,
            values,
        } = *self;
        (0..K::DEGREE + 1).map(move |i| ((span + i) % points, values.coordinate(i)))
    }
}

/// The methods that `BSpline` and `NonUniformBSpline` share. Both keep their points in `points`.
macro_rules! control_point_methods {
    ($K:ty, $S:ty, $P:ty) => {
        /// The control points.
        pub fn points(&self) -> &[$P] {
            self.points.items()
        }

        /// Gives back the storage of the control points.
        pub fn into_points(self) -> $S {
            self.points
        }

        /// Moves one control point, which changes only the k + 1 spans up to the one of the same
        /// index. [`Prepared::refresh`](crate::spline::Prepared::refresh) brings a prepared copy
        /// up to date. The last k points of a periodic `NonUniformBSpline` are copies of its first,
        /// and move with them.
        ///
        /// # Errors
        /// If there is no such point, or the new one is not finite. Nothing changes then.
        pub fn set_point(&mut self, index: usize, point: $P) -> Result<(), SplineError>
        where
            $S: $crate::spline::StorageMut,
        {
            $crate::spline::point::check_index(index, self.point_count())?;
            $crate::spline::point::check_point(index, point)?;
            let lap = self.distinct_points();
            let copies = self
                .points
                .items_mut()
                .iter_mut()
                .skip(index % lap)
                .step_by(lap);
            copies.for_each(|copy| *copy = point);
            Ok(())
        }

        /// The span at time `t`, and the weights of its control points in the derivative by time
        /// of this `order`; order 0 is the position. Times outside the domain are treated as in
        /// [`eval`](Self::eval), and NaN gives weights of NaN.
        pub fn weights(&self, t: f64, order: usize) -> $crate::spline::Weights<$K> {
            $crate::spline::Weights::new(self, t, order)
        }

        /// Bounds on the curve's distance from the origin: the widest of its
        /// [`span_bounds`](Self::span_bounds). On the derivative they bound the speed.
        #[cfg(any(feature = "std", feature = "libm"))]
        pub fn bounds(&self, hull: $crate::spline::Hull) -> $crate::spline::Bounds {
            $crate::spline::geometry::bounds(self, hull)
        }

        /// Bounds on one span's distance from the origin, from a convex hull that holds it.
        ///
        /// # Errors
        /// If the span does not exist, or is empty.
        #[cfg(any(feature = "std", feature = "libm"))]
        pub fn span_bounds(
            &self,
            span: usize,
            hull: $crate::spline::Hull,
        ) -> Result<$crate::spline::Bounds, SplineError> {
            self.check_span(span)?;
            Ok($crate::spline::geometry::span_bounds(self, span, hull))
        }
    };
}

/// The map x ↦ A·x + b, for the rows of A.
#[cfg(feature = "alloc")]
pub(super) fn affine<P: Point, const E: usize>(
    rows: [P; E],
    offset: [f64; E],
) -> impl Fn(P) -> [f64; E] {
    move |point| Point::from_fn(|axis| rows[axis].inner(point) + offset[axis])
}
