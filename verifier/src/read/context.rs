//! All that the text around a grid says about it.

use std::cell::OnceCell;
use std::ops::Range;

use super::condition::{Condition, degree_case};
use super::floor_boundary;
use super::frame::Frame;
use super::grid::{Grid, Rows};
use super::role::Role;
use super::scale::Scale;
use super::uses::Uses;
use super::words::Words;
use crate::syntax::Kind;

/// How many bytes before a table may describe it, and how many may set the subject.
const NEAR: usize = 500;
const WIDE: usize = 1500;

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
    /// Whether it says `double`.
    pub is_double: bool,
    pub role: Role,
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
    uses: OnceCell<Uses>,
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
        let is_latex = frame.opener == Some(Kind::Begin) || text[span.clone()].contains("\\cr");
        Some(Self {
            is_latex,
            is_delimited: frame.opener.is_some()
                || grid.rows == Rows::Lines
                || text[span.clone()].contains('\n'),
            is_alone: text.len() - span.len() < 80,
            is_single: declares_single(own_lead, tail),
            is_double: own_lead
                .rsplit(';')
                .next()
                .is_some_and(|statement| statement.contains("double")),
            role: Role::of(text, &span, own_lead, is_latex),
            scale: Scale::of(grid, &frame, own_lead)?,
            is_applied_twice: frame.factors_after() >= 2,
            condition: Condition::beside(&frame, own_lead, is_clamped),
            degree_case: degree_case(&frame),
            name: name.unwrap_or_default(),
            near: Words::of(own_lead) | Words::of(tail),
            wide,
            following: Words::of(rest),
            uses: OnceCell::new(),
            span,
        })
    }

    /// What `text` does with the grid. It is read on demand, since a right table seldom needs it.
    pub fn uses(&self, text: &str) -> &Uses {
        let cells = self.scale.factors.iter().map(|factor| factor.cell);
        let end = cells.map(|cell| cell.end).fold(self.span.end, usize::max);
        self.uses
            .get_or_init(|| Uses::of(text, self.span.start..end))
    }
}

fn declares_single(lead: &str, tail: &str) -> bool {
    const TYPES: [&str; 10] = [
        "f32", "loat32", "float ", "float[", "float>", "float,", "float4", "mat4", "Mat4", "single",
    ];
    let upwards = lead.rsplit(if lead.contains('\n') { '\n' } else { '\r' });
    let mut lines = upwards.take(3).chain([tail]);
    lines.any(|line| TYPES.iter().any(|name| line.contains(name)))
}
