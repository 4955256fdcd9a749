//! What the columns of a pose file mean, by their names.

use std::collections::BTreeSet;
use std::ops::Range;

use super::fields::{Field, Source, W_FIRST};
use super::{bodies, forms};
use crate::Result;
use crate::names::words;
use crate::table::{Table, name_and_unit};

/// The columns of a timed pose, in the order in which they are listed everywhere.
pub const ROLES: [&str; 8] = ["t", "x", "y", "z", "qw", "qx", "qy", "qz"];

const AXES: [char; 4] = ['w', 'x', 'y', 'z'];

pub const POSITION: [&str; 9] = [
    "",
    "t",
    "p",
    "pos",
    "position",
    "trans",
    "translation",
    "loc",
    "location",
];
pub const QUATERNION: [&str; 7] = [
    "q",
    "quat",
    "quaternion",
    "ori",
    "orientation",
    "rot",
    "rotation",
];

/// The unit of length that a title gives, as in `x [mm]` or `x_mm`, or nothing.
pub fn length_unit(title: &str) -> &str {
    let (name, unit) = name_and_unit(title);
    let suffix = name.rsplit_once(['_', ' ']).map(|(_, suffix)| suffix);
    suffix
        .filter(|suffix| ["m", "mm", "cm", "km"].contains(suffix))
        .unwrap_or(unit.trim_start_matches(char::is_numeric))
}

/// The index in [`ROLES`] of the `axis`, an index in [`AXES`], of a `kind` of quantity.
fn role(kind: &str, axis: usize) -> Option<usize> {
    match QUATERNION.contains(&kind) {
        true => Some(4 + axis),
        false => (POSITION.contains(&kind) && axis > 0).then_some(axis),
    }
}

/// A word without its last letter, and that letter's index in [`AXES`].
fn split_axis(word: &str) -> Option<(&str, usize)> {
    (0..4).find_map(|axis| Some((word.strip_suffix(AXES[axis])?, axis)))
}

/// The index in [`ROLES`] of a coordinate such as `tx`, `p_RS_R_x` or `pose.orientation.w`.
fn coordinate(title: &str) -> Option<usize> {
    let mut words = words(title);
    words.pop_if(|word| word == length_unit(title));
    let (stem, axis) = split_axis(words.pop()?.as_str()).map(|(s, axis)| (s.to_owned(), axis))?;
    match (stem.as_str(), &words[..]) {
        ("", [first, .., before]) if first.len() == 1 => role(first, axis).or(role(before, axis)),
        ("", [.., before]) => role(before, axis),
        (joined, _) => role(joined, axis),
    }
}

/// As [`coordinate`], for a title that starts with it, such as `x_pos` or `qx_world_device`.
fn leading_coordinate(title: &str) -> Option<usize> {
    let words = words(title);
    match (split_axis(words.first()?)?, &words[1..]) {
        (("", axis), [kind]) | (("", axis), [kind, _]) if kind.len() > 1 => role(kind, axis),
        ((kind, axis), [_, _]) if !kind.is_empty() => role(kind, axis),
        _ => None,
    }
}

/// As [`coordinate`], for the bare x, y or z of a ROS point or planar pose.
fn plain_coordinate(title: &str) -> Option<usize> {
    let words = words(title);
    let (axis, before) = words.split_last()?;
    let is_plain = before == ["field"]
        || before
            .last()
            .is_some_and(|kind| kind == "point" || kind == "pose");
    split_axis(axis)
        .filter(|&(stem, _)| is_plain && stem.is_empty())
        .and_then(|(_, axis)| role("", axis))
}

/// As [`coordinate`], for a title that counts from 0, such as `q0`, `q.03` or `position[2]`.
fn numbered_coordinate(title: &str) -> Option<usize> {
    let words = words(&title.replace(['[', ']'], " ")).join(" ");
    let index = (0..4).find(|&index| words.ends_with(char::from(b'0' + index)))?;
    let stem = &words[..words.len() - 1];
    let kind = stem
        .strip_suffix(" 0")
        .unwrap_or(stem)
        .trim_end()
        .rsplit(' ')
        .next()?;
    let first = usize::from(!QUATERNION.contains(&kind));
    role(kind, first + usize::from(index))
        .filter(|&role| kind.len() > first && (role < 4) == (first == 1))
}

/// The columns of w, x, y and z, if just four in a row differ only in those letters, as in
/// `rx,ry,rz,rw`. Nothing but a quaternion has that form.
fn four_in_a_row(titles: &[&str]) -> Option<[usize; 4]> {
    let titles: Vec<_> = titles.iter().map(|title| words(title).concat()).collect();
    let orders =
        (3..titles.len()).flat_map(|c| [[c - 3, c - 2, c - 1, c], [c, c - 3, c - 2, c - 1]]);
    let mut fitting = orders.filter(|columns| {
        let stem = titles[columns[0]].strip_suffix('w');
        stem.is_some() && (1..4).all(|axis| titles[columns[axis]].strip_suffix(AXES[axis]) == stem)
    });
    fitting.next().filter(|_| fitting.next().is_none())
}

/// Whether a title gives a coordinate by its number, which leaves the place of w to convention.
pub fn is_numbered(title: &str) -> bool {
    numbered_coordinate(title).is_some()
}

/// The body in a coordinate's title: `/wand` in `/wand/pose/position/x`, or `head` in `head_qx`.
fn owner(title: &str) -> &str {
    let is_mark = |c: char| !c.is_alphanumeric();
    let (mut rest, mut has_axis) = (name_and_unit(title).0.trim_end_matches(is_mark), false);
    loop {
        let before = rest.trim_end_matches(char::is_alphanumeric);
        let word = rest[before.len()..].to_lowercase();
        let is_kind = [&POSITION[..], &QUATERNION, &["pose", "transform"]]
            .concat()
            .contains(&&*word);
        if rest.is_empty() || (has_axis && !is_kind) {
            return rest;
        }
        has_axis |= split_axis(&word).is_some();
        rest = before.trim_end_matches(is_mark);
    }
}

/// What the titles of a table say about its poses.
pub struct Named<'a> {
    /// Those of other bodies are blank.
    pub titles: Vec<&'a str>,
    /// The column of each of the [`ROLES`] but the time, whether or not they make a whole.
    pub roles: [Option<usize>; 8],
    /// The halves of a pose that are whole.
    pub source: Source,
}

impl Named<'_> {
    /// Whether the titles name a half or two, and no part of another.
    pub fn is_tidy(&self) -> bool {
        let is_used = |column: usize| self.source.fields.iter().any(|&(used, _)| used == column);
        let mut roles = self.roles.into_iter().flatten();
        !self.source.fields.is_empty() && (self.source.lacks().is_none() || roles.all(is_used))
    }
}

/// The pose that the header names: that of `body`, if there are several.
pub fn by_name<'a>(table: &'a Table, body: Option<&str>) -> Result<Named<'a>> {
    let mut titles = table.titles();
    let names_body = keep_one_body(&mut titles, body)?;
    let roles = roles(table, &titles)?;
    let named = |range: Range<usize>| -> Option<Vec<_>> {
        range
            .map(|role| Some((roles[role]?, W_FIRST[role])))
            .collect()
    };
    let orientation = named(4..8)
        .or_else(|| forms::matrix(&titles))
        .or_else(|| forms::angles(&titles, &table.prose));
    let mut fields = orientation.unwrap_or_default();
    if !fields
        .iter()
        .any(|(_, field)| matches!(field, Field::Position(_)))
    {
        fields.extend(named(1..4).or(named(1..3)).unwrap_or_default());
    }
    let source = Source {
        names_body,
        ..Source::of(fields)
    };
    Ok(Named {
        titles,
        roles,
        source,
    })
}

/// Blanks the titles of all bodies but one, and says whether the titles name any.
fn keep_one_body(titles: &mut [&str], wanted: Option<&str>) -> Result<bool> {
    let owned: BTreeSet<_> = titles
        .iter()
        .filter_map(|title| Some((owner(title), coordinate(title)?)))
        .collect();
    let mut owners = Vec::from_iter(owned.iter().map(|&(owner, _)| owner));
    owners.dedup();
    let is_rivalled = owned
        .iter()
        .map(|&(_, role)| role)
        .collect::<BTreeSet<_>>()
        .len()
        < owned.len();
    let is_wanted = wanted.is_some_and(|wanted| {
        owners
            .iter()
            .any(|owner| bodies::fit(owner, wanted).is_some())
    });
    if owners.contains(&"") || !(is_rivalled || is_wanted) {
        return Ok(false);
    }
    let chosen = owners[bodies::choose(&owners, wanted)?];
    for title in titles {
        // The longest start of the title that is a body.
        let ends = title.rmatch_indices(|c: char| !c.is_alphanumeric());
        let own = ends
            .map(|(end, _)| &title[..end])
            .find(|start| owners.binary_search(start).is_ok());
        if own.is_some_and(|own| own != chosen) {
            *title = "";
        }
    }
    Ok(true)
}

fn roles(table: &Table, titles: &[&str]) -> Result<[Option<usize>; 8]> {
    let mut found = [None; 8];
    if !titles.iter().any(|title| coordinate(title) == Some(5))
        && let Some(columns) = four_in_a_row(titles)
    {
        found[4..].copy_from_slice(&columns.map(Some));
    }
    // A rarer form of name only fills what the usual ones leave open.
    let bare_w = |title: &str| title.eq_ignore_ascii_case("w").then_some(4);
    for form in [
        coordinate,
        leading_coordinate,
        plain_coordinate,
        bare_w,
        numbered_coordinate,
    ] {
        let settled = found;
        for column in (0..titles.len()).filter(|&column| !settled.contains(&Some(column))) {
            let Some(role) = form(titles[column]).filter(|&role| settled[role].is_none()) else {
                continue;
            };
            if let Some(earlier) = found[role].replace(column) {
                let [earlier, later] = [earlier, column].map(|c| table.describe(c));
                bail!("{earlier} and {later} could both be " {ROLES[role]} "; choose with " [Columns]);
            }
        }
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_names_are_known_and_rates_are_not_taken_for_them() {
        let role = |title| coordinate(title).map(|role| ROLES[role]);
        for title in [
            "X",
            "tx",
            "x (m)",
            "x_m",
            "PosX",
            "p_RS_R_x [m]",
            "field.pose.position.x",
        ] {
            assert_eq!(role(title), Some("x"), "{title}");
        }
        for title in ["qw", "Q_w", "q_RS_w []", "quat w", "transform.rotation.w"] {
            assert_eq!(role(title), Some("qw"), "{title}");
        }
        for title in [
            "vx",
            "v_RS_R_x",
            "b_w_RS_S_x",
            "twist.linear.x",
            "index",
            "w",
            "yaw",
            "x_d1",
            "é",
        ] {
            assert_eq!(role(title), None, "{title}");
        }
    }
}
