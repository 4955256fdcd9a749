//! `knotsmith matrix`.

use std::io::{self, BufWriter, Write};

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValue;
use knotsmith_generator::text::{Family, Format, Listing};
use knotsmith_generator::{Form, Powers, Rational, View, parse_rational};

use crate::Status;
use crate::choice::choice;

const EXAMPLES: &str = "\
Examples:
  knotsmith matrix open --degree 3
  knotsmith matrix clamped --degree 4 --points 11 --span 0 --format latex
  knotsmith matrix knots --degree 2 --knots 0,0,0,1/3,0.5,1,1,1 --span 1
  knotsmith matrix bezier --degree 5 --form gram --derivative 3 --format python";

/// The arguments of `matrix`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Args {
    /// The kind of curve
    #[arg(value_parser = choice(Family::NAMED, described))]
    family: Family,

    /// The degree, from 0 to 25; a table has K + 1 rows
    #[arg(long, value_name = "K")]
    degree: usize,

    /// For clamped: the number of control points. Without it, all K² tables are printed
    #[arg(long, value_name = "N")]
    points: Option<usize>,

    /// For knots: the whole knot vector, read exactly, such as 0,0,0,1/3,0.5,1,1,1
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    knots: Option<String>,

    /// For clamped and knots: the span, counted from 0 at the start of the domain
    #[arg(long, value_name = "S")]
    span: Option<usize>,

    /// Which of the span's tables
    #[arg(long, default_value = "basis", value_parser = choice(Form::ALL, Form::name))]
    form: Form,

    /// Differentiate R times by τ; for basis, cumulative and gram
    #[arg(long, value_name = "R", default_value_t = 0)]
    derivative: usize,

    /// The order of the powers of τ
    #[arg(long, value_name = "ORDER", default_value = "descending")]
    #[arg(value_parser = choice(&[Powers::Descending, Powers::Ascending], Powers::name))]
    powers: Powers,

    /// Print a column, not a row, for each control point
    #[arg(long)]
    transpose: bool,

    /// The language to print in
    #[arg(long, default_value = "text", value_parser = choice(Format::ALL, Format::name))]
    format: Format,
}

pub fn run(args: &Args) -> Result<Status> {
    let mut view = View::default();
    view.form = args.form;
    view.derivative = args.derivative;
    view.powers = args.powers;
    view.transpose = args.transpose;
    let listing = Listing::new(family(args)?, args.degree, view)?;
    let mut out = BufWriter::new(io::stdout().lock());
    write!(out, "{}", listing.display(args.format)?)?;
    out.flush()?;
    Ok(Status::Success)
}

fn described(family: Family) -> PossibleValue {
    PossibleValue::new(family.name()).help(family.about().summary)
}

fn family(args: &Args) -> Result<Family> {
    let takes = |name| args.family.about().arguments.contains(&name);
    ensure!(
        takes("points") || args.points.is_none(),
        "--points is only for `matrix clamped`"
    );
    ensure!(
        takes("knots") || args.knots.is_none(),
        "--knots is only for `matrix knots`"
    );
    ensure!(
        takes("span") || args.span.is_none(),
        "--span is only for `matrix clamped` and `matrix knots`; this family has one table for every span"
    );
    let count = |name: &str| {
        let count = if name == "span" {
            args.span
        } else {
            args.points
        };
        count.context("give both --points and --span for one table, or neither for all of them")
    };
    let knots = || {
        let list = args.span.and(args.knots.as_deref());
        parse_knots(list.context("`matrix knots` needs both --knots and --span")?)
    };
    (args.family).with(args.points.or(args.span).is_some(), count, knots)
}

/// Reads knots parted by commas or, as numpy and MATLAB print them, by spaces. Brackets around them
/// and a last comma, as in a list pasted from a program, are allowed.
fn parse_knots(list: &str) -> Result<Vec<Rational>> {
    let list = list.trim();
    let inner = ["[]", "()", "{}"]
        .iter()
        .find_map(|pair| list.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]));
    let list = inner.unwrap_or(list).trim();
    let words: Vec<_> = match list.contains(',') {
        true => list.split_terminator(',').collect(),
        false => list.split_whitespace().collect(),
    };
    let parse = |(index, word)| {
        parse_rational(word).with_context(|| format!("knot {index} of --knots (counting from 0)"))
    };
    words.into_iter().enumerate().map(parse).collect()
}
