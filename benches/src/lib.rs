//! The timing method that all the benchmarks share.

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
