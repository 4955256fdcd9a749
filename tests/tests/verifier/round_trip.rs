//! What `knotsmith matrix` prints reads back as correct, and a changed cell is found and restored.

use knotsmith_generator::text::{Family, Format, Listing};
use knotsmith_generator::{Form, Powers, Rational, View};
use knotsmith_tests::seeded;
use knotsmith_verifier::{fix, verify};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::{numbers, spoiled, wrong_cells};

#[derive(Clone, Debug)]
struct Choice {
    family: Family,
    degree: usize,
    view: View,
    format: Format,
}

impl Choice {
    fn listing(&self) -> Option<Listing> {
        Listing::new(self.family.clone(), self.degree, self.view).ok()
    }
}

fn family(degree: usize) -> impl Strategy<Value = Family> {
    let clamped = (0..=degree, 0..=degree).prop_map(move |(before, after)| Family::Clamped {
        points: degree + before + after + 1,
        span: before,
    });
    let knots = prop::collection::vec(1..4, 2 * degree + 2).prop_map(|steps| {
        let knot = |count| Rational::new(steps[..count].iter().sum::<i32>().into(), 2.into());
        Family::Knots {
            knots: (0..steps.len()).map(knot).collect(),
            span: 0,
        }
    });
    let plain = select(
        &[
            Family::Open,
            Family::Bezier,
            Family::Hermite,
            Family::CatmullRom,
        ][..],
    );
    prop_oneof![4 => plain, 3 => clamped, 1 => knots]
}

fn choices(degrees: impl Strategy<Value = usize>) -> impl Strategy<Value = Choice> {
    let basis = degrees.prop_flat_map(|degree| (Just(degree), family(degree)));
    let order = prop_oneof![2 => Just(0), 1 => 1..4usize];
    let parts = (
        basis,
        select(Form::ALL),
        order,
        any::<[bool; 2]>(),
        select(Format::ALL),
    );
    let choice = parts.prop_map(
        |((degree, family), form, order, [ascending, transpose], format)| {
            let mut view = View::default();
            (view.form, view.derivative, view.transpose) = (form, order, transpose);
            view.powers = if ascending {
                Powers::Ascending
            } else {
                Powers::Descending
            };
            Choice {
                family,
                degree,
                view,
                format,
            }
        },
    );
    choice.prop_filter("no such table", |choice| choice.listing().is_some())
}

/// `text` holds the table of `listing` and no other.
fn check(listing: &Listing, text: &str, cell: Index) -> Result<(), TestCaseError> {
    let table = listing.tables().next().unwrap();
    let found = verify(text);
    prop_assert!(
        found.len() == 1 && found[0].is_correct(),
        "{found:?} in\n{text}"
    );
    prop_assert_eq!(found[0].expected(), table.to_rationals(), "{}", text);
    prop_assert!(
        found[0].warnings().is_empty() && found[0].missing_factor().is_none(),
        "{text}"
    );

    // Each row has a line, on which a label may come first.
    let all = numbers(text, found[0].span());
    let lines = all.chunk_by(|a, b| !text[a.end..b.start].contains('\n'));
    let cells: Vec<_> = lines
        .flat_map(|line| &line[line.len() - table.columns()..])
        .collect();
    prop_assert_eq!(cells.len(), table.rows() * table.columns());
    let index = cell.index(cells.len());
    let place = (index / table.columns() + 1, index % table.columns() + 1);
    let mut wrong = text.to_owned();
    wrong.replace_range(cells[index].clone(), &spoiled(&text[cells[index].clone()]));
    let found = verify(&wrong);
    prop_assert!(
        found.len() == 1 && !found[0].is_correct(),
        "{found:?} in\n{wrong}"
    );
    if found[0].candidates().is_empty() {
        prop_assert_eq!(wrong_cells(&found[0]), [place], "{}", wrong);
        prop_assert_eq!(fix(&wrong), text);
    } else {
        prop_assert!(
            found[0]
                .candidates()
                .iter()
                .any(|candidate| candidate.cells == [place]),
            "{wrong}"
        );
        prop_assert_eq!(fix(&wrong), wrong);
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_table_in_any_format_and_layout(choice in choices(prop_oneof![2..5usize, 2..13usize]), cell: Index) {
        let listing = choice.listing().unwrap();
        check(&listing, &listing.display(choice.format).unwrap().to_string(), cell)?;
    }

    /// Without the command that made it, a table is known by its cells and its caption.
    #[test]
    fn any_known_table_without_its_command(choice in choices(prop_oneof![2..5usize, 2..8usize]).prop_filter("known", is_known), cell: Index) {
        let listing = choice.listing().unwrap();
        let text = listing.display(choice.format).unwrap().to_string();
        check(&listing, &text.replace("knotsmith matrix", "the spline tool"), cell)?;
    }
}

fn is_known(choice: &Choice) -> bool {
    let is_unknown = match (&choice.family, choice.view.form) {
        (Family::Knots { .. }, _) | (_, Form::Gram) | (Family::Hermite, Form::Cumulative) => true,
        (Family::Hermite, _) => choice.degree > 5,
        (Family::Bezier, form) => !form.has_powers(),
        (&Family::Clamped { points, .. }, form) => {
            points == choice.degree + 1 && !form.has_powers()
        }
        _ => false,
    };
    !is_unknown && choice.degree >= choice.view.derivative + 2
}

#[test]
fn tables_of_degree_12_need_no_words() {
    let mut view = View::default();
    view.transpose = true;
    let listing = Listing::new(
        Family::Clamped {
            points: 20,
            span: 2,
        },
        12,
        view,
    )
    .unwrap();
    let table = listing.tables().next().unwrap();
    let found = verify(&table.to_string().replacen("0", "1", 1));
    assert_eq!(
        (found[0].degree(), found[0].spans_around()),
        (12, Some((2, 5)))
    );
    assert_eq!(
        (found[0].expected(), found[0].wrong_cells().len()),
        (&table.to_rationals()[..], 1)
    );
}

#[test]
fn whole_listings_and_the_extreme_degrees_read_back() {
    let listings = [
        (Family::AllClamped, 1),
        (Family::AllClamped, 2),
        (Family::AllClamped, 4),
        (Family::Open, 1),
        (Family::Open, 25),
    ];
    for (family, degree) in listings {
        for (&format, derivative) in Format::ALL
            .iter()
            .flat_map(|format| [(format, 0), (format, degree)])
        {
            let mut view = View::default();
            view.derivative = derivative;
            // The power 1 then labels the first row.
            if family == Family::Open {
                (view.transpose, view.powers) = (true, Powers::Ascending);
            }
            let listing = Listing::new(family.clone(), degree, view).unwrap();
            let text = listing.display(format).unwrap().to_string();
            let found = verify(&text);
            let read: Vec<_> = found
                .iter()
                .filter(|table| table.is_correct())
                .map(|table| table.expected().to_vec())
                .collect();
            assert!(
                read == Vec::from_iter(listing.tables().map(|table| table.to_rationals())),
                "{found:?} in\n{text}"
            );
        }
    }
}
