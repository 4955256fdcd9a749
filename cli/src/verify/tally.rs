//! The counts of a run, and the line that ends its report.

use std::fmt;

use super::Only;

#[derive(Debug, Default)]
pub struct Tally {
    pub(super) only: Option<Only>,
    pub files: usize,
    pub tables: usize,
    /// The tables that were wrong when read, whether fixed since or not.
    pub wrong: usize,
    pub fixed: usize,
    pub formulas: usize,
    pub wrong_formulas: usize,
    pub warnings: usize,
    /// Files that could not be read or mended, and why.
    pub errors: Vec<(String, String)>,
    /// Files in folders that are past the size limit, and binary ones among several paths.
    pub skipped: Vec<String>,
}

impl Tally {
    pub(super) fn new(only: Option<Only>) -> Self {
        Self {
            only,
            ..Self::default()
        }
    }
}

/// "1 file", "2 files".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdicts = |count: usize, wrong: usize, noun: &str| match count {
            0 => format!("no {noun}s found"),
            _ => format!(
                "{}, {} correct, {wrong} wrong",
                counted(count, noun),
                count - wrong
            ),
        };
        let mut tables = verdicts(self.tables, self.wrong, "table");
        if self.fixed > 0 {
            tables += &format!(", {} fixed", self.fixed);
        }
        let formulas = verdicts(self.formulas, self.wrong_formulas, "formula");
        write!(f, "Checked {}: ", counted(self.files, "file"))?;
        match self.only {
            Some(Only::Formulas) => f.write_str(&formulas)?,
            _ if self.formulas == 0 => f.write_str(&tables)?,
            _ => write!(f, "{tables}; {formulas}")?,
        }
        let extras = [
            (self.warnings, "warning", ""),
            (self.skipped.len(), "file", " skipped"),
            (self.errors.len(), "file", " failed"),
        ];
        for (count, noun, what) in extras.into_iter().filter(|&(count, ..)| count > 0) {
            write!(f, ", {}{what}", counted(count, noun))?;
        }
        f.write_str(".")
    }
}
