//! On any text the verifier ends without a panic, its spans lie in the text, and its edits can be
//! applied in order.

#![no_main]

use knotsmith_verifier::{Verifier, fix, verify};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let report = Verifier::for_file("fuzz.c").verify(&text);
    for formula in &report.formulas {
        let span = formula.span();
        assert!(text.get(span.clone()).is_some(), "{formula}");
        let terms = formula.wrong_terms().iter().map(|term| &term.span);
        for mark in terms.chain(formula.warnings().iter().map(|warning| &warning.span)) {
            assert!(text.get(mark.clone()).is_some(), "{formula}");
        }
        assert!(formula.line() <= formula.end_line());
    }
    let edits = report.tables.iter().flat_map(|table| table.edits());
    assert!(edits.flat_map(|edit| [edit.span.start, edit.span.end]).is_sorted());

    let findings = verify(&text);
    for finding in &findings {
        let cells = finding.wrong_cells().iter().map(|cell| cell.span.clone());
        let spans = cells
            .chain(
                finding
                    .warnings()
                    .iter()
                    .map(|warning| warning.span.clone()),
            )
            .chain(finding.wrong_scale().map(|scale| scale.span.clone()))
            .chain(
                finding
                    .wrong_condition()
                    .map(|condition| condition.span.clone()),
            );
        for span in spans.chain([finding.span()]) {
            assert!(text.get(span).is_some(), "{finding}");
        }
        assert!(finding.edits().is_empty() || !finding.is_correct());
        let line_ends = text[..finding.span().start].replace("\r\n", "\n");
        assert_eq!(finding.line(), 1 + line_ends.matches(['\n', '\r']).count());
    }
    if findings.iter().any(|finding| !finding.edits().is_empty()) {
        assert_ne!(fix(&text), text);
    }
});
