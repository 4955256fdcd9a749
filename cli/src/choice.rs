//! Options whose values are the variants of a library's enum, which knows nothing of clap.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Parses one of `values` by its `name`. Help and errors list the names.
pub fn choice<T: Clone + Send + Sync, N: Into<PossibleValue> + 'static>(
    values: &'static [T],
    name: fn(T) -> N,
) -> impl TypedValueParser<Value = T> {
    let named = move |value: &T| name(value.clone()).into();
    PossibleValuesParser::new(values.iter().map(named)).try_map(move |word| {
        let found = values
            .iter()
            .find(|value| named(value).matches(&word, true));
        found.cloned().ok_or("no such value")
    })
}

/// Parses one of `values` by the name beside it.
pub fn named<T: Copy + Send + Sync>(
    values: &'static [(T, &'static str)],
) -> impl TypedValueParser<Value = T> {
    choice(values, |(_, name)| name).map(|(value, _)| value)
}
