//! `fix` leaves a right document as it is, and has nothing left to do on a second run.

use knotsmith_generator::Basis;
use knotsmith_tests::seeded;
use knotsmith_verifier::{assert_correct, fix, verify};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::{numbers, spoiled};

/// A right table in whole numbers, with its own divisor if it needs one, and perhaps one of the user's.
fn table() -> impl Strategy<Value = String> {
    let bases = [
        ("B-spline", Basis::open(2)),
        ("B-spline", Basis::open(3)),
        ("B-spline", Basis::open(4)),
        ("Bezier", Basis::bezier(2)),
        ("Bezier", Basis::bezier(3)),
        ("Hermite", Basis::hermite(3)),
        ("Catmull-Rom", Basis::catmull_rom(3)),
    ];
    let bases = bases.map(|(name, basis)| (name, basis.unwrap())).to_vec();
    let factors = select(
        &[
            "", " / 0.1", " * 256", " / 2", " / 1000", " * 0.5", " / dt", " * 3", " / 12",
        ][..],
    );
    (select(bases), factors, any::<[bool; 2]>()).prop_map(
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
