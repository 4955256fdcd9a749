//! Writes a file whole or not at all.

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};

/// Gives `path` what `fill` writes. If anything fails, the file stays as it was.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    knotsmith_io::internal::replace(path, fill)
        .with_context(|| format!("cannot write {}", path.display()))
}
