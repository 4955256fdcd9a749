//! The trigonometry of the hot paths.

use core::f64::consts::PI;

use crate::math::{self, atan};

/// [`cos_sinc`] holds for squared angles up to this. The first term left out is then
/// 1.5²²/22! < 7e-18. The limit stays clear of π/2, so the sign of a cosine near zero always comes
/// from the maths library.
pub(super) const SERIES_LIMIT_SQUARED: f64 = 2.25;

/// The coefficients of x²ⁿ in `cos x` and in `sin x / x`: (−1)ⁿ/(2n)! and (−1)ⁿ/(2n + 1)!.
const SERIES: [[f64; 2]; 11] = {
    let mut terms = [[1.0; 2]; 11];
    let mut signed_factorial = 1.0;
    let mut n = 1;
    while n < terms.len() {
        signed_factorial *= -((2 * n) as f64);
        terms[n][0] = 1.0 / signed_factorial;
        signed_factorial *= (2 * n + 1) as f64;
        terms[n][1] = 1.0 / signed_factorial;
        n += 1;
    }
    terms
};

/// `[cos x, sin x / x]` from `x²`, which must not exceed [`SERIES_LIMIT_SQUARED`].
#[inline]
pub(super) fn cos_sinc(x2: f64) -> [f64; 2] {
    let x4 = x2 * x2;
    let x8 = x4 * x4;
    core::array::from_fn(|lane| {
        // The small terms go by Estrin's scheme, for speed; the large by Horner's, for accuracy.
        let pair = |n: usize| SERIES[n][lane] + x2 * SERIES[n + 1][lane];
        let tail = (pair(3) + x4 * pair(5)) + x8 * (pair(7) + x4 * pair(9));
        1.0 + x2 * (SERIES[1][lane] + x2 * (SERIES[2][lane] + x2 * tail))
    })
}

/// `(sin x, cos x)`.
#[inline]
pub(super) fn sin_cos(x: f64) -> (f64, f64) {
    if x * x <= SERIES_LIMIT_SQUARED {
        let [cos, sinc] = cos_sinc(x * x);
        (x * sinc, cos)
    } else {
        math::sin_cos(x)
    }
}

/// The angle of the point `(x, y)`, which must not be the origin, in [−π, π]. It is within two ulps
/// of `atan2` and quicker. The negative x axis gives +π, and no result is −0.
#[inline]
pub(super) fn argument(x: f64, y: f64) -> f64 {
    let half_turns = f64::from(u8::from(x.is_sign_negative()));
    atan(y / x) + (half_turns * PI).copysign(y + 0.0) + 0.0
}
