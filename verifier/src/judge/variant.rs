//! Tells a mistake from a matrix that is meant to differ from ours.

use knotsmith_generator::Form;

use super::Sighting;
use super::aligned::Aligned;
use super::factor::Standing;
use crate::identify::{Fit, Reading};
use crate::identity::{Source, family};
use crate::read::Words;

/// Whether the cells that miss hold each other's values.
pub fn is_permutation(cells: &[Reading], fit: &Fit<'_>) -> bool {
    let mut wanted: Vec<_> = fit.misses.iter().map(|&cell| fit.wanted(cell)).collect();
    let mut claim = |cell: &Reading| {
        wanted
            .iter()
            .position(|&value| cell.fits(value))
            .map(|at| wanted.swap_remove(at))
    };
    fit.misses.len() > 1 && fit.misses.iter().all(|&cell| claim(&cells[cell]).is_some())
}

/// Whether the grid is the table in fixed point: whole numbers at a scale such as 256 or 1000, each
/// rounded either way or held just below the scale.
fn is_fixed_point(cells: &[Reading], fit: &Fit<'_>) -> bool {
    let is_power = |base: f64| base.powf(fit.scale.log(base).round()) == fit.scale;
    let is_rounded = |&cell: &usize| (cells[cell].value - fit.wanted(cell)).abs() <= 1.0;
    fit.scale >= 100.0
        && (is_power(2.0) || is_power(10.0))
        && cells.iter().all(|cell| cell.value.fract() == 0.0)
        && fit.misses.iter().all(is_rounded)
}

/// Whether the grid is the table changed on purpose, as at a boundary or for other knots.
pub fn is_deliberate(sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
    let is_pinned = sighting.declared.is_some() || sighting.context.condition.is_some();
    if !fit.misses.is_empty() && !is_pinned && is_fixed_point(sighting.cells, fit) {
        return true;
    }
    if fit.misses.len() < 2
        || Standing::of(sighting, fit).is_wrong()
        || is_permutation(sighting.cells, fit)
    {
        return false;
    }
    let table = Aligned::new(sighting, fit);
    let (entry, identity) = (fit.entry, &fit.entry.identity);
    let changed_rows = || (0..entry.rows).filter(|&row| table.is_changed(&table.row(row)));
    if let Source::Hermite(_) = identity.source {
        // Its tangents may have another sign or length.
        let is_scaled = |row| table.is_tangent(row) && table.multiple(&table.row(row)).is_some();
        return identity.form == Form::Basis && changed_rows().all(is_scaled);
    }
    let changed = table.changed_columns();
    if identity.form == Form::Cumulative || !changed.iter().all(|column| table.keeps_sum(column)) {
        return false;
    }
    let is_one_point = |column: &Vec<usize>| {
        column
            .iter()
            .filter(|&&cell| table.cells[cell].cleaned() != 0.0)
            .count()
            == 1
    };
    if changed.iter().all(is_one_point) {
        return true;
    }
    let context = sighting.context;
    if is_pinned {
        return false;
    }
    // Other knots change the first and last basis functions by a factor only.
    let ends = [0, entry.rows - 1];
    let has_other_knots = changed_rows().any(|row| ends.contains(&row))
        && ends.iter().all(|&row| {
            table
                .multiple(&table.row(row))
                .is_some_and(|factor| factor > 0.0)
        })
        && !context.name.has(Words::UNIFORM);
    // An end condition folds the weight of a missing point into its neighbours.
    let lacks_end = ends.iter().any(|&row| {
        table
            .row(row)
            .iter()
            .all(|&cell| table.cells[cell].value == 0.0)
    });
    identity.is_conversion() || lacks_end || has_other_knots || fit.misses.len() > 2
}

/// Whether the grid, though near one of our tables, is plainly something else.
pub fn is_another_matrix(sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
    if fit.misses.is_empty() || sighting.declared.is_some() {
        return false;
    }
    let (entry, context) = (fit.entry, sighting.context);
    let table = Aligned::new(sighting, fit);
    let rows: Vec<_> = (0..entry.rows).map(|row| table.row(row)).collect();
    let filled = |row: &Vec<usize>| {
        row.iter()
            .filter(|&&cell| table.cells[cell].value != 0.0)
            .count()
    };
    let is_diagonal = rows.iter().all(|row| filled(row) == 1) && !entry.identity.is_conversion();
    let lost_signs = fit
        .misses
        .iter()
        .filter(|&&cell| fit.wanted(cell) < 0.0)
        .count();
    let is_unsigned = lost_signs > 1 && table.cells.iter().all(|cell| cell.value >= 0.0);
    // Weights that sum to 1 the other way round are another basis: the quadratic Lagrange one is a
    // single cell from the first span of a clamped spline.
    let unbalanced = |sums_to_zero: &dyn Fn(&Vec<usize>) -> bool| {
        rows.iter().filter(|row| !sums_to_zero(row)).count()
    };
    let is_other_basis = entry.identity.form == Form::Basis
        && entry.rows > 2
        && unbalanced(&|row| table.sums_to(row, 0.0)) == 1
        && unbalanced(&|row| {
            row.iter()
                .map(|&cell| entry.values[cell])
                .sum::<f64>()
                .abs()
                < 1e-9
        }) > 1
        && (matches!(Standing::of(sighting, fit), Standing::Elsewhere)
            || rows.iter().any(|row| table.sums_to(row, fit.scale)))
        && !context.name.has(family(&entry.identity))
        && context.condition.is_none()
        && !is_permutation(sighting.cells, fit);
    let has_other_knots = context.name.has(Words::NON_UNIFORM) && entry.identity.kind().is_some();
    // Hermite data may be listed in any order.
    let is_reordered = matches!(entry.identity.source, Source::Hermite(_)) && table.is_reordered();
    // Weights that sum to 1 as they stand are no multiple of a table.
    let sum_to_one = |powers: &[Vec<usize>]| {
        powers
            .iter()
            .rev()
            .enumerate()
            .all(|(power, line)| table.sums_to(line, f64::from(power == 0)))
    };
    let columns: Vec<_> = (0..entry.columns)
        .map(|column| table.column(column))
        .collect();
    let is_own_basis = !entry.identity.is_derived()
        && fit.scale != 1.0
        && context.scale.value().is_none()
        && (sum_to_one(&columns) || sum_to_one(&rows));
    is_own_basis || is_reordered || is_diagonal || is_unsigned || is_other_basis || has_other_knots
}
