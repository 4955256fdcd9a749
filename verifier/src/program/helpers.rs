//! The functions and macros by which a text spells a power, whatever it calls them.

use std::collections::HashMap;

use super::lexer::{Part, Token};

/// The most tokens in such a helper's parameters, and in its body.
const LONGEST_HEAD: usize = 6;
const LONGEST_BODY: usize = 30;

/// The exponent of each helper such as `#define P3(a) ((a) * (a) * (a))` or `def sq(x): return x * x`.
pub fn powers<'a>(text: &'a str, tokens: &[Token]) -> HashMap<&'a str, usize> {
    let source = |token: &Token| &text[token.start..token.end];
    let helper = |at: usize| {
        let (name, open) = (&tokens[at], &tokens[at + 1]);
        let has_head = name.part == Part::Name
            && open.part == Part::Open(b'(')
            && (at + 3..=at + LONGEST_HEAD).contains(&open.partner);
        let (head, rest) = has_head.then(|| tokens[at + 2..].split_at(open.partner - at - 1))?;
        let rest = &rest[..rest.len().min(LONGEST_BODY)];
        let is_macro = at > 0 && source(&tokens[at - 1]) == "define";
        let opens_body =
            |token: &Token| token.part == Part::Open(b'{') || source(token) == "return";
        let start = if is_macro {
            0
        } else {
            rest.iter().take(5).rposition(opens_body)? + 1
        };
        let body = rest[start..]
            .iter()
            .skip_while(|token| matches!(token.part, Part::Line(_)));
        let body = body.take_while(|token| {
            !matches!(token.part, Part::Line(_) | Part::Stop | Part::Close(b'{'))
        });
        let body: Vec<_> = body
            .filter(|token| !matches!(token.part, Part::Open(b'(') | Part::Close(b'(')))
            .collect();
        let parameter = source(body.first()?);
        let is_factor =
            |(index, token): (usize, &&Token)| source(token) == [parameter, "*"][index % 2];
        let is_alone = head.iter().any(|token| source(token) == parameter)
            && head
                .iter()
                .all(|token| !matches!(token.part, Part::Comma | Part::Compare | Part::Other));
        (is_alone && body.len() >= 3 && body.iter().enumerate().all(is_factor))
            .then(|| (source(name), body.len().div_ceil(2)))
    };
    (0..tokens.len().saturating_sub(1))
        .filter_map(helper)
        .collect()
}
