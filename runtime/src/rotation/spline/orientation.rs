//! The spline through rotations at given times.

use alloc::vec::Vec;

use super::block::{BLOCK, Cursor, Orientations, Turns, are_within, fill_in_blocks};
use super::rates::{self, Limits};
use super::segment::Segment;
use super::swing::{self, Swing};
use super::{OrientationState, check_rotations, fill, short_way};
use crate::rotation::{Rotation, Vector3};
use crate::spline::SplineError;
use crate::spline::error::check_length;
use crate::spline::knots::check::{Repeats, check_times};
use crate::spline::knots::search::Search;

/// The curve through given rotations at given times whose angular acceleration is continuous.
///
/// From keyframe k to the next it is `Rₖ · exp(p(t))`, where the rotation vector p is a cubic in
/// time that ends on the short way to Rₖ₊₁ (McEnnan, *Quaternion Cubic Spline*). The signs of the
/// keyframes' quaternions do not matter: the curve's own starts with the first one's and never jumps.
///
/// ```
/// use knotsmith::rotation::{OrientationSpline, Rotation, Vector3};
///
/// let keys = [0.0, 0.5, 2.0].map(|angle| Rotation::from_rotation_vector(Vector3::Z * angle));
/// let spline = OrientationSpline::builder(&[0.0, 1.0, 3.0], &keys)
///     .start_rate(Vector3::ZERO)
///     .end_rate(Vector3::ZERO)
///     .build()?;
/// assert!((spline.eval(2.0).angle() - 1.46875).abs() < 1e-15);
/// assert!((spline.state(1.0).rate.z - 0.875).abs() < 1e-15);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct OrientationSpline {
    times: Vec<f64>,
    search: Search,
    segments: Vec<Segment>,
    /// The last keyframe, which the last segment reaches only to within rounding.
    last: Rotation,
    iterations: usize,
    swings: Vec<Swing>,
}

/// The keyframes and options of an [`OrientationSpline`].
#[derive(Clone, Copy, Debug)]
#[must_use = "a builder does nothing until `build` is called"]
pub struct OrientationSplineBuilder<'a> {
    times: &'a [f64],
    rotations: &'a [Rotation],
    end_rates: [Option<Vector3>; 2],
    limits: Limits,
    limits_swings: bool,
}

impl OrientationSplineBuilder<'_> {
    /// The angular velocity at the first keyframe, in its body frame, in radians per unit of time.
    /// The default is scipy's: the steady rate that would reach the second keyframe on time.
    pub fn start_rate(mut self, rate: Vector3) -> Self {
        self.end_rates[0] = Some(rate);
        self
    }

    /// The angular velocity at the last keyframe, in its body frame. The default is the steady rate
    /// from the keyframe before.
    pub fn end_rate(mut self, rate: Vector3) -> Self {
        self.end_rates[1] = Some(rate);
        self
    }

    /// The largest jump in acceleration left at a keyframe, as a fraction of the terms that make up
    /// the acceleration there. It has no unit. The default is 10⁻¹³, and the least 10⁻¹⁴.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.limits.tolerance = tolerance;
        self
    }

    /// The most [`iterations`](OrientationSpline::iterations) to spend. The default is 10,000.
    pub fn max_iterations(mut self, iterations: usize) -> Self {
        self.limits.iterations = iterations;
        self
    }

    /// Keeps the curve near its keyframes where their steps are very uneven. A span that would
    /// [`Swing`] gets, at either end, the slower of the two steady rates that meet there. The rate
    /// stays continuous, but the acceleration jumps around such spans. Given end rates are kept.
    pub fn limit_swings(mut self) -> Self {
        self.limits_swings = true;
        self
    }

    /// Solves for the rates at the inner keyframes, in time and memory linear in their number.
    ///
    /// # Errors
    /// If times and rotations differ in number or are fewer than 2, times do not increase, a number
    /// is not finite, the tolerance is too small, or accelerations would overflow; and
    /// [`SplineError::RatesNotConverged`] if the iterations run out.
    pub fn build(self) -> Result<OrientationSpline, SplineError> {
        let found = self.rotations.len();
        check_length("rotations, one for each time", found, self.times.len())?;
        self.build_through(|index| self.rotations[index])
    }

    /// Builds with the `rotation` at each index of the times, which need not lie in a slice.
    pub(super) fn build_through(
        self,
        rotation: impl Fn(usize) -> Rotation,
    ) -> Result<OrientationSpline, SplineError> {
        let times = self.times;
        check_rotations((0..times.len()).map(&rotation), 2)?;
        check_times(times, Repeats::Refused)?;
        self.check_options()?;
        let (mut rates, iterations) = rates::solve(times, &rotation, self.end_rates, self.limits)?;

        let mut swings = Vec::new();
        if self.limits_swings {
            let turn = |k: usize| short_way(rotation(k - 1), rotation(k)).to_rotation_vector();
            let turns: Vec<_> = (1..times.len()).map(turn).collect();
            let given = self.end_rates.map(|rate| rate.is_some());
            swings = swing::limit_rates(times, &turns, &mut rates, given);
        }

        let mut segments = Vec::with_capacity(times.len() - 1);
        let keyframe = |index: usize| Rotation::from_unit(rotation(index).to_quaternion());
        // Each keyframe takes the sign with which the curve arrives at it.
        let mut start = keyframe(0);
        for index in 0..times.len() - 1 {
            let (from, to) = (rotation(index), rotation(index + 1));
            let (relative, duration) = (short_way(from, to), times[index + 1] - times[index]);
            let (turn, rates) = (
                relative.to_rotation_vector(),
                [rates[index], rates[index + 1]],
            );
            let segment = Segment::new(start, turn, rates, duration);
            if !segment.fits_floats(duration) {
                return Err(SplineError::TooFast { index });
            }
            segments.push(segment);
            start = keyframe(index + 1).signed_as(start * relative);
        }
        // Before the times are copied, which keeps the peak of memory down.
        drop(rates);
        Ok(OrientationSpline {
            times: times.to_vec(),
            search: Search::new(times, 0, times.len() - 2),
            segments,
            last: start,
            iterations,
            swings,
        })
    }

    fn check_options(&self) -> Result<(), SplineError> {
        for (index, rate) in [0, self.times.len() - 1].into_iter().zip(self.end_rates) {
            let components = rate.unwrap_or_default().to_array();
            if let Some(value) = components.into_iter().find(|x| !x.is_finite()) {
                return Err(SplineError::BadRate { index, value });
            }
        }
        match self.limits.tolerance {
            1e-14.. => Ok(()),
            tolerance => Err(SplineError::BadTolerance { tolerance }),
        }
    }
}

impl OrientationSpline {
    /// Starts a spline that passes through each of `rotations` at its time.
    pub fn builder<'a>(
        times: &'a [f64],
        rotations: &'a [Rotation],
    ) -> OrientationSplineBuilder<'a> {
        OrientationSplineBuilder {
            times,
            rotations,
            end_rates: [None; 2],
            limits: Limits::DEFAULT,
            limits_swings: false,
        }
    }

    /// The spline with the default options: the curve of scipy's `RotationSpline`.
    ///
    /// # Errors
    /// Those of [`build`](OrientationSplineBuilder::build).
    pub fn new(times: &[f64], rotations: &[Rotation]) -> Result<Self, SplineError> {
        Self::builder(times, rotations).build()
    }

    /// The times of the keyframes.
    pub fn times(&self) -> &[f64] {
        &self.times
    }

    /// The times of the first and the last keyframe.
    #[inline]
    pub fn domain(&self) -> (f64, f64) {
        (self.times[0], self.times[self.segments.len()])
    }

    /// How many iterations building took: the passes over all keyframes, and the Newton steps on
    /// the hardest stretch of them. Two keyframes need none.
    pub fn iterations(&self) -> usize {
        self.iterations
    }

    /// The spans that [`limit_swings`](OrientationSplineBuilder::limit_swings) acted on, in order.
    pub fn swings(&self) -> &[Swing] {
        &self.swings
    }

    /// The orientation at time `t`; at a keyframe's time, exactly that keyframe. Outside the
    /// domain, time is held at the nearest end. NaN gives NaN.
    #[inline]
    pub fn eval(&self, t: f64) -> Rotation {
        self.eval_in(self.search(t), t)
    }

    /// The angular velocity in the body frame at time `t`, at less cost than the whole
    /// [`state`](Self::state).
    #[inline]
    pub fn rate(&self, t: f64) -> Vector3 {
        self.rate_in(self.search(t), t)
    }

    /// The orientation at time `t` with its rate and acceleration. A time outside the domain is
    /// held, so it gives the end's derivatives.
    #[inline]
    pub fn state(&self, t: f64) -> OrientationState {
        self.state_in(self.search(t), t)
    }

    checked_methods!(Rotation, OrientationState);

    /// [`eval`](Self::eval) at each of `times`, in any order. Sorted times are the fastest.
    ///
    /// # Errors
    /// If `times` and `out` differ in length.
    #[inline]
    pub fn eval_into(&self, times: &[f64], out: &mut [Rotation]) -> Result<(), SplineError> {
        fill_in_blocks(Walk(self, 0), times, out)
    }

    /// [`rate`](Self::rate) at each of `times`, as in [`eval_into`](Self::eval_into).
    ///
    /// # Errors
    /// If `times` and `out` differ in length.
    #[inline]
    pub fn rates_into(&self, times: &[f64], out: &mut [Vector3]) -> Result<(), SplineError> {
        let mut index = 0;
        fill(times, out, |t| self.rate_in(self.follow(&mut index, t), t))
    }

    /// [`state`](Self::state) at each of `times`, as in [`eval_into`](Self::eval_into).
    ///
    /// # Errors
    /// If `times` and `out` differ in length.
    #[inline]
    pub fn states_into(
        &self,
        times: &[f64],
        out: &mut [OrientationState],
    ) -> Result<(), SplineError> {
        let mut index = 0;
        fill(times, out, |t| self.state_in(self.follow(&mut index, t), t))
    }

    /// The segment that holds `t`, or is nearest to it.
    #[inline(always)]
    fn search(&self, t: f64) -> usize {
        let (start, end) = self.domain();
        self.search.find(&self.times, t.max(start).min(end))
    }

    /// [`search`](Self::search), trying first the segment at `index` and the one after it.
    #[inline(always)]
    fn follow(&self, index: &mut usize, t: f64) -> usize {
        *index = match self.times[*index..] {
            [start, middle, end, ..] if (start <= t) & (t < end) => {
                *index + usize::from(middle <= t)
            }
            _ => self.search(t),
        };
        *index
    }

    /// The fraction of a segment that has passed at `t`, and its duration.
    #[inline(always)]
    fn progress(&self, index: usize, t: f64) -> (f64, f64) {
        let (start, end) = (self.times[index], self.times[index + 1]);
        (fraction(t, start, end), end - start)
    }

    #[inline(always)]
    fn eval_in(&self, index: usize, t: f64) -> Rotation {
        if t >= self.domain().1 {
            return self.last;
        }
        self.segments[index].orientation(self.progress(index, t).0)
    }

    #[inline(always)]
    fn rate_in(&self, index: usize, t: f64) -> Vector3 {
        let (x, duration) = self.progress(index, t);
        self.segments[index].rate(x, duration)
    }

    #[inline(always)]
    fn state_in(&self, index: usize, t: f64) -> OrientationState {
        let (x, duration) = self.progress(index, t);
        let mut state = self.segments[index].state(x, duration);
        if t >= self.domain().1 {
            state.orientation = self.last;
        }
        state
    }
}

/// A spline with the index of the segment that it was last in.
struct Walk<'a>(&'a OrientationSpline, usize);

impl Cursor for Walk<'_> {
    #[inline]
    fn one(&mut self, t: f64) -> Rotation {
        self.0.eval_in(self.0.follow(&mut self.1, t), t)
    }

    #[inline(always)]
    fn block(&mut self, times: &[f64; BLOCK], out: &mut Orientations) {
        let (spline, mut turns) = (self.0, Turns::default());
        let first = spline.follow(&mut self.1, times[0]);
        let (start, end) = (spline.times[first], spline.times[first + 1]);
        if are_within(times, start, end) {
            // With one segment for all, this loop vectorises too.
            let segment = spline.segments[first];
            for (i, &t) in times.iter().enumerate() {
                segment.factors(fraction(t, start, end), i, out, &mut turns);
            }
            return out.turn(&turns);
        }
        for (i, &t) in times.iter().enumerate() {
            let index = spline.follow(&mut self.1, t);
            spline.segments[index].factors(spline.progress(index, t).0, i, out, &mut turns);
        }
        out.turn(&turns);
        for (i, &t) in times.iter().enumerate() {
            if t >= spline.domain().1 {
                out.set(i, spline.last);
            }
        }
    }
}

/// Counting from the segment's start keeps every digit of a time just after a keyframe.
#[inline(always)]
fn fraction(t: f64, start: f64, end: f64) -> f64 {
    ((t - start) / (end - start)).clamp(0.0, 1.0)
}
