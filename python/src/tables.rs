//! The generator and the verifier.

use knotsmith_generator::emit::{Evaluator, Language, Scalar};
use knotsmith_generator::text::Listing;
use knotsmith_generator::{Family, Form, Powers, Rational, View, parse_rational};
use knotsmith_verifier::{Verifier, Warning};
use pyo3::prelude::*;

use crate::convert::{named, refused};

fn chosen<T: Clone>(
    keyword: &str,
    name: &str,
    all: &[T],
    name_of: impl Fn(T) -> &'static str,
) -> PyResult<T> {
    named(
        keyword,
        name,
        all.iter().map(|one| (one.clone(), name_of(one.clone()))),
    )
}

/// `view` is the form, the derivative, the order of the powers, and whether to transpose.
#[pyfunction]
pub fn matrix(
    py: Python<'_>,
    family: &str,
    degree: usize,
    points: Option<usize>,
    knots: Option<Vec<String>>,
    span: Option<usize>,
    view: (String, usize, String, bool),
) -> PyResult<Vec<Vec<Rational>>> {
    let family = chosen("family", family, Family::NAMED, |family| family.name())?;
    for (keyword, is_given) in [
        ("points", points.is_some()),
        ("knots", knots.is_some()),
        ("span", span.is_some()),
    ] {
        if family.about().arguments.contains(&keyword) != is_given {
            let verb = if is_given { "takes no" } else { "needs" };
            return Err(refused(format!(
                "the family {:?} {verb} {keyword}=",
                family.name()
            )));
        }
    }
    let count = |keyword: &str| Ok(if keyword == "span" { span } else { points }.unwrap_or(0));
    let knot = |(index, text): (usize, &String)| {
        parse_rational(text).map_err(|error| refused(format!("knots[{index}]: {error}")))
    };
    let family = family.with(true, count, || {
        knots.iter().flatten().enumerate().map(knot).collect()
    })?;

    let mut seen = View::default();
    seen.form = chosen("form", &view.0, Form::ALL, Form::name)?;
    seen.powers = chosen(
        "powers",
        &view.2,
        &[Powers::Descending, Powers::Ascending],
        Powers::name,
    )?;
    (seen.derivative, seen.transpose) = (view.1, view.3);
    py.detach(|| {
        let listing = Listing::new(family, degree, seen).map_err(refused)?;
        Ok(listing
            .tables()
            .flat_map(|table| table.to_rationals())
            .collect())
    })
}

#[pyfunction]
pub fn emit(
    py: Python<'_>,
    degree: usize,
    lang: &str,
    scalar: &str,
    name: &str,
    dim: Option<usize>,
) -> PyResult<String> {
    let lang = chosen("lang", lang, Language::ALL, Language::name)?;
    let scalar = chosen("scalar", scalar, Scalar::ALL, Scalar::name)?;
    py.detach(|| {
        let mut evaluator = Evaluator::new(lang, degree, scalar, name).map_err(refused)?;
        if let Some(dimension) = dim {
            evaluator = evaluator.with_dimension(dimension).map_err(refused)?;
        }
        Ok(evaluator.to_string())
    })
}

/// The fields of `knotsmith.Finding`.
#[derive(IntoPyObject)]
pub struct Finding {
    kind: &'static str,
    line: usize,
    name: String,
    family: &'static str,
    degree: usize,
    form: &'static str,
    derivative: usize,
    is_correct: bool,
    faults: Vec<String>,
    warnings: Vec<String>,
    expected: Option<Vec<Vec<Rational>>>,
}

/// Tables and formulas have these methods under the same names.
macro_rules! finding {
    ($kind:literal, $found:ident, $faults:expr, $expected:expr) => {
        (
            $found.span().start,
            Finding {
                kind: $kind,
                line: $found.line(),
                name: $found.name(),
                family: $found.family(),
                degree: $found.degree(),
                form: $found.form().name(),
                derivative: $found.derivative(),
                is_correct: $found.is_correct(),
                faults: $faults,
                warnings: $found.warnings().iter().map(worded).collect(),
                expected: $expected,
            },
        )
    };
}

fn worded(warning: &Warning) -> String {
    format!("line {}: {}", warning.line, warning.message)
}

#[pyfunction]
pub fn verify(py: Python<'_>, text: &str, only: Option<&str>) -> PyResult<Vec<Finding>> {
    let choices = [((true, false), "tables"), ((false, true), "formulas")];
    let (tables, formulas) = only.map_or(Ok((true, true)), |name| named("only", name, choices))?;
    Ok(py.detach(|| {
        let (verifier, mut all) = (Verifier::new(), Vec::new());
        if tables {
            verifier.each_table(text, |table| {
                all.push(finding!(
                    "table",
                    table,
                    table.faults(),
                    Some(table.expected().to_vec())
                ));
            });
        }
        if formulas {
            verifier.each_formula(text, |formula| {
                let terms = formula.wrong_terms().iter().map(ToString::to_string);
                let faults = terms.chain(formula.failed_property().map(str::to_owned));
                all.push(finding!("formula", formula, faults.collect(), None));
            });
        }
        all.sort_by_key(|&(start, _)| start);
        all.into_iter().map(|(_, finding)| finding).collect()
    }))
}
