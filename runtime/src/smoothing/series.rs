//! The data as vectors of about unit size, each with a weight.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use super::grid::Pace;
use super::screen;
use crate::math::magnitude::{binade, largest, norm};
use crate::rotation::{Quaternion, Rotation, Vector3};

/// A rate is measured over this many steps.
const BASE: usize = 3;

/// How far back a quaternion looks for one that it can take its sign from.
const MEMORY: usize = 16;

/// The rotation of four numbers w, x, y, z. Zeros, which only a bridge over a dropout can give, are
/// as good as any other start.
pub(super) fn rotation(point: &[f64]) -> Rotation {
    let q = Quaternion::from_wxyz([point[0], point[1], point[2], point[3]]);
    Rotation::from_quaternion(q).unwrap_or(Rotation::IDENTITY)
}

pub(super) struct Series<'a> {
    pub(super) times: &'a [f64],
    pub(super) pace: Pace,
    pub(super) dimension: usize,
    pub(super) points: Vec<f64>,
    /// Usually 1, and 0 for an outlier.
    pub(super) weights: Vec<f64>,
    /// Whether the points are quaternions, which mean the same when negated.
    pub(super) turns: bool,
    origin: Vec<f64>,
    unit: f64,
}

impl<'a> Series<'a> {
    fn screened(
        times: &'a [f64],
        pace: Pace,
        dimension: usize,
        points: Vec<f64>,
        turns: bool,
    ) -> Self {
        let (weights, origin) = (Vec::new(), vec![0.0; dimension]);
        let mut series = Self {
            times,
            pace,
            dimension,
            points,
            weights,
            turns,
            origin,
            unit: 1.0,
        };
        series.weights = screen::weights(
            times,
            pace.step,
            |i, j| series.distance(i, j),
            |i, j| series.seen_from(i, j),
        );
        series
    }

    pub(super) fn of_points(
        times: &'a [f64],
        pace: Pace,
        dimension: usize,
        points: Vec<f64>,
    ) -> Self {
        let mut series = Self::screened(times, pace, dimension, points, false);
        let origin = series.point(series.kept().next().unwrap_or(0)).to_vec();
        let offsets = series
            .kept()
            .flat_map(|i| series.point(i).iter().zip(&origin));
        let unit = binade(largest(offsets.map(|(x, origin)| x - origin)));
        for (x, origin) in series.points.iter_mut().zip(origin.iter().cycle()) {
            // However wild an outlier is, its square must stay finite.
            *x = ((*x - origin) / unit).clamp(-1e100, 1e100);
        }
        Self {
            origin,
            unit,
            ..series
        }
    }

    /// The quaternions, with signs that are continuous over those that pass the screen.
    pub(super) fn of_rotations(times: &'a [f64], pace: Pace, rotations: &[Rotation]) -> Self {
        let points = rotations.iter().flat_map(|r| r.held().to_wxyz()).collect();
        let mut series = Self::screened(times, pace, 4, points, true);
        let kept: Vec<_> = series.kept().collect();
        for (position, &index) in kept.iter().enumerate().skip(1) {
            let own = series.rotation(index).held();
            let agreement = |other: Rotation| other.held().dot(own);
            let dot = series
                .carried_over_dropout(&kept, position)
                .map(agreement)
                .or_else(|| {
                    // A half turn has no sign to pass on, so one that the screen missed is skipped.
                    let earlier = kept[..position].iter().rev().take(MEMORY);
                    let mut dots = earlier.map(|&i| agreement(series.rotation(i)));
                    dots.find(|dot| dot.abs() > FRAC_1_SQRT_2)
                });
            if dot.unwrap_or_else(|| agreement(series.rotation(kept[position - 1]))) < 0.0 {
                series.negate(index);
            }
        }
        series
    }

    /// Where the rotation before a dropout arrives at `kept[position]`, if the rates on both sides
    /// agree. A spinning body may go the long way round meanwhile.
    fn carried_over_dropout(&self, kept: &[usize], position: usize) -> Option<Rotation> {
        let (before, after) = (kept[position - 1], kept[position]);
        let wait = self.times[after] - self.times[before];
        if wait < 1.5 * self.pace.step {
            return None;
        }
        let early = self.turn(kept[position.checked_sub(1 + BASE)?], before, wait);
        let late = self.turn(after, *kept.get(position + BASE)?, wait);
        let turn = (early + late) * 0.5;
        ((early - late).norm() < turn.norm().min(PI) && turn.norm() < 3.0 * PI)
            .then(|| self.rotation(before) * Rotation::from_rotation_vector(turn))
    }

    /// How far the body turns in this `duration`, at its mean rate between two of the data.
    fn turn(&self, from: usize, to: usize, duration: f64) -> Vector3 {
        let time = (self.times[to] - self.times[from]).max((to - from) as f64 * self.pace.step);
        (self.rotation(from).inverse() * self.rotation(to)).to_rotation_vector() * (duration / time)
    }

    /// The least cut-off that the quaternions pass as vectors: the fastest spin, in turns.
    pub(super) fn spin_cutoff(&self) -> f64 {
        let (kept, step) = (Vec::from_iter(self.kept()), self.pace.step);
        let angles = kept
            .windows(BASE + 1)
            .map(|run| self.turn(run[0], run[BASE], step).norm());
        largest(angles) / TAU / step
    }

    /// Takes points back to the user's origin and unit.
    pub(super) fn restore(&self, points: &mut [f64]) {
        for (x, origin) in points.iter_mut().zip(self.origin.iter().cycle()) {
            *x = *x * self.unit + origin;
        }
    }

    #[inline]
    pub(super) fn point(&self, index: usize) -> &[f64] {
        &self.points[index * self.dimension..][..self.dimension]
    }

    fn rotation(&self, index: usize) -> Rotation {
        rotation(self.point(index))
    }

    pub(super) fn negate(&mut self, index: usize) {
        let point = &mut self.points[index * self.dimension..][..self.dimension];
        point.iter_mut().for_each(|x| *x = -*x);
    }

    #[inline]
    pub(super) fn distance(&self, i: usize, j: usize) -> f64 {
        norm(
            self.point(i)
                .iter()
                .zip(self.seen_from(i, j))
                .map(|(a, b)| a - b),
        )
    }

    /// Point j, which if it is a quaternion has the sign nearer to point i.
    #[inline]
    fn seen_from(&self, i: usize, j: usize) -> impl Iterator<Item = f64> + Clone {
        let pairs = self.point(i).iter().zip(self.point(j));
        let is_opposite = self.turns && pairs.map(|(a, b)| a * b).sum::<f64>() < 0.0;
        self.point(j)
            .iter()
            .map(move |&x| if is_opposite { -x } else { x })
    }

    pub(super) fn kept(&self) -> impl Iterator<Item = usize> {
        (0..self.times.len()).filter(|&i| self.weights[i] > 0.0)
    }

    pub(super) fn outliers(&self) -> Vec<usize> {
        (0..self.times.len())
            .filter(|&i| self.weights[i] == 0.0)
            .collect()
    }
}
