//! The serialised forms: each type's constructor arguments, which load through its constructor.
//!
//! Users keep these in files, so no name here may change.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Stores a public type as `form`, by way of these two conversions.
macro_rules! store {
    ($public:ident as $form:ident, $to_form:expr, $from_form:expr) => {
        impl Serialize for super::$public {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $to_form(*self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for super::$public {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $from_form($form::deserialize(deserializer)?).map_err(de::Error::custom)
            }
        }
    };
}

/// Declares a form whose fields are both the getters and the arguments of `new` of each type.
macro_rules! form {
    ($form:ident $fields:tt $(for $($public:ident),+)?) => {
        form!(@declare $form $fields);
        $($(form!(@convert $form $fields $public);)+)?
    };
    (@declare $form:ident { $($field:ident: $type:ty),+ }) => {
        #[derive(Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        struct $form {
            $($field: $type),+
        }
    };
    (@convert $form:ident { $($field:ident: $type:ty),+ } $public:ident) => {
        store!(
            $public as $form,
            |value: Self| $form { $($field: value.$field()),+ },
            |form: $form| Self::new($(form.$field),+)
        );
    };
}

form!(MotorGains {
    ks: f64,
    kv: f64,
    ka: f64
});
store!(
    MotorGains as MotorGains,
    |Self { ks, kv, ka }| MotorGains { ks, kv, ka },
    |MotorGains { ks, kv, ka }| Self { ks, kv, ka }.check()
);
form!(MotorFeedforward { gains: super::MotorGains, dt: f64 } for MotorFeedforward);
form!(LoadedFeedforward { gains: super::MotorGains, kg: f64, dt: f64 } for ElevatorFeedforward, ArmFeedforward);
form!(ExponentialProfile { max_input: f64, kv: f64, ka: f64 } for ExponentialProfile);
form!(TrapezoidProfile { max_velocity: f64, max_acceleration: f64 } for TrapezoidProfile);
