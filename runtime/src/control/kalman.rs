//! The closed-form gain of a filter whose state is constant and measured directly.

use super::ControlError;
use crate::math::sqrt;

/// The share of a measurement's error to add to an estimate: `√q / (√q + √r)`, from 0 to 1.
///
/// `q` is the **variance** of the process and `r` that of the measurement, so square your standard
/// deviations. The gain is 0 when `q` is 0 or `r` is infinite, and otherwise 1 when `r` is 0 or
/// `q` is infinite.
///
/// This is the gain of WPILib's pose estimators, and it is a blend: the covariance `p = √(qr)` of
/// the *continuous* filter, put into the *discrete* formula `p / (p + r)`. It knows nothing of the
/// sample period, and is the optimal gain of neither filter: for `q = r` it is 0.5, where the
/// continuous filter has 1 and the discrete one 0.618. Treat `q / r` as a tuning knob. Values tuned
/// in WPILib carry over; tune again when the measurement rate changes.
///
/// # Errors
/// [`ControlError::BadVariances`] if either is negative or NaN, or both are infinite.
///
/// ```
/// let gain = knotsmith::control::kalman_gain(1.0, 9.0)?; // deviations 1 and 3
/// assert_eq!(gain, 0.25);
/// # Ok::<(), knotsmith::control::ControlError>(())
/// ```
#[inline]
pub fn kalman_gain(q: f64, r: f64) -> Result<f64, ControlError> {
    gain(None, q, r)
}

/// [`kalman_gain`] for each of `N` independent states: the diagonal of K from those of Q and R.
///
/// # Errors
/// [`ControlError::BadVariances`], with the index of the first pair at fault.
///
/// ```
/// let gains = knotsmith::control::kalman_gain_diagonal([1.0, 0.0], [9.0, 9.0])?;
/// assert_eq!(gains, [0.25, 0.0]);
/// # Ok::<(), knotsmith::control::ControlError>(())
/// ```
pub fn kalman_gain_diagonal<const N: usize>(
    q: [f64; N],
    r: [f64; N],
) -> Result<[f64; N], ControlError> {
    let mut gains = [0.0; N];
    for (index, slot) in gains.iter_mut().enumerate() {
        *slot = gain(Some(index), q[index], r[index])?;
    }
    Ok(gains)
}

#[inline]
fn gain(index: Option<usize>, q: f64, r: f64) -> Result<f64, ControlError> {
    if !(q >= 0.0 && r >= 0.0 && (q.is_finite() || r.is_finite())) {
        Err(ControlError::BadVariances { index, q, r })
    } else if q == 0.0 {
        Ok(0.0)
    } else if q.is_infinite() {
        Ok(1.0)
    } else {
        // Separate roots, because the product qr can overflow or underflow.
        Ok(sqrt(q) / (sqrt(q) + sqrt(r)))
    }
}
