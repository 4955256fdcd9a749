use std::collections::BTreeSet;

use knotsmith::control::{ExponentialProfile, Plan, State};
use knotsmith_tests::{assert_near, number};
use rand::{RngExt, SeedableRng, rngs::StdRng};

use crate::{
    assert_close, assert_matches_vector, assert_state, at, each_vector, message, read_state,
    ticks_to_arrive,
};

const REST: State = State {
    position: 0.0,
    velocity: 0.0,
};

fn plan([max_input, kv, ka]: [f64; 3], start: State, goal: State) -> Plan {
    ExponentialProfile::new(max_input, kv, ka)
        .unwrap()
        .plan(start, goal)
        .unwrap()
}

const UNIT: [f64; 3] = [1.0; 3];
/// Top speed 5.
const MOTOR: [f64; 3] = [10.0, 2.0, 0.5];

#[test]
fn matches_the_vectors() {
    each_vector("exponential_profile", 145, |case, tolerance| {
        let gains = ["max_input", "kv", "ka"].map(|key| number(&case[key]));
        let plan = plan(gains, read_state(&case["start"]), read_state(&case["goal"]));
        assert_matches_vector(&plan, case, tolerance);
        if case["tag"] != "one_arc" && case["tag"] != "arrived" {
            assert_eq!(plan.input(0.0), gains[0] * number(&case["direction"]));
            assert_close(
                plan.inflection_time(),
                number(&case["inflection_time"]),
                tolerance,
            );
            assert_state(
                plan.inflection(),
                read_state(&case["inflection"]),
                tolerance,
            );
        }
    });
}

#[test]
fn worked_examples() {
    for (v0, goal, sign, switch, total, inflection) in [
        (
            0.0,
            at(1.0, 0.0),
            1.0,
            1.585039,
            2.170077,
            at(0.789978, 0.795060),
        ),
        (
            2.0,
            at(5.0, 0.0),
            1.0,
            3.705368,
            4.410736,
            at(4.680777, 1.024591),
        ),
        (
            2.0,
            at(0.5, 0.0),
            -1.0,
            1.954247,
            2.408493,
            at(0.620740, -0.574987),
        ),
        (
            -2.0,
            at(1.0, 0.0),
            1.0,
            3.653523,
            4.307046,
            at(0.731222, 0.922301),
        ),
        (
            0.5,
            at(0.01, 0.5),
            1.0,
            0.014926,
            0.019853,
            at(0.007519, 0.507408),
        ),
        (
            0.5,
            at(-0.01, 0.5),
            -1.0,
            1.113539,
            2.217077,
            at(-0.106131, -0.507408),
        ),
    ] {
        let plan = plan(UNIT, at(0.0, v0), goal);
        assert_eq!(
            (plan.input(0.0), plan.input(plan.inflection_time())),
            (sign, -sign)
        );
        assert_near(plan.inflection_time(), switch, 5e-7);
        assert_near(plan.duration(), total, 5e-7);
        assert_state(plan.inflection(), inflection, 5e-7);
    }
}

/// The note prints conditions C and D with the goal's velocity where its position is meant.
#[test]
fn direction_follows_the_corrected_table_of_the_note() {
    const TABLE: [i8; 16] = [-1, 1, 1, 1, -1, -1, 1, 1, -1, 1, -1, 1, -1, -1, -1, 1];
    let row = |v0: f64, vf: f64, compared: f64| {
        let reached = |u: f64| v0 - vf - u * ((vf - u) / (v0 - u)).ln();
        let conditions = [
            v0 >= 0.0,
            vf >= 0.0,
            compared >= reached(1.0),
            compared >= reached(-1.0),
        ];
        conditions
            .into_iter()
            .fold(0, |row, holds| 2 * row + usize::from(holds))
    };
    let mut random = StdRng::seed_from_u64(1);
    let mut rows = BTreeSet::new();
    for _ in 0..5000 {
        let [v0, vf, xf] = [0.99, 0.99, 2.0].map(|most| random.random_range(-most..most));
        let row = row(v0, vf, xf);
        assert_eq!(
            plan(UNIT, at(0.0, v0), at(xf, vf)).input(0.0),
            f64::from(TABLE[row])
        );
        rows.insert(row);
    }
    assert_eq!(rows.len(), 16);

    assert_eq!(
        TABLE[row(0.0, 0.0, 0.0)],
        1,
        "as printed, rest at 0 to rest at −1 starts forwards"
    );
    assert_eq!(plan(UNIT, REST, at(-1.0, 0.0)).input(0.0), -1.0);
}

#[test]
fn replanning_to_a_moving_goal_does_not_loop_back() {
    let whole = plan(MOTOR, REST, at(2.0, 3.0));
    assert_near(whole.inflection_time(), 0.5938866900984, 1e-12);
    assert_near(whole.duration(), 0.6377733801967, 1e-12);
    for ulps in -8..=8 {
        let goal = at(2.0, 3.0 + f64::from(ulps) * 2.0 * f64::EPSILON);
        assert_eq!(
            ticks_to_arrive(|s| plan(MOTOR, s, goal), REST, goal, 0.02),
            32
        );
    }
    // WPILib takes 3.48 s over this 0.734 s move.
    let goal = at(-1.6, 2.8);
    assert_eq!(
        ticks_to_arrive(|s| plan([12.0, 2.5, 0.4], s, goal), REST, goal, 0.02),
        37
    );
}

#[test]
fn overshoots_when_it_must() {
    let plan = plan(MOTOR, at(0.0, 4.0), at(0.1, 0.0));
    assert_eq!(plan.input(0.0), -10.0);
    assert_state(
        plan.state(0.25 * 1.8_f64.ln()),
        at(0.26526666887, 0.0),
        1e-11,
    );
    assert_near(plan.inflection().velocity, -1.759587588556, 1e-12);
    assert_near(plan.duration(), 0.3307619840749, 1e-12);
}

#[test]
fn starts_at_or_above_the_top_speed() {
    let fast = plan(MOTOR, at(0.0, 8.0), at(10.0, 0.0));
    assert_near(fast.duration(), 1.946698160513, 1e-12);
    assert_near(fast.state(1e-9).velocity, 8.0 - 12e-9, 1e-14);
    // WPILib gives NaN.
    assert_near(
        plan(UNIT, at(0.0, -2.0), at(20.0, 0.0)).duration(),
        23.386294,
        5e-7,
    );
    for speed in [1.0_f64.next_down(), 1.0, 1.0_f64.next_up()] {
        let cruise = plan(UNIT, at(0.0, speed), at(10.0, 0.0));
        assert_near(cruise.duration(), 9.0 + 4_f64.ln(), 1e-14);
    }
}

#[test]
fn a_long_move_rounds_to_the_top_speed() {
    let plan = plan(MOTOR, REST, at(1000.0, 0.0));
    assert_near(plan.inflection_time(), 200.1732867951, 1e-10);
    assert_near(plan.duration(), 200.3465735903, 1e-10);
}

#[test]
fn a_goal_on_one_arc_takes_that_arc() {
    // WPILib plans 1.811 s.
    let one = plan(
        UNIT,
        at(0.0, 0.2),
        at(0.4943035529371539, 0.7056964470628462),
    );
    assert_near(one.duration(), 1.0, 1e-15);
    assert_eq!((one.inflection_time(), one.input(0.0)), (0.0, 1.0));

    let mut random = StdRng::seed_from_u64(2);
    for _ in 0..4000 {
        let [v0, t]: [f64; 2] = [
            random.random_range(-0.99..0.99),
            random.random_range(0.001..15.0),
        ];
        let vf = 1.0 + (v0 - 1.0) * (-t).exp();
        assert_near(
            plan(UNIT, at(0.0, v0), at(t + v0 - vf, vf)).duration(),
            t,
            1e-7 * t,
        );
    }
}

#[test]
fn becomes_constant_acceleration_as_kv_vanishes() {
    for kv in [
        1e-6, 1e-8, 1e-16, 1e-100, 1e-200, 1e-306, 1e-308, 5e-324, 0.0, -0.0,
    ] {
        let plan = plan([12.0, kv, 1.0], REST, at(1.0, 0.0));
        // The duration is even in kv, and the position is not.
        assert_near(plan.duration(), (1.0_f64 / 3.0).sqrt(), 3e-16 + kv * kv);
        assert_state(plan.state(0.25), at(0.375, 3.0), 3e-16 + kv);
    }
}

#[test]
fn becomes_constant_speed_as_ka_vanishes() {
    for ka in [1e-6, 1e-12, 1e-100, 1e-300] {
        let plan = plan([10.0, 2.0, ka], REST, at(10.0, 0.0));
        assert_near(plan.duration(), 2.0 + ka * 2_f64.ln(), 1e-15);
        assert_state(plan.state(1.0), at(5.0 - 2.5 * ka, 5.0), 1e-15);
    }
}

#[test]
fn short_moves_keep_their_digits() {
    for distance in [1e-20, 1e-100, 1e-300] {
        let at_speed = plan(UNIT, at(0.0, 0.5), at(distance, 0.5));
        assert_near(at_speed.duration() / distance, 2.0, 1e-15);
        let from_rest = plan(UNIT, REST, at(distance, 0.0));
        assert_near(from_rest.duration() / distance.sqrt(), 2.0, 1e-15);
    }
    // One ulp, far from the origin, is still a move.
    assert_eq!(
        plan([2.0, 0.0, 1.0], at(1e16, 0.0), at(1e16 + 2.0, 0.0))
            .duration()
            .round(),
        2.0
    );
}

#[test]
fn outside_the_move() {
    let (start, goal) = (at(1.0, -1.0), at(2.0, 3.0));
    let plan = plan(MOTOR, start, goal);
    for t in [f64::NEG_INFINITY, -1.0, 0.0] {
        assert_eq!(
            (plan.state(t), plan.input(t), plan.acceleration(t)),
            (start, 10.0, 24.0)
        );
    }
    for t in [plan.duration(), 100.0, f64::INFINITY] {
        assert_eq!(
            (plan.state(t), plan.input(t), plan.acceleration(t)),
            (goal, 6.0, 0.0)
        );
    }
    let State { position, velocity } = plan.state(f64::NAN);
    assert!(
        [
            position,
            velocity,
            plan.input(f64::NAN),
            plan.acceleration(f64::NAN)
        ]
        .iter()
        .all(|x| x.is_nan())
    );
}

#[test]
fn refuses_nonsense() {
    let new = |max_input, kv, ka| message(ExponentialProfile::new(max_input, kv, ka));
    assert_eq!(
        new(0.0, 1.0, 1.0),
        "max_input must be more than 0, found 0.0"
    );
    assert_eq!(new(1.0, -1.0, 1.0), "kv must be 0 or more, found -1.0");
    assert_eq!(new(1.0, 1.0, 0.0), "ka must be more than 0, found 0.0");
    assert_eq!(
        new(1.0, 1.0, 1e-320),
        "max_input / ka is outside the range of f64: 1.0 / 1e-320"
    );

    let profile = ExponentialProfile::new(10.0, 2.0, 0.5).unwrap();
    for velocity in [5.0, -5.0, 6.0, 7.5] {
        assert_eq!(
            message(profile.plan(REST, at(5.0, velocity))),
            format!("the goal's velocity {velocity:?} cannot be reached: the top speed is 5.0")
        );
    }
    assert_eq!(
        message(profile.plan(REST, at(f64::NAN, 0.0))),
        "goal.position must be finite, found NaN"
    );
    assert_eq!(
        message(profile.plan(at(-1e308, 0.0), at(1e308, 0.0))),
        "the move from position -1e308, velocity 0.0 to position 1e308, velocity 0.0 \
         needs a time, distance or speed too large for f64"
    );
}
