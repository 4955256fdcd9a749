//! Uses the macros under every lint that a strict crate might forbid.

#![no_std]
#![forbid(
    dead_code,
    missing_copy_implementations,
    missing_debug_implementations,
    missing_docs,
    non_local_definitions,
    unnameable_types,
    unreachable_pub,
    unsafe_code,
    unused_results
)]
#![deny(unused_qualifications, clippy::all, clippy::nursery, clippy::pedantic)]

use curves::spline::{Span, SplineError};
use curves::{BSpline, Degree};

curves::basis!(pub Degree10, degree = 10);
curves::basis!(
    /// A private marker, with words of its own.
    Linear,
    degree = 1
);

/// A table of long decimals.
pub const SEPTIC: [[f64; 8]; 8] = curves::matrix!(open, degree = 7);

/// Whether a straight line comes out straight by every route that needs no allocator.
///
/// # Errors
/// Never, if the constructors are right.
pub fn lines_are_straight() -> Result<bool, SplineError> {
    let near = |found: f64, expected: f64| (found - expected).abs() < 1e-13;
    let mut next = -1.0;
    let points = [(); 12].map(|()| {
        next += 1.0;
        next
    });
    let high = BSpline::open(Degree10, &points, 0.0, 1.0)?;
    let cubic = BSpline::open(Degree::<3>, &points, 0.0, 1.0)?;
    let mut samples = [0.0; 37];
    cubic
        .prepare_into([Span::default(); 9])?
        .sample_into(&mut samples);
    #[cfg(feature = "libm")]
    if !near(cubic.arc_length(0.0, 9.0), 9.0) {
        return Ok(false);
    }
    Ok(near(high.eval(0.5), 5.0)
        && near(samples[2], 1.5)
        && near(Linear.eval_span(&[[0.0], [2.0]], 0.5)[0], 1.0)
        && near(SEPTIC[0][7] * 5040.0, 1.0))
}
