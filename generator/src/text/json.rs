//! The JSON format. Its strings are fractions and our own captions, none of which needs escaping.

use std::fmt;

use super::grid::{align, cells};
use super::{Entry, Family, Listing};

pub(super) fn write(f: &mut fmt::Formatter<'_>, listing: &Listing, command: &str) -> fmt::Result {
    writeln!(f, "{{\n  \"format_version\": 1,")?;
    writeln!(f, "  \"command\": {},", quoted(command))?;
    let convention = listing.convention().join(" ");
    writeln!(f, "  \"convention\": {},", quoted(convention))?;
    write!(f, "  \"tables\": [")?;
    for (index, entry) in listing.entries().enumerate() {
        writeln!(f, "{}\n    {{", if index > 0 { "," } else { "" })?;
        for (key, value) in fields(listing, &entry) {
            writeln!(f, "      \"{key}\": {value},")?;
        }
        let rows = align(&cells(&entry.table, |entry| quoted(entry)), ", ");
        let rows = rows.join("],\n        [");
        write!(f, "      \"rows\": [\n        [{rows}]\n      ]\n    }}")?;
    }
    writeln!(f, "\n  ]\n}}")
}

/// All that describes a table but its rows.
fn fields(listing: &Listing, entry: &Entry) -> Vec<(&'static str, String)> {
    let view = &listing.view;
    let mut fields = vec![
        ("family", quoted(listing.family.name())),
        ("degree", listing.degree.to_string()),
        ("form", quoted(view.form)),
        ("derivative", view.derivative.to_string()),
    ];
    if view.form.has_powers() {
        fields.push(("powers", quoted(view.powers.name())));
    }
    fields.push(("transposed", view.transpose.to_string()));
    match &listing.family {
        Family::Clamped { points, span } => {
            fields.extend([("points", points.to_string()), ("span", span.to_string())]);
        }
        Family::Knots { knots, span } => {
            let knots: Vec<_> = knots.iter().map(quoted).collect();
            let knots = format!("[{}]", knots.join(", "));
            fields.extend([("knots", knots), ("span", span.to_string())]);
        }
        _ => {}
    }
    if let Some(kind) = entry.kind {
        fields.extend([
            ("spans_before", kind.before().to_string()),
            ("spans_after", kind.after().to_string()),
            ("condition", quoted(kind)),
        ]);
    }
    fields
}

fn quoted(text: impl fmt::Display) -> String {
    format!("\"{text}\"")
}
