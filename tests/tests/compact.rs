//! The serde forms in a binary format, which stores no names: here the order of fields and of
//! variants is what must last. Each area's own tests hold the forms with names.

use knotsmith::control::{
    ArmFeedforward, ElevatorFeedforward, ExponentialProfile, MotorFeedforward, MotorGains, State,
    TrapezoidProfile,
};
use knotsmith::linkage::RationalMotion;
use knotsmith::rotation::{
    DualQuaternion, EulerSequence, Pose, PoseBSpline, Quaternion, Rotation, RotationBSpline,
    Similarity, Vector3,
};
use knotsmith::spline::Kind;
use knotsmith::{BSpline, Bezier, Degree, NonUniformBSpline};

/// The value is stored as these plain numbers, lists and strings are, and loads from them.
macro_rules! assert_form {
    ($value:expr, $form:expr) => {
        let stored = postcard::to_allocvec(&$form).unwrap();
        assert_eq!(postcard::to_allocvec(&$value).unwrap(), stored);
        assert_eq!(Ok($value), postcard::from_bytes(&stored));
    };
}

#[test]
fn splines() {
    let kinds = [Kind::Open, Kind::Clamped, Kind::Periodic];
    assert_form!(kinds, [0_u8, 1, 2]);
    let names = r#"["open","clamped","periodic"]"#;
    assert_eq!(serde_json::to_string(&kinds).unwrap(), names);
    assert_eq!(kinds, serde_json::from_str::<[Kind; 3]>(names).unwrap());

    let points = || vec![[4.0, 5.0], [6.0, 7.0]];
    let knots = || vec![0.0, 1.0, 3.0, 8.0];
    assert_form!(
        BSpline::open(Degree::<1>, points(), 0.5, 2.0).unwrap(),
        (0_u8, 1_usize, 0.5, 2.0, points())
    );
    assert_form!(
        NonUniformBSpline::new(Degree::<1>, points(), knots()).unwrap(),
        (1_usize, false, knots(), points())
    );
    assert_form!(
        Bezier::new(Degree::<1>, points(), 0.5, 2.0).unwrap(),
        (0.5, 2.0, points())
    );
}

#[test]
fn rotations_and_linkages() {
    let (wxyz, xyz) = ([0.6, 0.0, 0.8, 0.0], [1.0, 2.0, 3.0]);
    let rotation = Rotation::from_quaternion(Quaternion::from_wxyz(wxyz)).unwrap();
    let translation = Vector3::from(xyz);
    assert_form!(translation, xyz);
    assert_form!(
        Quaternion::from_wxyz([1.0, 2.0, 3.0, 4.0]),
        [1.0, 2.0, 3.0, 4.0]
    );
    assert_form!(rotation, wxyz);
    assert_form!(EulerSequence::EXTRINSIC_XYZ, "xyz");
    assert_form!(Pose::new(rotation, translation), (wxyz, xyz));
    let similarity = Similarity {
        scale: 2.0,
        rotation,
        translation,
    };
    assert_form!(similarity, (2.0, wxyz, xyz));
    assert_form!(
        RotationBSpline::open(Degree::<1>, vec![rotation; 2], 0.5, 2.0).unwrap(),
        (1_usize, 0.5, 2.0, vec![wxyz; 2])
    );

    let motion = PoseBSpline::from_parts(
        BSpline::open(Degree::<1>, vec![translation; 2], 0.5, 2.0).unwrap(),
        RotationBSpline::open(Degree::<1>, vec![rotation; 2], 0.5, 2.0).unwrap(),
    )
    .unwrap();
    let position = (0_u8, 1_usize, 0.5, 2.0, vec![xyz; 2]);
    let orientation = (1_usize, 0.5, 2.0, vec![wxyz; 2]);
    assert_form!(motion.clone(), (&position, &orientation));

    let h = DualQuaternion::from_joint_axis(Vector3::Y * 0.8, Vector3::X, 0.6);
    let joint = (h.real.to_wxyz(), h.dual.to_wxyz());
    assert_form!(h, joint);
    assert_form!(RationalMotion::new(&[h, h]).unwrap(), vec![joint, joint]);
}

#[test]
fn control() {
    let (position, velocity) = (1.0, -2.0);
    assert_form!(State { position, velocity }, [position, velocity]);
    let (ks, kv, ka, kg, dt) = (0.5, 2.0, 0.25, 1.0, 0.02);
    let gains = MotorGains { ks, kv, ka };
    assert_form!(gains, [ks, kv, ka]);
    assert_form!(MotorFeedforward::new(gains, dt).unwrap(), [ks, kv, ka, dt]);
    let loaded = [ks, kv, ka, kg, dt];
    assert_form!(ElevatorFeedforward::new(gains, kg, dt).unwrap(), loaded);
    assert_form!(ArmFeedforward::new(gains, kg, dt).unwrap(), loaded);
    assert_form!(
        ExponentialProfile::new(12.0, kv, ka).unwrap(),
        [12.0, kv, ka]
    );
    assert_form!(TrapezoidProfile::new(1.0, 2.0).unwrap(), [1.0, 2.0]);
}
