//! Puts a command's results in place together or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use same_file::Handle;

use crate::{atomic, input, io_kind, is_closed_pipe};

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
        result => result.map_err(|error| match io_kind(&error).is_some() {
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
