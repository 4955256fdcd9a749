//! Parts the code of a text from its comments, without knowing the language.
//!
//! Both are read afterwards, so a wrong guess only cuts a line. Strings count as code: they hold
//! shaders, docstrings and LaTeX.

use std::ops::Range;

use crate::syntax::{Kind, Lexer, blanks, count};

/// A line of code or of a comment, or its part between two semicolons or comments.
#[derive(Clone, Debug)]
pub struct Segment {
    pub span: Range<usize>,
    /// The indentation, if it starts a line.
    pub indent: Option<usize>,
    /// Whether it starts a comment that code parts from the one before.
    pub is_apart: bool,
}

/// The segments of code, and those of comments.
pub fn split(text: &str, range: Range<usize>) -> [Vec<Segment>; 2] {
    let text = &text[..range.end];
    let (bytes, lexer) = (text.as_bytes(), Lexer::new(text));
    let find = |mark| memchr::memmem::find(&bytes[range.clone()], mark);
    let mut splitter = Splitter {
        text,
        segments: Default::default(),
        start: range.start,
        indent: Some(blanks(&text[range.start..])),
        place: match find(b"*/") {
            Some(close) if find(b"/*").is_none_or(|open| close < open) => Place::Block,
            _ => Place::Code,
        },
        has_code: false,
    };
    let mut at = range.start;
    while at < bytes.len() {
        at = match (bytes[at], splitter.place) {
            (b'\n' | b'\r' | b'\\' | b'"' | b'\'', _) => {
                let token = lexer.token(at);
                if token.kind == Kind::Newline {
                    splitter.end_line(at..token.end)
                } else {
                    token.end + usize::from(bytes[at..].starts_with(b"\\%"))
                }
            }
            (b';', place) => splitter.cut(at + 1..at + 1, place),
            (b'*', Place::Block) if bytes[at..].starts_with(b"*/") => {
                splitter.cut(at..at + 2, Place::Code)
            }
            (b'/', Place::Code) if bytes[at..].starts_with(b"/*") => {
                let stars = count(&bytes[at + 2..], |byte| byte == b'*' || byte == b'!');
                let is_closed = stars > 0 && bytes[at + 1 + stars..].starts_with(b"*/");
                splitter.cut(at..at + 2 + stars - usize::from(is_closed), Place::Block)
            }
            (b'/' | b'#' | b'%' | b'-' | b'!', Place::Code) if splitter.starts_comment(at) => {
                let mark = count(&bytes[at..], |byte| byte == bytes[at] || byte == b'!');
                splitter.cut(at..at + mark, Place::Line)
            }
            _ => at + 1,
        };
    }
    splitter.cut(bytes.len()..bytes.len(), Place::Code);
    splitter.segments
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Code,
    Line,
    Block,
}

struct Splitter<'a> {
    text: &'a str,
    segments: [Vec<Segment>; 2],
    start: usize,
    /// That of the line, until some of its code has been taken.
    indent: Option<usize>,
    place: Place,
    /// Whether there has been code since the last comment.
    has_code: bool,
}

impl Splitter<'_> {
    /// Ends a segment before `mark`, and returns where the next one starts.
    fn cut(&mut self, mark: Range<usize>, next: Place) -> usize {
        let span = self.start..mark.start;
        if !self.text[span.clone()].trim_ascii().is_empty() {
            let is_code = self.place == Place::Code;
            self.segments[usize::from(!is_code)].push(Segment {
                span,
                indent: if is_code { self.indent.take() } else { Some(0) },
                is_apart: !is_code && self.has_code,
            });
            self.has_code = is_code;
        }
        (self.start, self.place) = (mark.end, next);
        mark.end
    }

    /// `newline` includes the next line's indentation.
    fn end_line(&mut self, mut newline: Range<usize>) -> usize {
        let bytes = self.text.as_bytes();
        let indentation = bytes[newline.clone()].iter().rev();
        let indent = indentation.map_while(|byte| match byte {
            b' ' => Some(1),
            b'\t' => Some(4),
            _ => None,
        });
        let indent = indent.sum();
        let rest = &bytes[newline.end..];
        let is_block = self.place == Place::Block;
        newline.end += usize::from(is_block && rest.starts_with(b"*") && !rest.starts_with(b"*/"));
        let start = self.cut(newline, if is_block { Place::Block } else { Place::Code });
        self.indent = Some(indent);
        start
    }

    fn starts_comment(&self, at: usize) -> bool {
        let (before, rest) = self.text.as_bytes().split_at(at);
        let last = before.last().copied().unwrap_or(b'\n');
        let code = before[self.start.max(at.saturating_sub(200))..].trim_ascii_end();
        match rest {
            [b'/', b'/', next, ..] if last.is_ascii_digit() && next.is_ascii_digit() => false,
            [b'/', b'/', ..] => last != b':',
            [b'#', next, ..] => !next.is_ascii_alphabetic() && !b"[{".contains(next),
            [b'-', b'-', b' ' | b'-', ..] | [b'!', b' ' | b'!' | b'>', ..] => {
                last.is_ascii_whitespace()
            }
            // A remainder is followed by one name, and a comment by words.
            [b'%', rest @ ..] => {
                let rest = rest.trim_ascii_start();
                let word = count(rest, |byte| byte.is_ascii_alphabetic());
                matches!(code, [] | [.., b'\\' | b'}' | b'$' | b',' | b'.' | b'{'])
                    || matches!(rest[word..], [b' ', b'a'..=b'z', ..] if word > 1)
                    || matches!(rest[word..], [b'\n' | b'\r', ..] if word > 3)
            }
            _ => false,
        }
    }
}
