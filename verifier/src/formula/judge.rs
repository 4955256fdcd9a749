//! When weights that are near a basis are wrong, and not something else that is right.
//!
//! Every exact reading has been tried before. Silence is better than a false alarm, so each rule
//! asks for a broken property of the basis and for words that say a basis is meant.

use super::catalogue::Shape;
use super::fit::Fit;
use super::setting::Setting;
use crate::algebra::{Number, Weight};
use crate::read::Words;

/// Weights beside the set that they nearly are.
#[derive(Clone, Copy)]
pub struct Miss<'s> {
    pub fit: &'s Fit,
    pub weights: &'s [Weight],
    pub setting: Setting,
}

impl Miss<'_> {
    /// What a weight has too much.
    pub fn excess(&self, index: usize) -> Weight {
        &self.weights[index] - &self.fit.wanted(index)
    }

    fn factor(&self, index: usize) -> Option<Number> {
        self.weights[index].ratio(&self.fit.wanted(index))
    }

    fn exact(&self) -> usize {
        self.weights.len() - self.fit.misses.len()
    }

    pub fn is_named(&self) -> bool {
        self.fit.entry.is_named(self.setting.own)
    }

    fn is_named_nearby(&self) -> bool {
        self.fit.entry.is_named(self.setting.near)
    }

    /// Whether the text is about splines here, or about this family anywhere.
    fn is_likely(&self) -> bool {
        self.setting.near.has(Words::ANY_BASIS) || self.fit.entry.is_named(self.setting.wide)
    }

    /// Whether a weight is a product of t and 1 − t without its number, which may be in its point.
    fn is_bare(&self, index: usize) -> bool {
        let lowest = self.weights[index].terms().next();
        self.weights[index].is_one_term() && lowest.is_some_and(|(_, number)| number.is(1.0))
    }

    /// Whether the weights are the table's own, or those times its denominator.
    fn has_usual_scale(&self) -> bool {
        self.fit.is_unscaled() || self.fit.scale.is(self.fit.entry.denominator)
    }

    /// Whether the words say enough for a set of this kind. Small and linear sets need their name.
    fn is_expected(&self) -> bool {
        let (entry, near) = (&self.fit.entry, self.setting.near);
        if entry.is_cumulative() {
            near.has(Words::CUMULATIVE) && self.fit.is_unscaled() && !entry.is(Words::BEZIER)
        } else if entry.degree() == 1 {
            (self.is_named_nearby()
                || (entry.is(Words::BEZIER) && entry.is_named(self.setting.wide)))
                && near.has(Words::DERIVATIVE)
                && self.fit.is_unscaled()
        } else if self.weights.len() == 3 {
            let lacks_only_number = self
                .fit
                .misses
                .iter()
                .all(|&index| self.is_bare(index) && self.factor(index).is_some());
            self.has_usual_scale()
                && (self.is_named_nearby()
                    || (entry.is_named(self.setting.wide) && !lacks_only_number))
        } else {
            self.setting.wide.has(Words::ANY_BASIS | Words::CURVE)
        }
    }

    /// Whether some of the weights sum as all should. The others then belong to vectors, such as a
    /// handle that is given relative to its point.
    fn has_affine_part(&self) -> bool {
        let (entry, count) = (&self.fit.entry, self.weights.len());
        let total = Weight::sum(&entry.weights);
        let is_affine = |part: u32| {
            let weights = (0..count).filter(|index| part >> index & 1 == 1);
            Weight::sum(weights.map(|index| &self.weights[index])).equals(&total, self.fit.scale)
        };
        !entry.is(Words::HERMITE) && !entry.is_cumulative() && (1..1 << count).any(is_affine)
    }

    /// Whether a weight is a constant, as that of an origin is, or has lost just the point's own 1,
    /// as in a forward difference or a curve relative to one of its points.
    fn is_relative(&self, index: usize) -> bool {
        self.weights[index].degree() == 0
            || self
                .excess(index)
                .equals(&Weight::constant(Number::ONE), -self.fit.scale)
    }

    /// Whether a cubic's tangent is better explained by another reading of the same value. Its weight
    /// here has the ½ of `(p2 - p0) / 2` in it, or is only wrong if the span is run backwards.
    fn misreads_tangent(&self, index: usize) -> bool {
        let (entry, slope) = (&self.fit.entry, self.fit.wanted(index).derivative());
        let has_share = || {
            let mut terms = self.weights[index].terms();
            terms.any(|(_, number)| !number.is(number.value.round()))
        };
        let is_backwards = (slope.at(0.0) + slope.at(1.0)).is(-1.0);
        entry.identity.degree == 3
            && entry.identity.derivative == 0
            && self.fit.is_unscaled()
            && match self.factor(index) {
                Some(factor) => factor.is(-1.0) && is_backwards,
                None => has_share(),
            }
    }

    /// Rule 1: every weight but one is exact.
    fn has_one_slip(&self) -> bool {
        let &[index] = &self.fit.misses[..] else {
            return false;
        };
        // Some write a tangent that points back, or one of another length.
        let is_tangent = self.fit.entry.order(self.fit.rows[index]) > 0;
        // A Bézier curve's handles are relative to its ends, and not to each other.
        let is_handle = self.fit.entry.is(Words::BEZIER)
            && (1..self.weights.len() - 1).contains(&self.fit.rows[index]);
        (is_handle || !self.has_affine_part())
            && (!is_tangent || self.factor(index).is_none() || self.is_named_nearby())
            && !(is_tangent && self.misreads_tangent(index))
    }

    /// Rule 2: two weights are off by opposite amounts of one term, as when a difference has a wrong
    /// point in it.
    fn has_wrong_point(&self) -> bool {
        let (entry, &[a, b]) = (&self.fit.entry, &self.fit.misses[..]) else {
            return false;
        };
        // Other knots, or another tension at one end, change an outer weight by a factor.
        let is_other_end = |index: usize| {
            [0, self.weights.len() - 1].contains(&self.fit.rows[index])
                && self.factor(index).is_some_and(|factor| factor.value > 0.0)
        };
        self.exact() >= 2
            && !entry.is_cumulative()
            && (&self.excess(a) + &self.excess(b)).is_zero()
            && self.excess(a).is_one_term()
            && (entry.is(Words::BEZIER) || !(is_other_end(a) || is_other_end(b)))
            && (self.has_usual_scale() || entry.identity.derivative > 0 && self.is_named_nearby())
            && self.is_likely()
    }

    /// Rule 3: the weights have the family's name and shape, yet their sum is not constant.
    fn belies_its_name(&self) -> bool {
        let (entry, misses, count) = (&self.fit.entry, &self.fit.misses, self.weights.len());
        let is_power = |index: usize| self.weights[index].terms().count() == 1;
        let degrees_agree = self
            .weights
            .iter()
            .all(|weight| weight.degree().abs_diff(entry.degree()) <= 1);
        // The less of the shape is left, the nearer the name must be.
        let has_shape = match self.exact() {
            _ if misses.iter().all(|&index| self.is_bare(index)) => {
                self.is_named() && self.exact() >= 2
            }
            1 => {
                self.is_named()
                    && (0..count).any(|index| !misses.contains(&index) && !is_power(index))
            }
            exact => 2 * exact >= count && self.is_likely(),
        };
        let has_constant_pair = || {
            let mut pairs = (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
            pairs.any(|(a, b)| (&self.weights[a] + &self.weights[b]).degree() == 0)
        };
        has_shape
            && degrees_agree
            && self.fit.is_unscaled()
            && misses.len() > 1
            && !entry.is_cumulative()
            && entry.tension.is_none()
            && (entry.identity.derivative == 0 || (self.exact() > 1 && entry.degree() > 1))
            && Weight::sum(self.weights).degree() > 0
            && !self.has_affine_part()
            && !has_constant_pair()
    }

    /// For the weights of the points in one value. It `is_whole` if it is code with every helper opened.
    pub fn is_wrong_as_points(&self, is_whole: bool) -> bool {
        let is_near = (self.has_one_slip() || self.has_wrong_point()) && self.is_expected();
        !self.fit.misses.iter().any(|&index| self.is_relative(index))
            && (is_near || (is_whole && self.belies_its_name()))
    }

    /// For neighbouring values. The one that misses `is_used` if other arithmetic has it, and might
    /// supply a factor that it lacks.
    pub fn is_wrong_as_weights(&self, is_used: bool) -> bool {
        let (entry, &[index]) = (&self.fit.entry, &self.fit.misses[..]) else {
            return false;
        };
        let (weight, is_multiple) = (&self.weights[index], self.factor(index).is_some());
        // At either end of the set it may be any neighbour, unless it looks the part.
        let is_inside = (1..self.weights.len() - 1).contains(&index);
        let is_alike = is_multiple
            || self.excess(index).is_one_term()
            || weight.is_one_term()
            || self.is_named() && weight.degree() == entry.degree();
        // Three Bézier weights are only two squares and a third thing.
        let is_telling = self.weights.len() > 3
            || !entry.is(Words::BEZIER)
            || !self.is_bare(index)
            || (self.is_named() && is_multiple);
        let may_get_factor = is_used
            && self.factor(index).is_some_and(|factor| {
                self.is_bare(index)
                    || factor.value.fract() == 0.0
                    || factor.value.recip().fract() == 0.0
            });
        self.has_one_slip()
            && self.fit.is_in_order()
            && self.is_expected()
            && (is_inside || (is_alike && self.setting.near.has(Words::ANY_BASIS | Words::CURVE)))
            && is_telling
            && !may_get_factor
            && (!self.is_relative(index) || (self.is_named() && !entry.is(Words::BEZIER)))
    }

    /// For the pieces of a kernel, among whose conditions are `bounds`.
    pub fn is_wrong_as_kernel(&self, bounds: &[f64]) -> bool {
        let (entry, Shape::Kernel(spans)) = (&self.fit.entry, &self.fit.entry.shape) else {
            return false;
        };
        let &[index] = &self.fit.misses[..] else {
            return false;
        };
        let is_bounded = spans[1..]
            .iter()
            .all(|(start, _)| bounds.contains(&start.abs()));
        let goes_further = bounds
            .iter()
            .any(|&bound| bound == spans[spans.len() - 1].1 + 1.0);
        // Other kernels share a piece with ours, but they too are continuous.
        let is_broken = jump(self.fit, self.weights).is_some() || self.factor(index).is_some();
        let is_named = self.is_named_nearby() || self.setting.own.has(Words::SPLINE | Words::CURVE);
        let is_alike = self.excess(index).terms().count() == 1
            || self.weights[index].degree() == entry.degree();
        self.fit.is_in_order()
            && self.has_usual_scale()
            && is_bounded
            && !goes_further
            && is_broken
            && is_named
            && is_alike
    }

    /// For the cells of a table, or rows of coefficients. A whole row may have a scale of its own.
    pub fn is_wrong_as_rows(&self) -> bool {
        let misses = &self.fit.misses;
        let scales_row = || {
            let power = self.excess(misses[0]).degree();
            let row = |weights: Vec<Weight>| {
                Weight(weights.iter().map(|weight| weight.get(power)).collect())
            };
            let wanted = (0..self.weights.len()).map(|index| self.fit.wanted(index));
            row(self.weights.to_vec())
                .ratio(&row(wanted.collect()))
                .is_some()
        };
        let is_near = self.has_one_slip() || (self.has_wrong_point() && !scales_row());
        is_near
            && !misses.iter().any(|&index| self.is_relative(index))
            && self.is_likely()
            && self.has_usual_scale()
            && !self.fit.entry.is_cumulative()
    }

    /// For exact weights: whether another number stands in the place of the basis's own factor. Any
    /// further factor is the user's.
    pub fn has_wrong_scale(&self) -> bool {
        let (entry, scale) = (&self.fit.entry, self.fit.scale);
        let (degree, derivative) = (entry.identity.degree as f64, entry.identity.derivative);
        let divisor = entry.denominator / scale.value;
        let is_other_divisor = (2.0..=2.0 * entry.denominator).contains(&divisor.round())
            && scale.is(entry.denominator / divisor.round())
            && divisor.round() % entry.denominator != 0.0;
        let is_wrong = match derivative {
            0 => {
                entry.denominator > 1.0 && (is_other_divisor || (0.8..1.25).contains(&scale.value))
            }
            // A Bézier curve's derivative has the degree as its factor.
            1 => {
                entry.is(Words::BEZIER)
                    && self.setting.own.has(Words::DERIVATIVE)
                    && [degree - 1.0, degree + 1.0]
                        .iter()
                        .any(|&other| other > 1.0 && scale.is(other / degree))
            }
            _ => false,
        };
        is_wrong && entry.shape == Shape::Weights && !self.fit.is_unscaled() && self.is_named()
    }
}

/// The first place at which the written `pieces` of a kernel do not meet, and their values there.
pub fn jump(fit: &Fit, pieces: &[Weight]) -> Option<(f64, Number, Number)> {
    let Shape::Kernel(spans) = &fit.entry.shape else {
        return None;
    };
    let value = |row: usize, at: f64| {
        let index = fit.rows.iter().position(|&other| other == row);
        index.map_or(Number::ZERO, |index| pieces[index].at(at))
    };
    let mut joints = (0..spans.len()).map(|row| {
        (
            spans[row].1,
            value(row, spans[row].1),
            value(row + 1, spans[row].1),
        )
    });
    joints.find(|&(_, left, right)| !(left - right).is_zero())
}
