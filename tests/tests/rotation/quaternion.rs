//! Quaternion algebra.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, LN_2, PI};

use knotsmith::rotation::{Quaternion, RotationError};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::support::*;

const ONE: Quaternion = Quaternion::IDENTITY;
const I: Quaternion = q(0.0, 1.0, 0.0, 0.0);
const J: Quaternion = q(0.0, 0.0, 1.0, 0.0);
const K: Quaternion = q(0.0, 0.0, 0.0, 1.0);

fn any_quaternion() -> impl Strategy<Value = Quaternion> {
    prop::array::uniform4(-2.0..2.0).prop_map(Quaternion::from_wxyz)
}

#[test]
fn the_units_multiply_by_hamiltons_rules() {
    for (a, b, c) in [(I, J, K), (J, K, I), (K, I, J)] {
        assert_eq!([a * b, b * a, a * a, a * ONE, ONE * a], [c, -c, -ONE, a, a]);
    }
}

#[test]
fn real_numbers_have_exponentials_and_logarithms() {
    assert_eq!(Quaternion::ZERO.exp(), ONE);
    assert_eq!(ONE.ln(), Ok(Quaternion::ZERO));
    assert_eq!((-ONE).ln(), Ok(I * PI));
    assert_quaternion((ONE * -4.0).powf(0.5).unwrap(), I * 2.0, 3e-16);
    assert_eq!(q(-1.0, 0.0, TINIEST, 0.0).ln(), Ok(J * PI));
    assert_quaternion(K.ln().unwrap(), K * FRAC_PI_2, 0.0);
}

#[test]
fn zero_and_nan_are_refused() {
    let not_finite = NOT_FINITE.map(|x| (q(0.0, 0.0, x, 0.0), RotationError::NotFinite));
    for (bad, error) in not_finite
        .into_iter()
        .chain([(Quaternion::ZERO, RotationError::ZeroQuaternion)])
    {
        assert_eq!(
            [
                bad.unit(),
                bad.inverse(),
                bad.ln(),
                bad.powf(-0.5),
                bad.powi(-1)
            ],
            [Err(error); 5]
        );
    }
    assert_eq!(ONE.powf(f64::NAN), Err(RotationError::NotFinite));
    assert_eq!(Quaternion::ZERO.powf(2.5), Ok(Quaternion::ZERO));
    assert_eq!(
        [Quaternion::ZERO.powf(0.0), Quaternion::ZERO.powi(0)],
        [Ok(ONE); 2]
    );
    assert!(q(f64::NAN, 0.0, 0.0, 0.0).exp().w.is_nan() && (I * f64::NAN).exp().w.is_nan());
}

#[test]
fn extreme_magnitudes_work_or_report_overflow() {
    let a = q(1.0, -2.0, 2.0, 4.0);
    for scale in SCALES {
        assert_near((a * scale).norm() / scale, 5.0, 2e-15);
        assert_quaternion(
            (a * scale).inverse().unwrap() * scale,
            a.conjugate() / 25.0,
            1e-16,
        );
        assert_quaternion(
            (a * scale).powf(0.5).unwrap() / scale.sqrt(),
            a.powf(0.5).unwrap(),
            2e-15,
        );
    }
    let diagonal = ONE + I;
    for (scale, log2) in [(TINIEST, -1073.5), (f64::MAX, 1024.5)] {
        assert_quaternion(
            (diagonal * scale).ln().unwrap(),
            q(log2 * LN_2, FRAC_PI_4, 0.0, 0.0),
            2e-13,
        );
        assert_near((diagonal * scale).unit().unwrap().w, 0.5f64.sqrt(), 2e-16);
    }
    assert_near(
        q(710.0, FRAC_PI_4, 0.0, 0.0).exp().x.ln(),
        710.0 - 0.5 * LN_2,
        2e-13,
    );
    assert_eq!((ONE * 1e4).exp(), q(f64::INFINITY, 0.0, 0.0, 0.0));
    assert_eq!(
        [(a * TINIEST).inverse(), a.powf(500.0), a.powi(i32::MAX)],
        [Err(RotationError::Overflow); 3]
    );
    assert_eq!(I.powi(i32::MIN), Ok(ONE));
}

#[test]
fn exp_agrees_with_the_library_on_both_sides_of_its_series_limit() {
    let edge = [1.5f64.next_down(), 1.5, 1.5f64.next_up()];
    for angle in (0..2000).map(|n| f64::from(n) * 1e-3).chain(edge) {
        assert_quaternion(
            (J * angle).exp(),
            q(angle.cos(), 0.0, angle.sin(), 0.0),
            4e-16,
        );
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn products_obey_the_laws(a in any_quaternion(), b in any_quaternion(), c in any_quaternion()) {
        assert_quaternion((a * b) * c, a * (b * c), 3e-14);
        assert_quaternion((a * b).conjugate(), b.conjugate() * a.conjugate(), 0.0);
        assert_near((a * b).norm(), a.norm() * b.norm(), 1e-14);
        assert_quaternion(a * a.inverse().unwrap(), ONE, 1e-15);
    }

    #[test]
    fn exp_is_its_power_series_and_undoes_ln(a in any_quaternion()) {
        let series = (1..40).rev().fold(ONE, |sum, n| ONE + a * sum / f64::from(n));
        assert_quaternion(a.exp(), series, 2e-14);
        assert_quaternion(a.ln().unwrap().exp(), a, 4e-15);
    }

    #[test]
    fn powers_are_repeated_products(a in any_quaternion()) {
        assert_quaternion(a.powf(3.0).unwrap(), a * a * a, 1e-13);
        assert_quaternion(a.powi(5).unwrap(), a * a * a * a * a, 1e-12);
        assert_quaternion(a.powi(-2).unwrap() * a * a, ONE, 2e-15);
        assert_quaternion(a.powf(0.5).unwrap().powi(2).unwrap(), a, 4e-15);
    }
}
