//! The procedural macros of `knotsmith`. Use them through that crate, which documents them.

mod arguments;
mod marker;
mod matrix;

use proc_macro::TokenStream;

/// The highest degree that the macros accept. Above it, deriving tables would slow builds down and
/// `f64` would lose digits in evaluating them.
const MAX_DEGREE: usize = 15;

/// The highest degree that `knotsmith::Degree` covers.
const MAX_BUILT_IN: usize = 7;

/// Expands `knotsmith::basis!`, which puts the path of its own crate first, in brackets.
#[doc(hidden)]
#[proc_macro]
pub fn basis(input: TokenStream) -> TokenStream {
    marker::basis(input.into()).into()
}

/// Makes markers of `Degree<0>` to `Degree<7>`, inside `knotsmith` itself.
#[doc(hidden)]
#[proc_macro]
pub fn built_in_degrees(_: TokenStream) -> TokenStream {
    marker::built_in().into()
}

/// One exactly derived table as a constant of type `[[f64; COLUMNS]; ROWS]`.
#[proc_macro]
pub fn matrix(input: TokenStream) -> TokenStream {
    let table = matrix::expand(input.into());
    table.unwrap_or_else(syn::Error::into_compile_error).into()
}
