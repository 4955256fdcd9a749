//! Where a ray meets a tilted plate, after section 4.1 of Saucier, *Vectors and Rotations in
//! 3-Dimensions*.

use std::error::Error;

use knotsmith::rotation::{EulerSequence, Pose, Rotation, Vector3};

/// The plate's extent along its own x and y. Its normal is its z.
const SIZE: [f64; 2] = [96.0, 48.0];

fn main() -> Result<(), Box<dyn Error>> {
    let tilt = Rotation::from_euler(
        EulerSequence::INTRINSIC_XYZ,
        [30.0, -35.0, 45.0].map(f64::to_radians),
    );
    let world_from_plate = Pose::new(tilt, Vector3::new(0.0, 0.0, -24.0));
    let origin = Vector3::ZERO;
    let direction = Vector3::from_spherical(1.0, 165f64.to_radians(), (-35f64).to_radians());

    // In the plate's own frame it is the plane z = 0.
    let plate_from_world = world_from_plate.inverse();
    let origin = plate_from_world.transform_point(origin);
    let direction = plate_from_world.rotation * direction;
    let distance = -origin.z / direction.z;
    let hit = origin + direction * distance;

    if distance >= 0.0 && hit.x.abs() <= SIZE[0] / 2.0 && hit.y.abs() <= SIZE[1] / 2.0 {
        let obliquity = direction.angle_to(Vector3::Z * direction.z)?;
        println!("on the plate: ({:.3}, {:.3})", hit.x, hit.y);
        println!("distance: {distance:.3}");
        println!("obliquity: {:.3}°", obliquity.to_degrees());
    } else {
        println!("the ray misses the plate");
    }
    Ok(())
}
