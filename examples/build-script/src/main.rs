//! The minimum-jerk move of one metre in one second, from generated code alone: the program has no
//! dependency at run time.

include!(concat!(env!("OUT_DIR"), "/traj.rs"));
include!(concat!(env!("OUT_DIR"), "/jerk.rs"));

fn main() -> Result<(), TrajError> {
    // A clamped spline of one span is a Bézier curve. This one is 10t³ − 15t⁴ + 6t⁵.
    let points = [[0.0], [0.0], [0.0], [1.0], [1.0], [1.0]];

    let [speed] = traj_clamped(&points, 0.0, 1.0, 0.5, 1)?;
    println!("top speed: {speed} m/s");
    assert!((speed - 15.0 / 8.0).abs() < 1e-14);

    let mut cost = 0.0;
    for (row, [p]) in BEZIER_5_GRAM_D3.iter().zip(points) {
        for (entry, [q]) in row.iter().zip(points) {
            cost += p * entry * q;
        }
    }
    println!("integral of the squared jerk: {cost} m²/s⁵");
    assert!((cost - 720.0).abs() < 1e-10);
    Ok(())
}
