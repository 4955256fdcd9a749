//! The serialised forms, which must load for ever.

use knotsmith::control::{
    ArmFeedforward, ElevatorFeedforward, ExponentialProfile, MotorFeedforward, MotorGains, State,
    TrapezoidProfile,
};

const GAINS: MotorGains = MotorGains {
    ks: 0.5,
    kv: 2.0,
    ka: 0.25,
};

macro_rules! assert_form {
    ($value:expr, $json:literal) => {
        assert_eq!(serde_json::to_string(&$value).unwrap(), $json);
        assert_eq!(Some($value), serde_json::from_str($json).ok());
    };
}

macro_rules! assert_refused {
    ($type:ty, $json:literal, $reason:literal) => {
        let error = serde_json::from_str::<$type>($json)
            .unwrap_err()
            .to_string();
        assert!(error.starts_with($reason), "{error}");
    };
}

#[test]
fn each_type_is_stored_as_its_constructors_arguments() {
    assert_form!(crate::at(1.0, -2.0), r#"{"position":1.0,"velocity":-2.0}"#);
    assert_form!(GAINS, r#"{"ks":0.5,"kv":2.0,"ka":0.25}"#);
    assert_form!(
        MotorFeedforward::new(GAINS, 0.02).unwrap(),
        r#"{"gains":{"ks":0.5,"kv":2.0,"ka":0.25},"dt":0.02}"#
    );
    assert_form!(
        ElevatorFeedforward::new(GAINS, 1.0, 0.02).unwrap(),
        r#"{"gains":{"ks":0.5,"kv":2.0,"ka":0.25},"kg":1.0,"dt":0.02}"#
    );
    assert_form!(
        ArmFeedforward::new(GAINS, 1.0, 0.02).unwrap(),
        r#"{"gains":{"ks":0.5,"kv":2.0,"ka":0.25},"kg":1.0,"dt":0.02}"#
    );
    assert_form!(
        ExponentialProfile::new(12.0, 0.0, 0.3).unwrap(),
        r#"{"max_input":12.0,"kv":0.0,"ka":0.3}"#
    );
    assert_form!(
        TrapezoidProfile::new(1.0, 2.0).unwrap(),
        r#"{"max_velocity":1.0,"max_acceleration":2.0}"#
    );
}

#[test]
fn loading_checks_what_constructors_check() {
    assert_refused!(
        MotorGains,
        r#"{"ks":0,"kv":-2,"ka":0}"#,
        "kv must be 0 or more"
    );
    assert_refused!(
        MotorGains,
        r#"{"ks":0,"kv":2,"ka":0,"kg":1}"#,
        "unknown field `kg`"
    );
    assert_refused!(State, r#"{"position":0}"#, "missing field `velocity`");
    assert_refused!(
        MotorFeedforward,
        r#"{"gains":{"ks":0,"kv":2,"ka":0},"dt":0}"#,
        "dt must be more than 0"
    );
    assert_refused!(
        ElevatorFeedforward,
        r#"{"gains":{"ks":0,"kv":2,"ka":-1},"kg":1,"dt":1}"#,
        "ka must be 0 or more"
    );
    assert_refused!(
        ArmFeedforward,
        r#"{"gains":{"ks":0,"kv":2,"ka":1},"kg":1,"dt":-1}"#,
        "dt must be more than 0"
    );
    assert_refused!(
        ExponentialProfile,
        r#"{"max_input":12,"kv":1,"ka":0}"#,
        "ka must be more than 0"
    );
    assert_refused!(
        TrapezoidProfile,
        r#"{"max_velocity":-1,"max_acceleration":1}"#,
        "max_velocity must be more than 0"
    );
}
