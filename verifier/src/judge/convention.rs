//! Tables that differ from ours by a convention, so that a cell which looks wrong may be meant.

use knotsmith_generator::Form;

use super::Sighting;
use super::aligned::Aligned;
use super::evidence::slips;
use super::variant::is_permutation;
use crate::identify::Fit;
use crate::identity::{Source, Trim};

/// Whether the cells that miss are right for the same curve with its data given in another way.
pub fn may_explain(sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
    let table = Aligned::new(sighting, fit);
    let is_slip = slips(sighting.cells, fit) == fit.misses.len();
    let points = table.points();
    let mut changed = (0..points.len()).filter(|&point| table.is_changed(&points[point]));
    !fit.misses.is_empty()
        && (changed.all(|point| has_other_meaning(&table, point, is_slip))
            || table.is_reordered()
            || has_other_powers(&table)
            || (keeps_sums(&table) && !is_permutation(sighting.cells, fit)))
}

/// Whether the printed weight of `point` is that of a datum with another meaning. `is_slip` says
/// that a lost sign or a swap explains it too.
fn has_other_meaning(table: &Aligned<'_>, point: usize, is_slip: bool) -> bool {
    let (points, identity) = (table.points(), &table.fit.entry.identity);
    let (line, last) = (&points[point], points.len() - 1);
    let wanted = |point: usize, at: usize| table.wanted(points[point][at]);
    let is = |weight: &dyn Fn(usize) -> f64| {
        (0..line.len()).all(|at| table.cells[line[at]].fits(weight(at)))
    };
    // The weight of a shift of all points.
    let total = |at: usize| match identity.form {
        Form::Cumulative if identity.trim == Trim::FirstRowLeftOut => 0.0,
        Form::Cumulative => wanted(0, at),
        _ => (0..=last)
            .filter(|&other| !table.is_tangent(other))
            .map(|other| wanted(other, at))
            .sum(),
    };
    let is_left_out = is(&|_| 0.0);
    if table.is_tangent(point) {
        // It may point back, or have another length.
        return is_left_out || table.multiple(line).is_some();
    }
    // The curve, or else the other points, may be given relative to this one.
    let is_origin = (is(&|at| wanted(point, at) - total(at)) && !is_slip) || is(&total);
    let is_bezier = identity.source == Source::Bezier && identity.form == Form::Basis;
    let is_rational = table.multiple(line).is_some_and(|weight| weight > 0.0);
    let has_relative_handle = [(0, 1), (last, last - 1)]
        .iter()
        .any(|&(end, handle)| point == end && is(&|at| wanted(end, at) + wanted(handle, at)));
    is_left_out || is_origin || (is_bezier && (is_rational || has_relative_handle))
}

/// Whether whole powers are left out or have a factor, as in a Taylor series or forward differences.
fn has_other_powers(table: &Aligned<'_>) -> bool {
    let is_scaled = |power: &Vec<usize>| {
        power.iter().all(|&cell| table.cells[cell].value == 0.0)
            || table.multiple(power).is_some_and(|factor| factor > 0.0)
    };
    table.fit.entry.identity.form.has_powers() && table.changed_columns().iter().all(is_scaled)
}

/// Whether the weights still sum to 1, as when they were rounded with that in mind.
fn keeps_sums(table: &Aligned<'_>) -> bool {
    let columns = table.changed_columns();
    columns.iter().all(|column| table.keeps_sum(column))
}
