//! Printing and parsing.

use knotsmith::rotation::{ParseError, Quaternion, Rotation, RotationError, Vector3};
use knotsmith_tests::seeded;
use proptest::prelude::*;

use crate::support::*;

#[test]
fn values_print_briefly_and_take_a_precision() {
    assert_eq!(v(1.0, -2.5e300, 3e-9).to_string(), "(1, -2.5e300, 3e-9)");
    assert_eq!(
        format!("{:+.2}", v(1.0, -2.5, 3e-9)),
        "(+1.00, -2.50, +0.00)"
    );
    assert_eq!(
        format!("{:.1}", wxyz(3.0, 0.0, 4.0, 0.0)),
        "wxyz(0.6, 0.0, 0.8, 0.0)"
    );
}

#[test]
fn usual_spellings_parse() {
    for text in ["(1, 2, 3)", "[1,2,3]", " 1\t2  3\r\n", "( 1.0 +2 0.3e1 )"] {
        assert_eq!(text.parse(), Ok(v(1.0, 2.0, 3.0)));
    }
    assert_eq!("xyzw 1 2 3 4".parse(), Ok(q(4.0, 1.0, 2.0, 3.0)));
    assert_eq!("wxyz(2, 0, 0, 0)".parse(), Ok(Rotation::IDENTITY));
}

#[test]
fn bad_text_is_refused_with_its_place() {
    for (text, count) in [("", 0), ("1 2", 2), ("1,5 2", 2), ("1, 2, 3, 4", 4)] {
        assert!(
            matches!(text.parse::<Vector3>(), Err(ParseError::WrongLength { found, expected: 3, .. }) if found == count)
        );
    }
    for text in ["1 nan 3", "1 inf 3", "1 1e999 3", "1,,3", "1 é 3"] {
        assert!(matches!(
            text.parse::<Vector3>(),
            Err(ParseError::BadNumber { index: 1, .. })
        ));
    }
    for text in ["0 0 0.6 0.8", "", "wxyé"] {
        assert_eq!(text.parse::<Quaternion>(), Err(ParseError::MissingOrder));
    }
    assert_eq!(
        "wxyz 0 0 0 0".parse::<Rotation>(),
        Err(ParseError::Rotation(RotationError::ZeroQuaternion))
    );
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn printing_loses_nothing(numbers in prop::array::uniform3(any::<f64>()), r in awkward_rotation()) {
        let a = Vector3::from(numbers);
        prop_assert_eq!(a.to_string().parse(), Ok(a));
        prop_assert_eq!(r.to_string().parse(), Ok(r));
    }
}
