//! The timed motion as plain numbers: pieces in time, and their evaluation.

use alloc::vec::Vec;

use super::cell::Conditions;
use super::error::TimingError;
use super::measure::{Kind, Measure, Powers};
use super::passes::{Phase, phases};
use super::path::{Path, reach};
use super::refine::fastest;
use super::series::Series;
use super::stretch::{Line, Stretch, stretches};
use super::weights::Weights;
use crate::math::value_and_slope;

/// A phase of a cell, and the time at which it starts.
#[derive(Clone, Copy, Debug)]
struct Piece {
    start: f64,
    stretch: usize,
    range: [f64; 2],
    kind: Kind,
    phase: Phase,
}

/// Where the motion is at one time.
struct Moment<'a> {
    span: usize,
    u: f64,
    /// The first two derivatives of the measure by time.
    rates: [f64; 2],
    shape: Shape<'a>,
}

#[allow(clippy::large_enum_variant, reason = "evaluation must not allocate")]
enum Shape<'a> {
    Straight(&'a Line),
    /// With the moment's λ.
    Curved(Measure, f64),
}

#[derive(Clone, Debug)]
pub(super) struct Schedule {
    pub path: Path,
    stretches: Vec<Stretch>,
    pieces: Vec<Piece>,
    pub duration: f64,
}

impl Schedule {
    pub fn new(path: Path, weights: &Weights, speeds: [f64; 2]) -> Result<Self, TimingError> {
        let stretches = stretches(&path)?;
        let (mut pieces, mut duration) = (Vec::new(), 0.0);
        if !stretches.is_empty() {
            let mut conditions = Conditions::new(&path, &stretches, weights);
            let cells = fastest(&mut conditions, &path, speeds)?;
            pieces.reserve(cells.len());
            for cell in cells {
                for phase in phases(&conditions, &cell) {
                    let (stretch, range, kind) = (cell.stretch, cell.range, cell.kind);
                    pieces.push(Piece {
                        start: duration,
                        stretch,
                        range,
                        kind,
                        phase,
                    });
                    duration += phase.duration();
                    if !(duration.is_finite() && phase.acceleration.is_finite()) {
                        let parameter = path.parameter(stretches[stretch].span, range[0]);
                        return Err(TimingError::OutOfRange { parameter });
                    }
                }
            }
        } else if let Some(end) = speeds.iter().position(|&speed| speed > 0.0) {
            return Err(TimingError::too_fast(
                end,
                speeds[end],
                0.0,
                path.spans[0].knots[0],
            ));
        }
        Ok(Self {
            path,
            stretches,
            pieces,
            duration,
        })
    }

    /// `None` for NaN, and for a path of no length.
    fn moment(&self, t: f64) -> Option<Moment<'_>> {
        let t = t.clamp(0.0, self.duration);
        let index = self
            .pieces
            .partition_point(|piece| piece.start <= t)
            .checked_sub(1)?;
        let Piece {
            start,
            stretch,
            range: [left, right],
            kind,
            phase,
        } = self.pieces[index];
        let share = if t == self.duration {
            1.0
        } else {
            ((t - start) / phase.duration()).min(1.0)
        };
        let [progress, rate] = phase.at(share);

        let Stretch { span, ref line, .. } = self.stretches[stretch];
        let (u, shape) = match line {
            Some(line) if progress <= 0.0 => (left, Shape::Straight(line)),
            Some(line) if progress >= line.length => (right, Shape::Straight(line)),
            Some(line) => {
                let u = reach([left, right], progress, |u| {
                    value_and_slope(&line.distance, u).0
                });
                (u, Shape::Straight(line))
            }
            None => {
                let measure = Measure::new(&self.path, span, [left, right], kind);
                let lambda = measure.place(progress);
                (
                    (left + lambda * measure.width).min(right),
                    Shape::Curved(measure, lambda),
                )
            }
        };
        Some(Moment {
            span,
            u,
            rates: [rate, phase.acceleration],
            shape,
        })
    }

    /// The end (0 or 1) at which the motion is held at time `t`.
    fn end_at(&self, t: f64) -> Option<usize> {
        [t <= 0.0, t >= self.duration]
            .iter()
            .position(|&is_there| is_there)
    }

    pub fn parameter(&self, t: f64) -> f64 {
        let spans = &self.path.spans;
        match self.end_at(t) {
            Some(end) => spans[end * (spans.len() - 1)].knots[end],
            None => self.moment(t).map_or(f64::NAN, |moment| {
                self.path.parameter(moment.span, moment.u)
            }),
        }
    }

    pub fn parameter_rate(&self, t: f64) -> f64 {
        let Some(Moment {
            span,
            u,
            rates: [rate, _],
            shape,
        }) = self.moment(t).filter(|moment| moment.rates[0] > 0.0)
        else {
            return if t.is_nan() { t } else { 0.0 };
        };
        let pace = match shape {
            Shape::Straight(line) => value_and_slope(&line.distance, u).1.abs(),
            Shape::Curved(measure, lambda) => value_and_slope(measure.pace(), lambda).0,
        };
        let [left, right] = self.path.spans[span].knots;
        rate / pace * (right - left)
    }

    /// Calls `put(order, axis, value)` for the position and the next `orders` − 1 derivatives at
    /// time `t`, leaving out some that are zero.
    pub fn evaluate(&self, t: f64, orders: usize, put: &mut dyn FnMut(usize, usize, f64)) {
        let (path, end) = (&self.path, self.end_at(t));
        let Some(moment) = self.moment(t).filter(|_| orders > 0) else {
            for (order, axis) in
                (0..orders).flat_map(|order| (0..path.dimension).map(move |axis| (order, axis)))
            {
                put(
                    order,
                    axis,
                    end.map_or(f64::NAN, |end| {
                        if order == 0 {
                            path.ends[end][axis]
                        } else {
                            0.0
                        }
                    }),
                );
            }
            return;
        };
        for (axis, polynomial) in path.axes(moment.span).enumerate() {
            let position = || value_and_slope(polynomial, moment.u).0;
            put(
                0,
                axis,
                end.map_or_else(position, |end| path.ends[end][axis]),
            );
        }
        match &moment.shape {
            _ if orders == 1 => {}
            Shape::Straight(line) => {
                for (order, rate) in (1..orders).zip(moment.rates) {
                    line.direction
                        .iter()
                        .enumerate()
                        .for_each(|(axis, d)| put(order, axis, rate * d));
                }
            }
            Shape::Curved(measure, lambda) => {
                // As series in the time since this moment: σ̇, then λ from λ̇ = σ̇/(h·p), each
                // round right to one more power, and then the velocity (e + r/p)·σ̇.
                let rate = Series::new(&moment.rates, orders - 1);
                let mut place = Series::new(&[*lambda], orders - 1);
                for _ in 2..orders {
                    place = rate
                        .over(place.through(measure.pace()))
                        .integral(*lambda, 1.0 / measure.width);
                }
                let (scale, rest) = (
                    rate.over(place.through(measure.pace())),
                    &mut Powers::default()[..path.degree],
                );
                for (axis, polynomial) in path.axes(moment.span).enumerate() {
                    let direction = measure.split(polynomial, rest);
                    let terms = rate
                        .derivatives()
                        .zip(place.through(rest).times(scale).derivatives());
                    (1..).zip(terms).for_each(|(order, (along, across))| {
                        put(order, axis, direction * along + across)
                    });
                }
            }
        }
    }
}
