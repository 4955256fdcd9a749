//! What holds for every move of both profiles, replanned or not.

use knotsmith::control::{ExponentialProfile, Plan, State, TrapezoidProfile};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::{assert_state, at, integrate, ticks_to_arrive};

/// A move of the plant `ka·dv/dt = u − kv·v`; a trapezoid's if it has a speed limit.
#[derive(Clone, Copy, Debug)]
struct Move {
    max_input: f64,
    kv: f64,
    ka: f64,
    speed_limit: Option<f64>,
    start: State,
    goal: State,
}

impl Move {
    fn plan_from(&self, start: State) -> Plan {
        match self.speed_limit {
            Some(limit) => TrapezoidProfile::new(limit, self.max_input)
                .unwrap()
                .plan(start, self.goal),
            None => ExponentialProfile::new(self.max_input, self.kv, self.ka)
                .unwrap()
                .plan(start, self.goal),
        }
        .unwrap()
    }

    /// Drives the plant with the plan's input from 0 to `end`, finding each switch by bisection.
    fn drive(&self, plan: &Plan, mut state: State, end: f64) -> State {
        let mut from = 0.0;
        while from < end {
            let input = plan.input(from);
            assert!(input.abs() <= self.max_input);
            let (mut same, mut to) = (from, end);
            if from < plan.inflection_time() {
                to = to.min(plan.inflection_time());
            }
            for _ in 0..60 {
                let middle = 0.5 * (same + to);
                *(if plan.input(middle) == input {
                    &mut same
                } else {
                    &mut to
                }) = middle;
            }
            let steps = 1 + (100.0 * (to - from) * self.kv / self.ka) as u32;
            state = integrate(state, to - from, steps, |s| {
                (input - self.kv * s.velocity) / self.ka
            });
            from = to;
        }
        state
    }

    fn shifted(mut self, by: f64) -> Self {
        self.start.position += by;
        self.goal.position += by;
        self
    }
}

/// A share of the top speed: any, a round one, or within a hair of none or all.
fn share() -> impl Strategy<Value = f64> {
    let hair = || (-15.9..-1.0).prop_map(|e| 10_f64.powf(e));
    let size = prop_oneof![3 => 0.0..1.0, 1 => Just(0.0), 1 => Just(0.5), 1 => hair(), 2 => hair().prop_map(|h| 1.0 - h)];
    (size, any::<bool>()).prop_map(|(size, back): (f64, _)| if back { -size } else { size })
}

fn moves() -> impl Strategy<Value = Move> {
    let start = prop_oneof![5 => share(), 2 => -3.0..3.0, 1 => Just(1.0)];
    let distance = prop_oneof![4 => -10.0..10.0, 2 => -0.1..0.1, 1 => (-5..5).prop_map(f64::from)];
    (
        0..6,
        2.0..12.0,
        1.0..5.0,
        0.1..1.5,
        start,
        share(),
        distance,
    )
        .prop_map(
            |(kind, max_input, top, ka, v0, vf, distance): (_, f64, f64, _, _, f64, _)| {
                let (kv, ka, speed_limit) = match kind {
                    0 | 1 => (0.0, 1.0, Some(top)),
                    2 => (1e-9, ka, None),
                    _ => (max_input / top, ka, None),
                };
                let fastest = (max_input / kv).next_down().min(top);
                let vf = if kind == 0 { vf.round() } else { vf };
                Move {
                    max_input,
                    kv,
                    ka,
                    speed_limit,
                    start: at(0.0, v0 * top),
                    goal: at(distance, vf * fastest),
                }
            },
        )
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_input_drives_the_plant_along_the_plan(case in moves(), share in 0.0..1.0) {
        let plan = case.plan_from(case.start);
        assert_state(case.drive(&plan, case.start, plan.duration()), case.goal, 1e-7);
        let t = share * plan.duration();
        let state = plan.state(t);
        assert_state(case.drive(&plan, case.start, t), state, 1e-7);
        assert_near(case.ka * plan.acceleration(t), plan.input(t) - case.kv * state.velocity, 1e-13);
        let top = case.speed_limit.unwrap_or(case.max_input / case.kv);
        prop_assert!(state.velocity.abs() <= top.max(case.start.velocity.abs()));
    }

    #[test]
    fn the_replanned_input_drives_the_plant_to_the_goal(case in moves(), ticks in 2.0..20.0_f64) {
        let dt = case.plan_from(case.start).duration() / ticks;
        let (mut setpoint, mut plant) = (case.start, case.start);
        for _ in 0..=ticks as u32 {
            let plan = case.plan_from(setpoint);
            plant = case.drive(&plan, plant, dt.min(plan.duration()));
            setpoint = plan.state(dt);
        }
        assert_state(plant, case.goal, 1e-7);
    }

    #[test]
    fn replanning_keeps_to_the_first_plan(
        case in moves(), offset in prop_oneof![Just(0.0), Just(-3.0_f64), Just(1e3), Just(-1e6), Just(1e9)],
        ticks in 1.0..400.0_f64,
    ) {
        let case = case.shifted(offset);
        let first = case.plan_from(case.start);
        let dt = first.duration() / ticks;
        // Each tick rounds the position, and the time to cover a distance goes with its root.
        let drift = 1e-15 * ticks * (20.0 + offset.abs());
        let mut state = case.start;
        for tick in 0..ticks as u32 {
            let plan = case.plan_from(state);
            assert_near(plan.duration(), first.duration() - f64::from(tick) * dt, 4.0 * drift.sqrt());
            state = plan.state(dt);
        }
    }

    /// The hardest place to replan from is within rounding of a switch or of the goal.
    #[test]
    fn replanning_beside_a_switch_keeps_the_arrival_time(
        mut case in moves(), stretch in prop_oneof![Just(1.0), Just(1e3), Just(1e9)],
    ) {
        case.start.position = -stretch * case.goal.position;
        case.goal.position = 0.0;
        let plan = case.plan_from(case.start);
        for switch in [0.0, plan.inflection_time(), plan.duration()] {
            for ulps in [-1e6, -1e3, -3.0, -1.0, 0.0, 1.0, 3.0, 1e3, 1e6] {
                let t = (switch + ulps * f64::EPSILON * plan.duration()).clamp(0.0, plan.duration());
                let left = case.plan_from(plan.state(t)).duration();
                assert_near(t + left, plan.duration(), 1e-6 + 1e-14 * plan.duration());
            }
        }
    }

    /// A move through any waypoint is a move too, so it cannot be faster.
    #[test]
    fn no_detour_is_faster(case in moves(), when in 0.0..1.0, dx in -0.2..0.2, slower in 0.8..0.999) {
        let direct = case.plan_from(case.start);
        let near = direct.state(when * direct.duration());
        let top = case.speed_limit.unwrap_or(case.max_input / case.kv);
        let via = at(near.position + dx, slower * near.velocity.clamp(-top, top));
        let detour = Move { goal: via, ..case }.plan_from(case.start).duration() + case.plan_from(via).duration();
        prop_assert!(direct.duration() <= detour + 1e-9);
    }
}

/// Round numbers put ticks exactly on the switches. Rounding may leave a last, empty tick.
#[test]
fn replanning_with_round_numbers_arrives_on_time() {
    for v0 in [-2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0] {
        for vf in [-1.0, -0.5, 0.0, 0.5, 1.0] {
            for distance in [0.0, 0.125, 0.375, 0.5, 1.0, 1.5, 3.0] {
                for (speed_limit, dt) in [(Some(1.0), 0.02), (Some(1.0), 0.001), (None, 0.02)] {
                    let (start, goal) = (at(0.0, v0), at(distance, vf));
                    let case = Move {
                        max_input: 1.0,
                        kv: 0.0,
                        ka: 1.0,
                        speed_limit,
                        start,
                        goal,
                    };
                    let ticks = ticks_to_arrive(|s| case.plan_from(s), start, goal, dt);
                    assert_near(
                        f64::from(ticks) - 0.5,
                        case.plan_from(start).duration() / dt,
                        0.5 + 1e-6,
                    );
                }
            }
        }
    }
}
