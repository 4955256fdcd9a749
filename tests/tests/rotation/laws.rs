//! Laws that need no reference value: vectors, rotations and poses follow a change of frame.

use knotsmith::rotation::{DualQuaternion, Pose, Rotation, Similarity, Vector3};
use knotsmith_tests::inputs::{MAP, decades, walk};
use knotsmith_tests::{assert_near, seeded};
use proptest::prelude::*;

use crate::support::*;

/// Any turn, with none and half turns as common as in keyframes.
pub fn any_turn() -> impl Strategy<Value = Rotation> {
    let axis = prop::sample::select(vec![Vector3::X, Vector3::Y, Vector3::Z]);
    let half = prop_oneof![axis, any_vector()].prop_map(|axis| about(axis, 180.0));
    prop_oneof![1 => Just(Rotation::IDENTITY), 2 => half, 3 => any_rotation()]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn vectors_follow_a_turn_and_a_scaling(a in any_vector(), b in any_vector(), frame in any_turn(), unit in decades(-100.0, 100.0), x in -4.0..4.0) {
        let (c, d) = (frame * a * unit, frame * b * unit);
        assert_near(c.norm() / unit, a.norm(), 1e-13);
        assert_near(c.angle_to(d).unwrap(), a.angle_to(b).unwrap(), 1e-13);
        let [radius, polar, azimuth] = c.to_spherical();
        for (found, expected) in [
            (c.cross(d) / unit / unit, a.cross(b)),
            (c.unit().unwrap(), a.unit().unwrap()),
            (c.direction_cosines().unwrap().into(), a.unit().unwrap()),
            (Vector3::from_spherical(radius, polar, azimuth) / unit, a),
            (c.project_onto(d).unwrap() / unit, a.project_onto(b).unwrap()),
            (c.rotate_about(d, x).unwrap() / unit, a.rotate_about(b, x).unwrap()),
            (c.slerp(d, x).unwrap(), a.slerp(b, x).unwrap()),
            (Rotation::between(c, d).unwrap().to_rotation_vector(), Rotation::between(a, b).unwrap().to_rotation_vector()),
        ] {
            assert_vector(found, frame * expected, 1e-12);
        }
    }

    #[test]
    fn every_form_of_a_rotation_gives_it_back(start in any_turn(), turn in any_turn(), letters in prop::sample::select(vec!["xyz", "zyx", "zxz", "yxy", "XYZ", "ZYX", "ZYZ", "YZX"])) {
        let (r, order) = (start * turn, sequence(letters));
        let ((axis, angle), [polar, azimuth, _]) = (r.to_axis_angle(), r.to_spherical_axis_angle());
        let (q, basis) = (r.to_quaternion(), [Vector3::X, Vector3::Y, Vector3::Z]);
        let root = q.powf(0.5).unwrap();
        for found in [
            Rotation::from_matrix(r.to_matrix()).unwrap(),
            Rotation::from_axis_angle(axis, angle).unwrap(),
            Rotation::from_spherical_axis_angle(polar, azimuth, angle).unwrap(),
            Rotation::try_from_rotation_vector(r.to_rotation_vector()).unwrap(),
            Rotation::try_from_euler(order, r.to_euler(order)).unwrap(),
            Rotation::from_quaternion((q * 3.0).ln().unwrap().exp()).unwrap(),
            Rotation::from_quaternion(root.powi(-2).unwrap().inverse().unwrap()).unwrap(),
            Rotation::from_triples(basis, basis.map(|e| r * e)).unwrap(),
            r.to_string().parse().unwrap(),
        ] {
            assert_rotation(found, r, 1e-14);
        }
        assert_near(start.angle_to(r), turn.angle(), 1e-14);
    }

    #[test]
    fn interpolation_follows_the_frame_and_runs_backwards(a in any_pose(), turn in any_turn(), step in any_vector(), frame in any_rotation(), t in -0.5..1.5) {
        let (b, map) = (a * Pose::new(turn, step), Pose::new(frame, MAP.into()));
        let (from, to) = (a.rotation, b.rotation);
        let expected = a.sclerp(b, t);
        assert_rotation(from.slerp(to, t), expected.rotation, 1e-13);
        assert_rotation((frame * from).slerp(frame * to, t), frame * expected.rotation, 1e-13);
        assert_rotation(to.slerp(from, 1.0 - t), expected.rotation, 1e-13);
        assert_rotation(from.slerp_steps(to, 5).nth(1).unwrap(), from.slerp(to, 0.25), 1e-13);
        assert_pose(b.sclerp(a, 1.0 - t), expected, 1e-12);
        assert_pose((map * a).sclerp(map * b, t), map * expected, 2e-8);
        let dual = DualQuaternion::from(a).sclerp(b.into(), t).unwrap();
        assert_pose(dual.to_pose().unwrap(), expected, 1e-12);
        assert_vector(dual.inverse().unwrap().transform_point(step).unwrap(), expected.inverse().transform_point(step), 1e-12);
        let (angular, linear) = b.to_twist();
        assert_pose(Pose::from_twist(angular, linear), b, 1e-13);
    }

    #[test]
    fn alignment_follows_both_frames_onto_a_map(
        (model, noise) in (4..60_usize).prop_flat_map(|count| (walk(count), walk(count))),
        turn in any_turn(), frame in any_rotation(), scale in decades(-1.0, 1.0),
    ) {
        // The corners keep the model off a line, whatever the walk repeats.
        let corners = [Vector3::X, Vector3::Y, Vector3::Z, Vector3::ZERO].map(|e| e * 20.0);
        let from: Vec<_> = corners.into_iter().chain(model.into_iter().map(Vector3::from)).collect();
        let noise = noise.into_iter().cycle().map(|n| Vector3::from(n) * 0.1);
        let to: Vec<_> = from.iter().zip(noise).map(|(&p, n)| turn * p + n).collect();
        let moved = |points: &[Vector3], by: &dyn Fn(Vector3) -> Vector3| points.iter().map(|&p| by(p)).collect::<Vec<_>>();
        let (map, weights) = (Pose::new(frame, MAP.into()), vec![0.37; from.len()]);

        let rotation = Rotation::align(&from, &to).unwrap();
        assert_rotation(Rotation::align_weighted(&from, &moved(&to, &|p| frame * p * scale), &weights).unwrap(), frame * rotation, 1e-12);
        assert_rotation(Rotation::align(&to, &from).unwrap(), rotation.inverse(), 1e-12);
        let pose = Pose::align(&from, &to).unwrap();
        assert_pose(Pose::align_weighted(&from, &moved(&to, &|p| map.transform_point(p)), &weights).unwrap(), map * pose, 1e-8);
        let plain = Similarity::align(&from, &to).unwrap();
        let far = Similarity::align_weighted(&from, &moved(&to, &|p| map.transform_point(p * scale)), &weights).unwrap();
        assert_vector(far.transform_point(from[0]), map.transform_point(plain.transform_point(from[0]) * scale), 1e-8);
    }
}
