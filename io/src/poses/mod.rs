//! Files of poses: how they are recognised, read and written.

mod bodies;
mod columns;
mod comments;
mod detect;
mod fields;
mod flaws;
mod formats;
mod forms;
mod layout;
mod list;
mod recording;
mod rows;
mod time_column;
mod times;
mod w_place;

pub use formats::Format;
pub use layout::Layout;
pub use recording::Recording;
pub use time_column::TimeColumn;

use crate::{DecimalMark, Input, Rate, Separator, TimeUnit};

/// What the caller knows about a recording. Whatever is left at its default is detected.
///
/// ```
/// use knotsmith_io::{Format, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.format = Some(Format::Euroc);
/// options.sort = true;
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What separates the columns.
    pub separator: Option<Separator>,
    /// The decimal mark.
    pub decimal: Option<DecimalMark>,
    /// The format.
    pub format: Option<Format>,
    /// The columns of t, x, y, z, qw, qx, qy and qz, by name or by number from 1. Four are t, x, y and
    /// z; five are t and the quaternion; seven are t, x, y, z, roll, pitch and yaw. A `-` stands for
    /// a z or an angle of zero.
    pub columns: Vec<String>,
    /// The times of poses that have none, as in KITTI. By default they are looked for beside them.
    pub times: Option<Input>,
    /// The unit of the recording's stamps.
    pub time_unit: Option<TimeUnit>,
    /// The unit of the stamps that [`Recording::read_stamps`] reads.
    pub at_unit: Option<TimeUnit>,
    /// The body to read, where a file has several: its name, the end of that, or `parent->child`.
    pub body: Option<String>,
    /// The rate of frames, for a file that numbers them and has no times.
    pub fps: Option<Rate>,
    /// Whether to sort rows whose stamps go back, which is otherwise an error.
    pub sort: bool,
}
