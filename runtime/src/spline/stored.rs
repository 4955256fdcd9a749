//! The stored forms of curves. Reading one checks all that its constructor checks.

use serde::{Serialize, Serializer};

use super::{BSpline, Bezier, DegreeMarker, Kind, NonUniformBSpline, Point, Storage};

#[derive(Serialize, serde::Deserialize)]
#[serde(rename = "BSpline", deny_unknown_fields)]
struct Uniform<S> {
    kind: Kind,
    degree: usize,
    start: f64,
    spacing: f64,
    points: S,
}

#[derive(Serialize, serde::Deserialize)]
#[serde(rename = "NonUniformBSpline", deny_unknown_fields)]
struct NonUniform<S, T> {
    degree: usize,
    periodic: bool,
    knots: T,
    points: S,
}

#[derive(Serialize, serde::Deserialize)]
#[serde(rename = "Bezier", deny_unknown_fields)]
struct Single<S> {
    start: f64,
    duration: f64,
    points: S,
}

impl<K: DegreeMarker, S: Storage<Item: Point + Serialize>> Serialize for BSpline<K, S> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let form = Uniform {
            kind: self.kind(),
            degree: K::DEGREE,
            start: self.domain().0,
            spacing: self.spacing(),
            points: self.points(),
        };
        form.serialize(serializer)
    }
}

impl<K, S, T> Serialize for NonUniformBSpline<K, S, T>
where
    K: DegreeMarker,
    S: Storage<Item: Point + Serialize>,
    T: Storage<Item = f64>,
{
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let form = NonUniform {
            degree: K::DEGREE,
            periodic: self.knots.wraps,
            knots: self.knots(),
            points: self.points(),
        };
        form.serialize(serializer)
    }
}

impl<K: DegreeMarker, P: Point + Serialize> Serialize for Bezier<K, P> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let form = Single {
            start: self.domain().0,
            duration: self.spline.spacing(),
            points: self.points(),
        };
        form.serialize(serializer)
    }
}

#[cfg(feature = "alloc")]
pub(crate) mod read {
    use alloc::vec::Vec;

    use serde::de::{Deserialize, Deserializer, Error};

    use super::*;

    pub(crate) fn marker<K: DegreeMarker, E: Error>(stored: usize) -> Result<K, E> {
        if stored != K::DEGREE {
            let expected = K::DEGREE;
            return Err(E::custom(format_args!(
                "expected a spline of degree {expected}, found degree {stored}"
            )));
        }
        Ok(K::default())
    }

    impl<'de, K: DegreeMarker, P: Point + Deserialize<'de>> Deserialize<'de> for BSpline<K, Vec<P>> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let form = Uniform::deserialize(deserializer)?;
            let degree = marker(form.degree)?;
            Self::new(form.kind, degree, form.points, form.start, form.spacing)
                .map_err(Error::custom)
        }
    }

    impl<'de, K: DegreeMarker, P: Point + Deserialize<'de>> Deserialize<'de>
        for NonUniformBSpline<K, Vec<P>, Vec<f64>>
    {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let form = NonUniform::deserialize(deserializer)?;
            let degree = marker(form.degree)?;
            let mut spline = Self::new(degree, form.points, form.knots).map_err(Error::custom)?;
            spline.knots.wraps = form.periodic;
            Ok(spline)
        }
    }

    impl<'de, K: DegreeMarker, P: Point + Deserialize<'de>> Deserialize<'de> for Bezier<K, P> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let form = Single::<Vec<P>>::deserialize(deserializer)?;
            Self::new(K::default(), form.points, form.start, form.duration).map_err(Error::custom)
        }
    }
}
