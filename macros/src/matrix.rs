//! `matrix!`: one table as a constant.

use knotsmith_generator::{Error, Family, Form, Powers, View};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;
use syn::parse::{ParseStream, Parser};

use crate::arguments::{Arguments, Value};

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
        let families: Vec<_> = Family::NAMED.iter().map(|f| (f.name(), f)).collect();
        let family = Value::parse(input)?.choice(&families)?;
        Ok((family, Arguments::parse(input, NAMES)?))
    };
    let (family, arguments) = parse.parse2(input)?;
    let view = view(&arguments)?;
    for (name, reason) in [
        ("knots", "goes with `matrix!(knots, …)` only"),
        ("points", "goes with `clamped` only"),
        ("span", "goes with `clamped` and `knots` only"),
    ] {
        if !family.about().arguments.contains(&name) {
            arguments.refuse(name, reason)?;
        }
    }
    let degree = arguments.degree()?;
    let any = (family.about().arguments.iter()).any(|name| arguments.get(name).is_some());
    let count = |name: &str| {
        arguments
            .require(name, if name == "span" { "0" } else { "10" })?
            .count()
    };
    let knots = || arguments.require("knots", "[0, 0, 1, 1]")?.items();
    let family = family.with(any, count, || {
        knots()?.iter().map(Value::rational).collect()
    })?;

    let tables = (family.bases(degree))
        .and_then(|bases| bases.map(|(basis, _)| view.table(&basis)).collect());
    let tables: Vec<_> = match tables {
        Err(error @ Error::KnotOutOfOrder { index }) => return Err(knots()?[index].error(error)),
        tables => tables.map_err(|error| blame(&arguments, &error))?,
    };
    Ok(match family {
        Family::AllClamped => quote!([#(#tables),*]),
        _ => quote!(#(#tables)*),
    })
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
