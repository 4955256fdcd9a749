//! The public items in a file of rustdoc's JSON, one a line.
//!
//! Whatever a user's program can depend on is kept, but briefly: a trait's methods are not repeated
//! for each implementation, and implementations that differ only in their trait share a line.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use crate::Lines;

/// Traits that stable Rust cannot name, and that come and go with the compiler.
const UNSTABLE: [&str; 4] = [
    "Freeze",
    "StructuralPartialEq",
    "TrivialClone",
    "UnsafeUnpin",
];

pub fn list(path: &str) -> Lines {
    let api = public_api::Builder::from_rustdoc_json(path)
        .omit_blanket_impls(true)
        .build()?;

    let mut lines = BTreeSet::new();
    let mut traits = BTreeMap::<_, BTreeSet<_>>::new();
    let implementations: HashSet<_> = api
        .items()
        .filter(|item| split_implementation(&item.to_string()).is_some())
        .map(|item| item.id())
        .collect();
    for item in api.items() {
        let line = shorten(&item.to_string());
        let is_inherited = item
            .parent_id()
            .is_some_and(|parent| implementations.contains(&parent));
        if let Some((generics, name, target)) = split_implementation(&line) {
            if !UNSTABLE.contains(&name.trim_start_matches('!')) {
                let key = (generics.to_owned(), target.to_owned());
                traits.entry(key).or_default().insert(name.to_owned());
            }
        } else if !(is_inherited && line.contains(" fn ")) {
            lines.insert(line);
        }
    }
    let implementations = traits.into_iter().map(|((generics, target), names)| {
        let names = Vec::from_iter(names).join(" + ");
        format!("{generics} {names} for {target}")
    });
    Ok(lines.into_iter().chain(implementations).collect())
}

/// The three parts of `impl<T> Trait for Target`.
pub fn split_implementation(line: &str) -> Option<(&str, &str, &str)> {
    let (head, target) = line.split_once(" for ")?;
    let mut depth = 0;
    let space = head.find(|c| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        c == ' ' && depth == 0
    })?;
    head.starts_with("impl")
        .then(|| (&head[..space], &head[space + 1..], target))
}

/// Drops the modules from the standard library's names, since its private layout changes.
fn shorten(line: &str) -> String {
    let is_path = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
    let words = line
        .split_inclusive(|c| !is_path(c))
        .map(|word| match word.split_once("::") {
            Some(("core" | "alloc" | "std", _)) => word.rsplit("::").next().unwrap_or(word),
            _ => word,
        });
    words.collect()
}
