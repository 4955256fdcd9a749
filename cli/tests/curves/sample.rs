//! The curves that `sample` gives.

use knotsmith::{BSpline, Degree};

use crate::tools::{POINTS, assert_near, given, table};

#[test]
fn a_clamped_cubic_has_its_known_ends() {
    let printed = given("2\n5\n-1\n4\n7\n").run("sample in --degree 3 --count 3 --derivatives 4");
    assert_eq!(printed.header(), "t,x,x_d1,x_d2,x_d3,x_d4");
    let rows = printed.rows();
    assert_eq!(rows[0][..3], [0.0, 2.0, 9.0]);
    assert_eq!(
        (&rows[2][..4], rows[2][5]),
        (&[2.0, 7.0, 9.0, 3.0][..], 0.0)
    );
    assert_eq!(printed.messages, "");
}

#[test]
fn derivatives_are_by_time_and_a_knot_belongs_to_the_span_on_its_right() {
    let folder = given("0\n6\n12\n0\n6\n");
    let rows = folder
        .run("sample in --degree 3 --open --start 10 --spacing 0.25 --count 5 --derivatives 3")
        .rows();
    assert_near(&rows[1], &[10.125, 8.625, 15.0, -144.0, -1152.0], 1e-11);
    assert_near(&[rows[2][4], rows[4][4]], &[2304.0; 2], 1e-11);

    let steps = given(&table((0..49).map(|i| [f64::from(i)]), ","));
    let rows = steps
        .run("sample in --degree 0 --start 1.7e9 --spacing 0.1 --count 50")
        .rows();
    assert!((0..50).all(|i| rows[i][1] == i.min(48) as f64));
}

#[test]
fn every_kind_agrees_with_the_generated_tables() {
    let mut random = fastrand::Rng::with_seed(1);
    let points: Vec<[f64; 6]> = (0..9)
        .map(|_| std::array::from_fn(|_| random.f64()))
        .collect();
    let folder = given(&table(&points, ","));
    for (flag, spline) in [
        ("", BSpline::clamped(Degree::<5>, &points, -2.0, 0.5)),
        ("--open", BSpline::open(Degree::<5>, &points, -2.0, 0.5)),
        (
            "--periodic",
            BSpline::periodic(Degree::<5>, &points, -2.0, 0.5),
        ),
    ] {
        let spline = spline.unwrap();
        let rows = folder
            .run(&format!(
                "sample in --degree 5 --start -2 --spacing 0.5 --derivatives 2 {flag}"
            ))
            .rows();
        assert_eq!((rows[0][0], rows[100][0]), spline.domain());
        for row in rows {
            assert_near(
                &row[1..],
                spline.derivatives::<3>(row[0]).as_flattened(),
                1e-11,
            );
        }
    }
}

#[test]
fn degree_25_reproduces_a_parabola() {
    // The Bézier points of (t, t²).
    let points = (0..=25)
        .map(f64::from)
        .map(|i| [i / 25.0, i * (i - 1.0) / 600.0]);
    let folder = given(&table(points, ","));
    for row in folder.run("sample in --degree 25 --derivatives 2").rows() {
        let t = row[0];
        assert_near(&row, &[t, t, t * t, 1.0, 2.0 * t, 0.0, 2.0], 1e-12);
    }
}

#[test]
fn waypoints_on_a_polynomial_give_that_polynomial() {
    let times = [-1.0, 0.0, 0.5, 2.0, 2.25, 3.0, 4.5, 5.0, 6.0];
    for degree in 1..=7 {
        let value = |t: f64| (t / 6.0).powi(degree);
        let folder = given(&format!(
            "h,time\n{}",
            table(times.map(|t| [value(t), t]), ",")
        ));
        let rows = folder
            .run(&format!(
                "sample in --waypoints --degree {degree} --count 15"
            ))
            .rows();
        assert_eq!((rows[0][0], rows[14][0]), (-1.0, 6.0));
        rows.iter()
            .for_each(|row| assert_near(&row[1..], &[value(row[0])], 1e-12));
    }
}

#[test]
fn a_closed_curve_of_even_degree_passes_its_waypoints() {
    let corners = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 3.0]];
    let rows = given(&table(corners, ","))
        .run("sample in --waypoints --periodic --degree 4 --count 5 --derivatives 3")
        .rows();
    for (row, corner) in rows.iter().zip(corners) {
        assert_near(&row[1..3], &corner, 1e-14);
    }
    assert_near(&rows[4][1..], &rows[0][1..], 1e-12);
}

#[test]
fn each_choice_of_ends_holds() {
    let folder = given(POINTS);
    let ends = |flags: &str| {
        let rows = folder
            .run(&format!(
                "sample in --waypoints --derivatives 2 --count 21 {flags}"
            ))
            .rows();
        (rows[0].clone(), rows[20].clone())
    };
    let (first, last) = ends("--degree 3 --ends natural");
    assert_near(&[&first[5..], &last[5..]].concat(), &[0.0; 4], 1e-13);
    let (first, last) = ends("--degree 5 --ends rest --start 1 --spacing 2");
    assert_near(&first, &[1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], 1e-12);
    assert_near(&last, &[9.0, 6.0, 1.0, 0.0, 0.0, 0.0, 0.0], 1e-12);
    let (first, last) = ends("--degree 3 --periodic");
    assert_eq!(last[0], 5.0);
    assert_near(&first[1..], &last[1..], 1e-12);

    let call = "sample in --waypoints --degree 3 --periodic";
    assert_eq!(
        given(&format!("{POINTS}0,0\n")).run(call).out,
        folder.run(call).out
    );
}

#[test]
fn bad_calls_are_refused() {
    for (flags, cause) in [
        ("--degree 26", "0..=25"),
        (
            "--degree 5",
            "degree 5 needs at least 6 control points, found 5",
        ),
        ("--degree 3 --count 0", "--count"),
        ("--degree 3 --spacing 0", "must be positive"),
        ("--degree 3 --start nan", "must be finite"),
        ("--degree 8 --waypoints", "at most 7, not 8"),
        ("--degree 2 --waypoints --ends rest", "odd degree"),
        ("--degree 3 --columns x,w", "no column \"w\""),
        (
            "--degree 3 --waypoints --time y",
            "line 5, column \"y\": \"0\" must be later",
        ),
        (
            "--degree 3 --waypoints --time x --spacing 2",
            "do not apply",
        ),
        (
            "--degree 3 --waypoints --time x --periodic",
            "\"y\" goes from 0.0 to 1.0",
        ),
        (
            "--degree 3 --spacing 1e-200 --derivatives 2",
            "too large for an f64",
        ),
    ] {
        given(POINTS).refuses(&format!("sample in {flags}"), cause);
    }
}
