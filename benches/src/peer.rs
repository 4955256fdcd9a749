//! The peer that more than one benchmark races.

use enterpolation::Signal;
use glam::DVec3;

/// enterpolation's clamped spline from 0 to `end`, at its best: with equidistant knots, and a
/// workspace of constant size. `SIZE` is the degree plus 1.
pub fn enterpolation<const SIZE: usize>(
    points: &[[f64; 3]],
    end: f64,
) -> impl Fn(f64) -> [f64; 3] + Clone + use<SIZE> {
    let spline = enterpolation::bspline::BSpline::builder()
        .clamped()
        .elements(points.iter().copied().map(DVec3::from).collect::<Vec<_>>())
        .equidistant::<f64>()
        .degree(SIZE - 1)
        .domain(0.0, end)
        .constant::<SIZE>()
        .build()
        .expect("a valid spline");
    move |t| spline.eval(t).into()
}
