//! What a caller hears while a job runs.

use std::fmt;

use crate::Result;
use crate::message::{Message, Parts};

/// How much a remark matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// It says how the input was understood.
    Note,
    /// The result may not be what the user wants.
    Warning,
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// What the user should be told, short of an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    level: Level,
    message: Message,
}

impl Remark {
    /// How much it matters.
    pub fn level(&self) -> Level {
        self.level
    }

    /// What it says.
    pub fn message(&self) -> &Message {
        &self.message
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.level, self.message)
    }
}

/// A part of a job that may take long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Counted in bytes.
    Reading,
    /// Counted in poses.
    Joining,
    /// Counted in rows.
    Writing,
}

/// Hears the remarks and the progress of a job. A `Vec<Remark>` collects the remarks.
pub trait Listener {
    /// Takes a remark as soon as it is made.
    fn remark(&mut self, remark: Remark);

    /// Learns that `done` of `total` are done. They are equal when the stage ends.
    fn progress(&mut self, _stage: Stage, _done: u64, _total: u64) {}
}

impl Listener for Vec<Remark> {
    fn remark(&mut self, remark: Remark) {
        self.push(remark);
    }
}

/// Where the work on one file reports to.
pub(crate) struct Remarks<'a> {
    file: Option<&'a str>,
    pub listener: &'a mut dyn Listener,
}

impl<'a> Remarks<'a> {
    /// For remarks that are about no one file.
    pub fn new(listener: &'a mut dyn Listener) -> Self {
        let file = None;
        Self { file, listener }
    }

    /// Runs `work`, and puts the name of a `file` on its remarks, and on its error unless that names one.
    pub fn about<T>(
        file: &'a str,
        listener: &'a mut dyn Listener,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let file = Some(file);
        work(&mut Self { file, listener }).map_err(|mut error| {
            error.message.file = error.message.file.or(file.map(str::to_owned));
            error
        })
    }

    pub fn note(&mut self, words: impl Parts) {
        self.tell(Level::Note, words);
    }

    pub fn warn(&mut self, words: impl Parts) {
        self.tell(Level::Warning, words);
    }

    fn tell(&mut self, level: Level, words: impl Parts) {
        let mut message = message!({ words });
        message.file = self.file.map(str::to_owned);
        self.listener.remark(Remark { level, message });
    }
}
