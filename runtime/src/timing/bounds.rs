//! Bounds on the velocity and the acceleration at every time within a cell.
//!
//! # Why no limit is exceeded
//!
//! Let σ be the cell's measure, L its extent, and x = σ̇². The motion has x = x₀ + d·σ/L, where
//! d = x₁ − x₀, so σ̈ is the constant d/2L. If σ is the parameter u of the path q, with λ = σ/L,
//!
//! ```text
//! |velocity|²  = |q′|²·x
//! acceleration = q″·x₀ + (λ·q″ + q′/2L)·d
//! ```
//!
//! Both are polynomials in λ whose coefficients are linear in x₀ and x₁. Write them in the Bernstein
//! basis, whose functions are not negative and sum to 1. The value at any λ is then a weighted mean
//! of the coefficients. Each limit allows a convex set, an interval or a ball, and a mean of points
//! in a convex set lies in it too. So it is enough that each coefficient keeps the limit. That is
//! one condition on (x₀, x₁) for each, with no sampling. The coefficients approach the polynomial's
//! own values as the square of the cell's width, so little is given away.
//!
//! Along a chord (see `measure`), with q′ = e·p + r and N = (r′·p − r·p′), both are quotients:
//!
//! ```text
//! |velocity|²  = |q′|²·x / p²
//! acceleration = (N·x₀ + (N·σ/L + q′·p²/2L)·d) / p³
//! ```
//!
//! A chord is used only if the Bernstein coefficients of p are all positive. A quotient is then a
//! weighted mean of the quotients of its coefficients, and the same argument holds.

use alloc::vec::Vec;
use core::ops::Range;

use super::measure::{Kind, Measure};
use super::path::{Path, slope_in_cell};
use crate::math::magnitude::norm;
use crate::math::sqrt;

/// The factor by which p may fall from a chord's start. Its later values come from cancellation, and
/// the acceleration divides by their cube, so a greater fall would let rounding exceed a limit.
const MAX_FALL: f64 = 64.0;

/// The coefficients of one cell at a time. Each list has those of one axis after another's.
pub(super) struct Bounds {
    /// C(k − 1, i), one over that, and one over C(2k − 1, i).
    binomials: [Vec<f64>; 3],
    /// L.
    pub extent: f64,
    /// Of the velocity for σ̇ = 1: k for each axis.
    pub velocities: Vec<f64>,
    /// Of what multiplies d and x₀ in the acceleration: `terms` for each axis.
    pub by_rise: Vec<f64>,
    pub by_start: Vec<f64>,
    pub terms: usize,
    /// For a chord, p and σ/L as [`Weighted`] lists.
    chord: Option<[Weighted; 2]>,
}

/// The coefficients of λⁱ·(1 − λ)ⁿ⁻ⁱ: Bernstein's, times their binomials. Products are convolutions.
type Weighted = Vec<f64>;

fn product(a: &[f64], b: &[f64]) -> Weighted {
    let mut out = alloc::vec![0.0; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        out[i..]
            .iter_mut()
            .zip(b)
            .for_each(|(out, b)| *out += a * b);
    }
    out
}

/// From powers of λ, highest first, by Horner's rule with 1 = (1 − λ) + λ.
fn weighted(powers: impl IntoIterator<Item = f64>) -> Weighted {
    let mut out = Vec::new();
    for coefficient in powers {
        out.insert(0, 0.0);
        let one = binomials(out.len() - 1);
        out.iter_mut()
            .zip(one)
            .for_each(|(out, one)| *out += coefficient * one);
    }
    out
}

/// The slope by λ of a polynomial in powers of λ.
fn slope(powers: &[f64]) -> impl Iterator<Item = f64> {
    let terms = powers.iter().zip((1..powers.len()).rev());
    terms.map(|(c, power)| c * power as f64)
}

fn binomials(n: usize) -> impl Iterator<Item = f64> {
    let next = move |&(i, value): &(usize, f64)| {
        (i < n).then(|| (i + 1, value * (n - i) as f64 / (i + 1) as f64))
    };
    core::iter::successors(Some((0, 1.0)), next).map(|(_, value)| value)
}

impl Bounds {
    /// For a path of degree 1 or more.
    pub fn new(path: &Path) -> Self {
        let k = path.degree;
        Self {
            binomials: [
                binomials(k - 1).collect(),
                binomials(k - 1).map(f64::recip).collect(),
                binomials(2 * k - 1).map(f64::recip).collect(),
            ],
            extent: 0.0,
            velocities: alloc::vec![0.0; k * path.dimension],
            by_rise: Vec::new(),
            by_start: Vec::new(),
            terms: 0,
            chord: None,
        }
    }

    fn resize(&mut self, terms: usize, dimension: usize) {
        self.terms = terms;
        self.by_rise.resize(terms * dimension, 0.0);
        self.by_start.resize(terms * dimension, 0.0);
    }

    /// The bounds of a cell that is measured by u, on a path of degree `k`.
    #[inline(always)]
    pub fn of_parameter(&mut self, k: usize, path: &Path, span: usize, [from, to]: [f64; 2]) {
        self.resize(k, path.dimension);
        (self.extent, self.chord) = (to - from, None);
        let (rate, shares) = (1.0 / self.extent, &self.binomials[1][..k]);
        let buffers = self.velocities.chunks_exact_mut(k).zip(
            self.by_rise
                .chunks_exact_mut(k)
                .zip(self.by_start.chunks_exact_mut(k)),
        );
        for (polynomial, (v, (b, c))) in path.axes(span).zip(buffers) {
            slope_in_cell(polynomial, from, self.extent, b);
            // With each power's coefficient over its binomial, Pascal's sums give Bernstein's.
            for power in 0..k {
                let higher = if power + 1 < k { b[k - 2 - power] } else { 0.0 };
                v[power] = b[k - 1 - power] * shares[power];
                c[power] = higher * ((power + 1) as f64 * rate * shares[power]);
            }
            for level in 1..k {
                for i in (level..k).rev() {
                    v[i] += v[i - 1];
                    c[i] += c[i - 1];
                }
            }
            for i in 0..k {
                b[i] = (i as f64 * (v[i] - v[i.saturating_sub(1)]) + 0.5 * v[i]) * rate;
            }
        }
    }

    /// The distance for each unit of the measure, at the cell's start and at its end.
    #[inline(always)]
    pub fn pace(&self, k: usize) -> [f64; 2] {
        let pace = |i: usize| norm(self.velocities.chunks_exact(k).map(|v| v[i]));
        [pace(0), pace(k - 1)]
    }

    /// Whether a chord would serve better than u, by the bounds of `of_parameter`.
    ///
    /// At a steady speed, a pace that changes by a share s leaves an acceleration of about s² that
    /// no constant ü cancels, and so does a bulge in the pace. A turn by θ needs one of θ anyway.
    #[inline(always)]
    pub fn favours_chord(&self, k: usize, path: &Path) -> bool {
        let pace = |i: usize| path.length(self.velocities.chunks_exact(k).map(|v| v[i]));
        let (start, end) = (pace(0), pace(k - 1));
        let (scales, least) = ([1.0 / start, 1.0 / end], 1.0 / start.min(end));
        let (mut turn, mut middle) = (0.0, 0.0);
        for (v, factor) in self.velocities.chunks_exact(k).zip(&path.metric) {
            let step = factor * (v[k - 1] * scales[1] - v[0] * scales[0]);
            let twice = factor * (v[(k - 1) / 2] + v[k / 2]) * least;
            (turn, middle) = (turn + step * step, middle + twice * twice);
        }
        let (change, bulge) = ((end - start) * least, (start + end) * least - sqrt(middle));
        // A pace of zero gives NaN, and has no chord.
        change * change + bulge.abs() > 1e-14 + 0.4 * sqrt(turn) + 8.0 * turn
    }

    /// The bounds of a cell that is measured along its chord. Fails, and changes nothing, if the
    /// path may leave the chord's direction by more than 45°, or p may fall by more than [`MAX_FALL`].
    pub fn of_chord(&mut self, path: &Path, span: usize, range: [f64; 2]) -> Option<()> {
        let (k, measure) = (path.degree, Measure::new(path, span, range, Kind::Chord));
        // Everything is over the mean pace, so that its cube neither overflows nor vanishes.
        let extent = measure.at(1.0);
        let scale = measure.width / extent;
        let scaled = |powers: &mut dyn Iterator<Item = f64>| weighted(powers.map(|c| c * scale));
        let p = scaled(&mut measure.pace().iter().copied());
        let mut rest = alloc::vec![0.0; k];
        let split = |polynomial| {
            let direction = measure.split(polynomial, &mut rest);
            (
                direction,
                scaled(&mut rest.iter().copied()),
                scaled(&mut slope(&rest)),
            )
        };
        let axes: Vec<_> = path.axes(span).map(split).collect();
        let is_near = |i: usize| path.length(axes.iter().map(|(_, r, _)| r[i])) < p[i];
        let is_exact = |i: usize| p[0] * self.binomials[0][i] < MAX_FALL * p[i];
        (0..k).all(|i| is_near(i) && is_exact(i)).then_some(())?;

        let p_slope = scaled(&mut slope(measure.pace()));
        let share = weighted(measure.integral().map(|c| c / extent).chain([0.0]));
        let (one, square): (Weighted, _) = (binomials(k).collect(), product(&p, &p));
        let cube = product(&square, &p);
        self.resize(cube.len(), path.dimension);
        for (axis, (direction, r, r_slope)) in axes.iter().enumerate() {
            let velocity: Vec<_> = r.iter().zip(&p).map(|(r, p)| direction * p + r).collect();
            let pairs = product(r_slope, &p).into_iter().zip(product(r, &p_slope));
            let bend: Vec<_> = pairs.map(|(a, b)| a - b).collect();
            let [steady, rising, along] = [
                product(&bend, &one),
                product(&bend, &share),
                product(&velocity, &square),
            ];
            for (i, cube) in cube.iter().enumerate() {
                self.by_start[axis * self.terms + i] = steady[i] / cube / extent;
                self.by_rise[axis * self.terms + i] = (rising[i] + 0.5 * along[i]) / cube / extent;
            }
            (0..k).for_each(|i| self.velocities[axis * k + i] = velocity[i] / p[i]);
        }
        (self.extent, self.chord) = (extent, Some([p, share]));
        Some(())
    }

    /// Adds the conditions a·x₀ + b·x₁ ≤ 1 under which the velocity along `axes`, times `factor`,
    /// is no longer than 1.
    #[inline(always)]
    pub fn speed_rows(&self, k: usize, axes: Range<usize>, factor: f64, rows: &mut Vec<[f64; 2]>) {
        let first = rows.len();
        rows.resize(first + 2 * k, [0.0; 2]);
        let squares = &mut rows[first..][..2 * k];
        let weights = &self.chord.as_ref().map_or(&self.binomials[0], |[p, _]| p)[..k];
        for v in self.velocities[axes.start * k..axes.end * k].chunks_exact(k) {
            let term = |i: usize| factor * v[i] * weights[i];
            for i in 0..k {
                (0..k).for_each(|j| squares[i + j][0] += term(i) * term(j));
            }
        }
        let Some([p, share]) = &self.chord else {
            for (i, share) in self.binomials[2][..2 * k].iter().enumerate().rev() {
                let before = if i > 0 { squares[i - 1][0] } else { 0.0 };
                squares[i] = [squares[i][0] * share, before * share];
            }
            return;
        };
        let squares: Vec<_> = rows
            .drain(first..)
            .take(2 * k - 1)
            .map(|[square, _]| square)
            .collect();
        let one: Weighted = binomials(k).collect();
        let left: Vec<_> = one
            .iter()
            .zip(share)
            .map(|(one, share)| one - share)
            .collect();
        let [a, b, below] = [
            product(&squares, &left),
            product(&squares, share),
            product(&product(p, p), &one),
        ];
        rows.extend((0..below.len()).map(|i| [a[i] / below[i], b[i] / below[i]]));
    }
}
