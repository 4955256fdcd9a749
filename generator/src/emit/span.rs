//! The straight-line functions for one span, in the parts that every language puts together.

use super::Evaluator;
use crate::program::{Program, Spelling};

/// The end of each function's name, and what it gives.
const ORDERS: [(&str, &str); 3] = [
    ("span", "position"),
    ("span_d1", "first derivative by tau"),
    ("span_d2", "second derivative by tau"),
];

#[derive(Clone, Debug)]
pub(super) struct Span {
    pub dimension: usize,
    programs: Vec<Program>,
}

/// One function's text.
pub(super) struct Function<'a> {
    pub name: String,
    /// Such as `position`.
    pub gives: &'static str,
    /// The name and the value of each temporary. Without any, `tau` is not used.
    pub lines: Vec<(&'a str, String)>,
    /// The value of each coordinate.
    pub results: Vec<String>,
    pub reads_points: bool,
}

/// A coordinate of a point in a list of lists.
pub(super) fn indexed(index: usize, axis: usize) -> String {
    format!("points[{index}][{axis}]")
}

impl Span {
    pub(super) fn new(degree: usize, dimension: usize) -> Result<Self, crate::Error> {
        let programs = Program::open_span(degree, ORDERS.len())?;
        Ok(Self {
            dimension,
            programs,
        })
    }
}

impl Evaluator {
    /// The functions, if any. `suffix` ends every literal, `point` writes a coordinate from its
    /// point's index and its axis, and `gap` comes between the terms of a result.
    pub(super) fn span_functions(
        &self,
        suffix: &str,
        point: impl Fn(usize, usize) -> String,
        gap: &str,
    ) -> Vec<Function<'_>> {
        let Some(span) = &self.span else {
            return Vec::new();
        };
        let constant = &|value: &_| self.scalar.decimal(value) + suffix;
        let mut functions = Vec::new();
        for (order, (program, (end, gives))) in span.programs.iter().zip(ORDERS).enumerate() {
            let result = |axis| {
                let point = &|index| point(index, axis);
                program.result(&Spelling { constant, point }, gap)
            };
            let point = &|index| point(index, 0);
            functions.push(Function {
                name: format!("{}_{end}", self.name),
                gives,
                lines: program.lines(&Spelling { constant, point }),
                results: (0..span.dimension).map(result).collect(),
                reads_points: order <= self.degree,
            });
        }
        functions
    }

    /// What the file's header says of the functions, if any, with `comment` before each line.
    pub(super) fn span_contract(&self, comment: &str) -> String {
        let Some(span) = &self.span else {
            return String::new();
        };
        let bound = |(order, (program, (end, _))): (usize, (&Program, (&str, &str)))| {
            let last = if order == 0 { " + 0.5 * |result|" } else { "" };
            let bound = program.error_bound(self.scalar);
            format!(
                "    {}_{end:<8} eps * ({bound:.1} * spread{last})\n",
                self.name
            )
        };
        let bounds: String = span
            .programs
            .iter()
            .zip(ORDERS)
            .enumerate()
            .map(bound)
            .collect();
        let contract = format!(
            "
The span functions evaluate one span of the open spline, as tau runs from 0 to 1,
with no loop, branch, division or table. They check nothing. In exact arithmetic
each equals the Cox-de Boor basis, which the generator has checked. With eps = 2^{}
and spread the range of a coordinate over the span's points, rounding moves that
coordinate by at most

{bounds}
This covers the rounding of every constant and operation, to nearest, fused or not.
It leaves out rounding in tau and in the points, overflow and underflow, and a
compiler that reorders arithmetic.",
            self.scalar.epsilon().log2().round()
        );
        let line = |line| format!("\n{}", format!("{comment} {line}").trim_end());
        contract.lines().map(line).collect()
    }
}
