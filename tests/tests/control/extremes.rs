//! Finite input of any magnitude gives an error or a sound answer: no NaN and no jump.

use knotsmith::control::{
    ArmFeedforward, ControlError, ElevatorFeedforward, ExponentialProfile, MotorGains, Plan, State,
    TrapezoidProfile,
};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::at;

fn size() -> impl Strategy<Value = f64> {
    let decades = |most: f64| (-most..most).prop_map(|e| 10_f64.powf(e));
    prop_oneof![
        3 => decades(2.0),
        3 => decades(20.0),
        3 => decades(308.0),
        2 => prop::sample::select(&[0.0, 0.0, 1.0, 5e-324, 1e-310, f64::MIN_POSITIVE, 1e306, f64::MAX][..]),
    ]
}

fn signed() -> impl Strategy<Value = f64> {
    (size(), any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
}

fn state() -> impl Strategy<Value = State> {
    (signed(), signed()).prop_map(|(position, velocity)| at(position, velocity))
}

/// Compares the states one representable time apart, wherever one formula hands over to another.
fn assert_continuous(plan: &Plan, start: State, goal: State, acceleration: f64, drag: f64) {
    let samples = (0..=16).map(|i| plan.state(plan.duration() / 16.0 * f64::from(i)));
    let (mut far, mut speed) = (goal.position.abs(), goal.velocity.abs());
    for state in samples.chain([plan.inflection()]) {
        assert!(
            state.position.is_finite() && state.velocity.is_finite(),
            "{plan:?}"
        );
        far = far.max(state.position.abs());
        speed = speed.max(state.velocity.abs());
    }
    let end_speed = start.velocity.abs().max(goal.velocity.abs());
    let stopping = end_speed * (end_speed / acceleration).min(1.0 / drag);
    for t in [5e-324, plan.inflection_time(), plan.duration()] {
        let (before, after) = (plan.state(t.next_down()), plan.state(t));
        let tick = 4.0 * (t - t.next_down());
        let moved = speed * tick + 1e-13 * far + 1e-7 * stopping + 1e-321;
        assert!(
            (after.position - before.position).abs() <= moved,
            "{t:e} {plan:?}"
        );
        let gained = acceleration * tick + drag * tick * speed + 1e-13 * speed + 1e-321;
        assert!(
            (after.velocity - before.velocity).abs() <= gained,
            "{t:e} {plan:?}"
        );
        assert!(plan.input(t).is_finite() && !plan.acceleration(t).is_nan());
    }
}

/// A move may be refused for its size only if some number is far beyond any physical one.
fn check(plan: Result<Plan, ControlError>, start: State, goal: State, limits: [f64; 3]) {
    let [acceleration, drag, top_speed] = limits;
    match plan {
        Ok(plan) => assert_continuous(&plan, start, goal, acceleration, drag),
        Err(ControlError::UnreachableGoal { .. }) => assert!(goal.velocity.abs() >= top_speed),
        Err(error) => {
            let sizes = [
                start.position,
                start.velocity,
                goal.position,
                goal.velocity,
                1.0 / acceleration,
                1.0 / top_speed,
            ];
            assert!(sizes.iter().any(|x| x.abs() > 1e75), "{error}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn exponential_moves(max_input in size(), kv in size(), ka in size(), start in state(), goal in state()) {
        if let Ok(profile) = ExponentialProfile::new(max_input, kv, ka) {
            check(profile.plan(start, goal), start, goal, [max_input / ka, kv / ka, max_input / kv]);
        }
    }

    #[test]
    fn trapezoid_moves(limit in size(), acceleration in size(), start in state(), goal in state()) {
        if let Ok(profile) = TrapezoidProfile::new(limit, acceleration) {
            check(profile.plan(start, goal), start, goal, [acceleration, 0.0, limit]);
        }
    }

    #[test]
    fn feedforwards([kv, ka, dt, volts] in [size(), size(), size(), size()], [ks, kg, x, v, w] in [signed(), signed(), signed(), signed(), signed()]) {
        let gains = MotorGains { ks, kv, ka };
        if let (Ok(lift), Ok(arm)) = (ElevatorFeedforward::new(gains, kg, dt), ArmFeedforward::new(gains, kg, dt)) {
            let (a, b) = lift.velocity_range(volts, w).unwrap();
            let (c, d) = arm.acceleration_range(volts, x, v).unwrap();
            prop_assert!(a <= b && c <= d);
            prop_assert!(!lift.voltage(v, w).is_nan() && !lift.continuous_voltage(v, w).is_nan());
            prop_assert!(!arm.voltage(x, v, w).is_nan() && !arm.continuous_voltage(x, v, w).is_nan());
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    /// Powers of two change the units without rounding the problem.
    #[test]
    fn units_do_not_matter(
        v0 in -3.0..3.0, vf in -0.99..0.99, x in -5.0..5.0, share in 0.0..1.0,
        length in -500..500, time in -200..200,
    ) {
        let plans = |metre: f64, second: f64| {
            let speed = metre / second;
            let (start, goal) = (at(0.0, v0 * speed), at(x * metre, vf * speed));
            let exponential = ExponentialProfile::new(1.0, 1.0 / speed, second / speed).unwrap();
            let trapezoid = TrapezoidProfile::new(speed, speed / second).unwrap();
            [exponential.plan(start, goal).unwrap(), trapezoid.plan(start, goal).unwrap()]
        };
        let (metre, second) = (2_f64.powi(length), 2_f64.powi(time));
        for (plain, scaled) in plans(1.0, 1.0).iter().zip(plans(metre, second)) {
            assert_near(scaled.duration() / second, plain.duration(), 1e-14 * plain.duration());
            let t = share * plain.duration();
            let (found, expected) = (scaled.state(t * second), plain.state(t));
            assert_near(found.position / metre, expected.position, 1e-13);
            assert_near(found.velocity / metre * second, expected.velocity, 1e-13);
        }
    }
}
