//! Quotients of integers, in the languages where `1/6` is 0.

use super::cell::Cell;
use crate::syntax::{Kind, Lexer, Literal, Parser, Value};

/// Whether files with this extension are in a language that divides integers without a warning.
pub fn divides_integers(extension: &str) -> bool {
    const EXTENSIONS: [&str; 43] = [
        "c", "h", "c++", "ipp", "tcc", "tpp", "kts", "pde", "gd", "geom", "tesc", "tese", "hlsli",
        "cginc", "osl", "wgsl", "f95", "f03", "cc", "cpp", "cxx", "hh", "hpp", "hxx", "inl", "ino",
        "mm", "cu", "cuh", "cl", "cs", "java", "kt", "scala", "go", "glsl", "vert", "frag", "comp",
        "hlsl", "metal", "f90", "rb",
    ];
    EXTENSIONS
        .iter()
        .any(|known| known.eq_ignore_ascii_case(extension))
}

/// A number as such a language computes it.
#[derive(Clone, Copy)]
struct Typed {
    value: f64,
    is_integer: bool,
}

impl Typed {
    fn with(self, other: Self, value: f64) -> Self {
        let is_integer = self.is_integer && other.is_integer;
        Self {
            value: if is_integer { value.trunc() } else { value },
            is_integer,
        }
    }
}

impl Value for Typed {
    fn of(literal: &Literal, text: &str) -> Self {
        let suffix = &text[literal.span.end..literal.end];
        Self {
            value: literal.value,
            is_integer: !literal.floating && matches!(suffix, "" | "l" | "L" | "ll" | "LL"),
        }
    }
    fn whole(value: u8) -> Self {
        Self {
            value: value.into(),
            is_integer: false,
        }
    }
    fn plus(self, other: Self) -> Self {
        self.with(other, self.value + other.value)
    }
    fn times(self, other: Self) -> Self {
        self.with(other, self.value * other.value)
    }
    fn over(self, other: Self) -> Self {
        self.with(other, self.value / other.value)
    }
    fn negated(self) -> Self {
        self.with(self, -self.value)
    }
}

/// What the language makes of `cell`, if that is not its value. A cast may be to any type, so a cell
/// with one is taken at its word.
pub fn truncated(lexer: Lexer<'_>, cell: &Cell) -> Option<f64> {
    let lexer = lexer.up_to(cell.end);
    let has_cast = lexer
        .tokens(cell.start)
        .any(|token| token.kind == Kind::Word);
    let source = &lexer.text[cell.span()];
    let is_bracketed = source.starts_with('(') && source.find(')') == Some(source.len() - 1);
    let before = lexer.text[..cell.start].trim_end_matches(' ');
    let follows_factor = !is_bracketed && before.ends_with(['*', ')']);
    let typed: Typed = Parser::new(lexer, cell.start)
        .sum()
        .filter(|_| !has_cast && !follows_factor)?;
    ((typed.value - cell.value).abs() > 1e-9).then_some(typed.value + 0.0)
}

/// Follows a text in one of those languages, to tell its code from its comments and strings.
pub struct Code<'a> {
    text: &'a str,
    /// The start of the first comment or string that has not been passed, and its end.
    skipped: std::ops::Range<usize>,
}

impl<'a> Code<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            skipped: 0..0,
        }
    }

    /// Whether the byte `at`, which is after those asked about before, is in code.
    pub fn holds(&mut self, at: usize) -> bool {
        let (text, bytes) = (self.text, self.text.as_bytes());
        while self.skipped.end <= at {
            let from = self.skipped.end;
            let Some(start) = text[from..]
                .find(['/', '"', '\'', '#', '!', '`'])
                .map(|offset| from + offset)
            else {
                self.skipped = usize::MAX..usize::MAX;
                break;
            };
            let until = |skip: usize, end: &str| {
                text[start + skip..]
                    .find(end)
                    .map_or(text.len(), |at| start + skip + at + end.len())
            };
            let starts_line = || {
                let before = text[..start].trim_end_matches([' ', '\t']);
                before.is_empty() || before.ends_with(['\n', '\r'])
            };
            self.skipped = match bytes[start..] {
                [b'/', b'/', ..] | [b'#' | b'!', b' ', ..] => start..until(2, "\n"),
                [b'#' | b'!', ..] if starts_line() && !text[start..].starts_with("#define") => {
                    start..until(1, "\n")
                }
                [b'/', b'*', ..] => start..until(2, "*/"),
                [b'`', ..] => start..until(1, "`"),
                [b'"', b'"', b'"', ..] => start..until(3, "\"\"\""),
                [b'"', ..] => {
                    let mut is_escaped = false;
                    let length = bytes[start + 1..].iter().position(|&byte| {
                        let ends = byte == b'"' && !is_escaped;
                        is_escaped = byte == b'\\' && !is_escaped;
                        ends
                    });
                    start..length.map_or(text.len(), |length| start + length + 2)
                }
                // A character or a string, if it ends on its line.
                [b'\'', ..] => match memchr::memchr2(b'\'', b'\n', &bytes[start + 1..]) {
                    Some(length) if bytes[start + 1 + length] == b'\'' => start..start + length + 2,
                    _ => start..start + 1,
                },
                _ => start..start + 1,
            };
        }
        at < self.skipped.start
    }
}
