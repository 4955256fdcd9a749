//! Feedforward for mechanisms whose load does not depend on position.

use super::error::{ControlError, finite, positive, ratio};
use super::gains::{MotorGains, sign, sum_of_products};
use crate::math::{exp_m1, hypot, sqrt};

/// The voltage that a motor with no load but friction needs: a flywheel, a wheel or a turret.
///
/// The model is `ka·dv/dt = u − ks·sgn(v) − kv·v`. Every method gives NaN for NaN and never for
/// finite arguments; a result too large for `f64` is infinite.
///
/// ```
/// use knotsmith::control::{MotorFeedforward, MotorGains};
///
/// let motor = MotorFeedforward::new(MotorGains { ks: 0.5, kv: 2.0, ka: 0.5 }, 0.02)?;
/// assert_eq!(motor.voltage(3.0, 3.0), 6.5);
/// assert_eq!(motor.velocity_range(12.0, 0.0)?, (-5.75, 5.75));
/// # Ok::<(), knotsmith::control::ControlError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MotorFeedforward {
    gains: MotorGains,
    dt: f64,
    /// Volts per unit of velocity gained in one step: `kv / (e^(kv·dt/ka) − 1)`.
    step_gain: f64,
}

impl MotorFeedforward {
    /// A feedforward for a loop that holds each voltage for `dt` seconds.
    ///
    /// # Errors
    /// If a number is not finite, `kv` or `ka` is negative, `dt` is not above 0, or `ka / dt`
    /// overflows.
    pub fn new(gains: MotorGains, dt: f64) -> Result<Self, ControlError> {
        let MotorGains { kv, ka, .. } = gains.check()?;
        positive("dt", dt)?;
        let inertia = ratio("ka / dt", ka, dt, f64::is_finite)?;
        let step_gain = if inertia == 0.0 {
            0.0
        } else if kv / inertia < f64::EPSILON {
            // z / (e^z − 1) = 1 − z/2 + …, which rounds to 1.
            inertia
        } else {
            (kv / exp_m1(kv / inertia)).min(inertia)
        };
        Ok(Self {
            gains,
            dt,
            step_gain,
        })
    }

    /// The gains that it was built with.
    pub fn gains(&self) -> MotorGains {
        self.gains
    }

    /// The time step, in seconds.
    pub fn dt(&self) -> f64 {
        self.dt
    }

    /// The voltage that, held for one step, takes the velocity from `current` to `next`.
    ///
    /// `u = ks·sgn(current) + kv·next + (next − current)·kv / (e^(kv·dt/ka) − 1)`.
    ///
    /// At `kv = 0` the last term is `(next − current)·ka / dt`. At `ka = 0` it vanishes, the
    /// velocity changes at once, and friction takes the sign of `next`. Friction keeps one sign for
    /// the whole step, so the result is exact unless the velocity leaves or crosses 0 within it;
    /// [`exact_voltage`](Self::exact_voltage) covers those steps too.
    #[inline]
    pub fn voltage(&self, current: f64, next: f64) -> f64 {
        self.voltage_under(0.0, current, next)
    }

    /// [`voltage`](Self::voltage) with friction followed from rest and through rest, so that every
    /// step reaches `next`. The two differ only where `current` is 0 or opposite to `next`.
    ///
    /// From rest, friction takes the sign of `next`. In a reversal it changes sign at the moment
    /// that the velocity does. Both have a closed form.
    ///
    /// ```
    /// use knotsmith::control::{MotorFeedforward, MotorGains};
    ///
    /// let motor = MotorFeedforward::new(MotorGains { ks: 0.5, kv: 0.0, ka: 0.25 }, 0.25)?;
    /// assert_eq!(motor.voltage(0.0, 0.25), 0.25); // too little to break away
    /// assert_eq!(motor.exact_voltage(0.0, 0.25), 0.75);
    /// # Ok::<(), knotsmith::control::ControlError>(())
    /// ```
    #[inline]
    pub fn exact_voltage(&self, current: f64, next: f64) -> f64 {
        self.exact_voltage_under(0.0, current, next)
    }

    /// The voltage at one instant: `ks·sgn(velocity) + kv·velocity + ka·acceleration`.
    #[inline]
    pub fn continuous_voltage(&self, velocity: f64, acceleration: f64) -> f64 {
        self.gains.voltage(0.0, velocity, acceleration)
    }

    /// The least and the greatest velocity at which `±max_voltage` can give `acceleration`.
    ///
    /// Each solves [`continuous_voltage`](Self::continuous_voltage) `= ±max_voltage`. An end is 0
    /// where friction holds the mechanism, and otherwise infinite if `kv = 0`.
    ///
    /// # Errors
    /// If `max_voltage` is negative or not finite.
    pub fn velocity_range(
        &self,
        max_voltage: f64,
        acceleration: f64,
    ) -> Result<(f64, f64), ControlError> {
        self.gains.velocity_range(0.0, max_voltage, acceleration)
    }

    /// The least and the greatest acceleration that `±max_voltage` can give at `velocity`:
    /// `(±max_voltage − ks·sgn(velocity) − kv·velocity) / ka`, infinite if `ka = 0`.
    ///
    /// At rest, friction opposes the acceleration, and an end is 0 where it holds the mechanism.
    ///
    /// # Errors
    /// If `max_voltage` is negative or not finite.
    pub fn acceleration_range(
        &self,
        max_voltage: f64,
        velocity: f64,
    ) -> Result<(f64, f64), ControlError> {
        self.gains.acceleration_range(0.0, max_voltage, velocity)
    }

    /// [`Self::voltage`] with `load` volts of gravity.
    #[inline]
    pub(super) fn voltage_under(&self, load: f64, current: f64, next: f64) -> f64 {
        let direction = sign(if self.gains.ka == 0.0 { next } else { current });
        self.one_way(direction, load, current, next)
    }

    /// [`Self::exact_voltage`] with `load` volts of gravity.
    #[inline]
    fn exact_voltage_under(&self, load: f64, current: f64, next: f64) -> f64 {
        let MotorGains { ks, kv, ka } = self.gains;
        let direction = sign(next);
        if current == 0.0 || ka == 0.0 {
            return self.one_way(direction, load, current, next);
        }
        if direction * sign(current) >= 0.0 {
            return self.voltage_under(load, current, next);
        }
        // Without friction, stopping would take A volts and starting B. With it, w volts act as
        // w + ks until the stop and as w − ks after it. The two times add up to the step where
        // A / (w + ks) + B / (w − ks) = 1, a quadratic whose greater root this is.
        let stop = self.step_gain * current.abs();
        let start = self.step_gain * next.abs() + kv * next.abs();
        let mean = 0.5 * stop + 0.5 * start;
        if mean.is_infinite() {
            return direction * mean;
        }
        load + direction * (mean + hypot(ks + 0.5 * (start - stop), sqrt(stop) * sqrt(start)))
    }

    /// The voltage for a step in which friction opposes `direction` throughout.
    #[inline]
    fn one_way(&self, direction: f64, load: f64, current: f64, next: f64) -> f64 {
        let MotorGains { ks, kv, .. } = self.gains;
        let volts = self.step_gain * (next - current) + kv * next + (ks * direction + load);
        if volts.is_finite() {
            return volts;
        }
        sum_of_products([
            (self.step_gain, next),
            (self.step_gain, -current),
            (kv, next),
            (ks, direction),
            (load, 1.0),
        ])
    }
}

/// The voltage that a motor needs to lift a constant weight.
///
/// The model is `ka·dv/dt = u − kg − ks·sgn(v) − kv·v`: a [`MotorFeedforward`] plus `kg` volts.
///
/// ```
/// use knotsmith::control::{ElevatorFeedforward, MotorGains};
///
/// let lift = ElevatorFeedforward::new(MotorGains { ks: 0.5, kv: 2.0, ka: 0.5 }, 1.0, 0.02)?;
/// assert_eq!(lift.voltage(0.0, 0.0), 1.0);
/// assert_eq!(lift.velocity_range(12.0, 0.0)?, (-6.25, 5.25)); // faster down than up
/// # Ok::<(), knotsmith::control::ControlError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ElevatorFeedforward {
    motor: MotorFeedforward,
    kg: f64,
}

impl ElevatorFeedforward {
    /// A feedforward for a loop that holds each voltage for `dt` seconds. `kg` is the voltage that
    /// holds the carriage still; it is negative where a counterweight is heavier.
    ///
    /// # Errors
    /// Those of [`MotorFeedforward::new`], and if `kg` is not finite.
    pub fn new(gains: MotorGains, kg: f64, dt: f64) -> Result<Self, ControlError> {
        let motor = MotorFeedforward::new(gains, dt)?;
        finite("kg", kg)?;
        Ok(Self { motor, kg })
    }

    /// The gains that it was built with.
    pub fn gains(&self) -> MotorGains {
        self.motor.gains
    }

    /// The voltage that holds the carriage still.
    pub fn kg(&self) -> f64 {
        self.kg
    }

    /// The time step, in seconds.
    pub fn dt(&self) -> f64 {
        self.motor.dt
    }

    /// The voltage that, held for one step, takes the velocity from `current` to `next`:
    /// [`MotorFeedforward::voltage`] `+ kg`.
    #[inline]
    pub fn voltage(&self, current: f64, next: f64) -> f64 {
        self.motor.voltage_under(self.kg, current, next)
    }

    /// [`voltage`](Self::voltage) with friction followed from rest and through rest:
    /// [`MotorFeedforward::exact_voltage`] `+ kg`.
    #[inline]
    pub fn exact_voltage(&self, current: f64, next: f64) -> f64 {
        self.motor.exact_voltage_under(self.kg, current, next)
    }

    /// The voltage at one instant: `kg + ks·sgn(velocity) + kv·velocity + ka·acceleration`.
    #[inline]
    pub fn continuous_voltage(&self, velocity: f64, acceleration: f64) -> f64 {
        self.gains().voltage(self.kg, velocity, acceleration)
    }

    /// As [`MotorFeedforward::velocity_range`], with `kg` volts spent on gravity. Both ends are
    /// negative if the motor cannot hold the weight.
    ///
    /// # Errors
    /// If `max_voltage` is negative or not finite.
    pub fn velocity_range(
        &self,
        max_voltage: f64,
        acceleration: f64,
    ) -> Result<(f64, f64), ControlError> {
        self.gains()
            .velocity_range(self.kg, max_voltage, acceleration)
    }

    /// As [`MotorFeedforward::acceleration_range`], with `kg` volts spent on gravity.
    ///
    /// # Errors
    /// If `max_voltage` is negative or not finite.
    pub fn acceleration_range(
        &self,
        max_voltage: f64,
        velocity: f64,
    ) -> Result<(f64, f64), ControlError> {
        self.gains()
            .acceleration_range(self.kg, max_voltage, velocity)
    }
}
