//! Our own sine and cosine, against their series summed in whole numbers.

use knotsmith::rotation::{EulerSequence, Rotation};
use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive, Zero};
use std::f64::consts::FRAC_PI_2;

use crate::curves::*;

/// The bits after the point.
const BITS: i32 = 192;

fn fixed(x: f64) -> BigInt {
    BigInt::from_f64(x * 2_f64.powi(BITS)).unwrap()
}

fn exact_cos_sin(x: f64) -> [BigInt; 2] {
    let (x, mut term, mut sums) = (fixed(x), fixed(1.0), [BigInt::ZERO; 2]);
    for n in 0.. {
        sums[n % 2] += if n % 4 < 2 { term.clone() } else { -&term };
        term = ((term * &x) >> BITS) / (n + 1);
        if term.is_zero() {
            break;
        }
    }
    sums
}

#[test]
fn sines_and_cosines_are_right_to_2_ulps() {
    let sequence: EulerSequence = "XYZ".parse().unwrap();
    let spread = (1..4000).map(|i| f64::from(i) * 4.999e-4);
    // The error is greatest where the series end, and the cosine least at a right angle.
    let limit = (-2000..100).map(|i| 1.7_f64.sqrt() + f64::from(i) * 1.1e-5);
    let near = (0..54).flat_map(|i| [-1.0, 1.0].map(|sign| FRAC_PI_2 + sign * 0.5_f64.powi(i)));
    let tiny = (0..50).map(|i| 0.3_f64.powi(i));
    for half in spread.chain(limit).chain(near).chain(tiny) {
        let exact = exact_cos_sin(half);
        for sign in [1.0, -1.0] {
            let angle = sign * 2.0 * half;
            let euler = Rotation::from_euler(sequence, [angle, 0.0, 0.0]);
            for rotation in [exp(angle, 0.0, 0.0), euler] {
                let [cos, sin, ..] = rotation.to_quaternion().to_wxyz();
                for (found, exact) in [cos, sign * sin].into_iter().zip(&exact) {
                    let size = exact.to_f64().unwrap().abs();
                    let ulps = (fixed(found) - exact).to_f64().unwrap() / (size.next_up() - size);
                    assert!(ulps.abs() <= 2.0, "{ulps} ulps in {found} at {half}");
                }
            }
        }
    }
}
