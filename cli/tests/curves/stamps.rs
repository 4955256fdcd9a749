//! The forms and units in which a table gives its times.

use crate::screw::{UNIX, assert_screw, screw};
use crate::tools::{Folder, assert_near, given};

#[test]
fn stamps_come_in_any_usual_form_in_both_inputs() {
    for (head, stamp, flags) in [
        ("time", "2023-11-14T22:13:2#Z", ""),
        ("date", "2023-11-14 23:13:2#.000+01:00", ""),
        ("\"\"", "2023-11-14 22:13:2#", ""),
        ("nsec,sec", "0,170000000#", ""),
        ("tv_sec,tv_usec", "170000000#,0", ""),
        ("time_sec,time_nsec", "170000000#,170000000#000000000", ""),
        ("frame", "170000000#0", "--fps 10"),
        (",timestamp", "#,170000000#", ""),
    ] {
        let poses = screw(
            &format!("{head},x,y,z,qx,qy,qz,qw"),
            &format!("{stamp},P,Q"),
        );
        assert_screw(&poses, flags, UNIX, "");
        let list = screw(&head.replace("\"\"", ""), stamp);
        let folder = Folder::with(&[("in", &screw("", "170000000#.0,P,Q")), ("at", &list)]);
        let printed = folder.run(&format!("resample in --at at {flags}"));
        assert_eq!(
            printed.stamps(),
            [0, 1, 2].map(|k| format!("170000000{k}.000000000"))
        );
    }
    let pairs = "1700000000,50000000\n1700000000,150000000\n";
    let folder = Folder::with(&[("in", &screw("", "170000000#.0,P,Q")), ("at", pairs)]);
    assert_eq!(
        folder.run("resample in --at at").stamps()[0],
        "1700000000.050000000"
    );
    let indexed = given(&screw(",x,y,z,qx,qy,qz,qw", "#,P,Q"));
    indexed.refuses("resample in --rate 1", "--fps");
}

#[test]
fn microseconds_are_not_taken_for_seconds() {
    let rows = (0..6).map(|i| {
        let stamp = 84_000_000 + 100_000 * i;
        format!("{stamp},{stamp},{},0,0,1,0,0,0\n", 0.2 * f64::from(i))
    });
    let rows = String::from_iter(rows);
    let px4 = format!(
        "timestamp,timestamp_sample,position[0],position[1],position[2],q[0],q[1],q[2],q[3]\n{rows}"
    );
    let folder = Folder::with(&[("in", &px4), ("at", "84050000\n84250000\n")]);
    let printed = folder.run("resample in --at at --to csv --derivatives 1");
    assert_near(
        &Vec::from_iter(printed.rows().iter().map(|row| row[8])),
        &[2.0; 2],
        1e-12,
    );
    assert!(!printed.messages.contains("warning"));
    let unknown = given(&format!("t,sampled,x,y,z,qw,qx,qy,qz\n{rows}"));
    unknown.refuses(
        "resample in --rate 1",
        "28 hours apart; give their unit with --time-unit",
    );
}

#[test]
fn sample_takes_no_time_for_a_coordinate() {
    for title in [
        "t_ns",
        "timestamp_us",
        "Time (min)",
        "time_h",
        "timeMs",
        "elapsed_s",
        "millis",
        "__time",
    ] {
        let folder = given(&format!("{title},x,y\n0,1,2\n5,3,4\n"));
        assert_eq!(
            folder.run("sample in --degree 1").header(),
            "t,x,y",
            "{title}"
        );
        assert_eq!(
            folder
                .run("sample in --degree 1 --waypoints --count 2")
                .rows()[1],
            [5.0, 3.0, 4.0]
        );
    }
    for (text, last) in [
        ("nanosec,sec,x\n0,1,3\n500000000,1,4\n", 1.5),
        ("lap_time,t,x\n7,0,3\n8,2,4\n", 2.0),
        ("date,x\nMay,3\nJune,4\n", 1.0),
    ] {
        let rows = given(text)
            .run("sample in --degree 1 --waypoints --count 2")
            .rows();
        assert_eq!(rows[1], [last, 4.0]);
    }
    assert_eq!(
        given("x_t,h\n0,1\n5,3\n")
            .run("sample in --degree 1")
            .header(),
        "t,x_t,h"
    );
}
