#![doc = include_str!("../README.md")]

#[macro_use]
mod message;

mod atomic;
mod names;
mod points;
mod poses;
mod remarks;
mod resample;
mod table;
mod text;
mod time;

pub use message::{Error, Message, Remedy, Setting};
pub use poses::{Format, Layout, ReadOptions, Recording};
pub use remarks::{Level, Listener, Remark, Stage};
pub use resample::{Resampled, Resampler, Smoothing};
pub use table::{DecimalMark, Separator};
pub use text::Input;
pub use time::{Rate, Stamp, TimeUnit};

type Result<T, E = Error> = std::result::Result<T, E>;

/// What the `knotsmith` command and the Python package share with this crate. It is no promise.
#[doc(hidden)]
pub mod internal {
    pub use crate::atomic::replace;
    pub use crate::message::{plural, quoted};
    pub use crate::points::{PointOptions, Points};
    pub use crate::resample::Run;
    pub use crate::table::{Dialect, RowWriter, name_and_unit};
    pub use crate::text::{TextError, splice};
    pub use crate::time::{seconds, shown};
}
