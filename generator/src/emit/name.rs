//! The name that starts each of an evaluator's items.

use std::fmt;

use super::{Error, Language};

/// An ASCII identifier that is no keyword.
#[derive(Clone, Debug)]
pub(super) struct Name(String);

impl Name {
    pub(super) fn new(text: &str, language: Language) -> Result<Self, Error> {
        let name = text.to_owned();
        let is_identifier = text.starts_with(|c: char| !c.is_ascii_digit())
            && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !is_identifier {
            return Err(Error::NotAnIdentifier { name });
        }
        let keywords = language.dialect().keywords;
        if keywords.split(' ').any(|keyword| keyword == text) {
            return Err(Error::Keyword { name, language });
        }
        Ok(Self(name))
    }

    pub(super) fn to_upper_case(&self) -> String {
        self.0.to_ascii_uppercase()
    }

    /// `left_arm` as `LeftArm`.
    pub(super) fn to_camel_case(&self) -> String {
        let words = self.0.split('_').filter(|word| !word.is_empty());
        let camel: String = words
            .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
            .collect();
        // Without its underscore, `_2d` would start with a digit.
        match camel.starts_with(|c: char| c.is_ascii_alphabetic()) {
            true => camel,
            false => format!("Spline{camel}"),
        }
    }

    /// Whether rustc takes `{name}_open` for snake case.
    pub(super) fn is_snake_case(&self) -> bool {
        !(self.0.contains(|c: char| c.is_ascii_uppercase())
            || self.0.contains("__")
            || self.0.ends_with('_'))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
