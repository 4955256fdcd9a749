//! A simulated motor with friction, for the examples to drive.

use knotsmith::control::{MotorGains, State};

pub const SUPPLY_VOLTS: f64 = 12.0;

/// The carriage after `dt` at `volts`, integrated in small steps. Gravity takes `kg` volts.
pub fn simulate(gains: MotorGains, kg: f64, mut carriage: State, volts: f64, dt: f64) -> State {
    const STEPS: u32 = 1000;
    let h = dt / f64::from(STEPS);
    for _ in 0..STEPS {
        let drive = volts.clamp(-SUPPLY_VOLTS, SUPPLY_VOLTS) - kg - gains.kv * carriage.velocity;
        // Friction stops the carriage if it can, and otherwise resists with all it has.
        let friction = (drive + gains.ka * carriage.velocity / h).clamp(-gains.ks, gains.ks);
        carriage.velocity += h * (drive - friction) / gains.ka;
        carriage.position += h * carriage.velocity;
    }
    carriage
}
