//! What the statement around a grid takes it for. Small grids are too easily alike to go by cells.

use std::ops::Range;

use super::{Words, floor_boundary, word_parts};
use crate::syntax::{Kind, Lexer};

/// How many bytes before a grid may hold its name, and how many on a side its power vector.
const NAME_REACH: usize = 160;
const VECTOR_REACH: usize = 80;
/// How many bytes of a sentence lead up to a matrix.
const LAST_WORDS: usize = 24;

const DATA: [&str; 9] = [
    "point", "pts", "ctrl", "control", "vertex", "vertices", "knots", "coord", "position",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is called a basis, or multiplies a vector of powers.
    Basis,
    /// It is called `M` or a matrix, as many other things are.
    Matrix,
    /// It is called points, knots or the like.
    Data,
    Unknown,
}

impl Role {
    /// The role of the literal at `span`, which `lead` comes before.
    pub fn of(text: &str, span: &Range<usize>, lead: &str, is_latex: bool) -> Self {
        let near = &lead[floor_boundary(lead, lead.len().saturating_sub(NAME_REACH))..];
        let statement = near.trim_end().rsplit(['\n', '\r', ';', '$']).next();
        let statement = statement
            .and_then(|line| line.rsplit(") {").next())
            .unwrap_or(near);
        let has = |text: &str, parts: &[&str]| {
            let text = text.to_ascii_lowercase();
            parts.iter().any(|part| text.contains(part))
        };
        let assignment = statement.rsplit_once('=');
        let target = assignment.filter(|(_, value)| is_latex || !value.contains(','));
        let is_called_matrix = target.is_some_and(|(name, _)| names_matrix(name));
        let is_called_basis = match assignment {
            Some(_) if !is_latex => target.is_some_and(|(name, _)| names_basis(name)),
            Some((name, _)) => {
                is_called_matrix
                    || names_basis(name)
                    || has(near, &["basis matri", "blending matri"])
            }
            None if is_latex => {
                let last = &near[floor_boundary(near, near.len().saturating_sub(LAST_WORDS))..];
                has(lead, &["basis", "blend", " matri"]) && !has(last, &DATA)
            }
            None => has(statement, &["basis", "blend"]) && !statement.contains(['(', ',']),
        };
        let around = floor_boundary(text, span.start.saturating_sub(VECTOR_REACH))
            ..floor_boundary(text, span.end + VECTOR_REACH);
        // A curve is made from points.
        let value = statement.rsplit('=').next().unwrap_or(statement);
        let makes_curve = has(value, &["spline", "bezier", "curve"]) && value.contains('(');
        let is_data = (makes_curve || has(statement, &DATA))
            && !has(
                statement,
                &["basis", "to_", "conver", "bezier matri", "spline matri"],
            );
        if is_called_basis || has_linear_powers(&text[around]) {
            Self::Basis
        } else if is_called_matrix {
            Self::Matrix
        } else if is_data && !is_latex {
            Self::Data
        } else {
            Self::Unknown
        }
    }
}

/// The names on the left side of an assignment.
fn names(target: &str) -> impl Iterator<Item = &str> {
    target.split(|c: char| !c.is_alphanumeric() && c != '_')
}

/// Whether one is such as `M_1` or `view_matrix`.
fn names_matrix(target: &str) -> bool {
    names(target).any(|name| {
        matches!(name.as_bytes(), [b'M'] | [b'M', b'_' | b'0'..=b'9', ..])
            || (name.to_ascii_lowercase().ends_with("matrix") && name.len() > "SMatrix".len())
    })
}

/// Whether one is such as `kBasis` or `bezier_matrix`, and not such as `basis_values`.
fn names_basis(target: &str) -> bool {
    const RESULTS: [&str; 7] = ["val", "weight", "ind", "size", "count", "sample", "factor"];
    names(target).any(|name| {
        let words = Words::of(name);
        let is_result = |part: String| RESULTS.iter().any(|start| part.starts_with(start));
        (words.has(Words::BASIS) || (words.has(Words::ANY_SPLINE) && names_matrix(name)))
            && !word_parts(name).any(is_result)
    })
}

/// Whether `text` holds `[t, 1]` or `[1, t]`, in any notation.
fn has_linear_powers(text: &str) -> bool {
    let lexer = Lexer::new(text);
    let shapes = lexer.tokens(0).filter_map(|token| match token.kind {
        Kind::Space | Kind::Comma | Kind::Semicolon | Kind::Column | Kind::Row => None,
        Kind::Open | Kind::Begin => Some('['),
        Kind::Close | Kind::Finish => Some(']'),
        _ => Some(match lexer.source(token).trim_start_matches('\\') {
            "t" | "u" | "s" | "tau" | "τ" => 't',
            "1" | "1." | "1.0" | "1.0f" | "1.f" => '1',
            _ => '?',
        }),
    });
    let shapes: String = shapes.collect();
    shapes.contains("[t1]") || shapes.contains("[1t]")
}
