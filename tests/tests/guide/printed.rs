//! Loads the guide's tables from `tables.json`, which explains their notation.

use knotsmith_tests::list;
use serde_json::{Value, from_value};

#[derive(Clone, Debug, PartialEq)]
pub struct Printed {
    /// `open`, `bezier`, `from-bezier` or `clamped`.
    pub kind: String,
    pub when: Vec<String>,
    pub denominator: i64,
    pub rows: Vec<Vec<i64>>,
}

pub fn tables() -> Vec<Printed> {
    let file: Value = serde_json::from_str(include_str!("tables.json")).unwrap();
    let table = |table: &Value| Printed {
        kind: from_value(table["kind"].clone()).unwrap(),
        when: from_value(table["when"].clone()).unwrap_or_default(),
        denominator: from_value(table["denominator"].clone()).unwrap(),
        rows: from_value(table["rows"].clone()).unwrap(),
    };
    list(&file["tables"]).iter().map(table).collect()
}
