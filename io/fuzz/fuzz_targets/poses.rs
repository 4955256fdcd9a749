//! Any file gives an error, or finite poses that can be written and read again with the same stamps
//! and positions. Read as a list of times, it gives an error or at least one stamp.

#![no_main]

use knotsmith_io::{Format, Input, ReadOptions, Recording, Resampler};

const TARGET: &str = "t_ms,x,y,z,qw,qx,qy,qz\n0,0,0,0,1,0,0,0\n999999,0,0,0,1,0,0,0";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (input, remarks) = (Input::Bytes(bytes.into()), &mut Vec::new());
    let (plain, mut options) = (ReadOptions::default(), ReadOptions::default());
    let dialect = knotsmith_io_fuzz::dialect(bytes);
    (options.separator, options.decimal) = (dialect.separator, dialect.decimal);
    options.sort = true;
    options.fps = (bytes.len() % 5 == 0).then(|| "30000/1001".parse().unwrap());
    options.body = (bytes.len() % 7 < 2).then(|| "base".to_owned());
    let target = Recording::read(Input::Bytes(TARGET.into()), &plain, remarks).unwrap();
    if let Ok(stamps) = target.read_stamps(input.clone(), &options, remarks) {
        assert!(!stamps.is_empty() && stamps.is_sorted_by(|a, b| a < b));
    }
    let Ok(recording) = Recording::read(input, &options, remarks) else {
        return;
    };
    assert!(recording.poses().iter().all(|pose| pose.is_finite()));
    let Ok(resampled) = Resampler::at(recording.stamps().into()).run(&recording, remarks) else {
        return;
    };
    let mut written = Vec::new();
    let format = [Format::Tum, Format::Euroc, Format::Csv][bytes.len() % 3];
    let Ok(layout) = recording.layout_in(format) else {
        return;
    };
    resampled.write(&mut written, &layout, remarks).unwrap();
    let again = Recording::read(Input::Bytes(written), &plain, remarks).unwrap();
    assert_eq!(recording.stamps(), again.stamps());
    for (pose, pose_again) in recording.poses().iter().zip(again.poses()) {
        assert_eq!(pose.translation, pose_again.translation);
    }
});
