//! Tables as people write them, in `data/tables/forms`. Its README describes the notation.

use knotsmith_verifier::{Finding, Form, fix, verify};

/// `text` with each `⟦wrong¦right⟧` replaced by its first or its second part.
pub fn choose(text: &str, part: usize) -> String {
    let pieces = text.split(['⟦', '¦', '⟧']).enumerate();
    pieces
        .filter(|(index, _)| [0, part + 1].contains(&(index % 3)))
        .map(|(_, piece)| piece)
        .collect()
}

fn describe(finding: &Finding) -> String {
    let words = [
        Some(format!("{} {}", finding.family(), finding.degree())),
        (finding.form() != Form::Basis).then(|| finding.form().to_string()),
        (finding.derivative() > 0).then(|| format!("d{}", finding.derivative())),
        finding
            .missing_factor()
            .map(|factor| format!("needs {factor}")),
        (!finding.warnings().is_empty()).then(|| "warning".to_owned()),
        (!finding.is_correct()).then(|| format!("({finding})")),
    ];
    words.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn describe_all(findings: &[Finding]) -> String {
    match findings {
        [] => "nothing".to_owned(),
        _ => findings.iter().map(describe).collect::<Vec<_>>().join("; "),
    }
}

fn check(expected: &str, text: &str, is_fixable: bool) -> Result<(), String> {
    let (wrong, right) = (choose(text, 0), choose(text, 1));
    let found = describe_all(&verify(&right));
    if found != expected {
        return Err(format!("expected {expected}, found {found}"));
    }
    let (findings, mended) = (verify(&wrong), fix(&wrong));
    if wrong != right && findings.iter().all(Finding::is_correct) {
        return Err(format!(
            "the fault is missed: found {}",
            describe_all(&findings)
        ));
    }
    if mended != if is_fixable { right } else { wrong } {
        return Err(format!(
            "{} is mended to\n{mended}",
            describe_all(&findings)
        ));
    }
    Ok(())
}

fn check_file(name: &str) {
    let path = format!(
        "{}/data/tables/forms/{name}.txt",
        env!("CARGO_MANIFEST_DIR")
    );
    let samples = format!("\n{}", std::fs::read_to_string(path).unwrap());
    let mut failures = Vec::new();
    for sample in samples.split("\n=== ").skip(1) {
        let (heading, text) = sample.split_once('\n').unwrap();
        let (title, expected) = heading.split_once(" => ").unwrap();
        let unfixed = text.trim_end().strip_suffix("\n--- not fixed");
        let text = format!("{}\n", unfixed.unwrap_or(text));
        let mut results = ["\n", "\r\n", "\r"].into_iter().map(|end| {
            check(expected, &text.replace('\n', end), unfixed.is_none())
                .map_err(|why| format!("{title} ({end:?}): {why}"))
        });
        failures.extend(results.find_map(Result::err));
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn in_papers() {
    check_file("papers");
}

#[test]
fn in_source_code() {
    check_file("source");
}

#[test]
fn in_data_files() {
    check_file("data");
}

#[test]
fn other_matrices_are_left_alone() {
    check_file("others");
}

#[test]
fn with_names_and_further_factors() {
    check_file("care");
}
