//! The calls that cover tables and formulas alike.

use std::path::Path;

use crate::finding::Finding;
use crate::formula::{self, Formula};
use crate::read::divides_integers;
use crate::scan;

/// Checks the tables and the formulas of a text.
///
/// ```
/// use knotsmith_verifier::Verifier;
///
/// // knotsmith: ignore
/// let text = "Bézier: B(t) = (1-t)^3 P_0 + 3t(1-t)^2 P_1 + t^2(1-t) P_2 + t^3 P_3";
/// let report = Verifier::new().verify(text);
/// assert_eq!(
///     report.formulas[0].wrong_terms()[0].to_string(),
///     "the weight of `P_2` is t² - t³, expected 3t² - 3t³",
/// );
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Verifier {
    divides_integers: bool,
}

/// All that was recognised in a text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// The tables, in order.
    pub tables: Vec<Finding>,
    /// The formulas, in order.
    pub formulas: Vec<Formula>,
}

impl Verifier {
    /// For a text in any language.
    pub fn new() -> Self {
        Self::default()
    }

    /// For the text of the file `path`, which is not opened. Its extension tells whether `1/6` is
    /// 0, as it is in C.
    pub fn for_file(path: impl AsRef<Path>) -> Self {
        let extension = path.as_ref().extension().and_then(|name| name.to_str());
        Self {
            divides_integers: extension.is_some_and(divides_integers),
        }
    }

    /// Every table and formula in `text`.
    pub fn verify(&self, text: &str) -> Report {
        let mut report = Report::default();
        self.each_table(text, |table| report.tables.push(table));
        self.each_formula(text, |formula| report.formulas.push(formula));
        report
    }

    /// Hands over each table as it is found. For the command and the Python package.
    #[doc(hidden)]
    pub fn each_table(&self, text: &str, mut report: impl FnMut(Finding)) {
        scan::scan(text, self.divides_integers, &mut report);
    }

    /// Hands over each formula as it is found. For the command and the Python package.
    #[doc(hidden)]
    pub fn each_formula(&self, text: &str, mut report: impl FnMut(Formula)) {
        formula::scan(text, self.divides_integers, &mut report);
    }

    /// For a test that a document is right. Returns the number of its tables and formulas, which
    /// the test can pin as well.
    ///
    /// # Panics
    /// If one of them is wrong, listing each fault with its line.
    #[track_caller]
    pub fn assert_correct(&self, text: &str) -> usize {
        let Report { tables, formulas } = self.verify(text);
        let wrong_tables = tables.iter().filter(|table| !table.is_correct());
        let wrong_formulas = formulas.iter().filter(|formula| !formula.is_correct());
        let wrong: Vec<_> = (wrong_tables.map(Finding::to_string))
            .chain(wrong_formulas.map(Formula::to_string))
            .collect();
        assert!(
            wrong.is_empty(),
            "wrong spline bases:\n{}",
            wrong.join("\n")
        );
        tables.len() + formulas.len()
    }
}
