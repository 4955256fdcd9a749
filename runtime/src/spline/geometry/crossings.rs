//! The times at which a coordinate meets a level.
//!
//! Between its knots and its extrema, here called stations, a coordinate is monotone. So it meets
//! the level on a run of stations that lie on it, or once between two that lie on either side.

use core::iter;

use super::roots::rise;
use super::span::{SpanPolynomial, expansions, position, runs_on, time_on};
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::error::SplineError;
use crate::spline::kernel::piecewise::Piecewise;
use crate::spline::kernel::simd::Portable;
use crate::spline::knots::{End, Place, Timeline};
use crate::spline::point::Point;

#[derive(Clone, Copy)]
struct Station {
    span: usize,
    u: f64,
    time: f64,
    /// The coordinate less the level.
    excess: f64,
    /// How much of that may be rounding.
    rounding: f64,
    /// Whether a span starts here, and whether one ends here.
    opens: bool,
    closes: bool,
}

impl Station {
    fn is_on_level(&self) -> bool {
        self.excess.abs() <= self.rounding
    }
}

/// Stations in a row that are all on the level.
#[derive(Clone, Copy)]
struct Run {
    /// The time to report when the run ends.
    chosen: Station,
    /// The first knot at which a span starts.
    opened: Option<f64>,
    /// Whether a whole span lies on the level.
    is_flat: bool,
}

impl Run {
    /// Adds a station, and gives the start of the flat stretch if this one shows it to be one.
    fn extend(&mut self, station: Station) -> Option<f64> {
        let completes = station.closes && self.opened.is_some();
        let start = self.opened.filter(|_| completes && !self.is_flat);
        // An extremum beside a knot is most often that knot's touch, moved by rounding.
        let rank = |s: Station| (!(s.opens || s.closes), s.excess.abs());
        if completes || (!self.is_flat && rank(station) < rank(self.chosen)) {
            self.chosen = station;
        }
        self.is_flat |= completes;
        self.opened = self.opened.or(station.opens.then_some(station.time));
        start
    }
}

/// One coordinate of a curve, and a level.
struct Level<'a, C> {
    curve: &'a C,
    axis: usize,
    level: f64,
}

impl<C> Clone for Level<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for Level<'_, C> {}

impl<C: Piecewise> Level<'_, C> {
    /// All stations in order. A knot is one station, unless the curve may jump there.
    fn stations(self) -> impl Iterator<Item = Station> {
        let timeline = self.curve.timeline();
        let mut all = timeline
            .filled_spans()
            .flat_map(move |span| self.stations_of(span));
        iter::from_fn(move || {
            let end = all.next()?;
            if !(end.closes && runs_on(timeline, C::Marker::DEGREE, end.span, 0)) {
                return Some(end);
            }
            let start = all.next()?;
            let Station {
                excess, rounding, ..
            } = if end.rounding < start.rounding {
                end
            } else {
                start
            };
            Some(Station {
                excess,
                rounding,
                closes: true,
                ..start
            })
        })
    }

    fn stations_of(self, span: usize) -> impl Iterator<Item = Station> {
        let middle = self.curve.polynomial(Portable, span);
        let radius = middle.axis_radius(self.axis);
        expansions(self.curve, span, middle).flat_map(move |piece| {
            let end = (piece.within.1 == 0.5).then_some(0.5);
            piece.turns(0, self.axis).chain(end).map(move |u| {
                // Near a knot of a delicate span, only the terms that count there are rounded.
                let spread = match piece.origin {
                    0.0 => radius,
                    knot => radius.min(piece.polynomial.axis_bound(self.axis, u - knot)),
                };
                let ulps = 4.0 * (C::Marker::DEGREE + 1) as f64 * spread + 2.0 * self.level.abs();
                Station {
                    span,
                    u,
                    time: time_on(self.curve.timeline(), span, u),
                    excess: position(self.curve, span, u).coordinate(self.axis) - self.level,
                    rounding: ulps * f64::EPSILON,
                    opens: u == -0.5,
                    closes: u == 0.5,
                }
            })
        })
    }

    /// The time between two neighbouring stations at which the coordinate changes sides.
    fn between(self, before: Station, after: Station) -> f64 {
        if before.closes && !before.opens {
            return after.time;
        }
        let (span, timeline) = (before.span, self.curve.timeline());
        let end = if after.span == span { after.u } else { 0.5 };
        let sign = after.excess.signum();
        let u = rise(before.u, end, |u| {
            let place = Place {
                rate: 1.0,
                ..timeline.place_in(span, u)
            };
            let [x, slope] = self
                .curve
                .at_place(Portable, place)
                .map(|p| p.coordinate(self.axis));
            (sign * (x - self.level), sign * slope)
        });
        timeline.time(span, u).min(after.time)
    }
}

fn check_level<P: Point>(axis: usize, level: f64) -> Result<(), SplineError> {
    if axis >= P::DIMENSION {
        return Err(SplineError::NoSuchAxis {
            axis,
            axes: P::DIMENSION,
        });
    }
    if !level.is_finite() {
        return Err(SplineError::BadLevel { level });
    }
    Ok(())
}

pub(in crate::spline) fn crossings<C: Piecewise>(
    curve: &C,
    axis: usize,
    level: f64,
) -> Result<impl Iterator<Item = f64>, SplineError> {
    check_level::<C::Value>(axis, level)?;
    let (line, timeline) = (Level { curve, axis, level }, curve.timeline());
    // A loop comes into its start from its end, and meets the level there only once.
    let mut previous = None;
    let mut is_seam_met = false;
    if timeline.wraps() {
        previous = line.stations_of(timeline.end_place(End::Last).span).last();
        is_seam_met = line
            .stations()
            .next()
            .is_some_and(|first| first.is_on_level());
    }
    let mut run: Option<Run> = None;
    let times = line
        .stations()
        .map(Some)
        .chain([None])
        .filter_map(move |station| {
            let Some(station) = station else {
                return run
                    .filter(|run| run.is_flat || !is_seam_met)
                    .map(|run| run.chosen.time);
            };
            let before = previous.replace(station);
            if station.is_on_level() {
                let new = Run {
                    chosen: station,
                    opened: None,
                    is_flat: false,
                };
                return run.get_or_insert(new).extend(station);
            }
            if let Some(run) = run.take() {
                return Some(run.chosen.time);
            }
            let before = before.filter(|before| !before.is_on_level())?;
            ((before.excess < 0.0) != (station.excess < 0.0)).then(|| line.between(before, station))
        });
    // Two meetings may round to one time.
    let mut last = f64::NEG_INFINITY;
    Ok(times.filter(move |&time| core::mem::replace(&mut last, time) < time))
}
