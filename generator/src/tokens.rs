//! Tables as Rust tokens.

use proc_macro2::{Delimiter, Group, Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

use crate::Table;

/// An expression of type `[[f64; COLUMNS]; ROWS]` with the nearest `f64` to each entry.
///
/// ```
/// use quote::ToTokens;
///
/// let linear = knotsmith_generator::Basis::open(1)?.matrix().to_token_stream();
/// assert_eq!(linear.to_string().replace(' ', ""), "[[-1f64,1f64],[1f64,0f64]]");
/// # Ok::<(), knotsmith_generator::Error>(())
/// ```
impl ToTokens for Table {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let row = |row: Vec<f64>| array(row.into_iter().map(|x| Literal::f64_suffixed(x).into()));
        tokens.append(array(self.to_f64().into_iter().map(row)));
    }
}

fn array(items: impl Iterator<Item = TokenTree>) -> TokenTree {
    let comma = TokenTree::from(Punct::new(',', Spacing::Alone));
    let separated = items.flat_map(|item| [comma.clone(), item]).skip(1);
    Group::new(Delimiter::Bracket, separated.collect()).into()
}
