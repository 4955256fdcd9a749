//! The inputs that the user names, and the options for reading them.

use std::path::Path;

use knotsmith_io::internal::Dialect;
pub use knotsmith_io::internal::TextError as Error;
use knotsmith_io::{DecimalMark, Input, Separator};

use crate::choice::named;

/// Whether `path` is `-`, which stands for standard input.
pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn at(path: &Path) -> Input {
    if is_stdin(path) {
        Input::Stdin
    } else {
        path.into()
    }
}

/// What messages call `path`.
pub fn name(path: &Path) -> String {
    at(path).name()
}

/// The text of `path`, if that takes at most `limit` bytes.
pub fn read(path: &Path, limit: usize) -> Result<String, Error> {
    at(path).text(limit)
}

/// What the user says about a table in place of detection.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct DialectArgs {
    /// What separates the input's columns [default: detected]
    #[arg(long, help_heading = "Reading", value_parser = named(Separator::ALL))]
    separator: Option<Separator>,

    /// The input's decimal mark [default: detected]
    #[arg(long, value_name = "MARK", help_heading = "Reading", value_parser = named(DecimalMark::ALL))]
    decimal: Option<DecimalMark>,
}

impl DialectArgs {
    pub fn get(self) -> Dialect {
        let Self { separator, decimal } = self;
        Dialect { separator, decimal }
    }
}
