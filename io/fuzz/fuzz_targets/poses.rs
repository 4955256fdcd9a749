//! Any file gives an error, or finite poses that can be written and read again with the same stamps
//! and positions. Read as a list of times, it gives an error or at least one stamp.

#![no_main]

use knotsmith_cli_fuzz::delimited::Remarks;
use knotsmith_cli_fuzz::resample::clock::Clock;
use knotsmith_cli_fuzz::resample::format::Format;
use knotsmith_cli_fuzz::resample::recording::{Recording, Wanted};
use knotsmith_cli_fuzz::resample::stamp::Unit;
use knotsmith_cli_fuzz::resample::times::{self, GivenUnit, Target};
use knotsmith_cli_fuzz::resample::track::Track;
use knotsmith_cli_fuzz::resample::writer::Layout;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((text, dialect)) = knotsmith_cli_fuzz::file(bytes) else {
        return;
    };
    let remarks = &mut Remarks::default();
    let target = Target(Unit::Ms, (0, 1 << 40));
    if let Ok(entries) = times::parse(&text, dialect, GivenUnit(None, ""), Some(target), remarks) {
        assert!(!entries.is_empty());
    }
    let wanted = Wanted {
        dialect,
        ..Wanted::default()
    };
    let Ok(Recording { mut rows, .. }) = Recording::parse(&text, wanted, remarks) else {
        return;
    };
    assert!(!rows.is_empty() && rows.iter().all(|(_, pose)| pose.is_finite()));

    times::order(&mut rows, |row| row.0, true, remarks).unwrap();
    let track = Track::new(rows.clone()).unwrap();
    let Ok(runs) = track.interpolate(&track.split(track.usual_max_gap())) else {
        return;
    };
    let clock = Clock::Listed(rows.iter().map(|row| row.0.stamp).collect());
    let mut written = Vec::new();
    let layout = Layout::of([Format::Tum, Format::Euroc, Format::Csv][bytes.len() % 3]);
    layout.write(&runs, &clock, 0, &mut written).unwrap();
    let written = String::from_utf8(written).unwrap();
    let again = Recording::parse(&written, Wanted::default(), remarks).unwrap();
    assert_eq!(rows.len(), again.rows.len());
    for ((entry, pose), (entry_again, pose_again)) in rows.iter().zip(&again.rows) {
        assert_eq!(entry.stamp, entry_again.stamp);
        assert_eq!(pose.translation, pose_again.translation);
    }
});
