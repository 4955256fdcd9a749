//! Writes rows of numbers, and puts a command's results in place together or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use same_file::Handle;

use crate::progress::Progress;
use crate::{atomic, input, is_closed_pipe};

/// Rows between two writes, and two looks at the progress bar.
const BATCH: u64 = 1024;

/// Writes rows of numbers.
pub struct RowWriter<'a> {
    out: &'a mut dyn Write,
    separator: u8,
    pending: Vec<u8>,
    rows: u64,
    progress: Progress,
}

impl<'a> RowWriter<'a> {
    /// A writer of `total` rows. Call [`finish`](Self::finish) after the last.
    pub fn new(out: &'a mut dyn Write, separator: u8, total: u64) -> Self {
        Self {
            out,
            separator,
            pending: Vec::new(),
            rows: 0,
            progress: Progress::new(total, "rows"),
        }
    }

    /// Writes titles that may come from the user, so that they stay text in a spreadsheet too.
    pub fn header(&mut self, titles: impl IntoIterator<Item: AsRef<str>>) -> Result<()> {
        let mut writer = csv::WriterBuilder::new()
            .delimiter(self.separator)
            .from_writer(&mut self.pending);
        writer.write_record(titles.into_iter().map(|title| {
            let title = title.as_ref().replace(char::is_control, " ");
            match title.trim_start().starts_with(['=', '+', '-', '@']) {
                true => format!("'{title}"),
                false => title,
            }
        }))?;
        Ok(writer.flush()?)
    }

    /// Adds a cell that needs no quotes.
    pub fn cell(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        write(&mut self.pending);
        self.pending.push(self.separator);
    }

    /// Adds numbers, each with the fewest digits that read back exactly.
    pub fn numbers(&mut self, values: &[f64]) -> Result<()> {
        let mut buffer = zmij::Buffer::new();
        for value in values {
            let row = self.rows + 1;
            ensure!(
                value.is_finite(),
                "a value in row {row} of the result is too large for an f64"
            );
            // Adding zero turns −0 into 0.
            self.cell(|cell| cell.extend(buffer.format_finite(value + 0.0).as_bytes()));
        }
        Ok(())
    }

    pub fn end_row(&mut self) -> Result<()> {
        self.pending.pop();
        self.pending.push(b'\n');
        self.rows += 1;
        if self.rows.is_multiple_of(BATCH) {
            self.progress.advance(BATCH);
        }
        if self.pending.len() >= 1 << 16 {
            self.out.write_all(&self.pending)?;
            self.pending.clear();
        }
        Ok(())
    }

    pub fn finish(self) -> Result<()> {
        Ok(self.out.write_all(&self.pending)?)
    }
}

/// What writes one result.
pub type Fill<'a> = &'a dyn Fn(&mut dyn Write) -> Result<()>;

/// Writes the `side` files that have a path, and then the main result, to `path` or else to
/// standard output. No file is replaced before all of them are written.
pub fn deliver(side: &[(Option<&Path>, Fill)], path: Option<&Path>, main: Fill) -> Result<()> {
    let [(side_path, fill), rest @ ..] = side else {
        return match path.filter(|path| !input::is_stdin(path)) {
            Some(path) => atomic::write(path, main),
            None => to_stdout(main),
        };
    };
    let Some(side_path) = side_path else {
        return deliver(rest, path, main);
    };
    let mut others = Ok(());
    let this = atomic::write(side_path, |out| {
        fill(out)?;
        out.flush()?;
        others = deliver(rest, path, main);
        ensure!(others.is_ok(), "another result failed");
        Ok(())
    });
    others.and(this)
}

fn to_stdout(fill: Fill) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match fill(&mut out).and_then(|()| Ok(out.flush()?)) {
        // The reader has all it wanted, and the side files are still due.
        Err(error) if is_closed_pipe(&error) => Ok(()),
        result => result.map_err(|error| match error.is::<io::Error>() {
            true => error.context("cannot write to standard output"),
            false => error,
        }),
    }
}

/// Fails if one of the `outputs`, each with its option, would replace an input or another output.
pub fn check_paths(inputs: &[&Path], outputs: &[(&str, Option<&Path>)]) -> Result<()> {
    let piped = inputs.iter().filter(|path| input::is_stdin(path)).count();
    ensure!(piped <= 1, "only one input can come from standard input");
    let mut earlier = Vec::new();
    for &(option, path) in outputs {
        let Some(path) = path else { continue };
        if input::is_stdin(path) {
            ensure!(option == "-o", "{option} needs the name of a file");
            continue;
        }
        let (shown, place) = (path.display(), Place::of(path));
        let is_named = |kind| {
            path.extension()
                .is_some_and(|e| e.eq_ignore_ascii_case(kind))
        };
        ensure!(
            option != "--plot" || !["png", "jpg", "jpeg", "pdf"].into_iter().any(is_named),
            "--plot draws SVG only, so {shown} would not open; end its name in .svg"
        );
        if place.is_some() && inputs.iter().any(|input| Place::of(input) == place) {
            bail!("{option} {shown} would replace an input; choose another name");
        }
        if let Some((other, _)) = earlier.iter().find(|(_, p)| place.is_some() && *p == place) {
            bail!("{other} and {option} both name {shown}");
        }
        earlier.push((option, place));
    }
    Ok(())
}

/// What a path leads to, however it is spelt.
#[derive(PartialEq)]
enum Place {
    File(Handle),
    New(PathBuf),
}

impl Place {
    /// `None` for a device or a pipe, which writing does not replace.
    fn of(path: &Path) -> Option<Self> {
        if input::is_stdin(path) {
            return Handle::stdin().ok().map(Self::File);
        }
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_file() => Handle::from_path(path).ok().map(Self::File),
            Ok(_) => None,
            Err(_) => {
                let path = std::path::absolute(path).ok()?;
                let folder = path.parent()?.canonicalize().ok()?;
                Some(Self::New(folder.join(path.file_name()?)))
            }
        }
    }
}
