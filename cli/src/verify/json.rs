//! The report as one JSON document, written a table at a time.

use knotsmith_verifier::{Formula, Powers, Rational, Warning};
use serde_json::{Value, json};

use super::tally::Tally;
use super::{Located, Only};

pub const OPENING: &str = "{\n  \"format_version\": 1,\n  \"tables\": [";

pub fn finding(located: Located<'_>, is_first: bool) -> String {
    let finding = located.finding;
    let cells = finding.wrong_cells().iter().map(|cell| {
        json!({
            "row": cell.row,
            "column": cell.column,
            "line": cell.line,
            "printed": cell.printed,
            "expected": cell.expected.to_string(),
            "replacement": cell.replacement,
        })
    });
    let scale = finding.wrong_scale().map(|scale| {
        json!({ "line": scale.line, "printed": scale.printed.to_string(), "expected": scale.expected.to_string() })
    });
    let condition = finding.wrong_condition().map(|condition| {
        json!({ "condition": located.text[condition.span.clone()], "printed_table": condition.printed })
    });
    let candidates = finding.candidates().iter().map(|candidate| {
        let cells = candidate.cells.iter().map(|(row, column)| json!({ "row": row, "column": column }));
        json!({ "name": candidate.name, "wrong_cells": Value::from_iter(cells), "expected": rows(&candidate.expected) })
    });
    let table = json!({
        "file": located.file,
        "line": finding.line(),
        "family": finding.family(),
        "degree": finding.degree(),
        "form": finding.form().name(),
        "derivative": finding.derivative(),
        "spans_before": finding.spans_around().map(|(before, _)| before),
        "spans_after": finding.spans_around().map(|(_, after)| after),
        "transposed": finding.is_transposed(),
        "powers": finding.powers().map(Powers::name),
        "name": finding.name(),
        "layout": finding.layout(),
        "verdict": if finding.is_correct() { "correct" } else { "wrong" },
        "wrong_cells": Value::from_iter(cells),
        "wrong_scale": scale,
        "wrong_condition": condition,
        "missing_factor": finding.missing_factor().map(Rational::to_string),
        "warnings": warnings(finding.warnings()),
        "candidates": Value::from_iter(candidates),
        "fixable": !finding.edits().is_empty(),
        "fixed": located.is_fixed,
        "expected": rows(finding.expected()),
    });
    format!("{}\n    {table}", if is_first { "" } else { "," })
}

pub fn formula(file: &str, formula: &Formula) -> String {
    let terms = formula.wrong_terms().iter().map(|term| {
        json!({ "line": term.line, "subject": term.subject, "written": term.written, "expected": term.expected })
    });
    let formula = json!({
        "file": file,
        "line": formula.line(),
        "end_line": formula.end_line(),
        "family": formula.family(),
        "degree": formula.degree(),
        "form": formula.form().name(),
        "derivative": formula.derivative(),
        "name": formula.name(),
        "scale": formula.scale(),
        "verdict": if formula.is_correct() { "correct" } else { "wrong" },
        "wrong_terms": Value::from_iter(terms),
        "failed_property": formula.failed_property(),
        "warnings": warnings(formula.warnings()),
    });
    format!("\n    {formula}")
}

fn warnings(warnings: &[Warning]) -> Value {
    let warning = |warning: &Warning| json!({ "line": warning.line, "message": warning.message });
    warnings.iter().map(warning).collect()
}

/// The rest of the document. One without formulas has no fields for them.
pub fn closing(tally: &Tally, formulas: &[String]) -> String {
    let errors = tally
        .errors
        .iter()
        .map(|(file, message)| json!({ "file": file, "message": message }));
    let mut summary = json!({
        "files": tally.files,
        "tables": tally.tables,
        "wrong": tally.wrong,
        "fixed": tally.fixed,
        "warnings": tally.warnings,
    });
    let mut list = String::new();
    if !formulas.is_empty() || tally.only == Some(Only::Formulas) {
        summary["formulas"] = tally.formulas.into();
        summary["wrong_formulas"] = tally.wrong_formulas.into();
        let indent = if formulas.is_empty() { "" } else { "\n  " };
        list = format!("\n  \"formulas\": [{}{indent}],", formulas.join(","));
    }
    let (errors, skipped) = (Value::from_iter(errors), json!(tally.skipped));
    let indent = if tally.tables == 0 { "" } else { "\n  " };
    format!(
        "{indent}],{list}\n  \"errors\": {errors},\n  \"skipped\": {skipped},\n  \"summary\": {summary}\n}}\n"
    )
}

fn rows(table: &[Vec<Rational>]) -> Value {
    table
        .iter()
        .map(|row| Value::from_iter(row.iter().map(Rational::to_string)))
        .collect()
}
