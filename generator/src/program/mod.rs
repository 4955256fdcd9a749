//! Straight-line programs for one span of an open B-spline. The macro and every emitted language
//! print these, and hold no arithmetic of their own for such a span.
//!
//! With u = τ − ½, the weights of two mirrored control points are one polynomial at u and at −u,
//! but for the sign of an odd derivative. So they share its even half and its odd half, each by
//! Horner's rule in u². The weights then multiply the points' offsets from the middle one, which
//! are small and exact far from the origin. The middle point needs no weight of its own.

#[cfg(feature = "text")]
mod bound;
mod print;
mod proof;
mod term;

use crate::basis::differentiate;
use crate::{Basis, Error, Rational};
#[cfg(feature = "text")]
pub(crate) use print::Spelling;
use term::Term;

/// One coordinate of one derivative by τ, from τ and that coordinate of the k + 1 control points.
#[derive(Clone, Debug)]
pub struct Program {
    degree: usize,
    order: usize,
    /// Named values that depend on τ alone, so that all coordinates share them.
    lines: Vec<(String, Term)>,
    result: Term,
}

impl Program {
    /// The programs of the first `orders` derivatives, the position included. Each has been run on
    /// exact polynomials, and gave the Cox–de Boor basis.
    ///
    /// # Errors
    /// If the degree is above [`MAX_DEGREE`](crate::MAX_DEGREE), or a program fails that check.
    pub fn open_span(degree: usize, orders: usize) -> Result<Vec<Self>, Error> {
        let basis = Basis::open(degree)?;
        let centred = basis.centred();
        let program = |order| {
            let weights = differentiate(&centred, order).map(|table| table.to_rationals());
            let program = Self::write(degree, order, &weights.unwrap_or_default());
            program.prove(&basis).map(|()| program)
        };
        (0..orders).map(program).collect()
    }

    /// `weights` has a row per control point and a column per power of u, highest first. Above the
    /// degree it has none.
    fn write(degree: usize, order: usize, weights: &[Vec<Rational>]) -> Self {
        let mut program = Self {
            degree,
            order,
            lines: Vec::new(),
            result: Term::zero(),
        };
        let half = Term::Constant(Rational::new(1.into(), 2.into()));
        let u = (degree > order).then(|| program.name("u".into(), Term::Tau - half));
        let u = u.unwrap_or_else(Term::zero);
        let u2 = (degree > order + 1).then(|| program.name("u2".into(), u.clone() * u.clone()));
        let u2 = u2.unwrap_or_else(Term::zero);

        let (middle, mut sum) = (program.middle(), Term::zero());
        // From the outside in, so that the smallest terms are added first.
        for (left, row) in weights.iter().enumerate().take(middle) {
            let part = |parity| {
                let coefficients = row.iter().rev().skip(parity).step_by(2).rev();
                let step = |sum, c: &Rational| sum * u2.clone() + Term::Constant(c.clone());
                coefficients.fold(Term::zero(), step)
            };
            let even = program.name(format!("even{left}"), part(0));
            let odd = program.name(format!("odd{left}"), part(1) * u.clone());
            let mirrored = match order % 2 {
                0 => even.clone() - odd.clone(),
                _ => odd.clone() - even.clone(),
            };
            for (point, weight) in [(left, even + odd), (degree - left, mirrored)] {
                if point != middle {
                    let weight = program.name(format!("w{point}"), weight);
                    sum = sum + weight * (Term::Point(point) - Term::Point(middle));
                }
            }
        }
        program.result = if order == 0 {
            sum + Term::Point(middle)
        } else {
            sum
        };
        program
    }

    /// The point from which the others are measured.
    fn middle(&self) -> usize {
        self.degree.div_ceil(2)
    }

    /// Gives `term` a line of its own, if it takes any arithmetic.
    fn name(&mut self, name: String, term: Term) -> Term {
        if !matches!(term, Term::Binary(..)) {
            return term;
        }
        self.lines.push((name, term));
        Term::Line(self.lines.len() - 1)
    }
}
