//! The serde form of a motion: the list of its factors.

use core::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{LinkageError, RationalMotion};

impl Serialize for RationalMotion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.factors())
    }
}

impl<'de> Deserialize<'de> for RationalMotion {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Factors)
    }
}

/// Reads factor by factor, which needs no allocator.
struct Factors;

impl<'de> de::Visitor<'de> for Factors {
    type Value = RationalMotion;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of dual quaternions")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut factors: A) -> Result<RationalMotion, A::Error> {
        let first = factors.next_element()?.ok_or(LinkageError::Empty);
        let mut motion = first
            .and_then(RationalMotion::driven_by)
            .map_err(de::Error::custom)?;
        while let Some(factor) = factors.next_element()? {
            motion.push(factor).map_err(de::Error::custom)?;
        }
        Ok(motion)
    }
}
