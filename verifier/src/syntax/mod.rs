//! Syntax: the tokens, numbers and constant arithmetic of every language, and of LaTeX.

mod backslash;
mod expression;
mod literal;
mod token;

pub use expression::{Parser, Value, evaluate, is_fraction_type, is_scalar_type};
pub use literal::{Literal, NOISE};
pub use token::{Lexer, Token};

/// The longest comment that may stand inside a table, in bytes.
const LONGEST_COMMENT: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// White space, a comment, or markup that only affects the look.
    Space,
    /// A line break, with the next line's indentation and [`Lexer::margin`].
    Newline,
    Number,
    Word,
    /// `\frac` and its relatives.
    Fraction,
    /// Any other LaTeX command.
    Command,
    Open,
    Close,
    /// `\begin` of an environment that holds a grid.
    Begin,
    /// `\end` of one.
    Finish,
    Comma,
    Semicolon,
    /// `&` or a vertical rule.
    Column,
    /// `\\`.
    Row,
    Quote,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Equals,
    /// `<<`.
    Shift,
    Dot,
    Other,
    End,
}

/// How many bytes at the start pass `test`, up to the length of the longest comment.
pub fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    bytes
        .iter()
        .take(LONGEST_COMMENT)
        .take_while(|&&byte| test(byte))
        .count()
}

pub fn blanks(text: &str) -> usize {
    count(text.as_bytes(), |byte| byte == b' ' || byte == b'\t')
}
