use knotsmith::control::{ArmFeedforward, ElevatorFeedforward, MotorFeedforward, MotorGains};
use knotsmith_tests::{assert_near, number, seeded};
use proptest::prelude::*;

use crate::{assert_close, at, each_vector, integrate, message};

const GAINS: MotorGains = MotorGains {
    ks: 0.5,
    kv: 2.0,
    ka: 0.5,
};

fn motor(ks: f64, kv: f64, ka: f64) -> MotorFeedforward {
    MotorFeedforward::new(MotorGains { ks, kv, ka }, 0.02).unwrap()
}

#[test]
fn matches_the_vectors() {
    each_vector("feedforward", 88, |case, tolerance| {
        let [ks, kg, kv, ka, dt, current, next, volts] =
            ["ks", "kg", "kv", "ka", "dt", "current", "next", "volts"]
                .map(|key| number(&case[key]));
        let gains = MotorGains { ks, kv, ka };
        let found = if case["model"] == "motor" {
            MotorFeedforward::new(gains, dt)
                .unwrap()
                .voltage(current, next)
        } else {
            ElevatorFeedforward::new(gains, kg, dt)
                .unwrap()
                .voltage(current, next)
        };
        assert_close(found, volts, tolerance);
    });
}

#[test]
fn keeps_the_friction_and_gravity_that_the_note_drops() {
    assert_near(motor(0.0, 2.0, 0.5).voltage(1.0, 1.1), 4.6013, 5e-5);
    assert_near(motor(0.5, 2.0, 0.5).voltage(1.0, 1.1), 5.1013, 5e-5);
    let elevator = ElevatorFeedforward::new(GAINS, 1.0, 0.02).unwrap();
    assert_near(elevator.voltage(1.0, 1.1), 6.1013, 5e-5);
}

#[test]
fn friction_follows_the_current_velocity_unless_there_is_no_inertia() {
    assert_eq!(motor(0.5, 2.0, 0.0).voltage(0.0, 1.0), 2.5);
    assert_eq!(motor(0.5, 2.0, 1e-8).voltage(0.0, 1.0), 2.0);
    for zero in [0.0, -0.0] {
        assert_eq!(motor(0.3, 2.0, 0.5).voltage(zero, zero), 0.0);
        assert_eq!(motor(0.3, 2.0, 0.5).continuous_voltage(zero, zero), 0.0);
    }
}

#[test]
fn is_accurate_at_and_near_zero_gains() {
    for (kv, ka, volts) in [
        (2.0, 0.4, 4.10166638895501),
        (0.0, 0.4, 2.0),
        (5e-324, 0.4, 2.0),
        (1e-13, 0.4, 2.000000000000105),
        (2.0, 1e-6, 2.2),
        (2.0, 5e-324, 2.2),
        (2.0, 0.0, 2.2),
        (0.0, 0.0, 0.0),
    ] {
        assert_near(motor(0.0, kv, ka).voltage(1.0, 1.1), volts, 1e-14);
    }
}

/// The figures are those of robotpy-wpimath 2026.2.2.
#[test]
fn ranges_and_the_arm_agree_with_wpilib() {
    let motor = MotorFeedforward::new(GAINS, 0.02).unwrap();
    assert_eq!(motor.velocity_range(12.0, 1.0), Ok((-6.0, 5.5)));
    assert_eq!(motor.acceleration_range(12.0, 1.0), Ok((-29.0, 19.0)));
    let elevator = ElevatorFeedforward::new(GAINS, 1.0, 0.02).unwrap();
    assert_eq!(elevator.velocity_range(12.0, 1.0), Ok((-6.5, 5.0)));
    assert_eq!(elevator.acceleration_range(12.0, 1.0), Ok((-31.0, 17.0)));

    let arm = ArmFeedforward::new(GAINS, 1.0, 0.02).unwrap();
    let (least, most) = arm.velocity_range(12.0, 1.0, 1.0).unwrap();
    assert_near(least, -6.27015115293407, 1e-13);
    assert_near(most, 5.22984884706593, 1e-13);
    let (least, most) = arm.acceleration_range(12.0, 1.0, 1.0).unwrap();
    assert_near(least, -30.08060461173628, 1e-13);
    assert_near(most, 17.91939538826372, 1e-13);
    assert_near(
        arm.continuous_voltage(1.0, 1.0, 0.0),
        3.0403023058681398,
        1e-15,
    );
    assert_near(arm.voltage(1.0, 1.0, 1.1), 5.6327791017834095, 1e-5);
    assert_near(arm.voltage(0.5, 3.0, 3.0), 7.362475791910675, 1e-5);
    assert_near(arm.voltage(-2.0, -4.0, -3.5), 4.055667618056197, 1e-5);
}

#[test]
fn ranges_where_the_motor_is_too_weak_or_a_gain_is_zero() {
    let elevator = ElevatorFeedforward::new(GAINS, 3.0, 0.02).unwrap();
    assert_eq!(elevator.velocity_range(3.25, 0.0), Ok((-2.875, 0.0)));
    assert_eq!(elevator.velocity_range(1.0, 0.0), Ok((-1.75, -0.75)));
    let unlimited = Ok((f64::NEG_INFINITY, f64::INFINITY));
    for zero in [0.0, -0.0] {
        assert_eq!(motor(0.5, zero, 1.0).velocity_range(12.0, 0.0), unlimited);
        assert_eq!(motor(0.5, zero, 1.0).velocity_range(0.5, 0.0), unlimited);
        assert_eq!(
            motor(0.5, zero, 1.0).velocity_range(0.4, 0.0),
            Ok((0.0, 0.0))
        );
        assert_eq!(
            motor(0.0, 2.0, zero).acceleration_range(12.0, 6.0),
            unlimited
        );
    }
}

#[test]
fn a_negative_friction_gain_is_used_as_it_is() {
    let motor = motor(-0.25, 2.0, 0.5);
    assert_eq!(
        [3.0, 0.0, -3.0].map(|v| motor.voltage(v, v)),
        [5.75, 0.0, -5.75]
    );
    assert_eq!(motor.velocity_range(12.0, 0.0), Ok((-6.125, 6.125)));
    assert_eq!(motor.velocity_range(0.0, 0.0), Ok((-0.125, 0.125)));
    assert_eq!(motor.acceleration_range(12.0, 1.0), Ok((-27.5, 20.5)));
}

#[test]
fn an_arm_without_inertia_answers_to_the_angle_it_ends_at() {
    for ka in [0.0, 5e-324, 1e-300, 1e-17, 1e-12] {
        let arm = ArmFeedforward::new(MotorGains { ka, ..GAINS }, 1.0, 0.02).unwrap();
        assert_near(arm.voltage(1.0, 2.0, 3.0), 6.5 + 1.06_f64.cos(), 1e-11);
    }
}

#[test]
fn refuses_nonsense_and_passes_nan_on() {
    let new = |ks, kv, ka, dt| message(MotorFeedforward::new(MotorGains { ks, kv, ka }, dt));
    assert_eq!(
        new(f64::INFINITY, 1.0, 1.0, 0.02),
        "ks must be finite, found inf"
    );
    assert_eq!(
        new(0.0, -1.0, 1.0, 0.02),
        "kv must be 0 or more, found -1.0"
    );
    assert_eq!(
        new(0.0, 1.0, f64::NAN, 0.02),
        "ka must be finite, found NaN"
    );
    assert_eq!(new(0.0, 1.0, 1.0, 0.0), "dt must be more than 0, found 0.0");
    assert_eq!(
        new(0.0, 1.0, 1e300, 1e-300),
        "ka / dt is outside the range of f64: 1e300 / 1e-300"
    );
    let kg = "kg must be finite, found inf";
    assert_eq!(
        message(ElevatorFeedforward::new(GAINS, f64::INFINITY, 0.02)),
        kg
    );
    assert_eq!(message(ArmFeedforward::new(GAINS, f64::INFINITY, 0.02)), kg);

    let motor = motor(0.5, 2.0, 0.0);
    assert_eq!(
        message(motor.velocity_range(-12.0, 0.0)),
        "max_voltage must be 0 or more, found -12.0"
    );
    assert!(motor.voltage(f64::NAN, 1.0).is_nan() && motor.voltage(1.0, f64::NAN).is_nan());
    assert!(motor.velocity_range(12.0, f64::NAN).unwrap().1.is_nan());
}

fn gains() -> impl Strategy<Value = MotorGains> {
    let kv = prop_oneof![
        Just(0.0),
        (-12.0..0.0).prop_map(|e| 10_f64.powf(e)),
        0.5..6.0
    ];
    (-0.2..1.0, kv, -2.0..0.3).prop_map(|(ks, kv, e)| MotorGains {
        ks,
        kv,
        ka: 10_f64.powf(e),
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_voltage_reaches_the_next_velocity(
        gains in gains(), kg in -2.0..2.0, dt in 0.001..0.02, sign in prop_oneof![Just(-1.0), Just(1.0)],
        current in 0.01..5.0, next in 0.01..5.0,
    ) {
        let MotorGains { ks, kv, ka } = gains;
        let volts = ElevatorFeedforward::new(gains, kg, dt).unwrap().voltage(sign * current, sign * next);
        let end = integrate(at(0.0, sign * current), dt, 500, |s| {
            (volts - kg - ks * s.velocity.signum() - kv * s.velocity) / ka
        });
        assert_near(end.velocity, sign * next, 1e-9);
    }

    /// The bound is the documented error.
    #[test]
    fn the_arm_reaches_the_next_velocity(
        gains in gains(), kg in 0.1..2.0, dt in 0.001..0.02_f64, angle in -4.0..4.0,
        current in 0.5..5.0_f64, change in -0.4..0.4_f64,
    ) {
        let (MotorGains { ks, kv, ka }, next) = (gains, current + change);
        let volts = ArmFeedforward::new(gains, kg, dt).unwrap().voltage(angle, current, next);
        let end = integrate(at(angle, current), dt, 500, |s| {
            (volts - kg * s.position.cos() - ks - kv * s.velocity) / ka
        });
        let speed = current.max(next);
        let volts_off = kg * speed * dt.powi(3) * (kg / ka + speed * speed) / 24.0
            + kg * change.abs() * dt / 500.0;
        assert_near(end.velocity, next, volts_off * dt / ka + 1e-12);
    }

    #[test]
    fn the_ends_of_a_range_use_the_whole_voltage(gains in gains(), kg in -2.0..2.0, x in -3.0..3.0) {
        let elevator = ElevatorFeedforward::new(gains, kg, 0.02).unwrap();
        let (least, most) = elevator.acceleration_range(12.0, x).unwrap();
        assert_near(elevator.continuous_voltage(x, least), -12.0, 1e-13);
        assert_near(elevator.continuous_voltage(x, most), 12.0, 1e-13);
        if gains.kv > 0.0 {
            let (least, most) = elevator.velocity_range(12.0, x).unwrap();
            assert_near(elevator.continuous_voltage(least, x), -12.0, 1e-13);
            assert_near(elevator.continuous_voltage(most, x), 12.0, 1e-13);
        }
    }
}
