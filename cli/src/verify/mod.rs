//! `knotsmith verify`: checks the spline tables and formulas in files, and mends tables if asked.

mod github;
mod json;
mod mend;
mod tally;
mod text;
mod walk;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use knotsmith_verifier::{Finding, Formula, Verifier};

use crate::progress::Progress;
use crate::{Status, input, say};
use tally::Tally;

/// The largest file that is read, in bytes.
const MAX_FILE_SIZE: usize = 64 << 20;

const EXAMPLES: &str = "\
Examples:
  knotsmith verify paper.tex src/
  knotsmith verify . --format github
  knotsmith verify basis.py --fix
  knotsmith verify . --diff > fixes.patch";

/// The arguments of `verify`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Files and folders to check; `-` is standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Mend wrong cells and scales in place, where the right table is beyond doubt
    #[arg(long)]
    fix: bool,
    /// Print what --fix would change as a patch for `git apply`, and write nothing
    #[arg(long, conflicts_with = "fix")]
    diff: bool,
    /// Check one kind only
    #[arg(long, value_enum, value_name = "KIND")]
    only: Option<Only>,
    /// Skip named paths too if .gitignore, .ignore or .knotsmithignore lists them
    #[arg(long)]
    respect_ignore: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Only {
    /// Grids of numbers
    Tables,
    /// Bases written as arithmetic
    Formulas,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Source lines with their faults marked
    #[default]
    Text,
    /// One JSON document
    Json,
    /// Annotations for GitHub Actions
    Github,
}

/// A finding in its file.
#[derive(Clone, Copy)]
struct Located<'a> {
    file: &'a str,
    text: &'a str,
    finding: &'a Finding,
    /// Whether `--fix` has mended it.
    is_fixed: bool,
}

pub fn run(args: &Args) -> Result<Status> {
    let reads_stdin = args.paths.iter().any(|path| input::is_stdin(path));
    ensure!(
        !(args.fix && reads_stdin),
        "--fix mends files in place, so it cannot take standard input"
    );
    ensure!(
        !(args.diff && reads_stdin),
        "--diff patches files by name, so it cannot take standard input"
    );
    let sources = walk::sources(&args.paths, args.respect_ignore);
    // Standard output holds the patch alone.
    let out: Box<dyn Write> = match args.diff {
        true => Box::new(anstream::AutoStream::auto(io::stderr())),
        false => Box::new(anstream::AutoStream::auto(io::stdout())),
    };
    let mut scan = Scan {
        args,
        out: BufWriter::new(out),
        write_error: None,
        progress: Progress::new(sources.len() as u64, "files"),
        tally: Tally::new(args.only),
        formulas: Vec::new(),
    };
    if args.format == Format::Json {
        scan.print(json::OPENING);
    }
    for source in sources {
        match source {
            Ok(source) => scan.check(&source),
            Err((name, error)) => scan.fail(name, error),
        }
        scan.progress.advance(1);
    }
    scan.finish()
}

struct Scan<'a> {
    args: &'a Args,
    out: BufWriter<Box<dyn Write>>,
    /// The scan goes on without a reader, since its exit code and its fixes still count.
    write_error: Option<io::Error>,
    progress: Progress,
    tally: Tally,
    /// The JSON of the formulas, which comes after that of all tables.
    formulas: Vec<String>,
}

impl Scan<'_> {
    fn print(&mut self, text: &str) {
        if self.write_error.is_none() && !text.is_empty() {
            let write = || {
                self.out
                    .write_all(text.as_bytes())
                    .and_then(|()| self.out.flush())
            };
            self.write_error = self.progress.suspend(write).err();
        }
    }

    fn fail(&mut self, file: String, message: String) {
        self.progress
            .suspend(|| say(format_args!("error: {}: {message}", text::printable(&file))));
        self.tally.errors.push((file, message));
    }

    fn skip(&mut self, file: String, reason: &input::Error) {
        self.progress.suspend(|| {
            say(format_args!(
                "warning: {}: skipped: {reason}",
                text::printable(&file)
            ))
        });
        self.tally.skipped.push(file);
    }

    fn check(&mut self, source: &walk::Source) {
        let file = input::name(&source.path);
        let text = match input::read(&source.path, MAX_FILE_SIZE) {
            Ok(text) => text,
            Err(input::Error::Binary) if !source.is_named => return,
            // Among several paths, as from `*`, a binary file is no mistake.
            Err(error @ input::Error::Binary) if self.args.paths.len() > 1 => {
                return self.skip(file, &error);
            }
            Err(error @ input::Error::TooLarge { .. }) if !source.is_named => {
                return self.skip(file, &error);
            }
            Err(error) => return self.fail(file, error.to_string()),
        };
        self.tally.files += 1;
        let verifier = Verifier::for_file(&source.path);
        if self.args.only != Some(Only::Formulas) {
            let is_mended = self.mend(verifier, &source.path, &text);
            verifier.each_table(&text, |finding| {
                self.report(Located {
                    file: &file,
                    text: &text,
                    finding: &finding,
                    is_fixed: is_mended && !finding.edits().is_empty(),
                });
            });
        }
        if self.args.only != Some(Only::Tables) {
            verifier.each_formula(&text, |formula| self.report_formula(&file, &text, &formula));
        }
    }

    /// Does what `--fix` or `--diff` asks for, and says whether the file has been mended.
    fn mend(&mut self, verifier: Verifier, path: &Path, text: &str) -> bool {
        let mut edits = Vec::new();
        if self.args.fix || self.args.diff {
            verifier.each_table(text, |finding| edits.extend_from_slice(finding.edits()));
        }
        let done = match self.args.fix {
            _ if edits.is_empty() => return false,
            true => mend::in_place(path, text, &edits),
            false => mend::patch(path, text, &edits).map(|patch| {
                let written = self.progress.suspend(|| io::stdout().write_all(&patch));
                self.write_error = self.write_error.take().or(written.err());
            }),
        };
        if let Err(error) = &done {
            self.fail(input::name(path), format!("{error:#}"));
        }
        self.args.fix && done.is_ok()
    }

    fn report_formula(&mut self, file: &str, text: &str, formula: &Formula) {
        match self.args.format {
            Format::Text => self.print(&text::formula(file, text, formula)),
            Format::Json => self.formulas.push(json::formula(file, formula)),
            Format::Github => self.print(&github::formula(file, formula)),
        }
        self.tally.formulas += 1;
        self.tally.wrong_formulas += usize::from(!formula.is_correct());
        self.tally.warnings += formula.warnings().len();
    }

    fn report(&mut self, located: Located<'_>) {
        let rendered = match self.args.format {
            Format::Text => text::finding(located),
            Format::Json => json::finding(located, self.tally.tables == 0),
            Format::Github => github::finding(located),
        };
        self.print(&rendered);
        self.tally.tables += 1;
        self.tally.wrong += usize::from(!located.finding.is_correct());
        self.tally.fixed += usize::from(located.is_fixed);
        self.tally.warnings += located.finding.warnings().len();
    }

    fn finish(mut self) -> Result<Status> {
        let summary = format!("{}\n", self.tally);
        match self.args.format {
            Format::Json => self.print(&json::closing(&self.tally, &self.formulas)),
            Format::Text | Format::Github => self.print(&summary),
        }
        drop(self.progress);
        if self.args.format == Format::Json {
            say(&self.tally);
        }
        if let Some(error) = self
            .write_error
            .filter(|error| error.kind() != io::ErrorKind::BrokenPipe)
        {
            return Err(error).context("cannot write the report");
        }
        Ok(match &self.tally {
            tally if !tally.errors.is_empty() => Status::BadInput,
            tally if tally.wrong > tally.fixed || tally.wrong_formulas > 0 => Status::WrongTable,
            _ => Status::Success,
        })
    }
}
