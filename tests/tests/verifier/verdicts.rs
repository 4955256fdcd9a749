//! What a finding says: its cells, layout, candidates and factor.

use knotsmith_verifier::{Finding, Powers, assert_correct, fix, verify};

use crate::wrong_cells;

fn only(text: &str) -> Finding {
    let mut findings = verify(text);
    assert_eq!(findings.len(), 1, "{findings:?}");
    findings.remove(0)
}

#[test]
fn a_wrong_sign_is_named_with_its_right_value() {
    let finding = only("[1 -3 3 -1; 4 0 -6 3; 1 3 -3 -3; 0 0 0 1] / 6");
    let [cell] = finding.wrong_cells() else {
        panic!("{finding}")
    };
    assert_eq!((cell.row, cell.column, &cell.printed[..]), (3, 3, "-3"));
    assert_eq!(cell.expected.to_string(), "3");
    assert_eq!(finding.expected()[2][2].to_string(), "1/2");
}

#[test]
fn two_swapped_cells_are_wrong_though_the_weights_sum_to_one() {
    let finding = only("[1 -3 3 -1; 4 0 3 3; 1 3 -6 -3; 0 0 0 1] / 6");
    assert_eq!(wrong_cells(&finding), [(2, 3), (3, 3)]);
}

#[test]
fn another_layout_is_named_and_right() {
    for (text, transposed, powers) in [
        (
            "[1 -3 3 -1; 4 0 -6 3; 1 3 3 -3; 0 0 0 1] / 6",
            false,
            Powers::Ascending,
        ),
        (
            "[1 4 1 0; -3 0 3 0; 3 -6 3 0; -1 3 -3 1] / 6",
            true,
            Powers::Ascending,
        ),
        (
            "[-1 3 -3 1; 3 -6 0 4; -3 3 3 1; 1 0 0 0] / 6",
            false,
            Powers::Descending,
        ),
        (
            "[-1 3 -3 1; 3 -6 3 0; -3 0 3 0; 1 4 1 0] / 6",
            true,
            Powers::Descending,
        ),
    ] {
        let finding = only(text);
        assert!(finding.is_correct(), "{finding}");
        assert_eq!(
            (finding.is_transposed(), finding.powers()),
            (transposed, Some(powers))
        );
    }
}

#[test]
fn acceleration_weights_are_a_right_derivative_table() {
    let finding = only("B-spline acceleration: [1 -2 1 0; -1 3 -3 1]");
    assert!(finding.is_correct() && finding.missing_factor().is_none());
    assert_eq!(
        (finding.family(), finding.degree(), finding.derivative()),
        ("open", 3, 2)
    );
}

#[test]
fn a_tie_lists_its_candidates_and_is_not_fixed() {
    // The first spans of clamped cubics of five and of six points have -12, 3 and -11, 2 here.
    let text = r"\frac{1}{12} \begin{bmatrix} -12&36&-36&12 \\ 21&-54&36&0 \\ -12&18&0&0 \\ 2&0&0&0 \end{bmatrix}";
    let finding = only(text);
    let mut cells: Vec<_> = finding
        .candidates()
        .iter()
        .map(|candidate| &candidate.cells[..])
        .collect();
    cells.sort();
    assert_eq!(cells, [[(3, 1)], [(4, 1)]]);
    assert!(!finding.is_correct());
    assert_eq!(fix(text), text);

    let settled = only(&format!(
        r"{text} \quad \text{{if }} n = 5 \text{{ and }} i_t = 3"
    ));
    assert_eq!(
        (wrong_cells(&settled), settled.candidates().len()),
        (vec![(4, 1)], 0)
    );
}

#[test]
fn a_table_under_the_case_of_another_degree_is_wrong() {
    let cases = |first: usize, second: usize| {
        let cubic = r"\begin{bmatrix} -1&3&-3&1\\3&-6&3&0\\-3&3&0&0\\1&0&0&0 \end{bmatrix}";
        let quadratic = r"\begin{bmatrix} 1&-2&1\\-2&2&0\\1&0&0 \end{bmatrix}";
        format!(
            "{quadratic} \\quad \\text{{if }} k = {first}\n{cubic} \\quad \\text{{if }} k = {second}"
        )
    };
    // k may be the degree or the order.
    assert_eq!(assert_correct(&cases(2, 3)), 2);
    assert_eq!(assert_correct(&cases(3, 4)), 2);

    let swapped = cases(3, 2);
    let finding = &verify(&swapped)[1];
    assert_eq!(
        finding.faults(),
        [
            "this is the cubic Bézier basis, but the quadratic Bézier basis belongs under this condition"
        ]
    );
    assert_eq!((finding.is_correct(), finding.expected().len()), (false, 3));
    assert_eq!(fix(&swapped), swapped);
}

#[test]
fn no_matrix_of_signs_is_called_wrong() {
    let matrix = |code: i32| {
        let row = |row: u32| [0, 1, 2].map(|column| code / 3i32.pow(3 * row + column) % 3 - 1);
        format!("# spline\ntransform = {:?}\n", [0, 1, 2].map(row))
    };
    assert_correct(&(0..3i32.pow(9)).step_by(7).map(matrix).collect::<String>());
}

#[test]
#[should_panic(expected = "line 2: wrong cubic Bézier basis: row 3, column 2 is -3, expected 3")]
fn the_assertion_names_the_line_and_the_cell() {
    assert_correct("\n[-1 3 -3 1; 3 -6 3 0; -3 -3 0 0; 1 0 0 0]");
}
