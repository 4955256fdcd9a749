//! The two kinds of limit under which a move can be planned.

use super::error::{ControlError, not_negative, positive, ratio};
use super::plan::Plan;
use super::planner::{self, UNLIMITED_SPEED};
use super::plant::{Plant, State};

/// The fastest moves of a motor under a voltage limit.
///
/// The model is `ka·dv/dt = u − kv·v` with `|u| ≤ max_input`, and the fastest input is full effort
/// one way and then the other. The velocity approaches `max_input / kv` exponentially; with
/// `kv = 0` the acceleration is constant.
///
/// ```
/// use knotsmith::control::{ExponentialProfile, State};
///
/// let profile = ExponentialProfile::new(10.0, 2.0, 0.5)?;
/// let plan = profile.plan(State::default(), State { position: 1000.0, velocity: 0.0 })?;
/// assert_eq!(plan.state(100.0).velocity, 5.0); // 10 V at 2 V per unit of speed
/// assert!((plan.duration() - 200.3466).abs() < 1e-4);
/// # Ok::<(), knotsmith::control::ControlError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExponentialProfile {
    kv: f64,
    ka: f64,
    plant: Plant,
}

impl ExponentialProfile {
    /// A profile for the gains `kv` and `ka` of [`MotorGains`](super::MotorGains).
    ///
    /// `max_input` is the voltage left for motion: take friction, gravity and a margin for feedback
    /// off the supply's.
    ///
    /// # Errors
    /// If a number is not finite, `max_input` or `ka` is not above 0, or `kv` is negative; or if
    /// `max_input / ka` or `kv / ka` overflows, or `max_input` divided by either gain underflows.
    pub fn new(max_input: f64, kv: f64, ka: f64) -> Result<Self, ControlError> {
        positive("max_input", max_input)?;
        not_negative("kv", kv)?;
        positive("ka", ka)?;
        let kv = kv.abs(); // It may be −0.
        let acceleration = ratio("max_input / ka", max_input, ka, f64::is_normal)?;
        let top_speed = ratio("max_input / kv", max_input, kv, |v| v >= f64::MIN_POSITIVE)?;
        let drag = ratio("kv / ka", kv, ka, f64::is_finite)?;
        let plant = if top_speed > UNLIMITED_SPEED {
            Plant::without_drag(max_input, acceleration)
        } else {
            Plant {
                max_input,
                acceleration,
                drag,
                top_speed,
            }
        };
        Ok(Self { kv, ka, plant })
    }

    /// The voltage limit.
    pub fn max_input(&self) -> f64 {
        self.plant.max_input
    }

    /// Volts per unit of velocity.
    pub fn kv(&self) -> f64 {
        self.kv
    }

    /// Volts per unit of acceleration.
    pub fn ka(&self) -> f64 {
        self.ka
    }

    /// The top speed `max_input / kv`, which is approached and never reached; infinite if `kv = 0`.
    pub fn max_velocity(&self) -> f64 {
        self.plant.max_input / self.kv
    }

    /// The least-time move from `start` to `goal`. It overshoots or takes a run-up where it must,
    /// and `start` may be above the top speed.
    ///
    /// # Errors
    /// [`ControlError::UnreachableGoal`] unless the goal is slower than
    /// [`max_velocity`](Self::max_velocity). Also if a state is not finite or the move is beyond
    /// [`Plan`'s range](Plan#range).
    pub fn plan(&self, start: State, goal: State) -> Result<Plan, ControlError> {
        planner::check_finite(start, goal)?;
        let (velocity, max_velocity) = (goal.velocity, self.max_velocity());
        if velocity.abs() >= max_velocity {
            return Err(ControlError::UnreachableGoal {
                velocity,
                max_velocity,
            });
        }
        planner::plan(self.plant, f64::INFINITY, start, goal)
    }
}

/// The fastest moves under `|v| ≤ max_velocity` and `|dv/dt| ≤ max_acceleration`.
///
/// ```
/// use knotsmith::control::{State, TrapezoidProfile};
///
/// let profile = TrapezoidProfile::new(1.0, 1.0)?;
/// let plan = profile.plan(State::default(), State { position: 3.0, velocity: 0.0 })?;
/// assert_eq!(plan.duration(), 4.0); // 1 s up to speed, 2 s at it, 1 s down
/// assert_eq!(plan.state(2.0), State { position: 1.5, velocity: 1.0 });
/// # Ok::<(), knotsmith::control::ControlError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TrapezoidProfile {
    max_velocity: f64,
    max_acceleration: f64,
}

impl TrapezoidProfile {
    /// A profile with limits in units per second and per second squared. For no speed limit, pass
    /// `f64::MAX`.
    ///
    /// # Errors
    /// Unless both limits are finite and above 0.
    pub fn new(max_velocity: f64, max_acceleration: f64) -> Result<Self, ControlError> {
        positive("max_velocity", max_velocity)?;
        positive("max_acceleration", max_acceleration)?;
        Ok(Self {
            max_velocity,
            max_acceleration,
        })
    }

    /// The speed limit.
    pub fn max_velocity(&self) -> f64 {
        self.max_velocity
    }

    /// The acceleration limit.
    pub fn max_acceleration(&self) -> f64 {
        self.max_acceleration
    }

    /// The least-time move from `start` to `goal`. It overshoots or takes a run-up where it must.
    /// A `start` above the speed limit brakes to it at the acceleration limit.
    ///
    /// # Errors
    /// [`ControlError::UnreachableGoal`] if the goal is faster than
    /// [`max_velocity`](Self::max_velocity). Also if a state is not finite or the move is beyond
    /// [`Plan`'s range](Plan#range).
    pub fn plan(&self, start: State, goal: State) -> Result<Plan, ControlError> {
        planner::check_finite(start, goal)?;
        let (velocity, max_velocity) = (goal.velocity, self.max_velocity);
        if velocity.abs() > max_velocity {
            return Err(ControlError::UnreachableGoal {
                velocity,
                max_velocity,
            });
        }
        let plant = Plant::without_drag(self.max_acceleration, self.max_acceleration);
        planner::plan(plant, max_velocity, start, goal)
    }
}
