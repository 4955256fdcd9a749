//! `matrix!` and `basis!` as a user meets them.

use knotsmith::{BSpline, Degree, matrix};
use knotsmith_generator::{Basis, ClampedSpan, Table, parse_rational};

use crate::support::*;

#[track_caller]
fn assert_table<const R: usize, const C: usize>(found: [[f64; C]; R], expected: &Table) {
    assert_eq!(found.map(Vec::from).to_vec(), expected.to_f64());
}

#[test]
fn the_open_cubic_is_the_guides() {
    const M: [[f64; 4]; 4] = matrix!(open, degree = 3);
    let sixths = [[-1, 3, -3, 1], [3, -6, 0, 4], [-3, 3, 3, 1], [1, 0, 0, 0]];
    assert_eq!(M, sixths.map(|row| row.map(|n| f64::from(n) / 6.0)));
}

#[test]
fn every_family_form_and_layout_is_the_generators() {
    let quintic = Basis::open(5).unwrap();
    assert_table(
        matrix!(open, degree = 5, form = cumulative),
        &quintic.cumulative(),
    );
    assert_table(
        matrix!(open, degree = 5, form = to_bezier),
        &quintic.to_bezier(),
    );
    assert_table(
        matrix!(open, form = from - bezier, degree = 5,),
        &quintic.from_bezier(),
    );
    assert_table(
        matrix!(open, degree = 5, form = gram, derivative = 3),
        &quintic.gram(3).unwrap(),
    );
    assert_table(
        matrix!(
            open,
            degree = 5,
            derivative = 2,
            powers = ascending,
            transpose
        ),
        &quintic
            .derivative(2)
            .unwrap()
            .reversed_columns()
            .transposed(),
    );
    assert_table(
        matrix!(bezier, degree = 15),
        Basis::bezier(15).unwrap().matrix(),
    );
    assert_table(
        matrix!(hermite, degree = 5),
        Basis::hermite(5).unwrap().matrix(),
    );
    assert_table(
        matrix!(catmull_rom, degree = 3),
        Basis::catmull_rom(3).unwrap().matrix(),
    );

    let second = Basis::clamped(ClampedSpan::new(4, 7, 1).unwrap());
    assert_table(
        matrix!(clamped, degree = 4, points = 7, span = 1),
        second.matrix(),
    );
    assert_table(matrix!(clamped, degree = 4)[4 + 1], second.matrix());
    let knots = ["-1/3", "-0.1", "0", "1/3", "1", "1000"].map(|knot| parse_rational(knot).unwrap());
    assert_table(
        matrix!(
            knots,
            degree = 2,
            knots = [-1 / 3, -0.1, 0, 1 / 3, 1., 1_000],
            span = 0
        ),
        Basis::from_knots(2, &knots, 0).unwrap().matrix(),
    );
}

#[test]
fn the_macros_take_arguments_from_other_macros() {
    macro_rules! both {
        ($visibility:vis $name:ident, $degree:expr) => {{
            knotsmith::basis!($visibility $name, degree = $degree);
            ($name.eval_span(&[[3.0], [5.0]], 0.5), matrix!(open, degree = $degree))
        }};
    }
    assert_eq!(both!(Linear, 1), ([4.0], [[-1.0, 1.0], [1.0, 0.0]]));
}

#[test]
fn a_marker_evaluates_one_open_span() {
    assert_close(
        Degree::<3>.eval_span(&[[0.0], [6.0], [12.0], [0.0]], 0.5),
        [8.625],
        1e-15,
    );
    let points: [[f64; 5]; 10] = random_points(&mut random(10), 10).try_into().unwrap();
    let spline = BSpline::open(crate::Degree9, &points, 0.0, 1.0).unwrap();
    assert_eq!(crate::Degree9.eval_span(&points, 0.75), spline.eval(0.75));
}

#[test]
fn a_marker_can_be_declared_on_a_condition() {
    knotsmith::basis!(
        #[cfg(test)]
        Chosen,
        degree = 1
    );
    knotsmith::basis!(
        #[cfg(not(test))]
        Chosen,
        degree = 2
    );
    assert_eq!(<Chosen as knotsmith::DegreeMarker>::DEGREE, 1);
}
