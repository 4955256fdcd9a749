//! The linear fit at one cut-off: as a quick trial, or with the fits' self-check.

use alloc::vec::Vec;
use core::ops::Range;

use super::grid::{DEGREE, Grid, ORDER};
use super::series::Series;
use crate::math::quadrature::Rule;
use crate::math::sqrt;
use crate::spline::basis::degree::Tables;
use crate::spline::fitting::band::{Band, Solution};
use crate::spline::fitting::least_squares;
use crate::spline::fitting::system::Data;
use crate::spline::kernel::polynomial::horner;
use crate::spline::kernel::simd::Portable;
use crate::spline::{Degree, SplineError};

pub(super) const WIDTH: usize = DEGREE + 1;

/// A long dropout is tied to its chord about this many spans apart. Left free, the curve would swing
/// by the square of the dropout's length, and the system lose digits with its cube.
const TIES_APART: f64 = 64.0;

/// How many numbers of equations are reflected at once, so that they stay in the first cache.
pub(super) const BLOCK: usize = 2048;

/// The data that count and the ties, in order, with their places on a grid.
pub(super) struct Samples {
    pub(super) grid: Grid,
    dimension: usize,
    pub(super) places: Vec<f64>,
    points: Vec<f64>,
    pub(super) weights: Vec<f64>,
    ties: usize,
}

impl Samples {
    pub(super) fn new(series: &Series<'_>, grid: Grid) -> Self {
        let (count, dimension) = (series.times.len(), series.dimension);
        let mut samples = Self {
            grid,
            dimension,
            places: Vec::with_capacity(count),
            points: Vec::with_capacity(count * dimension),
            weights: Vec::with_capacity(count),
            ties: 0,
        };
        let mut last = (0.0, series.point(series.kept().next().unwrap_or(0)));
        for index in series.kept() {
            let next = (grid.place(series.times[index]), series.point(index));
            samples.tie(last, next);
            samples.places.push(next.0);
            samples.points.extend_from_slice(next.1);
            samples.weights.push(series.weights[index]);
            last = next;
        }
        samples.tie(last, (grid.spans as f64, last.1));
        samples
    }

    #[inline]
    fn tie(&mut self, (from, start): (f64, &[f64]), (to, end): (f64, &[f64])) {
        let pieces = ((to - from) / TIES_APART) as usize;
        for share in (1..pieces).map(|i| i as f64 / pieces as f64) {
            self.places.push(from + share * (to - from));
            self.points
                .extend(start.iter().zip(end).map(|(a, b)| a + share * (b - a)));
            self.weights.push(1.0);
            self.ties += 1;
        }
    }

    #[inline]
    pub(super) fn point(&self, index: usize) -> &[f64] {
        &self.points[index * self.dimension..][..self.dimension]
    }

    /// Each span, with the samples in it.
    pub(super) fn spans(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let mut end = 0;
        (0..self.grid.spans).map(move |span| {
            let (start, later) = (end, self.places[end..].iter());
            end += later
                .take_while(|&&place| self.grid.span(place) == span)
                .count();
            (span, start..end)
        })
    }

    /// The control points, end to end, once the fits' self-check has passed them.
    pub(super) fn fit(&self, cutoff: f64) -> Result<Vec<f64>, SplineError> {
        let grid = self.grid;
        let knots = (0..=grid.spans + 2 * DEGREE).map(|i| i as f64 - DEGREE as f64);
        let data = Data {
            weights: Some(&self.weights),
            smoothing: Some((ORDER, grid.strength(cutoff))),
            ..Data::new(self.dimension, &self.places, &self.points)
        };
        least_squares::on_knots(DEGREE, data, &Vec::from_iter(knots)).map_err(|error| match error {
            SplineError::IllConditioned { from, to, .. } => SplineError::IllConditioned {
                from: grid.time(from),
                to: grid.time(to),
                remedy: "smooth the data on either side of this time apart",
            },
            SplineError::Undetermined { index, .. } => self.undetermined(index),
            other => other,
        })
    }

    pub(super) fn undetermined(&self, index: usize) -> SplineError {
        let knots = [
            index.saturating_sub(DEGREE),
            (index + 1).min(self.grid.spans),
        ];
        let [from, to] = knots.map(|knot| self.grid.time(knot as f64));
        SplineError::Undetermined { index, from, to }
    }

    /// The same fit, unchecked, for trying out a cut-off or weights.
    pub(super) fn trial(&self, cutoff: f64) -> Result<Trial, SplineError> {
        let penalty = penalty(open_table(), self.grid.strength(cutoff));
        let solution = match self.dimension {
            1 => self.solve::<WIDTH, 1>(&penalty),
            3 => self.solve::<WIDTH, 3>(&penalty),
            4 => self.solve::<WIDTH, 4>(&penalty),
            _ => self.solve::<0, 0>(&penalty),
        };
        let solution = solution.map_err(|index| self.undetermined(index))?;
        Ok(Trial {
            grid: self.grid,
            ties: self.ties,
            penalty,
            solution,
        })
    }

    fn solve<const W: usize, const S: usize>(
        &self,
        penalty: &Penalty,
    ) -> Result<Solution<f64>, usize> {
        let mut band = Band::<f64, W, S>::new(self.grid.spans + DEGREE, WIDTH, self.dimension);
        let (mut block, dimension) = (Vec::new(), band.shape().1 - WIDTH);
        for (span, within) in self.spans() {
            for index in within {
                let scale = sqrt(self.weights[index]);
                block.extend(basis(self.places[index], span).map(|x| x * scale));
                block.extend(self.point(index)[..dimension].iter().map(|x| x * scale));
                if block.len() > BLOCK {
                    band.reflect(span, &mut block);
                    block.clear();
                }
            }
            for row in penalty {
                block.extend_from_slice(row);
                block.resize(block.len() + dimension, 0.0);
            }
            band.reflect(span, &mut block);
            block.clear();
        }
        band.solve()
    }
}

/// Rows of weights whose squares, applied to a span, sum to its part of the penalty.
pub(super) type Penalty = [[f64; WIDTH]; WIDTH - ORDER];

/// The jerk by this `table` at the nodes of Gauss's rule, which is exact for its square.
pub(super) fn penalty(table: &[[f64; WIDTH]], strength: f64) -> Penalty {
    let rule = Rule::new(WIDTH - ORDER);
    core::array::from_fn(|node| {
        let (u, weight) = rule.nodes()[node];
        let orders: [_; ORDER + 1] = horner(Portable, table, u, 1.0);
        orders[ORDER].map(|x| x * sqrt(strength * weight))
    })
}

#[inline]
fn open_table() -> &'static [[f64; WIDTH]] {
    &Degree::<DEGREE>::centred()[DEGREE * DEGREE - 1]
}

#[inline]
fn basis(place: f64, span: usize) -> [f64; WIDTH] {
    let [weights] = horner(Portable, open_table(), place - span as f64 - 0.5, 1.0);
    weights
}

/// A fit that is being tried out.
pub(super) struct Trial {
    grid: Grid,
    ties: usize,
    penalty: Penalty,
    solution: Solution<f64>,
}

impl Trial {
    /// Puts the curve's point at `time` in `out`.
    #[inline]
    pub(super) fn eval(&self, time: f64, out: &mut [f64]) {
        let place = self.grid.place(time);
        let span = self.grid.span(place);
        out.fill(0.0);
        for (index, weight) in (span..).zip(basis(place, span)) {
            for (sum, x) in out.iter_mut().zip(self.solution.unknown(index)) {
                *sum += weight * x;
            }
        }
    }

    /// The effective degrees of freedom: the trace of the matrix that takes the data to the curve.
    ///
    /// With Σ the inverse of the normal matrix and P the penalty's part of that, it is the number of
    /// unknowns less the trace of ΣP. That needs only Σ's band, which follows from the triangle row
    /// by row (Hutchinson and de Hoog, *Smoothing noisy data with spline functions*, 1985).
    pub(super) fn freedom(&self) -> f64 {
        let products = |a: usize, b: usize| self.penalty.iter().map(|row| row[a] * row[b]).sum();
        let gram: [[f64; WIDTH]; WIDTH] =
            core::array::from_fn(|a| core::array::from_fn(|b| products(a, b)));
        // Σ from row and column `index` on.
        let mut inverse = [[0.0; WIDTH]; WIDTH];
        let mut freedom = -(self.ties as f64);
        for index in (0..self.grid.spans + DEGREE).rev() {
            let row = &self.solution.factors(index)[..WIDTH];
            let (later, scale) = (inverse, 1.0 / row[0]);
            let mut diagonal = scale;
            for a in 1..WIDTH {
                let sum: f64 = (1..WIDTH).map(|b| row[b] * later[a - 1][b - 1]).sum();
                (inverse[0][a], inverse[a][0]) = (-sum * scale, -sum * scale);
                inverse[a][1..].copy_from_slice(&later[a - 1][..DEGREE]);
                diagonal += row[a] * sum * scale;
            }
            inverse[0][0] = diagonal * scale;
            freedom += 1.0;
            if index < self.grid.spans {
                let pairs = gram.as_flattened().iter().zip(inverse.as_flattened());
                freedom -= pairs.map(|(p, sigma)| p * sigma).sum::<f64>();
            }
        }
        freedom
    }
}
