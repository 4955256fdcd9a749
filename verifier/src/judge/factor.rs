//! Whether the scale beside a table makes its cells right.

use super::Sighting;
use crate::MAX_DEGREE;
use crate::identify::Fit;
use crate::identity::Source;
use crate::read::{Attachment, Cell, Factor};
use crate::syntax::Kind;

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
        // A table under a condition has no factors but its own.
        let has_condition = sighting.context.condition.is_some();
        let is_pinned = sighting.declared.is_some() || has_condition;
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
        if !(has_condition && is_firm) && (needs_none || has_own()) {
            return Self::Right;
        }
        let stands_in = |factor: &&Factor| is_pinned || stands_in(factor, fit.scale);
        let mut suspects = scale.factors.iter().rev().filter(stands_in);
        let suspect = suspects.clone().find(|factor| factor.divides);
        match suspect.or(suspects.next()) {
            Some(_)
                if !has_condition && completes(&sighting.uses().factors, fit.scale, product) =>
            {
                Self::Right
            }
            Some(factor)
                if scale.attachment != Attachment::Loose
                    || is_unnamed_divisor(sighting, fit, factor) =>
            {
                Self::WrongOutside(*factor)
            }
            _ => Self::Elsewhere,
        }
    }

    pub fn is_wrong(&self) -> bool {
        matches!(self, Self::WrongOutside(_) | Self::WrongInside(_))
    }
}

/// Whether one of `factors` is the normalisation of cells that are `scale` times their table, or
/// takes away the `excess` that the written scale leaves.
pub fn completes(factors: &[f64], scale: f64, excess: f64) -> bool {
    let cancels = |factor: f64, size: f64| (factor * size - 1.0).abs() < 5e-3;
    (factors.iter()).any(|&factor| cancels(factor, scale) || cancels(factor, excess))
}

/// Whether a further element of a list, which nothing names, can only be meant as its divisor.
fn is_unnamed_divisor(sighting: Sighting<'_>, fit: &Fit<'_>, factor: &Factor) -> bool {
    let (cell, side) = (factor.cell, fit.entry.rows as f64);
    let is_element = (sighting.grid.divisor).is_some_and(|element| element.start == cell.start);
    // A step, a degree, an order and a dimension are small. A size or a count is a round number.
    let is_round = cell.value == 8.0 || cell.value == 10.0 || cell.value >= 16.0;
    let is_large = cell.value > side && (!is_round || is_factorial(cell.value));
    let is_fraction = !cell.plain && cell.value < 1.0;
    let has_model = (sighting.last_divisor).is_some_and(|other| other != cell.value);
    is_element
        && (is_large || is_fraction || has_model)
        && !completes(
            &sighting.uses().nearby,
            fit.scale,
            factor.value() * fit.scale,
        )
}

pub fn is_near(ratio: f64) -> bool {
    (0.8..1.25).contains(&ratio)
}

/// Whether `value` is the divisor of the open B-spline of some degree.
pub fn is_factorial(value: f64) -> bool {
    let mut product = 1.0;
    (2..=MAX_DEGREE).any(|factor| {
        product *= factor as f64;
        (value / product - 1.0).abs() < 1e-9
    })
}

pub fn is_whole(value: f64) -> bool {
    (value - value.round()).abs() <= 1e-9 * value.abs()
}

/// Whether `factor` looks like a normalisation of cells that are `scale` times their table, and not
/// like a time step, a unit or a fixed-point scale.
pub fn stands_in(factor: &Factor, scale: f64) -> bool {
    let (size, divisor) = (factor.value().abs(), factor.value().abs().recip());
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
