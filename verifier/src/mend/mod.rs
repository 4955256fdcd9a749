//! Writes a right value the way the rest of its table is written.
//!
//! Each way of writing it is tried in turn and read back, and the first that has the right value
//! is taken. So whatever the syntax, a mended cell is one that the reader finds right.

mod spelling;

use knotsmith_generator::{Rational, nearest_f64};
use num_traits::{Signed, Zero};

use crate::identify::{Agreement, Reading};
use crate::read::{Cell, Context, Grid};
use crate::syntax::{Lexer, evaluate};
use spelling::Spelling;

/// The habits of one table.
pub struct Style<'s> {
    grid: Grid<'s, 's>,
    readings: &'s [Reading],
    /// The cells that are no model for others.
    misses: &'s [usize],
    context: &'s Context,
}

impl<'s> Style<'s> {
    pub fn new(
        grid: Grid<'s, 's>,
        readings: &'s [Reading],
        misses: &'s [usize],
        context: &'s Context,
    ) -> Self {
        Self {
            grid,
            readings,
            misses,
            context,
        }
    }

    fn spelling(&self, cell: &Cell) -> Spelling<'s> {
        let lexer = self.grid.lexer;

        Spelling::new(
            Lexer {
                text: &lexer.text[cell.span()],
                ..lexer
            },
            &lexer.text[self.grid.span()],
        )
    }

    fn value(&self, text: &str) -> Option<Rational> {
        evaluate(text, self.grid.lexer.decimal_comma)
    }

    /// The right cells, those in the same row or near it first.
    fn models(&self, index: usize) -> Vec<usize> {
        let is_model = |other: &usize| *other != index && !self.misses.contains(other);
        let mut models: Vec<_> = (0..self.grid.cells.len()).filter(is_model).collect();
        models.sort_by_key(|other| other.abs_diff(index));
        models
    }

    /// The text for cell `index` that has the value `wanted`.
    pub fn cell(&self, index: usize, wanted: &Rational) -> String {
        let text = self.spell(index, wanted);
        // Braces stay where they are, since they may hold the argument of `\mathbf` or a colour.
        let is_braced = self.grid.lexer.text[self.grid.cells[index].span()].starts_with('{');
        let inside = text
            .strip_prefix('{')
            .and_then(|text| text.strip_suffix('}'));
        match inside.filter(|inside| !inside.contains(['{', '\\'])) {
            Some(inside) if !is_braced => inside.to_owned(),
            None if is_braced && !text.starts_with('{') => format!("{{{text}}}"),
            _ => text,
        }
    }

    fn spell(&self, index: usize, wanted: &Rational) -> String {
        let (cells, nearest) = (self.grid.cells, nearest_f64(wanted));
        let own = self.spelling(&cells[index]);
        let models = self.models(index);
        let spelled = |&model: &usize| self.spelling(&cells[model]);
        let is_like = |cell: usize, value: f64| {
            self.readings[cell].against(value) == Agreement::Right && cells[cell].value != 0.0
        };
        let is_right = |text: &String| {
            let Some(value) = self.value(text) else {
                return false;
            };
            let mut mended = cells.to_vec();
            let cell = Cell::read(
                Lexer {
                    text,
                    ..self.grid.lexer
                },
                0,
            );
            mended[index] = cell.unwrap_or(cells[index]);
            let reading = Reading::all(&mended, self.context.is_single)[index];
            value == *wanted
                || (!reading.is_exact() && reading.against(nearest) == Agreement::Right)
        };
        let is_exact = |text: &String| self.value(text).as_ref() == Some(wanted);
        let quotients: Vec<_> = models
            .iter()
            .map(spelled)
            .filter(Spelling::is_quotient)
            .collect();
        // Whether cells keep a shared denominator, as in `3/6`, or are in lowest terms.
        let keeps_denominators = quotients.iter().any(|quotient| !quotient.is_reduced());
        let shared = || {
            std::iter::once(&own)
                .chain(&quotients)
                .filter(|cell| cell.is_quotient())
                .find_map(|cell| cell.with_numerator_for(wanted))
        };
        let twin = || {
            let twins = [nearest, -nearest]
                .into_iter()
                .flat_map(|value| models.iter().filter(move |&&model| is_like(model, value)));
            let zeros = models
                .iter()
                .filter(|&&model| wanted.is_zero() && cells[model].value == 0.0);
            twins
                .chain(zeros)
                .map(|model| spelled(model).with_sign(wanted.is_negative()))
                .next()
        };
        let whole = || {
            let plain = std::iter::once(&index)
                .chain(&models)
                .filter(|&&cell| cells[cell].plain && cells[cell].value.fract() == 0.0);
            plain
                .map(spelled)
                .find_map(|model| model.with_numerator_for(wanted))
                .filter(|_| wanted.is_integer())
        };
        let quotient = || {
            quotients
                .iter()
                .chain([&own])
                .find_map(|model| model.with_quotient(wanted))
        };
        let flipped = || is_like(index, -nearest).then(|| own.with_sign(wanted.is_negative()));
        let exact: [&dyn Fn() -> Option<String>; 3] = [
            &|| shared().filter(|_| keeps_denominators),
            &whole,
            &quotient,
        ];
        let copied: [&dyn Fn() -> Option<String>; 2] = [&flipped, &twin];
        (copied.iter().filter_map(|way| way()).find(is_right))
            .or_else(|| exact.iter().filter_map(|way| way()).find(is_exact))
            .or_else(|| {
                self.decimals(index, &models, wanted)
                    .into_iter()
                    .find(is_right)
            })
            .unwrap_or_else(|| self.fraction(wanted, false))
    }

    /// `wanted` as decimals, with the table's own number of digits first.
    fn decimals(&self, index: usize, models: &[usize], wanted: &Rational) -> Vec<String> {
        let cells = self.grid.cells;
        let decimals: Vec<_> = models
            .iter()
            .chain([&index])
            .map(|&cell| &cells[cell])
            .filter(|cell| cell.plain && cell.is_decimal())
            .collect();
        let is_code = cells.iter().any(|cell| cell.floating) || !self.context.is_latex;
        let Some(model) = decimals
            .first()
            .copied()
            .or((is_code && cells[index].plain).then_some(&cells[index]))
        else {
            return Vec::new();
        };
        let spelling = self.spelling(model);
        let nearest = nearest_f64(wanted);
        let places = decimals
            .iter()
            .filter_map(|cell| cell.place)
            .map(|place| -place);
        let (fewest, most) = (places.clone().min().unwrap_or(0), places.max().unwrap_or(0));
        let digits = decimals
            .iter()
            .map(|cell| cell.significant)
            .max()
            .unwrap_or(0);
        let is_shortest_single =
            |cell: &&Cell| (cell.value as f32).to_string().parse() == Ok(cell.value);
        let mut numbers = Vec::new();
        if spelling.has_exponent() && decimals.iter().all(|cell| cell.significant == digits) {
            numbers.extend(spelling.in_scientific(nearest.abs()));
        } else if fewest == most && most >= 3 {
            numbers.push(format!("{:.*}", most as usize, nearest.abs()));
        } else if (8..=9).contains(&digits) && decimals.iter().all(is_shortest_single) {
            numbers.push(format!("{:?}", (nearest as f32).abs()));
        } else if most >= 3 && digits < 15 {
            numbers.push(
                format!("{:.*}", most as usize, nearest.abs())
                    .trim_end_matches('0')
                    .to_owned(),
            );
        }
        numbers.push(format!("{:?}", nearest.abs()));
        numbers
            .iter()
            .filter_map(|number| spelling.with_digits(number, wanted.is_negative()))
            .collect()
    }

    /// The text for a factor of the scale that has the value `wanted`.
    pub fn factor(&self, factor: &Cell, wanted: &Rational) -> String {
        let own = self.spelling(factor);
        let decimal = |number: String| own.with_digits(&number, wanted.is_negative());
        let size = nearest_f64(wanted).abs();
        let exact = own
            .rewrites_for(wanted)
            .chain(own.with_quotient(wanted))
            .chain(decimal(format!("{size:?}")));
        let mut exact = exact.filter(|text| self.value(text).as_ref() == Some(wanted));
        exact.next().unwrap_or_else(|| self.fraction(wanted, true))
    }

    /// `wanted` where nothing shows how to write it.
    fn fraction(&self, wanted: &Rational, is_factor: bool) -> String {
        let sign = if wanted.is_negative() { "-" } else { "" };
        let (top, bottom) = (wanted.numer().abs(), wanted.denom());
        let literal = &self.grid.lexer.text[self.context.span.clone()];
        if self.context.is_latex && !wanted.is_integer() {
            let escape = if literal.starts_with("\\\\") {
                "\\\\"
            } else {
                "\\"
            };
            return format!("{sign}{escape}frac{{{top}}}{{{bottom}}}");
        }
        // Points keep C from dividing integers, and suffixes keep C# and Java in single precision.
        let point = match self
            .grid
            .cells
            .iter()
            .any(|cell| cell.single && literal.contains('f') && !literal.contains("f32"))
        {
            _ if self.context.is_latex || (wanted.is_integer() && !is_factor) => "",
            true => ".0f",
            false => ".0",
        };
        match wanted.is_integer() {
            true => format!("{sign}{top}{point}"),
            false => format!("({sign}{top}{point}/{bottom}{point})"),
        }
    }
}
