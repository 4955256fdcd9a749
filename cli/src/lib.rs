//! The `knotsmith` command.
//!
//! Each subcommand is a module with its own `Args` and `run`. Results go to standard output and
//! everything else to standard error.

mod atomic;
mod choice;
mod completions;
mod delimited;
mod emit;
mod encoding;
mod input;
mod matrix;
mod output;
mod plot;
mod progress;
mod resample;
mod sample;
mod verify;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Derive, check and use spline tables.
#[derive(Debug, Parser)]
#[command(name = "knotsmith", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Print a spline's exact table, in any layout and language
    Matrix(matrix::Args),
    /// Write a self-contained B-spline evaluator in C, Python or Rust
    Emit(emit::Args),
    /// Check the spline tables in papers and source files
    Verify(verify::Args),
    /// Sample a B-spline from its control points or through waypoints
    Sample(sample::Args),
    /// Put a recording of poses on a new clock
    Resample(resample::Args),
    /// Print a script that completes these commands in a shell
    Completions(completions::Args),
}

const EXAMPLES: &str = "\
Examples:
  knotsmith matrix open --degree 3
  knotsmith verify paper.tex src/
  knotsmith sample path.csv --degree 3 --plot path.svg
  knotsmith help resample

Exit codes: 0 success, 1 a wrong table, 2 a bad call or bad input.";

/// How a command ended. Returning an error is the same as [`Status::BadInput`] with a message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Status {
    Success = 0,
    WrongTable = 1,
    BadInput = 2,
}

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Matrix(args) => matrix::run(&args),
        Command::Emit(args) => emit::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Sample(args) => sample::run(&args),
        Command::Resample(args) => resample::run(&args),
        Command::Completions(args) => completions::run(&args),
    };
    let status = match result {
        Ok(status) => status,
        // The reader, `head` for one, has all it wanted.
        Err(error) if is_closed_pipe(&error) => Status::Success,
        Err(error) => {
            say(format_args!("error: {error:#}"));
            Status::BadInput
        }
    };
    ExitCode::from(status as u8)
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn say(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        let kind = if let Some(error) = cause.downcast_ref::<serde_json::Error>() {
            error.io_error_kind()
        } else if let Some(csv::ErrorKind::Io(error)) = cause.downcast_ref().map(csv::Error::kind) {
            Some(error.kind())
        } else {
            cause.downcast_ref().map(io::Error::kind)
        };
        kind == Some(io::ErrorKind::BrokenPipe)
    })
}
