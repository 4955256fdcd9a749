//! Bounds on a spline's distance from the origin, from convex hulls.

use super::hull::distance_from_origin;
use super::norm;
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::kernel::controlled::Controlled;
use crate::spline::knots::Timeline;

/// Which points' convex hull bounds a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hull {
    /// Its k + 1 control points: the cheapest.
    ControlPoints,
    /// Its Bézier points, which lie inside the hull of its control points and so bound it tighter.
    Bezier,
}

/// Two distances from the origin between which a curve stays.
///
/// Both are moved outward by 16 ulps of the furthest control point, or 256 above degree 7, so that
/// rounded samples keep them too.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds {
    /// The distance of the hull's nearest point; 0 if the hull holds the origin.
    pub least: f64,
    /// The distance of the hull's furthest point.
    pub greatest: f64,
}

pub(in crate::spline) fn span_bounds<C: Controlled>(spline: &C, span: usize, hull: Hull) -> Bounds {
    let furthest = |points: &[C::Value]| points.iter().map(|&p| norm(p)).fold(0.0, f64::max);
    let window = spline.window(span);
    let points = match hull {
        Hull::ControlPoints => window,
        Hull::Bezier => spline.bezier_points(span),
    };
    let greatest = furthest(points.as_ref());
    let least = distance_from_origin::<C::Marker, C::Value>(points, greatest);
    // Samples round at the size of the control points, however small the Bézier points are.
    let ulps = if C::Marker::DEGREE <= 7 { 16.0 } else { 256.0 };
    let slack = ulps * f64::EPSILON * furthest(window.as_ref());
    Bounds {
        least: (least - slack).max(0.0),
        greatest: greatest + slack,
    }
}

pub(in crate::spline) fn bounds(spline: &impl Controlled, hull: Hull) -> Bounds {
    let nothing = Bounds {
        least: f64::INFINITY,
        greatest: 0.0,
    };
    spline.timeline().filled_spans().fold(nothing, |all, span| {
        let one = span_bounds(spline, span, hull);
        Bounds {
            least: all.least.min(one.least),
            greatest: all.greatest.max(one.greatest),
        }
    })
}
