//! Tells a mistake from a matrix that is meant to differ from ours.

use knotsmith_generator::Form;

use super::Sighting;
use super::factor::Standing;
use crate::identify::{Fit, Reading};
use crate::identity::{Source, family};
use crate::read::{Words, floor_boundary};

/// How many bytes before a grid may introduce it.
const LEAD: usize = 160;

/// The printed cells in the entry's own layout.
struct Aligned<'e> {
    cells: Vec<Reading>,
    fit: &'e Fit<'e>,
}

impl<'e> Aligned<'e> {
    fn new(sighting: Sighting<'_>, fit: &'e Fit<'e>) -> Self {
        let mut cells = sighting.cells.to_vec();
        for (index, cell) in sighting.cells.iter().enumerate() {
            cells[fit.index(index)] = *cell;
        }
        Self { cells, fit }
    }

    fn row(&self, row: usize) -> Vec<usize> {
        let columns = self.fit.entry.columns;
        (row * columns..(row + 1) * columns).collect()
    }

    fn column(&self, column: usize) -> Vec<usize> {
        (column..self.cells.len())
            .step_by(self.fit.entry.columns)
            .collect()
    }

    fn wanted(&self, cell: usize) -> f64 {
        self.fit.scale * self.fit.entry.values[cell]
    }

    fn is_changed(&self, line: &[usize]) -> bool {
        line.iter()
            .any(|&cell| !self.cells[cell].fits(self.wanted(cell)))
    }

    /// Whether the printed cells of `line` sum to `total`, as far as their digits tell.
    fn sums_to(&self, line: &[usize], total: f64) -> bool {
        let cells = || line.iter().map(|&cell| &self.cells[cell]);
        let finest = cells()
            .map(|cell| cell.unit)
            .filter(|&unit| unit > 0.0)
            .reduce(f64::min);
        let digits = finest.filter(|&unit| unit < 0.05).unwrap_or(0.0) * line.len() as f64 / 2.0;
        let slack = digits + 1e-14 * cells().map(|cell| cell.value.abs()).sum::<f64>();
        (cells().map(|cell| cell.value).sum::<f64>() - total).abs() <= slack
    }

    /// Whether the printed row is the table's times some factor, and which.
    fn multiple(&self, row: usize) -> Option<f64> {
        let row = self.row(row);
        let &pivot = row
            .iter()
            .max_by(|&&a, &&b| self.wanted(a).abs().total_cmp(&self.wanted(b).abs()))?;
        let factor = self.cells[pivot].value / self.wanted(pivot);
        let is_near = |&cell: &usize| {
            let (printed, wanted) = (&self.cells[cell], factor * self.wanted(cell));
            printed.fits(wanted) || (printed.value - wanted).abs() <= printed.unit
        };
        (factor.is_normal() && row.iter().all(is_near)).then_some(factor)
    }
}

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

/// Whether the grid is a Hermite table whose tangents have another sign or length.
pub fn has_other_tangents(sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
    let (table, entry) = (Aligned::new(sighting, fit), fit.entry);
    let Source::Hermite(order) = entry.identity.source else {
        return false;
    };
    let data: Vec<_> = order.indices(entry.rows).collect();
    let is_tangent = |row: usize| data[row] % (entry.rows / 2) != 0;
    let mut changed_rows = (0..entry.rows).filter(|&row| table.is_changed(&table.row(row)));
    entry.identity.form == Form::Basis
        && fit.misses.len() > 1
        && changed_rows.all(|row| is_tangent(row) && table.multiple(row).is_some())
}

/// Whether the grid may give the curve relative to one of its points: the text says so, and one
/// cell has lost just a 1.
pub fn may_be_relative(sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
    let &[cell] = &fit.misses[..] else {
        return false;
    };
    let (text, start) = (sighting.grid.lexer.text, sighting.grid.cells[0].start);
    let lead = text[floor_boundary(text, start.saturating_sub(LEAD))..start].to_ascii_lowercase();
    let words = ["relative", "delta", "offset", "displacement"];
    sighting.cells[cell].fits(fit.wanted(cell) - fit.scale)
        && words.iter().any(|word| lead.contains(word))
}

/// Whether the grid is the table changed on purpose, as at a boundary or for other knots.
pub fn is_deliberate(sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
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
        return has_other_tangents(sighting, fit);
    }
    let columns = (0..entry.columns).map(|column| table.column(column));
    let changed: Vec<_> = columns.filter(|column| table.is_changed(column)).collect();
    let keeps_sum = |column: &Vec<usize>| {
        let missed = column
            .iter()
            .filter(|&&cell| table.is_changed(&[cell]))
            .count();
        missed > 1 && table.sums_to(column, column.iter().map(|&cell| table.wanted(cell)).sum())
    };
    if identity.form == Form::Cumulative || !changed.iter().all(keeps_sum) {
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
    if sighting.declared.is_some() || context.condition.is_some() {
        return false;
    }
    // Other knots change the first and last basis functions by a factor only.
    let ends = [0, entry.rows - 1];
    let has_other_knots = changed_rows().any(|row| ends.contains(&row))
        && ends
            .iter()
            .all(|&row| table.multiple(row).is_some_and(|factor| factor > 0.0))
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
    let is_printed = |wanted: &Vec<usize>| {
        rows.iter().any(|row| {
            row.iter()
                .zip(wanted)
                .all(|(&cell, &other)| table.cells[cell].fits(table.wanted(other)))
        })
    };
    let is_reordered =
        matches!(entry.identity.source, Source::Hermite(_)) && rows.iter().all(is_printed);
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
