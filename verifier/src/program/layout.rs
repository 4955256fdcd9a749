//! Decides which line breaks end a statement, and pairs brackets.

use super::lexer::{Part, Token};

/// The most tokens between two brackets. Brackets around more are read as separators.
const LONGEST_GROUP: usize = 1000;

fn is_layout(token: &Token) -> bool {
    matches!(token.part, Part::Line(_) | Part::Row | Part::Column)
}

fn is_operator(part: Part) -> bool {
    matches!(part, Part::Plus | Part::Minus | Part::Times | Part::Divide)
}

/// Leaves of each run of line breaks and alignment marks one token if it ends a statement, or none.
pub fn arrange(raw: Vec<Token>) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::with_capacity(raw.len());
    // Whether an equation has begun, in which `&` aligns terms and does not part cells.
    let mut is_equation = false;
    let mut at = 0;
    while let Some(&token) = raw.get(at) {
        let run = raw[at..]
            .iter()
            .take_while(|token| is_layout(token))
            .count();
        let (marks, rest) = raw[at..].split_at(run);
        at += run.max(1);
        if run == 0 {
            match token.part {
                Part::Assign => is_equation = true,
                Part::Stop | Part::Open(b'\\') | Part::Compare => is_equation = false,
                _ => {}
            }
            tokens.push(token);
            continue;
        }
        let last = tokens.last().map_or(Part::Stop, |token| token.part);
        if !joins(last, marks, rest, is_equation) {
            let mut lines = marks
                .iter()
                .filter(|mark| matches!(mark.part, Part::Line(_)));
            tokens.push(*lines.next_back().unwrap_or(&token));
            is_equation = false;
        }
    }
    pair(&mut tokens);
    tokens
}

/// Whether a statement goes on from `last`, across `marks`, in `rest`.
fn joins(last: Part, marks: &[Token], rest: &[Token], is_equation: bool) -> bool {
    let next = rest.first().map_or(Part::Stop, |token| token.part);
    let is_open = matches!(
        last,
        Part::Assign | Part::Update(_) | Part::Comma | Part::Power | Part::Open(b'(' | b'[')
    );
    if is_open || is_operator(last) {
        return true;
    }
    if !is_operator(next) {
        return matches!(next, Part::Assign | Part::Dot | Part::Close(b'(' | b'['));
    }
    // A sign before an assignment is a bullet, or a line of a patch.
    let line = rest.iter().take_while(|token| !is_layout(token)).take(12);
    let is_bullet = line.into_iter().any(|token| token.part == Part::Assign);
    let is_cell = marks.iter().any(|mark| !matches!(mark.part, Part::Line(_)));
    let is_aligned = is_equation && marks[marks.len() - 1].part == Part::Column;
    !is_bullet && (!is_cell || is_aligned || next != Part::Minus)
}

fn pair(tokens: &mut [Token]) {
    let mut open: Vec<usize> = Vec::new();
    for index in 0..tokens.len() {
        match tokens[index].part {
            Part::Open(_) => open.push(index),
            Part::Reset => open.clear(),
            Part::Close(kind) => {
                // A stray bracket, as in `[0, 1)`, may stand between the two.
                let is_partner = |&other: &usize| tokens[other].part == Part::Open(kind);
                if let Some(depth) = open.iter().rev().take(3).position(is_partner) {
                    let partner = open[open.len() - 1 - depth];
                    open.truncate(open.len() - 1 - depth);
                    if index - partner <= LONGEST_GROUP {
                        tokens[partner].partner = index;
                    }
                }
            }
            _ => {}
        }
    }
}
