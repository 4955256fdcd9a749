//! From the derivatives of a rotation vector to those of its rotation.

use crate::math::{sin_cos, sqrt};
use crate::rotation::Vector3;

/// Up to this θ², a little over π², the factors come from series, since their closed forms cancel
/// at small angles. The first term left out is under 1e-20 of the sum.
const SERIES_LIMIT_SQUARED: f64 = 10.0;

/// The coefficients of θ²ⁿ in c₄ and c₅, where cₘ = Σ (−θ²)ⁿ/(2n + m)!.
const SERIES: [[f64; 2]; 14] = {
    let mut terms = [[0.0; 2]; 14];
    let mut signed_factorial = 24.0;
    let mut n = 0;
    while n < terms.len() {
        terms[n][0] = 1.0 / signed_factorial;
        signed_factorial *= (2 * n + 5) as f64;
        terms[n][1] = 1.0 / signed_factorial;
        signed_factorial *= -((2 * n + 6) as f64);
        n += 1;
    }
    terms
};

/// The factors of the exponential map's right Jacobian `B = I − f [p]× + g [p]×²`, at a rotation
/// vector p of length θ.
#[derive(Clone, Copy, Debug)]
pub(super) struct Jacobian {
    p: Vector3,
    /// (1 − cos θ)/θ².
    pub(super) f: f64,
    /// (θ − sin θ)/θ³.
    pub(super) g: f64,
    /// f′(θ)/θ.
    pub(super) f1: f64,
    /// g′(θ)/θ.
    g1: f64,
}

impl Jacobian {
    #[inline(always)]
    pub(super) fn at(p: Vector3) -> Self {
        let squared = p.dot(p);
        if squared > SERIES_LIMIT_SQUARED {
            return Self::in_closed_form(p, squared);
        }
        let [c4, c5] = core::array::from_fn(|lane| {
            let pair = |n: usize| SERIES[2 * n][lane] + squared * SERIES[2 * n + 1][lane];
            (0..6).rfold(pair(6), |sum, n| pair(n) + (squared * squared) * sum)
        });
        let (f, g) = (0.5 - squared * c4, 1.0 / 6.0 - squared * c5);
        let (f1, g1) = (2.0 * c4 - g, 3.0 * c5 - c4);
        Self { p, f, g, f1, g1 }
    }

    #[cold]
    fn in_closed_form(p: Vector3, squared: f64) -> Self {
        let angle = sqrt(squared);
        let (sin, cos) = sin_cos(angle);
        let sinc = sin / angle;
        let (f, g) = ((1.0 - cos) / squared, (1.0 - sinc) / squared);
        let (f1, g1) = ((sinc - 2.0 * f) / squared, (f - 3.0 * g) / squared);
        Self { p, f, g, f1, g1 }
    }

    /// The body rate `ω = B ṗ`.
    #[inline(always)]
    pub(super) fn rate(&self, slope: Vector3) -> Vector3 {
        let c = self.p.cross(slope);
        slope - c * self.f + self.p.cross(c) * self.g
    }

    /// The body acceleration `α = B p̈ + (p·ṗ)(g₁ p × c − f₁ c) + g ṗ × c`, where `c = p × ṗ`.
    #[inline(always)]
    pub(super) fn acceleration(&self, slope: Vector3, bend: Vector3) -> Vector3 {
        let c = self.p.cross(slope);
        let by_angle = self.p.cross(c) * self.g1 - c * self.f1;
        self.rate(bend) + by_angle * self.p.dot(slope) + slope.cross(c) * self.g
    }

    /// `ṗ = B⁻¹ ω = ω + ½ p × ω − (f₁/2f) p × (p × ω)`, for θ below 2π.
    #[inline]
    pub(super) fn slope(&self, rate: Vector3) -> Vector3 {
        let c = self.p.cross(rate);
        rate + (c - self.p.cross(c) * (self.f1 / self.f)) * 0.5
    }
}

/// The columns of the identity.
pub(super) const AXES: [Vector3; 3] = [Vector3::X, Vector3::Y, Vector3::Z];

/// The columns of the derivatives of `step = log(a⁻¹b)` as a moves to `a·exp(δ)`, and as b moves to
/// `b·exp(δ)`. They are `−B⁻ᵀ` and `B⁻¹`, and `B⁻ᵀv = B⁻¹v − step × v`.
#[inline]
pub(crate) fn step_slopes(step: Vector3) -> [[Vector3; 3]; 2] {
    let jacobian = Jacobian::at(step);
    let by_end = AXES.map(|axis| jacobian.slope(axis));
    [[0, 1, 2].map(|i| step.cross(AXES[i]) - by_end[i]), by_end]
}
