//! How a cumulative B-spline moves with its control rotations.
//!
//! With dⱼ, Aⱼ, ωⱼ and αⱼ as in [`RotationBSpline::state`], and B the exponential map's right
//! Jacobian, a change Δ of dⱼ turns Aⱼ into `Aⱼ·exp(e)` with `e = λⱼ B(λⱼdⱼ) Δ`. So
//!
//! ```text
//! δωⱼ = Aⱼ⁻¹ωⱼ₋₁ × e + λ̇ⱼΔ
//! δαⱼ = Aⱼ⁻¹αⱼ₋₁ × e + λ̈ⱼΔ + δωⱼ × λ̇ⱼdⱼ + ωⱼ × λ̇ⱼΔ
//! ```
//!
//! The later factors carry these to the body frame by `P = (Aⱼ₊₁ ⋯ Aₖ)⁻¹`, and add `Pδωⱼ × s` to the
//! acceleration, where s is their own share of the rate. One sweep forward gives the ωⱼ and αⱼ, and
//! one backward P and s.

use core::ops::Range;

use super::{OrientationState, RotationBSpline};
use crate::rotation::jacobian::{AXES, Jacobian, step_slopes};
use crate::rotation::{Rotation, Vector3};
use crate::spline::basis::degree::Row;
use crate::spline::{DegreeMarker, Storage};

/// The derivatives of a [`RotationBSpline`]'s state at one time by its control rotations.
///
/// Let control i move to `Rᵢ·exp(δ)`. Then the orientation moves to `R·exp(Jδ)`, and the body rate
/// and acceleration move by `Jδ`, each with its own matrix J, given as rows. J is zero for a control
/// that does not act.
#[derive(Clone, Copy, Debug)]
pub struct RotationJacobians<K: DegreeMarker> {
    state: OrientationState,
    first: usize,
    /// For each control, the columns of its three matrices.
    columns: K::Row<[[Vector3; 3]; 3]>,
}

impl<K: DegreeMarker> RotationJacobians<K> {
    /// The indices of the k + 1 controls that act.
    pub fn controls(&self) -> Range<usize> {
        self.first..self.first + K::DEGREE + 1
    }

    /// The state itself, which a residual needs too.
    pub fn state(&self) -> OrientationState {
        self.state
    }

    /// The orientation's Jacobian by this `control`.
    pub fn orientation(&self, control: usize) -> [[f64; 3]; 3] {
        self.rows(control, 0)
    }

    /// The body rate's Jacobian by this `control`.
    pub fn rate(&self, control: usize) -> [[f64; 3]; 3] {
        self.rows(control, 1)
    }

    /// The body acceleration's Jacobian by this `control`.
    pub fn acceleration(&self, control: usize) -> [[f64; 3]; 3] {
        self.rows(control, 2)
    }

    #[inline]
    fn rows(&self, control: usize, order: usize) -> [[f64; 3]; 3] {
        if !self.controls().contains(&control) {
            return [[0.0; 3]; 3];
        }
        let [x, y, z] = self.columns[control - self.first][order];
        [[x.x, y.x, z.x], [x.y, y.y, z.y], [x.z, y.z, z.z]]
    }
}

/// What the forward sweep leaves of one factor.
#[derive(Clone, Copy, Debug, Default)]
struct Factor {
    step: Vector3,
    /// Aⱼ⁻¹.
    back: Rotation,
    /// Aⱼ⁻¹ωⱼ₋₁ and Aⱼ⁻¹αⱼ₋₁.
    carried: [Vector3; 2],
}

impl<K: DegreeMarker, S: Storage<Item = Rotation>> RotationBSpline<K, S> {
    /// The Jacobians of the [`state`](Self::state) at time `t` by the control rotations, after
    /// Sommer et al., *Efficient Derivative Computation for Cumulative B-Splines on Lie Groups*. It
    /// takes time linear in the degree. Outside the domain time is held, and NaN gives NaN.
    ///
    /// ```
    /// use knotsmith::Degree;
    /// use knotsmith::rotation::{Rotation, RotationBSpline};
    ///
    /// // Turning the second of two controls by δ adds δ/0.5 s to the rate.
    /// let still = RotationBSpline::open(Degree::<1>, [Rotation::IDENTITY; 2], 0.0, 0.5)?;
    /// let jacobians = still.jacobians(0.125);
    /// assert_eq!(jacobians.controls(), 0..2);
    /// assert_eq!(jacobians.orientation(1)[0], [0.25, 0.0, 0.0]);
    /// assert_eq!(jacobians.rate(1)[0], [2.0, 0.0, 0.0]);
    /// # Ok::<(), knotsmith::spline::SplineError>(())
    /// ```
    pub fn jacobians(&self, t: f64) -> RotationJacobians<K> {
        self.first_jacobians::<3>(t)
    }

    /// The Jacobians of the first N orders. The others are left at zero.
    pub(crate) fn first_jacobians<const N: usize>(&self, t: f64) -> RotationJacobians<K> {
        let Some(place) = self.place(t) else {
            return RotationJacobians {
                state: self.state(t),
                first: 0,
                columns: Row::filled([[Vector3::from([f64::NAN; 3]); 3]; 3]),
            };
        };
        let [weights, slopes, bends] = Self::weights(place);
        let mut factors: K::Row<Factor> = Row::filled(Factor::default());
        let mut orientation = self.rotations()[place.span];
        let (mut rate, mut acceleration) = (Vector3::ZERO, Vector3::ZERO);
        for (j, step) in self.steps(place) {
            let turn = Rotation::from_rotation_vector(step * weights[j]);
            let back = turn.inverse();
            let carried = [back * rate, back * acceleration];
            orientation *= turn;
            rate = carried[0] + step * slopes[j];
            acceleration = carried[1] + step * bends[j] + rate.cross(step * slopes[j]);
            factors[j] = Factor {
                step,
                back,
                carried,
            };
        }

        let mut columns: K::Row<_> = Row::filled([[Vector3::ZERO; 3]; 3]);
        let (mut to_body, mut later_rate) = (Rotation::IDENTITY, Vector3::ZERO);
        for j in (1..K::DEGREE + 1).rev() {
            let Factor {
                step,
                back,
                carried,
            } = factors[j];
            let (own_rate, exponential) = (step * slopes[j], Jacobian::at(step * weights[j]));
            let [x, y, z] = AXES.map(|change| {
                let e = exponential.rate(change) * weights[j];
                let rate = carried[0].cross(e) + change * slopes[j];
                let acceleration = carried[1].cross(e)
                    + change * bends[j]
                    + rate.cross(own_rate)
                    + (carried[0] + own_rate).cross(change * slopes[j]);
                let rate = to_body * rate;
                let acceleration = to_body * acceleration + rate.cross(later_rate);
                let orders = [
                    to_body * e,
                    rate * place.rate,
                    acceleration * place.rate * place.rate,
                ];
                core::array::from_fn::<_, N, _>(|order| orders[order])
            });
            for (control, changes) in (j - 1..).zip(step_slopes(step)) {
                for order in 0..N {
                    for (column, by) in columns[control][order].iter_mut().zip(changes) {
                        *column += x[order] * by.x + y[order] * by.y + z[order] * by.z;
                    }
                }
            }
            later_rate += to_body * own_rate;
            to_body *= back;
        }
        // The first control is also the product's first factor.
        for (column, axis) in columns[0][0].iter_mut().zip(AXES) {
            *column += to_body * axis;
        }
        RotationJacobians {
            state: OrientationState {
                orientation,
                rate: rate * place.rate,
                acceleration: acceleration * place.rate * place.rate,
            },
            first: place.span,
            columns,
        }
    }
}
