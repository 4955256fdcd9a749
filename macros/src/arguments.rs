//! The `name = value` lists that both macros take.

use std::fmt::Display;

use knotsmith_generator::{Rational, parse_rational};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, LitInt, Result, Token};

use crate::MAX_DEGREE;

/// The arguments of one call, each with a known name, and none twice.
pub(crate) struct Arguments(Vec<(Ident, Value)>);

impl Arguments {
    /// Reads `, name = value` to the end of the input. A bare `name` means `name = true`.
    pub(crate) fn parse(input: ParseStream<'_>, names: &[&str]) -> Result<Self> {
        let mut arguments = Self(Vec::new());
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if input.is_empty() {
                break;
            }
            let name = Ident::parse_any(input).ok();
            let Some(name) = name.clone().filter(|name| names.iter().any(|n| name == n)) else {
                let span = name.map_or(input.span(), |name| name.span());
                return Err(Error::new(span, format!("expected {}", one_of(names))));
            };
            if arguments.get(&name.to_string()).is_some() {
                return Err(Error::new(name.span(), format!("`{name}` is given twice")));
            }
            let value = if input.is_empty() || input.peek(Token![,]) {
                Value(Ident::new("true", name.span()).into_token_stream())
            } else {
                input.parse::<Token![=]>()?;
                Value::parse(input)?
            };
            arguments.0.push((name, value));
        }
        Ok(arguments)
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Value> {
        let argument = self.0.iter().find(|(given, _)| given == name);
        argument.map(|(_, value)| value)
    }

    /// The value of an argument that the call cannot do without.
    pub(crate) fn require(&self, name: &str, example: &str) -> Result<&Value> {
        self.get(name).ok_or_else(|| {
            let message = format!("`{name}` is missing; add it as in `{name} = {example}`");
            Error::new(Span::call_site(), message)
        })
    }

    /// Fails if an argument is given that does not go with the others.
    pub(crate) fn refuse(&self, name: &str, reason: &str) -> Result<()> {
        match self.0.iter().find(|(given, _)| given == name) {
            Some((given, _)) => Err(Error::new(given.span(), format!("`{name}` {reason}"))),
            None => Ok(()),
        }
    }

    pub(crate) fn degree(&self) -> Result<usize> {
        let value = self.require("degree", "3")?;
        let degree = value.count()?;
        if degree > MAX_DEGREE {
            return Err(value.error(format!(
                "`degree` must be at most {MAX_DEGREE}, found {degree}; `knotsmith-generator` \
                 goes to {} from a build script",
                knotsmith_generator::MAX_DEGREE
            )));
        }
        Ok(degree)
    }
}

/// The tokens up to the next comma.
pub(crate) struct Value(TokenStream);

impl Value {
    pub(crate) fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut tokens = TokenStream::new();
        while !input.is_empty() && !input.peek(Token![,]) {
            match input.parse()? {
                // What a `macro_rules!` passes on comes in invisible brackets.
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    tokens.extend(group.stream());
                }
                token => tokens.extend([token]),
            }
        }
        if tokens.is_empty() {
            return Err(input.error("expected a value"));
        }
        Ok(Self(tokens))
    }

    /// An error that points at this value.
    pub(crate) fn error(&self, message: impl Display) -> Error {
        Error::new_spanned(&self.0, message)
    }

    fn text(&self) -> String {
        self.0.to_string().replace(char::is_whitespace, "")
    }

    pub(crate) fn count(&self) -> Result<usize> {
        syn::parse2::<LitInt>(self.0.clone())
            .and_then(|literal| literal.base10_parse())
            .map_err(|_| self.error("expected a whole number from 0 up, written as a literal"))
    }

    /// The choice that this value names. Words may be joined by `_` or, as on the command line, `-`.
    pub(crate) fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let spell = |name: &str| name.replace('-', "_");
        let word = spell(&self.text());
        let found = choices.iter().find(|(name, _)| spell(name) == word);
        found.map(|&(_, choice)| choice).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| spell(name)).collect();
            self.error(format!("expected {}", one_of(&names)))
        })
    }

    /// The items of `[a, b, …]`.
    pub(crate) fn items(&self) -> Result<Vec<Self>> {
        let list = |input: ParseStream<'_>| {
            if !input.peek(syn::token::Bracket) {
                return Err(self.error("expected a list, such as `[0, 0, 1/3, 0.5, 1, 1]`"));
            }
            let inside;
            syn::bracketed!(inside in input);
            inside.parse_terminated(Self::parse, Token![,])
        };
        Ok(list.parse2(self.0.clone())?.into_iter().collect())
    }

    /// An integer, decimal or fraction, read exactly.
    pub(crate) fn rational(&self) -> Result<Rational> {
        let text = self.0.to_string().replace("- ", "-").replace('_', "");
        parse_rational(&text).map_err(|error| self.error(error))
    }
}

fn one_of(names: &[impl Display]) -> String {
    let names: Vec<_> = names.iter().map(|name| format!("`{name}`")).collect();
    match names.as_slice() {
        [only] => only.clone(),
        _ => format!("one of {}", names.join(", ")),
    }
}
