//! Measures how many slips in formulas are found: `slips FILE…`.
//!
//! Each right formula in the files is changed in one token at a time, in every way below, and checked
//! again. A change that leaves all findings as they were has hit some other statement among the
//! formula's lines, and is counted apart. With `SHOW` set, each slip that is missed is printed.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use knotsmith_verifier::{Formula, Verifier};

/// How many bytes on either side of a formula are kept, and the longest line that is not minified.
const CONTEXT: usize = 3000;
const LONGEST_LINE: usize = 400;

const NAMES: [&str; 7] = [
    "bezier", "bézier", "bspline", "b-spline", "spline", "hermite", "catmull",
];

fn formulas(text: &str) -> Vec<Formula> {
    let mut found = Vec::new();
    Verifier::new().each_formula(text, |formula| found.push(formula));
    found
}

/// Names with their members and indices, numbers, and single signs.
fn tokens(text: &str, span: Range<usize>) -> Vec<Range<usize>> {
    let (mut tokens, mut depth) = (Vec::<Range<usize>>::new(), 0);
    let in_word = |c: char| c.is_alphanumeric() || "_.:".contains(c);
    for (offset, c) in text[span.clone()].char_indices() {
        let at = span.start + offset;
        let word = tokens
            .last_mut()
            .filter(|last| last.end == at && text[last.start..].starts_with(in_word));
        match word {
            Some(word) if depth > 0 || in_word(c) || c == '[' => {
                depth += i32::from(c == '[') - i32::from(c == ']');
                word.end = at + c.len_utf8();
            }
            _ if c.is_whitespace() => {}
            _ => tokens.push(at..at + c.len_utf8()),
        }
    }
    tokens
}

/// The kind, the place and the new text of each slip.
fn slips(text: &str, span: Range<usize>) -> Vec<(&'static str, Range<usize>, String)> {
    let tokens = tokens(text, span);
    let source = |at: usize| tokens.get(at).map_or("", |token| &text[token.clone()]);
    let is_operand = |at: usize| {
        source(at).starts_with(char::is_alphabetic)
            && source(at + 1) != "("
            && [source(at.wrapping_sub(1)), source(at + 1)]
                .iter()
                .any(|sign| matches!(*sign, "*" | "+" | "-"))
            && source(at + 2) != "="
    };
    let mut slips = Vec::new();
    for (at, token) in tokens.iter().cloned().enumerate() {
        let digit = source(at)
            .bytes()
            .rposition(|byte| (b'1'..=b'8').contains(&byte));
        if let Some(digit) =
            digit.filter(|_| source(at).starts_with(|c: char| c.is_ascii_digit() || c == '.'))
        {
            // The first digit that is not zero.
            let digit = source(at)
                .find(|c| ('1'..='8').contains(&c))
                .unwrap_or(digit);
            let next = char::from(source(at).as_bytes()[digit] + 1);
            slips.push((
                "a number",
                token.start + digit..token.start + digit + 1,
                next.to_string(),
            ));
        }
        match source(at) {
            "+" => slips.push(("a sign", token.clone(), "-".to_owned())),
            "-" if source(at + 1) != ">" => slips.push(("a sign", token.clone(), "+".to_owned())),
            _ => {}
        }
        let is_whole = source(at).starts_with(char::is_alphanumeric)
            && source(at + 1) != "("
            && source(at.wrapping_sub(1)) != "^";
        let is_power = |sign: usize, beyond: usize| source(sign) == "*" && source(beyond) == "*";
        if is_whole
            && !is_power(at + 1, at + 2)
            && !is_power(at.wrapping_sub(1), at.wrapping_sub(2))
        {
            if source(at + 1) == "*" && source(at.wrapping_sub(1)) != "/" {
                slips.push((
                    "a lost factor",
                    token.start..tokens[at + 1].end,
                    String::new(),
                ));
            } else if source(at.wrapping_sub(1)) == "*" {
                slips.push((
                    "a lost factor",
                    tokens[at - 1].start..token.end,
                    String::new(),
                ));
            }
        }
        // The nearest other name before it.
        let other = (0..at)
            .rev()
            .find(|&other| is_operand(other) && source(other) != source(at));
        if let Some(other) = other.filter(|_| is_operand(at)) {
            slips.push(("a name", token, source(other).to_owned()));
        }
    }
    slips
}

fn main() -> std::io::Result<()> {
    let (mut seen, mut counts) = (HashSet::new(), BTreeMap::<_, [usize; 3]>::new());
    for path in std::env::args().skip(1) {
        let Ok(file) = String::from_utf8(std::fs::read(&path)?) else {
            continue;
        };
        // What the rest of the file names counts too, so that is kept, far above the formula.
        let lower = file.to_lowercase();
        let names = NAMES.iter().filter(|name| lower.contains(**name));
        let names =
            names.fold(String::new(), |all, name| all + name + " ") + &"\n".repeat(CONTEXT + 500);
        for formula in formulas(&file)
            .iter()
            .filter(|formula| formula.is_correct())
        {
            let span = formula.span();
            let line_end = |from: usize| {
                file.as_bytes()[from.min(file.len())..]
                    .iter()
                    .position(|&byte| byte == b'\n')
                    .map_or(file.len(), |at| from + at)
            };
            let start = span
                .start
                .checked_sub(CONTEXT)
                .map_or(0, line_end)
                .min(span.start);
            let text = &format!("{names}{}", &file[start..line_end(span.end + CONTEXT)]);
            let is_minified = text.lines().any(|line| line.len() > LONGEST_LINE);
            if is_minified
                || !seen.insert(file[span.clone()].split_whitespace().collect::<String>())
            {
                continue;
            }
            let summary = |found: &[Formula]| -> Vec<_> {
                let summary = |one: &Formula| {
                    (
                        one.name(),
                        one.line(),
                        one.end_line(),
                        one.scale().map(str::to_owned),
                    )
                };
                found.iter().map(summary).collect()
            };
            let wrong = |found: &[Formula]| found.iter().filter(|one| !one.is_correct()).count();
            let before = formulas(text);
            for (kind, place, new) in slips(
                text,
                names.len() + span.start - start..names.len() + span.end - start,
            ) {
                let spoiled = [&text[..place.start], &new, &text[place.end..]].concat();
                let after = formulas(&spoiled);
                let outcome = match wrong(&after) > wrong(&before) {
                    true => 0,
                    false => 1 + usize::from(summary(&after) == summary(&before)),
                };
                counts.entry(kind).or_default()[outcome] += 1;
                if outcome > 0 && std::env::var_os("SHOW").is_some() {
                    let line = spoiled
                        .lines()
                        .nth(text[..place.start].matches('\n').count());
                    let outcome = ["found", "missed", "apart"][outcome];
                    println!(
                        "{outcome}\t{kind}\t{path}:{}\t{}",
                        formula.line(),
                        line.unwrap_or("").trim()
                    );
                }
            }
        }
    }
    let total = counts
        .values()
        .fold([0; 3], |sum, count| [0, 1, 2].map(|at| sum[at] + count[at]));
    println!("{} distinct formulas", seen.len());
    for (kind, [found, missed, apart]) in counts.into_iter().chain([("all", total)]) {
        let share = 100.0 * found as f64 / (found + missed) as f64;
        println!(
            "{kind}: {found} of {} found ({share:.0}%); {apart} apart",
            found + missed
        );
    }
    Ok(())
}
