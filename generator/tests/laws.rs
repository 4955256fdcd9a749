//! What must hold exactly for every table, checked by arithmetic that the generator does not use.

use knotsmith_generator::{Basis, ClampedSpan, Error, Form, Rational, Table, View, parse_rational};
use num_traits::{One, Signed, Zero};

const DEGREES: std::ops::RangeInclusive<usize> = 0..=9;

fn number(text: &str) -> Rational {
    parse_rational(text).unwrap()
}

fn numbers(text: &str) -> Vec<Rational> {
    text.split(' ').map(number).collect()
}

/// Each row's polynomial at `x`.
fn weights(table: &Table, x: &Rational) -> Vec<Rational> {
    let scale = table.denominator() * x.denom().pow(table.columns() as u32 - 1);
    let horner = |row: &Vec<_>| {
        let (mut sum, mut power) = (num_bigint::BigInt::zero(), num_bigint::BigInt::one());
        for entry in row {
            sum = sum * x.numer() + entry * &power;
            power *= x.denom();
        }
        Rational::new(sum, scale.clone())
    };
    table.numerators().iter().map(horner).collect()
}

fn every_clamped_basis() -> impl Iterator<Item = (ClampedSpan, Basis)> {
    DEGREES
        .flat_map(|degree| ClampedSpan::all(degree).unwrap())
        .map(|span| (span, Basis::clamped(span)))
}

fn clamped(degree: usize, points: usize, span: usize) -> Basis {
    Basis::clamped(ClampedSpan::new(degree, points, span).unwrap())
}

/// The textbook recursion on numbers, with 0/0 taken as 0.
fn recursion(knots: &[Rational], index: usize, degree: usize, t: &Rational) -> Rational {
    if degree == 0 {
        return Rational::from_integer(
            i32::from(knots[index] <= *t && *t < knots[index + 1]).into(),
        );
    }
    let ramp = |index: usize| {
        let width = &knots[index + degree] - &knots[index];
        if width.is_zero() {
            width
        } else {
            (t - &knots[index]) / width
        }
    };
    ramp(index) * recursion(knots, index, degree - 1, t)
        + (Rational::one() - ramp(index + 1)) * recursion(knots, index + 1, degree - 1, t)
}

#[test]
fn weights_sum_to_one() {
    for (span, basis) in every_clamped_basis() {
        let mut constant = vec![Rational::zero(); span.degree()];
        constant.push(Rational::one());
        let sums: Vec<Rational> = basis
            .matrix()
            .transposed()
            .to_rationals()
            .iter()
            .map(|column| column.iter().sum())
            .collect();
        assert_eq!(sums, constant, "{span:?}");
        assert_eq!(basis.cumulative().to_rationals()[0], constant, "{span:?}");
    }
}

#[test]
fn neighbouring_spans_join_in_all_but_the_last_derivative() {
    for degree in 1..=9 {
        for spans in 2..=2 * degree + 1 {
            let bases: Vec<_> = (0..spans)
                .map(|span| clamped(degree, degree + spans, span))
                .collect();
            for pair in bases.windows(2) {
                for order in 0..=degree {
                    let mut left = weights(&pair[0].derivative(order).unwrap(), &Rational::one());
                    let mut right = weights(&pair[1].derivative(order).unwrap(), &Rational::zero());
                    left.push(Rational::zero());
                    right.insert(0, Rational::zero());
                    assert_eq!(
                        left == right,
                        order < degree,
                        "degree {degree}, {spans} spans"
                    );
                }
            }
        }
    }
}

#[test]
fn bezier_form_is_not_negative_and_converts_both_ways() {
    for (span, basis) in every_clamped_basis() {
        let bezier = Basis::bezier(span.degree()).unwrap();
        let to_bezier = basis.to_bezier();
        assert!(
            to_bezier
                .numerators()
                .iter()
                .flatten()
                .all(|entry| !entry.is_negative())
        );
        assert_eq!(
            to_bezier.checked_mul(bezier.matrix()).as_ref(),
            Some(basis.matrix())
        );
        assert_eq!(
            basis.from_bezier().checked_mul(basis.matrix()).as_ref(),
            Some(bezier.matrix())
        );
    }
}

#[test]
fn mirrored_spans_have_mirrored_weights() {
    for (span, basis) in every_clamped_basis() {
        let mirrored = clamped(span.degree(), span.fewest_points(), span.after());
        // Polynomials of degree k that agree at k + 1 places are equal.
        for step in 0..=span.degree() {
            let tau = Rational::new(step.into(), 2.into());
            let mut expected = weights(mirrored.matrix(), &(Rational::one() - &tau));
            expected.reverse();
            assert_eq!(weights(basis.matrix(), &tau), expected, "{span:?}");
        }
    }
}

#[test]
fn centred_form_is_the_same_polynomial() {
    for (span, basis) in every_clamped_basis() {
        let centred = basis.centred();
        for step in 0..=span.degree() {
            let tau = Rational::from_integer(step.into());
            assert_eq!(
                weights(&centred, &(&tau - number("1/2"))),
                weights(basis.matrix(), &tau)
            );
        }
    }
}

#[test]
fn the_rule_picks_the_table_of_the_whole_knot_vector() {
    for degree in DEGREES {
        assert_eq!(
            ClampedSpan::all(degree).unwrap().len(),
            (degree * degree).max(1)
        );
        for spans in 1..=2 * degree + 2 {
            let knot = |index: usize| {
                Rational::new(index.saturating_sub(degree).min(spans).into(), 7.into())
            };
            let knots: Vec<_> = (0..=spans + 2 * degree).map(knot).collect();
            for span in 0..spans {
                let kind = ClampedSpan::new(degree, degree + spans, span).unwrap();
                let basis = Basis::from_knots(degree, &knots, span).unwrap();
                assert_eq!(basis.matrix(), Basis::clamped(kind).matrix());
                if kind.is_open() {
                    assert_eq!(basis.matrix(), Basis::open(degree).unwrap().matrix());
                }
            }
        }
    }
}

#[test]
fn uneven_and_repeated_knots_agree_with_the_recursion_on_numbers() {
    let knots = numbers("-2 -2 -1.5 0 0 1/3 0.5 0.5 0.5 1 2.25 3 3 3 7");
    for degree in 0..=5 {
        for span in 0..knots.len() - 2 * degree - 1 {
            let (start, end) = (&knots[degree + span], &knots[degree + span + 1]);
            let basis = Basis::from_knots(degree, &knots, span);
            if start == end {
                assert_eq!(basis.unwrap_err(), Error::EmptySpan { span });
                continue;
            }
            let basis = basis.unwrap();
            for step in 0..=degree {
                let tau = Rational::new(step.into(), 7.into());
                let t = start + (end - start) * &tau;
                let expected: Vec<_> = (0..=degree)
                    .map(|row| recursion(&knots, span + row, degree, &t))
                    .collect();
                assert_eq!(weights(basis.matrix(), &tau), expected);
            }
            let bezier = Basis::bezier(degree).unwrap();
            assert_eq!(
                basis.from_bezier().checked_mul(basis.matrix()).as_ref(),
                Some(bezier.matrix())
            );
        }
    }
}

#[test]
fn every_entry_becomes_the_nearest_f64() {
    let high = [
        clamped(15, 40, 1),
        clamped(25, 40, 3),
        Basis::open(25).unwrap(),
    ];
    for basis in every_clamped_basis().map(|(_, basis)| basis).chain(high) {
        for table in [basis.matrix(), &basis.centred()] {
            for (numerator, float) in table
                .numerators()
                .iter()
                .flatten()
                .zip(table.to_f64().concat())
            {
                let exact = Rational::new_raw(numerator.clone(), table.denominator().clone());
                // The error times both denominators; comparing needs no lowest terms.
                let error = |float: f64| {
                    let float = Rational::from_float(float).unwrap();
                    let difference = float.numer() * exact.denom() - exact.numer() * float.denom();
                    Rational::new_raw(difference.abs(), float.denom().clone())
                };
                let least = error(float);
                assert!(
                    least.is_zero()
                        || least <= error(float.next_up()) && least <= error(float.next_down())
                );
            }
        }
    }
}

#[test]
fn short_clamped_cubics_have_their_own_first_span() {
    for (points, column) in [
        (4, "-1 3 -3 1"),
        (5, "-1 7/4 -1 1/4"),
        (6, "-1 7/4 -11/12 1/6"),
        (99, "-1 7/4 -11/12 1/6"),
    ] {
        assert_eq!(
            clamped(3, points, 0).matrix().transposed().to_rationals()[0],
            numbers(column)
        );
    }
}

#[test]
fn high_degrees_stay_exact() {
    assert_eq!(
        Basis::open(14).unwrap().matrix().entry(0, 14),
        number("1/87178291200")
    );
    assert_eq!(
        Basis::open(21).unwrap().matrix().entry(0, 21),
        number("1/51090942171709440000")
    );
}

#[test]
fn five_sixths_is_rounded_once() {
    assert_eq!(
        Basis::open(3).unwrap().cumulative().to_f64()[1][3],
        0.8333333333333334
    );
    assert_eq!(5.0 * (1.0 / 6.0), 0.8333333333333333);
}

#[test]
fn hermite_rows_each_carry_one_datum() {
    for degree in [1, 3, 5, 7] {
        let basis = Basis::hermite(degree).unwrap();
        let orders = degree.div_ceil(2);
        for datum in 0..=degree {
            let end = Rational::from_integer((datum / orders).into());
            let expected: Vec<_> = (0..=degree)
                .map(|row| Rational::from_integer(i32::from(row == datum).into()))
                .collect();
            assert_eq!(
                weights(&basis.derivative(datum % orders).unwrap(), &end),
                expected
            );
        }
    }
}

#[test]
fn catmull_rom_passes_through_its_middle_points_with_central_differences() {
    let basis = Basis::catmull_rom(3).unwrap();
    let at = |order, tau| weights(&basis.derivative(order).unwrap(), &number(tau));
    assert_eq!(
        [at(0, "0"), at(0, "1")],
        [numbers("0 1 0 0"), numbers("0 0 1 0")]
    );
    assert_eq!(
        [at(1, "0"), at(1, "1")],
        [numbers("-1/2 0 1/2 0"), numbers("0 -1/2 0 1/2")]
    );
    assert_eq!(
        basis.from_bezier().checked_mul(basis.matrix()).as_ref(),
        Some(Basis::bezier(3).unwrap().matrix())
    );
}

#[test]
fn gram_matrices_match_known_integrals() {
    assert_eq!(
        Basis::open(1).unwrap().gram(0).unwrap().to_string(),
        "1/3 1/6\n1/6 1/3"
    );
    // The stiffness matrix of a unit beam.
    assert_eq!(
        Basis::hermite(3).unwrap().gram(2).unwrap().to_string(),
        "12 6 -12 6\n6 4 -6 2\n-12 -6 12 -6\n6 2 -6 4"
    );
}

#[test]
fn impossible_requests_are_refused() {
    assert_eq!(
        Basis::open(26).unwrap_err(),
        Error::DegreeTooHigh { degree: 26 }
    );
    assert_eq!(
        Basis::hermite(4).unwrap_err(),
        Error::HermiteDegree { degree: 4 }
    );
    assert_eq!(
        Basis::catmull_rom(2).unwrap_err(),
        Error::CatmullRomDegree { degree: 2 }
    );
    assert_eq!(
        ClampedSpan::new(3, 3, 0),
        Err(Error::TooFewPoints {
            found: 3,
            needed: 4
        })
    );
    assert_eq!(
        ClampedSpan::new(3, 5, 2),
        Err(Error::NoSuchSpan { span: 2, spans: 2 })
    );
    let from_knots = |knots, span| Basis::from_knots(2, &numbers(knots), span).unwrap_err();
    assert_eq!(
        from_knots("0 1 2 3 4", 0),
        Error::TooFewKnots {
            found: 5,
            needed: 6
        }
    );
    assert_eq!(
        from_knots("0 1 3 2 4 5", 0),
        Error::KnotOutOfOrder { index: 3 }
    );
    assert_eq!(
        from_knots("0 1 2 3 4 5", usize::MAX),
        Error::NoSuchSpan {
            span: usize::MAX,
            spans: 1
        }
    );
    assert_eq!(
        from_knots("0 0 1e-50 1 2 3", 0),
        Error::KnotsTooFine { limit: 40 }
    );

    let cubic = Basis::open(3).unwrap();
    assert_eq!(
        cubic.gram(4),
        Err(Error::DerivativeTooHigh {
            order: 4,
            degree: 3
        })
    );
    let mut view = View::default();
    (view.form, view.derivative) = (Form::ToBezier, 1);
    assert_eq!(
        view.table(&cubic),
        Err(Error::NoDerivative {
            form: Form::ToBezier
        })
    );
}
