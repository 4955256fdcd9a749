//! Whether a grid is one of our tables at all, and not a chance likeness.
//!
//! Evidence is counted roughly in bits. A cell that agrees is worth more the less likely it is to
//! agree by chance, so a 302 counts for much and a 0 for little. Words around the grid add to that,
//! and each fault after the first takes from it. Small tables of zeros and ones therefore need the
//! text to name them, and large ones speak for themselves.

use knotsmith_generator::Form;

use super::Sighting;
use super::factor::Standing;
use super::variant::is_permutation;
use crate::identify::{Fit, Reading};
use crate::identity::{Identity, Source, family};
use crate::read::{Role, Words};

/// What it takes to report a table.
const ENOUGH: f64 = 11.0;
/// The most cells in a table that other numbers can resemble by chance.
pub const SMALL: usize = 12;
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
    // A triangle of differences, or of derivatives at a knot, is a padded table but for the padding.
    let may_miss_padding = identity.degree > 2 && fit.misses.len() == 1;
    let is_padding = |&cell: &usize| identity.is_padding(fit.index(cell) % fit.entry.columns);
    if !may_miss_padding && fit.misses.iter().any(is_padding) {
        return false;
    }
    if sighting.declared.is_some() {
        return true;
    }
    // A few points may lie near a table by chance.
    if context.role == Role::Data && sighting.cells.len() <= SMALL && !fit.misses.is_empty() {
        return false;
    }
    if fit.entry.rows.min(fit.entry.columns) > 2 {
        return true;
    }
    // With a side of two, only where the text says what it is.
    let says_linear = context.near.has(Words::LINEAR)
        && identity.is_conversion() == context.name.has(Words::CONVERSION);
    context.name.has(family(identity))
        && names_form(context.near, identity)
        && (identity.degree > 1 || says_linear)
        && (sighting.cells.len() > 4
            || context.role == Role::Basis
            || (context.role == Role::Matrix && fit.misses.is_empty()))
        && fit.misses.len() <= 1
        && context.is_delimited
        && (fit.scale == 1.0
            || context.scale.value().is_some()
            || (identity.degree > 1 && fit.misses.is_empty()))
}

/// The family that the text names, if the grid is a valid table that cannot serve for that one.
pub fn other_family(sighting: Sighting<'_>, fit: &Fit<'_>) -> Option<Words> {
    let (context, identity) = (sighting.context, &fit.entry.identity);
    let (named, own) = (context.name.family()?, family(identity));
    // One span of a clamped spline is a Bézier curve, and any cubic can be given by its tangents.
    let serves = match own {
        Words::BEZIER => {
            named == Words::B_SPLINE
                && (context.wide.has(Words::CLAMPED | Words::NON_UNIFORM)
                    || context.condition.is_some())
        }
        Words::HERMITE => named == Words::CATMULL_ROM,
        _ => false,
    };
    let is_explained = (context.near | context.following).has(own | Words::CONVERSION);
    let is_plain = fit.misses.is_empty() && !identity.is_derived() && identity.degree > 1;
    (is_plain && own.has(Words::FAMILIES) && named != own && !serves && !is_explained)
        .then_some(named)
}

/// Whether so little of a grid agrees with `fit` that no words around it could make up for that.
pub fn is_far_fetched(cells: &[Reading], fit: &Fit<'_>) -> bool {
    let misses = fit.misses.len();
    let telling = agreeing(cells, fit)
        .filter(|cell| cell.cleaned() != 0.0)
        .count();
    let too_few = telling + usize::from(is_permutation(cells, fit)) < 2 * misses;
    let too_small = cells.len() <= 9 && misses > 1 && slips(cells, fit) < misses;
    fit.entry.identity.degree > 1 && (too_few || too_small)
}

fn agreeing<'c>(cells: &'c [Reading], fit: &Fit<'_>) -> impl Iterator<Item = &'c Reading> {
    (0..cells.len())
        .filter(|cell| !fit.misses.contains(cell))
        .map(|cell| &cells[cell])
}

/// How many of the cells that miss still hold a right number, in another's place or with the wrong sign.
pub fn slips(cells: &[Reading], fit: &Fit<'_>) -> usize {
    let is_swap = is_permutation(cells, fit);
    fit.misses
        .iter()
        .filter(|&&cell| is_swap || cells[cell].fits(-fit.wanted(cell)))
        .count()
}

/// Whether there is enough evidence to report `fit`.
pub fn suffices(sighting: Sighting<'_>, fit: &Fit<'_>, is_variant: bool) -> bool {
    let (context, identity) = (sighting.context, &fit.entry.identity);
    if sighting.declared.is_some() || identity.degree == 1 {
        return true;
    }
    if is_far_fetched(sighting.cells, fit) {
        return false;
    }
    let (cells, misses) = (sighting.cells, fit.misses.len());
    let standing = Standing::of(sighting, fit);
    let faults = match is_variant {
        true => 1,
        false => misses + usize::from(standing.is_wrong()),
    };
    let mut bits = information(agreeing(cells, fit)) + 2.0 * REPEAT * slips(cells, fit) as f64
        - FAULT * (faults as f64 - 1.0);
    bits += support(sighting, identity) - rarity(identity);
    bits += match standing {
        Standing::Right if fit.scale != 1.0 => 4.0,
        Standing::Elsewhere if identity.is_derived() && faults > 0 => -4.0,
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
    let names = |words: Words| {
        let is_cumulative = identity.form == Form::Cumulative && words.has(Words::BASIS);
        (words.has(Words::ANY_SPLINE) || is_cumulative) && names_form(words, identity)
    };
    let hints = context.near.has(Words::ANY_SPLINE | Words::BASIS);
    let is_common = identity.source == Source::Open && identity.derivative == 0;
    let named = match identity.is_derived() {
        _ if names(context.near) => 9.0,
        true if is_common && context.near.has(Words::ANY_SPLINE) => 5.0,
        _ if names(context.wide | context.following) => 4.0,
        _ if context.is_alone => 3.0,
        false if hints => 3.0,
        _ if sighting.is_off_topic => -3.0,
        true if hints => 1.0,
        _ => 0.0,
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
                || (words.has(Words::BEZIER)
                    && words.has(family(identity) | Words::SPLINE | Words::CLAMPED))
        }
    };
    form && (identity.derivative == 0 || words.has(Words::DERIVATIVE))
}

/// How much less often a table is printed than the plain bases are.
fn rarity(identity: &Identity) -> f64 {
    let is_derived = identity.is_derived();
    let bits = match identity.source {
        Source::Open if is_derived => 3.0,
        Source::Clamped(_) if is_derived => 7.0,
        Source::Clamped(_) => 2.0,
        _ if identity.form == Form::Cumulative => 6.0,
        _ if is_derived => 5.0,
        _ => 0.0,
    };
    bits + 2.0 * f64::from(identity.trim.pads())
}
