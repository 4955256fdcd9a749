//! Turns the paths on the command line into files.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use ignore::{IncrementalIgnore, WalkBuilder};

use crate::input;

pub struct Source {
    pub path: PathBuf,
    /// Whether the user gave this very file, and so wants to hear if it cannot be checked.
    pub is_named: bool,
}

/// Each file once, in the order given and by name within a folder, or else a path and its error.
/// With `respect_ignore`, the ignore files apply to the given paths as well as to what is in them.
pub fn sources(paths: &[PathBuf], respect_ignore: bool) -> Vec<Result<Source, (String, String)>> {
    let mut sources = Vec::new();
    let mut matchers = HashMap::new();
    for path in paths {
        if respect_ignore && is_ignored(path, &mut matchers) == Some(true) {
            continue;
        }
        if input::is_stdin(path) || !path.is_dir() {
            sources.push(Ok(Source {
                path: path.clone(),
                is_named: true,
            }));
            continue;
        }
        let walk = builder(path).sort_by_file_name(Ord::cmp).build();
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

fn builder(root: &Path) -> WalkBuilder {
    let mut builder = WalkBuilder::new(root);
    builder
        .require_git(false)
        .add_custom_ignore_filename(".knotsmithignore");
    builder
}

/// Whether a walk would leave `path` out, from the nearest folder that also holds the working one.
fn is_ignored(path: &Path, matchers: &mut HashMap<PathBuf, IncrementalIgnore>) -> Option<bool> {
    let (working, absolute) = (
        std::env::current_dir().ok()?,
        std::path::absolute(path).ok()?,
    );
    path.symlink_metadata()
        .ok()
        .filter(|_| !input::is_stdin(path))?;
    let path = absolute
        .parent()?
        .canonicalize()
        .ok()?
        .join(absolute.file_name()?);
    let working = working.canonicalize().ok()?;
    let root = working.ancestors().find(|root| path.starts_with(root))?;
    let matcher = match matchers.entry(root.to_owned()) {
        Entry::Occupied(known) => known.into_mut(),
        Entry::Vacant(new) => new.insert(builder(root).hidden(false).build_matchers().pop()?),
    };
    Some(
        matcher
            .matched(path.strip_prefix(root).ok()?, path.is_dir())
            .is_ignore(),
    )
}

fn failure(folder: &Path, error: &ignore::Error) -> (String, String) {
    match error {
        ignore::Error::WithPath { path, err } => failure(path, err),
        ignore::Error::WithDepth { err, .. } => failure(folder, err),
        error => (input::name(folder), error.to_string()),
    }
}
