//! What the verifier says about a table.

use std::fmt;
use std::ops::Range;

use knotsmith_generator::{Form, Powers, Rational};

use crate::identity::{Identity, Layout, Source};

/// A table that was recognised, and the verdict on it.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(crate) line: usize,
    pub(crate) span: Range<usize>,
    pub(crate) identity: Identity,
    pub(crate) layout: Layout,
    pub(crate) expected: Vec<Vec<Rational>>,
    pub(crate) wrong_cells: Vec<WrongCell>,
    pub(crate) wrong_scale: Option<WrongScale>,
    pub(crate) wrong_condition: Option<WrongCondition>,
    pub(crate) missing_factor: Option<Rational>,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) candidates: Vec<Candidate>,
    pub(crate) edits: Vec<Edit>,
}

/// A cell that does not hold its value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WrongCell {
    /// Its row as printed, from 1.
    pub row: usize,
    /// Its column as printed, from 1.
    pub column: usize,
    /// Its line, from 1.
    pub line: usize,
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// Its text.
    pub printed: String,
    /// Its right value at the scale of the other cells: 4, not 2/3, in a table of sixths.
    pub expected: Rational,
    /// That value, written as the other cells are.
    pub replacement: String,
}

/// A factor that is attached to a table and does not make it right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WrongScale {
    /// Its line, from 1.
    pub line: usize,
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// What the cells are multiplied by.
    pub printed: Rational,
    /// What they should be multiplied by.
    pub expected: Rational,
}

/// A condition that asks for another table than the one beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WrongCondition {
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// The name of the table that is printed. [`Finding::name`] is the one that belongs there.
    pub printed: String,
}

/// Something worth a look that does not make a table wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// Its line, from 1.
    pub line: usize,
    /// The bytes of the cell or scale that it is about.
    pub span: Range<usize>,
    /// What is the matter.
    pub message: String,
}

/// One of several tables that a wrong one is equally near.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// As [`Finding::name`].
    pub name: String,
    /// The row and column, from 1, of each cell that would be wrong.
    pub cells: Vec<(usize, usize)>,
    /// As [`Finding::expected`].
    pub expected: Vec<Vec<Rational>>,
}

/// A change to the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The bytes to take out, counted in the text before any edit.
    pub span: Range<usize>,
    /// What to put in its place.
    pub replacement: String,
}

impl Finding {
    /// Whether the cells and any attached scale are right, and right for any condition beside them.
    pub fn is_correct(&self) -> bool {
        self.wrong_cells.is_empty() && self.wrong_scale.is_none() && self.wrong_condition.is_none()
    }

    /// The line on which the literal opens, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The bytes of the literal in the text, with its brackets.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What the table is, in words, such as "open cubic B-spline basis".
    pub fn name(&self) -> String {
        self.identity.to_string()
    }

    /// `open`, `clamped`, `bezier`, `hermite`, `catmull-rom` or `knots`, as `knotsmith matrix` has them.
    pub fn family(&self) -> &'static str {
        self.identity.family()
    }

    /// The degree of the basis.
    pub fn degree(&self) -> usize {
        self.identity.degree
    }

    /// Which of the basis's tables it is.
    pub fn form(&self) -> Form {
        self.identity.form
    }

    /// The order of the derivative, or 0.
    pub fn derivative(&self) -> usize {
        self.identity.derivative
    }

    /// For a clamped table, the spans before and after its own, each capped at the degree less one.
    pub fn spans_around(&self) -> Option<(usize, usize)> {
        self.identity
            .kind()
            .filter(|_| matches!(self.identity.source, Source::Clamped(_)))
    }

    /// Whether the generator's rows are printed as columns.
    pub fn is_transposed(&self) -> bool {
        self.layout.transposed
    }

    /// The order of the powers, in a form that has them.
    pub fn powers(&self) -> Option<Powers> {
        let powers = if self.layout.ascending {
            Powers::Ascending
        } else {
            Powers::Descending
        };
        self.identity.form.has_powers().then_some(powers)
    }

    /// The layout in words, such as "a row per control point, powers descending".
    pub fn layout(&self) -> String {
        self.layout.describe(&self.identity)
    }

    /// The right table, scale included, in the printed layout.
    pub fn expected(&self) -> &[Vec<Rational>] {
        &self.expected
    }

    /// The wrong cells, in reading order. A wrong scale alone has none.
    pub fn wrong_cells(&self) -> &[WrongCell] {
        &self.wrong_cells
    }

    /// The attached scale, if it is wrong.
    pub fn wrong_scale(&self) -> Option<&WrongScale> {
        self.wrong_scale.as_ref()
    }

    /// The condition, if the cells are those of a table for another span or degree.
    pub fn wrong_condition(&self) -> Option<&WrongCondition> {
        self.wrong_condition.as_ref()
    }

    /// The factor that the code must supply somewhere else, if the cells need one and none is attached.
    pub fn missing_factor(&self) -> Option<&Rational> {
        self.missing_factor.as_ref()
    }

    /// Truncated decimals and deliberate variants.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// For a wrong table that is equally near several, all of those; the rest of this finding
    /// describes the first. Otherwise none.
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// The edits that mend the table, in order. There are none unless the right table is beyond doubt.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// What is wrong, a sentence for each fault.
    pub fn faults(&self) -> Vec<String> {
        if let Some(condition) = &self.wrong_condition {
            return vec![format!(
                "this is the {}, but the {} belongs under this condition",
                condition.printed, self.identity
            )];
        }
        let scale = self.wrong_scale.iter().map(WrongScale::to_string);
        scale
            .chain(self.wrong_cells.iter().map(WrongCell::to_string))
            .collect()
    }
}

impl fmt::Display for WrongCell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            row,
            column,
            printed,
            replacement,
            ..
        } = self;
        write!(
            f,
            "row {row}, column {column} is {printed:.80}, expected {replacement}"
        )
    }
}

impl fmt::Display for WrongScale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the scale is {}, expected {}",
            self.printed, self.expected
        )
    }
}

/// One line: the place, the name and the verdict.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_correct() {
            true => write!(f, "line {}: correct {}", self.line, self.identity),
            false => write!(
                f,
                "line {}: wrong {}: {}",
                self.line,
                self.identity,
                self.faults().join("; ")
            ),
        }
    }
}
