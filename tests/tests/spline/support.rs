//! An exact evaluator that shares nothing with the product, and small conveniences.

use knotsmith::spline::{Curve, Kind, Point};
use knotsmith::{BSpline, DegreeMarker};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

pub fn random(seed: u64) -> StdRng {
    StdRng::seed_from_u64(seed)
}

pub fn random_points<const D: usize>(random: &mut StdRng, count: usize) -> Vec<[f64; D]> {
    let point = |_| std::array::from_fn(|_| random.random_range(-1.0..1.0));
    (0..count).map(point).collect()
}

pub const KINDS: [Kind; 3] = [Kind::Open, Kind::Clamped, Kind::Periodic];

pub fn uniform<K: DegreeMarker, P: Point>(
    kind: Kind,
    degree: K,
    points: &[P],
    (start, spacing): (f64, f64),
) -> BSpline<K, Vec<P>> {
    let make = match kind {
        Kind::Open => BSpline::open,
        Kind::Clamped => BSpline::clamped,
        _ => BSpline::periodic,
    };
    make(degree, points.to_vec(), start, spacing).unwrap()
}

/// `count` times over the domain, both ends included.
pub fn times_over(curve: &impl Curve, count: usize) -> Vec<f64> {
    let (start, end) = curve.domain();
    let time = |i| (start + (end - start) * i as f64 / (count - 1) as f64).min(end);
    (0..count).map(time).collect()
}

pub fn coordinates<P: Point>(point: P) -> impl Iterator<Item = f64> {
    (0..P::DIMENSION).map(move |axis| point.coordinate(axis))
}

pub fn distance<P: Point>(a: P, b: P) -> f64 {
    let pairs = coordinates(a).zip(coordinates(b));
    pairs.map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

pub fn norm<P: Point>(point: P) -> f64 {
    distance(point, P::from_fn(|_| 0.0))
}

#[track_caller]
pub fn assert_close<P: Point>(found: P, expected: P, tolerance: f64) {
    assert!(
        distance(found, expected) <= tolerance,
        "found {found:?}, expected {expected:?} within {tolerance:e}"
    );
}

/// The weights of one span's control points, over a common denominator.
pub struct ExactWeights {
    numerators: Vec<BigInt>,
    denominator: BigInt,
}

impl ExactWeights {
    /// The derivative of this `order` by `x`, on the whole-numbered knots around `span`, straight
    /// from the definition.
    pub fn new(degree: usize, knots: &[i64], span: usize, x: i64, order: usize) -> Self {
        let mut weights = vec![BigRational::zero(); degree + 2];
        weights[degree] = BigRational::from_integer(u8::from(order <= degree).into());
        let t = |i: usize| knots[span + i];
        for k in 1..=degree {
            for i in degree - k..=degree {
                let (rise, fall) = match k + order > degree {
                    true => (k as i64, -(k as i64)),
                    false => (x - t(i), t(i + k + 1) - x),
                };
                let term = |factor: i64, j: usize| match weights[j].is_zero() {
                    true => BigRational::zero(),
                    false => {
                        &weights[j] * BigRational::new(factor.into(), (t(j + k) - t(j)).into())
                    }
                };
                weights[i] = term(rise, i) + term(fall, i + 1);
            }
        }
        let lcm = |all: BigInt, weight: &BigRational| num_integer::lcm(all, weight.denom().clone());
        let denominator = weights.iter().fold(BigInt::one(), lcm);
        let numerator = |weight: &BigRational| weight.numer() * (&denominator / weight.denom());
        Self {
            numerators: weights[..=degree].iter().map(numerator).collect(),
            denominator,
        }
    }

    /// `found` less the exact weighted sum of `values`, all of them multiples of 2⁻²⁰⁰.
    pub fn error(&self, values: impl Iterator<Item = f64>, found: f64) -> f64 {
        let whole = |x: f64| {
            BigRational::from_float(x * 2_f64.powi(200))
                .unwrap()
                .to_integer()
        };
        let sum: BigInt = values
            .zip(&self.numerators)
            .map(|(x, n)| whole(x) * n)
            .sum();
        let excess = whole(found) * &self.denominator - sum;
        excess.to_f64().unwrap() / self.denominator.to_f64().unwrap() / 2_f64.powi(200)
    }
}

/// The full knot vector of a uniform spline whose spans are `unit` long and start at 0.
pub fn whole_knots(kind: Kind, degree: usize, spans: usize, unit: i64) -> Vec<i64> {
    let steps = (0..=spans + 2 * degree).map(|i| i as i64 - degree as i64);
    let held = |step: i64| {
        if kind == Kind::Clamped {
            step.clamp(0, spans as i64)
        } else {
            step
        }
    };
    steps.map(|step| held(step) * unit).collect()
}
