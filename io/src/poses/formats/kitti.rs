//! The poses of the KITTI odometry benchmark.
//!
//! Checked against the benchmark's own poses and times.

use std::path::{Path, PathBuf};

use super::{Spec, matrix};
use crate::poses::fields::Field::Matrix as R;
use crate::{Separator, TimeUnit};

pub const SPEC: Spec = Spec {
    summary: "The 3×4 matrix [R|t] by rows, with the times in a second file",
    header: Some(""),
    separator: Separator::Space,
    unit: TimeUnit::S,
    fields: matrix::FIELDS,
    guess: |shape, _| matrix::guess(shape),
    has_names: |_, source| {
        source.time.is_none() && source.column(R(0)).is_some() && source.lacks().is_none()
    },
};

/// For `00_poses.txt`, the `00_times.txt` or `times.txt` beside it; and for `poses/00.txt`, the data
/// set's own `sequences/00/times.txt`.
pub fn times_beside(poses: &Path) -> Option<PathBuf> {
    let name = poses.file_name()?.to_str()?;
    let in_data_set = format!("../sequences/{}/times.txt", name.trim_end_matches(".txt"));
    let candidates = [&*name.replace("poses", "times"), "times.txt", &in_data_set];
    let mut paths = candidates
        .into_iter()
        .map(|name| poses.with_file_name(name));
    paths.find(|path| path != poses && path.is_file())
}
