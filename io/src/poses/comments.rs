//! What the prose above a table says about its columns.

use super::columns::{POSITION, QUATERNION};
use super::fields::{Field, QW, QX, QY, QZ, T, W_FIRST, W_LAST, X, Y, Z};
use crate::names::{time_rank, words_in};
use crate::table::Table;
use crate::time::TimeUnit;

/// The order of a timed pose's columns, if a remark such as `position xyz, quaternion wxyz` or
/// `scalar first` gives it.
pub fn order(table: &Table) -> Option<Vec<Field>> {
    table.prose.iter().find_map(|text| {
        let words = words_in(text);
        let phrase = |end: &str| {
            let is_part = |word: &String| ["w", "qw", "scalar", "real"].contains(&word.as_str());
            let ends = (1..words.len()).filter(|&at| words[at] == end);
            ends.into_iter()
                .any(|at| words[at.saturating_sub(2)..at].iter().any(is_part))
        };
        listed(&words).or(match (phrase("first"), phrase("last")) {
            (true, false) => Some(W_FIRST.into()),
            (false, true) => Some(W_LAST.into()),
            _ => None,
        })
    })
}

/// The fields as `words` list them, if those spell out a quaternion. What they do not mention
/// stands in front.
fn listed(words: &[String]) -> Option<Vec<Field>> {
    let (mut fields, mut in_quaternion) = (Vec::new(), false);
    for word in words {
        let axes = word.strip_prefix('q').unwrap_or(word);
        let is_axes = matches!(axes, "w" | "x" | "y" | "z" | "xyz" | "wxyz" | "xyzw");
        let is_position =
            (word.len() > 1 && POSITION.contains(&word.as_str())) || matches!(&**word, "tx" | "px");
        let mut new = Vec::new();
        if is_axes
            && (in_quaternion
                || word.starts_with('q')
                || word.contains('w')
                || (word == "x" && fields.contains(&X)))
        {
            let part = |axis| [QW, QX, QY, QZ]["wxyz".find(axis).unwrap_or(0)];
            new.extend(axes.chars().map(part));
            in_quaternion = true;
        } else if is_position {
            // Its own letters follow, and must not be taken for the quaternion's.
            new.push(Z);
            in_quaternion = false;
        } else if is_axes {
            new.extend([Z].into_iter().chain(word.ends_with('z').then_some(X)));
        } else if time_rank(word).is_some() {
            new.push(T);
        } else {
            in_quaternion |= QUATERNION.contains(&word.as_str());
        }
        // Z stands for the whole position, and X marks that its letters are over.
        new.retain(|field| !fields.contains(field));
        fields.extend(new);
        in_quaternion &= parts(&fields).len() < 4;
    }
    let parts = parts(&fields);
    let start = fields
        .iter()
        .position(|field| parts.first() == Some(field))?;
    if (parts != W_FIRST[4..] && parts != W_LAST[4..]) || fields[start..start + 4] != parts {
        return None;
    }
    let mut order = Vec::from_iter([T, Z].into_iter().filter(|field| !fields.contains(field)));
    order.extend(fields.into_iter().filter(|&field| field != X));
    let whole = |field| {
        if field == Z {
            vec![X, Y, Z]
        } else {
            vec![field]
        }
    };
    Some(order.into_iter().flat_map(whole).collect())
}

fn parts(fields: &[Field]) -> Vec<Field> {
    Vec::from_iter(
        fields
            .iter()
            .copied()
            .filter(|field| matches!(field, Field::Quaternion(_))),
    )
}

/// The unit of time, if a remark such as `timestamps in ms` gives it.
pub fn time_unit(table: &Table) -> Option<TimeUnit> {
    table.prose.iter().find_map(|text| {
        let mut words = words_in(text);
        words.retain(|word| !["in", "is", "are", "unit"].contains(&word.as_str()));
        words.windows(2).find_map(|pair| {
            let is_time =
                ["t", "time", "timestamp", "stamp"].contains(&pair[0].trim_end_matches('s'));
            TimeUnit::named(&pair[1]).filter(|_| is_time)
        })
    })
}
