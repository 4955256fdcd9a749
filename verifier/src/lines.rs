//! Line numbers, and the `knotsmith: ignore` marks that go by them.

use std::ops::RangeInclusive;

/// How many lines above what it silences a mark may stand.
const IGNORE_REACH: usize = 8;

/// Numbers lines from the last place asked for, so that the text is counted about once.
pub struct Lines<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    /// The lines with a mark, once they are asked for.
    marks: Option<Vec<usize>>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            line: 1,
            marks: None,
        }
    }

    /// The line, from 1, that holds the byte `at`.
    pub fn of(&mut self, at: usize) -> usize {
        let (bytes, from) = (self.text.as_bytes(), at.min(self.at));
        let breaks = memchr::memchr2_iter(b'\n', b'\r', &bytes[from..at.max(self.at)])
            .filter(|offset| !bytes[from + offset..].starts_with(b"\r\n"))
            .count();
        self.line = if at < self.at {
            self.line - breaks
        } else {
            self.line + breaks
        };
        self.at = at;
        self.line
    }

    /// Whether a mark stands on `lines`, or within reach above them and below the line `floor`.
    pub fn is_ignored(&mut self, lines: RangeInclusive<usize>, floor: usize) -> bool {
        const NAME: &str = "knotsmith:";
        let text = self.text;
        let marks = self.marks.get_or_insert_with(|| {
            let is_mark = |at: &usize| {
                let rest = text[at + NAME.len()..].trim_start_matches(' ');
                rest.starts_with("ignore")
            };
            let mut lines = Self::new(text);
            let marks = memchr::memmem::find_iter(text.as_bytes(), NAME).filter(is_mark);
            marks.map(|at| lines.of(at)).collect()
        });
        let highest = lines.start().saturating_sub(IGNORE_REACH).max(floor + 1);
        let first = marks.partition_point(|&mark| mark < highest.min(*lines.start()));
        marks.get(first).is_some_and(|mark| mark <= lines.end())
    }
}
