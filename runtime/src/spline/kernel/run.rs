//! Four times of one span at once, for sorted times and grids.

use core::sync::atomic::{Ordering, compiler_fence};

use super::polynomial::{Polynomial, orders};
use super::simd::{Simd, each_lane, unrolled};
use crate::spline::basis::degree::{DegreeMarker, Row};
use crate::spline::error::MAX_MAGNITUDE;
use crate::spline::point::{Arithmetic, Point};

/// A span's position and first N − 1 derivatives by time, as one polynomial in u whose
/// coefficients have N times as many coordinates. Order r has zeros in its first r rows.
pub(super) struct Orders<K: DegreeMarker, P: Point, const N: usize>(K::Row<[P; N]>);

impl<K: DegreeMarker, P: Point, const N: usize> Orders<K, P, N> {
    /// The number of coordinates in a result.
    const WIDTH: usize = N * P::DIMENSION;

    /// For a time in which u grows at `rate`. `None` if the terms of a derivative could overflow.
    #[inline(always)]
    pub(super) fn new(span: &Polynomial<K, P>, rate: f64) -> Option<Self> {
        let (mut rows, mut size) = (K::Row::filled([P::zero(); N]), P::zero());
        unrolled!(order < orders::<K>(N) => {
            for row in order..K::DEGREE + 1 {
                if order == 0 {
                    rows[row][0] = span.coefficients[row];
                } else {
                    let power = (K::DEGREE + 1 - row) as f64;
                    rows[row][order] = rows[row - 1][order.max(1) - 1].times(power * rate);
                    size = size.plus(P::from_fn(|axis| rows[row][order].coordinate(axis).abs()));
                }
            }
        });
        (size.coordinates().sum::<f64>() <= MAX_MAGNITUDE).then_some(Self(rows))
    }

    /// The results at four places.
    ///
    /// Four results of up to three coordinates fill that many vectors exactly, so side by side they
    /// leave no lane idle, and are stored as they are. Wider ones fill the lanes well enough alone.
    #[inline(always)]
    pub(super) fn at_four<S: Simd>(&self, simd: S, u: S::Lanes, out: &mut [[P; N]; 4]) {
        let u = simd.unpack(u);
        if const { Self::WIDTH <= 3 } {
            unrolled!(vector < Self::WIDTH => self.side_by_side(simd, vector, u, out));
        } else {
            for (out, u) in out.iter_mut().zip(u) {
                unrolled!(vector < Self::WIDTH.div_ceil(4) => self.fill(simd, 4 * vector, u, out));
                // Or the compiler shuffles neighbouring results together, at a cost, to save a store.
                compiler_fence(Ordering::Release);
            }
        }
    }

    #[inline(always)]
    fn side_by_side(&self, simd: impl Simd, vector: usize, u: [f64; 4], out: &mut [[P; N]; 4]) {
        let results = each_lane!(lane => (4 * vector + lane) / Self::WIDTH);
        let indices = each_lane!(lane => (4 * vector + lane) % Self::WIDTH);
        let sums = self.sum(
            simd,
            0,
            indices,
            simd.pack(each_lane!(lane => u[results[lane]])),
        );
        for lane in 0..4 {
            Self::set(&mut out[results[lane]], indices[lane], sums[lane]);
        }
    }

    /// Up to four coordinates of one result, from the index `first` on.
    #[inline(always)]
    fn fill(&self, simd: impl Simd, first: usize, u: f64, out: &mut [P; N]) {
        let indices = each_lane!(lane => (first + lane).min(Self::WIDTH - 1));
        let sums = self.sum(
            simd,
            (first / P::DIMENSION).min(K::DEGREE),
            indices,
            simd.splat(u),
        );
        for (lane, &sum) in sums.iter().enumerate() {
            if first + lane < Self::WIDTH {
                Self::set(out, first + lane, sum);
            }
        }
    }

    /// Horner's rule from row `first` on, for the coordinates at `indices`.
    #[inline(always)]
    fn sum<S: Simd>(&self, simd: S, first: usize, indices: [usize; 4], u: S::Lanes) -> [f64; 4] {
        let mut sum = simd.splat(0.0);
        for (row, points) in self.0.as_ref().iter().enumerate() {
            let lanes = simd.pack(each_lane!(lane => {
                points[indices[lane] / P::DIMENSION].coordinate(indices[lane] % P::DIMENSION)
            }));
            sum = if row <= first {
                lanes
            } else {
                simd.mul_add(sum, u, lanes)
            };
        }
        simd.unpack(sum)
    }

    #[inline(always)]
    fn set(out: &mut [P; N], index: usize, value: f64) {
        out[index / P::DIMENSION].set_coordinate(index % P::DIMENSION, value);
    }
}
