//! How a deflected cone of rays lands on a tilted plate, after section 4.3 of Saucier, *Vectors
//! and Rotations in 3-Dimensions*.
//!
//! A beam along −z crosses a tilted surface at the origin and spreads into a cone, whose axis is
//! bent towards the surface's normal. A plate behind it is tilted half as far as the surface. The
//! cone's outline on the plate goes to standard output as CSV.

use std::error::Error;
use std::io::{Write, stdout};

use knotsmith::rotation::{EulerSequence, Pose, Rotation, Vector3};

const PITCH_YAW_ROLL: EulerSequence = EulerSequence::INTRINSIC_XYZ;
/// How far the cone's axis is bent, as a fraction of the surface's tilt.
const DEFLECTION: f64 = 0.5;
const HALF_ANGLE_DEGREES: f64 = 30.0;

fn main() -> Result<(), Box<dyn Error>> {
    let beam = -Vector3::Z;
    let normal =
        Rotation::from_euler(PITCH_YAW_ROLL, [45.0, -34.2644, 15.0].map(f64::to_radians)) * beam;
    let tilt = Rotation::between(beam, normal)?;
    let bend = Rotation::IDENTITY.slerp(tilt, DEFLECTION);
    let world_from_plate = Pose::new(Rotation::IDENTITY.slerp(tilt, 0.5), beam * 24.0);

    let angles = world_from_plate
        .rotation
        .to_euler(PITCH_YAW_ROLL)
        .map(f64::to_degrees);
    eprintln!("surface tilt: {:.4}°", tilt.angle().to_degrees());
    eprintln!("deflection: {:.4}°", bend.angle().to_degrees());
    eprintln!("plate pitch, yaw, roll: {angles:.4?}°");

    // In the plate's own frame it is the plane z = 0.
    let plate_from_world = world_from_plate.inverse();
    let apex = plate_from_world.transform_point(Vector3::ZERO);
    let polar = (180.0 - HALF_ANGLE_DEGREES).to_radians();
    let mut out = stdout().lock();
    writeln!(out, "azimuth,x,y")?;
    for azimuth in (0..360).step_by(15) {
        let ray = plate_from_world.rotation
            * bend
            * Vector3::from_spherical(1.0, polar, f64::from(azimuth).to_radians());
        let hit = apex - ray * (apex.z / ray.z);
        writeln!(out, "{azimuth},{:.4},{:.4}", hit.x, hit.y)?;
    }
    Ok(())
}
