//! Measures of a curve's shape, written once for every [`Curve`](super::Curve).

mod bounds;
mod closest;
mod crossings;
mod curvature;
mod extremes;
mod hull;
#[cfg(feature = "alloc")]
mod index;
mod integral;
mod length;
pub(crate) mod roots;
pub(super) mod shape;
pub(crate) mod span;

pub use bounds::{Bounds, Hull};
pub(super) use bounds::{bounds, span_bounds};
pub use closest::ClosestPoint;
pub(super) use closest::{closest_point, closest_point_within};
pub(super) use crossings::crossings;
pub(super) use curvature::{Turn, turn};
pub use extremes::Peak;
pub(super) use extremes::{extent, peak};
#[cfg(feature = "alloc")]
pub(super) use index::{Tree, closest_in_tree, tree_of};
pub(super) use integral::integral;
pub(super) use length::{TOLERANCE, arc_length, divide_evenly, time_at_length};
#[cfg(feature = "dynamic")]
pub(super) use {curvature::turn_by_u, extremes::peak_of, integral::integral_of};

use super::basis::cox_de_boor::MAX_DEGREE;
use super::point::{Arithmetic, Point};
use crate::math::magnitude;

/// The most control points that a span can have: those of degree 15, unless the degree can be
/// chosen at run time.
const MAX_ORDER: usize = if cfg!(feature = "dynamic") {
    MAX_DEGREE + 1
} else {
    16
};

#[inline]
fn norm(point: impl Point) -> f64 {
    magnitude::norm(point.coordinates())
}
