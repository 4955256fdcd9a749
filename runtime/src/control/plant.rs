//! Motion under full effort: `dv/dt = ±A − λv`, exact from `λ = 0` up.

use crate::math::{exp, ln_1p};

/// Where a mechanism is and how fast it moves. The default is at rest at 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub struct State {
    /// In any unit, such as metres or radians.
    pub position: f64,
    /// In that unit per second.
    pub velocity: f64,
}

/// The mechanism that a profile plans for. An *arc* is its motion under a constant `push` of ±1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Plant {
    /// The input that a push of 1 stands for.
    pub max_input: f64,
    /// `A`, the acceleration from rest.
    pub acceleration: f64,
    /// `λ`, the inverse of the time constant.
    pub drag: f64,
    /// `V = A/λ`, which an arc approaches. Infinite without drag.
    pub top_speed: f64,
}

impl Plant {
    pub fn without_drag(max_input: f64, acceleration: f64) -> Self {
        Self {
            max_input,
            acceleration,
            drag: 0.0,
            top_speed: f64::INFINITY,
        }
    }

    /// The state `t` seconds along the arc through `from`; `t` may be negative.
    #[inline]
    pub fn advance(&self, from: State, push: f64, t: f64) -> State {
        let z = self.drag * t;
        let (distance, velocity) = if z.abs() < SERIES_LIMIT {
            let (first, second) = lag(z);
            let gained = push * self.acceleration * t;
            (
                t * (from.velocity * first + gained * second),
                from.velocity + (gained - z * from.velocity) * first,
            )
        } else {
            let limit = push * self.top_speed;
            let (excess, decay) = (from.velocity - limit, exp(-z));
            (
                limit * t + excess * (1.0 - decay) / self.drag,
                limit + excess * decay,
            )
        };
        State {
            position: from.position + distance,
            velocity,
        }
    }

    /// `1 − velocity/V`: the share of `A` that a push of 1 still gives at `velocity`.
    #[inline]
    pub fn headroom(&self, velocity: f64) -> f64 {
        if self.top_speed.is_finite() {
            // Subtracting first is exact near the top speed.
            (self.top_speed - velocity) / self.top_speed
        } else {
            1.0
        }
    }

    /// The seconds in which a push of 1 raises the velocity by `gain`, to end at `to < V`:
    /// `ln(1 + gain/(V − to)) / λ`.
    #[inline]
    pub fn time_to_gain(&self, gain: f64, to: f64) -> f64 {
        let z = gain / (self.top_speed - to);
        // ln(1 + z) = z(1 − z/2 + …), which rounds to z.
        if z < f64::EPSILON {
            gain / self.acceleration / self.headroom(to)
        } else {
            ln_1p(z) / self.drag
        }
    }

    /// The one arc that leads from the velocity `from` to the velocity `to`, with `|to| < V`.
    #[inline]
    pub fn ramp(&self, from: f64, to: f64) -> Ramp {
        let push = if to >= from { 1.0 } else { -1.0 };
        let time = self.time_to_gain((to - from).abs(), push * to);
        let origin = State {
            position: 0.0,
            velocity: from,
        };
        Ramp {
            push,
            time,
            distance: self.advance(origin, push, time).position,
        }
    }
}

/// An arc between two velocities.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ramp {
    pub push: f64,
    pub time: f64,
    pub distance: f64,
}

/// From here on `z − 1 + e^(−z)` loses at most three bits to cancellation. Below it, the first term
/// that [`lag`] drops is under `0.5¹⁴/16! = 3e-18`.
pub(super) const SERIES_LIMIT: f64 = 0.5;

/// `(1 − e^(−z))/z` and `(z − 1 + e^(−z))/z²` for `|z| <` [`SERIES_LIMIT`]: 1 and ½ at `z = 0`.
#[inline]
pub(super) fn lag(z: f64) -> (f64, f64) {
    // 1/2!, 1/3!, …
    const SERIES: [f64; 14] = {
        let mut terms = [0.5; 14];
        let mut n = 1;
        while n < terms.len() {
            terms[n] = terms[n - 1] / (n + 2) as f64;
            n += 1;
        }
        terms
    };
    if z == 0.0 {
        return (1.0, 0.5);
    }
    // Pairing the terms halves the chain of dependent operations.
    let pairs = SERIES.chunks_exact(2).rev();
    let second = pairs.fold(0.0, |sum, pair| sum * (z * z) + (pair[0] - z * pair[1]));
    (1.0 - z * second, second)
}
