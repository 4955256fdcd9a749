//! Reads a user's text, from a file or standard input, in whatever encoding it was saved.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::{error, fmt};

use crate::encoding::Encoding;

/// Bytes read at a time, so that memory holds the text and not the file as well.
const CHUNK: u64 = 1 << 16;

/// Why there is no text. The message does not repeat the file's [`name`].
#[derive(Debug)]
pub enum Error {
    Io(io::Error),
    Binary,
    TooLarge { limit: usize },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Binary => f.write_str("this is a binary file, not text"),
            Self::TooLarge { limit } => write!(f, "larger than the limit of {} MiB", limit >> 20),
        }
    }
}

impl error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// Whether `path` is `-`, which stands for standard input.
pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call `path`.
pub fn name(path: &Path) -> String {
    match is_stdin(path) {
        true => "<stdin>".to_owned(),
        false => path.display().to_string(),
    }
}

/// The text of `path` without its byte-order mark, if that takes at most `limit` bytes, both as
/// stored and as UTF-8. Line ends stay as they are.
pub fn read(path: &Path, limit: usize) -> Result<String, Error> {
    if is_stdin(path) {
        return decode(io::stdin().lock(), 0, limit);
    }
    let file = File::open(path)?;
    let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    decode(file, size, limit)
}

/// As [`read`], from any source. `size` is its length in bytes where known, and otherwise 0.
pub fn decode(mut source: impl Read, size: usize, limit: usize) -> Result<String, Error> {
    let mut bytes = Vec::with_capacity(CHUNK as usize + 4);
    let mut fresh = source.by_ref().take(CHUNK).read_to_end(&mut bytes)?;
    let (encoding, mark) = Encoding::detect(&bytes).ok_or(Error::Binary)?;
    if size > limit {
        return Err(Error::TooLarge { limit });
    }
    bytes.drain(..mark);
    let mut text = String::with_capacity(size);
    loop {
        let last = (fresh as u64) < CHUNK;
        let used = encoding.decode(&bytes, last, &mut text);
        if text.len() > limit {
            return Err(Error::TooLarge { limit });
        }
        if last {
            return Ok(text);
        }
        bytes.drain(..used);
        fresh = source.by_ref().take(CHUNK).read_to_end(&mut bytes)?;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn characters_survive_the_seams_between_chunks() {
        let text = "1 −2 3 4𝛽\n".repeat(30_000);
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            assert!(decode(bytes, 0, usize::MAX).unwrap() == text);
        }
    }

    #[test]
    fn an_endless_stream_is_refused() {
        let error = decode(io::repeat(b'1'), 0, 1 << 20).unwrap_err();
        assert_eq!(error.to_string(), "larger than the limit of 1 MiB");
    }
}
