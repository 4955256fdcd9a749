//! The one derivation: from the knots around a span to its matrix, and to that matrix's inverse.

use num_bigint::BigInt;
use num_traits::{One, Pow, Zero};

use crate::table::least_common_multiple;
use crate::{Error, Rational, Table};

/// The most digits that a knot may have once the knots around a span are scaled to integers.
/// Entries grow to about k²/2 times as many.
const MAX_KNOT_DIGITS: usize = 40;

/// The 2k knots that shape one span of degree k, scaled to integers and moved so that the span
/// runs from 0 to `width`. The time within it is `width·τ`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SpanKnots {
    knots: Vec<BigInt>,
    width: BigInt,
}

impl SpanKnots {
    /// Knots one apart, of which `before` precede the span's start and `after` follow its end. The
    /// outermost on either side repeats as often as the degree needs.
    pub(crate) fn uniform(degree: usize, before: usize, after: usize) -> Self {
        let left = (0..degree)
            .rev()
            .map(|step| -BigInt::from(step.min(before)));
        let right = (0..degree).map(|step| BigInt::from(1 + step.min(after)));
        Self {
            knots: left.chain(right).collect(),
            width: BigInt::one(),
        }
    }

    /// The knots around interval `span` of the domain of a whole knot vector.
    pub(crate) fn select(degree: usize, knots: &[Rational], span: usize) -> Result<Self, Error> {
        let needed = 2 * degree + 2;
        if knots.len() < needed {
            return Err(Error::TooFewKnots {
                found: knots.len(),
                needed,
            });
        }
        if let Some(index) = (1..knots.len()).find(|&index| knots[index] < knots[index - 1]) {
            return Err(Error::KnotOutOfOrder { index });
        }
        let spans = knots.len() - needed + 1;
        if span >= spans {
            return Err(Error::NoSuchSpan { span, spans });
        }
        let start = &knots[degree + span];
        let length = &knots[degree + span + 1] - start;
        if length.is_zero() {
            return Err(Error::EmptySpan { span });
        }
        let local: Vec<_> = knots[span + 1..][..2 * degree]
            .iter()
            .map(|knot| (knot - start) / &length)
            .collect();
        let width = least_common_multiple(local.iter().map(Rational::denom));
        let knots: Vec<_> = local
            .iter()
            .map(|knot| (knot * &width).to_integer())
            .collect();
        let limit = BigInt::from(10).pow(MAX_KNOT_DIGITS);
        if knots
            .iter()
            .any(|knot| knot.magnitude() >= limit.magnitude())
        {
            return Err(Error::KnotsTooFine {
                limit: MAX_KNOT_DIGITS,
            });
        }
        Ok(Self { knots, width })
    }

    fn degree(&self) -> usize {
        self.knots.len() / 2
    }

    /// The span's matrix, by the Cox–de Boor recursion on polynomials in τ (eq 4 of D. L.
    /// Christensen, *A Practical Introduction and Guide to Uniform B-splines*).
    ///
    /// A basis function N of one degree less, which is not zero between the knots `low` and `high`,
    /// gives the share w = (t − low)/(high − low) of itself to the function of its own index and
    /// 1 − w to the one before. Only functions that cover the span take part, so `high > low`
    /// however the knots repeat.
    pub(crate) fn matrix(&self) -> Table {
        let degree = self.degree();
        let mut functions = vec![vec![BigInt::one()]];
        let mut denominator = BigInt::one();
        for level in 1..=degree {
            let lows = &self.knots[degree - level..degree];
            let supports: Vec<_> = lows
                .iter()
                .zip(&self.knots[degree..])
                .map(|(low, high)| high - low)
                .collect();
            let multiple = least_common_multiple(&supports);
            let mut raised = vec![vec![BigInt::zero(); level + 1]; level + 1];
            for (index, function) in functions.into_iter().enumerate() {
                let scale = &multiple / &supports[index];
                let (slope, offset) = (&scale * &self.width, &scale * &lows[index]);
                // `share` is w·N, highest power first; `carried` is its part from the offset.
                let mut carried = BigInt::zero();
                for (column, coefficient) in function.into_iter().enumerate() {
                    let share = &coefficient * &slope - carried;
                    carried = &coefficient * &offset;
                    raised[index][column] -= &share;
                    raised[index][column + 1] += coefficient * &multiple;
                    raised[index + 1][column] = share;
                }
                raised[index][level] += &carried;
                raised[index + 1][level] = -carried;
            }
            functions = raised;
            denominator *= multiple;
        }
        Table::new(functions, denominator)
    }

    /// The inverse of [`matrix`](Self::matrix), by Marsden's identity: control point i of the curve
    /// τʳ is the mean of all products of r of the k knots that start at knot i.
    pub(crate) fn inverse_matrix(&self) -> Table {
        let degree = self.degree();
        // The coefficients of (1 + a·x)(1 + b·x)… are the sums of such products.
        let sums_of_products = |knots: &[BigInt]| {
            let mut sums = vec![BigInt::zero(); degree + 1];
            sums[0] = BigInt::one();
            for knot in knots {
                for power in (1..=degree).rev() {
                    let term = &sums[power - 1] * knot;
                    sums[power] += term;
                }
            }
            sums
        };
        let sums: Vec<_> = (0..=degree)
            .map(|point| sums_of_products(&self.knots[point..point + degree]))
            .collect();
        // For knots at the span's end, τ = 1, every product is 1: this counts and scales them.
        let counts = sums_of_products(&vec![self.width.clone(); degree]);
        let denominator = least_common_multiple(&counts);
        let row = |power: usize| {
            let scale = &denominator / &counts[power];
            sums.iter().map(|sums| &sums[power] * &scale).collect()
        };
        let numerators = (0..=degree).rev().map(row).collect();
        Table::new(numerators, denominator)
    }
}
