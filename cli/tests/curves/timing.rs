//! `knotsmith sample` under limits.

use crate::tools::{POINTS, assert_near, given};

#[test]
fn a_line_is_written_as_a_trapezoid_at_the_rate_and_then_its_end() {
    // 5 m at up to 2 m/s and 4 m/s² take 5/2 + 2/4 seconds.
    let printed = given("x,y\n0,0\n3,4\n")
        .run("sample in --degree 1 --speed 2 --acceleration 4 --rate 0.8 --derivatives 1");
    assert_eq!(
        printed.says("the motion takes 3 s").header(),
        "t,x,y,x_d1,y_d1"
    );
    let expected = [
        [0.0, 0.0, 0.0, 0.0, 0.0],
        [1.25, 1.2, 1.6, 1.2, 1.6],
        [2.5, 2.7, 3.6, 1.2, 1.6],
        [3.0, 3.0, 4.0, 0.0, 0.0],
    ];
    assert_near(&printed.rows().concat(), expected.as_flattened(), 1e-12);
}

#[test]
fn each_axis_keeps_its_limits_and_the_plot_shows_them() {
    let folder = given(POINTS);
    for curve in [
        "--degree 3",
        "--degree 4 --waypoints",
        "--degree 2 --periodic --spacing 1e-3",
    ] {
        let limits = "--axis-speed 1,2 --axis-acceleration 3 --speed 2.1";
        let rows = folder
            .run(&format!(
                "sample in {curve} {limits} --count 3000 --derivatives 2 --plot p.svg"
            ))
            .rows();
        let usage = |row: &Vec<f64>| {
            let shares = [
                row[3],
                row[4] / 2.0,
                row[3].hypot(row[4]) / 2.1,
                row[5] / 3.0,
                row[6] / 3.0,
            ];
            shares.map(f64::abs).into_iter().fold(0.0, f64::max)
        };
        assert!(rows.iter().map(usage).all(|usage| usage <= 1.0 + 1e-9));
        assert!(rows.iter().map(usage).sum::<f64>() > 0.985 * 3000.0);
    }
    let plot = folder.read("p.svg");
    assert!(
        ["speed / axis limit", "acceleration / axis limit", "— limit"]
            .iter()
            .all(|text| plot.contains(text))
    );
}

#[test]
fn bad_limits_are_refused() {
    let folder = given(POINTS);
    for (flags, cause) in [
        ("--rate 10", "--speed"),
        ("--speed 0", "the limit on speed must be positive"),
        (
            "--axis-speed 1,2,3",
            "the path has 2 axes, and there are 3 limits",
        ),
        ("--speed 1 --rate 0", "--rate must be positive"),
        ("--speed 1 --rate 1e30", "rows"),
        ("--speed 1 --start-speed 2", "a start speed of 2.0"),
        ("--speed 1 --derivatives 8", "up to 7"),
        ("--speed 1 --peaks", "cannot be used with"),
    ] {
        folder.refuses(&format!("sample in --degree 3 {flags}"), cause);
    }
}
