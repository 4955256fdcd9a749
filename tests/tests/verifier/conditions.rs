//! The B-spline guide's tables under their conditions.

use std::ops::Range;

use knotsmith_generator::Basis;
use knotsmith_verifier::{Finding, assert_correct, fix, verify};

use crate::printed::{self, Printed};
use crate::{numbers, spoiled, wrong_cells};

fn latex(table: &Printed) -> String {
    let row = |row: &Vec<i64>| {
        row.iter()
            .map(i64::to_string)
            .collect::<Vec<_>>()
            .join(" & ")
    };
    let rows = table.rows.iter().map(row).collect::<Vec<_>>().join(r" \\ ");
    let spellings = [("i ", "i_t "), (">=", r"\geq"), ("t[", "t_{"), ("]", "}")];
    let clause = |clause: &String| {
        spellings.iter().fold(clause.clone(), |clause, (from, to)| {
            clause.replace(from, to)
        })
    };
    let condition = match table
        .when
        .iter()
        .map(clause)
        .collect::<Vec<_>>()
        .join(r" \text{ and } ")
    {
        clauses if clauses.is_empty() => r"\text{otherwise}".to_owned(),
        clauses => format!(r"\text{{if }} {clauses}"),
    };
    let scale = format!(r"\frac{{1}}{{{}}}", table.denominator);
    format!("$${scale} \\begin{{bmatrix}} {rows} \\end{{bmatrix}} \\quad {condition}$$\n")
}

/// The 54 clamped tables, typeset anew.
fn document() -> String {
    printed::tables()
        .iter()
        .filter(|table| table.kind == "clamped")
        .map(latex)
        .collect()
}

/// The tables of 3×3 and up.
fn tables(text: &str) -> Vec<Finding> {
    verify(text)
        .into_iter()
        .filter(|table| table.degree() > 1)
        .collect()
}

fn edited(text: &str, edits: Vec<(Range<usize>, String)>) -> String {
    let mut text = text.to_owned();
    edits
        .into_iter()
        .rev()
        .for_each(|(span, new)| text.replace_range(span, &new));
    text
}

/// Checks that there are `count` tables and the erratum alone is wrong, and returns its line.
fn erratum(text: &str, count: usize) -> usize {
    let tables = tables(text);
    assert_eq!(tables.len(), count);
    let wrong: Vec<_> = tables.iter().filter(|table| !table.is_correct()).collect();
    let [erratum] = wrong[..] else {
        panic!("{wrong:?}")
    };
    assert_eq!(erratum.name(), "open quartic B-spline basis");
    assert_eq!(
        erratum.expected(),
        Basis::open(4).unwrap().matrix().to_rationals()
    );
    assert!(
        erratum
            .wrong_condition()
            .unwrap()
            .printed
            .contains("0 after")
    );
    assert_correct(&fix(text));
    erratum.line()
}

/// Changes the cell of this index in every table at once.
fn assert_changes_are_found(right: &str, index: usize, change: fn(&str) -> String) {
    let before = tables(right);
    let edit = |table: &Finding| {
        let cells = numbers(right, table.span());
        let cell = cells[index % cells.len()].clone();
        (cell.clone(), change(&right[cell]))
    };
    let after = tables(&edited(right, before.iter().map(edit).collect()));
    let lines = |tables: &[Finding]| tables.iter().map(Finding::line).collect::<Vec<_>>();
    assert_eq!(lines(&after), lines(&before), "cell {index}");
    for table in after {
        let side = table.degree() + 1;
        let cell = (index / side % side + 1, index % side + 1);
        let is_candidate = table
            .candidates()
            .iter()
            .any(|candidate| candidate.cells == [cell]);
        assert!(
            wrong_cells(&table) == [cell] || is_candidate,
            "{cell:?}: {table}"
        );
    }
}

/// Moves every clamped table, with its scale, `step` cases on within its degree.
fn assert_moves_are_found(right: &str, step: usize) {
    let all = tables(right);
    let clamped = &all[all.len() - 54..];
    let with_scale = |table: &Finding| {
        let before = &right[..table.span().start];
        before
            .rfind(r"\frac")
            .filter(|at| before.len() - at < 20)
            .unwrap_or(before.len())..table.span().end
    };
    let mut edits = Vec::new();
    for cases in clamped.chunk_by(|a, b| a.degree() == b.degree()) {
        let step = 1 + step % (cases.len() - 1);
        let moved = cases
            .iter()
            .cycle()
            .skip(step)
            .map(|table| right[with_scale(table)].to_owned());
        edits.extend(cases.iter().map(with_scale).zip(moved));
    }
    let after = tables(&edited(right, edits));
    assert_eq!(after.len(), all.len());
    for (table, meant) in after[all.len() - 54..].iter().zip(clamped) {
        assert!(table.wrong_condition().is_some(), "step {step}: {table}");
        assert_eq!(table.expected(), meant.expected(), "step {step}: {table}");
    }
}

#[test]
fn only_the_erratum_is_wrong() {
    assert_eq!(erratum(&document(), 54), 4 + 9 + 16);
}

#[test]
fn a_changed_cell_is_found_in_every_table() {
    let right = fix(&document());
    [0, 7, 13, 24, 35]
        .into_iter()
        .for_each(|index| assert_changes_are_found(&right, index, spoiled));
}

#[test]
fn tables_under_each_others_conditions_are_found() {
    let right = fix(&document());
    [0, 4, 23]
        .into_iter()
        .for_each(|step| assert_moves_are_found(&right, step));
}

#[test]
#[ignore = "needs the guide, whose path is in KNOTSMITH_GUIDE"]
fn the_guide_itself() {
    let guide = std::fs::read_to_string(std::env::var("KNOTSMITH_GUIDE").unwrap()).unwrap();
    assert_eq!(erratum(&guide, 66), 952);
    let right = fix(&guide);
    for index in 0..36 {
        assert_changes_are_found(&right, index, spoiled);
        assert_changes_are_found(&right, index, |cell| {
            (cell.parse::<i64>().unwrap() + 1).to_string()
        });
    }
    (0..24).for_each(|step| assert_moves_are_found(&right, step));
}
