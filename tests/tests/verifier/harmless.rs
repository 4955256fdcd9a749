//! `fix` leaves a right document as it is, and has nothing left to do on a second run.

use knotsmith_generator::{Basis, Form, Table, View};
use knotsmith_tests::seeded;
use knotsmith_verifier::{assert_correct, fix, verify};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::{numbers, spoiled};

/// The name of a family and a basis of it.
fn basis() -> impl Strategy<Value = (&'static str, Basis)> {
    let bases = [
        ("B-spline", Basis::open(2)),
        ("B-spline", Basis::open(3)),
        ("B-spline", Basis::open(4)),
        ("Bezier", Basis::bezier(2)),
        ("Bezier", Basis::bezier(3)),
        ("Hermite", Basis::hermite(3)),
        ("Catmull-Rom", Basis::catmull_rom(3)),
    ];
    select(bases.map(|(name, basis)| (name, basis.unwrap())).to_vec())
}

/// A right table in whole numbers, with its own divisor if it needs one, and perhaps one of the user's.
fn table() -> impl Strategy<Value = String> {
    let factors = select(
        &[
            "", " / 0.1", " * 256", " / 2", " / 1000", " * 0.5", " / dt", " * 3", " / 12",
        ][..],
    );
    (basis(), factors, any::<[bool; 2]>()).prop_map(
        |((name, basis), factor, [transposed, is_first])| {
            let table = if transposed {
                basis.matrix().transposed()
            } else {
                basis.matrix().clone()
            };
            let own = format!(" / {}", table.denominator());
            let own = if own == " / 1" { "" } else { &own };
            let factors = if is_first {
                [factor, own]
            } else {
                [own, factor]
            }
            .concat();
            format!(
                "# The {name} basis.\nM = np.array({:?}){factors}\n",
                table.numerators()
            )
        },
    )
}

/// Small numbers that are no table, beside the words that a table would have.
fn data() -> impl Strategy<Value = String> {
    let shapes = select(&[(2, 2), (3, 2), (3, 3), (4, 2), (4, 3)][..]);
    let rows = shapes.prop_flat_map(|(rows, columns)| {
        prop::collection::vec(prop::collection::vec(-2..=2, columns), rows)
    });
    let comments = select(
        &[
            "A linear B-spline",
            "From B-spline to Bezier",
            "A quadratic Bezier curve",
        ][..],
    );
    let statements = select(
        &[
            "points = @",
            "curve = BSpline(knots, @)",
            "draw(bezier(@))",
            "ctrl = np.array(@)",
        ][..],
    );
    (rows, comments, statements).prop_map(|(rows, comment, statement)| {
        format!(
            "# {comment}.\n{}\n",
            statement.replace('@', &format!("{rows:?}"))
        )
    })
}

/// A statement in one of several languages that assigns `rows` over `divisor` to `name`.
fn statement(language: usize, name: &str, rows: &[Vec<i64>], divisor: i64) -> String {
    let nested = format!("{rows:?}");
    let flat = nested.replace(['[', ']'], "");
    let side = rows.len();
    let scale = match divisor {
        1 => String::new(),
        _ => format!(" / {divisor}.0"),
    };
    match language {
        0 => format!("{name} = np.array({nested}){scale}"),
        1 => format!(
            "{name} = {}{scale};",
            nested
                .replace("], [", "; ")
                .replace("[[", "[")
                .replace("]]", "]")
        ),
        2 => format!("const mat{side} {name} = mat{side}({flat}){scale};"),
        _ => format!("let {name}: Array2<f64> = array!{nested}{scale};"),
    }
}

/// The numerators of a table, with a row per point, and their denominator.
fn whole_numbers(table: &Table) -> (Vec<Vec<i64>>, i64) {
    let parse = |number: &dyn ToString| number.to_string().parse().unwrap();
    let row = |row: &Vec<_>| row.iter().map(|cell| parse(cell)).collect();
    (
        table.numerators().iter().map(row).collect(),
        parse(table.denominator()),
    )
}

/// A table that is right for data which are given in another way than ours.
fn convention() -> impl Strategy<Value = String> {
    let choices = (basis(), 0..7, any::<Index>(), 0..4usize, any::<[bool; 2]>());
    choices.prop_map(
        |((family, basis), way, point, language, [transposed, is_named])| {
            let mut view = View::default();
            let has_tangent = family == "Hermite" && way < 2;
            view.form = if has_tangent && way == 0 {
                Form::ToBezier
            } else {
                Form::Basis
            };
            let (mut rows, one) = whole_numbers(&view.table(&basis).unwrap());
            let (point, last) = (point.index(rows.len()), rows.len() - 1);
            let position = if family == "Hermite" {
                point & 2
            } else {
                point
            };
            match way {
                // A tangent points back.
                _ if has_tangent => rows[point | 1].iter_mut().for_each(|cell| *cell = -*cell),
                // The curve is relative to a point. Where that reads as a lost sign, the text must say so.
                0..=2 if 2 * rows[position][last] != one => rows[position][last] -= one,
                // The other points are relative to one, or it is the origin.
                0..=4 => {
                    rows[position].fill(0);
                    rows[position][last] = if way == 4 { 0 } else { one };
                }
                // The curve is relative to its start.
                5 => rows.iter_mut().for_each(|row| row[last] = 0),
                // Two points are listed in each other's places.
                _ => rows.swap(point, last),
            }
            if transposed {
                rows = (0..=last)
                    .map(|at| rows.iter().map(|row| row[at]).collect())
                    .collect();
            }
            let comment = if is_named { family } else { "Weights" };
            format!("// {comment}\n{}\n", statement(language, "M", &rows, one))
        },
    )
}

/// A table with a divisor of the user's, and some sign that its normalisation is elsewhere.
fn own_divisor() -> impl Strategy<Value = String> {
    let settings = select(
        &[
            ("coarse_taps", "@"),
            ("M", "@  // one per substep"),
            ("M", "// The caller normalises.\n@"),
            ("M", "@\nw = powers * M\np = w * points / #"),
            ("M", "powers = powers / #\n@"),
            ("M", "@\nsizes = [5, 7, 9]\np = powers * M * points / #"),
        ][..],
    );
    let choices = (basis(), settings, select(&[3, 4, 5, 8][..]), 0..4usize);
    choices.prop_map(|((_, basis), (name, setting), divisor, language)| {
        let (rows, one) = whole_numbers(basis.matrix());
        let text = setting.replace('#', &one.to_string());
        text.replace('@', &statement(language, name, &rows, divisor)) + "\n"
    })
}

fn document() -> impl Strategy<Value = String> {
    prop::collection::vec(prop_oneof![table(), data()], 1..5).prop_map(|parts| parts.join("\n"))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_right_document_stays_as_it_is(text in document()) {
        prop_assert_eq!(&fix(&text), &text);
        assert_correct(&text);
    }

    #[test]
    fn a_table_that_has_a_right_reading_stays_as_it_is(text in prop_oneof![2 => convention(), 1 => own_divisor()]) {
        prop_assert_eq!(&fix(&text), &text);
    }

    #[test]
    fn a_second_run_changes_nothing(mut text in document(), slips in prop::collection::vec(any::<Index>(), 1..4)) {
        for slip in slips {
            let place = slip.get(&numbers(&text, 0..text.len())).clone();
            text.replace_range(place.clone(), &spoiled(&text[place]));
        }
        let mended = fix(&text);
        prop_assert_eq!(&fix(&mended), &mended);
    }
}

#[test]
fn a_lone_divisor_in_a_long_program_is_mended_only_under_the_family_name() {
    let table = "M = np.array([[-1, 3, -3, 1], [3, -6, 3, 0], [-3, 0, 3, 0], [1, 4, 1, 0]])";
    let text = |comment: &str, divisor: u8| {
        format!("# {comment}\n{table} / {divisor}\n{}", "pass\n".repeat(500))
    };
    assert_eq!(fix(&text("Weights", 3)), text("Weights", 3));
    assert_eq!(fix(&text("B-spline", 3)), text("B-spline", 6));
}

#[test]
fn an_ignore_mark_covers_eight_lines_of_any_length() {
    let remark = format!("// {}\n", "A long remark. ".repeat(200));
    let sizes = "int sizes[3][3] = {{5, 7, 9}, {4, 4, 2}, {8, 1, 6}};\n";
    let table = "M = [[-1, 3, -3, 1], [3, 6, 3, 0], [-3, 3, 0, 0], [1, 0, 0, 0]]";
    let text = |remarks| {
        format!(
            "// knotsmith: ignore\n{sizes}{}{table}",
            remark.repeat(remarks)
        )
    };
    assert_eq!([6, 7].map(|remarks| verify(&text(remarks)).len()), [0, 1]);
    assert!(verify(&format!("{table} {} knotsmith: ignore", remark.trim())).is_empty());
}
