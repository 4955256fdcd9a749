//! The cumulative B-spline on rotations.

use super::block::{BLOCK, Cursor, Orientations, Turns, are_within, fill_in_blocks};
use super::{OrientationState, check_rotations, fill, short_way};
use crate::rotation::{Rotation, Vector3};
use crate::spline::basis::degree::Row;
use crate::spline::kernel::polynomial::horner;
use crate::spline::kernel::simd::Portable;
use crate::spline::knots::{Place, Timeline};
use crate::spline::{DegreeMarker, EvenKnots, SplineError, Storage};

/// The uniform cumulative B-spline of degree `K` on the control rotations in `S`, as used in
/// visual-inertial estimation. It never allocates.
///
/// On span i, with λⱼ the cumulative basis functions,
/// `R(t) = Rᵢ · Πⱼ exp(λⱼ(t) · log(Rᵢ₊ⱼ₋₁⁻¹ Rᵢ₊ⱼ))` over j from 1 to k. The curve has k − 1
/// continuous derivatives, and passes near its control rotations rather than through them. Each
/// step from one to the next goes the short way.
///
/// The curve's quaternion keeps a continuous sign wherever neighbouring controls have a positive
/// dot product, beyond rounding. After [`Rotation::make_signs_continuous`] it does so everywhere.
///
/// ```
/// use knotsmith::Degree;
/// use knotsmith::rotation::{Rotation, RotationBSpline, Vector3};
///
/// // A quarter of a radian every half second.
/// let controls = [0.0, 0.25, 0.5, 0.75].map(|a| Rotation::from_rotation_vector(Vector3::Z * a));
/// let spin = RotationBSpline::open(Degree::<3>, controls, 0.0, 0.5)?;
/// assert!((spin.state(0.2).rate - Vector3::Z * 0.5).norm() < 1e-15);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RotationBSpline<K, S> {
    rotations: S,
    knots: EvenKnots,
    degree: K,
}

impl<K: DegreeMarker, S: Storage<Item = Rotation>> RotationBSpline<K, S> {
    /// The spline on n control `rotations`, borrowed or owned, that runs from `start` to
    /// `start + (n − k)·spacing`.
    ///
    /// # Errors
    /// If there are fewer than k + 1 rotations, `spacing` is not positive, or a number is not finite.
    pub fn open(degree: K, rotations: S, start: f64, spacing: f64) -> Result<Self, SplineError> {
        check_rotations(rotations.items().iter().copied(), K::DEGREE + 1)?;
        let spans = rotations.items().len() - K::DEGREE;
        Ok(Self {
            rotations,
            knots: EvenKnots::new(start, spacing, spans, false)?,
            degree,
        })
    }

    /// The control rotations.
    pub fn rotations(&self) -> &[Rotation] {
        self.rotations.items()
    }

    /// The time from one knot to the next.
    pub fn spacing(&self) -> f64 {
        self.knots.spacing()
    }

    /// The first and the last time of the curve.
    pub fn domain(&self) -> (f64, f64) {
        self.knots.domain()
    }

    /// The orientation at time `t`. Outside the domain, time is held at the nearest end. NaN gives
    /// NaN.
    pub fn eval(&self, t: f64) -> Rotation {
        let Some(place) = self.place(t) else {
            return Rotation::from_rotation_vector(NAN);
        };
        let [weights] = Self::weights(place);
        let mut orientation = self.rotations()[place.span];
        for (j, step) in self.steps(place) {
            orientation *= Rotation::from_rotation_vector(step * weights[j]);
        }
        orientation
    }

    /// The orientation at time `t` with its rate and acceleration. On a knot the span to the right
    /// applies, and a time that is held gives the end's derivatives.
    ///
    /// With dⱼ the logarithm and Aⱼ the exponential in factor j, they follow from the recurrences
    /// of Sommer et al., *Efficient Derivative Computation for Cumulative B-Splines on Lie Groups*:
    /// `ωⱼ = Aⱼ⁻¹ ωⱼ₋₁ + λ̇ⱼ dⱼ` and `αⱼ = Aⱼ⁻¹ αⱼ₋₁ + λ̈ⱼ dⱼ + ωⱼ × λ̇ⱼ dⱼ`.
    pub fn state(&self, t: f64) -> OrientationState {
        Walk::new(self).state(t)
    }

    checked_methods!(Rotation, OrientationState);

    /// [`eval`](Self::eval) at each of `times`, in any order. Sorted times are the fastest.
    ///
    /// # Errors
    /// If `times` and `out` differ in length.
    pub fn eval_into(&self, times: &[f64], out: &mut [Rotation]) -> Result<(), SplineError> {
        fill_in_blocks(Walk::new(self), times, out)
    }

    /// [`state`](Self::state) at each of `times`, in any order. Sorted times are the fastest.
    ///
    /// # Errors
    /// If `times` and `out` differ in length.
    pub fn states_into(
        &self,
        times: &[f64],
        out: &mut [OrientationState],
    ) -> Result<(), SplineError> {
        let mut walk = Walk::new(self);
        fill(times, out, |t| walk.state(t))
    }

    /// The place of any time but NaN.
    #[inline(always)]
    pub(super) fn place(&self, t: f64) -> Option<Place> {
        match self.knots.is_inner(t) {
            true => Some(self.knots.sided_place(t)),
            false => self.knots.place(t).map(|(place, _)| place),
        }
    }

    /// The λⱼ and their first N − 1 derivatives by τ.
    #[inline(always)]
    pub(super) fn weights<const N: usize>(place: Place) -> [K::Weights; N] {
        horner(Portable, K::centred_cumulative().as_ref(), place.u, 1.0)
    }

    /// Each j from 1 to k, with dⱼ.
    #[inline(always)]
    pub(super) fn steps(&self, place: Place) -> impl Iterator<Item = (usize, Vector3)> {
        let controls = &self.rotations()[place.span..][..K::DEGREE + 1];
        let step = |j: usize| short_way(controls[j - 1], controls[j]).to_rotation_vector();
        (1..K::DEGREE + 1).map(move |j| (j, step(j)))
    }
}

/// A spline with the dⱼ of the span that it was last in, so that a batch takes each logarithm once.
struct Walk<'a, K: DegreeMarker, S> {
    spline: &'a RotationBSpline<K, S>,
    span: Option<usize>,
    steps: K::Row<Vector3>,
}

impl<'a, K: DegreeMarker, S: Storage<Item = Rotation>> Walk<'a, K, S> {
    #[inline(always)]
    fn new(spline: &'a RotationBSpline<K, S>) -> Self {
        Self {
            spline,
            span: None,
            steps: Row::filled(Vector3::ZERO),
        }
    }

    /// Moves to the span of `place`, and returns its first control rotation.
    #[inline(always)]
    fn enter(&mut self, place: Place) -> Rotation {
        if self.span != Some(place.span) {
            self.span = Some(place.span);
            for (j, step) in self.spline.steps(place) {
                self.steps[j] = step;
            }
        }
        self.spline.rotations()[place.span]
    }

    /// Puts each λⱼ·dⱼ at index `i` of a block.
    #[inline(always)]
    fn set_turns(&self, place: Place, i: usize, turns: &mut K::Row<Turns>) {
        let [weights] = RotationBSpline::<K, S>::weights(place);
        for j in 1..K::DEGREE + 1 {
            turns[j].set(i, self.steps[j] * weights[j]);
        }
    }

    #[inline(always)]
    fn state(&mut self, t: f64) -> OrientationState {
        let Some(place) = self.spline.place(t) else {
            return OrientationState {
                orientation: self.spline.eval(t),
                rate: NAN,
                acceleration: NAN,
            };
        };
        let [weights, slopes, bends] = RotationBSpline::<K, S>::weights(place);
        let mut orientation = self.enter(place);
        let (mut rate, mut acceleration) = (Vector3::ZERO, Vector3::ZERO);
        for (j, &step) in self.steps.as_ref().iter().enumerate().skip(1) {
            let factor = Rotation::from_rotation_vector(step * weights[j]);
            let back = factor.inverse();
            let own_rate = step * slopes[j];
            orientation *= factor;
            rate = back * rate + own_rate;
            acceleration = back * acceleration + step * bends[j] + rate.cross(own_rate);
        }
        OrientationState {
            orientation,
            rate: rate * place.rate,
            acceleration: acceleration * place.rate * place.rate,
        }
    }
}

impl<K: DegreeMarker, S: Storage<Item = Rotation>> Cursor for Walk<'_, K, S> {
    fn one(&mut self, t: f64) -> Rotation {
        self.spline.eval(t)
    }

    #[inline(always)]
    fn block(&mut self, times: &[f64; BLOCK], out: &mut Orientations) {
        let (knots, mut turns) = (self.spline.knots, Row::filled(Turns::default()));
        let first = knots.sided_place(times[0]);
        if are_within(times, knots.knot(first.span), knots.knot(first.span + 1)) {
            // With one span for all, this loop vectorises too.
            let (start, frame) = (self.enter(first), knots.frame(first.span));
            for (i, &t) in times.iter().enumerate() {
                out.set(i, start);
                self.set_turns(knots.place_in(first.span, frame.u(t)), i, &mut turns);
            }
        } else {
            for (i, &t) in times.iter().enumerate() {
                let Some(place) = self.spline.place(t) else {
                    out.set(i, self.one(t));
                    continue;
                };
                out.set(i, self.enter(place));
                self.set_turns(place, i, &mut turns);
            }
        }
        for turns in turns.as_ref().iter().skip(1) {
            out.turn(turns);
        }
    }
}

const NAN: Vector3 = Vector3::new(f64::NAN, f64::NAN, f64::NAN);
