//! Feedforward, motion profiles and the Kalman gain.

mod exponential;
mod extremes;
mod feedforward;
mod friction;
mod kalman;
mod laws;
mod moves;
mod plant;
mod stored;
mod timing;
mod trapezoid;

use knotsmith::control::{Plan, State};
use knotsmith_tests::{array, assert_near, list, number, numbers, vectors};
use serde_json::Value;

fn at(position: f64, velocity: f64) -> State {
    State { position, velocity }
}

fn read_state(value: &Value) -> State {
    let [position, velocity] = array(value);
    at(position, velocity)
}

/// The vectors' measure of error: relative to the expected value, or absolute below 1.
#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert_near(found, expected, tolerance * expected.abs().max(1.0));
}

#[track_caller]
fn assert_state(found: State, expected: State, tolerance: f64) {
    assert_close(found.position, expected.position, tolerance);
    assert_close(found.velocity, expected.velocity, tolerance);
}

#[track_caller]
fn message<T: std::fmt::Debug>(result: Result<T, knotsmith::control::ControlError>) -> String {
    result.unwrap_err().to_string()
}

/// Calls `check` with each case of a vector file, `reference_differs` included, and the tolerance.
fn each_vector(name: &str, count: usize, check: impl Fn(&Value, f64)) {
    let file = vectors(name);
    let cases = [list(&file["cases"]), list(&file["reference_differs"])].concat();
    assert_eq!(cases.len(), count);
    for case in &cases {
        println!("{case}");
        check(case, number(&file["tolerance"]["relative"]));
    }
}

fn assert_matches_vector(plan: &Plan, case: &Value, tolerance: f64) {
    assert_close(plan.duration(), number(&case["total_time"]), tolerance);
    for (t, state) in numbers(&case["times"])
        .into_iter()
        .zip(list(&case["states"]))
    {
        assert_state(plan.state(t), read_state(state), tolerance);
    }
}

/// Integrates `dv/dt = acceleration(state)` by the classical Runge–Kutta method.
fn integrate(
    mut state: State,
    seconds: f64,
    steps: u32,
    acceleration: impl Fn(State) -> f64,
) -> State {
    let h = seconds / f64::from(steps);
    let slope = |s: State| at(s.velocity, acceleration(s));
    let step = |s: State, by: State, h: f64| {
        at(s.position + h * by.position, s.velocity + h * by.velocity)
    };
    for _ in 0..steps {
        let k1 = slope(state);
        let k2 = slope(step(state, k1, h / 2.0));
        let k3 = slope(step(state, k2, h / 2.0));
        let k4 = slope(step(state, k3, h));
        for (k, weight) in [(k1, 1.0), (k2, 2.0), (k3, 2.0), (k4, 1.0)] {
            state = step(state, k, h * weight / 6.0);
        }
    }
    state
}

/// The ticks that replanning from each output takes to give exactly the goal.
fn ticks_to_arrive(plan: impl Fn(State) -> Plan, mut state: State, goal: State, dt: f64) -> u32 {
    for tick in 0..100_000 {
        if state == goal {
            return tick;
        }
        state = plan(state).state(dt);
    }
    panic!("still at {state:?}, not {goal:?}");
}
