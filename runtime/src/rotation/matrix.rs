//! Rotations to and from matrices.

use super::{Quaternion, Rotation, RotationError, Vector3};
use crate::math::magnitude::largest;

/// The largest accepted entry of `|M Mᵀ − I|`. Cutting a rotation's entries to four decimals gives
/// at most 2√3 · 1e-4.
const TOLERANCE: f64 = 1e-3;

impl Rotation {
    /// The rotation nearest, in the Frobenius norm, to a matrix given as rows.
    ///
    /// The rows must be orthonormal to within 1e-3, which admits a matrix printed to four decimals.
    ///
    /// # Errors
    /// [`RotationError::NotFinite`], [`RotationError::NotOrthogonal`] or [`RotationError::Mirror`].
    ///
    /// ```
    /// use knotsmith::rotation::{Rotation, RotationError};
    ///
    /// let half_turn = Rotation::from_matrix([[1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, -1.0]])?;
    /// assert_eq!(half_turn.to_quaternion().to_wxyz(), [0.0, 1.0, 0.0, 0.0]);
    /// let mirror = Rotation::from_matrix([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, -1.0]]);
    /// assert_eq!(mirror, Err(RotationError::Mirror));
    /// # Ok::<(), RotationError>(())
    /// ```
    pub fn from_matrix(rows: [[f64; 3]; 3]) -> Result<Self, RotationError> {
        let [a, b, c] = rows.map(Vector3::from);
        if !(a.is_finite() && b.is_finite() && c.is_finite()) {
            return Err(RotationError::NotFinite);
        }
        let deviation = largest([
            a.dot(a) - 1.0,
            b.dot(b) - 1.0,
            c.dot(c) - 1.0,
            a.dot(b),
            b.dot(c),
            c.dot(a),
        ]);
        if deviation > TOLERANCE {
            return Err(RotationError::NotOrthogonal {
                deviation,
                tolerance: TOLERANCE,
            });
        }
        if a.dot(b.cross(c)) < 0.0 {
            return Err(RotationError::Mirror);
        }

        // Every row is a multiple of q; the one with the largest diagonal entry is the longest.
        let products = quaternion_products(rows);
        let diagonal = |i: usize| products[i].to_wxyz()[i];
        let longest = (1..4).fold(0, |best, i| {
            if diagonal(i) > diagonal(best) {
                i
            } else {
                best
            }
        });
        let mut q = products[longest];

        // For an inexact matrix the nearest rotation is the dominant eigenvector (Bar-Itzhack, "New
        // Method for Extracting the Quaternion from a Rotation Matrix"). Each power step multiplies
        // the error by about `deviation` or less, so there are five at most.
        let mut error = deviation;
        while error > 8.0 * f64::EPSILON {
            q = Quaternion::from_wxyz(products.map(|row| row.dot(q)));
            error *= deviation;
        }
        Self::from_quaternion(q)
    }

    /// The rows of the matrix `M` for which `M v` is `self * v`.
    #[inline]
    pub fn to_matrix(self) -> [[f64; 3]; 3] {
        let q = self.held();
        let Quaternion { w, x, y, z } = q;
        // Dividing out the last bits of length keeps the rows orthonormal to an ulp or two.
        let s = 2.0 / q.dot(q);
        [
            [
                1.0 - s * (y * y + z * z),
                s * (x * y - w * z),
                s * (x * z + w * y),
            ],
            [
                s * (x * y + w * z),
                1.0 - s * (x * x + z * z),
                s * (y * z - w * x),
            ],
            [
                s * (x * z - w * y),
                s * (y * z + w * x),
                1.0 - s * (x * x + y * y),
            ],
        ]
    }
}

/// The rows of `4 q qᵀ`, each entry of which is linear in the rotation matrix of `q`.
fn quaternion_products(
    [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]]: [[f64; 3]; 3],
) -> [Quaternion; 4] {
    [
        [(1.0 + xx) + (yy + zz), zy - yz, xz - zx, yx - xy],
        [zy - yz, (1.0 + xx) - (yy + zz), xy + yx, xz + zx],
        [xz - zx, xy + yx, (1.0 - xx) + (yy - zz), yz + zy],
        [yx - xy, xz + zx, yz + zy, (1.0 - xx) - (yy - zz)],
    ]
    .map(Quaternion::from_wxyz)
}
