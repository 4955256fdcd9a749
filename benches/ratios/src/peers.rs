//! The other crates, each used at its best.

use std::hint::black_box;

use knotsmith::{BSpline, DegreeMarker};
use uniform_cubic_splines::basis::Bspline;

use crate::common::{peer, random_points};
use crate::workloads::{Fill, POINTS, each, times};

/// enterpolation's positions at random, sorted and even times, and then its position, velocity and
/// acceleration at random ones. The sizes are those of a span of each of those three splines.
pub fn enterpolation<K: DegreeMarker, const S0: usize, const S1: usize, const S2: usize>(
    degree: K,
) -> [Fill; 4] {
    let spline = BSpline::clamped(degree, random_points(POINTS), 0.0, 1.0).expect("a valid spline");
    let end = spline.domain().1;
    let velocity = spline.derivative().expect("finite points");
    let acceleration = velocity.derivative().expect("finite points");
    let p = peer::enterpolation::<S0>(spline.points(), end);
    let v = peer::enterpolation::<S1>(velocity.points(), end);
    let a = peer::enterpolation::<S2>(acceleration.points(), end);
    let times = times(end);
    let [random, sorted, grid] = times.each_ref().map(|times| {
        let p = p.clone();
        each(times, move |t| [p(t)])
    });
    [
        random,
        sorted,
        grid,
        each(&times[0], move |t| [p(t), v(t), a(t)]),
    ]
}

/// The scalar open cubic of uniform-cubic-splines, with times scaled to its range beforehand.
pub fn uniform_cubic_splines() -> Fill {
    let (points, end) = (
        black_box(random_points::<1>(POINTS).concat()),
        (POINTS - 3) as f64,
    );
    let fractions = times(end)[0].iter().map(|t| t / end).collect();
    each(&fractions, move |x| {
        [[uniform_cubic_splines::spline::<Bspline, _, _>(x, &points).expect("enough points")]]
    })
}
