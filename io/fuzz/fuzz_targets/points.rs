//! Any file gives an error, or whole and finite points at increasing times.

#![no_main]

use knotsmith_cli_fuzz::delimited::Remarks;
use knotsmith_cli_fuzz::sample::points::{Points, Wanted};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((text, dialect)) = knotsmith_cli_fuzz::file(bytes) else {
        return;
    };
    let wanted = Wanted {
        dialect,
        takes_times: true,
        ..Wanted::default()
    };
    let Ok(points) = Points::parse(&text, wanted, &mut Remarks::default()) else {
        return;
    };
    let count = points.count();
    assert!(count > 0 && count * points.dimension() == points.coordinates.len());
    assert!(points.coordinates.iter().all(|value| value.is_finite()));
    if let Some(times) = points.times {
        assert!(times.len() == count && times.is_sorted_by(|a, b| a < b));
    }
});
