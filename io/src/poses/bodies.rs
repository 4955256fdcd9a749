//! Chooses one of the bodies that a file holds.

use std::collections::{HashMap, HashSet};

use crate::Result;
use crate::message::{quoted, some_of};
use crate::names::words;
use crate::remarks::Remarks;
use crate::table::{Row, Table, is_number};

/// Titles of columns that say whose pose a row is, without any `id` or `name` at their end.
const SURE: [&str; 11] = [
    "header frame",
    "parent frame",
    "parent",
    "child frame",
    "child",
    "body",
    "rigid body",
    "object",
    "subject",
    "robot",
    "vehicle",
];

/// Titles that may do so, or else count rows or name images.
const POSSIBLE: [&str; 6] = ["", "frame", "track", "agent", "marker", "tag"];

/// How many columns are looked at.
const MOST_LABELS: usize = 6;

/// The columns whose cells together name a row's body or pair of frames.
pub fn label_columns(table: &Table, titles: &[&str]) -> Vec<usize> {
    let candidate = |column: usize| {
        let mut words = Some(words(titles[column])).filter(|words| !words.is_empty())?;
        words.pop_if(|word| word == "id" || word == "name");
        let name = words.join(" ");
        let is_sure = SURE.contains(&&*name)
            || (name == "frame" && repeats_words(table, column))
            || name.ends_with(" header frame")
            || name.ends_with(" child frame");
        (is_sure || POSSIBLE.contains(&&*name)).then_some((column, is_sure))
    };
    let candidates = (0..titles.len()).filter_map(candidate).take(MOST_LABELS);
    let labels = candidates.filter(|&(column, is_sure)| is_sure || alternates(table, column));
    labels.map(|(column, _)| column).collect()
}

/// Whether a column starts with the same word twice, and so neither counts rows nor names images.
fn repeats_words(table: &Table, column: usize) -> bool {
    matches!(&table.first_cells(column)[..], [a, b, ..] if a == b && !is_number(a))
}

/// Whether most of a column's first values come back after another has come between.
fn alternates(table: &Table, column: usize) -> bool {
    let mut cells = table.first_cells(column);
    let count = cells.len();
    cells.dedup();
    2 * (cells.len() - cells.iter().collect::<HashSet<_>>().len()) >= count.max(1)
}

/// How well `wanted` fits a name such as `odom → base` or `/mocap/wand`: 0 if it is the whole name,
/// 1 if its end, and 2 if another part of a path.
pub fn fit(name: &str, wanted: &str) -> Option<u8> {
    let parts = |text: &str| {
        let text = text.replace("->", "→");
        let parts = text.split(['→', '/', ':', '.']).map(str::trim);
        Vec::from_iter(parts.filter(|part| !part.is_empty()).map(str::to_owned))
    };
    let (is_pair, name, wanted) = (name.contains('→'), parts(name), parts(wanted));
    match wanted.len() {
        _ if name == wanted => Some(0),
        0 => None,
        _ if name.ends_with(&wanted) => Some(1),
        length => (!is_pair && name.windows(length).any(|part| part == wanted)).then_some(2),
    }
}

/// The index of the one of `names` that is `wanted`, or of the only one. There is at least one.
pub fn choose(names: &[impl AsRef<str>], wanted: Option<&str>) -> Result<usize> {
    let fits = Vec::from_iter(
        names
            .iter()
            .map(|name| wanted.map_or(Some(0), |wanted| fit(name.as_ref(), wanted))),
    );
    let list =
        |indices: &[usize]| some_of(indices.iter().map(|&index| quoted(names[index].as_ref())));
    let (all, best) = (Vec::from_iter(0..names.len()), fits.iter().flatten().min());
    match Vec::from_iter(
        all.iter()
            .copied()
            .filter(|&i| best.is_some() && fits[i].as_ref() == best),
    )[..]
    {
        [only] => Ok(only),
        [] => {
            bail!([Body] " " {quoted(wanted.unwrap_or(""))} " is not in it; it holds " {list(&all)})
        }
        ref several => {
            bail!("it holds " {several.len().to_string()} " bodies or frames: " {list(several)}
            "; choose one with " [Body])
        }
    }
}

/// What `visit` gathers from the rows of the `wanted` body, or of the only one. A row with nothing
/// in the column `telling` names no body: it may have been cut short.
pub fn gather<T: Default>(
    table: &Table,
    (labels, telling): (&[usize], usize),
    wanted: Option<&str>,
    remarks: &mut Remarks,
    mut visit: impl FnMut(&mut T, &Row) -> Result<()>,
) -> Result<T> {
    let (mut names, mut known, mut name) = (Vec::new(), HashMap::new(), String::new());
    // The first body that fits is nearly always the one. Otherwise the rows are read again.
    let mut taken = None;
    loop {
        let (mut gathered, mut last) = (T::default(), 0);
        table.for_each(remarks, |row| {
            if labels.is_empty() {
                return visit(&mut gathered, row);
            }
            name.clear();
            for (place, &column) in labels.iter().enumerate() {
                name.extend([
                    if place > 0 { " → " } else { "" },
                    row.cell(column).trim_start_matches('/'),
                ]);
            }
            if names.get(last) != Some(&name) {
                last = match known.get(&name) {
                    Some(&index) => index,
                    None if row.cell(telling).is_empty() => return visit(&mut gathered, row),
                    None => {
                        let fits = wanted.is_none_or(|wanted| fit(&name, wanted).is_some());
                        taken = taken.or(fits.then_some(names.len()));
                        known.insert(name.clone(), names.len());
                        names.push(name.clone());
                        names.len() - 1
                    }
                };
            }
            if taken == Some(last) {
                visit(&mut gathered, row)
            } else {
                Ok(())
            }
        })?;
        if names.is_empty() {
            return Ok(gathered);
        }
        let chosen = choose(&names, wanted)?;
        if taken.replace(chosen) == Some(chosen) {
            return Ok(gathered);
        }
    }
}
