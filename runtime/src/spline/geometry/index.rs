//! A tree of boxes around a curve's spans, for many closest points.

use alloc::vec::Vec;

use super::closest::{ClosestPoint, Search};
use super::extremes::{nothing, widen};
use super::shape::{Axes, Shape};
use super::span::Part;
use crate::math::magnitude::norm;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::knots::Timeline;

#[derive(Clone, Debug)]
pub(in crate::spline) struct Tree<P> {
    /// The spans that are not empty, in the order of the tree's leaves.
    spans: Vec<usize>,
    /// The box around some n spans, then the boxes of the first n/2, then those of the rest: 2n − 1
    /// in all.
    boxes: Vec<[P; 2]>,
}

/// The tree of the tightest boxes around a curve's spans.
pub(in crate::spline) fn tree_of<C: Piecewise>(curve: &C) -> Tree<C::Value> {
    Tree::new(curve.timeline(), |span| {
        let mut extent = nothing();
        widen(&mut extent, curve, span, 0);
        extent
    })
}

impl<P> Tree<P> {
    /// `extent` gives the least and the greatest corner of a box that holds a span.
    pub(in crate::spline) fn new(timeline: impl Timeline, extent: impl Fn(usize) -> [P; 2]) -> Self
    where
        P: Axes,
    {
        let leaves = timeline.filled_spans().map(|span| (span, extent(span)));
        let mut leaves = Vec::from_iter(leaves);
        let mut boxes = Vec::with_capacity(2 * leaves.len() - 1);
        divide(&mut leaves, &mut boxes);
        let spans = leaves.iter().map(|&(span, _)| span).collect();
        Self { spans, boxes }
    }
}

/// The closest point of the `curve` that the `tree` was made for.
pub(in crate::spline) fn closest_in_tree<C: Shape>(
    curve: &C,
    tree: &Tree<C::Position>,
    target: C::Position,
) -> ClosestPoint<C::Position> {
    let mut search = Search::new(curve, target, curve.span_times().domain());
    if search.target.axes().all(f64::is_finite) {
        descend(&mut search, &tree.spans, &tree.boxes);
    }
    search.best
}

/// Halves the spans by their place along the longest side of their box. Halving them by time would
/// leave the laps of a track in boxes that all overlap.
fn divide<P: Axes>(leaves: &mut [(usize, [P; 2])], boxes: &mut Vec<[P; 2]>) {
    let mut whole = leaves[0].1.clone();
    for (_, [low, high]) in &leaves[1..] {
        whole = [
            low.like(|axis| low.along(axis).min(whole[0].along(axis))),
            high.like(|axis| high.along(axis).max(whole[1].along(axis))),
        ];
    }
    let sides = whole[1].axes().zip(whole[0].axes()).map(|(a, b)| a - b);
    let longest = sides.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
    boxes.push(whole);
    if leaves.len() == 1 {
        return;
    }
    let half = leaves.len() / 2;
    if let Some((axis, _)) = longest {
        let place = |[low, high]: &[P; 2]| low.along(axis) + high.along(axis);
        leaves.select_nth_unstable_by(half, |a, b| place(&a.1).total_cmp(&place(&b.1)));
    }
    let (first, rest) = leaves.split_at_mut(half);
    divide(first, boxes);
    divide(rest, boxes);
}

/// Searches the nearer half first, since what it finds usually rules the other out.
fn descend<C: Shape>(search: &mut Search<'_, C>, spans: &[usize], boxes: &[[C::Position; 2]]) {
    if let [span] = *spans {
        return search.visit(Part {
            span,
            from: -0.5,
            to: 0.5,
        });
    }
    let (first, rest) = spans.split_at(spans.len() / 2);
    let (first_boxes, rest_boxes) = boxes[1..].split_at(2 * first.len() - 1);
    let mut near = (
        distance(&search.target, &first_boxes[0]),
        first,
        first_boxes,
    );
    let mut far = (distance(&search.target, &rest_boxes[0]), rest, rest_boxes);
    if far.0 < near.0 {
        core::mem::swap(&mut near, &mut far);
    }
    for (distance, spans, boxes) in [near, far] {
        if !search.rules_out(distance) {
            descend(search, spans, boxes);
        }
    }
}

/// How far a box is from `target`, less the rounding of its sides.
#[inline]
fn distance<P: Axes>(target: &P, [least, greatest]: &[P; 2]) -> f64 {
    let axes = target.axes().zip(least.axes().zip(greatest.axes()));
    let gaps =
        axes.map(|(x, (low, high))| ((low - x).max(x - high) - 1e-12 * (high - low)).max(0.0));
    if gaps.clone().all(|gap| gap == 0.0) {
        0.0
    } else {
        norm(gaps)
    }
}
