//! The condition that the angular acceleration is continuous at a keyframe.
//!
//! Let the turns before and after keyframe k have the rotation vectors p and p′, take the times h
//! and h′, and have the Jacobians B and B′. With λ = h′/(h + h′) and μ = h/(h + h′),
//!
//! `λ B ωₖ₋₁ + 2 ωₖ + μ B′⁻¹ ωₖ₊₁ + ½ λ h R(ωₖ) = 3 λ p/h + 3 μ p′/h′`.
//!
//! The two sides differ by ½ λ h times the jump in acceleration. In this scale every term is a
//! rate, so none overflows before the rates do, whatever the unit of time.

use crate::rotation::jacobian::Jacobian;
use crate::rotation::spline::size;
use crate::rotation::{Rotation, Vector3};

/// The turn by θ about the axis e from one keyframe to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Turn {
    axis: Vector3,
    pub(super) duration: f64,
    /// θ over the duration.
    pub(super) speed: f64,
    /// The complex numbers by which B and B⁻¹ multiply the plane across the axis.
    forward: [f64; 2],
    backward: [f64; 2],
    /// `R(ω) = r₀ |ω⊥|² e + r₁ (e·ω) ω⊥` is the acceleration at the turn's end that p̈ does not cause.
    r0: f64,
    r1: f64,
}

impl Turn {
    #[inline]
    pub(super) fn new(relative: Rotation, duration: f64) -> Self {
        let (axis, angle) = relative.to_axis_angle();
        let Jacobian { f, g, f1, .. } = Jacobian::at(axis * angle);
        let (sinc, half_over_f) = (1.0 - angle * angle * g, 0.5 / f);
        Self {
            axis,
            duration,
            speed: angle / duration,
            forward: [sinc, -angle * f],
            backward: [sinc * half_over_f, 0.5 * angle],
            r0: angle * g * half_over_f,
            r1: 2.0 * angle * f1 * half_over_f,
        }
    }

    /// The constant rate that makes this turn.
    pub(super) fn steady_rate(&self) -> Vector3 {
        self.axis * self.speed
    }

    /// `factor · B v`.
    #[inline(always)]
    pub(super) fn forward(&self, factor: f64, v: Vector3) -> Vector3 {
        self.map(self.forward, factor, v)
    }

    /// `factor · B⁻¹ v`.
    #[inline(always)]
    pub(super) fn backward(&self, factor: f64, v: Vector3) -> Vector3 {
        self.map(self.backward, factor, v)
    }

    /// In a sweep each `v` waits for the one before, so all that does not need it is done first.
    #[inline(always)]
    fn map(&self, [re, im]: [f64; 2], factor: f64, v: Vector3) -> Vector3 {
        let (along, across) = (self.axis * (factor * (1.0 - re)), self.axis * (factor * im));
        (v * (factor * re) + across.cross(v)) + along * self.axis.dot(v)
    }

    /// The bilinear form whose value at `(ω, ω)` is `R(ω)`.
    #[inline(always)]
    fn coupling(&self, a: Vector3, b: Vector3) -> Vector3 {
        let along = self.axis.dot(a);
        let across = b - self.axis * self.axis.dot(b);
        self.axis * (self.r0 * a.dot(across)) + across * (self.r1 * along)
    }
}

/// The equation of one inner keyframe.
#[derive(Clone, Copy, Debug)]
pub(super) struct Equation<'a> {
    pub(super) before: &'a Turn,
    pub(super) after: &'a Turn,
    pub(super) lambda: f64,
    pub(super) mu: f64,
    /// The factor of R.
    pub(super) lever: f64,
}

/// How far an [`Equation`] is from holding.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shortfall {
    /// The right side less the left.
    pub(super) vector: Vector3,
    /// Its size as a fraction of the terms', to which rounding adds about 1e-16. Never NaN.
    pub(super) relative: f64,
}

impl<'a> Equation<'a> {
    /// The equation of the keyframe at `index`, with R taken `weight` times.
    #[inline(always)]
    pub(super) fn new(turns: &'a [Turn], index: usize, weight: f64) -> Self {
        let (before, after) = (&turns[index - 1], &turns[index]);
        let share = 1.0 / (before.duration + after.duration);
        let (lambda, mu) = (after.duration * share, before.duration * share);
        Self {
            before,
            after,
            lambda,
            mu,
            lever: 0.5 * weight * lambda * before.duration,
        }
    }

    /// The shortfall at the rates of the keyframe before, this one and the next.
    #[inline(always)]
    pub(super) fn shortfall(&self, [previous, own, next]: [Vector3; 3]) -> Shortfall {
        let (before, after) = (self.before, self.after);
        let vector = self.right_side()
            - (before.forward(self.lambda, previous) + after.backward(self.mu, next))
            - (own * 2.0 + self.quadratic(own));
        let terms = (3.0 * before.speed + size(previous)) * self.lambda
            + (3.0 * after.speed + size(next)) * self.mu
            + size(own) * (2.0 + size(own) * self.lever * before.r0);
        // Through a long standstill the rates die away to subnormals, which have no digits to match.
        let relative = size(vector) / (terms + f64::MIN_POSITIVE);
        Shortfall {
            vector,
            relative: if terms.is_finite() && relative < 1e300 {
                relative
            } else {
                f64::INFINITY
            },
        }
    }

    #[inline(always)]
    pub(super) fn right_side(&self) -> Vector3 {
        self.before.axis * (3.0 * self.lambda * self.before.speed)
            + self.after.axis * (3.0 * self.mu * self.after.speed)
    }

    /// The term in R.
    #[inline(always)]
    pub(super) fn quadratic(&self, own: Vector3) -> Vector3 {
        self.before.coupling(own * self.lever, own)
    }

    /// The derivative of the left side by the keyframe's `own` rate, in the direction `v`.
    #[inline(always)]
    pub(super) fn diagonal(&self, own: Vector3, v: Vector3) -> Vector3 {
        let levered = own * self.lever;
        v * 2.0 + self.before.coupling(levered, v) + self.before.coupling(v, levered)
    }
}
