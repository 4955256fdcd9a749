//! The monotone curve, times from distances, and the peaks that `sample` reports.

use crate::tools::{assert_near, given, table};

#[test]
fn the_monotone_curve_does_not_dip() {
    for text in ["0\n0.5\n8\n", "t,x\n0,0\n1,0.5\n2,8\n"] {
        let rows = given(text)
            .run("sample in --waypoints --monotone --count 5 --plot p.svg")
            .rows();
        // The slopes are 0, 15/16 and 11.
        let expected = [0.0, 0.0, 0.5, 0.1328125, 1.0, 0.5, 1.5, 2.9921875, 2.0, 8.0];
        assert_near(&rows.concat(), &expected, 1e-14);
    }
}

#[test]
fn times_follow_the_distances_and_keep_the_duration() {
    let folder = given("0,0\n9,0\n9,1\n");
    for (rule, corner) in [("even", 10), ("chord-length", 18), ("centripetal", 15)] {
        for curve in ["--degree 2", "--monotone"] {
            let call = format!(
                "sample in --waypoints {curve} --time-rule {rule} --start 5 --spacing 10 --count 21"
            );
            let rows = folder.run(&call).rows();
            assert_near(&rows[corner], &[5.0 + corner as f64, 9.0, 0.0], 1e-13);
            assert_eq!(rows[20], [25.0, 9.0, 1.0]);
        }
    }
    for text in ["0,0\n3,0\n3,4\n", "0,0\n3,0\n3,4\n0,0\n"] {
        let call = "sample in --waypoints --degree 3 --periodic --time-rule chord-length --count 13 --plot p.svg";
        let rows = given(text).run(call).rows();
        assert_near(
            &[&rows[7][..], &rows[12]].concat(),
            &[1.75, 3.0, 4.0, 3.0, 0.0, 0.0],
            1e-13,
        );
    }
}

#[test]
fn the_peaks_are_those_of_a_minimum_jerk_move_in_any_dimension() {
    let folder = given(&table([[0.0; 9], [1.0; 9]], ","));
    let call = "sample in --waypoints --degree 5 --ends rest --start 1.7e9 --spacing 2 --peaks";
    let printed = folder.run(call);
    assert_eq!(printed.header(), "order,peak,t");
    let peaks: Vec<_> = printed.rows().iter().map(|row| row[1] / 3.0).collect();
    assert_near(&peaks, &[15.0 / 16.0, 2.5 / 3_f64.sqrt(), 7.5], 1e-13);
    assert_eq!(printed.rows()[0][2], 1.7e9 + 1.0);
    assert_eq!(
        folder.run(&format!("{call} --derivatives 6")).rows()[5],
        [6.0, 0.0, 1.7e9]
    );
}

#[test]
fn what_does_not_go_together_is_named() {
    let folder = given("0\n1\n1\n2\n");
    for (flags, cause) in [
        ("--monotone", "--waypoints"),
        ("--degree 3 --open --time-rule even", "cannot be used with"),
        ("--waypoints --monotone --degree 5", "has degree 3, not 5"),
        ("--waypoints --monotone --periodic", "cannot be used with"),
        ("--waypoints --monotone --spacing 0", "must be positive"),
        (
            "--waypoints --degree 3 --time-rule centripetal",
            "waypoints 2 and 3 are in the same place",
        ),
        ("--degree 3 --peaks --count 5", "cannot be used with"),
    ] {
        folder.refuses(&format!("sample in {flags}"), cause);
    }
    given("t,x\n0,1\n1,2\n").refuses(
        "sample in --waypoints --degree 1 --time-rule chord-length",
        "--time-rule does not apply",
    );
}
