//! Text past the limits, and damaged text.

use knotsmith_verifier::{fix, verify};

use crate::wrong_cells;

fn with_cell(cell: &str) -> String {
    format!("M = [[-1, 3, -3, 1], [3, -6, 3, 0], [-3, 0, 3, 0], [1, {cell}, 1, 0]] / 6")
}

#[test]
fn a_number_past_the_limits_is_a_wrong_cell() {
    for cell in [
        "1e999999999",
        "4e-999999999999999999999",
        "4/0",
        &"4".repeat(100_000),
    ] {
        let text = with_cell(cell);
        assert_eq!(wrong_cells(&verify(&text)[0]), [(4, 2)], "{cell:.30}");
        assert_eq!(fix(&text), with_cell("4"), "{cell:.30}");
    }
}

#[test]
fn arithmetic_past_the_limits_is_no_cell() {
    let nested = format!("{}4{}", "(".repeat(100_000), ")".repeat(100_000));
    for cell in [
        "9^9^9^9",
        "999999!",
        "factorial(999999)",
        &nested,
        &"1*".repeat(100_000),
    ] {
        let text = with_cell(cell);
        assert!(fix(&text) == text, "{cell:.30}");
    }
}

#[test]
fn a_table_is_found_after_any_flood() {
    for flood in [
        "[",
        "1,",
        "[1],",
        "1;",
        "-",
        r"\frac{",
        "\\",
        "/*1",
        "1#",
        "knotsmith matrix ",
        "(1",
        "1+(",
        "<td",
    ] {
        let text = format!("{}\n\nText */\n\n{}", flood.repeat(10_000), with_cell("3"));
        assert_eq!(verify(&text).len(), 1, "{flood}");
    }
}

#[test]
fn text_cut_anywhere_is_read() {
    let text = r"Bézier: $\frac{1}{6}·\begin{bmatrix} −1&3&−3&1\\3&−6&3&0\\−3&0&3&0\\1&\frac31&1&0 \end{bmatrix}$ × τ";
    for (at, _) in text.char_indices() {
        for part in [&text[..at], &text[at..]] {
            assert!(
                verify(part)
                    .iter()
                    .all(|finding| part.get(finding.span()).is_some())
            );
        }
    }
}
