//! Euler angles in all 24 conventions.

use core::f64::consts::{FRAC_PI_2, PI};
use core::fmt;
use core::str::FromStr;

use super::trig::{acute_argument, argument, sin_cos};
use super::{ParseError, Quaternion, Rotation, RotationError};
use crate::math::magnitude::norm;
use crate::math::sqrt;

/// A middle angle this near a pole, in radians, is gimbal lock. Rounding leaves a locked rotation
/// under half as far away, and treating one as locked moves it by under 1e-14.
const LOCK_ANGLE: f64 = 3e-15;

/// The axes of three successive turns, and whether they move with the body.
///
/// *Intrinsic* sequences turn about the body's axes and are written in upper case: `XYZ` with
/// angles `[a, b, c]` is `Rx(a) Ry(b) Rz(c)`. *Extrinsic* sequences turn about fixed axes and are
/// written in lower case: `xyz` is `Rz(c) Ry(b) Rx(a)`.
///
/// ```
/// use knotsmith::rotation::EulerSequence;
///
/// assert_eq!("ZYX".parse(), Ok(EulerSequence::INTRINSIC_ZYX));
/// assert_eq!(EulerSequence::EXTRINSIC_ZXZ.to_string(), "zxz");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct EulerSequence {
    /// The axes of the factors from left to right, with x as 0.
    factors: [u8; 3],
    intrinsic: bool,
}

macro_rules! sequences {
    ($($intrinsic:ident $extrinsic:ident $a:ident $b:ident $c:ident;)+) => {
        impl EulerSequence {
            $(
                #[doc = concat!("About the body's ", stringify!($a), ", then its new ", stringify!($b), ", then its new ", stringify!($c), ".")]
                pub const $intrinsic: Self = Self { factors: [$a, $b, $c], intrinsic: true };
                #[doc = concat!("About the fixed ", stringify!($a), ", then the fixed ", stringify!($b), ", then the fixed ", stringify!($c), ".")]
                pub const $extrinsic: Self = Self { factors: [$c, $b, $a], intrinsic: false };
            )+

            /// All 24 sequences.
            pub const ALL: [Self; 24] = [$(Self::$intrinsic,)+ $(Self::$extrinsic,)+];
        }
    };
}

const X: u8 = 0;
const Y: u8 = 1;
const Z: u8 = 2;

sequences! {
    INTRINSIC_XYZ EXTRINSIC_XYZ X Y Z;
    INTRINSIC_XZY EXTRINSIC_XZY X Z Y;
    INTRINSIC_YXZ EXTRINSIC_YXZ Y X Z;
    INTRINSIC_YZX EXTRINSIC_YZX Y Z X;
    INTRINSIC_ZXY EXTRINSIC_ZXY Z X Y;
    INTRINSIC_ZYX EXTRINSIC_ZYX Z Y X;
    INTRINSIC_XYX EXTRINSIC_XYX X Y X;
    INTRINSIC_XZX EXTRINSIC_XZX X Z X;
    INTRINSIC_YXY EXTRINSIC_YXY Y X Y;
    INTRINSIC_YZY EXTRINSIC_YZY Y Z Y;
    INTRINSIC_ZXZ EXTRINSIC_ZXZ Z X Z;
    INTRINSIC_ZYZ EXTRINSIC_ZYZ Z Y Z;
}

impl EulerSequence {
    /// Converts between the order of the turns and the order of the factors, either way.
    #[inline]
    fn reorder<T>(self, [a, b, c]: [T; 3]) -> [T; 3] {
        if self.intrinsic { [a, b, c] } else { [c, b, a] }
    }

    fn letters(self) -> [u8; 3] {
        let x = if self.intrinsic { b'X' } else { b'x' };
        self.reorder(self.factors).map(|axis| x + axis)
    }
}

impl fmt::Display for EulerSequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(core::str::from_utf8(&self.letters()).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for EulerSequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "EulerSequence({self})")
    }
}

impl FromStr for EulerSequence {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let letters = text.trim().as_bytes();
        Self::ALL
            .into_iter()
            .find(|sequence| sequence.letters() == letters)
            .ok_or(ParseError::BadSequence)
    }
}

impl Rotation {
    /// Three turns, by `angles` in radians, in the order of `sequence`. NaN or infinity gives NaN.
    #[inline]
    pub fn from_euler(sequence: EulerSequence, angles: [f64; 3]) -> Self {
        let angles = sequence.reorder(angles);
        let factor = |n: usize| {
            let (sin, cos) = sin_cos(0.5 * angles[n]);
            let mut wxyz = [cos, 0.0, 0.0, 0.0];
            wxyz[1 + usize::from(sequence.factors[n])] = sin;
            Quaternion::from_wxyz(wxyz)
        };
        Self::from_unit(factor(0) * factor(1) * factor(2))
    }

    /// [`from_euler`](Self::from_euler), with an error in place of NaN.
    ///
    /// # Errors
    /// [`RotationError::NotFinite`].
    pub fn try_from_euler(
        sequence: EulerSequence,
        angles: [f64; 3],
    ) -> Result<Self, RotationError> {
        Self::from_euler(sequence, angles).checked()
    }

    /// The angles, in radians, that [`from_euler`](Self::from_euler) turns into this rotation.
    ///
    /// The outer two are in [−π, π]. The middle one is in [−π/2, π/2], or in [0, π] if the first
    /// and last axes are the same. In [gimbal lock](Self::is_gimbal_locked) an intrinsic sequence's
    /// third angle is 0, and an extrinsic one's first.
    ///
    /// ```
    /// use knotsmith::rotation::{EulerSequence, Rotation};
    ///
    /// let zyx = EulerSequence::INTRINSIC_ZYX;
    /// let nose_down = Rotation::from_euler(zyx, [50.0, 90.0, 20.0].map(f64::to_radians));
    /// assert!(nose_down.is_gimbal_locked(zyx));
    /// assert_eq!(nose_down.to_euler(zyx).map(|a| a.to_degrees().round()), [30.0, 90.0, 0.0]);
    /// ```
    #[inline]
    pub fn to_euler(self, sequence: EulerSequence) -> [f64; 3] {
        sequence.reorder(Phasors::new(self, sequence).angles())
    }

    /// Whether the middle angle of `sequence` is within 3e-15 rad of an end of its range, where
    /// the outer axes coincide and only the sum or the difference of their angles is determined.
    pub fn is_gimbal_locked(self, sequence: EulerSequence) -> bool {
        Phasors::new(self, sequence).pole().is_some()
    }
}

/// A quaternion as two complex numbers whose arguments are half the sum and half the difference of
/// the outer angles, and whose lengths give the middle one (Bernardes and Viollet, "Quaternion to
/// Euler angles conversion: A direct, general and computationally efficient method").
///
/// At a pole one of the two vanishes. Its argument is then ill-determined, but moves the rotation
/// only in proportion to its length, so the three angles stay accurate as a whole.
struct Phasors {
    sum: [f64; 2],
    difference: [f64; 2],
    /// With three different axes, the sine of the middle angle; it keeps a tiny angle's digits.
    middle_sine: Option<f64>,
    /// The sign with which the last angle enters the sum.
    last_sign: f64,
}

/// Which phasor is left in gimbal lock.
enum Pole {
    Sum,
    Difference,
}

impl Phasors {
    #[inline]
    fn new(rotation: Rotation, sequence: EulerSequence) -> Self {
        let q = rotation.to_quaternion();
        let [first, middle, last] = sequence.factors.map(usize::from);
        let handedness = if (first + 1) % 3 == middle { 1.0 } else { -1.0 };
        let v = q.vector().to_array();
        let (w, i, j, k) = (q.w, v[first], v[middle], handedness * v[3 - first - middle]);
        if first == last {
            Self {
                sum: [w, i],
                difference: [j, k],
                middle_sine: None,
                last_sign: 1.0,
            }
        } else {
            Self {
                sum: [w + j, i + k],
                difference: [w - j, i - k],
                middle_sine: Some(2.0 * (w * j + i * k)),
                last_sign: handedness,
            }
        }
    }

    #[inline]
    fn squared_lengths(&self) -> [f64; 2] {
        [self.sum, self.difference].map(|[re, im]| re * re + im * im)
    }

    #[inline]
    fn pole(&self) -> Option<Pole> {
        // The ratio of the lengths is the tangent of half the distance to the pole.
        const RATIO_SQUARED: f64 = 0.25 * LOCK_ANGLE * LOCK_ANGLE;
        let [sum, difference] = self.squared_lengths();
        if difference <= RATIO_SQUARED * sum {
            Some(Pole::Sum)
        } else if sum <= RATIO_SQUARED * difference {
            Some(Pole::Difference)
        } else {
            None
        }
    }

    /// The angles of the factors from left to right.
    #[inline]
    fn angles(&self) -> [f64; 3] {
        if let Some(pole) = self.pole() {
            return self.locked_angles(pole);
        }
        let [sum, difference] = self.squared_lengths();
        let middle = match self.middle_sine {
            Some(sine) => argument(sqrt(sum * difference), sine),
            None => 2.0 * acute_argument(sqrt(sum), sqrt(difference)),
        };
        // Multiplying the phasors adds their arguments, with no turn to take off afterwards.
        let ([a, b], [c, d]) = (self.sum, self.difference);
        let first = argument(a * c - b * d, b * c + a * d);
        let last = argument(a * c + b * d, self.last_sign * (b * c - a * d));
        [first, middle, last]
    }

    #[cold]
    fn locked_angles(&self, pole: Pole) -> [f64; 3] {
        let ([re, im], middle) = match (pole, self.middle_sine) {
            (Pole::Sum, Some(_)) => (self.sum, FRAC_PI_2),
            (Pole::Difference, Some(_)) => (self.difference, -FRAC_PI_2),
            (Pole::Sum, None) => (self.sum, 2.0 * norm(self.difference)),
            (Pole::Difference, None) => (self.difference, PI),
        };
        [argument((re - im) * (re + im), 2.0 * re * im), middle, 0.0]
    }
}
