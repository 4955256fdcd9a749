//! Whether the scale beside a table makes its cells right.

use super::Sighting;
use crate::identify::Fit;
use crate::identity::Source;
use crate::read::{Attachment, Cell, Factor, floor_boundary};
use crate::syntax::Kind;

/// How many bytes after a scale the rest of it may stand.
const LATER: usize = 80;

#[derive(Clone, Debug)]
pub enum Standing {
    Right,
    /// The cells are a multiple of the table, and the code must supply the factor elsewhere.
    Elsewhere,
    /// This factor stands in the place of the table's own, and is another.
    WrongOutside(Factor),
    /// Every cell has the same wrong denominator, each of which is one of these.
    WrongInside(Vec<Cell>),
}

impl Standing {
    pub fn of(sighting: Sighting<'_>, fit: &Fit<'_>) -> Self {
        let scale = &sighting.context.scale;
        let is = |value: f64, wanted: f64| (value / wanted - 1.0).abs() <= scale.tolerance();
        let needs_none = fit.scale == 1.0;
        // A table that the text pins down has no factors but its own.
        let is_pinned = sighting.declared.is_some() || sighting.context.condition.is_some();
        let Some(attached) = scale.value() else {
            return match needs_none {
                true => Self::Right,
                false => shared_denominators(sighting)
                    .filter(|cells| is_pinned || stands_in_each_cell(cells[0], fit))
                    .map_or(Self::Elsewhere, Self::WrongInside),
            };
        };
        let product = attached * fit.scale;
        let identity = &fit.entry.identity;
        // A surface's two tables share one scale, and a Bézier curve's derivative is a Bézier curve
        // of one degree less, times the degree.
        let is_shared = is(product * fit.scale, 1.0) && sighting.context.is_applied_twice;
        let is_hodograph = identity.source == Source::Bezier
            && !identity.is_derived()
            && [1, identity.degree + 2]
                .iter()
                .any(|&more| is(product, (more * (identity.degree + 1)) as f64));
        let has_own = || {
            let factors = &scale.factors[..scale.factors.len().min(6)];
            let product = |chosen: u32| {
                let factors = factors
                    .iter()
                    .zip(0..)
                    .filter(|(_, index)| chosen >> index & 1 == 1);
                factors.map(|(factor, _)| factor.value()).product()
            };
            let parts = factors.iter().flat_map(|factor| parts(sighting, factor));
            let mut products = (1..1 << factors.len()).map(product).chain(parts);
            products.any(|part: f64| is(part * fit.scale, 1.0))
        };
        if is(product, 1.0) || is_shared || is_hodograph {
            return Self::Right;
        }
        let is_firm = scale.attachment == Attachment::Firm;
        if !(is_pinned && is_firm) && (needs_none || has_own()) {
            return Self::Right;
        }
        let stands_in = |factor: &&Factor| is_pinned || stands_in(factor, fit.scale);
        let mut suspects = scale.factors.iter().rev().filter(stands_in);
        let suspect = suspects.clone().find(|factor| factor.divides);
        match suspect.or(suspects.next()) {
            Some(factor) if scale.attachment != Attachment::Loose => Self::WrongOutside(*factor),
            _ => Self::Elsewhere,
        }
    }

    /// Whether a wrong scale could also be the right one with a factor of the user's folded in, or
    /// has other factors beside it that may be the wrong ones.
    pub fn has_other_reading(&self, sighting: Sighting<'_>, fit: &Fit<'_>) -> bool {
        let (cell, scale, further) = match self {
            Self::WrongOutside(suspect) => (
                suspect.cell,
                fit.scale,
                (suspect.value() * fit.scale).recip(),
            ),
            Self::WrongInside(cells) => (cells[0], fit.scale * cells[0].value, fit.scale.recip()),
            Self::Right | Self::Elsewhere => return false,
        };
        let factors = sighting.context.scale.factors.iter();
        // 1/4 for the quadratic's 1/2 is its square, and a common slip.
        let is_multiple = further > 1.5 && is_whole(further) && (further, scale) != (2.0, 2.0);
        let is_step = cell.is_decimal() && cell.significant <= 2;
        is_multiple
            || is_step
            || factors.filter(|factor| factor.value() != 1.0).count() > 1
            || matches!(self, Self::WrongOutside(_))
                && is_divided_later(sighting, cell, further.recip())
    }

    pub fn is_wrong(&self) -> bool {
        matches!(self, Self::WrongOutside(_) | Self::WrongInside(_))
    }
}

/// Whether a division by `rest` soon follows `cell`, as in `M / 2 @ points / 3`.
fn is_divided_later(sighting: Sighting<'_>, cell: Cell, rest: f64) -> bool {
    let lexer = sighting.grid.lexer;
    let lexer = lexer.up_to(floor_boundary(lexer.text, cell.end + LATER));
    let mut numbers = lexer
        .tokens(cell.end)
        .filter(|token| token.kind == Kind::Number);
    numbers.any(|token| {
        let before = lexer.text[..token.start].trim_end_matches([' ', '=']);
        before.ends_with('/') && (lexer.literal(token.start).value - rest).abs() < 1e-9
    })
}

fn is_whole(value: f64) -> bool {
    (value - value.round()).abs() <= 1e-9 * value.abs()
}

/// Whether `factor` looks like a normalisation of cells that are `scale` times their table, and not
/// like a time step, a unit or a fixed-point scale.
fn stands_in(factor: &Factor, scale: f64) -> bool {
    let (size, divisor) = (factor.value().abs(), factor.value().abs().recip());
    let is_near = |ratio: f64| (0.8..1.25).contains(&ratio);
    let is_round_step = factor.cell.is_decimal() && is_whole(divisor / 10.0);
    let is_small_divisor = (divisor - divisor.round()).abs() < 0.01
        && (2.0..=(8.0 * scale.abs()).max(24.0)).contains(&divisor.round());
    is_near(size * scale.abs()) || size == scale.abs() || (is_small_divisor && !is_round_step)
}

/// The same for the denominator of every cell. The numerators may hold a factor of the user's, as
/// in `256/6`, or be a table that needs no normalisation.
fn stands_in_each_cell(cell: Cell, fit: &Fit<'_>) -> bool {
    let numerators = fit.scale * cell.value;
    let makes_whole = |factor: f64| {
        let mut values = fit.entry.values.iter();
        values.all(|value| is_whole(value * factor))
    };
    let is_multiple = is_whole(fit.scale) && makes_whole(cell.value);
    let divides = true;
    !is_multiple
        && (numerators - 1.0).abs() > 1e-9
        && stands_in(&Factor { cell, divides }, numerators)
}

/// The value of `factor`, and of each number in it on its own: `(6 * 0.1)` may divide by 6.
fn parts(sighting: Sighting<'_>, factor: &Factor) -> Vec<f64> {
    let lexer = sighting.grid.lexer.up_to(factor.cell.end);
    let mut parts = vec![factor.value()];
    let mut divides = factor.divides;
    for token in lexer.tokens(factor.cell.start) {
        match token.kind {
            Kind::Divide | Kind::Fraction => divides = true,
            Kind::Plus | Kind::Power | Kind::Word | Kind::Other => return vec![factor.value()],
            Kind::Number => {
                let value = lexer.literal(token.start).value;
                parts.extend(divides.then_some(value.recip()));
                parts.extend((!factor.divides).then_some(value));
            }
            _ => {}
        }
    }
    parts
}

/// The denominators, if every cell but the zeros is a quotient and they all have the same one.
fn shared_denominators(sighting: Sighting<'_>) -> Option<Vec<Cell>> {
    let mut denominators: Vec<Cell> = Vec::new();
    for cell in sighting.grid.cells {
        let lexer = sighting.grid.lexer.up_to(cell.end);
        let tokens: Vec<_> = lexer.tokens(cell.start).collect();
        let divides = tokens
            .iter()
            .any(|token| matches!(token.kind, Kind::Divide | Kind::Fraction));
        let numbers: Vec<_> = tokens
            .iter()
            .filter(|token| token.kind == Kind::Number)
            .collect();
        match numbers[..] {
            [_, last] if divides => {
                denominators.push(Cell::read(lexer.up_to(last.end), last.start)?)
            }
            _ if cell.value == 0.0 => {}
            _ => return None,
        }
    }
    let first = denominators.first()?.value;
    denominators
        .iter()
        .all(|cell| cell.value == first)
        .then_some(denominators)
}
