//! Turns the paths on the command line into files.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use crate::input;

pub struct Source {
    pub path: PathBuf,
    /// Whether the user gave this very file, and so wants to hear if it cannot be checked.
    pub is_named: bool,
}

/// Each file once, in the order given and by name within a folder, or else a path and its error.
pub fn sources(paths: &[PathBuf]) -> Vec<Result<Source, (String, String)>> {
    let mut sources = Vec::new();
    for path in paths {
        if input::is_stdin(path) || !path.is_dir() {
            sources.push(Ok(Source {
                path: path.clone(),
                is_named: true,
            }));
            continue;
        }
        let walk = WalkBuilder::new(path)
            .require_git(false)
            .add_custom_ignore_filename(".knotsmithignore")
            .sort_by_file_name(Ord::cmp)
            .build();
        sources.extend(walk.filter_map(|entry| match entry {
            Ok(entry) => {
                let is_file = entry.file_type().is_some_and(|kind| kind.is_file());
                is_file.then(|| {
                    Ok(Source {
                        path: entry.into_path(),
                        is_named: false,
                    })
                })
            }
            Err(error) => Some(Err(failure(path, &error))),
        }));
    }
    if paths.len() > 1 {
        let mut seen = HashSet::new();
        let mut is_new =
            |path: &PathBuf| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone()));
        sources.retain(|source| source.as_ref().map_or(true, |source| is_new(&source.path)));
    }
    sources
}

fn failure(folder: &Path, error: &ignore::Error) -> (String, String) {
    match error {
        ignore::Error::WithPath { path, err } => failure(path, err),
        ignore::Error::WithDepth { err, .. } => failure(folder, err),
        error => (input::name(folder), error.to_string()),
    }
}
