//! `matrix!`: one table as a constant.

use knotsmith_generator::{Basis, ClampedSpan, Error, Form, Powers, View};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;
use syn::parse::{ParseStream, Parser};

use crate::arguments::{Arguments, Value};

#[derive(Clone, Copy, PartialEq)]
enum Family {
    Open,
    Clamped,
    Bezier,
    Knots,
    Hermite,
    CatmullRom,
}

const FAMILIES: &[(&str, Family)] = &[
    ("open", Family::Open),
    ("clamped", Family::Clamped),
    ("bezier", Family::Bezier),
    ("knots", Family::Knots),
    ("hermite", Family::Hermite),
    ("catmull_rom", Family::CatmullRom),
];

const NAMES: &[&str] = &[
    "degree",
    "points",
    "span",
    "knots",
    "form",
    "derivative",
    "powers",
    "transpose",
];

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let parse = |input: ParseStream<'_>| {
        if input.is_empty() {
            let message = "expected a table, as in `matrix!(open, degree = 3)`";
            return Err(syn::Error::new(input.span(), message));
        }
        let family = Value::parse(input)?.choice(FAMILIES)?;
        Ok((family, Arguments::parse(input, NAMES)?))
    };
    let (family, arguments) = parse.parse2(input)?;
    let view = view(&arguments)?;
    let table = |basis: &Basis| view.table(basis).map_err(|error| blame(&arguments, &error));

    if family != Family::Knots {
        arguments.refuse("knots", "goes with `matrix!(knots, …)` only")?;
    }
    if family != Family::Clamped {
        arguments.refuse("points", "goes with `clamped` only")?;
    }
    if !matches!(family, Family::Clamped | Family::Knots) {
        arguments.refuse("span", "goes with `clamped` and `knots` only")?;
    }
    let degree = arguments.degree()?;
    let count = |name, example| arguments.require(name, example)?.count();
    let basis = match family {
        Family::Open => Basis::open(degree),
        Family::Bezier => Basis::bezier(degree),
        Family::Hermite => Basis::hermite(degree),
        Family::CatmullRom => Basis::catmull_rom(degree),
        Family::Clamped if arguments.get("points").or(arguments.get("span")).is_none() => {
            let kinds = ClampedSpan::all(degree).map_err(|error| blame(&arguments, &error))?;
            let tables = kinds.into_iter().map(|kind| table(&Basis::clamped(kind)));
            let tables = tables.collect::<Result<Vec<_>>>()?;
            return Ok(quote!([#(#tables),*]));
        }
        Family::Clamped => ClampedSpan::new(degree, count("points", "10")?, count("span", "0")?)
            .map(Basis::clamped),
        Family::Knots => {
            let items = arguments.require("knots", "[0, 0, 1, 1]")?.items()?;
            let knots = items.iter().map(Value::rational);
            let knots = knots.collect::<Result<Vec<_>>>()?;
            let basis = Basis::from_knots(degree, &knots, count("span", "0")?);
            if let Err(error @ Error::KnotOutOfOrder { index }) = &basis {
                return Err(items[*index].error(error));
            }
            basis
        }
    };
    let table = table(&basis.map_err(|error| blame(&arguments, &error))?)?;
    Ok(quote!(#table))
}

fn view(arguments: &Arguments) -> Result<View> {
    let mut view = View::default();
    if let Some(form) = arguments.get("form") {
        let forms: Vec<_> = Form::ALL.iter().map(|&form| (form.name(), form)).collect();
        view.form = form.choice(&forms)?;
    }
    if let Some(derivative) = arguments.get("derivative") {
        view.derivative = derivative.count()?;
    }
    if let Some(powers) = arguments.get("powers") {
        let orders = [Powers::Descending, Powers::Ascending];
        view.powers = powers.choice(&orders.map(|order| (order.name(), order)))?;
    }
    if let Some(transpose) = arguments.get("transpose") {
        view.transpose = transpose.choice(&[("true", true), ("false", false)])?;
    }
    Ok(view)
}

/// Puts the generator's error on the argument that caused it.
fn blame(arguments: &Arguments, error: &Error) -> syn::Error {
    let name = match error {
        Error::TooFewPoints { .. } => "points",
        Error::NoSuchSpan { .. } | Error::EmptySpan { .. } => "span",
        Error::TooFewKnots { .. } | Error::KnotsTooFine { .. } => "knots",
        Error::DerivativeTooHigh { .. } | Error::NoDerivative { .. } => "derivative",
        _ => "degree",
    };
    match arguments.get(name) {
        Some(value) => value.error(error),
        None => syn::Error::new(proc_macro2::Span::call_site(), error),
    }
}
