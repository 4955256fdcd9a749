//! Steady motion along a great circle, for directions and for rotations.

use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::short_way::nearer_sign;
use super::trig::{SERIES_LIMIT_SQUARED, polar, sin_cos};
use super::{Quaternion, Rotation, RotationError, Vector3};
use crate::math::magnitude::drift_correction;

/// The arc `cos(tθ) · start + sin(tθ) · tangent` on the unit sphere of the quaternions. Directions
/// are quaternions with no scalar part.
#[derive(Clone, Copy, Debug)]
struct Arc {
    start: Quaternion,
    /// The tangent is `across · across_scale`.
    across: Quaternion,
    across_scale: f64,
    angle: f64,
    end: Quaternion,
}

impl Arc {
    #[inline(always)]
    fn of_rotations(from: Rotation, to: Rotation) -> Self {
        let (start, end) = (from.held(), to.held());
        let (squared, dot) = (start.dot(start), start.dot(end));
        let sign = nearer_sign(dot);
        // The part of the end across the start, times |start|². It is exactly 0 for equal ends.
        let across = end * squared - start * dot;
        let length = 0.5 + 0.5 * squared; // the root of a number so near 1
        let (angle, across, scale) =
            polar(sign * dot * length, across.to_wxyz(), across.dot(across));
        Self {
            start: start * drift_correction(squared),
            across: Quaternion::from_wxyz(across),
            across_scale: sign * scale,
            angle,
            end: end * sign,
        }
    }

    fn of_directions(from: Vector3, to: Vector3) -> Result<Self, RotationError> {
        let (axis, angle) = from.turn_to(to)?;
        let (start, end) = (from.unit()?, to.unit()?);
        let [start, across, end] =
            [start, axis.cross(start), end].map(|v| Quaternion::from_parts(0.0, v));
        Ok(Self {
            start,
            across,
            across_scale: 1.0,
            angle,
            end,
        })
    }

    #[inline]
    fn at(&self, t: f64) -> Quaternion {
        let mut phase = t * self.angle;
        if t == 1.0 && !phase.is_nan() {
            return self.end;
        }
        if phase * phase > SERIES_LIMIT_SQUARED && phase.is_infinite() {
            // A phase that overflows has no digits left to lose, so any point of the circle will do.
            phase = t;
        }
        let (sin, cos) = sin_cos(phase);
        self.point(cos, sin)
    }

    #[inline]
    fn point(&self, cos: f64, sin: f64) -> Quaternion {
        self.start * cos + self.across * (self.across_scale * sin)
    }
}

impl Rotation {
    /// The rotation `a (a⁻¹ b)ᵗ`, a fraction `t` of the short way from `a`, which is `self`, to
    /// `b`, at a steady rate. Outside [0, 1] the turn goes on. NaN or infinity gives NaN. A half
    /// turn goes from the quaternion of `a` to that of `b`, with the signs that they have.
    ///
    /// ```
    /// use knotsmith::rotation::{Rotation, Vector3};
    ///
    /// let degree = Rotation::from_rotation_vector(Vector3::Z * 1f64.to_radians());
    /// let turned = Rotation::IDENTITY.slerp(degree, 90.0) * Vector3::X;
    /// assert!((turned - Vector3::Y).norm() < 1e-15);
    /// ```
    #[inline]
    #[must_use]
    pub fn slerp(self, b: Self, t: f64) -> Self {
        let q = Arc::of_rotations(self, b).at(t);
        if t.abs() <= 1.0 {
            Self::from_unit(q)
        } else {
            // Far beyond two close ends, the rounding of their difference shows in the length.
            Self::normalised(q)
        }
    }

    /// `count` evenly spaced rotations of [`slerp`](Self::slerp), both ends included, at a few
    /// additions each. A count of 1 gives the start.
    #[inline]
    pub fn slerp_steps(self, end: Self, count: usize) -> SlerpSteps<Self> {
        SlerpSteps::new(Arc::of_rotations(self, end), count)
    }
}

impl Vector3 {
    /// The unit vector a fraction `t` of the angle from this direction to that of `end`. Outside
    /// [0, 1] the turn goes on. Opposite directions are joined as by [`Rotation::between`].
    ///
    /// # Errors
    /// [`RotationError::ZeroVector`] or [`RotationError::NotFinite`].
    pub fn slerp(self, end: Self, t: f64) -> Result<Self, RotationError> {
        let point = Arc::of_directions(self, end)?.at(t);
        Ok(point.finite_or(RotationError::NotFinite)?.vector())
    }

    /// `count` evenly spaced unit vectors of [`slerp`](Self::slerp), both ends included, at a few
    /// additions each. A count of 1 gives the start.
    ///
    /// # Errors
    /// [`RotationError::ZeroVector`] or [`RotationError::NotFinite`].
    #[inline]
    pub fn slerp_steps(self, end: Self, count: usize) -> Result<SlerpSteps<Self>, RotationError> {
        Ok(SlerpSteps::new(Arc::of_directions(self, end)?, count))
    }
}

/// The recurrence restarts from exact values this often, which bounds its error for any count.
const RUN_LENGTH: usize = 1024;

/// The state of the recurrence.
#[derive(Clone, Copy, Debug)]
struct Walker {
    /// Where the run began.
    base: Quaternion,
    /// From there to this point. Tiny chords added to the point itself would all round one way.
    offset: Quaternion,
    /// From this point to the next.
    chord: Quaternion,
    /// `4 sin²(x/2)`, for steps of the angle x.
    bend: f64,
}

impl Walker {
    /// The exact state at point `index` of `count`.
    #[cold]
    fn placed(arc: Arc, index: usize, count: usize) -> Self {
        let (index, steps) = (index as f64, (count - 1).max(1) as f64);
        let length = 2.0 * sin_cos(0.5 * arc.angle / steps).0;
        // A chord is parallel to the tangent at its middle.
        let (sin, cos) = sin_cos(arc.angle * ((index + 0.5) / steps));
        Self {
            base: arc.at(index / steps),
            offset: Quaternion::ZERO,
            chord: arc.point(-sin, cos) * length,
            bend: length * length,
        }
    }

    #[inline]
    fn step(&mut self) -> Quaternion {
        let (point, chord, bend) = (self.base + self.offset, self.chord, self.bend);
        self.offset += chord;
        // Multiplied out, so that it does not wait for the new point.
        self.chord = (chord - point * bend) - chord * bend;
        point
    }
}

/// Incremental slerp: the iterator of [`Rotation::slerp_steps`] and [`Vector3::slerp_steps`].
///
/// Points an angle x apart on a circle obey `u₊ = 2 cos x · u − u₋` (Saucier, *Vectors and
/// Rotations in 3-Dimensions*, eq. G-19), which drifts because `cos x` rounds towards 1. This
/// carries the chord instead, `u ← u + δ` then `δ ← δ − 4 sin²(x/2) u`, and restarts every 1024
/// points. Each point is within 1e-13 of plain slerp, and the last is the end itself.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SlerpSteps<T> {
    arc: Arc,
    count: usize,
    index: usize,
    /// The index at which the walker is next placed afresh.
    restart: usize,
    walker: Walker,
    item: PhantomData<T>,
}

impl<T> SlerpSteps<T> {
    #[inline]
    fn new(arc: Arc, count: usize) -> Self {
        let unplaced = Walker {
            base: arc.start,
            offset: Quaternion::ZERO,
            chord: Quaternion::ZERO,
            bend: 0.0,
        };
        Self {
            arc,
            count,
            index: 0,
            restart: 0,
            walker: unplaced,
            item: PhantomData,
        }
    }

    #[inline]
    fn next_point(&mut self) -> Option<Quaternion> {
        if self.index == self.restart {
            if self.index == self.count {
                return None;
            }
            self.walker = Walker::placed(self.arc, self.index, self.count);
            // The last point is a run of its own.
            self.restart += (self.count - 1 - self.index).clamp(1, RUN_LENGTH);
        }
        self.index += 1;
        Some(self.walker.step())
    }

    /// Passes over `n` points without computing them.
    fn pass_over(&mut self, n: usize) {
        if n > 0 {
            self.index = self.index.saturating_add(n).min(self.count);
            self.restart = self.index;
        }
    }
}

macro_rules! iterate {
    ($item:ident, $from_point:path) => {
        impl Iterator for SlerpSteps<$item> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.next_point().map($from_point)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                let left = self.count - self.index;
                (left, Some(left))
            }

            fn nth(&mut self, n: usize) -> Option<$item> {
                self.pass_over(n);
                self.next()
            }
        }

        impl ExactSizeIterator for SlerpSteps<$item> {}
        impl FusedIterator for SlerpSteps<$item> {}
    };
}

iterate!(Rotation, Rotation::from_unit);
iterate!(Vector3, Quaternion::vector);
