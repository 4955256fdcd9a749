//! A program as infix text, which C, Python and Rust all read alike.

use proc_macro2::TokenStream;

use super::Program;
use super::term::{Operation, Term};
use crate::{Rational, nearest_f64};

/// How a language writes the leaves of a term.
pub(crate) struct Spelling<'a> {
    pub constant: &'a dyn Fn(&Rational) -> String,
    pub point: &'a dyn Fn(usize) -> String,
}

impl Program {
    /// The name and the text of each line. None is unused, and only the first reads `tau`.
    pub(crate) fn lines(&self, spelling: &Spelling<'_>) -> Vec<(&str, String)> {
        let lines = self.lines.iter();
        lines
            .map(|(name, term)| (&name[..], self.text(term, spelling, " ")))
            .collect()
    }

    /// The result's text, with `gap` before the sign of each term of its sum.
    pub(crate) fn result(&self, spelling: &Spelling<'_>, gap: &str) -> String {
        self.text(&self.result, spelling, gap)
    }

    /// A Rust block for one coordinate in `f64`, from `u`, which is τ − ½, and the array `points`.
    pub fn block(&self) -> TokenStream {
        let spelling = Spelling {
            constant: &|value| format!("{:?}", nearest_f64(value)),
            point: &|index| format!("points[{index}]"),
        };
        let lines = self.lines(&spelling).into_iter().skip(1);
        let lines: String = lines
            .map(|(name, text)| format!("let {name} = {text};"))
            .collect();
        let block = format!("{{ {lines} {} }}", self.result(&spelling, " "));
        block.parse().expect("a program's text is Rust")
    }

    /// Brackets keep every operation in its place, since floats are not associative.
    fn text(&self, term: &Term, spelling: &Spelling<'_>, gap: &str) -> String {
        let rank = |term: &Term| match term {
            Term::Binary(Operation::Multiply, _) => 1,
            Term::Binary(..) => 0,
            _ => 2,
        };
        let operand = |term, least, gap| match rank(term) >= least {
            true => self.text(term, spelling, gap),
            false => format!("({})", self.text(term, spelling, " ")),
        };
        match term {
            Term::Tau => "tau".into(),
            Term::Point(index) => (spelling.point)(*index),
            Term::Line(index) => self.lines[*index].0.clone(),
            Term::Constant(value) => (spelling.constant)(value),
            Term::Negative(term) => format!("-{}", operand(term, 2, " ")),
            Term::Binary(operation, terms) => {
                let ([left, right], own) = (&**terms, rank(term));
                let (gap, sign) = match operation {
                    Operation::Add => (gap, '+'),
                    Operation::Subtract if matches!(right, Term::Point(_)) => (" ", '-'),
                    Operation::Subtract => (gap, '-'),
                    Operation::Multiply => (" ", '*'),
                };
                let (left, right) = (operand(left, own, gap), operand(right, own + 1, " "));
                format!("{left}{gap}{sign} {right}")
            }
        }
    }
}
