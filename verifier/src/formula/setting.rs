//! What the text around a formula calls it.

use std::ops::Range;

use crate::read::{Words, floor_boundary};
use crate::syntax::blanks;

/// How many bytes before a formula may set its subject, may hold its function's header, and may
/// introduce it where there is no function.
const NEAR: usize = 1000;
const HEADER_REACH: usize = 3000;
const INTRODUCTION: usize = 400;

#[derive(Clone, Copy, Debug)]
pub struct Setting {
    /// The words of the line that opens its function.
    pub header: Words,
    /// Those of the function up to it, of the comment above that, and of the enclosing type's name.
    pub own: Words,
    /// Those, and the words of the last page or so.
    pub near: Words,
    /// Those, and the names of splines in the whole text.
    pub wide: Words,
}

impl Setting {
    pub fn of(text: &str, span: &Range<usize>, names: Words) -> Self {
        let back = |reach: usize| floor_boundary(text, span.start.saturating_sub(reach));
        let ahead = floor_boundary(text, span.end.min(span.start + NEAR) + 120);
        let end = text[span.end.min(ahead)..ahead]
            .find(['\n', '\r'])
            .map_or(ahead, |at| span.end.min(ahead) + at);
        let mut lines = text[back(HEADER_REACH)..span.start].rsplit(['\n', '\r']);
        let first = lines.next().unwrap_or("");
        let mut lines = lines.filter(|line| !line.trim().is_empty());
        let (mut indent, mut header) = (blanks(first), None);
        let mut own = Words::of(&text[back(first.len().min(INTRODUCTION))..end]);
        while let Some(line) = lines.next().filter(|_| indent > 0) {
            let opens = blanks(line) < indent && opens_function(line.trim());
            indent = if opens || line.trim().len() > 1 && !is_tail(line.trim()) {
                indent.min(blanks(line))
            } else {
                indent
            };
            if header.is_none() || opens {
                own = own | Words::of(line);
            }
            if opens && header.is_none() {
                header = Some(Words::of(line));
                let comment = lines.clone().take_while(|line| is_comment(line.trim()));
                own = comment.fold(own, |own, line| own | Words::of(line));
            }
        }
        if header.is_none() {
            own = own | Words::of(&text[back(INTRODUCTION)..span.start]);
        }
        let near = own | Words::of(&text[back(NEAR)..ahead]);
        Self {
            header: header.unwrap_or_default(),
            own,
            near,
            wide: near | names,
        }
    }
}

/// Whether `line` is the end of a header that is longer than a line.
fn is_tail(line: &str) -> bool {
    line.starts_with([')', '{', '#']) || line.starts_with("where")
}

fn opens_function(line: &str) -> bool {
    let word = line
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .next()
        .unwrap_or("");
    !matches!(
        word,
        "" | "if"
            | "else"
            | "elif"
            | "for"
            | "while"
            | "do"
            | "loop"
            | "switch"
            | "case"
            | "default"
            | "match"
            | "try"
            | "with"
            | "where"
            | "return"
            | "let"
            | "unsafe"
    )
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['/', '*', '#', '%', '@', '-', '!', '[']) || line.starts_with("template")
}
