//! The cost of each call that a control loop makes.

use std::hint::black_box;

use knotsmith::control::{
    ArmFeedforward, ControlError, ElevatorFeedforward, ExponentialProfile, MotorFeedforward,
    MotorGains, Plan, State, TrapezoidProfile, kalman_gain,
};
use knotsmith_benches::race;

const CALLS: usize = 10_000;
const DT: f64 = 0.02;

/// Prints the cost of `call`, averaged over `inputs`.
fn report<I, O>(name: &str, inputs: &[I], call: impl Fn(&I) -> O) {
    let mut run = || {
        for input in inputs {
            black_box(call(black_box(input)));
        }
    };
    let [nanoseconds] = race(inputs.len(), [&mut run]);
    println!("| {name} | {nanoseconds:.1} |");
}

fn report_profile(
    name: &str,
    moves: &[(State, State)],
    plan: impl Fn(State, State) -> Result<Plan, ControlError>,
) -> Result<(), ControlError> {
    let mut random = fastrand::Rng::with_seed(2);
    let mut samples = Vec::new();
    for &(start, goal) in moves {
        let plan = plan(start, goal)?;
        samples.push((plan, random.f64() * plan.duration()));
    }
    report(&format!("`{name}::plan`"), moves, |&(start, goal)| {
        plan(start, goal)
    });
    report("its `state` at a random time", &samples, |(plan, t)| {
        plan.state(*t)
    });
    report("one replanned tick: both", moves, |&(start, goal)| {
        plan(start, goal).map(|plan| plan.state(DT))
    });
    Ok(())
}

fn main() -> Result<(), ControlError> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut within = |most: f64| most * (2.0 * random.f64() - 1.0);
    let mut state = || State {
        position: within(3.0),
        velocity: within(4.0),
    };
    let moves: Vec<_> = (0..CALLS).map(|_| (state(), state())).collect();

    let gains = MotorGains {
        ks: 0.3,
        kv: 2.5,
        ka: 0.4,
    };
    let motor = black_box(MotorFeedforward::new(gains, DT)?);
    let elevator = black_box(ElevatorFeedforward::new(gains, 0.9, DT)?);
    let arm = black_box(ArmFeedforward::new(gains, 0.9, DT)?);
    let exponential = black_box(ExponentialProfile::new(12.0, gains.kv, gains.ka)?);
    let trapezoid = black_box(TrapezoidProfile::new(4.5, 10.0)?);

    println!("| Call | ns |\n|---|---:|");
    report("`MotorFeedforward::voltage`", &moves, |(a, b)| {
        motor.voltage(a.velocity, b.velocity)
    });
    report("`ElevatorFeedforward::voltage`", &moves, |(a, b)| {
        elevator.voltage(a.velocity, b.velocity)
    });
    report("`ArmFeedforward::voltage`", &moves, |(a, b)| {
        arm.voltage(a.position, a.velocity, b.velocity)
    });
    report_profile("ExponentialProfile", &moves, |start, goal| {
        exponential.plan(start, goal)
    })?;
    report_profile("TrapezoidProfile", &moves, |start, goal| {
        trapezoid.plan(start, goal)
    })?;
    report("`kalman_gain`", &moves, |(a, b)| {
        kalman_gain(a.position.abs(), b.position.abs())
    });
    Ok(())
}
