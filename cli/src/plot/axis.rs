//! Axes whose ticks stay short at any magnitude.

use std::ops::Range;

/// A spread below this share of the values is rounding, and is drawn flat.
const FLAT: f64 = 1e-12;

/// The least and the greatest of some values.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    middle: f64,
    /// Half the width, which unlike the width cannot overflow.
    pub reach: f64,
}

impl Extent {
    /// That of the finite `values`.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let ends = finite
            .map(|v| (v, v))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = ends.unwrap_or_default();
        Self {
            middle: low.midpoint(high),
            reach: high / 2.0 - low / 2.0,
        }
    }

    pub(super) fn is_flat(self) -> bool {
        self.reach <= (FLAT * self.middle.abs()).max(1e-300)
    }

    /// With room around a single value.
    pub(super) fn opened(self) -> Self {
        match self.is_flat() {
            true => self.reaching((self.middle.abs() / 10.0).max(1.0)),
            false => self,
        }
    }

    /// Widened to at least this `reach`.
    pub(super) fn reaching(self, reach: f64) -> Self {
        let reach = self.reach.max(reach).min(f64::MAX / 2.0);
        Self { reach, ..self }
    }
}

/// Draws a value v at (v − offset) / 10^exponent.
#[derive(Clone, Debug)]
pub(super) struct Axis {
    offset: f64,
    exponent: i32,
    unit: f64,
    pub range: Range<f64>,
}

impl Axis {
    /// An axis over `extent`, which is not flat, with this share of it as a margin.
    pub fn new(extent: Extent, margin: f64) -> Self {
        let Extent { middle, reach } = extent;
        let magnitude = reach.log10().floor() as i32;
        let offset = match middle.abs() / 1e3 > reach {
            // Through text, so that the offset is round in decimal.
            true => {
                let steps = (middle / 10f64.powi(magnitude + 1)).trunc();
                let round = format!("{steps}e{}", magnitude + 1);
                round.parse().unwrap_or(middle)
            }
            false => 0.0,
        };
        let exponent = if (-3..4).contains(&magnitude) {
            0
        } else {
            magnitude
        };
        let unit = 10f64.powi(exponent);
        let (middle, reach) = ((middle - offset) / unit, reach / unit * (1.0 + margin));
        Self {
            offset,
            exponent,
            unit,
            range: middle - reach..middle + reach,
        }
    }

    /// Where `value` is drawn: at the edge if it lies beyond.
    pub fn place(&self, value: f64) -> f64 {
        ((value - self.offset) / self.unit).clamp(self.range.start, self.range.end)
    }

    /// The `name`, with what was done to the values.
    pub fn label(&self, name: &str) -> String {
        let size = self.offset.abs();
        let sign = if self.offset < 0.0 { '+' } else { '−' };
        let shifted = match size {
            0.0 => name.to_owned(),
            1e-4..1e12 => format!("{name} {sign} {size}"),
            _ => format!("{name} {sign} {size:e}"),
        };
        match self.exponent {
            0 => shifted,
            exponent => format!("{shifted}, in 1e{exponent}"),
        }
    }
}

/// A tick's text, without the rounding that stepping to it left.
pub(super) fn tick(value: &f64) -> String {
    ((value * 1e6).round() / 1e6 + 0.0).to_string()
}
