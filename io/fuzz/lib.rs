//! The command's readers, included by path because its package has no library.

#[path = "../src"]
mod command {
    pub mod atomic;
    pub mod delimited;
    pub mod encoding;
    pub mod input;
    pub mod output;
    pub mod progress;

    pub mod sample {
        pub mod points;
    }

    pub mod resample {
        pub mod clock;
        pub mod columns;
        pub mod format;
        pub mod recording;
        pub mod stamp;
        pub mod times;
        pub mod track;
        pub mod writer;
    }
}

pub use command::*;

fn say(_: impl std::fmt::Display) {}

fn is_closed_pipe(_: &anyhow::Error) -> bool {
    false
}

/// The text of a file, and reading options that vary with its length.
pub fn file(bytes: &[u8]) -> Option<(String, delimited::Dialect)> {
    use delimited::{Dialect, Mark, Separator};
    let (separator, decimal) = match bytes.len() % 16 {
        0 => (None, Some(Mark::Comma)),
        1 => (None, Some(Mark::Point)),
        2 => (Some(Separator::Space), None),
        3 => (Some(Separator::Comma), None),
        _ => (None, None),
    };
    let text = input::decode(bytes, 0, usize::MAX).ok()?;
    Some((text, Dialect { separator, decimal }))
}
