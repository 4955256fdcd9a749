//! Rules out, in a few floating-point operations, nearly all formulas that are no basis.

use std::array::from_fn;
use std::sync::LazyLock;

use super::catalogue::{KEY_PLACES, plain_sets};
use super::circuit::Ring;
use crate::algebra::{Number, Weight};
use crate::program::Id;
use crate::read::Words;

/// The values of the parameter at which a formula is tried.
const PLACES: [f64; 4] = [KEY_PLACES[0], KEY_PLACES[1], 0.877, 1.419];
/// What rounded decimals may leave over.
const SLACK: f64 = 1e-3;

/// The values of a formula in `N` trials, at the first `M` places. Every point is 1 in the first
/// trial and 0 in the second. In each further one a point is 2, so that the difference from the
/// first is its weight.
#[derive(Clone, Copy, Debug)]
pub struct Trials<const N: usize, const M: usize>([[f64; M]; N]);

/// The sum of the weights.
pub type Total = Trials<1, 4>;
/// The weights of the first 14 points.
pub type Shares = Trials<16, 2>;

impl<const N: usize, const M: usize> Trials<N, M> {
    fn with(mut self, other: &Self, operation: impl Fn(f64, f64) -> f64) -> Option<Self> {
        let pairs = self
            .0
            .as_flattened_mut()
            .iter_mut()
            .zip(other.0.as_flattened());
        pairs.for_each(|(own, &other)| *own = operation(*own, other));
        Some(self)
    }
}

impl<const N: usize, const M: usize> Ring for Trials<N, M> {
    fn number(value: Number) -> Self {
        Self([[value.value; M]; N])
    }

    fn term(i: usize, j: usize) -> Self {
        let term = |t: f64| t.powi(i as i32) * (1.0 - t).powi(j as i32);
        Self([from_fn(|at| term(PLACES[at])); N])
    }

    fn point(_: Id, index: usize) -> Self {
        Self(from_fn(|trial| match trial {
            1 => [0.0; M],
            _ if trial == index + 2 => [2.0; M],
            _ => [1.0; M],
        }))
    }

    fn add(self, other: &Self) -> Option<Self> {
        self.with(other, |a, b| a + b)
    }

    fn multiply(self, other: &Self) -> Option<Self> {
        self.with(other, |a, b| a * b)
    }
}

fn values<const M: usize>(weight: &Weight) -> [f64; M] {
    from_fn(|at| weight.roughly_at(PLACES[at]).value)
}

impl Total {
    /// Whether it is constant, or is what the weights of a Hermite basis add up to.
    pub fn is_balanced(&self) -> bool {
        fn rises(sums: [f64; 4]) -> [f64; 3] {
            from_fn(|at| sums[at + 1] - sums[0])
        }
        static HERMITE: LazyLock<Vec<[f64; 3]>> = LazyLock::new(|| {
            let sets = plain_sets().filter(|entry| entry.is(Words::HERMITE));
            let sums = sets.map(|entry| rises(values(&Weight::sum(&entry.weights))));
            sums.map(|sum| sum.map(|rise| rise / sum[0])).collect()
        });
        let own = rises(self.0[0]);
        let is_multiple =
            |model: &[f64; 3]| (1..3).all(|at| (own[at] - own[0] * model[at]).abs() < SLACK);
        own.iter().all(|rise| rise.abs() < SLACK) || HERMITE.iter().any(is_multiple)
    }
}

/// A weight of a known set.
struct Model {
    /// The quotient of its two values, and the first of them.
    key: f64,
    size: f64,
    /// All weights of its set, each with whether it is that of a tangent.
    set: Vec<([f64; 2], bool)>,
}

/// In the order of their keys.
static MODELS: LazyLock<Vec<Model>> = LazyLock::new(|| {
    let mut models = Vec::new();
    for entry in plain_sets() {
        let rows = entry.weights.iter().enumerate();
        let set: Vec<_> = (rows.map(|(row, one)| (values(one), entry.order(row) > 0))).collect();
        let points = set.iter().filter(|(_, is_tangent)| !is_tangent);
        models.extend(points.map(|&([a, b], _)| Model {
            key: a / b,
            size: a,
            set: set.clone(),
        }));
    }
    models.sort_by(|a, b| a.key.total_cmp(&b.key));
    models
});

impl Shares {
    /// Whether every term has a point, and the weights are about those of a known set.
    pub fn may_be_basis(&self) -> bool {
        let [ones, zeros, others @ ..] = &self.0;
        let is_near = |a: f64, b: f64| (a - b).abs() <= SLACK * a.abs();
        let all = others.map(|trial| [trial[0] - ones[0], trial[1] - ones[1]]);
        // A factor that all points share, or a tension, has a constant one.
        let weights = || all.iter().filter(|[a, b]| (a - b).abs() > 1e-9);
        let is_set = |model: &Model, scale: f64| {
            let agree = |[a, b]: [f64; 2], &([c, d], is_tangent): &([f64; 2], bool)| {
                is_near(a * d, b * c) && (is_tangent || is_near(a, scale * c))
            };
            let is_other = |own: &&[f64; 2]| !model.set.iter().any(|row| agree(**own, row));
            // Tangents come with the length of the span.
            let steps = 2 * usize::from(model.set.iter().any(|&(_, is_tangent)| is_tangent));
            (model.set.iter()).all(|row| weights().any(|&own| agree(own, row)))
                && weights().filter(is_other).count() <= steps
        };
        let starts_set = |&[a, b]: &[f64; 2]| {
            let least = a / b - SLACK * (a / b).abs();
            let models = MODELS[MODELS.partition_point(|model| model.key < least)..].iter();
            let mut models = models.take_while(|model| is_near(a / b, model.key));
            models.any(|model| is_set(model, a / model.size))
        };
        zeros.iter().all(|value| value.abs() < SLACK)
            && weights().count() >= 3
            && weights().any(starts_set)
    }
}
