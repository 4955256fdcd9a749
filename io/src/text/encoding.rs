//! Turns the bytes of a text file into a string, and edits of that string back into bytes.

use std::io::{self, Read, Write};
use std::ops::Range;

/// How a file stores its characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, with any byte that is not valid there read as Windows-1252. Digits and brackets are
    /// ASCII in every legacy code page, so the numbers of such a file read right whichever it is.
    Bytes,
    /// UTF-16 (two bytes to a unit) or UTF-32 (four).
    Wide { unit: usize, big_endian: bool },
}

const fn wide(unit: usize, big_endian: bool) -> Encoding {
    Encoding::Wide { unit, big_endian }
}

const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xEF\xBB\xBF", Encoding::Bytes),
    (b"\xFF\xFE\0\0", wide(4, false)),
    (b"\0\0\xFE\xFF", wide(4, true)),
    (b"\xFF\xFE", wide(2, false)),
    (b"\xFE\xFF", wide(2, true)),
];

/// How much of a file [`Encoding::detect`] looks at.
const HEAD: usize = 8192;

/// No character takes more bytes than this.
const LONGEST_CHARACTER: usize = 4;

impl Encoding {
    /// The encoding of a file that starts with `bytes`, and the length of its byte-order mark.
    /// `None` for a binary file.
    pub fn detect(bytes: &[u8]) -> Option<(Self, usize)> {
        if let Some((mark, encoding)) = MARKS.iter().find(|(mark, _)| bytes.starts_with(mark)) {
            return Some((*encoding, mark.len()));
        }
        let head = &bytes[..bytes.len().min(HEAD)];
        // Some programs pad a text file with zeros.
        let padding = head.iter().rev().take_while(|&&byte| byte == 0).count();
        let body = &head[..head.len() - padding];
        // Fixed-width exports leave a stray zero after a field.
        let is_code = |&byte: &u8| (1..b' ').contains(&byte) && !byte.is_ascii_whitespace();
        let zeros = body.iter().filter(|&&byte| byte == 0).count();
        let is_text = zeros == 0 || (50 * zeros < body.len() && !body.iter().any(is_code));
        if is_text && (bytes.len() < HEAD || padding == 0) {
            return Some((Self::Bytes, 0));
        }
        let unmarked = MARKS[1..].iter().map(|&(_, encoding)| encoding);
        let mut plausible = unmarked.filter(|encoding| encoding.reads_as_text(head));
        plausible.next().map(|encoding| (encoding, 0))
    }

    /// Whether `head` is mostly ASCII in this encoding, with no control codes but white space.
    fn reads_as_text(self, mut head: &[u8]) -> bool {
        let (mut ascii, mut all) = (0, 0);
        while !head.is_empty() {
            let (character, length) = self.first_character(head);
            if character.is_control() && !character.is_whitespace() {
                return false;
            }
            ascii += usize::from(character.is_ascii());
            all += 1;
            head = &head[length..];
        }
        2 * ascii > all
    }

    /// Appends the text of `bytes` and returns how many it used. Unless they are the `last` of the
    /// file, a few may be left, which could be part of a character.
    pub fn decode(self, bytes: &[u8], last: bool, text: &mut String) -> usize {
        let keep = if last { 0 } else { LONGEST_CHARACTER - 1 };
        let mut rest = bytes;
        while rest.len() > keep {
            if self == Self::Bytes {
                let valid = match str::from_utf8(rest) {
                    Ok(valid) => valid,
                    Err(error) => str::from_utf8(&rest[..error.valid_up_to()]).unwrap_or(""),
                };
                text.push_str(valid);
                rest = &rest[valid.len()..];
                if rest.len() <= keep {
                    break;
                }
            }
            let (character, length) = self.first_character(rest);
            text.push(character);
            rest = &rest[length..];
        }
        bytes.len() - rest.len()
    }

    /// The first character of `bytes`, which is not empty, and the bytes it takes.
    fn first_character(self, bytes: &[u8]) -> (char, usize) {
        let bytes = &bytes[..bytes.len().min(LONGEST_CHARACTER)];
        let Self::Wide { unit, big_endian } = self else {
            let first_char = |text: &str| text.chars().next();
            let chunk = bytes.utf8_chunks().next();
            if let Some(character) = chunk.and_then(|chunk| first_char(chunk.valid())) {
                return (character, character.len_utf8());
            }
            let (legacy, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes[..1]);
            return (
                first_char(&legacy).unwrap_or(char::REPLACEMENT_CHARACTER),
                1,
            );
        };
        let push = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        let mut units = bytes.chunks_exact(unit).map(|unit| match big_endian {
            true => unit.iter().fold(0, push),
            false => unit.iter().rev().fold(0, push),
        });
        let decoded = if unit == 4 {
            units.next().and_then(char::from_u32).map(|c| (c, 4))
        } else {
            let first = char::decode_utf16(units.map(|unit| unit as u16)).next();
            first.and_then(Result::ok).map(|c| (c, 2 * c.len_utf16()))
        };
        decoded.unwrap_or((char::REPLACEMENT_CHARACTER, unit.min(bytes.len())))
    }

    fn encode(self, text: &str, bytes: &mut Vec<u8>) {
        let Self::Wide { unit, big_endian } = self else {
            return bytes.extend_from_slice(text.as_bytes());
        };
        let push = |value: u32| match big_endian {
            true => bytes.extend_from_slice(&value.to_be_bytes()[4 - unit..]),
            false => bytes.extend_from_slice(&value.to_le_bytes()[..unit]),
        };
        match unit {
            4 => text.chars().map(u32::from).for_each(push),
            _ => text.encode_utf16().map(u32::from).for_each(push),
        }
    }
}

/// Copies `file` to `out` with ranges of its decoded `text` replaced, and every other byte as it
/// was. The edits are in order and do not overlap. Fails if the file no longer holds that text.
pub fn splice<'a>(
    mut file: impl Read,
    text: &str,
    edits: impl IntoIterator<Item = (Range<usize>, &'a str)>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let changed = || io::Error::other("it changed while it was being checked");
    let mut bytes = Vec::new();
    file.by_ref().take(HEAD as u64).read_to_end(&mut bytes)?;
    let (encoding, mut at) = Encoding::detect(&bytes).ok_or_else(changed)?;
    let mut edited = bytes[..at].to_vec();
    let mut edits = edits.into_iter().peekable();
    let mut replaced_to = 0;
    for (offset, character) in text.char_indices() {
        if bytes.len() - at < LONGEST_CHARACTER {
            out.write_all(&edited)?;
            edited.clear();
            bytes.drain(..std::mem::take(&mut at));
            file.by_ref().take(HEAD as u64).read_to_end(&mut bytes)?;
        }
        let stored = (at < bytes.len()).then(|| encoding.first_character(&bytes[at..]));
        let (_, length) = stored
            .filter(|&(stored, _)| stored == character)
            .ok_or_else(changed)?;
        if let Some((range, replacement)) = edits.next_if(|(range, _)| range.start == offset) {
            encoding.encode(replacement, &mut edited);
            replaced_to = range.end;
        }
        if offset >= replaced_to {
            edited.extend_from_slice(&bytes[at..at + length]);
        }
        at += length;
    }
    if at < bytes.len() || file.read(&mut [0])? > 0 {
        return Err(changed());
    }
    out.write_all(&edited)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = "Bézier 𝛽 = [−1, 3]\r\n";

    fn decoded(bytes: &[u8]) -> Option<String> {
        let (encoding, mark) = Encoding::detect(bytes)?;
        let mut text = String::new();
        encoding.decode(&bytes[mark..], true, &mut text);
        Some(text)
    }

    fn spliced(bytes: &[u8], range: Range<usize>, replacement: &str) -> Vec<u8> {
        let mut edited = Vec::new();
        splice(
            bytes,
            &decoded(bytes).unwrap(),
            [(range, replacement)],
            &mut edited,
        )
        .unwrap();
        edited
    }

    #[test]
    fn a_long_file_is_edited_across_its_chunks() {
        let text = SAMPLE.repeat(2000);
        let at = text.rfind('3').unwrap();
        assert!(spliced(text.as_bytes(), 1..at, "x") == format!("Bx{}", &text[at..]).as_bytes());
    }

    #[test]
    fn a_file_that_has_changed_is_not_edited() {
        for now in ["1 2 4", "1 2", "1 2 3 4"] {
            assert!(splice(now.as_bytes(), "1 2 3", [(0..1, "0")], &mut Vec::new()).is_err());
        }
    }

    #[test]
    fn every_encoding_reads_and_edits_with_or_without_its_mark() {
        for (mark, encoding) in MARKS {
            for mark in [mark, b""] {
                let save = |text: &str| {
                    let mut bytes = mark.to_vec();
                    encoding.encode(text, &mut bytes);
                    bytes
                };
                assert_eq!(decoded(&save(SAMPLE)).as_deref(), Some(SAMPLE));
                let at = SAMPLE.find('3').unwrap();
                let edited = spliced(&save(SAMPLE), at..at + 1, "−12");
                assert_eq!(edited, save(&SAMPLE.replace('3', "−12")));
            }
        }
    }

    #[test]
    fn utf16_has_the_standard_byte_order() {
        assert_eq!(decoded(b"\xFF\xFE1\0\x12\x22").unwrap(), "1−");
        assert_eq!(decoded(b"\xFE\xFF\x001\x22\x12").unwrap(), "1−");
    }

    #[test]
    fn legacy_bytes_read_as_windows_1252_and_survive_an_edit() {
        let bytes = b"B\xE9zier \xE2\x88\x92 \x963";
        let text = decoded(bytes).unwrap();
        assert_eq!(text, "Bézier − –3");
        let edited = spliced(bytes, text.len() - 1..text.len(), "4");
        assert_eq!(edited, b"B\xE9zier \xE2\x88\x92 \x964");
    }

    #[test]
    fn a_stray_zero_does_not_make_a_binary() {
        let text = format!("name\0,{}", SAMPLE.repeat(3));
        assert_eq!(decoded(text.as_bytes()), Some(text));
    }

    #[test]
    fn binaries_are_not_text() {
        assert_eq!(decoded(b"\x7FELF\x02\x01\x01\0\0\0\0\0\x03\0>\0"), None);
        assert_eq!(decoded(&[0; HEAD]), None);
    }
}
