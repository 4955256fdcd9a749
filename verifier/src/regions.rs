//! The parts of a text whose arithmetic is worth reading. Most of any project has none.

use std::ops::Range;
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, MatchKind};

use crate::read::{Words, floor_boundary, line_start};

/// The most bytes between the products of one formula.
const CLOSE: usize = 250;
/// How many bytes a word sets the subject for, and how many before a formula may hold its helpers.
const REACH: usize = 1600;
/// A text of up to this many bytes may be about splines without saying so.
pub const SHORT_TEXT: usize = 2000;
/// In a text of up to this many bytes, all is near a spline's name.
const ONE_SUBJECT: usize = 30_000;
/// A longer region is read in pieces that overlap, so that memory stays small.
const LONGEST: usize = 1 << 16;
/// How near the edge of what is read a statement may have been cut.
const EDGE: usize = 200;

#[derive(Clone, Debug)]
pub struct Region {
    pub read: Range<usize>,
    /// What ends here is this region's to report.
    pub own: Range<usize>,
}

/// Where a text speaks of splines, and where of curves in general.
pub struct Topics<'a> {
    text: &'a str,
    splines: Vec<Range<usize>>,
    curves: Vec<Range<usize>>,
    /// The names of splines that occur anywhere.
    pub names: Words,
}

impl<'a> Topics<'a> {
    pub fn of(text: &'a str) -> Self {
        // Without their first letters words need no folding of case, and the search is vectorised.
        const STEMS: [&str; 22] = [
            "pline",
            "PLINE",
            "zier",
            "ZIER",
            "Bez",
            "ermite",
            "ERMITE",
            "atmul",
            "ATMUL",
            "atrom",
            "ernstein",
            "ardinal",
            "样条",
            "贝塞尔",
            "ubic",
            "UBIC",
            "urve",
            "nterpol",
            "uadratic",
            "uintic",
            "asis",
            "ASIS",
        ];
        static SEARCH: LazyLock<AhoCorasick> = LazyLock::new(|| {
            let mut builder = AhoCorasick::builder();
            builder
                .match_kind(MatchKind::LeftmostFirst)
                .build(STEMS)
                .expect("the stems are few")
        });
        let (mut splines, mut curves, mut names) = (Vec::new(), Vec::new(), Words::NONE);
        for found in SEARCH.find_iter(text) {
            let word = floor_boundary(text, found.start().saturating_sub(4))
                ..floor_boundary(text, found.end() + 4);
            let words = Words::of(&text[word]);
            let around = found.start().saturating_sub(REACH)..found.start() + REACH;
            if words.has(Words::ANY_BASIS) {
                cover(&mut splines, around);
                names = names | words;
            } else if words.has(Words::CURVE | Words::BASIS) {
                cover(&mut curves, around);
            }
        }
        if let Some(first) = splines.first_mut().filter(|_| text.len() <= ONE_SUBJECT) {
            *first = 0..text.len();
            splines.truncate(1);
        }
        Self {
            text,
            splines,
            curves,
            names,
        }
    }

    /// The regions that may hold a table with names in it.
    pub fn for_tables(&self) -> Vec<Region> {
        if self.text.len() <= SHORT_TEXT {
            let is_topical = !self.splines.is_empty() || !self.curves.is_empty();
            return self.regions(Vec::from_iter(is_topical.then_some(0..SHORT_TEXT)));
        }
        self.regions(self.near_splines(negated_names, 2))
    }

    /// The regions that may hold a formula: arithmetic near a spline's name, and powers where curves
    /// are the subject.
    pub fn for_formulas(&self) -> Vec<Region> {
        let (whole, mut ranges) = (0..self.text.len(), Vec::new());
        let is_short = self.text.len() <= SHORT_TEXT;
        if is_short && !self.splines.is_empty() {
            return self.regions(vec![whole]);
        }
        let is_topical = is_short || !self.splines.is_empty();
        for range in if is_topical {
            std::slice::from_ref(&whole)
        } else {
            &self.curves
        } {
            let powers = powers(self.text.as_bytes(), range);
            cover_dense(&mut ranges, &powers, if is_short { 1 } else { 2 });
        }
        ranges.extend(self.near_splines(products, 3));
        ranges.extend(self.near_splines(negated_names, 2));
        ranges.sort_by_key(|range| range.start);
        self.regions(ranges)
    }

    /// The places near a spline's name where `count` of what `find` finds stand close together.
    fn near_splines(&self, find: fn(&[u8]) -> Vec<usize>, count: usize) -> Vec<Range<usize>> {
        let (bytes, mut ranges) = (self.text.as_bytes(), Vec::new());
        for range in &self.splines {
            let mut found = find(&bytes[range.start..range.end.min(bytes.len())]);
            found.iter_mut().for_each(|at| *at += range.start);
            cover_dense(&mut ranges, &found, count);
        }
        ranges
    }

    fn regions(&self, ranges: Vec<Range<usize>>) -> Vec<Region> {
        let text = self.text;
        let mut merged: Vec<Range<usize>> = Vec::new();
        for range in ranges {
            match merged.last_mut() {
                Some(last) if range.start <= last.end => last.end = last.end.max(range.end),
                _ => merged.push(range),
            }
        }
        let mut regions = Vec::new();
        for range in merged {
            let (start, end) = (range.start, range.end.min(text.len()));
            for from in (start..end).step_by(LONGEST) {
                let to = end.min(from + LONGEST);
                let first = floor_boundary(text, from.saturating_sub(2 * REACH).max(start));
                let last = floor_boundary(text, end.min(to + REACH));
                let own_end = if end == text.len() {
                    end + 1
                } else {
                    end - EDGE
                };
                regions.push(Region {
                    read: line_start(text, first).unwrap_or(first)..last,
                    own: if from == start && start > 0 {
                        from + 2 * EDGE
                    } else {
                        from
                    }..if to == end { own_end } else { to },
                });
            }
        }
        regions
    }
}

/// The minus signs that start a named cell or an assigned value. Nearly every table has some.
fn negated_names(bytes: &[u8]) -> Vec<usize> {
    let is_one = |&at: &usize| match bytes[at.saturating_sub(40)..at].trim_ascii_end() {
        [.., b' ' | b'0'..=b'9', b'='] => true,
        [.., b',' | b';' | b'&' | b'(' | b'[' | b'{' | b'<' | b'\\'] => {
            matches!(bytes.get(at + 1), Some(b'A'..=b'z' | 0x80..))
        }
        _ => false,
    };
    memchr::memchr_iter(b'-', bytes).filter(is_one).collect()
}

/// The signs and calls that multiply.
fn products(bytes: &[u8]) -> Vec<usize> {
    let is_one = |&at: &usize| {
        let before = &bytes[at.saturating_sub(8)..at];
        match bytes[at] {
            b'(' => [&b"erp"[..], b"mix", b"fma", b"_add"]
                .iter()
                .any(|name| before.ends_with(name)),
            _ => {
                let last = before.iter().rfind(|&&byte| byte != b' ');
                matches!(last, Some(byte) if byte.is_ascii_alphanumeric() || b").]}".contains(byte) || *byte >= 0x80)
            }
        }
    };
    memchr::memchr3_iter(b'*', b'^', b'(', bytes)
        .filter(is_one)
        .collect()
}

/// Extends `ranges`, which are in order, by `range`.
fn cover(ranges: &mut Vec<Range<usize>>, range: Range<usize>) {
    match ranges.last_mut() {
        Some(last) if range.start <= last.end => last.end = last.end.max(range.end),
        _ => ranges.push(range),
    }
}

/// Covers the surroundings of each `count` of `places` that stand close together.
fn cover_dense(ranges: &mut Vec<Range<usize>>, places: &[usize], count: usize) {
    for run in places
        .windows(count)
        .filter(|run| run[count - 1] - run[0] <= CLOSE)
    {
        cover(
            ranges,
            run[0].saturating_sub(REACH)..run[count - 1] + REACH / 2,
        );
    }
}

/// Each power in `range`, and each name that is a factor for the second time in a few lines.
fn powers(bytes: &[u8], range: &Range<usize>) -> Vec<usize> {
    let mut powers = Vec::new();
    let is_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_.".contains(byte);
    let mut recent = [const { 0..0 }; 6];
    let end = range.end.min(bytes.len());
    for offset in memchr::memchr3_iter(b'*', b'^', 0xC2, &bytes[range.start..end]) {
        let at = range.start + offset;
        let is_power = match &bytes[at..] {
            [b'*', b'*', rest @ ..] | [b'^', rest @ ..] => {
                matches!(rest, [b'2'..=b'7', ..] | [b' ' | b'{', b'2'..=b'7', ..])
            }
            [0xC2, rest @ ..] => matches!(rest, [0xB2 | 0xB3, ..]),
            _ => {
                let gap = |byte: Option<&u8>| usize::from(byte == Some(&b' '));
                let left = at - gap(bytes[..at].last());
                let right = at + 1 + gap(bytes.get(at + 1));
                let before = bytes[..left]
                    .iter()
                    .rev()
                    .take(40)
                    .take_while(is_name)
                    .count();
                let after = bytes[right..].iter().take(40).take_while(is_name).count();
                // A pointer's star has a space on one side only.
                let names = [left - before..left, right..right + after].into_iter();
                let is_symbol =
                    |name: &Range<usize>| !name.is_empty() && !bytes[name.start].is_ascii_digit();
                let mut is_repeated = bytes[right..].starts_with(b"pow")
                    || bytes[right..right + after].ends_with(b".pow");
                for name in names
                    .filter(is_symbol)
                    .filter(|_| at - left == right - at - 1)
                {
                    let is_same = |other: &Range<usize>| {
                        other.start != name.start
                            && at < other.end + 100
                            && bytes[other.clone()] == bytes[name.clone()]
                    };
                    is_repeated |= recent.iter().any(is_same);
                    recent.rotate_right(1);
                    recent[0] = name;
                }
                is_repeated
            }
        };
        powers.extend(is_power.then_some(at));
    }
    powers
}
