//! The names of orientations that are not quaternions: angles and matrices.

use super::fields::{DEGREE, Field};
use crate::names::{words, words_in};
use crate::table::name_and_unit;

/// The names of the angles about x, y and z.
const ANGLES: [&[&str]; 3] = [
    &["roll", "phi"],
    &["pitch"],
    &["yaw", "psi", "heading", "theta"],
];

const DEGREES: [&str; 3] = ["deg", "degree", "degrees"];
const RADIANS: [&str; 3] = ["rad", "radian", "radians"];

/// Words that may stand before a lone heading.
const OF_POSE: [&str; 9] = [
    "pose",
    "orientation",
    "rotation",
    "rot",
    "angle",
    "euler",
    "rpy",
    "attitude",
    "field",
];

/// Words that make an angle's name that of something else.
const NOT_POSE: [&str; 12] = [
    "rate", "rates", "vel", "velocity", "speed", "d", "delta", "std", "sigma", "var", "err", "gyro",
];

/// An angle's column.
struct Angle {
    column: usize,
    /// The words before its name.
    prefix: Vec<String>,
    name: &'static str,
}

/// The radians in the unit of angles that a text names, if it names just one.
fn unit_in(text: &str) -> Option<f64> {
    let words = words_in(text);
    let has = |units: [&str; 3]| {
        words.iter().any(|word| {
            units.contains(&word.as_str())
                || ANGLES
                    .concat()
                    .iter()
                    .any(|name| word.strip_prefix(name) == Some(units[0]))
        })
    };
    match (has(DEGREES) || text.contains('°'), has(RADIANS)) {
        (true, false) => Some(DEGREE),
        (false, true) => Some(1.0),
        _ => None,
    }
}

/// A remark without the degrees that are no unit of its angles, as in `21 °C`, `a turn of 90 deg`,
/// `deg/s` or `six degrees of freedom`. Those of a range, as in `0 to 360°`, stay.
fn without_quantities(remark: &str) -> String {
    let spaced = remark.to_lowercase().replace('°', " deg ");
    let spaced = spaced.replace("deg /", "deg/").replace("/s", " per ");
    let words = words_in(&spaced);
    let is_quantity = |at: usize| {
        let before = at.checked_sub(1).map_or("", |at| words[at].as_str());
        let is_amount = before.parse::<u64>().is_ok() && !["180", "360"].contains(&before);
        let is_qualified = match &words[at + 1..] {
            [of, freedom, ..] if of == "of" => freedom == "freedom",
            [next, ..] => ["per", "c", "celsius"].contains(&next.as_str()),
            [] => false,
        };
        is_amount || is_qualified
    };
    let kept = (0..words.len()).filter(|&at| !(is_unit(&words[at]) && is_quantity(at)));
    Vec::from_iter(kept.map(|at| words[at].as_str())).join(" ")
}

fn is_unit(word: &str) -> bool {
    DEGREES.contains(&word) || RADIANS.contains(&word)
}

/// The radians in the unit of an angle: by its `title`, or else the `prose` above it, or else the
/// titles of `all` the angles, as in `roll,pitch,yaw [deg]`.
pub fn radians_in(title: &str, all: &[&str], prose: &[&str]) -> f64 {
    let remarks = prose.iter().map(|remark| without_quantities(remark));
    unit_in(title)
        .or_else(|| unit_in(&Vec::from_iter(remarks).join(" ")))
        .or_else(|| unit_in(&all.join(" ")))
        .unwrap_or(1.0)
}

fn angle(column: usize, title: &str) -> Option<Angle> {
    let (mut prefix, stated) = (words(title), name_and_unit(title).1.to_lowercase());
    // In any other unit it is a rate.
    if !matches!(&*stated, "" | "°") && !is_unit(&stated) {
        return None;
    }
    prefix.pop_if(|word| is_unit(word));
    prefix.pop_if(|word| word == "angle");
    let last = prefix.pop()?;
    let name = ANGLES.concat().into_iter().find(|name| {
        last.strip_prefix(name)
            .is_some_and(|rest| rest.is_empty() || is_unit(rest))
    })?;
    let is_of_pose = !prefix.iter().any(|word| NOT_POSE.contains(&word.as_str()));
    is_of_pose.then_some(Angle {
        column,
        prefix,
        name,
    })
}

/// Whether a title names an angle.
pub fn is_angle(title: &str) -> bool {
    angle(0, title).is_some()
}

/// Roll, pitch and yaw, or else a heading alone.
pub fn angles(titles: &[&str], prose: &[&str]) -> Option<Vec<(usize, Field)>> {
    let all = titles
        .iter()
        .enumerate()
        .filter_map(|(column, title)| angle(column, title));
    let mut all: Vec<_> = all.take(64).collect();
    all.sort_by_key(|angle| angle.prefix.len());
    let in_group = |first: &Angle| {
        let find = |name: &&str| {
            all.iter()
                .find(|a| a.prefix == first.prefix && a.name == *name)
        };
        let mut found = ANGLES.map(|names| names.iter().find_map(find));
        // Beside phi and psi, theta is the pitch.
        if find(&"psi").is_some() {
            found[1] = found[1].or(find(&"theta"));
        }
        let is_of_pose = first
            .prefix
            .last()
            .is_none_or(|word| OF_POSE.contains(&word.as_str()));
        let is_whole = match found {
            [Some(_), Some(_), Some(_)] => true,
            [None, None, Some(_)] => is_of_pose,
            _ => false,
        };
        let own = Vec::from_iter(found.iter().flatten().map(|a| titles[a.column]));
        let field = |axis: usize| {
            found[axis].map(|a| {
                (
                    a.column,
                    Field::Angle(axis, radians_in(titles[a.column], &own, prose)),
                )
            })
        };
        is_whole.then(|| Vec::from_iter((0..3).filter_map(field)))
    };
    all.iter()
        .filter_map(in_group)
        .min_by_key(|fields| 3 - fields.len())
}

/// The entries of a 3×3, 3×4 or 4×4 matrix, such as `r11` to `r33` or `T_0_0` to `T_3_3`.
pub fn matrix(titles: &[&str]) -> Option<Vec<(usize, Field)>> {
    let entry = |(column, title): (usize, &&str)| {
        let mut stem = words(&title.replace(['[', ']'], " ")).concat();
        let [across, down] = [stem.pop()?, stem.pop()?].map(|digit| digit.to_digit(5));
        let is_named = [
            "r", "m", "t", "p", "rot", "rotation", "mat", "matrix", "pose",
        ]
        .contains(&&*stem);
        is_named.then_some((column, down? as usize, across? as usize))
    };
    let entries: Vec<_> = titles.iter().enumerate().filter_map(entry).collect();
    let base = entries.iter().map(|&(_, down, _)| down).min()?;
    let field = |&(column, down, across): &(usize, usize, usize)| {
        let field = match (down - base, across.checked_sub(base)?) {
            (down @ 0..3, across @ 0..3) => Field::Matrix(3 * down + across),
            (down @ 0..3, 3) => Field::Position(down),
            (3, across @ 0..4) => Field::Constant(f64::from(across == 3)),
            _ => return None,
        };
        Some((column, field))
    };
    let fields: Vec<_> = entries.iter().map(field).collect::<Option<_>>()?;
    let count = |wanted| fields.iter().filter(|&&(_, field)| field == wanted).count();
    let shifts = [0, 1, 2].map(|axis| count(Field::Position(axis)));
    let is_whole =
        (0..9).all(|at| count(Field::Matrix(at)) == 1) && (shifts == [0; 3] || shifts == [1; 3]);
    is_whole.then_some(fields)
}
