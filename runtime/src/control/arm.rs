//! Feedforward for an arm, whose load changes as it turns.

use super::error::{ControlError, finite};
use super::feedforward::MotorFeedforward;
use super::gains::MotorGains;
use super::plant::{SERIES_LIMIT, lag};
use crate::math::{cos, exp, exp_m1, sqrt};

/// The voltage that a motor needs to swing an arm against gravity.
///
/// The model is `ka·dω/dt = u − kg·cos θ − ks·sgn(ω) − kv·ω`, with the angle θ in radians **from
/// the horizontal**. NaN and overflow are treated as by [`MotorFeedforward`].
///
/// ```
/// use knotsmith::control::{ArmFeedforward, MotorGains};
///
/// let arm = ArmFeedforward::new(MotorGains { ks: 0.5, kv: 2.0, ka: 0.5 }, 1.0, 0.02)?;
/// assert_eq!(arm.voltage(0.0, 0.0, 0.0), 1.0); // held level
/// assert!(arm.voltage(90_f64.to_radians(), 0.0, 0.0).abs() < 1e-15); // balanced upright
/// # Ok::<(), knotsmith::control::ControlError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ArmFeedforward {
    motor: MotorFeedforward,
    kg: f64,
    /// For the two instants at which gravity is sampled: the angle turned by then, per unit of the
    /// current and of the next velocity.
    samples: [[f64; 2]; 2],
}

impl ArmFeedforward {
    /// A feedforward for a loop that holds each voltage for `dt` seconds. `kg` is the voltage that
    /// holds the arm level.
    ///
    /// # Errors
    /// Those of [`MotorFeedforward::new`], and if `kg` is not finite.
    pub fn new(gains: MotorGains, kg: f64, dt: f64) -> Result<Self, ControlError> {
        let motor = MotorFeedforward::new(gains, dt)?;
        finite("kg", kg)?;
        let inertia = gains.ka / dt;
        let samples = if gains.kv >= inertia / f64::EPSILON {
            // The velocity changes at once, and only gravity at the step's end counts.
            [[0.0, dt]; 2]
        } else {
            let z = gains.kv / inertia;
            sample_times(z).map(|s| {
                let share = turned_by_next(z, s);
                [(s - share) * dt, share * dt]
            })
        };
        Ok(Self { motor, kg, samples })
    }

    /// The gains that it was built with.
    pub fn gains(&self) -> MotorGains {
        self.motor.gains()
    }

    /// The voltage that holds the arm level.
    pub fn kg(&self) -> f64 {
        self.kg
    }

    /// The time step, in seconds.
    pub fn dt(&self) -> f64 {
        self.motor.dt()
    }

    /// The voltage that, held for one step from `angle`, takes the velocity from `current` to
    /// `next`: [`MotorFeedforward::voltage`] plus `kg` times the mean of `cos θ` over the step.
    ///
    /// The mean has no closed form. It is taken from two points of the path that the arm would
    /// follow under constant gravity. At a speed ω the error is within about
    /// `kg·dt·(ω·dt²·(kg/ka + ω²) / 24 + |next − current| / 500)` volts: 20 µV for `kg = 1`,
    /// `ka = 0.1`, a steady 3 rad/s and 20 ms.
    #[inline]
    pub fn voltage(&self, angle: f64, current: f64, next: f64) -> f64 {
        let [early, late] = self.samples.map(|[by_current, by_next]| {
            let reached = angle + (by_current * current + by_next * next);
            cos(if reached.is_finite() { reached } else { angle })
        });
        self.motor
            .voltage_under(self.kg * (0.5 * (early + late)), current, next)
    }

    /// The voltage at one instant:
    /// `kg·cos(angle) + ks·sgn(velocity) + kv·velocity + ka·acceleration`.
    #[inline]
    pub fn continuous_voltage(&self, angle: f64, velocity: f64, acceleration: f64) -> f64 {
        self.gains()
            .voltage(self.kg * cos(angle), velocity, acceleration)
    }

    /// As [`MotorFeedforward::velocity_range`], with `kg·cos(angle)` volts spent on gravity.
    ///
    /// # Errors
    /// If `max_voltage` is negative or not finite.
    pub fn velocity_range(
        &self,
        max_voltage: f64,
        angle: f64,
        acceleration: f64,
    ) -> Result<(f64, f64), ControlError> {
        self.gains()
            .velocity_range(self.kg * cos(angle), max_voltage, acceleration)
    }

    /// As [`MotorFeedforward::acceleration_range`], with `kg·cos(angle)` volts spent on gravity.
    ///
    /// # Errors
    /// If `max_voltage` is negative or not finite.
    pub fn acceleration_range(
        &self,
        max_voltage: f64,
        angle: f64,
        velocity: f64,
    ) -> Result<(f64, f64), ControlError> {
        self.gains()
            .acceleration_range(self.kg * cos(angle), max_voltage, velocity)
    }
}

/// Two fractions of a step that is `z` time constants long, at which to sample gravity.
///
/// Gravity at the fraction `s` changes the final velocity with the weight `e^(−z(1 − s))`. Points
/// one standard deviation either side of that weight's mean average any quadratic exactly.
fn sample_times(z: f64) -> [f64; 2] {
    // The closed forms cancel as z nears 0. At 0.01 they and the series are both good to 1e-11.
    let (mean, variance) = if z < 0.01 {
        (
            0.5 + z / 12.0 - z * z * z / 720.0,
            1.0 / 12.0 - z * z / 240.0,
        )
    } else {
        let tail = 1.0 / exp_m1(z);
        (1.0 - 1.0 / z + tail, 1.0 / (z * z) - tail * (1.0 + tail))
    };
    [mean - sqrt(variance), mean + sqrt(variance)]
}

/// `∫₀ˢ (1 − e^(−zr)) / (1 − e^(−z)) dr`: the angle turned by the fraction `s` of a unit step in
/// which the velocity goes from 0 to 1.
fn turned_by_next(z: f64, s: f64) -> f64 {
    if z < SERIES_LIMIT {
        s * s * lag(z * s).1 / lag(z).0
    } else {
        (s + exp_m1(-z * s) / z) / (1.0 - exp(-z))
    }
}
