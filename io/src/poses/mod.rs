//! Files of poses: how they are recognised, read and written.

mod columns;
mod detect;
mod fields;
mod formats;
mod layout;
mod list;
mod recording;
mod times;

pub use formats::Format;
pub use layout::Layout;
pub use recording::Recording;

use crate::{Dialect, Input, Unit};

/// What the caller knows about a recording. Whatever is left at its default is detected.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The separator and the decimal mark.
    pub dialect: Dialect,
    /// The format.
    pub format: Option<Format>,
    /// The columns of t, x, y, z, qw, qx, qy and qz, by name or by number from 1.
    pub columns: Vec<String>,
    /// The times of poses that have none, as in KITTI. By default they are looked for beside them.
    pub times: Option<Input>,
    /// The unit of the recording's stamps.
    pub time_unit: Option<Unit>,
    /// The unit of the stamps that [`Recording::read_stamps`] reads.
    pub at_unit: Option<Unit>,
    /// Whether to sort rows whose stamps go back, which is otherwise an error.
    pub sort: bool,
}
