//! Measures of a curve's shape, written once for every [`Curve`](super::Curve).

mod bounds;
mod closest;
mod curvature;
mod hull;
mod length;
mod roots;

pub use bounds::{Bounds, Hull};
pub(super) use bounds::{bounds, span_bounds};
pub use closest::ClosestPoint;
pub(super) use closest::closest_point;
pub(super) use curvature::{Turn, turn};
pub(super) use length::{TOLERANCE, arc_length, divide_evenly, time_at_length};

use super::basis::degree::{DegreeMarker, Row};
use super::kernel::polynomial::{Polynomial, horner};
use super::kernel::simd::Portable;
use super::point::{Arithmetic, Point};
use crate::math::magnitude;

/// The most control points that a span can have: those of degree 15.
const MAX_ORDER: usize = 16;

#[inline]
fn norm(point: impl Point) -> f64 {
    magnitude::norm(point.coordinates())
}

impl<K: DegreeMarker, P: Point> Polynomial<K, P> {
    #[inline]
    fn at<const N: usize>(&self, u: f64) -> [P; N] {
        horner(Portable, self.coefficients.as_ref(), u, 1.0)
    }

    /// The derivative by u, with a leading zero.
    fn slope(&self) -> Self {
        let coefficients = Row::generate(|row| match row {
            0 => P::zero(),
            _ => self.coefficients[row - 1].times((K::DEGREE + 1 - row) as f64),
        });
        Self { coefficients }
    }

    fn middle(&self) -> P {
        self.coefficients[K::DEGREE]
    }

    /// No point of the span is further than this from [`middle`](Self::middle), since |u| ≤ ½.
    fn radius(&self) -> f64 {
        let powers = &self.coefficients.as_ref()[..K::DEGREE];
        powers.iter().fold(0.0, |sum, &c| (sum + norm(c)) / 2.0)
    }

    /// No point of the span is further than this from the origin. Rounding in evaluating it is a
    /// few ulps of this.
    fn reach(&self) -> f64 {
        norm(self.middle()) + self.radius()
    }
}
