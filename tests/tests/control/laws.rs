//! Laws that need no reference value: changes of units, origin and direction, and a driven plant.

use knotsmith::control::{
    ArmFeedforward, ElevatorFeedforward, ExponentialProfile, MotorFeedforward, MotorGains, Plan,
    State, TrapezoidProfile, kalman_gain, kalman_gain_diagonal,
};
use knotsmith_tests::inputs::{MAP, decades, exact_beside};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::plant::{any_gains, any_velocity, drive};
use crate::{assert_close, assert_state, at};

/// Both profiles' plans, with a top speed of 6 and in units of this `metre` and `second`.
fn plans(push: f64, [start, goal]: [State; 2], metre: f64, second: f64) -> [Plan; 2] {
    let speed = metre / second;
    let [start, goal] = [start, goal].map(|s| at(s.position * metre, s.velocity * speed));
    let (top, push) = (6.0 * speed.abs(), push * speed.abs() / second);
    let exponential = ExponentialProfile::new(12.0, 12.0 / top, 12.0 / push).unwrap();
    let trapezoid = TrapezoidProfile::new(top, push).unwrap();
    [exponential.plan(start, goal), trapezoid.plan(start, goal)].map(Result::unwrap)
}

fn any_state() -> impl Strategy<Value = State> {
    let position = prop_oneof![1 => Just(0.0), 4 => -20.0..20.0];
    (position, any_velocity()).prop_map(|(x, v)| at(exact_beside(MAP[1], x), v))
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_ranges_are_what_full_voltage_does_to_a_plant(
        gains in any_gains(), kg in -2.0..2.0, angle in -4.0..4.0_f64, supply in 0.0..12.0, velocity in any_velocity(),
    ) {
        let motor = MotorFeedforward::new(gains, 0.02).unwrap();
        let lift = ElevatorFeedforward::new(gains, kg, 0.02).unwrap();
        let arm = ArmFeedforward::new(gains, kg, 0.02).unwrap();
        for (load, accelerations, velocities) in [
            (0.0, motor.acceleration_range(supply, velocity), motor.velocity_range(supply, 0.0)),
            (kg, lift.acceleration_range(supply, velocity), lift.velocity_range(supply, 0.0)),
            (kg * angle.cos(), arm.acceleration_range(supply, angle, velocity), arm.velocity_range(supply, angle, 0.0)),
        ] {
            let (accelerations, velocities) = (accelerations.unwrap(), velocities.unwrap());
            for (volts, acceleration, top) in [(-supply, accelerations.0, velocities.0), (supply, accelerations.1, velocities.1)] {
                // Too short for drag to tell, or for a creeping mechanism to stop.
                let instant = 1e-6 * gains.ka * if velocity == 0.0 { 1.0 } else { velocity.abs() };
                let gained = drive(gains, volts - load, velocity, instant) - velocity;
                assert_near(gained / instant, acceleration, 1e-3 / gains.ka);
                if gains.kv > 0.0 {
                    assert_close(drive(gains, volts - load, 0.0, 50.0 * gains.ka / gains.kv), top, 1e-12);
                }
            }
        }
    }

    #[test]
    fn voltages_follow_units_and_direction(
        gains in any_gains(), kg in -2.0..2.0, angle in -4.0..4.0, dt in 0.001..0.1,
        current in any_velocity(), next in any_velocity(), second in decades(-3.0, 3.0), sign in prop_oneof![Just(-1.0), Just(1.0)],
    ) {
        let voltages = |second: f64, sign: f64| {
            let gains = MotorGains { kv: gains.kv * second, ka: gains.ka * second * second, ..gains };
            let [current, next] = [current, next].map(|v| sign * v / second);
            let lift = ElevatorFeedforward::new(gains, sign * kg, dt * second).unwrap();
            let arm = ArmFeedforward::new(gains, sign * kg, dt * second).unwrap();
            [
                MotorFeedforward::new(gains, dt * second).unwrap().voltage(current, next),
                lift.voltage(current, next),
                lift.continuous_voltage(current, next / second),
                arm.voltage(sign * angle, current, next),
                arm.continuous_voltage(sign * angle, current, next / second),
            ].map(|volts| sign * volts)
        };
        for (found, expected) in voltages(second, sign).into_iter().zip(voltages(1.0, 1.0)) {
            assert_close(found, expected, 1e-11);
        }
    }

    #[test]
    fn plans_follow_units_direction_and_origin(
        push in decades(-1.0, 2.0), ends in [any_state(), any_state()], share in 0.0..1.0,
        metre in decades(-3.0, 3.0), second in decades(-3.0, 3.0),
    ) {
        let far = ends.map(|s| at(s.position + MAP[1], s.velocity));
        let changed = plans(push, ends, -metre, second).into_iter().zip(plans(push, far, 1.0, 1.0));
        for (plain, (mirrored, far)) in plans(push, ends, 1.0, 1.0).into_iter().zip(changed) {
            assert_eq!(plain.state(plain.duration()), ends[1]);
            let t = share * plain.duration();
            let expected = plain.state(t);
            assert_close(mirrored.duration() / second, plain.duration(), 1e-10);
            let found = mirrored.state(t * second);
            assert_state(at(-found.position / metre, -found.velocity / metre * second), expected, 1e-10);
            // A move that is within the map's rounding is no move there.
            if ends[0].position != ends[1].position {
                assert_close(far.duration(), plain.duration(), 1e-10);
                assert_state(at(far.state(t).position - MAP[1], far.state(t).velocity), expected, 1e-8);
            }
        }
    }

    #[test]
    fn a_trapezoid_runs_backwards_in_the_same_time(push in decades(-1.0, 2.0), ends in [any_state(), any_state()], share in 0.0..1.0) {
        let turned = |s: State| at(s.position, -s.velocity);
        let [_, there] = plans(push, ends, 1.0, 1.0);
        let [_, back] = plans(push, [turned(ends[1]), turned(ends[0])], 1.0, 1.0);
        assert_close(back.duration(), there.duration(), 1e-10);
        assert_state(turned(back.state((1.0 - share) * there.duration())), there.state(share * there.duration()), 1e-9);
    }

    #[test]
    fn a_plant_follows_the_input_of_a_plan(push in decades(-1.0, 2.0), ends in [any_state(), any_state()]) {
        let [plan, _] = plans(push, ends, 1.0, 1.0);
        let gains = MotorGains { ks: 0.0, kv: 2.0, ka: 12.0 / push };
        let (switch, end) = (plan.inflection_time(), plan.duration());
        let peak = drive(gains, plan.input(switch / 2.0), ends[0].velocity, switch);
        assert_near(peak, plan.inflection().velocity, 1e-10);
        let late = (switch + end) / 2.0;
        assert_near(drive(gains, plan.input(late), peak, end - switch), ends[1].velocity, 1e-10);
        if late < end {
            assert_close(gains.ka * plan.acceleration(late), plan.input(late) - 2.0 * plan.state(late).velocity, 1e-10);
        }
    }

    #[test]
    fn the_kalman_gain_depends_on_the_ratio_alone(q in decades(-12.0, 6.0), r in decades(-12.0, 6.0), unit in decades(-200.0, 200.0)) {
        let gain = kalman_gain(q, r).unwrap();
        let [scaled, swapped] = kalman_gain_diagonal([q * unit, r], [r * unit, q]).unwrap();
        assert_near(scaled, gain, 1e-15 * gain);
        assert_near(swapped, 1.0 - gain, 1e-15);
    }
}
