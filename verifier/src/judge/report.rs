//! Turns a decision into a finding. From here on the arithmetic is exact.

use knotsmith_generator::{Rational, nearest_f64};
use num_traits::{One, Zero};

use super::evidence::other_family;
use super::factor::Standing;
use super::{Decision, Sighting};
use crate::finding::{Candidate, Edit, Finding, Warning, WrongCell, WrongCondition, WrongScale};
use crate::identify::{Agreement, Entry, Fit, Reading};
use crate::mend::Style;
use crate::read::{Attachment, Cell, Factor};
use crate::syntax::evaluate;

pub fn finding(sighting: Sighting<'_>, decision: &Decision<'_>) -> Finding {
    let (context, fit) = (sighting.context, &decision.fit);
    let style = Style::new(sighting.grid, sighting.cells, &fit.misses, context);
    let scale = exact_scale(sighting, fit);
    let wanted = |cell: usize| &scale * &fit.entry.exact()[fit.index(cell)];
    let is_wrong = |&cell: &usize| {
        // Floats cannot tell integers of sixteen digits apart.
        let is_long = sighting.cells[cell].is_exact()
            && sighting.grid.cells[cell].span().len() > 12
            && !sighting.grid.has_names;
        fit.misses.contains(&cell)
            || (is_long && value(sighting, &sighting.grid.cells[cell]) != Some(wanted(cell)))
    };
    let wrong_cell = |index: usize| {
        let (cell, expected) = (&sighting.grid.cells[index], wanted(index));
        WrongCell {
            row: index / fit.width() + 1,
            column: index % fit.width() + 1,
            line: 0,
            span: cell.span(),
            printed: sighting.grid.lexer.text[cell.span()].to_owned(),
            replacement: style.cell(index, &expected),
            expected,
        }
    };
    let judged = if decision.is_variant {
        0
    } else {
        sighting.cells.len()
    };
    let wrong_cells: Vec<_> = (0..judged).filter(is_wrong).map(wrong_cell).collect();
    let standing = Standing::of(sighting, fit);
    let (wrong_scale, mut edits) = wrong_scale(sighting, &style, &standing, &scale).unzip();
    let is_right = wrong_cells.is_empty() && wrong_scale.is_none();
    // Edits of a cell and of its denominator would overlap.
    let overlaps = matches!(standing, Standing::WrongInside(_)) && !wrong_cells.is_empty();
    let cell_edit = |cell: &WrongCell| Edit {
        span: cell.span.clone(),
        replacement: cell.replacement.clone(),
    };
    let mut edits = edits.take().unwrap_or_default();
    edits.extend(wrong_cells.iter().map(cell_edit));
    edits.sort_by_key(|edit| edit.span.start);
    if !decision.is_certain || overlaps {
        edits.clear();
    }
    let tied = std::iter::once(fit)
        .chain(&decision.rivals)
        .filter(|_| !is_right && !decision.rivals.is_empty());
    let condition = decision.intruder.as_ref().zip(context.condition.as_ref());
    Finding {
        line: 0,
        span: context.span.clone(),
        identity: fit.entry.identity,
        layout: fit.layout,
        expected: rows(fit),
        missing_factor: matches!(standing, Standing::Elsewhere).then(|| scale.recip()),
        wrong_condition: condition.map(|(intruder, condition)| WrongCondition {
            span: condition.span.clone(),
            printed: intruder.entry.identity.to_string(),
        }),
        warnings: warnings(sighting, decision, |cell| style.cell(cell, &wanted(cell))),
        candidates: tied.map(candidate).collect(),
        wrong_cells,
        wrong_scale,
        edits,
    }
}

/// The finding for a right table that stands where `entry`, of another size, belongs.
pub fn misplaced(sighting: Sighting<'_>, printed: Finding, entry: &Entry) -> Finding {
    let case = sighting.context.degree_case.clone();
    Finding {
        wrong_condition: case.map(|(span, _)| WrongCondition {
            span,
            printed: printed.name(),
        }),
        identity: entry.identity,
        expected: rows(&Fit::new(entry, printed.layout, 1.0, &[])),
        missing_factor: None,
        ..printed
    }
}

fn value(sighting: Sighting<'_>, cell: &Cell) -> Option<Rational> {
    let lexer = sighting.grid.lexer;
    evaluate(&lexer.text[cell.span()], lexer.decimal_comma)
}

fn rows(fit: &Fit<'_>) -> Vec<Vec<Rational>> {
    let cells: Vec<_> = (0..fit.entry.values.len())
        .map(|cell| fit.entry.exact()[fit.index(cell)].clone())
        .collect();
    cells.chunks(fit.width()).map(<[_]>::to_vec).collect()
}

fn candidate(fit: &Fit<'_>) -> Candidate {
    Candidate {
        name: fit.entry.identity.to_string(),
        cells: fit
            .misses
            .iter()
            .map(|cell| (cell / fit.width() + 1, cell % fit.width() + 1))
            .collect(),
        expected: rows(fit),
    }
}

/// The fraction that the fit's scale stands for.
fn exact_scale(sighting: Sighting<'_>, fit: &Fit<'_>) -> Rational {
    let small = |value: f64| {
        Some(value).filter(|value| {
            value.abs() < 1e13 && (value - value.round()).abs() < 1e-14 * value.abs()
        })
    };
    let whole = |value: f64| Rational::from_integer((value.round() as i64).into());
    if let Some(scale) = small(fit.scale) {
        return whole(scale);
    }
    if let Some(scale) = small(fit.scale.recip()) {
        return whole(scale).recip();
    }
    // A vote among the cells, since a long one may be wrong by less than a float can show.
    let ratio = |cell: usize| {
        let entry = &fit.entry.exact()[fit.index(cell)];
        let is_usable =
            !entry.is_zero() && !fit.misses.contains(&cell) && sighting.cells[cell].value != 0.0;
        let ratio = is_usable.then(|| value(sighting, &sighting.grid.cells[cell]))?? / entry;
        ((nearest_f64(&ratio) / fit.scale - 1.0).abs() < 1e-13).then_some(ratio)
    };
    let ratios: Vec<_> = (0..sighting.cells.len())
        .filter_map(ratio)
        .take(7)
        .collect();
    let votes = |ratio: &&Rational| ratios.iter().filter(|other| other == ratio).count();
    let voted = ratios.iter().max_by_key(votes).cloned();
    voted
        .or(Rational::from_float(fit.scale))
        .filter(|scale| !scale.is_zero())
        .unwrap_or_else(Rational::one)
}

/// The fault and its mending, if the scale is wrong. The cells are `scale` times the table.
fn wrong_scale(
    sighting: Sighting<'_>,
    style: &Style<'_>,
    standing: &Standing,
    scale: &Rational,
) -> Option<(WrongScale, Vec<Edit>)> {
    let edit = |cell: &Cell, wanted: &Rational| Edit {
        span: cell.span(),
        replacement: style.factor(cell, wanted),
    };
    let factors = match standing {
        Standing::WrongInside(denominators) => {
            let printed = value(sighting, &denominators[0])?;
            let wanted = &printed * scale;
            let fault = WrongScale {
                span: denominators[0].span(),
                line: 0,
                printed: printed.recip(),
                expected: wanted.recip(),
            };
            return Some((
                fault,
                denominators
                    .iter()
                    .map(|cell| edit(cell, &wanted))
                    .collect(),
            ));
        }
        Standing::WrongOutside(factor) => std::slice::from_ref(factor),
        // As with cells, floats do not show every fault of a long scale.
        Standing::Right if sighting.context.scale.is_long() => &sighting.context.scale.factors,
        Standing::Right | Standing::Elsewhere => return None,
    };
    let mut printed = Rational::one();
    for factor in factors {
        let value = value(sighting, &factor.cell).filter(|value| !value.is_zero())?;
        printed *= if factor.divides { value.recip() } else { value };
    }
    let excess = &printed * scale;
    if excess.is_one() || (!standing.is_wrong() && (nearest_f64(&excess) - 1.0).abs() > 1e-9) {
        return None;
    }
    let last = factors
        .iter()
        .rev()
        .find(|factor| factor.divides)
        .or(factors.last())?;
    let old = value(sighting, &last.cell)?;
    let wanted = if last.divides {
        old * &excess
    } else {
        old / &excess
    };
    let fault = WrongScale {
        span: last.cell.span(),
        line: 0,
        printed,
        expected: scale.recip(),
    };
    Some((fault, vec![edit(&last.cell, &wanted)]))
}

fn warnings(
    sighting: Sighting<'_>,
    decision: &Decision<'_>,
    rewrite: impl Fn(usize) -> String,
) -> Vec<Warning> {
    let (context, fit) = (sighting.context, &decision.fit);
    let warning = |cell: usize, message: String| Warning {
        span: sighting.grid.cells[cell].span(),
        line: 0,
        message,
    };
    let mut warnings = Vec::new();
    if decision.is_variant {
        let cells = match fit.misses.len() {
            1 => "1 cell differs".to_owned(),
            count => format!("{count} cells differ"),
        };
        let message = format!("{cells} from the standard table, as in a deliberate variant of it");
        warnings.push(warning(fit.misses[0], message));
    }
    if let [
        Factor {
            cell,
            divides: false,
        },
    ] = context.scale.factors[..]
        && cell.plain
        && !Standing::of(sighting, fit).is_wrong()
        && fit.scale != 1.0
        && Reading::all(&[cell], context.is_single)[0].against(fit.scale.recip())
            == Agreement::Truncated
    {
        let message = format!("cut off, not rounded: the scale is 1/{}", fit.scale);
        warnings.push(Warning {
            span: cell.span(),
            line: 0,
            message,
        });
    }
    if let Some(named) = other_family(sighting, fit) {
        let message = format!(
            "the text says {}, but these are the cells of the {}",
            named.title(),
            fit.entry.identity
        );
        warnings.push(warning(0, message));
    } else if sighting.is_replaced {
        warnings.push(warning(
            0,
            "the command above this table makes another".to_owned(),
        ));
    }
    // The table allows a further factor, but this one may have come with another table.
    let own = (1..=fit.entry.identity.degree).fold(1.0, |product, k| product * k as f64);
    if let [.., factor] = &context.scale.factors[..]
        && fit.scale == 1.0
        && own > 2.0
        && context.scale.attachment == Attachment::Firm
        && context.scale.value() == Some(own.recip())
        && !Standing::of(sighting, fit).is_wrong()
    {
        warnings.push(Warning {
            span: factor.cell.span(),
            line: 0,
            message: format!("these cells need no scale, yet they are divided by {own}"),
        });
    }
    for (index, cell) in sighting
        .cells
        .iter()
        .enumerate()
        .filter(|_| decision.intruder.is_none())
    {
        let problem = match cell.against(fit.wanted(index)) {
            Agreement::Truncated => "cut off, not rounded",
            Agreement::Coarse => "far fewer digits than the other cells",
            Agreement::Right | Agreement::Wrong => continue,
        };
        warnings.push(warning(
            index,
            format!("{problem}: {} is nearer", rewrite(index)),
        ));
    }
    warnings
}
