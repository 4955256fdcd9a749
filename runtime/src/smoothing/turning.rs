//! The fit of rotations as rotations, by the Gauss–Newton method.
//!
//! A sample Z has the residual log(R⁻¹Z). The penalty is that of the positions, with the steps
//! log(Rⱼ₋₁⁻¹Rⱼ) for the differences of control points, so a steady spin costs nothing however fast.

use alloc::vec::Vec;

use super::filter::{BLOCK, Penalty, Samples, WIDTH, penalty};
use super::grid::DEGREE;
use super::series::rotation;
use crate::math::sqrt;
use crate::rotation::jacobian::step_slopes;
use crate::rotation::{Rotation, RotationBSpline, Vector3};
use crate::spline::basis::degree::Tables;
use crate::spline::fitting::band::Band;
use crate::spline::{Degree, SplineError};

/// The unknowns of one span.
const COLUMNS: usize = 3 * WIDTH;

/// The three equations of one residual.
type Equations = [[f64; COLUMNS + 1]; 3];

type Spline<'a> = RotationBSpline<Degree<DEGREE>, &'a [Rotation]>;

/// A step that lowers the cost by less than this share moves the curve by a thousandth of the noise.
const SETTLED: f64 = 1e-6;

/// A cost of this much for each sample is rounding.
const ROUNDING: f64 = 1e-26;

const MOST_STEPS: usize = 100;
const MOST_HALVINGS: usize = 12;

/// The best control rotations for these quaternions, from the control points of their linear fit.
pub(super) fn refine(
    samples: &Samples,
    start: &[f64],
    strength: f64,
) -> Result<Vec<Rotation>, SplineError> {
    let penalty = penalty(Degree::<DEGREE>::centred_cumulative(), strength);
    let problem = Problem { samples, penalty };
    let mut controls: Vec<_> = start.chunks_exact(4).map(rotation).collect();
    let mut cost = problem.cost(&controls)?;
    for _ in 0..MOST_STEPS {
        let (mut changes, before) = (problem.step(&controls)?, cost);
        for _ in 0..MOST_HALVINGS {
            let turned = |(&control, &change)| control * Rotation::from_rotation_vector(change);
            let moved: Vec<_> = controls.iter().zip(&changes).map(turned).collect();
            let new = problem.cost(&moved)?;
            if new <= cost * (1.0 + 0.5 * SETTLED) {
                (controls, cost) = (moved, new);
                break;
            }
            changes.iter_mut().for_each(|change| *change *= 0.5);
        }
        if before - cost <= SETTLED * cost + ROUNDING * samples.places.len() as f64 {
            Rotation::make_signs_continuous(&mut controls);
            return Ok(controls);
        }
    }
    Err(SplineError::NoSmoothMotion)
}

struct Problem<'a> {
    samples: &'a Samples,
    penalty: Penalty,
}

impl Problem<'_> {
    fn residual(&self, index: usize, on_curve: Rotation) -> Vector3 {
        (on_curve.inverse() * rotation(self.samples.point(index))).to_rotation_vector()
    }

    fn cost(&self, controls: &[Rotation]) -> Result<f64, SplineError> {
        let mut on_curve = alloc::vec![Rotation::IDENTITY; self.samples.places.len()];
        Spline::open(Degree, controls, 0.0, 1.0)?.eval_into(&self.samples.places, &mut on_curve)?;
        let mut cost = 0.0;
        for (index, weight) in self.samples.weights.iter().enumerate() {
            let residual = self.residual(index, on_curve[index]);
            cost += weight * residual.dot(residual);
        }
        for steps in steps(controls).windows(DEGREE) {
            let jerks = self.penalty.iter().map(|row| jerk(row, steps));
            cost += jerks.map(|jerk| jerk.dot(jerk)).sum::<f64>();
        }
        Ok(cost)
    }

    /// How each control should turn, were the problem linear.
    fn step(&self, controls: &[Rotation]) -> Result<Vec<Vector3>, SplineError> {
        let (samples, spline) = (self.samples, Spline::open(Degree, controls, 0.0, 1.0)?);
        let mut band = Band::<f64, COLUMNS, 1>::new(3 * controls.len(), COLUMNS, 1);
        let (steps, mut block) = (steps(controls), Vec::new());
        for (span, within) in samples.spans() {
            for index in within {
                block.extend_from_slice(self.near(&spline, span, index).as_flattened());
                if block.len() > BLOCK {
                    band.reflect(3 * span, &mut block);
                    block.clear();
                }
            }
            let steps = &steps[span..][..DEGREE];
            let slopes = core::array::from_fn(|j| step_slopes(steps[j]));
            for row in &self.penalty {
                block.extend_from_slice(steady(row, steps, &slopes).as_flattened());
            }
            band.reflect(3 * span, &mut block);
            block.clear();
        }
        let solution = band
            .solve()
            .map_err(|index| samples.undetermined(index / 3))?;
        let change = |i: usize| {
            [0, 1, 2]
                .map(|axis| solution.unknown(3 * i + axis)[0])
                .into()
        };
        Ok((0..controls.len()).map(change).collect())
    }

    /// Asks that the curve meet a sample. The logarithm's own Jacobian is left out: it takes the
    /// residual to itself, so the gradient is exact without it.
    fn near(&self, spline: &Spline<'_>, span: usize, index: usize) -> Equations {
        let jacobians = spline.first_jacobians::<1>(self.samples.places[index]);
        let residual = self.residual(index, jacobians.state().orientation);
        let mut equations = asking(residual);
        for j in 0..WIDTH {
            for (equation, row) in equations.iter_mut().zip(jacobians.orientation(span + j)) {
                equation[3 * j..][..3].copy_from_slice(&row);
            }
        }
        let scale = sqrt(self.samples.weights[index]);
        equations
            .as_flattened_mut()
            .iter_mut()
            .for_each(|x| *x *= scale);
        equations
    }
}

/// Asks that the jerk at one node of a span vanish.
fn steady(
    row: &[f64; WIDTH],
    steps: &[Vector3],
    slopes: &[[[Vector3; 3]; 2]; DEGREE],
) -> Equations {
    let mut equations = asking(-jerk(row, steps));
    for (j, slopes) in slopes.iter().enumerate() {
        for (column, slope) in (3 * j..).zip(slopes.as_flattened()) {
            for (equation, x) in equations.iter_mut().zip(slope.to_array()) {
                equation[column] += row[j + 1] * x;
            }
        }
    }
    equations
}

/// Equations with this right side, and no factors yet.
fn asking(side: Vector3) -> Equations {
    side.to_array().map(|x| {
        let mut equation = [0.0; COLUMNS + 1];
        equation[COLUMNS] = x;
        equation
    })
}

fn steps(controls: &[Rotation]) -> Vec<Vector3> {
    let step = |pair: &[Rotation]| (pair[0].inverse() * pair[1]).to_rotation_vector();
    controls.windows(2).map(step).collect()
}

fn jerk(row: &[f64; WIDTH], steps: &[Vector3]) -> Vector3 {
    let terms = steps.iter().zip(&row[1..]);
    terms.fold(Vector3::ZERO, |sum, (&step, &weight)| sum + step * weight)
}
