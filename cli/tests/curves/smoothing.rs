//! `resample --smooth` and `--to imu`.

use std::collections::HashMap;

use crate::tools::{Folder, POSES, assert_near, cells, given, table};

/// A body that faces outwards on a circle of 2 m, at 1.5 rad/s, with jitter of this `size`.
fn circle(count: u32, size: f64) -> Vec<[f64; 8]> {
    let row = |i: u32| {
        let t = f64::from(i) / 50.0;
        let [a, b, c, d] = [1e4, 2e4, 3e4, 4e4].map(|fast| size * (fast * t * t + fast).sin());
        let ((sin, cos), half) = ((1.5 * t).sin_cos(), 0.75 * t + 2.0 * d);
        [
            t,
            2.0 * cos + a,
            2.0 * sin + b,
            c,
            0.0,
            0.0,
            half.sin(),
            half.cos(),
        ]
    };
    (0..count).map(row).collect()
}

#[test]
fn an_imu_on_a_circle_reads_the_turn_and_gravity() {
    let folder = given(&table(circle(200, 0.0), " "));
    for (flag, force) in [
        ("", [-4.5, 0.0, 9.81]),
        ("--gravity 0", [-4.5, 0.0, 0.0]),
        ("--gravity 0,0,9.8", [-4.5, 0.0, -9.8]),
        ("--gravity -1,0,0", [-4.5 + 3_f64.cos(), -3_f64.sin(), 0.0]),
    ] {
        let printed = folder.run(&format!("resample in --rate 1 --to imu {flag}"));
        assert!(
            printed
                .header()
                .starts_with("#timestamp [ns],w_RS_S_x [rad s^-1],")
        );
        assert_eq!(printed.stamps()[2], "2000000000");
        assert_near(
            &printed.rows()[2][1..],
            &[[0.0, 0.0, 1.5], force].concat(),
            1e-3,
        );
        assert!(!printed.messages.contains("noisy"));
    }
}

#[test]
fn noisy_poses_get_a_warning_and_smoothing_mends_them() {
    let mut rows = circle(300, 1e-3);
    rows[99][1] += 1.0;
    rows[149][4..].copy_from_slice(&[1.0, 0.0, 0.0, 0.0]);
    rows.drain(200..230);
    let folder = given(&table(rows, " "));
    let rough = folder.run("resample in --rate 1 --to imu");
    rough.says("positions and rotations look too noisy to differentiate; --smooth auto");
    assert!(
        !folder
            .run("resample in --rate 1")
            .messages
            .contains("noisy")
    );

    for (cutoff, words) in [
        ("auto", "Hz for the rotation"),
        ("1.5", "1.5 Hz for the position"),
    ] {
        let call = format!("resample in --rate 1 --smooth {cutoff}");
        let printed = folder.run(&format!("{call} --to imu --plot plot.svg"));
        printed
            .says(words)
            .says("2 outliers rejected, on line 100, 150")
            .says("1 gap");
        assert!(!printed.messages.contains("noisy"));
        assert!(folder.read("plot.svg").contains("○ outliers"));
        assert_eq!(printed.rows().len(), 5);
        for row in &printed.rows()[1..] {
            assert_near(&row[1..], &[0.0, 0.0, 1.5, -4.5, 0.0, 9.81], 0.1);
        }
    }
    let poses = folder.run("resample in --at in --smooth 1.5").rows();
    assert_near(&poses[99], &circle(100, 0.0)[99], 2e-3);
}

#[test]
fn slight_noise_spoils_accelerations_but_not_rates() {
    let folder = given(&table(circle(200, 1e-4), " "));
    let call = |order| {
        folder.run(&format!(
            "resample in --rate 1 --to csv --derivatives {order}"
        ))
    };
    assert!(!call(1).messages.contains("noisy"));
    call(2).says("the rotations look too noisy");
}

#[test]
fn a_lone_pose_gives_no_reading() {
    let mut rows = circle(100, 0.0);
    rows.drain(51..75);
    rows.drain(25..50);
    let printed = given(&table(rows, " ")).run("resample in --at in --to imu");
    assert_eq!(
        printed
            .says("1 stamp left out, as a lone pose")
            .rows()
            .len(),
        50
    );
}

#[test]
fn what_cannot_be_done_is_refused() {
    given(POSES).refuses(
        "resample in --rate 1 --smooth auto",
        "needs at least 8 poses",
    );
    given("t,x,y,z\n0,0,0,0\n1,1,1,1\n").refuses("resample in --rate 1 --to imu", "need both");
    let folder = given(&table(circle(100, 0.0), " "));
    for (flags, cause) in [
        ("--smooth 25", "cannot support"),
        ("--smooth 0", "positive number of hertz"),
        ("--smooth nan", "positive number of hertz"),
        ("--gravity 9.8", "only for --to imu"),
        ("--to imu --gravity -9.81", "a vector such as"),
        ("--to imu --derivatives 1", "only CSV"),
        ("--from imu", "invalid value"),
    ] {
        folder.refuses(&format!("resample in --rate 1 {flags}"), cause);
    }
}

/// The root mean square length of the difference from the real IMU, less each axis's median, at
/// the IMU's stamps between poses under 80 ms apart.
#[test]
#[ignore = "needs the TUM VI excerpt in the folder KNOTSMITH_POSES"]
fn room_1_matches_the_imu_that_was_carried() {
    let path = std::env::var("KNOTSMITH_POSES").unwrap();
    let [poses, imu] = ["mocap", "imu"]
        .map(|name| std::fs::read_to_string(format!("{path}/tumvi_room1_{name}.csv")).unwrap());
    let real: HashMap<_, _> = cells(&imu).into_iter().map(|row| (row[0], row)).collect();
    let folder = Folder::with(&[("poses", &poses), ("imu", &imu)]);
    for (cutoff, limits) in [("auto", [0.08, 0.33]), ("5", [0.087, 0.37])] {
        let printed = folder.run(&format!(
            "resample poses --at imu --max-gap 0.08 --to imu --smooth {cutoff}"
        ));
        let (stamps, rows) = (printed.stamps(), printed.rows());
        assert!(rows.len() > real.len() * 9 / 10);
        let variance = |column: usize| {
            let miss = |(stamp, row): (&&str, &Vec<f64>)| {
                row[column] - real[stamp][column].parse::<f64>().unwrap()
            };
            let mut misses: Vec<_> = stamps.iter().zip(&rows).map(miss).collect();
            misses.sort_by(f64::total_cmp);
            let bias = misses[misses.len() / 2];
            misses.iter().map(|miss| (miss - bias).powi(2)).sum::<f64>() / misses.len() as f64
        };
        let [rate, force] = [1..4, 4..7].map(|columns| columns.map(variance).sum::<f64>().sqrt());
        println!("--smooth {cutoff}: {rate:.3} rad/s, {force:.3} m/s²");
        assert!(rate <= limits[0] && force <= limits[1]);
    }
}
