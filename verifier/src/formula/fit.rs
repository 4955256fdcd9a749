//! Lays known sets over written weights, in any order and at one scale.

use std::borrow::Cow;

use super::catalogue::{Entry, Shape, proposals};
use crate::algebra::{Number, Weight};
use crate::read::Words;

/// What a symbolic tension is read as. Any value would do at which no slip cancels.
pub const TENSION: Number = Number::new(0.2);

#[derive(Clone, Debug)]
pub struct Fit {
    pub entry: Cow<'static, Entry>,
    /// The written weights are this many times the entry's.
    pub scale: Number,
    /// The entry's row for each weight.
    pub rows: Vec<usize>,
    /// The weights that differ from their rows.
    pub misses: Vec<usize>,
}

impl Fit {
    pub fn new(entry: Cow<'static, Entry>, scale: Number, weights: &[Weight]) -> Self {
        let mut free: Vec<_> = (0..weights.len()).collect();
        let (mut rows, mut misses) = (vec![0; weights.len()], Vec::new());
        // Of two equal weights, the one in its own place is the right one.
        let mut order = free.clone();
        order.sort_by_key(|&index| !weights[index].equals(&entry.weights[index], scale));
        for index in order {
            match free
                .iter()
                .position(|&row| weights[index].equals(&entry.weights[row], scale))
            {
                Some(at) => rows[index] = free.remove(at),
                None => misses.push(index),
            }
        }
        for &index in &misses {
            let distance = |&at: &usize| {
                let row = &entry.weights[free[at]];
                let difference = &weights[index] - &row.scaled(scale);
                let is_tangent = entry.order(free[at]) > 0 && weights[index].ratio(row).is_some();
                (
                    !is_tangent,
                    !difference.is_one_term(),
                    free[at] != index,
                    difference.terms().count(),
                )
            };
            rows[index] = free.remove((0..free.len()).min_by_key(distance).unwrap_or(0));
        }
        let mut fit = Self {
            entry,
            scale,
            rows,
            misses,
        };
        if fit.only_scales_tangents(weights) {
            fit.misses.clear();
        }
        fit
    }

    /// Whether all that misses are the Hermite tangents at both ends, by one factor: a length of
    /// time, or the 3 of a Bézier curve's handles, of which the last points back.
    fn only_scales_tangents(&self, weights: &[Weight]) -> bool {
        let ratio = |index: usize| weights[index].ratio(&self.wanted(index));
        let has_twin = |&index: &usize| {
            let order = self.entry.order(self.rows[index]);
            let is_twin = |&other: &usize| {
                let agree = |(a, b): (Number, Number)| {
                    (a - b).is_zero() || ((a + b).is_zero() && !a.is(1.0) && !b.is(1.0))
                };
                other != index
                    && self.entry.order(self.rows[other]) == order
                    && ratio(index).zip(ratio(other)).is_some_and(agree)
            };
            order > 0 && self.misses.iter().any(is_twin)
        };
        self.misses.iter().all(has_twin)
    }

    /// What a weight should be.
    pub fn wanted(&self, index: usize) -> Weight {
        self.entry.weights[self.rows[index]].scaled(self.scale)
    }

    pub fn is_exact(&self) -> bool {
        self.misses.is_empty()
    }

    pub fn is_unscaled(&self) -> bool {
        self.scale.is(1.0)
    }

    /// Whether the weights come in the entry's order or its reverse. Hermite data have no one order.
    pub fn is_in_order(&self) -> bool {
        self.rows.is_sorted() || self.rows.iter().rev().is_sorted() || self.entry.is(Words::HERMITE)
    }

    /// Lower for a likelier reading of weights that have `words` around them.
    pub fn cost(&self, words: Words) -> impl Ord + use<> {
        let entry = &self.entry;
        let is_other_form = entry.is_cumulative() && !words.has(Words::CUMULATIVE);
        (
            self.misses.len(),
            is_other_form,
            !entry.is_named(words),
            !self.is_unscaled(),
            entry.tension.is_some(),
        )
    }
}

/// Which entries a set of weights may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Among {
    Weights,
    WeightsAndKernels,
    WeightsAndSteps,
}

impl Among {
    pub fn allows(self, entry: &Entry) -> bool {
        match entry.shape {
            Shape::Weights => true,
            Shape::Kernel(_) => self == Self::WeightsAndKernels,
            Shape::Steps => self == Self::WeightsAndSteps,
        }
    }
}

/// The entries of the right size with which `weights` have at least one in common.
pub fn fits(weights: &[Weight], among: Among, has_tension: bool) -> Vec<Fit> {
    let wanted = |entry: &Entry| entry.weights.len() == weights.len() && among.allows(entry);
    let mut fits: Vec<Fit> = Vec::new();
    for (entry, scale) in weights
        .iter()
        .flat_map(|weight| proposals(weight, has_tension, wanted))
    {
        let is_known = |fit: &Fit| {
            let mut pairs = fit.entry.weights.iter().zip(&entry.weights);
            fit.entry.identity == entry.identity
                && (fit.scale - scale).is_zero()
                && pairs.all(|(a, b)| a.equals(b, Number::ONE))
        };
        // One weight in common is chance, unless it also has the usual scale.
        let shared = || {
            let is_shared =
                |weight: &&Weight| entry.weights.iter().any(|row| weight.equals(row, scale));
            weights.iter().filter(is_shared).count()
        };
        if !fits.iter().any(is_known)
            && (scale.is(1.0) || scale.is(entry.denominator) || shared() > 1)
        {
            fits.push(Fit::new(entry, scale, weights));
        }
    }
    fits
}
