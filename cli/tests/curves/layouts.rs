//! The columns in which a table gives a pose, or half of one.

use crate::screw::{assert_screw, screw};
use crate::tools::given;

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
        ("t,x,y,z,yaw\n,-,-,-,-", "1970-01-01T00:00:0#Z,P,A", "", ""),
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
    given(&screw("t,x,y,z,roll,pitch", "#,P,0,0")).refuses(
        "resample in --rate 1",
        "or yaw alone); give them with --columns",
    );
}
