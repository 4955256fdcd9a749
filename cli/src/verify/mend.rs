//! Applies the edits of a file's tables, or writes them as a patch.

use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path};

use anyhow::{Result, ensure};
use knotsmith_io::internal::splice;
use knotsmith_verifier::Edit;

use crate::atomic;

/// Mends the file that `text` was read from.
pub fn in_place(path: &Path, text: &str, edits: &[Edit]) -> Result<()> {
    ensure!(path.is_file(), "only a regular file can be mended");
    atomic::write(path, |out| Ok(write(path, text, edits, out)?))
}

/// The same change as a unified diff of the file's own bytes, whatever its encoding.
pub fn patch(path: &Path, text: &str, edits: &[Edit]) -> Result<Vec<u8>> {
    ensure!(path.is_file(), "only a regular file can be patched");
    let mut mended = Vec::new();
    write(path, text, edits, &mut mended)?;
    // Git takes no `./` and follows no link.
    let (target, working) = (path.canonicalize()?, Path::new(".").canonicalize()?);
    let parts = target.strip_prefix(working).unwrap_or(path).components();
    let parts = parts.filter(|part| matches!(part, Component::Normal(_) | Component::ParentDir));
    let name: Vec<_> = parts
        .map(|part| part.as_os_str().to_string_lossy())
        .collect();
    let [old, new] = ["a", "b"].map(|side| format!("{side}/{}", name.join("/")));
    let mut options = diffy::DiffOptions::new();
    options
        .set_original_filename(old)
        .set_modified_filename(new);
    Ok(options
        .create_patch_bytes(&fs::read(path)?, &mended)
        .to_bytes())
}

fn write(path: &Path, text: &str, edits: &[Edit], out: &mut dyn Write) -> io::Result<()> {
    let edits = edits
        .iter()
        .map(|edit| (edit.span.clone(), edit.replacement.as_str()));
    splice(fs::File::open(path)?, text, edits, out)
}
