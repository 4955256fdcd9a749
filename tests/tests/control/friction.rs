//! Friction at rest and through rest.

use knotsmith::control::{ArmFeedforward, ElevatorFeedforward, MotorFeedforward, MotorGains};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::plant::{any_gains, any_velocity, drive};

#[test]
fn friction_opposes_an_acceleration_from_rest() {
    let gains = MotorGains {
        ks: 0.8,
        kv: 1.5,
        ka: 0.25,
    };
    let motor = MotorFeedforward::new(gains, 0.01).unwrap();
    for rest in [0.0, -0.0] {
        assert_eq!(motor.acceleration_range(10.0, rest), Ok((-36.8, 36.8)));
        assert_eq!(motor.acceleration_range(0.6, rest), Ok((0.0, 0.0)));
    }
    // A weight of 2.8 V against 1 V sinks, with friction on the motor's side.
    let lift = ElevatorFeedforward::new(gains, 2.8, 0.01).unwrap();
    let arm = ArmFeedforward::new(gains, 2.8, 0.01).unwrap();
    for range in [
        lift.acceleration_range(1.0, 0.0),
        arm.acceleration_range(1.0, 0.0, 0.0),
    ] {
        let (least, most) = range.unwrap();
        assert_near(least, -12.0, 1e-14);
        assert_near(most, -4.0, 1e-14);
    }
    assert_eq!(lift.acceleration_range(2.5, 0.0).unwrap().1, 0.0);
}

/// The voltages come from a root search on the plant.
#[test]
fn the_exact_voltage_starts_and_reverses_an_elevator() {
    let gains = MotorGains {
        ks: 0.6,
        kv: 3.0,
        ka: 0.2,
    };
    let lift = ElevatorFeedforward::new(gains, 0.7, 0.02).unwrap();
    for (current, next, formula, exact) in [
        (0.0, 0.04, 1.162996, 1.762996),
        (0.0, 0.2, 3.014978, 3.614978),
        (0.03, -0.08, 0.116762, -0.945782),
        (0.5, 0.55, 3.378744, 3.378744),
        (0.0, 0.0, 0.7, 0.7),
    ] {
        assert_near(lift.voltage(current, next), formula, 5e-7);
        assert_near(lift.exact_voltage(current, next), exact, 5e-7);
    }
}

#[test]
fn the_exact_voltage_holds_at_the_edges() {
    let motor = |ks, kv, ka| MotorFeedforward::new(MotorGains { ks, kv, ka }, 0.02).unwrap();
    for ka in [0.0, 5e-324, 1e-9] {
        assert_eq!(motor(0.5, 2.0, ka).exact_voltage(-3.0, 1.0), 2.5);
    }
    // The product of these velocities underflows, and they still are a reversal.
    assert_eq!(motor(0.5, 2.0, 0.4).exact_voltage(1e-200, -1e-200), -0.5);
    assert_eq!(
        motor(0.5, 2.0, 0.4).exact_voltage(1e308, -1e308),
        f64::NEG_INFINITY
    );
    for (current, next) in [(f64::NAN, 1.0), (0.0, f64::NAN), (-1.0, f64::NAN)] {
        assert!(motor(0.5, 2.0, 0.4).exact_voltage(current, next).is_nan());
    }
    let helped = motor(-0.25, 2.0, 0.4);
    let volts = helped.exact_voltage(0.3, -0.1);
    assert_near(drive(helped.gains(), volts, 0.3, 0.02), -0.1, 1e-14);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_plant_reaches_the_asked_velocity(
        gains in any_gains(), kg in -2.0..2.0, dt in 0.001..0.1, current in any_velocity(), next in any_velocity(),
    ) {
        let lift = ElevatorFeedforward::new(gains, kg, dt).unwrap();
        let motor = MotorFeedforward::new(gains, dt).unwrap();
        for volts in [lift.exact_voltage(current, next) - kg, motor.exact_voltage(current, next)] {
            assert_near(drive(gains, volts, current, dt), next, 1e-12);
        }
        assert_eq!(motor.exact_voltage(-current, -next), -motor.exact_voltage(current, next));
        if current * next > 0.0 {
            assert_eq!(lift.exact_voltage(current, next), lift.voltage(current, next));
        }
    }
}
