//! What the targets share.

use knotsmith_io::{Dialect, Mark, Separator};

/// Reading options that vary with the length of a file.
pub fn dialect(bytes: &[u8]) -> Dialect {
    let mut dialect = Dialect::default();
    match bytes.len() % 16 {
        0 => dialect.decimal = Some(Mark::Comma),
        1 => dialect.decimal = Some(Mark::Point),
        2 => dialect.separator = Some(Separator::Space),
        3 => dialect.separator = Some(Separator::Comma),
        _ => {}
    }
    dialect
}
