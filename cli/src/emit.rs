//! `knotsmith emit`.

use std::io::{self, Write};

use anyhow::Result;
use knotsmith_generator::emit::{Evaluator, Language, Scalar};

use crate::Status;
use crate::choice::choice;

const EXAMPLES: &str = "\
Examples:
  knotsmith emit --degree 3 --lang python > traj.py
  knotsmith emit --degree 5 --lang c --scalar f32 --name arm > arm.c
  knotsmith emit --degree 3 --lang rust --dim 3 > traj.rs";

/// The arguments of `emit`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Args {
    /// The degree, from 0 to 25
    #[arg(long, value_name = "K")]
    degree: usize,

    /// The language: C99 that is also C++, plain Python, or no_std Rust
    #[arg(long, value_parser = choice(Language::ALL, Language::name))]
    lang: Language,

    /// The float type; Python has only f64
    #[arg(long, default_value = "f64", value_parser = choice(Scalar::ALL, Scalar::name))]
    scalar: Scalar,

    /// The functions are called NAME_open and NAME_clamped
    #[arg(long, default_value = "traj")]
    name: String,

    /// Add NAME_span, NAME_span_d1 and NAME_span_d2: straight-line code for one open span of points with D coordinates
    #[arg(long, value_name = "D")]
    dim: Option<usize>,
}

pub fn run(args: &Args) -> Result<Status> {
    let mut evaluator = Evaluator::new(args.lang, args.degree, args.scalar, &args.name)?;
    if let Some(dimension) = args.dim {
        evaluator = evaluator.with_dimension(dimension)?;
    }
    let mut out = io::stdout().lock();
    out.write_all(evaluator.to_string().as_bytes())?;
    out.flush()?;
    Ok(Status::Success)
}
