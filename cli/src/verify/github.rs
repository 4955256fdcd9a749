//! The report as workflow commands, which GitHub Actions shows beside the lines of a change.

use super::Located;

pub fn finding(located: Located<'_>) -> String {
    let finding = located.finding;
    let file = located.file.strip_prefix("./").unwrap_or(located.file);
    let annotation = |level: &str, line: usize, title: &str, message: &str| {
        let (file, title) = (
            property(file),
            property(&format!("{title} {}", finding.name())),
        );
        format!(
            "::{level} file={file},line={line},title={title}::{}\n",
            escape(message)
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

fn escape(message: &str) -> String {
    message
        .replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn property(value: &str) -> String {
    escape(value).replace(':', "%3A").replace(',', "%2C")
}
