//! Laws that need no reference value: a linkage follows its frame, its units and its parameter.

use knotsmith::linkage::RationalMotion;
use knotsmith::rotation::{DualQuaternion, Pose, Vector3};
use knotsmith_tests::inputs::{MAP, decades};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::support::*;

/// A direction, a point on the axis and an offset.
type Joint = (Vector3, Vector3, f64);

fn any_joints() -> impl Strategy<Value = Vec<Joint>> {
    let distance = prop_oneof![1 => Just(0.0), 5 => decades(-4.0, 2.0)];
    let joint = (
        any_vector(),
        decades(-1.5, 1.5),
        any_vector(),
        distance,
        -3.0..3.0,
    );
    let joint = joint.prop_map(|(d, length, c, far, h)| (d.unit().unwrap() * length, c * far, h));
    prop::collection::vec(joint, 1..5)
}

fn motion(joints: &[Joint], change: impl Fn(Joint) -> Joint) -> RationalMotion {
    let joints = joints.iter().map(|&joint| change(joint));
    let factors: Vec<_> = joints
        .map(|(d, c, h)| DualQuaternion::from_joint_axis(d, c, h))
        .collect();
    RationalMotion::new(&factors).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_motion_follows_space_and_its_parameter(
        joints in any_joints(), frame in any_rotation(), point in any_vector(), angle in -7.0..7.0,
        unit in decades(-3.0, 3.0), shift in -5.0..5.0,
    ) {
        let (plain, map) = (motion(&joints, |joint| joint), Pose::new(frame, MAP.into()));
        let (pose, t) = (plain.pose_at_angle(angle), plain.parameter(angle));
        let reached = pose.transform_point(point);
        let far = motion(&joints, |(d, c, h)| (frame * d, map.transform_point(c), h));
        assert_vector(far.pose_at_angle(angle).transform_point(map.transform_point(point)), map.transform_point(reached), 1e-7);
        let scaled = motion(&joints, |(d, c, h)| (d * unit, c * unit, (h + shift) * unit));
        assert_vector(scaled.pose_at_angle(angle).transform_point(point * unit) / unit, reached, 1e-9);
        assert_near(scaled.angle((t + shift) * unit), angle.rem_euclid(std::f64::consts::TAU), 1e-12);
        assert_pose(motion(&joints, |(d, c, h)| (-d, c, -h)).pose(-t), pose, 1e-9);

        assert_pose(plain.curve(t).to_pose().unwrap(), pose, 1e-9);
        assert_pose(plain.pose(plain.parameter_from_degrees(plain.angle_in_degrees(t))), pose, 1e-9);
        let turns: Vec<_> = joints.iter().zip(plain.joint_angles(t)).collect();
        let chained = turns.iter().rfold(point, |p, &(&(d, c, _), angle)| c + (p - c).rotate_about(d, -angle).unwrap());
        assert_vector(chained, reached, 1e-9);
        let path: Vec<_> = plain.path(point, 9).collect();
        assert_eq!((path[0], path[8]), (point, point));
    }

    #[test]
    fn printed_joints_are_read_back(joints in any_joints(), digits in 8..13_usize, significant in any::<bool>()) {
        let print = |x: f64| if significant { format!("{x:.*e}", digits - 1) } else { format!("{x:.digits$}") };
        let plain = motion(&joints, |joint| joint);
        let printed = plain.factors().map(|h| DualQuaternion::from_study(h.to_study().map(|x| print(x).parse().unwrap())));
        let read = RationalMotion::new(&printed.collect::<Vec<_>>()).unwrap();
        assert_rotation(read.pose(0.5).rotation, plain.pose(0.5).rotation, 1e-5);
    }
}
