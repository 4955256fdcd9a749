//! A simulated mechanism with friction, which shares nothing with the feedforward.

use knotsmith::control::MotorGains;
use knotsmith_tests::inputs::decades;
use proptest::prelude::*;

/// The velocity after `volts`, less the load, have acted for `seconds`. A stop is found by bisection.
pub fn drive(gains: MotorGains, volts: f64, velocity: f64, seconds: f64) -> f64 {
    let MotorGains { ks, kv, ka } = gains;
    if velocity == 0.0 && volts.abs() <= ks {
        return 0.0;
    }
    let direction = if velocity == 0.0 { volts } else { velocity }.signum();
    let acceleration = (volts - ks * direction - kv * velocity) / ka;
    let after = |t: f64| match kv / ka {
        0.0 => velocity + acceleration * t,
        drag => velocity - acceleration * (-drag * t).exp_m1() / drag,
    };
    if after(seconds) * direction >= 0.0 {
        return after(seconds);
    }
    let (mut moving, mut stopped) = (0.0, seconds);
    for _ in 0..80 {
        let middle = (moving + stopped) / 2.0;
        if after(middle) * direction > 0.0 {
            moving = middle;
        } else {
            stopped = middle;
        }
    }
    drive(gains, volts, 0.0, seconds - stopped)
}

pub fn any_gains() -> impl Strategy<Value = MotorGains> {
    let ks = prop_oneof![1 => Just(0.0), 5 => 0.0..2.0];
    let kv = prop_oneof![1 => Just(0.0), 1 => decades(-12.0, 0.0), 4 => 0.1..8.0];
    (ks, kv, decades(-3.0, 0.5)).prop_map(|(ks, kv, ka)| MotorGains { ks, kv, ka })
}

/// At rest, creeping or moving, either way.
pub fn any_velocity() -> impl Strategy<Value = f64> {
    let creeping = (decades(-9.0, -1.0), prop_oneof![Just(-1.0), Just(1.0)]);
    prop_oneof![Just(0.0), creeping.prop_map(|(a, b)| a * b), -5.0..5.0]
}
