//! Arc length and its inverse.
//!
//! Speed has a corner at a cusp, and quadrature can step over a corner without noticing. So each
//! span is first cut at the extrema of its speed, and each part is then halved until its
//! Gauss–Legendre sum settles.

use core::ops::ControlFlow::{self, Break, Continue};

use super::integral::{Sum, over_laps};
use super::roots::{extrema_of_norm, rise};
use super::shape::Shape;
use super::span::{Part, SpanPolynomial, parts};
use crate::math::quadrature::Rule;
use crate::spline::error::SplineError;
use crate::spline::knots::Timeline;

pub(in crate::spline) const TOLERANCE: f64 = 1e-9;
const LEAST_TOLERANCE: f64 = 1e-14;

/// Beside a near cusp, halving changes the sum by less than its error: by up to the logarithm of
/// the ratio of speeds.
const MARGIN: f64 = 32.0;

/// After this many halvings the two ends of a piece are neighbouring floats.
const MAX_DEPTH: usize = 56;

const RULE: Rule = Rule::new(8);

/// A stretch of one span, on which the rule is as accurate as was asked.
struct Piece<'a, F> {
    span: usize,
    velocity: &'a F,
    from: f64,
    to: f64,
    length: f64,
}

/// Why a walk ended early: the visitor had enough, or there was an error.
type Stop = Option<SplineError>;

impl<F: SpanPolynomial> Piece<'_, F> {
    fn speed(&self, u: f64) -> f64 {
        self.velocity.length_at(u)
    }

    fn between(&self, from: f64, to: f64) -> Self {
        let length = RULE.integrate(from, to, |u| self.speed(u));
        Self {
            from,
            to,
            length,
            ..*self
        }
    }

    /// Visits parts of the piece that each err by at most `allowance` per unit of u.
    fn refine(
        &self,
        allowance: f64,
        depth: usize,
        visit: &mut impl FnMut(&Piece<'_, F>) -> ControlFlow<Stop>,
    ) -> ControlFlow<Stop> {
        let middle = (self.from + self.to) / 2.0;
        let halves = [
            self.between(self.from, middle),
            self.between(middle, self.to),
        ];
        let change = halves[0].length + halves[1].length - self.length;
        if change.abs() <= allowance * (self.to - self.from) + f64::MIN_POSITIVE {
            return halves.iter().try_for_each(visit);
        }
        if depth == MAX_DEPTH {
            return Break(Some(SplineError::NotConverged { span: self.span }));
        }
        let mut halves = halves.into_iter();
        halves.try_for_each(|half| half.refine(allowance, depth + 1, visit))
    }

    /// The time at which the curve is `length` into the piece.
    fn time_at(&self, timeline: impl Timeline, length: f64) -> f64 {
        let excess = |u| (self.between(self.from, u).length - length, self.speed(u));
        timeline.time(self.span, rise(self.from, self.to, excess))
    }
}

/// Visits in order the pieces between two times of the domain.
fn walk<C: Shape>(
    curve: &C,
    times: (f64, f64),
    tolerance: f64,
    mut visit: impl FnMut(&Piece<'_, C::Terms>) -> ControlFlow<Stop>,
) -> Result<(), SplineError> {
    let flow = parts(curve.span_times(), times)?.try_for_each(|Part { span, from, to }| {
        let velocity = &curve.slope_terms(span);
        let rounding = 4.0 * (curve.span_degree() + 1) as f64 * f64::EPSILON * velocity.reach();
        let mut piece = Piece {
            span,
            velocity,
            from,
            to: from,
            length: 0.0,
        };
        for cut in extrema_of_norm(velocity)
            .iter()
            .filter(|&u| u < to)
            .chain([to])
        {
            if cut > piece.to {
                piece = piece.between(piece.to, cut);
                let speed = piece.length / (piece.to - piece.from);
                piece.refine(rounding.max(tolerance / MARGIN * speed), 0, &mut visit)?;
            }
        }
        Continue(())
    });
    flow.break_value().flatten().map_or(Ok(()), Err)
}

fn measure(curve: &impl Shape, times: (f64, f64), tolerance: f64) -> Result<f64, SplineError> {
    let mut sum = Sum::new();
    walk(curve, times, tolerance, |piece| {
        sum.add(piece.length);
        Continue(())
    })?;
    Ok(sum.total)
}

pub(in crate::spline) fn arc_length(
    curve: &impl Shape,
    from: f64,
    to: f64,
    tolerance: f64,
) -> Result<f64, SplineError> {
    if tolerance.is_nan() || tolerance < LEAST_TOLERANCE {
        return Err(SplineError::BadTolerance { tolerance });
    }
    over_laps(curve.span_times(), (from, to), |times| {
        measure(curve, times, tolerance.min(1.0))
    })
}

/// The time `length` further on than `from`, unless the domain ends before that.
fn advance(curve: &impl Shape, from: f64, mut length: f64) -> Result<Option<f64>, SplineError> {
    if length <= 0.0 {
        return Ok(Some(from));
    }
    let mut time = None;
    walk(
        curve,
        (from, curve.span_times().domain().1),
        TOLERANCE,
        |piece| {
            if length > piece.length {
                length -= piece.length;
                return Continue(());
            }
            time = Some(piece.time_at(curve.span_times(), length).max(from));
            Break(None)
        },
    )?;
    Ok(time)
}

pub(in crate::spline) fn time_at_length(
    curve: &impl Shape,
    from: f64,
    length: f64,
) -> Result<f64, SplineError> {
    let timeline = curve.span_times();
    let (start, end) = timeline.domain();
    let first = timeline.confine(from);
    if first.is_nan() || length.is_nan() {
        return Ok(f64::NAN);
    }
    let earlier_laps = if timeline.wraps() { from - first } else { 0.0 };
    if length >= 0.0
        && let Some(time) = advance(curve, first, length)?
    {
        return Ok(earlier_laps + time);
    }
    let target = measure(curve, (start, first), TOLERANCE)? + length;
    if !timeline.wraps() {
        // Two sums from the start round apart, which must not turn a step round.
        let time = advance(curve, start, target)?.unwrap_or(end);
        return Ok(if length < 0.0 {
            time.min(first)
        } else {
            time.max(first)
        });
    }
    let lap = measure(curve, (start, end), TOLERANCE)?;
    if !(target / lap).is_finite() {
        return Ok(f64::INFINITY.copysign(length));
    }
    let rest = target % lap + if target < 0.0 { lap } else { 0.0 };
    let time = advance(curve, start, rest)?.unwrap_or(end);
    Ok(earlier_laps + (target - rest) / lap * timeline.period() + time)
}

/// Fills `out` with `value` of the times that cut the curve into equal lengths.
pub(in crate::spline) fn divide_evenly<T: Copy>(
    curve: &impl Shape,
    out: &mut [T],
    value: impl Fn(f64) -> T,
) {
    let (start, end) = curve.span_times().domain();
    let [first, rest @ ..] = out else { return };
    *first = value(start);
    rest.fill(value(end));
    let inner = rest.len().saturating_sub(1);
    let walked = measure(curve, (start, end), TOLERANCE).and_then(|total| {
        let step = total / rest.len() as f64;
        let (mut done, mut travelled) = (0, 0.0);
        walk(curve, (start, end), TOLERANCE, |piece| {
            while done < inner && (done + 1) as f64 * step <= travelled + piece.length {
                let length = (done + 1) as f64 * step - travelled;
                rest[done] = value(piece.time_at(curve.span_times(), length));
                done += 1;
            }
            travelled += piece.length;
            Continue(())
        })
    });
    if walked.is_err() {
        rest[..inner].fill(value(f64::NAN));
    }
}
