//! The condition beside a clamped table: `n ≥ 8 and i_t = n − 1`, "first span", "otherwise".
//!
//! As in D. L. Christensen, *A Practical Introduction and Guide to Uniform B-splines*, n counts the
//! control points, k is the degree, and the span runs from knot i_t, which lies in k..n.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;

use super::floor_boundary;
use super::frame::Frame;
use crate::syntax::Kind;

/// The longest condition, in bytes.
const LONGEST: usize = 240;
/// The largest number in one.
const LARGEST: i64 = 99;

/// Kinds of clamped span, as the spans before and after, each capped at k − 1.
pub type Kinds = BTreeSet<(usize, usize)>;

#[derive(Clone, Debug)]
pub struct Condition {
    pub span: Range<usize>,
    /// All of these hold. There are none for "otherwise".
    clauses: Vec<Clause>,
}

/// `sum` compares with 0 in one of the ways that `allowed` lists.
#[derive(Clone, Debug)]
struct Clause {
    sum: Sum,
    allowed: &'static [Ordering],
}

/// Multiples of 1, n, k, i_t, and a span's index in a convention that the text does not state.
type Sum = [i64; 5];
const ONE: usize = 0;
const POINTS: usize = 1;
const DEGREE: usize = 2;
const KNOT: usize = 3;
const INDEX: usize = 4;

const EQUAL: &[Ordering] = &[Ordering::Equal];
const AT_LEAST: &[Ordering] = &[Ordering::Equal, Ordering::Greater];

impl Condition {
    /// The condition after a literal, or else the one that heads it in `lead`. Unless the text is
    /// known to be about `clamped` splines, `n = 4` or "first span" could mean anything.
    pub fn beside(frame: &Frame<'_>, lead: &str, clamped: bool) -> Option<Self> {
        let span = after(frame);
        let words = split(&frame.lexer.text[span.clone()]);
        let clauses = prose(&words).or_else(|| comparisons(&words));
        match clauses.filter(|_| clamped || words == ["otherwise"]) {
            Some(clauses) => Some(Self { span, clauses }),
            None => heading(lead, frame.span.start - lead.len()),
        }
    }

    pub fn is_otherwise(&self) -> bool {
        self.clauses.is_empty()
    }

    /// The kinds of span of this degree for which the condition holds, in any convention.
    pub fn kinds(&self, degree: usize) -> Kinds {
        let (k, reach) = (degree as i64, degree.saturating_sub(1));
        let largest = self
            .clauses
            .iter()
            .map(|clause| clause.sum[ONE].abs())
            .max()
            .unwrap_or(0);
        let is_ambiguous = self.clauses.iter().any(|clause| clause.sum[INDEX] != 0);
        let mut kinds = Kinds::new();
        for spans in 1..=2 * k + largest + 1 {
            for span in 0..spans {
                let holds = |n: i64, index: i64| {
                    let values = [1, n, k, span + k, index];
                    self.clauses.iter().all(|clause| {
                        let sum: i64 = clause.sum.iter().zip(values).map(|(a, b)| a * b).sum();
                        clause.allowed.contains(&sum.cmp(&0))
                    })
                };
                // Authors count from 0, from 1 or by knots, and call the spans or the last point n.
                let counts = [spans + k, spans + k - 1, spans, spans - 1];
                let somehow = || {
                    counts
                        .iter()
                        .any(|&n| [0, 1, k, k + 1].iter().any(|first| holds(n, first + span)))
                };
                if if is_ambiguous {
                    somehow()
                } else {
                    holds(spans + k, 0)
                } {
                    kinds.insert((
                        (span as usize).min(reach),
                        ((spans - 1 - span) as usize).min(reach),
                    ));
                }
            }
        }
        kinds
    }
}

/// The place and the number of a case such as `if k = 3`, which may be a degree or an order.
pub fn degree_case(frame: &Frame<'_>) -> Option<(Range<usize>, usize)> {
    let span = after(frame);
    match &split(&frame.lexer.text[span.clone()])[..] {
        [name, equals, number]
            if matches!(&name[..], "k" | "p" | "d" | "degree") && equals == "=" =>
        {
            Some((span, number.parse().ok()?))
        }
        _ => None,
    }
}

/// The text from the literal to the end of its case or line, without the marks around it.
fn after(frame: &Frame<'_>) -> Range<usize> {
    let mut right = frame.right.clone();
    right.skip(&[Kind::Close, Kind::Comma]);
    let is_case = right.take(&[Kind::Column]).is_some();
    let start = right.peek(0).start.max(frame.span.end);
    let text = frame.lexer.text;
    if !is_case
        && !frame.on_one_line(frame.span.end..start)
        && !text[frame.span.end..start].contains("\\quad")
    {
        return start..start;
    }
    let lexer = frame.lexer.up_to(floor_boundary(text, start + LONGEST));
    let inside = lexer.tokens(start).take_while(|&token| {
        let source = lexer.source(token).trim_start_matches('\\');
        !matches!(
            token.kind,
            Kind::Row | Kind::Newline | Kind::Begin | Kind::Finish
        ) && !source.starts_with("end")
            && !source.starts_with("tag")
            && !text[token.start..].starts_with("$$")
            && !text[token.start..].starts_with("\\]")
    });
    let end = inside
        .filter(|token| token.kind != Kind::Space)
        .last()
        .map_or(start, |token| token.end);
    // The brace of `\text{if}` opens after the command, which counts as space.
    let start = text[..start]
        .strip_suffix("\\text")
        .map_or(start, str::len)
        .max(frame.span.end);
    start..end
}

/// Lower-case words, numbers and operators, without markup and an equation's number.
fn split(text: &str) -> Vec<String> {
    const SPELLINGS: [(&str, &str); 12] = [
        ("\\\\", "\\"),
        ("_{t}", "_t"),
        ("≥", ">="),
        ("≤", "<="),
        ("≠", "!="),
        ("−", "-"),
        ("==", "="),
        ("&&", " and "),
        ("\\&", " and "),
        ("\\,", " "),
        ("\\;", " "),
        ("∧", " and "),
    ];
    let text = SPELLINGS
        .iter()
        .fold(text.to_lowercase(), |text, (from, to)| {
            text.replace(from, to)
        });
    let mut words = Vec::new();
    let mut rest = text.as_str();
    while let Some(first) = rest.chars().next() {
        let run =
            |test: fn(char) -> bool| rest[1..].find(|c| !test(c)).map_or(rest.len(), |at| at + 1);
        let length = match first {
            't' if rest.starts_with("t_") => 2,
            'a'..='z' => run(|c| c.is_ascii_alphabetic() || c == '_'),
            '\\' => run(|c| c.is_ascii_alphabetic()),
            '0'..='9' => run(|c| c.is_ascii_digit()),
            '<' | '>' | '!' => run(|c| c == '='),
            _ => first.len_utf8(),
        };
        let word = match &rest[..length] {
            "\\geq" | "\\ge" | "\\geqslant" => ">=",
            "\\leq" | "\\le" | "\\leqslant" => "<=",
            "\\neq" | "\\ne" => "!=",
            "\\lt" => "<",
            "\\gt" => ">",
            "\\land" | "\\wedge" | "," => "and",
            "t_" | "if" | "for" | "when" | "on" | "in" | "the" | "{" | "}" | "$" | "&" | "~"
            | "." | "\\" => "",
            "\\text" | "\\textrm" | "\\textbf" | "\\textit" | "\\textnormal" | "\\mathrm"
            | "\\mathbf" | "\\mbox" | "\\quad" | "\\qquad" => "",
            word => word.trim(),
        };
        words.extend((!word.is_empty()).then(|| word.to_owned()));
        rest = &rest[length..];
    }
    if let [.., open, _, close] = &words[..]
        && open == "("
        && close == ")"
    {
        words.truncate(words.len() - 3);
    }
    words.retain(|word| word != "(" && word != ")");
    while words.pop_if(|word| word == "and").is_some() {}
    words
}

fn spans_before(count: i64, allowed: &'static [Ordering]) -> Clause {
    Clause {
        sum: [-count, 0, -1, 1, 0],
        allowed,
    }
}

fn spans_after(count: i64, allowed: &'static [Ordering]) -> Clause {
    Clause {
        sum: [-count - 1, 1, 0, -1, 0],
        allowed,
    }
}

/// "otherwise", "first span", "second to last segment".
fn prose(words: &[String]) -> Option<Vec<Clause>> {
    let words: Vec<_> = words
        .iter()
        .map(String::as_str)
        .filter(|&word| word != "-" && word != "to")
        .collect();
    let ordinal = |word: &str| {
        ["first", "second", "third", "fourth"]
            .iter()
            .position(|&other| other == word)
    };
    let place = match &words[..] {
        ["otherwise" | "elsewhere" | "else"] => return Some(Vec::new()),
        [place @ .., "span" | "segment" | "interval" | "piece"] => place,
        _ => return None,
    };
    let clause = match place {
        ["last" | "final"] => spans_after(0, EQUAL),
        ["penultimate"] | ["next", "last"] => spans_after(1, EQUAL),
        [word, "last"] => spans_after(ordinal(word)? as i64, EQUAL),
        [word] => spans_before(ordinal(word)? as i64, EQUAL),
        _ => return None,
    };
    Some(vec![clause])
}

/// Chains such as `4 < i_t < n - 2`, joined by "and". Knots compare as their indices do.
fn comparisons(words: &[String]) -> Option<Vec<Clause>> {
    let relation = |word: &str| -> Option<&'static [Ordering]> {
        Some(match word {
            "=" => EQUAL,
            ">=" => AT_LEAST,
            "<=" => &[Ordering::Less, Ordering::Equal],
            "!=" => &[Ordering::Less, Ordering::Greater],
            "<" => &[Ordering::Less],
            ">" => &[Ordering::Greater],
            _ => return None,
        })
    };
    let mut clauses = Vec::new();
    for chain in words
        .split(|word| word == "and")
        .filter(|chain| !chain.is_empty())
    {
        let mut sides = chain.split(|word| relation(word).is_some());
        // The guide prints `≥ 8` for `n ≥ 8`.
        let mut left = match sides.next()? {
            [] if chain[0] != "=" => [0, 1, 0, 0, 0],
            side => sum(side)?,
        };
        let known = clauses.len();
        for (allowed, side) in chain.iter().filter_map(|word| relation(word)).zip(sides) {
            let right = sum(side)?;
            clauses.push(Clause {
                sum: std::array::from_fn(|term| left[term] - right[term]),
                allowed,
            });
            left = right;
        }
        if clauses.len() == known {
            return None;
        }
    }
    let places_span = |clause: &Clause| {
        [POINTS, KNOT, INDEX]
            .iter()
            .any(|&term| clause.sum[term] != 0)
    };
    clauses.iter().any(places_span).then_some(clauses)
}

fn sum(words: &[String]) -> Option<Sum> {
    let mut sum = Sum::default();
    let (mut sign, mut multiple) = (1, None);
    for word in words {
        let term = match word.as_str() {
            "+" | "-" => {
                sum[ONE] += sign * multiple.take().unwrap_or(0);
                sign = if word == "-" { -1 } else { 1 };
                continue;
            }
            "n" => POINTS,
            "k" => DEGREE,
            "i_t" => KNOT,
            "i" | "j" | "s" | "span" | "segment" => INDEX,
            number => {
                multiple = Some(
                    number
                        .parse()
                        .ok()
                        .filter(|&number| number <= LARGEST && multiple.is_none())?,
                );
                continue;
            }
        };
        sum[term] += sign * multiple.take().unwrap_or(1);
    }
    sum[ONE] += sign * multiple.unwrap_or(0);
    (!words.is_empty() && sum[ONE].abs() <= LARGEST).then_some(sum)
}

/// "1 span before and at least 2 after", as `knotsmith matrix` heads a table.
fn heading(lead: &str, offset: usize) -> Option<Condition> {
    const AT_LEAST_WORDS: &str = "at least ";
    let middle = lead.rfind(" before and ")?;
    let (head, tail) = (&lead[..middle], &lead[middle + " before and ".len()..]);
    let head = head.strip_suffix(" spans").or(head.strip_suffix(" span"))?;
    let start = head.trim_end_matches(|c: char| c.is_ascii_digit());
    let start = start.strip_suffix(AT_LEAST_WORDS).unwrap_or(start).len();
    let (after, _) = tail.split_once(" after")?;
    let clause = |text: &str, make: fn(i64, &'static [Ordering]) -> Clause| {
        let (number, allowed) = text
            .strip_prefix(AT_LEAST_WORDS)
            .map_or((text, EQUAL), |rest| (rest, AT_LEAST));
        Some(make(
            number
                .parse()
                .ok()
                .filter(|number| (0..=LARGEST).contains(number))?,
            allowed,
        ))
    };
    let end = lead.len() - tail.len() + after.len() + " after".len();
    Some(Condition {
        clauses: vec![
            clause(&head[start..], spans_before)?,
            clause(after, spans_after)?,
        ],
        span: offset + start..offset + end,
    })
}
