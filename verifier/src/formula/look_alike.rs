//! Right curves whose weights look wrong until the arithmetic around them is read.

use super::expand::View;
use super::points::Attempt;
use super::{Search, Set};
use crate::algebra::{Number, Weight};
use crate::program::{Id, Shape};

/// How many nodes from a set its divisor may be.
const DIVISOR_REACH: usize = 400;
/// What products of two vectors are called.
const PRODUCTS: [&str; 4] = ["cross", "dot", "det", "wedge"];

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
        // A denominator may also be inverted by a call, or kept as a homogeneous coordinate.
        let is_denominator =
            sum.degree() > 1 && [0.0, 1.0].iter().all(|&end| sum.at(end).value > 0.0);
        let is_sum = |id: Id| {
            let may_be_kept = is_denominator
                && matches!(program.nodes[id].shape, Shape::Sum(_))
                && usize::from(self.expander.leaves.degree(id, parameter)) == sum.degree();
            if !may_be_kept && !is_divisor(&id) {
                return false;
            }
            let mix = self.expander.expand(id, View::of(parameter));
            mix.is_some_and(|mix| {
                matches!(&mix.pruned().weights()[..], [weight] if weight.ratio(&sum).is_some())
            })
        };
        let mut near =
            last.saturating_sub(DIVISOR_REACH)..program.nodes.len().min(last + DIVISOR_REACH);
        // With no work left to spend, a divisor would go unseen.
        sum.degree() > 0 && (near.any(is_sum) || self.expander.spend(0).is_none())
    }

    /// For each point, whether it is a call that may have a factor in it. Where every point is a call,
    /// that is how points are fetched, unless the calls are products of two vectors.
    fn hiding_a_number(&mut self, attempt: &Attempt) -> Vec<bool> {
        let program = self.program;
        let mut call = |&symbol: &Id| {
            let is_closed = matches!(program.nodes[symbol].shape, Shape::Symbol)
                || self.expander.leaves.is_opaque(symbol);
            let (callee, _) = program.name(symbol).split_once('(')?;
            is_closed.then(|| callee.to_ascii_lowercase())
        };
        let points = attempt.reading.mix.0.iter();
        let calls: Vec<_> = points
            .map(|(point, _)| point.iter().find_map(&mut call))
            .collect();
        let hides = |callee: &String| {
            calls.contains(&None) || PRODUCTS.iter().any(|word| callee.contains(word))
        };
        calls
            .iter()
            .map(|call| call.as_ref().is_some_and(hides))
            .collect()
    }

    /// Whether each weight of the value `id` that misses is off by just a number that goes with its
    /// point, as in `width / 2` or `0.5 * (a + b)`, by the half that the sum `(a + b)` lacks, or by
    /// one that a call such as `b.scale(3)` may supply.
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
        let hiding = self.hiding_a_number(attempt);
        let is_explained = |&index: &usize| {
            let (point, weight) = &attempt.reading.mix.0[index];
            let lacks = fit.wanted(index).ratio(weight);
            if hiding[index] && lacks.is_some_and(|factor| factor.value > 1.0) {
                return true;
            }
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
