//! What the targets share.

use knotsmith_io::internal::Dialect;
use knotsmith_io::{DecimalMark, Separator};

/// Reading options that vary with the length of a file.
pub fn dialect(bytes: &[u8]) -> Dialect {
    let mut dialect = Dialect::default();
    match bytes.len() % 16 {
        0 => dialect.decimal = Some(DecimalMark::Comma),
        1 => dialect.decimal = Some(DecimalMark::Point),
        2 => dialect.separator = Some(Separator::Space),
        3 => dialect.separator = Some(Separator::Comma),
        _ => {}
    }
    dialect
}
