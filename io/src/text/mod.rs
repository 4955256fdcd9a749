//! Reads a user's text, from a file or standard input, in whatever encoding it was saved.

mod encoding;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::{error, fmt};

use encoding::Encoding;
pub use encoding::splice;

use crate::remarks::{Listener, Remarks};

/// The bytes that tell a binary format.
const START: u64 = 16;

/// The largest table, in bytes.
const MAX_SIZE: usize = 2 << 30;

/// Bytes read at a time, so that memory holds the text and not the file as well.
const CHUNK: u64 = 1 << 16;

/// Why there is no text. The message does not repeat the file's name.
#[derive(Debug)]
#[allow(missing_docs)]
pub enum TextError {
    Io(io::Error),
    Binary,
    TooLarge { limit: usize },
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Binary => f.write_str("this is a binary file, not text"),
            Self::TooLarge { limit } => write!(f, "larger than the limit of {} MiB", limit >> 20),
        }
    }
}

impl error::Error for TextError {}

impl From<io::Error> for TextError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// Where a text comes from. Any path converts to one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// The file at this path.
    File(PathBuf),
    /// Standard input.
    Stdin,
    /// What a file would hold.
    Bytes(Vec<u8>),
}

impl<P: AsRef<Path>> From<P> for Input {
    fn from(path: P) -> Self {
        Self::File(path.as_ref().to_owned())
    }
}

impl Input {
    /// What messages call it.
    #[doc(hidden)]
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Stdin => "<stdin>".to_owned(),
            Self::Bytes(_) => "<bytes>".to_owned(),
        }
    }

    /// The text without its byte-order mark, if that takes at most `limit` bytes, both as stored
    /// and as UTF-8. Line ends stay as they are.
    #[doc(hidden)]
    pub fn text(&self, limit: usize) -> Result<String, TextError> {
        let (source, size) = self.open()?;
        decode(source, size, limit)
    }

    /// The bytes, and how many there are if that is known, or else 0.
    fn open(&self) -> io::Result<(Box<dyn Read + '_>, usize)> {
        Ok(match self {
            Self::File(path) => {
                let file = File::open(path)?;
                let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
                (Box::new(file), size)
            }
            Self::Stdin => (Box::new(io::stdin().lock()), 0),
            Self::Bytes(bytes) => (Box::new(&bytes[..]), bytes.len()),
        })
    }

    /// Gives the text to `parse`, whose remarks and error get the name of this input, unless its
    /// first bytes give a reason to `refuse` it.
    pub(crate) fn parse<T>(
        &self,
        listener: &mut dyn Listener,
        refuse: fn(&[u8]) -> Option<String>,
        parse: impl FnOnce(&str, &mut Remarks) -> crate::Result<T>,
    ) -> crate::Result<T> {
        Remarks::about(&self.name(), listener, |remarks| {
            let ((mut source, size), mut start) = (self.open()?, Vec::new());
            source.by_ref().take(START).read_to_end(&mut start)?;
            if let Some(reason) = refuse(&start) {
                bail!({ reason });
            }
            match decode(start.chain(source), size, MAX_SIZE) {
                Ok(text) => parse(&text, remarks),
                Err(TextError::Io(error)) => Err(error.into()),
                Err(error) => bail!("{error}"),
            }
        })
    }
}

/// `size` is the length of `source` in bytes where known, and otherwise 0.
fn decode(mut source: impl Read, size: usize, limit: usize) -> Result<String, TextError> {
    let mut bytes = Vec::with_capacity(CHUNK as usize + 4);
    let mut fresh = source.by_ref().take(CHUNK).read_to_end(&mut bytes)?;
    let (encoding, mark) = Encoding::detect(&bytes).ok_or(TextError::Binary)?;
    if size > limit {
        return Err(TextError::TooLarge { limit });
    }
    bytes.drain(..mark);
    let mut text = String::with_capacity(size);
    loop {
        let last = (fresh as u64) < CHUNK;
        let used = encoding.decode(&bytes, last, &mut text);
        if text.len() > limit {
            return Err(TextError::TooLarge { limit });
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
