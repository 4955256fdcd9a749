//! What is asked of a spline's control points, whatever the method that finds them.

use alloc::vec::Vec;
use core::ops::Range;

use super::basis::Basis;
use crate::math::magnitude::{binade, largest};
use crate::math::real::{Real, Wide};
use crate::math::sqrt;

/// Derivatives by time at one end of the domain: pairs of an order and a value.
pub(crate) type Given<'a> = &'a [(usize, &'a [f64])];

/// Data for a spline. Points stand end to end, and all the numbers have been checked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Data<'a> {
    pub(crate) dimension: usize,
    pub(crate) times: &'a [f64],
    pub(crate) points: &'a [f64],
    pub(crate) weights: Option<&'a [f64]>,
    /// The order of the derivative that is penalised, and how strongly.
    pub(crate) smoothing: Option<(usize, f64)>,
    /// What must hold exactly at the start and at the end.
    pub(crate) ends: [Given<'a>; 2],
}

impl<'a> Data<'a> {
    pub(crate) fn new(dimension: usize, times: &'a [f64], points: &'a [f64]) -> Self {
        Self {
            dimension,
            times,
            points,
            weights: None,
            smoothing: None,
            ends: [&[]; 2],
        }
    }

    /// Whether the point at `index` counts. One of weight 0 may be a wild reading.
    #[inline]
    pub(super) fn counts(&self, index: usize) -> bool {
        self.weights.is_none_or(|weights| weights[index] > 0.0)
    }

    #[inline]
    pub(super) fn point(&self, index: usize) -> &'a [f64] {
        &self.points[index * self.dimension..][..self.dimension]
    }
}

/// The origin and the unit in which one axis is solved for.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// The value in the data's range that is nearest to 0. Offsets from it keep data far from the
    /// origin as accurate as data near it, and data that stand still exact.
    pub(super) anchor: f64,
    /// A power of two near the data's spread, and one over it.
    pub(super) unit: f64,
    pub(super) per_unit: f64,
    /// The width of the data's range in that unit: 0, or about 1.
    pub(super) spread: f64,
}

/// An interpolation or a fit.
pub(super) struct System<'a> {
    pub(super) basis: Basis<'a>,
    pub(super) data: Data<'a>,
    /// Whether the spline must meet the points, rather than come near them.
    pub(super) interpolates: bool,
    /// Only ratios of weights matter. Divided by this, their squares stay in range.
    pub(super) heaviest: f64,
    pub(super) axes: Vec<Axis>,
    /// The span and the time of the domain's start, and of its end.
    pub(super) ends: [(usize, Wide); 2],
}

impl<'a> System<'a> {
    pub(super) fn new(basis: Basis<'a>, data: Data<'a>, interpolates: bool) -> Self {
        let ends = basis.ends();
        let axis = |index: usize| {
            let column = data.points.chunks_exact(data.dimension).enumerate();
            let counted = column
                .filter(|&(i, _)| data.counts(i))
                .map(|(_, point)| point[index]);
            let widen = |(least, most): (f64, f64), x: f64| {
                (
                    if x < least { x } else { least },
                    if x > most { x } else { most },
                )
            };
            let (mut range, mut moved) = (
                counted.fold((f64::INFINITY, f64::NEG_INFINITY), widen),
                0.0_f64,
            );
            for ((span, _), given) in ends.into_iter().zip(data.ends) {
                // A derivative adds about as much spread as it moves the control points of its span.
                let step = basis.duration(span) / basis.degree as f64;
                for &(order, value) in given {
                    match order {
                        0 => range = widen(range, value[index]),
                        _ => {
                            moved = moved.max((0..order).fold(value[index].abs(), |x, _| x * step))
                        }
                    }
                }
            }
            let spread = (range.1 - range.0).max(moved);
            let unit = binade(spread);
            Axis {
                anchor: range.0.max(range.1.min(0.0)),
                unit,
                per_unit: 1.0 / unit,
                spread: spread / unit,
            }
        };
        let axes = (0..data.dimension).map(axis).collect();
        let heaviest = data
            .weights
            .map_or(1.0, |weights| largest(weights.iter().copied()));
        Self {
            basis,
            data,
            interpolates,
            axes,
            ends,
            heaviest: heaviest.max(f64::MIN_POSITIVE),
        }
    }

    /// The time of the data at `index`. The domain's rounded end is its exact one, as in evaluation.
    #[inline(always)]
    pub(super) fn time(&self, index: usize) -> Wide {
        let (t, (_, end)) = (self.data.times[index], self.ends[1]);
        if t < end.rounded() { t.into() } else { end }
    }

    /// What the penalty's equations in `span` are multiplied by, beside the weights of their rule.
    pub(super) fn stiffness(&self, span: usize) -> f64 {
        let ((order, strength), duration) = (
            self.data.smoothing.unwrap_or((0, 0.0)),
            self.basis.duration(span),
        );
        (0..order).fold(sqrt(strength / self.heaviest) * sqrt(duration), |x, _| {
            x / duration
        })
    }

    pub(super) fn greatest_stiffness(&self) -> f64 {
        largest(self.basis.filled_spans().map(|span| self.stiffness(span)))
    }

    /// The data that fall in `span`. It is quickest if `previous` are those of the span before.
    #[inline(always)]
    pub(super) fn data_in(&self, span: usize, previous: Range<usize>) -> Range<usize> {
        let (times, [(first, _), (last, _)]) = (self.data.times, self.ends);
        if self.interpolates && self.basis.wraps {
            return span..span + 1 + usize::from(span == last);
        }
        let index = span + self.basis.degree;
        let (start, end) = (self.basis.knot(index), self.basis.knot(index + 1));
        let from = match self.basis.wraps && span != first {
            true => times.partition_point(|&t| Wide::from(t) < start),
            false => previous.end * usize::from(span != first),
        };
        let within = times[from..]
            .iter()
            .take_while(|&&t| span == last || Wide::from(t) < end);
        from..from + within.count()
    }
}
