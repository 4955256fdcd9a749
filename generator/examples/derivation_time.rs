//! Times the derivation of all clamped tables. Run it without `--release`, as a macro is run.

use std::time::Instant;

use knotsmith_generator::{Basis, ClampedSpan, Error};

fn main() -> Result<(), Error> {
    for degree in [9, 15] {
        let start = Instant::now();
        let bases: Vec<_> = ClampedSpan::all(degree)?
            .into_iter()
            .map(Basis::clamped)
            .collect();
        println!(
            "degree {degree}: {} tables in {:.3?}",
            bases.len(),
            start.elapsed()
        );
    }
    Ok(())
}
