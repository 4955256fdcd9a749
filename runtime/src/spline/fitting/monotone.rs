//! The cubic through given points that never overshoots them.

use alloc::vec::Vec;

use super::check_data;
use crate::spline::basis::degree::Degree;
use crate::spline::error::SplineError;
use crate::spline::knots::check::Repeats;
use crate::spline::non_uniform::NonUniformBSpline;
use crate::spline::point::Point;

impl<P: Point> NonUniformBSpline<Degree<3>, Vec<P>, Vec<f64>> {
    /// The cubic through each of `points` at its time, each of whose coordinates stays between its
    /// values at the two neighbouring points: scipy's `PchipInterpolator`. The velocity is
    /// continuous, and the acceleration jumps at the points.
    ///
    /// The slope at a point is a weighted harmonic mean of those of the two chords beside it, or 0
    /// where the coordinate turns back or rests (Fritsch and Butland, *A method for constructing
    /// local monotone piecewise cubic interpolants*, 1984).
    ///
    /// ```
    /// use knotsmith::NonUniformBSpline;
    ///
    /// let joint = NonUniformBSpline::monotone(&[0.0, 1.0, 2.0], &[0.0, 0.5, 8.0])?;
    /// assert_eq!(joint.extent(0), [0.0, 8.0]);
    /// # Ok::<(), knotsmith::spline::SplineError>(())
    /// ```
    ///
    /// # Errors
    /// If times and points differ in number or are fewer than 2, times do not increase, or a number
    /// is not finite.
    pub fn monotone(times: &[f64], points: &[P]) -> Result<Self, SplineError> {
        check_data(times, points, Repeats::Refused)?;
        let last = times.len() - 1;
        // A third of the way from point `near` towards point `far` along the tangent.
        let handle = |near: usize, far: usize| {
            P::from_fn(|axis| {
                let chord = |from: usize, to: usize| Chord {
                    rise: points[to].coordinate(axis) - points[from].coordinate(axis),
                    run: (times[to] - times[from]).abs(),
                };
                let beyond =
                    |from: usize, to: usize| (2 * to).checked_sub(from).filter(|&i| i <= last);
                let own = chord(near, far);
                let rise = match (beyond(far, near), beyond(near, far)) {
                    (Some(behind), _) => own.inner_tangent(chord(behind, near)),
                    (None, Some(ahead)) => own.end_tangent(chord(far, ahead)),
                    (None, None) => own.rise,
                };
                let (from, to) = (points[near].coordinate(axis), points[far].coordinate(axis));
                (from + rise / 3.0).clamp(from.min(to), from.max(to))
            })
        };
        // With every inner knot doubled, the control points are the Bézier points between the knots.
        let handles = (0..last).flat_map(|i| [handle(i, i + 1), handle(i + 1, i)]);
        let controls = [points[0]].into_iter().chain(handles).chain([points[last]]);
        let knots = [&times[0]].into_iter().chain(times).chain([&times[last]]);
        Self::new(
            Degree,
            controls.collect(),
            knots.flat_map(|&t| [t, t]).collect(),
        )
    }
}

/// The line from one point to a neighbour. A tangent is given by its rise over the chord's own run,
/// since a slope could overflow.
#[derive(Clone, Copy)]
struct Chord {
    rise: f64,
    run: f64,
}

impl Chord {
    /// The tangent at this chord's start, into which `other` leads.
    fn inner_tangent(self, other: Self) -> f64 {
        if self.rise == 0.0 || other.rise == 0.0 || (self.rise < 0.0) != (other.rise < 0.0) {
            return 0.0;
        }
        let weight = (1.0 + self.share(other)) / 3.0;
        1.0 / (weight / self.matching(other) + (1.0 - weight) / self.rise)
    }

    /// The tangent at an end of the curve: that of the parabola through this chord and the `next`.
    /// Between 0 and three times the chord's own, it keeps the cubic monotone.
    fn end_tangent(self, next: Self) -> f64 {
        let parabola = self.rise + self.share(next) * (self.rise - self.matching(next));
        let limit = 3.0 * self.rise;
        parabola.clamp(limit.min(0.0), limit.max(0.0))
    }

    /// This chord's part of the two runs.
    fn share(self, other: Self) -> f64 {
        self.run / (self.run + other.run)
    }

    /// The rise of `other`'s slope over this chord's run.
    fn matching(self, other: Self) -> f64 {
        other.rise * (self.run / other.run).min(f64::MAX)
    }
}
