//! JSON documents as users have stored them. `tests/verify.rs` holds a finding of every kind.

use std::fs;
use std::path::Path;

use serde_json::{Value, from_slice, from_str, json};

use crate::{knotsmith, run};

/// The files in `documents` are never refreshed: each shape must be printed and read for ever.
#[test]
fn stored_tables_are_printed_again_and_still_load() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/surface/documents");
    for name in ["open", "clamped", "knots", "gram"] {
        let file = fs::read(folder.join(name).with_extension("json")).unwrap();
        let stored: Value = from_slice(&file).unwrap();
        let call = &stored["command"].as_str().unwrap()["knotsmith ".len()..];
        assert_eq!(from_str::<Value>(&knotsmith(call)).unwrap(), stored);

        let report = knotsmith(&format!("verify documents/{name}.json --format json"));
        let summary = &from_str::<Value>(&report).unwrap()["summary"];
        let tables = stored["tables"].as_array().unwrap().len();
        assert_eq!(summary["tables"], tables, "{name}");
    }
}

#[test]
fn a_report_names_the_files_that_it_could_not_read() {
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join("image.png");
    fs::write(
        &binary,
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01",
    )
    .unwrap();
    let binary = binary.to_str().unwrap();
    let output = run(["verify", "absent.tex", binary, "--format", "json"]);
    let mut report: Value = from_slice(&output.stdout).unwrap();
    // Its wording is the operating system's.
    assert!(report["errors"][0]["message"].take().is_string());
    let expected = json!({
        "format_version": 1,
        "tables": [],
        "errors": [{"file": "absent.tex", "message": null}],
        "skipped": [binary],
        "summary": {"files": 0, "tables": 0, "wrong": 0, "fixed": 0, "warnings": 0},
    });
    assert_eq!(report, expected);
}

/// Later reports may have more fields, and may word their sentences otherwise.
#[test]
fn a_report_has_all_that_the_stored_one_has() {
    #[track_caller]
    fn assert_holds(report: &Value, stored: &Value) {
        match (report, stored) {
            (Value::Object(report), Value::Object(stored)) => {
                for (key, value) in stored {
                    assert_holds(report.get(key).expect(key), value);
                }
            }
            (Value::Array(report), Value::Array(stored)) if report.len() == stored.len() => {
                report
                    .iter()
                    .zip(stored)
                    .for_each(|(a, b)| assert_holds(a, b));
            }
            (Value::String(_), Value::String(words)) if words.split(' ').count() > 3 => {}
            _ => assert_eq!(report, stored),
        }
    }
    let output = run(["verify", "documents/slips.c", "--format", "json"]);
    let stored = from_str(include_str!("documents/report.json")).unwrap();
    assert_holds(&from_slice(&output.stdout).unwrap(), &stored);
}
