//! When a wrong table is rewritten. That takes a fault with no other reading.

use super::evidence::{SMALL, slips};
use super::factor::{Standing, completes, is_factorial, is_near, is_whole, stands_in};
use super::{Sighting, convention};
use crate::identify::Fit;
use crate::identity::{Source, family};
use crate::read::{Attachment, Role, Words, floor_boundary, word_parts};
use crate::regions::SHORT_TEXT;

/// How many bytes on either side of a table may remark on it, and how many lines above it.
const REMARK: usize = 240;
const LINES_ABOVE: usize = 3;

/// The words by which a text owns that a table is not the usual one, as an erratum or a test does.
const DIFFERS: &str = "wrong incorrect bad bug buggy typo erratum errata mistake misprint invalid \
    broken corrupt corrupted faulty exercise deliberate deliberately intentional intentionally \
    purpose modified tweaked tuned adjusted perturbed biased legacy";
const RELATIVE: &str = "relative delta deltas offset offsets displacement displacements";
/// The words that speak of a factor of the user's, or of a scale that is completed elsewhere.
const SCALED: &str = "twice doubled half halved third quarter scaled gain step steps dt per rate \
    speed fps hz seconds ticks frames substeps samples average averaged mean unnormalised \
    unnormalized later elsewhere remaining rest caller shader";
/// The parts of a name that say no more than that it holds a basis.
const PLAIN: &str = "mat matrix matrices bases table tex latex weight weights coef coefs coeff \
    coeffs coefficients uniform open clamped cumulative quad quartic rom char characteristic";

/// Whether the grid is so surely meant for `fit` that it may be rewritten. `others` are all the
/// tables that it is near.
pub fn is_beyond_doubt(sighting: Sighting<'_>, fit: &Fit<'_>, others: &[Fit<'_>]) -> bool {
    let (context, cells, identity) = (sighting.context, sighting.cells, &fit.entry.identity);
    let is_vouched_for = matches!(context.role, Role::Basis | Role::Matrix)
        || context.condition.is_some()
        || context.scale.value().is_some_and(|scale| scale < 1.0)
        || context.name.has(family(identity))
        || (identity.is_conversion() && (context.near | context.following).has(Words::CONVERSION));
    // Small whole numbers that are one sign from a table are seldom anything else.
    let is_telling = cells.len() > SMALL
        || slips(cells, fit) == fit.misses.len()
        || cells.iter().any(|cell| cell.value.fract() != 0.0);
    // Some of the many clamped and derived tables would explain anything.
    let is_convention = |other: &Fit<'_>| {
        let own = &other.entry.identity;
        let is_usual = !own.is_derived() && !matches!(own.source, Source::Clamped(_));
        (own == identity || is_usual)
            && other.scale == fit.scale
            && convention::may_explain(sighting, other)
    };
    let is_meant = || {
        context.role != Role::Data
            && (is_telling || is_vouched_for)
            && (fit.misses.is_empty()
                || context.condition.is_some()
                || !others.iter().any(is_convention))
            && !is_called_relative(sighting, fit)
    };
    let is_completed = || context.scale.is_term || sighting.uses().is_changed;
    !sighting.grid.has_names
        && (fit.misses.is_empty() || !is_completed())
        && (sighting.declared.is_some() || is_meant())
        && !is_said_to_differ(sighting)
        && !scale_has_other_reading(sighting, fit)
}

pub fn is_said_to_differ(sighting: Sighting<'_>) -> bool {
    says(sighting, DIFFERS)
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|other| other == word)
}

/// Whether one of `words` stands just before the table, or after it on its last line.
fn says(sighting: Sighting<'_>, words: &str) -> bool {
    let (text, span) = (sighting.grid.lexer.text, &sighting.context.span);
    let from = floor_boundary(text, span.start.saturating_sub(REMARK));
    let above = text[from..span.start].rmatch_indices('\n').nth(LINES_ABOVE);
    let lead = &text[from + above.map_or(0, |(at, _)| at)..span.end];
    let rest = &text[span.end..floor_boundary(text, span.end + REMARK)];
    let tail = rest.split(['\n', '\r']).next().unwrap_or(rest);
    let mut parts = word_parts(lead).chain(word_parts(tail));
    parts.any(|part| is_among(&part, words))
}

/// Whether one cell has lost just a 1, and the text speaks of a curve relative to a point. This
/// outweighs a lost sign, as in −½ for ½.
fn is_called_relative(sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
    matches!(fit.misses[..], [cell] if sighting.cells[cell].fits(fit.wanted(cell) - fit.scale))
        && says(sighting, RELATIVE)
}

/// Whether a wrong scale could be a factor of the user's, or have one folded in, or has others
/// beside it that may be the wrong ones.
fn scale_has_other_reading(sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
    let (context, uses) = (sighting.context, sighting.uses());
    // The scale that the cells need, and what the written one lacks of it.
    let (cell, scale, lack) = match Standing::of(sighting, fit) {
        Standing::WrongOutside(suspect) if !stands_in(&suspect, fit.scale) => return true,
        Standing::WrongOutside(suspect) => (suspect.cell, fit.scale, suspect.value() * fit.scale),
        Standing::WrongInside(cells) => (cells[0], fit.scale * cells[0].value, fit.scale),
        Standing::Right | Standing::Elsewhere => return false,
    };
    let further = lack.recip();
    // 1/4 for the quadratic's 1/2 is its square, and a common slip.
    let is_multiple = further > 1.5 && is_whole(further) && (further, scale) != (2.0, 2.0);
    let divisor = scale / lack;
    // Anything but a digit, a factorial or a number near the right one looks like a step or a unit.
    let is_step = match cell.is_decimal() {
        true => cell.significant <= 3 || !is_near(lack),
        false => !is_near(lack) && !(1.5..9.5).contains(&divisor) && !is_factorial(divisor),
    };
    let factors = context.scale.factors.iter();
    let is_plain = |part: String| {
        let names_basis = Words::ANY_BASIS | Words::BASIS | Words::CURVE;
        part.len() <= 2 || is_among(&part, PLAIN) || Words::of(&part).has(names_basis)
    };
    // In a paper every factor is in sight. Code may supply the right one anywhere.
    let may_be_own = || {
        !word_parts(&uses.name).all(is_plain)
            || (sighting.grid.lexer.text.len() > SHORT_TEXT
                && !context.name.has(family(&fit.entry.identity)))
            || says(sighting, SCALED)
            || completes(&uses.nearby, scale, lack)
    };
    is_multiple
        || (is_step && context.condition.is_none())
        || context.scale.has_unknown
        || factors.filter(|factor| factor.value() != 1.0).count() > 1
        || context.scale.attachment == Attachment::Loose
        || context.scale.is_term
        || (!context.is_latex && context.condition.is_none() && may_be_own())
}
