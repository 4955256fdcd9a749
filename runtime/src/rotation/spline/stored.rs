//! The stored form of a [`RotationBSpline`]. Reading one checks all that its constructor checks.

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
