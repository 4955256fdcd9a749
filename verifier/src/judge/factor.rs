//! Whether the scale beside a table makes its cells right.

use super::Sighting;
use crate::identify::Fit;
use crate::identity::Source;
use crate::read::{Attachment, Cell, Factor};
use crate::syntax::Kind;

#[derive(Clone, Debug)]
pub enum Standing {
    Right,
    /// The cells are a multiple of the table, and the code must supply the factor elsewhere.
    Elsewhere,
    /// These factors are attached, and their product is wrong.
    WrongOutside(Vec<Factor>),
    /// Every cell has the same wrong denominator, each of which is one of these.
    WrongInside(Vec<Cell>),
}

impl Standing {
    pub fn of(sighting: Sighting<'_>, fit: &Fit<'_>) -> Self {
        let scale = &sighting.context.scale;
        let is = |value: f64, wanted: f64| (value / wanted - 1.0).abs() <= scale.tolerance();
        let needs_none = fit.scale == 1.0;
        let Some(attached) = scale.value() else {
            return match needs_none {
                true => Self::Right,
                false => shared_denominators(sighting).map_or(Self::Elsewhere, Self::WrongInside),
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
        match scale.attachment {
            _ if is(product, 1.0) || is_shared || is_hodograph => Self::Right,
            Attachment::Loose | Attachment::Tentative if needs_none => Self::Right,
            Attachment::Loose => Self::Elsewhere,
            _ => Self::WrongOutside(scale.factors.clone()),
        }
    }

    pub fn is_wrong(&self) -> bool {
        matches!(self, Self::WrongOutside(_) | Self::WrongInside(_))
    }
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
