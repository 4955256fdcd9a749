//! Drives a simulated elevator with a profile and feedforward, and prints its tracking error.
//!
//! Run with `cargo run -p knotsmith --example elevator`. There is no feedback, so the error is what
//! the feedforward alone leaves.

use knotsmith::control::{
    ControlError, ElevatorFeedforward, ExponentialProfile, MotorGains, State,
};

use motor::{SUPPLY_VOLTS, simulate};

#[path = "support/motor.rs"]
mod motor;

const GAINS: MotorGains = MotorGains {
    ks: 0.15,
    kv: 6.0,
    ka: 0.8,
};
const KG: f64 = 0.9;
const DT: f64 = 0.01;

fn main() -> Result<(), ControlError> {
    let feedforward = ElevatorFeedforward::new(GAINS, KG, DT)?;
    let profile = ExponentialProfile::new(SUPPLY_VOLTS - GAINS.ks - KG, GAINS.kv, GAINS.ka)?;

    let (mut setpoint, mut carriage) = (State::default(), State::default());
    let (mut tick, mut worst) = (0_u32, 0.0_f64);
    println!("time (s)  setpoint (m)  carriage (m)   volts  error (mm)");
    for position in [1.5, 0.4] {
        let goal = State {
            position,
            velocity: 0.0,
        };
        while setpoint != goal {
            // Planning on every tick lets the goal change at any moment.
            let next = profile.plan(setpoint, goal)?.state(DT);
            let volts = feedforward.exact_voltage(setpoint.velocity, next.velocity);
            carriage = simulate(GAINS, KG, carriage, volts, DT);
            setpoint = next;
            tick += 1;

            let error_mm = 1e3 * (carriage.position - setpoint.position);
            worst = worst.max(error_mm.abs());
            if tick % 10 == 0 || setpoint == goal {
                let time = f64::from(tick) * DT;
                println!(
                    "{time:8.2}  {:12.4}  {:12.4}  {volts:6.2}  {error_mm:10.3}",
                    setpoint.position, carriage.position
                );
            }
        }
    }
    println!("worst tracking error: {worst:.3} mm");
    Ok(())
}
