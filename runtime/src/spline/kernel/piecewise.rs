//! What a curve type supplies to the kernels and to geometry.

use super::polynomial::Polynomial;
use super::simd::Simd;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::knots::{End, Place, Timeline};
use crate::spline::point::Point;

/// Its knots and its spans. `Curve` gives the two types their public names.
pub trait Piecewise: Sized {
    type Marker: DegreeMarker;
    type Value: Point;

    fn timeline(&self) -> impl Timeline;

    /// The polynomial of a span that is not empty.
    fn polynomial(&self, simd: impl Simd, span: usize) -> Polynomial<Self::Marker, Self::Value>;

    /// The position and the first N − 1 derivatives by time.
    fn at_place<const N: usize>(&self, simd: impl Simd, place: Place) -> [Self::Value; N];

    /// Whether the span's polynomial would round more than this curve's positions may.
    #[inline(always)]
    fn is_delicate(&self, _span: usize) -> bool {
        false
    }

    /// The control points of a delicate span on uneven knots, which a prepared curve keeps.
    #[inline(always)]
    fn delicate_points(&self, _span: usize) -> Option<&[Self::Value]> {
        None
    }

    /// The control point on which the curve starts or ends, if it does so on one.
    fn end_point(&self, end: End) -> Option<Self::Value>;

    /// Control points this many apart are copies of one. Only a loop on uneven knots has copies.
    fn distinct_points(&self) -> usize {
        self.point_count()
    }

    /// The number of control points.
    fn point_count(&self) -> usize {
        self.timeline().spans() + Self::Marker::DEGREE
    }
}
