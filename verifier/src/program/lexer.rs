//! The tokens of formulas. Numbers, LaTeX and Unicode signs are those of [`crate::syntax`].

use super::paper::{has_bare_product, in_name, letter, looks_like_math, superscript};
use super::segment::Segment;
use super::vocabulary::is_keyword;
use crate::syntax::{Kind, Lexer, count};

/// A longer name is read in pieces.
const LONGEST_NAME: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Number,
    Name,
    /// A word such as `return` or `where`, which is no operand.
    Keyword,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    /// `²` and the like.
    Superscript(u8),
    Subscript,
    Fraction,
    /// A bracket, as `(`, `[` or `{` on either side, or `\` for a matrix environment.
    Open(u8),
    Close(u8),
    Assign,
    /// `+=` and the like, with its first byte.
    Update(u8),
    Compare,
    /// `.`, `->` or `::` before a name.
    Dot,
    Comma,
    Colon,
    Quote,
    /// A line break, with the next line's indentation.
    Line(u16),
    /// `\\`.
    Row,
    /// `&` or `\quad`.
    Column,
    /// `;`, and the edge of an equation.
    Stop,
    /// The start of another comment.
    Reset,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub part: Part,
    pub start: usize,
    pub end: usize,
    /// Whether its line is written as on paper, where a product needs no sign.
    pub is_math: bool,
    /// The index of the bracket that closes it, or 0.
    pub partner: usize,
}

pub fn tokens(text: &str, segments: &[Segment]) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut is_math = false;
    for segment in segments {
        let line = text[segment.span.clone()].trim_ascii();
        let goes_on = line.starts_with(['+', '-', '&', '−'])
            || matches!(tokens.last(), Some(last) if matches!(last.part, Part::Plus | Part::Minus));
        is_math = (is_math && goes_on) || looks_like_math(line);
        let mut push = |part, start, end| {
            tokens.push(Token {
                part,
                start,
                end,
                is_math,
                partner: 0,
            });
        };
        let mut at = segment.span.start;
        if segment.is_apart {
            push(Part::Reset, at, at);
        }
        if let Some(indent) = segment.indent {
            push(Part::Line(indent.min(1000) as u16), at, at);
        }
        let mut reader = Reader {
            lexer: Lexer::new(&text[..segment.span.end]),
            is_math,
            has_letters: is_math && !line.contains('*') && has_bare_product(line),
            digits: 0,
        };
        while at < segment.span.end {
            let (part, length) = reader.classify(at);
            if let Some(part) = part {
                push(part, at, at + length);
            }
            at += length;
        }
    }
    tokens
}

struct Reader<'a> {
    lexer: Lexer<'a>,
    is_math: bool,
    /// Whether `tP_1` is a product.
    has_letters: bool,
    /// How many single digits may follow as the arguments of `\frac`.
    digits: usize,
}

impl Reader<'_> {
    /// The part at `at`, unless it is only space or markup, and its length.
    fn classify(&mut self, at: usize) -> (Option<Part>, usize) {
        let text = self.lexer.text;
        let (before, rest) = text.split_at(at);
        let last = before.bytes().last().unwrap_or(b' ');
        let follows_operand = last.is_ascii_alphanumeric() || b"_)]}".contains(&last);
        let starts_name = |byte: &u8| byte.is_ascii_alphabetic() || b"_#".contains(byte);
        let digits = std::mem::take(&mut self.digits);
        let (part, length) = match rest.as_bytes() {
            [b' ' | b'\t' | b'~', ..] => {
                self.digits = digits;
                return (None, count(rest.as_bytes(), |byte| b" \t~".contains(&byte)));
            }
            [b'0'..=b'9', ..] if digits > 0 => {
                self.digits = digits - 1;
                (Part::Number, 1)
            }
            [b'.', b'0'..=b'9', ..] if follows_operand => (Part::Dot, 1),
            [b'0'..=b'9', ..] if last == b'.' => (Part::Name, self.word(rest)),
            [
                b'0',
                b'x' | b'X',
                b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F',
                ..,
            ] => (Part::Name, self.word(rest)),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let literal = self.lexer.literal(at);
                // On paper `3h` is a product.
                let has_suffix = !self.is_math || literal.floating;
                let end = if has_suffix {
                    literal.end
                } else {
                    literal.span.end
                };
                (Part::Number, end - at)
            }
            [b'_', ..] if self.is_math && (last == b'}' || last == b' ' || follows_operand) => {
                (Part::Subscript, 1)
            }
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => return self.name(rest, last == b'.'),
            [b'#', next, ..] if last == b'.' && starts_name(next) => {
                (Part::Name, 1 + self.word(&rest[1..]))
            }
            [b'$' | b'@', next, ..] if !self.is_math && starts_name(next) => return (None, 1),
            [b'!', b'(' | b'[', ..] if follows_operand => return (None, 1),
            // MATLAB goes on in the next line.
            [b'.', b'.', b'.'] => return (None, 3),
            [b'.', b'.', ..] => (Part::Other, count(rest.as_bytes(), |byte| byte == b'.')),
            [b'.', b'*' | b'/' | b'^', ..] => return (None, 1),
            [b'.', next, ..] if starts_name(next) => (Part::Dot, 1),
            [b'-', b'>', next, ..] | [b':', b':', next, ..] | [b'?', b'.', next, ..]
                if starts_name(next) =>
            {
                (Part::Dot, 2)
            }
            [b'<', ..] if rest.starts_with("<sup>") => (Part::Power, 5),
            [b'<', ..] if rest.starts_with("<sub>") => (Part::Subscript, 5),
            [b'<', ..] if rest.starts_with("</sup>") || rest.starts_with("</sub>") => {
                return (None, 6);
            }
            [b'=', b'=', ..] | [b'!', b'=', ..] | [b'=' | b'-', b'>', ..] => (Part::Other, 2),
            [b'<', b'<', ..] | [b'>', b'>', ..] | [b'&', b'&', ..] | [b'|', b'|', ..] => {
                (Part::Other, 2)
            }
            [b'+', b'+', ..] | [b'-', b'-', ..] => (Part::Other, 2),
            [b':', b'=', ..] | [b'<', b'-', b' ', ..] => (Part::Assign, 2),
            [b'<' | b'>', b'=', ..] => (Part::Compare, 2),
            [b'<' | b'>', ..] => (Part::Compare, 1),
            [
                first @ (b'+' | b'-' | b'*' | b'/' | b'%' | b'|' | b'^'),
                b'=',
                ..,
            ] => (Part::Update(*first), 2),
            [b'*', b'*', ..] => (Part::Power, 2),
            [b'/', b'/', ..] => (Part::Divide, 2),
            [b'|', ..] => match self.absolute(rest) {
                Some(length) => (Part::Name, length),
                None => (Part::Other, 1),
            },
            [b'\\' | b'&' | 0x80.., ..] => return self.markup(at),
            [byte, ..] => (punctuation(*byte), 1),
            [] => (Part::Other, 1),
        };
        (Some(part), length)
    }

    fn word(&self, text: &str) -> usize {
        let name = text.chars().take(LONGEST_NAME).take_while(|&c| in_name(c));
        name.map(char::len_utf8).sum()
    }

    fn name(&self, rest: &str, is_member: bool) -> (Option<Part>, usize) {
        let mut length = self.word(rest);
        let word = &rest[..length];
        if matches!(word, "new" | "mut" | "typename") && !is_member {
            return (None, length);
        }
        if (is_keyword(word) || (self.has_letters && matches!(word, "to" | "by" | "on")))
            && !is_member
        {
            return (Some(Part::Keyword), length);
        }
        if self.has_letters {
            length = letter(word);
        }
        if self.is_math && length > 1 && word[..length].ends_with('_') {
            return (Some(Part::Name), length - 1);
        }
        let rest = &rest.as_bytes()[length..];
        if self.is_math && matches!(rest, [b'\'', b'(' | b'_' | b' ' | b'\'', ..]) {
            return (Some(Part::Name), length + count(rest, |byte| byte == b'\''));
        }
        // The arguments of a generic, as in `static_cast<T>(3)`.
        let path = if rest.starts_with(b"::<") { 2 } else { 0 };
        if let [b'<', inside @ ..] = &rest[path..] {
            let is_type = |byte: u8| byte.is_ascii_alphanumeric() || b"_:, ".contains(&byte);
            let types = count(&inside[..inside.len().min(60)], is_type);
            if matches!(inside[types..], [b'>', b'(' | b':' | b'{', ..]) {
                length += path + types + 2;
            }
        }
        (Some(Part::Name), length)
    }

    /// The length of `|x|`, which stands for x itself.
    fn absolute(&self, rest: &str) -> Option<usize> {
        let bar = |text: &str| {
            let bars = ["|", "\\left|", "\\right|", "\\lvert", "\\rvert", "\\vert"];
            let bar = bars.into_iter().find(|bar| text.starts_with(bar))?;
            Some(bar.len())
        };
        let inside = rest[bar(rest)?..].trim_start_matches(' ');
        let name = count(inside.as_bytes(), |byte| byte.is_ascii_alphabetic());
        let after = inside[name..].trim_start_matches(' ');
        let end = rest.len() - after.len() + bar(after)?;
        (self.is_math && name == 1).then_some(end)
    }

    fn markup(&mut self, at: usize) -> (Option<Part>, usize) {
        let token = self.lexer.token(at);
        let (source, rest) = (self.lexer.source(token), &self.lexer.text[at..]);
        if let Some(length) = self.absolute(rest) {
            return (Some(Part::Name), length);
        }
        let first = rest.chars().next().unwrap_or(' ');
        let command = source.trim_start_matches('\\');
        let part = match token.kind {
            _ if rest.starts_with("&=") && !self.is_math => Part::Column,
            Kind::Space if command.ends_with("quad") => Part::Column,
            Kind::Space => return (None, source.len()),
            Kind::Fraction => {
                self.digits = 2;
                Part::Fraction
            }
            Kind::Minus => Part::Minus,
            Kind::Times => Part::Times,
            Kind::Divide => Part::Divide,
            Kind::Row => Part::Row,
            Kind::Column => Part::Column,
            Kind::Comma => Part::Comma,
            Kind::Quote => Part::Quote,
            Kind::Open => Part::Open(b'('),
            Kind::Close => Part::Close(b'('),
            Kind::Begin => Part::Open(b'\\'),
            Kind::Finish => Part::Close(b'\\'),
            Kind::Command => match command {
                "vec" | "hat" | "bar" | "overrightarrow" | "mathit" | "mathsf" | "pmb" => {
                    return (None, source.len());
                }
                "le" | "leq" | "ge" | "geq" | "lt" | "gt" | "leqslant" | "geqslant" | "in" => {
                    Part::Compare
                }
                "dots" | "ldots" | "cdots" | "sum" | "int" | "prod" | "pm" | "mp" | "neq"
                | "ne" | "approx" | "to" | "forall" | "item" | "tag" | "" => Part::Other,
                _ if command.starts_with("begin") || command.starts_with("end") => Part::Stop,
                _ => Part::Name,
            },
            _ if "≤≥∈".contains(first) => Part::Compare,
            _ if in_name(first) => return self.name(rest, false),
            _ => superscript(first).map_or(Part::Other, Part::Superscript),
        };
        (Some(part), source.len())
    }
}

fn punctuation(byte: u8) -> Part {
    match byte {
        b'+' => Part::Plus,
        b'-' => Part::Minus,
        b'*' => Part::Times,
        b'/' => Part::Divide,
        b'^' => Part::Power,
        b'=' => Part::Assign,
        b'(' | b'[' | b'{' => Part::Open(byte),
        b')' => Part::Close(b'('),
        b']' => Part::Close(b'['),
        b'}' => Part::Close(b'{'),
        b',' => Part::Comma,
        b':' => Part::Colon,
        b';' | b'.' => Part::Stop,
        b'"' | b'\'' | b'`' | b'$' => Part::Quote,
        _ => Part::Other,
    }
}
