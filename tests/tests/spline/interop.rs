//! Other crates' vectors as control points, and the stored forms of curves.

use knotsmith::rotation::Vector3;
use knotsmith::spline::{Ends, Point, Prepared};
use knotsmith::{BSpline, Bezier, Degree, NonUniformBSpline};
use serde_json::{from_str, to_string};

use crate::support::*;

fn check<P: Point + From<[f64; 3]>>() {
    let arrays = random_points::<3>(&mut random(9), 6);
    let theirs: Vec<P> = arrays.iter().map(|&point| point.into()).collect();
    let expected = BSpline::clamped(Degree::<3>, &arrays, 0.0, 1.0).unwrap();
    let spline = BSpline::clamped(Degree::<3>, &theirs, 0.0, 1.0).unwrap();
    assert_eq!(
        spline.derivatives::<2>(1.3),
        expected.derivatives(1.3).map(P::from)
    );
    let mut samples = vec![theirs[0]; 101];
    spline.prepare().sample_into(&mut samples);
    for (sample, t) in samples.into_iter().zip(times_over(&spline, 101)) {
        assert_close(sample, expected.eval(t).into(), 1e-14);
    }
}

#[test]
fn foreign_vectors_are_control_points_as_they_are() {
    check::<Vector3>();
    check::<glam::DVec3>();
    check::<nalgebra::Vector3<f64>>();
    check::<nalgebra::Point3<f64>>();
    check::<mint::Vector3<f64>>();
}

#[test]
fn points_may_be_borrowed_or_owned() {
    let mut array = [1.0, 2.0];
    let vector = array.to_vec();
    macro_rules! middles {
        ($($points:expr),*) => { [$(BSpline::open(Degree::<1>, $points, 0.0, 1.0).unwrap().eval(0.5)),*] };
    }
    let middles = middles!(
        array,
        &array,
        &mut array,
        &array[..],
        &vector,
        vector.clone().into_boxed_slice(),
        vector
    );
    assert_eq!(middles, [1.5; 7]);

    fn is_shareable(_: impl std::fmt::Debug + Send + Sync + Clone) {}
    let prepared: Prepared<Degree<1>, f64> =
        BSpline::open(Degree, array, 0.0, 1.0).unwrap().prepare();
    is_shareable(prepared);
}

type Line = BSpline<Degree<1>, Vec<[f64; 2]>>;
const LINE: &str =
    r#"{"kind":"clamped","degree":1,"start":0.5,"spacing":2.0,"points":[[0.0,1.0],[2.0,3.0]]}"#;

#[test]
fn stored_forms_load_as_they_were() {
    let line = Line::clamped(Degree, vec![[0.0, 1.0], [2.0, 3.0]], 0.5, 2.0).unwrap();
    assert_eq!(to_string(&line).unwrap(), LINE);
    assert_eq!(from_str::<Line>(LINE).unwrap(), line);

    let stored =
        r#"{"degree":1,"periodic":true,"knots":[-2.0,0.0,1.0,3.0,4.0],"points":[4.0,5.0,4.0]}"#;
    let lap = NonUniformBSpline::interpolate(
        Degree::<1>,
        &[0.0, 1.0, 3.0],
        &[4.0, 5.0, 4.0],
        Ends::Periodic,
    )
    .unwrap();
    assert_eq!(to_string(&lap).unwrap(), stored);
    assert_eq!(lap, from_str(stored).unwrap());

    let stored = r#"{"start":1.0,"duration":0.1,"points":[1.0,2.0,4.0]}"#;
    let curve = Bezier::new(Degree::<2>, [1.0, 2.0, 4.0], 1.0, 0.1).unwrap();
    assert_eq!(to_string(&curve).unwrap(), stored);
    assert_eq!(curve, from_str(stored).unwrap());
}

#[test]
fn loading_checks_what_constructors_check() {
    let error = |from, to| {
        from_str::<Line>(&LINE.replace(from, to))
            .unwrap_err()
            .to_string()
    };
    assert!(
        error("\"degree\":1", "\"degree\":3")
            .contains("expected a spline of degree 1, found degree 3")
    );
    assert!(error("\"spacing\":2.0", "\"spacing\":0").contains("must be positive"));
    assert!(error(",[2.0,3.0]", "").contains("at least 2 points"));
}
