//! The spline through poses at given times.

use alloc::vec::Vec;

use super::swing::{self, Path, Swing};
use super::{OrientationSpline, OrientationState};
use crate::rotation::{Pose, Vector3};
use crate::spline::error::check_length;
use crate::spline::{Curve, Degree, Ends, SplineError};

/// How many positions a batch evaluates at a time, on the stack.
const BLOCK: usize = 128;

/// The motion through given poses at given times: a cubic spline for the position and an
/// [`OrientationSpline`] for the rotation, each with continuous acceleration.
///
/// ```
/// use knotsmith::rotation::{Pose, PoseSpline, Rotation, Vector3};
///
/// let turned = Rotation::from_rotation_vector(Vector3::Z);
/// let poses = [Pose::IDENTITY, Pose::new(turned, Vector3::X * 6.0)];
/// let state = PoseSpline::new(&[0.0, 2.0], &poses)?.state(1.0);
/// assert!((state.velocity - Vector3::X * 3.0).norm() < 1e-14);
/// assert!((state.angular.rate - Vector3::Z * 0.5).norm() < 1e-14);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PoseSpline {
    position: Path,
    orientation: OrientationSpline,
    position_swings: Vec<Swing>,
}

/// A pose and its first two derivatives by time. The default is the identity at rest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PoseState {
    /// Where the body's origin is, in the world frame.
    pub position: Vector3,
    /// The derivative of the position, in the world frame.
    pub velocity: Vector3,
    /// The derivative of the velocity, in the world frame.
    pub acceleration: Vector3,
    /// The orientation, with its rate and acceleration in the body frame.
    pub angular: OrientationState,
}

impl PoseState {
    pub(super) fn new(
        [position, velocity, acceleration]: [Vector3; 3],
        angular: OrientationState,
    ) -> Self {
        Self {
            position,
            velocity,
            acceleration,
            angular,
        }
    }

    /// The motion from body coordinates to world coordinates.
    #[inline]
    pub fn pose(&self) -> Pose {
        Pose::new(self.angular.orientation, self.position)
    }

    /// The velocity along the body's axes.
    #[inline]
    pub fn body_velocity(&self) -> Vector3 {
        self.angular.orientation.inverse() * self.velocity
    }

    /// The acceleration along the body's axes: what an accelerometer reads, gravity apart.
    #[inline]
    pub fn body_acceleration(&self) -> Vector3 {
        self.angular.orientation.inverse() * self.acceleration
    }
}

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

// What evaluates or interpolates is inline, so that only a program that calls it compiles its kernels.
impl PoseSpline {
    /// The spline through each of `poses` at its time, with scipy's choice of ends:
    /// [`Ends::NotAKnot`] for the position, and steady end rates for the orientation. For other
    /// ends use [`from_parts`](Self::from_parts).
    ///
    /// # Errors
    /// If times and poses differ in number or are fewer than 2, times do not increase, a number is
    /// not finite, or the orientation cannot be [built](super::OrientationSplineBuilder::build).
    #[inline]
    pub fn new(times: &[f64], poses: &[Pose]) -> Result<Self, SplineError> {
        Self::through(times, poses, false)
    }

    /// As [`new`](Self::new), but kept near its poses where their steps are very uneven, as when
    /// they were stamped on arrival. Position and rotation are each treated as by
    /// [`limit_swings`](super::OrientationSplineBuilder::limit_swings). Where no span would
    /// [`Swing`], the two curves are the same.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    #[inline]
    pub fn with_limited_swings(times: &[f64], poses: &[Pose]) -> Result<Self, SplineError> {
        Self::through(times, poses, true)
    }

    #[inline]
    fn through(times: &[f64], poses: &[Pose], limits_swings: bool) -> Result<Self, SplineError> {
        check_length("poses, one for each time", poses.len(), times.len())?;
        let points: Vec<_> = poses.iter().map(|pose| pose.translation).collect();
        let through = |ends| Path::interpolate(Degree, times, &points, ends);
        let mut position = match through(Ends::NotAKnot) {
            // A burst near an end can make those ends swing past what floats resolve.
            Err(SplineError::IllConditioned { .. }) if limits_swings => through(Ends::Natural)?,
            result => result?,
        };
        let (mut builder, mut position_swings) =
            (OrientationSpline::builder(times, &[]), Vec::new());
        if limits_swings {
            (position, position_swings) = swing::limit_path(position, times, &points)?;
            builder = builder.limit_swings();
        }
        // The copy is gone before the orientation is built, which keeps the peak of memory down.
        drop(points);
        Ok(Self {
            position,
            orientation: builder.build_through(|k| poses[k].rotation)?,
            position_swings,
        })
    }

    /// Joins two splines that were built apart. Their inner times need not agree.
    ///
    /// # Errors
    /// If their domains differ by more than rounding. The result has the orientation's domain.
    pub fn from_parts(position: Path, orientation: OrientationSpline) -> Result<Self, SplineError> {
        check_domains(position.domain(), orientation.domain())?;
        Ok(Self {
            position,
            orientation,
            position_swings: Vec::new(),
        })
    }

    /// The path of the body's origin, with its curvature, length and closest point.
    pub fn position(&self) -> &Path {
        &self.position
    }

    /// The spans whose positions [`with_limited_swings`](Self::with_limited_swings) acted on, in
    /// order. The [`orientation`](Self::orientation) has its own.
    pub fn position_swings(&self) -> &[Swing] {
        &self.position_swings
    }

    /// The rotation alone.
    pub fn orientation(&self) -> &OrientationSpline {
        &self.orientation
    }

    pose_methods!();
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
