//! When a printed number stands for a value.

use crate::read::Cell;
use crate::syntax::NOISE;

/// What arithmetic in `f64` may add to a relative error.
const ROUNDING: f64 = 2e-15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    /// Right to its digits or to its float type.
    Right,
    /// Right to its digits, but with far fewer than the rest of the table.
    Coarse,
    /// Cut off where it should have been rounded.
    Truncated,
    Wrong,
}

/// A cell with the precision that it and the rest of its table show.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub value: f64,
    /// The value of its last digit, or 0 if it is meant exactly.
    pub unit: f64,
    is_coarse: bool,
    may_be_truncated: bool,
    has_noise: bool,
    is_floating: bool,
    is_single: bool,
}

impl Reading {
    /// `single` says that the table is declared to hold 32-bit floats.
    pub fn all(cells: &[Cell], single: bool) -> Vec<Self> {
        let is_noise =
            |cell: &Cell| cell.value != 0.0 && cell.value.abs() < NOISE && cell.place.is_some();
        let decimals = || {
            cells
                .iter()
                .filter(|cell| cell.is_decimal() && !is_noise(cell))
        };
        let finest = decimals().filter_map(Cell::unit).reduce(f64::min);
        let digits = decimals()
            .map(|cell| i32::from(cell.significant))
            .max()
            .unwrap_or(0);
        let reading = |cell: &Cell| {
            let own = cell.unit().unwrap_or(1.0);
            // `2.0` and `0` are no more vague than the decimals beside them.
            let unit = match finest {
                _ if cell.is_decimal() => own,
                _ if own > 1.0 && cell.significant >= 4 => own,
                Some(finest) if cell.plain && cell.value != 0.0 && digits >= 4 => {
                    let leading = cell.value.abs().log10().floor() as i32;
                    finest.max(10f64.powi(leading + 1 - digits)).min(own)
                }
                Some(finest) if cell.plain => finest.min(own),
                _ => 0.0,
            };
            let is_finest = finest.is_some_and(|finest| own <= finest);
            Self {
                value: cell.value,
                unit,
                is_coarse: cell.is_decimal()
                    && !is_finest
                    && i32::from(cell.significant) + 2 <= digits
                    && cell.significant <= 2,
                may_be_truncated: unit < 0.05 && (is_finest || cell.significant >= 3),
                has_noise: is_noise(cell) || (cell.is_decimal() && cell.significant >= 14),
                is_floating: cell.floating,
                is_single: cell.single || (single && cell.floating),
            }
        };
        cells.iter().map(reading).collect()
    }

    /// Its value, or 0 if that is only what rounding left of a zero.
    pub fn cleaned(&self) -> f64 {
        if self.has_noise && self.value.abs() < NOISE {
            0.0
        } else {
            self.value
        }
    }

    /// Whether it is written so that only the exact value is right.
    pub fn is_exact(&self) -> bool {
        self.unit == 0.0 && !self.is_floating
    }

    pub fn against(&self, wanted: f64) -> Agreement {
        let error = (self.value - wanted).abs();
        let slack = ROUNDING * wanted.abs();
        if error <= slack {
            return Agreement::Right;
        }
        if error <= self.unit / 2.0 + slack {
            return if self.is_coarse {
                Agreement::Coarse
            } else {
                Agreement::Right
            };
        }
        let single = f64::from(wanted as f32);
        if (self.is_floating && (self.value - single).abs() <= self.unit / 2.0 + slack)
            || (self.is_single && f64::from(self.value as f32) == single)
            || (self.has_noise
                && error <= NOISE * wanted.abs().max(1.0)
                && (wanted == 0.0 || error < 1e-3 * wanted.abs()))
        {
            return Agreement::Right;
        }
        let is_short = self.value.abs() < wanted.abs() && self.value * wanted >= 0.0;
        match self.may_be_truncated && is_short && error < self.unit - slack {
            true => Agreement::Truncated,
            false => Agreement::Wrong,
        }
    }

    pub fn fits(&self, wanted: f64) -> bool {
        self.against(wanted) != Agreement::Wrong
    }
}
