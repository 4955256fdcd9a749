//! What PX4's `ulog2csv` writes.
//!
//! Checked against pyulog's `ulog2csv.py`, which puts `timestamp` first, and PX4's
//! `VehicleAttitude.msg`: it counts microseconds since the start, and `q[0]` is w.

use crate::TimeUnit;
use crate::table::Table;

pub const UNIT: TimeUnit = TimeUnit::Us;

/// Names that only PX4's messages have beside `timestamp`.
const TELLING: [&str; 3] = ["timestamp_sample", "q[0]", "xy_valid"];

pub fn is_log(table: &Table) -> bool {
    let has = |name: &str| {
        table
            .titles()
            .iter()
            .any(|title| title.eq_ignore_ascii_case(name))
    };
    has("timestamp") && TELLING.into_iter().any(has)
}
