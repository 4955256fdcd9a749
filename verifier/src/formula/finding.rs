//! What the verifier says about a formula.

use std::fmt;
use std::ops::Range;

use knotsmith_generator::Form;

use crate::finding::Warning;
use crate::lines::Lines;

/// A basis that is written as arithmetic, and the verdict on it.
#[derive(Clone, Debug)]
pub struct Formula {
    pub(super) line: usize,
    pub(super) end_line: usize,
    pub(super) span: Range<usize>,
    pub(super) name: String,
    pub(super) family: &'static str,
    pub(super) degree: usize,
    pub(super) derivative: usize,
    pub(super) form: Form,
    pub(super) scale: Option<String>,
    pub(super) wrong_terms: Vec<WrongTerm>,
    pub(super) property: Option<String>,
    pub(super) warnings: Vec<Warning>,
}

/// A part of a formula that gives a wrong weight.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WrongTerm {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// What is wrong, in words, such as "the weight of `p2`".
    pub subject: String,
    /// What that is, expanded.
    pub written: String,
    /// What it should be.
    pub expected: String,
}

impl Formula {
    /// Whether its weights are those of its basis. They are compared in any order, so two points in
    /// each other's places go unseen.
    pub fn is_correct(&self) -> bool {
        self.wrong_terms.is_empty()
    }

    /// The line of its first helper, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The line on which it ends.
    pub fn end_line(&self) -> usize {
        self.end_line
    }

    /// Its bytes in the text, from its first helper on.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What it is, in words, such as "cubic Bézier basis, derivative 1".
    pub fn name(&self) -> String {
        self.name.clone()
    }

    /// `open`, `bezier`, `hermite`, `catmull-rom` or `cardinal`.
    pub fn family(&self) -> &'static str {
        self.family
    }

    /// The degree of the basis, before any derivative.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The order of the derivative, or 0.
    pub fn derivative(&self) -> usize {
        self.derivative
    }

    /// [`Form::Basis`] or [`Form::Cumulative`].
    pub fn form(&self) -> Form {
        self.form
    }

    /// How many times the basis's own its weights are, such as "6", unless they are just those.
    pub fn scale(&self) -> Option<&str> {
        self.scale.as_deref()
    }

    /// The wrong terms.
    pub fn wrong_terms(&self) -> &[WrongTerm] {
        &self.wrong_terms
    }

    /// For a wrong formula, a property of the basis that it lacks, such as "these weights sum to
    /// 1 + t², not to 1".
    pub fn failed_property(&self) -> Option<&str> {
        self.property.as_deref()
    }

    /// Truncated decimals, and a function with the name of another family.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Takes in another coordinate of the same formula.
    pub(super) fn absorb(&mut self, other: Self) {
        self.span = self.span.start.min(other.span.start)..self.span.end.max(other.span.end);
        let is_new = |term: &WrongTerm| {
            self.wrong_terms
                .iter()
                .rev()
                .take(8)
                .all(|own| own.span != term.span)
        };
        let terms: Vec<_> = other.wrong_terms.into_iter().filter(is_new).collect();
        self.wrong_terms.extend(terms);
        if self.warnings.is_empty() {
            self.warnings = other.warnings;
        }
    }

    pub(super) fn number(&mut self, lines: &mut Lines<'_>) {
        self.line = lines.of(self.span.start);
        for term in &mut self.wrong_terms {
            term.line = lines.of(term.span.start);
        }
        for warning in &mut self.warnings {
            warning.line = lines.of(warning.span.start);
        }
        self.end_line = lines.of(self.span.end);
    }
}

impl fmt::Display for WrongTerm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} is {}, expected {}",
            self.subject, self.written, self.expected
        )
    }
}

/// One line: the place, the name and the verdict.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(property) = &self.property else {
            return write!(f, "line {}: correct {}", self.line, self.name);
        };
        write!(f, "line {}: wrong {}: ", self.line, self.name)?;
        self.wrong_terms
            .iter()
            .try_for_each(|term| write!(f, "{term}; "))?;
        f.write_str(property)
    }
}
