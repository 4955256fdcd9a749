//! Uses degrees 5 and 9, and searches its own executable for the tables of others: the built-in
//! ones, those that `basis!` declares on the way to 11, and 11 itself.

use std::hint::black_box;

use knotsmith::{BSpline, Degree, DegreeMarker};

knotsmith::basis!(Degree9, degree = 9);
knotsmith::basis!(
    #[allow(dead_code)]
    Degree11,
    degree = 11
);

fn evaluate(degree: impl DegreeMarker) {
    let points = black_box(vec![[1.0; 3]; 30]);
    let path = BSpline::clamped(degree, &points, 0.0, 1.0).unwrap();
    black_box(path.derivatives::<3>(black_box(0.5)));
    path.prepare().sample_into(black_box(&mut [[0.0; 3]; 50]));
}

/// An entry that marks the open table of degree k: the largest weight in the middle of a span. It is
/// Σ (−1)ʲ C(k + 1, j) (x − j)ᵏ / k! over j < x, at x = ⌊k/2⌋ + ½.
fn mark(k: i64) -> f64 {
    let (mut sum, mut binomial) = (0, 1);
    for j in 0..=k / 2 {
        sum += binomial * (2 * (k / 2 - j) + 1).pow(k as u32);
        binomial = -binomial * (k + 1 - j) / (j + 1);
    }
    sum as f64 / ((1..=k).product::<i64>() << k) as f64
}

fn main() -> std::io::Result<()> {
    evaluate(Degree::<5>);
    evaluate(Degree9);
    let executable = std::fs::read(std::env::current_exe()?)?;
    let is_present = |&degree: &i64| {
        let mark = mark(black_box(degree)).to_ne_bytes();
        executable.windows(8).any(|bytes| bytes == mark)
    };
    // Below degree 3 the entries are numbers such as ½, which any program may hold.
    let present: Vec<_> = (3..=11).filter(is_present).collect();
    assert_eq!(present, [5, 9]);
    println!("only the tables of degrees {present:?} are in the executable");
    Ok(())
}
