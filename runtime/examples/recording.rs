//! Takes the positions of a TUM pose file as control points, and samples a million positions and
//! velocities.
//!
//! `cargo run --release -p knotsmith --example recording -- groundtruth.txt`

use std::error::Error;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use knotsmith::spline::BatchPath;
use knotsmith::{BSpline, Degree};

const SAMPLES: usize = 1_000_000;

/// The time and position of each row `time x y z qx qy qz qw`.
fn read(text: &str) -> Result<(Vec<f64>, Vec<[f64; 3]>), String> {
    let lines = (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim));
    let rows = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    rows.map(|(number, line)| {
        let fields: Result<Vec<f64>, _> = line.split_whitespace().map(str::parse).collect();
        match fields.as_deref() {
            Ok(&[time, x, y, z, _, _, _, _]) => Ok((time, [x, y, z])),
            _ => Err(format!("line {number}: expected 8 numbers")),
        }
    })
    .collect()
}

fn run(file: &str) -> Result<(), Box<dyn Error>> {
    let (times, points) = read(&std::fs::read_to_string(file)?)?;
    let duration = times
        .last()
        .zip(times.first())
        .map_or(0.0, |(last, first)| last - first);
    let spans = points.len().saturating_sub(3);
    let path = BSpline::clamped(Degree::<3>, &points, 0.0, duration / spans as f64)?.prepare();

    // The first pass pays for the memory, so the second is the one timed.
    let mut samples = vec![[[0.0; 3]; 2]; SAMPLES];
    path.sample_derivatives_into(black_box(&mut samples));
    let clock = Instant::now();
    path.sample_derivatives_into(black_box(&mut samples));
    let rate = SAMPLES as f64 / clock.elapsed().as_secs_f64();

    let speeds = samples.iter().map(|[_, [x, y, z]]| x.hypot(*y).hypot(*z));
    println!("{} control points over {duration:.2} s", points.len());
    println!(
        "length {:.3} m, top speed {:.3} m/s",
        path.arc_length(0.0, duration),
        speeds.fold(0.0, f64::max)
    );
    println!(
        "{SAMPLES} positions and velocities on the {} path: {:.0} million a second",
        BatchPath::current(),
        rate / 1e6
    );
    Ok(())
}

fn main() -> ExitCode {
    let Some(file) = std::env::args().nth(1) else {
        eprintln!("usage: recording POSES.txt");
        return ExitCode::from(2);
    };
    run(&file).map_or_else(
        |error| {
            eprintln!("{file}: {error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}
