//! Greatest common divisors of long integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// The greatest common divisor, by Lehmer's method: Euclid's steps run on the leading bits for as
/// long as those decide them, and are then applied to the whole numbers at once.
///
/// The binary method of num-bigint passes over both numbers for every bit, which takes most of the
/// time to print a table whose entries have thousands of digits.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut large, mut small) = (a.abs(), b.abs());
    if large < small {
        std::mem::swap(&mut large, &mut small);
    }
    while small.bits() > 64 {
        let shift = large.bits() - 62;
        let leading = |number: &BigInt| (number >> shift).to_i128().expect("62 bits fit");
        (large, small) = match steps(leading(&large), leading(&small)).map(|factor| factor as i64) {
            [_, 0, _, _] => {
                let remainder = large % &small;
                (small, remainder)
            }
            [a, b, c, d] => (&large * a + &small * b, &large * c + &small * d),
        };
    }
    if small.is_zero() {
        large
    } else {
        (large % &small).gcd(&small)
    }
}

/// The matrix of those steps of Euclid's that are the same for all numbers with these leading bits.
/// Its entries are no larger than `large`.
fn steps(mut large: i128, mut small: i128) -> [i128; 4] {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while small + c != 0 && small + d != 0 {
        let quotient = (large + a) / (small + c);
        if quotient != (large + b) / (small + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (large, small) = (small, large - quotient * small);
    }
    [a, b, c, d]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_binary_method() {
        let power = |base: i32, exponent: u32| BigInt::from(base).pow(exponent);
        let mut numbers = vec![BigInt::zero()];
        for size in [0, 1, 22, 40, 41, 63, 64, 65, 128, 300] {
            numbers.extend([
                power(2, size),
                power(2, size) - 1,
                power(-3, size),
                power(7, size) + 10,
            ]);
        }
        for common in [power(1, 1), power(2, 70), power(11, 50) + 2] {
            for a in &numbers {
                for b in &numbers {
                    let (a, b) = (a * &common, b * &common);
                    assert_eq!(gcd(&a, &b), a.gcd(&b), "{a} and {b}");
                }
            }
        }
    }
}
