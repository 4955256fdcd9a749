//! A new user's program, which CI builds against a git URL and against the packaged crates.

use knotsmith::control::{State, TrapezoidProfile};
use knotsmith::rotation::{Rotation, Vector3};
use knotsmith::{BSpline, Degree};

knotsmith::basis!(Degree8, degree = 8);

const M: [[f64; 4]; 4] = knotsmith::matrix!(open, degree = 3);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    assert_eq!(M[1], [0.5, -1.0, 0.0, 2.0 / 3.0]);

    let points: Vec<f64> = (0..12).map(f64::from).collect();
    let mut samples = [0.0; 3];
    let path = BSpline::clamped(Degree::<3>, &points, 0.0, 1.0)?;
    path.prepare().sample_into(&mut samples);
    assert!((samples[1] - 5.5).abs() < 1e-12);
    let line = BSpline::open(Degree8, &points, 0.0, 1.0)?;
    assert!((line.eval(2.0) - 5.5).abs() < 1e-12);

    let turn = Rotation::between(Vector3::X, Vector3::Y)?;
    assert!((turn * Vector3::Y + Vector3::X).norm() < 1e-12);

    let [from, to] = [0.0, 3.0].map(|position| State {
        position,
        velocity: 0.0,
    });
    let plan = TrapezoidProfile::new(1.0, 1.0)?.plan(from, to)?;
    assert!((plan.duration() - 4.0).abs() < 1e-12);
    println!("knotsmith works from {}", env!("CARGO_PKG_NAME"));
    Ok(())
}
