//! The distance from the origin to the convex hull of a few points, by Wolfe's method (*Finding the
//! nearest point in a polytope*, 1976).

use super::norm;
use crate::spline::basis::degree::{DegreeMarker, Row};
use crate::spline::point::{Arithmetic, Point};

/// Each round brings the point strictly nearer on another set of corners, so the method ends, in
/// practice after about as many rounds as corners. Cut short, it still gives a true bound.
const MAX_ROUNDS: usize = 1000;

/// A lower bound that is the distance itself to within rounding. `greatest` is the largest norm.
pub(super) fn distance_from_origin<K: DegreeMarker, P: Point>(
    points: K::Row<P>,
    greatest: f64,
) -> f64 {
    if greatest == 0.0 {
        return 0.0;
    }
    let mut face = Face::<K, P> {
        points: Row::generate(|i| points[i].over(greatest)),
        count: 1,
        nearest: points[0].over(greatest),
        weights: Row::generate(|i| if i == 0 { 1.0 } else { 0.0 }),
    };
    let (mut bound, mut previous) = (0.0_f64, f64::INFINITY);
    for _ in 0..MAX_ROUNDS {
        let nearest = face.nearest;
        let distance = norm(nearest);
        if !(distance > f64::EPSILON && distance < previous) {
            break;
        }
        previous = distance;
        // The hull lies beyond the plane through its lowest corner along this direction.
        let heights = face
            .points
            .as_ref()
            .iter()
            .map(|p| p.inner(nearest) / distance);
        let lowest = heights.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        let Some((corner, height)) = lowest else {
            break;
        };
        bound = bound.max(height);
        if corner < face.count
            || distance - height <= 2.0 * f64::EPSILON
            || face.add(corner).is_none()
        {
            break;
        }
    }
    bound * greatest
}

/// The point `nearest` of the hull, as a weighted mean of the first `count` of `points`.
struct Face<K: DegreeMarker, P: Point> {
    points: K::Row<P>,
    count: usize,
    nearest: P,
    weights: K::Row<f64>,
}

impl<K: DegreeMarker, P: Point> Face<K, P> {
    /// Takes in one more corner and moves toward the nearest point of the corners' plane, dropping
    /// each corner whose weight reaches 0 on the way. `None` if the corners are not independent.
    fn add(&mut self, corner: usize) -> Option<()> {
        self.points.as_mut().swap(self.count, corner);
        self.weights[self.count] = 0.0;
        self.count += 1;
        loop {
            let (nearest, goal) = self.nearest_in_plane()?;
            let leaving = (0..self.count).filter(|&i| goal[i] < 0.0);
            let steps = leaving.map(|i| (i, self.weights[i] / (self.weights[i] - goal[i])));
            let Some((dropped, step)) = steps.min_by(|a, b| a.1.total_cmp(&b.1)) else {
                (self.nearest, self.weights) = (nearest, goal);
                return Some(());
            };
            self.weights = Row::generate(|i| self.weights[i].lerp(goal[i], step).max(0.0));
            // A single corner has the weight 1, so this ends.
            self.count -= 1;
            self.points.as_mut().swap(dropped, self.count);
            self.weights.as_mut().swap(dropped, self.count);
        }
    }

    /// The point of the corners' plane that is nearest the origin, and its weights, which sum to 1.
    ///
    /// Gram–Schmidt makes the edges from the first corner orthonormal, and keeps beside each the
    /// weights that give it. It goes over the axes twice, so that what is left is square to them
    /// however short it is.
    fn nearest_in_plane(&self) -> Option<(P, K::Row<f64>)> {
        let only = |corner| K::Weights::from_fn(|i| if i == corner { 1.0 } else { 0.0 });
        let reject = |(point, weights): (P, K::Weights), &(axis, along): &(P, K::Weights)| {
            let share = point.inner(axis);
            (
                point.minus(axis.times(share)),
                weights.minus(along.times(share)),
            )
        };
        let rest_of = |whole, axes: &[_]| axes.iter().chain(axes).fold(whole, reject);
        let origin = (self.points[0], only(0));
        let mut axes: K::Row<_> = Row::filled(origin);
        for i in 1..self.count {
            let edge = (self.points[i].minus(origin.0), only(i).minus(origin.1));
            let (rest, weights) = rest_of(edge, &axes.as_ref()[1..i]);
            let size = Some(norm(rest)).filter(|&size| size > 4.0 * f64::EPSILON * norm(edge.0))?;
            axes[i] = (rest.over(size), weights.over(size));
        }
        let (nearest, weights) = rest_of(origin, &axes.as_ref()[1..self.count]);
        Some((nearest, Row::generate(|i| weights[i])))
    }
}
