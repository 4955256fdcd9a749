//! One set of tokens for every syntax.
//!
//! The lexer keeps no state, so it can start at any number in a file without knowing the language,
//! or whether that place is in a string or a comment.

use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::{Kind, LONGEST_COMMENT, Literal, backslash, blanks, count};

/// The longest name, with its path and generic arguments.
const LONGEST_WORD: usize = 96;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Lexer<'a> {
    pub text: &'a str,
    /// What every line starts with when the table itself stands in a comment, such as `//`.
    pub margin: &'a str,
    /// Whether `0,5` is one half.
    pub decimal_comma: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            margin: "",
            decimal_comma: false,
        }
    }

    /// The same lexer on the text before `end`.
    pub fn up_to(self, end: usize) -> Self {
        Self {
            text: &self.text[..end],
            ..self
        }
    }

    pub fn source(&self, token: Token) -> &'a str {
        &self.text[token.span()]
    }

    pub fn literal(&self, at: usize) -> Literal {
        Literal::read(self.text, at, self.decimal_comma)
    }

    /// The first token from `at` on that is not [`Kind::Space`].
    pub fn solid(&self, mut at: usize) -> Token {
        let limit = at + LONGEST_COMMENT;
        loop {
            let token = self.token(at);
            if token.kind != Kind::Space || at > limit {
                return token;
            }
            at = token.end;
        }
    }

    /// The tokens from `at` to the end of the text.
    pub fn tokens(self, at: usize) -> impl Iterator<Item = Token> {
        std::iter::successors(Some(self.token(at)), move |last| Some(self.token(last.end)))
            .take_while(|token| token.kind != Kind::End)
    }

    pub fn token(&self, start: usize) -> Token {
        let (kind, length) = self.classify(start);
        let mut token = Token {
            kind,
            start,
            end: start + length,
        };
        if kind == Kind::Newline {
            self.take_margin(&mut token);
        }
        token
    }

    fn classify(&self, start: usize) -> (Kind, usize) {
        let rest = &self.text[start..];
        let bytes = rest.as_bytes();
        let before = self.text.as_bytes()[..start]
            .last()
            .copied()
            .unwrap_or(b'\n');
        let kind = match bytes {
            [] => return (Kind::End, 0),
            [b' ' | b'\t', ..] => return (Kind::Space, blanks(rest)),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                return (Kind::Number, self.literal(start).end - start);
            }
            [b'\r', b'\n', ..] => return (Kind::Newline, 2),
            [b'\n' | b'\r', ..] => Kind::Newline,
            [b'\\', ..] => return backslash::classify(rest),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] | [b'@', b'A'..=b'Z', ..] => {
                return (Kind::Word, word(bytes));
            }
            [b'/', b'/', ..] if self.is_rational(start) => return (Kind::Divide, 2),
            [b'/', b'*', ..] => return block_comment(bytes),
            [b'/', b'/', ..] | [b'#' | b'%', ..] => return line_comment(rest),
            [b'-' | b'+' | b'=' | b':', b'-' | b'=', b'-' | b'=', ..] => {
                return (Kind::Space, count(bytes, |byte| b"-+=:".contains(&byte)));
            }
            [b'!', ..] | [b'-', b'-', b' ', ..] if before == b' ' => return line_comment(rest),
            [b'.', b'.', b'.', ..] => return (Kind::Space, 3),
            [b'.', b'*', ..] => return (Kind::Times, 2),
            [b'.', b'/', ..] => return (Kind::Divide, 2),
            [b'*', b'*', ..] => return (Kind::Power, 2),
            [b'<', b'<', ..] => return (Kind::Shift, 2),
            [b'<', b't', ..] | [b'<', b'/', b't', ..] => return html_tag(rest),
            // Fortran's array brackets.
            [b'(', b'/', next, ..] if !b"*/".contains(next) => return (Kind::Open, 2),
            [b'/', b')', ..] => return (Kind::Close, 2),
            [b'<', b'-', ..] | [b':', b'=', ..] => return (Kind::Equals, 2),
            [b'&', ..] if rest.starts_with("&amp;") => return (Kind::Column, 5),
            [b'&', ..] if rest.starts_with("&minus;") => return (Kind::Minus, 7),
            [b'(' | b'[' | b'{', ..] => Kind::Open,
            [b')' | b']' | b'}', ..] => Kind::Close,
            [b',', ..] => Kind::Comma,
            [b';', ..] => Kind::Semicolon,
            [b'&' | b'|', ..] => Kind::Column,
            [b'"' | b'\'', ..] => {
                return string_seam(bytes)
                    .map_or((Kind::Quote, 1), |length| (Kind::Newline, length));
            }
            [b'`' | b'$', ..] => Kind::Quote,
            [b'+', ..] => Kind::Plus,
            [b'-', ..] => Kind::Minus,
            [b'*' | b'@', ..] => Kind::Times,
            [b'/', ..] => Kind::Divide,
            [b'^', ..] => Kind::Power,
            [b'=', ..] => Kind::Equals,
            [b'.', ..] => Kind::Dot,
            [b'~', ..] => Kind::Space,
            [0..=0x7F, ..] => Kind::Other,
            _ => return rest.chars().next().map_or((Kind::End, 0), beyond_ascii),
        };
        (kind, 1)
    }

    /// A line that lacks the margin is outside the comment, and so outside the table.
    fn take_margin(&self, newline: &mut Token) {
        newline.end += blanks(&self.text[newline.end..]);
        if self.margin.is_empty() {
            return;
        }
        if self.text[newline.end..].starts_with(self.margin) {
            newline.end += self.margin.len();
        } else if self.margin != "*" {
            newline.kind = Kind::Other;
        }
    }

    /// Whether the `//` at `at` is Julia's, as in `1//6`, and starts no comment.
    fn is_rational(&self, at: usize) -> bool {
        let bytes = self.text.as_bytes();
        let (before, after) = (&bytes[at.saturating_sub(80)..at], &bytes[at + 2..]);
        match (before, after) {
            ([.., b'0'..=b'9'], [b'0'..=b'9', ..]) => true,
            ([.., b'0'..=b'9', b' '], [b' ', b'0'..=b'9', ..]) => {
                let line = before
                    .rsplit(|&byte| byte == b'\n')
                    .next()
                    .unwrap_or(before);
                let rest = &after[1 + count(&after[1..], |byte| byte.is_ascii_digit())..];
                matches!(rest, [b',' | b';' | b']' | b')', ..])
                    || matches!(rest.trim_ascii_start(), [b'0'..=b'9' | b'-' | b'*', ..] if rest[0] == b' ')
                    || line.windows(3).any(|w| w == b"// ")
            }
            _ => false,
        }
    }
}

fn beyond_ascii(character: char) -> (Kind, usize) {
    let kind = match character {
        '−' | '‐'..='—' | '﹣' | '－' => Kind::Minus,
        '×' | '·' | '⋅' | '∗' => Kind::Times,
        '÷' | '⁄' | '∕' => Kind::Divide,
        // Pieces of tall brackets, as sympy prints them and PDF readers copy them.
        '⎛'..='⎮' | '│' | '┃' | '║' | '┌' | '┐' | '└' | '┘' | '\u{F8EB}'..='\u{F8FE}' => {
            Kind::Column
        }
        '，' => Kind::Comma,
        '“' | '”' | '‘' | '’' => Kind::Quote,
        '\u{85}' | '\u{2028}' => Kind::Newline,
        '\u{200B}' | '\u{FEFF}' | '─' | '┼' | '├' | '┤' => Kind::Space,
        _ if character.is_whitespace() => Kind::Space,
        _ => Kind::Other,
    };
    (kind, character.len_utf8())
}

/// The length from the quote that ends a string to the one that takes it up on the next line.
fn string_seam(bytes: &[u8]) -> Option<usize> {
    let between = &bytes[1..][..count(&bytes[1..], |byte| b" \t\r\n+".contains(&byte))];
    let prefix = usize::from(bytes.get(1 + between.len()) == Some(&b'r'));
    let length = between.len() + prefix + 2;
    let breaks = between.iter().filter(|byte| b"\r\n".contains(byte)).count();
    let is_next_line =
        breaks == 1 || (breaks == 2 && between.windows(2).any(|pair| pair == b"\r\n"));
    (is_next_line && bytes.get(length - 1) == bytes.first()).then_some(length)
}

fn html_tag(text: &str) -> (Kind, usize) {
    let length = count(text.as_bytes(), |byte| byte != b'>' && byte != b'\n');
    let tag = text
        .get(..length)
        .filter(|_| text[length..].starts_with('>'));
    let kind = match tag.and_then(|tag| tag.split(' ').next()) {
        Some("<table") => Kind::Begin,
        Some("</table") => Kind::Finish,
        Some("</tr") => Kind::Row,
        Some("<td" | "</td") => Kind::Column,
        Some("<tr" | "<tbody" | "</tbody") => Kind::Space,
        _ => return (Kind::Other, 1),
    };
    (kind, length + 1)
}

fn line_comment(text: &str) -> (Kind, usize) {
    let bytes = &text.as_bytes()[..text.len().min(LONGEST_COMMENT)];
    // In a string or a notebook the line ends at an escape.
    let ends_line = |&at: &usize| match bytes[at..] {
        [b'\\', b'n', next, ..] => !next.is_ascii_lowercase(),
        [byte, ..] => byte != b'\\',
        [] => false,
    };
    match memchr::memchr3_iter(b'\n', b'\r', b'\\', bytes).find(ends_line) {
        Some(length) => (Kind::Space, length),
        None => (Kind::Other, 1),
    }
}

fn block_comment(bytes: &[u8]) -> (Kind, usize) {
    let body = &bytes[2..bytes.len().min(LONGEST_COMMENT)];
    static END: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("*/"));
    match END.find(body) {
        Some(at) => (Kind::Space, at + 4),
        None => (Kind::Other, 2),
    }
}

/// The length of a name with all that may stand between it and its arguments: `np.array`,
/// `static_cast<T>`, `vec!`, `double[]`, `float[4]`, `SMatrix{4,4}`.
fn word(bytes: &[u8]) -> usize {
    let bytes = &bytes[..bytes.len().min(LONGEST_WORD)];
    let is_name = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let mut at = 1;
    loop {
        at += count(&bytes[at..], is_name);
        let rest = &bytes[at..];
        let arguments = |close: u8| {
            let inside = count(&rest[1..], |byte| is_name(byte) || b",: ".contains(&byte));
            let called =
                matches!(rest[1 + inside..], [end, b'(' | b'{' | b':', ..] if end == close);
            if called { inside + 2 } else { 0 }
        };
        let more = match rest {
            [b':', b':', ..] | [b'[', b']', ..] => 2,
            [b'[', b',', b']', ..] => 3,
            [b'.', b'a'..=b'z' | b'A'..=b'Z', ..] | [b'!', b'(' | b'[' | b'{', ..] => 1,
            [b'<', ..] => arguments(b'>'),
            [b'[', ..] => arguments(b']'),
            [b'{', ..] if at > 2 => arguments(b'}'),
            _ => 0,
        };
        if more == 0 {
            return at;
        }
        at += more;
    }
}
