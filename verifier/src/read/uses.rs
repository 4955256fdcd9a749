//! What the code around a table calls it and does with it.

use std::ops::Range;

use super::{floor_boundary, word_parts};
use crate::syntax::{Kind, Lexer};

/// How many bytes after a table its name is followed, and how many before it are read.
const AFTER: usize = 4000;
const BEFORE: usize = 400;

#[derive(Clone, Debug, Default)]
pub struct Uses {
    /// The name that it is assigned to, or nothing.
    pub name: String,
    /// The factors in later statements that use it.
    pub factors: Vec<f64>,
    /// The factors on any lines between it and the tables on either side.
    pub nearby: Vec<f64>,
    /// Whether a later statement assigns to a part of it.
    pub is_changed: bool,
}

impl Uses {
    /// For the table that fills `span` with its scale.
    pub fn of(text: &str, span: Range<usize>) -> Self {
        let before = &text[floor_boundary(text, span.start.saturating_sub(BEFORE))..span.start];
        let name = target(before).map_or("", |(name, _)| name);
        let mut uses = Self {
            name: name.to_owned(),
            ..Self::default()
        };
        let above = before.rsplit(['\n', '\r']);
        (uses.nearby).extend(above.take_while(|line| !is_row(line)).flat_map(factors));

        let mut lines = text[span.end..floor_boundary(text, span.end + AFTER)].split(['\n', '\r']);
        let rest = lines.next().unwrap_or("");
        uses.factors = factors(rest.split(';').next().unwrap_or(rest));
        let mut is_near = true;
        for line in std::iter::once(rest).chain(lines) {
            let (is_row, mention) = (is_row(line), after_mention(line, name));
            is_near &= !is_row;
            if is_near {
                uses.nearby.extend(factors(line));
            }
            let Some(mention) = mention else { continue };
            let value = target(line).filter(|&(other, _)| other == name);
            if let Some((_, value)) = value {
                if mention.starts_with(['[', '(']) && line.trim_start().starts_with(name) {
                    uses.is_changed |= !is_row;
                    continue;
                }
                let is_update = line[..line.len() - value.len()].ends_with(['*', '/', '+', '-']);
                if !is_update && after_mention(value, name).is_none() {
                    break;
                }
            }
            if !is_row {
                uses.factors.extend(factors(line));
            }
        }
        uses
    }
}

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The name that the last assignment in `text` is to, and the text from its `=` or `<<` on.
fn target(text: &str) -> Option<(&str, &str)> {
    let at = text.rfind('=').max(text.rfind("<<"))?;
    let (head, value) = text.split_at(at);
    if value.trim_end_matches([';', ' ']).contains(';') || value.lines().count() > 3 {
        return None;
    }
    let line = head.rsplit(['\n', '\r']).next()?;
    // A type may follow the name, and so may sizes or indices.
    let mut head = line.split_once(": ").map_or(line, |(head, _)| head);
    head = head.trim_end_matches([' ', ':', '*', '/', '+', '-']);
    while head.ends_with([']', ')']) {
        head = &head[..head.rfind(['[', '('])?];
    }
    Some((head.rsplit(|c| !in_name(c)).next()?, value))
}

/// What follows the first mention of `name` in `line`.
fn after_mention<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let mut places = line.match_indices(name).take_while(|_| !name.is_empty());
    places.find_map(|(at, _)| {
        let rest = &line[at + name.len()..];
        (!line[..at].ends_with(in_name) && !rest.starts_with(in_name)).then_some(rest)
    })
}

/// Whether `line` has three numbers in a row, as a line of another table does.
fn is_row(line: &str) -> bool {
    let items = line.split([' ', '\t', ',', '&', '(', '[', '{', '-', '+']);
    let mut count = 0;
    items.filter(|item| !item.is_empty()).any(|item| {
        let is_number = (item.trim_start_matches('.')).starts_with(|c: char| c.is_ascii_digit());
        count = if is_number { count + 1 } else { 0 };
        count == 3
    })
}

/// One over each divisor in `line`, and each fraction that it has as a decimal or in words.
fn factors(line: &str) -> Vec<f64> {
    let lexer = Lexer::new(line);
    let (mut factors, mut divides) = (Vec::new(), false);
    for token in lexer.tokens(0) {
        match token.kind {
            Kind::Space | Kind::Equals | Kind::Open => continue,
            Kind::Number => {
                let value = lexer.literal(token.start).value;
                factors.push(if divides { value.recip() } else { value });
            }
            _ => {}
        }
        divides = token.kind == Kind::Divide;
    }
    let in_words = |part: String| match &part[..] {
        "half" => Some(0.5),
        "third" => Some(1.0 / 3.0),
        "sixth" => Some(1.0 / 6.0),
        _ => None,
    };
    factors.extend(word_parts(line).filter_map(in_words));
    factors.retain(|&factor| factor < 1.0);
    factors
}
