//! Which way to turn from one rotation to the next, and the signs that follow from it.

use super::{Quaternion, Rotation};

/// A part of a unit quaternion that is this small is rounding. Conversions keep 10⁻¹⁴ rad, which
/// is half of it, and an angle of a dozen turns is itself rounded by no more.
const ROUNDING: f64 = 1e-14;

/// Two rotations whose quaternions have a dot product this small are a half turn apart, to within
/// the 10⁻¹⁴ rad that interpolation keeps.
const TIE: f64 = 4e-15;

/// The sign that brings the end of an interpolation near its start, from the `dot` product of their
/// quaternions. In a half turn the end keeps its own, whichever way rounding went.
#[inline(always)]
pub(super) fn nearer_sign(dot: f64) -> f64 {
    1.0_f64.copysign(dot + TIE)
}

/// `from⁻¹ · to`, signed for the short way round. A half turn has two, and takes the one whose axis
/// has its first nonzero component positive, so that neither rounding nor the signs of `from` and
/// `to` matter.
#[inline]
pub(super) fn short_way(from: Rotation, to: Rotation) -> Rotation {
    let q = from.held().conjugate() * to.held();
    if q.w.abs() <= ROUNDING {
        return half_turn(q);
    }
    Rotation::from_unit(q * 1.0_f64.copysign(q.w))
}

#[cold]
fn half_turn(q: Quaternion) -> Rotation {
    let mut parts = q.vector().to_array().into_iter();
    let leading = parts.find(|part| part.abs() > ROUNDING);
    let axis = q.vector() * leading.map_or(1.0, f64::signum);
    Rotation::from_unit(Quaternion::from_parts(0.0, axis))
}

impl Rotation {
    /// Negates quaternions where needed, so that each has the sign with which the short way from
    /// the one before arrives. No rotation changes, and the first keeps its sign.
    ///
    /// Afterwards the quaternions can be plotted or differenced, and a
    /// [`RotationBSpline`](super::RotationBSpline) on them never jumps in sign. Neighbours have a
    /// positive dot product, unless they are a half turn apart.
    ///
    /// ```
    /// use knotsmith::rotation::{Quaternion, Rotation};
    ///
    /// let turned = Rotation::from_quaternion(Quaternion::from_wxyz([-0.8, 0.0, 0.6, 0.0]))?;
    /// let mut rotations = [Rotation::IDENTITY, turned];
    /// Rotation::make_signs_continuous(&mut rotations);
    /// assert_eq!(rotations[1].to_quaternion().to_wxyz(), [0.8, 0.0, -0.6, 0.0]);
    /// # Ok::<(), knotsmith::rotation::RotationError>(())
    /// ```
    pub fn make_signs_continuous(rotations: &mut [Self]) {
        // A NaN has no sign to pass on.
        let mut finite = rotations.iter_mut().filter(|rotation| rotation.is_finite());
        let Some(&mut mut previous) = finite.next() else {
            return;
        };
        for rotation in finite {
            *rotation = rotation.signed_as(previous * short_way(previous, *rotation));
            previous = *rotation;
        }
    }

    /// This rotation, with the sign that brings its quaternion nearer to that of `other`.
    #[inline]
    pub(super) fn signed_as(self, other: Self) -> Self {
        Self::from_unit(self.held() * 1.0_f64.copysign(self.held().dot(other.held())))
    }
}
