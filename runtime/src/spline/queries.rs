//! The questions that a planner asks of a curve, as methods of every curve type.

macro_rules! query_methods {
    ($vis:vis, $P:ty) => {
        /// The greatest length of the derivative of this `order` by time, and when it is reached:
        /// 1 gives the top speed, 2 the acceleration and 3 the jerk. It is found from the roots of
        /// a polynomial, not by sampling.
        ///
        /// Where the derivative jumps at a knot both sides count, and the left one has the time
        /// just before the knot. Orders above the degree give 0.
        $vis fn peak(&self, order: usize) -> $crate::spline::Peak {
            $crate::spline::geometry::peak(self, order)
        }

        /// The least and the greatest value of each coordinate of the derivative of this `order`.
        /// Order 0 gives the corners of the tightest box around the curve. Jumps are treated as in
        /// [`peak`](Self::peak).
        $vis fn extent(&self, order: usize) -> [$P; 2] {
            $crate::spline::geometry::extent(self, order)
        }

        /// The point of the whole curve that is closest to `target`. Of several at the same
        /// distance it gives any one. A target that is not finite gives NaN.
        ///
        /// The cost is linear in the number of spans. For many targets, make an `index`.
        $vis fn closest_point(&self, target: $P) -> $crate::spline::ClosestPoint<$P> {
            $crate::spline::geometry::closest_point(self, target, self.domain())
        }

        /// [`closest_point`](Self::closest_point) among the times from `from` to `to`, given in
        /// either order. It keeps a follower on its own branch of a path that crosses itself, and
        /// costs only the spans between the two times.
        ///
        /// Times outside the domain are held. On a periodic curve they go round, and the time
        /// found lies between the two given. NaN gives NaN.
        $vis fn closest_point_within(
            &self,
            target: $P,
            from: f64,
            to: f64,
        ) -> $crate::spline::ClosestPoint<$P> {
            $crate::spline::geometry::closest_point_within(self, target, (from, to))
        }

        /// An index that finds the [`closest_point`](Self::closest_point) to each of many targets
        /// in logarithmic time. It borrows the curve. Making it takes time n log n for n spans.
        #[cfg(feature = "alloc")]
        $vis fn index(&self) -> $crate::spline::SpanIndex<'_, Self> {
            let tree = $crate::spline::geometry::tree_of(self);
            $crate::spline::SpanIndex { curve: self, tree }
        }

        /// The integral of the position by time from `from` to `to`, exact but for rounding. Its
        /// sign changes if `to` comes first.
        ///
        /// Times outside the domain are held, so they add nothing; a periodic curve counts its
        /// laps. NaN gives NaN.
        $vis fn integral(&self, from: f64, to: f64) -> $P {
            $crate::spline::geometry::integral(self, from, to)
        }

        /// The times at which the coordinate along `axis` meets `level`, in order and each once.
        ///
        /// A touch counts, to within rounding, and so does a jump across the level. A stretch that
        /// stays on the level gives its first and its last time. A periodic curve gives one lap,
        /// with a crossing on its seam at the start. There are none if the curve has no such axis, or
        /// the level is not finite.
        $vis fn crossings(&self, axis: usize, level: f64) -> impl Iterator<Item = f64> {
            self.try_crossings(axis, level).into_iter().flatten()
        }

        /// [`crossings`](Self::crossings), for a caller who wants to be told of a bad argument.
        ///
        /// # Errors
        /// If the curve has no such axis, or the level is not finite.
        $vis fn try_crossings(
            &self,
            axis: usize,
            level: f64,
        ) -> Result<impl Iterator<Item = f64>, $crate::spline::SplineError> {
            $crate::spline::geometry::crossings(self, axis, level)
        }
    };
}
