//! Public recordings, which may not be redistributed. `.ci/checks/poses.sh` runs these tests.

use std::fs;
use std::path::PathBuf;

use crate::tools::{Folder, assert_near, cells, given, pose_errors};

fn shared() -> PathBuf {
    std::env::var_os("KNOTSMITH_POSES")
        .expect("KNOTSMITH_POSES names the recordings' folder")
        .into()
}

fn read(name: &str) -> String {
    fs::read_to_string(shared().join(name)).unwrap()
}

fn numbers(cells: &[&str]) -> Vec<f64> {
    cells.iter().map(|cell| cell.parse().unwrap()).collect()
}

/// The significant digits of a stamp.
fn digits(stamp: &str) -> String {
    stamp
        .split('e')
        .next()
        .unwrap()
        .replace('.', "")
        .trim_matches('0')
        .to_owned()
}

#[test]
#[ignore = "needs the recordings"]
fn every_recording_resamples_and_gives_back_its_poses() {
    let names = fs::read_dir(shared())
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let names: Vec<_> = names
        .filter(|name| !name.ends_with(".md") && !name.starts_with("kitti"))
        // These are the readings of an IMU, and not poses.
        .filter(|name| !name.ends_with("_imu.csv"))
        .collect();
    assert!(names.len() >= 7);
    for name in names {
        let text = read(&name);
        let folder = given(&text);
        assert!(
            folder
                .run("resample in --rate 100 --to csv --plot plot.svg")
                .rows()
                .len()
                > 100,
            "{name}"
        );
        let mut recorded = cells(&text);
        recorded.dedup_by_key(|row| row[0]);
        let printed = folder.run("resample in --at in");
        let written = cells(&printed.out);
        assert_eq!(written.len(), recorded.len(), "{name}");
        for (written, recorded) in written.iter().zip(recorded) {
            assert_eq!(digits(written[0]), digits(recorded[0]), "{name}");
            let [distance, angle] = pose_errors(&numbers(&written[1..]), &numbers(&recorded[1..]));
            assert!(
                distance == 0.0 && angle < 1e-14,
                "{name} at {}",
                recorded[0]
            );
        }
    }
}

#[test]
#[ignore = "needs the recordings"]
fn kitti_gives_back_its_seven_digits() {
    let (poses, times) = (read("kitti_00_poses.txt"), read("kitti_00_times.txt"));
    let folder = Folder::with(&[("in", &poses), ("clock", &times)]);
    assert!(
        folder
            .run("resample in --times clock --rate 100 --plot plot.svg")
            .rows()
            .len()
            > 4000
    );
    let written = folder
        .run("resample in --times clock --at clock --times-out stamps")
        .rows();
    assert_near(&written.concat(), &numbers(&cells(&poses).concat()), 2e-7);
    assert_eq!(
        numbers(&cells(&folder.read("stamps")).concat()),
        numbers(&cells(&times).concat())
    );
}

#[test]
#[ignore = "needs the recordings"]
fn a_quarter_of_euroc_recovers_the_rest_within_1_mm_and_5_mrad() {
    let text = read("euroc_v1_02_groundtruth.csv");
    let recorded = cells(&text);
    let quarter: Vec<_> = recorded
        .iter()
        .step_by(4)
        .map(|row| row.join(","))
        .collect();
    let folder = Folder::with(&[("quarter", &quarter.join("\n")), ("all", &text)]);
    let written = folder.run("resample quarter --at all").rows();
    assert_eq!(written.len(), 4 * quarter.len() - 3);
    let errors = written
        .iter()
        .zip(recorded)
        .map(|(a, b)| pose_errors(&a[1..], &numbers(&b[1..])));
    let [distance, angle] = errors.fold([0.0_f64; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])]);
    println!("worst: {distance:.2e} m, {angle:.2e} rad");
    assert!(distance < 1e-3 && angle < 5e-3);
}
