//! A spline whose degree and dimension are known only at run time.

use std::borrow::Cow;

use anyhow::{Result, bail, ensure};
use knotsmith::spline::reference::BasisFunctions;
use knotsmith::spline::{self, DegreeMarker, Kind};
use knotsmith::{BSpline, Degree, NonUniformBSpline};

use knotsmith_io::Points;

/// What settles the ends of a curve through waypoints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Ends {
    /// The first spans are one polynomial, and so are the last
    NotAKnot,
    /// The higher derivatives are zero: for a cubic, the acceleration
    Natural,
    /// The lower derivatives are zero: for a cubic, the velocity
    Rest,
    /// The curve closes smoothly
    Periodic,
}

/// The time at the knot 0, and from one whole-numbered knot to the next.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    pub start: f64,
    pub spacing: f64,
}

impl Clock {
    /// Fails unless the library would run a spline of this many `spans` by this clock.
    fn check(self, spans: usize) -> Result<Self> {
        BSpline::open(Degree::<0>, vec![[0.0; 0]; spans], self.start, self.spacing)?;
        Ok(self)
    }
}

/// Evenly spaced knots are kept as whole numbers, so that neither a late start nor a spacing such
/// as 0.1 rounds them. A place on that scale is a *parameter*.
#[derive(Debug)]
pub struct Curve {
    pub degree: usize,
    knots: Vec<f64>,
    /// The control points. Those of a periodic curve go on from the last to the first.
    pub control: Points,
    clock: Clock,
}

impl Curve {
    pub fn from_control_points(
        control: Points,
        degree: usize,
        kind: Kind,
        clock: Clock,
    ) -> Result<Self> {
        let (count, periodic) = (control.count(), kind == Kind::Periodic);
        let needed = if periodic { 2 } else { degree + 1 };
        ensure!(
            count >= needed,
            "degree {degree} needs at least {needed} control points, found {count}"
        );
        let spans = if periodic { count } else { count - degree };
        let knots = (0..=spans + 2 * degree).map(|index| match index as f64 - degree as f64 {
            knot if kind == Kind::Clamped => knot.clamp(0.0, spans as f64),
            knot => knot,
        });
        Ok(Self {
            degree,
            knots: knots.collect(),
            control,
            clock: clock.check(spans)?,
        })
    }

    /// The curve through `waypoints`, at their own times or else by the `clock`.
    pub fn through(waypoints: &Points, degree: usize, ends: Ends, clock: Clock) -> Result<Self> {
        let interpolate = match degree {
            0 => interpolate::<Degree<0>>,
            1 => interpolate::<Degree<1>>,
            2 => interpolate::<Degree<2>>,
            3 => interpolate::<Degree<3>>,
            4 => interpolate::<Degree<4>>,
            5 => interpolate::<Degree<5>>,
            6 => interpolate::<Degree<6>>,
            7 => interpolate::<Degree<7>>,
            _ => bail!("a curve through waypoints has a degree of at most 7, not {degree}"),
        };
        ensure!(
            matches!(ends, Ends::NotAKnot | Ends::Periodic) || degree % 2 == 1,
            "natural and rest ends need an odd degree, not {degree}"
        );
        let (count, dimension) = (waypoints.count(), waypoints.dimension());
        ensure!(count >= 2, "at least 2 waypoints are needed, found {count}");
        let (first, last) = (
            &waypoints.coordinates[..dimension],
            &waypoints.coordinates[(count - 1) * dimension..],
        );
        let returns = ends == Ends::Periodic
            && waypoints.times.is_none()
            && !is_closed(waypoints, first, last);
        let count = count + usize::from(returns);
        let times = match &waypoints.times {
            Some(times) => times.clone(),
            None => (0..count).map(|index| index as f64).collect(),
        };

        let (mut knots, mut coordinates) = (Vec::new(), Vec::new());
        for (axis, title) in waypoints.titles.iter().enumerate() {
            let mut values: Vec<_> = waypoints.axis(axis).collect();
            if ends == Ends::Periodic && waypoints.times.is_none() {
                values.truncate(count - 1);
                values.push(values[0]);
            }
            let control;
            (knots, control) = match interpolate(&times, &values, ends) {
                Err(spline::SplineError::NotClosed { first, last, .. }) => bail!(
                    "timed waypoints must end where they start to be periodic, but {} goes from \
                     {first:?} to {last:?}",
                    knotsmith_io::internal::quoted(title)
                ),
                result => result?,
            };
            coordinates.resize(control.len() * dimension, 0.0);
            for (point, value) in coordinates.chunks_mut(dimension).zip(control) {
                point[axis] = value;
            }
        }
        Ok(Self {
            degree,
            knots,
            control: Points {
                titles: waypoints.titles.clone(),
                coordinates,
                times: None,
            },
            clock: clock.check(count - 1)?,
        })
    }

    pub fn spans(&self) -> usize {
        self.knots.len() - 2 * self.degree - 1
    }

    /// `count` evenly spaced parameters, both ends included. A single one is the start.
    pub fn grid(&self, count: u64) -> impl Iterator<Item = f64> {
        let (first, last) = (
            self.knots[self.degree],
            self.knots[self.degree + self.spans()],
        );
        let steps = (count - 1) as f64;
        (0..count).map(move |index| match index as f64 {
            0.0 => first,
            index if index == steps => last,
            // Multiplying first lands exactly on a knot, where the span to the right must apply.
            index if (last - first) * index < f64::MAX => {
                (first + (last - first) * index / steps).min(last)
            }
            index => (first + (last - first) / steps * index).min(last),
        })
    }

    pub fn time(&self, parameter: f64) -> f64 {
        self.clock.start + parameter * self.clock.spacing
    }

    /// The time at which each control point weighs most, roughly: its Greville abscissa.
    pub fn control_times(&self) -> impl Iterator<Item = f64> {
        let acting = self.knots.windows(self.degree + 2);
        let inner = acting.map(|knots| {
            if self.degree == 0 {
                knots
            } else {
                &knots[1..=self.degree]
            }
        });
        inner.map(|knots| self.time(knots.iter().sum::<f64>() / knots.len() as f64))
    }

    /// A function that fills a row with the coordinates at a parameter, then with those of each
    /// derivative by time, for as long as the row is.
    pub fn evaluator(&self) -> Result<impl FnMut(f64, &mut [f64]) -> Result<()>> {
        let basis = BasisFunctions::new(self.degree, &self.knots)?;
        let (count, dimension) = (self.control.count(), self.control.dimension());
        let mut points = Cow::from(&self.control.coordinates);
        // A periodic curve's points go on from the last to the first.
        for index in 0..(self.spans() + self.degree - count) * dimension {
            let coordinate = points[index];
            points.to_mut().push(coordinate);
        }
        Ok(move |parameter, row: &mut [f64]| {
            for (order, out) in row.chunks_mut(dimension).enumerate() {
                basis.eval(parameter, order, &points, out)?;
                for out in out {
                    *out = (0..order).fold(*out, |value, _| value / self.clock.spacing);
                }
            }
            Ok(())
        })
    }
}

/// Whether the `last` point repeats the `first`, but for the rounding of a computed loop.
fn is_closed(points: &Points, first: &[f64], last: &[f64]) -> bool {
    let size = points
        .coordinates
        .iter()
        .fold(0.0, |size, c| c.abs().max(size));
    first
        .iter()
        .zip(last)
        .all(|(a, b)| (a - b).abs() <= 16.0 * f64::EPSILON * size)
}

/// The knots and control points of one coordinate.
fn interpolate<K: DegreeMarker>(
    times: &[f64],
    values: &[f64],
    ends: Ends,
) -> Result<(Vec<f64>, Vec<f64>), spline::SplineError> {
    let zeros: Vec<_> = (1..=K::DEGREE / 2).map(|order| (order, 0.0)).collect();
    let ends = match ends {
        Ends::NotAKnot => spline::Ends::NotAKnot,
        Ends::Natural => spline::Ends::Natural,
        Ends::Periodic => spline::Ends::Periodic,
        Ends::Rest => spline::Ends::Derivatives {
            start: &zeros,
            end: &zeros,
        },
    };
    let spline = NonUniformBSpline::interpolate(K::default(), times, values, ends)?;
    Ok((spline.knots().to_vec(), spline.points().to_vec()))
}
