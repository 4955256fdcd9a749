//! Text into lines, and lines into cells.

use std::borrow::Cow;
use std::io::{Cursor, SeekFrom};

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Separator {
    Tab,
    Semicolon,
    Bar,
    Comma,
    Space,
}

impl Separator {
    /// Every separator, with its name. Of two that suit a file equally, the earlier is taken.
    #[doc(hidden)]
    pub const ALL: &[(Self, &str)] = &[
        (Self::Tab, "tab"),
        (Self::Semicolon, "semicolon"),
        (Self::Bar, "bar"),
        (Self::Comma, "comma"),
        (Self::Space, "space"),
    ];

    pub(crate) fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Bar => b'|',
            Self::Comma => b',',
            Self::Space => b' ',
        }
    }

    pub(crate) fn is_blank(self) -> bool {
        matches!(self, Self::Tab | Self::Space)
    }
}

/// A line, or several where a quoted cell holds line breaks.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    pub text: &'a str,
}

/// How spreadsheets start a failed cell, which is no comment.
const FAILED_CELLS: [&str; 8] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#NV",
];

/// The most line breaks in one quoted cell. With more, the quote is taken for a stray one.
const MAX_QUOTED_BREAKS: usize = 8;

impl<'a> Line<'a> {
    /// What follows the sign, if this is a comment. `%time,…` is the header that ROS writes.
    pub fn comment(self) -> Option<&'a str> {
        let text = self.text.trim_start();
        // A spreadsheet quotes a comment that holds its separator.
        let bare = text.strip_prefix('"').unwrap_or(text);
        let is_comment = (bare.starts_with(['#', '%']) || bare.starts_with("//"))
            && !FAILED_CELLS.iter().any(|cell| bare.starts_with(cell));
        is_comment.then(|| match bare.len() < text.len() {
            true => text,
            false => text.trim_start_matches(['#', '%', '/', ' ']),
        })
    }

    /// Whether there is nothing here but separators, a rule or a code fence.
    pub fn is_empty(self) -> bool {
        let is_filler = |c: char| c.is_whitespace() || ",;|\"\0\u{1a}\u{feff}".contains(c);
        let rest = self.text.trim_start_matches(is_filler);
        let is_rule = || rest.chars().all(|c| is_filler(c) || "-=:".contains(c));
        rest.is_empty() || rest.starts_with("```") || (is_rule() && rest.contains("---"))
    }
}

/// The lines of a text, whichever way they end.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    rest: &'a str,
    passed: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            passed: 0,
        }
    }

    /// The lines before the first that is the `end`.
    pub fn until(mut self, end: impl Fn(&Line) -> bool) -> Self {
        let mut ahead = self.clone();
        let mut left = ahead.left();
        while ahead.next().is_some_and(|line| !end(&line)) {
            left = ahead.left();
        }
        self.rest = &self.rest[..self.rest.len() - left];
        self
    }

    /// The bytes that are left.
    pub fn left(&self) -> usize {
        self.rest.len()
    }

    fn next_physical(&mut self) -> &'a str {
        let end = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes());
        let (text, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = &rest[if rest.starts_with("\r\n") {
            2
        } else {
            rest.len().min(1)
        }..];
        self.passed += 1;
        text
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        let all = Some(self.rest).filter(|rest| !rest.is_empty())?;
        let mut line = Line {
            text: self.next_physical(),
            number: self.passed,
        };
        let has_odd_quotes = |text: &str| text.contains('"') && text.matches('"').count() % 2 == 1;
        let opens_a_cell = |(before, _): (&str, &str)| {
            before.is_empty() || before.ends_with([',', ';', '\t', '|'])
        };
        if has_odd_quotes(line.text)
            && line.text.rsplit_once('"').is_some_and(opens_a_cell)
            && line.comment().is_none()
        {
            let mut ahead = self.clone();
            for _ in 0..MAX_QUOTED_BREAKS {
                let start = all.len() - ahead.left();
                let text = ahead.next_physical();
                if has_odd_quotes(text) {
                    line.text = &all[..start + text.len()];
                    *self = ahead;
                    break;
                }
            }
        }
        Some(line)
    }
}

pub type Cells<'a> = Vec<Cow<'a, str>>;

/// The cell in a column, or nothing.
pub fn cell<'a>(row: &'a [Cow<str>], column: usize) -> &'a str {
    row.get(column).map_or("", |cell| cell)
}

/// A row without what surrounds it in a list from a program, as in `[1, 2],`, or in a spreadsheet
/// that took it for a single cell, as in `"1,2"` or `1,2;;`.
pub fn unwrapped(text: &str) -> &str {
    const BRACKETS: [char; 6] = ['(', '[', '{', ')', ']', '}'];
    let is_padding = |c: char| c.is_whitespace() || c == ',' || c == ';';
    let text = text.trim_start().trim_end_matches(is_padding);
    let unquoted = text.strip_prefix('"').and_then(|t| t.strip_suffix('"'));
    if let Some(inner) = unquoted.filter(|t| !t.split("\"\"").any(|part| part.contains('"'))) {
        return inner;
    }
    let inner = text
        .trim_start_matches(|c: char| c.is_whitespace() || BRACKETS[..3].contains(&c))
        .trim_end_matches(|c| is_padding(c) || BRACKETS[3..].contains(&c));
    if inner.contains(BRACKETS) {
        text
    } else {
        inner
    }
}

/// Splits lines at one separator.
pub struct Splitter {
    separator: Separator,
    /// Whether each line is [`unwrapped`] first.
    wrapped: bool,
    /// Made for the first line with quotes. The others need no copy.
    quoted: Option<csv::Reader<Cursor<String>>>,
    record: csv::StringRecord,
}

impl Splitter {
    pub fn new(separator: Separator, wrapped: bool) -> Self {
        Self {
            separator,
            wrapped,
            quoted: None,
            record: csv::StringRecord::new(),
        }
    }

    pub fn cells<'a>(&mut self, text: &'a str) -> Cells<'a> {
        let mut cells = Vec::new();
        self.split(text, &mut cells);
        cells
    }

    /// Replaces `cells` with those of `text`, trimmed, up to any ` # remark`.
    pub fn split<'a>(&mut self, mut text: &'a str, cells: &mut Cells<'a>) {
        cells.clear();
        if self.wrapped {
            text = unwrapped(text);
        }
        let spaced = self.separator == Separator::Space;
        if memchr::memchr2(b'"', b'#', text.as_bytes()).is_some() {
            if text.contains('"') && self.read_quoted(text).is_ok() {
                let all = self.record.iter().map(|cell| trim(cell).trim_matches('"'));
                let kept = all.filter(|cell| !(spaced && cell.is_empty()));
                return cells.extend(kept.map(|cell| Cow::Owned(cell.to_owned())));
            }
            let remark = [" # ", "\t# "].map(|sign| text.find(sign));
            text = &text[..remark.into_iter().flatten().min().unwrap_or(text.len())];
        }
        if spaced {
            let all = text.split_ascii_whitespace().map(trim);
            cells.extend(all.filter(|cell| !cell.is_empty()).map(Cow::Borrowed));
        } else {
            let all = text.split(char::from(self.separator.byte()));
            cells.extend(all.map(trim).map(Cow::Borrowed));
        }
    }

    fn read_quoted(&mut self, text: &str) -> csv::Result<bool> {
        // In strict CSV a quote after a space opens no cell, but people type one.
        let separator = char::from(self.separator.byte());
        let text = text
            .trim_start_matches(' ')
            .replace(&format!("{separator} \""), &format!("{separator}\""));
        let reader = self.quoted.get_or_insert_with(|| {
            csv::ReaderBuilder::new()
                .delimiter(self.separator.byte())
                .has_headers(false)
                .flexible(true)
                .from_reader(Cursor::default())
        });
        *reader.get_mut() = Cursor::new(text);
        reader.seek_raw(SeekFrom::Start(0), csv::Position::new())?;
        reader.read_record(&mut self.record)
    }
}

/// Also drops what is invisible: padding, and the byte-order mark of a file joined to another.
fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{200b}' | '\u{feff}'))
}
