//! A tree of boxes around a curve's spans, for many closest points.

use alloc::vec::Vec;

use super::closest::{ClosestPoint, Search};
use super::extremes::{nothing, widen};
use super::norm;
use super::span::Part;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::knots::Timeline;
use crate::spline::point::{Arithmetic, Point};

/// A curve with a tree of boxes around its spans, which finds closest points without visiting every
/// span. A curve's `index` method makes one.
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
#[derive(Clone, Debug)]
pub struct SpanIndex<'a, C: Piecewise> {
    curve: &'a C,
    /// The spans that are not empty, in the order of the tree's leaves.
    spans: Vec<usize>,
    /// The box around some n spans, then the boxes of the first n/2, then those of the rest: 2n − 1
    /// in all.
    boxes: Vec<[C::Value; 2]>,
}

impl<'a, C: Piecewise> SpanIndex<'a, C> {
    pub(in crate::spline) fn new(curve: &'a C) -> Self {
        let leaf = |span| {
            let mut extent = nothing();
            widen(&mut extent, curve, span, 0);
            (span, extent)
        };
        let mut leaves: Vec<_> = curve.timeline().filled_spans().map(leaf).collect();
        let mut boxes = Vec::with_capacity(2 * leaves.len() - 1);
        divide(&mut leaves, &mut boxes);
        Self {
            curve,
            spans: leaves.iter().map(|&(span, _)| span).collect(),
            boxes,
        }
    }

    /// What the curve's own `closest_point` gives. It does not allocate.
    ///
    /// The time is logarithmic in the number of spans, plus that of the spans which are about as
    /// close as the closest.
    pub fn closest_point(&self, target: C::Value) -> ClosestPoint<C::Value> {
        let mut search = Search::new(self.curve, target, self.curve.timeline().domain());
        if target.coordinates().all(f64::is_finite) {
            descend(&mut search, target, &self.spans, &self.boxes);
        }
        search.best
    }
}

/// Halves the spans by their place along the longest side of their box. Halving them by time would
/// leave the laps of a track in boxes that all overlap.
fn divide<P: Point>(leaves: &mut [(usize, [P; 2])], boxes: &mut Vec<[P; 2]>) {
    let [least, greatest] = leaves.iter().fold(nothing::<P>(), |[a, b], (_, [c, d])| {
        [
            P::from_fn(|axis| a.coordinate(axis).min(c.coordinate(axis))),
            P::from_fn(|axis| b.coordinate(axis).max(d.coordinate(axis))),
        ]
    });
    boxes.push([least, greatest]);
    if leaves.len() == 1 {
        return;
    }
    let sides = greatest.minus(least).coordinates().enumerate();
    let half = leaves.len() / 2;
    if let Some((axis, _)) = sides.max_by(|a, b| a.1.total_cmp(&b.1)) {
        let place = |[low, high]: &[P; 2]| low.coordinate(axis) + high.coordinate(axis);
        leaves.select_nth_unstable_by(half, |a, b| place(&a.1).total_cmp(&place(&b.1)));
    }
    let (first, rest) = leaves.split_at_mut(half);
    divide(first, boxes);
    divide(rest, boxes);
}

/// Searches the nearer half first, since what it finds usually rules the other out.
fn descend<C: Piecewise>(
    search: &mut Search<'_, C>,
    target: C::Value,
    spans: &[usize],
    boxes: &[[C::Value; 2]],
) {
    if let [span] = *spans {
        return search.visit(Part {
            span,
            from: -0.5,
            to: 0.5,
        });
    }
    let (first, rest) = spans.split_at(spans.len() / 2);
    let (first_boxes, rest_boxes) = boxes[1..].split_at(2 * first.len() - 1);
    let mut near = (distance(target, &first_boxes[0]), first, first_boxes);
    let mut far = (distance(target, &rest_boxes[0]), rest, rest_boxes);
    if far.0 < near.0 {
        core::mem::swap(&mut near, &mut far);
    }
    for (distance, spans, boxes) in [near, far] {
        if !search.rules_out(distance) {
            descend(search, target, spans, boxes);
        }
    }
}

/// How far a box is from `target`, less the rounding of its sides.
#[inline]
fn distance<P: Point>(target: P, &[least, greatest]: &[P; 2]) -> f64 {
    let gap = P::from_fn(|axis| {
        let [x, low, high] = [target, least, greatest].map(|point| point.coordinate(axis));
        ((low - x).max(x - high) - 1e-12 * (high - low)).max(0.0)
    });
    if gap == P::zero() { 0.0 } else { norm(gap) }
}
