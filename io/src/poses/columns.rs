//! What the columns of a pose file mean, by their names.

use crate::Result;
use crate::remarks::Remarks;
use crate::table::{Table, name_and_unit};
use crate::time::Unit;

/// The columns of a timed pose, in the order in which they are listed everywhere.
pub const ROLES: [&str; 8] = ["t", "x", "y", "z", "qw", "qx", "qy", "qz"];

const AXES: [char; 4] = ['w', 'x', 'y', 'z'];

const POSITION: [&str; 8] = [
    "",
    "t",
    "p",
    "pos",
    "position",
    "trans",
    "translation",
    "location",
];
const QUATERNION: [&str; 7] = [
    "q",
    "quat",
    "quaternion",
    "ori",
    "orientation",
    "rot",
    "rotation",
];

/// Where there are several times, the earlier name wins: a message's stamp before its arrival.
const TIME: [&str; 5] = ["stamp", "timestamp", "time", "t", "ts"];

/// What numbers rows, and so is no time.
const COUNT: [&str; 8] = ["id", "index", "idx", "frame", "seq", "no", "nr", "step"];

/// The lower-case words of a title, its unit aside.
fn words(title: &str) -> Vec<String> {
    let words = name_and_unit(title).0.split(|c: char| !c.is_alphanumeric());
    words
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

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

/// As [`coordinate`], for a title that counts from 0, such as `q0` or `position[2]`.
fn numbered_coordinate(title: &str) -> Option<usize> {
    let words = words(&title.replace(['[', ']'], " ")).join(" ");
    let index = (0..4).find(|&index| words.ends_with(char::from(b'0' + index)))?;
    let kind = words[..words.len() - 1].trim_end().rsplit(' ').next()?;
    let first = usize::from(!QUATERNION.contains(&kind));
    role(kind, first + usize::from(index))
        .filter(|&role| kind.len() > first && (role < 4) == (first == 1))
}

/// The columns of w, x, y and z, if just four in a row differ only in those letters, as in
/// `rx,ry,rz,rw`. Nothing but a quaternion has that form.
fn four_in_a_row(table: &Table) -> Option<[usize; 4]> {
    let titles: Vec<_> = (0..table.width())
        .map(|c| words(table.title(c)).concat())
        .collect();
    let orders =
        (3..titles.len()).flat_map(|c| [[c - 3, c - 2, c - 1, c], [c, c - 3, c - 2, c - 1]]);
    let mut fitting = orders.filter(|columns| {
        let stem = titles[columns[0]].strip_suffix('w');
        stem.is_some() && (1..4).all(|axis| titles[columns[axis]].strip_suffix(AXES[axis]) == stem)
    });
    fitting.next().filter(|_| fitting.next().is_none())
}

/// A column of times, and perhaps one of the nanoseconds to add to them.
#[derive(Clone, Copy, Debug)]
pub struct TimeColumn {
    pub column: usize,
    pub nanoseconds: Option<usize>,
}

impl TimeColumn {
    pub fn at(column: usize) -> Self {
        Self {
            column,
            nanoseconds: None,
        }
    }

    /// The column that the header names as the time.
    pub fn find(table: &Table) -> Option<Self> {
        let titles: Vec<_> = (0..table.width()).map(|c| words(table.title(c))).collect();
        let last_unit = |c: usize| Unit::named(titles[c].last()?);
        // ROS splits a stamp in two: `stamp.sec` and `stamp.nanosec`.
        let is_split = |&c: &usize| {
            (last_unit(c - 1), last_unit(c)) == (Some(Unit::S), Some(Unit::Ns))
                && titles[c].last().is_some_and(|word| word.contains("sec"))
        };
        if let Some(second) = (1..titles.len()).find(is_split) {
            return Some(Self {
                column: second - 1,
                nanoseconds: Some(second),
            });
        }
        let rank = |c: usize| match &titles[c][..] {
            [] => None,
            [only] if only.len() > 2 && last_unit(c).is_some() => Some(TIME.len()),
            [.., name, _] if last_unit(c).is_some() => TIME.iter().position(|time| time == name),
            [.., name] => TIME.iter().position(|time| time == name),
        };
        // A column of dates is found too, so that it gets its error.
        let is_named = table
            .header
            .as_ref()
            .is_some_and(|header| !header.is_comment);
        let columns = (0..titles.len()).filter(|&c| table.numeric[c] || is_named);
        let ranked = columns.filter_map(|c| Some((!table.numeric[c], rank(c)?, c)));
        ranked.min().map(|(.., column)| Self::at(column))
    }

    /// The unit that the title gives, as in `t [ms]` or `time_ns`.
    pub fn stated_unit(self, table: &Table) -> Option<Unit> {
        let title = table.title(self.column);
        Unit::named(&name_and_unit(title).1.to_lowercase())
            .or_else(|| Unit::named(words(title).last()?))
    }
}

/// The column that the header names for each of the [`ROLES`].
pub fn by_name(table: &Table, remarks: &mut Remarks) -> Result<[Option<usize>; 8]> {
    let mut found = [None; 8];
    found[0] = TimeColumn::find(table).map(|time| time.column);
    let all = || 0..table.width();
    if !all().any(|column| coordinate(table.title(column)) == Some(5))
        && let Some(columns) = four_in_a_row(table)
    {
        found[4..].copy_from_slice(&columns.map(Some));
    }
    // A rarer form of name only fills what the usual ones leave open.
    let bare_w = |title: &str| title.eq_ignore_ascii_case("w").then_some(4);
    for form in [coordinate, leading_coordinate, bare_w, numbered_coordinate] {
        let settled = found;
        for column in all().filter(|&column| !settled.contains(&Some(column))) {
            let Some(role) = form(table.title(column)).filter(|&role| settled[role].is_none())
            else {
                continue;
            };
            if let Some(earlier) = found[role].replace(column) {
                let [earlier, later] = [earlier, column].map(|c| table.describe(c));
                bail!("{earlier} and {later} could both be " {ROLES[role]} "; choose with " [Columns]);
            }
        }
    }
    if found[1..].contains(&None) {
        return Ok(found);
    }
    if let Some(w) = found[4].filter(|&w| numbered_coordinate(table.title(w)).is_some()) {
        remarks.warn(
            message!({table.describe(w)} " is read as the quaternion's w; "
            [Columns] " overrides that"),
        );
    }
    let is_count = |word: &String| COUNT.contains(&word.as_str());
    if found[0].is_none()
        && table.numeric[0]
        && !found.contains(&Some(0))
        && !words(table.title(0)).iter().any(is_count)
    {
        remarks.warn(
            message!({table.describe(0)} " is read as the time; " [Columns] " overrides that"),
        );
        found[0] = Some(0);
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
