//! `basis!`: a degree's marker type, with its tables and its evaluator.

use knotsmith_generator::{Basis, ClampedSpan, Program};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, Visibility};

use crate::MAX_BUILT_IN;
use crate::arguments::Arguments;

/// The marker as the user declared it.
struct Declaration {
    /// The path of `knotsmith`, under whatever name the user depends on it.
    runtime: TokenStream,
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
}

impl Declaration {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let runtime;
        syn::bracketed!(runtime in input);
        Ok(Self {
            runtime: runtime.parse()?,
            attributes: input.call(Attribute::parse_outer)?,
            visibility: input.parse()?,
            name: input.parse().map_err(|error| no_name(error.span()))?,
        })
    }
}

fn no_name(span: proc_macro2::Span) -> syn::Error {
    let message = "expected the marker's name, as in `basis!(pub Degree11, degree = 11)`";
    syn::Error::new(span, message)
}

pub(crate) fn basis(input: TokenStream) -> TokenStream {
    let mut declared = None;
    let parse = |input: ParseStream<'_>| {
        let declaration = Declaration::parse(input)?;
        if input.peek(syn::Token![=]) {
            return Err(no_name(declaration.name.span()));
        }
        declared = Some(declaration);
        Arguments::parse(input, &["degree"])?.degree()
    };
    let degree = parse.parse2(input);
    // After a mistake the marker is still declared, so that its uses add no errors of their own.
    let marker = declared.map(|declared| declare(&declared, *degree.as_ref().unwrap_or(&0)));
    let error = degree.err().map(syn::Error::into_compile_error);
    quote!(#error #marker)
}

pub(crate) fn built_in() -> TokenStream {
    let runtime = quote!(crate);
    let implement = |degree| implement(&runtime, &unnamed(&runtime, degree), degree);
    (0..=MAX_BUILT_IN).map(implement).collect()
}

fn declare(declaration: &Declaration, degree: usize) -> TokenStream {
    let Declaration {
        runtime,
        attributes,
        visibility,
        name,
    } = declaration;
    let derive = quote! {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    };
    let lower = (MAX_BUILT_IN + 1..degree).map(|degree| {
        let name = unnamed(runtime, degree);
        let implementation = implement(runtime, &name, degree);
        quote! {
            #derive
            #[doc(hidden)]
            pub struct #name;
            #implementation
        }
    });
    let implementation = implement(runtime, &quote!(#name), degree);
    let documented = attributes.iter().any(|a| a.path().is_ident("doc"));
    let summary = format!(" The marker of splines of degree {degree}.");
    let summary = (!documented).then(|| quote!(#[doc = #summary]));
    let conditions = attributes.iter().filter(|a| a.path().is_ident("cfg"));
    quote! {
        #summary
        #(#attributes)*
        #derive
        #visibility struct #name;

        #(#conditions)*
        const _: () = {
            #(#lower)*
            #implementation
        };
    }
}

/// The marker of a degree that the user did not name: a built-in one, or a hidden one.
fn unnamed(runtime: &TokenStream, degree: usize) -> TokenStream {
    if degree <= MAX_BUILT_IN {
        let degree = Literal::usize_unsuffixed(degree);
        quote!(#runtime::Degree<#degree>)
    } else {
        let name = format_ident!("KnotsmithHiddenDegree{degree}");
        quote!(#name)
    }
}

/// The tables of `degree` and the evaluator over them, on the type `marker`.
fn implement(runtime: &TokenStream, marker: &TokenStream, degree: usize) -> TokenStream {
    let checked = "the macros' degrees are within the generator's";
    let kinds = ClampedSpan::all(degree).expect(checked);
    let count = Literal::usize_unsuffixed(kinds.len());
    let centred = |kind| Basis::clamped(kind).centred().transposed();
    let tables = kinds.into_iter().map(centred);
    let open = Basis::open(degree).expect(checked);
    let cumulative = open.centred_cumulative().transposed();
    let programs = match Program::open_span(degree, degree + 1) {
        Ok(programs) => programs,
        Err(error) => return syn::Error::new_spanned(marker, error).into_compile_error(),
    };
    let orders = (0..=degree).map(Literal::usize_unsuffixed);
    let programs = programs.iter().map(Program::block);
    let lower = unnamed(runtime, degree.saturating_sub(1));
    let size = Literal::usize_unsuffixed(degree + 1);
    let degree = Literal::usize_unsuffixed(degree);
    quote! {
        impl #runtime::DegreeMarker for #marker {
            const DEGREE: usize = #degree;
            type Lower = #lower;
        }

        impl #runtime::__private::Tables for #marker {
            type Row<T: #runtime::__private::Plain> = [T; #size];
            type Weights = [f64; #size];

            #[inline]
            fn centred() -> &'static [[[f64; #size]; #size]] {
                static TABLES: [[[f64; #size]; #size]; #count] = [#(#tables),*];
                &TABLES
            }

            #[inline]
            fn centred_cumulative() -> &'static [[f64; #size]; #size] {
                &#cumulative
            }

            // Unoptimised, every call would get a copy of every order.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            #[allow(unused_variables)]
            fn open_span(order: usize, u: f64, points: &[f64; #size]) -> f64 {
                match order {
                    #(#orders => #programs)*
                    _ => 0.0,
                }
            }
        }

        impl #marker {
            /// One span of an open spline with these control points, at `tau` from 0 to 1.
            #[inline]
            #[must_use]
            pub fn eval_span<const D: usize>(self, points: &[[f64; D]; #size], tau: f64) -> [f64; D] {
                #runtime::__private::eval_span::<Self, _>(points, tau)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quadratic_marker_expands_to_its_four_centred_tables() {
        let expansion = basis(quote!([knotsmith] pub Quadratic, degree = 2));
        let file = syn::parse2(expansion).expect("the expansion is a list of items");
        insta::assert_snapshot!(prettyplease::unparse(&file));
    }
}
