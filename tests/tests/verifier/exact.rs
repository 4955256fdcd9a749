//! The arithmetic on formulas is exact, and only a rounded decimal is given any slack.

use knotsmith_verifier::Verifier;

/// The faults of a cubic B-spline formula with `four` in the place of its 4, if it is recognised.
fn faults(four: &str, sixth: &str) -> Option<Vec<String>> {
    let text = format!(
        "# B-spline\np = ((1-t)**3*a + (3*t**3 - 6*t**2 + {four})*b \
         + (-3*t**3 + 3*t**2 + 3*t + 1)*c + t**3*d) * {sixth}\n"
    );
    let formula = Verifier::new().verify(&text).formulas.pop()?;
    let terms = formula.wrong_terms().iter();
    Some(terms.map(|term| term.written.clone()).collect())
}

#[test]
fn a_slip_that_floats_cannot_see_is_found() {
    // In floats each of these is exactly 4.
    for (four, constant) in [
        ("4 + 1e-16", "40000000000000001/60000000000000000"),
        ("4 - 1/10**8/10**8", "13333333333333333/20000000000000000"),
        ("(10**9*10**9 + 1 - 10**9*10**9) + 4", "5/6"),
    ] {
        let written = format!("{constant} - t² + (1/2)t³");
        assert_eq!(faults(four, "1/6"), Some(vec![written]), "{four}");
    }
}

#[test]
fn a_right_value_that_floats_would_lose_is_kept() {
    for four in [
        "(10**9*10**9 + 4 - 10**9*10**9)",
        "(0.1 + 0.2 - 0.3)*10**9*10**9 + 4",
        "4/49*49",
    ] {
        assert_eq!(faults(four, "1/6"), Some(vec![]), "{four}");
    }
}

#[test]
fn a_value_too_long_for_a_fraction_gets_no_verdict() {
    for four in [
        "4 + 1e-30",
        "(10**12*10**12 + 4 - 10**12*10**12)",
        "(10**12*10**12 + 5 - 10**12*10**12)",
        "4*(1/7)**12*(1/11)**12*7**12*11**12",
    ] {
        assert_eq!(faults(four, "1/6"), None, "{four}");
    }
}

#[test]
fn a_decimal_is_right_to_its_digits_as_in_a_table() {
    let is_right = |two_thirds| {
        faults(&format!("6*{two_thirds}"), "1/6")
            .unwrap()
            .is_empty()
    };
    let right = [
        "0.67",
        "0.666",
        "0.6666667",
        "0.6666666865348816",
        "0.6666666666666666",
        "0.6666666666666714",
    ];
    assert_eq!(right.map(is_right), [true; 6]);
    let wrong = ["0.7", "0.66", "0.668", "0.6666677", "0.6666666666676666"];
    assert_eq!(wrong.map(is_right), [false; 5]);
    assert_eq!(faults("4", "0.16667"), Some(vec![]));
}
