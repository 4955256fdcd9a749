//! A cell of the path, and the region of speeds that the limits leave it.

use alloc::vec::Vec;
use core::iter::repeat_n;

use super::bounds::Bounds;
use super::measure::Kind;
use super::path::{Path, size};
use super::region::{Region, greater};
use super::stretch::{Line, Stretch};
use super::weights::Weights;
use crate::math::magnitude::norm;
use crate::math::sqrt;

/// A part of a stretch. Its x is the square of the rate at which its measure grows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell {
    pub stretch: usize,
    /// Where it starts and ends, in the span's u.
    pub range: [f64; 2],
    pub kind: Kind,
    /// Whether it is measured by u only because it turns or slows too much for a chord.
    pub is_too_wide: bool,
    /// Its length in its measure.
    pub extent: f64,
    /// The distance for each unit of its measure, and x, at its start and at its end.
    pub pace: [f64; 2],
    pub x: [f64; 2],
    /// What its neighbours allowed at its start and at its end when it was last solved.
    pub offers: [Option<f64>; 2],
    /// The greatest x from which the rest of the path can be followed, and whether the cell's own
    /// conditions set that.
    pub greatest: [f64; 2],
    pub is_tight: bool,
    /// x₁ − x₀, to more digits than that difference has.
    pub rise: f64,
    pub duration: f64,
    /// The share of its duration that it would save if it were always at its nearest limit.
    pub shortfall: f64,
    /// Whether the cell's own conditions hold it back, and not the speed of a neighbour.
    pub is_bottleneck: bool,
    /// For a bottleneck, about how long the motion around it depends on its speed.
    pub influence: f64,
}

impl Cell {
    pub fn new(stretch: usize, range: [f64; 2]) -> Self {
        Self {
            stretch,
            range,
            ..Self::default()
        }
    }
}

/// The conditions of one cell at a time. Its buffers are used again for each.
pub(super) struct Conditions<'a> {
    path: &'a Path,
    pub stretches: &'a [Stretch],
    weights: &'a Weights,
    /// The factor on each axis's acceleration, repeated for each coefficient.
    spread: Vec<f64>,
    bounds: Bounds,
    speed_rows: Vec<[f64; 2]>,
    pub region: Region,
}

impl<'a> Conditions<'a> {
    /// For a path of degree 1 or more.
    pub fn new(path: &'a Path, stretches: &'a [Stretch], weights: &'a Weights) -> Self {
        Self {
            path,
            stretches,
            weights,
            spread: Vec::new(),
            bounds: Bounds::new(path),
            speed_rows: Vec::new(),
            region: Region::default(),
        }
    }

    /// The greatest squared speed and the greatest acceleration on a straight stretch.
    pub fn along(&self, span: usize, line: &Line) -> (f64, f64) {
        let weights = self.weights;
        let (mut speed, mut acceleration) = (weights.speed.length, weights.acceleration.length);
        for (axis, (polynomial, d)) in self.path.axes(span).zip(&line.direction).enumerate() {
            let factor = weights.on_line(axis, || size(polynomial));
            speed = greater(speed, weights.speed.axes[axis] * d.abs());
            acceleration = greater(acceleration, factor * d.abs());
        }
        let speed = 1.0 / speed;
        (speed * speed, 1.0 / acceleration)
    }

    /// Chooses the cell's measure, and makes `region` what all the limits allow.
    ///
    /// `wanted` is a speed to make room for at either end, at the cost of the other.
    #[inline(always)]
    pub fn bound(&mut self, k: usize, cell: &mut Cell, wanted: [f64; 2]) {
        let stretch = &self.stretches[cell.stretch];
        if let Some(line) = &stretch.line {
            (cell.kind, cell.extent, cell.pace) = (Kind::Line, line.length, [1.0; 2]);
            return self.bound_acceleration(k, cell);
        }
        self.bounds
            .of_parameter(k, self.path, stretch.span, cell.range);
        cell.kind = Kind::Parameter;
        if self.bounds.favours_chord(k, self.path) {
            match self.bounds.of_chord(self.path, stretch.span, cell.range) {
                Some(()) => cell.kind = Kind::Chord,
                None => cell.is_too_wide = true,
            }
        }
        (cell.extent, cell.pace) = (self.bounds.extent, self.bounds.pace(k));
        self.add_acceleration();
        self.add_speed(k, cell.pace, wanted);
    }

    /// Makes `region` what the limits on acceleration allow, in the measure that the cell has.
    #[inline(always)]
    pub fn bound_acceleration(&mut self, k: usize, cell: &Cell) {
        let Stretch { span, line, .. } = &self.stretches[cell.stretch];
        if let Some(line) = line {
            let (square, acceleration) = self.along(*span, line);
            self.region.clear();
            self.region
                .set_bands(&[0.5 / (acceleration * line.length)], &[1.0], &[0.0]);
            return self.region.cap([square; 2]);
        }
        if cell.kind == Kind::Chord {
            self.bounds.of_chord(self.path, *span, cell.range);
        } else {
            self.bounds.of_parameter(k, self.path, *span, cell.range);
        }
        self.add_acceleration();
    }

    fn add_acceleration(&mut self) {
        let factors = &self.weights.acceleration.axes;
        self.region.clear();
        let Bounds {
            by_rise,
            by_start,
            terms,
            ..
        } = &self.bounds;
        if factors.iter().any(|&factor| factor > 0.0) {
            if self.spread.len() != by_rise.len() {
                self.spread.clear();
                self.spread
                    .extend(factors.iter().flat_map(|&factor| repeat_n(factor, *terms)));
            }
            self.region.set_bands(&self.spread, by_rise, by_start);
        }

        let axes = by_rise
            .chunks_exact(*terms)
            .zip(by_start.chunks_exact(*terms));
        let factor = self.weights.acceleration.length;
        for i in (0..*terms).take_while(|_| factor > 0.0) {
            // Split c into its parts along b and across it.
            let length = norm(axes.clone().map(|(b, _)| b[i]));
            let scale = if length > 0.0 { 1.0 / length } else { 0.0 };
            let pairs = axes.clone().map(|(b, c)| (b[i] * scale, c[i]));
            let along: f64 = pairs.clone().map(|(unit, c)| unit * c).sum();
            let across = norm(pairs.map(|(unit, c)| c - along * unit));
            self.region
                .add_ellipse(factor * length, factor * along, factor * across);
        }
    }

    /// The greatest share of a limit on speed that a velocity uses.
    #[inline(always)]
    fn speed_share(&self, k: usize, velocity: impl Fn(&[f64]) -> f64) -> f64 {
        let (speed, axes) = (
            &self.weights.speed,
            self.bounds.velocities.chunks_exact(k).map(&velocity),
        );
        let length = if speed.length > 0.0 {
            speed.length * norm(axes.clone())
        } else {
            0.0
        };
        axes.zip(&speed.axes)
            .map(|(v, factor)| (v * factor).abs())
            .fold(length, greater)
    }

    /// Lowers the caps of `region` until they keep the limits on speed. Since the speed grows with
    /// x₀ and x₁, it is enough that the two caps together do.
    #[inline(always)]
    fn add_speed(&mut self, k: usize, pace: [f64; 2], wanted: [f64; 2]) {
        // Start from what each end allows by itself, within a factor that keeps that finite.
        let shares = [
            self.speed_share(k, |v| v[0]),
            self.speed_share(k, |v| v[k - 1]),
        ];
        let inner = (1..k - 1).map(|i| self.speed_share(k, |v| v[i]));
        let most = inner.fold(greater(shares[0], shares[1]), greater);
        let (cap, by_acceleration) = (|share: f64| 1.0 / (share * share), self.region.caps);
        self.region
            .cap(shares.map(|share| cap(greater(share, 0.25 * most))));

        let (speed, [x0, x1]) = (&self.weights.speed, self.region.caps);
        let is_end = wanted != [0.0; 2];
        self.speed_rows.clear();
        for (axis, (v, &factor)) in self
            .bounds
            .velocities
            .chunks_exact(k)
            .zip(&speed.axes)
            .enumerate()
        {
            let share = factor * v.iter().map(|v| v.abs()).fold(0.0, greater);
            if is_end || share * share * greater(x0, x1) > 1.0 {
                self.bounds
                    .speed_rows(k, axis..axis + 1, factor, &mut self.speed_rows);
            }
        }
        if speed.length > 0.0 {
            self.bounds.speed_rows(
                k,
                0..self.path.dimension,
                speed.length,
                &mut self.speed_rows,
            );
        }
        let excess = self
            .speed_rows
            .iter()
            .map(|[a, b]| a * x0 + b * x1)
            .fold(1.0, greater);
        self.region.caps = [x0 / excess, x1 / excess];

        for end in (0..2).filter(|&end| wanted[end] > 0.0) {
            let x = cap(pace[end] / wanted[end])
                .min(cap(shares[end]))
                .min(by_acceleration[end]);
            self.make_room(end, x);
        }
    }

    /// Raises the cap at one `end` to `x`, if the other can fall far enough to make up for it.
    #[cold]
    fn make_room(&mut self, end: usize, x: f64) {
        let (caps, other) = (&mut self.region.caps, 1 - end);
        let room = |row: &[f64; 2]| 1.0 + 1e-12 - row[end] * x;
        let competing = self.speed_rows.iter().filter(|row| row[other] > 0.0);
        let cap = competing.fold(caps[other], |cap, row| cap.min(room(row) / row[other]));
        let is_kept = self
            .speed_rows
            .iter()
            .all(|row| row[other] * cap <= room(row) + 1e-12);
        if x > caps[end] && cap > 0.0 && is_kept {
            (caps[end], caps[other]) = (x, cap);
        }
    }

    /// The shortfall of the curved cell last bounded, judged at its ends and near its middle. It
    /// guides the choice of cells, and no limit depends on it.
    #[inline(always)]
    pub fn shortfall(&self, k: usize, [x0, x1]: [f64; 2], d: f64) -> f64 {
        let Bounds {
            by_rise,
            by_start,
            velocities,
            terms,
            ..
        } = &self.bounds;
        let (speed, length) = (&self.weights.speed, self.weights.acceleration.length);
        let three = |c: &[f64]| {
            let last = c.len() - 1;
            [
                c[0],
                0.25 * (c[0] + c[last / 2] + c[c.len() / 2] + c[last]),
                c[last],
            ]
        };
        // The squared shares of the limits: on one axis and on the length, for speed and acceleration.
        let mut squares = [[0.0; 4]; 3];
        let axes = by_rise
            .chunks_exact(*terms)
            .zip(by_start.chunks_exact(*terms))
            .zip(velocities.chunks_exact(k));
        for (((b, c), v), (factor, speed_factor)) in
            axes.zip(self.weights.acceleration.axes.iter().zip(&speed.axes))
        {
            let (b, c, v) = (three(b), three(c), three(v));
            for (i, squares) in squares.iter_mut().enumerate() {
                let a = b[i] * d + c[i] * x0;
                let [v, a, all_v, all_a] = [
                    speed_factor * v[i],
                    factor * a,
                    speed.length * v[i],
                    length * a,
                ]
                .map(|x| x * x);
                *squares = [
                    greater(squares[0], v),
                    greater(squares[1], a),
                    squares[2] + all_v,
                    squares[3] + all_a,
                ];
            }
        }
        let rates = [sqrt(x0), 0.5 * (sqrt(x0) + sqrt(x1)), sqrt(x1)];
        let pace = |([v, a, all_v, all_a], rate): ([f64; 4], f64)| {
            greater(
                sqrt(greater(v, all_v)) * rate,
                sqrt(sqrt(greater(a, all_a))),
            )
        };
        squares
            .into_iter()
            .zip(rates)
            .map(|sample| greater(0.0, 1.0 - pace(sample)))
            .sum::<f64>()
            / 3.0
    }
}
