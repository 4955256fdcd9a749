//! A grid laid over a table, to compare whole rows and columns.

use knotsmith_generator::Form;

use super::Sighting;
use crate::identify::{Fit, Reading};
use crate::identity::Source;

/// The printed cells in the entry's own layout.
pub struct Aligned<'e> {
    pub cells: Vec<Reading>,
    pub fit: &'e Fit<'e>,
}

impl<'e> Aligned<'e> {
    pub fn new(sighting: Sighting<'_>, fit: &'e Fit<'e>) -> Self {
        let mut cells = sighting.cells.to_vec();
        for (index, cell) in sighting.cells.iter().enumerate() {
            cells[fit.index(index)] = *cell;
        }
        Self { cells, fit }
    }

    pub fn row(&self, row: usize) -> Vec<usize> {
        let columns = self.fit.entry.columns;
        (row * columns..(row + 1) * columns).collect()
    }

    pub fn column(&self, column: usize) -> Vec<usize> {
        (column..self.cells.len())
            .step_by(self.fit.entry.columns)
            .collect()
    }

    /// The cells of each control point or tangent.
    pub fn points(&self) -> Vec<Vec<usize>> {
        let entry = self.fit.entry;
        match entry.identity.form {
            Form::FromBezier => (0..entry.columns).map(|at| self.column(at)).collect(),
            _ => (0..entry.rows).map(|at| self.row(at)).collect(),
        }
    }

    /// Whether `point` is a derivative among Hermite data.
    pub fn is_tangent(&self, point: usize) -> bool {
        let identity = &self.fit.entry.identity;
        let (Source::Hermite(order), count) = (identity.source, identity.degree + 1) else {
            return false;
        };
        let datum = order.indices(count).nth(point);
        datum.is_some_and(|datum| datum % (count / 2) != 0)
    }

    pub fn wanted(&self, cell: usize) -> f64 {
        self.fit.scale * self.fit.entry.values[cell]
    }

    pub fn is_changed(&self, line: &[usize]) -> bool {
        line.iter()
            .any(|&cell| !self.cells[cell].fits(self.wanted(cell)))
    }

    pub fn changed_columns(&self) -> Vec<Vec<usize>> {
        let columns = (0..self.fit.entry.columns).map(|column| self.column(column));
        columns.filter(|column| self.is_changed(column)).collect()
    }

    /// Whether every point's cells are printed, in any order.
    pub fn is_reordered(&self) -> bool {
        let points = self.points();
        points.iter().all(|wanted| {
            points.iter().any(|printed| {
                let mut pairs = printed.iter().zip(wanted);
                pairs.all(|(&cell, &other)| self.cells[cell].fits(self.wanted(other)))
            })
        })
    }

    /// Whether several cells of `line` are changed, and its sum is not.
    pub fn keeps_sum(&self, line: &[usize]) -> bool {
        let missed = line.iter().filter(|&&cell| self.is_changed(&[cell]));
        missed.count() > 1 && self.sums_to(line, line.iter().map(|&cell| self.wanted(cell)).sum())
    }

    /// Whether the printed cells of `line` sum to `total`, as far as their digits tell.
    pub fn sums_to(&self, line: &[usize], total: f64) -> bool {
        let cells = || line.iter().map(|&cell| &self.cells[cell]);
        let finest = cells()
            .map(|cell| cell.unit)
            .filter(|&unit| unit > 0.0)
            .reduce(f64::min);
        let digits = finest.filter(|&unit| unit < 0.05).unwrap_or(0.0) * line.len() as f64 / 2.0;
        let slack = digits + 1e-14 * cells().map(|cell| cell.value.abs()).sum::<f64>();
        (cells().map(|cell| cell.value).sum::<f64>() - total).abs() <= slack
    }

    /// Whether the printed `line` is the table's times some factor, and which.
    pub fn multiple(&self, line: &[usize]) -> Option<f64> {
        let &pivot = line
            .iter()
            .max_by(|&&a, &&b| self.wanted(a).abs().total_cmp(&self.wanted(b).abs()))?;
        let factor = self.cells[pivot].value / self.wanted(pivot);
        let is_near = |&cell: &usize| {
            let (printed, wanted) = (&self.cells[cell], factor * self.wanted(cell));
            printed.fits(wanted) || (printed.value - wanted).abs() <= printed.unit
        };
        (factor.is_normal() && line.iter().all(is_near)).then_some(factor)
    }
}
