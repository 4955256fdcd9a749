//! The spline through keyframes, against scipy, worked examples and finite differences.

use knotsmith::rotation::OrientationSpline;
use knotsmith_tests::{list, number, numbers, vectors};

use crate::support::*;

#[test]
fn it_matches_the_reference_vectors() {
    let file = vectors("orientation_spline");
    let tolerance = |name: &str| number(&file["tolerance"][name]);
    for case in list(&file["cases"]) {
        let times = numbers(&case["times"]);
        let keys: Vec<_> = list(&case["keyframes"]).iter().map(rotation).collect();
        let given = OrientationSpline::builder(&times, &keys)
            .start_rate(vector(&case["start_rate"]))
            .end_rate(vector(&case["end_rate"]));
        let mut splines = vec![given.build().unwrap()];
        if case["tag"] != "free_end_rates" {
            splines.push(OrientationSpline::new(&times, &keys).unwrap());
        }
        for spline in splines {
            for (i, t) in numbers(&case["at"]).into_iter().enumerate() {
                let state = spline.state(t);
                assert_rotation(
                    state.orientation,
                    rotation(&case["q"][i]),
                    tolerance("orientation"),
                );
                assert_vector(state.rate, vector(&case["rate"][i]), tolerance("rate"));
                let expected = vector(&case["acceleration"][i]);
                assert_vector(state.acceleration, expected, tolerance("acceleration"));
            }
        }
    }
}
