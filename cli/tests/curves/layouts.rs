//! The layouts that other tools write, and the flaws that their files have.

use crate::tools::{Folder, POSES, assert_near, given, table};

/// `head`, and then `row` for the steps 0, 1 and 2 of a screw about z. It has `#` for the step,
/// `P` for the position, `Q` for the quaternion with w last and `W` with w first, and `A` for the
/// angle in radians and `D` in degrees.
pub fn screw(head: &str, row: &str) -> String {
    let line = |k: u32| {
        let (x, angle) = (f64::from(k), 0.4 * f64::from(k));
        let (sin, cos) = (angle / 2.0).sin_cos();
        let (s, c) = angle.sin_cos();
        let fill = |mark| match mark {
            '#' => k.to_string(),
            'P' => format!("{x:?},2.0,3.0"),
            'Q' => format!("0.0,0.0,{sin:?},{cos:?}"),
            'W' => format!("{cos:?},0.0,0.0,{sin:?}"),
            'M' => format!(
                "{c:?},{:?},0.0,{x:?},{s:?},{c:?},0.0,2.0,0.0,0.0,1.0,3.0",
                -s
            ),
            'A' => format!("{angle:?}"),
            'D' => format!("{:?}", angle.to_degrees()),
            other => other.to_string(),
        };
        row.chars().map(fill).collect::<String>() + "\n"
    };
    format!("{head}\n{}", String::from_iter((0..3).map(line)))
}

/// Fails unless the file gives the screw at half steps from `start`, and says `words`.
#[track_caller]
pub fn assert_screw(text: &str, flags: &str, start: f64, words: &str) {
    let printed = given(text).run(&format!("resample in --rate 2 --to tum {flags}"));
    let due = (0..5).flat_map(|k| {
        let t = f64::from(k) / 2.0;
        [
            start + t,
            t,
            2.0,
            3.0,
            0.0,
            0.0,
            (0.2 * t).sin(),
            (0.2 * t).cos(),
        ]
    });
    assert_near(
        &printed.says(words).rows().concat(),
        &Vec::from_iter(due),
        1e-12,
    );
}

pub const UNIX: f64 = 1.7e9;

fn ros1_transform(index: u32) -> String {
    let fields = "header.seq header.stamp header.frame_id child_frame_id transform.translation.x \
        transform.translation.y transform.translation.z transform.rotation.x transform.rotation.y \
        transform.rotation.z transform.rotation.w";
    String::from_iter(
        fields
            .split(' ')
            .map(|name| format!(",field.transforms{index}.{name}")),
    )
}

#[test]
fn ros_messages_are_read() {
    let covariance = ",0.0".repeat(36);
    let info = "170000000#000000000,170000000#000000500";
    let other = "7,170000000#000000000,map,odom,7,7,0,0,0,0,1";
    let own = "7,170000000#000000000,odom,base,P,Q";
    let one = format!("%time{}", ros1_transform(0));
    let two = format!("{one}{}", ros1_transform(1));
    let late = "WARNING: topic [/pose] does not appear to be published yet";
    for (head, row, flags) in [
        (late, "170000000#,0,map,P,Q", ""),
        ("", "170000000#,0,,P,Q", ""),
        ("", "170000000#,0,1,P,Q", ""),
        ("", "170000000#,0,1,2,P,Q", "--body 2"),
        ("", &format!("170000000#,0,map,P,Q{covariance}"), ""),
        (
            "",
            &format!("170000000#,0,0,1,P,Q{covariance},0.0,0.0,0.0,0.0,0.0,0.0{covariance}"),
            "",
        ),
        ("", &format!("{info},0,0,map,P,Q"), ""),
        ("", &format!("{info},#,None,P,Q"), ""),
        (
            "",
            &format!("{info},#,#,5,0,a,b,7,7,0,0,0,0,1,170000000#,0,b,c,P,Q"),
            "--body c",
        ),
        (
            "",
            "5,0,map,base,7,7,0,0,0,0,1,170000000#,0,odom,base,P,Q",
            "--body odom->base",
        ),
        (&one, &format!("9,{other},{own}"), "--body base"),
        (&two, &format!("9,{own}"), ""),
        (
            &two,
            "170000000#000000000,7,0,/odom,/base,P,Q",
            "--body /base",
        ),
    ] {
        assert_screw(&screw(head, row), flags, UNIX, "");
    }
    given(&screw("", "0,0,map,P,Q")).refuses("resample in --rate 1", "never set");
    given(&screw("", "170000000#,0,map,1.5x,2.0,3.0,Q"))
        .refuses("resample in --rate 1", "line 2, column 4");
    let cut = screw("", "170000000#,0,odom,base,P,Q") + "1700000003,0,od";
    assert_screw(&cut, "", UNIX, "1 row without a pose left out: line 5");
    let unset = screw("", "170000000#,0,map,P,Q") + "0,0,map,0,0,0,0,0,0,1";
    assert_screw(&unset, "", UNIX, "1 row without a stamp left out: line 5");
    let blind = format!("170000000#,0,imu,0.0,0.0,0.0,1.0,-1.0{}", ",0.0".repeat(32));
    given(&screw("", &blind)).refuses("resample in --rate 1", "no orientation");
}

#[test]
fn several_bodies_are_listed_and_one_is_chosen() {
    let motive = format!(
        "Format Version,1.23,Rotation Type,Quaternion,Length Units,Millimeters\n\n,Type{}{}\n,Name{}{}{}\n,ID\n,{q},Mean Marker Error{q},Position,Position,Position\n\
         Frame,Time (Seconds),X,Y,Z,W,X,Y,Z,,X,Y,Z,W,X,Y,Z,X,Y,Z",
        ",Rigid Body".repeat(15),
        ",Marker".repeat(3),
        ",cart".repeat(8),
        ",wand".repeat(7),
        ",wand:Marker1".repeat(3),
        q = ",Rotation".repeat(4) + &",Position".repeat(3),
    );
    let vicon = "Devices\n1000\n,,plate\nFrame,Sub Frame,Fx\n,,N\n1,0,5\n\nObjects\n1\n\
        ,,Global Angle cart:cart,,,,,,Global Angle wand:wand,,,,,\n\
        Frame,Sub Frame,RX,RY,RZ,TX,TY,TZ,RX,RY,RZ,TX,TY,TZ\n,,rad,rad,rad,mm,mm,mm,deg,deg,deg,mm,mm,mm";
    let topic = |name| {
        let fields = "header/stamp pose/position/x pose/position/y pose/position/z pose/orientation/x \
            pose/orientation/y pose/orientation/z pose/orientation/w";
        String::from_iter(fields.split(' ').map(|field| format!(",/{name}/{field}")))
    };
    for text in [
        screw(&motive, "#,#.0,,,,,,,,,Q,P,1,1,1"),
        screw(vicon, "#,0,,,,,,,0,0,D,P") + "3,0\n\nTrajectories\n1\n",
        screw(
            &format!("__time{}{}", topic("cart"), topic("wand")),
            "1#.0,,,,,,,,,#.0,P,Q",
        ),
        screw(
            "t,body,x,y,z,qx,qy,qz,qw",
            "#,cart,9,9,9,0,0,0,1\n#,wand,P,Q",
        ),
        screw(
            "t,name,x,y,z,qx,qy,qz,qw",
            "#,cart,9,9,9,0,0,0,1\n#,wand,P,Q",
        ),
    ] {
        assert_screw(&text, "--body wand", 0.0, "");
        for words in ["cart", "wand", "--body"] {
            given(&text).refuses("resample in --rate 1", words);
        }
        given(&text).refuses(
            "resample in --rate 1 --body rover",
            "\"rover\" is not in it",
        );
    }
    assert_screw(
        &screw("t,name,x,y,z,qx,qy,qz,qw", "#,#.png,P,Q"),
        "",
        0.0,
        "",
    );
}

#[test]
fn two_frame_pairs_are_not_merged() {
    let pair = |i: u32| {
        let (ns, x) = (i * 100_000_000, f64::from(i) / 10.0);
        format!(
            "1700000000,{ns},odom,base,{x},0,0,0,0,0,1\n1700000000,{},map,odom,10,0,0,0,0,0,1\n",
            ns + 50_000_000
        )
    };
    let folder = given(&String::from_iter((0..6).map(pair)));
    folder.refuses(
        "resample in --rate 40",
        "\"odom → base\", \"map → odom\"; choose one with --body",
    );
    let rows = folder.run("resample in --rate 40 --body base").rows();
    assert_near(
        &[0, 1, 2].map(|row| rows[row][1]),
        &[0.0, 0.025, 0.05],
        1e-15,
    );
}

#[test]
fn rotations_come_in_any_usual_form() {
    let entries = "t,r11,r12,r13,tx,r21,r22,r23,ty,r31,r32,r33,tz";
    for (head, row, flags, words) in [
        (
            "t,x,y,z,roll_deg,pitch_deg,yaw_deg,yaw_rate",
            "#,P,0,0,D,9",
            "",
            "",
        ),
        (
            "t,yaw,pitch,roll,x,y,z\ns,deg,deg,deg,m,m,m",
            "#,D,0,0,P",
            "",
            "",
        ),
        ("# angles in degrees\nt,x,y,z,yaw", "#,P,D", "", ""),
        ("t,x,y,z,rollDeg,pitchDeg,yawDeg", "#,P,0,0,D", "", ""),
        (
            "%time,field.x,field.y,field.z,field.theta",
            "#000000000,P,A",
            "",
            "",
        ),
        (
            "__time,a/pose/x,a/pose/y,a/pose/z,a/q.00,a/q.01,a/q.02,a/q.03",
            "#.0,P,W",
            "",
            "\"a/q.00\" is read",
        ),
        (
            "# stamp, position, quaternion xyzw, speed",
            "#,P,Q,9",
            "",
            "",
        ),
        ("# t x y z heading", "#,P,A", "", ""),
        ("", "#,P,A", "--columns 1,2,3,4,-,-,5", ""),
        (entries, "#,M", "", ""),
        ("", "#,M", "", "--fps"),
        ("", "#.0,M,0,0,0,1", "--time-unit s", ""),
        ("", "M", "--fps 1", ""),
        (
            "# columns: time, rotation (w, x, y, z), position",
            "#,W,P",
            "",
            "",
        ),
        ("# quaternions have the scalar part first", "#,P,W", "", ""),
        (
            "# timestamps in ms; x y z qx qy qz qw",
            "#000,P,Q",
            "",
            "milliseconds",
        ),
        ("", "#,P,W", "--from euroc --time-unit s", ""),
        ("", "#,#.0,P,Q", "", "warning"),
        ("Flight 7\n,0,1,2,3,4,5,6,7,", "#,#.0,P,Q,", "", "warning"),
        (
            "time,x,y,z,qx,qy,qz,qw,note",
            "1970-01-01T00:00:0#Z,P,Q,ok",
            "",
            "",
        ),
    ] {
        assert_screw(&screw(head, row), flags, 0.0, words);
    }
    let call = "resample in --rate 1 --to csv";
    given(&screw("t,x,y,z,yaw", "#,P,D"))
        .run(call)
        .says("yaw [deg]");
    given(&screw("", "#,P,W").replace(',', " "))
        .run(call)
        .says("puts w first");
    given("0.5 1 0 0 0 0 1 0 0 0 0 1 0 5 6 7 1\n").refuses(call, "written by columns");
    let stamped = given(&screw("", "#.5,M,0,0,0,1"));
    assert_eq!(stamped.run("resample in --rate 2").rows()[1].len(), 17);
}

#[test]
fn motive_angles_turn_about_the_bodys_axes_in_their_order() {
    let text = "Format Version,1.23,Rotation Type,YXZ\n\n,Type,Rigid Body,Rigid Body,Rigid Body\n,Name,a,a,a\n\
        ,ID,1,1,1\n,,Rotation,Rotation,Rotation\nFrame,Time (Seconds),X,Y,Z\n0,0.0,90,90,0\n";
    let printed = given(text).run("resample in --rate 1 --to csv");
    assert_near(
        &printed.says("order YXZ").rows()[0],
        &[0.0, 0.5, 0.5, 0.5, -0.5],
        1e-15,
    );
}

#[test]
fn half_a_pose_is_written_as_such() {
    let positions = given(&screw("t,x,y,z", "#,P"));
    assert_eq!(
        positions
            .run("resample in --rate 1 --derivatives 1")
            .header(),
        "t,x,y,z,vx,vy,vz"
    );
    positions.refuses("resample in --rate 1 --to tum", "has no orientation");
    let unknown = given(&screw("t,e,n,u,qx,qy,qz,qw", "#,P,Q"));
    unknown
        .run("resample in --rate 1")
        .says("names no position");
    given(&screw("t,x,y,z,roll,pitch", "#,P,0,0")).refuses("resample in --rate 1", "--columns");
}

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
fn other_containers_are_refused_by_name() {
    for (start, words) in [
        ("#ROSBAG V2.0\n\0\0\u{1}", "rostopic echo -p -b"),
        ("SQLite format 3\0\u{10}\0", "ros2 topic echo --csv"),
        ("ULog\u{1}\u{12}5\u{1}\0", "ulog2csv"),
        ("[{\"t\": 0, \"x\": 1}]", "JSON"),
        ("header:\n  stamp:\n    sec: 1\n", "--csv"),
    ] {
        let folder = Folder::with(&[("in", POSES), ("other", start)]);
        folder.refuses("resample other --rate 1", words);
        folder.refuses("resample in --at other", words);
    }
    Folder::with(&[("metadata.yaml", "")]).refuses("resample . --rate 1", "ROS 2 bag");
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
