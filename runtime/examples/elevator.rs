//! Drives a simulated elevator with a profile and feedforward, and prints its tracking error.
//!
//! Run with `cargo run -p knotsmith --example elevator`. There is no feedback, so the error is what
//! the feedforward alone leaves.

use knotsmith::control::{
    ControlError, ElevatorFeedforward, ExponentialProfile, MotorGains, State,
};

const GAINS: MotorGains = MotorGains {
    ks: 0.15,
    kv: 6.0,
    ka: 0.8,
};
const KG: f64 = 0.9;
const SUPPLY_VOLTS: f64 = 12.0;
const DT: f64 = 0.01;

/// The carriage after one tick at `volts`, integrated in small steps.
fn simulate(mut carriage: State, volts: f64) -> State {
    const STEPS: u32 = 1000;
    let h = DT / f64::from(STEPS);
    for _ in 0..STEPS {
        let drive = volts.clamp(-SUPPLY_VOLTS, SUPPLY_VOLTS) - KG - GAINS.kv * carriage.velocity;
        // Friction stops the carriage if it can, and otherwise resists with all it has.
        let friction = (drive + GAINS.ka * carriage.velocity / h).clamp(-GAINS.ks, GAINS.ks);
        carriage.velocity += h * (drive - friction) / GAINS.ka;
        carriage.position += h * carriage.velocity;
    }
    carriage
}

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
            carriage = simulate(carriage, volts);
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
