//! Polynomials with points for coefficients, and the kernels that every evaluation is made of.

use super::simd::{Portable, Simd, each_lane};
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
pub(crate) trait Coefficient {
    type Point;

    fn point(&self) -> &Self::Point;
}

impl<P: Point> Coefficient for P {
    type Point = P;

    #[inline(always)]
    fn point(&self) -> &P {
        self
    }
}

/// Four coordinates of `point` from the axis `first` on, and zeros past its last.
#[inline(always)]
fn load<S: Simd, P: Point>(simd: S, point: &P, first: usize) -> S::Lanes {
    let count = P::DIMENSION - first;
    if count == 3
        && let Some(three) = point.lend().and_then(<[f64]>::last_chunk)
    {
        return simd.load_three(three);
    }
    simd.pack(each_lane!(lane => if lane < count { point.coordinate(first + lane) } else { 0.0 }))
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
    coefficients: &[impl Coefficient<Point = P>],
    u: f64,
    rate: f64,
) -> [P; N] {
    let mut out = [P::zero(); N];
    let orders = N.min(coefficients.len());
    let u = simd.splat(u);
    for chunk in 0..P::DIMENSION.div_ceil(4) {
        // Repeated synthetic division leaves the Taylor coefficients about u. Order r joins in at
        // row r, with the leading coefficient.
        let mut taylor = [load(simd, coefficients[0].point(), 4 * chunk); N];
        for (row, coefficient) in coefficients.iter().enumerate().skip(1) {
            let mut carry = load(simd, coefficient.point(), 4 * chunk);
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

/// The values at four places of one polynomial.
///
/// Four points of up to three coordinates fill that many vectors exactly, so side by side they leave
/// no lane idle, and are stored as they are. Wider points fill the lanes well enough alone.
#[inline(always)]
pub(crate) fn four_points<S: Simd, P: Point>(
    simd: S,
    coefficients: &[P],
    u: S::Lanes,
    out: &mut [P; 4],
) {
    let u = simd.unpack(u);
    if !(1..=3).contains(&P::DIMENSION) {
        for (out, u) in out.iter_mut().zip(u) {
            [*out] = horner(simd, coefficients, u, 1.0);
        }
        return;
    }
    let vectors = [
        side_by_side::<S, P, 0>(simd, coefficients, u),
        side_by_side::<S, P, 4>(simd, coefficients, u),
        side_by_side::<S, P, 8>(simd, coefficients, u),
    ];
    let point =
        |index: usize| P::from_fn(|axis| vectors.as_flattened()[index * P::DIMENSION + axis]);
    *out = [point(0), point(1), point(2), point(3)];
}

/// The coordinates from `FIRST` on, of four values laid end to end.
#[inline(always)]
fn side_by_side<S: Simd, P: Point, const FIRST: usize>(
    simd: S,
    coefficients: &[P],
    u: [f64; 4],
) -> [f64; 4] {
    if FIRST >= 4 * P::DIMENSION {
        return [0.0; 4];
    }
    let u = simd.pack(each_lane!(lane => u[(FIRST + lane) / P::DIMENSION]));
    let mut sum = simd.splat(0.0);
    for (row, point) in coefficients.iter().enumerate() {
        let lanes = simd.pack(each_lane!(lane => point.coordinate((FIRST + lane) % P::DIMENSION)));
        sum = if row == 0 {
            lanes
        } else {
            simd.mul_add(sum, u, lanes)
        };
    }
    simd.unpack(sum)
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
        let anchor = load(simd, &points[centre.unwrap_or(middle)], 4 * chunk);
        let mut sum = simd.splat(0.0);
        for (row, &weight) in weights[..points.len()].iter().enumerate() {
            if centre.is_some() || row != middle {
                let offset = simd.sub(load(simd, &points[row], 4 * chunk), anchor);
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

/// The evaluator behind each marker's `eval_span`.
#[inline]
pub fn eval_span<K: DegreeMarker, P: Point>(points: &K::Row<P>, tau: f64) -> P {
    let open = &K::centred()[K::centred().len() - 1];
    let [point] = weigh::<K, P, 1>(Portable, open.as_ref(), points.as_ref(), tau - 0.5, 1.0);
    point
}
