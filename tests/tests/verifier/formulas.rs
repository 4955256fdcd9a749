//! Bases as people write them, in `data/formulas`, and as the generator does.

use knotsmith_generator::emit::{Evaluator, Language, Scalar};
use knotsmith_verifier::{Form, Formula, Verifier, assert_correct, fix};

use crate::forms::choose;

fn formulas(text: &str) -> Vec<Formula> {
    let mut found = Vec::new();
    Verifier::new().each_formula(text, |formula| found.push(formula));
    found
}

fn describe(formula: &Formula) -> String {
    let words = [
        Some(format!("{} {}", formula.family(), formula.degree())),
        (formula.form() != Form::Basis).then(|| formula.form().to_string()),
        (formula.derivative() > 0).then(|| format!("d{}", formula.derivative())),
        formula.scale().map(|scale| format!("times {scale}")),
        (!formula.warnings().is_empty()).then(|| "warning".to_owned()),
        (!formula.is_correct()).then(|| format!("({formula})")),
    ];
    words.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// Runs `check` on the heading and the text of each sample, with either line end.
fn check_file(name: &str, check: impl Fn(&str, &str) -> Result<(), String>) {
    let path = format!("{}/data/formulas/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let samples = format!("\n{}", std::fs::read_to_string(path).unwrap());
    let failure = |sample: &str| {
        let (heading, text) = sample.split_once('\n').unwrap();
        let why = ["\n", "\r\n"]
            .into_iter()
            .find_map(|end| check(heading, &text.replace('\n', end)).err());
        why.map(|why| format!("{heading}: {why}"))
    };
    let failures: Vec<_> = samples
        .split("\n=== ")
        .skip(1)
        .filter_map(failure)
        .collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn each_spelling_is_read_and_its_slip_is_marked() {
    check_file("bases", |heading, text| {
        let found: Vec<_> = formulas(&choose(text, 1)).iter().map(describe).collect();
        if !heading.ends_with(&format!("=> {}", found.join("; "))) {
            return Err(format!("found {found:?}"));
        }
        let Some((before, _)) = text.split_once('⟦') else {
            return Ok(());
        };
        let (wrong, slip) = (choose(text, 0), before.len());
        let found = formulas(&wrong);
        let mut terms = found.iter().flat_map(Formula::wrong_terms);
        match terms.any(|term| {
            (term.span.start..=term.span.end).contains(&slip) || term.line == before.lines().count()
        }) {
            true => Ok(()),
            false => Err(format!(
                "the slip is not marked in {:?}",
                Vec::from_iter(found.iter().map(Formula::to_string))
            )),
        }
    });
}

#[test]
fn look_alikes_are_not_called_wrong() {
    check_file("others", |_, text| {
        let wrong = formulas(text)
            .into_iter()
            .find(|formula| !formula.is_correct());
        wrong.map_or(Ok(()), |formula| Err(formula.to_string()))
    });
}

const SLIP: &str = "Bézier:\nB(t) = (1-t)^2 P_0 + 2t(1-t) P_1 + 2t^2 P_2";

#[test]
#[should_panic(
    expected = "line 2: wrong quadratic Bézier basis: the weight of `P_2` is 2t², expected t²; these weights sum to 1 + t², not to 1"
)]
fn the_assertion_names_the_weight_and_the_property() {
    Verifier::new().assert_correct(SLIP);
}

#[test]
fn a_term_with_two_points_or_none_is_named() {
    let message = |middle: &str| {
        let text = format!("bezier = s*s*s*a + {middle} + 3*s*t*t*c + t*t*t*d");
        formulas(&format!("s = 1 - t\n{text}"))[0].to_string()
    };
    let start = "line 1: wrong cubic Bézier basis: the weight of";
    let end = "is 0, expected 3t - 6t² + 3t³; the result is not a weighted sum of its points";
    assert_eq!(
        message("3*a*s*t*b"),
        format!("{start} `b` {end}: a term has the product `a·b`")
    );
    assert_eq!(
        message("3*s*s*t"),
        format!("{start} the missing point {end}: a term has no point")
    );
}

#[test]
fn the_calls_for_tables_leave_formulas_alone() {
    assert_eq!((assert_correct(SLIP), &fix(SLIP)[..]), (0, SLIP));
}

#[test]
fn emitted_span_functions_are_correct() {
    for degree in 0..=7 {
        for (language, scalar, dimension) in [
            (Language::C, Scalar::F32, 3),
            (Language::Python, Scalar::F64, 2),
            (Language::Rust, Scalar::F64, 1),
        ] {
            let evaluator = Evaluator::new(language, degree, scalar, "traj").unwrap();
            let source = evaluator.with_dimension(dimension).unwrap().to_string();
            let found: Vec<_> = formulas(&source).iter().map(describe).collect();
            let mut expected = ["", " d1", " d2"]
                .map(|order| format!("open {degree}{order}"))
                .to_vec();
            // A constant has no parameter to be known by, and a straight line is in every family.
            expected.truncate(if degree < 2 { 0 } else { degree });
            assert_correct(&source);
            assert_eq!(found, expected, "{language:?}");
        }
    }
}

#[test]
fn a_formula_is_found_after_any_flood() {
    let floods = [
        "(",
        "t*",
        "t*(1-t)+",
        "a=a*a+b;",
        "a=(b+c)*(a-t*t);\n",
        "\\frac{",
        "x^2^",
        "f(t*t,",
        "{t}_",
        "/*t*t",
        "a.b",
        "if ",
        "a1",
        "-",
        "w=t*t*t;",
        "a,",
        "|x|",
        "& \\\\",
        "p=(1-t)*(a-b)*t+t*t*(c-a)+d*t;",
        "a=b-3*c+3*d-e;",
        "f(t*t-t);",
    ];
    for flood in floods {
        let text = format!("spline {}\n\nText */ ;\n\n{SLIP}", flood.repeat(1500));
        assert!(
            formulas(&text).iter().any(|formula| !formula.is_correct()),
            "{flood}"
        );
    }
}

#[test]
fn a_long_text_has_each_formula_once() {
    let block = format!("{SLIP}\n{}\n", "Some words. ".repeat(60));
    assert_eq!(formulas(&block.repeat(200)).len(), 200);
}

#[test]
fn text_cut_anywhere_is_read() {
    let text = r"/* Bézier */ s = 1−τ; p = \frac12 s³·P₀ + 3\left(s^{2}τ\right)P_1 + (float)3*s*τ*τ*p[2] + τ.powi(3)*d // “τ”";
    for (at, _) in text.char_indices() {
        for part in [&text[..at], &text[at..]] {
            assert!(
                formulas(part)
                    .iter()
                    .all(|formula| part.get(formula.span()).is_some())
            );
        }
    }
}

#[test]
fn a_quotient_of_integers_is_wrong_only_in_code_that_truncates_it() {
    let faults = |file: &str, before: &str, sixth: &str| {
        let text = format!(
            "// B-spline\n{before}p = {sixth} * ((1-t)*(1-t)*(1-t)*a + (3*t*t*t - 6*t*t + 4)*b \
             + (-3*t*t*t + 3*t*t + 3*t + 1)*c + t*t*t*d);\n"
        );
        let found = Verifier::for_file(file).verify(&text).formulas;
        assert_eq!(found.len(), 1, "{text}");
        Vec::from_iter(found[0].wrong_terms().iter().map(ToString::to_string))
    };
    for (before, sixth) in [("", "1/6"), ("", "(1 / 6)"), ("float k = 1/6;\n", "k")] {
        assert_eq!(
            faults("a.c", before, sixth),
            ["this quotient of integers is 0, expected 1/6"]
        );
        assert!(faults("a.js", before, sixth).is_empty());
    }
    for sixth in [
        "1./6",
        "1/6.f",
        "1f/6",
        "(float)1/6",
        "(long double) 1/6",
        "1/6r",
        "T(1)/6",
        "1/T(6)",
    ] {
        assert!(faults("a.cpp", "", sixth).is_empty(), "{sixth}");
    }
    assert!(faults("a.c", "// ", "1/6").is_empty());
}
