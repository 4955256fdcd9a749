//! The serialised forms: each type's constructor arguments, which load through its constructor.
//!
//! Users keep these in files, so no name here may change.

use serde::{Deserialize, Serialize};

use super::ControlError;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MotorGains {
    ks: f64,
    kv: f64,
    ka: f64,
}

impl From<super::MotorGains> for MotorGains {
    fn from(super::MotorGains { ks, kv, ka }: super::MotorGains) -> Self {
        Self { ks, kv, ka }
    }
}

impl TryFrom<MotorGains> for super::MotorGains {
    type Error = ControlError;

    fn try_from(MotorGains { ks, kv, ka }: MotorGains) -> Result<Self, ControlError> {
        Self { ks, kv, ka }.check()
    }
}

/// Declares a form whose fields are both the getters and the arguments of `new` of each type.
macro_rules! form {
    ($form:ident $fields:tt for $($public:ident),+) => {
        form!(@declare $form $fields);
        $(form!(@convert $form $fields $public);)+
    };
    (@declare $form:ident { $($field:ident: $type:ty),+ }) => {
        #[derive(Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(super) struct $form {
            $($field: $type),+
        }
    };
    (@convert $form:ident { $($field:ident: $type:ty),+ } $public:ident) => {
        impl From<super::$public> for $form {
            fn from(value: super::$public) -> Self {
                Self { $($field: value.$field()),+ }
            }
        }

        impl TryFrom<$form> for super::$public {
            type Error = ControlError;

            fn try_from(form: $form) -> Result<Self, ControlError> {
                Self::new($(form.$field),+)
            }
        }
    };
}

form!(MotorFeedforward { gains: super::MotorGains, dt: f64 } for MotorFeedforward);
form!(LoadedFeedforward { gains: super::MotorGains, kg: f64, dt: f64 } for ElevatorFeedforward, ArmFeedforward);
form!(ExponentialProfile { max_input: f64, kv: f64, ka: f64 } for ExponentialProfile);
form!(TrapezoidProfile { max_velocity: f64, max_acceleration: f64 } for TrapezoidProfile);
