//! Right curves whose weights look wrong until the arithmetic around them is read.

use super::expand::View;
use super::points::Attempt;
use super::{Search, Set};
use crate::algebra::{Number, Weight};
use crate::program::{Id, Shape};

/// How many nodes from a set its divisor may be.
const DIVISOR_REACH: usize = 400;

impl Attempt {
    /// Whether it is exact but for one point's own 1, as a curve relative to that point is.
    pub(super) fn is_step(&self) -> bool {
        let (fit, one) = (&self.fit, Weight::constant(Number::ONE));
        matches!(fit.misses[..], [index] if {
            (&fit.wanted(index) - &self.reading.mix.0[index].1).equals(&one, fit.scale)
        })
    }
}

impl Search<'_> {
    /// Forgets the wrong sets that are divided by their own sum. Their odd factors are the weights
    /// of a rational curve.
    pub(super) fn drop_rational_curves(&mut self) {
        let mut sets = std::mem::take(&mut self.sets);
        sets.retain(|set| set.faults.is_empty() || !self.is_divided_by_its_sum(set));
        self.sets = sets;
    }

    pub(super) fn is_divided_by_its_sum(&mut self, set: &Set) -> bool {
        let (program, sum) = (self.program, Weight::sum(&set.weights));
        let (Some(parameter), Some(&last)) = (set.parameter, set.values.iter().max()) else {
            return false;
        };
        let is_divisor = |&id: &Id| {
            let before = || program.text[..program.span(id).start].trim_end_matches([' ', '=']);
            matches!(program.nodes[id].shape, Shape::Use(_) | Shape::Group(_))
                && (before().ends_with('/')
                    || before().ends_with('}') && program.name(id).starts_with('{'))
        };
        let is_sum = |id: Id| {
            let mix = self.expander.expand(id, View::of(parameter));
            mix.is_some_and(|mix| {
                matches!(&mix.pruned().weights()[..], [weight] if weight.ratio(&sum).is_some())
            })
        };
        let near =
            last.saturating_sub(DIVISOR_REACH)..program.nodes.len().min(last + DIVISOR_REACH);
        // With no work left to spend, a divisor would go unseen.
        sum.degree() > 0
            && (near.filter(is_divisor).any(is_sum) || self.expander.spend(0).is_none())
    }

    /// Whether each weight of the value `id` that misses is off by just a number that goes with its
    /// point, as in `width / 2` or `0.5 * (a + b)`, or by the half that the sum `(a + b)` lacks.
    pub(super) fn scales_its_points(&mut self, id: Id, attempt: &Attempt) -> bool {
        let (nodes, fit) = (&self.program.nodes, &attempt.fit);
        let (mut parts, mut scaled) = (vec![id], Vec::<(Id, Number)>::new());
        while let Some(part) = parts.pop() {
            match &nodes[part].shape {
                Shape::Use(_) => continue,
                Shape::Product(factors) => {
                    for pair in factors.windows(2) {
                        let (a, b) = (&nodes[pair[0]], &nodes[pair[1]]);
                        if let Shape::Group(_) = a.shape {
                            scaled.extend(b.constant.map(|number| (pair[0], number)));
                        }
                        if let Shape::Group(_) = b.shape {
                            scaled.extend(a.constant.map(|number| (pair[1], number)));
                        }
                    }
                    if let [.., point, number] = factors[..]
                        && let Shape::Use(point) = nodes[point].shape
                    {
                        scaled.extend(nodes[number].constant.map(|number| (point, number)));
                    }
                }
                _ => {}
            }
            parts.extend(nodes[part].children());
        }
        let is_explained = |&index: &usize| {
            let (point, weight) = &attempt.reading.mix.0[index];
            if let [sum] = point[..]
                && let Some(parts) = self.expander.open(sum, attempt.view)
                && parts.0.len() > 1
            {
                let total = Weight::sum(&parts.weights()).get(0);
                scaled.extend(total.inverse().map(|share| (sum, share)));
            }
            scaled.iter().any(|&(symbol, number)| {
                point.contains(&symbol) && weight.equals(&fit.wanted(index), number)
            })
        };
        fit.is_unscaled() && fit.misses.iter().all(is_explained)
    }
}
