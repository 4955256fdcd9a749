//! Options whose values are the variants of a library's enum, which knows nothing of clap.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Parses one of `values` by its `name`. Help and errors list the names.
pub fn choice<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(move |word| {
        let found = values.iter().find(|&&value| name(value) == word);
        found.copied().ok_or("no such value")
    })
}
