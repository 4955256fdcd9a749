//! Any table whose header names its columns.

use super::{Shape, Spec, kitti};
use crate::poses::columns::{self, ROLES, TimeColumn};
use crate::poses::fields::{Source, W_FIRST, W_LAST};
use crate::remarks::Remarks;
use crate::table::name_and_unit;
use crate::{Result, Separator, Unit};

pub const SPEC: Spec = Spec {
    summary: "Named columns",
    header: None,
    separator: Separator::Comma,
    unit: Unit::S,
    fields: &W_FIRST,
    has_shape: |_, _| Ok(false),
    has_names: |_, _| true,
};

/// By the header. `None` if there is none to speak of, and `may_guess`.
pub fn source(shape: &Shape, may_guess: bool, remarks: &mut Remarks) -> Result<Option<Source>> {
    let table = shape.table;
    let Some(header) = &table.header else {
        ensure!(
            may_guess,
            "it has no header; number its columns with "[Columns]
        );
        return Ok(None);
    };
    let found = columns::by_name(table, remarks)?;
    if !found.contains(&None) {
        let mut source = Source::new(found.into_iter().flatten(), &W_FIRST);
        source.time = TimeColumn::find(table).or(source.time);
        return Ok(Some(source));
    }
    // Prose, or names that do not speak against the usual order.
    let agrees = |role: usize| found[role].is_none_or(|c| W_LAST.get(c) == Some(&W_FIRST[role]));
    let w_is_fifth = name_and_unit(header.title(4)).0.ends_with(['w', 'W', '0']);
    let has_angles = (header.titles.iter()).any(|title| title.to_lowercase().contains("yaw"));
    let is_numbering = header.title(0) == "0";
    let is_harmless =
        (header.is_comment || is_numbering) && (0..8).all(agrees) && !w_is_fifth && !has_angles;
    if may_guess && (is_harmless || (shape.width == kitti::WIDTH && found[0].is_none())) {
        return Ok(None);
    }
    let missing = (0..8).filter(|&role| found[role].is_none());
    let missing = Vec::from_iter(missing.map(|role| ROLES[role])).join(", ");
    bail!((header.line) ": the header names no column for {missing}; give them with " [Columns]
        ", in the order " {ROLES.join(",")})
}
