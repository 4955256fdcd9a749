//! How progress through a cell is measured.
//!
//! The motion has a constant acceleration in its measure σ. Mostly that is the path's own u. But
//! where the path's pace changes much more than its direction, a steady speed would need u to
//! accelerate wildly. Such a cell is measured along its chord, which no parametrisation affects.
//!
//! With λ from 0 to 1 over a cell of width h, both have dσ/dλ = h·p and a velocity of (e + r/p)·σ̇,
//! where q′ = e·p + r. For u that is p = 1, e = 0 and r = q′. For the chord, e is the direction at
//! the cell's middle, p the part of q′ along it, and r the rest.

use super::path::{Path, reach, slope_in_cell};
use crate::math::value_and_slope;
use crate::spline::basis::cox_de_boor::MAX_DEGREE;

/// A polynomial in λ, highest power first, of up to the length of a path's slope.
pub(super) type Powers = [f64; MAX_DEGREE];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Parameter,
    Chord,
    /// The cell is a whole straight stretch, measured by distance.
    Line,
}

/// The measure of a curved cell. The bounds and the motion's derivatives both start from its p, e
/// and r, so the bounds hold even where q′ is as small as the rounding in it.
pub(super) struct Measure {
    from: f64,
    pub width: f64,
    pace: Powers,
    terms: usize,
    /// One over |q′| at the middle, or 0 if u is the measure.
    scale: f64,
}

impl Measure {
    pub fn new(path: &Path, span: usize, [from, to]: [f64; 2], kind: Kind) -> Self {
        let mut measure = Self {
            from,
            width: to - from,
            pace: [0.0; MAX_DEGREE],
            terms: 1,
            scale: 0.0,
        };
        if kind != Kind::Chord {
            measure.pace[0] = 1.0;
            return measure;
        }
        measure.terms = path.degree;
        measure.scale = 1.0 / path.length(path.axes(span).map(|axis| measure.middle_slope(axis)));
        let slope = &mut [0.0; MAX_DEGREE][..path.degree];
        for (polynomial, factor) in path.axes(span).zip(&path.metric) {
            let direction = measure.middle_slope(polynomial) * measure.scale * factor * factor;
            slope_in_cell(polynomial, from, measure.width, slope);
            for (pace, slope) in measure.pace.iter_mut().zip(&*slope) {
                *pace += direction * slope;
            }
        }
        measure
    }

    fn middle_slope(&self, polynomial: &[f64]) -> f64 {
        value_and_slope(polynomial, self.from + 0.5 * self.width).1
    }

    /// p.
    pub fn pace(&self) -> &[f64] {
        &self.pace[..self.terms]
    }

    /// Writes r for the axis with this polynomial, and returns its e.
    pub fn split(&self, polynomial: &[f64], rest: &mut [f64]) -> f64 {
        slope_in_cell(polynomial, self.from, self.width, rest);
        let direction = self.middle_slope(polynomial) * self.scale;
        for (rest, pace) in rest.iter_mut().zip(self.pace()) {
            *rest -= direction * pace;
        }
        direction
    }

    /// The coefficients of σ, which is 0 at the cell's start, all but that constant.
    pub fn integral(&self) -> impl Iterator<Item = f64> {
        let powers = (1..self.terms + 1).rev();
        self.pace()
            .iter()
            .zip(powers)
            .map(|(c, power)| self.width * c / power as f64)
    }

    pub fn at(&self, lambda: f64) -> f64 {
        self.integral().fold(0.0, |sum, c| (sum + c) * lambda)
    }

    /// The λ at which σ is `progress`.
    pub fn place(&self, progress: f64) -> f64 {
        if self.terms == 1 {
            return (progress / self.width).min(1.0);
        }
        let mut sigma = [0.0; MAX_DEGREE + 1];
        sigma
            .iter_mut()
            .zip(self.integral())
            .for_each(|(out, c)| *out = c);
        reach([0.0, 1.0], progress, |lambda| {
            value_and_slope(&sigma[..=self.terms], lambda).0
        })
    }
}
