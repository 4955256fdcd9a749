//! Fits a spline of rotations to gyroscope readings, with the `levenberg-marquardt` crate.
//!
//! Rates say nothing of where the motion starts, so the first control is held and the others are
//! unknown. The solver works on plain vectors: control i is exp(pᵢ).

use knotsmith::Degree;
use knotsmith::rotation::{Pose, Rotation, RotationBSpline, Vector3};
use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::{DMatrix, DVector, Dyn, Matrix3, Owned};

const SPANS: usize = 12;
const SECONDS: f64 = 2.0;

/// The motion that the gyroscope is on: a yaw at 1 rad/s, then a roll to and fro.
fn truth(t: f64) -> (Rotation, Vector3) {
    let yaw = Rotation::from_rotation_vector(Vector3::Z * t);
    let roll = Rotation::from_rotation_vector(Vector3::X * (0.5 * (3.0 * t).sin()));
    let rate = roll.inverse() * Vector3::Z + Vector3::X * (1.5 * (3.0 * t).cos());
    (yaw * roll, rate)
}

struct Problem {
    readings: Vec<(f64, Vector3)>,
    unknowns: DVector<f64>,
}

impl Problem {
    fn vector(&self, control: usize) -> Vector3 {
        match control.checked_sub(1) {
            Some(i) => [0, 1, 2].map(|axis| self.unknowns[3 * i + axis]).into(),
            None => Vector3::ZERO,
        }
    }

    fn spline(&self) -> Option<RotationBSpline<Degree<3>, Vec<Rotation>>> {
        let controls = (0..SPANS + 3).map(|i| Rotation::from_rotation_vector(self.vector(i)));
        RotationBSpline::open(Degree, controls.collect(), 0.0, SECONDS / SPANS as f64).ok()
    }
}

/// The matrix B in exp(p + Δ) = exp(p)·exp(BΔ). It also takes a twist about −p to its translation.
fn right_jacobian(p: Vector3) -> Matrix3<f64> {
    let column = |axis| Pose::from_twist(-p, axis).translation.to_array();
    [Vector3::X, Vector3::Y, Vector3::Z].map(column).into()
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Problem {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, unknowns: &DVector<f64>) {
        self.unknowns.copy_from(unknowns);
    }

    fn params(&self) -> DVector<f64> {
        self.unknowns.clone()
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        let spline = self.spline()?;
        let miss = |&(t, rate): &(f64, Vector3)| (spline.state(t).rate - rate).to_array();
        Some(DVector::from_vec(
            self.readings.iter().flat_map(miss).collect(),
        ))
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let spline = self.spline()?;
        let mut matrix = DMatrix::zeros(3 * self.readings.len(), self.unknowns.len());
        for (row, &(t, _)) in self.readings.iter().enumerate() {
            let jacobians = spline.jacobians(t);
            for i in jacobians.controls().filter(|&i| i > 0) {
                let by_turn = Matrix3::from_row_slice(jacobians.rate(i).as_flattened());
                let block = by_turn * right_jacobian(self.vector(i));
                matrix
                    .fixed_view_mut::<3, 3>(3 * row, 3 * (i - 1))
                    .copy_from(&block);
            }
        }
        Some(matrix)
    }
}

fn main() {
    let times = (0..=100).map(|i| f64::from(i) / 100.0 * SECONDS);
    let problem = Problem {
        readings: times.clone().map(|t| (t, truth(t).1)).collect(),
        unknowns: DVector::zeros(3 * (SPANS + 2)),
    };
    let (problem, report) = LevenbergMarquardt::new().minimize(problem);
    assert!(report.termination.was_successful(), "{report:?}");

    let spline = problem
        .spline()
        .expect("the solver keeps its numbers finite");
    let error = |t| (spline.eval(0.0).inverse() * spline.eval(t)).angle_to(truth(t).0);
    let worst = times.map(error).fold(0.0, f64::max);
    let evaluations = report.number_of_evaluations;
    println!(
        "after {evaluations} evaluations the orientation is within {worst:.1e} rad of the truth"
    );
    assert!(worst < 1e-3);
}
