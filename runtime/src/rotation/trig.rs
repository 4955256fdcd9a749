//! The trigonometry of the hot paths.

use core::f64::consts::{FRAC_PI_2, FRAC_PI_8, PI, SQRT_2};

use crate::math::magnitude::{SAFE_SQUARES, direction};
use crate::math::{self, sqrt};

/// [`cos_sinc`] holds for squared angles up to this, where the cosine is still above ¼. Both sine and
/// cosine are then right to 2 ulps. Further on, rounding the square alone would cost nearly that.
pub(super) const SERIES_LIMIT_SQUARED: f64 = 1.7;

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
    let mut sums = [0.0; 2];
    sum_series(x2, &mut sums);
    sums
}

/// Out of line and storing side by side, the two series compile to the two lanes of one vector.
/// Inlined they do not, and take longer.
#[inline(never)]
fn sum_series(x2: f64, sums: &mut [f64; 2]) {
    *sums = core::array::from_fn(|which| series(x2, which));
}

/// One of the two numbers of [`cos_sinc`], by Estrin's scheme. The two largest terms are summed
/// apart, and what that sum loses to rounding joins the others.
#[inline(always)]
pub(super) fn series(x2: f64, which: usize) -> f64 {
    let x4 = x2 * x2;
    let x8 = x4 * x4;
    let pair = |n: usize| SERIES[n][which] + x2 * SERIES[n + 1][which];
    let tail = (pair(3) + x4 * pair(5)) + x8 * (pair(7) + x4 * pair(9));
    let second = x2 * SERIES[1][which];
    let head = 1.0 + second;
    let lost = (1.0 - head) + second;
    head + ((lost + x4 * SERIES[2][which]) + (x2 * x4) * tail)
}

/// `(sin x, cos x)`.
#[inline]
pub(super) fn sin_cos(x: f64) -> (f64, f64) {
    /// What `FRAC_PI_2` lost to rounding.
    const REST_OF_FRAC_PI_2: f64 = 6.123233995736766e-17;

    if x * x <= SERIES_LIMIT_SQUARED {
        let [cos, sinc] = cos_sinc(x * x);
        (x * sinc, cos)
    } else if x.abs() <= 1.8 {
        // Half angles often come this far, and are the complements of small ones.
        let complement = (FRAC_PI_2 - x.abs()) + REST_OF_FRAC_PI_2;
        let [cos, sinc] = cos_sinc(complement * complement);
        (cos.copysign(x), complement * sinc)
    } else {
        math::sin_cos(x)
    }
}

/// The coefficients of r²ⁿ⁺³ in `atan r − r`. For |r| ≤ 0.2 the first term left out is under
/// 2e-17 r.
const ARCTANGENT: [f64; 10] = {
    let mut terms = [0.0; 10];
    let mut n = 0;
    while n < terms.len() {
        terms[n] = if n % 2 == 0 { -1.0 } else { 1.0 } / (2 * n + 3) as f64;
        n += 1;
    }
    terms
};

/// The angle of the point `(x, y)` of the first quadrant, which must not be the origin, within
/// three ulps. Unlike the library's arctangent it has no branch to mispredict.
#[inline]
pub(super) fn acute_argument(x: f64, y: f64) -> f64 {
    argument_by_rays(x, y, y * y)
}

/// The [`acute_argument`] of `(x, |v|)`, and the unit vector along `v`, or zero, as a vector and a
/// factor. `squares` is `v · v`, which may have underflowed.
#[inline(always)]
pub(super) fn polar<const N: usize>(x: f64, v: [f64; N], squares: f64) -> (f64, [f64; N], f64) {
    if squares > SAFE_SQUARES.start {
        let y = sqrt(squares);
        (argument_by_rays(x, y, squares), v, 1.0 / y)
    } else {
        // The angle is its own tangent.
        let (unit, y) = direction(v).unwrap_or((v, 0.0));
        (y / x, unit, 1.0)
    }
}

/// Measures from the nearest multiple of π/8, by series. That ray is chosen by squares, so that it
/// does not wait for a root in `y`.
#[inline]
fn argument_by_rays(x: f64, y: f64, y_squared: f64) -> f64 {
    /// A point on each ray, and its angle.
    const RAYS: [([f64; 2], f64); 5] = [
        ([1.0, 0.0], 0.0),
        ([1.0, TAN_PI_8], FRAC_PI_8),
        ([1.0, 1.0], 2.0 * FRAC_PI_8),
        ([TAN_PI_8, 1.0], 3.0 * FRAC_PI_8),
        ([0.0, 1.0], 4.0 * FRAC_PI_8),
    ];
    /// The second term puts back what `SQRT_2` lost to rounding.
    const TAN_PI_8: f64 = (SQRT_2 - 1.0) - 9.667e-17;
    /// Slopes about halfway between the rays.
    const BORDERS: [f64; 4] = [0.199, 0.668, 1.497, 5.025];

    let k = BORDERS
        .iter()
        .map(|slope| usize::from(y_squared > slope * slope * (x * x)))
        .sum::<usize>();
    let ([ray_x, ray_y], ray_angle) = RAYS[k];
    let r = (y * ray_x - x * ray_y) / (x * ray_x + y * ray_y);
    let r2 = r * r;
    let r4 = r2 * r2;
    let r8 = r4 * r4;
    let pair = |n: usize| ARCTANGENT[n] + r2 * ARCTANGENT[n + 1];
    let series = (pair(0) + r4 * pair(2)) + r8 * ((pair(4) + r4 * pair(6)) + r8 * pair(8));
    (ray_angle + r) + r * r2 * series
}

/// The angle of the point `(x, y)`, which must not be the origin, in [−π, π]. The negative x axis
/// gives +π, and no result is −0.
#[inline]
pub(super) fn argument(x: f64, y: f64) -> f64 {
    let acute = acute_argument(x.abs(), y.abs());
    let angle = (acute - f64::from(u8::from(x < 0.0)) * PI).abs();
    angle.copysign(y + 0.0) + 0.0
}
