//! The files that other tools export, with one body or several.

use crate::screw::{UNIX, assert_screw, screw};
use crate::tools::{Folder, POSES, assert_near, given};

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
