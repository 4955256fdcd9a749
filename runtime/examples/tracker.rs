//! Prints a made-up recording in TUM's format: a drone on a figure of eight, as a tracker sees it,
//! with noise, a few wrong poses and a dropout. The manual's page on smoothing starts from it.

use std::f64::consts::PI;

use knotsmith::rotation::{EulerSequence, Rotation, Vector3};

fn main() {
    let mut seed = 1_u64;
    let mut noise = |size: f64| {
        Vector3::from([(); 3].map(|()| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            size * f64::from((seed >> 32) as i32) / f64::from(i32::MAX)
        }))
    };
    for frame in (0..=800).filter(|frame| !(520..545).contains(frame)) {
        let t = f64::from(frame) / 100.0;
        let (once, twice) = ((0.75 * t).sin(), (1.5 * t).sin());
        let mut position = Vector3::new(2.0 * once, twice, 1.0 + 0.1 * t) + noise(0.005);
        let mut rotation = Rotation::from_euler(
            EulerSequence::INTRINSIC_ZYX,
            [once, -0.1 * once, 0.2 * twice],
        ) * Rotation::from_rotation_vector(noise(0.01));
        match frame {
            130 | 660 => position.y += 0.4,
            300..303 => rotation *= Rotation::from_rotation_vector(Vector3::Z * PI),
            _ => {}
        }
        let ([x, y, z], [qx, qy, qz, qw]) =
            (position.to_array(), rotation.to_quaternion().to_xyzw());
        println!("{t:.2} {x:.4} {y:.4} {z:.4} {qx:.5} {qy:.5} {qz:.5} {qw:.5}");
    }
}
