//! Curves of every kind, drawn as users have them, for the laws of geometry and queries.

use knotsmith::spline::{Curve, Kind};
use knotsmith::{BSpline, DegreeMarker, NonUniformBSpline};
use knotsmith_tests::inputs::{EPOCH, MAP, exact_beside, times, walk};
use proptest::prelude::*;

use crate::support::*;

pub type P = [f64; 3];
pub type Nu<K> = NonUniformBSpline<K, Vec<P>, Vec<f64>>;

/// What a curve of any degree up to 15 can be made from. Its times can be moved to the epoch
/// exactly, and its points onto the map.
#[derive(Clone, Debug)]
pub struct Drawn {
    /// Some of them repeat.
    pub knots: Vec<f64>,
    pub points: Vec<P>,
    pub kind: Kind,
}

pub fn drawn() -> impl Strategy<Value = Drawn> {
    let parts = times().prop_flat_map(|times| {
        let repeats = prop_oneof![12 => Just(1), 2 => 2..5_usize, 1 => Just(16)];
        let times = times[..times.len().min(24)].to_vec();
        let count = times.len();
        (
            Just(times),
            prop::collection::vec(repeats, count),
            walk(61),
            prop::sample::select(&KINDS[..]),
        )
    });
    parts.prop_map(|(times, repeats, points, kind)| Drawn {
        knots: (times.into_iter().zip(repeats))
            .flat_map(|(t, count)| vec![exact_beside(EPOCH, t); count])
            .collect(),
        points: points
            .iter()
            .map(|p| [0, 1, 2].map(|i| exact_beside(MAP[1], p[i])))
            .collect(),
        kind,
    })
}

impl Drawn {
    fn some_points(&self, count: usize) -> Vec<P> {
        self.points.iter().copied().cycle().take(count).collect()
    }

    pub fn uneven<K: DegreeMarker>(&self, degree: K) -> Nu<K> {
        let (k, last) = (K::DEGREE, self.knots[self.knots.len() - 1]);
        let step = if self.kind == Kind::Clamped {
            0.0
        } else {
            0.25
        };
        let before = (1..=k).rev().map(|i| i as f64 * -step);
        let after = (1..=k).map(|i| last + i as f64 * step);
        let knots: Vec<_> = before
            .chain(self.knots.iter().copied())
            .chain(after)
            .collect();
        NonUniformBSpline::new(degree, self.some_points(knots.len() - k - 1), knots).unwrap()
    }

    pub fn even<K: DegreeMarker>(&self, degree: K) -> BSpline<K, Vec<P>> {
        let extra = if self.kind == Kind::Periodic {
            0
        } else {
            K::DEGREE
        };
        let points = self.some_points(self.knots.len().min(20) + extra);
        uniform(self.kind, degree, &points, (-3.7, 0.1))
    }
}

/// The curve with its points mapped, on the clock `origin + rate·t`. The rate may be negative.
pub fn changed<K: DegreeMarker>(
    curve: &Nu<K>,
    (origin, rate): (f64, f64),
    map: impl Fn(P) -> P,
) -> Nu<K> {
    let mut points: Vec<_> = curve.points().iter().map(|&p| map(p)).collect();
    let mut knots: Vec<_> = curve.knots().iter().map(|t| origin + rate * t).collect();
    if rate < 0.0 {
        points.reverse();
        knots.reverse();
    }
    NonUniformBSpline::new(K::default(), points, knots).unwrap()
}

pub fn on_map(p: P) -> P {
    [0, 1, 2].map(|i| p[i] + exact_beside(MAP[1], MAP[i]))
}

/// A turn, and a scaling by 3.
pub fn turned([x, y, z]: P) -> P {
    [
        x + 2.0 * y + 2.0 * z,
        2.0 * x + y - 2.0 * z,
        -2.0 * x + 2.0 * y - z,
    ]
}

pub fn minus(a: P, b: P) -> P {
    [0, 1, 2].map(|i| a[i] - b[i])
}

/// The time that is this `share` of the way through the domain.
pub fn time_at(curve: &impl Curve, share: f64) -> f64 {
    let (start, end) = curve.domain();
    (start + share * (end - start)).min(end)
}

/// The different knots within a `domain`.
pub fn breaks(knots: impl IntoIterator<Item = f64>, (start, end): (f64, f64)) -> Vec<f64> {
    let mut breaks: Vec<_> = knots
        .into_iter()
        .filter(|t| (start..=end).contains(t))
        .collect();
    breaks.dedup();
    breaks
}

/// `count` times in each span, the time just before each knot, and the end.
pub fn samples(breaks: &[f64], count: usize) -> Vec<f64> {
    let within = |pair: &[f64]| {
        let (left, right) = (pair[0], pair[1]);
        let even = (0..count).map(move |i| left + (right - left) * i as f64 / count as f64);
        even.chain([right.next_down()])
    };
    breaks
        .windows(2)
        .flat_map(within)
        .chain(breaks.last().copied())
        .collect()
}
