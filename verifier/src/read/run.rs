//! Finds runs: cells with nothing between them but what may part the cells of one table.

use super::cell::Cell;
use super::{floor_boundary, line_start};
use crate::MAX_NESTING;
use crate::syntax::{Kind, Lexer, blanks, count};

/// The most bytes between two cells of a table.
const LONGEST_GAP: usize = 2048;
/// A longer run is read in pieces, so that memory stays small.
const LONGEST_RUN: usize = 1 << 14;

/// How firmly two cells are parted, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    Cell,
    Line,
    /// `;` or `\\`.
    Row,
    /// This many brackets close and open again.
    Brackets(u8),
}

/// What stands before a cell.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    pub strength: Strength,
    pub breaks_line: bool,
    /// Whether it holds a line that is blank or only a comment.
    pub skips_line: bool,
    /// Whether a comma or row mark is part of it, as in code but not in a drawing.
    pub is_punctuated: bool,
}

const NO_GAP: Gap = Gap {
    strength: Strength::Cell,
    breaks_line: false,
    skips_line: false,
    is_punctuated: false,
};

/// A cursor over the runs of a text. It holds one run at a time.
pub struct Runs<'a> {
    /// Set up as the current run needs it.
    pub lexer: Lexer<'a>,
    pub cells: Vec<Cell>,
    /// The gap before each cell.
    pub gaps: Vec<Gap>,
    at: usize,
}

impl<'a> Runs<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            lexer: Lexer::new(text),
            cells: Vec::new(),
            gaps: Vec::new(),
            at: 0,
        }
    }

    /// Moves to the next run, if there is one.
    pub fn advance(&mut self) -> bool {
        self.lexer = Lexer::new(self.lexer.text);
        let Some(first) = self.first_cell() else {
            return false;
        };
        self.extend_from(first);
        if self.has_decimal_commas() {
            self.lexer.decimal_comma = true;
            self.extend_from(Cell::read(self.lexer, first.start).unwrap_or(first));
        }
        if self.cells.len() == LONGEST_RUN {
            let late = LONGEST_RUN / 2..LONGEST_RUN;
            let cut = late
                .max_by_key(|&index| self.gaps[index].strength)
                .unwrap_or(LONGEST_RUN);
            self.cells.truncate(cut);
            self.gaps.truncate(cut);
        }
        self.at = self.cells.last().map_or(first.end, |cell| cell.end);
        true
    }

    fn first_cell(&mut self) -> Option<Cell> {
        let bytes = self.lexer.text.as_bytes();
        let floor = self.at;
        loop {
            let digit = self.at + bytes[self.at..].iter().position(u8::is_ascii_digit)?;
            if let Some(cell) = self.cell_around(digit, floor) {
                return Some(cell);
            }
            let rest = bytes[digit..].iter();
            self.at = digit
                + rest
                    .take_while(|&&byte| is_name(byte) || byte == b'.')
                    .count();
        }
    }

    /// The widest cell whose first digit is at `digit`.
    fn cell_around(&self, digit: usize, floor: usize) -> Option<Cell> {
        let text = self.lexer.text;
        let floor = floor.max(floor_boundary(text, digit.saturating_sub(120)));
        let mut before = &text[floor..digit];
        if before.ends_with("\\u") {
            return Cell::read(self.lexer, digit - 2);
        }
        let is_escape = |text: &str| text.ends_with("\\n") || text.ends_with("\\t");
        let is_glued = |text: &str| {
            text.bytes()
                .last()
                .is_some_and(|byte| is_name(byte) || byte == b'^')
                && !is_escape(text)
        };
        before = before.strip_suffix('.').unwrap_or(before);
        if is_glued(before) && !before.ends_with("frac") {
            return None;
        }
        let mut starts = [before.len(); 6];
        let mut found = 1;
        while found < starts.len() {
            let Some(wider) = widen(before) else { break };
            before = wider;
            starts[found] = before.len();
            found += 1;
        }
        let mut cells = starts[..found]
            .iter()
            .rev()
            .filter_map(|start| Cell::read(self.lexer, floor + start));
        cells.find(|cell| cell.end > digit)
    }

    fn extend_from(&mut self, first: Cell) {
        self.cells.clear();
        self.gaps.clear();
        let mut next = Some((NO_GAP, first));
        let mut margin_known = false;
        while let Some((gap, cell)) = next.filter(|_| self.cells.len() < LONGEST_RUN) {
            self.cells.push(cell);
            self.gaps.push(gap);
            next = self.next_cell(cell.end, &mut margin_known);
        }
    }

    fn next_cell(&mut self, from: usize, margin_known: &mut bool) -> Option<(Gap, Cell)> {
        let mut between = Between::default();
        let mut at = from;
        while at - from <= LONGEST_GAP {
            let byte = *self.lexer.text.as_bytes().get(at)?;
            if byte == b' ' {
                at += 1;
                continue;
            }
            let token = (!byte.is_ascii_digit()).then(|| self.lexer.token(at));
            let kind = token.map_or(Kind::Number, |token| token.kind);
            if kind == Kind::Newline && !std::mem::replace(margin_known, true) {
                self.lexer.margin = margin(self.lexer.text, self.cells[0].start)?;
                continue;
            }
            if kind == Kind::Word
                && between.closed == 0
                && (between.row || between.line)
                && let Some(cell) = self.assigned_cell(at)
            {
                return Some((NO_GAP, cell));
            }
            let may_start_cell = match kind {
                Kind::Number | Kind::Minus | Kind::Plus | Kind::Fraction => true,
                Kind::Open => byte != b'[',
                Kind::Word => between.comma,
                _ => false,
            };
            let is_parted = at > from || kind == Kind::Minus;
            if may_start_cell
                && is_parted
                && between.closed == between.opened
                && let Some(cell) = Cell::read(self.lexer, at)
            {
                return Some((between.gap(), cell));
            }
            let token = token?;
            between.take(token.kind)?;
            at = token.end;
        }
        None
    }

    /// The value in a statement such as `m[1][2] = 3` or `m(1, 2) = 3` at `at`, if the last cell was
    /// assigned to the same name.
    fn assigned_cell(&self, at: usize) -> Option<Cell> {
        let text = self.lexer.text;
        let name = at
            + count(&text.as_bytes()[at..], |byte| {
                is_name(byte) || b".->".contains(&byte)
            });
        let equals = name
            + count(&text.as_bytes()[name..], |byte| {
                byte.is_ascii_digit() || b"[](), ".contains(&byte)
            });
        if !text[name..].starts_with(['[', '(']) || !text[equals..].starts_with('=') {
            return None;
        }
        let last = self.cells.last()?.start;
        let before = text[floor_boundary(text, last.saturating_sub(2 * (equals - at) + 16))..last]
            .trim_end()
            .strip_suffix('=')?;
        let is_index = |c: char| c.is_ascii_digit() || "[](), ".contains(c);
        let is_same = before
            .trim_end_matches(is_index)
            .ends_with(text[at..name].trim_end_matches(is_index));
        is_same.then(|| Cell::read(self.lexer, self.lexer.solid(equals + 1).start))?
    }

    /// Whether the run reads like `0,5;-1;0,25`, where no comma can be parting cells.
    fn has_decimal_commas(&self) -> bool {
        let bytes = self.lexer.text.as_bytes();
        let (mut commas, mut others, mut after_comma) = (0, 0, false);
        for pair in self.cells.windows(2) {
            let between = &bytes[pair[0].end..pair[1].start];
            let is_comma = between.contains(&b',') && !between.contains(&b'"');
            let is_point = between == b"," && bytes[pair[1].start].is_ascii_digit();
            if is_comma && (!is_point || after_comma || pair[0].floating || !pair[1].plain) {
                return false;
            }
            if between.iter().any(|byte| b"[](){}".contains(byte)) {
                return false;
            }
            after_comma = is_comma;
            commas += usize::from(is_comma);
            others += usize::from(!is_comma && !between.contains(&b'\n'));
        }
        commas > 0 && others >= 2
    }
}

/// What has been seen since the last cell.
#[derive(Default)]
struct Between {
    closed: u8,
    opened: u8,
    comma: bool,
    row: bool,
    line: bool,
    second_line: bool,
    quoted: bool,
}

impl Between {
    /// Fails on what cannot stand between two cells of a table.
    fn take(&mut self, kind: Kind) -> Option<()> {
        let between_rows = self.opened < self.closed;
        match kind {
            Kind::Space | Kind::Column => {}
            Kind::Quote => self.quoted = true,
            Kind::Comma => self.comma = true,
            Kind::Newline => (self.second_line, self.line) = (self.line, true),
            Kind::Semicolon | Kind::Row => self.row = true,
            Kind::Close if self.opened == 0 && usize::from(self.closed) < MAX_NESTING => {
                self.closed += 1
            }
            Kind::Open if between_rows => self.opened += 1,
            // A row's constructor, such as `new Vector4`.
            Kind::Word if between_rows && self.comma && !self.row => {}
            // The dash of a YAML list, and the plus that joins strings.
            Kind::Minus if between_rows && self.line => {}
            Kind::Plus if self.quoted => {}
            _ => return None,
        }
        Some(())
    }

    fn gap(&self) -> Gap {
        let strength = match self.closed {
            0 if self.row => Strength::Row,
            0 if self.line => Strength::Line,
            0 => Strength::Cell,
            depth => Strength::Brackets(depth),
        };
        Gap {
            strength,
            breaks_line: self.line,
            skips_line: self.second_line,
            is_punctuated: self.comma || self.row,
        }
    }
}

fn is_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// `before` without the last thing in it that could be the start of a cell.
fn widen(before: &str) -> Option<&str> {
    let trimmed = before.trim_end_matches(' ');
    let name_start = |text: &str| {
        let in_name = |&byte: &u8| is_name(byte) || b".:<>".contains(&byte);
        text.len() - text.bytes().rev().take_while(in_name).count()
    };
    match trimmed.as_bytes() {
        [.., b'-' | b'+' | b'(' | b'{'] => Some(&trimmed[..trimmed.len() - 1]),
        [.., b'f', b'r', b'a', b'c'] => {
            let command = trimmed[..name_start(trimmed)].strip_suffix('\\')?;
            let doubled = command.ends_with('\\') && !command.ends_with("\\\\");
            Some(&command[..command.len() - usize::from(doubled)])
        }
        [.., b')'] => trimmed[..name_start(&trimmed[..trimmed.len() - 1])].strip_suffix('('),
        [.., b'"' | b'\''] if trimmed[..trimmed.len() - 1].ends_with('(') => {
            Some(&trimmed[..trimmed.len() - 2])
        }
        [.., b';'] => trimmed.strip_suffix("&minus;"),
        [.., byte] if is_name(*byte) || *byte == b'>' => {
            // Only a name that is called belongs to the cell, which the parser checks.
            (trimmed.len() == before.len()).then(|| &trimmed[..name_start(trimmed)])
        }
        [.., 0x80..=0xFF] => trimmed.strip_suffix(['−', '‐', '‑', '‒', '–', '—', '﹣', '－']),
        _ => None,
    }
}

/// The comment marker that starts the line of the cell at `at`, which the table's other lines must
/// share. `None` if the cell is in a comment after some code, and so on its own.
pub fn margin(text: &str, at: usize) -> Option<&str> {
    let Some(start) = line_start(text, at) else {
        return Some("");
    };
    let line = &text[start..at];
    let line = &line[blanks(line)..];
    let line = line
        .strip_prefix('"')
        .map_or(line, |quoted| &quoted[blanks(quoted)..]);
    let length = match line.as_bytes() {
        [b'/', b'*', ..] => return Some(if line.contains("*/") { "" } else { "*" }),
        [b'-', b'-', b' ', ..] => 2,
        [b'>', b'>', ..] | [b'#', b'a'..=b'z', ..] => return Some(""),
        bytes => count(bytes, |byte| b"/#%*!;>".contains(&byte)),
    };
    let has_mark = memchr::memchr3(b'/', b'#', b'%', line.as_bytes()).is_some();
    let commented = has_mark
        && [" // ", " # ", " % ", "\t//", "\t#"].iter().any(|mark| {
            line.rsplit_once(mark)
                .is_some_and(|(_, comment)| !comment.contains(['[', '{', '(']))
        });
    (length > 0 || !commented).then(|| &line[..length])
}
