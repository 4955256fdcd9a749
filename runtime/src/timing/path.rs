//! A path as plain polynomials, so that timing is compiled once for all degrees and dimensions.

use alloc::vec::Vec;

use crate::math::magnitude::norm;
use crate::math::value_and_slope;
use crate::spline::geometry::span::SpanPolynomial;
use crate::spline::kernel::simd::Portable;
use crate::spline::knots::{Timeline, time_between};
use crate::spline::point::Arithmetic;
use crate::spline::{Curve, DegreeMarker};

/// The spans of a curve that are not empty, each a polynomial in u from −½ to ½.
#[derive(Clone, Debug)]
pub(super) struct Path {
    pub degree: usize,
    pub dimension: usize,
    pub spans: Vec<Span>,
    /// By span, then by axis, then from the highest power down.
    pub coefficients: Vec<f64>,
    /// The first and the last point, which the polynomials give only to rounding.
    pub ends: [Vec<f64>; 2],
    /// A factor for each axis, up to 1, under which the limits are about equal. Cuts and measures
    /// are chosen by the path's shape under these factors. No limit depends on them.
    pub metric: Vec<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub knots: [f64; 2],
    /// Whether it starts on a repeated knot.
    pub follows_repeat: bool,
}

impl Path {
    pub fn of<C: Curve>(curve: &C) -> Self {
        let point = |t| curve.eval(t).coordinates().collect();
        Self::new(
            curve.timeline(),
            C::Degree::DEGREE,
            |span| curve.polynomial(Portable, span),
            point,
        )
    }

    #[cfg(feature = "dynamic")]
    pub fn of_dynamic(curve: &crate::spline::DynSpline) -> Self {
        let point = |t| {
            let mut point = alloc::vec![0.0; curve.dimension()];
            curve.eval(t, 0, &mut point).expect("it is one point long");
            point
        };
        Self::new(
            curve.timeline(),
            curve.degree(),
            |span| curve.polynomial(span),
            point,
        )
    }

    fn new<F: SpanPolynomial>(
        timeline: impl Timeline,
        degree: usize,
        polynomial: impl Fn(usize) -> F,
        point: impl Fn(f64) -> Vec<f64>,
    ) -> Self {
        let ends = <[f64; 2]>::from(timeline.domain()).map(point);
        let (dimension, mut spans, mut coefficients) = (ends[0].len(), Vec::new(), Vec::new());
        for span in timeline.filled_spans() {
            spans.push(Span {
                knots: [timeline.knot(span), timeline.knot(span + 1)],
                follows_repeat: span > 0 && timeline.is_empty(span - 1),
            });
            let polynomial = polynomial(span);
            for axis in 0..dimension {
                coefficients.extend((0..=degree).map(|row| polynomial.coefficient(row, axis)));
            }
        }
        Self {
            degree,
            dimension,
            spans,
            coefficients,
            ends,
            metric: alloc::vec![1.0; dimension],
        }
    }

    /// The polynomial of each axis in `span`.
    #[inline]
    pub fn axes(&self, span: usize) -> impl Iterator<Item = &[f64]> + Clone {
        let count = (self.degree + 1) * self.dimension;
        self.coefficients[span * count..][..count].chunks_exact(self.degree + 1)
    }

    /// The slope by u of each axis, at `u` in `span`.
    pub fn slope(&self, span: usize, u: f64) -> impl Iterator<Item = f64> + Clone {
        self.axes(span)
            .map(move |polynomial| value_and_slope(polynomial, u).1)
    }

    /// The length of a vector under `metric`.
    pub fn length(&self, vector: impl Iterator<Item = f64> + Clone) -> f64 {
        norm(vector.zip(&self.metric).map(|(x, factor)| x * factor))
    }

    /// The curve's own time at `u` in `span`, exact at both knots.
    pub fn parameter(&self, span: usize, u: f64) -> f64 {
        time_between(self.spans[span].knots, u)
    }
}

/// The polynomials of some axes, end to end, and the number of axes.
pub(super) struct Axes<'a>(pub &'a [f64], pub usize);

impl SpanPolynomial for Axes<'_> {
    fn degree(&self) -> usize {
        self.0.len() / self.1 - 1
    }

    fn axes(&self) -> usize {
        self.1
    }

    fn coefficient(&self, row: usize, axis: usize) -> f64 {
        self.0[axis * (self.degree() + 1) + row]
    }
}

/// Where in `range` the rising function `f` reaches `level`.
///
/// Near a standstill, rounding in `f` hides much of the answer. Still the answer never falls as
/// `level` rises, since every search halves the range at the same places. The last bracket is so
/// short that a straight line across it is exact to rounding.
pub(super) fn reach([mut low, mut high]: [f64; 2], level: f64, f: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..f64::MANTISSA_DIGITS / 2 + 1 {
        let middle = 0.5 * (low + high);
        (low, high) = if f(middle) <= level {
            (middle, high)
        } else {
            (low, middle)
        };
    }
    match [low, high].map(f) {
        [below, _] if level <= below => low,
        [_, above] if level >= above => high,
        [below, above] => (low + (level - below) / (above - below) * (high - low)).min(high),
    }
}

/// A bound on the size of a polynomial's slope over its span, and so on how far it moves.
pub(super) fn size(polynomial: &[f64]) -> f64 {
    let terms = polynomial.iter().zip((1..polynomial.len()).rev());
    terms.fold(0.0, |sum, (c, power)| sum / 2.0 + c.abs() * power as f64)
}

/// Writes the slope by u of `polynomial` as a polynomial in λ, where u = `from` + λ·`width`.
#[inline(always)]
pub(super) fn slope_in_cell(polynomial: &[f64], from: f64, width: f64, out: &mut [f64]) {
    let count = out.len();
    for (i, (out, c)) in out.iter_mut().zip(&polynomial[..count]).enumerate() {
        *out = c * (count - i) as f64;
    }
    let mut scale = 1.0;
    for last in (0..count).rev() {
        for i in 0..last {
            out[i + 1] += from * out[i];
        }
        out[last] *= scale;
        scale *= width;
    }
}
