//! A motor's gains and the balance of voltages that they state.

use super::error::{ControlError, finite, not_negative};

/// The gains of a DC motor and its load: `volts = ks·sgn(v) + kv·v + ka·dv/dt`, with `sgn(0) = 0`.
///
/// They are WPILib's kS, kV and kA. All must be finite, and `kv` and `ka` 0 or more, which is
/// checked when a feedforward is built from them and when they are deserialised.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct MotorGains {
    /// Volts to overcome friction. A fit to measurements may give a negative one, which is used as
    /// it is.
    pub ks: f64,
    /// Volts per unit of velocity.
    pub kv: f64,
    /// Volts per unit of acceleration.
    pub ka: f64,
}

// `load` below is the voltage that holds the mechanism against gravity.
impl MotorGains {
    pub(super) fn check(self) -> Result<Self, ControlError> {
        finite("ks", self.ks)?;
        not_negative("kv", self.kv)?;
        not_negative("ka", self.ka)?;
        Ok(self)
    }

    #[inline]
    pub(super) fn voltage(self, load: f64, velocity: f64, acceleration: f64) -> f64 {
        sum_of_products([
            (self.kv, velocity),
            (self.ka, acceleration),
            (self.ks, sign(velocity)),
            (load, 1.0),
        ])
    }

    pub(super) fn velocity_range(
        self,
        load: f64,
        max_voltage: f64,
        acceleration: f64,
    ) -> Result<(f64, f64), ControlError> {
        let needed = self.voltage(load, 0.0, acceleration);
        range(max_voltage, needed, |spare| {
            self.most_from_rest(spare, self.kv)
        })
    }

    pub(super) fn acceleration_range(
        self,
        load: f64,
        max_voltage: f64,
        velocity: f64,
    ) -> Result<(f64, f64), ControlError> {
        let needed = self.voltage(load, velocity, 0.0);
        range(max_voltage, needed, |spare| {
            if velocity == 0.0 {
                self.most_from_rest(spare, self.ka)
            } else {
                most(spare, self.ka)
            }
        })
    }

    /// [`most`] where friction opposes `x` itself, and holds it at 0 if it can.
    fn most_from_rest(self, volts: f64, gain: f64) -> f64 {
        if volts >= self.ks {
            most(volts - self.ks, gain)
        } else if volts >= -self.ks {
            0.0
        } else {
            // The load wins and drives the motor backwards, so friction helps.
            most(volts + self.ks, gain)
        }
    }
}

/// The least and the greatest of a quantity, where `greatest` takes the volts left to spend on it.
fn range(
    max_voltage: f64,
    needed: f64,
    greatest: impl Fn(f64) -> f64,
) -> Result<(f64, f64), ControlError> {
    not_negative("max_voltage", max_voltage)?;
    Ok((
        0.0 - greatest(max_voltage + needed),
        greatest(max_voltage - needed),
    ))
}

/// The greatest `x` with `gain·x ≤ volts`.
fn most(volts: f64, gain: f64) -> f64 {
    if gain == 0.0 && volts == 0.0 {
        f64::INFINITY
    } else {
        volts / gain.abs() // A gain may be −0.
    }
}

/// −1, 0 or 1. `f64::signum` gives 1 for 0, which would push a mechanism that is at rest.
#[inline]
pub(super) fn sign(x: f64) -> f64 {
    f64::from(i8::from(x > 0.0) - i8::from(x < 0.0))
}

/// `Σ aᵢbᵢ`. Finite factors never give NaN, even where products overflow in opposite directions.
#[inline]
pub(super) fn sum_of_products<const N: usize>(terms: [(f64, f64); N]) -> f64 {
    // 2⁻⁵²⁰, which leaves the product of two shrunken factors below 2¹⁰⁰⁸.
    const SHRINK: f64 = f64::from_bits((1023 - 520) << 52);
    let scaled = |by: f64| terms.iter().map(|(a, b)| (a * by) * (b * by)).sum::<f64>();
    let sum = scaled(1.0);
    if sum.is_finite() {
        sum
    } else {
        scaled(SHRINK) / SHRINK / SHRINK
    }
}
