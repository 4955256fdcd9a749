//! The basis functions of the spline that is sought, in either precision.

use crate::math::real::{Real, Wide};
use crate::spline::basis::cox_de_boor::{MAX_DEGREE, descend};
use crate::spline::bspline::Kind;
use crate::spline::error::SplineError;

/// Where the knots are.
#[derive(Clone, Copy)]
pub(crate) enum Places<'a> {
    List(&'a [f64]),
    /// At exactly `start + i·spacing`, which floats may not hold.
    Even {
        kind: Kind,
        start: f64,
        spacing: f64,
    },
}

/// A spline but for its control points. Its knots are valid.
#[derive(Clone, Copy)]
pub(crate) struct Basis<'a> {
    pub(crate) degree: usize,
    pub(crate) spans: usize,
    pub(crate) places: Places<'a>,
    /// Whether the last k control points repeat the first.
    pub(crate) wraps: bool,
}

impl<'a> Basis<'a> {
    pub(crate) fn on_knots(degree: usize, knots: &'a [f64], wraps: bool) -> Self {
        Self {
            degree,
            spans: knots.len() - 2 * degree - 1,
            places: Places::List(knots),
            wraps,
        }
    }

    pub(super) fn even(kind: Kind, degree: usize, spans: usize, start: f64, spacing: f64) -> Self {
        let places = Places::Even {
            kind,
            start,
            spacing,
        };
        Self {
            degree,
            spans,
            places,
            wraps: kind == Kind::Periodic,
        }
    }

    #[inline(always)]
    pub(super) fn knot(&self, index: usize) -> Wide {
        match self.places {
            Places::List(knots) => knots[index].into(),
            Places::Even {
                kind,
                start,
                spacing,
            } => {
                let steps = kind.steps(self.degree, self.spans, index);
                match self.degree {
                    // A step is where evaluation puts it.
                    0 => (start + steps * spacing).into(),
                    _ => Wide::from(start) + Wide::from(steps) * spacing.into(),
                }
            }
        }
    }

    /// The duration of `span`.
    #[inline]
    pub(super) fn duration(&self, span: usize) -> f64 {
        match self.places {
            Places::List(knots) => knots[span + self.degree + 1] - knots[span + self.degree],
            Places::Even { spacing, .. } => spacing,
        }
    }

    /// The spans that are not empty.
    pub(super) fn filled_spans(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.spans).filter(|&span| self.duration(span) > 0.0)
    }

    /// The span and the time at which the domain starts, and those at which it ends.
    pub(super) fn ends(&self) -> [(usize, Wide); 2] {
        let [first, last] = [self.filled_spans().next(), self.filled_spans().next_back()]
            .map(|span| span.unwrap_or(0));
        [
            (first, self.knot(first + self.degree)),
            (last, self.knot(last + self.degree + 1)),
        ]
    }

    /// The number of distinct control points.
    pub(super) fn unknowns(&self) -> usize {
        self.spans + if self.wraps { 0 } else { self.degree }
    }

    /// Which unknown the control point at `index` is. Those of a loop are taken from its two ends in
    /// turn, so that neighbours across the seam are near too, and the system stays a band.
    #[inline]
    pub(super) fn unknown(&self, index: usize) -> usize {
        if !self.wraps {
            return index;
        }
        let index = if index < self.spans {
            index
        } else {
            index % self.spans
        };
        (2 * index).min(2 * (self.spans - 1 - index) + 1)
    }

    /// The least unknown of `span`.
    #[inline]
    pub(super) fn first_unknown(&self, span: usize) -> usize {
        let others = 1..=if self.wraps { self.degree } else { 0 };
        others.fold(self.unknown(span), |least, i| {
            least.min(self.unknown(span + i))
        })
    }

    /// How many unknowns, from its least on, hold all of a span's.
    pub(super) fn width(&self) -> usize {
        self.degree * (1 + usize::from(self.wraps)) + 1
    }

    /// How many roundings of its largest control point evaluating `span` may add. On even knots they
    /// come from the tables, and from the time since the start. On others each point counts only by
    /// its weight.
    pub(super) fn evaluation_error(&self, span: usize) -> f64 {
        match self.places {
            Places::List(_) => 0.0,
            Places::Even { .. } => (8 + span) as f64,
        }
    }

    pub(super) fn undetermined(&self, index: usize) -> SplineError {
        let [from, to] = [index, index + self.degree + 1].map(|i| self.knot(i).rounded());
        SplineError::Undetermined { index, from, to }
    }
}

/// Room for the basis functions of any degree.
pub(super) const ANY: usize = MAX_DEGREE + 1;

/// The k + 1 basis functions of one span, for a k below `N`.
pub(super) struct Functions<T, const N: usize = ANY> {
    /// The k knots up to the span's start and the k from its end on, the nearest first.
    before: [Wide; N],
    after: [Wide; N],
    /// One over the time from each knot before to each after, where the recursion needs it.
    inverses: [[T; N]; N],
    /// Derivatives are by a time in which this is 1.
    pub(super) duration: f64,
}

impl<T: Real, const N: usize> Functions<T, N> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        let knots = [0.0.into(); N];
        Self {
            before: knots,
            after: knots,
            inverses: [[0.0.into(); N]; N],
            duration: 0.0,
        }
    }

    /// Moves to a `span` that is not empty.
    #[inline(always)]
    pub(super) fn enter(&mut self, basis: &Basis<'_>, span: usize) {
        let k = if N < ANY { N - 1 } else { basis.degree };
        if let Places::List(knots) = basis.places {
            let knots = &knots[span..][..2 * k + 1];
            (0..k).for_each(|i| {
                (self.before[i], self.after[i]) = (knots[k - i].into(), knots[k + 1 + i].into())
            });
        } else {
            (0..k).for_each(|i| {
                (self.before[i], self.after[i]) =
                    (basis.knot(span + k - i), basis.knot(span + k + 1 + i))
            });
        }
        for i in 0..k {
            for j in 0..k - i {
                self.inverses[i][j] = T::from(1.0) / T::difference(self.after[i], self.before[j]);
            }
        }
        self.duration = basis.duration(span);
    }

    /// Fills `weights`, k + 1 long, with the derivatives of this `order` at `t`.
    #[inline(always)]
    pub(super) fn at(&self, t: Wide, order: usize, weights: &mut [T]) {
        let k = weights.len() - 1;
        descend(
            weights,
            #[inline(always)]
            |level, i| {
                let j = level - 1 - i;
                let inverse = self.inverses[i][j];
                if level + order <= k {
                    return (
                        T::difference(self.after[i], t) * inverse,
                        T::difference(t, self.before[j]) * inverse,
                    );
                }
                let rising = inverse * self.duration.into() * (level as f64).into();
                (-rising, rising)
            },
        );
    }
}
