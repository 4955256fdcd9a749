//! Any file gives an error, or whole and finite points at increasing times.

#![no_main]

use knotsmith_io::Input;
use knotsmith_io::internal::{PointOptions, Points};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = PointOptions {
        dialect: knotsmith_io_fuzz::dialect(bytes),
        takes_times: true,
        ..PointOptions::default()
    };
    let Ok(points) = Points::read(Input::Bytes(bytes.into()), &options, &mut Vec::new()) else {
        return;
    };
    let count = points.count();
    assert!(count > 0 && count * points.dimension() == points.coordinates.len());
    assert!(points.coordinates.iter().all(|value| value.is_finite()));
    if let Some(times) = points.times {
        assert!(times.len() == count && times.is_sorted_by(|a, b| a < b));
    }
});
