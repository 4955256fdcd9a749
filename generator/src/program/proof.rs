//! Runs a program on exact polynomials, and compares the result with the basis.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

use super::Program;
use super::term::{Domain, Operation};
use crate::table::least_common_multiple;
use crate::{Basis, Error, Rational};

/// A product of control points, by their indices in order, and of a power of τ.
type Monomial = (Vec<usize>, usize);

/// A polynomial in τ and the control points, as integers over one denominator.
#[derive(Clone)]
struct Polynomial {
    numerators: BTreeMap<Monomial, BigInt>,
    denominator: BigInt,
}

impl Polynomial {
    fn sum(terms: impl IntoIterator<Item = (Monomial, BigInt)>, denominator: BigInt) -> Self {
        let mut numerators = BTreeMap::<_, BigInt>::new();
        for (monomial, numerator) in terms {
            *numerators.entry(monomial).or_default() += numerator;
        }
        Self {
            numerators,
            denominator,
        }
    }

    fn scaled(self, factor: BigInt) -> impl Iterator<Item = (Monomial, BigInt)> {
        let terms = self.numerators.into_iter();
        terms.map(move |(monomial, numerator)| (monomial, numerator * &factor))
    }
}

struct Exact;

impl Domain for Exact {
    type Value = Polynomial;

    fn tau(&self) -> Polynomial {
        Polynomial::sum([((vec![], 1), 1.into())], 1.into())
    }

    fn point(&self, index: usize) -> Polynomial {
        Polynomial::sum([((vec![index], 0), 1.into())], 1.into())
    }

    fn constant(&self, value: &Rational) -> Polynomial {
        Polynomial::sum(
            [((vec![], 0), value.numer().clone())],
            value.denom().clone(),
        )
    }

    fn negative(&self, value: Polynomial) -> Polynomial {
        let denominator = value.denominator.clone();
        Polynomial::sum(value.scaled((-1).into()), denominator)
    }

    fn binary(&self, operation: Operation, [left, right]: [Polynomial; 2]) -> Polynomial {
        if operation == Operation::Multiply {
            let products = left.numerators.iter().flat_map(|((points, power), a)| {
                right.numerators.iter().map(move |((others, more), b)| {
                    let mut points = [&points[..], others].concat();
                    points.sort_unstable();
                    ((points, power + more), a * b)
                })
            });
            return Polynomial::sum(products, &left.denominator * &right.denominator);
        }
        let common = least_common_multiple([&left.denominator, &right.denominator]);
        let sign = if operation == Operation::Add { 1 } else { -1 };
        let (first, second) = (
            &common / &left.denominator,
            &common / &right.denominator * sign,
        );
        Polynomial::sum(left.scaled(first).chain(right.scaled(second)), common)
    }
}

impl Program {
    /// Fails unless the program equals its derivative of `basis` for every τ and all points. The
    /// basis is taken in plain powers of τ, as the recursion gives it, so the centring is checked too.
    pub(super) fn prove(&self, basis: &Basis) -> Result<(), Error> {
        let Self { degree, order, .. } = *self;
        let mut expected = Exact.constant(&Rational::zero());
        if order <= degree {
            let table = basis.derivative(order)?;
            let terms = table
                .numerators()
                .iter()
                .enumerate()
                .flat_map(|(point, row)| {
                    let powers = row.iter().rev().enumerate();
                    powers.map(move |(power, entry)| ((vec![point], power), entry.clone()))
                });
            expected = Polynomial::sum(terms, table.denominator().clone());
        }
        let found = self.result.run(&self.lines, &Exact);
        let difference = Exact.binary(Operation::Subtract, [found, expected]);
        match difference.numerators.values().all(BigInt::is_zero) {
            true => Ok(()),
            false => Err(Error::WrongProgram { degree, order }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::term::Term;
    use super::*;

    /// Every term that differs from `term` in one sign.
    fn flips(term: &Term) -> Vec<Term> {
        let Term::Binary(operation, terms) = term else {
            return vec![Term::Negative(term.clone().into())];
        };
        let [left, right] = &**terms;
        let with =
            |operation, a: &Term, b: &Term| Term::Binary(operation, [a.clone(), b.clone()].into());
        let mut all = match operation {
            Operation::Add => vec![with(Operation::Subtract, left, right)],
            Operation::Subtract => vec![with(Operation::Add, left, right)],
            Operation::Multiply => vec![],
        };
        all.extend(flips(left).iter().map(|left| with(*operation, left, right)));
        all.extend(
            flips(right)
                .iter()
                .map(|right| with(*operation, left, right)),
        );
        all
    }

    #[test]
    fn any_flipped_sign_is_caught() {
        for degree in [1, 2, 3, 4] {
            let basis = Basis::open(degree).unwrap();
            for program in Program::open_span(degree, degree + 1).unwrap() {
                let mut wrong = Vec::new();
                for result in flips(&program.result) {
                    wrong.push(Program {
                        result,
                        ..program.clone()
                    });
                }
                for (index, (_, line)) in program.lines.iter().enumerate() {
                    for flipped in flips(line) {
                        wrong.push(program.clone());
                        wrong.last_mut().unwrap().lines[index].1 = flipped;
                    }
                }
                let order = program.order;
                assert!(wrong.len() >= 3);
                for program in wrong {
                    assert_eq!(
                        program.prove(&basis),
                        Err(Error::WrongProgram { degree, order })
                    );
                }
            }
        }
    }

    #[test]
    fn the_highest_degrees_pass_too() {
        assert!(Program::open_span(15, 17).is_ok());
        assert!(Program::open_span(crate::MAX_DEGREE, 3).is_ok());
    }
}
