//! Flies a drone through gates, and prints its speed, the curvature of its path and its body rates.
//!
//! Run with `cargo run -p knotsmith --example flight`. A pose spline gives the course, and a
//! trapezoid profile says how far along it the drone is at each moment.

use std::error::Error;

use knotsmith::control::{State, TrapezoidProfile};
use knotsmith::rotation::{EulerSequence, Pose, PoseSpline, Rotation, Vector3};

/// Position in metres with z up, then yaw, pitch and roll in degrees.
const GATES: [([f64; 3], [f64; 3]); 6] = [
    ([0.0, 0.0, 1.0], [0.0, 0.0, 0.0]),
    ([10.0, 1.0, 2.0], [15.0, -5.0, -10.0]),
    ([17.0, 7.0, 4.0], [80.0, -10.0, -25.0]),
    ([14.0, 15.0, 5.0], [150.0, 0.0, -25.0]),
    ([5.0, 16.0, 3.0], [190.0, 10.0, -10.0]),
    ([-4.0, 13.0, 1.0], [200.0, 0.0, 0.0]),
];
const TOP_SPEED: f64 = 6.0;
const ACCELERATION: f64 = 3.0;
const ROWS: u32 = 20;

fn main() -> Result<(), Box<dyn Error>> {
    let poses = GATES.map(|(position, degrees)| {
        let angles = degrees.map(f64::to_radians);
        let attitude = Rotation::from_euler(EulerSequence::INTRINSIC_ZYX, angles);
        Pose::new(attitude, Vector3::from(position))
    });
    // The course's own parameter is the number of the gate.
    let course = PoseSpline::new(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0], &poses)?;
    let (path, (first, last)) = (course.position(), course.domain());
    let length = path.arc_length(first, last);

    let at_rest = |position| State {
        position,
        velocity: 0.0,
    };
    let plan =
        TrapezoidProfile::new(TOP_SPEED, ACCELERATION)?.plan(at_rest(0.0), at_rest(length))?;
    println!("{length:.1} m in {:.1} s\n", plan.duration());

    println!("  time      x      y      z  speed  curvature  body rates x, y, z");
    println!("     s      m      m      m    m/s        1/m  rad/s");
    for row in 0..=ROWS {
        let t = plan.duration() * f64::from(row) / f64::from(ROWS);
        let State {
            position: flown,
            velocity: speed,
        } = plan.state(t);
        let gate = path.time_at_length(first, flown);
        let state = course.state(gate);
        // The spline's derivatives are by gate; the chain rule makes them by second.
        let rate = state.angular.rate * (speed / state.velocity.norm());
        let (at, curvature) = (state.position, path.curvature(gate));
        println!(
            "{t:6.2} {:6.2} {:6.2} {:6.2} {speed:6.2} {curvature:10.4} {:6.3} {:6.3} {:6.3}",
            at.x, at.y, at.z, rate.x, rate.y, rate.z
        );
    }
    Ok(())
}
