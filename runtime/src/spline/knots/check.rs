//! Whether times are in order, and whether one lies in a domain.

use crate::spline::error::{MIN_SPACING, SplineError, in_range};

/// Fails if `time` is NaN, or outside the domain.
pub(crate) fn check_time(time: f64, (start, end): (f64, f64)) -> Result<(), SplineError> {
    if !(start..=end).contains(&time) {
        return Err(SplineError::OutOfDomain { time, start, end });
    }
    Ok(())
}

/// The first of `times` that is out of range or follows a step that is not `allowed`: its index,
/// itself, and the time before it.
fn first_fault(times: &[f64], allowed: impl Fn(f64) -> bool) -> Option<(usize, f64, f64)> {
    let mut previous = f64::NEG_INFINITY;
    for (index, &time) in times.iter().enumerate() {
        if !(in_range(time) && allowed(time - previous)) {
            return Some((index, time, previous));
        }
        previous = time;
    }
    None
}

/// Fails unless the knots are finite and in order, and their gaps can be divided by.
pub(crate) fn check_knots(knots: &[f64]) -> Result<(), SplineError> {
    match first_fault(knots, |step| step >= MIN_SPACING || step == 0.0) {
        None => Ok(()),
        Some((index, knot, _)) if !in_range(knot) => Err(SplineError::BadKnot { index, knot }),
        Some((index, knot, previous)) => Err(SplineError::KnotOutOfOrder {
            index,
            knot,
            previous,
        }),
    }
}

/// Whether two data points may share a time.
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Repeats {
    Allowed,
    Refused,
}

/// Fails unless the times of some data are finite and in order.
#[cfg(all(feature = "alloc", any(feature = "std", feature = "libm")))]
pub(crate) fn check_times(times: &[f64], repeats: Repeats) -> Result<(), SplineError> {
    let least = match repeats {
        Repeats::Allowed => 0.0,
        Repeats::Refused => 2.0 * MIN_SPACING,
    };
    match first_fault(times, |step| step >= least) {
        None => Ok(()),
        Some((index, time, _)) if !in_range(time) => Err(SplineError::BadTime { index, time }),
        Some((index, time, previous)) => Err(SplineError::TimeOutOfOrder {
            index,
            time,
            previous,
        }),
    }
}
