//! What a release's listing has and the current one lacks.

use std::collections::BTreeSet;
use std::fs::read_to_string;

use crate::Lines;
use crate::items::split_implementation;

pub fn lost(released: &str, current: &str) -> Lines {
    let current = facts(&read_to_string(current)?);
    let released = facts(&read_to_string(released)?);
    Ok(released.difference(&current).cloned().collect())
}

/// The lines of a listing, with one for each trait where several share a line, so that a new
/// implementation is an addition.
fn facts(listing: &str) -> BTreeSet<String> {
    let modules: BTreeSet<_> = listing
        .lines()
        .filter_map(|line| line.strip_prefix("pub mod "))
        .collect();
    let mut facts = BTreeSet::new();
    for line in listing.lines() {
        let line = without_private_modules(&without_sealed_bounds(line, &modules), &modules);
        if let Some((generics, names, target)) = split_implementation(&line) {
            let names = names.split(" + ");
            facts.extend(names.map(|name| format!("{generics} {name} for {target}")));
        } else {
            facts.insert(line);
        }
    }
    facts
}

/// A line with only the supertraits and `where` clauses that users can name. The others are about
/// sealed traits, and hold for every type that has those.
fn without_sealed_bounds(line: &str, public: &BTreeSet<&str>) -> String {
    let is_trait = line.starts_with("pub trait ");
    let (start, between) = if is_trait {
        (": ", " + ")
    } else {
        (" where ", ", ")
    };
    let Some((item, bounds)) = line.split_once(start) else {
        return line.to_owned();
    };
    let is_public = |bound: &&str| without_private_modules(bound, public) == *bound;
    let bounds: Vec<_> = bounds.split(between).filter(is_public).collect();
    format!("{item}{start}{}", bounds.join(between))
}

/// Leaves the bare name of each item that lies in a private module, as sealing traits do. Users
/// cannot name those, so they are free to move. Items of our other crates are listed by the module
/// that defines them, and are treated alike.
fn without_private_modules(line: &str, public: &BTreeSet<&str>) -> String {
    let is_path = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
    let words = line.split_inclusive(|c| !is_path(c)).map(|word| {
        let capital = word.find(char::is_uppercase).unwrap_or(0);
        let module = word[..capital].strip_suffix("::").unwrap_or_default();
        let is_private = module.starts_with("knotsmith") && !public.contains(module);
        if is_private { &word[capital..] } else { word }
    });
    words.collect()
}

#[cfg(test)]
mod tests {
    use super::facts;

    const RELEASED: &str = "pub mod knotsmith
pub fn knotsmith::Curve::eval(&self, f64) -> f64
pub trait knotsmith::Point: knotsmith::degree::Plain + PartialEq
impl Clone + Debug for knotsmith::Curve";

    fn is_kept(old: &str, new: &str) -> bool {
        facts(RELEASED).is_subset(&facts(&RELEASED.replace(old, new)))
    }

    #[test]
    fn a_removed_or_changed_item_is_lost() {
        assert!(!is_kept(
            "pub fn knotsmith::Curve::eval(&self, f64) -> f64\n",
            ""
        ));
        assert!(!is_kept("-> f64", "-> f32"));
        assert!(!is_kept("Clone + ", ""));
        assert!(!is_kept(" + PartialEq", ""));
    }

    #[test]
    fn additions_and_private_moves_lose_nothing() {
        assert!(is_kept("Clone", "Clone + Copy"));
        assert!(is_kept(
            "pub mod knotsmith",
            "pub mod knotsmith\npub fn knotsmith::new()"
        ));
        assert!(is_kept("degree::Plain", "point::Plain"));
    }
}
