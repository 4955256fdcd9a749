//! The stored forms of B-splines of rotations and poses. Reading one checks all that its
//! constructor checks.

use serde::{Serialize, Serializer};

use super::RotationBSpline;
use crate::rotation::Rotation;
use crate::spline::{DegreeMarker, Storage};

#[derive(Serialize, serde::Deserialize)]
#[serde(rename = "RotationBSpline", deny_unknown_fields)]
struct Form<S> {
    degree: usize,
    start: f64,
    spacing: f64,
    rotations: S,
}

impl<K: DegreeMarker, S: Storage<Item = Rotation>> Serialize for RotationBSpline<K, S> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let form = Form {
            degree: K::DEGREE,
            start: self.domain().0,
            spacing: self.spacing(),
            rotations: self.rotations(),
        };
        form.serialize(serializer)
    }
}

#[cfg(feature = "alloc")]
impl<'de, K: DegreeMarker> serde::Deserialize<'de>
    for RotationBSpline<K, alloc::vec::Vec<Rotation>>
{
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form = Form::deserialize(deserializer)?;
        let degree = crate::spline::stored::read::marker(form.degree)?;
        Self::open(degree, form.rotations, form.start, form.spacing)
            .map_err(serde::de::Error::custom)
    }
}

#[cfg(feature = "alloc")]
mod pose {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::rotation::PoseBSpline;
    use crate::spline::DegreeMarker;

    #[derive(Serialize, Deserialize)]
    #[serde(rename = "PoseBSpline", deny_unknown_fields)]
    struct Form<P, R> {
        position: P,
        orientation: R,
    }

    impl<K: DegreeMarker> Serialize for PoseBSpline<K> {
        fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
            let (position, orientation) = (self.position(), self.orientation());
            Form {
                position,
                orientation,
            }
            .serialize(serializer)
        }
    }

    impl<'de, K: DegreeMarker> Deserialize<'de> for PoseBSpline<K> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let form = Form::deserialize(deserializer)?;
            Self::from_parts(form.position, form.orientation).map_err(serde::de::Error::custom)
        }
    }
}
