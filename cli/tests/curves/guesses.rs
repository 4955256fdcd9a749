//! Files that invite a wrong guess.

use knotsmith::rotation::{EulerSequence, Rotation};

use crate::screw::{UNIX, assert_screw, screw};
use crate::tools::{assert_near, given, table};

#[test]
fn degrees_that_are_no_unit_leave_angles_in_radians() {
    for (remark, angle) in [
        ("6 degrees of freedom", 'A'),
        ("six degrees of freedom", 'A'),
        ("recorded at 21°C", 'A'),
        ("origin at 48.1° N", 'A'),
        ("turning at most 5 deg/s", 'A'),
        ("yaw from 0 to 360°", 'D'),
        ("angles in degrees, rates in rad/s", 'D'),
    ] {
        let text = screw(&format!("# {remark}\nt,x,y,z,yaw"), &format!("#,P,{angle}"));
        assert_screw(&text, "", 0.0, "");
    }
}

#[test]
fn the_unit_of_one_angle_holds_for_those_without_one() {
    let folder = given("t,x,y,z,roll,pitch,yaw [deg]\n0,0,0,0,2,0,0\n1,0,0,0,2,0,0\n");
    let (sin, cos) = 1f64.to_radians().sin_cos();
    for flags in ["", "--columns 1,2,3,4,5,6,7"] {
        let printed = folder.run(&format!("resample in --rate 1 --to tum {flags}"));
        assert_near(&printed.rows()[0][4..], &[sin, 0.0, 0.0, cos], 1e-15);
    }
}

#[test]
fn an_array_of_poses_is_not_taken_for_its_first() {
    let text = screw("", "170000000#,0,map,7.0,7.0,7.0,0.0,0.0,0.0,1.0,P,Q");
    given(&text).refuses("resample in --rate 2", "holds 2 poses");
    assert_screw(&text, "--columns 1,11,12,13,17,14,15,16", UNIX, "");
}

#[test]
fn a_frame_that_changes_once_is_a_second_frame() {
    let text = screw("t,frame_id,x,y,z,qx,qy,qz,qw", "#,map,P,Q") + "3,odom,9,9,9,0,0,0,1\n";
    given(&text).refuses("resample in --rate 2", r#""map", "odom""#);
    assert_screw(&text, "--body map", 0.0, "");
    let images = screw("t,frame,x,y,z,qx,qy,qz,qw", "#,left#.png,P,Q");
    assert_screw(&images, "", 0.0, "");
}

#[test]
fn poses_that_suggest_w_first_get_a_warning() {
    for text in [
        "0 0 0 0 0.9998 0.01 0.01 0.01\n1 1 1 1 0.9998 0.01 0.01 0.01\n",
        "0 0 0 0 0.8 0 0 0.6\n1 1 1 0 0.6 0 0 0.8\n",
    ] {
        given(text).run("resample in --rate 1").says("puts w first");
    }
}

/// A lap of an uneven circle, as rows with w last and with w first. The sensor has the yaw, pitch
/// and roll `mount` on a body that sways and faces `heading` radians off its way.
fn lap(mount: [f64; 3], heading: f64) -> [String; 2] {
    let turn = |angles| Rotation::from_euler(EulerSequence::INTRINSIC_ZYX, angles);
    let row = |i: u32, w_is_first: bool| {
        let t = f64::from(i) / 10.0;
        let body = turn([t + heading, 0.05 * (3.0 * t).sin(), 0.05 * (5.0 * t).cos()]);
        let q = (body * turn(mount.map(f64::to_radians))).to_quaternion();
        let parts = if w_is_first { q.to_wxyz() } else { q.to_xyzw() };
        [[t, t.sin(), -t.cos(), 0.02 * (2.0 * t).sin()], parts].concat()
    };
    [false, true].map(|w_is_first| table((0..60).map(|i| row(i, w_is_first)), " "))
}

#[test]
fn the_motion_tells_w_first_from_w_last() {
    let (level, ahead, down) = ([0.0; 3], [-90.0, 0.0, -90.0], [-90.0, 0.0, 180.0]);
    for mount in [level, ahead, down, [20.0, 30.0, 40.0]] {
        for heading in [0.0, 0.7, 2.0, -2.6] {
            let [last, first] = lap(mount, heading).map(|text| given(&text));
            let call = "resample in --rate 1 --to csv";
            let right = last.run(call);
            assert_eq!(right.messages, "", "{mount:?} {heading}");
            first.run(call).says("warning").says("with w first");
            let mended = first.run(&format!("{call} --columns 1,2,3,4,5,6,7,8"));
            assert_eq!((mended.out, mended.messages), (right.out, right.messages));
        }
    }
}

#[test]
fn poses_that_cannot_tell_the_place_of_w_get_a_note() {
    let folder = given("0 0 0 0 0.5 0.5 0.5 0.5\n1 1 1 1 0.5 0.5 0.5 0.5\n");
    let printed = folder.run("resample in --rate 1");
    printed.says("note: in: with no header, it is read as TUM");
    assert_eq!(folder.run("resample in --rate 1 --from tum").messages, "");
}

#[test]
fn dates_need_no_hyphens() {
    let text = screw("t,x,y,z,qx,qy,qz,qw", "20231114T23132#+0100,P,Q");
    assert_screw(&text, "", UNIX, "");
}

#[test]
fn loosely_named_times_are_no_coordinates() {
    for title in [
        "time_from_start",
        "time since start [s]",
        "time_boot_ms",
        "simTime",
        "ms",
        "minutes",
        "Zeit [s]",
    ] {
        let folder = given(&format!("{title},x,y\n0,1,2\n5,3,4\n"));
        let printed = folder.run("sample in --degree 1 --waypoints --count 2");
        assert_eq!(printed.rows()[1], [5.0, 3.0, 4.0], "{title}");
    }
    let folder = given("t,delay [s],time_error\n0,1,2\n5,3,1\n");
    assert_eq!(
        folder.run("sample in --degree 1").rows()[0],
        [0.0, 1.0, 2.0]
    );
}
