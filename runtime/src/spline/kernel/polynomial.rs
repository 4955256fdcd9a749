//! Polynomials with points for coefficients, and the kernels that every evaluation is made of.

use super::simd::{Padded, Portable, Simd, each_lane, unrolled};
use crate::spline::basis::degree::{DegreeMarker, Row};
use crate::spline::point::{Arithmetic, Point};

/// The polynomial of one span.
#[derive(Clone, Copy, Debug)]
pub struct Polynomial<K: DegreeMarker, P: Point> {
    /// Of the powers of u = τ − ½, highest first.
    pub(crate) coefficients: K::Row<P>,
}

impl<K: DegreeMarker, P: Point> Default for Polynomial<K, P> {
    fn default() -> Self {
        Self {
            coefficients: Row::filled(P::zero()),
        }
    }
}

impl<K: DegreeMarker, P: Point> Polynomial<K, P> {
    /// The polynomial that `table` makes of `points`.
    #[inline(always)]
    pub(crate) fn new(simd: impl Simd, table: &[K::Weights], points: &[P]) -> Self {
        let mut span = Self::default();
        for (row, weights) in table.iter().enumerate() {
            span.coefficients[row] = combine(simd, weights.as_ref(), points, row == K::DEGREE);
        }
        span
    }

    /// [`new`](Self::new) for a table whose terms cancel. Such a table's entries have few bits, so
    /// with the upper half of each coordinate's bits the sums are all but exact. The lower halves
    /// are summed apart.
    #[inline(never)]
    pub(crate) fn in_halves(table: &[K::Weights], points: &[P]) -> Self {
        let upper = |x: f64| f64::from_bits(x.to_bits() >> 27 << 27);
        let uppers: K::Row<P> = Row::generate(|i| P::from_fn(|j| upper(points[i].coordinate(j))));
        let lowers: K::Row<P> = Row::generate(|i| points[i].minus(uppers[i]));
        let [upper, lower] = [uppers, lowers].map(|half| Self::new(Portable, table, half.as_ref()));
        Self {
            coefficients: Row::generate(|row| {
                upper.coefficients[row].plus(lower.coefficients[row])
            }),
        }
    }
}

/// A point as it is stored in a polynomial.
pub(crate) trait Coefficient<P> {
    /// Four coordinates from the axis `first` on. The lanes past the last are to be ignored.
    fn lanes<S: Simd>(&self, simd: S, first: usize) -> S::Lanes;
}

impl<P: Point> Coefficient<P> for P {
    #[inline(always)]
    fn lanes<S: Simd>(&self, simd: S, first: usize) -> S::Lanes {
        load(simd, self, first)
    }
}

impl<P: Point> Coefficient<P> for Padded<P::Array> {
    #[inline(always)]
    fn lanes<S: Simd>(&self, simd: S, first: usize) -> S::Lanes {
        simd.load_padded(self, first)
            .unwrap_or(load(simd, &self.0, first))
    }
}

#[inline(always)]
fn load<S: Simd, P: Point>(simd: S, point: &P, first: usize) -> S::Lanes {
    let count = P::DIMENSION - first;
    // Repeating the third coordinate makes its load a broadcast, which needs no more shuffling.
    let spare = if count == 3 {
        point.coordinate(first + 2)
    } else {
        0.0
    };
    simd.pack(each_lane!(lane => if lane < count { point.coordinate(first + lane) } else { spare }))
}

/// [`load`] of the point at `index`. Three coordinates take one load if another point follows.
#[inline(always)]
fn load_among<S: Simd, P: Point>(simd: S, points: &[P], index: usize, first: usize) -> S::Lanes {
    if const { S::IS_WIDE && P::DIMENSION % 4 == 3 }
        && let Some(flat) = P::flatten(points)
        && let Some(&four) = flat[index * P::DIMENSION + first..].first_chunk()
    {
        return simd.pack(four);
    }
    load(simd, &points[index], first)
}

#[inline(always)]
fn store<S: Simd, P: Point>(simd: S, lanes: S::Lanes, point: &mut P, first: usize) {
    let count = (P::DIMENSION - first).min(4);
    for (lane, value) in simd.unpack(lanes).into_iter().enumerate() {
        if lane < count {
            point.set_coordinate(first + lane, value);
        }
    }
}

/// The value at `u` of the polynomial with these coefficients, highest power first, and its
/// derivatives by a time in which u grows at `rate`.
#[inline(always)]
pub(crate) fn horner<S: Simd, P: Point, const N: usize>(
    simd: S,
    coefficients: &[impl Coefficient<P>],
    u: f64,
    rate: f64,
) -> [P; N] {
    let mut out = [P::zero(); N];
    let orders = N.min(coefficients.len());
    let u = simd.splat(u);
    for chunk in 0..P::DIMENSION.div_ceil(4) {
        // Repeated synthetic division leaves the Taylor coefficients about u. Order r joins in at
        // row r, with the leading coefficient.
        let mut taylor = [coefficients[0].lanes(simd, 4 * chunk); N];
        for (row, coefficient) in coefficients.iter().enumerate().skip(1) {
            let mut carry = coefficient.lanes(simd, 4 * chunk);
            for (order, sum) in taylor.iter_mut().enumerate() {
                if order < row {
                    (*sum, carry) = (simd.mul_add(*sum, u, carry), *sum);
                }
            }
        }
        for order in 0..orders {
            // One factor at a time: r!·rateʳ could overflow where the derivative is 0.
            let mut lanes = taylor[order];
            for step in 1..order + 1 {
                lanes = simd.mul(lanes, simd.splat(step as f64 * rate));
            }
            store(simd, lanes, &mut out[order], 4 * chunk);
        }
    }
    out
}

/// `Σ weights[i]·points[i]`, for weights that sum to 1 if `affine` and to 0 if not.
///
/// The sum runs over the offsets from the middle point. Far from the origin these are small and
/// exact, so only the last addition rounds at the size of the coordinates.
#[inline(always)]
pub(crate) fn combine<S: Simd, P: Point>(
    simd: S,
    weights: &[f64],
    points: &[P],
    affine: bool,
) -> P {
    combine_about(simd, weights, points, None, affine)
}

/// [`combine`], over the offsets from the point at `centre` if one is given.
#[inline(always)]
pub(crate) fn combine_about<S: Simd, P: Point>(
    simd: S,
    weights: &[f64],
    points: &[P],
    centre: Option<usize>,
    affine: bool,
) -> P {
    let mut out = P::zero();
    let middle = points.len() / 2;
    for chunk in 0..P::DIMENSION.div_ceil(4) {
        let anchor = match centre {
            Some(index) => load(simd, &points[index], 4 * chunk),
            None => load_among(simd, points, middle, 4 * chunk),
        };
        let mut sum = simd.splat(0.0);
        for (row, &weight) in weights[..points.len()].iter().enumerate() {
            if centre.is_some() || row != middle {
                let offset = simd.sub(load_among(simd, points, row, 4 * chunk), anchor);
                sum = match row {
                    0 => simd.mul(simd.splat(weight), offset),
                    _ => simd.mul_add(simd.splat(weight), offset, sum),
                };
            }
        }
        if affine {
            sum = simd.mul_add(anchor, simd.splat(1.0), sum);
        }
        store(simd, sum, &mut out, 4 * chunk);
    }
    out
}

/// The matrix method: the weights of the control points first, then their sum.
#[inline(always)]
pub(crate) fn weigh<K: DegreeMarker, P: Point, const N: usize>(
    simd: impl Simd,
    table: &[K::Weights],
    points: &[P],
    u: f64,
    rate: f64,
) -> [P; N] {
    let weights: [K::Weights; N] = horner(simd, table, u, 1.0);
    let mut out = [P::zero(); N];
    for order in 0..N.min(K::DEGREE + 1) {
        out[order] =
            combine(simd, weights[order].as_ref(), points, order == 0).by_time(order, rate);
    }
    out
}

/// How many of the first `count` orders can differ from zero.
pub(super) const fn orders<K: DegreeMarker>(count: usize) -> usize {
    if count <= K::DEGREE {
        count
    } else {
        K::DEGREE + 1
    }
}

/// One span with the open table. Wide registers get all the weights from that table at once, which
/// is faster than straight-line code.
#[inline(always)]
pub(crate) fn open_span<S: Simd, K: DegreeMarker, P: Point, const N: usize>(
    simd: S,
    points: &[P],
    u: f64,
    rate: f64,
) -> [P; N] {
    if const { S::IS_WIDE } {
        weigh::<K, P, N>(
            simd,
            K::centred()[K::centred().len() - 1].as_ref(),
            points,
            u,
            rate,
        )
    } else {
        straight::<K, P, N>(points, u, rate)
    }
}

/// One span of an open spline by the marker's straight-line code.
#[inline(always)]
fn straight<K: DegreeMarker, P: Point, const N: usize>(points: &[P], u: f64, rate: f64) -> [P; N] {
    let mut out = [P::zero(); N];
    unrolled!(order < orders::<K>(N) => {
        for axis in 0..P::DIMENSION {
            let coordinates = K::Weights::from_fn(|i| points[i].coordinate(axis));
            out[order].set_coordinate(axis, K::open_span(order, u, &coordinates));
        }
        out[order] = out[order].by_time(order, rate);
    });
    out
}

/// The evaluator behind each marker's `eval_span`.
#[inline]
pub fn eval_span<K: DegreeMarker, P: Point>(points: &K::Row<P>, tau: f64) -> P {
    let [point] = straight::<K, P, 1>(points.as_ref(), tau - 0.5, 1.0);
    point
}
