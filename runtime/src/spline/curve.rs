//! What every curve can do, written once.

use super::basis::degree::DegreeMarker;
use super::kernel::piecewise::Piecewise;
use super::point::Point;

/// The methods of [`Curve`]. Each curve type repeats them as its own, so that they need no import.
macro_rules! curve_methods {
    ($vis:vis, $P:ty) => {
        /// The first and the last time of the curve.
        #[inline]
        $vis fn domain(&self) -> (f64, f64) {
            use $crate::spline::knots::Timeline;
            self.timeline().domain()
        }

        /// The number of polynomial pieces, counting the empty ones between repeated knots.
        #[inline]
        $vis fn span_count(&self) -> usize {
            use $crate::spline::knots::Timeline;
            self.timeline().spans()
        }

        /// The position at time `t`.
        ///
        /// Outside the domain, time is held at the nearest end; on a periodic curve it goes round
        /// again. NaN gives NaN.
        #[inline]
        $vis fn eval(&self, t: f64) -> $P {
            let [position] = $crate::spline::kernel::single::at_time(self, t);
            position
        }

        /// The position at time `t`.
        ///
        /// # Errors
        /// If `t` is NaN or outside the domain. A periodic curve accepts every finite time.
        #[inline]
        $vis fn try_eval(&self, t: f64) -> Result<$P, $crate::spline::SplineError> {
            use $crate::spline::knots::Timeline;
            self.timeline().check(t).map(|()| self.eval(t))
        }

        /// The position at time `t` and the next `N − 1` derivatives by time: for `N = 3`,
        /// position, velocity and acceleration. Orders above the degree are zero.
        ///
        /// On a knot the span to the right applies, and at the end the last one. A time outside
        /// the domain is treated as in [`eval`](Self::eval), so it gives the end's derivatives.
        #[inline]
        $vis fn derivatives<const N: usize>(&self, t: f64) -> [$P; N] {
            $crate::spline::kernel::single::at_time(self, t)
        }

        /// [`eval`](Self::eval) at each of `times`, in any order, on the
        /// [`BatchPath`](crate::spline::BatchPath) of this machine. Sorted times are the fastest.
        /// The results may differ from `eval`'s in rounding.
        ///
        /// # Errors
        /// If `times` and `out` differ in length.
        $vis fn eval_into(
            &self,
            times: &[f64],
            out: &mut [$P],
        ) -> Result<(), $crate::spline::SplineError> {
            self.derivatives_into::<1>(times, out.as_chunks_mut().0)
        }

        /// [`derivatives`](Self::derivatives) at each of `times`, as in
        /// [`eval_into`](Self::eval_into).
        ///
        /// # Errors
        /// If `times` and `out` differ in length.
        $vis fn derivatives_into<const N: usize>(
            &self,
            times: &[f64],
            out: &mut [[$P; N]],
        ) -> Result<(), $crate::spline::SplineError> {
            $crate::spline::kernel::batch::at_times(self, times, out)
        }

        /// Fills `out` with the positions at evenly spaced times, both ends included. A single
        /// sample is the start.
        $vis fn sample_into(&self, out: &mut [$P]) {
            self.sample_derivatives_into::<1>(out.as_chunks_mut().0);
        }

        /// Fills `out` with [`derivatives`](Self::derivatives) at the times of
        /// [`sample_into`](Self::sample_into).
        $vis fn sample_derivatives_into<const N: usize>(&self, out: &mut [[$P; N]]) {
            $crate::spline::kernel::batch::on_grid(self, out);
        }

        #[cfg(any(feature = "std", feature = "libm"))]
        geometry_methods!($vis, $P);
        #[cfg(any(feature = "std", feature = "libm"))]
        query_methods!($vis, $P);
    };
}

#[cfg(any(feature = "std", feature = "libm"))]
macro_rules! geometry_methods {
    ($vis:vis, $P:ty) => {
        /// The curvature at time `t`, |v × a| / |v|³, in radians per unit of length.
        ///
        /// In two dimensions it is signed, positive in a left turn. For a scalar curve x(t) it is
        /// that of the graph, x″ / (1 + x′²)^(3/2). Where the speed is zero to within rounding
        /// there is no direction to turn, and the result is 0.
        $vis fn curvature(&self, t: f64) -> f64 {
            $crate::spline::geometry::turn(self, t).unwrap_or_default().curvature
        }

        /// [`curvature`](Self::curvature), for a caller who wants to know where it has none.
        ///
        /// # Errors
        /// If `t` is NaN or outside the domain, or the speed there is zero.
        $vis fn try_curvature(&self, t: f64) -> Result<f64, $crate::spline::SplineError> {
            use $crate::spline::knots::Timeline;
            self.timeline().check(t)?;
            let turn = $crate::spline::geometry::turn(self, t);
            turn.map(|turn| turn.curvature)
                .ok_or($crate::spline::SplineError::ZeroSpeed { time: t })
        }

        /// How fast the direction of travel turns at time `t`, |v × a| / |v|², in radians per unit
        /// of time. It has the sign of [`curvature`](Self::curvature), and is 0 at zero speed.
        $vis fn angular_rate(&self, t: f64) -> f64 {
            $crate::spline::geometry::turn(self, t).unwrap_or_default().rate
        }

        /// The size of the acceleration across the direction of travel at time `t`,
        /// |v × a| / |v|. It is 0 at zero speed. For a scalar curve it is that of the graph.
        $vis fn centripetal_acceleration(&self, t: f64) -> f64 {
            $crate::spline::geometry::turn(self, t).unwrap_or_default().across.abs()
        }

        /// The distance travelled from time `from` to time `to`, ∫ |v| dt, to a relative 10⁻⁹,
        /// cusps included. It is negative if `to` comes first.
        ///
        /// Times outside the domain are held; a periodic curve counts its laps. A jump at a
        /// repeated knot adds nothing. NaN gives NaN. The rounding of the two times comes on top,
        /// which shows on a stretch shorter than about 10⁻⁷ of its time since the start.
        $vis fn arc_length(&self, from: f64, to: f64) -> f64 {
            use $crate::spline::geometry::{TOLERANCE, arc_length};
            arc_length(self, from, to, TOLERANCE).unwrap_or(f64::NAN)
        }

        /// [`arc_length`](Self::arc_length) to a relative `tolerance` of your own.
        ///
        /// # Errors
        /// If a time is NaN or outside the domain, or the tolerance is below 10⁻¹⁴ or is not met.
        $vis fn try_arc_length(
            &self,
            from: f64,
            to: f64,
            tolerance: f64,
        ) -> Result<f64, $crate::spline::SplineError> {
            use $crate::spline::knots::Timeline;
            self.timeline().check(from)?;
            self.timeline().check(to)?;
            $crate::spline::geometry::arc_length(self, from, to, tolerance)
        }

        /// The time at which the curve has travelled `length` since the time `from`: the inverse
        /// of [`arc_length`](Self::arc_length). A negative length goes back. The result stops at
        /// the ends of the domain, unless the curve is periodic.
        ///
        /// Going forward costs only the spans passed, so to follow a path, step on from the last
        /// result.
        $vis fn time_at_length(&self, from: f64, length: f64) -> f64 {
            $crate::spline::geometry::time_at_length(self, from, length).unwrap_or(f64::NAN)
        }

        /// Fills `times` with those of points evenly spaced along the curve, both ends included.
        $vis fn constant_speed_times_into(&self, times: &mut [f64]) {
            $crate::spline::geometry::divide_evenly(self, times, |t| t);
        }

        /// Fills `out` with points evenly spaced along the curve, both ends included.
        $vis fn sample_constant_speed_into(&self, out: &mut [$P]) {
            $crate::spline::geometry::divide_evenly(self, out, |t| self.eval(t));
        }
    };
}

/// A piecewise polynomial of time: a [`BSpline`](super::BSpline), a
/// [`NonUniformBSpline`](super::NonUniformBSpline), a [`Bezier`](super::Bezier) or a
/// [`Prepared`](super::Prepared) curve.
///
/// Those types have these methods themselves, so import the trait only to be generic over them. It
/// is sealed. Curvature, lengths and queries such as the closest point need the feature `std` or `libm`.
///
/// ```
/// use knotsmith::spline::Curve;
///
/// fn midpoint<C: Curve>(curve: &C) -> C::Point {
///     let (start, end) = curve.domain();
///     curve.eval((start + end) / 2.0)
/// }
///
/// let line = knotsmith::Bezier::new(knotsmith::Degree::<1>, [2.0, 4.0], 0.0, 1.0)?;
/// assert_eq!(midpoint(&line), 3.0);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
pub trait Curve:
    Sized + Piecewise<Marker = <Self as Curve>::Degree, Value = <Self as Curve>::Point>
{
    /// The marker of the curve's degree.
    type Degree: DegreeMarker;
    /// The type of its positions and derivatives.
    type Point: Point;

    curve_methods!(, Self::Point);
}

/// A curve with a tree of boxes around its spans, which finds closest points without visiting every
/// span. A curve's `index` method makes one. It takes about four points of memory a span.
///
/// ```
/// use knotsmith::{BSpline, Degree};
///
/// let points: Vec<_> = (0..1000).map(|i| [f64::from(i), 0.0]).collect();
/// let road = BSpline::open(Degree::<1>, &points, 0.0, 1.0)?;
/// let index = road.index();
/// for x in [12.25, 700.5] {
///     assert_eq!(index.closest_point([x, 3.0]).point, [x, 0.0]);
/// }
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
#[derive(Clone, Debug)]
pub struct SpanIndex<'a, C: Curve> {
    pub(super) curve: &'a C,
    pub(super) tree: super::geometry::Tree<C::Point>,
}

#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
impl<C: Curve> SpanIndex<'_, C> {
    /// What the curve's own `closest_point` gives. It does not allocate.
    ///
    /// The time is logarithmic in the number of spans, plus that of the spans which are about as
    /// close as the closest.
    pub fn closest_point(&self, target: C::Point) -> super::ClosestPoint<C::Point> {
        super::geometry::closest_in_tree(self.curve, &self.tree, target)
    }
}
