//! The path of a point on the coupler of a Bennett linkage, as CSV.
//!
//! A quadratic motion `(t − h₁)(t − h₂)` has a second factorisation `(t − k₁)(t − k₂)`. The two
//! chains move their last link alike, so they join into a loop of four revolute joints that moves.

use std::error::Error;
use std::io::{Write, stdout};

use knotsmith::linkage::RationalMotion;
use knotsmith::rotation::{DualQuaternion, Vector3};

const STEP_DEGREES: usize = 10;

fn main() -> Result<(), Box<dyn Error>> {
    let h1 = DualQuaternion::from_joint_axis(Vector3::Z, Vector3::ZERO, 0.0);
    let h2 = DualQuaternion::from_joint_axis(Vector3::new(0.0, 1.0, 1.0), Vector3::X, 0.5);
    // k₂ is the zero of the remainder on dividing the motion by (t − h₁)(t − h₁*).
    let leading = h1.conjugate() - h2;
    let k2 = leading.inverse()? * h1 * leading;
    let k1 = h1 + h2 - k2;

    let point = Vector3::new(1.5, 0.5, 0.25);
    let (chain, other_chain) = (
        RationalMotion::new(&[h1, h2])?,
        RationalMotion::new(&[k1, k2])?,
    );

    let mut widest_gap: f64 = 0.0;
    let mut out = stdout().lock();
    writeln!(out, "degrees,x,y,z")?;
    for (step, p) in chain.path(point, 360 / STEP_DEGREES + 1).enumerate() {
        let degrees = step * STEP_DEGREES;
        writeln!(out, "{degrees},{:.6},{:.6},{:.6}", p.x, p.y, p.z)?;
        let t = chain.parameter_from_degrees(degrees as f64);
        widest_gap = widest_gap.max((other_chain.pose(t).transform_point(point) - p).norm());
    }
    eprintln!("the loop closes to within {widest_gap:.12}");
    Ok(())
}
