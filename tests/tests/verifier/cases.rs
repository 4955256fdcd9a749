//! The documents in `data/cases`, against the verdicts in their `expected.json`.

use std::fs;

use knotsmith_tests::list;
use knotsmith_verifier::{Report, Verifier, fix};
use serde_json::Value;

fn read(name: &str) -> String {
    fs::read_to_string(format!("{}/data/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn every_verdict_is_reproduced() {
    let cases: Value = serde_json::from_str(&read("expected.json")).unwrap();
    assert_eq!(list(&cases).len(), 36);
    for case in list(&cases) {
        let (name, verdict) = (
            case["file"].as_str().unwrap(),
            case["verdict"].as_str().unwrap(),
        );
        let Report {
            tables, formulas, ..
        } = Verifier::for_file(name).verify(&read(name));
        let wrong_tables = tables.iter().filter(|table| !table.is_correct());
        let wrong_formulas = formulas.iter().filter(|formula| !formula.is_correct());
        let terms = wrong_formulas
            .flat_map(|formula| formula.wrong_terms())
            .map(|term| term.line);
        let mut wrong: Vec<_> = wrong_tables
            .map(|table| {
                table
                    .wrong_cells()
                    .first()
                    .map_or(table.line(), |cell| cell.line)
            })
            .chain(terms)
            .collect();
        wrong.dedup();
        let found = tables.len() + formulas.len();
        let has_warning = tables.iter().any(|table| !table.warnings().is_empty());
        let is_met = match verdict {
            "wrong" | "wrong-unfixed" => wrong.len() == 1 && case["line"] == wrong[0],
            "flagged" | "warning" => wrong.is_empty() && has_warning,
            "correct" => wrong.is_empty() && found == 1,
            "none" => found == 0,
            _ => wrong.is_empty(),
        };
        assert!(is_met, "{name} is not {verdict}: {tables:?} {formulas:?}");
        let is_edited = tables.iter().any(|table| !table.edits().is_empty());
        assert_eq!(
            is_edited,
            verdict == "wrong" && case["kind"] == "table",
            "{name}"
        );
    }
}

#[test]
fn a_sixth_is_zero_only_in_code_that_divides_integers() {
    let table = "{{1/2, -1, 1/2}, {-1, 1, 1.0/2}, {1/2, 0, 0}}; // B-spline";
    let wrong_cells = |file: &str, text: String| {
        let report = Verifier::for_file(file).verify(&text);
        let cells = report.tables[0].wrong_cells().iter();
        cells
            .map(|cell| cell.replacement.clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        wrong_cells("a.c", format!("double m[3][3] = {table}")),
        ["1.0/2.0"; 3]
    );
    assert_eq!(
        wrong_cells("A.java", format!("float[][] m = {table}")),
        ["1.0f/2.0f"; 3]
    );
    for (file, before) in [
        ("a.js", "m = "),
        ("a.c", "// m = "),
        ("a.c", "/* m =\n"),
        ("a.c", "puts(\""),
        ("a.f90", "  !m = "),
        ("a.rb", "#m = "),
    ] {
        assert!(
            wrong_cells(file, format!("{before}{table}")).is_empty(),
            "{before}"
        );
    }

    let scaled = "mat4 m = (1/6) * mat4(-1, 3, -3, 1, 3, -6, 3, 0, -3, 0, 3, 0, 1, 4, 1, 0);";
    let report = Verifier::for_file("a.glsl").verify(scaled);
    assert_eq!(report.tables[0].faults(), ["the scale is 0, expected 1/6"]);
    assert_eq!(Verifier::new().assert_correct(scaled), 1);

    let after = "mat4 m = mat4(-1, 3, -3, 1, 3, -6, 3, 0, -3, 0, 3, 0, 1, 4, 1, 0) * (1/6);";
    let report = Verifier::for_file("a.glsl").verify(after);
    assert_eq!(report.tables[0].faults(), ["the scale is 0, expected 1/6"]);
}

#[test]
fn a_named_constant_may_be_a_quotient_of_integers() {
    let faults = |constant: &str| {
        let text = format!(
            "// B-spline\n{constant}\nfloat m[3][3] = {{{{H, -1, H}}, {{-1, 1, H}}, {{H, 0, 0}}}};"
        );
        let table = Verifier::for_file("a.c").verify(&text).tables.remove(0);
        assert!(table.edits().is_empty());
        table.faults()
    };
    assert_eq!(
        faults("const float H = 1/2;"),
        ["the scale is 0, expected 1/2"]
    );
    assert!(faults("const float H = 1/2.f;").is_empty());
}

/// A table with each cell written as `times` its number over `divisor`.
fn quotients(cells: [i32; 16], times: i32, divisor: &str) -> String {
    let cells = cells.map(|cell| format!("{}/{divisor}", cell * times));
    format!("basis[16] = {{{}}};", cells.join(", "))
}

#[test]
fn a_factor_of_the_users_in_each_cell_is_left_alone() {
    let open = [-1, 3, -3, 1, 3, -6, 3, 0, -3, 0, 3, 0, 1, 4, 1, 0];
    let bezier = [-1, 3, -3, 1, 3, -6, 3, 0, -3, 3, 0, 0, 1, 0, 0, 0];
    for text in [
        quotients(open, 256, "6"),
        quotients(open, 1, "0.6"),
        quotients(bezier, 1, "0.1"),
        quotients(bezier, 1, "4"),
    ] {
        assert_eq!(Verifier::new().assert_correct(&text), 1, "{text}");
    }
    let fixed_point = format!("const int {}", quotients(open, 256, "6"));
    assert_eq!(Verifier::for_file("a.c").assert_correct(&fixed_point), 1);

    assert_eq!(fix(&quotients(open, 1, "5")), quotients(open, 1, "6"));
    assert_eq!(fix(&quotients(open, 1, "12")), quotients(open, 1, "12"));
}

#[test]
fn a_table_with_a_second_reading_is_not_rewritten() {
    let open = "np.array([[-1, 3, -3, 1], [3, -6, 3, 0], [-3, 0, 3, 0], [1, 4, 1, 0]])";
    for text in [
        "hermite = [[2, -2, 1, -1], [-3, 3, -2, 1], [0, 0, 1, 0], [1, 0, 0, 0]]",
        "bezier_delta = [[-1, 3, -3, 1], [3, -6, 3, 0], [-3, 3, 0, 0], [0, 0, 0, 0]]",
        &format!("M = {open} / 2 @ points / 3"),
        &format!("M = {open} / 3\nM /= 2"),
    ] {
        assert_eq!(fix(text), text);
    }
}
