//! Forms with no parameter in sight: the coefficient of each power as a sum of points, and the table
//! of a cardinal spline with a symbol for its tension.

use std::collections::HashSet;

use super::catalogue::Shape as Layout;
use super::circuit::Form;
use super::expand::View;
use super::fit::{Among, TENSION, fits};
use super::judge::Miss;
use super::points::{Attempt, are_points};
use super::repair::Suspect;
use super::weights::MOST_IN_TURNS;
use super::{Fault, Search, Set};
use crate::algebra::{Mix, Number, Weight};
use crate::program::{Id, Shape};

/// The most bytes from the first coefficient to the last.
const LONGEST: usize = 1000;

impl Search<'_> {
    pub(super) fn find_rows(&mut self) {
        if !self.is_on_topic() {
            return;
        }
        let program = self.program;
        for cells in program.squares().iter().filter(|cells| cells.len() == 16) {
            let leaves = cells
                .iter()
                .map(|&cell| self.expander.leaves.candidates(cell, true));
            let mut symbols: Vec<_> = leaves.flatten().map(|leaf| leaf.id).collect();
            symbols.dedup();
            if let Some(set) = symbols
                .into_iter()
                .take(3)
                .find_map(|symbol| self.judge_cells(cells, symbol))
            {
                self.claim(set);
            }
        }
        // Each with the number of its symbols.
        let mut rows = Vec::new();
        let prose = program.values.iter().filter(|value| value.is_prose);
        let prose: HashSet<_> = prose.map(|value| value.node).collect();
        for id in program.values.iter().map(|value| value.node) {
            let leaves = self.expander.leaves.of(id);
            let variables = || {
                leaves
                    .iter()
                    .filter(|leaf| leaf.id != id && program.nodes[leaf.id].constant.is_none())
            };
            let is_list = program.nodes[id]
                .children()
                .iter()
                .any(|&inner| matches!(program.nodes[inner].shape, Shape::List(_)));
            let is_linear = variables().all(|leaf| leaf.degree == 1 && leaf.reach == 0);
            if is_linear && !is_list && variables().next().is_some() {
                let is_sum = matches!(
                    program.nodes[program.resolve(id)].shape,
                    Shape::Definition { .. } | Shape::Sum(_) | Shape::Product(_)
                );
                rows.push((
                    id,
                    if is_sum {
                        variables()
                            .filter(|leaf| !program.is_definition(leaf.id))
                            .count()
                    } else {
                        1
                    },
                ));
            }
        }
        for is_exact in [true, false] {
            for (size, stride) in [6, 4, 3]
                .into_iter()
                .flat_map(|size| (1..=MOST_IN_TURNS).map(move |stride| (size, stride)))
            {
                for span in rows.windows((size - 1) * stride + 1) {
                    let run = || span.iter().step_by(stride);
                    let length = program
                        .span(span[span.len() - 1].0)
                        .end
                        .abs_diff(program.span(span[0].0).start);
                    // The two highest powers of a cubic have at least four points and three.
                    let has_sums =
                        |end: &[(Id, usize)]| end[0].1 >= size.max(4) && end[stride].1 >= 3;
                    let descends = has_sums(span);
                    let ascends = span[span.len() - 1].1 >= size.max(4)
                        && span[span.len() - 1 - stride].1 >= 3;
                    if length > LONGEST || run().any(|(id, _)| self.claimed.contains(id)) {
                        continue;
                    }
                    let ids: Vec<_> = run().map(|&(id, _)| id).collect();
                    let has_sum = run().any(|&(_, symbols)| symbols >= 3);
                    if !is_exact && has_sum && !prose.contains(&ids[0]) {
                        self.suspect_rows(&ids);
                    }
                    let reversed: Vec<_> = ids.iter().rev().copied().collect();
                    let orders = [(ascends, ids), (descends, reversed)].into_iter();
                    let mut orders = orders.filter_map(|(is_likely, ids)| is_likely.then_some(ids));
                    if let Some(set) = orders.find_map(|ids| self.judge_rows(&ids, is_exact)) {
                        self.claim(set);
                    }
                }
            }
        }
    }

    /// Notes `rows` for repair, in either order, if they have about as many points as a basis.
    fn suspect_rows(&mut self, rows: &[Id]) {
        let program = self.program;
        let leaves: Vec<_> = rows.iter().map(|&id| self.expander.leaves.of(id)).collect();
        let symbols = leaves.iter().flat_map(|leaves| leaves.iter());
        let symbols = symbols.filter(|leaf| !program.is_definition(leaf.id));
        let count = HashSet::<Id>::from_iter(symbols.map(|leaf| leaf.id)).len();
        if count.abs_diff(rows.len().max(4)) > 1 {
            return;
        }
        for lowest in 0..=usize::from(rows.len() == 3) {
            let orders = [rows.to_vec(), rows.iter().rev().copied().collect()];
            self.suspects.extend(orders.map(|values| Suspect {
                values,
                form: Form::Rows(lowest),
                parameter: None,
                known_as: None,
                is_claimed: false,
            }));
        }
    }

    /// `rows` are the coefficients, lowest power first. Three may lack the constant one.
    fn judge_rows(&mut self, rows: &[Id], is_exact: bool) -> Option<Set> {
        let view = View::default();
        let mut attempts = Vec::new();
        for lowest in 0..=usize::from(rows.len() == 3) {
            let sum = self.polynomial(rows, lowest, view);
            let readings = self.expander.readings(sum, view);
            attempts.extend(self.attempts(readings, view, Among::WeightsAndSteps));
        }
        let is_wanted = |attempt: &Attempt| {
            let entry = &attempt.fit.entry;
            attempt.fit.is_exact() == is_exact
                && attempt.fit.misses.len() <= 2
                && attempt.fit.rows.len() > 3
                && entry.degree() + 1 >= rows.len()
                && (entry.shape != Layout::Steps || entry.degree() == rows.len())
                && !entry.is_cumulative()
        };
        attempts.retain(is_wanted);
        let setting = attempts.first().and_then(|_| self.setting(rows, view))?;
        attempts.reverse();
        attempts.sort_by_key(|attempt| attempt.fit.cost(setting.own));
        let attempt = attempts.into_iter().find(|attempt| {
            let (fit, mix) = (&attempt.fit, &attempt.reading.mix);
            is_exact
                || (are_points(mix, fit)
                    && Miss {
                        fit,
                        weights: &mix.weights(),
                        setting,
                    }
                    .is_wrong_as_rows())
        })?;
        let mut set = self.set(rows, &attempt);
        let lowest = attempt.fit.entry.degree() + 1 - rows.len();
        set.faults = self.blame_points(&set.values, &attempt, &|search, view| {
            search.polynomial(rows, lowest, view)
        });
        Some(set)
    }

    /// The sum of `rows` times the powers from `lowest` on.
    fn polynomial(&mut self, rows: &[Id], lowest: usize, view: View) -> Option<Mix> {
        rows.iter()
            .zip(lowest..)
            .try_fold(Mix::default(), |sum, (&row, power)| {
                let power = Mix::of(Weight::term(power, 0));
                sum.plus(self.expander.expand(row, view)?.times(&power)?)
            })
    }

    /// Sixteen `cells` as a cardinal spline's table, with `symbol` for the tension.
    fn judge_cells(&mut self, cells: &[Id], symbol: Id) -> Option<Set> {
        let view = View::of(symbol);
        let value = |&cell: &Id| match &self.expander.open(cell, view)?.0[..] {
            [(point, weight)] if point.is_empty() => Some(weight.clone()),
            _ => None,
        };
        let written: Vec<Weight> = cells.iter().map(value).collect::<Option<_>>()?;
        let setting = self.setting(cells, View::default())?;
        // The cell of a point and a power, with a row per point or per power, and either order.
        let layouts: [fn(usize, usize) -> usize; 4] = [
            |point, power| 4 * point + power,
            |point, power| 4 * point + 3 - power,
            |point, power| 4 * power + point,
            |point, power| 4 * (3 - power) + point,
        ];
        let mut found = Vec::new();
        for layout in layouts {
            let weights_at = |tension: f64| -> Vec<Weight> {
                let weight = |point| {
                    Weight(
                        (0..4)
                            .map(|power| written[layout(point, power)].at(tension))
                            .collect(),
                    )
                };
                (0..4).map(weight).collect()
            };
            let weights = weights_at(TENSION.value);
            for fit in fits(&weights, Among::Weights, true) {
                if fit.is_exact()
                    || (Miss {
                        fit: &fit,
                        weights: &weights,
                        setting,
                    })
                    .is_wrong_as_rows()
                        && fit.misses.len() == 1
                {
                    found.push((fit, weights.clone(), layout));
                }
            }
        }
        let (fit, weights, layout) = found.into_iter().min_by_key(|(fit, ..)| fit.misses.len())?;
        let fault = |&index: &usize| {
            let (power, wanted) = (
                (&weights[index] - &fit.wanted(index)).degree(),
                fit.wanted(index),
            );
            let constant = |value: Number| Weight::constant(value);
            Fault {
                span: self.program.span(cells[layout(index, power)]),
                subject: "this cell".to_owned(),
                written: constant(weights[index].get(power)),
                expected: constant(wanted.get(power)),
            }
        };
        Some(Set {
            faults: fit.misses.iter().map(fault).collect(),
            values: cells.to_vec(),
            stray: None,
            parameter: None,
            tension: Some(symbol),
            weights,
            fit,
        })
    }
}
