//! Takes a two-axis gantry from waypoints to a timed path to each motor's voltage, and prints how
//! closely simulated motors follow.
//!
//! Run with `cargo run -p knotsmith --example gantry`. There is no feedback, so the error is what
//! the feedforward alone leaves.

use knotsmith::control::{MotorFeedforward, MotorGains, State};
use knotsmith::spline::Ends;
use knotsmith::timing::PathLimits;
use knotsmith::{Degree, NonUniformBSpline};

#[path = "support/motor.rs"]
mod motor;

const GAINS: [MotorGains; 2] = [
    MotorGains {
        ks: 0.4,
        kv: 6.0,
        ka: 1.2,
    },
    MotorGains {
        ks: 0.2,
        kv: 5.0,
        ka: 0.5,
    },
];
const DT: f64 = 0.002;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let waypoints = [[0.0, 0.0], [0.6, 0.1], [0.9, 0.7], [0.3, 0.9], [0.1, 0.4]];
    let path = NonUniformBSpline::interpolate(
        Degree::<3>,
        &[0.0, 1.0, 2.0, 3.0, 4.0],
        &waypoints,
        Ends::Natural,
    )?;

    // Each motor has 12 V, of which friction takes ks. Speed may use two thirds of the rest, and
    // acceleration one third.
    let spare = |gains: MotorGains| motor::SUPPLY_VOLTS - gains.ks;
    let motion = PathLimits::new()
        .axis_speed(GAINS.map(|gains| spare(gains) * 2.0 / 3.0 / gains.kv))
        .axis_acceleration(GAINS.map(|gains| spare(gains) / 3.0 / gains.ka))
        .time(&path)?;
    let feedforwards = [
        MotorFeedforward::new(GAINS[0], DT)?,
        MotorFeedforward::new(GAINS[1], DT)?,
    ];

    let mut carriages = [State::default(); 2];
    let (mut worst, mut most_volts) = (0.0_f64, 0.0_f64);
    println!("time (s)   x (m)   y (m)   x (V)   y (V)  error (mm)");
    for tick in 1..=(motion.duration() / DT).ceil() as u32 {
        let time = f64::from(tick) * DT;
        let ([_, velocity], [position, next]) = (
            motion.derivatives::<2>(time - DT),
            motion.derivatives::<2>(time),
        );
        let volts = [0, 1].map(|axis| feedforwards[axis].exact_voltage(velocity[axis], next[axis]));
        for (axis, carriage) in carriages.iter_mut().enumerate() {
            *carriage = motor::simulate(GAINS[axis], 0.0, *carriage, volts[axis], DT);
        }

        let [x, y] = carriages.map(|carriage| carriage.position);
        let error_mm = 1e3 * (x - position[0]).hypot(y - position[1]);
        worst = worst.max(error_mm);
        most_volts = most_volts.max(volts[0].abs()).max(volts[1].abs());
        if tick % 100 == 0 {
            println!(
                "{time:8.2}{x:8.3}{y:8.3}{:8.2}{:8.2}{error_mm:12.3}",
                volts[0], volts[1]
            );
        }
    }
    println!("duration: {:.2} s", motion.duration());
    println!("greatest voltage: {most_volts:.1} V");
    println!("worst tracking error: {worst:.3} mm");
    Ok(())
}
