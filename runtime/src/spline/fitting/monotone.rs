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
        let point =
            |index| P::from_fn(|axis| control(times, |i| points[i].coordinate(axis), index));
        Self::new(
            Degree,
            (0..2 * times.len()).map(point).collect(),
            knots(times),
        )
    }
}

/// Every inner time twice, so that the control points are the Bézier points between the times.
pub(in crate::spline) fn knots(times: &[f64]) -> Vec<f64> {
    let clamped = times.first().into_iter().chain(times).chain(times.last());
    clamped.flat_map(|&t| [t, t]).collect()
}

/// One coordinate of the control point at `index`, from that coordinate's `value` at each time.
/// Each time has two, on its tangent and a third of the way to the time before and the time after.
pub(in crate::spline) fn control(times: &[f64], value: impl Fn(usize) -> f64, index: usize) -> f64 {
    let (near, way) = (index / 2, if index.is_multiple_of(2) { -1 } else { 1 });
    let along = |steps: isize| {
        near.checked_add_signed(steps * way)
            .filter(|&i| i < times.len())
    };
    let Some(far) = along(1) else {
        return value(near);
    };
    let chord = |from: usize, to: usize| Chord {
        rise: value(to) - value(from),
        run: (times[to] - times[from]).abs(),
    };
    let own = chord(near, far);
    let rise = match (along(-1), along(2)) {
        (Some(behind), _) => own.inner_tangent(chord(behind, near)),
        (None, Some(ahead)) => own.end_tangent(chord(far, ahead)),
        (None, None) => own.rise,
    };
    let (from, to) = (value(near), value(far));
    (from + rise / 3.0).clamp(from.min(to), from.max(to))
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
