//! Feedforward, time-optimal motion profiles and a Kalman gain, for a control loop.
//!
//! Nothing here allocates or iterates to convergence, so every call takes bounded time. The models
//! and gains are those of WPILib's *Algorithms* note. Times are in seconds; positions are in any
//! one unit, such as metres or radians. The module needs the `std` or the `libm` feature.
//!
//! ```
//! use knotsmith::control::{ElevatorFeedforward, ExponentialProfile, MotorGains, State};
//!
//! let (gains, kg, dt) = (MotorGains { ks: 0.3, kv: 4.0, ka: 0.5 }, 0.9, 0.02);
//! let feedforward = ElevatorFeedforward::new(gains, kg, dt)?;
//! // Friction and gravity take their share of the 12 V first.
//! let profile = ExponentialProfile::new(12.0 - gains.ks - kg, gains.kv, gains.ka)?;
//!
//! let goal = State { position: 1.5, velocity: 0.0 };
//! let mut setpoint = State::default();
//! while setpoint != goal {
//!     let next = profile.plan(setpoint, goal)?.state(dt);
//!     let volts = feedforward.exact_voltage(setpoint.velocity, next.velocity);
//!     assert!(volts.abs() <= 12.0 + 1e-9);
//!     setpoint = next;
//! }
//! # Ok::<(), knotsmith::control::ControlError>(())
//! ```

mod arm;
mod error;
mod feedforward;
mod gains;
mod kalman;
mod plan;
mod planner;
mod plant;
mod profile;
#[cfg(feature = "serde")]
mod stored;

pub use arm::ArmFeedforward;
pub use error::ControlError;
pub use feedforward::{ElevatorFeedforward, MotorFeedforward};
pub use gains::MotorGains;
pub use kalman::{kalman_gain, kalman_gain_diagonal};
pub use plan::Plan;
pub use plant::State;
pub use profile::{ExponentialProfile, TrapezoidProfile};
