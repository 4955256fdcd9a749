//! Which of the fitting tables the author most likely meant.

use knotsmith_generator::Form;

use super::Sighting;
use super::evidence::slips;
use super::factor::{Standing, is_whole};
use crate::identify::Fit;
use crate::identity::{Source, family};
use crate::read::Words;

// The costs of an explanation, in hundredths of a wrong cell.
const WRONG_CELL: u32 = 100;
/// A lost sign, or two cells in each other's places, is likelier than as many other numbers.
const SLIP_DISCOUNT: u32 = 35;
const WRONG_SCALE: u32 = 125;
const SCALE_ELSEWHERE: u32 = 25;
/// People leave a scale for later to be rid of fractions, not to gain them.
const ODD_SCALE_ELSEWHERE: u32 = 60;
/// The text names another family.
const OTHER_FAMILY: u32 = 90;
/// The text names another form, or calls a clamped table uniform.
const OTHER_KIND: u32 = 45;
/// A table of whole numbers would need a fraction.
const NEEDS_FRACTION: u32 = 50;
/// Few people list the last point first or pad with zeros.
const RARE_LAYOUT: u32 = 35;
/// Explanations this close are a tie.
const TIE: u32 = 30;

/// The best fit, followed by those that tie with it and would print something else.
pub fn best<'e>(sighting: Sighting<'_>, fits: Vec<Fit<'e>>) -> Vec<Fit<'e>> {
    let mut costed: Vec<_> = fits
        .into_iter()
        .map(|fit| (cost(sighting, &fit), fit))
        .collect();
    costed.sort_by_key(|(cost, fit)| {
        (
            *cost,
            matches!(fit.entry.identity.source, Source::Clamped(_)),
        )
    });
    let least = costed.first().map_or(0, |(cost, _)| *cost);
    let mut best: Vec<Fit<'e>> = Vec::new();
    for (_, fit) in costed
        .into_iter()
        .take_while(|(cost, _)| *cost <= least + TIE)
    {
        let is_same = |other: &Fit<'_>| {
            let agree = |&cell: &usize| {
                (other.wanted(cell) - fit.wanted(cell)).abs() <= 1e-14 * fit.wanted(cell).abs()
            };
            other.misses == fit.misses
                && fit.misses.iter().all(agree)
                && (other.scale / fit.scale - 1.0).abs() < 1e-14
        };
        if !best.iter().any(is_same) {
            best.push(fit);
        }
    }
    best
}

fn cost(sighting: Sighting<'_>, fit: &Fit<'_>) -> u32 {
    let (context, identity) = (sighting.context, &fit.entry.identity);
    let mut cost = WRONG_CELL * fit.misses.len() as u32;
    if !fit.misses.is_empty() && slips(sighting.cells, fit) == fit.misses.len() {
        // The tables of nine cells lie so close that one sign does not settle which was meant.
        let is_crowded = sighting.cells.len() <= 9 && fit.misses.len() == 1;
        cost -= if is_crowded { TIE } else { SLIP_DISCOUNT };
    }
    let ignores_scale = !fit.misses.is_empty()
        && fit.scale == 1.0
        && context.scale.value().is_some_and(|scale| scale != 1.0);
    cost += match Standing::of(sighting, fit) {
        Standing::Right if ignores_scale => ODD_SCALE_ELSEWHERE,
        Standing::Right => 0,
        Standing::Elsewhere if fit.scale.abs() < 1.0 => ODD_SCALE_ELSEWHERE,
        Standing::Elsewhere => SCALE_ELSEWHERE,
        Standing::WrongOutside(_) | Standing::WrongInside(_) => WRONG_SCALE,
    };
    let is_right = |cell: &usize| !fit.misses.contains(cell);
    if (0..sighting.cells.len())
        .filter(is_right)
        .all(|cell| is_whole(sighting.cells[cell].value))
    {
        cost +=
            NEEDS_FRACTION * u32::from(!fit.misses.iter().all(|&cell| is_whole(fit.wanted(cell))));
    }
    if fit.layout.reversed || identity.trim.pads() {
        cost += if fit.misses.is_empty() {
            1
        } else {
            RARE_LAYOUT
        };
    }
    if sighting.declared.is_some() {
        return cost;
    }
    let names_other = context
        .name
        .family()
        .is_some_and(|named| named != family(identity));
    if names_other && !identity.is_conversion() {
        cost += OTHER_FAMILY;
    }
    let is_clamped = matches!(identity.source, Source::Clamped(_));
    let is_open = context.name.has(Words::UNIFORM)
        && !context.wide.has(Words::CLAMPED)
        && context.condition.is_none();
    let is_cumulative = identity.form == Form::Cumulative;
    let names_other_form = match context.name.has(Words::CUMULATIVE) {
        true => !is_cumulative,
        false => is_cumulative && context.name.has(Words::CONVERSION),
    };
    if (is_clamped && is_open) || names_other_form {
        cost += OTHER_KIND;
    }
    cost
}
