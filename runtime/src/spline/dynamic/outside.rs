//! What a [`DynSpline`] gives outside its domain.

use super::DynSpline;
use crate::spline::knots::list::KnotList;
use crate::spline::knots::{End, Timeline};

/// What a [`DynSpline`] gives outside its domain. It needs the feature `dynamic`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Extrapolation {
    /// Time is held at the nearest end, for derivatives too.
    Hold,
    /// Time goes round again.
    Periodic,
    /// The first and the last span's polynomials go on: scipy's `extrapolate=True`.
    Polynomial,
    /// NaN: scipy's `extrapolate=False`.
    Nan,
}

impl DynSpline {
    /// The rule outside the domain. Unless it was set, that is `Periodic` for a periodic curve and
    /// `Hold` for any other.
    pub fn extrapolation(&self) -> Extrapolation {
        self.outside.unwrap_or(match self.knots.wraps {
            true => Extrapolation::Periodic,
            false => Extrapolation::Hold,
        })
    }

    /// The same curve with this rule outside the domain, for values, curvature and integrals.
    /// Lengths and closest points go round if it is `Periodic`, and otherwise keep to the domain.
    #[must_use]
    pub fn with_extrapolation(mut self, rule: Extrapolation) -> Self {
        self.outside = None;
        self.outside = Some(rule).filter(|&rule| rule != self.extrapolation());
        self
    }

    /// These knots, going round if the rule says so.
    pub(super) fn ruled<'a>(&self, mut knots: KnotList<&'a [f64]>) -> KnotList<&'a [f64]> {
        knots.wraps = self.extrapolation() == Extrapolation::Periodic;
        knots
    }

    /// The span that gives the value at `t`, and the tick at which. `None` if the value is NaN.
    pub(super) fn locate(&self, t: f64) -> Option<(usize, f64)> {
        let (knots, (start, end)) = (self.ruled(self.knots.borrowed()), self.domain());
        let t = match self.extrapolation() {
            Extrapolation::Nan if t < start || t > end => return None,
            Extrapolation::Polynomial if t.is_infinite() => return None,
            Extrapolation::Polynomial if t < start => {
                return Some((self.end_span(End::First), self.tick(t)));
            }
            Extrapolation::Polynomial if t > end => {
                return Some((self.end_span(End::Last), self.tick(t)));
            }
            _ => knots.confine(t),
        };
        Some((knots.place(t)?.0.span, self.tick(t)))
    }

    pub(super) fn end_span(&self, end: End) -> usize {
        self.knots.borrowed().end_place(end).span
    }
}
