//! What the benchmarks share: the timing method, their inputs, and the way to scipy.

pub mod peer;

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

/// How often each contender runs in [`race`].
pub const ROUNDS: usize = 40;

/// Runs the contenders in turn, [`ROUNDS`] times over, and returns the least time of each in
/// nanoseconds an item.
///
/// Taking turns exposes them all to the same clock speed and the same neighbours; taking the least
/// leaves out interruptions.
pub fn race<const N: usize>(items: usize, mut contenders: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut least = [f64::INFINITY; N];
    for _ in 0..ROUNDS {
        for (contender, least) in contenders.iter_mut().zip(&mut least) {
            let start = Instant::now();
            contender();
            *least = least.min(start.elapsed().as_secs_f64() * 1e9 / items as f64);
        }
    }
    least
}

/// `count` seeded points in the cube from −1 to 1.
pub fn random_points<const D: usize>(count: usize) -> Vec<[f64; D]> {
    let mut rng = fastrand::Rng::with_seed(1);
    let point = |_| std::array::from_fn(|_| 2.0 * rng.f64() - 1.0);
    (0..count).map(point).collect()
}

/// `count` seeded times from 0 to `end`, in random order, sorted, and evenly spaced.
pub fn workloads(count: usize, end: f64) -> [Vec<f64>; 3] {
    let mut rng = fastrand::Rng::with_seed(2);
    let random: Vec<_> = (0..count).map(|_| rng.f64() * end).collect();
    let mut sorted = random.clone();
    sorted.sort_by(f64::total_cmp);
    let grid = (0..count).map(|i| i as f64 * end / (count - 1) as f64);
    [random, sorted, grid.collect()]
}

/// Stops the benchmark unless two contenders gave the same numbers.
#[track_caller]
pub fn assert_agree(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (index, (a, b)) in found.iter().zip(expected).enumerate() {
        assert!((a - b).abs() <= tolerance, "number {index}: {a} and {b}");
    }
}

/// Runs `python/{script}.py` under `$PYTHON`, or `python3`, with `arrays` for its input, and returns
/// the arrays that it writes. `python/exchange.py` is the other end.
pub fn python(script: &str, arrays: &[&[f64]]) -> Vec<Vec<f64>> {
    let interpreter = std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into());
    let mut child = Command::new(interpreter)
        .arg(format!("{}/python/{script}.py", env!("CARGO_MANIFEST_DIR")))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("Python starts; set PYTHON to one that has scipy");
    let counted = |array: &&[f64]| [&[array.len() as f64], *array].concat();
    let bytes: Vec<_> = arrays
        .iter()
        .flat_map(counted)
        .flat_map(f64::to_le_bytes)
        .collect();
    let sent = child.stdin.take().expect("a pipe").write_all(&bytes);
    let output = child.wait_with_output().expect("Python ends");
    assert!(
        sent.is_ok() && output.status.success(),
        "{script}.py failed; set PYTHON to a Python that has scipy"
    );
    let mut numbers = output
        .stdout
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| f64::from_le_bytes(bytes));
    std::iter::from_fn(|| {
        let length = numbers.next()? as usize;
        Some(numbers.by_ref().take(length).collect())
    })
    .collect()
}
