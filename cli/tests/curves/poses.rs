//! The formats that `resample` reads and writes.

use crate::tools::{Folder, POSES, assert_near, given};

#[test]
fn each_format_has_its_own_order_and_reads_back() {
    let folder = given(POSES);
    let expected = folder.run("resample in --rate 4").rows().concat();
    for (format, second) in [
        ("tum", &[1.0, 1.0, 2.0, 3.0, 0.0, 0.0, 0.6, 0.8][..]),
        ("euroc", &[1e9, 1.0, 2.0, 3.0, 0.8, 0.0, 0.0, 0.6]),
        ("csv", &[1.0, 1.0, 2.0, 3.0, 0.8, 0.0, 0.0, 0.6]),
        (
            "kitti",
            &[
                0.28, -0.96, 0.0, 1.0, 0.96, 0.28, 0.0, 2.0, 0.0, 0.0, 1.0, 3.0,
            ],
        ),
    ] {
        let call = format!("resample in --rate 1 --to {format}");
        assert_near(&folder.run(&call).rows()[1], second, 1e-15);
        folder.run(&format!("{call} -o out --times-out times.txt"));
        assert_near(
            &folder.run("resample out --rate 4 --to tum").rows().concat(),
            &expected,
            1e-14,
        );
        assert_near(
            &folder.run("resample out --rate 1").rows()[1],
            second,
            1e-15,
        );
    }
}

#[test]
fn stamps_keep_every_nanosecond() {
    let folder = given("1700000000123456789,0,0,0,1,0,0,0\n1700000001123456789,1,0,0,1,0,0,0\n");
    let thirds = [
        "1700000000.123456789",
        "1700000000.456790122",
        "1700000000.790123456",
        "1700000001.123456789",
    ];
    assert_eq!(folder.run("resample in --rate 3 --to tum").stamps(), thirds);
    assert_eq!(
        folder.run("resample in --rate 3").stamps(),
        thirds.map(|s| s.replace('.', ""))
    );
}

#[test]
fn headers_and_forms_of_the_same_pose() {
    let expected =
        "# timestamp tx ty tz qx qy qz qw\n1700000000.500000000 1.0 2.0 3.0 0.0 0.0 0.6 0.8\n";
    for (text, flags) in [
        (
            "\u{feff}# a remark\r\n\r\n1700000000.5\t1  2 3 0 0 0.6 0.8 \r\n",
            "",
        ),
        (
            "# this remark happens to have just eight words\n1.7000000005e+09 1 2 3 0 0 3 4\n",
            "",
        ),
        ("1700000000500000000.000000 1 2 3 0 0 0.6 0.8\n", ""),
        (
            "# format: time x y z qw qx qy qz\n1700000000.5 1 2 3 0.8 0 0 0.6\n",
            "",
        ),
        (
            "QZ;QY;QX;QW;Z;Y;X;Time (ms)\n0,6;0;0;0,8;3;2;1;1700000000500\n",
            "",
        ),
        (
            "#timestamp,p_RS_R_x,p_RS_R_y,p_RS_R_z,q_RS_w,q_RS_x,q_RS_y,q_RS_z\nns,m,m,m,-,-,-,-\n1700000000500000000,1,2,3,0.8,0,0,0.6\n",
            "",
        ),
        (
            "sec,nanosec,frame,px,py,pz,qx,qy,qz,qw\n1700000000,500000000,map,1,2,3,0,0,0.6,0.8\n",
            "",
        ),
        (
            "%time,field.header.stamp,field.pose.position.x,field.pose.position.y,field.pose.position.z,\
             field.pose.orientation.x,field.pose.orientation.y,field.pose.orientation.z,field.pose.orientation.w\n\
             1700000000600000000,1700000000500000000,1,2,3,0,0,0.6,0.8\n",
            "",
        ),
        (
            "# t x y z qw qx qy qz\n# this remark happens to have just eight words\n1700000000.5 1 2 3 0.8 0 0 0.6\n",
            "",
        ),
        ("1700000000.5,1,2,3,0,0,0.6,0.8\n", "--from TUM"),
        ("1700000000,5;1;2;3;0;0;0,6;0,8\n", ""),
        ("0,1,2,3,4,5,6,7\n1700000000.5,1,2,3,0,0,0.6,0.8\n", ""),
        (
            "\"# t x y z qw qx qy qz\"\n\"1700000000.5 1 2 3 0.8 0 0 0.6\"\n",
            "",
        ),
        (
            "# t x y z qw qx qy qz,,\n1700000000.5 1 2 3 0.8 0 0 0.6,,\n",
            "",
        ),
        (
            "#,t,x,y,z,qw,qx,qy,qz\n1700000000.5,1,2,3,0.8,0,0,0.6,\n",
            "",
        ),
        ("1700000000,500000000,map,1,2,3,0,0,0.6,0.8\n", ""),
        ("1700000000,500000000,odom,base,1,2,3,0,0,0.6,0.8,0,0\n", ""),
        (
            "when,e,n,u,q0,q1,q2,q3\n1700000000500000,1,2,3,0.8,0,0,0.6\n",
            "--columns 1,e,n,u,q0,q1,q2,q3",
        ),
    ] {
        assert_eq!(
            given(text)
                .run(&format!("resample in --rate 1 --to tum {flags}"))
                .out,
            expected,
            "{text:?}"
        );
    }
}

#[test]
fn rarer_names_are_known_and_each_guess_is_said() {
    for (header, w_is_first, guess) in [
        ("t,x,y,z,w,qx,qy,qz", true, ""),
        ("t,px,py,pz,w,x,y,z", true, ""),
        ("t,x,y,z,x,y,z,w", false, ""),
        ("t,x,y,z,rx,ry,rz,rw", false, ""),
        ("t,x_pos,y_pos,z_pos,x_quat,y_quat,z_quat,w_quat", false, ""),
        (
            "t,tx_w_c,ty_w_c,tz_w_c,qx_w_c,qy_w_c,qz_w_c,qw_w_c",
            false,
            "",
        ),
        ("t,x_mm,y_mm,z_mm,qx,qy,qz,qw", false, "stay in \"mm\""),
        (
            "t,x,y,z,q0,q1,q2,q3",
            true,
            "\"q0\" is read as the quaternion's w",
        ),
        (
            "t,pos[0],pos[1],pos[2],q[0],q[1],q[2],q[3]",
            true,
            "\"q[0]\" is read",
        ),
        (",x,y,z,qw,qx,qy,qz", true, "column 1 is read as the time"),
        ("", false, "it is read as TUM"),
    ] {
        let q = if w_is_first {
            "0.8,0.36,0.48,0"
        } else {
            "0.36,0.48,0,0.8"
        };
        let printed =
            given(&format!("{header}\n0.5,1,2,3,{q}\n")).run("resample in --rate 1 --to tum");
        assert_near(
            &printed.rows()[0],
            &[0.5, 1.0, 2.0, 3.0, 0.36, 0.48, 0.0, 0.8],
            1e-15,
        );
        assert_eq!(
            printed.says(guess).messages.lines().count(),
            guess.len().min(1),
            "{header}"
        );
    }
}

#[test]
fn nanoseconds_that_start_at_zero_are_not_taken_for_seconds() {
    let rows = "0,0,0,0,1,0,0,0\n1000000000,1,0,0,1,0,0,0\n";
    let ros = "%time,field.px,field.py,field.pz,field.qw,field.qx,field.qy,field.qz\n";
    for header in ["", ros] {
        for (at, stamps) in [
            ("0\n1000000000\n", ["0", "1000000000"]),
            ("0\n1\n", ["0", "1000000000"]),
            ("250000000\n500000000\n", ["250000000", "500000000"]),
        ] {
            let folder = Folder::with(&[("in", &format!("{header}{rows}")), ("at", at)]);
            assert_eq!(folder.run("resample in --at at").stamps(), stamps, "{at:?}");
        }
    }
}

#[test]
fn suspect_stamps_get_a_warning() {
    for (stamps, warning) in [
        (
            &["0", "1", "1.001", "2", "3"][..],
            "1/100 of the median ends at line 3;",
        ),
        (&["1.40372E+18"; 3], "a spreadsheet may have rounded them"),
        (&["0", "20", "40"], "read as seconds; --time-unit"),
    ] {
        let text = String::from_iter(stamps.iter().map(|t| format!("{t} 0 0 0 0 0 0 1\n")));
        given(&text).run("resample in --rate 1").says(warning);
    }
}

#[test]
fn kitti_times_are_found_where_the_data_set_keeps_them() {
    let folder = Folder::with(&[]);
    for (name, text) in [
        ("poses/07.txt", "1 0 0 0 0 1 0 0 0 0 1 0\n"),
        ("sequences/07/times.txt", "2.5\n"),
    ] {
        std::fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
        std::fs::write(folder.path(name), text).unwrap();
    }
    let printed = folder.run("resample poses/07.txt --rate 1 --to tum");
    assert_eq!(printed.stamps(), ["2.500000000"]);
}

#[test]
fn a_csv_keeps_its_names_order_and_unit() {
    let printed =
        given("qx,qy,qz,qw,t_ms,x,y,z,battery\n0,0,0,1,250,1,2,3,97\n").run("resample in --rate 1");
    assert_eq!(
        printed.out,
        "qx,qy,qz,qw,t_ms,x,y,z\n0.0,0.0,0.0,1.0,250.000000,1.0,2.0,3.0\n"
    );
    printed.says("columns left out: \"battery\"");
    let millimetres = given("t,x [mm],y [mm],z [mm],qw,qx,qy,qz\n0,1,2,3,1,0,0,0\n");
    millimetres
        .run("resample in --rate 1 --to euroc")
        .says("the positions stay in \"mm\"");
}

#[test]
fn stamps_come_from_any_list_or_recording() {
    for at in [
        "0.5\n1.5\n",
        "time\n0,5\n1,5\n",
        "0.5, 1.5",
        "0.5 rgb/1.png\n1.5 rgb/2.png\n",
        "#timestamp [ns],filename\n500000000,a.png\n1500000000,b.png\n",
        "frame,time_ms\n1,500\n2,1500\n",
        "0.5 9 9 9 0 0 0 1\n1.5 9 9 9 0 0 0 1\n",
    ] {
        let folder = Folder::with(&[("in", POSES), ("at", at)]);
        assert_eq!(
            folder.run("resample in --at at").stamps(),
            ["0.500000000", "1.500000000"],
            "{at:?}"
        );
    }
}

#[test]
fn bad_or_ambiguous_files_are_refused() {
    let kitti = "1 0 0 0 0 1 0 0 0 0 1 0\n";
    for (text, cause) in [
        (
            &*format!("{POSES}3 0 0 0 0 0 1\n"),
            "in: line 4: found 7 fields, expected 8",
        ),
        (
            "0 0 0 inf 0 0 0 1\n",
            "line 1, column 4: \"inf\" is not a finite number",
        ),
        ("nan 0 0 0 0 0 0 1\n", "not a finite number"),
        ("2e10 0 0 0 0 0 0 1\n", "--time-unit"),
        ("0 0 0 0 0 0 0 0\n", "line 1: the quaternion is zero"),
        ("0,0,0,0,0,0,0,1,0\n", "--from tum"),
        ("t,x,y,z,q1,q2,q3,q4\n0,0,0,0,0,0,0,1\n", "--columns"),
        ("t,x,y,z,w,x,y,z\n0,0,0,0,0,0,0,1\n", "--columns"),
        (
            "frame,x,y,z,qx,qy,qz,qw\n0,0,0,0,0,0,0,1\n",
            "no column for t;",
        ),
        (
            "t [min],x,y,z,qx,qy,qz,qw\n0,0,0,0,0,0,0,1\n",
            "convert it to s",
        ),
        (
            "time,x,y,z,qx,qy,qz,qw\n12:00:01,0,0,0,0,0,0,1\n",
            "line 2, column \"time\"",
        ),
        ("# t x y z w i j k\n0 0 0 0 1 0 0 0\n", "--columns"),
        (
            "t,x,y,z,roll,pitch,yaw\n0,0,0,0,0,0,0\n",
            "no column for qw, qx, qy, qz",
        ),
        (
            "t,x,px,y,z,qw,qx,qy,qz\n0,0,0,0,0,1,0,0,0\n",
            "could both be x",
        ),
        ("1 0 0 0 0 1 0 0 0 0 -1 0\n", "mirror"),
        (kitti, "--times"),
    ] {
        given(text).refuses("resample in --rate 1", cause);
    }
    let folder = Folder::with(&[("in", POSES), ("kitti", kitti), ("two", "0\n1\n")]);
    folder.refuses(
        "resample kitti --times two --rate 1",
        "kitti has 1 poses, but two has 2 times",
    );
    folder.refuses("resample in --at kitti", "KITTI poses have no stamps");
    folder.refuses("resample in --rate 1 --derivatives 1", "--to csv");
}
