//! The report for people: a line for a right table, and the marked source for any other.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use knotsmith_verifier::{Finding, Formula, Rational};

use super::Located;
use super::tally::counted;

/// How many bytes of a long line are shown on either side of a table.
const MARGIN: usize = 120;
/// Past this many, marks in a table hide more than they show, and the right table says it all.
const MOST_MARKS: usize = 12;

pub fn finding(located: Located<'_>) -> String {
    let finding = located.finding;
    if !finding.is_correct() || !finding.warnings().is_empty() {
        return diagnostic(located);
    }
    let factor = finding
        .missing_factor()
        .map_or(String::new(), |factor| format!("; {}", supply(factor)));
    format!(
        "{}:{}: correct: {}; {}{factor}\n",
        printable(located.file),
        finding.line(),
        finding.name(),
        finding.layout()
    )
}

/// `text` without the control characters that would garble a terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}

fn supply(factor: &Rational) -> String {
    format!("the code must supply the factor {factor}")
}

fn diagnostic(located: Located<'_>) -> String {
    let finding = located.finding;
    let (level, verdict) = match (finding.is_correct(), located.is_fixed) {
        (true, _) => (Level::WARNING, "correct"),
        (false, true) => (Level::NOTE.with_name("fixed"), "wrong"),
        (false, false) => (Level::ERROR, "wrong"),
    };
    let title = match finding.wrong_condition() {
        Some(_) => format!(
            "wrong table for its condition: the {} belongs here",
            finding.name()
        ),
        None => format!("{verdict} {}", finding.name()),
    };
    let place = Place {
        file: located.file,
        text: located.text,
        span: finding.span(),
        line: finding.line(),
    };
    render(level, title, &place, marks(finding), notes(located))
}

pub fn formula(file: &str, text: &str, formula: &Formula) -> String {
    let (name, line) = (formula.name(), formula.line());
    let scale = formula
        .scale()
        .map(|scale| format!("the weights are {scale} times those of the basis"));
    if formula.is_correct() && formula.warnings().is_empty() {
        let scale = scale.map_or(String::new(), |scale| format!("; {scale}"));
        return format!(
            "{}:{line}: correct: {name}; as a formula{scale}\n",
            printable(file)
        );
    }
    let terms = formula
        .wrong_terms()
        .iter()
        .map(|term| (term.span.clone(), printable(&term.to_string())));
    let warnings = formula
        .warnings()
        .iter()
        .map(|warning| (warning.span.clone(), warning.message.clone()));
    let (level, verdict) = match formula.is_correct() {
        true => (Level::WARNING, "correct"),
        false => (Level::ERROR, "wrong"),
    };
    let place = Place {
        file,
        text,
        span: formula.span(),
        line,
    };
    let notes = formula
        .failed_property()
        .map(printable)
        .into_iter()
        .chain(scale);
    let title = printable(&format!("{verdict} formula for the {name}"));
    render(
        level,
        title,
        &place,
        terms.chain(warnings).take(MOST_MARKS).collect(),
        notes.collect(),
    )
}

/// A table or a formula in its file.
struct Place<'a> {
    file: &'a str,
    text: &'a str,
    span: Range<usize>,
    /// The line on which `span` starts.
    line: usize,
}

fn render(
    level: Level<'_>,
    title: String,
    place: &Place<'_>,
    marks: Vec<(Range<usize>, String)>,
    notes: Vec<String>,
) -> String {
    let shown = excerpt(
        place.text,
        marks.iter().map(|(span, _)| span),
        place.span.clone(),
    );
    let source = with_line_feeds(&place.text[shown.clone()]);
    let first_line = place.line
        - source[..place.span.start - shown.start]
            .matches('\n')
            .count();
    let annotations = marks.into_iter().map(|(span, label)| {
        AnnotationKind::Primary
            .span(span.start - shown.start..span.end - shown.start)
            .label(label)
    });
    let snippet = Snippet::source(source)
        .path(printable(place.file))
        .line_start(first_line)
        .fold(false);
    let notes = notes.into_iter().map(|note| Level::NOTE.message(note));
    let group = level
        .primary_title(title)
        .element(snippet.annotations(annotations))
        .elements(notes);
    Renderer::styled()
        .term_width(shown.len() * 4 + 140)
        .render(&[group])
        + "\n\n"
}

fn marks(finding: &Finding) -> Vec<(Range<usize>, String)> {
    if let Some(condition) = finding.wrong_condition() {
        return vec![
            (
                finding.span(),
                format!("these are the cells of the {}", condition.printed),
            ),
            (condition.span.clone(), "the condition".to_owned()),
        ];
    }
    let scale = finding
        .wrong_scale()
        .map(|scale| (scale.span.clone(), scale.to_string()));
    let cells = finding
        .wrong_cells()
        .iter()
        .map(|cell| (cell.span.clone(), cell.to_string()));
    let warnings = finding
        .warnings()
        .iter()
        .map(|warning| (warning.span.clone(), warning.message.clone()));
    scale
        .into_iter()
        .chain(cells)
        .chain(warnings)
        .take(MOST_MARKS)
        .collect()
}

fn notes(located: Located<'_>) -> Vec<String> {
    let finding = located.finding;
    let mut notes = vec![format!(
        "the table opens on line {}; {}",
        finding.line(),
        finding.layout()
    )];
    let unmarked =
        (finding.wrong_cells().len() + finding.warnings().len()).saturating_sub(MOST_MARKS);
    if unmarked > 0 && finding.wrong_condition().is_none() {
        notes.push(format!("{} not marked", counted(unmarked, "more cell")));
    }
    notes.extend(finding.missing_factor().map(supply));
    if finding.is_correct() {
        return notes;
    }
    for candidate in finding.candidates() {
        let cells = candidate
            .cells
            .iter()
            .map(|(row, column)| format!("row {row}, column {column}"));
        let cells: Vec<_> = cells.collect();
        let fault = if cells.is_empty() {
            "the scale".to_owned()
        } else {
            cells.join(" and ")
        };
        notes.push(format!("candidate: {}, with {fault} wrong", candidate.name));
    }
    let subject = if finding.candidates().is_empty() {
        "the right table"
    } else {
        "the first candidate"
    };
    notes.push(format!("{subject} is{}", table(finding.expected())));
    if finding.edits().is_empty() {
        notes.push(
            "--fix leaves this one alone, since what was meant is not beyond doubt".to_owned(),
        );
    } else if !located.is_fixed {
        notes.push("--fix mends this".to_owned());
    }
    notes
}

/// Whole numbers in columns, after their common denominator.
fn table(rows: &[Vec<Rational>]) -> String {
    let one = Rational::from_integer(1.into());
    let common = rows.iter().flatten().fold(one.clone(), |common, entry| {
        let missing = (entry * &common).denom().clone();
        common * missing
    });
    let cells: Vec<Vec<_>> = rows
        .iter()
        .map(|row| {
            row.iter()
                .map(|entry| (entry * &common).to_string())
                .collect()
        })
        .collect();
    let width = cells.iter().flatten().map(String::len).max().unwrap_or(0) + 2;
    let line = |row: &Vec<String>| {
        row.iter().fold("\n".to_owned(), |line, cell| {
            format!("{line}{cell:>width$}")
        })
    };
    let scale = if common == one {
        String::new()
    } else {
        format!(" 1/{common} times")
    };
    scale + &cells.iter().map(line).collect::<String>()
}

/// The lines that hold the table and its marks, cut short if they run far beyond them.
fn excerpt<'r>(
    text: &str,
    marks: impl Iterator<Item = &'r Range<usize>>,
    table: Range<usize>,
) -> Range<usize> {
    let all = marks.fold(table, |all, mark| {
        all.start.min(mark.start)..all.end.max(mark.end)
    });
    let length = |beside: &mut dyn Iterator<Item = char>| -> usize {
        beside
            .take(MARGIN)
            .take_while(|&c| c != '\n' && c != '\r')
            .map(char::len_utf8)
            .sum()
    };
    all.start - length(&mut text[..all.start].chars().rev())
        ..all.end + length(&mut text[all.end..].chars())
}

/// The same bytes, but for a line feed in place of a lone carriage return.
fn with_line_feeds(text: &str) -> String {
    let lines: Vec<_> = text
        .split("\r\n")
        .map(|part| part.replace('\r', "\n"))
        .collect();
    lines.join("\r\n")
}
