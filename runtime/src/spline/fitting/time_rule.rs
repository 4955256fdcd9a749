//! Times for waypoints that have none.

use alloc::vec::Vec;

use crate::math::magnitude::norm;
use crate::math::sqrt;
use crate::spline::error::{MIN_SPACING, SplineError};
use crate::spline::point::{Arithmetic, Point, check_points};

/// How to give times to waypoints that have none. On even times, a spline through uneven waypoints
/// runs back and loops where they bunch.
///
/// ```
/// use knotsmith::spline::TimeRule;
///
/// let waypoints = [[0.0, 0.0], [9.0, 0.0], [9.0, 4.0]];
/// assert_eq!(TimeRule::ChordLength.times(&waypoints)?, [0.0, 9.0, 13.0]);
/// assert_eq!(TimeRule::Centripetal.times(&waypoints)?, [0.0, 3.0, 5.0]);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TimeRule {
    /// Each step lasts 1.
    Even,
    /// Each step lasts as long as it is wide, so the speed stays near 1.
    ChordLength,
    /// Each step lasts the square root of its width, which keeps the curve tighter in sharp corners
    /// (Lee, *Choosing nodes in parametric curve interpolation*, 1989).
    Centripetal,
}

impl TimeRule {
    /// A time for each of `points`, from 0. Scale them to the duration that you want.
    ///
    /// # Errors
    /// If there are fewer than 2 points, a number is not finite, or a step would take no time
    /// because a point repeats the one before.
    pub fn times<P: Point>(self, points: &[P]) -> Result<Vec<f64>, SplineError> {
        check_points(points, 2)?;
        self.add_up(
            points
                .windows(2)
                .map(|pair| norm(pair[1].minus(pair[0]).coordinates())),
        )
    }

    /// The times of points that are these `distances` from one to the next.
    pub(in crate::spline) fn add_up(
        self,
        distances: impl ExactSizeIterator<Item = f64>,
    ) -> Result<Vec<f64>, SplineError> {
        let mut times = Vec::with_capacity(distances.len() + 1);
        times.push(0.0);
        for (before, distance) in distances.enumerate() {
            let time = times[before]
                + match self {
                    Self::Even => 1.0,
                    Self::ChordLength => distance,
                    Self::Centripetal => sqrt(distance),
                };
            if time - times[before] < 2.0 * MIN_SPACING {
                return Err(SplineError::RepeatedPoint { index: before + 1 });
            }
            times.push(time);
        }
        Ok(times)
    }
}
