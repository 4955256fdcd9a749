//! The `knotsmith` command, as a library for the programs that ship it. It is no promise.
//!
//! Each subcommand is a module with its own `Args` and `run`. Results go to standard output and
//! everything else to standard error.

#![doc(hidden)]

mod atomic;
mod choice;
mod completions;
mod emit;
mod input;
mod matrix;
mod output;
mod plot;
mod progress;
mod resample;
mod sample;
mod terminal;
mod verify;

use std::ffi::OsString;
use std::io::{self, Write};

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
    /// Check the spline tables and formulas in papers and source files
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

Exit codes: 0 success, 1 a wrong table or formula, 2 a bad call or bad input.";

/// How a command ended. Returning an error is the same as [`Status::BadInput`] with a message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Status {
    Success = 0,
    WrongTable = 1,
    BadInput = 2,
}

/// Runs the command with these arguments, the program's name first, and returns its exit code.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let command = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.command,
        Err(error) => {
            let _ = error.print();
            return error.exit_code() as u8;
        }
    };
    let result = match command {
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
            let causes =
                error
                    .chain()
                    .map(|cause| match cause.downcast_ref::<knotsmith_io::Error>() {
                        Some(error) => terminal::worded(error.message()),
                        None => cause.to_string(),
                    });
            say(format_args!("error: {}", Vec::from_iter(causes).join(": ")));
            Status::BadInput
        }
    };
    status as u8
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn say(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    io_kind(error) == Some(io::ErrorKind::BrokenPipe)
}

/// How the system refused, if that is the cause.
fn io_kind(error: &anyhow::Error) -> Option<io::ErrorKind> {
    error.chain().find_map(|cause| {
        let own = cause.downcast_ref().and_then(knotsmith_io::Error::io_kind);
        let json = cause
            .downcast_ref()
            .and_then(serde_json::Error::io_error_kind);
        own.or(json).or(cause.downcast_ref().map(io::Error::kind))
    })
}
