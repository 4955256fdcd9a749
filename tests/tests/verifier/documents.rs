//! The documents in `data/tables/documents`, against the verdicts in their `expected.json`.

use std::fs;

use knotsmith_tests::list;
use knotsmith_verifier::{Finding, Form, assert_correct, fix, verify};
use serde_json::{Value, json};

fn read(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/data/tables/documents");
    fs::read_to_string(format!("{folder}/{name}")).unwrap()
}

/// The family as `expected.json` names it.
fn family(finding: &Finding) -> &'static str {
    match (finding.form(), finding.family()) {
        (Form::Cumulative, _) => "cumulative",
        (Form::ToBezier, _) => "bspline-to-bezier",
        (Form::FromBezier, _) => "bezier-to-bspline",
        (_, "open") => "uniform",
        (_, family) => family,
    }
}

#[test]
fn every_verdict_and_wrong_cell_is_reproduced() {
    let documents: Value = serde_json::from_str(&read("expected.json")).unwrap();
    assert_eq!(list(&documents).len(), 24);
    for document in list(&documents) {
        let name = document["file"].as_str().unwrap();
        let text = read(name);
        let is_distractor = |finding: &Finding| {
            let is_it = |other: &Value| {
                other["line"] == finding.line() && other["what"] == finding.family()
            };
            finding.is_correct() && list(&document["distractors"]).iter().any(is_it)
        };
        let mut findings = verify(&text);
        findings.retain(|finding| !is_distractor(finding));
        assert_eq!(findings.len(), list(&document["tables"]).len(), "{name}");
        for (finding, expected) in findings.iter().zip(list(&document["tables"])) {
            let cells = finding
                .wrong_cells()
                .iter()
                .map(|cell| json!([cell.row, cell.column]));
            let found = json!({
                "line": finding.line(),
                "family": family(finding),
                "degree": finding.degree(),
                "verdict": if finding.is_correct() { "correct" } else { "wrong" },
                "wrong_cells": Value::from_iter(cells),
                "shape": [finding.expected().len(), finding.expected()[0].len()],
                "right_scale": finding.wrong_scale().map(|scale| scale.expected.to_string()),
            });
            for (key, value) in found.as_object().unwrap() {
                assert_eq!(value, &expected[key], "{key} in {name}");
            }
        }
        assert_eq!(assert_correct(&fix(&text)), verify(&text).len(), "{name}");
    }
}
