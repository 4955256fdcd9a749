//! Whether a grid is one of our tables at all, and not a chance likeness.
//!
//! Evidence is counted roughly in bits. A cell that agrees is worth more the less likely it is to
//! agree by chance, so a 302 counts for much and a 0 for little. Words around the grid add to that,
//! and each fault after the first takes from it. Small tables of zeros and ones therefore need the
//! text to name them, and large ones speak for themselves.

use knotsmith_generator::Form;

use super::Sighting;
use super::factor::Standing;
use super::rank::family;
use crate::identify::{Fit, Reading};
use crate::identity::{Identity, Source};
use crate::read::Words;

/// What it takes to report a table.
const ENOUGH: f64 = 11.0;
const FAULT: f64 = 5.0;
const MOST_PER_CELL: f64 = 8.0;
/// What a size that occurred before is worth, and so is a minus sign.
const REPEAT: f64 = 1.5;
const ZERO: f64 = 0.5;
const MOST_FOR_ZEROS: f64 = 4.0;

/// Whether a fit may be considered.
pub fn is_admissible(sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
    let context = sighting.context;
    let identity = &fit.entry.identity;
    if fit.scale < 0.0 && !context.scale.value().is_some_and(|scale| scale < 0.0) {
        return false;
    }
    if sighting.declared.is_some() || fit.entry.rows.min(fit.entry.columns) > 2 {
        return true;
    }
    // With a side of two, only where the text says what it is.
    let says_linear = context.near.has(Words::LINEAR)
        && identity.is_conversion() == context.name.has(Words::CONVERSION);
    context.name.has(family(identity))
        && names_form(context.near, identity)
        && (identity.degree > 1 || says_linear)
        && fit.misses.len() <= 1
        && context.is_delimited
        && (fit.scale == 1.0
            || context.scale.value().is_some()
            || (identity.degree > 1 && fit.misses.is_empty()))
}

/// Whether there is enough evidence to report `fit`.
pub fn suffices(sighting: Sighting<'_>, fit: &Fit<'_>, is_variant: bool) -> bool {
    let (context, identity) = (sighting.context, &fit.entry.identity);
    if sighting.declared.is_some() || identity.degree == 1 {
        return true;
    }
    let (cells, misses) = (sighting.cells, fit.misses.len());
    let agreeing = || {
        (0..cells.len())
            .filter(|cell| !fit.misses.contains(cell))
            .map(|cell| &cells[cell])
    };
    let flipped = fit
        .misses
        .iter()
        .filter(|&&cell| cells[cell].fits(-fit.wanted(cell)))
        .count();
    let is_swap = super::variant::is_permutation(sighting, fit);
    let is_small = cells.len() <= 9 && misses > 1 && !is_swap && flipped < misses;
    if agreeing().filter(|cell| cell.cleaned() != 0.0).count() < 2 * misses - usize::from(is_swap)
        || is_small
    {
        return false;
    }
    let standing = Standing::of(sighting, fit);
    let faults = match is_variant {
        true => 1,
        false => misses + usize::from(standing.is_wrong()),
    };
    let kept = if is_swap { misses } else { flipped };
    let mut bits =
        information(agreeing()) + 2.0 * REPEAT * kept as f64 - FAULT * (faults as f64 - 1.0);
    bits += support(sighting, identity) - rarity(identity);
    bits += match standing {
        Standing::Right if fit.scale != 1.0 => 4.0,
        Standing::Elsewhere if identity.form != Form::Basis && faults > 0 => -1.0,
        _ => 0.0,
    };
    if faults > 0 && fit.layout.reversed {
        bits -= MOST_PER_CELL;
    }
    if !context.is_delimited {
        bits -= 3.0;
    }
    bits >= ENOUGH
}

fn information<'r>(cells: impl Iterator<Item = &'r Reading>) -> f64 {
    let (mut bits, mut zeros) = (0.0, 0.0);
    let mut seen = Vec::new();
    for cell in cells {
        let size = cell.cleaned().abs();
        if size == 0.0 {
            zeros += ZERO;
            continue;
        }
        bits += if cell.value < 0.0 { REPEAT } else { 0.0 };
        if seen.contains(&size) {
            bits += REPEAT;
            continue;
        }
        seen.push(size);
        // The size of the simplest fraction that it could be, or else the number that its digits spell.
        let is_whole = |over: &f64| {
            ((size * over).round() - size * over).abs() <= (cell.unit + 1e-12) * over / 2.0
        };
        let over = (1..=12)
            .map(f64::from)
            .filter(|over| size * over >= 0.5)
            .find(is_whole);
        let complexity = over.map_or(size / cell.unit, |over| (size * over).round() * over);
        bits += MOST_PER_CELL.min(1.0 + (1.0 + complexity).log2());
    }
    bits + MOST_FOR_ZEROS.min(zeros)
}

/// What the words around a grid are worth.
fn support(sighting: Sighting<'_>, identity: &Identity) -> f64 {
    let context = sighting.context;
    if context.name.has(Words::FOREIGN) && !context.name.has(family(identity)) {
        return -MOST_PER_CELL;
    }
    let names = |words: Words| words.has(Words::ANY_SPLINE) && names_form(words, identity);
    let named = if names(context.near) {
        9.0
    } else if names(context.wide) {
        4.0
    } else if context.near.has(Words::ANY_SPLINE | Words::BASIS) || context.is_alone {
        3.0
    } else {
        0.0
    };
    let says_clamped = context.near.has(Words::CLAMPED) || context.condition.is_some();
    named
        + if says_clamped && identity.kind().is_some() {
            4.0
        } else {
            0.0
        }
}

fn names_form(words: Words, identity: &Identity) -> bool {
    let form = match identity.form {
        Form::Basis => true,
        Form::Cumulative => words.has(Words::CUMULATIVE),
        _ => {
            words.has(Words::CONVERSION)
                || (words.has(Words::BEZIER) && words.has(family(identity) | Words::SPLINE))
        }
    };
    form && (identity.derivative == 0 || words.has(Words::DERIVATIVE))
}

/// How much less often a table is printed than the plain bases are.
fn rarity(identity: &Identity) -> f64 {
    let is_derived = identity.form != Form::Basis || identity.derivative > 0;
    let is_clamped = matches!(identity.source, Source::Clamped(_));
    5.0 * f64::from(is_derived)
        + 2.0 * f64::from(is_clamped)
        + 2.0 * f64::from(identity.trim.pads())
}
