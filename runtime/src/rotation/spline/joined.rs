//! What every curve of poses does with its two halves, a position and an orientation.

use crate::rotation::Vector3;
use crate::spline::error::check_length;
use crate::spline::{Curve, SplineError};

/// How many positions a batch evaluates at a time, on the stack.
const BLOCK: usize = 128;

/// The evaluation of a curve that has a `position` and an `orientation`.
macro_rules! pose_methods {
    () => {
        /// The first and the last time of the curve.
        pub fn domain(&self) -> (f64, f64) {
            self.orientation.domain()
        }

        /// The pose at time `t`. Outside the domain, time is held at the nearest end. NaN gives NaN.
        #[inline]
        pub fn eval(&self, t: f64) -> Pose {
            let t = self.hold(t);
            Pose::new(self.orientation.eval(t), self.position.eval(t))
        }

        /// The pose at time `t` with its derivatives. A time outside the domain is held, so it gives
        /// the end's derivatives.
        #[inline]
        pub fn state(&self, t: f64) -> PoseState {
            let t = self.hold(t);
            PoseState::new(self.position.derivatives(t), self.orientation.state(t))
        }

        checked_methods!(Pose, PoseState);

        /// [`eval`](Self::eval) at each of `times`, in any order. Sorted times are the fastest. The
        /// positions may differ from `eval`'s in rounding.
        ///
        /// # Errors
        /// If `times` and `out` differ in length.
        #[inline]
        pub fn eval_into(&self, times: &[f64], out: &mut [Pose]) -> Result<(), SplineError> {
            let join = |[position]: [_; 1], orientation| Pose::new(orientation, position);
            let orient = |times: &_, out: &mut _| self.orientation.eval_into(times, out);
            batch((&self.position, self.domain()), times, out, orient, join)
        }

        /// [`state`](Self::state) at each of `times`, as in [`eval_into`](Self::eval_into).
        ///
        /// # Errors
        /// If `times` and `out` differ in length.
        #[inline]
        pub fn states_into(&self, times: &[f64], out: &mut [PoseState]) -> Result<(), SplineError> {
            let orient = |times: &_, out: &mut _| self.orientation.states_into(times, out);
            batch(
                (&self.position, self.domain()),
                times,
                out,
                orient,
                PoseState::new,
            )
        }

        /// Keeps a periodic path from going round again while the orientation is held.
        fn hold(&self, t: f64) -> f64 {
            let (start, end) = self.domain();
            t.clamp(start, end)
        }
    };
}

/// Fills `out` with what `join` makes of N orders of the path, and of what `orient` gives.
pub(super) fn batch<T, A: Copy + Default, const N: usize>(
    (position, (start, end)): (&impl Curve<Point = Vector3>, (f64, f64)),
    times: &[f64],
    out: &mut [T],
    orient: impl Fn(&[f64], &mut [A]) -> Result<(), SplineError>,
    join: impl Fn([Vector3; N], A) -> T,
) -> Result<(), SplineError> {
    check_length("outputs", out.len(), times.len())?;
    let (mut held, mut linear) = ([0.0; BLOCK], [[Vector3::ZERO; N]; BLOCK]);
    let mut angular = [A::default(); BLOCK];
    for (times, out) in times.chunks(BLOCK).zip(out.chunks_mut(BLOCK)) {
        let (held, linear) = (&mut held[..times.len()], &mut linear[..times.len()]);
        super::fill(times, held, |t| t.clamp(start, end))?;
        position.derivatives_into(held, linear)?;
        orient(times, &mut angular[..times.len()])?;
        for ((out, &linear), &angular) in out.iter_mut().zip(&*linear).zip(&angular) {
            *out = join(linear, angular);
        }
    }
    Ok(())
}

/// Evenly spaced knots end on `start + spans·spacing`, which misses the time that it was made from
/// by a few roundings of the duration and one of the sum.
pub(super) fn check_domains(
    position: (f64, f64),
    orientation: (f64, f64),
) -> Result<(), SplineError> {
    let ((a, b), (start, end)) = (position, orientation);
    let rounding = f64::EPSILON * (4.0 * (end - start) + start.abs().max(end.abs()));
    if (a - start).abs() > rounding || (b - end).abs() > rounding {
        return Err(SplineError::OtherDomain {
            position,
            orientation,
        });
    }
    Ok(())
}
