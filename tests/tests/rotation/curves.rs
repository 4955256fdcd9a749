//! What the tests of the rotation splines share.

use knotsmith::rotation::{OrientationSpline, OrientationState, Rotation, Vector3};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::support::*;

pub fn exp(x: f64, y: f64, z: f64) -> Rotation {
    Rotation::from_rotation_vector(v(x, y, z))
}

pub fn negated(rotation: Rotation) -> Rotation {
    Rotation::from_quaternion(-rotation.to_quaternion()).unwrap()
}

/// A seeded source of keyframes.
pub struct Draw(StdRng);

impl Draw {
    pub fn new(seed: u64) -> Self {
        Self(StdRng::seed_from_u64(seed))
    }

    pub fn vector(&mut self, size: f64) -> Vector3 {
        [(); 3].map(|()| self.0.random_range(-size..size)).into()
    }

    pub fn rotations(&mut self, count: usize) -> Vec<Rotation> {
        let rotation = |_| Rotation::from_uniform(self.0.random()).unwrap();
        (0..count).map(rotation).collect()
    }

    /// Times from 0, with gaps that are uniform in their logarithm.
    pub fn times(&mut self, count: usize, least: f64, most: f64) -> Vec<f64> {
        let mut gap = || self.0.random_range(least.ln()..most.ln()).exp();
        std::iter::successors(Some(0.0), |t| Some(t + gap()))
            .take(count)
            .collect()
    }
}

/// The derivative at 0 by a five-point stencil. For values of size 1 that change over about a
/// second, truncation and rounding both stay under 1e-8.
pub fn slope(value: impl Fn(f64) -> Vector3) -> Vector3 {
    const STEP: f64 = 1e-4;
    let central = |h: f64| value(h) - value(-h);
    (central(STEP) * 8.0 - central(2.0 * STEP)) / (12.0 * STEP)
}

/// Checks rates against differences of orientations, and accelerations against those of rates, in
/// both frames. No knot may lie within 2e-4 of `t`.
#[track_caller]
pub fn assert_derivatives(state: impl Fn(f64) -> OrientationState, t: f64) {
    let (now, at) = (state(t), |dt| state(t + dt));
    let back = now.orientation.inverse();
    let pairs = [
        (
            now.rate,
            slope(|dt| (back * at(dt).orientation).to_rotation_vector()),
        ),
        (
            now.world_rate(),
            slope(|dt| (at(dt).orientation * back).to_rotation_vector()),
        ),
        (now.acceleration, slope(|dt| at(dt).rate)),
        (now.world_acceleration(), slope(|dt| at(dt).world_rate())),
    ];
    for (found, expected) in pairs {
        assert_vector(found, expected, 1e-8 * (1.0 + expected.norm()));
    }
}

pub fn about_z<const N: usize>(angles: [f64; N]) -> [Rotation; N] {
    angles.map(|angle| exp(0.0, 0.0, angle))
}

#[track_caller]
pub fn with_rates(
    times: &[f64],
    keys: &[Rotation],
    [start, end]: [Vector3; 2],
) -> OrientationSpline {
    let builder = OrientationSpline::builder(times, keys);
    builder.start_rate(start).end_rate(end).build().unwrap()
}
