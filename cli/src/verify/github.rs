//! The report as workflow commands, which GitHub Actions shows beside the lines of a change.

use knotsmith_verifier::Formula;

use super::Located;

pub fn finding(located: Located<'_>) -> String {
    let finding = located.finding;
    let annotation = |level: &str, line: usize, title: &str, message: &str| {
        annotation(
            level,
            located.file,
            line,
            &format!("{title} {}", finding.name()),
            message,
        )
    };
    let names: Vec<_> = finding
        .candidates()
        .iter()
        .map(|candidate| candidate.name.as_str())
        .collect();
    let doubt = if names.is_empty() {
        String::new()
    } else {
        format!("\nequally near: {}", names.join("; "))
    };
    let lines = match finding.wrong_condition() {
        Some(_) => vec![finding.line()],
        None => {
            let scale = finding.wrong_scale().map(|scale| scale.line);
            scale
                .into_iter()
                .chain(finding.wrong_cells().iter().map(|cell| cell.line))
                .collect()
        }
    };
    let (level, title) = if located.is_fixed {
        ("notice", "Fixed")
    } else {
        ("error", "Wrong")
    };
    let faults = lines
        .into_iter()
        .zip(finding.faults())
        .map(|(line, fault)| annotation(level, line, title, &(fault + &doubt)));
    let warnings = finding
        .warnings()
        .iter()
        .map(|warning| annotation("warning", warning.line, "In the", &warning.message));
    faults.chain(warnings).collect()
}

pub fn formula(file: &str, formula: &Formula) -> String {
    let (name, property) = (formula.name(), formula.failed_property().unwrap_or(""));
    let (wrong, within) = (
        format!("Wrong formula for the {name}"),
        format!("In the {name}"),
    );
    let terms = formula.wrong_terms().iter();
    let faults = terms.map(|term| {
        annotation(
            "error",
            file,
            term.line,
            &wrong,
            &format!("{term}\n{property}"),
        )
    });
    let warnings = formula.warnings().iter();
    let warnings = warnings
        .map(|warning| annotation("warning", file, warning.line, &within, &warning.message));
    faults.chain(warnings).collect()
}

fn annotation(level: &str, file: &str, line: usize, title: &str, message: &str) -> String {
    let (file, title) = (
        property(file.strip_prefix("./").unwrap_or(file)),
        property(title),
    );
    format!(
        "::{level} file={file},line={line},title={title}::{}\n",
        escape(message)
    )
}

fn escape(message: &str) -> String {
    message
        .replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn property(value: &str) -> String {
    escape(value).replace(':', "%3A").replace(',', "%2C")
}
