//! What the columns of a pose file mean, by their names.

use anyhow::{Result, bail};

use super::stamp::Unit;
use crate::delimited::{Table, name_and_unit};

/// The columns of a timed pose, in the order in which they are listed everywhere.
pub const ROLES: [&str; 8] = ["t", "x", "y", "z", "qw", "qx", "qy", "qz"];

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

/// The lower-case words of a title, its unit aside.
fn words(title: &str) -> Vec<String> {
    let words = name_and_unit(title).0.split(|c: char| !c.is_alphanumeric());
    words
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// The index in [`ROLES`] of a coordinate such as `tx`, `p_RS_R_x` or `pose.orientation.w`.
fn coordinate(title: &str) -> Option<usize> {
    let mut words = words(title);
    // A unit, as in `x_m`.
    words.pop_if(|word| word == "m");
    let last = words.pop()?;
    let axis = ['w', 'x', 'y', 'z']
        .iter()
        .position(|&axis| last.ends_with(axis))?;
    let kinds = match (&last[..last.len() - 1], &words[..]) {
        ("", [first, .., before]) if first.len() == 1 => [first, before].map(String::as_str),
        ("", [.., before]) => [before.as_str(); 2],
        (joined, _) => [joined; 2],
    };
    kinds
        .into_iter()
        .find_map(|kind| match QUATERNION.contains(&kind) {
            true => Some(4 + axis),
            false => (POSITION.contains(&kind) && axis > 0).then_some(axis),
        })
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
        let ranked = table.numeric_columns().filter_map(|c| Some((rank(c)?, c)));
        ranked.min().map(|(_, column)| Self::at(column))
    }

    /// The unit that the title gives, as in `t [ms]` or `time_ns`.
    pub fn stated_unit(self, table: &Table) -> Option<Unit> {
        let title = table.title(self.column);
        Unit::named(&name_and_unit(title).1.to_lowercase())
            .or_else(|| Unit::named(words(title).last()?))
    }
}

/// The column that the header names for each of the [`ROLES`].
pub fn by_name(table: &Table) -> Result<[Option<usize>; 8]> {
    let mut found = [None; 8];
    found[0] = TimeColumn::find(table).map(|time| time.column);
    for column in 0..table.width() {
        let Some(role) = coordinate(table.title(column)) else {
            continue;
        };
        if let Some(earlier) = found[role].replace(column) {
            bail!(
                "{} and {} could both be {}; choose with --columns",
                table.describe(earlier),
                table.describe(column),
                ROLES[role]
            );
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
