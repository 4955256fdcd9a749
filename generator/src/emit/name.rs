//! The name that starts each of an evaluator's items.

use std::fmt;

use super::{Error, Language};

/// To C23 and C++23.
const C_KEYWORDS: &str = "\
    _Alignas _Alignof _Atomic _BitInt _Bool _Complex _Decimal128 _Decimal32 _Decimal64 _Generic \
    _Imaginary _Noreturn _Static_assert _Thread_local alignas alignof and and_eq asm auto bitand \
    bitor bool break case catch char char16_t char32_t char8_t class co_await co_return co_yield \
    compl concept const const_cast consteval constexpr constinit continue decltype default delete \
    do double dynamic_cast else enum explicit export extern false float for friend goto if inline \
    int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected \
    public register reinterpret_cast requires restrict return short signed sizeof static \
    static_assert static_cast struct switch template this thread_local throw true try typedef \
    typeid typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t while \
    xor xor_eq";

const PYTHON_KEYWORDS: &str = "\
    False None True and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while \
    with yield";

/// Strict and reserved, to edition 2024.
const RUST_KEYWORDS: &str = "\
    _ Self abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return self static struct super trait true try type typeof unsafe unsized use virtual where \
    while yield";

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
        let keywords = match language {
            Language::C => C_KEYWORDS,
            Language::Python => PYTHON_KEYWORDS,
            Language::Rust => RUST_KEYWORDS,
        };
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
