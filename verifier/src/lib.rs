//! Finds spline tables in papers and source code, and checks them against exact ones.
//!
//! ```
//! // knotsmith: ignore
//! let text = "M = (1/6) * [-1 3 -3 1; 3 -6 3 0; -3 0 3 0; 1 3 1 0];";
//! let findings = knotsmith_verifier::verify(text);
//! assert_eq!(
//!     findings[0].to_string(),
//!     "line 1: wrong open cubic B-spline basis: row 4, column 2 is 3, expected 4",
//! );
//!
//! let mended = knotsmith_verifier::fix(text);
//! knotsmith_verifier::assert_correct(&mended);
//! ```
//!
//! [`verify`], [`fix`] and [`assert_correct`] look at tables. A [`Verifier`] also reads bases that
//! are written as formulas.
//!
//! The text may be in any language: the same reader takes LaTeX, source code, JSON, CSV and plain
//! columns. Time is linear in its length. A grid that is no spline table gets no [`Finding`], and
//! nor does one under a `knotsmith: ignore` comment.

mod algebra;
mod finding;
mod formula;
mod identify;
mod identity;
mod judge;
mod lines;
mod mend;
mod program;
mod read;
mod regions;
mod scan;
mod syntax;
mod verifier;

pub use finding::{Candidate, Edit, Finding, Warning, WrongCell, WrongCondition, WrongScale};
pub use formula::{Formula, WrongTerm};
pub use knotsmith_generator::{Form, Powers, Rational};
pub use verifier::{Report, Verifier};

/// The highest degree that is recognised without a `knotsmith matrix` command above the table.
const MAX_DEGREE: usize = 12;
/// The most digits in a number, and its largest exponent. Past either it has no value.
const MAX_DIGITS: usize = 300;
const MAX_EXPONENT: u32 = 300;
/// The deepest brackets within a cell, between two cells, and around a table.
const MAX_NESTING: usize = 16;

/// Every spline table in `text`, in order.
pub fn verify(text: &str) -> Vec<Finding> {
    let mut findings = Vec::new();
    verify_each(text, |finding| findings.push(finding));
    findings
}

/// As [`verify`], handing over each table as it is found, so that memory does not grow with their number.
pub fn verify_each(text: &str, report: impl FnMut(Finding)) {
    Verifier::new().each_table(text, report);
}

/// `text` with every wrong table mended whose right form is beyond doubt, and nothing else changed.
pub fn fix(text: &str) -> String {
    let (mut mended, mut copied) = (String::with_capacity(text.len()), 0);
    verify_each(text, |finding| {
        for edit in finding.edits() {
            mended.push_str(&text[copied..edit.span.start]);
            mended.push_str(&edit.replacement);
            copied = edit.span.end;
        }
    });
    mended + &text[copied..]
}

/// For a test that a document is right. Returns the number of its tables, which the test can pin
/// as well: a table too damaged to recognise is not reported.
///
/// # Panics
/// If a table in `text` is wrong, listing each fault with its line.
#[track_caller]
pub fn assert_correct(text: &str) -> usize {
    let findings = verify(text);
    let wrong: Vec<_> = findings
        .iter()
        .filter(|finding| !finding.is_correct())
        .map(Finding::to_string)
        .collect();
    assert!(
        wrong.is_empty(),
        "wrong spline tables:\n{}",
        wrong.join("\n")
    );
    findings.len()
}
