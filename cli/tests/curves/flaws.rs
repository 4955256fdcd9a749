//! Recordings with bunched stamps, lost poses or numbers that are no pose.

use crate::screw::{assert_screw, screw};
use crate::tools::{Folder, POSES, assert_near, given, table};

#[test]
fn bunched_stamps_do_not_swing_the_curve() {
    let row = |i: u32| {
        let x = 0.005 * f64::from(i);
        [
            if i == 6 { 0.03492 } else { x },
            x,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            1.0,
        ]
    };
    let printed = given(&table((0..14).map(row), " ")).run("resample in --rate 2000 --to csv");
    printed
        .says("warning: in: the curve would swing wide")
        .says("before line 7");
    // Straight lines through the rows are within 4.92 mm, and a span may stray by one 5 mm chord.
    assert!(
        printed
            .rows()
            .iter()
            .all(|row| (row[1] - row[0]).abs() < 0.01)
    );
    assert_near(&printed.rows()[63][..2], &[0.0315; 2], 0.005);
}

#[test]
fn rows_without_a_pose_are_left_out_and_can_make_a_gap() {
    for dropout in [
        "0.5,0,0,0,0,0,0,0",
        "0.5,,,,,,,",
        "NaN,NaN,NaN,NaN,NaN,NaN,NaN,NaN",
        "0.5,1,2,3,nan,nan,nan,nan",
    ] {
        let text = screw(&format!("t,x,y,z,qx,qy,qz,qw\n{dropout}"), "#,P,Q");
        assert_screw(&text, "", 0.0, "1 row without a pose left out: line 2");
    }
    let lost = |i: u32| {
        [
            i.into(),
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            f64::from(!(4..20).contains(&i)),
        ]
    };
    let printed = given(&table((0..24).map(lost), " ")).run("resample in --rate 1");
    assert_eq!(
        printed
            .says("16 rows without a pose")
            .says("16 stamps left out")
            .rows()
            .len(),
        8
    );
    let kitti = screw(&["0"; 12].join(","), "M");
    let folder = Folder::with(&[("in", &kitti), ("times.txt", "4\n5\n6\n7\n")]);
    assert_eq!(
        folder.run("resample in --rate 1 --to tum").stamps()[0],
        "5.000000000"
    );
    given(&format!("{POSES}3 nan oops 0 0 0 0 1\n")).refuses("resample in --rate 1", "line 4");
}

#[test]
fn numbers_that_are_no_quaternion_need_the_users_word() {
    let folder = given("0 0 0 0 0 0 0 5\n1 1 0 0 0 0 3 4\n");
    folder.refuses("resample in --rate 1", "no quaternion");
    assert_eq!(
        folder.run("resample in --rate 1 --from tum").rows()[1][7],
        0.8
    );
}

#[test]
fn a_flawed_pose_is_placed_in_its_own_file_and_a_flawed_stamp_in_the_list() {
    let (level, flipped) = ("1 0 0 0 0 1 0 0 0 0 1 0\n", "-1 0 0 0 0 -1 0 0 0 0 1 0\n");
    let poses = [level, level, level, flipped, level].concat();
    let folder = Folder::with(&[("in", &poses), ("clock", "# run 7\n\n3\n0\n0\n1\n2\n")]);
    folder
        .run("resample in --times clock --sort --rate 1 --to tum")
        .says("clock: repeated stamp at line 5")
        .says("in: a pose is turned half round from both its neighbours at line 4");
}
