//! `knotsmith verify`: checks the spline tables in files, and mends them if asked.

mod github;
mod json;
mod text;
mod walk;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};
use knotsmith_io::internal as encoding;
use knotsmith_verifier::{Edit, Finding, verify_each};

use crate::progress::Progress;
use crate::{Status, atomic, input, say};

/// The largest file that is read, in bytes.
const MAX_FILE_SIZE: usize = 64 << 20;

const EXAMPLES: &str = "\
Examples:
  knotsmith verify paper.tex src/
  knotsmith verify . --format github
  knotsmith verify basis.py --fix";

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

#[derive(Debug, Default)]
struct Tally {
    files: usize,
    tables: usize,
    /// Wrong when read, whether fixed since or not.
    wrong: usize,
    fixed: usize,
    warnings: usize,
    /// Files that could not be read or mended, and why.
    errors: Vec<(String, String)>,
    /// Files in folders that are past the size limit, and binary ones among several paths.
    skipped: Vec<String>,
}

pub fn run(args: &Args) -> Result<Status> {
    let reads_stdin = args.paths.iter().any(|path| input::is_stdin(path));
    ensure!(
        !(args.fix && reads_stdin),
        "--fix mends files in place, so it cannot take standard input"
    );
    let sources = walk::sources(&args.paths);
    let mut scan = Scan {
        args,
        out: BufWriter::new(anstream::AutoStream::auto(io::stdout())),
        write_error: None,
        progress: Progress::new(sources.len() as u64, "files"),
        tally: Tally::default(),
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
    out: BufWriter<anstream::AutoStream<io::Stdout>>,
    /// The scan goes on without a reader, since its exit code and its fixes still count.
    write_error: Option<io::Error>,
    progress: Progress,
    tally: Tally,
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
        let mut is_mended = false;
        if self.args.fix {
            match mend(&source.path, &text) {
                Ok(()) => is_mended = true,
                Err(error) => self.fail(file.clone(), format!("{error:#}")),
            }
        }
        verify_each(&text, |finding| {
            let is_fixed = is_mended && !finding.edits().is_empty();
            self.report(Located {
                file: &file,
                text: &text,
                finding: &finding,
                is_fixed,
            });
        });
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
            Format::Json => self.print(&json::closing(&self.tally)),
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
            tally if tally.wrong > tally.fixed => Status::WrongTable,
            _ => Status::Success,
        })
    }
}

/// Applies the fixes for `text` to the file that it was read from.
fn mend(path: &Path, text: &str) -> Result<()> {
    let mut edits: Vec<Edit> = Vec::new();
    verify_each(text, |finding| edits.extend_from_slice(finding.edits()));
    if edits.is_empty() {
        return Ok(());
    }
    ensure!(path.is_file(), "only a regular file can be mended");
    let edits = edits
        .iter()
        .map(|edit| (edit.span.clone(), edit.replacement.as_str()));
    atomic::write(path, |out| {
        Ok(encoding::splice(fs::File::open(path)?, text, edits, out)?)
    })
}

/// "1 file", "2 files".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Checked {}: ", counted(self.files, "file"))?;
        match self.tables {
            0 => f.write_str("no tables found")?,
            tables => write!(
                f,
                "{}, {} correct, {} wrong",
                counted(tables, "table"),
                tables - self.wrong,
                self.wrong
            )?,
        }
        let extras = [
            (self.fixed, format!("{} fixed", self.fixed)),
            (self.warnings, counted(self.warnings, "warning")),
            (
                self.skipped.len(),
                format!("{} skipped", counted(self.skipped.len(), "file")),
            ),
            (
                self.errors.len(),
                format!("{} failed", counted(self.errors.len(), "file")),
            ),
        ];
        for (_, extra) in extras.iter().filter(|(count, _)| *count > 0) {
            write!(f, ", {extra}")?;
        }
        f.write_str(".")
    }
}
