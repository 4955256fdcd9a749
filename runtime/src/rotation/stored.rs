//! The serde forms that are not derived.

use core::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{EulerSequence, Quaternion};

/// The derived reader of a quaternion, which takes named components or a bare list.
#[derive(Deserialize)]
#[serde(remote = "Quaternion", rename = "Quaternion", deny_unknown_fields)]
struct Components {
    w: f64,
    x: f64,
    y: f64,
    z: f64,
}

/// Text formats must name the components: other crates store a bare list with the scalar last,
/// which would load as another rotation.
impl<'de> Deserialize<'de> for Quaternion {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_struct("Quaternion", &["w", "x", "y", "z"], Named)
        } else {
            Components::deserialize(deserializer)
        }
    }
}

struct Named;

impl<'de> de::Visitor<'de> for Named {
    type Value = Quaternion;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a quaternion with the named fields w, x, y and z")
    }

    fn visit_map<A: de::MapAccess<'de>>(self, fields: A) -> Result<Quaternion, A::Error> {
        Components::deserialize(de::value::MapAccessDeserializer::new(fields))
    }
}

impl Serialize for EulerSequence {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for EulerSequence {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Letters)
    }
}

struct Letters;

impl de::Visitor<'_> for Letters {
    type Value = EulerSequence;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an Euler sequence such as \"ZYX\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<EulerSequence, E> {
        text.parse().map_err(E::custom)
    }
}
