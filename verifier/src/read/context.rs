//! All that the text around a grid says about it.

use std::ops::Range;

use super::condition::{Condition, degree_case};
use super::frame::Frame;
use super::grid::{Grid, Rows};
use super::scale::Scale;
use super::words::Words;
use super::{floor_boundary, line_start};
use crate::syntax::Kind;

/// How many bytes before a table may describe it, and how many may set the subject.
const NEAR: usize = 500;
const WIDE: usize = 1500;
/// How many lines above its table an ignore comment may stand.
const IGNORE_REACH: usize = 8;

#[derive(Clone, Debug)]
pub struct Context {
    /// The literal, from its opening bracket.
    pub span: Range<usize>,
    pub is_latex: bool,
    /// Whether brackets or lines show where the table starts and ends.
    pub is_delimited: bool,
    /// Whether the file holds next to nothing else.
    pub is_alone: bool,
    /// Whether the declaration makes the cells 32-bit floats.
    pub is_single: bool,
    pub is_ignored: bool,
    pub scale: Scale,
    /// Whether two more factors follow, as in the product U·M·P·Mᵀ·V of a surface.
    pub is_applied_twice: bool,
    pub condition: Option<Condition>,
    /// The place and the number of an `if k = 3` after the table.
    pub degree_case: Option<(Range<usize>, usize)>,
    /// The words of the nearest line that names a kind of matrix.
    pub name: Words,
    /// The words since the grid before.
    pub near: Words,
    /// The words of the last page or so.
    pub wide: Words,
    /// The words of the next few lines.
    pub following: Words,
}

impl Context {
    /// `floor` is where the grid before this one ends. `None` if the grid is only a piece of something.
    pub fn of(grid: &Grid<'_, '_>, floor: usize) -> Option<Self> {
        let text = grid.lexer.text;
        let frame = Frame::of(grid)?;
        let span = frame.span.clone();
        let back = |reach: usize| floor_boundary(text, span.start.saturating_sub(reach));
        let lead = &text[back(NEAR).max(floor.min(span.start))..span.start];
        let rest = &text[span.end..floor_boundary(text, span.end + NEAR / 2)];
        let tail = rest.split(['\n', '\r']).next().unwrap_or(rest);
        // What follows the grid before on its own line is about that grid.
        let own_lead = match lead.split_once(['\n', '\r']) {
            Some((_, own)) if floor > 0 && floor >= back(NEAR) => own,
            _ => lead,
        };
        let names = |words: &Words| words.has(Words::ANY_SPLINE | Words::FOREIGN);
        let name = own_lead.rsplit(['\n', '\r']).map(Words::of).find(names);
        let wide = Words::of(&text[back(WIDE)..span.start]) | Words::of(tail);
        let around = &text[back(WIDE)..floor_boundary(text, span.end + WIDE)];
        let is_clamped = wide.has(Words::CLAMPED) || around.contains("i_t");
        let line = line_start(text, span.start).unwrap_or(span.start);
        Some(Self {
            is_latex: frame.opener == Some(Kind::Begin) || text[span.clone()].contains("\\cr"),
            is_delimited: frame.opener.is_some()
                || grid.rows == Rows::Lines
                || text[span.clone()].contains('\n'),
            is_alone: text.len() - span.len() < 80,
            is_single: declares_single(own_lead, tail),
            is_ignored: is_marked(&text[line..span.end + tail.len()]) || is_marked_above(own_lead),
            scale: Scale::of(grid, &frame)?,
            is_applied_twice: frame.factors_after() >= 2,
            condition: Condition::beside(&frame, own_lead, is_clamped),
            degree_case: degree_case(&frame),
            name: name.unwrap_or_default(),
            near: Words::of(own_lead) | Words::of(tail),
            wide,
            following: Words::of(rest),
            span,
        })
    }
}

fn is_marked(text: &str) -> bool {
    let mut marks = text.split("knotsmith:").skip(1);
    marks.any(|rest| rest.trim_start_matches(' ').starts_with("ignore"))
}

fn lines_upwards(text: &str) -> impl Iterator<Item = &str> {
    text.rsplit(if text.contains('\n') { '\n' } else { '\r' })
}

fn is_marked_above(lead: &str) -> bool {
    lines_upwards(lead).take(IGNORE_REACH + 1).any(is_marked)
}

fn declares_single(lead: &str, tail: &str) -> bool {
    const TYPES: [&str; 10] = [
        "f32", "loat32", "float ", "float[", "float>", "float,", "float4", "mat4", "Mat4", "single",
    ];
    let mut lines = lines_upwards(lead).take(3).chain([tail]);
    lines.any(|line| TYPES.iter().any(|name| line.contains(name)))
}
