//! The serde forms, which must load for ever.

use knotsmith::linkage::RationalMotion;
use knotsmith::rotation::{
    DualQuaternion, EulerSequence, Pose, PoseBSpline, Rotation, RotationBSpline, Similarity,
    Vector3,
};
use knotsmith::{BSpline, Degree};
use knotsmith_tests::seeded;
use proptest::prelude::*;
use serde_json::{from_str, from_value, json, to_string, to_value};

use crate::support::*;

#[test]
fn each_type_keeps_its_form() {
    macro_rules! assert_form {
        ($value:expr, $form:expr) => {
            assert_eq!(to_value(&$value).unwrap(), $form);
            assert_eq!(Some($value), from_value($form).ok());
        };
    }
    let (rotation, translation) = (wxyz(0.6, 0.0, 0.8, 0.0), v(1.0, 2.0, 3.0));
    let turn = || json!({"w": 0.6, "x": 0.0, "y": 0.8, "z": 0.0});
    assert_form!(translation, json!([1.0, 2.0, 3.0]));
    assert_form!(rotation.to_quaternion(), turn());
    assert_form!(rotation, turn());
    assert_form!(EulerSequence::EXTRINSIC_XYZ, json!("xyz"));
    assert_form!(
        Pose::new(rotation, translation),
        json!({"rotation": turn(), "translation": [1.0, 2.0, 3.0]})
    );
    assert_form!(
        Similarity {
            scale: 2.0,
            rotation,
            translation
        },
        json!({"scale": 2.0, "rotation": turn(), "translation": [1.0, 2.0, 3.0]})
    );
    let motion = PoseBSpline::from_parts(
        BSpline::open(Degree::<0>, vec![translation], 0.5, 2.0).unwrap(),
        RotationBSpline::open(Degree::<0>, vec![rotation], 0.5, 2.0).unwrap(),
    )
    .unwrap();
    assert_form!(
        motion,
        json!({
            "position": {
                "kind": "open", "degree": 0, "start": 0.5, "spacing": 2.0,
                "points": [[1.0, 2.0, 3.0]],
            },
            "orientation": {"degree": 0, "start": 0.5, "spacing": 2.0, "rotations": [turn()]},
        })
    );
    let h = DualQuaternion::from_joint_axis(Vector3::Y * 0.8, Vector3::X, 0.6);
    let joint = || json!({"real": turn(), "dual": {"w": 0.0, "x": 0.0, "y": 0.0, "z": 0.8}});
    assert_form!(h, joint());
    assert_form!(
        RationalMotion::new(&[h, h]).unwrap(),
        json!([joint(), joint()])
    );
}

#[test]
fn loading_checks_what_constructors_check() {
    let real = |w: f64| json!({"w": w, "x": 0, "y": 0, "z": 0});
    assert_eq!(
        from_value::<Rotation>(real(2.0)).unwrap(),
        Rotation::IDENTITY
    );
    let errors = [
        (
            from_value::<Rotation>(real(0.0)).unwrap_err(),
            "the quaternion is zero",
        ),
        (
            from_value::<Pose>(json!({"rotation": real(0.0), "translation": [0, 0, 0]}))
                .unwrap_err(),
            "is zero",
        ),
        (
            from_value::<EulerSequence>(json!("XXY")).unwrap_err(),
            "no axis twice in a row",
        ),
        (
            from_value::<RationalMotion>(json!([])).unwrap_err(),
            "at least one factor",
        ),
        (
            from_value::<RationalMotion>(json!([{"real": real(1.0), "dual": real(0.0)}]))
                .unwrap_err(),
            "its axis is zero",
        ),
    ];
    for (error, expected) in errors {
        assert!(error.to_string().contains(expected), "{error}");
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn storing_loses_nothing(a in any_pose(), b in any_pose()) {
        prop_assert_eq!(from_str::<Pose>(&to_string(&(a * b)).unwrap()).unwrap(), a * b);
    }
}

#[test]
fn loading_neither_guesses_an_order_nor_drops_a_field() {
    let error = from_str::<Rotation>("[0, 0, 0, 1]")
        .unwrap_err()
        .to_string();
    assert!(error.contains("named fields w, x, y and z"), "{error}");
    let scaled = Similarity {
        scale: 2.0,
        rotation: Rotation::IDENTITY,
        translation: Vector3::X,
    };
    let error = from_value::<Pose>(to_value(scaled).unwrap())
        .unwrap_err()
        .to_string();
    assert!(error.contains("unknown field `scale`"), "{error}");
}
