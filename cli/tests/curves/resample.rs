//! The poses that `resample` gives, and those that it does not.

use crate::tools::{Folder, POSES, assert_near, given, pose_errors, table};

/// TUM poses at these times, whose x is their index.
fn along_x(times: &[f64]) -> String {
    table(
        times
            .iter()
            .zip(0..)
            .map(|(&t, i)| [t, f64::from(i), 0.0, 0.0, 0.0, 0.0, 0.0, 1.0]),
        " ",
    )
}

/// A TUM row on a helix, turned by `sin t` about z and then by `0.7 t` about the body's x.
fn analytic(t: f64) -> [f64; 8] {
    let ((sz, cz), (sx, cx)) = ((t.sin() / 2.0).sin_cos(), (0.35 * t).sin_cos());
    [t, t.cos(), t.sin(), t, cz * sx, sz * sx, sz * cx, cz * cx]
}

/// 8 s of it, with every third quaternion negated.
fn recording(rate: u32) -> Folder {
    let flipped = |i: u32| {
        let mut row = analytic(f64::from(i) / f64::from(rate));
        row[4..]
            .iter_mut()
            .for_each(|part| *part *= if i % 3 == 2 { -1.0 } else { 1.0 });
        row
    };
    given(&table((0..=8 * rate).map(flipped), " "))
}

#[test]
fn the_error_falls_with_the_fourth_power_of_the_step() {
    let worst = |rate| {
        let rows = recording(rate).run("resample in --rate 128").rows();
        let errors = rows[384..640]
            .iter()
            .map(|row| pose_errors(&row[1..], &analytic(row[0])[1..]));
        errors.fold([0.0_f64; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])])
    };
    for pair in [4, 8, 16].map(worst).windows(2) {
        assert_near(
            &[0, 1].map(|i| (pair[0][i] / pair[1][i]).log2()),
            &[4.0; 2],
            0.1,
        );
    }
}

#[test]
fn derivatives_are_the_trajectorys_in_the_stated_frames() {
    let printed = recording(64).run("resample in --rate 1 --to csv --derivatives 2");
    assert!(
        printed
            .header()
            .ends_with("qz,vx,vy,vz,omega_x,omega_y,omega_z,ax,ay,az,alpha_x,alpha_y,alpha_z")
    );
    let ((s, c), (sr, cr)) = (4.0_f64.sin_cos(), 2.8_f64.sin_cos());
    let row = &printed.rows()[4];
    // A cubic spline's first derivative is off by about h³, and its second by h²/12.
    assert_near(&row[8..14], &[-s, c, 1.0, 0.7, c * sr, c * cr], 4e-6);
    assert_near(
        &row[14..],
        &[
            -c,
            -s,
            0.0,
            0.0,
            0.7 * c * cr - s * sr,
            -0.7 * c * sr - s * cr,
        ],
        1e-4,
    );
}

#[test]
fn accelerations_are_continuous_across_the_poses() {
    let folder = recording(1);
    let around: String = (0..7)
        .map(|s| format!("{s}.999999999\n{}.000000001\n", s + 1))
        .collect();
    std::fs::write(folder.path("at"), around).unwrap();
    let rows = folder
        .run("resample in --at at --to csv --derivatives 2")
        .rows();
    assert_eq!(rows.len(), 14);
    rows.chunks(2)
        .for_each(|pair| assert_near(&pair[0], &pair[1], 1e-8));
}

#[test]
fn the_last_row_is_not_lost_to_rounding() {
    assert_eq!(
        given(&along_x(&[0.0, 0.3]))
            .run("resample in --rate 10")
            .rows()
            .len(),
        4
    );
    assert_eq!(
        given(&along_x(&[0.0, 1.001]))
            .run("resample in --rate 30000/1001")
            .stamps()[30],
        "1.001000000"
    );
}

#[test]
fn a_repeated_stamp_keeps_the_first_pose_and_a_backward_one_needs_sorting() {
    let xs = |rows: Vec<Vec<f64>>| Vec::from_iter(rows.iter().map(|row| row[1]));
    let repeated = given(&along_x(&[5.0, 5.1, 5.1, 5.2])).run("resample in --at in");
    assert_eq!(
        xs(repeated.says("repeated stamp at line 3").rows()),
        [0.0, 1.0, 3.0]
    );
    let backward = given(&along_x(&[5.0, 5.2, 5.1, 5.0]));
    backward.refuses(
        "resample in --rate 10",
        "line 3: time goes back, from 5.2 s to 5.1 s",
    );
    assert_eq!(
        xs(backward.run("resample in --rate 10 --sort").rows()),
        [0.0, 2.0, 1.0]
    );
}

#[test]
fn no_pose_is_invented_in_a_gap_or_outside() {
    let poses = along_x(&[0.0, 1.0, 2.0, 20.0, 40.0, 41.0, 60.0, 61.0, 62.0]);
    let folder = Folder::with(&[
        ("in", &poses),
        ("at", "-1\n1.5\n10\n20\n20.5\n40.5\n63\n64\n"),
        ("gap", "10\n"),
        ("late", "99\n"),
    ]);
    let printed = folder.run("resample in --at at");
    assert_near(
        &Vec::from_iter(printed.rows().iter().flat_map(|row| [row[0], row[1]])),
        &[1.5, 1.5, 20.0, 3.0, 40.5, 4.5],
        1e-14,
    );
    printed
        .says("3 stamps left out, outside the recording (1 before it and 2 after)")
        .says("2 stamps left out, in 3 gaps of over 10 s")
        .says("20 s from 20 s, up to line 5");
    let count = |flags| {
        folder
            .run(&format!("resample in --rate 1 {flags}"))
            .rows()
            .len()
    };
    assert_eq!(
        ["", "--max-gap 18", "--max-gap inf"].map(count),
        [9, 26, 63]
    );
    let lone = folder
        .run("resample in --at at --to csv --derivatives 1")
        .out;
    assert!(lone.contains("\n20.000000000,3.0,0.0,0.0,1.0,0.0,0.0,0.0,,,,,,\n"));
    folder.refuses("resample in --at gap", "in a gap");
    folder.refuses(
        "resample in --at late",
        "the recording runs from 0 s to 62 s",
    );
}

#[test]
fn an_absurd_rate_is_refused_with_its_rows() {
    for (flags, cause) in [
        ("--rate 1e9", "2000000001 rows"),
        ("--rate 1e12", "2000000000001 rows"),
        ("--rate 1e300", "2.000e300 rows"),
        ("--rate 0", "positive"),
        ("--rate -5", "positive"),
        ("--rate nan", "positive"),
        ("--rate 1/0", "positive"),
        ("--rate 1 --max-gap 0", "positive"),
        ("--rate 1 --at in", "cannot be used with"),
        ("", "--rate"),
    ] {
        given(POSES).refuses(&format!("resample in {flags}"), cause);
    }
}
