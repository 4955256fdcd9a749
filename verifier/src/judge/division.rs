//! Cells and scales that are right on paper, and wrong in a language that divides integers.

use knotsmith_generator::Rational;
use num_traits::Zero;

use super::Sighting;
use super::doubt::is_said_to_differ;
use crate::finding::{Edit, Finding, Warning, WrongCell, WrongScale};
use crate::identify::Fit;
use crate::read::{Cell, truncated};
use crate::syntax::{Kind, evaluate};

pub fn add_faults(sighting: Sighting<'_>, fit: &Fit<'_>, finding: &mut Finding) {
    let (lexer, context) = (sighting.grid.lexer, sighting.context);
    let was_fixable = finding.is_correct() && !is_said_to_differ(sighting);
    let value = |cell: &Cell| evaluate(&lexer.text[cell.span()], lexer.decimal_comma);
    // The same numbers with points, and with the suffix that Java and C# need for a `float`.
    let point = if context.is_single { ".0f" } else { ".0" };
    let with_points = |cell: &Cell| {
        let tokens = lexer.up_to(cell.end).tokens(cell.start);
        let spelled = tokens.map(|token| match lexer.source(token) {
            whole
                if token.kind == Kind::Number
                    && whole.bytes().all(|byte| byte.is_ascii_digit()) =>
            {
                format!("{whole}{point}")
            }
            other => other.to_owned(),
        });
        Edit {
            span: cell.span(),
            replacement: spelled.collect(),
        }
    };
    let is_floating = context.is_single || context.is_double;
    // A table in fixed point, with cells such as `256/6`, means to drop its remainders.
    let is_fixed_point = !is_floating && fit.scale >= 16.0;
    let cells = sighting.grid.cells.iter().enumerate();
    let mut edits = Vec::new();
    for (index, cell) in cells.filter(|_| !is_fixed_point) {
        let is_reported = finding
            .wrong_cells
            .iter()
            .any(|wrong| wrong.span == cell.span());
        if let Some(expected) = truncated(lexer, cell)
            .and_then(|_| value(cell))
            .filter(|_| !is_reported)
        {
            let edit = with_points(cell);
            finding.wrong_cells.push(WrongCell {
                row: index / fit.width() + 1,
                column: index % fit.width() + 1,
                line: 0,
                span: cell.span(),
                printed: lexer.text[cell.span()].to_owned(),
                expected,
                replacement: edit.replacement.clone(),
            });
            edits.push(edit);
        }
    }
    let factors = context
        .scale
        .factors
        .iter()
        .filter(|factor| !factor.divides);
    let lost = factors
        .map(|factor| &factor.cell)
        .chain(sighting.grid.constants)
        .find(|cell| truncated(lexer, cell) == Some(0.0));
    if let Some((cell, expected)) = lost
        .and_then(|cell| Some((cell, value(cell)?)))
        .filter(|_| finding.wrong_scale.is_none())
    {
        finding.wrong_scale = Some(WrongScale {
            line: 0,
            span: cell.span(),
            printed: Rational::zero(),
            expected,
        });
        edits.push(with_points(cell));
    }
    if edits.is_empty() {
        return;
    }
    finding.warnings.push(Warning {
        line: 0,
        span: edits[0].span.clone(),
        message: "this language divides integers, and drops the remainder".to_owned(),
    });
    finding.wrong_cells.sort_by_key(|cell| cell.span.start);
    // Points would not compile in a table of integers, and other faults are spelled without them.
    finding.edits = if was_fixable && is_floating && !sighting.grid.has_names {
        edits
    } else {
        Vec::new()
    };
    finding.edits.sort_by_key(|edit| edit.span.start);
}
